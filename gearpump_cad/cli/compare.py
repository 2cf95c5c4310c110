"""`gearpump compare`: several designs side by side."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from gearpump_cad.cli.options import Everything, Json, Pressure, Replace, Simulated, Speed
from gearpump_cad.cli.output import finish, print_columns, print_table, progress, say

if TYPE_CHECKING:
    from gearpump_cad.analysis.report import Report
    from gearpump_cad.analysis.simulation import Simulation


def compare(
    designs: Annotated[
        list[str], Argument(metavar="DESIGN...", help="Design files or templates' names.")
    ],
    page: Annotated[
        Path | None, Option("-o", "--output", help="Write an HTML page with the curves.")
    ] = None,
    simulated: Simulated = False,
    speed_rpm: Speed = None,
    pressure_bar: Pressure = None,
    force: Replace = False,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Set designs side by side."""
    from gearpump_cad.jobs.compare import compare, simulations_of

    with progress("Comparing") as advance:
        found = compare(
            designs,
            page,
            overwrite=force,
            simulated=simulated,
            speed_rpm=speed_rpm,
            pressure_bar=pressure_bar,
            progress=advance,
        )
    simulations = simulations_of(found)
    finish(
        found, as_json, lambda found: _print_comparison(found, simulations, everything), designs[0]
    )


def _print_comparison(
    reports: list["Report"], simulations: Sequence["Simulation"], everything: bool
) -> None:
    from gearpump_cad.analysis import summary
    from gearpump_cad.analysis.checks import severity
    from gearpump_cad.pump.flow import RIPPLE_NOTE

    figures = summary.comparison(reports, simulations)
    if everything:
        print_columns("", [report.name for report in reports], figures)
        return
    shown = {"Design": [report.name for report in reports]}
    if simulations:
        labels = ("Simulated ripple", "Ripple", "Simulated flow", "Peak pressure")
    else:
        labels = ("Displacement", "Ripple", "Drive", "3-axis")
    shown |= {label: figures[label] for label in labels if label in figures}
    shown["Checks"] = [min(report.checks, key=severity).status for report in reports]
    print_table(list(shown), zip(*shown.values(), strict=True))
    say(f"{RIPPLE_NOTE} --all shows every figure.", style="dim")
