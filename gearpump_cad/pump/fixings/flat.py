"""One flat or two on the shaft, as a stepper motor has."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import acos, asin, atan2, pi, sqrt
from typing import Self

import numpy as np

from gearpump_cad.geometry.arcs import bulge_of
from gearpump_cad.geometry.curve import Curve, arc_path, line_path
from gearpump_cad.geometry.forms import Prism
from gearpump_cad.profiles.bore import notched_hole
from gearpump_cad.pump.fixings.fixing import (
    Dimension,
    Fixing,
    Hub,
    HubSizes,
    Load,
    Rows,
    Stress,
    face_pressure_limit,
    flat_pressure,
    wall_stress,
)
from gearpump_cad.pump.fixings.shaped import (
    CORNER_ROOM,
    RELIEF_PER_CUTTER,
    collar,
    collar_length,
    collar_place,
    relief_cutter,
)
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.fits import deviation_words
from gearpump_cad.standards.notation import Nominal, Size

_DEPTH_PER_SHAFT = 0.1
_CUTTER_PER_SHAFT = 0.3


@dataclass(frozen=True)
class Flat(Fixing):
    count: int = field(kw_only=True)
    depth: float = field(kw_only=True)
    cutter: float = field(kw_only=True)
    shop: Catalogue = field(kw_only=True, default=METRIC)

    hole_name = "bore or its reliefs"
    measured_across = " across its round sides"
    mark = "flat"
    most_places = 1

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        bore = sizes.bore_diameter
        depth = sizes.flat_depth or round(_DEPTH_PER_SHAFT * bore, 1)
        cutter = relief_cutter(sizes, _CUTTER_PER_SHAFT * bore)
        return cls(
            bore,
            sizes.interference or 0.0,
            count=sizes.flats or 1,
            depth=depth,
            cutter=cutter,
            shop=sizes.shop.for_shaft(bore),
        )

    def hole(self, angles: Sequence[float]) -> list[Curve]:
        """Return the hole with its flats.

        Each relief carries on from the flat and cuts into the round bore, so that all of the flat
        bears.
        """
        radius = self.bore / 2
        relief = RELIEF_PER_CUTTER * self.cutter / 2
        end = complex(self._width / 2 + CORNER_ROOM, self._height)
        center = end - 1j * relief
        past_center = acos((radius**2 + abs(center) ** 2 - relief**2) / (2 * radius * abs(center)))
        half_angle = atan2(center.real, center.imag) + past_center
        on_bore = float(np.angle(1j * radius * np.exp(-1j * half_angle) - center))
        notch = [
            arc_path(-center.conjugate(), relief, pi - on_bore, pi / 2),
            line_path(-end.conjugate(), end),
            arc_path(center, relief, pi / 2, on_bore),
        ]
        return notched_hole(
            radius, half_angle, notch, [angles[0] + pi * index for index in range(self.count)]
        )

    @property
    def largest_cutter(self) -> float:
        return self.cutter

    @property
    def journal_diameter(self) -> float:
        """The rotor must pass over a journal, and a flat on a journal would break its oil film."""
        return self.shop.hole_down(2 * self._height) or 2 * self._height

    def shaft_adds(self, hub: Hub) -> list[Prism]:
        right = complex(self._width / 2, self._height)
        left = -right.conjugate()
        bulge = bulge_of(2 * (pi / self.count - asin(self._width / self.diameter)))
        one = ((right, 0.0), (left, bulge))
        return [collar(one if self.count == 1 else (*one, (-right, 0.0), (-left, bulge)), hub)]

    def stresses(self, load: Load) -> list[Stress]:
        """Return the pressure on the flats.

        Two flats are taken to share the torque evenly. The force on each acts a third of its width
        off centre.
        """
        torque = load.torque / self.count
        softer = (load.materials.of_rotors, load.materials.of_shafts)
        pressure = flat_pressure(torque, self._width, collar_length(load.width))
        remedy = "Use two flats, a greater flat_depth, a larger bore_diameter or a round key."
        return [
            Stress("pressure on the flat", pressure, min(map(face_pressure_limit, softer)), remedy),
            wall_stress(3 * torque / self._width, load),
        ]

    @property
    def section_modulus(self) -> float:
        """Only the largest circle within the flats is counted."""
        return pi * self._across**3 / 32

    def dimensions(self, is_slice: bool) -> list[Dimension]:
        top = 1j * self._height
        return [
            Dimension(
                top - 1j * self._across, top, f"<> {deviation_words(0.03, 0)}", is_level=False
            )
        ]

    def rotor_rows(self) -> Rows:
        return [
            (
                "Reliefs beside a flat",
                f"Ø{Size(RELIEF_PER_CUTTER * self.cutter):.3g}, for a Ø{Nominal(self.cutter)} end "
                "mill",
            )
        ]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        flats = "one flat" if self.count == 1 else "two flats"
        return [
            (f"{label}collar", f"Ø{Nominal(self.diameter)}, {collar_place(hub)}"),
            ("", f"{flats}, {Size(self._across)} {deviation_words(0, -0.03)} across"),
        ]

    @property
    def _height(self) -> float:
        """How far a flat lies from the axis."""
        return self.diameter / 2 - self.depth

    @property
    def _width(self) -> float:
        return 2 * sqrt(self.depth * (self.diameter - self.depth))

    @property
    def _across(self) -> float:
        return self.diameter - self.count * self.depth
