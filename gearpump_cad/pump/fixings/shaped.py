"""What flats and hexagons share: a shaped collar on the shaft, and reliefs in the corners of its
hole.
"""

from gearpump_cad.geometry.forms import Contour, Prism
from gearpump_cad.pump.fixings.fixing import Hub, HubSizes
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.notation import Size
from gearpump_cad.standards.series import at_least, at_most

# of the diameters, so that the cutter moves round the relief and does not stall in it
RELIEF_PER_CUTTER = 1.1
CORNER_ROOM = 0.1  # mm between the collar's corner and its relief
# a smaller relief would lie mostly beyond the corner, behind a neck that its cutter cannot pass
_SMALLEST_CUTTER = 1
# of the largest cutter that has room, so that a large hole is not cut with a tiny one
_LEAST_SHARE = 0.5
_SET_BACK = 0.6  # mm at each end of the collar, which is more than the shaft can float


def relief_cutter(sizes: HubSizes, largest: float) -> float:
    """Return the end mill that the reliefs are made for: one that is stiff at this depth, if there
    is room.
    """
    mills = sizes.shop.end_mills
    wanted = max(
        sizes.width / CUTTER_REACH, _SMALLEST_CUTTER, at_most(mills, _LEAST_SHARE * largest)
    )
    return min(at_least(mills, wanted), at_most(mills, largest))


def collar_length(hub_width: float) -> float:
    return hub_width - 2 * min(_SET_BACK, hub_width / 10)


def collar(section: Contour, hub: Hub) -> Prism:
    """Return the shaped part of a shaft.

    It stays inside its rotor, so that it never rubs on a plate or runs into a bearing.
    """
    half = collar_length(hub.width) / 2
    return Prism(section, hub.middle - half, hub.middle + half)


def collar_place(hub: Hub) -> str:
    length = collar_length(hub.width)
    return f"from {Size(hub.middle - length / 2):.1f}, {Size(length):.1f} long"
