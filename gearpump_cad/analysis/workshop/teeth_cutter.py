"""The end mill that finishes the teeth: the largest whose leavings in the roots do no harm."""

from functools import lru_cache
from math import floor
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.workshop.cutter import CutterPath, Leftover
from gearpump_cad.analysis.workshop.end_mills import outline_cutter
from gearpump_cad.geometry.distance import field_of
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.worst_case import AXIS_ERRORS, RESERVE

_MOST_LARGER = 1.7  # times the cutter that reaches everywhere
_TURNS = np.linspace(-1, 1, 61)  # pitches, round the one at which a space faces its mate
_MOST_POINTS = 40


class TeethCutter(NamedTuple):
    diameter: float
    largest_exact: float  # that finishes the whole outline
    left: Leftover | None  # if it is stated, or is larger than that
    is_harmless: bool  # it was chosen, because the mate's tips clear what it leaves


def teeth_cutter(pump: Parts) -> TeethCutter:
    design = pump.design
    machining = design.machining
    path, largest = _path_and_largest(pump.rotor.outline, machining.finish_tolerance)
    if stated := machining.cutter_diameter:
        return TeethCutter(stated, largest, path.leftover(stated), False)
    depth = outline_depth(pump)
    exact = outline_cutter(design, largest, depth)
    found = TeethCutter(exact, largest, path.leftover(exact) if exact > largest else None, False)
    if not pump.rotor.has_open_mesh or pump.is_printed(design.materials.rotor):
        return found
    most = outline_cutter(design, _MOST_LARGER * largest, depth)
    for size in (size for size in machining.end_mills if max(exact, largest) < size <= most):
        if not _is_harmless(pump, left := path.leftover(size)):
            break
        found = TeethCutter(size, largest, left, True)
    return found


def outline_depth(pump: Parts) -> float:
    """Return how deep the teeth's cutter must reach.

    The cutter must reach past the shorter journal of a gear that is one piece with its shaft.
    """
    shaft = pump.driver.shaft
    journal = shaft.rotor.bottom - shaft.bottom if shaft and pump.driver.rotor.has_own_shaft else 0
    return pump.sections[0].height + journal


@lru_cache(maxsize=4)
def _path_and_largest(outline: Outline, tolerance: float) -> tuple[CutterPath, float]:
    path = CutterPath(outline)
    largest = path.largest_cutter(tolerance)
    return path, floor(largest * 100) / 100 or largest


def _is_harmless(pump: Parts, left: Leftover) -> bool:
    """Return whether the mate clears what is left, with every tolerance against it.

    The mate is tried at both ends of its play, so nothing may be left on a flank that touches.
    """
    outline = pump.rotor.outline
    limits = pump.fits.mesh_limits
    closing = limits["profile"] + max(limits["profile"], limits["tip_diameter"] / 2)
    closing += sum(limits[name] for name in AXIS_ERRORS) + RESERVE
    points = left.cut[left.thickness > pump.design.machining.finish_tolerance]
    points = points[:: len(points) // _MOST_POINTS + 1, None, None]
    turns = -np.angle(points / 1j) + outline.pitch_angle * _TURNS[:, None]
    mate_turns = driven_turn(outline.teeth, turns) + pump.angular_play * np.array([-0.5, 0.5])
    from_the_mate = points * np.exp(1j * turns) - 1j * pump.pocket.center_distance
    seen = from_the_mate * np.exp(-1j * mate_turns)
    gaps = field_of(outline).nearest(seen[np.abs(seen) < outline.tip_radius + closing]).distance
    return bool(gaps.min(initial=np.inf) >= closing)
