"""The pages' plots, as inline SVG."""

import io
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, cast

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import AutoLocator

from gearpump_cad.analysis.hydraulics.operation import hydraulics
from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.workshop.cutter import CutterPath
from gearpump_cad.geometry.curve import Array, xy
from gearpump_cad.paper.cross_sections import filled, plan_of, rings_of
from gearpump_cad.pump.colours import COLOURS as PART_COLOURS
from gearpump_cad.pump.flow import FlowCurve
from gearpump_cad.pump.items import on_shaft
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Lpm, Mm, Mm2, Mm3, Mps, Nominal, Quantity
from gearpump_cad.standards.units import METRE_PER_SECOND, RPM

COLOURS = ("#1f6fb2", "#d9730d", "#2e8b57", "#b03a6f", "#6b54b0", "#7a5c3c", "#168f9b", "#555555")
TURN = "Turn of the driver (°)"
_RPM_WITHOUT_DUTY = 1000
_ROOM_FOR_LABELS = 0.5  # inches
_STYLE = {
    "svg.fonttype": "none",
    "font.size": 10,
    "font.sans-serif": ["DejaVu Sans"],
    "axes.grid": True,
    "grid.alpha": 0.25,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
}


class AxisLabel(NamedTuple):
    """An axis is drawn in the metric unit of its `kind`, and is marked in the shop's."""

    name: str
    kind: type[Quantity]
    per: str = ""  # what follows the unit


PRESSURE = AxisLabel("Pressure", Bar)
FLOW = AxisLabel("Flow", Lpm)
ALONG_X = AxisLabel("x", Mm)
ALONG_Y = AxisLabel("y", Mm)


class Plot(NamedTuple):
    title: str
    caption: str
    svg: str


def flow_plots(pumps: Sequence[Parts]) -> list[Plot]:
    """Return plots with one line for each pump, in the order of `COLOURS`."""
    flows = [
        (COLOURS[index % len(COLOURS)], pump.flow) for index, pump in enumerate(pumps) if pump.flow
    ]
    if not flows:
        return []
    extent = 2 * max(np.ptp(flow.turn) for _, flow in flows)

    def against_turn(
        values: Callable[[FlowCurve], Array], least_span: float
    ) -> Callable[[Axes], None]:
        def draw(axes: Axes) -> None:
            for colour, flow in flows:
                turn = np.linspace(0, extent, 721)
                within = flow.turn[0] + turn % np.ptp(flow.turn)
                axes.plot(
                    np.degrees(turn), np.interp(within, flow.turn, values(flow)), color=colour
                )
            widen(axes, least_span)

        return draw

    def harmonics(axes: Axes) -> None:
        for colour, flow in flows:
            orders, amplitudes = flow.harmonics(8)
            axes.vlines(orders, 0, amplitudes, color=colour)
            axes.plot(orders, amplitudes, "o", color=colour, markersize=4)
        axes.set_ylim(0, max(axes.get_ylim()[1], 0.1))

    _, first_flow = flows[0]
    least_span = 0.02 * first_flow.delivery.mean()
    return [
        plot(
            "Flow",
            (f"Delivery per radian and per {Mm.unit()} of width."),
            TURN,
            AxisLabel("q", Mm2, "/rad"),
            against_turn(lambda flow: flow.delivery, least_span),
        ),
        plot(
            "Acceleration",
            "It drives the pressure pulse.",
            TURN,
            AxisLabel("dq/dθ", Mm2, "/rad²"),
            against_turn(lambda flow: flow.acceleration, least_span),
        ),
        plot(
            "Harmonics of the ripple",
            "Multiply by the turns per second for hertz.",
            "Cycles per revolution",
            "Amplitude (% of mean flow)",
            harmonics,
        ),
    ]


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


def tooth_plot(pumps: Sequence[Parts]) -> Plot:
    def draw(axes: Axes) -> None:
        for pump in pumps:
            points = pump.rotor.outline.polygon(2e-4 * pump.rotor.outline.tip_radius)
            _line(axes, np.append(points, points[0]), linewidth=1.2)
        axes.set_aspect("equal", "datalim")

    return plot("Outlines", "All are at the same scale.", ALONG_X, ALONG_Y, draw)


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


def mesh_plots(pump: Parts) -> list[Plot]:
    def gap(axes: Axes) -> None:
        axes.plot(np.degrees(pump.gap.turns), pump.gap.gaps)
        axes.plot(np.degrees(pump.gap.turn), pump.gap.least, "o")
        axes.axhline(0, color="black", linewidth=0.8)
        widen(axes, 0.02)

    if pump.rotor.twist:
        section = "For one section of the helix. "
    elif pump.stack:
        section = "For one slice. "
    else:
        section = ""
    plots = [
        plot(
            "Gap over the cycle",
            f"{section}The dot marks the least gap. A gap below 0 is an overlap.",
            TURN,
            AxisLabel("Gap", Mm),
            gap,
        )
    ]
    if not (mesh := pump.rotor.mesh):
        return plots
    shown = slice(None, None, max(len(mesh.contact.turn) // 800, 1))

    def path(axes: Axes) -> None:
        addendum = pump.rotor.outline.tip_radius - mesh.pitch_radius
        _line(
            axes,
            addendum * np.exp(2j * np.pi * np.linspace(0, 1, 91)),
            color="grey",
            linestyle="--",
        )
        _line(axes, mesh.path[shown])
        axes.plot(0, 0, "k+")
        axes.set_aspect("equal", "datalim")

    duty = pump.design.operation
    rpm = duty.speed_rpm if duty else _RPM_WITHOUT_DUTY

    def sliding(axes: Axes) -> None:
        speed = sliding_speed(mesh.contact.reach[shown], rpm * RPM) / METRE_PER_SECOND
        axes.plot(np.degrees(mesh.contact.turn[shown]), speed)

    return [
        plot(
            "Path of contact",
            "The pitch point is in the middle. The dashed circle's radius is the addendum.",
            ALONG_X,
            ALONG_Y,
            path,
        ),
        plot(
            "Sliding speed",
            (f"Between the flanks, at {rpm:g} rpm."),
            TURN,
            AxisLabel("Speed", Mps),
            sliding,
        ),
        *plots,
    ]


def sliding_speed(distance: Array, angular_speed: float) -> Array:
    """Return the speed at which the flanks of two equal rotors slide on each other, in mm/s.

        v = (ω₁ + ω₂) |s| = 2 ω |s|

    Here s is the distance from the pitch point to the contact in mm, and ω is each rotor's speed in
    rad/s. The pitch point is the instantaneous centre of the relative motion, so this holds for any
    conjugate external pair.

    >>> sliding_speed(np.array([-3.0, 0.0, 5.0]), 100).tolist()
    [600.0, 0.0, 1000.0]
    """
    return 2 * angular_speed * np.abs(distance)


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
            _line(axes, drawn, color="black", linewidth=0.8)
            region = np.concatenate([drawn, cut[::-1]])
            axes.fill(region.real, region.imag, color="red", linewidth=0)
            _line(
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


class _ScaledTicks(AutoLocator):
    """Puts the ticks at round figures of another unit."""

    def __init__(self, scale: float) -> None:
        super().__init__()
        self._scale = scale

    def tick_values(self, vmin: float, vmax: float) -> Any:
        return np.divide(super().tick_values(vmin * self._scale, vmax * self._scale), self._scale)


def _label(axis: Axis, label: str | AxisLabel) -> None:
    if isinstance(label, str):
        axis.set_label_text(label)
        return
    unit = label.kind.unit() + label.per
    axis.set_label_text(f"{label.name} ({unit})" if label.name else unit)
    if (scale := label.kind.scale()) != 1:
        axis.set_major_locator(_ScaledTicks(scale))
        axis.set_major_formatter(lambda value, _: f"{round(value * scale, 9):z.6g}")


def _line(axes: Axes, points: Array, **style: Any) -> None:
    axes.plot(points.real, points.imag, **style)


def widen(axes: Axes, least_span: float) -> None:
    """Keep rounding noise on a flat line from filling the plot."""
    low, high = axes.get_ylim()
    if high - low < least_span:
        axes.set_ylim((low + high - least_span) / 2, (low + high + least_span) / 2)


def plot(
    title: str,
    caption: str,
    x_label: str | AxisLabel,
    y_label: str | AxisLabel,
    draw: Callable[[Axes], None],
    size: tuple[float, float] = (4.8, 3.1),
) -> Plot:
    with matplotlib.rc_context(cast(Any, _STYLE | {"svg.hashsalt": title})):
        figure = Figure(figsize=size)
        text = io.StringIO()
        under = _ROOM_FOR_LABELS / size[1]
        axes = figure.add_axes((0.16, under, 0.81, 0.96 - under))
        _label(axes.xaxis, x_label)
        _label(axes.yaxis, y_label)
        axes.set_prop_cycle(color=COLOURS)
        draw(axes)
        figure.savefig(
            text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    svg = text.getvalue()
    # Inside HTML the prologue, namespaces and numbered group ids are needless, and the ids would
    # clash.
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"', "", svg[svg.index("<svg") :])
    return Plot(title, caption, svg)
