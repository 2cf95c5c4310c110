"""The thinnest material round the fluid in a surveyed housing."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.mechanics.walls import WALLS
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.body_layout import least_wall_for
from gearpump_cad.standards.notation import Mm
from gearpump_cad.survey.finding import Finding
from gearpump_cad.survey.fluid.cells import Indices, Spans, grown
from gearpump_cad.survey.fluid.routes import Routes
from gearpump_cad.survey.fluid.voids import OUTSIDE, POCKET, SHAFTS, SOLID, Voids
from gearpump_cad.survey.placement import Placement, place_in_words

_KINDS = ("", "the pocket", "the outlet", "the inlet", "a shaft's bore", "a hole", "the outside")
_UNKNOWN, _POCKET, _OUTLET, _INLET, _SHAFT, _HOLE, _OUTSIDE = range(len(_KINDS))
# The shares of the least wall under which one fails, and under which it is warned of.
_LIMITS = {
    (_POCKET, _OUTSIDE): (0.75, 0.97),
    (_POCKET, _HOLE): (0.5, 0.5),
    (_OUTLET, _OUTSIDE): (0.5, 0.5),
    (_OUTLET, _INLET): (0.5, 0.5),
    (_INLET, _OUTSIDE): (0.5, 0.5),
    (_SHAFT, _OUTSIDE): (0.5, 0.5),
    (_OUTLET, _HOLE): (0, 0.5),
    (_INLET, _HOLE): (0, 0.5),
}
_PARALLEL = 0.96  # the cosine between a wall's two faces; a wedge is an edge, and no wall
_SQUARE_ON = 0.55  # the cosine between a line and a wall; one of the three axes is always nearer
_DRY_DEPTH = 2.0  # mm inside a mouth, where a fitting or its seal sits


class ThinWall(NamedTuple):
    thickness: float
    kinds: tuple[int, int]
    place: Array


class ThinWalls(NamedTuple):
    walls: list[ThinWall]  # the thinnest between each two kinds of space
    least: float

    @property
    def round_the_outlet(self) -> float | None:
        return next((w.thickness for w in self.walls if w.kinds == (_OUTLET, _OUTSIDE)), None)

    def check(self, placement: Placement) -> Finding:
        if not self.walls:
            return Finding(WALLS.judge(None, "mm", "No thin wall was found."))

        def rank(wall: ThinWall) -> tuple[bool, bool, float]:
            fails, warns = (wall.thickness < share * self.least for share in _LIMITS[wall.kinds])
            return not fails, not warns, wall.thickness

        wall = min(self.walls, key=rank)
        holds, is_easy, _ = rank(wall)
        place = placement.in_model(wall.place)
        first, second = (_KINDS[kind] for kind in wall.kinds)
        advice = f"Make it at least {Mm(self.least)} thick."
        check = WALLS.judge(
            wall.thickness,
            "mm",
            f"The thinnest wall is {Mm(wall.thickness):.2f}, between {first} and {second}, at "
            f"{place_in_words(place)}.",
            fail=not holds,
            fail_advice=f"It could split, or break through as it is cut. {advice}",
            warn=not is_easy,
            warn_advice=advice,
        )
        return Finding(check, (place,))


def thin_walls_in(routes: Routes, inlet_side: int) -> ThinWalls:
    voids = routes.voids
    kinds = _kinds_of_space(routes, inlet_side)
    found = [wall for spans in voids.spans for wall in _thinnest_along(spans, voids, kinds)]
    thinnest = {wall.kinds: wall for wall in sorted(found, key=lambda wall: -wall.thickness)}
    return ThinWalls(list(thinnest.values()), least_wall_for(voids.cavity.bore))


def _kinds_of_space(routes: Routes, inlet_side: int) -> Indices:
    voids = routes.voids
    kind_of = np.full(voids.cells.max() + 1 - min(SHAFTS.values()), _HOLE, np.int8)
    kind_of[[SOLID, OUTSIDE, POCKET]] = _UNKNOWN, _OUTSIDE, _POCKET
    for end, number in SHAFTS.items():
        kind_of[number] = _UNKNOWN if end in voids.ways_out else _SHAFT
    kind_of[list(routes.sides[inlet_side].voids)] = _INLET
    kind_of[list(routes.sides[-inlet_side].voids)] = _OUTLET
    kinds = kind_of[voids.cells]
    is_passage = (kinds == _INLET) | (kinds == _OUTLET)
    dry = kinds == _OUTSIDE
    for _ in range(ceil(_DRY_DEPTH / voids.grid.step)):
        dry = grown(dry) & is_passage | dry
    kinds[dry & is_passage] = _UNKNOWN
    # The cells beside the pocket never count as outside, though they may be behind a thin wall.
    kinds[(kinds == _HOLE) & grown(kinds == _POCKET, 3) & grown(kinds == _OUTSIDE)] = _OUTSIDE
    return kinds


def _thinnest_along(spans: Spans, voids: Voids, kinds: Indices) -> Iterator[ThinWall]:
    axis = spans.axis
    centers = voids.grid.centers[axis]
    facing = np.minimum(spans.start_normal[:, axis], spans.end_normal[:, axis])
    is_wall = np.einsum("ij,ij->i", spans.start_normal, spans.end_normal) > _PARALLEL
    is_wall &= (facing > _SQUARE_ON) & (spans.start > centers[0]) & (spans.end < centers[-1])
    start = spans.start[is_wall]
    end = spans.end[is_wall]
    u, v = (across[is_wall] for across in spans.across)
    lines = np.moveaxis(kinds, axis, 0)

    def kind_at(layers: Indices, way: int) -> Indices:
        """A thin wall may have filled the nearest cell, so the next one is asked too."""
        near, far = (lines[np.clip(layers + step, 0, len(centers) - 1), u, v] for step in (0, way))
        return np.where(near == _UNKNOWN, far, near)

    before = kind_at(np.searchsorted(centers, start) - 1, -1)
    after = kind_at(np.searchsorted(centers, end), 1)
    others = [along for other, along in enumerate(voids.grid.centers) if other != axis]
    starts, ends = (
        np.insert(np.column_stack([others[0][u], others[1][v]]), axis, along, axis=1)
        for along in (start, end)
    )
    cosines = (spans.start_normal + spans.end_normal)[is_wall, axis] / 2
    thickness = (end - start) * cosines
    for pair in _LIMITS:
        (chosen,) = np.nonzero(
            (np.minimum(before, after) == pair[0]) & (np.maximum(before, after) == pair[1])
        )
        if len(chosen):
            best = chosen[thickness[chosen].argmin()]
            yield ThinWall(float(thickness[best]), pair, (starts[best] + ends[best]) / 2)
