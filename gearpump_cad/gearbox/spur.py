"""A stage of two spur gears. Its proportions and their limits are rules of thumb."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil, floor
from typing import Self

from gearpump_cad.analysis.hydraulics.friction import TOOTH_FRICTION
from gearpump_cad.analysis.mechanics.load_factors import ASSUMED_SHAFT, pitch_speed
from gearpump_cad.gearbox.gears import Gear, LoadedMesh, Place, seat_in
from gearpump_cad.gearbox.hubs import GearHub, ShaftEnd, hub_for
from gearpump_cad.gearbox.pairs import STOCK_MODULES, is_printed, pair_at
from gearpump_cad.gearbox.stage import (
    LARGEST_CENTER_DISTANCE,
    MOST_PITCH_SPEED,
    Requirements,
    Stage,
    StageFigures,
)
from gearpump_cad.profiles.gear_pair import GearPair
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.gap import driven_turn, gap_of_unequal
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Mm

_PINION_TEETH = (*range(14, 23), 24, 26, 28, 30)
_NARROWEST = 6  # modules
_WIDEST = 20  # modules; nor is it wider than the pinion's diameter
_WIDTH_EXPONENT = 0.15  # how much each counts in a stage's size
_SHIFT_WEIGHT = 0.05  # how much each counts in a stage's size


@dataclass(frozen=True)
class SpurStage(Stage):
    """A pinion on the input's axis drives a wheel that lies along Y from it."""

    pair: GearPair
    width: float

    kind = "spur"
    part_names = ("pinion", "wheel")
    least_ratio = 1
    most_ratio = 6.3
    least_module = min(STOCK_MODULES)
    notes = (
        "A pinion of reference diameter d that has no bore is assumed to have a shaft of "
        f"{ASSUMED_SHAFT.diameter:g} d or more, with bearings at most {ASSUMED_SHAFT.span:g} d "
        f"apart, and to sit within {ASSUMED_SHAFT.offset:g} d of midway between them.",
        "The efficiency is of the teeth's sliding alone.",
    )

    @classmethod
    def candidates(
        cls, torque: float, speed: float, ratio: float, tolerance: float, required: Requirements
    ) -> Iterator[Self]:
        """Yield the smallest module and width that hold, for each pair of tooth counts."""
        for pinion, wheel in _tooth_counts(ratio, tolerance, required):
            for pair in _pairs(pinion, wheel, required):
                if pitch_speed(pair, speed) > MOST_PITCH_SPEED:
                    break
                module = pair.first.gear.module
                widths = range(ceil(_NARROWEST * module), floor(min(_WIDEST, pinion) * module) + 1)
                if (
                    widest := cls(
                        torque, speed, required.material, pair, widths[-1], ends=required.ends
                    )
                ).holds:
                    yield widest.narrowed(widths)
                    break

    @property
    def ratio(self) -> float:
        return self.pair.ratio

    @property
    def _tooth_force(self) -> float:
        return self.torque / self.pair.first.gear.base_radius

    @cached_property
    def input_hub(self) -> GearHub | None:
        """A pinion is smallest if it is one piece with a thick shaft, so it gets a bore only on
        request.
        """
        seat = seat_in(self.pair.first, self.width, self.material, self.torque, self._tooth_force)
        return hub_for(self.ends.input, seat, thickest=True) if self.ends.input.is_stated else None

    @cached_property
    def output_hub(self) -> GearHub | None:
        seat = seat_in(
            self.pair.second, self.width, self.material, self.torque * self.ratio, self._tooth_force
        )
        return hub_for(self.ends.output, seat)

    def needs_hub(self, end: ShaftEnd) -> bool:
        return end.is_stated

    @cached_property
    def meshes(self) -> tuple[LoadedMesh]:
        shaft = self.input_hub.overhung_shaft if self.input_hub else ASSUMED_SHAFT
        return (
            LoadedMesh(
                self.pair, self.width, self.torque, self.speed, MATERIALS[self.material], shaft
            ),
        )

    @cached_property
    def gears(self) -> tuple[Gear, Gear]:
        (pinion, wheel) = self.part_names
        meshes = self.meshes
        in_mesh = Place(*self.output_axis, turn=float(driven_turn(self.pair.second.gear.teeth, 0)))
        return (
            Gear(
                pinion,
                self.pair.first,
                self.width,
                Place(),
                meshes,
                True,
                meshes[0].shaft,
                self.input_hub,
            ),
            Gear(wheel, self.pair.second, self.width, in_mesh, meshes, hub=self.output_hub),
        )

    @property
    def output_axis(self) -> tuple[float, float]:
        return 0.0, self.center_distance

    @property
    def center_distance(self) -> float:
        return self.pair.center_distance

    @property
    def size(self) -> float:
        """Return the centre distance, made a little larger for the width and for any shift from
        standard centres.
        """
        shift = abs(self.pair.first.gear.shift + self.pair.second.gear.shift)
        return self.center_distance * self.width**_WIDTH_EXPONENT * (1 + _SHIFT_WEIGHT * shift)

    def least_gap(self) -> float:
        pinion, wheel = (gear.geometry.outline for gear in self.gears)
        return gap_of_unequal(pinion, wheel, self.center_distance)

    def figures(self) -> StageFigures:
        (mesh,) = self.meshes
        return StageFigures(
            **self._common_figures(self.gears),
            teeth=tuple(gear.teeth.gear.teeth for gear in self.gears),
            profile_shift=tuple(gear.teeth.gear.shift for gear in self.gears),
            width=self.width,
            backlash_mm=mesh.backlash,
            contact_ratio=self.pair.contact_ratio,
            loss_factor=self.pair.loss_factor,
            efficiency=1 - TOOTH_FRICTION["oil"] * self.pair.loss_factor,
            contact_stress_mpa=mesh.rating.contact,
            root_stress_mpa=mesh.rating.root,
        )

    @property
    def particulars(self) -> Rows:
        return [("Centre distance", f"{Mm(self.center_distance)}")]


def _tooth_counts(
    ratio: float, tolerance: float, required: Requirements
) -> Iterator[tuple[int, int]]:
    """Yield each pinion with its nearest wheel.

    To meet a given centre distance, yield every wheel that is near.
    """
    for pinion in _PINION_TEETH:
        # The output's speed is within the tolerance, as well as the ratio.
        fewest = max(ceil(pinion * ratio / (1 + tolerance)), pinion)
        most = floor(pinion * min(ratio * (1 + tolerance), SpurStage.most_ratio))
        wheels = list(range(fewest, most + 1))
        if wheels and not required.center_distance:
            wheels = [min(wheels, key=lambda count: abs(count - pinion * ratio))]
        yield from ((pinion, wheel) for wheel in wheels)


def _pairs(pinion: int, wheel: int, required: Requirements) -> Iterator[GearPair]:
    """Yield the pairs that mesh well, from the smallest module up."""
    for module in STOCK_MODULES:
        distance = required.center_distance or module * (pinion + wheel) / 2
        is_near = -1 < distance / module - (pinion + wheel) / 2 < 2
        if (
            module >= required.least_module
            and is_near
            and distance <= LARGEST_CENTER_DISTANCE
            and (
                pair := pair_at(
                    module,
                    pinion,
                    wheel,
                    distance,
                    required.pressure_angle,
                    is_printed(required.material),
                )
            )
        ):
            yield pair
