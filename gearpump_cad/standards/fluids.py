"""Mineral oil and water, and how they change with the temperature."""

import re
from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from math import exp, log, log10
from typing import NamedTuple

from gearpump_cad.standards.units import KILOPASCAL

ATMOSPHERE = 0.1013  # MPa
# MPa absolute, under which dissolved air comes out in the short time that there is
AIR_RELEASE = 0.07
OIL_VAPOUR_PRESSURE = 1e-4  # MPa absolute; a round figure that a mineral oil stays under in service
_KELVIN = 273.15
_THINNEST = 0.4  # cSt, within which Walther's equation can be worked out
_THICKEST = 1e9  # cSt, within which Walther's equation can be worked out


class Fluid(NamedTuple):
    """Round figures at 20 °C. Those of the air are unconfirmed."""

    bulk_modulus_mpa: float
    air_percent: float  # dissolved, by volume at one atmosphere


FLUIDS = {"oil": Fluid(1400, 9), "water": Fluid(2180, 2)}

# Each temperature in °C, with the kinematic viscosity in cSt and the vapour pressure in kPa. To
# 100 °C they are from London South Bank University's table of water's properties, and at 120 °C
# from a steam table. Unconfirmed beyond.
_WATER = (
    *(
        (0, 1.792, 0.611),
        (10, 1.307, 1.228),
        (20, 1.004, 2.339),
        (30, 0.800, 4.247),
        (40, 0.658, 7.385),
    ),
    *(
        (50, 0.554, 12.35),
        (60, 0.475, 19.95),
        (70, 0.413, 31.20),
        (80, 0.365, 47.42),
        (90, 0.326, 70.18),
    ),
    *(
        (100, 0.295, 101.3),
        (120, 0.246, 198.6),
        (150, 0.199, 476.2),
        (200, 0.155, 1555),
        (300, 0.121, 8588),
    ),
)
_VISCOSITY = 1  # its column in that table
_VAPOUR_PRESSURE = 2  # its column in that table
# The viscosities at 40 °C and at 100 °C, in cSt, of mineral oils with a viscosity index of about
# 95. Unconfirmed.
_OILS = ((10, 2.6), (22, 4.3), (46, 6.7), (100, 11.1), (220, 18.8), (460, 30.4), (1500, 64))


# Viscosities at 40 °C and at 100 °C, in cSt, that are typical of each grade. They lie within the
# limits of SAE J300 and J306 at 100 °C, but oils of one grade differ by a tenth or more.
# Unconfirmed.
SAE_OILS: dict[str, tuple[float, float]] = {
    **{"0W-20": (45, 8.6), "0W-30": (55, 10.2), "0W-40": (75, 13.5)},
    **{"5W-20": (48, 8.4), "5W-30": (63, 10.6), "5W-40": (85, 14), "5W-50": (105, 17.5)},
    **{"10W-30": (69, 10.5), "10W-40": (95, 14.3), "10W-50": (120, 17.5), "10W-60": (160, 23)},
    **{"15W-40": (108, 14.5), "15W-50": (130, 18), "20W-50": (160, 18.5)},
    **{"SAE 10W": (40, 6.3), "SAE 20": (65, 8.6), "SAE 30": (95, 11.2), "SAE 40": (140, 14.5)},
    **{"SAE 50": (220, 19.5), "SAE 90": (190, 17), "SAE 140": (400, 28)},
    **{"75W-90": (100, 15.2), "80W-90": (140, 14.5), "85W-140": (350, 26), "ATF": (35, 7.3)},
}
# ISO 3448 names each grade for its viscosity at 40 °C.
_ISO_GRADES = (5, 7, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500)
OIL_GRADES = (*SAE_OILS, *(f"VG {grade}" for grade in _ISO_GRADES))

ViscosityPoint = tuple[float, float]  # a temperature in °C, and the viscosity there in cSt


def grade_named(words: str) -> str | None:
    """Return one of `OIL_GRADES`, however it is spelt, or None.

    >>> grade_named("sae 10w40"), grade_named("ISO VG46"), grade_named("HLP 32")
    ('10W-40', 'VG 46', 'VG 32')
    """

    def bare(name: str) -> str:
        letters = re.sub(r"[\W_]", "", name.casefold()).removeprefix("sae")
        return re.sub(r"^(isovg|iso|hlp|aw)", "vg", letters)

    return next((grade for grade in OIL_GRADES if bare(grade) == bare(words)), None)


def points_of(grade: str) -> tuple[ViscosityPoint, ViscosityPoint]:
    """Return a grade's viscosity at 40 °C and at 100 °C. An ISO grade is a plain mineral oil."""
    if grade in SAE_OILS:
        warm, hot = SAE_OILS[grade]
    else:
        warm = float(grade.removeprefix("VG "))
        hot = _oil_viscosity(warm, 40, 100)
    return (40, warm), (100, hot)


def viscosity_through(points: tuple[ViscosityPoint, ViscosityPoint], temperature_c: float) -> float:
    """Return the viscosity in cSt on the line of ASTM D341 that passes through two points.

        log10 log10 (ν + 0.7) = A − B log10 T

    ν is in cSt and T in kelvin. It holds from 2 cSt upwards and above the pour point. It leaves
    out that a multigrade oil thins under shear.

    An oil with 95 cSt at 40 °C and 14.3 cSt at 100 °C has about 2,100 cSt at −10 °C:

    >>> round(viscosity_through(((40, 95), (100, 14.3)), -10), -2)
    2100.0
    """
    (first_c, first), (second_c, second) = points
    slope = (_walther(first) - _walther(second)) / _log_temperature_ratio(first_c, second_c)
    return _along_the_line(first, first_c, slope, temperature_c)


def _along_the_line(known_cst: float, known_c: float, slope: float, temperature_c: float) -> float:
    level = _walther(known_cst) - slope * _log_temperature_ratio(known_c, temperature_c)
    return 10**10 ** min(level, _walther(_THICKEST)) - 0.7


def viscosity_at(kind: str, known_cst: float, known_c: float, temperature_c: float) -> float:
    """Return the kinematic viscosity in cSt at one temperature, from the viscosity that is known at
    another.

    Water follows its table, and oil follows Walther's equation. Water has 0.89 cSt at 25 °C:

    >>> round(viscosity_at("water", 1.004, 20, 25), 2)
    0.89
    """
    if temperature_c == known_c:
        return known_cst
    if kind == "water":
        return known_cst * _of_water(_VISCOSITY, temperature_c) / _of_water(_VISCOSITY, known_c)
    # A fluid that is too thin for the equation changes by the same factor as the thinnest one that
    # suits it.
    usable = max(known_cst, _THINNEST)
    return known_cst / usable * _oil_viscosity(usable, known_c, temperature_c)


@lru_cache(maxsize=256)
def _oil_viscosity(known_cst: float, known_c: float, temperature_c: float) -> float:
    """Return a mineral oil's viscosity in cSt by Walther's equation, as ASTM D341 gives it.

        log10 log10 (ν + 0.7) = A − B log10 T

    ν is in cSt and T in kelvin. The known viscosity gives A. The slope B is that of the tabled oil
    which has the same viscosity at the known temperature. The equation holds from 2 cSt upwards,
    and above the oil's pour point. A multigrade oil changes less than this, and a syrup changes
    more.
    """
    slopes = [
        (_walther(warm) - _walther(hot)) / _log_temperature_ratio(40, 100) for warm, hot in _OILS
    ]
    levels = [
        _walther(oil[0]) - slope * _log_temperature_ratio(40, known_c)
        for oil, slope in zip(_OILS, slopes, strict=True)
    ]
    slope = _interpolated(_walther(known_cst), levels, slopes)
    return _along_the_line(known_cst, known_c, slope, temperature_c)


def _walther(viscosity_cst: float) -> float:
    return log10(log10(viscosity_cst + 0.7))


def _log_temperature_ratio(from_c: float, to_c: float) -> float:
    return log10((to_c + _KELVIN) / (from_c + _KELVIN))


def water_vapour_pressure(temperature_c: float) -> float:
    """Return the absolute pressure, in MPa, under which water boils. The table covers 0 to 300 °C.

    Steam tables give 3.17 kPa at 25 °C:

    >>> round(water_vapour_pressure(25) / KILOPASCAL, 2)
    3.17
    """
    return _of_water(_VAPOUR_PRESSURE, temperature_c) * KILOPASCAL


def _of_water(column: int, temperature_c: float) -> float:
    """Return a property of water from the table.

    The logarithm of either property is nearly a straight line over 1 / T, as the equations of
    Andrade and of Clausius and Clapeyron say. It is interpolated in that form.
    """
    places = [-1 / (row[0] + _KELVIN) for row in _WATER]
    return exp(
        _interpolated(-1 / (temperature_c + _KELVIN), places, [log(row[column]) for row in _WATER])
    )


def _interpolated(place: float, places: Sequence[float], values: Sequence[float]) -> float:
    """Interpolate in a table.

    Beyond either end of the rising `places`, the value at that end holds.
    """
    after = min(max(bisect(places, place), 1), len(places) - 1)
    share = min(max((place - places[after - 1]) / (places[after] - places[after - 1]), 0), 1)
    return values[after - 1] + share * (values[after] - values[after - 1])
