"""The drawings of rotors and timing gears."""

from collections.abc import Iterator
from math import degrees, pi

from gearpump_cad.analysis.mechanics.clearance import snapped
from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.workshop.assembling import (
    old_axle_instructions,
    stacking_order,
    timing_instruction,
    width_instruction,
)
from gearpump_cad.analysis.workshop.inspection import inspection
from gearpump_cad.analysis.workshop.printing import printing_note
from gearpump_cad.paper.drawings.sheet import Sheet, stamp_of
from gearpump_cad.paper.drawings.toothed import (
    DrawnBore,
    accuracy_rows,
    hardening_rows,
    inspection_rows,
    involute_rows,
    toothed_sheet,
)
from gearpump_cad.profiles.toothed import ToothedPart
from gearpump_cad.pump.drive import drives_itself
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.gap import gap_between
from gearpump_cad.pump.items import slice_name
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.sides import Side
from gearpump_cad.pump.timing import GEAR_FIT, Timing
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.notation import Nominal, Roughness, Size


def rotor_sheet(pump: Parts, report: Report, side: Side | None = None) -> Sheet:
    """Draw the rotor of one side, which is the driver's unless it is given."""
    side = side or pump.driver
    if stack := pump.stack:
        if len(stack.parts) == 1:
            title = f"Slice: make {2 * len(pump.sections)}"
        else:
            title = "Slices: make 2 of each"
    elif pump.has_like_sides:
        if pump.rotor.twist or side.rotor.has_own_shaft:
            title = "Rotor: 1 driver, 1 driven"
        else:
            title = "Rotor: make 2"
    else:
        title = f"{side.name.capitalize()} rotor: make 1"
    is_printed = pump.is_printed(pump.design.materials.rotor)
    if side.fixing and side.hub_fit:
        bore = DrawnBore(side.fixing, side.hub_fit.words(side.fixing.diameter), is_printed)
    else:
        bore = None
    limits = report.tolerances.tolerances_mm
    notes = list(_rotor_notes(pump, report, side))
    material = pump.design.materials.of_rotors
    sheet = toothed_sheet(
        title, stamp_of(report), material, side.rotor, limits, notes, bore, is_fitted=True
    )
    sheet.table(
        [
            *_heading(pump.rotor.spec.profile, pump.rotor),
            *_running_rows(
                pump, report, pump.rotor, report.clearance.flank_mm, has_bore=bool(side.rotor.bore)
            ),
            *_quality_rows(pump, report, pump.rotor, pump.sections[0].height),
            *_twist_rows(pump.rotor),
            *(bore.fixing.rotor_rows() if bore else []),
            *_stack_data(pump, report),
            *inspection_rows(pump.rotor, report.inspection, limits["profile"]),
        ]
    )
    return sheet


def timing_gear_sheet(pump: Parts, report: Report, timing: Timing) -> Sheet:
    notes = [
        "The driver's gear is drawn, seen from outside the cover. Mark the outer face of each."
    ]
    if timing.is_keyed:
        way = "anticlockwise" if timing.driven_keyway_angle > 0 else "clockwise"
        angle = abs(timing.figures.driven_keyway_angle)
        notes.append(
            f"On the driven gear, the keyway lies {angle:.3f}° {way} from the middle of that tooth."
        )
    notes += [
        "Take the outlines from driver_timing_gear.dxf and driven_timing_gear.dxf.",
        timing_instruction(pump, timing),
    ]
    gear = timing.gear
    limits = report.tolerances.tolerances_mm
    bore = DrawnBore(timing.fixing, GEAR_FIT.words(timing.fixing.diameter))
    title = "Timing gear: 1 driver, 1 driven"
    least_gap = snapped(gap_between(gear.outline, gear.center_distance, 0.0).least)
    sheet = toothed_sheet(
        title, stamp_of(report), pump.design.materials.of_rotors, gear, limits, notes, bore
    )
    sheet.table(
        [
            *_heading("involute", gear),
            *_running_rows(pump, report, gear, least_gap, has_bore=True),
            *_quality_rows(pump, report, gear, gear.width),
            *timing.fixing.rotor_rows(),
            *inspection_rows(
                gear, inspection(gear, limits["profile"], pump.shop), limits["profile"]
            ),
        ]
    )
    return sheet


def _heading(profile: str, gear: ToothedPart) -> Rows:
    rows = [("GEAR DATA", ""), ("Profile", profile), ("Teeth", str(gear.outline.teeth))]
    if gear.involute and gear.mesh:
        involute = gear.involute.gear
        backlash = involute.backlash(gear.center_distance) * involute.base_helix_cosine
        rows += [
            *involute_rows(gear),
            ("Contact ratio", f"{gear.mesh.contact_ratio:.3f}"),
            ("Normal backlash", f"{Size(backlash):z.3f}"),
        ]
    return rows


def _running_rows(
    pump: Parts, report: Report, gear: ToothedPart, least_gap: float, has_bore: bool
) -> Rows:
    limits = report.tolerances.tolerances_mm
    datum = "bore" if has_bore else "journals"
    is_printed = pump.is_printed(pump.design.materials.rotor)
    return [
        ("Centre distance", f"{Size(gear.center_distance):.3f}"),
        ("Least flank gap", f"{Size(least_gap):.3f}"),
        ("Profile tolerance", f"±{Size(limits['profile'])}, normal to the flank"),
        ("Runout of the outline", f"{Size(limits['runout'])} in all, to the {datum} (datum A)"),
        (
            "Finish",
            "as printed"
            if is_printed
            else f"flanks and tips {Roughness(0.8)}, faces {Roughness(0.4)}",
        ),
    ]


def _quality_rows(pump: Parts, report: Report, gear: ToothedPart, width: float) -> Rows:
    """Return the accuracy and the hardening that the rating of the teeth assumes."""
    material = pump.design.materials.of_rotors
    rows = hardening_rows(material, gear.center_distance / gear.outline.teeth)
    if gear.involute and report.rating and not material.is_plastic:
        return accuracy_rows(gear.involute.gear, width) + rows
    return rows


def _twist_rows(rotor: ToothedPart) -> Rows:
    if not (twist := rotor.twist):
        return []
    radius = rotor.involute.gear.reference_radius if rotor.involute else rotor.center_distance / 2
    hands = ("right", "left") if twist.angle > 0 else ("left", "right")
    return [
        (
            "Helix angle",
            f"{abs(degrees(twist.helix_angle(radius))):.3f}° at Ø{Size(2 * radius):.3f}",
        ),
        (
            "Lead",
            f"{Size(abs(2 * pi / twist.rate)):.3f}"
            + (", reversed at mid-width" if twist.herringbone else ""),
        ),
        ("Hand, at z = 0", f"driver {hands[0]}, driven {hands[1]}"),
    ]


def _stack_data(pump: Parts, report: Report) -> Iterator[tuple[str, str]]:
    if not (stack := pump.stack):
        return
    place = report.tolerances.tolerances_mm["runout"]
    yield "STACK", ""
    yield (
        "Slices on each rotor",
        f"{len(pump.sections)}, {Size(pump.rotor.width)} wide with the separators",
    )
    yield (
        "Pin holes",
        f"{len(stack.pins)} × Ø{Nominal(stack.pin_diameter)} "
        f"{fit_words('H7', stack.pin_diameter)}, evenly on Ø{Size(2 * abs(stack.pins[0]))}",
    )
    yield "", f"within {Size(place)} of their places to the outline"
    for part in stack.parts[1:]:
        yield (
            slice_name(stack, part).capitalize(),
            f"all holes turned {-degrees(part.bore_angles[0]):.3f}° clockwise",
        )


def _rotor_notes(pump: Parts, report: Report, side: Side) -> Iterator[str]:
    rotor = pump.rotor
    cutter = report.machining.max_cutter_diameter_mm
    fixing = side.fixing
    if pump.design.timing_gears:
        yield "These rotors NEED THEIR TIMING GEARS, set as on the gears' drawing."
    elif not drives_itself(rotor):
        yield (
            "These rotors cannot turn each other: they NEED TIMING GEARS, and this design has none."
        )
    if rotor.twist:
        yield (
            "The outline is the section at z = 0, seen from +Z. "
            "Take the flanks from driver.step and driven.step."
        )
    if is_printed := pump.is_printed(pump.design.materials.rotor):
        yield (
            f"{printing_note(side.name)} Put the seam on a tooth's root, and file off the first "
            "layer's lip."
        )
        yield (
            "The clearance is already in the STL file. Check the span and the tips, and correct "
            "the slicer to suit."
        )
    elif cutter:
        if pump.stack:
            source = "the slice's own DXF or STEP"
        else:
            source = f"{side.name}.dxf or {side.name}.step"
        yield f"Take the outline from {source}. Finish with a cutter of Ø{Size(cutter)} or less."
        chosen = report.machining.cutter_diameter_mm or 0
        if chosen > cutter and report.check("cutter").status == "pass":
            left = report.machining.material_left_mm or 0
            yield (
                f"A cutter of Ø{Nominal(chosen)} will do too. It leaves {Size(left):.3f} in the "
                "roots."
            )
    if not is_printed:
        yield "The clearance is already in the outline: cut to it, with no further allowance."
    if fixing and side.hub_fit:
        by_hand = (
            "Change the slicer's hole size until the rotor slides on its shaft with no more play "
            "than is drawn."
        )
        yield by_hand if is_printed else fixing.fit_note(side.hub_fit)
    if stack := pump.stack:
        drawn = "" if len(stack.parts) == 1 else "Slice A is drawn. "
        when = "in the same clamping as the outline"
        if pump.design.materials.of_rotors.is_case_hardened:
            when = "before hardening, and dial them in to finish the outline"
        yield f"{drawn}Ream the pin holes {when}. Mark the face and the tooth that are up."
        yield stacking_order(pump, stack)
    if rotor.outline.teeth % 2:
        yield (
            "With an odd number of teeth, calipers read under the tip diameter. "
            "Measure from the axis."
        )
    if fixing:
        yield from fixing.rotor_notes(bool(rotor.twist), bool(pump.stack))
    yield width_instruction(pump)
    if side.bearing.is_on_axle:
        yield from old_axle_instructions(pump)
    yield (
        "The faces must be flat, parallel and square to the axis within "
        f"{Size(end_limits(pump.fits.sizes).rotor_faces)} in all. "
        "Deburr the edges, but do not chamfer them, because they seal."
    )
