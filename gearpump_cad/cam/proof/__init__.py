"""Sweeping each tool through the stock, along the moves of a program's final text."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gearpump_cad.cam.features import BallChannel, FacedArea, Hole, Wall
from gearpump_cad.cam.job import Job
from gearpump_cad.cam.moves import UNDER_THE_RAPIDS, Travel
from gearpump_cad.cam.proof.collisions import refuse_collisions
from gearpump_cad.cam.proof.loads import cut_through, last_bend
from gearpump_cad.cam.proof.part import refuse_cut_into_part
from gearpump_cad.cam.proof.stock_map import StockMap
from gearpump_cad.cam.proof.walls import MOST_GOUGE, KeptMaterial, Paths, left_on_wall
from gearpump_cad.cam.reading import ProgramFault
from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.notation import Mm, Size

_NEAR_A_WALL = 0.02  # mm, within which a wall is gauged finely instead


class Proof(NamedTuple):
    gouge: float  # the deepest, in mm
    left: float  # the most on any wall
    left_by_size: float  # of that, what no path of this cutter could take
    deflection: float  # the most that the cutter bends in its last pass over a wall
    force: float  # the highest on an end mill, in N
    stress: float  # the highest in an end mill, in MPa


class Prover:
    """Follows the stock through the programs of one set-up, which must be proved in their order."""

    def __init__(self, jobs: Sequence[Job], finish_tolerance: float) -> None:
        self._tolerance = finish_tolerance
        holding = jobs[0].holding
        self._stock = StockMap(holding, min(job.radius for job in jobs))
        self._kept = KeptMaterial(holding, [feature for job in jobs for feature in job.features])

    def prove(self, job: Job, travels: Sequence[Travel], ideal: dict[Wall, list[Array]]) -> Proof:
        """Prove a program's moves against its part. Raise `ProgramFault` if they fail."""
        if job.sunk:
            travels = [_as_it_cuts(travel, job.sunk) for travel in travels]
        refuse_collisions(job, travels, self._stock.top)
        paths = Paths(travels, job.radius)
        before = self._stock.heights.copy()
        is_flat_ended = not job.tool.is_axial and not isinstance(job.features[0], BallChannel)
        gouge = self._kept.gouge(paths) if is_flat_ended else 0.0
        force, stress = cut_through(self._stock, job, travels)
        refuse_cut_into_part(job.set_up, *self._stock.lower_than(before))
        walls = [(0.0, 0.0, 0.0)]
        for cut in (cut for cut in job.cuts if cut.finishes):
            feature = cut.feature
            if isinstance(feature, Wall):
                wall = replace(feature, bottom=cut.bottom)
                # A proud wall is gauged as if a larger cutter had finished it.
                gauged = Paths(travels, job.radius + cut.layer) if cut.layer else paths
                left, by_size = left_on_wall(wall, gauged, ideal[feature], self._tolerance)
                self._refuse_standing(wall, job, by_size + cut.layer)
                if feature.has_corners and by_size > _NEAR_A_WALL and not cut.layer:
                    raise ProgramFault(
                        f"the cutter leaves {Mm(by_size):.2f} in the {feature.name}, so no shaft "
                        "would enter"
                    )
                bend = last_bend(wall, cut, job, paths.along(ideal[feature]))
                walls.append((0.0, 0.0, bend) if cut.layer else (left, by_size, bend))
            elif isinstance(feature, FacedArea):
                self._refuse_standing(replace(feature, bottom=cut.bottom), job, 0)
            else:
                _refuse_shallow(feature, travels)
        most_left, most_by_size, deflection = map(max, zip(*walls, strict=True))
        return Proof(gouge, most_left, most_by_size, deflection, force, stress)

    def _refuse_standing(self, feature: Wall | FacedArea, job: Job, by_size: float) -> None:
        margin = by_size + _NEAR_A_WALL
        region = feature.region.simplify(_NEAR_A_WALL / 4)
        if isinstance(feature, Wall) and not feature.hollows:
            waste = job.holding.stock.difference(region.buffer(margin))
        else:
            waste = job.holding.stock.intersection(region.buffer(-margin))
        if (place := self._stock.standing_in(waste, feature.bottom + MOST_GOUGE)) is not None:
            raise ProgramFault(
                f"stock is left standing by the {feature.name}, at X{Size(place.real):.2f} "
                f"Y{Size(place.imag):.2f}"
            )


def _as_it_cuts(travel: Travel, sunk: float) -> Travel:
    """Return a move at the height at which the tool really is, if that was found to be too high."""
    start, end = (z + sunk if z < UNDER_THE_RAPIDS else z for z in travel.z)
    return travel._replace(z=(start, end))


def _refuse_shallow(feature: Hole | BallChannel, travels: Sequence[Travel]) -> None:
    at_depth = [
        travel.end
        for travel in travels
        if travel.feed and abs(travel.z[1] - feature.bottom) <= MOST_GOUGE
    ]
    for place in (feature.place,) if isinstance(feature, Hole) else (feature.start, feature.end):
        if not any(abs(end - place) <= MOST_GOUGE for end in at_depth):
            raise ProgramFault(
                f"the {feature.name} at X{Size(place.real):.2f} Y{Size(place.imag):.2f} is not "
                "cut to its depth"
            )
