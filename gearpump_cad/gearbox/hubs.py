"""How a gear or a carrier is held on its shaft.

The pump's own fixings give the holes and the stresses.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from math import hypot, inf, sqrt
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.mechanics.hubs import HUB, SLIP_SAFETY
from gearpump_cad.analysis.mechanics.load_factors import OverhungShaft
from gearpump_cad.design.materials import Materials, OwnMaterial
from gearpump_cad.pump.fixings import FIXINGS, fixing_named
from gearpump_cad.pump.fixings.fixing import (
    Fixing,
    HubSizes,
    Load,
    Stress,
    face_pressure_limit,
    torsion_stress,
)
from gearpump_cad.pump.press_fit import PressFit
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.keys import SMALLEST_KEYED_SHAFT
from gearpump_cad.standards.materials import MATERIALS, Material
from gearpump_cad.standards.notation import Mpa, Newtons, Nm, Size
from gearpump_cad.standards.shafts import SHAFTS
from gearpump_cad.standards.units import NEWTON_METRE

SIDE_LOAD = Rule("side_load", "the side load on a shaft", Mend.BEARINGS)

NO_BORE = "one-piece"
# The fixings to choose from. One that takes more work must allow a shaft that is thinner by this
# factor.
_EFFORT = {"round-key": 1.0, "hex": 1.45, "key": 2.2}
_LONG_CUTTER_EFFORT = 2
_SMALLEST_SHAFT = 4
_DEEPEST_DRILLING = 15  # diameters, which is about the flute of a small drill of the long series
_LARGEST_WITH_A_FLAT = 8  # motors' shafts above it have keys
_WARMEST = 60  # °C, at which a press fit must still hold
_BEARING_SPAN = 4  # shaft diameters; a gear's face lies one diameter from the nearer bearing


@dataclass(frozen=True)
class ShaftEnd:
    """The shaft on which a stage's input or output sits.

    What is left out is chosen to suit the torque.
    """

    diameter: float | None = None
    fixing: str | None = None
    flat_depth: float | None = None
    key_width: float | None = None  # of an inch key
    length: float = inf  # over which a hub can bear
    material: str = "steel"
    own: tuple[OwnMaterial, ...] = ()  # the materials that the pump's design defines
    owner: str = ""  # "pump" or "motor", if the shaft exists already
    easy_side_load: float = inf  # N that its bearings can take besides their own load

    @property
    def made_of(self) -> Material:
        return _materials("steel", self.material, self.own).of_shafts

    @property
    def is_stated(self) -> bool:
        return bool(self.diameter or self.fixing) and self.fixing != NO_BORE


class Ends(NamedTuple):
    input: ShaftEnd = ShaftEnd()
    output: ShaftEnd = ShaftEnd()


class HubSeat(NamedTuple):
    """The part into which a hub is cut, and its load in N·mm and N."""

    torque: float
    side_load: float
    material: str
    width: float
    root_radius: float
    largest_bore: float  # within which the whole hole must stay
    module: float | None = None


@dataclass(frozen=True)
class GearHub:
    end: ShaftEnd
    seat: HubSeat
    fixing_name: str
    fixing: Fixing

    @property
    def diameter(self) -> float:
        return self.fixing.diameter

    @property
    def overhung_shaft(self) -> OverhungShaft:
        return overhung_shaft(self.diameter, self.seat.width)

    @property
    def materials(self) -> Materials:
        return _materials(self.seat.material, self.end.material, self.end.own)

    @property
    def words(self) -> str:
        return (
            f"{self.fixing.size_words(f'{self.diameter:g}')}, {self.fixing_name.replace('-', ' ')}"
        )

    @property
    def holds(self) -> bool:
        return all(stress.value <= stress.limit for stress in self._stresses()) and not self._misfit

    def check(self, part: str) -> Check:
        """Judge the hub. `part` completes the sentence "The ... has a bore"."""
        what, value, limit, _ = self._worst
        reach = self.fixing.drill_reach(self.seat.root_radius)
        return HUB.judge(
            value,
            "MPa",
            f"The {part} carries {Nm(self.seat.torque / NEWTON_METRE):.3g} through its bore "
            f"({self.words}). "
            + (
                self._misfit
                or (
                    f"The {what} is about {Mpa(value):.0f}, against a limit of "
                    f"{Mpa(limit).bare:.0f}."
                )
            ),
            fail=not self.holds,
            fail_advice="Use another bore or fixing, or a stronger material.",
            warn=reach > _DEEPEST_DRILLING,
            warn_advice=f"No stock drill reaches the {reach:.0f} diameters that the pin needs. "
            'Use "round-key".',
        )

    def side_load_check(self, part: str) -> Check:
        load = self.seat.side_load
        most = self.end.easy_side_load
        return SIDE_LOAD.judge(
            load,
            "N",
            f"The {part} pushes the {self.end.owner}'s shaft sideways with {Newtons(load):.3g}.",
            warn=load > most,
            warn_advice=f"The {self.end.owner}'s rating does not count that, and its bearings can "
            f"spare about {Newtons(most):.3g}. Give the gear a bearing of its own, or use a "
            "planetary stage.",
        )

    @cached_property
    def _load(self) -> Load:
        seat = self.seat
        materials = self.materials
        fit = PressFit(
            self.diameter, self.fixing.interference, seat.root_radius, materials, (_WARMEST,)
        )
        wall = seat.root_radius - _hole_radius(self.fixing)
        width = min(seat.width, self.end.length)
        return Load(
            seat.torque, width, seat.root_radius, wall, materials, fit if fit.interference else None
        )

    @cached_property
    def _misfit(self) -> str:
        """Return why it cannot be made or would slip, or nothing."""
        seat = self.seat
        if 2 * _hole_radius(self.fixing) > seat.largest_bore:
            return f"The hole must stay within Ø{Size(seat.largest_bore):.3g}, and it does not."
        keyseat = None if self.end.owner else self.fixing.keyseat(seat.width)
        if keyseat and seat.width < keyseat.narrowest_hub:
            return "The hub is too short for that key."
        if (grip := self.fixing.slip_torque(self._load)) is None:
            return ""
        if MATERIALS[seat.material].is_plastic or grip < SLIP_SAFETY * seat.torque:
            return "The press fit would slip."
        return ""

    @cached_property
    def _worst(self) -> Stress:
        return max(self._stresses(), key=lambda stress: stress.value / stress.limit)

    def _stresses(self) -> Iterator[Stress]:
        """Yield the stresses at the hub.

        The shaft has von Mises's stress σ = √(M² + 0.75 T²) / W. The moment M is that of an
        overhung gear.
        """
        seat = self.seat
        moment = hypot(seat.side_load * self.overhung_shaft.overhang, sqrt(0.75) * seat.torque)
        shaft_limit = self.end.made_of.bending_limit
        yield Stress("stress in the shaft", moment / self.fixing.section_modulus, shaft_limit, "")
        load = self._load
        yield from self.fixing.stresses(load)
        if (pressure := self.fixing.key_pressure(seat.torque, load.width)) is not None:
            yield Stress(
                "key's pressure",
                pressure,
                min(map(face_pressure_limit, (MATERIALS[seat.material], self.end.made_of))),
                "",
            )
        if load.press_fit and load.wall > 0:
            limit = MATERIALS[seat.material].bending_limit
            yield Stress("stress of the press fit", load.press_fit.hoop_stress, limit, "")


def overhung_shaft(diameter: float, width: float) -> OverhungShaft:
    return OverhungShaft(diameter, _BEARING_SPAN * diameter, diameter + width / 2)


def usual_fixing(diameter: float) -> str:
    """Return what a bought shaft of that size usually has."""
    return "key" if diameter > _LARGEST_WITH_A_FLAT else "flat"


def thinnest_shaft(torque: float, end: ShaftEnd) -> float:
    """Return the diameter that carries the torque, before any bending or keyseat."""
    return max(
        (torsion_stress(torque, 1) / end.made_of.bending_limit) ** (1 / 3),
        _SMALLEST_SHAFT,
    )


def smallest_bore(fixing: str) -> float:
    return SMALLEST_KEYED_SHAFT if fixing == "key" else FIXINGS[fixing].smallest_bore


@lru_cache(maxsize=20_000)
def hub_for(end: ShaftEnd, seat: HubSeat, *, thickest: bool = False) -> GearHub | None:
    """Return the hub for a shaft whose diameter is stated, whether it holds or not.

    Otherwise return that of the thinnest shaft that holds, or of the `thickest`, or None if no
    shaft does. A hole that is easy to make is preferred.
    """
    if end.fixing == NO_BORE:
        return None
    if end.diameter:
        return _hub(end, seat, end.fixing or usual_fixing(end.diameter), end.diameter)
    thinnest = thinnest_shaft(seat.torque, end)
    sizes = [size for size in SHAFTS if thinnest <= size <= seat.largest_bore]
    power = -1 if thickest else 1

    def cost(hub: GearHub) -> float:
        return _effort(hub) * hub.diameter**power

    found: list[GearHub] = []
    for name in (end.fixing,) if end.fixing else _EFFORT:
        to_beat = min(map(cost, found), default=inf)
        trials = (
            _hub(end, seat, name, size)
            for size in sizes[::power]
            if size >= smallest_bore(name) and _EFFORT.get(name, 1) * size**power < to_beat
        )
        found += islice((hub for hub in trials if hub.holds), 1 if thickest else 2)
    return min(found, key=cost, default=None)


def _effort(hub: GearHub) -> float:
    is_stiff = hub.seat.width <= CUTTER_REACH * hub.fixing.largest_cutter
    return _EFFORT.get(hub.fixing_name, 1) * (1 if is_stiff else _LONG_CUTTER_EFFORT)


def _hub(end: ShaftEnd, seat: HubSeat, name: str, diameter: float) -> GearHub:
    module = seat.module if name == "cross-pin" else None
    return GearHub(
        end, seat, name, _fixing(name, diameter, seat.width, end.flat_depth, module, end.key_width)
    )


@lru_cache(maxsize=20_000)
def _fixing(
    name: str,
    diameter: float,
    width: float,
    flat_depth: float | None,
    module: float | None,
    key_width: float | None,
) -> Fixing:
    return fixing_named(
        name, HubSizes(diameter, width, module, key_width=key_width, flat_depth=flat_depth)
    )


@lru_cache(maxsize=2000)
def _hole_radius(fixing: Fixing) -> float:
    return max(float(np.abs(piece.points).max()) for piece in fixing.hole((0.0,)))


@lru_cache(maxsize=100)
def _materials(hub: str, shaft: str, own: tuple[OwnMaterial, ...]) -> Materials:
    return Materials(rotor=hub, shaft=shaft, own=own)
