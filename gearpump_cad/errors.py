"""The errors that users see."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar, NamedTuple


class DesignError(ValueError):
    """Bad input, or a design that cannot be made. The message names the field and the remedy."""


class ProfileError(DesignError):
    """Well-formed input for which no valid tooth exists."""


class FaultPicture(NamedTuple):
    """Arrays of complex points: some curves under their names, and the place that is to blame."""

    curves: dict[str, Any]
    place: Any


class CurveError(ProfileError):
    """A tooth's curve that cannot run with itself. `draw(path)` shows the place.

    It knows nothing of pictures, so the package's `__init__` gives it the function that draws one.
    """

    painter: ClassVar[Callable[[FaultPicture, Path], None]]

    def __init__(self, message: str, picture: FaultPicture) -> None:
        super().__init__(message)
        self.picture = picture

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.picture)

    @property
    def place(self) -> tuple[float, float]:
        """The middle of the fault, as x and y in the picture."""
        middle = self.picture.place[len(self.picture.place) // 2]
        return float(middle.real), float(middle.imag)

    def draw(self, path: str | os.PathLike[str]) -> None:
        """Write a picture of the curve, with the fault in red.

        :param path: A PNG, PDF or SVG file. It is replaced if it exists.
        """
        CurveError.painter(self.picture, Path(path))


class AccuracyError(DesignError):
    """A solid that strays from its outline by `deviation` mm, which is more than `tolerance`."""

    def __init__(self, message: str, deviation: float = 0.0, tolerance: float = 0.0) -> None:
        super().__init__(message)
        self.deviation = deviation
        self.tolerance = tolerance
