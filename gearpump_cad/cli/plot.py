"""`gearpump plot`: curves as tables, figures and an animation."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from gearpump_cad.cli.options import Json, ReplaceForeign
from gearpump_cad.cli.output import finish, print_stale, print_table, progress, say

if TYPE_CHECKING:
    from gearpump_cad.jobs.plot import Plotted


def plot(
    designs: Annotated[
        list[str], Argument(metavar="DESIGN...", help="Design files or templates' names.")
    ],
    folder: Annotated[Path, Option("-o", "--output", help="The folder for the files.")],
    force: ReplaceForeign = False,
    as_json: Json = False,
) -> None:
    """Write curves as CSV, figures and an animation."""
    from gearpump_cad.jobs.plot import plot

    with progress("Plotting") as advance:
        found = plot(designs, folder, force=force, progress=advance)
    finish(found, as_json, lambda found: _print_plotted(found, folder), designs[0])


def _print_plotted(found: "Plotted", folder: Path) -> None:
    if found.fault:
        say(f"{found.fault}\n", style="bold red")
    print_table(
        ("Design", "Kinematic ripple", "Checks"),
        [
            (report.name, report.flow.ripple_words if report.flow else "unknown", report.verdict)
            for report in found.reports
        ],
    )
    say(f"Wrote to {folder}: {', '.join(found.files)}.")
    print_stale(found.stale_files)
