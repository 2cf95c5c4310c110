"""How to put the pump together."""

from collections.abc import Iterator
from math import degrees

from gearpump_cad.analysis.workshop.printing import WAY_UP
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.items import slice_name
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.pry_slots import pry_slots
from gearpump_cad.pump.stack import Stack
from gearpump_cad.pump.timing import SETTING_ERROR, Timing
from gearpump_cad.standards.notation import Mm, Nm, Size

# mm under the face; a bush works at any depth from flush to the shoulder of its seat
BUSH_DEPTHS = (0.1, 0.5)
PRESSING = (
    "Chill and oil each bush, and start it squarely on a stepped mandrel that fits its bore. "
    "Drive it in with a press or a soft hammer, but never with the mill's spindle."
)


def width_instruction(pump: Parts) -> str:
    """Return how the rotors are fitted to the pocket.

    The end clearance's tolerances rest on this step.
    """
    limits = end_limits(pump.fits.sizes)
    under = pump.pocket.open_depth - pump.rotor.width
    size = (
        f"{Mm(abs(under)):.3f} {'less' if under >= 0 else 'more'} than that, within "
        f"±{Mm(limits.fitting)}"
    )
    spacers = " with its bearing blocks or plates in it" if pump.pocket.spacers else ""
    measure = (
        f"Measure the depth of the finished pocket{spacers} at several places, and take the least."
    )
    if pump.pocket.gasket:
        measure += " Leave the gasket off for this."
    elif pump.design.body.existing:
        measure = (
            f"If your pump has a gasket, first state housing.gasket and build again. {measure}"
        )
    if pump.has_back_plate and not pump.design.body.existing:
        measure = (
            f"Lap both faces of the housing flat and parallel within {Mm(limits.middle_plate)}. "
            "Rotors without shafts may lie in its pocket, and be lapped with it. "
            "Then measure its thickness at several places, and take the least."
        )
    if pump.stack:
        fit = (
            "Lap each slice together with its mate, until each stack with its separators is "
            f"{size}."
        )
    elif pump.is_printed(pump.design.materials.rotor):
        fit = (
            "Rub the rotors, or else the housing's top, on abrasive paper until each rotor's "
            f"width is {size}."
        )
    elif pump.driver.rotor.has_own_shaft:
        fit = f"Turn or grind its faces between centres, until each gear's width is {size}."
    else:
        fit = (
            "Lap both faces of each rotor on abrasive paper on a flat plate, until its width is "
            f"{size}."
        )
    if not pump.design.body.existing:
        return f"{measure} {fit}"
    return f"Lap the old cover flat within {Mm(limits.cover_face)}. {measure} {fit}"


def old_axle_instructions(pump: Parts) -> Iterator[str]:
    """Yield what an existing body's axle needs, so that the idler's bore gets oil."""
    if pump.design.idler and pump.design.body.existing:
        yield (
            "If the axle has no flat or groove for oil, file a shallow flat along its inlet side. "
            "Oil it well."
        )


def timing_instruction(pump: Parts, timing: Timing) -> str:
    assert pump.driver.fixing
    mark = pump.driver.fixing.mark
    coarse = (
        f"To time the rotors, seen from the cover: point the driver's {mark} at the driven shaft. "
        f"The driven {mark} must then point {180 / pump.rotor.outline.teeth:.4g}° anticlockwise "
        "of the driver's shaft."
    )
    if not timing.figures.adjustable:
        return f"{coarse} Mark both gears there."
    if timing.is_keyed:
        freed = f"File {Size(0.1)} off each side of the driven gear's key, above the shaft. "
    else:
        freed = ""
    bonded = "the driver's gear to its shaft"
    if not pump.driver.rotor.has_own_shaft:
        bonded = "both rotors and the driver's gear to their shafts"
    return (
        f"{coarse} Bond {bonded} with retaining compound. "
        f"{freed}Hold the driver, and set the driven shaft midway between the two angles at which "
        f"the rotors touch, to ±{degrees(SETTING_ERROR / timing.base_radius):.3f}°. "
        "Bond the driven gear there, with its teeth against the driving flanks. "
        f"That times the pump only for a driver that turns {pump.rotation}."
    )


def assembly_steps(pump: Parts) -> Iterator[str]:
    body = pump.body
    hardware = pump.body.hardware
    materials = pump.design.materials
    yield _marking(pump)
    depth = f"{Size(BUSH_DEPTHS[0])} to {Mm(BUSH_DEPTHS[1])} under the face"
    if pump.driver.bearing.kind == "bush":
        yield f"{PRESSING} Each must end {depth}, with its split towards the outlet."
    if is_bonded := pump.driver.bearing.is_bonded:
        yield (
            f"Put a little slow epoxy round each bush, and push it in to {depth}. "
            "Grease the shafts and the rotors' faces. Close the pump as below, and turn it by "
            "hand while the epoxy sets. Then open it, check that no bush stands proud, and clear "
            "the drains with a wire."
        )
    if hardware:
        if pump.is_printed(materials.housing):
            bed = "Bed each lip seal in silicone sealant"
        else:
            bed = "Press each lip seal in"
        drains = "" if is_bonded else " Blow the drains clear."
        yield f"{bed} until it is flush with the cover, with its spring inwards.{drains}"
    if pump.has_back_plate:
        yield (
            "Fit the dowels to the back plate, but no O-ring as yet. "
            "Lay the housing on it, with its arrow up and the marks D at the same end."
        )
    if pump.stack:
        yield stacking_order(pump, pump.stack)
    if pump.shafts:
        lowered = "the driver" if pump.design.idler else "both"
        yield f"{_fixing(pump)} Oil the journals, and lower {lowered} into the housing, in mesh."
    else:
        yield "Lower the rotors into the housing, in mesh."
    gasket = "the gasket, " if pump.pocket.gasket else ""
    gaps = "Measure the gaps as the data sheet says. " if pump.design.operation else ""
    sleeve = "Tape over each keyseat or flat, so that it does not cut a seal. " if hardware else ""
    first = "" if pump.has_back_plate else "the dowels, "
    if pump.has_back_plate:
        gaps += (
            "Lift the housing off, and put a greased O-ring into the back plate. "
            "Lay the housing back as it was. "
        )
    yield (
        f"{gaps}{sleeve}Fit {first}{gasket}the greased O-ring and the cover, which fits one way "
        "only."
    )
    key = " Fit the drive key." if hardware and hardware.drive_key else ""
    yield (
        "Oil the bolts, and fit their washers and nuts. Tighten them crosswise in three steps, to "
        f"{Nm(body.bolting.torque_nm)}.{key}"
    )
    if pump.timing:
        yield "Set the timing gears as their drawing says. Grease them, and fit a guard."
    is_printed = pump.is_printed(materials.housing)
    if body.ports.fitting and body.ports.fitting.kind == "barb":
        printed = f"Print each barb {WAY_UP['barb']}. " if is_printed else ""
        yield f"{printed}Bond the barbs into their sockets, and hold each hose with a clip."
    if hardware and hardware.face and hardware.face.motor_shaft:
        printed = f"Print the bracket {WAY_UP['bracket']}. " if is_printed else ""
        yield (
            f"{printed}Screw the bracket to the cover and to the motor, and join the two shafts "
            "with the coupling."
        )
    yield (
        "Turn it by hand through two whole turns, and prime it. "
        f"Drive it through a flexible coupling. It must turn {pump.rotation}, as seen from the "
        "shaft's end."
        + (" If it runs backwards, the pressure blows the seals out." if hardware else "")
    )
    if pry_slots(body):
        way = "lever the cover up in its two slots, a little at a time"
    else:
        way = "tap the cover with a soft hammer"
    yield (
        f"To open the pump, take the bolts out and {way}. "
        "Never push a blade between the sealing faces."
    )


def _marking(pump: Parts) -> str:
    """Return the step that marks the parts which look alike, or which go in more than one way."""
    marks = [
        "Mark the inlet IN, and the driver's end of the housing D. "
        "The driver's shaft goes in at that end."
    ]
    if pump.has_back_plate:
        marks.append(
            "Mark the same end of the back plate D. "
            "On the housing's edge, mark an arrow that points to the face A of its drawing. "
            "Put no mark on a sealing face."
        )
    if pump.rotor.twist:
        marks.append(
            "The two rotors differ in their hand. Mark the driver D, and keep each face up as it "
            "is drawn."
        )
    elif pump.rotor.imported:
        marks.append("Mark the face of each rotor that is drawn, and put it towards the cover.")
    if not pump.has_like_sides and not pump.rotor.twist:
        marks.append("The two rotors differ in their bores, so mark the driver D.")
    if pump.shafts and pump.driver.bearing.kind in ("bronze", "plastic", "plain"):
        marks.append("Keep each shaft in the bearings that were bored for it.")
    return " ".join(marks)


def _fixing(pump: Parts) -> str:
    return " ".join(
        side.fixing.assembly_step(pump.rotors_of(side)) for side in pump.unlike_sides if side.fixing
    )


def stacking_order(pump: Parts, stack: Stack) -> str:
    def order(side: str) -> str:
        if len(stack.parts) > 1:
            return ", ".join(slice_name(stack, layer.part)[-1] for layer in stack.layers[side])
        return ", ".join(f"{degrees(layer.turn):.0f}°" for layer in stack.layers[side])

    if len(stack.parts) > 1:
        way = "The slices are"
    else:
        way = "Seen from the cover, each slice's mark is turned anticlockwise by"
    return (
        "Bond the pins into the lowest slices. Then stack both rotors together, in mesh and "
        f"marked faces up, with a separator after each pair. {way}, from the floor up: "
        f"driver {order('driver')}; driven {order('driven')}."
    )
