"""Finding the pocket in someone else's housing."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import cos, pi, sin
from statistics import median

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Lin
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from gearpump_cad.errors import DesignError

_SAME = 1e-3  # mm
_RAYS = 16


@dataclass
class Bore:
    """A hollow cylinder, from `low` to `high` along its axis from `origin`."""

    origin: cq.Vector
    direction: cq.Vector
    radius: float
    low: float
    high: float

    @property
    def middle(self) -> cq.Vector:
        return self.origin + self.direction * ((self.low + self.high) / 2)

    def off_axis(self, point: cq.Vector) -> float:
        return (point - self.origin).cross(self.direction).Length

    def is_parallel(self, direction: cq.Vector) -> bool:
        return self.direction.cross(direction).Length < 1e-5

    def overlaps(self, other: "Bore") -> bool:
        """Whether two parallel bores share some height."""
        apart = abs((other.middle - self.middle).dot(self.direction))
        return self.is_parallel(other.direction) and 2 * apart < self.high - self.low + other.high - other.low


def find_bores(housing: cq.Shape, tip_radius: float, width: float) -> list[Bore]:
    """Bores that could hold a rotor. Of those that share an axis and a height, the nearest in size."""
    bores: list[Bore] = []
    faces = [bore for face in housing.Faces() if (bore := _as_bore(face))]
    for face in sorted(faces, key=lambda bore: abs(bore.radius - tip_radius)):
        if not 0.8 < face.radius / tip_radius < 1.25:
            continue
        twin = next((b for b in bores if b.off_axis(face.origin) < _SAME and b.overlaps(face)), None)
        if twin is None:
            bores.append(face)
        elif abs(twin.radius - face.radius) < _SAME:
            middle, half = (face.middle - twin.origin).dot(twin.direction), (face.high - face.low) / 2
            twin.low, twin.high = min(twin.low, middle - half), max(twin.high, middle + half)
    return [bore for bore in bores if bore.high - bore.low > 0.4 * width]


def the_pair(bores: list[Bore], center_distance: float) -> tuple[Bore, Bore]:
    pairs = [
        (first, second)
        for first, second in combinations(bores, 2)
        if first.overlaps(second) and abs(first.off_axis(second.origin) / center_distance - 1) < 0.25
    ]
    if len(pairs) != 1:
        raise DesignError(
            f"axes: the housing has {len(pairs) or 'no'} pairs of bores that suit these rotors. "
            "Check its units, or give a point on the floor for each axis (--axis X,Y,Z twice)."
        )
    first, second = sorted(pairs[0], key=lambda bore: [round(v, 3) for v in bore.middle.toTuple()[::-1]])
    return first, second


def _as_bore(face: cq.Face) -> Bore | None:
    if face.geomType() != "CYLINDER":
        return None
    surface = BRepAdaptor_Surface(face.wrapped)
    cylinder = surface.Cylinder()
    origin, direction = cq.Vector(cylinder.Location()), cq.Vector(cylinder.Axis().Direction())
    point = cq.Vector(surface.Value(surface.FirstUParameter(), surface.FirstVParameter()))
    if face.normalAt(point).dot(point - origin) > 0:
        return None
    return Bore(origin, direction, cylinder.Radius(), surface.FirstVParameter(), surface.LastVParameter())


class Probe:
    """Measures along the axes, from points on a ring round each of them."""

    def __init__(self, housing: cq.Shape, centers: Sequence[cq.Vector]) -> None:
        self._rays, self._centers = IntCurvesFace_ShapeIntersector(), centers
        self._rays.Load(housing.wrapped, 1e-7)

    def reach(self, radius: float, direction: cq.Vector) -> float | None:
        """The usual distance to the next face, or None if most rays meet none.

        The median passes over ports, grooves and bosses.
        """
        distances = []
        for center, other in zip(self._centers, reversed(self._centers), strict=True):
            away = (center - other).normalized()
            for step in range(_RAYS):
                angle = 1.2 * pi * ((step + 0.5) / _RAYS - 0.5)
                start = center + (away * cos(angle) + direction.cross(away) * sin(angle)) * radius
                self._rays.Perform(gp_Lin(start.toPnt(), direction.toDir()), 0, 1e9)
                hits = [self._rays.WParameter(index + 1) for index in range(self._rays.NbPnt())]
                distances.append(min(hits, default=float("inf")))
        usual = median(distances)
        return None if usual == float("inf") else usual
