"""The files that hold the parts' shapes. Importing this loads CadQuery."""

from dataclasses import replace
from math import pi
from pathlib import Path

from gearpump_cad.design.files import in_shop_units
from gearpump_cad.design.model import Design
from gearpump_cad.errors import AccuracyError
from gearpump_cad.export.parts_csv import write_parts_csv
from gearpump_cad.export.read_back import FileAccuracy
from gearpump_cad.export.solids import write_solid_stl, write_solids
from gearpump_cad.export.step import write_assembly_step
from gearpump_cad.jobs.file_names import file_stem, items_to_write, own_shaft_file
from gearpump_cad.jobs.outline_files import join_own_shafts, write_outline_files
from gearpump_cad.pump.item import Item
from gearpump_cad.pump.parts import Parts
from gearpump_cad.solids.assembly import Solids


@in_shop_units
def write_part_files(
    design: Design, folder: Path, points: bool, rotors_only: bool
) -> list[FileAccuracy]:
    """Write the parts' STEP, STL and DXF files, and the parts list.

    Return how far each toothed part's files lie from its outline.
    """
    pump = Parts(design)
    readings = _write_solid_files(pump, folder, rotors_only)
    readings += write_outline_files(pump, folder, points, rotors_only)
    join_own_shafts(pump, folder)
    return readings


def _write_solid_files(pump: Parts, folder: Path, rotors_only: bool) -> list[FileAccuracy]:
    design = pump.design
    items = items_to_write(pump, rotors_only)
    solids = Solids(pump)
    try:
        parts = solids.rotors if rotors_only else solids.whole_pump()
    except AccuracyError as error:
        return [FileAccuracy("driver.step", error.deviation, error.tolerance)]
    samples = {
        item: replace(solids.part(item, item.sample), name=file_stem(item)) for item in items
    }
    others = [
        part for item, part in samples.items() if _has_files(item) and item.kind not in pump.layers
    ]
    readings = list(write_solids([*solids.rotors, *others], folder, design.machining.stl_tolerance))
    own_shafts = {item: solids.part(item, item.own_shaft) for item in items if item.own_shaft}
    for item, shaft in own_shafts.items():
        write_solid_stl(shaft, own_shaft_file(folder, item.kind), design.machining.stl_tolerance)
    if not rotors_only:
        write_assembly_step(parts, folder / "pump.step")
        volumes = {
            item: part.layers[0].part.volume if part.layers else part.solid.Volume()
            for item, part in samples.items()
        }
        for item, shaft in own_shafts.items():
            inside_the_gear = pi * pump.shafts[item.kind].diameter ** 2 / 4 * pump.rotor.width
            volumes[item] += shaft.solid.Volume() - inside_the_gear
        write_parts_csv(volumes, design, folder / "parts.csv")
    return readings


def _has_files(item: Item) -> bool:
    """Return whether an item has files of its own. A key has them whether it is made or bought."""
    return item.is_made or item.kind == "key"
