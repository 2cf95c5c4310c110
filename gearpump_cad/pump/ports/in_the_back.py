"""Ports that run along the shafts, and leave by the face that looks away from the drive."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot, inf, sqrt

import numpy as np
import shapely

from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.features import Port, PortMouth
from gearpump_cad.pump.pair import Pair
from gearpump_cad.pump.ports.base import (
    FACE_MARGIN,
    FITTING_LENGTH,
    LEAST_RIM,
    Block,
    FloorRecesses,
    Ports,
    PortWall,
    Stretch,
)
from gearpump_cad.pump.ports.sizes import Fitting
from gearpump_cad.pump.wall_between import WallBetween
from gearpump_cad.standards.notation import Mm, Size

# Of the flat that a fitting needs: the corners of its hexagon must pass those of its neighbour.
_FITTINGS_APART = 1.2
_LEAST_WINDOW = 0.4  # of the riser's section, where it opens into the fitting's hole


@dataclass(frozen=True)
class BackPorts(Ports):
    """Two fittings need more room than two risers, so each may lie further out than its riser.

    The riser then breaks into a chamber, which lies beyond the fitting's end.
    """

    where = "both in the back"
    heading = "Ports, in the back"

    riser_x: float
    x: float  # of their axes
    wall: float  # that holds the pressure round them

    @property
    def stronger(self) -> str:
        return f"a smaller {'hardware.port_size' if self.fitting else 'body.port_diameter'}"

    @property
    def _face(self) -> float:
        return self.fitting.size.face if self.fitting else self.diameter

    @property
    def in_the_back(self) -> tuple[tuple[complex, float], ...]:
        room = _FITTINGS_APART * self._face
        return tuple((complex(way * self.x, self.middle), room) for way in (-1, 1))

    @property
    def _taken(self) -> float:
        """The length of the hole that a fitting may fill."""
        return self.fitting.spot_depth + self.fitting.size.thread_depth if self.fitting else 0.0

    @property
    def _length(self) -> float:
        """The length of a fitting's hole, with its chamber."""
        if not self.fitting:
            return 0.0
        return max(self.fitting.length, self._taken + self.shop.up(self.diameter / 2))

    @property
    def window(self) -> float:
        """The share of a riser's section that lies over the hole under it."""
        if not self.fitting:
            return 1.0
        riser = shapely.Point(self.riser_x, 0).buffer(self.diameter / 2)
        hole = shapely.Point(self.x, 0).buffer(self.fitting.size.drill / 2)
        return float(riser.intersection(hole).area / riser.area)

    def _port(self, block: Block, side: str, way: int) -> Port:
        mouth = PortMouth("z", -1, complex(way * self.x, self.middle), block.underside_z)
        if self.fitting:
            hole = mouth.cylinder(self.fitting.size.drill, -self._length, 0)
            return Port(hole, side, mouth, spot_face=self.fitting.spot_face(mouth), is_blind=True)
        to_the_floor = block.floor_z - block.underside_z
        return Port(mouth.cylinder(self.throat, -to_the_floor, 0), side, mouth)

    def _beside_a_seat(self, recesses: FloorRecesses) -> float:
        return hypot(self.x, self.middle) - self.outside / 2 - recesses.seat_radius

    def least_floor(self, recesses: FloorRecesses, land: float) -> float:
        if not self.fitting:
            return 0.0
        over = recesses.groove_depth + land
        if self._beside_a_seat(recesses) < max(land, self.wall):
            over = max(over, recesses.seat_depth + max(land, self.wall))
        return self.shop.up(self._length + over)

    def least_half_width(self, land: float) -> float:
        beyond = max(self._face / 2 + FACE_MARGIN, self.outside / 2 + max(land, self.wall))
        return self.shop.up(self.x + beyond)

    def riser_z(self, block: Block) -> float:
        under_grooves = block.floor_z - self.shop.up(block.recesses.groove_depth + 0.5)
        if not self.fitting:
            return under_grooves
        return min(block.underside_z + self._taken + 0.5, under_grooves)

    def room_at(self, places: Array) -> Array:
        from_axis = np.abs(places.real) + 1j * places.imag - complex(self.x, self.middle)
        return np.abs(from_axis) - self._face / 2

    def stretches(self, block: Block) -> tuple[Stretch, ...]:
        floor = block.floor_z - block.underside_z
        if not self.fitting:
            return (Stretch(self.throat, floor),)
        return (
            Stretch(self.fitting.size.bore, self._taken + FITTING_LENGTH),
            Stretch(self.diameter * sqrt(self.window), floor - self._taken),
        )

    def _to_a_seat(self, block: Block) -> float:
        recesses = block.recesses
        if not recesses.seat_radius:
            return inf
        beside = self._beside_a_seat(recesses)
        under = block.floor_z - recesses.seat_depth - block.underside_z - self._length
        return max(beside, under) if self.fitting else beside

    def thinnest(self, block: Block) -> PortWall:
        radius = self.outside / 2
        walls = (2 * (self.x - radius), block.half_width - self.x - radius, self._to_a_seat(block))
        return PortWall(radius, min(walls))

    def walls(self, block: Block) -> Iterator[WallBetween]:
        smaller = f"Use {self.stronger}."
        yield WallBetween(2 * self.x - self.outside, "the two ports", smaller)
        yield WallBetween(self._to_a_seat(block), "a port and a bearing", smaller)
        if not self.fitting:
            return
        yield WallBetween(
            block.half_width - self.x - self._face / 2,
            "a port's spot face and the outside",
            "Raise body.wall.",
            LEAST_RIM / block.least_wall,
        )
        yield WallBetween(
            block.floor_z - block.recesses.groove_depth - block.underside_z - self._length,
            "a port's hole and the grooves in the floor",
            "Raise body.floor.",
        )

    def place_words(self, block: Block) -> str:
        return f"X ±{Size(self.x)}, Y {Size(self.middle):.3f}"


def back_ports(pair: Pair, diameter: float, fitting: Fitting | None, riser_x: float) -> BackPorts:
    x = riser_x
    if fitting:
        x = max(x, pair.shop.up(_FITTINGS_APART * fitting.size.face / 2))
    wall = pair.wall_round((fitting.size.outside if fitting else diameter) / 2)
    ports = BackPorts(pair.shop, pair.pocket, pair.hand, diameter, fitting, riser_x, x, wall)
    if fitting and ports.window < _LEAST_WINDOW:
        raise DesignError(
            f"body.port_face: two fittings of {fitting.label} need {Mm(2 * x)} between their "
            'axes, and this pump is too small for that. Use port_face = "sides", or a smaller '
            "hardware.port_size."
        )
    return ports
