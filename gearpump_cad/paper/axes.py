"""The style and the axes that all plots share."""

from contextlib import AbstractContextManager
from typing import Any, NamedTuple, cast

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import AutoLocator

from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.notation import Bar, Lpm, Mm, Quantity

COLOURS = ("#1f6fb2", "#d9730d", "#2e8b57", "#b03a6f", "#6b54b0", "#7a5c3c", "#168f9b", "#555555")
TURN = "Turn of the driver (°)"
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


def styled(changes: dict[str, Any]) -> AbstractContextManager[None]:
    return matplotlib.rc_context(cast(Any, _STYLE | changes))


def labelled(axes: Axes, x_label: str | AxisLabel, y_label: str | AxisLabel) -> Axes:
    _label(axes.xaxis, x_label)
    _label(axes.yaxis, y_label)
    axes.set_prop_cycle(color=COLOURS)
    return axes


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


def line(axes: Axes, points: Array, **style: Any) -> None:
    axes.plot(points.real, points.imag, **style)


def widen(axes: Axes, least_span: float) -> None:
    """Keep rounding noise on a flat line from filling the plot."""
    low, high = axes.get_ylim()
    if high - low < least_span:
        axes.set_ylim((low + high - least_span) / 2, (low + high + least_span) / 2)
