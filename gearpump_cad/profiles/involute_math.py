"""Closed forms for involute gears: their sizes, their mesh and their inspection.

Lengths are in mm.
"""

from dataclasses import dataclass
from functools import cached_property
from math import acos, atan, cos, pi, sin, sqrt, tan

RACK_TIP_RADIUS = 0.38  # modules, as in profile A of ISO 53


def inv(angle: float) -> float:
    """Return the involute function inv α = tan α − α. Tables give inv 20° = 0.014904.

    >>> round(inv(pi / 9), 6)
    0.014904
    """
    return tan(angle) - angle


def inverse_inv(value: float) -> float:
    """Return the angle whose involute function is `value`, by Newton's method.

    It is 0 for a value of 0 or less.
    """
    if value <= 0:
        return 0.0
    # Both starts lie above the root, from where Newton's steps fall steadily.
    angle = min((3 * value) ** (1 / 3), atan(value + pi / 2))
    for _ in range(50):
        step = (inv(angle) - value) / tan(angle) ** 2
        angle -= step
        if abs(step) < 1e-14:
            break
    return angle


@dataclass(frozen=True)
class InvoluteGear:
    """Module, pressure angle and shift are normal to the tooth, as in ISO 21771.

    Angles are in radians.
    """

    teeth: int
    module: float
    pressure_angle: float
    shift: float = 0.0
    helix_angle: float = 0.0  # at the reference circle
    thinning: float = 0.0  # off each tooth, along the transverse line of action
    # the radius on the tip of the rack that cuts it, in modules
    root_fillet: float = RACK_TIP_RADIUS

    @cached_property
    def transverse_angle(self) -> float:
        """Return the transverse pressure angle, from tan α_t = tan α_n / cos β."""
        return atan(tan(self.pressure_angle) / cos(self.helix_angle))

    @cached_property
    def reference_radius(self) -> float:
        """Return r = m_n z / (2 cos β)."""
        return self.module * self.teeth / (2 * cos(self.helix_angle))

    @cached_property
    def base_radius(self) -> float:
        """Return r_b = r cos α_t."""
        return self.reference_radius * cos(self.transverse_angle)

    @cached_property
    def base_pitch(self) -> float:
        """Return the transverse base pitch p_bt = 2π r_b / z."""
        return 2 * pi * self.base_radius / self.teeth

    @cached_property
    def base_helix_cosine(self) -> float:
        """Return cos β_b, where tan β_b = tan β cos α_t."""
        return cos(atan(tan(self.helix_angle) * cos(self.transverse_angle)))

    @cached_property
    def base_half_angle(self) -> float:
        """Return ψ_b = (π/2 + 2 x tan α_n) / z + inv α_t, less half the angle of the thinning.

        It is half the angle that a tooth takes up on the base circle.
        """
        on_reference = (pi / 2 + 2 * self.shift * tan(self.pressure_angle)) / self.teeth
        return on_reference + inv(self.transverse_angle) - self.thinning / (2 * self.base_radius)

    @property
    def pointed_radius(self) -> float:
        """Return the radius r_b / cos α at which a tooth's two flanks meet, where inv α = ψ_b."""
        return self.base_radius / cos(inverse_inv(self.base_half_angle))

    def radius_at_height(self, modules: float) -> float:
        """Return the radius that lies so many modules above the shifted rack's datum line."""
        return self.reference_radius + (self.shift + modules) * self.module

    def roll(self, radius: float) -> float:
        """Return the roll length √(r_y² − r_b²), along the line of action from the base circle to a
        radius.
        """
        return sqrt(max(radius**2 - self.base_radius**2, 0))

    def half_angle(self, radius: float) -> float:
        """Return ψ_y = ψ_b − inv α_yt, which is half the angle that a tooth takes up at a
        radius.
        """
        return self.base_half_angle - inv(atan(self.roll(radius) / self.base_radius))

    def working_angle(self, center_distance: float) -> float:
        """Return α_wt against an equal gear, from cos α_wt = 2 r_b / a."""
        return acos(min(2 * self.base_radius / center_distance, 1))

    def backlash(self, center_distance: float) -> float:
        """Return the backlash against an equal gear, along the transverse line of action.

        It is 4 r_b (inv α_wt − ψ_b + π / (2 z)), and it is negative if the teeth would overlap.
        """
        return 4 * self.base_radius * (inv(self.working_angle(center_distance)) - self._tight_inv)

    def center_distance(self, backlash: float) -> float:
        """Return the centre distance at which two such gears have this backlash."""
        return (
            2
            * self.base_radius
            / cos(inverse_inv(self._tight_inv + backlash / (4 * self.base_radius)))
        )

    def shift_for(self, center_distance: float, backlash: float) -> float:
        """Return the shift that gives two such gears this backlash, which falls by 8 r_b tan α_n /
        z for each unit.
        """
        per_shift = 8 * self.base_radius * tan(self.pressure_angle) / self.teeth
        return self.shift + (self.backlash(center_distance) - backlash) / per_shift

    @property
    def _tight_inv(self) -> float:
        """Return inv α_wt of two such gears without backlash."""
        return self.base_half_angle - pi / (2 * self.teeth)

    def span(self, count: int) -> float:
        """Return the span W_k = [(k − 1) p_bt + 2 r_b ψ_b] cos β_b over k teeth, between parallel
        anvils.

        Without thinning, this is the handbooks' m_n cos α_n [π (k − 0.5) + z inv α_t] + 2 x m_n sin
        α_n. It holds while the anvils touch the involutes.
        """
        transverse = (count - 1) * self.base_pitch + 2 * self.base_radius * self.base_half_angle
        return transverse * self.base_helix_cosine

    def span_contact_radius(self, count: int) -> float:
        """Return the radius √[r_b² + (W_k cos β_b / 2)²] at which the anvils touch, if both touch
        at one radius.
        """
        return sqrt(self.base_radius**2 + (self.span(count) * self.base_helix_cosine / 2) ** 2)

    def pin_center_radius(self, pin: float) -> float:
        """Return the radius r_b / cos α_M of the centre of a pin or ball of diameter D_M that lies
        in a space.

        Here inv α_M = ψ_b + D_M / (2 r_b cos β_b) − π / z. It holds while the pin touches the
        involutes.
        """
        pin_angle = pin / (2 * self.base_radius * self.base_helix_cosine)
        return self.base_radius / cos(
            inverse_inv(self.base_half_angle + pin_angle - pi / self.teeth)
        )

    def pin_contact_radius(self, pin: float) -> float:
        """Return the radius at which that pin touches the flanks."""
        roll = self.roll(self.pin_center_radius(pin)) - pin / 2 * self.base_helix_cosine
        return sqrt(self.base_radius**2 + max(roll, 0) ** 2)


def across_pins(teeth: int, center_radius: float, pin: float) -> float:
    """Return the size over two pins in spaces that are opposite, or as near to that as an odd count
    allows.

    It is d_M + D_M for an even count, and d_M cos(90° / z) + D_M for an odd one. The pins' centres
    lie on d_M.
    """
    return 2 * center_radius * sin(pi * (teeth // 2) / teeth) + pin
