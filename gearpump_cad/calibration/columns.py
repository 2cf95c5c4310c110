"""The columns of a table of readings, by the names and units that people give them."""

import re
import unicodedata
from math import pi
from typing import NamedTuple

from gearpump_cad.standards.units import (
    BAR,
    INCH,
    KILOGRAM_FORCE,
    LITRE,
    NEWTON_METRE,
    POUND_FORCE,
    PSI,
    US_GALLON,
)

_GALLON = US_GALLON / LITRE
_POUND_INCH = POUND_FORCE * INCH / NEWTON_METRE


class Measurand(NamedTuple):
    names: str
    # each key lists its spellings, and each value is in the unit that the column's key names
    units: dict[str, float]


QUANTITIES = {
    "speed_rpm": Measurand(
        "speed|n|revs|rpm",
        {"rpm rmin revmin 1min min1 umin": 1, "rps revs 1s": 60, "rads": 30 / pi},
    ),
    "pressure_bar": Measurand(
        "pressure|press|dp|δp|p",
        {
            "bar barg": 1,
            "mbar": 1e-3,
            "psi psig": PSI / BAR,
            "pa": 1e-5,
            "kpa": 0.01,
            "mpa": 10,
            "kgfcm2 kgcm2": KILOGRAM_FORCE / 10,
        },
    ),
    "flow_lpm": Measurand(
        "flowrate|flow|delivery|q",
        {
            "lpm lmin dm3min litremin litermin litresmin litersmin": 1,
            "mlmin ccmin cm3min": 1e-3,
            "lh lph lhr": 1 / 60,
            "ls lps": 60,
            "mls ccs cm3s": 0.06,
            "m3h": 1000 / 60,
            "m3s": 60_000,
            "gpm usgpm galmin usgalmin": _GALLON,
            "gph galh": _GALLON / 60,
        },
    ),
    "torque_nm": Measurand(
        "torque|moment|m|t",
        {
            "nm": 1,
            "ncm": 0.01,
            "nmm mnm": 1e-3,
            "lbfin lbin inlb inlbf inlbs": _POUND_INCH,
            "lbfft lbft ftlb ftlbf ftlbs": 12 * _POUND_INCH,
            "ozin ozfin inoz": _POUND_INCH / 16,
            "kgfcm kgcm": KILOGRAM_FORCE / 100,
            "kgfm kgm": KILOGRAM_FORCE,
        },
    ),
    "volume_l": Measurand(
        "volume|vol|v",
        {
            "l litre litres liter liters": 1,
            "ml cc cm3": 1e-3,
            "gal usgal": _GALLON,
            "floz": _GALLON / 128,
        },
    ),
    "time_s": Measurand("time|duration|t", {"s sec secs seconds": 1, "min minutes": 60}),
    "temperature_c": Measurand(
        "temperature|temp|fluid|oil|water|t", {"c degc": 1, "f degf": 5 / 9}
    ),
}
_QUALIFIERS = (
    "(?:measured|true|actual|outlet|discharge|delivered|gauge|"
    "pump|shaft|motor|oil|fluid|water|jug|fill)*"
)
_SHORTEST_WORD = 4  # letters of a name that cannot be the start of some other word
_FREEZING_F = 32


class Column(NamedTuple):
    key: str
    unit: str | None  # None if the heading gives none that is known

    def converted(self, value: float) -> float:
        factor = next(
            factor
            for names, factor in QUANTITIES[self.key].units.items()
            if self.unit in names.split()
        )
        return factor * (
            value - _FREEZING_F if self.key == "temperature_c" and factor != 1 else value
        )

    def has_unit(self, text: str) -> bool:
        return any(
            {self.unit, letters_of(text)} <= set(names.split())
            for names in QUANTITIES[self.key].units
        )


def letters_of(text: str) -> str:
    """Return a heading's letters and digits.

    `Flow (L/min)` becomes `flowlmin`, and `m³/h` becomes `m3h`.
    """
    folded = re.sub(
        r"\b(in|per)\b(?=\s+\S{2})(?!\s+(lb|oz))",
        "",
        unicodedata.normalize("NFKD", text).casefold(),
    )
    return "".join(letter for letter in folded if letter.isalnum())


def column_of(heading: str) -> Column | None:
    """Return None for a column that is about something else."""
    letters = letters_of(heading)
    unknown = None
    for key, quantity in QUANTITIES.items():
        units = " ".join(quantity.units).split()
        # A unit of one or two letters does not name a column by itself.
        if letters in units and (len(letters) > 2 or letters == "nm"):
            return Column(key, letters)
        for name in quantity.names.split("|"):
            if found := re.fullmatch(f"{_QUALIFIERS}{name}(.*)", letters):
                if found[1] in units:
                    return Column(key, found[1])
                if len(name) >= _SHORTEST_WORD and name not in _QUALIFIERS:
                    unknown = unknown or Column(
                        key, "rpm" if key == "speed_rpm" and not found[1] else None
                    )
    return unknown
