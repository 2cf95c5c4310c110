"""The drawing of each plate of the body."""

from collections.abc import Iterator

from gearpump_cad.analysis.report import Report
from gearpump_cad.geometry.forms import extent
from gearpump_cad.paper.drawings import plate_rows
from gearpump_cad.paper.drawings.plate_views import PlateViews
from gearpump_cad.paper.drawings.process import Process
from gearpump_cad.paper.drawings.sheet import Sheet, room_over, stamp_of, toleranced
from gearpump_cad.paper.drawings.view import View
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.features import BearingSeat, ORingGroove, PocketCut, Port
from gearpump_cad.pump.fixings.fixing import Rows
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.plates import Plate
from gearpump_cad.standards.notation import Size


def plate_sheet(pump: Parts, report: Report, plate: Plate) -> Sheet:
    body = pump.body
    pocket = pump.pocket
    limits = report.tolerances.tolerances_mm
    process = Process(pump.is_printed(pump.design.materials.housing))
    notes = list(_notes(pump, plate, limits, process))
    sheet, plan, side = _sheet(pump, report, plate, notes, _rows(pump, plate, limits, process))
    if plate.has(PocketCut):
        top = 1j * (pocket.center_distance + body.half_length)
        pocket_end = 1j * (pocket.center_distance + pocket.radius)
        bore = toleranced(limits["bore_diameter"], "Ø")
        depth = toleranced(limits["depth"])
        plan.dimension(-pocket.radius, pocket.radius, at=-1j * body.half_length, row=-1, text=bore)
        side.dimension(top, pocket.depth + pocket_end, at=top, row=1, text=depth)
    if plate.has(ORingGroove):
        outer = body.o_ring.radius + body.o_ring.groove_width / 2
        plan.dimension(-outer, outer, at=1j * extent(plate.form)[0][1], row=-1)
    return sheet


def _notes(pump: Parts, plate: Plate, limits: dict[str, float], process: Process) -> Iterator[str]:
    body = pump.body
    is_cover = plate.looks < 0
    face = "top face" if plate.has(PocketCut) else "sealing face"
    if is_cover:
        yield "The plan is seen from the sealing face, so its X is opposite to the housing's."
    else:
        yield (
            "The plan is seen from the cover. The driver is the lower rotor, and it turns "
            f"{pump.rotation}. The inlet is on the {'left' if pump.hand > 0 else 'right'}."
        )
    yield (
        f"Sizes without a tolerance are ±{Size(0.1)}. X and Y are measured from the driver's axis, "
        f"along the arrows. Datum A is the {face}, and B is the driver's bore."
    )
    if plate.has(BearingSeat):
        yield from plate_rows.bearing_notes(body, pump.design.materials)
    if not plate.has(PocketCut):
        others = "the housing's" if is_cover else "the housing's and with the cover's"
        yield (
            f"On its dowels, the {plate.words}'s bores must line up with {others} within "
            f"{Size(limits['cover_offset'])}."
        )
    if process.is_printed:
        printed = "two faces" if plate.has(PocketCut) and pump.has_back_plate else face
        yield from plate_rows.printing_notes(plate.name, printed)
    elif plate.has(PocketCut):
        bores = "" if pump.has_back_plate else "shaft bores, "
        yield (
            f"Finish the pocket, {bores}dowel holes and top face in one set-up. "
            "Do not chamfer the pocket."
        )
    if plate.has(Port):
        yield (
            "Mark the inlet IN."
            if body.hardware
            else "The ports' threads are not drawn. Add those that you need."
        )
    if is_cover and not body.hardware:
        yield "No shaft seal is drawn. Add a recess for yours, and a drain to the inlet side."


def _rows(pump: Parts, plate: Plate, limits: dict[str, float], process: Process) -> Rows:
    body = pump.body
    ends = end_limits(limits)
    lapped = process.finish(0.8)
    if plate.has(PocketCut):
        faces, within = ("Top face and floor", ends.floor)
        if pump.has_back_plate:
            faces, within = ("Both faces", ends.middle_plate)
        square = f"square to A within {Size(limits['bore_diameter'] / 2)}{process.finish(1.6)}"
        rows = [
            (faces, f"flat and parallel within {Size(within)}{lapped}"),
            ("Pocket's walls", square),
        ]
    else:
        rows = [("Sealing face", f"flat within {Size(ends.cover_face)}{lapped}")]
        rows += plate_rows.o_ring_rows(body, process)
    rows += plate_rows.port_rows(body, plate, process)
    if plate.looks < 0:
        rows += plate_rows.cover_bore_rows(pump, process)
    elif plate.has(BearingSeat):
        rows += plate_rows.floor_bore_rows(body, limits, process)
        if plate.has(PocketCut):
            rows.append(("", f"centred in the pocket within {Size(limits['center_distance'] / 2)}"))
    if plate.looks < 0 or plate is pump.floor_part:
        rows += plate_rows.groove_rows(body, plate, process)
        rows += plate_rows.drain_rows(body, plate, process)
    return rows + plate_rows.hole_rows(body, plate, limits, process)


def _sheet(
    pump: Parts, report: Report, plate: Plate, notes: list[str], rows: Rows
) -> tuple[Sheet, View, View]:
    """Return the sheet with its plan and with the section through both shafts."""
    body = pump.body
    distance = pump.pocket.center_distance
    (_, low, bottom), (half, high, top) = (corner.tolist() for corner in extent(plate.form))
    height = top - bottom
    (middle, room) = room_over(notes)
    largest_scale = min(room / (high - low), 178 / (2 * half + height))
    title = plate.words.capitalize()
    sheet = Sheet(title, stamp_of(report), pump.design.materials.of_housing, largest_scale)
    sheet.notes(notes)
    sheet.table(rows, is_tight=True)
    plan = View(sheet, 46 + half * sheet.scale + 1j * (middle - (low + high) / 2 * sheet.scale))
    side = View(sheet, plan.on_paper(half) + 32)

    side.datum("A", 1j * (low + 0.12 * body.wall), toward=-1)
    bore = next((found.seat for found in plate.all(BearingSeat)), None)
    slant = complex(-1, -1) / 2**0.5
    plan.datum("B", slant * (bore.diameter / 2 if bore else body.pocket.radius), toward=slant)
    views = PlateViews(body, plate)
    views.draw_plan(plan, has_detail=views.draw_extra_views(sheet, plan))
    views.draw_shaft_section(side)
    plan.line(1j * (low - 0.04 * half), 1j * high)
    plan.arrow(1j * high, 1j, "Y", length=8)
    plan.arrow(1.04 * half, 1, "X")
    for axis in body.axes:
        plan.line(axis - 1.04 * half, axis + 1.04 * half)
        side.line(axis - 0.04 * half, axis + height + 0.04 * half)

    limit = report.tolerances.tolerances_mm["center_distance"]
    corner = complex(-body.half_width, -body.half_length)
    far = corner.real + 1j * (distance + body.half_length)
    plan.dimension(
        corner.real, corner.real + 1j * distance, at=-half, row=-1, text=toleranced(limit)
    )
    plan.dimension(corner, corner.real, at=-half, row=-1)
    plan.dimension(corner, far, at=-half, row=-2)
    plan.dimension(corner, corner + 2 * body.half_width, at=1j * low, row=-2)
    plan.dimension(far, 1j * far.imag, at=1j * high, row=1)
    side.dimension(1j * corner.imag, height + 1j * corner.imag, at=1j * low, row=-1)
    return sheet, plan, side
