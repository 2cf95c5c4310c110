"""The set-ups of the body's plates.

The first cuts all that must line up, while the jaws grip only spare stock.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import floor, inf

import numpy as np
import shapely

from gearpump_cad.analysis.workshop.end_mills import largest_in_pocket
from gearpump_cad.analysis.workshop.stock import OVER_JAWS, OVERCUT, SKIM, Stock, plate_blank
from gearpump_cad.cam.features import Area, Wall
from gearpump_cad.cam.fits import CreptSize, Shape, round_about
from gearpump_cad.cam.frame import Frame
from gearpump_cad.cam.job import Cut, Holding, Plan, SetUp
from gearpump_cad.cam.planning.blanks import corners_of, facing
from gearpump_cad.cam.planning.holes import LOOSE
from gearpump_cad.cam.planning.plate_cuts import add_feature
from gearpump_cad.cam.planning.work_list import WorkList
from gearpump_cad.cam.words import Words
from gearpump_cad.geometry.forms import Form, as_circle, circle, extent
from gearpump_cad.geometry.loop_offset import outline_of_union
from gearpump_cad.geometry.loops import backwards, curves_of
from gearpump_cad.geometry.oblong import Oblong
from gearpump_cad.pump.features import BearingSeat, OuterFeature, PocketCut, Port, ShaftHole
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.plates import Plate

_POCKET_BEND = 0.008  # mm, at most
_PILOT_WITHIN = 0.05  # mm under its size
_SAWING = 0.5  # by which a sawn block may be thicker than listed
_MADE_FIRST = {
    "bronze": "Make the shafts and the bronze bushes first.",
    "plastic": "Make the shafts and the plastic bushes first.",
    "plain": "Make the shafts first.",
}


def plate_plans(plate: Plate, pump: Parts) -> Iterator[Plan]:
    """Yield the set-ups for the working face, for the outer face, and for any port in a side."""
    work = _first_set_up(plate, pump)
    if plate.has(PocketCut):
        _face_sides_and_pocket(work, plate, pump)
    else:
        _face_and_sides(work, plate, inf)
    # A shaft's hole goes right through the stock. It comes first, so that its drill is the pilot of
    # the seat too.
    for feature in sorted(plate.features, key=lambda feature: not isinstance(feature, ShaftHole)):
        if not isinstance(feature, PocketCut | OuterFeature | Port):
            add_feature(work, feature, pump)
    yield work.plan()

    in_the_sides = [port for port in plate.all(Port) if port.mouth.axis == "x"]
    work = _second_set_up(plate, work.set_up, pump)
    for feature in plate.features:
        if isinstance(feature, OuterFeature | Port) and feature not in in_the_sides:
            add_feature(work, feature, pump)
    yield work.plan()
    for port in sorted(in_the_sides, key=lambda port: port.side):
        yield _port_plan(plate, port, pump)


def _face_sides_and_pocket(work: WorkList, plate: Plate, pump: Parts) -> None:
    pocket = pump.pocket
    bores = tuple(Oblong.of(circle(axis, pocket.bore_diameter)) for axis in pump.body.axes[::-1])
    within = pump.tolerances["bore_diameter"]
    gauging = "each bore of the pocket along X with a bore gauge, and take the smaller size"
    wall = Wall(
        "pocket",
        curves_of(pocket.contour),
        0,
        -pocket.depth - (OVERCUT if pump.has_back_plate else 0),
        bores,
        tolerance=max(min(within / 2, _POCKET_BEND), pump.design.machining.finish_tolerance),
        fit=round_about("pocket", "inside", pocket.bore_diameter, within, gauging),
        floor_fit=None if pump.has_back_plate else _depth_fit(pump, "depth", "the pocket's floor"),
    )
    largest = largest_in_pocket(pocket)
    _face_and_sides(work, plate, largest)
    cutter = _outer_cutter(work, plate, largest) or work.cutter_for(largest, wall)
    work.mill_with(cutter, "", Cut(wall), is_early=True, is_main=True)


def _depth_fit(pump: Parts, shape: Shape, down_to: str) -> CreptSize:
    gauging = f"from the face down to {down_to} with a depth micrometer"
    return round_about("depth", shape, pump.pocket.depth, pump.tolerances["depth"], gauging)


def _frame(way: int, height: float) -> Frame:
    """Return the frame for a face that looks up (1) or down (−1) in the pump."""
    return Frame("+Z", "+X", (0, 0, height)) if way > 0 else Frame("-Z", "-X", (0, 0, height))


def _first_set_up(plate: Plate, pump: Parts) -> WorkList:
    form = plate.form
    frame = _frame(plate.looks, plate.face)
    has_seats = plate.has(BearingSeat)
    blank = plate_blank(form, pump.shop)
    height = _height(form)
    stock = _stock_round(form, blank, frame)
    low, high = corners_of(stock)
    holding = Holding(
        words=Words(
            "Set the vice with its jaws along X and its fixed jaw at the back, towards +Y. "
            "It stays so for all "
            "set-ups. Open it to {length}, so that the block's side of {width} lies along X. "
            "Lay the block on two "
            "parallels, clear of the holes that go through, and grip only its lowest {grip}. "
            "Touch the highest part of "
            "the sawn top, and set Z to {top} there. The {bores} and the dowel holes are "
            "cut in this one "
            "clamping, and that is what lines up the cover with the housing. "
            "Do not loosen the vice until the last "
            "program has run.",
            width=blank.sizes[0],
            length=blank.sizes[1],
            grip=floor(10 * (blank.sizes[2] - SKIM - height - OVERCUT - OVER_JAWS) + 1e-6) / 10,
            top=SKIM,
            bores="bearing seats" if has_seats else "pocket",
        ),
        origin=Words(
            "the driver axis, {x} from the left side of the block and {y} in front of the fixed "
            "jaw",
            x=round(-low.real, 2),
            y=round(high.imag, 2),
        ),
        stock=stock,
        stock_words=blank.words,
        clamp_top=-height - OVERCUT - OVER_JAWS,
        stock_top=SKIM,
        stock_height=blank.sizes[2],
        prepared=Words(_MADE_FIRST.get(pump.driver.bearing.kind, "") if has_seats else ""),
    )
    return WorkList(
        SetUp(plate.name, plate.words, 1, pump.design.materials.of_housing, frame, form, holding),
        pump.design,
    )


def _sides(work: WorkList, plate: Plate) -> Wall:
    contours = [work.set_up.frame.seen(prism)[0] for prism in plate.outline]
    return Wall(
        "sides", outline_of_union(contours), 0, -_height(plate.form) - OVERCUT, tolerance=LOOSE
    )


def _outer_cutter(work: WorkList, plate: Plate, largest: float) -> float:
    """Return the cutter for the face and the sides if it is no larger than `largest`, and otherwise
    0.
    """
    cutter = work.cutter_for(inf, _sides(work, plate))
    return cutter if cutter <= largest else 0.0


def _face_and_sides(work: WorkList, plate: Plate, largest: float) -> None:
    """Plan a plate's face and its sides.

    They share the pocket's program if they can share its cutter.
    """
    sides = _sides(work, plate)
    name = "" if _outer_cutter(work, plate, largest) else "face"
    options = {"is_early": True, "is_main": largest < inf and not name}
    cutter = work.cutter_for(inf, sides)
    work.mill_with(cutter, name, Cut(facing(work.set_up.holding)), **options)
    if work.can_mill(inf, sides):
        work.mill_with(cutter, name, Cut(sides), **options)
    if len(plate.outline) > 1:
        work.by_hand.append(
            "The cutter leaves its own radius in the corners of the cover's flange. Leave it."
        )


def _second_set_up(plate: Plate, first: SetUp, pump: Parts) -> WorkList:
    """Face off the stock that was gripped, and cut round any pilot."""
    form = first.form
    blank = plate_blank(form, pump.shop)
    height = _height(form)
    _, high = extent(form)
    is_cover = plate.looks < 0
    name = f"{plate.name}_{'top' if is_cover else 'underside'}"
    frame = _frame(-plate.looks, pump.body.outer_z if is_cover else plate.outline[0].low)
    shaft_holes = [hole.prism for hole in plate.all(ShaftHole)]
    grip = "its milled ends lightly"
    if len(plate.outline) > 1:
        grip = (
            "it lightly in soft jaws, with a straight milled edge set true to the table by an "
            "indicator"
        )
    pick_up = "Pick up Y from the fixed jaw, and X from the middle of the spare stock."
    if shaft_holes:
        pick_up = (
            "Dial in the driver's shaft hole within {runout}, so that the seal lines up with the "
            "bearing."
        )
    if any(port.mouth.axis == "z" for port in plate.all(Port)):
        pick_up += " Once the face is cut, pick up X again, midway between the milled sides."
    holes = (as_circle(frame.seen(prism)[0]) or (0j, 0.0) for prism in shaft_holes)
    holding = Holding(
        words=Words(
            "Leave the vice as it is. Turn the {part} over from left to right, so that the same "
            "end stays at the fixed "
            "jaw. Lay its finished face on two clean parallels, and grip at most {jaws} of "
            "{grip}. {pick_up} Touch the "
            "parallels, and set Z to {floor} there.",
            part=first.part,
            jaws=floor(5 * height) / 10,
            grip=grip,
            pick_up=Words(pick_up, runout=0.02),
            floor=-height,
        ),
        origin=Words(
            "the driver axis, in the middle of the width and {y} in front of the fixed jaw",
            y=float(high[1]),
        ),
        stock=_stock_round(form, blank, frame),
        stock_words=blank.words,
        clamp_top=-height / 2,
        workpiece=f"the {first.part} from the set-up before",
        stock_top=round(blank.sizes[2] - SKIM - height + _SAWING, 1),
        openings=tuple(
            (shapely.Point(at.real, at.imag).buffer(size / 2, quad_segs=45), -height)
            for at, size in holes
        ),
    )
    work = WorkList(SetUp(name, first.part, 1, first.material, frame, form, holding), pump.design)
    walls = []
    if plate.pilot:
        contour, top, bottom = frame.seen(plate.pilot)
        _, size = as_circle(contour) or (0j, 0.0)
        gauging = "across the pilot with a micrometer"
        fit = CreptSize("pilot", "outside", size, (size - _PILOT_WITHIN, size), gauging)
        walls.append(Wall("pilot", curves_of(backwards(contour)), top, bottom, fit=fit))
    face = facing(holding)
    if plate.has(PocketCut) and pump.has_back_plate:
        face = replace(face, fit=_depth_fit(pump, "height", "a parallel, through the pocket,"))
    cutter = work.cutter_for(inf, face)
    for cut in (Cut(face), *map(Cut, walls)):
        work.mill_with(cutter, "", cut, is_early=True)
    return work


def _port_plan(plate: Plate, port: Port, pump: Parts) -> Plan:
    body = pump.body
    mouth = port.mouth
    sign = "+" if mouth.way > 0 else "-"
    frame = Frame(f"{sign}X", f"{sign}Y", mouth.place)
    half = body.outside[1] / 2
    to_joint = plate.face - mouth.center.imag
    holding = Holding(
        words=Words(
            "Leave the vice as it is. Stand the {part} on its side with the {port} up. "
            "The driver's bore is then the one towards {end}. Its open face lies against the fixed "
            "jaw, with soft sheet between them. Grip its lower half. "
            "Touch the upper side, and set Z to 0 there.",
            part=plate.words,
            port=port.side,
            end="-X" if mouth.way > 0 else "+X",
        ),
        origin=Words(
            "the axis of the {port}, in the middle of the length and {y} in front of the open face",
            port=port.side,
            y=to_joint,
        ),
        stock=shapely.box(-half, body.underside_z - mouth.center.imag, half, to_joint),
        stock_words=plate_blank(plate.form, pump.shop).words,
        clamp_top=-body.half_width,
        workpiece=f"the milled {plate.words}",
    )
    name = f"{plate.name}_{port.side}"
    material = pump.design.materials.of_housing
    work = WorkList(SetUp(name, plate.words, 1, material, frame, plate.form, holding), pump.design)
    add_feature(work, port, pump)
    return work.plan()


def _height(form: Form) -> float:
    low, high = extent(form)
    return round(float(high[2] - low[2]), 9)


def _stock_round(form: Form, blank: Stock, frame: Frame) -> Area:
    middle = frame.on_machine(np.mean(extent(form), axis=0))[0]
    half = complex(*blank.sizes[:2]) / 2
    return shapely.box(
        (middle - half).real, (middle - half).imag, (middle + half).real, (middle + half).imag
    )
