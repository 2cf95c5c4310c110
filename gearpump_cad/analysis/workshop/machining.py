"""Can a 3-axis mill make the parts, and with which cutter?"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gearpump_cad.analysis.checks import Check, Mend, Remedy, Rule
from gearpump_cad.analysis.workshop.cutter import CutterPath, Leftover
from gearpump_cad.analysis.workshop.end_mills import (
    FAR_TOO_SMALL,
    end_mill_for,
    largest_in,
    largest_in_pocket,
)
from gearpump_cad.analysis.workshop.teeth_cutter import outline_depth, teeth_cutter
from gearpump_cad.design.options import Machining
from gearpump_cad.pump.body import Layout
from gearpump_cad.pump.features import (
    DrainGroove,
    NarrowCut,
    ORingGroove,
    PocketCut,
    Port,
    ReliefCut,
)
from gearpump_cad.pump.gap import TOUCHING, RotorPair
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.plates import Plate
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.notation import Micron, Mm, Nominal
from gearpump_cad.standards.units import MICROMETRE

CUTTER = Rule("cutter", "what the cutter leaves", Mend.TOOLS, concerns="milling")
REACH = Rule("cutter_reach", "the reach of the teeth's cutter", Mend.TEETH, concerns="milling")
BODY_CUTTER = Rule("body_cutter", "the cutter for the body", Mend.TOOLS)
GROOVE_REACH = Rule("groove_reach", "the reach of the grooves' cutters", Mend.BODY)
SMALL_CUTTERS = Rule(
    "small_cutters", "the reach of the smallest cutter", Mend.TEETH, concerns="milling"
)
TOOLS = Rule("tools", "the shop's end mills", Mend.TOOLS)
THREE_AXIS = Rule("three_axis", "the twist of the flanks", Mend.TEETH, concerns="milling")
KEYWAY = Rule("keyway", "the keyway's square corners", Mend.FIXING)

_NECKED = 10  # diameters that a necked cutter reaches, for a shallow groove


@dataclass(frozen=True)
class PartMachining:
    """`max_cutter_diameter_mm` finishes every milled face; `limited_by` is the feature that sets
    it.
    """

    part: str
    setups: tuple[str, ...]
    max_cutter_diameter_mm: float | None
    limited_by: str


@dataclass(frozen=True, kw_only=True)
class Machinability:
    """The cutter figures are the rotor's, and are None for twisted rotors."""

    three_axis: bool
    max_cutter_diameter_mm: float | None = None
    # that finishes the teeth: the stated one, the shop's or a stock size
    cutter_diameter_mm: float | None = None
    material_left_mm: float | None = None
    material_left_at_radius_mm: float | None = None
    parts: tuple[PartMachining, ...]


def machinability(pump: Parts) -> tuple[Machinability, list[Check]]:
    plates = tuple(_plate(plate, pump.body) for plate in _made_plates(pump))
    cutter = pump.design.machining.cutter_diameter
    is_printed = pump.is_printed(pump.design.materials.rotor)
    checks = [_plate_cutter(plates, cutter)] if cutter and plates else []
    if pump.body.hardware:
        checks.append(_groove_reach(pump))
    if not is_printed and (small := _small_cutters(pump)):
        checks.append(small)
    if pump.design.machining.tools:
        checks.append(_owned_tools(pump))
    if pump.stack:
        window = round(2 * pump.stack.separator.window_corner, 3)
        plates = (
            PartMachining(
                "separator", ("from +Z: outline and holes", "both faces: grind"), window, "windows"
            ),
            *plates,
        )
    if (fixing := pump.fixings["driver"]) and (keyway := fixing.broach_width):
        remedy = f"Cut it with a {Nominal(keyway).named} broach, a slotter or wire EDM."
        if is_printed:
            finding = "The keyway is printed."
        else:
            finding = "No end mill cuts a keyway's square corners."
        checks.append(KEYWAY.judge(keyway, "mm", finding, warn=not is_printed, warn_advice=remedy))
    if pump.rotor.twist:
        rotor = PartMachining("rotor", ("fourth axis, or printing",), None, "twisted flanks")
        finding = "Twisted flanks overhang, so a 3-axis mill cannot reach them."
        twisted = THREE_AXIS.judge(
            None, "", finding, warn=True, warn_advice="Use a fourth axis, or 3D printing."
        )
        return Machinability(three_axis=False, parts=(rotor, *plates)), [twisted, *checks]

    tolerance = pump.design.machining.finish_tolerance
    chosen, largest, left, is_harmless = teeth_cutter(pump)
    rotor = PartMachining(
        "rotor", ("from +Z: outline and bore", "turned over: face to width"), largest, "roots"
    )
    depth = outline_depth(pump)
    finding = (
        f"A cutter of up to {Mm(largest)} finishes the rotors to {Micron(tolerance / MICROMETRE)} "
        "from one side."
    )
    rotor_checks = [THREE_AXIS.judge(largest, "mm", finding)]
    if left and is_harmless:
        finding = (
            f"A {Nominal(chosen).named} cutter leaves {Mm(left.most):.3f} in each root. "
            "The mate's tips clear that, with every tolerance against them."
        )
        rotor_checks.append(CUTTER.judge(left.most, "mm", finding))
    elif left:
        rotor_checks.append(_material_left(pump, chosen, left, largest))
    rotor_checks.append(_reach(pump, depth, chosen, is_printed and not cutter))
    most = left.most if left else None
    radius = abs(left.place) if left and left.most >= TOUCHING else None
    found = Machinability(
        three_axis=True,
        max_cutter_diameter_mm=largest,
        cutter_diameter_mm=chosen,
        material_left_mm=most,
        material_left_at_radius_mm=radius,
        parts=(rotor, *plates),
    )
    return found, rotor_checks + checks


def is_easy_to_mill(checks: Iterable[Check]) -> bool:
    """Return whether a cutter that is stiff enough finishes the teeth and holes on three axes."""
    return all(check.status == "pass" for check in checks if check.rule.concerns == "milling")


def as_cut_checks(pump: Parts) -> list[Check]:
    """Return the one machining check that can fail, without the search for the largest cutter."""
    cutter = pump.design.machining.cutter_diameter
    if not cutter or pump.rotor.twist:
        return []
    return [_material_left(pump, cutter, CutterPath(pump.rotor.outline).leftover(cutter), cutter)]


def _material_left(pump: Parts, cutter: float, left: Leftover, largest: float) -> Check:
    finding = f"A {Nominal(cutter).named} cutter leaves {Mm(left.most):.4f}"
    if left.most < TOUCHING:
        return CUTTER.judge(
            left.most, "mm", f"A {Nominal(cutter).named} cutter reaches the whole outline."
        )
    gap = RotorPair(left.outline(), pump.pocket.center_distance).gap().least
    # The cut outline has coarser chords, so a gap that has not shrunk by more than those is
    # unchanged.
    closes_gap = gap < min(TOUCHING, pump.gap.least - 5 * TOUCHING)
    changes = {"machining": {"cutter_diameter": largest}}
    return CUTTER.judge(
        left.most,
        "mm",
        f"{finding} in each space, {Mm(abs(left.place)):.2f} from the axis.",
        fail=closes_gap,
        fail_advice=f"As cut, the rotors would overlap by {Mm(abs(gap)):.3f}.",
        warn=left.most > pump.design.machining.finish_tolerance,
        warn_advice=f"As cut, the least gap is {Mm(gap):z.3f}.",
        remedies=[Remedy(f"Use a cutter_diameter of {Mm(largest)} or less.", changes)],
    )


def _reach(pump: Parts, depth: float, cutter: float, is_printed: bool) -> Check:
    if is_printed:
        return REACH.judge(
            depth / cutter, "diameters", "The rotors are printed, so no cutter limits them."
        )
    if pump.shop.end_mill_lengths(cutter, depth):
        advice = "Its program is slow."
    else:
        advice = "No such cutter is sold."
    if pump.design.body.existing:
        remedy = "Wire EDM can cut the teeth instead."
    else:
        remedy = "Use narrower rotors, larger teeth or wire EDM."
    return REACH.judge(
        depth / cutter,
        "diameters",
        f"A {Nominal(cutter).named} cutter must reach {depth / cutter:.1f} diameters deep.",
        warn=depth / cutter > CUTTER_REACH + 1e-9,
        warn_advice=f"{advice} {remedy}",
    )


def _plate_cutter(plates: tuple[PartMachining, ...], cutter: float) -> Check:
    tightest = min(plates, key=lambda part: part.max_cutter_diameter_mm or 0)
    largest = tightest.max_cutter_diameter_mm or 0
    return BODY_CUTTER.judge(
        largest,
        "mm",
        f"The {tightest.part}'s {tightest.limited_by} takes a cutter of up to {Mm(largest)}.",
        warn=cutter > largest,
        warn_advice=f"The {Nominal(cutter).named} cutter cannot finish it: use a smaller one "
        "there.",
    )


def _groove_reach(pump: Parts) -> Check:
    reaches = []
    plate = pump.floor_part
    for feature in plate.all(NarrowCut):
        cut = feature.prism
        depth = plate.face - cut.low
        cutter = end_mill_for(pump.design.machining, largest_in(cut.contour, cut.island), depth)
        reaches.append((depth / cutter, cutter, feature.name))
    reach, cutter, name = max(reaches)
    return GROOVE_REACH.judge(
        reach,
        "diameters",
        f"A {Nominal(cutter).named} cutter reaches the {plate.words}'s {name} at {reach:.1f} "
        "diameters.",
        warn=reach > _NECKED,
        warn_advice="That is beyond usual necked cutters: use narrower rotors, or spark erosion.",
    )


def _small_cutters(pump: Parts) -> Check | None:
    """Judge the most slender cutter for a rotor's hole or for the timing gears, if there are
    any.
    """
    machining = pump.design.machining
    height = pump.sections[0].height
    needs = [
        (fixing.largest_cutter, height, f"rotor's {fixing.hole_name}")
        for fixing in pump.fixings.values()
        if fixing
    ]
    if timing := pump.timing:
        largest = CutterPath(timing.gear.outline).largest_cutter(machining.finish_tolerance)
        needs.append((largest, timing.gear.width, "timing gears"))
    cutters = [
        (end_mill_for(machining, largest, depth), depth, name) for largest, depth, name in needs
    ]
    if not cutters:
        return None
    cutter, depth, name = max(cutters, key=lambda cutter: cutter[1] / cutter[0])
    if name == "timing gears":
        advice = "Give them fewer teeth, or have them hobbed."
    else:
        advice = "Use a larger bore_diameter."
    finding = (
        f"A {Nominal(cutter).named} cutter must reach {depth / cutter:.1f} diameters deep for the "
        f"{name}."
    )
    return SMALL_CUTTERS.judge(
        depth / cutter, "diameters", finding, warn=depth / cutter > _NECKED, warn_advice=advice
    )


def _owned_tools(pump: Parts) -> Check:
    """Name the cutters that are missing: small ones for grooves and holes, and a stiff one for the
    pocket.
    """
    machining = pump.design.machining
    body = pump.body
    pocket = pump.pocket
    plates = _made_plates(pump)
    needs = [
        (largest_in(feature.prism.contour, feature.prism.island), feature.name)
        for plate in plates
        for feature in plate.all(NarrowCut)
    ]
    needs += [
        (fixing.largest_cutter, f"rotor's {fixing.hole_name}")
        for fixing in pump.fixings.values()
        if fixing
    ]
    smallest = machining.end_mills[0]
    missing = {
        name: end_mill_for(machining, size, 0)
        for size, name in sorted(needs, reverse=True)
        if smallest > size + 1e-6
    }
    for_pocket = largest_in_pocket(pocket)
    depth = body.top_z - body.floor_z
    usual = end_mill_for(Machining(units=machining.units), for_pocket, depth)
    if plates and end_mill_for(machining, for_pocket, depth) < FAR_TOO_SMALL * usual:
        missing["pocket"] = usual
    largest, name = min(needs, default=(smallest, "teeth"))
    to_buy = ", ".join(
        f"{Nominal(size).named} for the {feature}" for feature, size in missing.items()
    )
    return TOOLS.judge(
        largest,
        "mm",
        f"Your smallest end mill is {Nominal(smallest).named}, and one of up to {Mm(largest):.3g} "
        f"fits the {name}.",
        warn=bool(missing),
        warn_advice=f"Buy these, and add them to machining.tools: {to_buy}.",
    )


def _made_plates(pump: Parts) -> list[Plate]:
    return [] if pump.design.body.existing else list(pump.plates.values())


def _plate(plate: Plate, body: Layout) -> PartMachining:
    """Round holes are drilled and reamed, so they do not limit the end mill."""
    widths = {}
    if plate.has(PocketCut):
        widths[PocketCut.name] = body.pocket.bore_diameter
    if plate.has(ORingGroove):
        widths[ORingGroove.name] = body.o_ring.groove_width
    if body.hardware and plate.has(DrainGroove):
        widths[DrainGroove.name] = min(drain.width for drain in body.hardware.drains.values())
    if plate.has(ReliefCut):
        grooves = body.grooves_facing(plate.looks)
        widths[ReliefCut.name] = min(2 * groove.corner_radius for groove in grooves)
    feature = min(widths, key=widths.__getitem__)
    return PartMachining(plate.name, tuple(_set_ups(plate)), round(widths[feature], 3), feature)


def _set_ups(plate: Plate) -> Iterator[str]:
    if plate.looks < 0:
        yield "from −Z: sealing face, sides, grooves and holes"
        yield "from +Z: top and recesses"
        return
    yield f"from +Z: top, sides, {'pocket' if plate.has(PocketCut) else 'grooves'} and holes"
    ports = plate.all(Port)
    in_the_sides = [port for port in ports if port.mouth.axis == "x"]
    yield "from −Z: underside" if ports == in_the_sides else "from −Z: underside and ports"
    for port in in_the_sides:
        yield f"from {'+' if port.mouth.way > 0 else '−'}X: {port.side}"
