"""Limits and fits of ISO 286, in mm."""

from bisect import bisect_left
from typing import NamedTuple

from gearpump_cad.standards.notation import Size, is_inch, written_in
from gearpump_cad.standards.units import MICROMETRE

# The upper end of each range of sizes, and each grade's tolerance in µm. From MechGuru's copy of
# the table.
_SIZES = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000)
_GRADES = {
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40, 44, 50, 56),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63, 70, 80, 90),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97, 110, 125, 140),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155, 175, 200, 230),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250, 280, 320, 360),
}
# How far the largest f shaft is under its nominal size, in µm. To 30 as in SKF's table of bushes;
# unconfirmed beyond.
_F_SHAFTS = (6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68, 76, 80, 86)
# How far the smallest D hole is over its nominal size, in µm. Unconfirmed.
_D_HOLES = (20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230, 260, 290, 320)
INTERFERENCE_BAND = 0.005  # within which a bore is matched to its shaft


class HubFit(NamedTuple):
    """A bore on its shaft, with the most play that this leaves on the diameter.

    The bore is H7, unless it is matched to its measured `mate`, with these `deviations`.
    """

    play: float
    mate: str = ""
    deviations: tuple[float, float] = (0, 0)
    shaft: str = "h6"

    def words(self, diameter: float) -> str:
        """Return what a drawing says of the bore."""
        if not self.mate:
            return fit_words("H7", diameter)
        return f"to {self.mate} {deviation_words(*self.deviations)}"

    @property
    def bore(self) -> str:
        """Those words in mm, as a report's figures have them."""
        with written_in("mm"):
            return self.words(0)


class Limits(NamedTuple):
    """A diameter with its lower and upper deviation.

    `name` is that of its ISO fit, if it has one.
    """

    nominal: float
    lower: float
    upper: float
    name: str = ""

    @property
    def modelled(self) -> float:
        """The size in every solid and program.

        It is the nominal one if the limits allow that, or else their middle.

        >>> Limits(20, 0, 0.021).modelled, Limits(20, -0.04, -0.02).modelled
        (20, 19.97)
        """
        if self.lower <= 0 <= self.upper:
            return self.nominal
        return round(self.nominal + (self.lower + self.upper) / 2, 4)

    @property
    def fit(self) -> str:
        """The name of the fit. In inches it is the deviations, as that shop has no ISO table."""
        if not self.name:
            return f"{Size(self.upper):+z.3f}/{Size(self.lower):+z.3f}".replace("-", "−")
        return deviation_words(self.upper, self.lower) if is_inch() else self.name


def h_hole(number: int, size: float) -> Limits:
    return Limits(size, 0, grade(number, size), f"H{number}")


def h_shaft(number: int, size: float) -> Limits:
    return Limits(size, -grade(number, size), 0, f"h{number}")


def f_shaft(number: int, size: float) -> Limits:
    return Limits(size, -f_deviation(size) - grade(number, size), -f_deviation(size), f"f{number}")


def d_deviation(size: float) -> float:
    return round(_D_HOLES[_range_of(size)] * MICROMETRE, 3)


def grade(number: int, size: float) -> float:
    """Return the width of the tolerance zone IT`number`."""
    return round(_GRADES[number][_range_of(size)] * MICROMETRE, 3)


def f_deviation(size: float) -> float:
    return round(_F_SHAFTS[_range_of(size)] * MICROMETRE, 3)


def sliding_fit(diameter: float) -> HubFit:
    return HubFit(grade(7, diameter) + grade(6, diameter))


def matched_fit(play: float) -> HubFit:
    return HubFit(play, "shaft", (play, 0))


def shrink_fit(interference: float) -> HubFit:
    return HubFit(0, "shaft", (-interference, -interference - INTERFERENCE_BAND))


def limits_named(name: str, size: float) -> Limits:
    """Return the limits of a fit such as H7, h6 or f7, or of a keyway: JS9, N9 or D10.

    >>> limits_named("D10", 5)
    Limits(nominal=5, lower=0.03, upper=0.078, name='D10')
    """
    letters = name.rstrip("0123456789")
    number = int(name.removeprefix(letters))
    band = grade(number, size)
    lower = {
        "H": 0,
        "h": -band,
        "N": -band,
        "JS": -band / 2,
        "D": d_deviation(size),
        "f": -f_deviation(size) - band,
    }[letters]
    return Limits(size, lower, round(lower + band, 4) or 0, name)


def fit_words(name: str, size: float) -> str:
    return limits_named(name, size).fit


def deviation_words(first: float, second: float) -> str:
    """Return two deviations, as in "+0.03/0"."""
    words = (f"{Size(deviation):+g}" if deviation else "0" for deviation in (first, second))
    return "/".join(words).replace("-", "−")


def _range_of(size: float) -> int:
    return min(bisect_left(_SIZES, size), len(_SIZES) - 1)
