"""Where a pump lies in a user's model."""

from typing import NamedTuple

import numpy as np

from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.notation import point_words

Point = tuple[float, float, float]


class Placement(NamedTuple):
    """A frame in the model. Its X, Y and Z are the rows of `axes`."""

    origin: Array
    axes: Array

    @classmethod
    def on_axes(cls, first: Array, second: Array, up: Array) -> "Placement":
        """Return the frame of one rotor, with the other rotor's axis on its Y."""
        x = np.cross(second - first, up)
        x /= np.linalg.norm(x)
        return cls(first, np.array([x, np.cross(up, x), up]))

    def local(self, points: Array) -> Array:
        return (points - self.origin) @ self.axes.T

    def in_model(self, point: Array | Point) -> Point:
        x, y, z = (self.origin + np.array(point) @ self.axes).tolist()
        return x, y, z

    def raised(self, height: float) -> "Placement":
        return self._replace(origin=self.origin + height * self.axes[2])

    def on_the_other_axis(self, distance: float) -> "Placement":
        return Placement(self.origin + distance * self.axes[1], self.axes * [[-1], [-1], [1]])

    def upside_down(self) -> "Placement":
        return self._replace(axes=self.axes * [[-1], [1], [-1]])


def at_height(place: complex, height: float) -> Point:
    return place.real, place.imag, height


def place_in_words(place: Point) -> str:
    return point_words(place, "z.2f")
