"""The set-ups that make a pump, in their order, and what is left to do by hand."""

from collections.abc import Collection, Iterator
from contextlib import nullcontext, suppress
from typing import get_args

from gearpump_cad.analysis.workshop.assembling import old_axle_instructions, width_instruction
from gearpump_cad.analysis.workshop.stock import OVERCUT, stock_for
from gearpump_cad.analysis.workshop.teeth_cutter import teeth_cutter
from gearpump_cad.cam.job import Plan
from gearpump_cad.cam.planning.gears import finishing_cutter, from_a_bar, on_its_shaft
from gearpump_cad.cam.planning.plates import plate_plans
from gearpump_cad.cam.planning.separators import separator_plan
from gearpump_cad.cam.planning.shafts import TurnedShaft
from gearpump_cad.cam.planning.tool_set import with_shared_tools
from gearpump_cad.design.choices import MilledPart
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.items import items_of, slice_name
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.sides import Side
from gearpump_cad.pump.timing import GEAR_FIT
from gearpump_cad.standards.notation import Mm

PARTS = get_args(MilledPart)
_WITHOUT_PROGRAMS = {
    "bracket": "The motor bracket has no program. Make it from its STEP file.",
    "barb": "Turn the barbs to their STEP files.",
    "gasket": "Cut the gasket from sheet, to its STEP file.",
}


def plans_for(pump: Parts, parts: Collection[str]) -> list[Plan]:
    """Return the plans in the order of the work.

    A plan without jobs only says what to do by hand. The tools suit the whole pump, whichever parts
    are asked for.
    """
    plans: list[Plan] = []
    for part in PARTS:
        with nullcontext() if part in parts else suppress(DesignError):
            plans += [plan._replace(part=part) for plan in _plans_of(part, pump)]
    shared = with_shared_tools(plans, pump.design.machining)
    return [plan for plan in shared if plan.part in parts]


def _plans_of(part: str, pump: Parts) -> Iterator[Plan]:
    materials = pump.design.materials
    if part == "rotor":
        yield from _rotors(pump)
    elif part == "separator" and pump.stack:
        yield separator_plan(pump.stack.separator, len(pump.sections) - 1, pump.design)
    elif part == "timing-gear" and pump.timing:
        yield from _timing_gears(pump)
    elif part == "shaft" and not pump.design.body.existing:
        yield from _shafts(pump)
    elif not pump.design.body.existing and (plate := pump.plates.get(part.replace("-", "_"))):
        yield from plate_plans(plate, pump)
        yield Plan((), tuple(_round_the_body(pump)))
    if part == "shaft" and materials.of_shafts.is_case_hardened:
        step = (
            f"Turn each shaft {Mm(0.2)} over its diameters, and mill its seats while it is soft. "
            "Then have it case-hardened, and ground to its drawing."
        )
        yield Plan((), (step,))


def _rotors(pump: Parts) -> Iterator[Plan]:
    design = pump.design
    kinds = _rotor_kinds(pump)
    if pump.rotor.twist:
        raise DesignError(
            "rotor.wrap: twisted flanks overhang, so no 3-axis program can cut them. "
            "Use a fourth axis, printing or a stack. --part gives the programs of the other parts."
        )
    cutter = teeth_cutter(pump).diameter
    for name, (part, side) in kinds.items():
        quantity = 2 * len(pump.sections) // len(kinds)
        if part.has_own_shaft:
            yield on_its_shaft(name, part, pump.shafts[name], quantity, cutter, design)
        else:
            yield from from_a_bar(name, part, side.fixing, side.hub_fit, quantity, cutter, design)
    steps = [
        width_instruction(pump),
        *old_axle_instructions(pump),
        "Deburr the teeth, but do not chamfer them, because their edges seal.",
    ]
    for side in pump.unlike_sides:
        if side.fixing and side.hub_fit:
            key = "idler.axle_diameter" if side.bearing.is_on_axle else "rotor.bore_diameter"
            steps.append(side.fixing.gauging(side.hub_fit, key if design.body.existing else None))
        if side.fixing:
            steps += side.fixing.left_by_hand()
    yield Plan((), tuple(steps))


def _rotor_kinds(pump: Parts) -> dict[str, tuple[Extrusion, Side]]:
    """Return each rotor or slice that needs programs of its own, under the name of those."""
    if pump.stack:
        return {slice_name(pump.stack, part): (part, pump.driver) for part in pump.stack.parts}
    return {side.name: (side.rotor, side) for side in pump.unlike_sides}


def _timing_gears(pump: Parts) -> Iterator[Plan]:
    assert pump.timing
    gear = pump.timing.gear
    cutter = finishing_cutter(gear, pump.design, gear.width)
    if pump.shop.end_mill_lengths(cutter, gear.width + OVERCUT):
        yield from from_a_bar(
            "timing gear", gear, pump.timing.fixing, GEAR_FIT, 2, cutter, pump.design
        )
    else:
        is_plastic = pump.design.materials.of_rotors.is_plastic
        if is_plastic:
            remedy = "Print them, or have them hobbed."
        else:
            remedy = "Have them hobbed or wire cut."
        yield Plan((), (f"No end mill that is sold reaches through the timing gears. {remedy}",))
    yield Plan(
        (), ("The timing gears' keyways, if any, differ. Broach them as their drawing says.",)
    )


def _shafts(pump: Parts) -> Iterator[Plan]:
    items = {item.name: item for item in items_of(pump)}
    for side in pump.sides:
        if side.shaft:
            is_one_piece = side.rotor.has_own_shaft
            stock = stock_for(
                items[f"{side.name} {'rotor' if is_one_piece else 'shaft'}"], pump.design
            )
            gear_radius = side.rotor.outline.tip_radius if is_one_piece else 0
            yield from TurnedShaft(
                side.name, side.shaft, gear_radius, stock.words if stock else "", pump.design
            ).plans()
    if pump.shafts:
        yield Plan(
            (),
            ("Saw or turn the shafts to their drawing, before their seats and flats are milled.",),
        )


def _round_the_body(pump: Parts) -> Iterator[str]:
    bearing = pump.driver.bearing
    if pump.body.seats and bearing.is_turned:
        yield (
            f"Turn the {bearing.kind} bushes to the drawing's notes, before the first set-up of "
            f"{pump.floor_part.words} and cover."
        )
    yield from (
        _WITHOUT_PROGRAMS[item.kind] for item in items_of(pump) if item.kind in _WITHOUT_PROGRAMS
    )
    flatness = end_limits(pump.fits.sizes).cover_face
    if pump.has_back_plate:
        yield f"Lap the sealing faces of back plate and cover flat within {Mm(flatness)}."
        yield "Deburr the plates, most of all where the ports open, but do not chamfer the pocket."
    else:
        yield f"Lap the cover's sealing face flat within {Mm(flatness)}."
        yield (
            "Deburr housing and cover, most of all where the ports open, but do not chamfer the "
            "pocket."
        )
