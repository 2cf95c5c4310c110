"""Smooth curves through points that rise to a level tip on +Y."""

from collections.abc import Iterator

import numpy as np
from scipy.interpolate import BSpline

from gearpump_cad.geometry.curve import Array, Curve, Path, cross, dot, lengths_along, unit
from gearpump_cad.profiles.closed import Blank

_MOST_SPANS = 40


def closer_fits(half: Array, start: complex) -> Iterator[tuple[Path, float]]:
    """Yield splines of ever more spans, each with its greatest distance from the points."""
    lengths = lengths_along(half)
    places = lengths / (lengths[-1] - half[-1].real)
    knots = np.array([0.0, 1.0])
    degree = min(5, len(half) - 1)
    while len(knots) <= _MOST_SPANS:
        for _ in range(8):
            spline = _level_spline(half, places, np.pad(knots, degree, mode="edge"), degree, start)
            tangents = spline(places, 1)
            misses = half - spline(places)
            # Slide each point's parameter to its foot on the curve.
            places = np.clip(places + dot(misses, tangents) / (np.abs(tangents) ** 2 + 1e-12), 0, 1)
        errors = np.abs(cross(unit(tangents), misses))
        yield _as_path(spline), float(errors.max())
        spans = np.minimum(np.searchsorted(knots, places, side="right"), len(knots) - 1)
        roomy = np.bincount(spans)[spans] >= 4
        if not roomy.any() or len(knots) + degree > len(half):
            return
        knots = np.unique([*knots, np.median(places[spans == spans[(errors * roomy).argmax()]])])


def _level_spline(
    points: Array, places: Array, knots: Array, degree: int, start: complex
) -> BSpline:
    """Return the best fit that begins at `start` and ends level on the Y axis."""
    basis = BSpline(knots, np.eye(len(knots) - degree - 1), degree)(places)
    rest = points - basis[:, 0] * start
    across = np.linalg.lstsq(basis[:, 1:-1], rest.real)[0]
    up = np.linalg.lstsq(np.column_stack([basis[:, 1:-2], basis[:, -2:].sum(axis=1)]), rest.imag)[0]
    return BSpline(knots, np.array([start, *(across + 1j * up), 1j * up[-1]]), degree)


def _as_path(spline: BSpline) -> Path:
    return lambda t: Curve(spline(t), unit(spline(t, 1)))


def stretched(drawn: Path, blank: Blank) -> Path:
    """Return an addendum stretched outwards and round the axis, so that it fills the blank.

    The blank's tip is too high by half the clearance, which the offset then takes off.
    """
    start, tip = drawn(np.array([0.0, 1.0])).points
    outwards = blank.addendum / (abs(tip) - abs(start))
    round_the_axis = blank.quarter_pitch / np.angle(start / 1j)

    def path(t: Array) -> Curve:
        curve = drawn(t)
        radii = np.abs(curve.points)
        grown = blank.pitch_radius + (radii - abs(start)) * outwards
        local = curve.tangents / unit(curve.points)
        tangents = local.real * outwards + 1j * local.imag * round_the_axis * grown / radii
        direction = 1j * np.exp(1j * round_the_axis * np.angle(curve.points / 1j))
        return Curve(grown * direction, unit(tangents) * direction)

    return path
