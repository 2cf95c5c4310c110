"""The drawings of a reducer's parts."""

from gearpump_cad.gearbox.bevel import BevelGear, BevelStage
from gearpump_cad.gearbox.drawings.bevel import bevel_sheet
from gearpump_cad.gearbox.drawings.heading import Heading
from gearpump_cad.gearbox.drawings.planetary import planetary_sheet, plate_sheet, ring_sheet
from gearpump_cad.gearbox.drawings.spur import spur_sheet
from gearpump_cad.gearbox.gears import Gear
from gearpump_cad.gearbox.layout import part_name
from gearpump_cad.gearbox.planetary.stage import PlanetaryStage, RingGear
from gearpump_cad.gearbox.result import Reducer
from gearpump_cad.gearbox.stage import Stage
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.paper.drawings.sheet import Sheet, Stamp
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Kw


def reducer_sheets(found: Reducer) -> dict[str, Sheet]:
    """Return a sheet for each part that is made, under the name of its files, and one for each
    planetary assembly.
    """
    duty = f"For {Kw(found.power_kw):.4g} from {found.input_rpm:g} to {found.output_rpm:.4g} rpm."
    stamp = Stamp(f"Reducer, {found.ratio:.4g} to 1", [duty], found.ok)
    sheets = dict[str, Sheet]()
    for number, stage in enumerate(found.sized, 1):

        def heading(name: str, count: int = 1, number: int = number) -> Heading:
            title = f"Stage {number}: {name.replace('_', ' ')}" + (
                f", make {count}" if count > 1 else ""
            )
            return Heading(title, part_name(number, name), stamp, MATERIALS[found.material])

        names = [gear.like or gear.name for gear in stage.gears]
        for name, gear in dict(zip(names, stage.gears, strict=True)).items():
            sheets[part_name(number, name)] = _gear_sheet(
                heading(name, names.count(name)), stage, gear
            )
        for part in stage.plain_parts:
            if isinstance(part.shape, Extrusion):
                sheets[part_name(number, part.name)] = plate_sheet(
                    heading(part.name), part, part.shape
                )
        if isinstance(stage, PlanetaryStage):
            sheets[part_name(number, "assembly")] = planetary_sheet(
                heading("assembly"), stage, found.sized[number:]
            )
    return sheets


def _gear_sheet(heading: Heading, stage: Stage, gear: Gear) -> Sheet:
    if isinstance(gear, BevelGear) and isinstance(stage, BevelStage):
        return bevel_sheet(heading, stage, gear)
    if isinstance(gear, RingGear):
        return ring_sheet(heading, stage, gear)
    return spur_sheet(heading, stage, gear)
