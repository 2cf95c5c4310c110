"""From a design to a folder of proved programs, with their set-up sheet."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, get_args

from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.cam.controllers import CONTROLLERS
from gearpump_cad.cam.correction import (
    OF_FINISHED_TEETH,
    as_the_tips_allow,
    corrected,
    oversize_from,
    readings_of,
)
from gearpump_cad.cam.estimate import Estimate, estimate_of
from gearpump_cad.cam.job import Plan
from gearpump_cad.cam.planning import PARTS, plans_for
from gearpump_cad.cam.programs import Joined, PostProcessor, Program
from gearpump_cad.design.choices import MilledPart, Post
from gearpump_cad.design.files import Source, as_design, in_shop_units
from gearpump_cad.design.model import Design
from gearpump_cad.design.table import units_word
from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import staging
from gearpump_cad.files.text import plain_word, suggest
from gearpump_cad.jobs.folder import Folder, SheetSource
from gearpump_cad.jobs.links import SHEET, link_reports_to_sheets
from gearpump_cad.paper.pages.setup_sheet import note_on_printing, setup_page
from gearpump_cad.pump.item import Item
from gearpump_cad.pump.items import items_of
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import Size, Units, paper_units

_PART_OF = {
    **dict.fromkeys(("driver", "driven", "slice"), "rotor"),
    **{kind: kind for kind in ("separator", "shaft", "housing", "cover")},
    "timing": "timing-gear",
    "back_plate": "back-plate",
    "housing_bush": "housing",
    "cover_bush": "cover",
}


@dataclass(frozen=True)
class Programs:
    """`programs` are in the order in which to run them.

    After a failed check there are none, unless forced.
    """

    report: Report
    post: str
    units: str
    programs: tuple[Program, ...] = ()
    by_hand: tuple[str, ...] = ()
    correction_mm: float = 0.0
    stale_files: tuple[str, ...] = ()
    joined: tuple[Joined, ...] = ()  # each does the work of all the programs of one set-up
    estimate: Estimate | None = None  # of all that is on the sheet
    notes: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return self.report.ok

    @property
    def fits(self) -> list[dict[str, Any]]:
        """Each size that is crept up on, with the program that finishes it."""
        return [
            {
                "name": fit.name,
                "target_mm": fit.target,
                "limits_mm": [round(limit, 6) for limit in fit.limits],
                "proud_mm": fit.proud,
                "program": program.file,
                "correction_mm": program.job.oversize if fit.is_across else program.job.sunk,
            }
            for program in self.programs
            for fit in program.job.fits
        ]

    def to_dict(self) -> dict[str, Any]:
        figures = {
            name: getattr(self, name)
            for name in ("ok", "post", "units", "by_hand", "correction_mm", "stale_files", "notes")
        }
        return figures | {
            "programs": [program.to_dict() for program in self.programs],
            "fits": self.fits,
            "estimate": asdict(self.estimate) if self.estimate else None,
            "joined": [joined.to_dict() for joined in self.joined],
            "checks": list(map(asdict, self.report.checks)),
        }


@in_shop_units
def gcode(
    design: Design | Source,
    folder: Source,
    *,
    post: Post = "linuxcnc",
    units: Units | None = None,
    parts: Iterable[MilledPart] | MilledPart | None = None,
    measured: Mapping[str, float] | Iterable[tuple[str, float]] = (),
    force: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Programs:
    """Write G-code for a 3-axis mill, and a set-up sheet. This does not load CadQuery.

    Each program is proved first: its final text is read back, and the cut is compared with the
    part.

    :param design: A design, the path of a design file, or a template's name.
    :param folder: The folder to write to. It is made if it does not exist.
    :param post: The controller: "linuxcnc", "grbl", "fanuc" or "mach3".
    :param units: The units of the programs: "mm" or "inch".
    :param parts: One or more of "rotor", "separator", "timing-gear", "back-plate", "housing",
        "cover" and "shaft". By default, all that the design has. Other parts of the same design
        that are in the folder stay there, and on the sheet.
    :param measured: Sizes in mm, as in `{"pocket": 42.89}`. A name from the result's `fits` is
        measured before that fit's last pass, which is then corrected. A "span" or a size over
        "pins" is that of a finished rotor, and corrects the teeth of the next.
    :param force: Whether to write programs even if a check of the design fails, and to replace
        files that no job wrote.
    :param progress: A function that is called with the set-ups done and their total.
    :return: The programs in the order in which to run them, with the design's `report`. A failed
        check does not raise an error, so look at `ok`.
    :raises DesignError: If an argument is not valid, a part cannot be cut, a cutter would break or
        bend too far, or a file of the user's would be replaced.

    For example::

        found = gp.gcode("lab-involute", "out", post="grbl", parts="rotor")
        print([program.file for program in found.programs])
    """
    post = _choice("post", post, get_args(Post))
    units = _choice("units", units_word(units or paper_units()), get_args(Units))
    wanted = [
        _choice("part", part, PARTS)
        for part in ([parts] if isinstance(parts, str) else parts or PARTS)
    ]
    pump = Parts(as_design(design))
    report = report_on(pump)
    readings = readings_of(measured.items() if isinstance(measured, Mapping) else measured)
    oversize = oversize_from(readings, pump.rotor, report.inspection)
    output = Folder(Path(folder), "gcode", pump)
    if not (report.ok or force):
        return Programs(report, post, units, stale_files=output.stale_files())

    settings = (
        f"{output.pump} {post} {units} {pump.design.name} {pump.design.machining.model_dump_json()}"
    )
    sheet = _sheet_for(wanted, settings, output.sheet)
    everything = plans_for(pump, sheet.parts)
    sheet.readings = _readings_in_force(readings, everything, wanted, sheet)
    if "rotor" in wanted or oversize:
        sheet.of_teeth = [reading for reading in readings if reading[0] in OF_FINISHED_TEETH]
        sheet.correction_mm = oversize
    sheet.correction_mm = as_the_tips_allow(
        sheet.correction_mm, everything, sheet.readings, pump.fits.sizes["profile"]
    )
    plans = corrected(everything, sheet.readings, sheet.correction_mm)
    wanted_jobs = {job for plan in plans if plan.part in wanted for job in plan.jobs}
    if not wanted_jobs:
        raise DesignError(
            f"part: this design has no {' or '.join(wanted)} to cut. Leave the option out."
        )
    warnings = [] if report.ok else ["this design failed its checks"]
    written = PostProcessor(pump.design, CONTROLLERS[post], units, warnings, sheet.tool_numbers)
    for done, plan in enumerate(plans, 1):
        if plan.jobs:
            written.add(plan.jobs)
        if progress:
            progress(done, len(plans))
    items = _items_of(sheet.parts, pump)
    estimate = estimate_of(pump, written.programs, items)
    others = [program for program in written.programs if program.job not in wanted_jobs]
    found = Programs(
        report,
        post,
        units,
        estimate=estimate,
        programs=tuple(program for program in written.programs if program.job in wanted_jobs),
        joined=tuple(joined for joined in written.joined if joined.programs[0].job in wanted_jobs),
        by_hand=_left_by_hand(plan for plan in plans if plan.part in wanted),
        correction_mm=sheet.correction_mm if "rotor" in wanted else 0.0,
        stale_files=output.stale_files([*written.texts, SHEET]),
        notes=tuple(filter(None, (note_on_printing(items), *_notes_on(sheet, output, others)))),
    )
    page = setup_page(
        pump,
        report,
        written,
        controller=CONTROLLERS[post],
        units=units,
        items=items,
        estimate=estimate,
        readings=sheet.all_readings,
        correction_mm=sheet.correction_mm,
        by_hand=_left_by_hand(plans),
        stale_files=found.stale_files,
    )
    sheet.tool_numbers = written.tool_numbers
    _publish(found, written.texts, page, sheet, output, force)
    link_reports_to_sheets(output.path)
    return found


def _sheet_for(wanted: list[str], settings: str, earlier: SheetSource | None) -> SheetSource:
    """Return what the set-up sheet is written from.

    The parts of an earlier run stay on the sheet if they are of the same pump, for the same
    machine.
    """
    if not earlier or earlier.settings != settings or set(wanted) == set(PARTS):
        return SheetSource(settings=settings, parts=wanted, correction_mm=0, tool_numbers={})
    return SheetSource(
        settings=settings,
        parts=[part for part in PARTS if part in wanted or part in earlier.parts],
        correction_mm=earlier.correction_mm,
        tool_numbers=earlier.tool_numbers,
        readings=earlier.readings,
        of_teeth=earlier.of_teeth,
    )


def _readings_in_force(
    given: list[tuple[str, float]], plans: list[Plan], wanted: list[str], sheet: SheetSource
) -> dict[str, float]:
    """Return the readings of the fits. The parts that are not written again keep theirs."""
    parts = {fit.name: plan.part for plan in plans for job in plan.jobs for fit in job.fits}
    for name, _ in given:
        if name not in (names := [*parts, *OF_FINISHED_TEETH]):
            raise DesignError(f"measured: '{name}' is no size to measure. {suggest(name, names)}")
    kept = {name: size for name, size in sheet.readings.items() if parts.get(name) not in wanted}
    return kept | {name: size for name, size in given if name in parts}


def _notes_on(sheet: SheetSource, output: Folder, others: list[Program]) -> Iterator[str]:
    """`others` are the programs of the parts that were not asked for."""
    earlier = output.sheet
    if not earlier or earlier.settings != sheet.settings:
        return
    given = dict(sheet.all_readings)
    if lost := [(name, size) for name, size in earlier.all_readings if name not in given]:
        options = " ".join(f"--measured {name}:{Size(size)}" for name, size in lost)
        yield f"These earlier readings are no longer used. To keep them, add {options}"
    if rewritten := [
        program.file
        for program in others
        if not output.was_written_as(program.file, program.text.encode())
    ]:
        yield f"These programs of other parts were written again too: {', '.join(rewritten)}."


def _items_of(parts: Collection[str], pump: Parts) -> list[Item]:
    """Return the items that go with those parts. What is bought goes with the whole pump."""
    if set(parts) == set(PARTS):
        return items_of(pump)
    return [item for item in items_of(pump) if item.is_made and _PART_OF.get(item.kind) in parts]


def _left_by_hand(plans: Iterable[Plan]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(step for plan in plans for step in plan.by_hand))


def _publish(
    found: Programs,
    texts: dict[str, str],
    page: str,
    sheet: SheetSource,
    output: Folder,
    force: bool,
) -> None:
    """Move the programs into their folder.

    The programs of the parts that were not asked for are left as they are, with any edits.
    """
    asked_for = [program.file for program in found.programs] + [
        joined.file for joined in found.joined
    ]
    kept = [
        file
        for file, text in texts.items()
        if file not in asked_for and output.was_written_as(file, text.encode())
    ]
    files = [file for file in texts if file not in kept]
    with staging(output.path) as scratch:
        for file in files:
            (scratch / file).write_text(texts[file], encoding="ascii", newline="\n")
        (scratch / SHEET).write_text(page, encoding="utf-8")
        output.publish(scratch, [*files, SHEET], force=force, kept=kept, sheet=sheet)


def _choice(field: str, word: str, choices: Collection[str]) -> Any:
    if (plain := plain_word(str(word), "-")) not in choices:
        raise DesignError(f"{field}: '{word}' is unknown. {suggest(plain, choices)}")
    return plain
