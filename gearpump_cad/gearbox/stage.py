"""What every kind of stage gives to the search, the checks, the files and the drawings."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import degrees
from typing import Any, ClassVar, Self

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.mechanics.clearance import MESH_INTERFERENCE
from gearpump_cad.analysis.mechanics.load_factors import LoadFactors
from gearpump_cad.analysis.mechanics.strength import CONTACT_STRESS, ROOT_STRESS
from gearpump_cad.gearbox.gears import Gear, LoadedMesh, PlainPart
from gearpump_cad.gearbox.hubs import NO_BORE, Ends, GearHub, ShaftEnd
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.motors import MountingFace
from gearpump_cad.standards.notation import Mm, Mps
from gearpump_cad.standards.units import METRE_PER_SECOND, NEWTON_METRE, RPM

PITCH_SPEED = Rule("pitch_speed", "the speed of the teeth", Mend.DUTY)

# These three limits are rules of thumb.
LARGEST_CENTER_DISTANCE = 1000
MOST_PITCH_SPEED = 20 * METRE_PER_SECOND
_QUIET_PITCH_SPEED = 10 * METRE_PER_SECOND
NEARLY = 1.03  # a stage that much larger than the smallest may still win by a truer ratio


@dataclass(frozen=True)
class Requirements:
    """What the user asks of every stage. Angles are in radians."""

    material: str
    pressure_angle: float
    least_module: float
    center_distance: float | None
    ends: Ends = field(default_factory=Ends)
    spiral_angle: float = 0.0
    cutter_reach: float = CUTTER_REACH  # diameters
    face: MountingFace | None = None  # of the motor
    ring_takes_face: bool = False  # whether the face's holes must lie in the ring itself


@dataclass(frozen=True)
class StageFigures:
    """A stage as the user sees it.

    The fields are the JSON keys, and a kind of stage may add more in a subclass.

    Tuples begin with the input gear. The shifts are those without backlash, which comes from
    thinning each gear.
    """

    teeth: tuple[int, ...]
    module: float
    pressure_angle: float
    profile_shift: tuple[float, ...]
    center_distance: float
    width: float
    tip_diameters: tuple[float, ...]
    largest_bores: tuple[float, ...]
    backlash_mm: float
    contact_ratio: float
    input_rpm: float
    input_torque_nm: float
    loss_factor: float
    efficiency: float
    pitch_contact_stress_mpa: float
    contact_stress_mpa: tuple[float, ...]
    root_stress_mpa: tuple[float, ...]
    load_factors: LoadFactors
    kind: str
    ratio: float
    bores: tuple[float | None, float | None]  # of the input and the output
    fixings: tuple[str | None, str | None]


@dataclass(frozen=True)
class Stage(ABC):
    """One step down in speed. The torque, in N·mm, and the speed, in rad/s, are those of its input.

    In the stage's own frame, the input turns about the Z axis, and nothing that turns lies below
    the plane Z = 0. Each kind of stage has a field `width`, which is that of its teeth.
    """

    torque: float
    speed: float
    material: str
    ends: Ends = field(default=Ends(), kw_only=True)

    kind: ClassVar[str]  # the word for it in messages
    # every name that a file of this kind of stage can have, the input's first
    part_names: ClassVar[tuple[str, ...]]
    notes: ClassVar[tuple[str, ...]]  # what its model assumes and leaves out
    most_stages: ClassVar[int] = 2
    # The ratios to try for the first of two stages, over the square root of the whole ratio.
    splits: ClassVar[tuple[float, ...]] = (1, 1.1, 1.2, 1.35)
    least_ratio: ClassVar[float]
    most_ratio: ClassVar[float]
    least_module: ClassVar[float]

    @classmethod
    @abstractmethod
    def candidates(
        cls, torque: float, speed: float, ratio: float, tolerance: float, required: Requirements
    ) -> Iterator[Self]:
        """Yield stages that hold, and whose ratio is off by no more than the share `tolerance`."""

    @property
    @abstractmethod
    def ratio(self) -> float:
        """Return the input's speed over the output's."""

    @property
    @abstractmethod
    def gears(self) -> tuple[Gear, ...]:
        """Return every gear at its place, and turned so that it is in mesh."""

    @property
    @abstractmethod
    def meshes(self) -> tuple[LoadedMesh, ...]:
        """Return the meshes to be rated. Of several that are alike, one is enough."""

    @property
    @abstractmethod
    def input_hub(self) -> GearHub | None:
        """Return the hub on the input's shaft, or None if that gear has no bore."""

    @property
    @abstractmethod
    def output_hub(self) -> GearHub | None:
        """Return the hub on the output's shaft, or None if that part has no bore."""

    @property
    @abstractmethod
    def output_axis(self) -> tuple[float, float]:
        """Return the X and Y of the axis about which the output turns."""

    @property
    @abstractmethod
    def center_distance(self) -> float:
        """Return the distance from the input gear's axis to that of its mate, in mm."""

    @property
    @abstractmethod
    def size(self) -> float:
        """Return the measure that the search makes least.

        It grows about as the stage's lengths do.
        """

    @abstractmethod
    def least_gap(self) -> float:
        """Return the least gap in mm between any two outlines as they turn, with the backlash
        shared evenly.
        """

    @abstractmethod
    def figures(self) -> StageFigures:
        """Return what the user is told, in the units of the JSON keys."""

    @property
    @abstractmethod
    def particulars(self) -> Rows:
        """Return the rows that the command prints for this kind of stage alone."""

    @classmethod
    def joined(cls, stages: list[Self]) -> list[Self]:
        """Return stages that were sized one by one, with what they need in order to be put
        together.
        """
        return stages

    @property
    def plain_parts(self) -> tuple[PlainPart, ...]:
        return ()

    @property
    def parts(self) -> tuple[Gear | PlainPart, ...]:
        return *self.gears, *self.plain_parts

    @property
    def cutter(self) -> float | None:
        """Return the diameter of the end mill for which the teeth were designed, if they were."""
        return None

    @property
    def output_name(self) -> str:
        return self.gears[-1].name

    @property
    def height(self) -> float:
        return max(gear.place.z + gear.width for gear in self.gears)

    @property
    def holds(self) -> bool:
        return self.teeth_hold and self.hubs_hold

    @property
    def teeth_hold(self) -> bool:
        return all(mesh.holds for mesh in self.meshes)

    @property
    def hubs_hold(self) -> bool:
        if self.needs_hub(self.ends.input) and not (self.input_hub and self.input_hub.holds):
            return False
        return not self.needs_hub(self.ends.output) or bool(
            self.output_hub and self.output_hub.holds
        )

    def needs_hub(self, end: ShaftEnd) -> bool:
        return end.fixing != NO_BORE

    def narrowed(self, widths: Sequence[float]) -> Self:
        """Return the narrowest stage that holds. The last of the `widths` is known to hold."""
        changes: list[dict[str, Any]] = [{"width": width} for width in widths]
        first = bisect_left(
            changes, True, hi=len(widths) - 1, key=lambda change: replace(self, **change).holds
        )
        return replace(self, **changes[first])

    def hub_checks(self, number: int) -> Iterator[Check]:
        for name, hub in (
            (self.gears[0].name, self.input_hub),
            (self.output_name, self.output_hub),
        ):
            if hub:
                yield hub.check(f"{name} of stage {number}")
            if hub and hub.end.owner == "pump" and hub.seat.side_load:
                yield hub.side_load_check(name)

    def _common_figures(self, gears: Sequence[Gear]) -> dict[str, Any]:
        """Return the figures that every kind of stage has.

        The angle and the speed are rounded, so that a figure that was typed comes back as it was
        typed.
        """
        mesh = self.meshes[0]
        hubs = (self.input_hub, self.output_hub)
        return {
            "kind": self.kind,
            "ratio": self.ratio,
            "module": mesh.pair.first.gear.module,
            "pressure_angle": round(degrees(mesh.pair.first.gear.pressure_angle), 9),
            "center_distance": self.center_distance,
            "tip_diameters": tuple(gear.tip_diameter for gear in gears),
            "largest_bores": tuple(gear.largest_bore for gear in gears[:2]),
            "bores": tuple(hub and hub.diameter for hub in hubs),
            "fixings": tuple(hub and hub.fixing_name for hub in hubs),
            "input_rpm": round(self.speed / RPM, 10),
            "input_torque_nm": self.torque / NEWTON_METRE,
            "pitch_contact_stress_mpa": mesh.rating.pitch_contact,
            "load_factors": mesh.rating.factors,
        }

    def checks(self, number: int) -> Iterator[Check]:
        """Judge the worst mesh in each respect. The messages call this stage by its `number`."""
        material = MATERIALS[self.material]
        gap = self.least_gap()
        root = max(
            (root for mesh in self.meshes for root in mesh.roots),
            key=lambda root: root[0] / root[1],
        )
        contact = max(stress for mesh in self.meshes for stress in mesh.rating.contact)
        speed = max(mesh.pitch_speed for mesh in self.meshes)
        remedy = "Use a stronger material, or a larger centre distance."
        yield ROOT_STRESS.judge_stress(f"root stress of stage {number}", *root, remedy)
        yield CONTACT_STRESS.judge_stress(
            f"contact stress of stage {number}", contact, material.contact_limit, remedy
        )
        yield MESH_INTERFERENCE.judge(
            gap,
            "mm",
            f"The least gap between the gears of stage {number} is {Mm(gap):z.3f}.",
            fail=gap <= TOUCHING,
            fail_advice="They would jam. Use another centre distance.",
        )
        yield PITCH_SPEED.judge(
            speed / METRE_PER_SECOND,
            "m/s",
            f"The teeth of stage {number} run at {Mps(speed / METRE_PER_SECOND):.1f}.",
            warn=speed > _QUIET_PITCH_SPEED,
            warn_advice="The gears are loud at that speed, and need oil sprayed on. "
            "Use a harder material or a smaller module.",
        )
