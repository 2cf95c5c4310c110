"""The sizes of the body, and where everything in it goes.

The rotors run from z = 0 to their width. If the driver turns anticlockwise, as seen from the
cover, the inlet is on −X. Otherwise it is on +X.
"""

from dataclasses import dataclass
from typing import NamedTuple

from gearpump_cad.pump.bearing_seat import Seat
from gearpump_cad.pump.bolting import Bolting
from gearpump_cad.pump.dowels import Dowels
from gearpump_cad.pump.hardware import HardwareSizes
from gearpump_cad.pump.o_ring import ORing
from gearpump_cad.pump.pair import Pocket
from gearpump_cad.pump.ports.base import Block, FloorRecesses, Ports
from gearpump_cad.pump.relief.grooves import ReliefGroove
from gearpump_cad.pump.vessel import SupportedPlate
from gearpump_cad.standards.catalogue import Catalogue


class Holes(NamedTuple):
    """For mounting.

    Blind ones are tapped in the cover's top; others go through all that is in their way.
    """

    places: tuple[complex, ...]
    diameter: float
    screw: float
    depth: float | None = None


@dataclass(frozen=True)
class Layout:
    shop: Catalogue
    pocket: Pocket
    floor_z: float
    wall: float
    half_width: float  # of the block, along X
    floor: float
    cover_thickness: float
    least_wall: float  # that the checks accept
    has_back_plate: bool
    ports: Ports
    bolting: Bolting
    dowels: Dowels
    o_ring: ORing
    seats: dict[str, Seat]  # under the name of each side; empty if the rotors have no bore
    cover_slack: float  # of each seat in the cover
    floor_grooves: tuple[ReliefGroove, ...]
    cover_grooves: tuple[ReliefGroove, ...]
    floor_plate: SupportedPlate
    cover_plate: SupportedPlate
    hardware: HardwareSizes | None
    mount: Holes | None

    @property
    def axes(self) -> tuple[complex, complex]:
        return 0j, 1j * self.pocket.center_distance

    @property
    def half_length(self) -> float:
        """How far the block reaches beyond each axis, along Y."""
        return self.pocket.radius + self.wall

    @property
    def underside_z(self) -> float:
        return self.floor_z - self.floor

    @property
    def top_z(self) -> float:
        """The height of the housing's top face."""
        return self.floor_z + self.pocket.open_depth

    @property
    def cover_z(self) -> float:
        """The height of the cover's sealing face."""
        return self.floor_z + self.pocket.height

    @property
    def cover_top_z(self) -> float:
        return self.cover_z + self.cover_thickness

    @property
    def outer_z(self) -> float:
        """Where the drive shaft comes out: the cover's top, or its pilot's."""
        return self.cover_top_z + (
            self.hardware.face.pilot_height if self.hardware and self.hardware.face else 0
        )

    @property
    def hand(self) -> int:
        return self.ports.hand

    @property
    def port_diameter(self) -> float:
        return self.ports.diameter

    @property
    def block(self) -> Block:
        grooves = [groove.depth for groove in self.floor_grooves]
        recesses = recesses_in_the_floor(self.seats, self.hardware, max(grooves, default=0))
        return Block(
            self.half_width, self.underside_z, self.floor_z, self.top_z, recesses, self.least_wall
        )

    @property
    def bore_depth(self) -> float:
        """The depth of the bearings' bores, which is the same in floor and cover."""
        return self.seats["driver"].depth if self.seats else 0.0

    @property
    def cover_seats(self) -> dict[str, Seat]:
        """A fixed axle ends under the cover, so it has no seat there."""
        return {
            side: seat._replace(slack=self.cover_slack)
            for side, seat in self.seats.items()
            if not seat.bearing.is_on_axle
        }

    def grooves_facing(self, way: int) -> tuple[ReliefGroove, ...]:
        """Return the relief grooves of the face that looks up (1) or down (−1)."""
        return self.floor_grooves if way > 0 else self.cover_grooves

    @property
    def outside(self) -> tuple[float, float, float]:
        """The sizes of the block with its cover, along X, Y and Z."""
        length = 2 * self.half_length + self.pocket.center_distance
        return 2 * self.half_width, length, self.cover_top_z - self.underside_z


def recesses_in_the_floor(
    seats: dict[str, Seat], hardware: HardwareSizes | None, relief_depth: float
) -> FloorRecesses:
    return FloorRecesses(
        seat_radius=max((seat.diameter / 2 for seat in seats.values()), default=0),
        seat_depth=max((seat.depth for seat in seats.values()), default=0),
        groove_depth=max(relief_depth, hardware.drain_depth if hardware else 0),
    )


def vessel_radius(pocket: Pocket) -> float:
    """Return the radius for which the walls are rated.

    The walls are rated as a tube round the whole pocket, with no help from floor or cover.
    """
    return pocket.radius + pocket.center_distance / 2
