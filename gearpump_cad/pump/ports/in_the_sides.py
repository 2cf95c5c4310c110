"""Ports that run along X, one in each side of the body."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.features import Port, PortMouth
from gearpump_cad.pump.o_ring import ORing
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
from gearpump_cad.standards.notation import Size


@dataclass(frozen=True)
class SidePorts(Ports):
    """A thread is too large for the pocket's depth, so it lies lower, and a riser joins them.

    In a body of plates, even a plain port does: it lies in the back plate.
    """

    where = "one in each side"
    heading = "Ports, both sides"

    depth: float  # of their axis, under the housing's top face
    o_ring: ORing | None  # in the back plate's face, if they pass under it

    @property
    def stated_depth(self) -> float:
        return self.depth

    @property
    def stronger(self) -> str:
        if self.fitting:
            return "a greater hardware.port_depth and body.floor, a smaller port_size"
        return "a smaller body.port_diameter"

    @property
    def _over(self) -> float:
        """From their axis up to the face of the part that they are in."""
        return self.depth - (self.pocket.depth if self.o_ring else 0)

    def _under(self, block: Block) -> float:
        return block.top_z - self.depth - block.underside_z

    def _port(self, block: Block, side: str, way: int) -> Port:
        axis = complex(self.middle, block.top_z - self.depth)
        mouth = PortMouth("x", way, axis, way * block.half_width)
        if self.riser_x is None:
            return Port(mouth.cylinder(self.diameter, -block.half_width, 0), side, mouth)
        throat = mouth.cylinder(self.throat, self.riser_x - block.half_width, 0)
        if not self.fitting:
            return Port(throat, side, mouth)
        hole = mouth.cylinder(self.fitting.size.drill, -self.fitting.length, 0)
        return Port(hole, side, mouth, throat, self.fitting.spot_face(mouth))

    def least_floor(self, recesses: FloorRecesses, land: float) -> float:
        """There is as much metal under a port as over it."""
        if self.riser_x is None:
            return 0.0
        return self.shop.up(self.depth + self._over - self.pocket.depth)

    def least_half_width(self, land: float) -> float:
        if not self.fitting:
            return 0.0
        return self.shop.up(self.pocket.radius + land + self.fitting.length)

    def riser_z(self, block: Block) -> float:
        under_grooves = self.pocket.depth + block.recesses.groove_depth
        return block.top_z - self.shop.up(max(self.depth + self.throat / 2, under_grooves) + 0.25)

    def room_at(self, places: Array) -> Array:
        return np.abs(places.imag - self.middle) - self.outside / 2

    def stretches(self, block: Block) -> tuple[Stretch, ...]:
        if self.riser_x is None:
            return (Stretch(self.diameter, block.half_width - self.pocket.cusp),)
        rise = max(self.depth - self.pocket.depth, 0)
        if not self.fitting:
            return (Stretch(self.throat, block.half_width - self.riser_x + rise),)
        return (
            Stretch(self.fitting.size.bore, self.fitting.length + FITTING_LENGTH),
            Stretch(self.throat, block.half_width - self.fitting.length - self.riser_x + rise),
        )

    def thinnest(self, block: Block) -> PortWall:
        radius = self.outside / 2
        if self.riser_x is None:
            return PortWall(radius, self.pocket.depth / 2 - radius)
        over = self._over - (self.o_ring.groove_depth if self.o_ring else 0)
        return PortWall(radius, min(over, self._under(block)) - radius)

    def walls(self, block: Block) -> Iterator[WallBetween]:
        if self.riser_x is None:
            yield WallBetween(
                (self.pocket.depth - self.diameter) / 2,
                "a port and the housing's top face",
                "Reduce body.port_diameter.",
                min(1, 0.1 * self.pocket.depth / block.least_wall),
            )
            return
        part = "back plate" if self.o_ring else "housing"
        hole = "a port's thread" if self.fitting else "a port"
        lower = "Raise hardware.port_depth."
        for room, edge, remedy in (
            (self._over, "top face", lower),
            (self._under(block), "underside", "Raise body.floor."),
        ):
            yield WallBetween(room - self.outside / 2, f"{hole} and the {part}'s {edge}", remedy)
            if self.fitting:
                yield WallBetween(
                    room - self.fitting.size.face / 2,
                    f"a port's spot face and the {part}'s {edge}",
                    remedy,
                    LEAST_RIM / block.least_wall,
                )
        if self.o_ring:
            room = self._over - self.o_ring.groove_depth - self.outside / 2
            yield WallBetween(room, f"{hole} and the O-ring groove", lower)
        yield WallBetween(
            self.riser_z(block) - block.underside_z,
            f"a port's riser and the {part}'s underside",
            "Raise body.floor.",
        )

    def place_words(self, block: Block) -> str:
        return f"Y {Size(self.middle):.3f}, {Size(self._over):.3f} below the top"


def side_ports(
    pair: Pair,
    diameter: float,
    fitting: Fitting | None,
    riser_x: float | None,
    o_ring: ORing,
    land: float,
) -> SidePorts:
    pocket = pair.pocket
    radius = (fitting.size.outside if fitting else diameter) / 2
    over = radius + pair.wall_round(radius)
    if pair.has_back_plate:
        over = max(over, radius + land) + o_ring.groove_depth
    if fitting:
        over = max(over, fitting.size.face / 2 + FACE_MARGIN)

    if pair.design.hardware and pair.design.hardware.port_depth:
        depth = pair.design.hardware.port_depth
    elif pair.has_back_plate:
        depth = round(pocket.depth + pair.shop.up(over), 6)
    elif fitting:
        depth = pair.shop.up(max(over, pocket.depth / 2))
    else:
        depth = pocket.open_depth / 2
    passed_under = o_ring if pair.has_back_plate else None
    return SidePorts(pair.shop, pocket, pair.hand, diameter, fitting, riser_x, depth, passed_under)
