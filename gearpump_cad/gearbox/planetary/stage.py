"""A planetary stage: the sun is the input, the ring is fixed, and the carrier is the output."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import ceil, floor, inf, pi
from typing import Self

from gearpump_cad.analysis.checks import Check
from gearpump_cad.analysis.hydraulics.friction import TOOTH_FRICTION
from gearpump_cad.analysis.mechanics.load_factors import MIDWAY
from gearpump_cad.analysis.workshop.machining import REACH
from gearpump_cad.gearbox.gaps import ring_gap
from gearpump_cad.gearbox.gears import (
    REVERSED_BENDING,
    Gear,
    LoadedMesh,
    Place,
    PlainPart,
    largest_bore,
    seat_in,
)
from gearpump_cad.gearbox.hubs import GearHub, ShaftEnd, hub_for
from gearpump_cad.gearbox.pairs import STOCK_MODULES, is_printed
from gearpump_cad.gearbox.planetary.carrier import Carrier, carrier_for
from gearpump_cad.gearbox.planetary.flange import SOLID_RING, Flange, flange_for, motor_plate
from gearpump_cad.gearbox.planetary.gear_sets import (
    LOAD_SHARING,
    Counts,
    GearSet,
    gear_set,
    planets_check,
    ring_interference_check,
    tooth_counts,
)
from gearpump_cad.gearbox.planetary.pins import Pin, pin_for
from gearpump_cad.gearbox.profiles.ring import ring_outline
from gearpump_cad.gearbox.stage import (
    LARGEST_CENTER_DISTANCE,
    MOST_PITCH_SPEED,
    NEARLY,
    Requirements,
    Stage,
    StageFigures,
)
from gearpump_cad.geometry.extrusion import Extrusion, disc
from gearpump_cad.pump.film import RUBBING_FRICTION
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.gap import gap_of_unequal
from gearpump_cad.standards.cutting import CUTTER_REACH, end_mill_lengths
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.motors import MountingFace
from gearpump_cad.standards.notation import Mm, Size

_NARROWEST = 4  # mm
_THINNEST = 1.5
_LEAST_MODULES_WIDE = 3
_MOST_MODULES_WIDE = 14
# diameters that a small cutter with a relieved neck reaches, with room for its holder
_LONG_NECK = 13
_WIDTH_EXPONENT = 0.15  # how much each counts in a stage's size
_PLANET_WEIGHT = 0.03  # how much each counts in a stage's size


@dataclass(frozen=True)
class PlanetaryFigures(StageFigures):
    """Tuples are of sun, planet and ring. The ring's shift has the sign that ISO 21771 gives it."""

    planets: int
    contact_ratios: tuple[float, float]  # of the sun's mesh and of the ring's
    load_sharing: float
    pin_diameter: float
    bush_length: float | None
    pin_loss: float  # as a share of the power
    outside_diameter: float
    bolt_circle: float
    bolts: int
    bolt_size: float
    cutter_diameter: float | None


@dataclass(frozen=True)
class RingGear(Gear):
    flange: Flange = field(kw_only=True)

    @property
    def outside_diameter(self) -> float:
        return self.flange.outside

    @property
    def volume(self) -> float:
        return pi * self.outside_diameter**2 / 4 * self.width - super().volume

    @cached_property
    def geometry(self) -> Extrusion:
        blank = disc(self.outside_diameter, self.width, self.flange.holes, self.flange.bolt.hole)
        return replace(blank, toothed_bore=ring_outline(self.teeth))


@dataclass(frozen=True)
class PlanetaryStage(Stage):
    gear_set: GearSet
    width: float
    face: MountingFace | None = None  # of the motor that is bolted to it
    shared_flange: Flange | None = None  # of two stages

    kind = "planetary"
    part_names = (
        "sun",
        "planet",
        "ring",
        "carrier",
        "retainer",
        "pin",
        "bush",
        "motor_plate",
        "assembly",
    )
    least_ratio = 2.7
    most_ratio = 10
    splits = (1.05, 1.3)
    least_module = min(STOCK_MODULES)
    notes = (
        "The worst of 3, 4 or 5 planets is taken to carry "
        f"{', '.join(map(str, LOAD_SHARING.values()))} times its share. "
        f"A planet's teeth bend both ways, so their root limit is {REVERSED_BENDING} of the "
        "others'.",
        "The sun and the carrier have no bearings of their own. "
        "Their shafts must hold them in line with the ring.",
        "The efficiency counts the sliding of the teeth and the rubbing of the planets on their "
        "pins. The planets' centrifugal force is left out.",
    )

    @classmethod
    def candidates(
        cls, torque: float, speed: float, ratio: float, tolerance: float, required: Requirements
    ) -> Iterator[Self]:
        """Yield the smallest module and width that hold, for each set of tooth counts that could be
        the best.
        """
        smallest = inf
        for counts in tooth_counts(ratio, tolerance):
            if found := cls._smallest(torque, speed, counts, required, NEARLY * smallest):
                smallest = min(smallest, found.size)
                yield found

    @classmethod
    def _smallest(
        cls, torque: float, speed: float, counts: Counts, required: Requirements, to_beat: float
    ) -> Self | None:
        widest = partial(cls._widest, torque, speed, counts, required)
        rolling = speed * (1 - 1 / counts.ratio) * counts.sun / 2
        largest = min(MOST_PITCH_SPEED / rolling, 2 * LARGEST_CENTER_DISTANCE / counts.ring)
        modules = [
            module
            for module in STOCK_MODULES
            if required.least_module <= module <= largest
            and _size(counts, module, _narrowest(module)) < to_beat
        ]
        # Most sets are too weak even at the largest module that could still win.
        if not modules or ((last := widest(modules[-1])) and not last._could_hold):
            return None
        first = bisect_left(
            modules, True, key=lambda module: bool((one := widest(module)) and one._could_hold)
        )
        for stage in filter(None, map(widest, modules[first:])):
            if required.ring_takes_face and not stage.flange.face:
                break
            if stage.holds:
                return stage.narrowed(_widths(stage.gear_set, required))
        return None

    @classmethod
    def _widest(
        cls, torque: float, speed: float, counts: Counts, required: Requirements, module: float
    ) -> Self | None:
        gears = gear_set(counts, module, required.pressure_angle, is_printed(required.material))
        if not (gears and (widths := _widths(gears, required))):
            return None
        return cls(
            torque, speed, required.material, gears, widths[-1], required.face, ends=required.ends
        )

    @classmethod
    def joined(cls, stages: list[Self]) -> list[Self]:
        """Give two rings one bolt pattern, and give the first carrier the bore of the second sun if
        that holds.
        """
        if len(stages) < 2:
            return stages
        first, second = stages
        sizes = (
            (stage.gear_set.outer.second.root_radius, stage.gear_set.module) for stage in stages
        )
        root, module = max(sizes, key=lambda size: size[0] + SOLID_RING * size[1])
        flange = flange_for(root, module, second._ring_torque, second.material, first.face)
        if hub := second.input_hub:
            on_one_shaft = replace(
                first, ends=first.ends._replace(output=ShaftEnd(hub.diameter, hub.fixing_name))
            )
            first = on_one_shaft if on_one_shaft.holds else first
        return [
            replace(first, shared_flange=flange),
            replace(second, shared_flange=flange, face=None),
        ]

    @property
    def ratio(self) -> float:
        return self.gear_set.counts.ratio

    @cached_property
    def pin(self) -> Pin | None:
        """The pins carry the output's torque on the radius a."""
        counts = self.gear_set.counts
        planet = self.gear_set.inner.second
        force = self._worst_share * self.torque * self.ratio / self.center_distance
        speed = self._rolling_speed * counts.sun / counts.planet
        return pin_for(self.width, force, speed, self.material, largest_bore(planet))

    @cached_property
    def carrier(self) -> Carrier | None:
        if self.pin:
            return carrier_for(self.gear_set, self.pin, self.torque * self.ratio, self.ends.output)
        return None

    @cached_property
    def flange(self) -> Flange:
        ring = self.gear_set.outer.second
        return self.shared_flange or flange_for(
            ring.root_radius, ring.gear.module, self._ring_torque, self.material, self.face
        )

    @cached_property
    def input_hub(self) -> GearHub | None:
        """The planets' forces on the sun cancel."""
        return hub_for(
            self.ends.input,
            seat_in(self.gear_set.inner.first, self.width, self.material, self.torque, 0),
        )

    @property
    def output_hub(self) -> GearHub | None:
        return self.carrier.hub if self.carrier else None

    @property
    def output_name(self) -> str:
        return "carrier"

    @cached_property
    def meshes(self) -> tuple[LoadedMesh, LoadedMesh]:
        """Both are rated as seen from the carrier, under the load of the worst planet."""
        gears = self.gear_set
        material = MATERIALS[self.material]
        shaft = self.pin.as_shaft if self.pin else MIDWAY
        torque = self._worst_share * self.torque
        speed = self._rolling_speed
        step = gears.inner.ratio
        return (
            LoadedMesh(
                gears.inner, self.width, torque, speed, material, shaft, is_reversed=(False, True)
            ),
            LoadedMesh(
                gears.outer,
                self.width,
                torque * step,
                speed / step,
                material,
                shaft,
                is_reversed=(True, False),
            ),
        )

    @property
    def holds(self) -> bool:
        return (
            bool(self.pin)
            and super().holds
            and bool(self.carrier)
            and self.flange.holds(self._ring_torque, self.material)
        )

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """The first planet lies on +Y, with a tooth in the ring.

        The others are that one, rolled round the sun.
        """
        carrier = self._carrier
        gears = self.gear_set
        counts = self.gear_set.counts
        (inner, outer) = self.meshes
        z = carrier.gears_z
        bore = carrier.pin.bore
        sun_place = Place(z=z, turn=0.0 if counts.planet % 2 else pi / counts.sun)
        step = 2 * pi / counts.planets * (1 + counts.sun / counts.planet)
        if carrier.pin.bush_length:
            on_pin = "Press the bush into the middle of the bore."
        else:
            on_pin = "It runs on its pin."
        planet = Gear(
            "", gears.inner.second, self.width, Place(), self.meshes, plain_bore=bore, like="planet"
        )
        return (
            Gear(
                "sun",
                gears.inner.first,
                self.width,
                sun_place,
                (inner,),
                is_input=True,
                hub=self.input_hub,
            ),
            *(
                replace(
                    planet,
                    name=f"planet_{index + 1}",
                    place=Place(at.real, at.imag, z, index * step),
                    notes=(on_pin,),
                )
                for index, at in enumerate(carrier.places)
            ),
            RingGear(
                "ring", gears.outer.second, self.width, Place(z=z), (outer,), flange=self.flange
            ),
        )

    @cached_property
    def plain_parts(self) -> tuple[PlainPart, ...]:
        plate = [motor_plate(self.flange, self.face)] if self.face and not self.flange.face else []
        return (*self._carrier.parts(), *plate)

    @property
    def output_axis(self) -> tuple[float, float]:
        return 0.0, 0.0

    @property
    def center_distance(self) -> float:
        return self.gear_set.inner.center_distance

    @property
    def height(self) -> float:
        return self._carrier.top

    @property
    def size(self) -> float:
        return _size(self.gear_set.counts, self.gear_set.module, self.width)

    @property
    def cutter(self) -> float | None:
        return None if is_printed(self.material) else self.gear_set.cutter

    def least_gap(self) -> float:
        sun, planet, ring = (gear.geometry for gear in self._one_of_each)
        assert ring.toothed_bore
        return min(
            gap_of_unequal(sun.outline, planet.outline, self.center_distance),
            ring_gap(planet.outline, ring.toothed_bore, self.gear_set.outer.center_distance),
        )

    def checks(self, number: int) -> Iterator[Check]:
        yield from super().checks(number)
        yield planets_check(self.gear_set, number)
        yield ring_interference_check(self.gear_set, number)
        yield self._carrier.pin.check(number)
        yield self.flange.check(number, self._ring_torque, self.material)
        if self.cutter:
            yield self._cutter_check(self.cutter, number)

    def figures(self) -> PlanetaryFigures:
        """Return the stage's figures.

        Only the share 1 − 1 / i of the power rolls through the meshes. Each pin of radius r loses μ
        r F ω.
        """
        gears = self.gear_set
        pin = self._carrier.pin
        (inner, outer) = self.meshes
        loss_factor = (1 - 1 / self.ratio) * (gears.inner.loss_factor + gears.outer.loss_factor)
        rubbing = self.torque * self.ratio / self.center_distance * pin.speed * pin.diameter / 2
        pin_loss = RUBBING_FRICTION["oil"] * rubbing / (self.torque * self.speed)
        return PlanetaryFigures(
            **self._common_figures(self._one_of_each),
            teeth=gears.counts[:3],
            profile_shift=(
                gears.inner.first.gear.shift,
                gears.inner.second.gear.shift,
                -gears.outer.second.gear.shift,
            ),
            width=self.width,
            backlash_mm=inner.backlash,
            contact_ratio=min(gears.inner.contact_ratio, gears.outer.contact_ratio),
            loss_factor=loss_factor,
            efficiency=1 - TOOTH_FRICTION["oil"] * loss_factor - pin_loss,
            contact_stress_mpa=_of_each_gear(inner.rating.contact, outer.rating.contact),
            root_stress_mpa=_of_each_gear(inner.rating.root, outer.rating.root),
            planets=gears.counts.planets,
            contact_ratios=(gears.inner.contact_ratio, gears.outer.contact_ratio),
            load_sharing=LOAD_SHARING[gears.counts.planets],
            pin_diameter=pin.diameter,
            bush_length=pin.bush_length,
            pin_loss=pin_loss,
            outside_diameter=self.flange.outside,
            bolt_circle=self.flange.bolt_circle,
            bolts=len(self.flange.holes),
            bolt_size=self.flange.bolt.size,
            cutter_diameter=self.cutter,
        )

    @property
    def particulars(self) -> Rows:
        pin = self._carrier.pin
        flange = self.flange
        pattern = flange.face.name if flange.face else f"Ø{Size(flange.bolt_circle)}"
        return [
            (
                "Planets",
                f"{self.gear_set.counts.planets}, on Ø{Size(pin.diameter)} "
                f"{'bushes' if pin.bush_length else 'pins'}",
            ),
            (
                "Ring",
                f"Ø{Size(flange.outside)}, {len(flange.holes)} × M{flange.bolt.size:g} on "
                f"{pattern}",
            ),
        ]

    @property
    def _carrier(self) -> Carrier:
        assert self.carrier, "only a stage that holds has parts"
        return self.carrier

    @property
    def _one_of_each(self) -> tuple[Gear, Gear, Gear]:
        return self.gears[0], self.gears[1], self.gears[-1]

    @property
    def _worst_share(self) -> float:
        return LOAD_SHARING[self.gear_set.counts.planets] / self.gear_set.counts.planets

    @property
    def _rolling_speed(self) -> float:
        """The sun's speed against the carrier."""
        return self.speed * (1 - 1 / self.ratio)

    @property
    def _ring_torque(self) -> float:
        return self.torque * (self.ratio - 1)

    @property
    def _could_hold(self) -> bool:
        """Whether the sun's teeth hold on a rigid pin.

        That is quick to find, and rules out the small modules.
        """
        load = self._worst_share * self.torque, self._rolling_speed
        return LoadedMesh(
            self.gear_set.inner, self.width, *load, MATERIALS[self.material], MIDWAY
        ).holds

    def _cutter_check(self, cutter: float, number: int) -> Check:
        hubs = [hub for hub in (self.input_hub, self.output_hub) if hub]
        cuts = [
            (cutter, self.width),
            *((hub.fixing.largest_cutter, hub.seat.width) for hub in hubs),
        ]
        cutter, depth = max(cuts, key=lambda cut: cut[1] / cut[0])
        is_sold = end_mill_lengths(cutter, depth)
        return REACH.judge(
            depth / cutter,
            "diameters",
            f"To mill stage {number}, a {Mm(cutter):.3g} cutter must reach {depth / cutter:.2g} "
            "diameters deep.",
            warn=depth > CUTTER_REACH * cutter + 1e-9,
            warn_advice="Use a cutter with a long neck, and light cuts."
            if is_sold
            else "No such cutter is sold. Use wire EDM.",
        )


def _size(counts: Counts, module: float, width: float) -> float:
    """Return about the ring's root diameter, made a little larger for the width and for each
    planet.
    """
    return (
        module * (counts.ring + 4) * width**_WIDTH_EXPONENT * (1 + _PLANET_WEIGHT * counts.planets)
    )


def _narrowest(module: float) -> int:
    return max(floor(_LEAST_MODULES_WIDE * module), _NARROWEST)


def _widths(gears: GearSet, required: Requirements) -> range:
    """Return the widths to try.

    A milled gear is no wider than its cutter reaches. One that must fit a motor's holes may need a
    long neck.
    """
    if required.ring_takes_face:
        reach = max(required.cutter_reach, _LONG_NECK)
    else:
        reach = required.cutter_reach
    widest = min(
        _MOST_MODULES_WIDE * gears.module,
        inf if is_printed(required.material) else reach * gears.cutter,
    )
    widest = floor(widest + 1e-9)
    # Where the fillets are small, so is the cutter. The gears may then be narrower than usual.
    narrowest = min(
        _narrowest(gears.module), max(widest, ceil(_THINNEST * gears.module), _NARROWEST)
    )
    return range(narrowest, widest + 1)


def _of_each_gear(
    inner: tuple[float, float], outer: tuple[float, float]
) -> tuple[float, float, float]:
    return inner[0], max(inner[1], outer[0]), outer[1]
