"""What a survey assumed, and what it could not measure."""

from collections.abc import Iterator

from gearpump_cad.standards.notation import Mm
from gearpump_cad.survey.finding import listed
from gearpump_cad.survey.housing import Survey
from gearpump_cad.survey.placement import place_in_words


def notes_on_survey(found: Survey, *, has_duty: bool, is_rated: bool) -> Iterator[str]:
    voids = found.routes.voids
    yield from found.room.notes
    if spacers := found.clearances.spacers.allowed_for:
        yield f"The rotors are checked midway in the pocket, between {Mm(spacers)} of spacers."
    if found.inlet_is_guessed and not found.routes.has_no_ports:
        inlet = found.routes.sides[found.inlet_side]
        beside_mesh = (found.inlet_side * found.pump.pocket.cusp, found.room.distance / 2, 0)
        place = found.room.placement.in_model(
            inlet.mouths[0].place if inlet.mouths else beside_mesh
        )
        yield (
            "The model does not show which shaft drives, so the inlet is taken to be at "
            f"{place_in_words(place)}. If it is not, give a point in its mouth as --inlet X,Y,Z."
        )
    if found.turns_the_other_way:
        yield (
            f"With that inlet, the driver cannot turn {found.pump.rotation}, as seen from its "
            "shaft's end. Set housing.rotation to the other way."
        )
    if voids.is_cropped:
        yield (
            "The model is large, so only the part near the pocket was surveyed. "
            "A passage that leads further away is taken to reach the outside."
        )
    if not has_duty:
        yield "The design has no [operation], so there is no flow and no rating."
    if not is_rated:
        return
    if found.assumed:
        yield f"The model lacks these, so the design's are assumed: {listed(found.assumed)}."
    yield from _on_the_rating(found)
    yield f"A passage that is narrower than {Mm(2 * voids.grid.step):.1f} can be missed."


def _on_the_rating(found: Survey) -> Iterator[str]:
    pump = found.pump
    design = pump.design
    shell = pump.shell
    parts = {"the cover": shell.cover, "the floor": shell.floor, "the bolts": shell.joint}
    unmeasured = [name for name, part in parts.items() if not part]
    unmeasured += ["threads", "fittings", "seals"]
    if design.body.existing:
        unmeasured.append("the bearings' load")
    yield f"The rating leaves out what could not be measured: {listed(unmeasured)}."
    assumed = [f"a housing of {design.materials.housing}", "the design's tolerances"]
    if shell.joint:
        assumed.append(f"a bolt of grade {shell.joint.bolting.grade} in each hole")
    if not design.body.existing:
        assumed.append("the design's kind of bearing")
    yield f"It assumes {listed(assumed)}."
