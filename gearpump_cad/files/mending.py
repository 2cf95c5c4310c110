"""Closing the cracks and holes that CAD programs leave in a mesh."""

import numpy as np
from scipy.spatial import KDTree

from gearpump_cad.files.facets import Floats, Numbers, linked_groups, numbered_corners

_WIDEST_CRACK = 5e-5  # of the mesh's size


def mended(triangles: Floats) -> tuple[Floats, int]:
    """Return the mesh with no open edge, and the number of places in which it was open."""
    corners, faces = numbered_corners(triangles)
    edges = _open_edges(faces)
    if not len(edges):
        return triangles, 0
    faults = len(np.unique(linked_groups(edges, len(corners))[edges[:, 0]]))
    faces = _welded(corners, np.unique(edges))[faces]
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    patches = _patches(_open_edges(faces), len(corners))
    return corners[np.concatenate([faces, patches])], faults


def _open_edges(faces: Numbers) -> Numbers:
    """Return the edges that an odd number of triangles share."""
    ends = np.sort(np.stack([faces, np.roll(faces, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    ends = ends[ends[:, 0] != ends[:, 1]]
    base = int(faces.max(initial=0)) + 1
    keys, counts = np.unique(ends[:, 0] * base + ends[:, 1], return_counts=True)
    return np.column_stack(np.divmod(keys[counts % 2 == 1], base))


def _welded(corners: Floats, loose: Numbers) -> Numbers:
    """Return, for each corner, the one that takes its place."""
    widest = _WIDEST_CRACK * np.ptp(corners, axis=0).max()
    pairs = KDTree(corners[loose]).query_pairs(widest, output_type="ndarray")
    groups = linked_groups(loose[pairs], len(corners))
    _, first_of_each = np.unique(groups, return_index=True)
    return first_of_each[groups]


def _patches(edges: Numbers, count: int) -> Numbers:
    """Return a fan over each hole.

    It starts from one of the hole's own corners, so that all corners stay on the true surface.
    Where two holes touch, it starts from the corner that they share.
    """
    holes = linked_groups(edges, count)
    busiest_first = np.argsort(-np.bincount(edges.ravel(), minlength=count), kind="stable")
    _, first_of_each = np.unique(holes[busiest_first], return_index=True)
    apexes = busiest_first[first_of_each][holes[edges[:, 0]]]
    return np.column_stack([apexes, edges])[(edges != apexes[:, None]).all(axis=1)]
