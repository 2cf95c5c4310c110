"""`gearpump build`: the files from which a pump is made."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gearpump_cad.cli.check import print_attention, print_report
from gearpump_cad.cli.options import DesignName, Everything, Json
from gearpump_cad.cli.output import finish, print_stale, print_table, print_verdict, progress, say

if TYPE_CHECKING:
    from gearpump_cad.analysis.report import Report


def build(
    design: DesignName,
    folder: Annotated[Path, Option("-o", "--output", help="The folder to write to.")] = Path("out"),
    force: Annotated[
        bool,
        Option("--force", help="Write even if a check fails, and replace files that are not ours."),
    ] = False,
    points: Annotated[
        bool, Option("--points", help="Add the outline as CSV and as a SolidWorks curve.")
    ] = False,
    only: Annotated[
        str | None, Option(metavar="rotors", help="Write just the rotors' files, and the report.")
    ] = None,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Check, then write STEP, STL, DXF, drawings and a report."""
    from gearpump_cad.export.modeller import quickest_modeller

    with quickest_modeller() as modeller:
        from gearpump_cad.design.files import load
        from gearpump_cad.jobs.build import build_files

        with progress("Building") as advance:
            report, names = build_files(
                load(design),
                folder,
                modeller,
                force=force,
                points=points,
                only=only,
                progress=advance,
            )
    finish(report, as_json, lambda report: _print_build(report, folder, names, everything), design)


def _print_build(report: "Report", folder: Path, names: list[str], everything: bool) -> None:
    from gearpump_cad.analysis.checks import counted
    from gearpump_cad.jobs.file_names import purposes

    if everything:
        print_report(report, everything)
        say(f"\nFiles: {', '.join(names)}\n")
    else:
        print_verdict(report.name, report.checks)
        print_attention(report)
    say(f"Wrote {counted(len(names), 'file')} to {folder}:", style="bold")
    print_table(("", ""), purposes(names))
    if "driver.step" not in names:
        was_tried = any(check.name == "export_accuracy" for check in report.checks)
        say(
            "No machining files were written."
            + ("" if was_tried else " Fix the design, or use --force.")
        )
    elif report.timing_gears and "driver_timing_gear.step" not in names:
        say(
            "These rotors need their timing gears too: build without --only for those.",
            style="bold",
        )
    print_stale(report.stale_files)
