"""The pages' plots, as inline SVG."""

import io
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from gearpump_cad.analysis.hydraulics.operation import hydraulics
from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.workshop.cutter import CutterPath
from gearpump_cad.geometry.curve import xy
from gearpump_cad.paper.axes import (
    ALONG_X,
    ALONG_Y,
    FLOW,
    PRESSURE,
    TURN,
    AxisLabel,
    labelled,
    line,
    styled,
)
from gearpump_cad.paper.charts import Chart
from gearpump_cad.paper.cross_sections import filled, plan_of, rings_of
from gearpump_cad.pump.colours import COLOURS as PART_COLOURS
from gearpump_cad.pump.items import on_shaft
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Mm, Mm3, Nominal

_ROOM_FOR_LABELS = 0.5  # inches


class Plot(NamedTuple):
    title: str
    caption: str
    svg: str


def slice_plots(pump: Parts) -> list[Plot]:
    if not (pump.stack and (flow := pump.flow)):
        return []

    def draw(axes: Axes) -> None:
        turn = np.degrees(flow.turn - flow.turn[0])[::16]
        rows = flow.of_sections[:, ::16] * pump.sections[0].height
        swings = rows - rows.mean(axis=1, keepdims=True)
        for number, swing in enumerate(swings, 1):
            axes.plot(turn, swing, linewidth=1, label=str(number))
        axes.plot(turn, swings.sum(axis=0), color="black", linewidth=2, label="sum")
        axes.legend(ncols=4, fontsize=8, loc="lower center")

    return [
        plot(
            "Flow of each slice",
            "Each is drawn about its own mean. Slice 1 is the lowest.",
            TURN,
            AxisLabel("Swing", Mm3, "/rad"),
            draw,
        )
    ]


def pair_plot(pump: Parts) -> Plot:
    """Show the rotors in their pocket. They lie side by side, with the inlet above."""

    def draw(axes: Axes) -> None:
        shapes = [(filled(pump.pocket.contour), PART_COLOURS["cover"])]
        for side, (lowest, *_) in pump.layers.items():
            shapes.append((plan_of(on_shaft(pump, side, side, lowest.part), 0), PART_COLOURS[side]))
        for region, colour in shapes:
            rings = [Path(xy(-1j * ring), closed=True) for ring in rings_of(region)]
            axes.add_patch(
                PathPatch(Path.make_compound_path(*rings), facecolor=colour, linewidth=0.6)
            )
        axes.autoscale()
        axes.set_aspect("equal", "datalim")
        axes.grid(False)

    return plot(
        "Rotors in their pocket",
        f"The driver is on the left, and the inlet is {'above' if pump.hand > 0 else 'below'}.",
        AxisLabel("", Mm),
        AxisLabel("", Mm),
        draw,
    )


def workshop_plots(pump: Parts, report: Report) -> list[Plot]:
    plots = []
    cutter = pump.design.machining.cutter_diameter
    duty = pump.design.operation
    if cutter and report.machining.material_left_at_radius_mm:
        outline = pump.rotor.outline
        left = CutterPath(outline).leftover(cutter)
        upright = np.exp(-0.5j * outline.pitch_angle)

        def material(axes: Axes) -> None:
            drawn, cut = (np.append(p * upright**-2, p) * upright for p in (left.drawn, left.cut))
            line(axes, drawn, color="black", linewidth=0.8)
            region = np.concatenate([drawn, cut[::-1]])
            axes.fill(region.real, region.imag, color="red", linewidth=0)
            line(
                axes,
                np.where(np.abs(cut - drawn) > left.most / 20, cut, np.nan),
                color="red",
                linewidth=1.5,
            )
            axes.set_aspect("equal", "datalim")

        caption = (
            f"It is drawn in red, to scale. It is up to {Mm(left.most):.4f} after a "
            f"{Nominal(cutter).named} cutter."
        )
        plots.append(plot("Material left", caption, ALONG_X, ALONG_Y, material))
    if duty and (point := report.operation):
        running = Running.of(pump, duty)
        pressures = np.linspace(0, max(1.5 * duty.pressure_bar, 1), 13)
        flows = [
            hydraulics(running.at(pressure_bar=pressure))[0].delivered_lpm for pressure in pressures
        ]

        def delivery(axes: Axes) -> None:
            axes.plot(pressures, flows)
            axes.plot(duty.pressure_bar, point.delivered_lpm, "o")
            axes.axhline(point.theoretical_lpm, color="grey", linestyle="--")
            axes.set_ylim(0, 1.1 * point.theoretical_lpm)

        caption = f"An estimate, at {duty.speed_rpm:g} rpm. Dashed: without leakage."
        plots.append(plot("Flow against pressure", caption, PRESSURE, FLOW, delivery))
    return plots


def plot(
    title: str,
    caption: str,
    x_label: str | AxisLabel,
    y_label: str | AxisLabel,
    draw: Callable[[Axes], None],
    size: tuple[float, float] = (4.8, 3.1),
) -> Plot:
    with styled({"svg.hashsalt": title}):
        figure = Figure(figsize=size)
        text = io.StringIO()
        under = _ROOM_FOR_LABELS / size[1]
        axes = figure.add_axes((0.16, under, 0.81, 0.96 - under))
        draw(labelled(axes, x_label, y_label))
        figure.savefig(
            text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    svg = text.getvalue()
    # Inside HTML the prologue, namespaces and numbered group ids are needless, and the ids would
    # clash.
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"', "", svg[svg.index("<svg") :])
    return Plot(title, caption, svg)


def plots_of(charts: Iterable[Chart]) -> list[Plot]:
    return [plot(c.title, c.caption, c.x_label, c.y_label, c.draw) for c in charts]
