"""Spur gear calculations for any two tooth counts. Lengths are in mm and angles in degrees."""

from dataclasses import dataclass
from math import acos, cos, degrees, radians, sin, tan

from gearpump_cad.design.model import Rotor
from gearpump_cad.errors import DesignError
from gearpump_cad.profiles.involute_math import InvoluteGear, across_pins, inv, inverse_inv
from gearpump_cad.profiles.rotor import involute_gear


@dataclass(frozen=True)
class InvolutePair:
    """Two spur gears without backlash. Tips are not shortened; the contact ratio assumes no undercut."""

    center_distance: float
    working_pressure_angle: float
    profile_shift: tuple[float, float]
    total_shift: float
    tip_diameters: tuple[float, float]
    root_diameters: tuple[float, float]
    tip_to_root: float
    contact_ratio: float


def involute_pair(
    module: float,
    teeth: tuple[int, int],
    *,
    profile_shift: tuple[float, float] | None = None,
    center_distance: float | None = None,
    pressure_angle: float = 20,
) -> InvolutePair:
    """From the shifts to the centre distance, or from a centre distance to two equal shifts.

    >>> round(involute_pair(3, (12, 24), profile_shift=(0.6, 0.36)).center_distance, 4)
    56.4999
    """
    if profile_shift is not None and center_distance is not None:
        raise DesignError("profile_shift and center_distance set the same thing. Give one of them.")
    for name, pair in (("teeth", teeth), ("profile_shift", profile_shift or (0, 0))):
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise DesignError(f"{name}: {pair!r} is not a pair. Give one value for each gear.")
    plain = [_gear(module, count, pressure_angle, 0) for count in teeth]
    angle, base_radii = radians(pressure_angle), sum(gear.base_radius for gear in plain)
    inv_per_shift = 2 * tan(angle) / sum(teeth)
    if center_distance is not None:
        if not base_radii < center_distance < 2 * base_radii:
            raise DesignError(f"center_distance: these gears need {base_radii:.3f} or a little more. Change it.")
        half = (inv(acos(base_radii / center_distance)) - inv(angle)) / inv_per_shift / 2
        profile_shift = half, half
    first, second = (_gear(module, z, pressure_angle, x) for z, x in zip(teeth, profile_shift or (0, 0), strict=True))
    total = first.shift + second.shift
    working = inverse_inv(inv(angle) + inv_per_shift * total)
    if working == 0:
        raise DesignError(f"profile_shift: the shifts must add up to more than {-inv(angle) / inv_per_shift:.3f}.")
    distance = base_radii / cos(working)
    tips = first.radius_at_height(1), second.radius_at_height(1)
    roots = first.radius_at_height(-1.25), second.radius_at_height(-1.25)
    return InvolutePair(
        center_distance=distance,
        working_pressure_angle=degrees(working),
        profile_shift=(first.shift, second.shift),
        total_shift=total,
        tip_diameters=(2 * tips[0], 2 * tips[1]),
        root_diameters=(2 * roots[0], 2 * roots[1]),
        tip_to_root=distance - tips[0] - roots[1],
        contact_ratio=(first.roll(tips[0]) + second.roll(tips[1]) - distance * sin(working)) / first.base_pitch,
    )


def span_over_teeth(
    module: float, teeth: int, count: int, *, profile_shift: float = 0, pressure_angle: float = 20
) -> float:
    """The span over `count` teeth of a spur gear."""
    gear = _gear(module, teeth, pressure_angle, profile_shift)
    if count not in range(1, teeth) or gear.span_contact_radius(count) > gear.pointed_radius:
        raise DesignError(f"count: anvils over {count} teeth miss the flanks. Use about {round(teeth / 9 + 0.5)}.")
    return gear.span(count)


def size_over_pins(
    module: float, teeth: int, pin_diameter: float, *, profile_shift: float = 0, pressure_angle: float = 20
) -> float:
    """The size over two pins in opposite spaces of a spur gear."""
    gear = _gear(module, teeth, pressure_angle, profile_shift)
    if not (pin_diameter > 0 and gear.base_radius < gear.pin_contact_radius(pin_diameter) < gear.pointed_radius):
        raise DesignError(f"pin_diameter: pins of {pin_diameter} miss the flanks. Use about {1.7 * module:.3g}.")
    return across_pins(teeth, gear.pin_center_radius(pin_diameter), pin_diameter)


def _gear(module: float, teeth: int, pressure_angle: float, shift: float) -> InvoluteGear:
    """Through the rotor table, for its limits and its messages."""
    try:
        spec = Rotor(profile="involute", teeth=teeth, module=module, pressure_angle=pressure_angle, profile_shift=shift)
        return involute_gear(spec, teeth)
    except DesignError as error:
        raise DesignError(str(error).removeprefix(Rotor.prefix)) from None
