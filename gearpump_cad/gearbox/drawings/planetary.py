"""The drawings of a planetary stage's ring, its plates and its assembly."""

from collections.abc import Sequence
from math import degrees

import numpy as np

from gearpump_cad.export.dxf import extrusion_contours
from gearpump_cad.gearbox.drawings.heading import (
    LAST_NOTE,
    Heading,
    centre_tolerance,
    hub_notes,
    hub_rows,
    mesh_rows,
)
from gearpump_cad.gearbox.gears import PlainPart
from gearpump_cad.gearbox.layout import BETWEEN_STAGES
from gearpump_cad.gearbox.planetary.pins import END_GAP
from gearpump_cad.gearbox.planetary.stage import PlanetaryStage, RingGear
from gearpump_cad.gearbox.profiles.ring import between_pins
from gearpump_cad.gearbox.stage import Stage
from gearpump_cad.geometry.extrusion import Extrusion, as_round
from gearpump_cad.geometry.forms import Form
from gearpump_cad.paper.cross_sections import section_of
from gearpump_cad.paper.drawings.sheet import Sheet, room_over
from gearpump_cad.paper.drawings.toothed import DrawnBore, pitch_row, round_part_sheet
from gearpump_cad.paper.drawings.view import View
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.item import Piece
from gearpump_cad.standards.fits import deviation_words, fit_words
from gearpump_cad.standards.notation import Nm, Size
from gearpump_cad.standards.units import NEWTON_METRE


def ring_sheet(heading: Heading, stage: Stage, ring: RingGear) -> Sheet:
    teeth = ring.teeth
    spaces = ring.teeth.gear
    (mesh,) = ring.meshes
    limits = heading.limits(mesh.backlash, spaces.module)
    notes = [
        f"{heading.source_note(stage.cutter)} The backlash is already in it.",
        "Finish the teeth, the outside and the holes in one clamping. "
        "The outside serves to centre the ring.",
        LAST_NOTE,
    ]
    diameters = [
        (teeth.tip_radius, f"Ø<> ±{Size(limits['tip_diameter'])}"),
        (teeth.root_radius, "(Ø<>)"),
        (
            ring.outside_diameter / 2,
            "Ø<>" if heading.is_printed else f"Ø<> {fit_words('h7', ring.outside_diameter)}",
        ),
    ]
    sheet = round_part_sheet(
        heading.title,
        heading.stamp,
        heading.material,
        ring.geometry,
        limits,
        notes,
        None,
        diameters,
    )
    pin, size, per_flank = between_pins(teeth)
    sheet.table(
        [
            ("GEAR DATA", "internal teeth"),
            ("Teeth", f"{spaces.teeth}; it meshes with {mesh.pair.first.gear.teeth}"),
            pitch_row(spaces.module),
            ("Pressure angle", f"{degrees(spaces.pressure_angle):g}°"),
            ("Profile shift", f"{-spaces.shift:z.4g}, with the sign of ISO 21771"),
            ("Root fillet", f"R{Size(teeth.root.fillet_radius * spaces.module):.2f}"),
            ("Extra thinning", f"{Size(-spaces.thinning)}"),
            ("Reference diameter", f"{Size(2 * spaces.reference_radius):.3f}"),
            ("Base diameter", f"{Size(2 * spaces.base_radius):.3f}"),
            *mesh_rows(mesh),
            *heading.quality_rows(ring, ring.width),
            ("Bolt holes", ring.flange.words),
            ("INSPECTION", ""),
            (
                f"Between Ø{Size(pin)} pins",
                f"{Size(size):.3f} ±{Size(per_flank * limits['profile']):.3f}",
            ),
            ("Place the pins", f"{spaces.teeth // 2} teeth apart"),
        ]
    )
    return sheet


def plate_sheet(heading: Heading, part: PlainPart, plate: Extrusion) -> Sheet:
    notes = [heading.source_note(), *part.notes]
    bore = heading.bore(part.hub)
    if part.hub:
        notes += hub_notes(part.hub)
    elif plate.bore and (hole := as_round(plate.bore)):
        bore = DrawnBore(Fixing(hole[1]), f"{deviation_words(0.05, 0)}")
    else:
        notes.append("Make it in one piece with its shaft.")
    outside = [(plate.outline.tip_radius, "Ø<>")]
    limits = heading.limits()
    sheet = round_part_sheet(
        heading.title, heading.stamp, heading.material, plate, limits, notes, bore, outside
    )
    sheet.table([*part.rows, *hub_rows(part.hub)])
    return sheet


def planetary_sheet(heading: Heading, stage: PlanetaryStage, later: Sequence[Stage]) -> Sheet:
    """Show the gears in mesh, and a section through the first planet with the input below."""
    notes = _steps(stage, later)
    radius = stage.flange.outside / 2
    lowest = min(part.place.z for part in stage.plain_parts)
    middle, room = room_over(notes)
    largest_scale = min((room + 20) / (2 * radius), 205 / (2 * radius + stage.height - lowest))
    sheet = Sheet(heading.title, heading.stamp, heading.material, largest_scale)
    plan = View(sheet, 22 + radius * sheet.scale + 1j * (middle - 6))
    side = View(sheet, plan.on_paper(radius - lowest) + 22)
    for gear in stage.gears:
        at = complex(gear.place.x, gear.place.y)
        turn = np.exp(1j * gear.place.turn)
        for _, vertices in extrusion_contours(gear.geometry):
            plan.contour([(at + turn * point, bulge) for point, bulge in vertices])
    plan.circle(0, 2 * stage.center_distance, "CENTER")
    plan.line(-1.03j * radius, 1.03j * radius)
    for index, part in enumerate(stage.parts):
        assert isinstance(part.shape, Extrusion | Form)
        piece = Piece(
            part.name,
            part.shape,
            complex(part.place.x, part.place.y),
            part.place.z,
            part.place.turn,
        )
        side.cut_face(
            section_of(piece), slant=0 if part.like == "pin" else (-1) ** index, is_lying=True
        )
    side.line(lowest - 0.03 * radius, stage.height + 0.03 * radius)
    side.dimension(1j * radius, stage.height + 1j * radius, at=1j * radius, row=1)
    sheet.notes(notes)
    sheet.table(_parts_list(stage))
    return sheet


def _parts_list(stage: PlanetaryStage) -> list[tuple[str, str]]:
    names = [part.like or part.name for part in stage.parts]
    bought = {part.like: part.specification for part in stage.plain_parts}
    rows = [
        (f"{names.count(name)} × {name.replace('_', ' ')}", bought.get(name) or "see its drawing")
        for name in dict.fromkeys(names)
    ]
    bolt = stage.flange.bolt
    count = len(stage.flange.holes)
    torque = stage.flange.tightening_torque(stage.material) / NEWTON_METRE
    return [
        ("PARTS", ""),
        *rows,
        (
            f"{count} × bolt",
            f"M{bolt.size:g}, grade 8.8, with washers; length and sleeves to suit your motor",
        ),
        ("Tighten them to", f"{Nm(torque):.2g}, oiled"),
    ]


def _steps(stage: PlanetaryStage, later: Sequence[Stage]) -> list[str]:
    retainer = (
        f"Bond the retainer against a shim of {Size(2 * END_GAP)} on the planets, and pull the "
        "shim out."
    )
    ring = "Slide the ring over the planets."
    order = f"{retainer} {ring}"
    if stage.carrier and not stage.carrier.passes_through_ring:
        order = f"{ring} Do that first, because the retainer does not pass through it. {retainer}"
    steps = [
        f"Bond the pins into the carrier with retaining compound, and put the planets on. {order} "
        "The planets must turn freely. Then slide the sun between them.",
        "The input comes from the retainer's side, and turns the carrier the same way. "
        "Hold the ring on its bolts with sleeves, so that the input's shaft ends flush with the "
        "sun and does not touch the carrier.",
        "The sun's shaft and the carrier's shaft must both be in line with the ring, within "
        f"{Size(centre_tolerance(stage.meshes[0].backlash))}. "
        "Turn the stage by hand before you tighten the bolts.",
    ]
    if later:
        sleeves = (
            stage.height
            + BETWEEN_STAGES
            + later[0].gears[0].place.z
            - stage.gears[0].place.z
            - stage.width
        )
        joint = "A short steel shaft joins this carrier to the next sun."
        if not stage.output_hub:
            joint = "Make this carrier, its shaft and the next sun in one piece."
        steps.append(
            f"{joint} Both rings share their bolts, with sleeves {Size(sleeves)} long between them."
        )
    return [*steps, LAST_NOTE]
