"""The O-ring between two plates of the body, in an oval groove round the pocket."""

from dataclasses import dataclass, replace
from math import pi

from gearpump_cad.design.temperature import temperatures_of
from gearpump_cad.geometry.forms import Prism, stadium
from gearpump_cad.pump.pair import Pair
from gearpump_cad.standards.notation import Size, bought_sizes
from gearpump_cad.standards.seals import (
    DashRing,
    dash_ring,
    elastomer_for,
    o_ring_for,
)
from gearpump_cad.standards.series import at_least

_SECTION = 0.015  # of the pocket's bore, and 1 mm more
# These shares of the section are rules of thumb for a static face seal. They squeeze the ring by
# 25%, and it fills π / 4 / (1.35 × 0.75) = 78% of the groove.
_GROOVE_WIDTH = 1.35
_GROOVE_DEPTH = 0.75
# A ring's outside diameter, as a multiple of its groove's.
_USUAL_OVERSIZE = 1.02
_MOST_OVERSIZE = 1.03


@dataclass(frozen=True)
class ORing:
    section: float
    radius: float  # of the groove's centre line, about each axis
    center_distance: float
    elastomer: str
    sold: DashRing | None = None  # without one, it is a metric ring

    @property
    def words(self) -> str:
        if self.sold:
            sizes = f"{Size(self.sold.inside):.4g} × {Size(self.section):.1f}"
            return f"AS568-{self.sold.dash:03}, {sizes}"
        return bought_sizes(self.inside_diameter, self.section)

    @property
    def groove_width(self) -> float:
        return _GROOVE_WIDTH * self.section

    @property
    def groove_depth(self) -> float:
        return _GROOVE_DEPTH * self.section

    @property
    def length(self) -> float:
        """Return the length of the groove's centre line: two half circles and two straight
        sides.
        """
        return 2 * (pi * self.radius + self.center_distance)

    @property
    def inside_diameter(self) -> float:
        """Return the inside diameter of the stock ring that suits the groove."""
        return self.sold.inside if self.sold else o_ring_for(self.groove_diameter, self.section)

    @property
    def groove_diameter(self) -> float:
        """Return the diameter of a circle that is as long as the groove's outer wall."""
        return self.length / pi + self.groove_width

    @property
    def area(self) -> float:
        """Return the area that the pressure can reach, which ends at the groove's outer wall.

            A = π r² + 2 r a

        The wall has the radius r, and a is the centre distance. With r = 20 and a = 30 that is 400π
        + 1200:

        >>> round(ORing(section=2, radius=18.65, center_distance=30, elastomer="NBR").area, 1)
        2456.6
        """
        outer = self.radius + self.groove_width / 2
        return pi * outer**2 + 2 * outer * self.center_distance

    def band(self, width: float, face: float, way: int = 1) -> Prism:
        """Return a band of that width along the groove, which is cut up (1) or down from a face."""
        outer, inner = (
            stadium(0, 1j * self.center_distance, 2 * self.radius + side * width)
            for side in (1, -1)
        )
        low, high = sorted((face, face + way * self.groove_depth))
        return Prism(outer, low, high, island=inner)


def choose_o_ring(pair: Pair, land: float) -> ORing:
    body = pair.design.body
    pocket = pair.pocket
    shop = pair.shop
    wanted = _SECTION * pocket.bore_diameter + 1
    section = body.o_ring_section or at_least(shop.o_ring_sections, wanted)
    offset = body.o_ring_offset or shop.up(land + _GROOVE_WIDTH * section / 2)
    temperatures = temperatures_of(pair.design)
    stated = pair.design.materials.seals
    rubber = stated.upper() if stated else elastomer_for(min(temperatures), max(temperatures))
    o_ring = ORing(section, pocket.radius + offset, pocket.center_distance, rubber)
    if not (shop.is_inch and (sold := dash_ring(o_ring.groove_diameter, section))):
        return o_ring
    if sold.outside <= _MOST_OVERSIZE * o_ring.groove_diameter:
        return replace(o_ring, sold=sold)
    if body.o_ring_offset:
        return o_ring
    # Inch rings come in coarse steps, so the groove moves out to suit the ring.
    further = (sold.outside / _USUAL_OVERSIZE - o_ring.groove_diameter) / 2
    return replace(o_ring, radius=round(o_ring.radius + further, 2), sold=sold)
