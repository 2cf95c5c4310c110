"""From a run of points to smooth curves that keep its real corners."""

from itertools import pairwise

import numpy as np
import shapely
from scipy.interpolate import BSpline, make_interp_spline, splprep

from gearpump_cad.profiles.curve import (
    Array,
    Curve,
    Path,
    arc_path,
    cross,
    lengths_along,
    line_path,
    toward_ends,
    unit,
    xy,
)

_SURE_CORNER = np.radians(30)
_LEAST_CORNER = np.radians(4)
_ON_CIRCLE = 2e-6  # mm


def scatter(points: Array) -> float:
    """The standard deviation of rounding or scanning noise, in mm; 0 if the shape's own bends drown it."""
    span = points[2:] - points[:-2]
    bulges = cross(unit(span), points[1:-1] - points[:-2])
    changes = np.diff(bulges)
    # Along a clean curve the bulge changes steadily; noise makes it go to and fro.
    if len(changes) < 30 or np.mean(changes[1:] * changes[:-1] < 0) < 0.55:
        return 0.0
    return float(np.median(np.abs(changes)) * 1.48 / 5**0.5)


def find_corners(points: Array, noise: float, most_bulge: float) -> Array:
    """The indices of inner points at which the curve is not smooth.

    A bend is a corner if it is sharp, or stands out from its neighbours, or if a smooth curve through
    it would leave the drawn lines by more than `most_bulge`.
    """
    kept = np.arange(len(points))
    if noise:
        numbered = shapely.LineString(np.column_stack([xy(points), kept]))
        simple = numbered.simplify(6 * noise, preserve_topology=False)
        kept = shapely.get_coordinates(simple, include_z=True)[:, 2].astype(int)
    chords = np.diff(points[kept])
    bends = np.abs(np.angle(chords[1:] / chords[:-1]))
    shorter = np.minimum(np.abs(chords[1:]), np.abs(chords[:-1]))
    sharp = bends > _SURE_CORNER
    beside = np.pad(np.where(sharp, 0, bends), 1)
    stands_out = bends > np.maximum(_LEAST_CORNER, 4 * np.maximum(beside[2:], beside[:-2]))
    return kept[1:-1][sharp | stands_out | (shorter * bends / 8 > most_bulge)]


def smooth_path(points: Array, noise: float) -> tuple[Path, Array]:
    """A path through points with no corner among them, and each point's parameter on it."""
    lengths = lengths_along(points)
    places = lengths / lengths[-1]
    if len(points) == 2:
        return line_path(points[0], points[1]), places
    if arc := _exact_arc(points):
        return arc, places
    if noise and len(points) > 8:
        weights = np.ones(len(points))
        weights[[0, -1]] = 30
        # With full output, a fit that only comes near the smoothing target raises no warning.
        (knots, poles, degree), _ = splprep(
            xy(points).T, weights, places, s=2.5 * len(points) * noise**2, full_output=1
        )[0]
        spline = BSpline(knots, np.transpose(poles), degree)
        spline.c[[0, -1]] = xy(points[[0, -1]])
    else:
        filled = _with_long_chords_split(places)
        spline = make_interp_spline(filled, xy(np.interp(filled, places, points)), min(3, len(filled) - 1))
    return (lambda t: Curve(spline(t) @ [1, 1j], unit(spline(t, 1) @ [1, 1j]))), places


def _with_long_chords_split(places: Array) -> Array:
    """A chord far longer than its neighbours is a drawn line, which must stay straight."""
    chords = np.diff(places)
    beside = np.pad(chords, 1, mode="reflect")
    is_line = chords > 6 * np.maximum(beside[2:], beside[:-2])
    crowded = toward_ends(14)[1:-1]
    extra = [low + (high - low) * crowded for (low, high), line in zip(pairwise(places), is_line, strict=True) if line]
    return np.unique(np.concatenate([places, *extra]))


def _exact_arc(points: Array) -> Path | None:
    start, middle, end = points[0], points[len(points) // 2] - points[0], points[-1] - points[0]
    area = cross(middle, end)
    if len(points) < 4 or abs(area) < 1e-4 * abs(end) ** 2 + 1e-12:
        return None
    center = start + 1j * (abs(end) ** 2 * middle - abs(middle) ** 2 * end) / (2 * area)
    spokes = points - center
    if np.ptp(np.abs(spokes)) > _ON_CIRCLE:
        return None
    first = float(np.angle(spokes[0]))
    return arc_path(center, abs(spokes[0]), first, first + np.angle(spokes[1:] / spokes[:-1]).sum())
