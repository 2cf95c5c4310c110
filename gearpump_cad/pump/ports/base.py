"""What the rest of the body needs to know of its ports, wherever they lie."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.features import Port
from gearpump_cad.pump.pair import Pocket
from gearpump_cad.pump.ports.sizes import Fitting
from gearpump_cad.pump.wall_between import WallBetween
from gearpump_cad.standards.catalogue import Catalogue

FACE_MARGIN = 1.0  # mm from a spot face to the body's edge
LEAST_RIM = 0.5  # mm round a spot face, that the checks accept
FITTING_LENGTH = 20  # mm that a fitting or barb stands out
_THROAT = 0.98  # of the riser, so that the two meet in a clean edge


class Stretch(NamedTuple):
    """A length of a passage, as a round pipe."""

    diameter: float
    length: float


class PortWall(NamedTuple):
    radius: float
    thickness: float


class FloorRecesses(NamedTuple):
    """The largest sizes of what is cut into the floor."""

    seat_radius: float
    seat_depth: float
    groove_depth: float


class Block(NamedTuple):
    """All of the body that lies under the cover."""

    half_width: float
    underside_z: float
    floor_z: float
    top_z: float
    recesses: FloorRecesses
    least_wall: float


@dataclass(frozen=True)
class Ports(ABC):
    """The inlet and the outlet, which mirror each other across the line of centres."""

    where: ClassVar[str]  # as in "G1/4, one in each side"
    heading: ClassVar[str]  # of their rows on a drawing

    shop: Catalogue
    pocket: Pocket
    hand: int
    diameter: float
    fitting: Fitting | None
    riser_x: float | None  # without risers, the ports open through the pocket's wall

    @property
    def outside(self) -> float:
        """The diameter over the thread, or that of a plain hole."""
        return self.fitting.size.outside if self.fitting else self.diameter

    @property
    def middle(self) -> float:
        """The Y of both ports."""
        return self.pocket.center_distance / 2

    @property
    def throat(self) -> float:
        """The diameter of a hole that is drilled into a riser."""
        most = self.fitting.size.drill - 0.5 if self.fitting else self.diameter
        return self.shop.drill_near(min(_THROAT * self.diameter, most))

    @property
    def stated_depth(self) -> float | None:
        """The `hardware.port_depth` that gives these ports, if they have one."""
        return None

    @property
    def in_the_back(self) -> tuple[tuple[complex, float], ...]:
        """The place and the diameter of all that the nuts must keep clear of."""
        return ()

    def features(self, block: Block) -> tuple[Port, ...]:
        """Return the port on −X, and then that on +X."""
        return tuple(
            self._port(block, "outlet" if way == self.hand else "inlet", way) for way in (-1, 1)
        )

    @abstractmethod
    def _port(self, block: Block, side: str, way: int) -> Port: ...

    @abstractmethod
    def least_floor(self, recesses: FloorRecesses, land: float) -> float:
        """Return the thickness that they need under the pocket."""

    @abstractmethod
    def least_half_width(self, land: float) -> float: ...

    @abstractmethod
    def riser_z(self, block: Block) -> float:
        """Return the height of a riser's bottom, which lies under any groove that leads to it."""

    @abstractmethod
    def room_at(self, places: Array) -> Array:
        """Return the distance from each place in the plan to the nearer port."""

    @abstractmethod
    def stretches(self, block: Block) -> tuple[Stretch, ...]:
        """Return the way from the outside to the mesh."""

    @abstractmethod
    def thinnest(self, block: Block) -> PortWall:
        """Return a port, with the thinnest metal round it."""

    @abstractmethod
    def walls(self, block: Block) -> Iterator[WallBetween]: ...

    @abstractmethod
    def place_words(self, block: Block) -> str:
        """Return where they lie, for a drawing."""

    @property
    @abstractmethod
    def stronger(self) -> str:
        """The change that puts more metal round them."""
