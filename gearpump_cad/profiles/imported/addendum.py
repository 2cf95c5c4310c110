"""A closed rotor from one imported addendum."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.interpolate import BSpline

from gearpump_cad.errors import ProfileError
from gearpump_cad.geometry.curve import (
    Array,
    Curve,
    Path,
    cross,
    dot,
    join,
    lengths_along,
    sample,
    unit,
)
from gearpump_cad.geometry.deviation import Lines, deviation
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.closed import Blank, closed_mesh, closed_outline, find_fault, trace
from gearpump_cad.profiles.imported.smoothing import scatter
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.standards.notation import Mm, Size

_MOST_SPANS = 40
_MEASURING_STEPS = 300


class Addendum(NamedTuple):
    half: Array  # from the pitch circle up to +Y, stretched to fill a quarter of a pitch exactly
    teeth: int
    is_whole: bool  # whether the file goes on over the tip
    tip_angle: float  # in the file
    is_mirrored: bool

    def placed(self, run: Array) -> Array:
        """Return points of the file, put where `half` lies without stretching them."""
        upright = run * 1j * np.exp(-1j * self.tip_angle)
        return -upright.conj() if self.is_mirrored else upright


def find_addendum(run: Array, pitch_radius: float, slack: float) -> Addendum | None:
    """Return the addendum that a run about the origin is, wholly or by half.

    Return None if it is none.
    """
    run = run if abs(run[0]) < abs(run[-1]) else run[::-1]
    radii = np.abs(run)
    if (
        abs(radii[0] - pitch_radius) > slack
        or not pitch_radius + 2 * slack < radii.max() < 2 * pitch_radius
    ):
        return None
    angles = np.unwrap(np.angle(run / run[0]))
    hand = np.sign(angles[-1])
    angles *= hand
    is_whole = abs(radii[-1] - pitch_radius) <= slack
    quarter = angles[-1] / (2 if is_whole else 1)
    teeth = round(np.pi / 2 / max(quarter, 1e-4))
    if teeth < 2 or abs(quarter - np.pi / 2 / teeth) * pitch_radius > slack:
        return None
    if not is_whole and radii[-1] < radii.max() - slack:
        return None
    points = 1j * radii * np.exp(1j * (1 - angles / quarter) * np.pi / 2 / teeth)
    return Addendum(
        points[points.real < 1e-9], teeth, is_whole, np.angle(run[0]) + hand * quarter, hand > 0
    )


def cut_from_addendum(
    addendum: Addendum,
    drawn_runs: list[Array],
    pitch_radius: float,
    clearance: float,
    most_stray: float,
) -> tuple[Outline, Mesh, float]:
    """Return the outline, the mesh, and how far the drawn lines and the curve fitted to them lie
    from each other.

    The conjugate depends on the curve's bend, which rounding disturbs. So the fit is the stiffest
    that comes close, and a closer one is tried only while it stays valid.
    """
    half = addendum.half
    teeth = addendum.teeth
    step = float(lengths_along(half)[-1]) / _MEASURING_STEPS
    lines = Lines.through([addendum.placed(run) for run in drawn_runs], step)
    noise = scatter(half)
    fault = None
    best = None
    least_stray = np.inf
    for drawn, miss in _closer_fits(half, Blank(teeth, pitch_radius, 0).start):
        if miss > 0.0006 * pitch_radius + 4 * noise:
            continue
        blank = Blank(teeth, pitch_radius, float(abs(drawn(np.ones(1)).points[0])), clearance)
        path = _grown(drawn, blank)
        fault = find_fault(blank, trace([path]), drawn=True)
        if fault:
            continue
        curve = sample(drawn)
        curve = join([curve, curve.mirrored()]) if addendum.is_whole else curve
        stray = deviation(Lines.through([curve.points], step), lines)
        least_stray = min(least_stray, stray)
        if stray <= most_stray + 4 * noise:
            best = blank, path, stray
            if miss <= 1e-4 + 3 * noise:
                break
    if best is None and np.isfinite(least_stray):
        raise ProfileError(
            f"rotor.file: the nearest smooth addendum is {Mm(least_stray):.3f} from the file's "
            f"lines, over the limit of {Size(most_stray + 4 * noise):.3f}. "
            "Draw it with arcs, a spline or more points, alike on both sides of the tip."
        )
    if best is None:
        raise ProfileError(
            "rotor.file: this addendum makes no valid rotor: "
            f"{fault or 'it has a corner, or too few points'}. "
            "Draw it smooth and level at the tip, with a tip radius of at least its height."
        )
    blank, path, stray = best
    return closed_outline(blank, [path]), closed_mesh(blank, trace([path])), stray


def _closer_fits(half: Array, start: complex) -> Iterator[tuple[Path, float]]:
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


def _grown(drawn: Path, blank: Blank) -> Path:
    """Return the addendum stretched outwards from the pitch circle, so that the offset for
    clearance brings the tip to size.
    """
    factor = blank.addendum / (blank.finished_tip_radius - blank.pitch_radius)

    def path(t: Array) -> Curve:
        curve = drawn(t)
        outward = unit(curve.points)
        radii = np.abs(curve.points)
        grown = blank.pitch_radius + (radii - blank.pitch_radius) * factor
        local = curve.tangents / outward
        return Curve(
            grown * outward, unit(local.real * factor + 1j * local.imag * grown / radii) * outward
        )

    return path
