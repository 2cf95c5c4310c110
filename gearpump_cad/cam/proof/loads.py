"""Whether a tool can stand its moves, and how far it bends in the last of them."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from gearpump_cad.cam.features import Wall
from gearpump_cad.cam.forces import bending_stress, crowding, cutting_force
from gearpump_cad.cam.job import Cut, Job
from gearpump_cad.cam.moves import Travel
from gearpump_cad.cam.proof.stock_map import Footprint, StockMap
from gearpump_cad.cam.reading import ProgramFault
from gearpump_cad.cam.tools import BORING, REAMER
from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.cutting import CARBIDE_LIMIT
from gearpump_cad.standards.notation import Mm, Mpa, Size

_SIZING_STOCK = 0.15  # mm on the radius that a reamer or a boring bar may take
_GRAZE = 0.02  # mm of a cutter's edge or end that may touch as it goes straight down
_ROUNDING = 5e-3


class Overload(ProgramFault):
    """A program that asks too much of its cutter."""


def cut_through(stock: StockMap, job: Job, travels: Sequence[Travel]) -> tuple[float, float]:
    """Take each move's sweep from the stock.

    Return the highest force on an end mill, and its stress.
    """
    tool = job.tool
    flute = tool.flute_length + _ROUNDING
    heights = stock.heights
    footprints = dict[Any, Footprint]()
    stress_per_force = bending_stress(1, tool.diameter, tool.reach)

    @cache
    def forces_per_depth(plan: Any, feed: float, rpm: float) -> Array:
        chips = footprints[plan].chip * feed / (rpm * tool.flutes)
        return cutting_force(job.material.cutting, np.ones(len(chips)), chips)

    most = 0.0
    done = set[tuple[Any, tuple[float, float]]]()
    for travel in travels:
        plan = travel.plan
        (start, end) = travel.z
        if not travel.feed or min(start, end) >= job.holding.stock_top or (plan, travel.z) in done:
            continue
        done.add((plan, travel.z))
        if (under := footprints.get(plan)) is None:
            under = footprints[plan] = stock.footprint(travel, tool, job.radius)
        if not len(under.cells):
            continue
        before = heights[under.cells]
        is_plunge = travel.start == travel.end
        depths = before - (min(start, end) + under.rise)
        deepest = depths.max()
        if deepest <= 0 and not tool.is_axial:  # as in a spring pass
            continue
        # A ramp is taken to cut as deep as its lower end, but to clear only as deep as its upper
        # one.
        heights[under.cells] = np.minimum(
            before, (min(start, end) if is_plunge else max(start, end)) + under.rise
        )
        if is_plunge:
            _refuse_plunge(travel, job, under, depths)
        elif tool.is_axial:
            raise ProgramFault(f"line {travel.line} moves a {tool.kind} sideways in the stock")
        elif (force := float((depths * forces_per_depth(plan, travel.feed, travel.rpm)).max())) > 0:
            if deepest > flute and depths.max(where=under.chip > 0, initial=0) > flute:
                raise ProgramFault(f"line {travel.line} cuts deeper than the flute")
            most = max(most, force)
            if (stress := force * stress_per_force) > CARBIDE_LIMIT:
                raise Overload(
                    f"line {travel.line} would break the cutter, with a stress of "
                    f"{Mpa(stress):.0f} against a limit of {Mpa(CARBIDE_LIMIT).bare}"
                )
    return most, most * stress_per_force


def _refuse_plunge(travel: Travel, job: Job, under: Footprint, depths: np.ndarray) -> None:
    """Refuse a move straight down into the solid, which only a drill may make."""
    if job.tool.point_angle < 180:
        return
    edge = _SIZING_STOCK if job.tool.kind in (REAMER, BORING) else _GRAZE
    if depths.max(where=under.off_path < job.radius - edge, initial=0) > _GRAZE:
        raise ProgramFault(f"line {travel.line} plunges into the material")


def last_bend(wall: Wall, cut: Cut, job: Job, laps: Sequence[Sequence[Travel]]) -> float:
    """Return the most that the cutter bends in its last pass at any depth.

    Proud teeth count only where they are convex, as at their tips. Each of `laps` repeats one move.
    """
    tool = job.tool

    @cache
    def bend_after(passes: tuple[tuple[float, float], ...], crowded: float) -> float:
        # The wall is cut into bands at each lap's depth. Each band has the stock that is left on
        # it.
        left = dict.fromkeys((z for z, _ in passes), job.stock_on(cut))
        above = wall.top
        for z, chip in passes:
            top = above if z < above else wall.top
            bands = [bottom for bottom in left if z <= bottom < top]
            thickest = max((left[bottom] for bottom in bands), default=0.0)
            bend = job.finishing_cut(chip, crowded).left(thickest, top - z)
            left |= {
                bottom: min(left[bottom], bend)
                for bottom in bands
                if bottom < z + tool.flute_length
            }
            above = z
        return max(left.values())

    most = 0.0
    for repeats in laps:
        # A wider hollow above this one may be cleared along the same path.
        on_the_wall = [travel for travel in repeats if travel.z[1] < wall.top - _ROUNDING]
        if not on_the_wall:
            continue
        first = repeats[0]
        if cut.layer and wall.teeth and first.sweep > 0:
            continue
        crowded = crowding(job.radius, abs(first.start - first.center)) if first.sweep > 0 else 1
        passes = tuple(
            (travel.z[1], travel.feed / (travel.rpm * tool.flutes)) for travel in on_the_wall
        )
        most = max(most, bend_after(passes, round(crowded, 2)))
    if most > (limit := job.most_bend(wall)):
        raise Overload(
            f"the cutter would bend by {Mm(most):.3f} in its last pass over the {wall.name}, "
            f"which allows {Size(limit)}"
        )
    return most
