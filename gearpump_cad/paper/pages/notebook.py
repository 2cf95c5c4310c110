"""Results as a table with a picture, for a Jupyter notebook."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from typing import Any

from gearpump_cad.analysis import summary
from gearpump_cad.analysis.checks import Check, severity
from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.simulation import Simulation
from gearpump_cad.design.decisions import units_of
from gearpump_cad.paper.axes import COLOURS
from gearpump_cad.paper.charts import flow_charts, outline_chart
from gearpump_cad.paper.pages.markup import render
from gearpump_cad.paper.pages.plots import Plot, pair_plot, plots_of
from gearpump_cad.paper.pages.simulation import simulation_plots
from gearpump_cad.pump.parts import Parts
from gearpump_cad.search.optimize import Optimization
from gearpump_cad.search.proposals import Sizing
from gearpump_cad.standards.notation import Units, written_in

_MOST_COLUMNS = 5
_NAMESPACES = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'


def notebook_html(result: Any) -> str:
    with written_in(_units_of(result)):
        return _shown(result)


def _units_of(result: Any) -> Units:
    """Return the units of the result's design, or else those of its best or its first one."""
    first = result[0] if isinstance(result, list) and result else getattr(result, "best", result)
    return units_of(getattr(first, "design", None))


def _shown(result: Any) -> str:
    if isinstance(result, Report):
        plots = [
            plot
            for pump in _pumps([result])
            for plot in (pair_plot(pump), *plots_of(flow_charts([pump])[:1]))
        ]
        return _html(
            f"{result.name}. {result.verdict}",
            _column(summary.headlines(result)),
            plots,
            result.checks,
        )
    if isinstance(result, Simulation):
        plots = list(simulation_plots(result))[:2]
        return _html(
            f"{result.name}. {result.verdict}",
            _column(summary.simulation(result)),
            plots,
            result.checks,
        )
    if hasattr(result, "survey"):  # its type would load CadQuery, which other results do not need
        from gearpump_cad.paper.pages.fit import passage_plots

        plots = list(passage_plots(result))
        return _html(result.verdict, _column(result.figures), plots, result.checks)
    if isinstance(result, Optimization):
        others = (candidate for candidate in result.candidates if candidate is not result.best)
        reports = [
            candidate.report
            for candidate in (result.best, *others)
            if candidate and candidate.report
        ]
        reasons = dict.fromkeys(str(candidate.reason) for candidate in result.candidates)
        return _search(reports, f"No rotor is feasible: {'; '.join(list(reasons)[:3])}")
    if isinstance(result, Sizing):
        return _search([candidate.report for candidate in result.candidates], result.reason or "")
    simulations = [report.simulation for report in result if hasattr(report, "simulation")]
    return _side_by_side(
        "Pump comparison", result, [report.name for report in result], simulations=simulations
    )


def _search(reports: list[Report], reason: str) -> str:
    if not reports:
        return _html(reason, {}, [])
    shown = reports[:_MOST_COLUMNS]
    title = (
        f"The first {len(shown)} of {len(reports)} candidates. The warnings are those of the best."
    )
    return _side_by_side(
        title, shown, ["Best", *map(str, range(2, len(shown) + 1))], shown[0].checks
    )


def _side_by_side(
    title: str,
    reports: Sequence[Report],
    names: Sequence[str],
    checks: Sequence[Check] = (),
    simulations: Sequence[Simulation] = (),
) -> str:
    pumps = _pumps(reports)
    plots = plots_of([outline_chart(pumps), *flow_charts(pumps)[:1]]) if pumps else []
    headings = [(name, COLOURS[index % len(COLOURS)]) for index, name in enumerate(names)]
    return _html(
        title, summary.comparison(reports, simulations) if reports else {}, plots, checks, headings
    )


def _pumps(reports: Iterable[Report]) -> list[Parts]:
    return [Parts(report.design) for report in reports if report.design]


def _column(rows: dict[str, str]) -> dict[str, list[str]]:
    return {label: [value] for label, value in rows.items()}


def _html(
    title: str,
    rows: dict[str, list[str]],
    plots: Sequence[Plot],
    checks: Sequence[Check] = (),
    headings: Sequence[tuple[str, str]] = (),
) -> str:
    """Return a result's table and pictures.

    Pictures go in as images, so that their styles and ids cannot meet those of other cells.
    """
    images = [
        (plot, b64encode(plot.svg.replace("<svg", _NAMESPACES, 1).encode()).decode())
        for plot in plots
    ]
    problems = sorted((check for check in checks if check.status != "pass"), key=severity)
    return render(
        "notebook.html", title=title, rows=rows, images=images, problems=problems, headings=headings
    )
