"""How a figure is written on a drawing, on a page or in a message.

A figure is given in the metric unit that its class is named for, and with the format that suits
that unit. It is written in the units of the shop for which the work is being done.

>>> f"The gap is {Mm(0.05):.3f} at {Bar(10):g}."
'The gap is 0.050 mm at 10 bar.'
>>> with written_in("inch"):
...     f"The gap is {Mm(0.05):.3f} at {Bar(10):g}."
'The gap is 0.0020 inch at 145 psi.'
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from fractions import Fraction
from math import floor, log10
from typing import ClassVar, Literal, Self

from gearpump_cad.standards.motors import MOTOR_HORSEPOWERS
from gearpump_cad.standards.series import at_least
from gearpump_cad.standards.units import (
    BAR,
    CC,
    FOOT,
    HORSEPOWER,
    INCH,
    KILONEWTON,
    KILOWATT,
    LITRE,
    METRE,
    MICROMETRE,
    NEWTON_METRE,
    POUND_FORCE,
    PSI,
    US_GALLON,
    WATT,
)

Units = Literal["mm", "inch"]

_UNITS = ContextVar[Units]("units", default="mm")
_FORMAT = re.compile(r"(?P<flags>[+z]*)(\.(?P<digits>\d+))?(?P<kind>[fg]?)")
_INCH_PLACES = {0: 2, 1: 3, 2: 4, 3: 4}  # for each number of places in mm
_FINEST_FRACTION = 64
_SAME_SIZE = 6e-5  # inches, which is a little more than the rounding of four places


@contextmanager
def written_in(units: Units) -> Iterator[None]:
    """Write every figure in those units, until the block ends."""
    earlier = _UNITS.set(units)
    try:
        yield
    finally:
        _UNITS.reset(earlier)


def paper_units() -> Units:
    return _UNITS.get()


def is_inch() -> bool:
    return _UNITS.get() == "inch"


class Quantity:
    """A figure with its unit. Its format is one of `g`, `.3g` and `.3f`, with `+` or `z`."""

    metric: ClassVar[str]
    american: ClassVar[str]
    factor: ClassVar[float]  # how many of the metric unit make one of the American
    has_unit = True

    def __init__(self, value: float) -> None:
        self.value = value

    @classmethod
    def unit(cls) -> str:
        return cls.american if is_inch() else cls.metric

    @classmethod
    def scale(cls) -> float:
        """Return what a metric figure is multiplied by, as for the axis of a plot."""
        return 1 / cls.factor if is_inch() else 1.0

    @property
    def bare(self) -> Self:
        """The figure without its unit, for where that is named once for several."""
        return self._with_unit(False)

    @property
    def named(self) -> Self:
        return self._with_unit(True)

    def _with_unit(self, has_unit: bool) -> Self:
        other = copy(self)
        other.has_unit = has_unit
        return other

    def __str__(self) -> str:
        return format(self)

    def __format__(self, spec: str) -> str:
        number = self._converted(spec) if is_inch() else format(self.value, spec or "g")
        return f"{number} {self.unit()}" if self.has_unit else number

    def _converted(self, spec: str) -> str:
        found = _FORMAT.fullmatch(spec)
        assert found, spec
        value = self.value / self.factor
        digits = int(found["digits"]) if found["digits"] else None
        if found["kind"] == "f":
            return f"{value:{found['flags']}.{self._places(digits or 0)}f}"
        return self._general(value, found["flags"], digits)

    def _places(self, metric_places: int) -> int:
        """Return the places that show about as much as the metric ones do."""
        return max(metric_places + round(log10(self.factor)), 0)

    def _general(self, value: float, flags: str, digits: int | None) -> str:
        return _significant(value, flags, digits or 3)


def _significant(value: float, flags: str, digits: int) -> str:
    """Return a number with that many figures or all of its whole part, and with no exponent."""
    if not 0 < abs(value) < float("inf"):
        return f"{value:{flags}g}"
    text = f"{value:{flags}.{max(digits - 1 - floor(log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class Mm(Quantity):
    """A length. In inches it has three places or four, as a micrometer reads."""

    metric = "mm"
    american = "inch"
    factor = INCH

    def _places(self, metric_places: int) -> int:
        return _INCH_PLACES.get(metric_places, metric_places + 1)

    def _general(self, value: float, flags: str, digits: int | None) -> str:
        if abs(value) < 1e-4:
            return _significant(value, flags, 1)
        if digits and digits < 5 and abs(value) >= 0.1:
            return f"{value:{flags}.3f}"
        return f"{value:{flags}.4f}".removesuffix("0")


class Size(Mm):
    """A length without its unit, as on a drawing."""

    has_unit = False


class Nominal(Size):
    """The size by which a tool, a bar or a bought part is sold.

    >>> with written_in("inch"):
    ...     f"{Nominal(9.525)}, {Nominal(31.75).named} and {Nominal(10)}"
    '3/8, 1-1/4 inch and 0.3937'
    """

    def _converted(self, spec: str) -> str:
        if not is_inch_size(self.value):
            return super()._converted(spec)
        steps = round(self.value / INCH * _FINEST_FRACTION)
        whole, rest = divmod(Fraction(steps, _FINEST_FRACTION), 1)
        return "-".join(str(part) for part in (whole, rest) if part)


def is_inch_size(size: float) -> bool:
    """Return whether a size in mm is a whole number of 64ths of an inch."""
    steps = size / INCH * _FINEST_FRACTION
    return steps > 0.5 and abs(steps - round(steps)) < _SAME_SIZE * _FINEST_FRACTION


class Micron(Quantity):
    metric = "µm"
    american = "inch"
    factor = INCH / MICROMETRE

    def _general(self, value: float, flags: str, digits: int | None) -> str:
        return _significant(value, flags, 2)


class Roughness(Quantity):
    """An Ra in µm. A drawing in inches has the same grade in microinches."""

    metric = "µm"
    american = "µin"
    factor = 0.025

    def __format__(self, spec: str) -> str:
        if not is_inch():
            return f"Ra {self.value:g}"
        grade = round(self.value / self.factor)
        return f"Ra {({64: 63, 128: 125}).get(grade, grade)} µin"


class Metres(Quantity):
    metric = "m"
    american = "ft"
    factor = FOOT / METRE

    def _general(self, value: float, flags: str, digits: int | None) -> str:
        return _significant(value, flags, 1)


class Mps(Quantity):
    metric = "m/s"
    american = "ft/s"
    factor = FOOT / METRE


class Bar(Quantity):
    metric = "bar"
    american = "psi"
    factor = PSI / BAR


class Mpa(Quantity):
    metric = "MPa"
    american = "psi"
    factor = PSI


class Rubbing(Quantity):
    """The pressure in a bearing times its speed."""

    metric = "MPa·m/s"
    american = "psi·ft/min"
    factor = PSI * FOOT / METRE / 60


class Lpm(Quantity):
    metric = "L/min"
    american = "gpm"
    factor = US_GALLON / LITRE


class Litres(Quantity):
    metric = "L"
    american = "US gal"
    factor = US_GALLON / LITRE


class Cc(Quantity):
    metric = "cc"
    american = "in³"
    factor = INCH**3 / CC


class Mm2(Quantity):
    metric = "mm²"
    american = "in²"
    factor = INCH**2


class Mm3(Quantity):
    metric = "mm³"
    american = "in³"
    factor = INCH**3


class Newtons(Quantity):
    metric = "N"
    american = "lbf"
    factor = POUND_FORCE


class Kilonewtons(Quantity):
    metric = "kN"
    american = "lbf"
    factor = POUND_FORCE / KILONEWTON


class Nm(Quantity):
    metric = "N·m"
    american = "lbf·in"
    factor = POUND_FORCE * INCH / NEWTON_METRE


class Watts(Quantity):
    metric = "W"
    american = "hp"
    factor = HORSEPOWER / WATT


class Kw(Quantity):
    metric = "kW"
    american = "hp"
    factor = HORSEPOWER / KILOWATT


class MotorKw(Kw):
    """A motor's rating. In horsepower it is the next one that is sold."""

    def _converted(self, spec: str) -> str:
        # The two series differ by up to 2% where they mean the same motor.
        power = at_least(MOTOR_HORSEPOWERS, 0.98 * self.value / self.factor, step=50)
        return str(Fraction(power).limit_denominator(100)) if power < 1 else f"{power:g}"


def is_inch_part(size: float) -> bool:
    """Return whether a part of that size is bought by its name in inches."""
    return is_inch() and is_inch_size(size)


def bought_sizes(*sizes: float) -> str:
    """Return the sizes by which a part is bought. The first tells whether it is a metric part.

    >>> with written_in("inch"):
    ...     bought_sizes(12.7, 25.4), bought_sizes(12, 22)
    ('1/2 × 1', '12 × 22 mm')
    """
    if is_inch_part(sizes[0]):
        return " × ".join(str(Nominal(size)) for size in sizes)
    words = " × ".join(f"{size:g}" for size in sizes)
    return f"{words} mm" if is_inch() else words


def point_words(coordinates: Iterable[float], spec: str) -> str:
    return f"({', '.join(format(Size(along), spec) for along in coordinates)})"


def pitch_words(module: float, spec: str = "g") -> str:
    """Return the size of teeth, as a module or as a diametral pitch."""
    return f"{INCH / module:.4g} DP" if is_inch() else f"module {module:{spec}}"
