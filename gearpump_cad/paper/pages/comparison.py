"""The page that sets designs side by side."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from gearpump_cad.analysis import summary
from gearpump_cad.analysis.report import Report
from gearpump_cad.paper.axes import COLOURS
from gearpump_cad.paper.charts import flow_charts, outline_chart
from gearpump_cad.paper.pages.markup import render
from gearpump_cad.paper.pages.plots import plots_of
from gearpump_cad.pump.parts import Parts

if TYPE_CHECKING:
    from gearpump_cad.analysis.simulation import Simulation


def comparison_page(
    pumps: list[Parts], reports: list[Report], simulations: Sequence["Simulation"]
) -> str:
    return render(
        "compare.html",
        designs=[
            (report.name, COLOURS[index % len(COLOURS)]) for index, report in enumerate(reports)
        ],
        rows=summary.comparison(reports, simulations),
        plots=plots_of([outline_chart(pumps), *flow_charts(pumps)]),
    )
