"""From a design to a folder of files."""

import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Literal

from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.design.files import Source, as_design, in_shop_units
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError
from gearpump_cad.export.modeller import Modeller
from gearpump_cad.files.atomic import staging
from gearpump_cad.files.text import plain_word
from gearpump_cad.pump.parts import Parts

_STEPS = 5


def build(
    design: Design | Source,
    folder: Source,
    *,
    force: bool = False,
    points: bool = False,
    only: Literal["rotors"] | None = None,
) -> Report:
    """Check a design, and write its STEP, STL and DXF files, its drawings, its parts list and its
    report.

    A design with an operating point also gets a data sheet, and a blank table for the readings of
    its first run.

    The rotors' files are read back and measured. If they are out of tolerance, only the report is
    written, even with `force`.

    :param design: A design, the path of a design file, or a template's name.
    :param folder: The folder to write to. It is made if it does not exist. Files that an earlier
        job left there are kept unless this build replaces them. Those that do not belong to it are
        named in the report's `stale_files`.
    :param force: Whether to write the machining files even if a check fails, and to replace files
        that no job wrote. Without it, only the report is written after a failed check.
    :param points: Whether to add the rotor's outline as CSV and as a SolidWorks curve.
    :param only: "rotors" leaves the rest of the pump out. None writes the whole pump.
    :return: The report. A failed check does not raise an error, so look at its `ok`.
    :raises DesignError: If the design is not valid, if the folder cannot be written to, or if a
        file of the user's would be replaced.

    For example::

        report = gp.build("lab-involute", "out", only="rotors")
        print(report.verdict)
    """
    return build_files(
        as_design(design), Path(folder), Modeller(), force=force, points=points, only=only
    )[0]


@in_shop_units
def build_files(
    design: Design,
    folder: Path,
    modeller: Modeller,
    *,
    force: bool,
    points: bool,
    only: str | None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> tuple[Report, list[str]]:
    """Do the work of `build` with the given modeller.

    Return the report and the names of the written files.
    """
    if only is not None and plain_word(str(only)) not in ("rotors", "rotor"):
        raise DesignError(
            f"only: '{only}' is unknown. Give rotors, or leave it out for the whole pump."
        )
    pump = Parts(design)
    rotors_only = only is not None
    names: list[str] = []
    report = report_on(pump)
    is_wanted = report.ok or force
    with staging(folder) as scratch:
        try:
            if is_wanted:
                job = "gearpump_cad.jobs.part_files:write_part_files"
                modeller.start(job, design, scratch, points, rotors_only)
            # What is forced may be no solid at all, and it is the modeller that says why.
            readings = modeller.finish() if is_wanted and not report.ok else None
            progress(1, _STEPS)
            # These load here, so that the modeller need not wait for them.
            from gearpump_cad.export.parts_csv import add_relief_valve
            from gearpump_cad.export.read_back import accuracy_check
            from gearpump_cad.jobs.folder import Folder
            from gearpump_cad.jobs.links import stale_programs, with_sheet_links
            from gearpump_cad.jobs.running_files import write_running_files
            from gearpump_cad.paper.drawings.sheets import sheets_of, write_drawings
            from gearpump_cad.paper.pages.report import report_page

            output = Folder(folder, "build", pump)
            page_for = report_page(pump, report)
            progress(2, _STEPS)
            if is_wanted:
                write_drawings(sheets_of(pump, report, rotors_only), scratch / "drawing.pdf")
                progress(3, _STEPS)
                valve = None if rotors_only else write_running_files(pump, report, scratch, output)
                progress(4, _STEPS)
                accuracy = accuracy_check(readings or modeller.finish())
                if valve:
                    add_relief_valve(valve, scratch / "parts.csv")
                report = replace(report, checks=(*report.checks, accuracy))
                if accuracy.status != "fail":
                    names = sorted(path.name for path in scratch.iterdir())
                else:
                    names = []
        except BaseException:
            modeller.stop()  # before its folder goes
            raise
        if (
            (source := design.rotor.file)
            and source.name in names
            and source.parent.samefile(folder)
        ):
            raise DesignError(
                f"{source}: the build would replace this imported file. Build into another folder."
            )
        names += ["report.html", "report.json"]
        stale = (*output.stale_files(names), *stale_programs(folder, output.pump))
        report = replace(report, stale_files=stale)
        (scratch / "report.json").write_text(json.dumps(report.to_dict(), indent=2) + "\n")
        page = with_sheet_links(page_for(report, names), folder, output.pump)
        (scratch / "report.html").write_text(page, encoding="utf-8")
        output.publish(scratch, names, force=force)
    return report, names
