"""Do the rotors go into the room that a model leaves for them, and turn in it?"""

from collections.abc import Iterator
from dataclasses import dataclass

import cadquery as cq

from gearpump_cad.analysis.advice import following, tried, untried
from gearpump_cad.analysis.checks import Check, Mend, Objection, Rule, severity
from gearpump_cad.analysis.hydraulics.sealing import mesh_seal_check
from gearpump_cad.analysis.mechanics.clearance import (
    end_clearance_check,
    interference_check,
    tip_clearance_check,
)
from gearpump_cad.analysis.mechanics.drive import contact_ratio_check
from gearpump_cad.analysis.report import checks_of
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.forms import Form, cylinder, ring
from gearpump_cad.profiles.rotor import RotorGeometry
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.items import separator_item
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.clearances import usual_tip_clearance
from gearpump_cad.standards.notation import Mm, Mm3
from gearpump_cad.survey.overlap.exact import ExactModel
from gearpump_cad.survey.overlap.faceted import FacetedModel
from gearpump_cad.survey.placement import Placement, Point, place_in_words
from gearpump_cad.survey.room import Room
from gearpump_cad.survey.spacers import Spacers

FACETS = Rule("facets", "the model's facets", Mend.NOTHING)
SEPARATOR_FIT = Rule("separator_fit", "the fit of the separators", Mend.BODY)
HOUSING_INTERFERENCE = Rule(
    "housing_interference", "the rotors' overlap with the housing", Mend.BODY
)


@dataclass(frozen=True)
class Interference:
    """Housing material in the way of a turning rotor. `place` is the middle of it."""

    rotor: str
    volume_mm3: float
    place: Point
    solid: cq.Solid


@dataclass(frozen=True)
class Clearances:
    """What was measured round the rotors. Each pair has the first axis's figure first."""

    radii: tuple[float, float]  # of the nearest material beside the teeth
    tip_places: tuple[Point, Point]
    depths: tuple[float, float]  # with any gasket, and without the spacers
    spacers: Spacers
    interferences: tuple[Interference, ...]

    @property
    def spacers_in_pocket(self) -> float:
        spacers = self.spacers
        return round(spacers.modelled + spacers.allowed_for, 3) if spacers.stated else 0.0


def clearances_in(room: Room, made: Parts) -> Clearances:
    rotor = made.rotor
    model = (ExactModel if room.is_exact else FacetedModel)(room.bodies, room.sag)
    spacers = Spacers.found(made.pocket.spacers, room.empty.depth, room.ends[0].depth, rotor.width)
    depths = [ends.depth + (made.pocket.gasket if ends.is_open else 0) for ends in room.ends]
    placements = (room.placement, room.placement.on_the_other_axis(room.distance))
    frames = [
        placement.raised(ends.low + max((depth - rotor.width) / 2, 0))
        for placement, ends, depth in zip(placements, room.ends, depths, strict=True)
    ]
    first, second = (_beside_the_tips(model, rotor, frame) for frame in frames)
    return Clearances(
        radii=(first[0], second[0]),
        tip_places=(first[1], second[1]),
        depths=(depths[0] - spacers.allowed_for, depths[1] - spacers.allowed_for),
        spacers=spacers,
        interferences=tuple(_interferences(model, made, frames)),
    )


def _beside_the_tips(
    model: ExactModel | FacetedModel, rotor: RotorGeometry, frame: Placement
) -> tuple[float, Point]:
    """Return the radius and the place of the nearest material beside the teeth."""
    outline = rotor.outline
    # A fillet or pip at an end is interference, but says nothing about the size of the bore.
    for inset in (10 * TOUCHING, 0.15 * rotor.width):
        height = rotor.width - 2 * inset
        found = model.nearest(
            frame.raised(inset), outline.root_radius, 1.5 * outline.tip_radius, height
        )
        if found is None:
            raise DesignError(
                "axes: there is no housing round these axes. Check their places and the units."
            )
        radius, place = found
        if radius > outline.tip_radius:
            break
    return radius, place


def _interferences(
    model: ExactModel | FacetedModel, pump: Parts, frames: list[Placement]
) -> Iterator[Interference]:
    width = pump.rotor.width
    tip = 2 * pump.rotor.outline.tip_radius
    probes = []
    for (side, fixing), frame in zip(pump.fixings.items(), frames, strict=True):
        # A turning rotor sweeps a whole ring, whatever its teeth.
        whole = Form((cylinder(0, tip, 0, width),))
        probes.append((side, frame, ring(fixing.diameter, tip, 0, width) if fixing else whole))
    if pump.stack:
        probes += [
            ("separator", frames[0].raised(plate.lift), pump.stack.separator.form)
            for plate in separator_item(pump, pump.stack).pieces
        ]
    for name, frame, form in probes:
        for solid in model.within(frame, form):
            yield Interference(name, solid.Volume(), solid.Center().toTuple(), solid)


def clearance_checks_in(room: Room, found: Clearances, made: Parts) -> tuple[Check, ...]:
    rotor = made.rotor
    tip = rotor.outline.tip_radius
    pump = Parts(made.design, rotor.running_at(room.distance))
    at_the_tips = (
        tip_clearance_check(radius - tip, 2 * radius, f" at {place_in_words(place)}")
        for radius, place in sorted(zip(found.radii, found.tip_places, strict=True))
    )
    at_the_ends = (
        end_clearance_check(
            depth - rotor.width,
            depth,
            spacers=found.spacers_in_pocket,
            existing=made.design.body.existing,
        )
        for depth in sorted(found.depths)
    )
    checks = [min(at_the_tips, key=severity), min(at_the_ends, key=severity)]
    if found.spacers.stated:
        checks.append(found.spacers.check())
    checks.append(interference_check(pump))
    if rotor.has_open_mesh:
        checks.append(contact_ratio_check(pump.rotor))
    checks.append(mesh_seal_check(pump))
    if made.stack:
        checks.append(separator_fit_check(max(found.radii) - made.stack.separator.radius, tip))
    if room.sag and not room.is_exact:
        checks.append(facets_check(room.sag, min(found.radii) - tip))
    checks.append(housing_interference_check(found.interferences))
    return _with_advice_tried(checks, pump, found)


def _with_advice_tried(checks: list[Check], pump: Parts, found: Clearances) -> tuple[Check, ...]:
    """Try the checks' advice in a plain pocket of the measured sizes, if those sizes make a valid
    one.
    """
    if not any(isinstance(check, Objection) for check in checks):
        return tuple(checks)
    design = pump.design
    housing = design.housing
    sizes = {
        "center_distance": round(pump.pocket.center_distance, 6),
        "bore_diameter": 2 * min(found.radii),
        "depth": min(found.depths) + found.spacers_in_pocket,
        "spacers": found.spacers_in_pocket or None,
        "gasket": 0,
    }
    made_for = design.rotor.center_distance or (housing.axis_distance if housing else None)
    try:
        measured = following(design, {"housing": sizes, "rotor": {"center_distance": made_for}})
        return tried(checks, measured, checks_of, earlier=checks_of(measured))
    except DesignError:
        return untried(checks)


def facets_check(error: float, gap: float) -> Check:
    return FACETS.judge(
        error,
        "mm",
        "The bores are measured through their facets' corners. "
        f"The facets lie up to {Mm(error):.3f} further in.",
        warn=error >= gap > 0,
        warn_advice="Made just as this file has it, the housing would touch the tips. "
        "Export it more finely.",
    )


def separator_fit_check(gap: float, tip_radius: float) -> Check:
    """Judge the radial gap round the separators.

    The warning at twice the usual tip clearance is this package's own.
    """
    remedy = "Put this housing's sizes in [housing]."
    return SEPARATOR_FIT.judge(
        gap,
        "mm",
        f"The separators clear the bores by {Mm(gap):z.3f}.",
        fail=gap <= 0,
        fail_advice=f"They would not go in. {remedy}",
        warn=gap > 2 * usual_tip_clearance(2 * tip_radius),
        warn_advice=f"Slice would leak to slice round their edges. {remedy}",
    )


def housing_interference_check(found: tuple[Interference, ...]) -> Check:
    if not found:
        return HOUSING_INTERFERENCE.judge(0, "mm³", "The turning rotors touch nothing.")
    worst = max(found, key=lambda overlap: overlap.volume_mm3)
    part = worst.rotor if worst.rotor == "separator" else f"{worst.rotor} rotor"
    return HOUSING_INTERFERENCE.judge(
        sum(overlap.volume_mm3 for overlap in found),
        "mm³",
        f"The {part} runs into {Mm3(worst.volume_mm3):.3g} of housing about "
        f"{place_in_words(worst.place)}.",
        fail=True,
        fail_advice="Remove that material, or make the rotors smaller.",
    )
