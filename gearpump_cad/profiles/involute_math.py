"""Closed forms for involute gears: their sizes, their mesh and their inspection."""

from dataclasses import dataclass
from math import acos, atan, cos, pi, sin, sqrt, tan


def inv(angle: float) -> float:
    return tan(angle) - angle


def inverse_inv(value: float) -> float:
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
    """Module, pressure angle and shift are normal to the tooth, as in ISO 21771. Angles are in radians."""

    teeth: int
    module: float
    pressure_angle: float
    shift: float = 0.0
    helix_angle: float = 0.0  # at the reference circle
    thinning: float = 0.0  # off each tooth, along the transverse line of action

    @property
    def transverse_angle(self) -> float:
        return atan(tan(self.pressure_angle) / cos(self.helix_angle))

    @property
    def reference_radius(self) -> float:
        return self.module * self.teeth / (2 * cos(self.helix_angle))

    @property
    def base_radius(self) -> float:
        return self.reference_radius * cos(self.transverse_angle)

    @property
    def base_pitch(self) -> float:
        return 2 * pi * self.base_radius / self.teeth

    @property
    def base_helix_cosine(self) -> float:
        return cos(atan(tan(self.helix_angle) * cos(self.transverse_angle)))

    @property
    def base_half_angle(self) -> float:
        """Half the angle that a tooth takes up on the base circle."""
        on_reference = (pi / 2 + 2 * self.shift * tan(self.pressure_angle)) / self.teeth
        return on_reference + inv(self.transverse_angle) - self.thinning / (2 * self.base_radius)

    @property
    def pointed_radius(self) -> float:
        return self.base_radius / cos(inverse_inv(self.base_half_angle))

    def radius_at_height(self, modules: float) -> float:
        """The radius so many modules above the shifted rack's middle line."""
        return self.reference_radius + (self.shift + modules) * self.module

    def roll(self, radius: float) -> float:
        """The length along the line of action from the base circle to a radius."""
        return sqrt(max(radius**2 - self.base_radius**2, 0))

    def half_angle(self, radius: float) -> float:
        return self.base_half_angle - inv(atan(self.roll(radius) / self.base_radius))

    def working_angle(self, center_distance: float) -> float:
        return acos(min(2 * self.base_radius / center_distance, 1))

    def backlash(self, center_distance: float) -> float:
        """Against an equal gear, along the transverse line of action."""
        return 4 * self.base_radius * (inv(self.working_angle(center_distance)) - self._tight_inv)

    def center_distance(self, backlash: float) -> float:
        return 2 * self.base_radius / cos(inverse_inv(self._tight_inv + backlash / (4 * self.base_radius)))

    def shift_for(self, center_distance: float, backlash: float) -> float:
        """The shift that gives two such gears this backlash."""
        per_shift = 8 * self.base_radius * tan(self.pressure_angle) / self.teeth
        return self.shift + (self.backlash(center_distance) - backlash) / per_shift

    @property
    def _tight_inv(self) -> float:
        return self.base_half_angle - pi / (2 * self.teeth)

    def span(self, count: int) -> float:
        """Across `count` teeth, between parallel anvils."""
        transverse = (count - 1) * self.base_pitch + 2 * self.base_radius * self.base_half_angle
        return transverse * self.base_helix_cosine

    def span_contact_radius(self, count: int) -> float:
        return sqrt(self.base_radius**2 + (self.span(count) * self.base_helix_cosine / 2) ** 2)

    def pin_center_radius(self, pin: float) -> float:
        pin_angle = pin / (2 * self.base_radius * self.base_helix_cosine)
        return self.base_radius / cos(inverse_inv(self.base_half_angle + pin_angle - pi / self.teeth))

    def pin_contact_radius(self, pin: float) -> float:
        roll = self.roll(self.pin_center_radius(pin)) - pin / 2 * self.base_helix_cosine
        return sqrt(self.base_radius**2 + max(roll, 0) ** 2)


def across_pins(teeth: int, center_radius: float, pin: float) -> float:
    """Over two pins in spaces that are opposite, or as near as an odd count allows."""
    return 2 * center_radius * sin(pi * (teeth // 2) / teeth) + pin
