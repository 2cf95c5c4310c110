"""Suns, planets and rings that can be put together and clear each other."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, cos, floor, pi, sin, tan
from typing import NamedTuple

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.gearbox.gears import DEDENDUM
from gearpump_cad.gearbox.pairs import LEAST_CONTACT_RATIO, THINNEST_TIP, pair_at, total_shift
from gearpump_cad.gearbox.profiles.ring import InternalPair, ring_round, ring_tip_thickness
from gearpump_cad.profiles.gear_pair import GearPair
from gearpump_cad.profiles.involute import deepest_dedendum
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.standards.cutting import END_MILLS
from gearpump_cad.standards.notation import Mm
from gearpump_cad.standards.series import at_most

PLANETS = Rule("planets", "the room for the planets", Mend.TEETH)
RING_INTERFERENCE = Rule("ring_interference", "the clearance in the ring gear", Mend.TEETH)

# K_γ, by which the worst planet carries more than its share. These are AGMA 6123's figures for the
# lowest level of accuracy, with no floating member. They are unconfirmed.
LOAD_SHARING = {3: 1.23, 4: 1.32, 5: 1.35}
LEAST_PLANET_GAP = 0.5  # modules between the tips of two planets
_SUN_TEETH = (*range(12, 25), 26, 28, 30, 33, 36, 40)
_FEWEST_PLANET_TEETH = 12
# Modules by which the centres are wider than standard, best first. Wider centres let sun and planet
# both be shifted.
_SPREADS = (0.5, 0.2, 0, 0.8)


class Counts(NamedTuple):
    sun: int
    planet: int
    ring: int
    planets: int

    @property
    def ratio(self) -> float:
        """Return 1 + z_ring / z_sun, which is Willis's equation for a fixed ring."""
        return 1 + self.ring / self.sun

    @property
    def can_be_assembled(self) -> bool:
        """Evenly spaced planets all find a space only if (z_sun + z_ring) / n is whole."""
        return (self.sun + self.ring) % self.planets == 0


@dataclass(frozen=True)
class GearSet:
    counts: Counts
    inner: GearPair  # the sun and a planet
    outer: InternalPair  # that planet and the ring

    @property
    def module(self) -> float:
        return self.inner.first.gear.module

    @property
    def planet_gap(self) -> float:
        """Return 2 a sin(π / n) − d_a, the room between the tips of two neighbouring planets."""
        return (
            2 * self.inner.center_distance * sin(pi / self.counts.planets)
            - 2 * self.inner.second.tip_radius
        )

    @property
    def cutter(self) -> float:
        """Return the largest stock end mill for all three roots.

        A rack's corner leaves a fillet at least as large.
        """
        sun = self.inner.first.gear
        half_tip = (deepest_dedendum(sun) - DEDENDUM) * tan(sun.pressure_angle)
        rack = min(
            sun.root_fillet, half_tip * cos(sun.pressure_angle) / (1 - sin(sun.pressure_angle))
        )
        return at_most(END_MILLS, 2 * self.module * min(rack, self.outer.second.root.fillet_radius))


def tooth_counts(ratio: float, tolerance: float) -> Iterator[Counts]:
    """Yield, for each sun and number of planets, the nearest ring that can be assembled."""
    for sun in _SUN_TEETH:
        rings = range(
            ceil(sun * (ratio / (1 + tolerance) - 1)),
            floor(sun * (ratio * (1 + tolerance) - 1)) + 1,
        )
        for planets in LOAD_SHARING:
            options = (Counts(sun, (ring - sun) // 2, ring, planets) for ring in rings)
            usable = [
                option
                for option in options
                if option.can_be_assembled and option.planet >= _FEWEST_PLANET_TEETH
            ]
            best = min(usable, key=lambda gear_set: abs(gear_set.ratio - ratio), default=None)
            if best and (sun + best.planet + 2 * _SPREADS[0]) * sin(pi / planets) > best.planet + 2:
                yield best


@lru_cache(maxsize=20_000)
def gear_set(counts: Counts, module: float, angle: float, printed: bool) -> GearSet | None:
    """Return the three gears with their shifts and backlash, or None if they would mesh poorly or
    interfere.
    """
    distances = (
        round(module * ((counts.sun + counts.planet) / 2 + spread), 9) for spread in _SPREADS
    )
    return next(
        filter(None, (_set_at(counts, module, distance, angle, printed) for distance in distances)),
        None,
    )


def _set_at(
    counts: Counts, module: float, distance: float, angle: float, printed: bool
) -> GearSet | None:
    if not (inner := pair_at(module, counts.sun, counts.planet, distance, angle, printed)):
        return None
    planet = inner.second.gear
    shift = round(
        planet.shift + total_shift(module, counts.ring - counts.planet, distance, angle), 6
    )
    spaces = InvoluteGear(counts.ring, module, angle, shift, thinning=-planet.thinning)
    if not (outer := ring_round(inner.second, spaces, distance)):
        return None
    found = GearSet(counts, inner, outer)
    ring = outer.second
    is_sound = (
        outer.contact_ratio >= LEAST_CONTACT_RATIO
        and min(outer.interference) >= 0
        and ring_tip_thickness(ring) >= THINNEST_TIP * module
        and found.planet_gap >= LEAST_PLANET_GAP * module
    )
    return found if is_sound else None


def planets_check(gears: GearSet, number: int) -> Check:
    counts = gears.counts
    gap = gears.planet_gap
    finding = (
        f"The tips of the {counts.planets} planets of stage {number} are {Mm(gap):z.2f} apart."
    )
    if counts.can_be_assembled:
        fault = "They would hit each other."
    else:
        fault = "They cannot all be put into mesh."
    is_unsound = gap < LEAST_PLANET_GAP * gears.module or not counts.can_be_assembled
    return PLANETS.judge(
        gap, "mm", finding, fail=is_unsound, fail_advice=f"{fault} Use another number of planets."
    )


def ring_interference_check(gears: GearSet, number: int) -> Check:
    """Judge the clearance between planet and ring.

    The gears go together along their axes, so interference from pushing a planet in sideways is not
    checked.
    """
    places = (
        "the ring's tips and the planets' fillets",
        "the planets' tips and the ring's fillets",
        "the tips of the ring and those of the planets",
    )
    room, place = min(zip(gears.outer.interference, places, strict=True))
    return RING_INTERFERENCE.judge(
        room,
        "mm",
        f"In stage {number}, the least room against interference is {Mm(room):z.3f}, between "
        f"{place}.",
        fail=room < 0,
        fail_advice="They would jam. Use other numbers of teeth.",
    )
