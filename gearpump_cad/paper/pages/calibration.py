"""The page of a calibration: measured against predicted, before and after."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from gearpump_cad.calibration.result import Calibrated, parameter_rows
from gearpump_cad.paper.axes import COLOURS, AxisLabel
from gearpump_cad.paper.pages.markup import render
from gearpump_cad.paper.pages.plots import Plot, plot
from gearpump_cad.standards.notation import Lpm, Nm, Quantity

Triple = tuple[float, float, float]  # measured, before and after


def calibration_page(found: Calibrated) -> str:
    rows = found.readings
    flows = [
        (row.flow_lpm, row.flow_before_lpm, row.flow_after_lpm)
        for row in rows
        if row.flow_lpm is not None
    ]
    torques = [
        (row.torque_nm, row.torque_before_nm, row.torque_after_nm)
        for row in rows
        if row.torque_nm is not None
    ]
    both = ("Flow", Lpm, flows), ("Torque", Nm, torques)
    plots = [_against_measured(*quantity) for quantity in both if quantity[2]]
    return render("calibration.html", found=found, parameters=parameter_rows(found), plots=plots)


def _against_measured(name: str, kind: type[Quantity], points: Sequence[Triple]) -> Plot:
    def draw(axes: Axes) -> None:
        measured, before, after = zip(*points, strict=True)
        axes.plot(measured, before, "o", color=COLOURS[1], fillstyle="none", label="before")
        axes.plot(measured, after, "o", color=COLOURS[0], markersize=4, label="after")
        axes.axline((measured[0], measured[0]), slope=1, color="grey", linewidth=0.8)
        axes.legend(frameon=False)

    return plot(
        name,
        "A perfect prediction lies on the line.",
        AxisLabel("Measured", kind),
        AxisLabel("Predicted", kind),
        draw,
    )
