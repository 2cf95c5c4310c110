"""Tangent arcs fitted to a curve, as the vertices and bulges of a DXF polyline."""

from cmath import phase
from collections.abc import Sequence

import numpy as np

from gearpump_cad.geometry.arcs import Arc, Vertex, bulge_of
from gearpump_cad.geometry.curve import Array, Curve, cross, dot

ARC_TOLERANCE = 1.5e-3  # mm


def fit_arcs(pieces: Sequence[Curve], tolerance: float = ARC_TOLERANCE) -> list[Vertex]:
    """Return every vertex but the last point.

    Arcs are tangent to each other except at the curves' own corners.
    """
    return [vertex for piece in pieces for vertex in _fit_piece(piece, tolerance)]


def _fit_piece(piece: Curve, tolerance: float) -> list[Vertex]:
    if piece.is_straight:
        return [(piece.points[0], 0.0)]
    if piece.circle:
        return [(piece.points[0], bulge_of(piece.bends.sum()))]
    vertices: list[Vertex] = []
    start = 0
    last = len(piece) - 1
    while start < last:
        good = start + 1
        bad = last + 1
        while bad - good > 1:
            trial = last if bad > last else (good + bad) // 2
            if _miss(piece[start : trial + 1]) <= tolerance:
                good = trial
            else:
                bad = trial
        if good < last and last - good < (good - start) / 4:
            # Share the rest evenly rather than end on a sliver.
            middle = (start + last) // 2
            good = middle if _miss(piece[start : middle + 1]) <= tolerance else good
        stretch = piece[start : good + 1]
        # A single chord is untried, and may have tangents that no arcs follow. It will do itself.
        is_followed = good > start + 1 or _miss(stretch) <= tolerance
        vertices += _biarc(stretch) if is_followed else [(stretch.points[0], 0.0)]
        start = good
    return vertices


def _biarc(stretch: Curve) -> list[Vertex]:
    """Return two arcs with equal chords that match the stretch's ends and end tangents."""
    start = stretch.points[0]
    end = stretch.points[-1]
    first = phase(stretch.tangents[0] / (end - start))
    last = phase(stretch.tangents[-1] / (end - start))
    lean = (first - last) / 4
    joint = start + (end - start) / 2 * (1 + 1j * np.tan(lean))
    return [(start, bulge_of(2 * (lean - first))), (joint, bulge_of(2 * (last + lean)))]


def _miss(stretch: Curve) -> float:
    """Return how far the two arcs miss the samples and the chords' middles.

    They share their ends, so that holds both ways.
    """
    (start, first_bulge), (joint, second_bulge) = _biarc(stretch)
    if max(abs(first_bulge), abs(second_bulge)) > 0.5 or joint in (start, stretch.points[-1]):
        return np.inf
    points = np.concatenate([stretch.points, (stretch.points[1:] + stretch.points[:-1]) / 2])
    end = stretch.points[-1]
    heading = Arc(joint, end, second_bulge).heading
    before = dot(points - joint, heading) < 0
    misses = (
        _from_arc(points, start, joint, first_bulge),
        _from_arc(points, joint, end, second_bulge),
    )
    return float(np.where(before, *misses).max())


def _from_arc(points: Array, start: complex, end: complex, bulge: float) -> Array:
    """Return the distance to an arc's circle, in a form that also holds as the arc flattens to a
    line.
    """
    arc = Arc(start, end, bulge)
    curvature = 1 / arc.radius if bulge else 0.0
    offsets = points - start
    power = curvature * np.abs(offsets) ** 2 - 2 * cross(arc.heading, offsets)
    return np.abs(power) / (1 + np.sqrt(np.abs(1 + curvature * power)))
