"""The pins on which the planets turn. Each is held in the carrier at one end."""

from dataclasses import dataclass
from math import pi

from gearpump_cad.analysis.checks import Check, Mend, Rule, rounded_up
from gearpump_cad.analysis.mechanics.load_factors import APPLICATION_FACTOR, OverhungShaft
from gearpump_cad.gearbox.pairs import is_printed
from gearpump_cad.standards.bushes import (
    BUSH_PRESSURE_LIMIT,
    BUSH_PV_LIMITS,
    BUSH_SPEED_LIMITS,
    wrapped_bush,
)
from gearpump_cad.standards.clearances import TOLERANCE_PRESETS
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Mpa, Mps, Rubbing
from gearpump_cad.standards.shafts import SHAFTS
from gearpump_cad.standards.units import METRE_PER_SECOND

PLANET_PINS = Rule("planet_pins", "the planets' pins", Mend.DUTY)

END_GAP = 0.3  # mm on each side of the planets
PIN_MATERIAL = "steel"
_SMALLEST_PIN = 3
_LEAST_PER_WIDTH = 0.6  # a thinner pin would let its planet tilt
_PLASTIC_PLAY = 0.01  # of the diameter, for warmth and swelling


@dataclass(frozen=True)
class Pin:
    """The force is that on the worst planet, in N. The speed, in rad/s, is the planet's against the
    carrier.
    """

    diameter: float
    width: float  # of the planet
    force: float
    speed: float
    material: str  # of the planet
    bush_length: float | None = None

    @property
    def bore(self) -> float:
        """The hole in the planet. In metal, its fit of H7 on the pin's f7 gives the play."""
        if self.bush_length and (bush := wrapped_bush(self.diameter)):
            return bush.outside
        if is_printed(self.material):
            return self.diameter + TOLERANCE_PRESETS["printing"]["bore_diameter"]
        if MATERIALS[self.material].is_plastic:
            play = rounded_up(_PLASTIC_PLAY * self.diameter, 2)
        else:
            play = 0
        return round(self.diameter + play, 2)

    @property
    def fit(self) -> str:
        if self.bush_length and (bush := wrapped_bush(self.diameter)):
            return bush.journal.name
        return fit_words("f7", self.diameter)

    @property
    def overhang(self) -> float:
        return self.width / 2 + END_GAP

    @property
    def as_shaft(self) -> OverhungShaft:
        return OverhungShaft(self.diameter, 0, self.overhang, meshes=2)

    def seat_pressure(self, depth: float) -> float:
        """Return the greatest pressure on the pin's hole in the carrier, in MPa: p = F (4 + 6 l /
        s) / (d s).

        The pin of diameter d is sunk to the depth s, and the force F acts l from the face. This is
        the handbooks' formula for a rigid pin that is held at one end.
        """
        return self.force * (4 + 6 * self.overhang / depth) / (self.diameter * depth)

    @property
    def holds(self) -> bool:
        return all(value <= limit for _, value, limit, _ in self._figures())

    def check(self, number: int) -> Check:
        what, value, limit, unit = max(self._figures(), key=lambda figure: figure[1] / figure[2])
        kind = {"MPa": Mpa, "MPa·m/s": Rubbing, "m/s": Mps}[unit]
        return PLANET_PINS.judge(
            value,
            unit,
            f"On the planets' pins of stage {number}, the {what} is about {kind(value):.3g}, "
            f"against a limit of {kind(limit).bare}.",
            fail=not self.holds,
            fail_advice="They would bend or seize. Use less power or speed, or a larger "
            "min_module.",
        )

    def _figures(self) -> list[tuple[str, float, float, str]]:
        """Return the pin's loads, each with its limit.

        No oil film is counted on. The bending stress is σ = 32 K_A F l / (π d³).
        """
        material = MATERIALS[self.material]
        rubbing = self.speed * self.diameter / 2 / METRE_PER_SECOND
        pressure = self.force / (self.diameter * (self.bush_length or self.width))
        bending = 32 * APPLICATION_FACTOR * self.force * self.overhang / (pi * self.diameter**3)
        most_pressure = material.bearing_limit
        most_pv = material.pv_limit
        fluid = "oil"
        if self.bush_length:
            # The bush passes its load on to the planet, and only metal leads its heat away.
            most_pressure = min(BUSH_PRESSURE_LIMIT, material.crush_limit)
            fluid = "water" if material.is_plastic else "oil"
            most_pv = BUSH_PV_LIMITS[fluid]
        return [
            ("bending stress", bending, MATERIALS[PIN_MATERIAL].bending_limit, "MPa"),
            ("pressure", pressure, most_pressure, "MPa"),
            ("pressure times the speed", pressure * rubbing, most_pv, "MPa·m/s"),
            ("rubbing speed", rubbing, BUSH_SPEED_LIMITS[fluid], "m/s"),
        ]


def pin_for(
    width: float, force: float, speed: float, material: str, largest_bore: float
) -> Pin | None:
    """Return the thinnest pin that holds.

    The planet runs straight on it if it can, and otherwise on a bush.
    """
    sizes = [
        size
        for size in SHAFTS
        if max(_SMALLEST_PIN, _LEAST_PER_WIDTH * width) <= size <= largest_bore
    ]
    plain = (Pin(size, width, force, speed, material) for size in sizes)
    bushed = (
        Pin(size, width, force, speed, material, length)
        for size in sizes
        if (length := _bush_in(size, width))
    )
    return next(
        (pin for pins in (plain, bushed) for pin in pins if pin.bore <= largest_bore and pin.holds),
        None,
    )


def _bush_in(diameter: float, width: float) -> float | None:
    bush = wrapped_bush(diameter)
    if bush:
        return max((length for length in bush.lengths if length <= width), default=None)
    return None
