"""Gauging the walls that a flat end mill leaves, to a tenth of a micrometre."""

from collections.abc import Sequence
from functools import cache
from math import inf
from typing import Any

import numpy as np
import shapely

from gearpump_cad.cam.features import Area, FacedArea, Feature, Wall
from gearpump_cad.cam.job import Holding
from gearpump_cad.cam.moves import Travel
from gearpump_cad.cam.reading import ProgramFault
from gearpump_cad.geometry.curve import Array, xy
from gearpump_cad.standards.notation import Size

MOST_GOUGE = 2e-3
_CHORD_ERROR = 1e-4
# of the cutter's radius: the error of the chords by which moves are first sifted
_ROUGH_ERROR = 0.005
_WALL_STEP = 0.1  # between the places at which a wall is gauged
_ON_THE_PATH = 5e-3


class Paths:
    """A program's feed moves, with those that repeat at several depths put together."""

    def __init__(self, travels: Sequence[Travel], radius: float) -> None:
        by_plan: dict[Any, list[Travel]] = {}
        for travel in travels:
            if travel.feed:
                by_plan.setdefault(travel.plan, []).append(travel)
        self.radius = radius
        self.repeats = list(by_plan.values())
        self.deepest = [min(repeats, key=lambda repeat: min(repeat.z)) for repeats in self.repeats]
        self._lines = _lines([travel.points(_ROUGH_ERROR * radius) for travel in self.deepest])
        self._exact = cache(lambda index: _in_short_runs(self.deepest[index].points(_CHORD_ERROR)))

    def beside(self, area: Area, chosen: Array) -> tuple[Array, Array]:
        """Return the chosen moves that nearly touch the area, in short and exact pieces, and the
        index of each.
        """
        indices = np.flatnonzero(chosen)
        near = indices[
            _near(area, self._lines[indices], self.radius * (1 + 2 * _ROUGH_ERROR))
        ].tolist()
        owners = [index for index in near for _ in self._exact(index)]
        return _lines([run for index in near for run in self._exact(index)]), np.array(owners, int)

    def along(self, ideal: Sequence[Array]) -> list[list[Travel]]:
        """Return the repeats of each level move whose two ends and middle lie on one of these
        paths.
        """
        path = shapely.multilinestrings(_lines(ideal))
        level = [repeats for repeats in self.repeats if repeats[0].start != repeats[0].end]
        for place in (
            lambda travel: travel.start,
            lambda travel: travel.end,
            lambda travel: travel.middle,
        ):
            points = shapely.points(xy(np.array([place(repeats[0]) for repeats in level], complex)))
            level = [
                repeats
                for repeats, is_on in zip(level, _near(path, points, _ON_THE_PATH), strict=True)
                if is_on
            ]
        return level


class KeptMaterial:
    """What must stay of the stock, between each two depths at which a feature of the set-up
    ends.
    """

    def __init__(self, holding: Holding, features: Sequence[Feature]) -> None:
        self._stock = holding.stock
        self._features = list(
            dict.fromkeys(feature for feature in features if isinstance(feature, Wall | FacedArea))
        )
        self._tops = sorted({0.0, *(feature.bottom for feature in self._features)}, reverse=True)
        self._under = cache(self._just_under)

    def gouge(self, paths: Paths) -> float:
        """Return the deepest gouge, or raise `ProgramFault`. The material only grows downwards."""
        lows = np.array([min(travel.z) for travel in paths.deepest]) + MOST_GOUGE
        most = 0.0
        for top, bottom in zip(self._tops, [*self._tops[1:], -inf], strict=True):
            if (chosen := (lows < top) & (lows >= bottom)).any():
                most = max(most, _gouge(self._under(top), paths, chosen))
        return most

    def _just_under(self, top: float) -> Area:
        kept = self._stock
        hollows = []
        for feature in (feature for feature in self._features if feature.bottom < top):
            if isinstance(feature, Wall) and not feature.hollows:
                kept = kept.intersection(feature.region)
            else:
                hollows.append(feature.region)
        return kept.difference(shapely.union_all(hollows))


def _gouge(material: Area, paths: Paths, chosen: Array) -> float:
    """Return the depth of a gouge, by bisection.

    Shapely tells quickly whether lines come within a distance, but not how near.
    """
    lines, owners = paths.beside(material, chosen)
    if (culprits := _near(material, lines, paths.radius - MOST_GOUGE)).any():
        raise ProgramFault(
            f"line {min(paths.deepest[index].line for index in owners[culprits])} gouges the part"
        )
    low = 0.0
    high = MOST_GOUGE
    while len(lines) and high - low > _CHORD_ERROR:
        middle = (low + high) / 2
        if (deeper := _near(material, lines, paths.radius - middle)).any():
            lines = lines[deeper]
            low = middle
        else:
            high = middle
    return high if len(lines) else 0.0


def left_on_wall(
    wall: Wall, paths: Paths, ideal: Sequence[Array], tolerance: float
) -> tuple[float, float]:
    """Return the most that is left, and the most that the cutter's size forces.

    Only moves at full depth count.
    """
    pieces = (
        piece.thinned(10 * _CHORD_ERROR, _WALL_STEP).points for side in wall.sides for piece in side
    )
    places = shapely.points(xy(np.concatenate(list(pieces))))
    at_depth = [
        any(abs(max(repeat.z) - wall.bottom) <= MOST_GOUGE for repeat in repeats)
        for repeats in paths.repeats
    ]
    cuts = paths.beside(wall.region.boundary, np.array(at_depth, bool))[0]
    best = _lines([run for path in ideal for run in _in_short_runs(path)])
    left, by_size = (
        np.maximum(_distances(places, lines) - paths.radius, 0) for lines in (cuts, best)
    )
    if (excess := left - by_size).max() > tolerance:
        place = places[excess.argmax()]
        raise ProgramFault(
            f"the {wall.name} is not finished at X{Size(place.x):.2f} Y{Size(place.y):.2f}"
        )
    return float(left.max()), float(by_size.max())


def _near(area: Area, shapes: Array, distance: float) -> Array:
    shapely.prepare(area)
    return shapely.dwithin(area, shapes, distance)


def _lines(runs: Sequence[Array]) -> Array:
    if not len(runs):
        return np.array([], object)
    return shapely.linestrings(
        xy(np.concatenate(runs)), indices=np.repeat(np.arange(len(runs)), [*map(len, runs)])
    )


def _in_short_runs(points: Array) -> list[Array]:
    return [points[start : start + 17] for start in range(0, len(points) - 1, 16)]


def _distances(points: Array, lines: Array) -> Array:
    if not len(lines):
        return np.full(len(points), inf)
    return shapely.STRtree(lines).query_nearest(points, return_distance=True, all_matches=False)[1]
