"""End mills that are sold."""

from collections.abc import Sequence
from typing import NamedTuple

from gearpump_cad.standards.series import at_least, inches

CUTTER_REACH = 5  # diameters, within which an end mill is stiff
END_MILLS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)
# As dealers list them. Unconfirmed.
INCH_END_MILLS = inches(
    "0.005 0.01 1/64 0.02 1/32 3/64 1/16 5/64 3/32 1/8 5/32 3/16 1/4 5/16 3/8 1/2 5/8 3/4"
)
CARBIDE_MODULUS = 600_000  # MPa
# MPa. Carbide breaks at about 3,500 in one slow bend. A third of that allows for notches, shocks
# and fatigue.
CARBIDE_LIMIT = 1200

# AMG Carbide Tool's guide gives flutes of up to 5 diameters, and long reaches of up to 10. The
# lengths themselves, and the necks of 15 diameters that are made for small cutters, are
# unconfirmed.
END_MILL_LENGTHS = (
    *(0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 18),
    *(20, 25, 30, 35, 40, 45, 50, 60, 75, 100, 120, 150, 200),
)
INCH_END_MILL_LENGTHS = inches(
    "1/64 1/32 1/16 3/32 1/8 3/16 1/4 5/16 3/8 1/2 5/8 3/4 1 1-1/4 1-1/2 1-3/4 2 2-1/2 3 4 5 6 8"
)
_SHORTEST_FLUTES = 2  # diameters
_NECKED_FLUTES = 1.5  # diameters
_LARGEST_MINIATURE = 6
_LONGEST_NECK = 10  # diameters
_LONGEST_MINIATURE_NECK = 15  # diameters
HOLDER_ROOM = 0.5  # mm between the holder and the stock


class Lengths(NamedTuple):
    flutes: float
    reach: float  # from the tip to where the tool or its holder gets wider


def end_mill_lengths(
    diameter: float, depth: float, sold: Sequence[float] = END_MILL_LENGTHS
) -> Lengths | None:
    """Return the shortest end mill that is sold and goes that deep, or None.

    A long one has a relieved neck.

    >>> end_mill_lengths(3, 14), end_mill_lengths(3, 17), end_mill_lengths(1.5, 25)
    (Lengths(flutes=15, reach=15), Lengths(flutes=5, reach=18), None)
    """
    reach = at_least(sold, max(depth + HOLDER_ROOM, _SHORTEST_FLUTES * diameter))
    longest = _LONGEST_MINIATURE_NECK if diameter <= _LARGEST_MINIATURE else _LONGEST_NECK
    if not depth + HOLDER_ROOM - 1e-9 <= reach <= longest * diameter + 1e-6:
        return None
    is_necked = reach > CUTTER_REACH * diameter + 1e-6
    return Lengths(at_least(sold, _NECKED_FLUTES * diameter) if is_necked else reach, reach)
