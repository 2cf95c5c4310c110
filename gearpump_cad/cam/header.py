"""What a program tells its operator before it moves."""

import textwrap
from collections.abc import Sequence

from gearpump_cad.cam.job import Job
from gearpump_cad.cam.moves import Heights
from gearpump_cad.cam.words import length_words
from gearpump_cad.cam.writing import Dialect
from gearpump_cad.standards.notation import Mm

_WIDTH = 64  # a comment is cut off at 70, after Ø is spelt out


def header_of(
    title: str, jobs: Sequence[Job], name: str, dialect: Dialect, remarks: Sequence[str]
) -> list[str]:
    """Return the lines of the header of a program that runs these jobs.

    Only the design's `name` may be cut short.
    """
    set_up = jobs[0].set_up
    holding = set_up.holding
    units = dialect.units
    zero = "the top of the stock"
    if dialect.stock_top:
        zero = (
            f"the finished face, {length_words(dialect.stock_top, units)} below the top of the "
            "stock"
        )
    deepest = -min(feature.bottom for job in jobs for feature in job.features)
    clearance = Heights.over(dialect.stock_top).clearance
    facts = [
        f"{title}, {set_up.material.name}, "
        f"{holding.workpiece or f'{holding.stock_words} {Mm.unit()}'}",
        holding.prepared.written(units),
        f"The program is in {'inches' if units == 'inch' else 'mm'}.",
        f"G54 X0 Y0 is {holding.origin.written(units)}.",
        f"G54 Z0 is {zero}.",
        f"The deepest cut is {length_words(deepest, units)} below Z0.",
        *remarks,
        dialect.controller.tool_words,
        dialect.controller.retract_words.format(clearance=length_words(clearance, units)),
        "Checked by simulation only. Read setup.html. Run it in air first.",
    ]
    return [f"design {name}", *wrapped(facts)]


def about_the_tool(job: Job, units: str) -> list[str]:
    remarks = [job.tool.words]
    if job.oversize:
        remarks.append(f"It is corrected by {length_words(job.oversize, units)} on each wall.")
    if job.sunk:
        remarks.append(f"It is lowered by {length_words(job.sunk, units)}.")
    return [*remarks, job.before.written(units)]


def wrapped(remarks: Sequence[str]) -> list[str]:
    return [
        line
        for remark in remarks
        for line in textwrap.wrap(remark.replace("°", " degrees"), _WIDTH)
    ]
