"""The parts list, as CSV."""

import csv
from pathlib import Path
from unicodedata import normalize

from gearpump_cad.analysis.running.circuit import Valve
from gearpump_cad.analysis.workshop.stock import stock_cost, stock_for
from gearpump_cad.design.model import Design
from gearpump_cad.pump.item import Item
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.seals import ELASTOMERS
from gearpump_cad.standards.units import GRAM, KG_PER_LITRE

_COLUMNS = (
    "item",
    "part",
    "quantity",
    "source",
    "specification",
    "material",
    "mass_g",
    "stock",
    "stock_cost",
    "grade",
    "hardness",
)
# Typical densities, in kg/L, of what is bought or cut from sheet.
_DENSITIES = {"paper": 0.9, "PTFE on steel": 7.5, "PTFE on bronze": 8.2}


def write_parts_csv(volumes: dict[Item, float], design: Design, path: Path) -> None:
    """Write a row for each item.

    Each volume is of one piece, in mm³; the mass and cost are for the whole quantity.
    """
    rows = []
    for number, (item, volume) in enumerate(volumes.items(), 1):
        known = design.materials.known.get(item.material) or ELASTOMERS.get(item.material)
        density = known.density if known else _DENSITIES[item.material]
        mass = len(item.pieces) * volume * density * KG_PER_LITRE
        stock = stock_for(item, design)
        cost = f"{stock_cost(item, design):.2f}" if stock else ""
        source = "made" if item.is_made else "bought"
        rows.append(
            [
                number,
                item.name,
                len(item.pieces),
                source,
                item.specification,
                item.material,
                f"{mass / GRAM:.2f}",
                stock.words if stock else "",
                cost,
                *item.grade(design.materials),
            ]
        )
    with path.open("w", newline="", encoding="ascii") as file:
        # Plain ASCII opens the same in every spreadsheet.
        csv.writer(file).writerows(
            [_COLUMNS, *([_plain(str(cell)) for cell in row] for row in rows)]
        )


def add_relief_valve(valve: Valve, path: Path) -> None:
    """Add the relief valve to a parts list.

    It is no part of the assembly, and its mass is a rough guess.
    """
    number = len(path.read_text(encoding="ascii").splitlines())
    mass = valve.rough_volume * MATERIALS[valve.material].density * KG_PER_LITRE / GRAM
    row = [
        number,
        "relief valve",
        1,
        "bought",
        valve.specification,
        valve.material,
        f"{round(mass, -1):.0f}",
    ]
    blanks = [""] * (len(_COLUMNS) - len(row))
    with path.open("a", newline="", encoding="ascii") as file:
        csv.writer(file).writerow([_plain(str(cell)) for cell in row] + blanks)


def _plain(words: str) -> str:
    """Return the words in ASCII. A user's own may hold any letter."""
    for sign, spelt in {"×": "x", "Ø": "dia ", "N·m": "Nm", "·": " ", "−": "-"}.items():
        words = words.replace(sign, spelt)
    return normalize("NFKD", words).encode("ascii", "ignore").decode()
