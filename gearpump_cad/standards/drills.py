"""Drills, reamers and boring heads that are sold.

The lengths of twist drills follow DIN 338 and DIN 340, and those of reamers DIN 212. They are
unconfirmed, and are taken for inch tools too. The number and letter drills are ASME B94.11M's, as
bd_warehouse's data has them.
"""

from collections.abc import Mapping
from math import radians, tan
from string import ascii_uppercase

from gearpump_cad.standards.cutting import HOLDER_ROOM, Lengths
from gearpump_cad.standards.notation import is_inch, is_inch_size
from gearpump_cad.standards.series import inch_steps, inches

DRILL_POINT = 118  # degrees
SPOT_POINT = 90  # degrees
LARGEST_DRILL = 13  # that a small mill's chuck holds; up to it, drills are sold in steps of 0.1 mm
REAMERS = (1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 9.5, *range(10, 21))
DRILLS = tuple(tenths / 10 for tenths in range(7, 10 * LARGEST_DRILL + 1))
_LETTER_DRILLS = inches(
    ".234 .238 .242 .246 .25 .257 .261 .266 .272 .277 .281 .29 .295 .302 .316 .323 .332 .339 .348 "
    ".358 .368 .377 .386 .397 .404 .413"
)
_NUMBER_DRILLS = inches(
    ".228 .221 .213 .209 .2055 .204 .201 .199 .196 .1935 .191 .189 .185 .182 .18 .177 .173 .1695 "
    ".166 .161 .159 .157 .154 .152 .1495 .147 .144 .1405 .136 .1285 .12 .116 .113 .111 .11 .1065 "
    ".104 .1015 .0995 .098 .096 .0935 .089 .086 .082 .081 .0785 .076 .073 .07 .067 .0635 .0595 "
    ".055 .052 .0465 .043 .042 .041 .04"
)
_MARKED_DRILLS = {
    **{size: f"#{number}" for number, size in enumerate(_NUMBER_DRILLS, 1)},
    **dict(zip(_LETTER_DRILLS, ascii_uppercase, strict=True)),
}
INCH_DRILLS = tuple(sorted({*_MARKED_DRILLS, *inch_steps(64, 0.5)[1:]}))
INCH_REAMERS = inch_steps(32, 0.75)[1:]
# For each diameter: the flutes and the whole length of a jobber drill, and then of a long one.
_TWIST_DRILLS = {
    0.7: (9, 28, 25, 42),
    1: (12, 34, 33, 56),
    1.5: (18, 40, 45, 70),
    2: (24, 49, 56, 85),
    2.5: (30, 57, 62, 95),
    3: (33, 61, 66, 100),
    4: (43, 75, 78, 119),
    5: (52, 86, 87, 132),
    6: (57, 93, 91, 139),
    8: (75, 117, 109, 165),
    10: (87, 133, 121, 184),
    12: (101, 151, 134, 205),
}
# their whole lengths; the last two are of the long series
SPOT_DRILLS: dict[float, float] = {3: 46, 4: 55, 6: 100, 10: 150}
INCH_SPOT_DRILLS = dict(zip(inches("1/8 3/16 1/4 3/8"), inches("2 2-1/4 4 6"), strict=True))
_OUT_OF_THE_CHUCK = 0.7  # of a tool's whole length
_SMALLEST_BORING = 5  # mm
_LONGEST_BORING = 6  # diameters of the hole


def point_length(diameter: float, angle: float = DRILL_POINT) -> float:
    """Return the height of a drill's cone, D / (2 tan(σ / 2)), for the point angle σ.

    >>> round(point_length(10), 2)
    3.0
    """
    return diameter / 2 / tan(radians(angle / 2))


def drill_mark(diameter: float) -> str:
    """Return the number or the letter by which a drill is sold, in brackets, if it has one."""
    mark = _MARKED_DRILLS.get(round(diameter, 7))
    return f" ({mark})" if mark and is_inch() and not is_inch_size(diameter) else ""


def drill_lengths(diameter: float, hole: float, depth: float) -> Lengths | None:
    """Return the shortest drill for a hole of that length whose bottom lies `depth` under the top,
    or None.
    """
    if not min(_TWIST_DRILLS) <= diameter <= LARGEST_DRILL:
        return None
    sizes = _row_for(diameter)
    sold = (
        Lengths(flutes, max(flutes, round(_OUT_OF_THE_CHUCK * whole)))
        for flutes, whole in (sizes[:2], sizes[2:])
    )
    # The flutes must stand out of the hole, or the chips cannot leave it.
    return next(
        (
            lengths
            for lengths in sold
            if lengths.flutes >= hole + diameter and lengths.reach >= depth + HOLDER_ROOM
        ),
        None,
    )


def spot_drill(depth: float, sizes: Mapping[float, float]) -> tuple[float, Lengths] | None:
    """Return the diameter and the lengths of the smallest spot drill that goes that deep, or
    None.
    """
    sold = (
        (size, Lengths(size, round(_OUT_OF_THE_CHUCK * whole))) for size, whole in sizes.items()
    )
    return next((option for option in sold if option[1].reach >= depth + HOLDER_ROOM), None)


def reamer_lengths(diameter: float, depth: float) -> Lengths | None:
    """Return a reamer's lengths.

    A machine reamer is about as long as a jobber drill, and a quarter of it is fluted.
    """
    whole = _row_for(diameter)[1]
    reach = round(_OUT_OF_THE_CHUCK * whole)
    return Lengths(round(whole / 4), reach) if reach >= depth + HOLDER_ROOM else None


def boring_lengths(diameter: float, depth: float) -> Lengths | None:
    """Return a boring bar's lengths.

    A boring bar has one short edge, and is set out as far as it is needed.
    """
    reach = round(depth + 2)
    if diameter >= _SMALLEST_BORING and reach <= _LONGEST_BORING * diameter:
        return Lengths(1, reach)
    return None


def _row_for(diameter: float) -> tuple[int, int, int, int]:
    return _TWIST_DRILLS[max(size for size in _TWIST_DRILLS if size <= diameter)]
