"""The shop's hours for a pump, and its cost.

Only the cutting time is calculated. Every other figure is this package's own guess, for one careful
person at a small mill who changes the tools by hand. Times are in minutes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from gearpump_cad.analysis.workshop.stock import stock_cost
from gearpump_cad.cam.programs import Program
from gearpump_cad.cam.tools import BORING
from gearpump_cad.pump.item import Item
from gearpump_cad.pump.items import items_of
from gearpump_cad.pump.parts import Parts

BATCH = 10
_ACCELERATION = 1.15  # times the programs' own time
_RUN_IN_AIR = 0.3  # of each program's time, once, with the feed turned up
_FIRST_CLAMPING = 30  # with its jaws and its origin
_CLAMPING = 8
_TOOL_CHANGE = 3  # with its touch-off
_FIRST_READING = 10  # of a fit, with writing its last pass again
_READING = 3
_BORING_TRIALS = 15  # of each boring program
# For each piece of a kind: sawing, turning, tapping, lapping and deburring.
_BY_HAND = {
    "driver": 45,
    "driven": 45,
    "slice": 30,
    "separator": 20,
    "timing": 30,
    "shaft": 40,
    "key": 10,
    "back_plate": 60,
    "housing": 50,
    "cover": 45,
    "housing_bush": 25,
    "cover_bush": 25,
    "barb": 20,
    "bracket": 120,
    "gasket": 15,
}
_ASSEMBLY = 75  # with the checks by hand
_REPEATED_HAND_WORK = 0.7  # of the first pump's, in a batch
# For each piece of a kind that is bought, in the currency of the default prices.
_BOUGHT = {"seal": 5, "o_ring": 1.5, "shaft": 20, "housing_bush": 2, "cover_bush": 2}
_SMALL_PART = 0.8
_HARDENING = 90  # for one lot


@dataclass(frozen=True)
class Estimate:
    """It covers the parts on the sheet, and leaves out the tools, valve, hoses and motor."""

    cutting_hours: float
    set_up_hours: float  # with the tool changes and the measuring
    hand_hours: float
    hours: float
    stock_cost: float
    bought_cost: float  # with any hardening
    cost: float  # of one pump, with the shop's time
    batch: int
    batch_hours: float
    batch_cost: float  # of the whole batch


def estimate_of(pump: Parts, programs: Sequence[Program], items: Sequence[Item]) -> Estimate:
    """`items` are those that are made or bought along with these programs."""
    design = pump.design
    prices = design.prices
    cutting = _ACCELERATION * sum(program.minutes * _runs(program) for program in programs)
    once, each = _setting_up(programs)
    by_hand = sum(_BY_HAND.get(item.kind, 0) * len(item.pieces) for item in items if item.is_made)
    if len(items) == len(items_of(pump)):
        by_hand += _ASSEMBLY
    stock = sum(stock_cost(item, design) for item in items)
    bought = prices.bought_parts
    if bought is None:
        bought = sum(_price(item) for item in items if not item.is_made)
    made_of = (design.materials.known.get(item.material) for item in items if item.is_made)
    is_hardened = any(material and material.is_case_hardened for material in made_of)
    hardening = _HARDENING if is_hardened else 0
    first = cutting + once + each + by_hand
    batch = first + (BATCH - 1) * (cutting + each + _REPEATED_HAND_WORK * by_hand)
    return Estimate(
        cutting_hours=round(cutting / 60, 1),
        set_up_hours=round((once + each) / 60, 1),
        hand_hours=round(by_hand / 60, 1),
        hours=round(first / 60, 1),
        stock_cost=round(stock),
        bought_cost=round(bought + hardening),
        cost=round(first / 60 * prices.shop_hour + stock + bought + hardening),
        batch=BATCH,
        batch_hours=round(batch / 60),
        batch_cost=round(batch / 60 * prices.shop_hour + BATCH * (stock + bought) + hardening),
    )


def _runs(program: Program) -> int:
    return program.job.quantity * program.job.set_up.repeats


def _setting_up(programs: Sequence[Program]) -> tuple[float, float]:
    """Return the time that only the first pump takes, and the time that each takes."""
    set_ups = {program.job.set_up for program in programs}
    once: float = len(set_ups) * (_FIRST_CLAMPING - _CLAMPING)
    once += _RUN_IN_AIR * sum(program.minutes for program in programs)
    each = sum(set_up.quantity * set_up.repeats * _CLAMPING for set_up in set_ups)
    for before, program in zip([None, *programs], programs, strict=False):
        job = program.job
        is_same_tool = before and (before.job.set_up, before.job.tool) == (job.set_up, job.tool)
        each += job.quantity * (0 if is_same_tool else _TOOL_CHANGE)
        each += job.quantity * (
            _READING * len(job.fits) + _BORING_TRIALS * (job.tool.kind == BORING)
        )
        once += (_FIRST_READING - _READING) * len(job.fits)
    return once, each


def _price(item: Item) -> float:
    return _BOUGHT.get(item.kind, _SMALL_PART) * len(item.pieces)
