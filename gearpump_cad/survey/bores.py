"""Finding the round holes of a model, whose corners lie on its true surface."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearpump_cad.files.facets import normals_of, numbered_corners, plan_of_facets, section
from gearpump_cad.files.models import ModelBody
from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.notation import Mm, Size
from gearpump_cad.survey.circles import Hollow, circle_through, hollow_circles

_MOST_RIMS = 24
_LEAST_CORNERS = 8
_AT_A_RIM = 4e-6  # of a body's size
_SMALLEST = 1 / 300  # radius, as a share of a body's size
_UPRIGHT = 0.3  # the most that the normal of a bore's facet may rise
_ON_THE_BORE = 5e-4  # of the radius
_SAME = 2e-3  # of the radius
_JOINT = 0.02  # of the radius: the gap between two pieces of one bore
_LISTED = 5  # sizes of bore, in a message


class Bore(NamedTuple):
    """A hollow cylinder along Z."""

    center: complex
    radius: float
    low: float
    high: float
    sag: float  # by which its facets lie inside it

    @property
    def depth(self) -> float:
        return self.high - self.low

    def is_level_with(self, other: "Bore") -> bool:
        return min(self.high, other.high) - max(self.low, other.low) > _SAME * self.radius

    def is_on(self, circle: "Bore | Hollow") -> bool:
        apart = abs(self.center - circle.center) + abs(self.radius - circle.radius)
        return apart < _SAME * self.radius


def bores_in(bodies: Iterable[ModelBody], axes: Array) -> list[Bore]:
    """Return the bores along the Z of a frame. One may run on through several plates."""
    pieces = [bore for body in bodies for bore in _bores_of(body, axes.tobytes())]
    found: list[Bore] = []
    for piece in sorted(pieces, key=lambda piece: piece.low):
        for index, earlier in enumerate(found):
            if earlier.is_on(piece) and piece.low - earlier.high < _JOINT * earlier.radius:
                found[index] = earlier._replace(high=max(earlier.high, piece.high))
                break
        else:
            found.append(piece)
    return found


@lru_cache(maxsize=32)
def _bores_of(body: ModelBody, axes: bytes) -> list[Bore]:
    triangles = body.triangles @ np.frombuffer(axes).reshape(3, 3).T
    normals = normals_of(triangles)
    areas = np.linalg.norm(normals, axis=1)
    is_upright = np.abs(normals[:, 2]) < _UPRIGHT * areas
    upright = triangles[is_upright]
    size = np.ptp(triangles.reshape(-1, 3), axis=0).max()
    found: list[Bore] = []
    tried = set()
    for height in _beside_rims(upright, areas[is_upright], _AT_A_RIM * size):
        for circle in hollow_circles(section(triangles, height), least=_SMALLEST * size):
            if circle[:2] not in tried and not any(bore.is_on(circle) for bore in found):
                tried.add(circle[:2])
                found += _standing_on(circle, upright)
    return found


def _beside_rims(upright: Array, areas: Array, same: float) -> Iterator[float]:
    """Yield heights just beside the rims on which most wall stands.

    There, a section's corners are the mesh's own, which lie on the true circles.
    """
    if not len(upright):
        return
    corners, faces = numbered_corners(upright)
    order = np.argsort(corners[:, 2])
    rims = np.split(order, np.flatnonzero(np.diff(corners[order, 2]) > same) + 1)
    rises = upright[..., 2].mean(axis=1, keepdims=True) - upright[..., 2]
    sides = []
    for way in (-1, 1):
        walls = np.bincount(faces.ravel(), ((way * rises > same) * areas[:, None]).ravel())
        sides += [
            (walls[rim].sum(), corners[rim[-1 if way > 0 else 0], 2] + way * same / 2)
            for rim in rims
            if len(rim) >= _LEAST_CORNERS and np.count_nonzero(walls[rim]) >= _LEAST_CORNERS
        ]
    yield from (height for _, height in sorted(sides, reverse=True)[: 2 * _MOST_RIMS])


def _standing_on(circle: Hollow, upright: Array) -> Iterator[Bore]:
    """Yield each stretch of the facets that stand on a circle. A chamfer's rim has none."""
    misses = np.abs(np.abs(plan_of_facets(upright) - circle.center) - circle.radius).max(axis=1)
    is_tall = np.ptp(upright[..., 2], axis=1) > _ON_THE_BORE * circle.radius
    facets = upright[(misses < _ON_THE_BORE * circle.radius) & is_tall]
    if len(facets) < _LEAST_CORNERS:
        return
    center, radius = circle_through(plan_of_facets(facets).ravel())
    facets = facets[np.argsort(facets[..., 2].min(axis=1))]
    lows = facets[..., 2].min(axis=1)
    reached = np.maximum.accumulate(facets[..., 2].max(axis=1))
    starts = np.flatnonzero(lows[1:] - reached[:-1] > _JOINT * radius) + 1
    for first, last in zip([0, *starts], [*starts, len(facets)], strict=True):
        yield Bore(center, radius, float(lows[first]), float(reached[last - 1]), circle.sag)


def largest_bores(bores: Iterable[Bore]) -> str:
    """Describe the largest bores, for a message."""
    sizes: dict[float, list[Bore]] = {}
    for bore in sorted(bores, key=lambda bore: -bore.radius):
        sizes.setdefault(round(2 * bore.radius, 2), []).append(bore)
    found = []
    for diameter, (first, *others) in list(sizes.items())[:_LISTED]:
        mate = next((other for other in others if first.is_level_with(other)), None)
        apart = f", {Size(abs(first.center - mate.center)):.4g} apart" if mate else ""
        found.append(f"{len(others) + 1} of Ø{Size(diameter)}, {Size(first.depth):.4g} deep{apart}")
    if found:
        return f"Its largest bores, in {Mm.unit()}, are: {'; '.join(found)}."
    return "It has no round bores."
