"""A hexagon on the shaft.

`bore_diameter` is its size across flats, and the diameter of the journals.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import atan2, cos, pi, sqrt
from typing import Self

from gearpump_cad.geometry.curve import Curve, arc_path, line_path, sample
from gearpump_cad.geometry.forms import Prism, hexagon
from gearpump_cad.pump.fixings.fixing import (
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
from gearpump_cad.standards.fits import HubFit
from gearpump_cad.standards.notation import Nominal, Size

_CUTTER_PER_SHAFT = 0.2
_BEARING_FLATS = 3  # of the six, since no hole fits all of them at once
_CORNERS_PER_FLATS = 1 / cos(pi / 6)


@dataclass(frozen=True)
class Hexagon(Fixing):
    """A corner points to +Y, under a tooth."""

    cutter: float = field(kw_only=True)

    measured_across = " across its flats"
    hole_name = "hexagon's corners"
    most_places = 3

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        bore = sizes.bore_diameter
        return cls(
            bore,
            sizes.interference or 0.0,
            cutter=relief_cutter(sizes, _CUTTER_PER_SHAFT * bore),
        )

    def hole(self, angles: Sequence[float]) -> list[Curve]:
        """Return the hexagonal hole.

        One sixth is drawn with its flat on +Y, followed by the relief on its right.
        """
        end = complex(self._bearing_width / 2, self.bore / 2)
        center = self._relief_center
        start = atan2((end - center).imag, (end - center).real)
        outward = pi / 3
        sixth = [
            line_path(-end.conjugate(), end),
            arc_path(center, self._relief, start, 2 * outward - start),
        ]
        pieces = [sample(path) for path in sixth]
        return [
            piece.turned(angles[0] + pi / 6 - index * pi / 3)
            for index in range(6)
            for piece in pieces
        ]

    @property
    def largest_cutter(self) -> float:
        return self.cutter

    def fits(self, stated_play: float | None) -> list[HubFit]:
        """Return the fits. A hexagon can move further towards a corner than towards a flat."""
        return [
            fit._replace(play=round(_CORNERS_PER_FLATS * fit.play, 4))
            for fit in super().fits(stated_play)
        ]

    def shaft_adds(self, hub: Hub) -> list[Prism]:
        return [
            collar(tuple((1j * corner, bulge) for corner, bulge in hexagon(self.diameter)), hub)
        ]

    @property
    def reach(self) -> float:
        return _CORNERS_PER_FLATS * self.diameter / 2

    def stresses(self, load: Load) -> list[Stress]:
        torque = load.torque / _BEARING_FLATS
        softer = (load.materials.of_rotors, load.materials.of_shafts)
        pressure = flat_pressure(torque, self._bearing_width, collar_length(load.width))
        remedy = "Use a larger bore_diameter, wider rotors or a round key."
        return [
            Stress(
                "pressure on the hexagon's flats",
                pressure,
                min(map(face_pressure_limit, softer)),
                remedy,
            ),
            wall_stress(3 * torque / self._bearing_width, load),
        ]

    def size_words(self, size: str) -> str:
        return f"{size} across flats"

    def rotor_rows(self) -> Rows:
        return [
            (
                "Reliefs in the corners",
                f"Ø{Size(2 * self._relief):.3g}, for a Ø{Nominal(self.cutter)} end mill",
            )
        ]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        return [(f"{label}hexagon", collar_place(hub))]

    @property
    def _relief(self) -> float:
        """The radius of each relief."""
        return RELIEF_PER_CUTTER * self.cutter / 2

    @property
    def _relief_center(self) -> complex:
        return (self.reach + CORNER_ROOM - self._relief) * complex(1 / 2, sqrt(3) / 2)

    @property
    def _bearing_width(self) -> float:
        """What the reliefs leave of each flat."""
        center = self._relief_center
        return 2 * (center.real - sqrt(self._relief**2 - (self.bore / 2 - center.imag) ** 2))
