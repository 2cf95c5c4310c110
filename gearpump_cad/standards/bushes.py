"""Bought bushes: wrapped ones to ISO 3547, of steel lined with bronze and PTFE, and sintered ones
to ISO 2795.
"""

from math import inf
from typing import NamedTuple, TypeVar

from gearpump_cad.standards.fits import Limits, f_deviation, f_shaft, grade, h_hole, h_shaft
from gearpump_cad.standards.series import inches
from gearpump_cad.standards.units import INCH

_Row = TypeVar("_Row")

# GGB's limits for DU without a full film. Those in water are the ones that GGB gives for dry
# running.
BUSH_PRESSURE_LIMIT = 140.0
BUSH_SPEED_LIMITS = {"oil": 5.0, "water": 2.5}  # m/s
BUSH_PV_LIMITS = {"oil": 5.0, "water": 1.8}  # MPa·m/s
# mm of soft lining that wears away where a shaft first presses on it: GGB's figure, unconfirmed
BEDDING_IN = 0.015

# The lengths that are sold for each bore, as makers list them. Unconfirmed.
_LENGTHS = {
    4: (4, 6, 10),
    5: (5, 8, 10),
    6: (6, 8, 10),
    7: (10,),
    8: (6, 8, 10, 12),
    10: (8, 10, 12, 15, 20),
    12: (8, 10, 12, 15, 20, 25),
    13: (10, 20),
    **dict.fromkeys((14, 15, 16), (10, 12, 15, 20, 25)),
    17: (15, 20),
    18: (15, 20, 25),
    20: (10, 15, 20, 25, 30),
    **dict.fromkeys((22, 24, 28), (15, 20, 25, 30)),
    25: (15, 20, 25, 30, 40, 50),
    30: (15, 20, 25, 30, 40),
    32: (20, 30, 40),
    **dict.fromkeys((35, 40, 45), (20, 30, 40, 50)),
    **dict.fromkeys((50, 55, 60), (20, 30, 40, 60)),
    65: (30, 50, 70),
    70: (40, 50, 70),
    75: (60, 80),
}

# How much a wrapped bush is larger than its nominal outside, at the least, up to each size. ISO
# 3547-1, unconfirmed.
_OVERSIZES = {10: 0.025, 18: 0.030, 30: 0.035, 50: 0.045, 80: 0.055, inf: 0.070}

# The outside and the lengths of a sintered bush for each bore, and makers' usual limits. All are
# unconfirmed.
_SINTERED = {
    4: (8, (4, 6)),
    5: (9, (4, 5, 8)),
    6: (10, (4, 6, 10)),
    8: (12, (6, 8, 12)),
    10: (14, (8, 10, 16)),
    12: (16, (8, 12, 20)),
    15: (19, (10, 15, 25)),
    16: (20, (12, 16, 25)),
    20: (25, (15, 20, 25)),
}
SINTERED_BORES = tuple(_SINTERED)
_SINTERED_LEAST_PLAY = 0.004
SINTERED_PRESSURE_LIMIT = 10.0
SINTERED_PV_LIMIT = 1.6  # MPa·m/s


# Inch bushes, as makers list them. All are unconfirmed. Each bore has its outside and lengths.
_INCH_SINTERED = {
    "3/16": "5/16 3/16 1/4",
    "1/4": "3/8 1/4 3/8",
    "5/16": "7/16 1/4 3/8 1/2",
    "3/8": "1/2 3/8 1/2",
    "1/2": "5/8 1/2 3/4",
    "5/8": "3/4 1/2 5/8 1",
    "3/4": "1 3/4 1",
}
INCH_SINTERED_BORES = inches(" ".join(_INCH_SINTERED))
_INCH_SINTERED_PLAY = inches("0.0005 0.0025")  # on a rod of the full size
# Wrapped ones have limits too, in ten-thousandths of an inch. They are the journal's and the
# seat's deviations, and the least and the most play.
_INCH_WRAPPED = {
    "3/16": ("1/4 3/16 1/4", (-17, -10), (-3, 3), (2, 35)),
    "1/4": ("5/16 1/4 3/8", (-19, -10), (-3, 3), (2, 41)),
    "5/16": ("3/8 3/8 1/2", (-19, -10), (-3, 3), (2, 41)),
    "3/8": ("15/32 1/4 3/8 1/2", (-19, -10), (-3.5, 3.5), (2, 38)),
    "1/2": ("19/32 3/8 1/2 5/8 3/4", (-20, -10), (-3.5, 3.5), (2, 39)),
    "5/8": ("23/32 1/2 5/8 3/4 7/8", (-20, -10), (-3.5, 4.5), (2, 40)),
    "3/4": ("7/8 1/2 3/4 1", (-21, -9), (-3, 5), (2, 46)),
    "7/8": ("1 3/4 7/8 1", (-21, -9), (-3, 5), (2, 46)),
    "1": ("1-1/8 3/4 1 1-1/2", (-21, -9), (-3, 5), (2, 46)),
    "1-1/4": ("1-13/32 3/4 1 1-1/4 1-3/4", (-28, -12), (-4.5, 5.5), (2, 56)),
    "1-1/2": ("1-21/32 1 1-1/2 2", (-28, -12), (-4.5, 5.5), (2, 56)),
}


class _WallThickness(NamedTuple):
    largest_bore: float
    nominal: float
    thinnest: float
    thickest: float


# To a bore of 25, from SKF's table of tolerances for PTFE composite bushings. Unconfirmed beyond.
_WALLS = (
    _WallThickness(4.5, 0.75, 0.73, 0.75),
    _WallThickness(19, 1, 0.98, 1.005),
    _WallThickness(27, 1.5, 1.475, 1.505),
    _WallThickness(44, 2, 1.97, 2.005),
    _WallThickness(inf, 2.5, 2.46, 2.505),
)


class Bush(NamedTuple):
    """A bush as it is sold. Its play is on the diameter, once it is pressed into its seat."""

    outside: float
    lengths: tuple[float, ...]
    seat: Limits
    journal: Limits
    least_play: float
    most_play: float


def bush_outside(shaft: float) -> float:
    return shaft + 2 * _wall(shaft).nominal


def wrapped_bush(shaft: float) -> Bush | None:
    """Return the bush for a shaft of this diameter, or None if no such bush is sold.

    The play is the seat's diameter, less twice the wall, less the journal's diameter, each at its
    limit. An uneven wall moves the bore's centre, but never lets the journal go further than the
    thinnest wall does.
    """
    if shaft not in _LENGTHS:
        return None
    wall = _wall(shaft)
    outside = bush_outside(shaft)
    is_smallest = wall is _WALLS[0]
    seat = h_hole(6 if is_smallest else 7, outside)
    journal = h_shaft(6, shaft) if is_smallest else f_shaft(7, shaft)
    least = 2 * (wall.nominal - wall.thickest) - journal.upper
    most = 2 * (wall.nominal - wall.thinnest) - journal.lower + seat.upper
    return Bush(outside, _LENGTHS[int(shaft)], seat, journal, round(least, 3), round(most, 3))


def least_oversize(outside: float) -> float:
    """Return by how much the smallest wrapped bush is larger than its nominal outside diameter."""
    return next(oversize for largest, oversize in _OVERSIZES.items() if outside <= largest)


def _wall(shaft: float) -> _WallThickness:
    return next(wall for wall in _WALLS if shaft <= wall.largest_bore)


def sintered_bush(shaft: float) -> Bush | None:
    """Return the sintered bush for a plain rod of this diameter, or None if no such bush is sold.

    A plastic seat does not close the bore, so the play is that of a bush as it is sold, on h9 rod.
    Makers sell bores from G7 to E7. An E hole begins twice as far over its size as an F hole does.
    """
    if shaft not in _SINTERED:
        return None
    outside, lengths = _SINTERED[int(shaft)]
    most = 2 * f_deviation(shaft) + grade(7, shaft) + grade(9, shaft)
    return Bush(
        outside,
        lengths,
        h_hole(7, outside),
        h_shaft(9, shaft),
        _SINTERED_LEAST_PLAY,
        round(most, 3),
    )


def inch_wrapped_bush(shaft: float) -> Bush | None:
    """Return the bush for an inch shaft of this diameter, or None if no such bush is sold."""
    if not (row := _inch_row(_INCH_WRAPPED, shaft)):
        return None
    outside, *lengths = inches(row[0])
    journal, seat, play = ([round(INCH * size / 10_000, 4) for size in pair] for pair in row[1:])
    return Bush(
        outside,
        tuple(lengths),
        Limits(outside, seat[0], seat[1]),
        Limits(shaft, journal[0], journal[1]),
        play[0],
        play[1],
    )


def inch_sintered_bush(shaft: float) -> Bush | None:
    """Return the sintered bush for an inch rod of this diameter, or None if none is sold."""
    if not (row := _inch_row(_INCH_SINTERED, shaft)):
        return None
    outside, *lengths = inches(row)
    least, most = _INCH_SINTERED_PLAY
    most = round(most + grade(9, shaft), 3)
    return Bush(outside, tuple(lengths), h_hole(7, outside), h_shaft(9, shaft), least, most)


def _inch_row(table: dict[str, _Row], shaft: float) -> _Row | None:
    return next((row for bore, row in table.items() if abs(inches(bore)[0] - shaft) < 1e-3), None)
