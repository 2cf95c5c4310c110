"""The views and rows that the drawings of rotors and gears share."""

from math import degrees
from typing import NamedTuple

from gearpump_cad.analysis.checks import rounded_down
from gearpump_cad.analysis.mechanics.accuracy import (
    ACCURACY_GRADE,
    helix_tolerance,
    pitch_tolerance,
)
from gearpump_cad.analysis.workshop.inspection import Inspection
from gearpump_cad.export.dxf import extrusion_contours
from gearpump_cad.geometry.curve import join
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.geometry.forms import rectangle
from gearpump_cad.paper.drawings.sheet import Sheet, Stamp, room_over, toleranced
from gearpump_cad.paper.drawings.view import View
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.profiles.toothed import ToothedPart
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.notation import Size, is_inch
from gearpump_cad.standards.units import INCH

_UNDER_A_FLAT = complex(0.5, -(0.75**0.5))  # 60° below +X


class DrawnBore(NamedTuple):
    """How a toothed part is held, and the fit that its drawing asks for."""

    fixing: Fixing
    fit: str
    is_printed: bool = False  # then a keyway's sizes take the outline's tolerance


def toothed_sheet(
    title: str,
    stamp: Stamp,
    material: Material,
    rotor: Extrusion,
    limits: dict[str, float],
    notes: list[str],
    bore: DrawnBore | None,
    is_fitted: bool = False,
) -> Sheet:
    """Return the sheet without its table.

    The width of a part that `is_fitted` is given in the notes.
    """
    diameters = [
        (rotor.outline.root_radius, "(Ø<>)"),
        (rotor.outline.tip_radius, toleranced(limits["tip_diameter"], "Ø")),
    ]
    return round_part_sheet(
        title, stamp, material, rotor, limits, notes, bore, diameters, is_fitted
    )


def round_part_sheet(
    title: str,
    stamp: Stamp,
    material: Material,
    part: Extrusion,
    limits: dict[str, float],
    notes: list[str],
    bore: DrawnBore | None,
    diameters: list[tuple[float, str]],
    is_fitted: bool = False,
) -> Sheet:
    """Draw a flat part from the front and from the side.

    `diameters` holds radii, each with its dimension's text.
    """
    outside = part.outline.tip_radius
    width = part.width
    middle, room = room_over(notes)
    sheet = Sheet(
        title, stamp, material, min((room - 18) / (2 * outside), 195 / (2 * outside + width))
    )
    front = View(sheet, 38 + outside * sheet.scale + 1j * (middle + 6))
    side = View(sheet, front.on_paper(outside) + 22)

    for _, vertices in extrusion_contours(part):
        front.contour(vertices)
    has_teeth = isinstance(part, ToothedPart)
    circles = {abs(pin) for pin in part.pins}
    if has_teeth:
        circles |= {radius for radius, _ in diameters}
    for radius in {round(radius, 6) for radius in circles}:
        front.circle(0, 2 * radius, "CENTER")
    for direction in (1, 1j):
        front.line(-1.04 * outside * direction, 1.04 * outside * direction)
    side.contour(rectangle(-1j * outside, width + 1j * outside))
    side.line(-0.04 * outside, width + 0.04 * outside)
    width_text = "<> (see the notes)" if is_fitted else toleranced(limits["width"])
    side.dimension(1j * outside, width + 1j * outside, at=1j * outside, row=1, text=width_text)

    if bore and part.bore:
        diameters = [
            bore_dimensions(front, bore, outside, limits, is_slice=has_teeth and bool(part.pins)),
            *diameters,
        ]
        radius = bore.fixing.diameter / 2
        heights = join(part.bore).points.imag
        bottom, top = (round(float(height), 6) for height in (heights.min(), heights.max()))
        for height in {-radius if abs(bottom + radius) < 1e-3 else bottom, min(radius, top), top}:
            side.line(1j * height, width + 1j * height, "HIDDEN")
    for row, (radius, text) in enumerate(diameters, 1):
        front.dimension(-radius, radius, at=-1j * outside, row=-row, text=text)

    sheet.notes(notes)
    return sheet


def bore_dimensions(
    view: View, bore: DrawnBore, outside: float, limits: dict[str, float], is_slice: bool = False
) -> tuple[float, str]:
    """Flag the bore, and dimension its keyway or flat.

    Return its radius and its text, for the row of diameters.
    """
    # A hexagon has a flat on this side too, so the flag stands on every kind of bore.
    view.datum("A", bore.fixing.diameter / 2 * _UNDER_A_FLAT, toward=_UNDER_A_FLAT)
    for size in bore.fixing.dimensions(is_slice):
        edge, row = (1j * outside, 1) if size.is_level else (-outside, -1)
        text = toleranced(2 * limits["profile"]) if bore.is_printed else size.text
        view.dimension(size.start, size.end, at=edge, row=row, text=text)
    return bore.fixing.diameter / 2, f"{bore.fixing.size_words('<>')} {bore.fit}"


def involute_rows(rotor: ToothedPart) -> list[tuple[str, str]]:
    assert rotor.involute
    gear = rotor.involute.gear
    return [
        pitch_row(gear.module, ".6g"),
        ("Pressure angle", f"{degrees(gear.pressure_angle):g}°"),
        ("Profile shift", f"{gear.shift:.4g}"),
        ("Root", "radial, as form-cut" if rotor.involute.is_form_cut else "as a rack generates it"),
        ("Extra thinning", f"{Size(gear.thinning)}"),
        ("Reference diameter", f"{Size(2 * gear.reference_radius):.3f}"),
        ("Base diameter", f"{Size(2 * gear.base_radius):.3f}"),
    ]


def pitch_row(module: float, spec: str = "g", section: str = "Normal") -> tuple[str, str]:
    if is_inch():
        return f"{section} diametral pitch", f"{INCH / module:.6g}"
    return f"{section} module", format(module, spec)


def accuracy_rows(gear: InvoluteGear, width: float) -> list[tuple[str, str]]:
    """Return the rows that state the errors of manufacture which the rating of the teeth
    assumes.
    """
    return [
        ("Accuracy", f"ISO 1328-1:1995, grade {ACCURACY_GRADE}"),
        ("Helix slope", f"±{Size(rounded_down(helix_tolerance(gear, width), 3))} over the width"),
        ("Single pitch", f"±{Size(rounded_down(pitch_tolerance(gear), 3))}"),
    ]


def hardening_rows(material: Material, module: float) -> list[tuple[str, str]]:
    if not material.is_case_hardened:
        return []
    # This is the usual rule, unconfirmed. A thinner case can be crushed, and a thicker one makes
    # the tips brittle.
    return [
        (
            "Case depth",
            f"{Size(0.15 * module):.2f} to {Size(0.25 * module):.2f} after finishing",
        )
    ]


def inspection_rows(
    rotor: ToothedPart, sizes: Inspection, profile_tolerance: float
) -> list[tuple[str, str]]:
    gauge = "balls" if rotor.twist else "pins"
    rows = [("INSPECTION", "")]
    if sizes.span:
        rows.append(
            (
                f"Span over {sizes.span_teeth} teeth",
                f"{Size(sizes.span):.3f} ±{Size(2 * profile_tolerance)}",
            )
        )
    rows.append(
        (
            f"Over Ø{Size(sizes.pin_diameter)} {gauge}",
            f"{Size(sizes.over_pins):.3f} ±{Size(sizes.over_pins_tolerance):.3f}",
        )
    )
    return [*rows, (f"Place the {gauge}", f"{rotor.outline.teeth // 2} teeth apart")]
