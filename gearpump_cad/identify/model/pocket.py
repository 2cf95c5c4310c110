"""The pocket of a model for which a design is to be made."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearpump_cad.errors import DesignError
from gearpump_cad.files.facets import plan_of_facets
from gearpump_cad.files.models import ModelBody
from gearpump_cad.geometry.curve import Array
from gearpump_cad.profiles.imported.model_gears import ModelGear
from gearpump_cad.standards.notation import Size
from gearpump_cad.survey.pockets import (
    BorePair,
    likely_frames,
    on_other_sections,
    pockets_along,
    section_numbered,
)
from gearpump_cad.survey.probe import Probe, round_the_far_half

_SAME = 0.02  # of the radius
_UNDER_TEETH = 0.9  # of the radius
_MOST_COVERED = 0.15  # of the bores' length, by which a gasket or a chamfer may lengthen the pocket


class ModelPocket(NamedTuple):
    bores: BorePair
    depth: float  # between floor and cover, or to the mouth of an open end
    spacers: float
    is_open: bool
    remarks: tuple[str, ...]  # on any other pockets


def pocket_in(
    bodies: Sequence[ModelBody], gears: Sequence[ModelGear], section: int | None = None
) -> ModelPocket | None:
    """Return the pocket of that number. By default it is the largest that holds a gear, or else the
    largest of all.
    """
    toothed = {gear_slice.body for gear in gears for gear_slice in gear.slices}
    if not (standing := [body for body in bodies if body not in toothed]):
        return None
    frames = [gears[0].axes] if gears else likely_frames(standing)
    pockets = next(filter(None, (pockets_along(standing, frame) for frame in frames)), [])
    if section is not None:
        bores = section_numbered(pockets, section)
    elif pockets:
        bores = next((pair for pair in pockets if any(map(pair.holds, gears))), pockets[0])
    else:
        return None
    if bores.larger_radius > (1 + _SAME) * bores.radius:
        raise DesignError(
            f"model: its bores are Ø{Size(2 * bores.radius):.4g} and "
            f"Ø{Size(2 * bores.larger_radius):.4g}, so its gears are unequal. "
            "gearpump-cad designs only pumps with two equal gears."
        )
    local = [body.triangles @ bores.axes.T for body in standing]
    housing = [body for body in local if not _is_inside(body, bores)]
    under_teeth = _UNDER_TEETH * bores.radius
    furthest = _MOST_COVERED * bores.depth
    ends = Probe(housing).ends(bores.centers, bores.radius, under_teeth, bores.wall, furthest)
    assert ends
    places = round_the_far_half(*bores.centers, under_teeth)
    plates = filter(None, (_extent(body, places) for body in local if _is_inside(body, bores)))
    held = [gear for gear in gears if bores.holds(gear)]
    spacers = _filled(list(plates), ends.low, ends.high, held)
    remarks = tuple(on_other_sections(pockets, bores))
    return ModelPocket(bores, ends.depth, spacers, ends.is_open, remarks)


def _is_inside(body: Array, bores: BorePair) -> bool:
    return bool(bores.from_nearer_axis(plan_of_facets(body)).max() < (1 + _SAME) * bores.radius)


def _extent(body: Array, places: Array) -> tuple[float, float] | None:
    """Return the bottom and the top of a body that lies under most of the places."""
    met = [heights[[0, -1]] for heights in map(Probe([body]).heights, places) if len(heights)]
    if len(met) <= len(places) / 2:
        return None
    bottom, top = np.median(met, axis=0).tolist()
    return bottom, top


def _filled(
    plates: Sequence[tuple[float, float]], low: float, high: float, gears: Sequence[ModelGear]
) -> float:
    """Return the depth that bearing blocks and wear plates take up.

    The separators of a stack do not count.
    """
    total = 0.0
    reached = low
    for bottom, top in sorted(plates):
        middle = (bottom + top) / 2
        if not any(gear.slices[0].low < middle < gear.slices[-1].high for gear in gears):
            total += max(min(top, high) - max(bottom, reached), 0)
            reached = max(reached, top)
    return float(total)
