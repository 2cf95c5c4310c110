"""A stage of two bevel gears, with shafts at 90°. Its proportions and their limits are rules of
thumb.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import ceil, cos, degrees, floor, hypot, inf, pi, sin, tan
from typing import NamedTuple, Self

from gearpump_cad.analysis.checks import Check, Mend, Rule, rounded_down
from gearpump_cad.analysis.hydraulics.friction import TOOTH_FRICTION
from gearpump_cad.gearbox.gaps import bevel_gap
from gearpump_cad.gearbox.gears import Gear, LoadedMesh, Place
from gearpump_cad.gearbox.hubs import GearHub, HubSeat, ShaftEnd, hub_for, overhung_shaft
from gearpump_cad.gearbox.pairs import (
    LEAST_CONTACT_RATIO,
    STOCK_MODULES,
    THINNEST_TIP,
    is_printed,
    thinning_for,
    weakened,
)
from gearpump_cad.gearbox.profiles.bevel import ADDENDUM, DEDENDUM, FILLET, SphericalGear
from gearpump_cad.gearbox.profiles.bevel_shape import (
    BevelShape,
    largest_bevel_bore,
    least_mounting_distance,
)
from gearpump_cad.gearbox.stage import (
    LARGEST_CENTER_DISTANCE,
    MOST_PITCH_SPEED,
    NEARLY,
    Requirements,
    Stage,
    StageFigures,
)
from gearpump_cad.profiles.form_cut import cut_with_form
from gearpump_cad.profiles.gear_pair import GearPair, RootSection, Teeth, root_section, virtual_gear
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Mm, Newtons, Quantity

END_THRUST = Rule("end_thrust", "the thrust of the bevel gears", Mend.DUTY)

HOW_MADE = (
    "Bevel gears are for printing or for a 5-axis mill. "
    "Their flanks are spherical involutes, so they do not mesh with Gleason-cut gears or with "
    "catalogue gears. Always make both."
)
_PINION_TEETH = (*range(12, 21), 22, 24, 27, 30, 34)
_PINION_SHIFT = 0.39  # at a large ratio; it evens out the sliding
_NARROWEST = 4  # modules
_WIDEST = 10  # modules
_WIDEST_SHARE = 0.35  # of the mean cone distance, which is 0.3 of the outer one
_BEARING_SHARE = 0.85  # of the face, as ISO 10300 takes it without a known contact pattern
_SOLID_SHAFT = 0.75  # of the mean pitch diameter, for a pinion that is one piece with its shaft
_HUB_LENGTHS = (0, 1, 1.25, 1.5, 2)  # times the bore, if the gear itself is too thin for its fixing
_WIDTH_EXPONENT = 0.15


class ToothForces(NamedTuple):
    """On the driving pinion, in N. The wheel's axial force is the pinion's radial one, and the
    other way round.
    """

    tangential: float
    axial: float  # positive away from the apex
    radial: float  # positive towards its own axis


def tooth_forces(pinion: SphericalGear, torque: float, is_clockwise: bool = False) -> ToothForces:
    """Return the forces at the middle of the face, for the pinion's torque T in N·mm.

        F_t = T / r_m
        F_a = F_t (tan α_n sin δ ± sin β cos δ) / cos β
        F_r = F_t (tan α_n cos δ ∓ sin β sin δ) / cos β

    The upper signs hold for a right-hand pinion that turns anticlockwise, as seen from behind it.
    These are the formulas of ISO 23509, annex D. A straight mitre gear at 20° has F_a = F_r =
    0.2574 F_t:

    >>> gear = SphericalGear(20, 20, 1, pi / 9, 4)
    >>> [round(force, 1) for force in tooth_forces(gear, torque=10_000)]
    [1000.0, 257.4, 257.4]
    """
    force = torque / pinion.mean_radius
    cone = pinion.pitch_cone
    apart = force * tan(pinion.pressure_angle) / cos(pinion.spiral_angle)
    outward = force * tan(pinion.spiral_angle) * (-1 if is_clockwise else 1)
    return ToothForces(
        force, apart * sin(cone) + outward * cos(cone), apart * cos(cone) - outward * sin(cone)
    )


@dataclass(frozen=True)
class BevelFigures(StageFigures):
    """Forces are for a pinion that turns anticlockwise, as seen from the motor, unless they are
    called reversed.
    """

    spiral_angle: float
    pitch_angles: tuple[float, float]
    outer_pitch_diameters: tuple[float, float]
    cone_distance: float
    mounting_distances: tuple[float, float]
    overlap_ratio: float
    tangential_force_n: float
    axial_force_n: tuple[float, float]
    radial_force_n: tuple[float, float]
    reversed_axial_force_n: tuple[float, float]
    reversed_radial_force_n: tuple[float, float]


@dataclass(frozen=True)
class BevelGear(Gear):
    """Its `teeth` are those of its virtual gear, and its `width` is its length along the bore."""

    body: BevelShape = field(kw_only=True)

    @property
    def tip_diameter(self) -> float:
        return 2 * self.body.gear.heel * sin(self.body.gear.tip_cone)

    @property
    def volume(self) -> float:
        """It counts as a cylinder behind the heel, and a cut cone to the middle of its teeth."""
        gear = self.body.gear
        outer, inner = (distance * sin(gear.pitch_cone) for distance in (gear.heel, gear.toe))
        rise = gear.width * cos(gear.root_cone)
        return pi * (
            outer**2 * (self.width - rise) + rise * (outer**2 + outer * inner + inner**2) / 3
        )

    @property
    def largest_bore(self) -> float:
        return rounded_down(largest_bevel_bore(self.body.gear), 1)

    @cached_property
    def shape(self) -> BevelShape:
        if self.hub:
            return replace(self.body, bore=tuple(self.hub.fixing.hole((0.0,))))
        return self.body


@dataclass(frozen=True)
class BevelStage(Stage):
    """The pinion stands on the input's axis.

    The wheel's shaft leaves along +Y, at the height of the apex.

    A pump behind the wheel needs a pinion that turns anticlockwise, as seen from the motor. With a
    right hand, that pushes the pinion out of the mesh.
    """

    module: float
    tooth_counts: tuple[int, int]
    pressure_angle: float
    spiral_angle: float  # the pinion has a right hand
    width: float

    kind = "bevel"
    part_names = ("pinion", "wheel")
    most_stages = 1
    least_ratio = 1
    most_ratio = 7
    least_module = 1
    notes = (
        HOW_MADE,
        f"They are rated on their virtual cylindrical gears, with {_BEARING_SHARE:.0%} of the "
        "face bearing. The flanks have no crowning, so set both mounting distances with shims "
        "until the contact spreads over the face.",
        "The efficiency is of the teeth's sliding alone.",
    )

    @classmethod
    def candidates(
        cls, torque: float, speed: float, ratio: float, tolerance: float, required: Requirements
    ) -> Iterator[Self]:
        """Yield the smallest module and width that hold, for each pair of tooth counts."""
        modules = [
            module
            for module in STOCK_MODULES
            if module >= max(required.least_module, cls.least_module)
        ]
        smallest = inf
        for pinion in _PINION_TEETH:
            wheel = max(round(pinion * ratio), pinion)
            if max(wheel / pinion / ratio, ratio * pinion / wheel) > 1 + tolerance:
                continue
            sizes = (pinion, wheel), required.pressure_angle, required.spiral_angle
            trials = (
                cls(torque, speed, required.material, module, *sizes, 0, ends=required.ends)
                for module in modules
            )
            widest = [
                replace(stage, width=stage._widths[-1])
                for stage in trials
                if stage._is_within_limits
            ]
            first = bisect_left(
                widest, True, key=lambda stage: stage._meshes_well and stage._could_hold
            )
            could_win = (
                stage
                for stage in widest[first:]
                if replace(stage, width=stage._widths[0]).size < smallest
            )
            if found := next((stage for stage in could_win if stage.holds), None):
                yield (found := found.narrowed(found._widths))
                smallest = min(smallest, NEARLY * found.size)

    @cached_property
    def pinion(self) -> SphericalGear:
        pinion, wheel = self.tooth_counts
        shift = round(_PINION_SHIFT * (1 - (pinion / wheel) ** 2), 2)
        thinning = thinning_for(
            self.module * (pinion + wheel) / 2, self.module, is_printed(self.material)
        )
        sizes = self.module, self.pressure_angle, self.width
        return SphericalGear(pinion, wheel, *sizes, shift, self.spiral_angle, thinning)

    @cached_property
    def wheel(self) -> SphericalGear:
        return self.pinion.mate

    @property
    def ratio(self) -> float:
        return self.wheel.teeth / self.pinion.teeth

    @property
    def holds(self) -> bool:
        return self._meshes_well and super().holds

    @property
    def input_hub(self) -> GearHub | None:
        return self._pinion_body[1]

    @property
    def output_hub(self) -> GearHub | None:
        return self._wheel_body[1]

    @cached_property
    def meshes(self) -> tuple[LoadedMesh]:
        return (self._mesh_on(self.input_hub.diameter if self.input_hub else self._solid_shaft),)

    @cached_property
    def gears(self) -> tuple[BevelGear, BevelGear]:
        (first, _) = self._pinion_body
        (second, _) = self._wheel_body
        meshes = self.meshes
        turn = float(driven_turn(self.wheel.teeth, 0))
        pair = meshes[0].pair
        shaft = meshes[0].shaft
        in_mesh = Place(0, second.mounting_distance, first.mounting_distance, turn, tilt=pi / 2)
        return (
            BevelGear(
                "pinion",
                pair.first,
                first.height,
                Place(),
                meshes,
                True,
                shaft,
                self.input_hub,
                body=first,
            ),
            BevelGear(
                "wheel",
                pair.second,
                second.height,
                in_mesh,
                meshes,
                hub=self.output_hub,
                body=second,
            ),
        )

    @property
    def output_axis(self) -> tuple[float, float]:
        """The axes meet, and no stage follows."""
        return 0.0, 0.0

    @property
    def center_distance(self) -> float:
        return 0.0

    @property
    def size(self) -> float:
        return self.pinion.heel * self.width**_WIDTH_EXPONENT

    def least_gap(self) -> float:
        return bevel_gap(*(gear.body for gear in self.gears))

    def hub_checks(self, number: int) -> Iterator[Check]:
        yield from super().hub_checks(number)
        if self.output_hub and self.output_hub.end.owner == "pump":
            thrust = abs(tooth_forces(self.pinion, self.torque).radial)
            yield END_THRUST.judge(
                thrust,
                "N",
                f"The wheel pushes along the pump's shaft with {Newtons(thrust):.3g}.",
                warn=True,
                warn_advice="The pump has no thrust bearing, and its shaft floats. "
                "Put a thrust bearing behind the wheel, and set the mounting distance there.",
            )

    def figures(self) -> BevelFigures:
        (mesh,) = self.meshes
        pinion = self.pinion
        wheel = self.wheel
        forward, back = (
            tooth_forces(pinion, self.torque, is_clockwise) for is_clockwise in (False, True)
        )
        return BevelFigures(
            **self._common_figures(self.gears),
            teeth=self.tooth_counts,
            profile_shift=(pinion.shift, wheel.shift),
            width=self.width,
            backlash_mm=pinion.thinning + wheel.thinning,
            contact_ratio=pinion.contact_ratio,
            loss_factor=mesh.pair.loss_factor,
            efficiency=1 - TOOTH_FRICTION["oil"] * mesh.pair.loss_factor,
            contact_stress_mpa=mesh.rating.contact,
            root_stress_mpa=mesh.rating.root,
            spiral_angle=round(degrees(self.spiral_angle), 9),
            pitch_angles=(degrees(pinion.pitch_cone), degrees(wheel.pitch_cone)),
            outer_pitch_diameters=(pinion.outer_pitch_diameter, wheel.outer_pitch_diameter),
            cone_distance=pinion.heel,
            mounting_distances=(
                self._pinion_body[0].mounting_distance,
                self._wheel_body[0].mounting_distance,
            ),
            overlap_ratio=pinion.overlap_ratio,
            tangential_force_n=forward.tangential,
            axial_force_n=(forward.axial, forward.radial),
            radial_force_n=(forward.radial, forward.axial),
            reversed_axial_force_n=(back.axial, back.radial),
            reversed_radial_force_n=(back.radial, back.axial),
        )

    @property
    def particulars(self) -> Rows:
        found = self.figures()
        rows = [
            ("Mounting distances", _both(Mm, found.mounting_distances, "g")),
            ("Pinion, from the motor", "turns anticlockwise"),
            ("Axial forces", _both(Newtons, found.axial_force_n, ".4g")),
            ("Radial forces", _both(Newtons, found.radial_force_n, ".4g")),
        ]
        backwards = (
            "Axial, turning clockwise",
            _both(Newtons, found.reversed_axial_force_n, ".4g"),
        )
        if self.spiral_angle:
            return [("Spiral angle", f"{found.spiral_angle:g}°"), *rows, backwards]
        return rows

    @property
    def _widths(self) -> range:
        widest = min(_WIDEST * self.module, _WIDEST_SHARE * self.pinion.mean_distance)
        return range(min(ceil(_NARROWEST * self.module), floor(widest)), floor(widest) + 1)

    @property
    def _is_within_limits(self) -> bool:
        is_slow_enough = self.speed * self.pinion.mean_radius <= MOST_PITCH_SPEED
        return is_slow_enough and self.pinion.mean_distance <= LARGEST_CENTER_DISTANCE

    @property
    def _meshes_well(self) -> bool:
        pinion = self.pinion
        for gear in (pinion, self.wheel):
            thinnest = THINNEST_TIP * self.module * gear.toe / gear.mean_distance
            if (
                not gear.clears_its_mate
                or gear.normal_thickness(gear.tip_cone, gear.toe) < thinnest
            ):
                return False
        return pinion.contact_ratio >= max(LEAST_CONTACT_RATIO - pinion.overlap_ratio, 1)

    @property
    def _solid_shaft(self) -> float:
        return _SOLID_SHAFT * 2 * self.pinion.mean_radius

    @property
    def _could_hold(self) -> bool:
        """Whether the teeth hold on the stiffest shaft.

        That is quick to find, and rules out the small modules.
        """
        return self._mesh_on(max(self._solid_shaft, self.ends.input.diameter or 0)).holds

    def _mesh_on(self, shaft: float) -> LoadedMesh:
        """Return the mesh of the virtual spur gears.

        The virtual gears have the real ones' tangential force and speed, at the middle of the face.
        """
        pinion, wheel = (
            _virtual_teeth(gear, is_printed(self.material)) for gear in (self.pinion, self.wheel)
        )
        pair = GearPair(pinion, wheel, pinion.gear.reference_radius + wheel.gear.reference_radius)
        lever = pinion.gear.reference_radius / self.pinion.mean_radius
        carried_on = overhung_shaft(shaft, self.width)
        load = self.torque * lever, self.speed / lever
        return LoadedMesh(
            pair, _BEARING_SHARE * self.width, *load, MATERIALS[self.material], carried_on
        )

    @cached_property
    def _pinion_body(self) -> tuple[BevelShape, GearHub | None]:
        return self._body(self.pinion, self.ends.input, self.torque)

    @cached_property
    def _wheel_body(self) -> tuple[BevelShape, GearHub | None]:
        return self._body(self.wheel, self.ends.output, self.torque * self.ratio)

    def _body(
        self, gear: SphericalGear, end: ShaftEnd, torque: float
    ) -> tuple[BevelShape, GearHub | None]:
        """Return the shortest gear whose hub holds. A thick shaft keeps the pinion from tilting."""
        shortest = BevelShape(gear, least_mounting_distance(gear))
        forces = [
            tooth_forces(self.pinion, self.torque, is_clockwise) for is_clockwise in (True, False)
        ]
        radial = max(abs(force.radial if gear is self.pinion else force.axial) for force in forces)
        room = largest_bevel_bore(gear)
        root = gear.toe * sin(gear.root_cone)
        seat = HubSeat(torque, hypot(forces[0].tangential, radial), self.material, 0, root, room)
        for length in _HUB_LENGTHS:
            longer = max(
                ceil(length * (end.diameter or min(room, 2 * shortest.height)) - shortest.height), 0
            )
            body = replace(shortest, mounting_distance=shortest.mounting_distance + longer)
            hub = hub_for(
                end, seat._replace(width=round(body.height, 2)), thickest=gear is self.pinion
            )
            if not self.needs_hub(end) or (hub and hub.holds):
                break
        return body, hub


def _virtual_teeth(gear: SphericalGear, printed: bool) -> Teeth:
    virtual = gear.virtual
    fillet = gear.fillet.radius * gear.mean_distance / gear.module if gear.fillet else FILLET
    # A spiral's normal section is narrower than the transverse one, in which the fillet is a
    # circle.
    normal_fillet = rounded_down(fillet * cos(gear.spiral_angle), 2)
    root = _root_section(
        virtual_gear(virtual).teeth, gear.pressure_angle, gear.shift, normal_fillet
    )
    form = virtual.reference_radius + (gear.form_cone - gear.pitch_cone) * gear.mean_distance
    tip_radius = virtual.radius_at_height(ADDENDUM)
    root_radius = virtual.radius_at_height(-DEDENDUM)
    return Teeth(
        virtual,
        tip_radius,
        form,
        root_radius,
        weakened(root, gear.thinning, gear.module) if printed else root,
    )


@lru_cache(maxsize=2000)
def _root_section(teeth: int, angle: float, shift: float, fillet: float) -> RootSection:
    gear = InvoluteGear(teeth, 1, angle, shift)
    return root_section(
        cut_with_form(gear, gear.radius_at_height(0.3), DEDENDUM, fillet).outline, 1
    )


def _both(kind: type[Quantity], figures: Sequence[float], spec: str) -> str:
    """Return the figure of the pinion and that of the wheel."""
    return f"{kind(figures[0]).bare:{spec}} and {kind(figures[1]):{spec}}"
