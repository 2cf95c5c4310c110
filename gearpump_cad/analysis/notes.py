"""What a report's figures assume and leave out."""

from collections.abc import Iterator

from gearpump_cad.analysis.calibrated import calibration_words
from gearpump_cad.analysis.rating import Rating
from gearpump_cad.analysis.trapping import needed_grooves
from gearpump_cad.analysis.workshop.assembling import timing_instruction
from gearpump_cad.pump.flow import RIPPLE_NOTE
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.fluids import FLUIDS


def notes_on(pump: Parts, running: Running | None, rating: Rating | None) -> Iterator[str]:
    design = pump.design
    rotor = pump.rotor
    if rotor.imported:
        yield from rotor.imported.notes
    yield (
        "Displacement and ripple are kinematic. gearpump simulate adds leakage, compressibility "
        "and cavitation."
    )
    yield RIPPLE_NOTE
    if design.body.existing:
        yield (
            "The body is your own, so its strength, bearings, seals and drains are neither "
            "checked nor rated."
        )
    elif not running:
        yield (
            "Without [operation], no part's strength is checked and the pump has no pressure "
            "rating."
        )
    if not (design.hardware or design.body.existing):
        yield (
            "Without [hardware], the model has no shaft seal, bushes, drains, port threads or "
            "mount."
        )
    if not (rating and rating.shut_off_bar):
        yield "A gear pump needs a relief valve. The model has none, and no chamfers."
    yield from _on_fluid_and_materials(pump)
    if not design.housing:
        yield "No housing was given, so one is derived from the rotors with usual clearances."
    if not rotor.spec.bore_diameter:
        yield "The rotors have no bore_diameter, so there are no shafts or shaft bores."
    elif not (rotor.spec.fixing_name or running):
        yield (
            "The rotors have no keyway or other fixing. "
            "How they are fixed to their shafts is not checked."
        )
    if design.idler:
        yield _on_the_idler(pump)
    if pump.driver.rotor.has_own_shaft:
        yield _on_one_piece(pump)
    if rotor.has_open_mesh and not pump.pocket.relief_grooves:
        yield "Without relief grooves, fluid is trapped and squeezed between the teeth."
    elif design.body.existing and pump.body.cover_grooves and not running:
        yield f"The teeth trap fluid between them. {needed_grooves(pump)}"
    if pump.stack:
        yield (
            "No stack has been built. Its parts are taken to float, and to share the end "
            "clearance evenly."
        )
    if pump.timing:
        yield timing_instruction(pump, pump.timing)
    if running and running.calibration:
        yield f"{calibration_words(running)} That changes no part, and never raises the rating."
    if running:
        yield (
            "The operating point is an estimate from gap flows and nominal stresses, without wear, "
            "heating or side loads from the drive. Confirm it by test."
        )


def _on_fluid_and_materials(pump: Parts) -> Iterator[str]:
    design = pump.design
    duty = design.operation
    if duty and duty.oil:
        yield (
            f"The figures of {duty.oil} are typical ones, and its thinning under shear is left "
            "out. For your own oil, give viscosity_points."
        )
    if duty and duty.fluid not in (None, *FLUIDS):
        yield (
            f"What the design does not state of the {duty.fluid} is taken from {duty.kind}, and "
            "so is how well it lubricates. operation.behaves_like changes that."
        )
    for own in design.materials.own:
        yield (
            f"The limits of {own.name} that you do not state are those of {own.like}, or less if "
            "it is weaker. They are not raised for a greater strength."
        )
    if pump.body.hardware and pump.driver.bearing.kind == "plastic":
        yield "The plastic bushes' creep is left out, and so is any swelling in the fluid."


def _on_the_idler(pump: Parts) -> str:
    if pump.body.hardware:
        return (
            "Fluid reaches the idler's bore from the inlet, along a groove in the floor and the "
            "flat on its axle."
        )
    if pump.design.body.existing:
        flat = "File a shallow flat along the axle's inlet side"
    else:
        flat = "Its axle has a flat"
    return (
        "The idler's bore gets only the fluid that leaks across its faces. "
        f"{flat}, which spreads that along the bore. Oil it well before the first run."
    )


def _on_one_piece(pump: Parts) -> str:
    made_of = (
        "The gears are one piece with their shafts, so the shafts are of "
        f"{pump.design.materials.rotor} too."
    )
    if pump.design.body.existing:
        return (
            f"{made_of} The journals' lengths and the drive end are assumed, so copy them from "
            "the old gears."
        )
    return made_of
