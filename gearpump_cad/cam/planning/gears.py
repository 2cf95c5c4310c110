"""The set-ups of rotors, slices and timing gears."""

from collections.abc import Iterator
from dataclasses import replace
from math import floor, inf

import numpy as np
import shapely

from gearpump_cad.analysis.workshop.cutter import CutterPath
from gearpump_cad.analysis.workshop.end_mills import largest_in, outline_cutter
from gearpump_cad.analysis.workshop.stock import (
    LAPPING,
    OVER_JAWS,
    OVERCUT,
    SKIM,
    STUB,
    Stock,
    bar_for,
    gear_blank,
)
from gearpump_cad.cam.features import Area, Wall
from gearpump_cad.cam.fits import PROUD, CreptSize, round_about
from gearpump_cad.cam.frame import Frame
from gearpump_cad.cam.job import Cut, CutStage, Holding, Plan, SetUp
from gearpump_cad.cam.planning import holes
from gearpump_cad.cam.planning.blanks import facing
from gearpump_cad.cam.planning.work_list import WorkList
from gearpump_cad.cam.tools import REAMER
from gearpump_cad.cam.words import Words
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array, Curve, join
from gearpump_cad.geometry.extrusion import Extrusion, as_round, round_hole
from gearpump_cad.geometry.forms import Form, Prism, circle, cylinder
from gearpump_cad.geometry.oblong import Oblong
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.pair import SIDES
from gearpump_cad.pump.shafts import Shaft
from gearpump_cad.standards.fits import HubFit, h_hole
from gearpump_cad.standards.notation import Mm

_OVER_THE_TIPS = 1  # on the diameter of a turned blank
_OVER_THE_FACES = 0.05  # on each face of a turned blank, which is finished last
_LEAST_STUB = 1
_PER_CORE = 0.75  # the largest cutter, as a share of a bore's round core
_ROUGHER_LEAVES = 0.4  # of a tooth's depth, at most
_LEAST_ROUGHER = 1.3  # times the finishing cutter, to be worth a tool change
_LEAST_BORE_ROUGHER = 2  # the same for a bore, of which a drill has taken a part
_STOUT = 3  # diameters of depth
_CHORD_ERROR = 1e-3


def finishing_cutter(gear: Extrusion, design: Design, depth: float) -> float:
    largest = CutterPath(gear.outline).largest_cutter(design.machining.finish_tolerance)
    return outline_cutter(design, largest, depth)


def from_a_bar(
    name: str,
    gear: Extrusion,
    fixing: Fixing | None,
    hub: HubFit | None,
    quantity: int,
    cutter: float,
    design: Design,
) -> Iterator[Plan]:
    """Yield the plans for a rotor or a gear that is cut from a bar.

    The bar is held below the part, so that one face, the holes and the outline are cut in one
    clamping.
    """
    width = gear.width
    tip = 2 * gear.outline.tip_radius
    blank = gear_blank(gear, design.machining)
    if not tip + 0.2 <= blank.sizes[0] <= 3 * tip:
        raise DesignError(
            f"machining.stock_diameter: does not suit a {name} {Mm(tip):.4g} across. "
            "Use about "
            f"{Mm(gear_blank(gear, design.machining.replace(stock_diameter=None)).sizes[0])}."
        )
    depth = width + OVERCUT
    part = "rotor" if name in SIDES else name
    holding = Holding(
        words=Words(
            "Grip the bar in a chuck or in soft jaws, with {clear} or a little more standing "
            "clear. "
            "Find its axis with an indicator. Touch the highest part of the sawn top, and set Z "
            "to {top} there.",
            clear=SKIM + depth + OVER_JAWS,
            top=SKIM,
        ),
        origin=Words("the axis of the bar"),
        stock=_disc(blank.sizes[0]),
        stock_words=blank.words,
        clamp_top=-depth - OVER_JAWS,
        stock_top=SKIM,
        stock_height=blank.sizes[2],
    )
    stem = name.replace(" ", "_").lower()
    frame = Frame("+Z", "+X", (0, 0, width))
    set_up = SetUp(
        stem, part, quantity, design.materials.of_rotors, frame, _form_of(gear, fixing), holding
    )
    work = WorkList(set_up, design)
    work.dialling = _dialling(work, gear)
    outline = Wall(
        "outline", _teeth(gear.outline), 0, -depth, teeth=gear.outline.teeth, fit=_tips(work, gear)
    )
    rougher = _rougher(work, gear, outline, cutter, design, is_rotor=part != "timing gear")
    if rougher:
        work.mill_with(rougher, "rough", Cut(facing(holding)))
    else:
        work.mill_with(work.cutter_for(inf, facing(holding)), "face", Cut(facing(holding)))
    if fixing:
        _bore(work, fixing, hub, gear, depth, rougher)
    for place in gear.pins:
        pin = holes.Round("pin hole", place, gear.pin_diameter, 0, -depth, point_room=OVER_JAWS)
        pin = holes.crept(_fit_name(work, "pins"), pin, h_hole(7, pin.diameter), "the pins' holes")
        holes.fit(work, pin, (REAMER,), program="pins")
    _outline(work, outline, cutter, rougher)
    yield work.plan()
    yield _back_of(set_up, gear, blank, design)


def _back_of(first: SetUp, gear: Extrusion, blank: Stock, design: Design) -> Plan:
    """Face off the stub. A part that seals with its faces is left wide enough to be lapped."""
    width = gear.width
    allowance = 0.0 if first.part == "timing gear" else LAPPING
    holding = Holding(
        words=Words(
            "Bore soft jaws to a diameter of {tip}, at most {jaws} deep, and grip the teeth "
            "lightly. The finished face "
            "lies on the floor of the jaws. Touch that floor, and set Z to {floor} there. {result}",
            tip=round(2 * gear.outline.tip_radius, 2),
            jaws=floor(5 * width) / 10,
            floor=-width - allowance,
            result=Words(
                "The part then comes out {wide} wide, which leaves {allowance} for lapping."
                if allowance
                else "",
                wide=width + allowance,
                allowance=allowance,
            ),
        ),
        origin=Words("the axis of the jaws"),
        stock=first.holding.stock,
        stock_words=blank.words,
        clamp_top=-width / 2,
        stock_top=STUB,
        workpiece=f"the {first.part}, sawn off its bar",
        prepared=Words(
            "Saw the {part} off first, with the plain end of its bar in the saw's vice. "
            "Leave {least} to {most} of the "
            "bar on it.",
            part=first.part,
            least=_LEAST_STUB,
            most=STUB,
        ),
        allowance=allowance,
    )
    set_up = replace(
        first, name=f"{first.name}_back", frame=Frame("-Z", "-X", (0, 0, 0)), holding=holding
    )
    work = WorkList(set_up, design)
    fit = round_about(
        _fit_name(work, "width"),
        "height",
        round(width + allowance, 6),
        work.tolerances["width"],
        "from the face down to the floor of the jaws with a depth micrometer",
    )
    face = replace(facing(holding), fit=fit)
    work.mill_with(work.cutter_for(inf, face), "", Cut(face))
    return work.plan()


def _dialling(work: WorkList, gear: Extrusion) -> Words | None:
    """Say how a hardened part is set true again. A slice's pin holes are not cut a second time."""
    if not work.set_up.material.is_case_hardened:
        return None
    if gear.pins:
        return Words(
            "Put gauge pins into its pin holes, and dial those in within {within}.",
            within=work.tolerances["runout"],
        )
    return Words("Dial in its bore and one tooth within {within}.", within=0.03)


def _fit_name(work: WorkList, size: str) -> str:
    """The first rotor's sizes have plain names, and those of other parts begin with the part's."""
    stem = work.set_up.name.removesuffix("_back")
    return size if stem in ("driver", "slice") and size != "pins" else f"{stem}_{size}"


def _tips(work: WorkList, gear: Extrusion) -> CreptSize:
    """Return the greatest size across the tips. With odd teeth, that is less than their circle."""
    outline = gear.outline
    across = 2 * outline.tip_radius
    gauging = "across two opposite tips with a micrometer"
    if outline.teeth % 2:
        points = outline.polygon(1e-4)
        tips = points[np.abs(points) > 0.97 * outline.tip_radius]
        one = tips[np.abs(np.angle(tips / 1j)) <= outline.pitch_angle / 2]
        across = float(np.abs(one[:, None] - tips[tips.imag < 0]).max())
        gauging = "from a tip to one that is nearly opposite with a micrometer, at its largest"
    within = work.tolerances["tip_diameter"]
    return round_about(_fit_name(work, "tips"), "outside", round(across, 4), within, gauging)


def on_its_shaft(
    name: str,
    gear: Extrusion,
    shaft: Shaft,
    quantity: int,
    cutter: float,
    design: Design,
) -> Plan:
    """Return the plan for a gear that is one piece with its shaft.

    The short journal points up, so the cutter reaches past it and sees the outline's mirror image.
    """
    across = round(2 * gear.outline.tip_radius + _OVER_THE_TIPS, 1)
    journal = shaft.rotor.bottom - shaft.bottom
    top = _OVER_THE_FACES - journal
    depth = journal + gear.width + OVERCUT
    stock = _disc(across)
    holding = Holding(
        words=Words(
            "Turn the blank first. Give the gear a diameter of {across}, and leave {spare} on "
            "each of its faces. Hold "
            "the outer journal in a collet, with the inner journal up and the gear {clear} clear "
            "of the collet. Dial "
            "in the upper journal. Z0 is the end of that journal.",
            across=across,
            spare=_OVER_THE_FACES,
            clear=OVERCUT + OVER_JAWS,
        ),
        origin=Words("the axis of the upper journal"),
        stock=stock,
        stock_words=bar_for(
            2 * gear.outline.tip_radius, shaft.top - shaft.bottom, design.machining.shop
        ).words,
        clamp_top=-depth - OVER_JAWS,
        openings=((stock.difference(_disc(shaft.diameter)), top),),
        workpiece="the turned blank",
    )
    form = Form((*_form_of(gear, None).adds, *shaft.form.adds))
    frame = Frame("-Z", "-X", (0, 0, shaft.bottom))
    work = WorkList(
        SetUp(name, "rotor", quantity, design.materials.of_rotors, frame, form, holding), design
    )
    mirrored = [piece.mirrored() for piece in reversed(_teeth(gear.outline))]
    work.dialling = _dialling(work, gear)
    outline = Wall(
        "outline", mirrored, top, -depth, teeth=gear.outline.teeth, fit=_tips(work, gear)
    )
    _outline(work, outline, cutter, _rougher(work, gear, outline, cutter, design, is_rotor=True))
    return work.plan()


def _rougher(
    work: WorkList, gear: Extrusion, outline: Wall, cutter: float, design: Design, is_rotor: bool
) -> float:
    """Return the largest cutter that gets well into the spaces, or 0 if the finishing cutter is to
    do all.
    """
    machining = design.machining
    teeth = gear.outline
    if is_rotor and machining.cutter_diameter and not machining.tools:
        return 0.0
    path = CutterPath(teeth)
    depth = SKIM - outline.bottom
    sizes = [
        size
        for size in machining.end_mills
        if _LEAST_ROUGHER * cutter <= size <= work.cutter_for(inf, outline)
    ]
    sizes = [size for size in sizes if work.shop.end_mill_lengths(size, depth)]
    deep_enough = teeth.root_radius + _ROUGHER_LEAVES * (teeth.tip_radius - teeth.root_radius)
    entering = (
        size for size in reversed(sizes) if np.abs(path.leftover(size).cut).min() <= deep_enough
    )
    return next(entering, sizes[0] if sizes else 0.0)


def _outline(work: WorkList, outline: Wall, cutter: float, rougher: float) -> None:
    if rougher:
        work.mill_with(rougher, "rough", Cut(outline, CutStage.ROUGH))
    work.mill_with(cutter, "", Cut(outline, rougher=rougher), is_main=True)


def _bore(
    work: WorkList,
    fixing: Fixing,
    hub: HubFit | None,
    gear: Extrusion,
    depth: float,
    rougher: float,
) -> None:
    """Mill the bore to size. A reamer might not keep it on the axis of the teeth."""
    notches = fixing.round_notches(gear.bore_angles)
    hole = round_hole(0, fixing.bore / 2) if notches else fixing.milled_hole(gear.bore_angles)
    found = as_round(hole)
    size = found[1] if found else 2 * float(np.abs(join(hole).points).min())
    core = holes.Round("bore", 0j, size, 0, -depth, OVER_JAWS)
    fit = CreptSize(
        _fit_name(work, "bore"),
        "inside",
        fixing.bore,
        fixing.bore_limits(hub),
        f"the bore{fixing.measured_across} with a bore gauge, and take the smallest size",
    )
    pilot = holes.pilot_for(work, core)
    if found:
        wall = Wall.round_hollow("bore", circle(0, size), 0, -depth, pilot=pilot, fit=fit)
        largest = largest_in(circle(0, size - 2 * PROUD))
        # The teeth's rougher saves a tool, if it is stiff enough and fits.
        is_shared = depth <= _STOUT * rougher and rougher <= largest
        work.mill_with(rougher if is_shared else work.cutter_for(largest, wall), "holes", Cut(wall))
        for place, diameter in notches:
            contour = circle(place, diameter)
            seat = Wall.round_hollow("key's seat", contour, 0, -depth, is_half_open=True)
            work.mill(largest_in(contour), seat)
        return
    contour = circle(0, core.diameter)
    largest = _PER_CORE * core.diameter
    curves = [piece.reversed() for piece in reversed(hole)]
    wall = Wall(
        "bore", curves, 0, -depth, (Oblong.of(contour),), has_corners=True, pilot=pilot, fit=fit
    )
    cutter = work.cutter_for(min(largest, fixing.largest_cutter), wall)
    round_core = Wall.round_hollow("bore", contour, 0, -depth, pilot=pilot)
    if cutter < rougher <= largest:
        work.mill_with(rougher, "rough", Cut(round_core, CutStage.ROUGH))
    elif (rougher := work.cutter_for(largest, round_core)) >= _LEAST_BORE_ROUGHER * cutter:
        work.mill_with(rougher, "holes_rough", Cut(round_core, CutStage.ROUGH))
    else:
        rougher = 0
    work.mill_with(cutter, "holes", Cut(wall, rougher=rougher))


def _teeth(outline: Outline) -> list[Curve]:
    return [
        piece.turned(-index * outline.pitch_angle)
        for index in range(outline.teeth)
        for piece in outline.pieces
    ]


def _disc(diameter: float) -> Area:
    return shapely.Point(0, 0).buffer(diameter / 2, quad_segs=90)


def _form_of(gear: Extrusion, fixing: Fixing | None) -> Form:
    def prism(points: Array) -> Prism:
        return Prism(tuple((point, 0.0) for point in points.tolist()), 0, gear.width)

    cuts = [cylinder(place, gear.pin_diameter, 0, gear.width) for place in gear.pins]
    cuts += [prism(join(gear.bore).thinned(_CHORD_ERROR).points[:-1])] if fixing else []
    return Form((prism(gear.outline.polygon(_CHORD_ERROR)),), tuple(cuts))
