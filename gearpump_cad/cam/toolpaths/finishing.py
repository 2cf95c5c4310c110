"""Finishing a wall: a climb pass in depth steps, and spring passes if bending leaves too much."""

from cmath import phase, rect
from collections.abc import Iterator
from itertools import groupby, pairwise
from math import ceil, floor, radians

import numpy as np

from gearpump_cad.cam.features import Wall
from gearpump_cad.cam.fits import PROUD
from gearpump_cad.cam.forces import bending_stress, crowding, cutting_force
from gearpump_cad.cam.job import Cut, Job
from gearpump_cad.cam.moves import Move, NamedMoves
from gearpump_cad.cam.toolpaths.pieces import (
    OVER_THE_CUT,
    at_height,
    down_to,
    from_nearest,
    levels,
    towards,
    up_from,
)
from gearpump_cad.cam.tools import WORKING_STRESS
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.arcs import Arc, arcs_of, part_of_bulge
from gearpump_cad.geometry.curve import Array
from gearpump_cad.geometry.loop_offset import Offset, offset_path
from gearpump_cad.geometry.loops import Loop, heading

_FINISH_TOLERANCE = 5e-4
_AIM = 0.9  # of the tolerance
_MOST_SPRING_PASSES = 4
_MOST_STEPS = 200
_STEP_GROWTH = 1.25  # from one count of steps that is tried to the next
_SHARP = radians(10)
_NEAR_A_CORNER = 0.4  # mm
_CORNER_FEED = 0.25  # of the feed
_SLOWEST = 0.05  # of the feed, in a tight corner


def finishing_paths(wall: Wall, job: Job, layer: float, finish_tolerance: float) -> list[Offset]:
    """Return the paths that leave a `layer` of metal on the wall."""
    paths = [
        offset_path(side, job.radius + layer, min(_FINISH_TOLERANCE, finish_tolerance / 4))
        for side in wall.sides
    ]
    if not all(paths):
        raise DesignError(
            f"{job.name}: no usual cutter fits the {wall.name}. Make that part another way."
        )
    return [path for path in paths if path]


def finishing_passes(wall: Wall, loop: Loop, cut: Cut, job: Job) -> Iterator[NamedMoves]:
    """Yield the passes that finish a wall.

    The cutter comes to the wall and leaves it on half circles, and steps down where those meet.
    """
    tool = job.tool
    loop = _from_where_there_is_room(loop, wall)
    start = loop[0][0]
    room = wall.half_width - job.radius - (PROUD if wall.fit else 0)
    inside = start + 1j * heading(loop) * min(job.radius, room)
    arcs = arcs_of(loop)
    corners = _corners(arcs)
    lap = [move for arc in arcs for move in _moves_along(arc, corners, job)]
    lead_feed = _feed_along(inside, start, 1, job)
    height = wall.top + OVER_THE_CUT
    moves = down_to(inside, height, job)
    most_crowded = max(_crowding(*arc, job) for arc in arcs)
    counts = _steps_of_each_pass(wall, cut, most_crowded, len(corners) > 0, job)
    for number, steps in enumerate(counts, 1):
        for z in levels(wall.top, wall.bottom, (wall.top - wall.bottom) / steps):
            if z != height:
                moves.append(Move(inside, z, tool.feed))
            moves += [
                Move(start, z, lead_feed, 1),
                *at_height(lap, z),
                Move(inside, z, lead_feed, 1),
            ]
            height = z
        if number == len(counts):
            moves.append(up_from(inside, job))
        yield NamedMoves(
            f"{wall.name}, {'finishing pass' if number == 1 else 'spring pass'}", moves
        )
        moves = []


def _corners(arcs: list[Arc]) -> Array:
    """Return the places at which the cutter meets both sides of a corner that it cannot enter."""
    turns = (
        (after.start, after.heading / before.heading / rect(1, before.sweep))
        for before, after in pairwise(arc for arc in arcs if arc.start != arc.end)
    )
    return np.array([place for place, turn in turns if phase(turn) > _SHARP], complex)


def _moves_along(arc: Arc, corners: Array, job: Job) -> Iterator[Move]:
    """Yield the moves along an arc. Near a corner the chip is thick, so they are slower there."""
    feed = _feed_along(*arc, job)
    if not len(corners) or np.abs(corners - arc.start).min() > arc.length + _NEAR_A_CORNER:
        yield Move(arc.end, 0, feed, arc.bulge)
        return
    count = max(ceil(2 * arc.length / _NEAR_A_CORNER), 1)
    slow = min(feed, max(floor(_CORNER_FEED * job.tool.finish_feed), 1))

    def feed_of(step: int) -> float:
        is_near = np.abs(corners - arc.at((step + 0.5) / count)).min() < _NEAR_A_CORNER
        return slow if is_near else feed

    for own_feed, found in groupby(range(count), feed_of):
        steps = list(found)
        end = arc.end if steps[-1] == count - 1 else arc.at((steps[-1] + 1) / count)
        yield Move(end, 0, own_feed, part_of_bulge(arc.bulge, len(steps) / count))


def _from_where_there_is_room(loop: Loop, wall: Wall) -> Loop:
    if not wall.hollows:
        return towards(loop, 1)
    hollow = wall.hollows[-1]
    if wall.has_corners:
        return from_nearest(loop, hollow.center)
    # The middle of a long side. In a pocket, that is the end that is furthest from the cusps.
    side = hollow.half.imag * -1j if hollow.half.imag <= hollow.half.real else hollow.half.real
    return from_nearest(loop, hollow.center + hollow.heading * side)


def _crowding(start: complex, end: complex, bulge: float, job: Job) -> float:
    if bulge <= 0 or start == end:
        return 1.0
    return crowding(job.radius, Arc(start, end, bulge).radius)


def _feed_in(crowded: float, job: Job) -> float:
    """Return the feed along an arc.

    Inside a tight curve the cutter's centre slows down, so that its edge keeps its pace along the
    wall.
    """
    if crowded == 1:
        return job.tool.finish_feed
    return max(floor(job.tool.finish_feed * max(1 / crowded, _SLOWEST)), 1)


def _feed_along(start: complex, end: complex, bulge: float, job: Job) -> float:
    return _feed_in(_crowding(start, end, bulge, job), job)


def _steps_of_each_pass(
    wall: Wall, cut: Cut, most_crowded: float, has_corners: bool, job: Job
) -> list[int]:
    """Return the number of depth steps in each pass, with which the fewest laps meet the
    tolerance.
    """
    tool = job.tool
    height = wall.top - wall.bottom
    stock = job.stock_on(cut)
    allowed = _AIM * job.most_bend(wall)
    crowdings = {1.0, min(most_crowded, 2), min(most_crowded, 5), most_crowded}
    laps = [job.finishing_cut(tool.chip(_feed_in(crowded, job)), crowded) for crowded in crowdings]
    # The thickest chip of a light cut is a share of the feed. In a tight corner it is all of it.
    thickest = max(lap.thickest_chip(stock) for lap in laps)
    if has_corners:
        thickest = max(thickest, tool.chip(_CORNER_FEED * tool.finish_feed))
    if cut.layer and wall.teeth:  # proud teeth need be true only at their tips
        laps = [job.finishing_cut(tool.chip(tool.finish_feed), 1.0)]
    force_per_depth = cutting_force(job.material.cutting, 1.0, thickest)
    deepest = min(
        tool.flute_length,
        WORKING_STRESS / bending_stress(force_per_depth, tool.diameter, tool.reach),
    )
    best = [_MOST_STEPS] * (1 + _MOST_SPRING_PASSES)
    for first in _counts_from(height / deepest):
        after_first = [lap.left(stock, height / first) for lap in laps]
        if max(after_first) <= allowed and first < sum(best):
            best = [first]
        for later in _counts_from(height / tool.flute_length):
            counts = [first]
            lefts = after_first
            while len(counts) <= _MOST_SPRING_PASSES and sum(counts) + later < sum(best):
                counts.append(later)
                lefts = [
                    lap.left(left, height / later) for lap, left in zip(laps, lefts, strict=True)
                ]
                if max(lefts) <= allowed:
                    best = counts
        if first >= sum(best):
            break
    return best


def _counts_from(least: float) -> Iterator[int]:
    count = min(max(ceil(least - 1e-9), 1), _MOST_STEPS)
    while count <= _MOST_STEPS:
        yield count
        count = ceil(_STEP_GROWTH * count)
