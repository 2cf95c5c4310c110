"""`involute`: the tooth that a basic rack cuts, with its trochoid root and any undercut."""

from dataclasses import dataclass, replace
from math import cos, hypot, pi, sin, tan

import numpy as np

from gearpump_cad.errors import ProfileError
from gearpump_cad.geometry.curve import (
    Array,
    Curve,
    Path,
    arc_path,
    line_path,
    part_of,
    sample,
    unit,
)
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.conjugate import Contact, cut_by_rack
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.standards.notation import Mm, Size

_THINNEST_TIP = 0.005  # modules; anything less is a point


@dataclass(frozen=True, eq=False)
class InvoluteTooth:
    gear: InvoluteGear
    outline: Outline
    form_radius: float  # where the involute starts
    undercut: bool
    is_form_cut: bool = False  # with radial flanks under the involute

    def clearing_sizes(self, center_distance: float) -> tuple[float, float]:
        """Return the largest tip diameter, and the least centre distance, at which tips touch only
        the involute.

        A roll is g(r) = √(r² − r_b²), and the line of action is 2 g(a / 2) long between the two
        base circles. The mate's tip stays above the form radius r_F while g(r_a) + g(r_F) is no
        longer than that.
        """
        gear = self.gear
        along = 2 * gear.roll(center_distance / 2)
        low = gear.roll(self.form_radius)
        return 2 * hypot(gear.base_radius, along - low), hypot(
            2 * gear.base_radius, gear.roll(self.outline.tip_radius) + low
        )

    @property
    def tip_thickness(self) -> float:
        return 2 * self.outline.tip_radius * self.gear.half_angle(self.outline.tip_radius)

    def mesh(self, center_distance: float) -> Mesh:
        """Return the mesh of two such gears, with the contact ratio ε_α = length of the path of
        contact / p_b.

        Contact ends at the tip, or earlier where the mate's involute has been undercut. For 20
        standard teeth at 20°, ε_α = 2 (√(11² − 9.397²) − 3.420) / 2.952:

        >>> tooth = cut_involute(InvoluteGear(20, 1, pi / 9), tip_radius=11, dedendum=1.25)
        >>> round(tooth.mesh(center_distance=20).contact_ratio, 3)
        1.557
        """
        gear = self.gear
        radius = center_distance / 2
        at_pitch = gear.roll(radius)
        to_tip = gear.roll(self.outline.tip_radius) - at_pitch
        half_path = max(min(to_tip, at_pitch - gear.roll(self.form_radius)), 0)
        reach = max(half_path, gear.base_pitch / 2) * np.linspace(-1, 1, 2001)
        contact = Contact(reach / gear.base_radius, reach, np.full(reach.shape, gear.base_radius))
        return Mesh(
            gear.teeth, radius, contact, closed=False, contact_ratio=2 * half_path / gear.base_pitch
        )


def cut_involute(gear: InvoluteGear, tip_radius: float, dedendum: float) -> InvoluteTooth:
    """Generate the tooth, topped at `tip_radius`. `dedendum` is in modules."""
    root_radius_for(gear, dedendum)
    rack_tip = _rack_tip(gear, dedendum)

    def trochoid(t: Array) -> Curve:
        return cut_by_rack(rack_tip(t), gear.reference_radius)

    flank_start = rack_tip(np.ones(1)).points[0]
    undercut = bool(flank_start.imag < -gear.reference_radius * sin(gear.transverse_angle) ** 2)
    trochoid_end = _undercut_end(gear, trochoid) if undercut else 1.0
    fillet = sample(part_of(trochoid, 0, trochoid_end))
    form_radius = max(float(abs(fillet.points[-1])), gear.base_radius)
    outline = tooth_outline(gear, [fillet], form_radius, tip_radius)
    if fillet.points.real.max() >= 0:
        raise ProfileError(
            "rotor.profile_shift: the undercut cuts the teeth off. "
            f"Use more teeth, or a shift nearer {shift_without_undercut(gear, dedendum):.2f}."
        )
    return InvoluteTooth(gear, outline, form_radius, undercut)


def root_radius_for(gear: InvoluteGear, dedendum: float) -> float:
    root_radius = gear.radius_at_height(-dedendum)
    if root_radius < 0.05 * gear.reference_radius:
        raise ProfileError(
            "rotor.dedendum: the roots would reach the axis. "
            f"Use a dedendum below {0.95 * gear.reference_radius / gear.module + gear.shift:.2f}, "
            "more teeth or more profile_shift."
        )
    return root_radius


def tooth_outline(
    gear: InvoluteGear, foot: list[Curve], form_radius: float, tip_radius: float
) -> Outline:
    """Return the whole outline of an involute gear.

    `foot` runs from the root circle up to the involute.
    """
    _refuse_bad_tip(gear, tip_radius, form_radius)
    flank = sample(flank_path(gear, form_radius, tip_radius))
    half = [
        *foot,
        flank,
        sample(arc_path(0, tip_radius, pi / 2 + gear.half_angle(tip_radius), pi / 2), 8),
    ]
    start = foot[0].points[0]
    mid_root = pi / 2 + pi / gear.teeth
    foot_start = pi / 2 + float(np.angle(start / 1j))
    if (mid_root - foot_start) * abs(start) > 1e-6:
        half.insert(0, sample(arc_path(0, abs(start), mid_root, foot_start), 8))
    return Outline.from_half_tooth(gear.teeth, half)


def shift_without_undercut(gear: InvoluteGear, dedendum: float) -> float:
    """Return the least profile shift at which the rack does not undercut the teeth.

        x_min = (h_fP − ρ_fP (1 − sin α_n)) / m_n − z sin² α_t / (2 cos β)

    The rack cuts the dedendum h_fP with corners of radius ρ_fP. Its straight flank must end before
    the point where the line of action touches the base circle. The standard rack at 20° gives the
    textbook's 1 − z / 17.1:

    >>> round(shift_without_undercut(InvoluteGear(10, 1, pi / 9), dedendum=1.25), 3)
    0.415
    """
    depth = -_rack_tip(replace(gear, shift=0), dedendum)(np.ones(1)).points[0].imag
    return float(depth - gear.reference_radius * sin(gear.transverse_angle) ** 2) / gear.module


def deepest_dedendum(gear: InvoluteGear) -> float:
    """Return the dedendum, in modules, at which the rack's own tooth comes to a point.

    Without thinning it is π / (4 tan α_n), which at 20° is 0.7854 / 0.3640:

    >>> round(deepest_dedendum(InvoluteGear(20, 1, pi / 9)), 3)
    2.158
    """
    return _rack_half_thickness(gear) / gear.module / tan(gear.pressure_angle)


def _rack_half_thickness(gear: InvoluteGear) -> float:
    """Return half the rack tooth's normal thickness on its datum line: π m_n / 4, and more to thin
    the gear.
    """
    return pi * gear.module / 4 + gear.thinning / 2 / cos(gear.transverse_angle) * cos(
        gear.helix_angle
    )


def _rack_tip(gear: InvoluteGear, dedendum: float) -> Path:
    """Return the rounded corner of the rack tooth that cuts the space left of +Y, in the transverse
    plane.
    """
    angle = gear.pressure_angle
    module = gear.module
    half_tip = (deepest_dedendum(gear) - dedendum) * module * tan(angle)
    if half_tip < 0.01 * module:
        raise ProfileError(
            "rotor.dedendum: at this pressure_angle the cutting rack comes to a point. "
            f"Use a dedendum below {deepest_dedendum(gear) - 0.01 / tan(angle) - 0.005:.2f}, or a "
            "smaller pressure_angle."
        )
    taken_per_radius = (1 - sin(angle)) / cos(angle)
    radius = min(gear.root_fillet * module, half_tip / taken_per_radius)
    across = -pi * module / 2 + half_tip - radius * taken_per_radius
    corner = arc_path(
        across + 1j * ((gear.shift - dedendum) * module + radius), radius, -pi / 2, -angle
    )

    def stretched(values: Array) -> Array:
        return values.real / cos(gear.helix_angle) + 1j * values.imag

    def path(t: Array) -> Curve:
        normal_section = corner(t)
        return Curve(stretched(normal_section.points), unit(stretched(normal_section.tangents)))

    return path


def flank_path(gear: InvoluteGear, low_radius: float, high_radius: float) -> Path:
    """Return the involute between two radii, on the left of the tooth on +Y."""
    angle = gear.transverse_angle
    radius = gear.reference_radius

    def rack_point(on_radius: float) -> complex:
        height = (gear.roll(on_radius) - radius * sin(angle)) * sin(angle)
        return -radius * gear.half_angle(radius) + height * tan(angle) + 1j * height

    rack_flank = line_path(rack_point(low_radius), rack_point(high_radius))
    return lambda t: cut_by_rack(rack_flank(t), radius)


def _undercut_end(gear: InvoluteGear, trochoid: Path) -> float:
    """Return the parameter at which the trochoid comes out through the involute."""
    low = 0.0
    high = 1.0
    for _ in range(7):
        parameters = np.linspace(low, high, 64)
        points = trochoid(parameters).points
        roll = np.sqrt(np.maximum(np.abs(points / gear.base_radius) ** 2 - 1, 0))
        outside = (roll > 0) & (
            np.angle(points / 1j) > gear.base_half_angle - roll + np.arctan(roll)
        )
        first = max(int(outside.argmax()), 1) if outside.any() else len(points) - 1
        low = parameters[first - 1]
        high = parameters[first]
    return float(high)


def _refuse_bad_tip(gear: InvoluteGear, tip_radius: float, form_radius: float) -> None:
    lowest = hypot(gear.base_radius, gear.roll(form_radius) + 0.05 * gear.module)
    highest = replace(gear, thinning=gear.thinning + 2 * _THINNEST_TIP * gear.module).pointed_radius
    if (
        lowest < tip_radius
        and 2 * tip_radius * gear.half_angle(tip_radius) > _THINNEST_TIP * gear.module
    ):
        return
    reason = "leaves no involute flank" if tip_radius <= lowest else "makes the teeth pointed"
    if highest - lowest < 0.01:
        remedy = (
            "No tip diameter works with this shift: bring profile_shift nearer 0.5, or use more "
            "teeth."
        )
    else:
        remedy = (
            f"Use {Size(2 * lowest + 0.005):.2f} to {Mm(2 * highest - 0.005):.2f}, or change "
            "module or profile_shift."
        )
    raise ProfileError(f"rotor.tip_diameter: {Mm(2 * tip_radius):.6g} {reason}. {remedy}")
