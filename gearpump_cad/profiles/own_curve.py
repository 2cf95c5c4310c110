"""`rack` and `addendum`: closed profiles from the points of a user's own curve."""

from functools import lru_cache

import numpy as np

from gearpump_cad.design.model import LEAST_POINTS
from gearpump_cad.errors import CurveError, DesignError, FaultPicture
from gearpump_cad.geometry.curve import Array, Curve, Path, from_segments, unit, without_repeats
from gearpump_cad.profiles.closed import Blank, ClosedFamily, find_fault, trace
from gearpump_cad.profiles.conjugate import cut_by_rack, find_contact
from gearpump_cad.profiles.fitted import closer_fits, stretched
from gearpump_cad.profiles.imported.smoothing import scatter

# A rack is fitted at about the proportions of a tooth, so that a miss is a true distance.
_RACK_LENGTH = 1.5  # addenda
_END_SLACK = 1e-3  # of the addendum
# How far a fitted curve may lie from the points, as shares of the addendum.
_EXACT = 1e-5
_CLOSE = 3e-4
_MOST_ROUNDING = 5e-3
_SAMPLES = 2000

Points = tuple[tuple[float, float], ...]


@lru_cache(maxsize=16)
def own_family(profile: str, points: Points) -> ClosedFamily:
    """Return the family whose addendum follows the points.

    A conjugate depends on the curve's bend, which the rounding of points disturbs. So of the
    splines that come close enough, each blank gets the closest one that is valid.
    """
    if profile == "rack":
        half = _rack_points(points)
        fits = _close_fits(half, 1.0, points, is_a_rack=True)
        shaped = _cut_by
    else:
        half = addendum_points(points)
        fits = _close_fits(half, abs(half[-1]) - abs(half[0]), points)
        shaped = stretched

    def addendum(blank: Blank, shape: Array) -> list[Path]:
        paths = [shaped(fit, blank) for fit in fits]
        valid = (path for path in paths[::-1] if not find_fault(blank, trace([path]), drawn=True))
        return [next(valid, paths[0])]

    return ClosedFamily(addendum, is_fitted=True)


def addendum_points(points: Points) -> Array:
    """Return the points from the pitch circle on −X up to the tip, however they were given."""
    half = np.array(points) @ [1, 1j]
    if abs(half[0]) > abs(half[-1]):
        half = half[::-1]
    if half[0].real > 0:
        half = -half.conj()
    height = abs(half[-1]) - abs(half[0])
    if half[-1].imag <= 0 or abs(half[-1].real) > _END_SLACK * height:
        raise DesignError(
            f"rotor.points: the tip is at ({half[-1].real:zg}, {half[-1].imag:zg}). "
            "Give half of a tooth, which ends with its tip on +Y. The axis is at the origin."
        )
    if half[0].imag <= 0 or half[0].real > -_END_SLACK * height or height < 1e-4 * abs(half[0]):
        raise DesignError(
            "rotor.points: they do not rise from the pitch circle to the tip. "
            "Give half of a tooth, which begins beside +Y and ends on it."
        )
    return _distinct(half, height)


def rack_share(blank: Blank, addendum: Curve) -> Array:
    """Return the rack's s at which each point of an addendum is cut.

    The point touches when the rack has rolled r θ, and it then lies off the pitch point.
    """
    contact = find_contact(addendum, blank.pitch_radius)
    beside = contact.reach * contact.lever / blank.pitch_radius
    return (beside - blank.pitch_radius * contact.turn) / (blank.pitch_radius * blank.quarter_pitch)


def _rack_points(points: Points) -> Array:
    shares, heights = np.array(sorted(points, reverse=True)).T
    if max(abs(shares[0] - 1), abs(heights[0]), abs(shares[-1]), abs(heights[-1] - 1)) > _END_SLACK:
        raise DesignError(
            f"rotor.points: the rack runs from ({shares[-1]:zg}, {heights[-1]:z.4g}) to "
            f"({shares[0]:zg}, {heights[0]:z.4g}). Scale it so that its height is 1 at the tip, "
            "where s = 0, and 0 on the pitch line, where s = 1."
        )
    return _distinct(-_RACK_LENGTH * shares + 1j * heights, 1.0)


def _distinct(half: Array, height: float) -> Array:
    half = without_repeats(half, 1e-9 * height)
    if len(half) < LEAST_POINTS:
        raise DesignError(
            f"rotor.points: too many are alike. Give {LEAST_POINTS} or more that differ."
        )
    return half


def _close_fits(half: Array, height: float, points: Points, is_a_rack: bool = False) -> list[Path]:
    """Return the splines that come close enough to the points, the stiffest first."""
    noise = max(4 * scatter(half), _rounding(points))
    most_miss = max(_CLOSE * height, min(noise, _MOST_ROUNDING * height))
    fits = []
    for fit, miss in closer_fits(half, half[0]):
        if miss <= most_miss:
            fits.append(fit)
        if miss <= _EXACT * height:
            break
    if fits:
        return fits
    along = fit(np.linspace(0, 1, _SAMPLES)).points
    worst = int(from_segments(half[:, None], along[:-1], along[1:]).min(axis=1).argmax())
    shown = half.real / -_RACK_LENGTH + 1j * half.imag if is_a_rack else half
    raise CurveError(
        f"rotor.points: no smooth curve follows them near ({shown[worst].real:z.4g}, "
        f"{shown[worst].imag:z.4g}). Round any corner there, or give more points. "
        "The curve must end level at the tip.",
        FaultPicture({"your points": shown}, shown[worst : worst + 1]),
    )


def _rounding(points: Points) -> float:
    """Return the last decimal place to which the points are written."""
    values = np.array(points)
    places = (place for place in range(9) if np.allclose(values, values.round(place), 0, 1e-12))
    return 10.0 ** -next(places, 9)


def _cut_by(drawn: Path, blank: Blank) -> Path:
    start, tip = drawn(np.array([0.0, 1.0])).points
    along = blank.pitch_radius * blank.quarter_pitch / -start.real
    up = blank.addendum / (tip.imag - start.imag)

    def path(t: Array) -> Curve:
        curve = drawn(t)
        points = along * curve.points.real + 1j * up * (curve.points.imag - start.imag)
        tangents = unit(along * curve.tangents.real + 1j * up * curve.tangents.imag)
        return cut_by_rack(Curve(points, tangents), blank.pitch_radius)

    return path
