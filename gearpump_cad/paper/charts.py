"""The charts of the rotors and their mesh, for pages and for figures alike.

Each has a line for each pump, which bears that pump's name.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from gearpump_cad.analysis.curves import Columns, mesh_curves
from gearpump_cad.errors import FaultPicture
from gearpump_cad.paper.axes import ALONG_X, ALONG_Y, COLOURS, TURN, AxisLabel, line, widen
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import Mm, Mm3, Mps
from gearpump_cad.standards.units import METRE_PER_SECOND, RPM

_RPM_WITHOUT_DUTY = 1000
_DASHES = ("-", "--", "-.", ":")  # so that the lines differ in grey too
_PITCHES = 2  # that are shown of the flow
_HARMONICS = 8


class Chart(NamedTuple):
    name: str  # of its files
    title: str
    caption: str
    x_label: str | AxisLabel
    y_label: str | AxisLabel
    draw: Callable[[Axes], None]


class _Series(NamedTuple):
    pump: Parts
    columns: Columns
    style: dict[str, Any]


def outline_chart(pumps: Sequence[Parts]) -> Chart:
    def draw(axes: Axes) -> None:
        for index, pump in enumerate(pumps):
            points = pump.rotor.outline.polygon(2e-4 * pump.rotor.outline.tip_radius)
            line(axes, np.append(points, points[0]), linewidth=1.2, **_style(index, pump))
        axes.set_aspect("equal", "datalim")

    return Chart("outline", "Outlines", "All are at the same scale.", ALONG_X, ALONG_Y, draw)


def flow_charts(pumps: Sequence[Parts]) -> list[Chart]:
    if not (flows := _series(pumps, "flow")):
        return []
    extent = _PITCHES * max(360 / series.pump.rotor.outline.teeth for series in flows)
    least_span = 0.02 * flows[0].columns["flow_mm3_per_rad"].mean()

    def against_turn(column: str) -> Callable[[Axes], None]:
        def draw(axes: Axes) -> None:
            for pump, columns, style in flows:
                turns = np.linspace(0, extent, 721)
                pitch = 360 / pump.rotor.outline.teeth
                values = np.interp(turns, columns["turn_deg"], columns[column], period=pitch)
                axes.plot(turns, values, **style)
            widen(axes, least_span)

        return draw

    def harmonics(axes: Axes) -> None:
        for pump, _, style in flows:
            assert pump.flow
            orders, amplitudes = pump.flow.harmonics(_HARMONICS)
            axes.vlines(orders, 0, amplitudes, color=style["color"], linestyle=style["linestyle"])
            axes.plot(
                orders, amplitudes, "o", markersize=4, color=style["color"], label=style["label"]
            )
        axes.set_ylim(0, max(axes.get_ylim()[1], 0.1))

    return [
        Chart(
            "flow",
            "Flow",
            "This is the delivery for each radian, without leakage.",
            TURN,
            AxisLabel("Flow", Mm3, "/rad"),
            against_turn("flow_mm3_per_rad"),
        ),
        Chart(
            "acceleration",
            "Acceleration",
            "It drives the pressure pulse.",
            TURN,
            AxisLabel("Acceleration", Mm3, "/rad²"),
            against_turn("acceleration_mm3_per_rad2"),
        ),
        Chart(
            "harmonics",
            "Harmonics of the ripple",
            "Multiply by the turns per second for hertz.",
            "Cycles per revolution",
            "Amplitude (± % of mean flow)",
            harmonics,
        ),
    ]


def mesh_charts(pumps: Sequence[Parts]) -> list[Chart]:
    if not (contacts := _series(pumps, "contact")):
        return [_gap_chart(pumps)]
    duty = pumps[0].design.operation
    rpm = duty.speed_rpm if duty else _RPM_WITHOUT_DUTY

    def path(axes: Axes) -> None:
        for _, columns, style in contacts:
            axes.plot(columns["x_mm"], columns["y_mm"], **style)
        axes.plot(0, 0, "k+")
        axes.set_aspect("equal", "datalim")

    def sliding(axes: Axes) -> None:
        for _, columns, style in contacts:
            speed = columns["sliding_mm_per_rad"] * rpm * RPM / METRE_PER_SECOND
            axes.plot(columns["turn_deg"], speed, **style)

    return [
        Chart(
            "contact", "Path of contact", "The cross is the pitch point.", ALONG_X, ALONG_Y, path
        ),
        Chart(
            "sliding",
            "Sliding speed",
            "This is the speed between the flanks.",
            TURN,
            AxisLabel(f"Sliding at {rpm:g} rpm", Mps),
            sliding,
        ),
        _gap_chart(pumps),
    ]


def fault_chart(picture: FaultPicture) -> Chart:
    def draw(axes: Axes) -> None:
        for (name, points), dashes in zip(picture.curves.items(), _DASHES, strict=False):
            line(axes, points, label=name, linestyle=dashes, linewidth=1)
        line(axes, picture.place, color="red", linewidth=2.5)
        middle = picture.place[[len(picture.place) // 2]]
        ring = {"marker": "o", "markersize": 14, "fillstyle": "none", "linestyle": ""}
        line(axes, middle, color="red", label="fault", **ring)
        axes.margins(0.12)
        axes.set_aspect("equal", "datalim")

    return Chart("fault", "Fault", "", "x", "y", draw)


def _gap_chart(pumps: Sequence[Parts]) -> Chart:
    def draw(axes: Axes) -> None:
        for _, columns, style in _series(pumps, "gap"):
            turns = columns["turn_deg"]
            gaps = columns["gap_mm"]
            axes.plot(turns, gaps, **style)
            axes.plot(turns[gaps.argmin()], gaps.min(), "o", color=style["color"], markersize=4)
        axes.axhline(0, color="black", linewidth=0.8)
        widen(axes, 0.02)

    caption = "The dot marks the least gap. A gap below 0 is an overlap."
    if pumps[0].rotor.twist or pumps[0].stack:
        caption = f"This is one section of the rotors. {caption}"
    return Chart("gap", "Gap over the cycle", caption, TURN, AxisLabel("Gap", Mm), draw)


def _series(pumps: Sequence[Parts], table: str) -> list[_Series]:
    found = (
        _Series(pump, getattr(mesh_curves(pump), table), _style(index, pump))
        for index, pump in enumerate(pumps)
    )
    return [series for series in found if series.columns]


def _style(index: int, pump: Parts) -> dict[str, Any]:
    return {
        "color": COLOURS[index % len(COLOURS)],
        "linestyle": _DASHES[index % len(_DASHES)],
        # Matplotlib reads dollars as mathematics, and hides a name that begins with an underscore.
        "label": pump.design.name.replace("$", r"\$").lstrip("_"),
    }
