"""Meshes of triangles: their separate parts, their faces and their sections.

A frame's axes are a matrix's rows.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

Floats = NDArray[np.float64]
Numbers = NDArray[np.intp]
Points = NDArray[np.complex128]
_SAME_DIRECTION = 2e-3  # radians
_LEVEL = 2e-5  # of the mesh's size
_SAME_LINE = 1e-6  # mm
_UP = (0.0113, 0.107, 1)  # no usual face lies along it


def section(triangles: Floats, height: float) -> Any:
    """Return the material of one closed mesh at a height that none of its corners is on, in
    Shapely.
    """
    is_below = triangles[..., 2] < height
    starts = triangles[is_below.any(axis=1) & ~is_below.all(axis=1)]
    ends = np.roll(starts, -1, axis=1)
    crosses = (starts[..., 2] < height) != (ends[..., 2] < height)
    starts = starts[crosses]
    ends = ends[crosses]
    # Always from below, so that both triangles at an edge give the very same point.
    rises = (starts[:, 2] < height)[:, None]
    low = np.where(rises, starts, ends)
    high = np.where(rises, ends, starts)
    points = low[:, :2] + (high - low)[:, :2] * ((height - low[:, 2]) / (high - low)[:, 2])[:, None]
    if not len(points):
        return shapely.Polygon()
    lines = points.reshape(-1, 2, 2)
    _, lines_at_a_point = np.unique(points @ [1, 1j], return_counts=True)
    if (lines_at_a_point != 2).any():
        return _inside_of(lines)
    return shapely.make_valid(shapely.build_area(shapely.multilinestrings(lines)))


def _inside_of(lines: Floats) -> Any:
    """Return what lies inside an odd number of outlines, where those touch or run together."""
    joined = shapely.union_all(shapely.linestrings(lines), grid_size=_SAME_LINE)
    pieces = shapely.get_parts(shapely.polygonize(shapely.get_parts(joined)))
    starts = lines[:, 0]
    along = lines[:, 1] - starts
    inside = []
    for piece in pieces:
        x, y = piece.representative_point().coords[0]
        crosses = (starts[:, 1] < y) != (lines[:, 1, 1] < y)
        slopes = along[crosses, 0] / along[crosses, 1]
        if np.count_nonzero(starts[crosses, 0] + (y - starts[crosses, 1]) * slopes > x) % 2:
            inside.append(piece)
    return shapely.union_all(inside) if inside else shapely.Polygon()


def numbered_corners(triangles: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """Return each corner once, and the numbers of each triangle's three."""
    points = triangles.reshape(-1, 3)
    order = np.lexsort(points.T[::-1])
    in_order = points[order]
    is_new = np.append(True, (in_order[1:] != in_order[:-1]).any(axis=1))
    numbers = np.empty(len(points), np.intp)
    numbers[order] = np.cumsum(is_new) - 1
    return in_order[is_new], numbers.reshape(-1, 3)


def linked_groups(links: Numbers, count: int) -> Numbers:
    """Return the group of each of `count` corners. `links` has a row for each joined pair."""
    graph = coo_array((np.ones(len(links)), links.T), (count, count))
    return connected_components(graph, directed=False)[1]


def shells_of(triangles: Floats) -> Iterator[Floats]:
    """Yield the parts of a mesh that share no corner."""
    corners, faces = numbered_corners(triangles)
    links = np.concatenate([faces[:, :2], faces[:, 1:]])
    labels = linked_groups(links, len(corners))[faces[:, 0]]
    return (triangles[labels == label] for label in np.unique(labels))


def normals_of(triangles: Floats) -> Floats:
    """Return a normal for each triangle, whose length is twice its area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])


def plan_of_facets(triangles: Floats) -> Points:
    return triangles[..., 0] + 1j * triangles[..., 1]


def rings_of(material: Any) -> list[Points]:
    """Return each outline and hole without its last point, and with the material on its left."""
    polygons = shapely.orient_polygons(
        [part for part in shapely.get_parts(material) if part.geom_type == "Polygon"]
    )
    if len(polygons):
        return [
            (shapely.get_coordinates(boundary) @ [1, 1j])[:-1]
            for boundary in shapely.get_rings(polygons)
        ]
    return []


def main_directions(triangles: Floats, count: int = 3) -> Iterator[Floats]:
    """Yield the directions that most area faces. Each points upwards, if it can."""
    normals = normals_of(triangles)
    areas = np.linalg.norm(normals, axis=1)
    normals = normals[areas > 0]
    areas = areas[areas > 0]
    units = normals * (np.sign(normals @ _UP) / areas)[:, None]
    groups = np.unique(np.round(units, 2) + 0.0, axis=0, return_inverse=True)[1].ravel()
    for group in np.argsort(-np.bincount(groups, areas))[:count]:
        members = np.flatnonzero(groups == group)
        alike = (
            np.linalg.norm(units - units[members[areas[members].argmax()]], axis=1)
            < _SAME_DIRECTION
        )
        mean = areas[alike] ** 2 @ units[alike]
        yield mean / np.linalg.norm(mean)


def axes_along(direction: Floats) -> Floats:
    """Return a right-handed frame with that Z. Along the model's own Z, it is the model's own
    frame.
    """
    x = np.eye(3)[int(abs(direction[0]) > 0.9)]
    x = x - direction * (x @ direction)
    x /= np.linalg.norm(x)
    return np.array([x, np.cross(direction, x), direction])


def levels_of(triangles: Floats) -> Floats:
    """Return the heights of the level faces, and of the two ends."""
    heights = triangles[..., 2]
    same = _LEVEL * np.ptp(triangles.reshape(-1, 3), axis=0).max()
    normals = normals_of(triangles)
    is_level = (np.ptp(heights, axis=1) < same) & (
        np.abs(normals[:, 2]) > np.linalg.norm(normals[:, :2], axis=1)
    )
    found = np.sort([heights.min(), heights.max(), *heights[is_level].mean(axis=1)])
    return np.array(
        [np.median(run) for run in np.split(found, np.flatnonzero(np.diff(found) > same) + 1)]
    )


def heights_at(triangles: Floats, place: complex) -> Floats:
    """Return the heights at which an upright line meets the mesh."""
    plan = plan_of_facets(triangles) - place
    weights = (np.roll(plan, -1, axis=1).conj() * np.roll(plan, -2, axis=1)).imag
    hit = ((weights >= 0).all(axis=1) | (weights <= 0).all(axis=1)) & (
        np.abs(weights.sum(axis=1)) > 1e-9
    )
    return (weights[hit] * triangles[hit][..., 2]).sum(axis=1) / weights[hit].sum(axis=1)
