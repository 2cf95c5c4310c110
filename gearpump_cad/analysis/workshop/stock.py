"""The stock that each made part is cut from, and a rough cost of it."""

from math import pi
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.workshop.printing import WAY_UP
from gearpump_cad.design.model import Design
from gearpump_cad.design.options import Machining
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.geometry.forms import Form, as_circle, extent
from gearpump_cad.pump.item import Item
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.fits import fit_words
from gearpump_cad.standards.notation import Nominal
from gearpump_cad.standards.series import at_least

# A milled part is cut from the top of its stock, and the jaws grip what is left under it.
SKIM = 1.0  # over the first face
OVERCUT = 0.5  # by which a cutter goes below the part
OVER_JAWS = 2.0
STUB = 3  # the most of its bar that the saw may leave on a part
# by which a rotor is milled too wide, for lapping both faces and for a pocket at its deepest
LAPPING = 0.03
_BLOCK_GRIP = 4
_SAW_CUT = 2
_LEAST_BAR_GRIP = 20  # of a chuck, and then of the saw's vice
_BAR_GRIP_PER_DIAMETER = 0.5
_ALLOWANCE = 3  # mm on each other size, for sawing and facing
_ROUND_THE_TEETH = 2  # mm on the diameter of a bar that is centred with an indicator
_ROUNDING = 1e-3  # mm by which a size may pass a whole number without needing the next one
_TURNED = ("shaft", "housing_bush", "cover_bush")


class Stock(NamedTuple):
    words: str
    volume: float
    sizes: tuple[float, float, float] = (0, 0, 0)  # along X, Y and Z, of what is milled


def stock_for(item: Item, design: Design) -> Stock | None:
    """Return the stock for one piece, or None if the part is bought or its material has no
    price.
    """
    if not item.is_made or item.material not in design.materials.known:
        return None
    shop = design.machining.shop
    shape = item.pieces[0].shape
    if isinstance(shape, Form):
        low, high = extent(shape)
        sizes = high - low
    else:
        sizes = np.array([2 * shape.outline.tip_radius, 2 * shape.outline.tip_radius, shape.width])
    if item.own_shaft and isinstance(item.own_shaft.shape, Form):
        low, high = extent(item.own_shaft.shape)
        sizes[2] = high[2] - low[2]
    if item.process == "printed":
        return Stock(
            f"{'resin' if item.material == 'resin' else 'filament'}; print it "
            f"{WAY_UP.get(item.kind, 'upright')}",
            float(sizes.prod()),
        )
    if item.process == "sawn":
        return Stock(
            f"rod Ø{Nominal(sizes[0]):.3g} {fit_words('h9', sizes[0])} × "
            f"{Nominal(shop.sawn(sizes[2]))}",
            pi * sizes[0] ** 2 / 4 * sizes[2],
        )
    is_hardened = design.materials.named(item.material).is_case_hardened
    if item.kind == "shaft" and not is_hardened and _is_of_ground_bar(shape, shop):
        across = round(max(sizes[:2]), 3)
        return _bar(
            across,
            shop.sawn(sizes[2] + _ALLOWANCE - _ROUNDING),
            "ground bar",
            f" {fit_words('h6', across)}",
        )
    if item.own_shaft or item.kind in _TURNED:
        return bar_for(max(sizes[:2]), sizes[2], shop)
    if not isinstance(shape, Form):
        return gear_blank(shape, design.machining)
    if item.kind in ("back_plate", "housing", "cover"):
        return plate_blank(shape, shop)
    if item.kind == "separator":
        return sheet_blank(shape, shop)
    spare = 0 if item.kind == "key" else _ALLOWANCE
    return _block(*(shop.sawn(size + spare - _ROUNDING) for size in sizes))


def _is_of_ground_bar(shaft: Form | Extrusion, shop: Catalogue) -> bool:
    """Return whether a shaft's journals have a size of ground bar, and nothing on it is larger."""
    if not isinstance(shaft, Form) or not (journal := as_circle(shaft.adds[0].contour)):
        return False
    low, high = extent(shaft)
    size = round(journal[1], 6)
    return size in shop.for_shaft(size).shafts and bool(max((high - low)[:2]) < size + _ROUNDING)


def bar_for(diameter: float, length: float, shop: Catalogue) -> Stock:
    """Return the bar for a part that is turned."""
    return _bar(_bar_size(diameter, shop), shop.sawn(length + _ALLOWANCE - _ROUNDING))


def gear_blank(gear: Extrusion, machining: Machining) -> Stock:
    """Return a bar that can still be held while the gear is sawn off it."""
    shop = machining.shop
    diameter = machining.stock_diameter or _bar_size(
        2 * gear.outline.tip_radius, shop, _ROUND_THE_TEETH
    )
    grip = max(_LEAST_BAR_GRIP, _BAR_GRIP_PER_DIAMETER * diameter)
    return _bar(diameter, shop.sawn(SKIM + gear.width + STUB + _SAW_CUT + grip - _ROUNDING))


def plate_blank(form: Form, shop: Catalogue) -> Stock:
    """Return a block that is sawn from plate of a stock thickness."""
    low, high = extent(form)
    x, y, z = (high - low).tolist()
    thickness = at_least(
        shop.plates, z + SKIM + OVERCUT + OVER_JAWS + _BLOCK_GRIP - _ROUNDING, step=10
    )
    return _block(
        shop.sawn(x + _ALLOWANCE - _ROUNDING), shop.sawn(y + _ALLOWANCE - _ROUNDING), thickness
    )


def sheet_blank(form: Form, shop: Catalogue) -> Stock:
    """Return the piece of sheet for a flat part.

    The sheet is bought at the part's finished thickness.
    """
    low, high = extent(form)
    x, y = (shop.sawn(size + _ALLOWANCE - _ROUNDING) for size in (high - low)[:2])
    z = float(high[2] - low[2])
    return Stock(f"sheet {Nominal(x)} × {Nominal(y)} × {Nominal(z)}", x * y * z, (x, y, z))


def _bar_size(diameter: float, shop: Catalogue, allowance: float = _ALLOWANCE) -> float:
    return at_least(shop.bars, diameter + allowance - _ROUNDING, step=10)


def _bar(across: float, along: float, kind: str = "bar", fit: str = "") -> Stock:
    return Stock(
        f"{kind} Ø{Nominal(across)}{fit} × {Nominal(along)}",
        pi * across**2 / 4 * along,
        (across, across, along),
    )


def _block(x: float, y: float, z: float) -> Stock:
    return Stock(
        f"block {Nominal(x)} × {Nominal(y)} × {Nominal(z)}",
        x * y * z,
        (float(x), float(y), float(z)),
    )


def stock_cost(item: Item, design: Design) -> float:
    stock = stock_for(item, design)
    if not stock:
        return 0.0
    price = design.prices.per_mm3(design.materials.named(item.material))
    return len(item.pieces) * stock.volume * price
