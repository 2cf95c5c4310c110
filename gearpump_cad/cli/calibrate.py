"""`gearpump calibrate`: the real gaps and friction, from readings of a running pump."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from gearpump_cad.cli.options import DesignName, Json, Replace
from gearpump_cad.cli.output import finish, print_table, progress, say

if TYPE_CHECKING:
    from gearpump_cad.calibration.result import Calibrated


def calibrate(
    design: DesignName,
    readings: Annotated[
        Path, Argument(help="A table with speed_rpm, pressure_bar, and flow_lpm or torque_nm.")
    ],
    file: Annotated[
        Path | None, Option("-o", "--output", help="Write the calibrated design, and its plots.")
    ] = None,
    end_clearance: Annotated[
        float | None,
        Option(help="The end clearance as you measured it, in the units of the design's paper."),
    ] = None,
    force: Replace = False,
    as_json: Json = False,
) -> None:
    """Fit the gaps and the friction to readings of the real pump."""
    from gearpump_cad.jobs.calibrate import calibrate

    with progress("Calibrating"):
        found = calibrate(design, readings, file, end_clearance=end_clearance, overwrite=force)
    finish(found, as_json, lambda found: _print_calibration(found, file), design)


def _print_calibration(found: "Calibrated", file: Path | None) -> None:
    from gearpump_cad.calibration.result import parameter_rows
    from gearpump_cad.jobs.calibrate import page_beside

    say(f"{found.meaning}\n", style="bold" if found.ok else "bold red")
    print_table(("", "As drawn", "Fitted", "Likely range"), parameter_rows(found))
    if found.advice:
        say("\n".join(found.advice))
    if file:
        say(f"Wrote {file}. Open {page_beside(file)} for the plots.")
    else:
        say("-o FILE saves the calibrated design, and plots it against the readings.", style="dim")
