"""The ways to make a round hole: drilled, milled from a pilot hole, or milled true and then reamed
or bored.
"""

from dataclasses import replace
from typing import NamedTuple

from gearpump_cad.analysis.workshop.end_mills import largest_in
from gearpump_cad.cam.features import Hole, Pilot, Wall
from gearpump_cad.cam.fits import PROUD, CreptSize
from gearpump_cad.cam.job import Cut
from gearpump_cad.cam.planning.work_list import Plunge, WorkList
from gearpump_cad.cam.tools import BORING, DRILL, REAMER
from gearpump_cad.cam.words import Words
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.forms import circle
from gearpump_cad.standards.drills import (
    boring_lengths,
    drill_lengths,
    point_length,
    reamer_lengths,
)
from gearpump_cad.standards.fits import Limits
from gearpump_cad.standards.notation import Mm, Nominal
from gearpump_cad.standards.series import at_most

_LARGEST_PILOT = 10
_UNDER_THE_WALL = 0.2  # mm on the diameter, from a pilot hole to the milled one
_SIZING_STOCK = 0.2  # on the diameter, for a reamer or a boring bar
_SMALL_SIZING_STOCK = 0.1  # on the diameter, for a reamer or a boring bar
_UNDER_A_REAMER = 0.02  # mm by which the end mill may bend
_SMALLEST_GAUGED = 6  # mm
_SMALL_HOLE = 3  # mm, up to which a hole gets the smaller stock
LOOSE = 0.04  # mm by which a cutter may bend on a wall that is held to ±0.1
REAMER_STOP = 0.1  # above a floor
_SET_BY_TRIAL = (
    "{first}Bore each {hole} {size}. Set the boring head a little under that. "
    "Measure the bore, adjust the head, and "
    "run the program again."
)


class Round(NamedTuple):
    """A round hole with a flat floor."""

    name: str
    place: complex
    diameter: float
    top: float
    bottom: float
    point_room: float = 0.0  # by which a drill's tip may go below the floor
    size: Words = Words()  # to which it is bored, as in "Bore each hole ..."
    fit: CreptSize | None = None  # if an end mill finishes it
    tolerance: float | None = LOOSE  # by which that end mill may bend


def between(limits: Limits) -> Words:
    low = limits.nominal + limits.lower
    high = limits.nominal + limits.upper
    return Words("to between {low} and {high}", low=low, high=high)


def drill(work: WorkList, hole: Round, is_carbide: bool = False) -> bool:
    """Return whether such a drill is sold, and can run. Its tip stops where it would leave the
    hole.
    """
    if not (size := work.shop.drill_of(hole.diameter)):
        return False
    tip = hole.bottom - min(hole.point_room, point_length(hole.diameter))
    lengths = drill_lengths(hole.diameter, hole.top - tip, max(hole.top, 0) - tip)
    if tool := work.axial(DRILL, size, lengths, is_carbide):
        work.plunges.append(Plunge(tool, Hole(hole.name, hole.place, hole.top, tip)))
    return tool is not None


def pilot_for(work: WorkList, hole: Round, largest: float = _LARGEST_PILOT) -> Pilot | None:
    """Drill most of a hole that will be milled, unless another drill goes there already."""
    if not _drills_at(work, hole.place):
        size = min(hole.diameter - _UNDER_THE_WALL, largest, _LARGEST_PILOT)
        size = work.shop.hole_down(size) if size >= _SMALL_HOLE else _drill_under(work, size)
        drill(work, hole._replace(diameter=size, top=hole.top or work.top_at_drilling))
    return next(
        (
            Pilot(drill.tool.diameter, drill.hole.bottom + point_length(drill.tool.diameter))
            for drill in _drills_at(work, hole.place)
        ),
        None,
    )


def _drill_under(work: WorkList, size: float) -> float:
    """Return the largest drill that is not over that size, or else the size itself."""
    return min(at_most(work.shop.drills, size + 1e-6), size)


def is_drilled(work: WorkList, hole: Round) -> bool:
    return any(
        drill.tool.diameter == work.shop.drill_of(hole.diameter)
        for drill in _drills_at(work, hole.place)
    )


def _drills_at(work: WorkList, place: complex) -> list[Plunge]:
    return [
        plunge
        for plunge in work.plunges
        if plunge.tool.kind == DRILL and abs(plunge.hole.place - place) < 1e-6
    ]


def _wall_of(hole: Round, pilot: Pilot | None) -> Wall:
    contour = circle(hole.place, hole.diameter)
    more = {"pilot": pilot, "fit": hole.fit, "tolerance": None if hole.fit else hole.tolerance}
    return Wall.round_hollow(hole.name, contour, hole.top, hole.bottom, **more)


def _largest_in(hole: Round) -> float:
    return largest_in(circle(0, hole.diameter - (2 * PROUD if hole.fit else 0)))


def _can_be_milled(work: WorkList, hole: Round) -> bool:
    cut = Hole(hole.name, hole.place, hole.top, hole.bottom)
    cutter = work.cutter_for(_largest_in(hole), cut)
    return work.shop.end_mill_lengths(cutter, work.depth_of(cut)) is not None


def mill(work: WorkList, hole: Round, pilot: Pilot | None, program: str | None = None) -> bool:
    """Return whether a cutter for it is sold."""
    wall = _wall_of(hole, pilot)
    largest = _largest_in(hole)
    if program is None:
        return work.mill(largest, wall)
    work.mill_with(work.cutter_for(largest, wall), program, Cut(wall))
    return True


def drill_or_mill(work: WorkList, hole: Round) -> None:
    """Plan a hole whose size is not critical.

    If a usual drill cannot run, the hole is milled. Only one that is too deep for that gets a drill
    of carbide.
    """
    is_drilled = drill(work, hole)
    if not is_drilled and not _can_be_milled(work, hole):
        is_drilled = drill(work, hole, is_carbide=True)
        lengths = drill_lengths(hole.diameter, hole.top - hole.bottom, -hole.bottom)
        if not is_drilled and lengths and work.shop.drill_of(hole.diameter):
            raise DesignError(
                "machining.min_spindle_rpm, spindle_kw: this spindle can run no drill for the "
                f"{work.set_up.part}'s {hole.name} of Ø{Nominal(hole.diameter)}, and no end mill "
                "reaches it. Use a softer material. --part gives the programs of the other parts."
            )
    if not is_drilled:
        mill(work, hole, pilot_for(work, hole))
    elif hole.point_room < point_length(hole.diameter):
        work.by_hand.append(
            f"The drill leaves a cone at the bottom of the {work.set_up.part}'s {hole.name}. "
            "Leave it."
        )


def fit(
    work: WorkList,
    hole: Round,
    tools: tuple[str, ...],
    largest_pilot: float = _LARGEST_PILOT,
    program: str | None = None,
) -> None:
    """Size it with the first of `tools` that is sold, or else with the end mill.

    A drill wanders, and a reamer follows it. So the end mill first brings the hole to its true
    place.
    """
    if not (sizing := next(filter(None, (_sizing(work, kind, hole) for kind in tools)), None)):
        mill(work, hole, pilot_for(work, hole, largest_pilot), program)
        return
    where = f"the {work.set_up.part}'s {hole.name}"
    under = hole._replace(
        diameter=hole.diameter
        - (_SIZING_STOCK if hole.diameter > _SMALL_HOLE else _SMALL_SIZING_STOCK),
        fit=None,
        tolerance=_UNDER_A_REAMER,
    )
    drilled = under._replace(diameter=_drill_under(work, under.diameter), top=work.top_at_drilling)
    if _can_be_milled(work, under):
        mill(work, under, pilot_for(work, under, largest_pilot), program)
    elif hole.point_room and drill(work, drilled):
        work.by_hand.append(
            f"No end mill reaches through {where}, so it is only drilled and reamed. "
            "Measure its place."
        )
    else:
        mill(work, hole, None, program)
        return
    work.plunges.append(sizing)
    if sizing.tool.kind == REAMER and not hole.point_room:
        work.by_hand.append(
            f"The reamer stops {Mm(REAMER_STOP)} above the floor of {where}, and leaves a small "
            "step. Leave it."
        )


def bore_bush(work: WorkList, bush: Round, pressing: Words, drilled: float) -> bool:
    """Plan a bush that is `drilled` to that size. Return whether a tool for it is sold."""
    if sizing := _sizing(work, BORING, bush):
        before = Words(_SET_BY_TRIAL, first=pressing, hole=bush.name, size=bush.size)
        work.plunges.append(sizing._replace(presses_bushes=True, before=before))
        return True
    if not (boring_lengths(bush.diameter, -bush.bottom) and _can_be_milled(work, bush)):
        return False
    wall = _wall_of(bush, Pilot(drilled, bush.bottom))
    cutter = work.cutter_for(largest_in(circle(0, drilled)), wall)
    work.mill_with(cutter, "bushes", Cut(wall), bushes=pressing)
    work.by_hand.append(
        "An end mill leaves the bushes a little out of round. Lap each until its journal turns "
        "freely in it."
    )
    return True


def _sizing(work: WorkList, kind: str, hole: Round) -> Plunge | None:
    cut = Hole(hole.name, hole.place, hole.top, hole.bottom)
    if kind == REAMER and not work.shop.has_reamer(hole.diameter):
        return None
    if kind == REAMER:
        tool = work.axial(REAMER, hole.diameter, reamer_lengths(hole.diameter, -hole.bottom))
        return Plunge(tool, replace(cut, bottom=hole.bottom + REAMER_STOP)) if tool else None
    lengths = boring_lengths(hole.diameter, -hole.bottom)
    tool = work.axial(BORING, round(hole.diameter, 4), lengths)
    before = Words(_SET_BY_TRIAL, first="", hole=hole.name, size=hole.size)
    return Plunge(tool, cut, before=before) if tool else None


def crept(
    name: str,
    hole: Round,
    limits: Limits,
    what: str,
    is_a_seat: bool = False,
    suits_a_journal: bool = False,
) -> Round:
    """Return the hole with its limits, for whichever tool finishes it."""
    low = limits.nominal + limits.lower
    high = limits.nominal + limits.upper
    gauge = "gauge pins" if hole.diameter < _SMALLEST_GAUGED else "a bore gauge"
    gauging = f"{what} with {gauge}, and take the smallest size"
    if suits_a_journal:
        gauging += ". Add as much as the journals measure under their full size, and use that sum"
    size = CreptSize(name, "inside", hole.diameter, (low, high), gauging, is_a_seat)
    return hole._replace(size=hole.size or between(limits), fit=size)
