"""Choosing from a series of sizes."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from gearpump_cad.standards.units import INCH


def at_least(sizes: Sequence[float], wanted: float, step: float = 0) -> float:
    """Return the first size that is large enough.

    Beyond the series, return its last size or, given a `step`, the next multiple of that.
    """
    beyond = ceil(wanted / step) * step if step else sizes[-1]
    return next((size for size in sizes if size >= wanted - 1e-9), beyond)


def at_most(sizes: Sequence[float], wanted: float) -> float:
    """Return the largest size that is small enough. Below the series, return its first size."""
    return max((size for size in sizes if size <= wanted + 1e-9), default=sizes[0])


def inches(sizes: str) -> tuple[float, ...]:
    """Return a series of sizes in mm, from their names in inches.

    >>> inches("0.07 1/4 1-1/2")
    (1.778, 6.35, 38.1)
    """
    return tuple(round(INCH * sum(map(Fraction, size.split("-"))), 7) for size in sizes.split())


def inch_steps(per_inch: int, largest: float) -> tuple[float, ...]:
    """Return every such fraction of an inch up to `largest` inches, in mm."""
    counts = range(1, round(largest * per_inch) + 1)
    return tuple(round(INCH * count / per_inch, 7) for count in counts)


def half_mm_up(size: float) -> float:
    return ceil(2 * size - 1e-9) / 2


def half_mm_down(size: float) -> float:
    return floor(2 * size + 1e-9) / 2
