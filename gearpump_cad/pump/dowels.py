"""The two dowels that line up the plates of the body.

They lie on one line along Y, as near to the line of centres as there is room. The cover is milled
upside down, so a mill that is out of square skews it the other way, and that would change the
distance between two diagonal holes. They lie at unequal distances from the middle, so a cover that
is turned round plainly misses its shafts and bolts.
"""

from collections.abc import Callable, Iterator
from math import ceil
from typing import NamedTuple

import numpy as np

from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.series import at_least, at_most

_PLACES_AT_ONCE = 10_000  # which keeps the memory small for a large block
_STEP = 0.5  # mm between the places that are tried
_PLAIN_MISS = 3  # mm, by which a cover that is turned round lies off the housing
_LEAST_INEQUALITY = 1  # mm
# Shares of a dowel's diameter.
_DEPTH = 1.5
_LEAD = 0.25  # of a reamer, which leaves the end of the hole too small
# Shares of the thinner plate's thickness, at most.
_MOST_DEPTH = 0.5
_MOST_CHIP_ROOM = 0.2


class Dowels(NamedTuple):
    """The blind holes are the same in the cover and in the part that has the floor."""

    places: tuple[complex, ...]
    diameter: float
    depth: float  # to which they are reamed
    chip_depth: float  # to which they are drilled, so that the reamer's chips have room
    length: float
    chip_diameter: float


def short_dowels(
    places: tuple[complex, ...], diameter: float, thickness: float, shop: Catalogue
) -> Dowels:
    """Return the dowels between two plates, of which the thinner has that `thickness`.

    A dowel that is pushed right into one plate still enters the other.
    """
    depth = _usual_depth(diameter, thickness)
    length = min(at_most(shop.dowel_lengths, 2 * (depth - _LEAD * diameter)), 2 * depth)
    return _with_chip_room(places, diameter, depth, length, thickness, shop)


def through_dowels(
    places: tuple[complex, ...], diameter: float, thickness: float, between: float, shop: Catalogue
) -> Dowels:
    """Return dowels that pass through a middle plate, which holds the others `between` apart.

    Long dowels come in coarse steps, so the holes are made to suit the dowels.
    """
    lead = _LEAD * diameter
    wanted = between + 2 * (_usual_depth(diameter, thickness) - lead)
    length = at_least(shop.dowel_lengths, wanted, step=10)
    shorter = at_most(shop.dowel_lengths, wanted)
    if shorter - between >= 2 * diameter:
        length = shorter
    depth = ceil(10 * ((length - between) / 2 + lead)) / 10
    return _with_chip_room(places, diameter, depth, length, thickness, shop)


def _usual_depth(diameter: float, thickness: float) -> float:
    return round(min(_DEPTH * diameter, _MOST_DEPTH * thickness), 1)


def _with_chip_room(
    places: tuple[complex, ...],
    diameter: float,
    depth: float,
    length: float,
    thickness: float,
    shop: Catalogue,
) -> Dowels:
    chip_depth = round(depth + min(diameter, _MOST_CHIP_ROOM * thickness), 1)
    chip_diameter = shop.drill_near(max(diameter - 0.5, 0.7 * diameter))
    return Dowels(places, diameter, depth, chip_depth, length, chip_diameter)


def dowel_places(
    diameter: float, reach: complex, middle: float, room_at: Callable[[Array], Array], land: float
) -> tuple[complex, complex]:
    """Return the places of the two dowels.

    `reach` is how far a dowel may lie from the block's middle, which is at Y = `middle`. `room_at`
    gives the distance from each place to the nearest hole or groove. Each dowel keeps a `land`
    round it, or else as much as it can.
    """
    xs = np.arange(0, max(reach.real, 0) + 1e-9, _STEP)
    outward = np.arange(max(reach.imag, _STEP), 0, -_STEP)
    lower = 1j * np.ceil((middle - outward) / _STEP) * _STEP
    upper = 1j * np.floor((middle + outward) / _STEP) * _STEP

    def lands() -> Iterator[tuple[float, Array, Array]]:
        """Yield each X with the land at its lower and its upper places, a few rows at a time."""
        for rows in np.array_split(xs, ceil(len(xs) * len(outward) / _PLACES_AT_ONCE)):
            found = (room_at(rows[:, None] + side) - diameter / 2 for side in (lower, upper))
            yield from zip(rows.tolist(), *found, strict=True)

    def wanted_lands() -> Iterator[float]:
        yield from (land, 2 / 3 * land)
        yield max(min(below.max(), above.max()) for _, below, above in lands()) - _STEP
        yield -np.inf

    for wanted in wanted_lands():
        for x, below, above in lands():
            free_below = x + lower[below >= wanted]
            free_above = x + upper[above >= wanted]
            if pair := _furthest_apart(free_below, free_above, middle):
                return pair
    return complex(xs[-1] + lower[0]), complex(xs[-1] + upper[0])


def _furthest_apart(lower: Array, upper: Array, middle: float) -> tuple[complex, complex] | None:
    """Return the two places that are furthest apart, of those with which the cover fits only one
    way.
    """
    miss = lower[:, None] + upper - 2j * middle
    is_one_way = (np.abs(miss) >= _PLAIN_MISS) & (np.abs(miss.imag) >= _LEAST_INEQUALITY)
    if not is_one_way.any():
        return None
    spacing = np.where(is_one_way, (upper - lower[:, None]).imag, 0)
    first, second = np.unravel_index(spacing.argmax(), spacing.shape)
    return complex(lower[first]), complex(upper[second])
