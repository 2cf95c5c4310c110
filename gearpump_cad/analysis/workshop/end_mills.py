"""Which end mill cuts what. The checks and the programs both ask here, so that they agree."""

from gearpump_cad.design.model import Design
from gearpump_cad.design.options import Machining
from gearpump_cad.geometry.forms import Contour
from gearpump_cad.geometry.oblong import Oblong
from gearpump_cad.pump.pair import Pocket
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.series import at_least, at_most
from gearpump_cad.standards.spindles import largest_end_mill

# the largest cutter, as a share of a hollow's width: it needs room for a finishing pass
PER_WIDTH = 0.85
_PER_POCKET = 0.45  # the same, of the pocket's bore
_PER_WAIST = 0.9  # the same, of the pocket's width between its cusps
FAR_TOO_SMALL = 0.5  # of the cutter that would be bought for the job
_USUAL_LARGEST = 10  # for a small mill, unless the depth needs more


def end_mill_for(machining: Machining, largest: float, depth: float) -> float:
    """Return the diameter to use where none over `largest` fits.

    It is a stock size if the shop owns none that does.
    """
    shop = machining.shop
    enough = min(largest, max(_USUAL_LARGEST, at_least(shop.end_mills, (depth + 1) / CUTTER_REACH)))
    owned = [
        size
        for size in machining.end_mills
        if size <= largest + 1e-6 and shop.end_mill_lengths(size, depth)
    ]
    found = at_most(owned or shop.end_mills, enough + 1e-6)
    # A cutter that is larger than need be is still better than one that is far too small.
    return at_least(owned, enough) if owned and found < FAR_TOO_SMALL * enough else found


def largest_in_pocket(pocket: Pocket) -> float:
    return min(_PER_POCKET * pocket.bore_diameter, _PER_WAIST * 2 * pocket.cusp)


def largest_in(contour: Contour, island: Contour = ()) -> float:
    """Return the diameter of the largest cutter for a round hole, a slot, a rounded rectangle or a
    band.
    """
    shape = Oblong.of(contour)
    width = shape.half_width - Oblong.of(island).half_width if island else 2 * shape.half_width
    return min(PER_WIDTH * width, 2 * shape.corner)


def outline_cutter(design: Design, largest: float, depth: float) -> float:
    """Return the cutter that finishes teeth whose roots take none over `largest`.

    If all of the shop's cutters are too large, it is the smallest of them. The check `cutter`
    judges what that leaves.
    """
    machining = design.machining
    largest = min(largest, largest_end_mill(design.materials.of_rotors, machining.min_spindle_rpm))
    if machining.tools and machining.end_mills[0] > largest:
        largest = machining.end_mills[0]
    return end_mill_for(machining, largest, depth)
