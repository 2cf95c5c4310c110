"""The drawing of a spur gear, a sun or a planet."""

from gearpump_cad.analysis.workshop.inspection import inspection
from gearpump_cad.gearbox.drawings.heading import (
    LAST_NOTE,
    Heading,
    hub_rows,
    mesh_rows,
    shaft_notes,
)
from gearpump_cad.gearbox.gears import Gear
from gearpump_cad.gearbox.stage import Stage
from gearpump_cad.paper.drawings.sheet import Sheet
from gearpump_cad.paper.drawings.toothed import (
    DrawnBore,
    inspection_rows,
    involute_rows,
    toothed_sheet,
)
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.standards.fits import fit_words


def spur_sheet(heading: Heading, stage: Stage, gear: Gear) -> Sheet:
    geometry = gear.cut_teeth
    involute = gear.teeth.gear
    limits = heading.limits(min(mesh.backlash for mesh in gear.meshes), involute.module)
    hobbed = "" if heading.is_printed else " It may also be hobbed to the span."
    source = f"{heading.source_note(stage.cutter)}{hobbed} The backlash is already in it."
    notes = [source, *gear.notes, *shaft_notes(gear), LAST_NOTE]
    bore = heading.bore(gear.hub)
    if gear.plain_bore:
        bore = DrawnBore(
            Fixing(gear.plain_bore),
            "to turn freely" if heading.is_printed else fit_words("H7", gear.plain_bore),
        )
    sheet = toothed_sheet(
        heading.title, heading.stamp, heading.material, geometry, limits, notes, bore
    )
    mates = " and ".join(str(mesh.mate_of(gear.teeth).gear.teeth) for mesh in gear.meshes)
    sheet.table(
        [
            ("GEAR DATA", ""),
            ("Teeth", f"{involute.teeth}; it meshes with {mates}"),
            *involute_rows(geometry),
            *mesh_rows(gear.meshes[0]),
            *heading.quality_rows(gear, gear.width),
            *hub_rows(gear.hub),
            *inspection_rows(geometry, inspection(geometry, limits["profile"]), limits["profile"]),
        ]
    )
    return sheet
