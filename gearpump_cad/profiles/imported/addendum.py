"""A closed rotor from one imported addendum."""

from typing import NamedTuple

import numpy as np

from gearpump_cad.errors import ProfileError
from gearpump_cad.geometry.curve import (
    Array,
    join,
    lengths_along,
    sample,
)
from gearpump_cad.geometry.deviation import Lines, deviation
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.closed import Blank, closed_mesh, closed_outline, find_fault, trace
from gearpump_cad.profiles.fitted import closer_fits, stretched
from gearpump_cad.profiles.imported.smoothing import scatter
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.standards.notation import Mm, Size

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
    for drawn, miss in closer_fits(half, Blank(teeth, pitch_radius, 0).start):
        if miss > 0.0006 * pitch_radius + 4 * noise:
            continue
        blank = Blank(teeth, pitch_radius, float(abs(drawn(np.ones(1)).points[0])), clearance)
        path = stretched(drawn, blank)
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
            f"{fault.reason if fault else 'it has a corner, or too few points'}. "
            "Draw it smooth and level at the tip, with a tip radius of at least its height."
        )
    blank, path, stray = best
    return closed_outline(blank, [path]), closed_mesh(blank, trace([path])), stray
