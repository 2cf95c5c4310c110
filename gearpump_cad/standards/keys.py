"""Parallel keys."""

from math import sqrt
from typing import NamedTuple

from gearpump_cad.errors import DesignError
from gearpump_cad.standards.notation import Mm, Size
from gearpump_cad.standards.series import inch_steps, inches


class Key(NamedTuple):
    """A parallel key for shafts up to `largest_shaft`.

    Depths are at the middle, from the shaft's surface.
    """

    largest_shaft: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    standard: str = "DIN 6885-1"

    @property
    def depth_tolerance(self) -> float:
        """How much deeper a keyway or keyseat may be."""
        if self.width <= 6:
            return 0.1
        if self.width < 36:
            return 0.2
        return 0.3

    @property
    def narrowest_hub(self) -> float:
        """The least width of a hub under which an end mill can cut this key's seat."""
        return (self.width + LEAST_KEY_FLANK) / KEY_PER_HUB


SMALLEST_KEYED_SHAFT = 6
# a key's length, as a share of its hub's width; the rest keeps its seat out of the bearings
KEY_PER_HUB = 0.9
KEY_STEEL_SIZES = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20)  # square bars, as dealers list them
# The lengths in which parallel keys are sold, by DIN 6885-1 as several public tables quote it.
KEY_LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50),
    *(56, 63, 70, 80, 90, 100, 110, 125, 140),
)
# ASME B17.1's square keys, and the largest shaft for each. Unconfirmed.
INCH_KEY_SIZES = inches("1/16 3/32 1/8 3/16 1/4 5/16 3/8 1/2 5/8 3/4 7/8 1")
_LARGEST_INCH_SHAFTS = inches("9/32 7/16 9/16 7/8 1-1/4 1-3/8 1-3/4 2-1/4 2-3/4 3-1/4 3-3/4 4-1/2")
INCH_KEY_LENGTHS = inch_steps(8, 6)[1:]
LEAST_KEY_FLANK = 1.0  # mm between a key's two round ends
_OVER_SQUARE_KEY = 0.127  # 0.005 inch
_KEYS = (
    Key(8, 2, 2, 1.2, 1.0),
    Key(10, 3, 3, 1.8, 1.4),
    Key(12, 4, 4, 2.5, 1.8),
    Key(17, 5, 5, 3.0, 2.3),
    Key(22, 6, 6, 3.5, 2.8),
    Key(30, 8, 7, 4.0, 3.3),
    Key(38, 10, 8, 5.0, 3.3),
    Key(44, 12, 8, 5.0, 3.3),
    Key(50, 14, 9, 5.5, 3.8),
    Key(58, 16, 10, 6.0, 4.3),
    Key(65, 18, 11, 7.0, 4.4),
    Key(75, 20, 12, 7.5, 4.9),
    Key(85, 22, 14, 9.0, 5.4),
    Key(95, 25, 14, 9.0, 5.4),
    Key(110, 28, 16, 10.0, 6.4),
    Key(130, 32, 18, 11.0, 7.4),
    Key(150, 36, 20, 12.0, 8.4),
    Key(170, 40, 22, 13.0, 9.4),
    Key(200, 45, 25, 15.0, 10.4),
    Key(230, 50, 28, 17.0, 11.4),
)


def key_for(shaft_diameter: float) -> Key:
    for key in _KEYS:
        if SMALLEST_KEYED_SHAFT <= shaft_diameter <= key.largest_shaft:
            return key
    raise DesignError(
        f"rotor.keyway: keys are tabled for bores of {Size(SMALLEST_KEYED_SHAFT)} to "
        f"{Mm(_KEYS[-1].largest_shaft)}, not {Size(shaft_diameter)}. "
        "Check the units, give key_width, or choose another fixing."
    )


def square_key(shaft_diameter: float, width: float) -> Key:
    """Return a square key that is half sunk at its sides.

    That gives the depths of ASME B17.1, as Machinery's Handbook has them.
    """
    sag = (shaft_diameter - sqrt(shaft_diameter**2 - width**2)) / 2
    in_shaft = round(width / 2 + sag, 3)
    in_hub = round(width / 2 - sag + _OVER_SQUARE_KEY, 3)
    return Key(shaft_diameter, width, width, in_shaft, in_hub, "ASME B17.1")


def inch_key_for(shaft_diameter: float) -> Key:
    """Return the square key of an inch shaft. One beyond the table gets DIN's."""
    for largest, width in zip(_LARGEST_INCH_SHAFTS, INCH_KEY_SIZES, strict=True):
        if SMALLEST_KEYED_SHAFT <= shaft_diameter <= largest + 1e-6:
            return square_key(shaft_diameter, width)._replace(largest_shaft=largest)
    return key_for(shaft_diameter)
