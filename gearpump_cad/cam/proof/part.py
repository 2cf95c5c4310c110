"""Whether a tool has entered the finished part, as its solid is made from the same form."""

import numpy as np
import shapely

from gearpump_cad.cam.job import SetUp
from gearpump_cad.cam.reading import ProgramFault
from gearpump_cad.geometry.arcs import along_arcs
from gearpump_cad.geometry.curve import Array, xy
from gearpump_cad.geometry.forms import Form, Prism, as_circle
from gearpump_cad.standards.notation import Size

_MARGIN = 0.01  # mm; walls are gauged more finely in `walls`
# at which each cut column is tried, since a hole may be wider further down
_SHARES_OF_DEPTH = (1, 0.6, 0.2)
_MOST_PLACES = 60_000


def refuse_cut_into_part(set_up: SetUp, places: Array, heights: Array) -> None:
    """Refuse a cut that goes into the finished part. Each place has been cut down to its height."""
    chosen = np.flatnonzero(heights < -_MARGIN)
    chosen = chosen[:: len(chosen) // _MOST_PLACES + 1]
    for share in _SHARES_OF_DEPTH:
        hits = _inside(set_up.form, set_up.frame.on_part(places[chosen], share * heights[chosen]))
        if hits.any():
            place = places[chosen][hits.argmax()]
            raise ProgramFault(
                f"the tool cuts into the part at X{Size(place.real):.2f} Y{Size(place.imag):.2f}"
            )


def _inside(form: Form, points: Array) -> Array:
    """Return which points lie in the form by more than the margin."""
    found = np.zeros(len(points), bool)
    for prism in form.adds:
        found |= _within(prism, points, -_MARGIN)
    for prism in form.cuts:
        found[found] = ~_within(prism, points[found], _MARGIN)
    return found


def _within(prism: Prism, points: Array, growth: float) -> Array:
    index = "xyz".index(prism.axis)
    along = points[:, index]
    across = np.delete(points, index, axis=1) @ [1, 1j]
    beyond = np.maximum(prism.low - along, along - prism.high)
    if (found := as_circle(prism.contour)) and not prism.island:
        off_axis = np.abs(across - found[0])
        radius = found[1] / 2
        if prism.has_ball_ends:
            return np.hypot(off_axis, beyond.clip(0)) < radius + growth
        taper = 1 + (prism.end_scale - 1) * (along - prism.low) / (prism.high - prism.low)
        return (beyond < growth) & (off_axis < radius * taper + growth)
    is_level = beyond < growth
    if not is_level.any():
        return is_level
    outer, *holes = (
        xy(along_arcs(contour, _MARGIN / 10))
        for contour in (prism.contour, prism.island)
        if contour
    )
    area = shapely.Polygon(outer, holes).buffer(growth)
    shapely.prepare(area)
    is_level[is_level] = shapely.contains_xy(area, xy(across[is_level]))
    return is_level
