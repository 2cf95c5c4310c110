"""A dowel that lies along the shaft, half in the bore and half in the shaft."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import asin, pi, sqrt
from typing import Self

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.curve import Curve, arc_path
from gearpump_cad.geometry.forms import Form, Prism, cylinder
from gearpump_cad.profiles.bore import notched_hole
from gearpump_cad.pump.fixings.fixing import (
    Fixing,
    Hub,
    HubSizes,
    Keyseat,
    Load,
    LoosePart,
    Rows,
    Stress,
    face_pressure_limit,
    wall_stress,
)
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.fasteners import dowel_words
from gearpump_cad.standards.keys import KEY_PER_HUB
from gearpump_cad.standards.notation import Nominal, Size
from gearpump_cad.standards.series import at_most

_DOWEL_PER_SHAFT = 0.27
_LONGEST_DOWEL = 10  # diameters, as dowels are sold
# mm on the diameter of the rotor's seat, so that the dowel cannot push the rotor off its centre
_EASING = 0.05
_CUTTER_PER_SEAT = 0.9


@dataclass(frozen=True)
class RoundKey(Fixing):
    dowel: float = field(kw_only=True)  # its diameter
    shop: Catalogue = field(kw_only=True, default=METRIC)

    hole_name = "bore or key's seat"
    mark = "key"
    smallest_bore = 3
    most_places = 3

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        """Return the fixing with its dowel.

        A narrow rotor gets a thinner dowel, so that the seat's round ends leave it some length.
        """
        dowel = at_most(
            sizes.shop.dowels,
            min(_DOWEL_PER_SHAFT * sizes.bore_diameter, KEY_PER_HUB * sizes.width / 3),
        )
        return cls(sizes.bore_diameter, sizes.interference or 0.0, dowel=dowel, shop=sizes.shop)

    def hole(self, angles: Sequence[float]) -> list[Curve]:
        radius = self.bore / 2
        seat = (self.dowel + _EASING) / 2
        # The seat's centre is on the bore, so the chord to where the two circles meet is as long as
        # its radius.
        dip = asin(seat / (2 * radius))
        return notched_hole(radius, 2 * dip, [arc_path(1j * radius, seat, pi + dip, -dip)], angles)

    def round_notches(self, angles: Sequence[float]) -> list[tuple[complex, float]]:
        return [(1j * rect(self.bore / 2, angle), self.dowel + _EASING) for angle in angles]

    @property
    def largest_cutter(self) -> float:
        return _CUTTER_PER_SEAT * self.dowel

    def shaft_cuts(self, hub: Hub) -> list[Prism]:
        return [self._dowel_prism(hub)._replace(has_ball_ends=True)]

    def keyseat(self, hub_width: float) -> Keyseat:
        return Keyseat(
            self.dowel,
            self._length(hub_width) + self.dowel,
            (self.dowel + self.shop.dowel_lengths[0]) / KEY_PER_HUB,
        )

    def loose_part(self, hub: Hub, root_radius: float, materials: Materials) -> LoosePart:
        is_stainless = materials.shaft == "stainless-steel"
        if is_stainless:
            standard = "ISO 2338, A2"
            steel = "stainless-steel"
        else:
            standard = "DIN 6325"
            steel = "hardened-steel"
        words = f"dowel, {dowel_words(self.dowel, self._length(hub.width), standard)}"
        return LoosePart("key", "key", words, steel, Form((self._dowel_prism(hub),)))

    @property
    def reach(self) -> float:
        return (self.diameter + self.dowel) / 2

    def key_pressure(self, torque: float, hub_width: float, is_our_shaft: bool = True) -> float:
        """Return the pressure on the projected side of the rotor's seat, in MPa.

            p = 4 T / (D d l)

        T is the torque and D the shaft's diameter. d and l are the dowel's diameter and length, and
        half of its diameter bears. This is the handbooks' formula for an axial pin.

        A dowel of Ø4 × 10 on a shaft of 16 mm carries 16 N·m at 100 MPa:

        >>> RoundKey(16, dowel=4).key_pressure(16_000, hub_width=16)
        100.0
        """
        return 4 * torque / (self.diameter * self.dowel * self._length(hub_width))

    def stresses(self, load: Load) -> list[Stress]:
        """Return the stresses at the dowel.

        The shaft curves away under the dowel, so its seat is shallower at the sides than the
        rotor's.
        """
        radius = self.diameter / 2
        half = self.dowel / 2
        force = 2 * load.torque / self.diameter
        height = half - (radius - sqrt(radius**2 - half**2))
        in_shaft = force / (height * self._length(load.width))
        remedy = 'Use a larger bore_diameter, wider rotors, or fixing = "one-piece".'
        return [
            Stress(
                "round key's pressure in the shaft",
                in_shaft,
                face_pressure_limit(load.materials.of_shafts),
                remedy,
            ),
            wall_stress(force, load),
        ]

    @property
    def section_modulus(self) -> float:
        """W = π D³ / 32 − b t (D − t)² / (2 D), the handbooks' formula for a keyseat of the width b
        and depth t.
        """
        shaft = self.diameter
        depth = self.dowel / 2
        return super().section_modulus - self.dowel * depth * (shaft - depth) ** 2 / (2 * shaft)

    def rotor_rows(self) -> Rows:
        return [
            (
                "Round key's seat",
                f"Ø{Size(self.dowel + _EASING)} +{Size(_EASING)}/0, centred on the bore's edge",
            )
        ]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        length = self._length(hub.width) + self.dowel
        return [
            (
                f"{label}round key",
                f"from {Size(hub.middle - length / 2):.1f}, {Size(length)} long with its ends",
            ),
            (
                "",
                f"Ø{Nominal(self.dowel)} ball end mill, {Size(self.dowel / 2)} +{Size(_EASING)}/0 "
                "deep",
            ),
        ]

    def assembly_step(self, rotors: str) -> str:
        return (
            "Stick each round key into its shaft's seat with grease. "
            f"{super().assembly_step(rotors)}"
        )

    def _length(self, hub_width: float) -> float:
        return at_most(
            self.shop.dowel_lengths,
            min(KEY_PER_HUB * hub_width - self.dowel, _LONGEST_DOWEL * self.dowel),
        )

    def _dowel_prism(self, hub: Hub) -> Prism:
        half = self._length(hub.width) / 2
        return cylinder(0.5j * self.diameter, self.dowel, hub.middle - half, hub.middle + half)
