"""Which parts a build writes, under which names, and what each file is for."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gearpump_cad.pump.item import Item
from gearpump_cad.pump.items import items_of, rotor_items
from gearpump_cad.pump.parts import Parts

MACHINING_FILE = re.compile(
    r"((driver|driven)(_shaft|_key|_timing_gear|_timing_key|_drive_key)?|(back_plate|housing|cover)(_bush)?|gasket|pump"
    r"|(in|out)let_barb|motor_bracket|slice(_[a-f])?|separator)\.(step|stl|dxf)"
    r"|drawing_((driven_)?rotor|back_plate|housing|cover|timing_gear|separator|shafts|assembly)\.dxf|drawing\.pdf|parts\.csv|datasheet\.html|outline\.(csv|sldcrv)"
)
_ROTORS = ("driver", "driven")
_PURPOSES = {
    "report.html": "Start here: the checks, and links to all the rest",
    "drawing.pdf": "Drawings, with tolerances and inspection sizes",
    "parts.csv": "What to make and what to buy",
    "datasheet.html": "How to connect it and run it, and what it should deliver",
    "readings.csv": "A table for the first run, for gearpump calibrate",
    "pump.step": "The assembly, to look at",
    "outline.csv": "The outline as points; outline.sldcrv is for SolidWorks",
}


def items_to_write(pump: Parts, rotors_only: bool) -> list[Item]:
    return [item for item in rotor_items(pump) if item.is_made] if rotors_only else items_of(pump)


def own_shaft_file(folder: Path, side: str) -> Path:
    """Return where the mesh of a one-piece gear's shaft waits, until it joins the mesh of the
    gear.
    """
    return folder / f"{side}_own_shaft.stl"


def file_stem(item: Item) -> str:
    return item.name.replace(" ", "_").lower()


def purposes(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Yield a few pairs of a file's name and its purpose, which account for all the files of a
    build.
    """
    names = set(names)
    parts = sorted(
        name.removesuffix(".step") for name in names - {"pump.step"} if name.endswith(".step")
    )
    of_stack = [part for part in parts if part.startswith(("slice", "separator"))]
    cut = of_stack or [rotor for rotor in _ROTORS if rotor in parts]
    yield from ((name, purpose) for name, purpose in _PURPOSES.items() if name in names)
    if cut:
        yield ", ".join(f"{part}.*" for part in cut), "The rotors: STEP or DXF to cut, STL to print"
    if others := [part for part in parts if part not in (*cut, *_ROTORS)]:
        yield "other .step, .stl", f"The {len(others)} other parts to make, each under its name"
