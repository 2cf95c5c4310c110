"""Collecting what one set-up must cut, and sharing that among as few tools as will do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

from gearpump_cad.analysis.workshop.end_mills import end_mill_for
from gearpump_cad.cam.features import BallChannel, FacedArea, Feature, Hole, Wall
from gearpump_cad.cam.job import Cut, Job, Plan, SetUp
from gearpump_cad.cam.planning.creeping import with_last_passes
from gearpump_cad.cam.planning.names import sized
from gearpump_cad.cam.tools import (
    BALL,
    BORING,
    DRILL,
    END_MILL,
    REAMER,
    SPOT,
    Tool,
    axial_tool,
    end_mill,
)
from gearpump_cad.cam.words import Words
from gearpump_cad.design.model import Design
from gearpump_cad.design.options import Tolerances
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.cutting import CUTTER_REACH, HOLDER_ROOM, Lengths
from gearpump_cad.standards.drills import SPOT_POINT, point_length, spot_drill
from gearpump_cad.standards.notation import Mm, Nominal
from gearpump_cad.standards.series import at_most
from gearpump_cad.standards.spindles import largest_end_mill

_ALLOWANCE_PER_ROOM = 0.6  # of the room between a cutter and the walls of a narrow hollow
# of the largest cutter that fits, for a smaller one to be used in place of a tool change
_LEAST_SHARE = 0.5
_STOUT_REACH = 4  # diameters
_MOST_BEND = 0.01  # mm on a flank, which leaves half of a small mill's tolerance to the machine
_SPOT_SHARE = 0.8  # of the spot drill's diameter or the hole's, at the top of the spot
_VERBS = {DRILL: "drill", REAMER: "ream", BORING: "bore"}


@dataclass
class _Milling:
    """One end mill's program."""

    name: str
    cutter: float
    cuts: list[Cut]
    is_early: bool = False  # it runs before the drills, and so opens the way for them
    is_main: bool = False  # the design's `flute_length` is its own
    bushes: Words | None = None  # how they are pressed in, if it mills them


def _runs_later(milling: _Milling) -> bool:
    """The teeth come last, so that their cutter is still in the spindle for their last pass."""
    return milling.is_main and not milling.is_early


def _lies_under(lower: Wall | FacedArea, upper: Wall | FacedArea) -> bool:
    """Return whether one hollow begins in the floor of another, as a well does in its seat."""
    return abs(lower.top - upper.bottom) < 1e-6 and bool(upper.region.contains(lower.region))


class Plunge(NamedTuple):
    tool: Tool
    hole: Hole
    presses_bushes: bool = False  # so that its program runs last and by itself
    before: Words = Words()


class WorkList:
    """The order is: early end mills, the spot drill, drills, other end mills, and then reamers and
    boring heads. The last passes over the fits follow those.
    """

    def __init__(self, set_up: SetUp, design: Design) -> None:
        self.set_up = set_up
        self.shop = design.machining.shop
        self._design = design
        self._named = dict[str, _Milling]()
        self._open = list[tuple[float, Wall | FacedArea]]()
        self._grooves = set[Wall | FacedArea]()
        self.plunges = list[Plunge]()
        self.by_hand = list[str]()
        # how it is set true again, if it is hardened between its roughing and its fits
        self.dialling: Words | None = None

    @property
    def top_at_drilling(self) -> float:
        """The stock's top, unless an early program has faced it."""
        if any(entry.is_early for entry in self._named.values()):
            return 0.0
        return self.set_up.holding.stock_top

    def depth_of(self, feature: Feature) -> float:
        """Return how far a tool must reach for it.

        Whatever faces the part must reach through the stock over Z0.
        """
        return max(feature.top, 0) - feature.bottom

    @property
    def tolerances(self) -> dict[str, float]:
        return (self._design.tolerances or Tolerances()).values()

    def cutter_for(self, largest: float, feature: Feature) -> float:
        """Return an end mill of a size that the pump needs anyway, if that is stiff enough."""
        machining = self._design.machining
        depth = self.depth_of(feature)
        largest = min(largest, largest_end_mill(self.set_up.material, machining.min_spindle_rpm))
        best = end_mill_for(machining, largest, depth)
        common = at_most(self.shop.common_end_mills, best)
        is_as_good = _LEAST_SHARE * best < common < best and depth + 1 <= _STOUT_REACH * common
        return common if is_as_good and not machining.tools else best

    def axial(
        self, kind: str, diameter: float, lengths: Lengths | None, is_carbide: bool = False
    ) -> Tool | None:
        """Return such a tool, or None if none is sold or the spindle cannot run it."""
        material = self.set_up.material
        machining = self._design.machining
        return lengths and axial_tool(kind, diameter, lengths, material, machining, is_carbide)

    def mill_with(self, cutter: float, work: str, cut: Cut, **options: bool | Words) -> None:
        """Add a cut to the program of that name. Raises `DesignError` if no such cutter is sold."""
        if not self.shop.end_mill_lengths(cutter, depth := self.depth_of(cut.feature)):
            if cutter == self.cutter_for(inf, cut.feature):
                self.refuse_for_the_spindle(inf, cut.feature)
            raise DesignError(
                f"{self.set_up.name}: the {cut.feature.name} needs an end mill of "
                f"{Nominal(cutter).named} that reaches {Mm(depth):.3g} deep, and none is sold. "
                f"{self._without_a_mill('Have this part cut by wire EDM')}, or use narrower "
                "rotors or larger teeth. --part gives the programs of the other parts."
            )
        least_rpm = self._design.machining.min_spindle_rpm
        if cutter > largest_end_mill(self.set_up.material, least_rpm):
            raise DesignError(
                f"machining.min_spindle_rpm: at {least_rpm:g} rpm, a {Nominal(cutter).named} end "
                f"mill would burn in {self.set_up.material.name}. "
                "Use a smaller cutter or a softer material."
            )
        name = f"{self.set_up.name}_{work}" if work else self.set_up.name
        self._named.setdefault(name, _Milling(name, cutter, [], **options)).cuts.append(cut)  # type: ignore[arg-type]

    def can_mill(self, largest: float, feature: Wall | FacedArea) -> bool:
        """Return whether a cutter for the feature is sold.

        If none is, list the feature as left to do.
        """
        cutter = self.cutter_for(largest, feature)
        depth = self.depth_of(feature)
        if cutter <= largest + 1e-6 and self.shop.end_mill_lengths(cutter, depth):
            return True
        self.refuse_for_the_spindle(largest, feature)
        self.by_hand.append(
            f"No end mill that is sold reaches the {self.set_up.part}'s {feature.name}, which is "
            f"{Mm(depth):.3g} deep and takes one of {Mm(largest):.3g} at most. "
            f"{self._without_a_mill('Have it cut on a larger machine or by spark erosion')}."
        )
        return False

    def refuse_for_the_spindle(self, largest: float, feature: Feature) -> None:
        """Refuse a feature that a slower spindle could cut."""
        machining = self._design.machining
        depth = self.depth_of(feature)
        usual = end_mill_for(machining, largest, depth)
        if usual > self.cutter_for(largest, feature) and self.shop.end_mill_lengths(usual, depth):
            raise DesignError(
                "machining.min_spindle_rpm: no end mill that can run at "
                f"{machining.min_spindle_rpm:g} rpm in {self.set_up.material.name} reaches "
                f"{Mm(depth):.3g} deep, for the {self.set_up.part}'s {feature.name}. "
                'Use a softer material, or body.style = "plates". '
                "--part gives the programs of the other parts."
            )

    def _without_a_mill(self, for_metal: str) -> str:
        """Say how else a feature can be cut. Spark erosion is no way for a plastic."""
        is_plastic = self.set_up.material.is_plastic
        if is_plastic:
            return "Print this part from the STL file that gearpump build writes"
        return for_metal

    def mill(self, largest: float, feature: Wall | FacedArea, is_groove: bool = False) -> bool:
        """Add a feature that any cutter up to `largest` may cut. Return whether one can.

        The first program with a relief groove is named for the grooves.
        """
        if is_groove:
            self._grooves.add(feature)
        if is_sold := self.can_mill(largest, feature):
            self._open.append((largest, feature))
        return is_sold

    def plan(self) -> Plan:
        millings = sorted([*self._named.values(), *self._shared_out()], key=_runs_later)
        tools = self._tools_for(millings)
        jobs = {
            milling.name: self._job(milling.name, tools[milling.name], milling.cuts, milling.bushes)
            for milling in millings
        }
        early = [jobs[milling.name] for milling in millings if milling.is_early]
        late = [jobs[m.name] for m in millings if not (m.is_early or m.bushes)]
        bushes = [jobs[milling.name] for milling in millings if milling.bushes]
        drills = sorted(
            (plunge for plunge in self.plunges if plunge.tool.kind == DRILL),
            key=lambda plunge: -plunge.tool.diameter,
        )
        sizing = sorted(
            (plunge for plunge in self.plunges if plunge.tool.kind != DRILL),
            key=lambda plunge: plunge.presses_bushes,
        )
        drilling = [*self._spotting(drills), *self._axial(drills)]
        in_order = [*early, *drilling, *late, *self._axial(sizing), *bushes]
        return Plan(with_last_passes(in_order, self.dialling), tuple(dict.fromkeys(self.by_hand)))

    def _shared_out(self) -> list[_Milling]:
        """Share the features out among the cutters.

        The narrowest features choose first, and the others use those cutters where they are stiff
        enough.
        """
        chosen: dict[float, list[Wall | FacedArea]] = {}
        for largest, feature in sorted(self._open, key=lambda step: step[0]):
            best = self.cutter_for(largest, feature)
            least = max(_LEAST_SHARE * best, min(self.depth_of(feature) / CUTTER_REACH, best))
            cutter = max((size for size in chosen if least <= size <= best), default=best)
            # The larger cutters run first, and none may have to pass through uncut metal.
            for size, features in chosen.items():
                if cutter < size <= largest and any(
                    _lies_under(each, feature) for each in features
                ):
                    cutter = size
            chosen.setdefault(cutter, []).append(feature)
        order = [feature for _, feature in self._open]
        millings: list[_Milling] = []
        for cutter, features in sorted(chosen.items(), reverse=True):
            has_grooves = not self._grooves.isdisjoint(features)
            is_first_with_them = has_grooves and not any(
                milling.name.endswith("_grooves") for milling in millings
            )
            name = (
                f"{self.set_up.name}_{'grooves' if is_first_with_them else sized('mill', cutter)}"
            )
            features.sort(key=lambda feature: (-feature.top, order.index(feature)))
            millings.append(_Milling(name, cutter, [Cut(feature) for feature in features]))
        return millings

    def _tools_for(self, millings: Sequence[_Milling]) -> dict[str, Tool]:
        """Return the tool of each program.

        The smallest is chosen first, since a rougher must leave no more than its allowance.
        """
        tools: dict[str, Tool] = {}
        for milling in sorted(millings, key=lambda milling: milling.cutter):
            cutter = milling.cutter
            features = [cut.feature for cut in milling.cuts]
            rooms = [
                _ALLOWANCE_PER_ROOM * (feature.half_width - cutter / 2)
                for feature in features
                if isinstance(feature, Wall)
            ]
            if not all(cut.finishes for cut in milling.cuts):
                finishers = (
                    milling
                    for milling in millings
                    if any(cut.rougher == cutter for cut in milling.cuts)
                )
                rooms += [tools[finisher.name].allowance for finisher in finishers]
            kind = BALL if isinstance(features[0], BallChannel) else END_MILL
            lengths = self._lengths(milling)
            wanted = self._design.machining
            tools[milling.name] = end_mill(
                cutter, lengths, self.set_up.material, wanted, min(rooms, default=inf), kind
            )
        return tools

    def _lengths(self, milling: _Milling) -> Lengths:
        features = [cut.feature for cut in milling.cuts]
        depth = max(max(feature.top for feature in features), 0) - min(
            feature.bottom for feature in features
        )
        if milling.is_main and (stated := self._design.machining.flute_length):
            wall = features[-1]
            if stated < wall.top - wall.bottom:
                raise DesignError(
                    f"machining.flute_length: {Mm(stated)} cannot finish a wall "
                    f"{Mm(wall.top - wall.bottom)} deep. Use a longer cutter or, for thinner "
                    "parts, a stack."
                )
            return Lengths(stated, max(stated, depth + HOLDER_ROOM))
        return self.shop.end_mill_lengths(milling.cutter, depth) or Lengths(
            depth, depth + HOLDER_ROOM
        )

    def _spotting(self, drills: Sequence[Plunge]) -> Iterator[Job]:
        if not drills or not (
            found := spot_drill(
                self.set_up.holding.stock_top - min(drill.hole.top for drill in drills) + 3,
                self.shop.spot_drills,
            )
        ):
            return
        size, lengths = found
        spots = {}
        for drill in drills:  # the smallest hole at each place comes last
            depth = point_length(_SPOT_SHARE * min(size, drill.tool.diameter), SPOT_POINT)
            spots[drill.hole.place] = replace(drill.hole, bottom=drill.hole.top - depth)
        if tool := self.axial(SPOT, size, lengths) or self.axial(SPOT, size, lengths, True):
            cuts = [Cut(spot) for spot in spots.values()]
            yield self._job(f"{self.set_up.name}_spot", tool, cuts)

    def _axial(self, plunges: Sequence[Plunge]) -> Iterator[Job]:
        programs: dict[str, list[Plunge]] = {}
        for plunge in plunges:
            work = sized(_VERBS[plunge.tool.kind], plunge.tool.diameter)
            programs.setdefault("bushes" if plunge.presses_bushes else work, []).append(plunge)
        for work, alike in programs.items():
            first = alike[0]
            tool = replace(
                max((plunge.tool for plunge in alike), key=lambda tool: tool.is_carbide),
                flute_length=max(plunge.tool.flute_length for plunge in alike),
                reach=max(plunge.tool.reach for plunge in alike),
            )
            job = self._job(f"{self.set_up.name}_{work}", tool, [Cut(each.hole) for each in alike])
            yield replace(job, before=first.before, has_bushes=first.presses_bushes)

    def _job(self, name: str, tool: Tool, cuts: Sequence[Cut], bushes: Words | None = None) -> Job:
        profile = self.tolerances["profile"]
        tolerance = max(min(profile, _MOST_BEND), profile / 2)
        tolerance = max(tolerance, self._design.machining.finish_tolerance)
        before = bushes or Words()
        return Job(name, self.set_up, tool, tuple(cuts), tolerance, before, has_bushes=bool(bushes))
