"""`gearpump gcode`: programs for a 3-axis mill."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gearpump_cad.cli.options import DesignName, Json, as_typed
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
from gearpump_cad.standards.notation import Micron, Mm, Nominal
from gearpump_cad.standards.units import KILOBYTE, MICROMETRE

if TYPE_CHECKING:
    from gearpump_cad.cam.programs import Program
    from gearpump_cad.jobs.gcode import Programs

_WORTH_A_WORD = 0.005  # mm


def gcode(
    design: DesignName,
    folder: Annotated[Path, Option("-o", "--output", help="The folder to write to.")] = Path("out"),
    post: Annotated[
        str, Option(help="The controller: linuxcnc, grbl, fanuc or mach3.")
    ] = "linuxcnc",
    units: Annotated[
        str | None, Option(help="The programs' units: mm or inch. By default the design's.")
    ] = None,
    part: Annotated[
        list[str] | None,
        Option(help="rotor, separator, timing-gear, shaft, back-plate, housing or cover."),
    ] = None,
    measured: Annotated[
        list[str] | None,
        Option(metavar="NAME:SIZE", help="A reading, as the set-up sheet asks for it."),
    ] = None,
    force: Annotated[
        bool,
        Option("--force", help="Write even if a check fails, and replace files that are not ours."),
    ] = False,
    as_json: Json = False,
) -> None:
    """Write proved G-code for a 3-axis mill, and a set-up sheet."""
    from gearpump_cad.jobs.gcode import gcode

    readings = [_read_measured(text) for text in measured or ()]
    with progress("Planning and proving") as advance:
        found = gcode(
            design,
            folder,
            post=as_typed(post),
            units=as_typed(units),
            parts=as_typed(part),
            measured=readings,
            force=force,
            progress=advance,
        )
    finish(found, as_json, lambda found: _print_programs(found, folder), design)


def _read_measured(text: str) -> tuple[str, float]:
    kind, _, size = text.replace("=", ":").partition(":")
    try:
        return kind.strip().lower(), float(size.replace(",", "."))
    except ValueError:
        raise DesignError(
            f"--measured: cannot read '{text}'. Write it as pocket:42.89 or span:14.72."
        ) from None


def _is_meant(found: "Programs", program: "Program") -> bool:
    """Return whether what it leaves is in the rotors' roots, where the checks have passed it."""
    passed = (check.name for check in found.report.checks if check.status == "pass")
    return program.job.part == "rotor" and "cutter" in passed


def _print_programs(found: "Programs", folder: Path) -> None:
    print_verdict(found.report.name, found.report.checks)
    print_checks(found.report.checks)
    rows = [
        (
            program.file,
            f"{program.job.tool.kind} {Nominal(program.job.tool.diameter)}",
            f"{max(program.minutes, 1):.0f}",
            f"{max(len(program.text) / KILOBYTE, 1):.0f}",
            f"{Micron(program.proof.deflection / MICROMETRE).bare:.1f}"
            if program.proof.deflection
            else "",
        )
        for program in found.programs
    ]
    print_table(("Program", f"Tool, {Mm.unit()}", "Minutes", "kB", f"Bends, {Micron.unit()}"), rows)
    for program in found.programs:
        if program.proof.left_by_size > _WORTH_A_WORD and not _is_meant(found, program):
            say(
                f"{program.file}: the cutter is too large for some corners. "
                f"It leaves {Mm(program.proof.left_by_size):.3f}."
            )
    if found.joined:
        say(
            "With a tool changer, run each set-up's program whose name ends in _joined, in place "
            "of its others."
        )
    if found.correction_mm:
        say(
            "The rotors' outline is corrected for a cutter that left "
            f"{Mm(found.correction_mm):+.4f} on each flank."
        )
    for fit in (fit for fit in found.fits if fit["correction_mm"]):
        say(f"{fit['program']} is corrected by {Mm(fit['correction_mm']):+.4f} for {fit['name']}.")
    for note in found.notes:
        say(note, style="yellow")
    if found.estimate:
        say(f"The work on the sheet takes about {found.estimate.hours:.0f} hours in all.")
    if found.programs:
        say(
            f"Each passed its proof. Read {folder / 'setup.html'}, and run them in air first.",
            style="bold",
        )
    else:
        say("No program was written. Fix the design, or use --force.", style="bold red")
    print_stale(found.stale_files)
