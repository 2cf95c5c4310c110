"""What a found rotor needs before it is a pump that runs: clearance for its tolerances, and a
drive.
"""

from contextlib import suppress
from math import floor

from gearpump_cad.analysis.advice import following
from gearpump_cad.analysis.checks import rounded_down
from gearpump_cad.analysis.mechanics.binding import surviving_clearance
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError
from gearpump_cad.profiles.bore import bore_wall
from gearpump_cad.pump.fit_choice import fits_to_try
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.worst_case import WorstCase, worst_case
from gearpump_cad.search.fixings import usual_fixing
from gearpump_cad.standards.clearances import usual_end_clearance
from gearpump_cad.standards.gears import MODULES

CLEARANCE_TRIES = 5
TIMING_TEETH = 18  # few, so that an end mill can cut them
_MOST_BACKLASH = 0.15  # modules
_SHAFT_PER_ROOT = 0.5  # of the diameters: leaves room for a key under any tooth


def with_timing_gears(pump: Parts) -> Parts:
    """Return the pump with timing gears. They need shafts, so rotors without a bore get one."""
    design = pump.design
    if not design.rotor.bore_diameter:
        largest = _SHAFT_PER_ROOT * 2 * pump.rotor.outline.root_radius
        shaft = max(
            (size for size in pump.shop.shafts if size <= largest), default=round(largest, 1)
        )
        design = design.replace(
            rotor=design.rotor.replace(bore_diameter=shaft, fixing=usual_fixing(shaft))
        )
    if design.timing_gears:
        return Parts(design)
    timed = _with_coarse_gears(design, pump.pocket.center_distance) or Parts(
        design.replace(timing_gears={})
    )
    timing = timed.timing
    # Half of a wide play, which is the default backlash, would thin the gears' teeth too much.
    if timing and timing.figures.backlash_mm > (most := _MOST_BACKLASH * timing.figures.module):
        return Parts(
            following(timed.design, {"timing_gears": {"backlash": round(most, 3)}}), timed.rotor
        )
    return timed


def _with_coarse_gears(design: Design, distance: float) -> Parts | None:
    """Return the pump with the least shifted timing gears that have few teeth, or None if their
    wall would be too thin.
    """
    sizes = [(floor(distance / module), module) for module in MODULES]
    few = [size for size in sizes if abs(size[0] - TIMING_TEETH) <= 2]
    for teeth, module in sorted(few, key=lambda size: -size[0] * size[1]):
        with suppress(DesignError):
            pump = Parts(design.replace(timing_gears={"teeth": teeth, "module": module}))
            if pump.timing and bore_wall(pump.timing.gear) > module:
                return pump
    return None


def wider_clearance(pump: Parts, case: WorstCase) -> float | None:
    """Return the flank clearance to try next, or None if this one survives the design's own or the
    usual tolerances.
    """
    if case.preset == "fine" and not pump.design.tolerances:
        case = worst_case(pump, pump.timing, fits_to_try(pump)[-1], pump.design_service)
    return surviving_clearance(pump, case) if case.flank.least_mm <= TOUCHING else None


def narrower_rotors(pump: Parts, case: WorstCase) -> float | None:
    """Return the width that survives the tolerances, or None if this one does.

    A stack has more faces to allow for.
    """
    housing = pump.design.housing
    if case.end.least_mm > TOUCHING or not (housing and housing.depth):
        return None
    return rounded_down(
        pump.pocket.height
        - max(
            case.end.suggested_mm, usual_end_clearance(pump.pocket.open_depth, len(pump.sections))
        ),
        2,
    )
