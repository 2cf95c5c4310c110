"""A closed rotor from one imported addendum."""

import numpy as np
from scipy.interpolate import make_lsq_spline

from gearpump_cad.errors import ProfileError
from gearpump_cad.profiles.closed import Blank, closed_mesh, closed_outline, find_fault, trace
from gearpump_cad.profiles.curve import Array, Curve, Path, cross, part_of, running_sum, toward_ends, unit, xy
from gearpump_cad.profiles.imported.smoothing import scatter
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.profiles.outline import Outline


def rising_half(run: Array, pitch_radius: float, slack: float) -> tuple[Array, int] | None:
    """If a run about the origin is an addendum or half of one: that half, up to +Y, and the tooth count."""
    run = run if abs(run[0]) < abs(run[-1]) else run[::-1]
    radii = np.abs(run)
    if abs(radii[0] - pitch_radius) > slack or not pitch_radius + 2 * slack < radii.max() < 2 * pitch_radius:
        return None
    angles = np.unwrap(np.angle(run / run[0]))
    angles *= np.sign(angles[-1])
    is_whole = abs(radii[-1] - pitch_radius) <= slack
    quarter = angles[-1] / (2 if is_whole else 1)
    teeth = round(np.pi / 2 / max(quarter, 1e-4))
    if teeth < 2 or abs(quarter - np.pi / 2 / teeth) * pitch_radius > slack:
        return None
    if not is_whole and radii[-1] < radii.max() - slack:
        return None
    points = 1j * radii * np.exp(1j * (1 - angles / quarter) * np.pi / 2 / teeth)
    return points[points.real < 1e-9], teeth


def cut_from_addendum(half: Array, teeth: int, pitch_radius: float, clearance: float) -> tuple[Outline, Mesh, float]:
    """The outline, the mesh, and how far the points lie from the curve fitted to them.

    The conjugate depends on the curve's bend, which rounding disturbs. So the fit is the stiffest that
    comes close, and a closer one is tried only while it stays valid.
    """
    noise, fault, best = scatter(half), None, None
    for spans in (2, 4, 6, 10, 16, 24, 40):
        if spans > 2 and spans > len(half) / 1.5:
            break
        drawn, miss = _fit(half, spans, pitch_radius, teeth)
        if miss > 0.01 + 4 * noise:
            continue
        blank = Blank(teeth, pitch_radius, float(abs(drawn(np.ones(1)).points[0])), clearance)
        path = _grown(drawn, blank)
        fault = find_fault(blank, trace([path]), drawn=True)
        if not fault:
            best = blank, path, miss
            if miss <= 1e-4 + 3 * noise:
                break
    if best is None:
        raise ProfileError(
            f"rotor.file: this addendum makes no valid rotor: {fault or 'it has a corner, or too few points'}. "
            "Draw it smooth and level at the tip, with a tip radius of at least its height."
        )
    blank, path, miss = best
    return closed_outline(blank, [path]), closed_mesh(blank, trace([path])), miss


def _fit(half: Array, spans: int, pitch_radius: float, teeth: int) -> tuple[Path, float]:
    """A spline over both halves, which makes it level at the tip."""
    left = half[half.real < -1e-9]
    both = np.concatenate([half, -left[::-1].conj()])
    lengths = running_sum(np.abs(np.diff(both)))
    places, degree = lengths / lengths[-1], min(5, len(both) - spans)
    knots = np.pad(toward_ends(spans + 1), degree, mode="edge")
    for _ in range(6):
        spline = make_lsq_spline(places, xy(both), knots, degree)
        tangents, misses = spline(places, 1) @ [1, 1j], both - spline(places) @ [1, 1j]
        # Slide each point's parameter to its foot on the curve.
        slid = np.clip(places + (misses / tangents).real, 0, 1)
        places = np.concatenate([[0], np.sort(slid)[1:-1], [1]])
    start = Blank(teeth, pitch_radius, 0).start
    spline.c[[0, -1]] = xy(np.array([start, -start.conjugate()]))
    miss = max(np.abs(cross(unit(tangents), misses)).max(), abs(half[0] - start))
    return part_of(lambda t: Curve(spline(t) @ [1, 1j], unit(spline(t, 1) @ [1, 1j])), 0, 0.5), float(miss)


def _grown(drawn: Path, blank: Blank) -> Path:
    """Stretched outwards from the pitch circle, so that the offset for clearance returns the tip to size."""
    factor = blank.addendum / (blank.finished_tip_radius - blank.pitch_radius)

    def path(t: Array) -> Curve:
        curve = drawn(t)
        outward, radii = unit(curve.points), np.abs(curve.points)
        grown = blank.pitch_radius + (radii - blank.pitch_radius) * factor
        local = curve.tangents / outward
        return Curve(grown * outward, unit(local.real * factor + 1j * local.imag * grown / radii) * outward)

    return path
