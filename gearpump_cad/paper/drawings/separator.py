"""The drawing of a stack's separator."""

from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.workshop.assembling import stacking_order
from gearpump_cad.export.dxf import plate_contours
from gearpump_cad.paper.drawings.sheet import Sheet, room_over, stamp_of, toleranced
from gearpump_cad.paper.drawings.view import View
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.item import separator_grade
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.stack import Stack
from gearpump_cad.standards.notation import Roughness, Size


def separator_sheet(pump: Parts, report: Report, stack: Stack) -> Sheet:
    plate = stack.separator
    limits = report.tolerances.tolerances_mm
    radius = plate.radius
    distance = plate.center_distance
    notes = [
        "Take the outline from separator.dxf. It must drop into the pocket under its own weight.",
        "Grind or lap both faces, and remove every burr, because they run against the slices.",
        stacking_order(pump, stack),
    ]
    middle, room = room_over(notes)
    sheet = Sheet(
        f"Separator: make {len(pump.sections) - 1}",
        stamp_of(report),
        ", ".join(separator_grade(pump.design.materials.of_separators)),
        room / (2 * radius + distance),
    )
    plan = View(sheet, 130 + 1j * (middle - distance / 2 * sheet.scale))
    for _, contour in plate_contours(plate.form):
        plan.contour(contour)
    plan.line(-1.04j * radius, 1j * (distance + 1.04 * radius))
    for axis in pump.body.axes:
        plan.line(axis - 1.04 * radius, axis + 1.04 * radius)
    plan.dimension(
        -plate.hole_radius, plate.hole_radius, at=-1j * radius, row=-1, text=toleranced(0.05, "Ø")
    )
    plan.dimension(
        -radius, radius, at=-1j * radius, row=-2, text=toleranced(2 * limits["profile"], "Ø")
    )
    plan.dimension(-radius, -radius + 1j * distance, at=-radius, row=-1)
    web = plate.window_x + 0.5j * distance
    plan.dimension(-web.conjugate(), web, at=1j * (distance + radius), row=1, text=toleranced(0.02))
    sheet.table(
        [
            ("Thickness", f"{Size(plate.thickness)} ±{Size(limits['width'])}"),
            (
                "Faces",
                f"flat and parallel within {Size(end_limits(limits).rotor_faces)}, "
                f"{Roughness(0.4)}",
            ),
            ("Outline", f"±{Size(limits['profile'])}"),
            (
                "Windows",
                f"{Size(plate.window_height):.2f} high, corners R{Size(plate.window_corner):.2f}",
            ),
        ]
    )
    sheet.notes(notes)
    return sheet
