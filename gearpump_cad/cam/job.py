"""What one program cuts, from what, and how that is held."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from gearpump_cad.cam.features import Area, FacedArea, Feature, Wall, fits_of
from gearpump_cad.cam.fits import PROUD, PROUD_FLOOR, CreptSize
from gearpump_cad.cam.forces import FinishingCut
from gearpump_cad.cam.frame import Frame
from gearpump_cad.cam.tools import Tool
from gearpump_cad.cam.words import Words
from gearpump_cad.geometry.forms import Form
from gearpump_cad.standards.materials import Material

_ROUGH_SWING = 2  # allowances
_STIFF_SWING = 1.4  # after a larger cutter
_LAST_SWING = 1.3  # proud layers


@dataclass(frozen=True, eq=False)
class Holding:
    words: Words
    origin: Words  # where X0 Y0 is, in words that a program's comment can hold
    stock: Area
    stock_words: str
    clamp_top: float  # the jaws or the fixture lie all round the stock, up to this height
    stock_top: float = 0.0  # which lies above Z0 if the set-up faces the part
    stock_height: float = 0.0  # of raw stock
    # where the stock is known to be lower, and its height there
    openings: tuple[tuple[Area, float], ...] = ()
    workpiece: str = ""  # what is clamped, if it is no longer the raw stock
    prepared: Words = field(default_factory=Words)  # what must be done to it before it is clamped
    allowance: float = 0.0  # by which Z0 is set above the finished face, which is then lapped


@dataclass(frozen=True, eq=False)
class SetUp:
    """One clamping of one part."""

    name: str  # with which the names of its files begin
    part: str
    quantity: int
    material: Material
    frame: Frame
    form: Form  # of the finished part, which no tool may enter
    holding: Holding
    repeats: int = 1  # how often each piece is turned on, and its programs are run


class CutStage(Enum):
    """How far a cut takes a feature."""

    ROUGH = auto()
    PROUD = auto()  # it is finished, but with a thin layer left on it
    LAST = auto()  # that layer is taken off
    FINISHED = auto()


class Cut(NamedTuple):
    """One tool's share of the work on a feature."""

    feature: Feature
    stage: CutStage = CutStage.FINISHED
    rougher: float = 0.0  # the diameter of a larger cutter that has roughed it already
    is_roughed: bool = False  # by an earlier program, so that only the finishing is left

    @property
    def finishes(self) -> bool:
        return self.stage is not CutStage.ROUGH

    @property
    def layer(self) -> float:
        """What it is meant to leave on a finished wall or face."""
        return PROUD if self.stage is CutStage.PROUD else 0.0

    @property
    def bottom(self) -> float:
        """The height that it cuts down to."""
        feature = self.feature
        if isinstance(feature, Wall) and feature.floor_fit:
            layers = {CutStage.ROUGH: 2, CutStage.PROUD: 1}.get(self.stage, 0)
            return feature.bottom + layers * PROUD_FLOOR
        return feature.bottom + (self.layer if isinstance(feature, FacedArea) else 0)


@dataclass(frozen=True, eq=False)
class Job:
    name: str  # of its file
    set_up: SetUp
    tool: Tool
    cuts: tuple[Cut, ...]
    tolerance: float  # by which the cutter may bend in its last pass over a wall
    before: Words = field(default_factory=Words)  # what the operator must do first
    has_bushes: bool = False  # the operator presses them in before it
    oversize: float = 0.0  # that the cutter was found to leave on each wall
    sunk: float = 0.0  # by which its cuts are lowered, since a floor or a face was found too high

    @property
    def part(self) -> str:
        return self.set_up.part

    @property
    def quantity(self) -> int:
        return self.set_up.quantity

    @property
    def material(self) -> Material:
        return self.set_up.material

    @property
    def holding(self) -> Holding:
        return self.set_up.holding

    @property
    def features(self) -> tuple[Feature, ...]:
        return tuple(cut.feature for cut in self.cuts)

    @property
    def fits(self) -> tuple[CreptSize, ...]:
        """The sizes whose last pass this is."""
        last = (cut.feature for cut in self.cuts if cut.stage is CutStage.LAST)
        return tuple(dict.fromkeys(fit for feature in last for fit in fits_of(feature)))

    def most_bend(self, wall: Wall) -> float:
        return wall.tolerance or self.tolerance

    def stock_on(self, cut: Cut) -> float:
        """Return the most that stands on a wall before it is finished.

        A roughing cutter bends too, and a proud wall may be prouder than was meant.
        """
        if cut.stage is CutStage.LAST:
            return _LAST_SWING * PROUD + max(self.oversize, 0)
        is_after_a_stiff_one = cut.rougher and cut.layer
        swing = _STIFF_SWING if is_after_a_stiff_one else _ROUGH_SWING
        return max(swing * self.tool.allowance - cut.layer, PROUD)

    def finishing_cut(self, chip: float, crowding: float) -> FinishingCut:
        tool = self.tool
        return FinishingCut(
            self.material.cutting, tool.diameter, tool.reach, tool.flutes, chip, crowding
        )

    @property
    def radius(self) -> float:
        """With which the cutter really cuts."""
        return self.tool.diameter / 2 - self.oversize


class Plan(NamedTuple):
    """The jobs of one set-up in the order in which they run, and what is left to do by hand after
    them.
    """

    jobs: tuple[Job, ...]
    by_hand: tuple[str, ...] = ()
    part: str = ""  # the kind, as `gcode` is asked for it
