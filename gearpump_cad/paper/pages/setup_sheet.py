"""The set-up sheet that goes with a folder of G-code."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.workshop.troubles import troubles_of
from gearpump_cad.cam.controllers.controller import Controller
from gearpump_cad.cam.estimate import Estimate
from gearpump_cad.cam.features import Hole, Wall
from gearpump_cad.cam.moves import Travel
from gearpump_cad.cam.programs import PostProcessor, Program, tools_of
from gearpump_cad.cam.tools import END_MILL, SPOT
from gearpump_cad.cam.writing import MM_IN
from gearpump_cad.geometry.curve import join
from gearpump_cad.paper.pages.markup import render, svg_path
from gearpump_cad.paper.pages.shopping import shopping_list
from gearpump_cad.paper.pages.side_view import side_view
from gearpump_cad.pump.item import Item, separator_grade
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import is_inch
from gearpump_cad.standards.units import KILOBYTE, MICROMETRE

_RESOLUTION = 1500  # the stock's size over the greatest error of a drawn curve


def setup_page(
    pump: Parts,
    report: Report,
    written: PostProcessor,
    *,
    controller: Controller,
    units: str,
    items: Sequence[Item],
    estimate: Estimate,
    correction_mm: float,
    readings: Sequence[tuple[str, float]],
    by_hand: Sequence[str],
    stale_files: Sequence[str],
) -> str:
    """Return the sheet as HTML. Each set-up is seen from above and from the side."""
    machining = pump.design.machining
    set_ups: dict[str, list[Program]] = {}
    for program in written.programs:
        set_ups.setdefault(program.job.set_up.name, []).append(program)
    tools = tools_of(written.programs)
    uses = Counter(number for number, _ in tools)
    owned = (*(machining.tools or ()), machining.cutter_diameter)
    return render(
        "setup.html",
        report=report,
        controller=controller,
        units=units,
        shop_units="inches" if is_inch() else "mm",
        set_ups=[
            (
                name.replace("_", " "),
                programs,
                _picture(programs),
                side_view(programs[0].job.set_up, units),
            )
            for name, programs in set_ups.items()
        ],
        joined={joined.programs[0].file: joined for joined in written.joined},
        tools=tools,
        shared_numbers=[number for number, count in uses.items() if count > 1],
        unit=MM_IN[units],
        fastest=max((program.job.tool.spindle_rpm for program in written.programs), default=0),
        to_buy=[
            tool
            for _, tool in tools
            if machining.tools and tool.kind == END_MILL and tool.diameter not in owned
        ],
        slowest=min((program.job.tool.spindle_rpm for program in written.programs), default=0),
        machining=machining,
        estimate=estimate,
        shop_hour=pump.design.prices.shop_hour,
        shopping=shopping_list(pump, report, items),
        troubles=troubles_of(pump),
        readings=readings,
        separator_grade=separator_grade,
        printed_note=note_on_printing(items),
        has_rotor=any(
            program.job.part.startswith(("rotor", "slice")) for program in written.programs
        ),
        tolerance=machining.finish_tolerance,
        correction_mm=correction_mm,
        by_hand=by_hand,
        stale_files=stale_files,
        MICROMETRE=MICROMETRE,
        KILOBYTE=KILOBYTE,
    )


def note_on_printing(items: Sequence[Item]) -> str | None:
    if not any(item.process == "printed" for item in items):
        return None
    return (
        "This pump is designed to be printed from its STL files, and then needs no programs. "
        "These mill the same parts from solid stock, which each set-up names."
    )


def _picture(programs: Sequence[Program]) -> dict[str, Any]:
    """Return the stock and the paths as seen from above, from the programs as they were read
    back.
    """
    stock = shapely.get_coordinates(programs[0].job.holding.stock) @ [1, 1j]
    size = float(max(np.ptp(stock.real), np.ptp(stock.imag)))
    chord_error = size / _RESOLUTION
    kinds: dict[str, dict[Any, Travel]] = {"facing": {}, "cutting": {}}
    walls = []
    holes = []
    for program in programs:
        for travel in program.travels:
            if travel.feed and travel.start != travel.end:
                kinds["facing" if min(travel.z) >= 0 else "cutting"][travel.plan] = travel
        for feature in program.job.features:
            if isinstance(feature, Wall):
                walls += [
                    svg_path(join(side).thinned(chord_error).points) + "Z" for side in feature.sides
                ]
            elif isinstance(feature, Hole) and program.job.tool.kind != SPOT:
                holes.append((feature.place, program.job.radius))
    margin = 0.04 * size + 2 * max(program.job.radius for program in programs)
    corner = stock.real.min() - margin, -stock.imag.max() - margin
    return {
        "box": " ".join(
            f"{side:.5g}"
            for side in (*corner, np.ptp(stock.real) + 2 * margin, np.ptp(stock.imag) + 2 * margin)
        ),
        "stock": svg_path(stock),
        "walls": dict.fromkeys(walls),
        "holes": holes,
        "paths": {
            kind: "".join(svg_path(travel.points(chord_error)) for travel in found.values())
            for kind, found in kinds.items()
        },
        "size": size,
    }
