"""The page of a surveyed housing: its passages, its windows and its faults."""

from collections.abc import Iterator
from math import pi
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from gearpump_cad.analysis.checks import Check, severity
from gearpump_cad.geometry.curve import xy
from gearpump_cad.paper.axes import AxisLabel
from gearpump_cad.paper.cross_sections import rings_of
from gearpump_cad.paper.pages.markup import render
from gearpump_cad.paper.pages.plots import Plot, plot
from gearpump_cad.pump.colours import COLOURS
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.standards.notation import Mm
from gearpump_cad.survey.fluid.shapes import coloured_voids, seen_along
from gearpump_cad.survey.fluid.voids import OUTSIDE, POCKET, SOLID
from gearpump_cad.survey.fluid.windows import disc
from gearpump_cad.survey.housing import Survey
from gearpump_cad.survey.result import HousingFit

_METAL = "#dde1e6"
_HOLE = "#b9c0c9"
_ROTOR = "#8a939e"
_SIZE = (5.6, 4.8)
_FLUIDS = {"inlet": "the inlet", "outlet": "the outlet", "leak": "a leak"}
# Each view looks along one axis of the room.
_VIEWS = (
    (2, "From the cover", "The driver is the lower rotor."),
    (1, "Looking along the line of centres", "The cover is above."),
)


def fit_page(found: HousingFit, mark: str) -> str:
    assert found.survey
    return render(
        "fit.html",
        mark=mark,
        found=found,
        name=found.survey.pump.design.name,
        checks=sorted(found.checks, key=severity),
        numbers={check.name: number for number, check in _numbered(found)},
        views=[*passage_plots(found), *_window_plots(found)],
        legend=[(to_hex(COLOURS[name]), words) for name, words in _FLUIDS.items()],
    )


def _numbered(found: HousingFit) -> list[tuple[int, Check]]:
    placed = (check for check in sorted(found.checks, key=severity) if check.name in found.places)
    return list(enumerate(placed, 1))


def passage_plots(found: HousingFit) -> Iterator[Plot]:
    for axis, title, caption in _VIEWS:
        yield _passages(found, axis, title, f"{caption} The inlet is blue, and the outlet is red.")


def _passages(found: HousingFit, axis: int, title: str, caption: str) -> Plot:
    survey = found.survey
    assert survey
    voids = survey.routes.voids
    cells = voids.cells

    def draw(axes: Axes) -> None:
        _fill(axes, seen_along(voids, cells == SOLID, axis), _METAL)
        _fill(axes, seen_along(voids, (cells != SOLID) & (cells != OUTSIDE), axis), _HOLE)
        if axis == 2:
            _draw_rotors(axes, survey)
        else:
            _fill(axes, seen_along(voids, cells == POCKET, axis), "white")
        for name, numbers in coloured_voids(survey.routes, survey.inlet_side).items():
            _fill(axes, seen_along(voids, voids.of(numbers), axis), COLOURS[name], 0.75)
        axes.autoscale()
        axes.set_aspect("equal", "datalim")
        _mark_faults(axes, found, axis)

    return plot(title, caption, AxisLabel("", Mm), AxisLabel("", Mm), draw, _SIZE)


def _window_plots(found: HousingFit) -> Iterator[Plot]:
    survey = found.survey
    assert survey
    for way, name in ((-1, "floor"), (1, "cover")):
        if not survey.routes.voids.cavity.lacks_face[way]:
            yield _windows(survey, way, name)


def _windows(survey: Survey, way: int, name: str) -> Plot:
    colours = coloured_voids(survey.routes, survey.inlet_side)
    windows = [window for window in survey.routes.windows if window.way == way]

    def draw(axes: Axes) -> None:
        _draw_rotors(axes, survey)
        for window in windows:
            fluid = next((name for name, own in colours.items() if window.void in own), "shaft")
            _fill(axes, window.region, COLOURS[fluid], 0.6)
        if mesh := survey.pump.rotor.mesh:
            path = mesh.path + 0.5j * survey.room.distance
            axes.plot(-survey.inlet_side * path.real, path.imag, color="black", linewidth=1.2)
        reach = 1.05 * survey.pump.pocket.radius
        middle = survey.room.distance / 2
        axes.set(xlim=(-reach, reach), ylim=(middle - 0.85 * reach, middle + 0.85 * reach))
        axes.set_aspect("equal")

    caption = "They are seen from the cover. The black line is the path of contact."
    title = f"Windows in the {name}"
    return plot(
        title,
        caption if windows else "It has none.",
        AxisLabel("", Mm),
        AxisLabel("", Mm),
        draw,
        _SIZE,
    )


def _draw_rotors(axes: Axes, survey: Survey) -> None:
    cavity = survey.routes.voids.cavity
    outline = survey.pump.rotor.outline
    _fill(axes, shapely.union_all(list(map(disc, cavity.axes, cavity.radii))), "white")
    turn = pi / outline.teeth / 2
    for center, angle in zip(cavity.axes, (turn, driven_turn(outline.teeth, turn)), strict=True):
        ring = center + outline.polygon(0.01) * np.exp(1j * angle)
        _fill(axes, shapely.Polygon(xy(ring)), _ROTOR, 0.45)
    axes.grid(False)


def _fill(axes: Axes, region: Any, colour: Any, opacity: float = 1) -> None:
    if rings := [Path(xy(ring), closed=True) for ring in rings_of(region)]:
        path = Path.make_compound_path(*rings)
        axes.add_patch(PathPatch(path, facecolor=colour, alpha=opacity, linewidth=0.5))


def _mark_faults(axes: Axes, found: HousingFit, axis: int) -> None:
    assert found.survey
    axes.grid(False)
    for number, check in _numbered(found):
        points = found.survey.room.placement.local(np.array(found.places[check.name]))
        for u, v in np.delete(points, axis, axis=1):
            axes.annotate(
                str(number),
                (u, v),
                xytext=(24 * np.cos(number), 24 * np.sin(number)),
                textcoords="offset points",
                ha="center",
                va="center",
                weight="bold",
                color="black" if check.ok else "white",
                bbox={"boxstyle": "circle", "facecolor": COLOURS[check.status]},
                arrowprops={"arrowstyle": "->"},
            )
