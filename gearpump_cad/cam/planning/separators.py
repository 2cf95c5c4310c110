"""The set-up of a stack's separators."""

from math import inf

import shapely

from gearpump_cad.analysis.workshop.end_mills import largest_in
from gearpump_cad.analysis.workshop.stock import sheet_blank
from gearpump_cad.cam.features import Wall
from gearpump_cad.cam.frame import Frame
from gearpump_cad.cam.job import Cut, CutStage, Holding, Plan, SetUp
from gearpump_cad.cam.planning.work_list import WorkList
from gearpump_cad.cam.words import Words
from gearpump_cad.design.model import Design
from gearpump_cad.geometry.loops import backwards, curves_of
from gearpump_cad.pump.separators import Separator

_INTO_FIXTURE = 0.1
_LARGEST_ROUGHER = 6  # a larger one would tear the sheet off its fixture


def separator_plan(plate: Separator, quantity: int, design: Design) -> Plan:
    form = plate.form
    bottom = -plate.thickness - _INTO_FIXTURE
    blank = sheet_blank(plate.form, design.machining.shop)
    side = blank.sizes[0] / 2
    end = (blank.sizes[1] - plate.center_distance) / 2
    holding = Holding(
        words=Words(
            "Bond the sheet, ground to thickness, over its whole face to a flat fixture plate, "
            "and clamp that below its top. Z0 is the sheet's top. "
            "All waste is milled away, so nothing comes loose."
        ),
        origin=Words(
            "the driver axis, {x} from the -X edge and {y} from the -Y edge of the sheet",
            x=side,
            y=end,
        ),
        stock=shapely.box(-side, -end, side, plate.center_distance + end),
        stock_words=blank.words,
        clamp_top=bottom - _INTO_FIXTURE,
    )
    frame = Frame("+Z", "+X", (0, 0, plate.thickness))
    material = design.materials.of_separators
    work = WorkList(
        SetUp("separator", "separator", quantity, material, frame, form, holding), design
    )
    walls = [Wall.round_hollow("hole", cut.contour, 0, bottom) for cut in form.cuts]
    walls.append(Wall("outline", curves_of(backwards(form.adds[0].contour)), 0, bottom))
    fits = min((largest_in(cut.contour) for cut in form.cuts), default=inf)
    cutter = work.cutter_for(min(2 * plate.window_corner, fits), walls[-1])
    rougher = work.cutter_for(min(_LARGEST_ROUGHER, fits), walls[-1])
    for wall in walls if rougher > cutter else ():
        work.mill_with(rougher, "rough", Cut(wall, CutStage.ROUGH))
    for wall in walls:
        work.mill_with(cutter, "", Cut(wall, rougher=rougher if rougher > cutter else 0))
    work.by_hand.append(
        "Warm or soak each separator off its fixture, and deburr it on a flat plate."
    )
    return work.plan()
