"""The plain bearings that a shaft can run in, each with the play that its catalogue or a small shop
gives it.
"""

from dataclasses import dataclass
from math import inf

from gearpump_cad.design.materials import Materials
from gearpump_cad.pump.bending import (
    Bending,
    bending_stiffness,
    between_bearings,
    cantilever,
    side_load,
)
from gearpump_cad.pump.pair import Pair
from gearpump_cad.standards.fits import Limits, grade, h_shaft
from gearpump_cad.standards.units import METRE_PER_SECOND

BEARING_NAMES = {
    "bush": "wrapped bush",
    "bronze": "bronze bush",
    "plastic": "plastic bush",
    "sintered": "sintered bush",
    "plain": "plain bore",
    "axle": "bore on a fixed axle",
}
JOURNAL_ROUGHNESS = 0.4  # Ra, in µm


@dataclass(frozen=True)
class Bearing:
    """One of the bearings that carry a rotor. Its play is on the diameter, at 20 °C."""

    kind: str  # a key of `BEARING_NAMES`
    diameter: float
    length: float
    least_play: float
    most_play: float
    bush: Limits | None = None  # its outside; only those of a bush that is made matter
    seat: Limits | None = None  # the bore that holds a bush or a fixed axle
    bought_for: Limits | None = None  # the journal that a bought bush needs
    roughness: float = 0.8  # the Ra of its bore, in µm
    grip: float = inf  # the least interference in the seat, at any temperature
    drilled: float = 0.0  # the bore of a turned bush, before it is finished in place
    material: str = "bronze"  # of a turned or a sintered bush

    @property
    def bush_diameter(self) -> float | None:
        return self.bush.nominal if self.bush else None

    @property
    def journal(self) -> Limits:
        return self.bought_for or h_shaft(6, self.diameter)

    @property
    def is_on_axle(self) -> bool:
        """Whether it is the bore of an idler, rather than a bearing in the floor or the cover."""
        return self.kind == "axle"

    @property
    def is_turned(self) -> bool:
        """Whether its bush is made, pressed in and then bored."""
        return self.kind in ("bronze", "plastic")

    @property
    def is_bonded(self) -> bool:
        """Whether its bush is bonded in.

        The cover's has a loose seat, and follows its shaft of plain rod.
        """
        return self.kind == "sintered"

    @property
    def count(self) -> int:
        """How many share one rotor's load."""
        return 1 if self.is_on_axle else 2

    @property
    def bore_diameter(self) -> float:
        """As it is modelled and milled: with the least play, so that metal is left for fitting
        it.
        """
        return self.diameter + self.least_play

    @property
    def seat_diameter(self) -> float:
        """The diameter of the bore in housing or cover, which holds a bush or the shaft itself."""
        return self.seat.modelled if self.seat else self.bore_diameter

    @property
    def needs_lapping(self) -> bool:
        """Whether its play must be held more closely than a boring head can hold it."""
        return self.most_play - self.least_play < grade(6, self.diameter) - 1e-9

    def bending(self, pair: Pair, pressure: float) -> Bending:
        """Return how the shaft bends. It is taken to rest on the middle of each bearing."""
        stiffness = bending_stiffness(
            self.diameter, pair.design.materials.of_shafts.elastic_modulus
        )
        width = pair.rotor.width
        if self.is_on_axle:
            return cantilever(side_load(pair, pressure), width, stiffness)
        return between_bearings(side_load(pair, pressure), width, width + self.length, stiffness)

    def offset_at_rotor(self, pair: Pair, cover_offset: float) -> float:
        """Return how far the rotor's upper edge moves when the cover's bearing is that far out of
        line. The bearing in a back plate can be out by as much.
        """
        width = pair.rotor.width
        in_the_floor = cover_offset if pair.has_back_plate else 0.0
        # the shaft may lean as far as the floor's bush lets it while the bond sets
        if self.is_bonded:
            return in_the_floor + self.most_play * width / self.length
        if self.is_on_axle:
            return in_the_floor
        return max(in_the_floor, cover_offset * (width + self.length / 2) / (width + self.length))

    def tilt(self, width: float, cover_offset: float) -> float:
        """Return the most by which a shaft leans between its two bearings, in radians.

            θ = (e + (c_max − c_min) / 2) / (b + l)

        The load pushes both journals to the same side, so only the difference of their plays c
        counts, with the cover's offset e. The rotor's width is b, and a bearing's length is l. A
        bonded bush follows its shaft.

        >>> Bearing("plain", 20, 20, 0.02, 0.04).tilt(width=20, cover_offset=0.01)
        0.0005
        """
        offset = 0.0 if self.is_bonded else cover_offset
        return (offset + (self.most_play - self.least_play) / 2) / (width + self.length)

    def rubbing_speed(self, speed: float) -> float:
        """Return the speed of the journal's surface in m/s, for the shaft's speed in rad/s."""
        return speed * self.diameter / 2 / METRE_PER_SECOND

    def lining(self, materials: Materials) -> str:
        """Return the material that the journal runs in, unless this is a bought bush."""
        if self.is_on_axle:
            return materials.rotor
        return self.material if self.bush else materials.housing

    def mean_pressure(self, rotor_load: float) -> float:
        """Return the load over the projected area, p = F / (d l), in MPa."""
        return rotor_load / self.count / (self.diameter * self.length)

    def warm_opening(self, materials: Materials, temperature_c: float) -> float:
        """Return how much the play grows from 20 °C to that temperature, in mm.

        It is negative if the play shrinks.
        """
        # A metal housing is stiffer than its bush, and a plastic one is far softer.
        bore = materials.rotor if self.is_on_axle else materials.housing
        if self.bush_diameter and materials.named(bore).is_plastic:
            bore = "steel" if self.kind == "bush" else self.material
        strains = [materials.strain(name, temperature_c) for name in (bore, materials.shaft)]
        opening = self.diameter * (strains[0] - strains[1])
        return opening - self._swelling(materials, temperature_c, strains[0])

    def _swelling(self, materials: Materials, temperature_c: float, of_the_seat: float) -> float:
        """Return how much a plastic bush's walls grow into its bore, on the diameter.

            Δ = (D − d) · (ε − ε_seat) · (1 + ν) / (1 − ν)

        D and d are its diameters, ε is its thermal strain and ν its Poisson's ratio. The seat keeps
        a thin wall from growing round and along it, so all of the growth goes inwards. That is
        Hooke's law for a layer on a rigid base.
        """
        if self.kind != "plastic" or not self.bush_diameter:
            return 0.0
        poisson = materials.named(self.material).poisson_ratio
        strain = materials.strain(self.material, temperature_c) - of_the_seat
        return (self.bush_diameter - self.diameter) * strain * (1 + poisson) / (1 - poisson)
