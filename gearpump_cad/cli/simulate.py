"""`gearpump simulate`: the chamber pressures as the rotors turn."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gearpump_cad.cli.options import (
    DesignName,
    Everything,
    Inlet,
    Json,
    Pressure,
    ReplaceForeign,
    Speed,
    read_point,
)
from gearpump_cad.cli.output import (
    finish,
    print_checks,
    print_stale,
    print_table,
    print_verdict,
    progress,
    say,
)
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.notation import Bar

if TYPE_CHECKING:
    from gearpump_cad.analysis.simulation import Simulation


def simulate(
    design: DesignName,
    folder: Annotated[
        Path | None, Option("-o", "--output", help="A folder for the page and CSV tables.")
    ] = None,
    speed_rpm: Speed = None,
    pressure_bar: Pressure = None,
    housing: Annotated[
        Path | None,
        Option(metavar="MODEL", help="A STEP or STL file of your own housing to run in."),
    ] = None,
    inlet: Inlet = None,
    tune_grooves: Annotated[
        bool,
        Option(
            "--tune-grooves", help="Place the relief grooves, and write that to the design file."
        ),
    ] = False,
    sweep: Annotated[bool, Option("--sweep", help="Add a map over speed and pressure.")] = False,
    speeds: Annotated[str, Option(metavar="N,N...", help="The speeds of the map, in rpm.")] = "",
    pressures: Annotated[
        str, Option(metavar="P,P...", help="The pressures of the map, in bar.")
    ] = "",
    steps: Annotated[int, Option(help="The number of steps over one tooth pitch.")] = 180,
    force: ReplaceForeign = False,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Solve the chamber pressures: ripple, peaks and cavitation."""
    from gearpump_cad.design.editing import own_file
    from gearpump_cad.jobs.simulate import save_grooves, simulate

    file = own_file(design) if tune_grooves else None
    with progress("Simulating") as advance:
        found = simulate(
            design,
            folder,
            speed_rpm=speed_rpm,
            pressure_bar=pressure_bar,
            steps=steps,
            tune_grooves=tune_grooves,
            sweep=sweep,
            speeds=_read_numbers("--speeds", speeds),
            pressures=_read_numbers("--pressures", pressures),
            progress=advance,
            force=force,
            housing=housing,
            inlet=read_point("--inlet", inlet) if inlet else None,
        )
    if file:
        save_grooves(found.design, file)
        print(f"Wrote the grooves' edges to {design}", file=sys.stderr)
    finish(found, as_json, lambda found: _print_simulation(found, folder, everything), design)


def _read_numbers(option: str, text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",") if text]
    except ValueError:
        raise DesignError(
            f"{option}: cannot read '{text}'. Write numbers with commas between, as in 5,20,50."
        ) from None


def _print_simulation(found: "Simulation", folder: Path | None, everything: bool) -> None:
    from gearpump_cad.analysis import summary

    print_verdict(found.name, found.checks)
    print_table(("", ""), summary.simulation(found).items())
    print_checks(found.checks, everything)
    for title, ((_, *headings), *rows) in summary.sweep_maps(found).items():
        print_table([title, *headings], rows)
    for point in found.sweep:
        if point.error:
            say(f"{point.speed_rpm:g} rpm, {Bar(point.pressure_bar)}: {point.error}")
    for note in found.housing_notes:
        say(note)
    say(
        "This model has rigid teeth. Its pressures have not been compared with a running pump.",
        style="dim",
    )
    if folder:
        say(f"Open {folder / 'simulation.html'}. The tables are beside it, as CSV.")
    print_stale(found.stale_files)
