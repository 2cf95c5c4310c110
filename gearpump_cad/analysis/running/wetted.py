"""What the fluid touches."""

from gearpump_cad.pump.item import Item
from gearpump_cad.pump.items import items_of
from gearpump_cad.pump.parts import Parts

NOT_JUDGED = (
    "Chemical resistance is not judged. Look each material up in its maker's table for your fluid."
)
_DRY_KINDS = ("bolt", "nut", "washer", "dowel", "timing", "bracket")
_DRY_NAMES = ("coupling", "drive key", "timing key")
# What the name of a material does not tell.
_CONTENTS = {
    "bronze": "bronze, which holds lead",
    "PTFE on steel": "PTFE on bronze and steel, which may hold lead",
    "PTFE on bronze": "PTFE on bronze, which may hold lead",
}


def wetted_materials(pump: Parts) -> dict[str, tuple[str, ...]]:
    """Return each material that the fluid touches, with the parts that are made of it."""
    parts = [(item.material, item.name) for item in items_of(pump) if _is_wetted(item)]
    if pump.design.hardware:
        is_stainless = pump.design.materials.shaft == "stainless-steel"
        parts.append(("stainless-steel" if is_stainless else "steel", "lip seal's spring"))
        parts += _bonding(pump)
    if pump.stack or (pump.timing and pump.timing.figures.adjustable):
        parts.append(("retaining compound", "bonded joints"))
    found: dict[str, dict[str, None]] = {}
    for material, name in parts:
        plain = name.removeprefix("driver ").removeprefix("driven ")
        found.setdefault(_CONTENTS.get(material, material), {})[plain] = None
    return {material: tuple(names) for material, names in found.items()}


def _is_wetted(item: Item) -> bool:
    if item.name == "fitting":
        return True
    return item.kind not in _DRY_KINDS and not item.name.endswith(_DRY_NAMES)


def _bonding(pump: Parts) -> list[tuple[str, str]]:
    found = []
    if pump.driver.bearing.is_bonded:
        found.append(("mineral oil", "the sintered bushes' filling"))
    if pump.driver.bearing.is_bonded or pump.has_barbs:
        found.append(("epoxy", "bonded joints"))
    if pump.is_printed(pump.design.materials.housing):
        found.append(("silicone sealant", "the lip seal's bed"))
    if fitting := pump.body.ports.fitting:
        if fitting.kind == "bspp":
            found.append((pump.body.o_ring.elastomer, "the fittings' bonded seals"))
        if fitting.kind == "npt":
            found.append(("thread sealant", "the fittings' threads"))
    return found
