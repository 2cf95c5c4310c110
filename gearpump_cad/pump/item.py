"""One line of the parts list, and its pieces in their places."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.geometry.forms import (
    Form,
    extent,
)
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.notation import Size


@dataclass(frozen=True, eq=False)
class Piece:
    """One body in the assembly. It is turned about Z by `turn`, lifted, and moved to `at`."""

    name: str
    shape: Form | Extrusion
    at: complex = 0
    lift: float = 0
    turn: float = 0  # radians, with the driver at 0
    spin: int = 0  # how it turns with the driver: 1, −1 or not at all


@dataclass(frozen=True, eq=False)
class Item:
    """A line of the parts list. `kind` sets its colour and its place in an exploded picture."""

    name: str
    kind: str
    specification: str
    material: str
    pieces: tuple[Piece, ...]
    is_made: bool = False
    is_shown: bool = True  # in the assembly
    own_shaft: Piece | None = None  # of a gear that is one piece with it
    process: Literal["machined", "printed", "sawn"] = "machined"  # of a made part
    # of a part that is pressed in, whose pieces are as they are squeezed
    as_made: Form | None = None

    @property
    def sample(self) -> Piece:
        """One piece as it is made, for its own files."""
        return replace(self.pieces[0], shape=self.as_made) if self.as_made else self.pieces[0]

    @property
    def drawn_pieces(self) -> tuple[Piece, ...]:
        return (self.own_shaft, *self.pieces) if self.own_shaft else self.pieces

    def grade(self, materials: Materials) -> tuple[str, str]:
        """Return the grade and the hardness of its stock.

        A bought part has those of its standard, so it gets none.
        """
        if self.kind == "key" and self.is_made and self.material == "steel":
            return "C45+C key steel (AISI 1045)", "as supplied"
        if self.kind == "separator":
            return separator_grade(materials.of_separators)
        stock = materials.known.get(self.material) if self.is_made else None
        return (stock.grade, stock.hardness) if stock else ("", "")


def separator_grade(material: Material) -> tuple[str, str]:
    """Return the grade and the hardness of a separator's sheet.

    A thin plate warps when it is case-hardened, so it is cut from strip that is sold hard. That is
    stronger than the material for which it is checked. The hardness is unconfirmed.
    """
    if material.is_case_hardened:
        return "spring steel strip (AISI 1075)", "44 HRC or more"
    return material.grade, material.hardness


def made_item(name: str, kind: str, form: Form, material: str) -> Item:
    low, high = extent(form)
    sizes = " × ".join(f"{Size(size):.4g}" for size in high - low)
    return Item(name.replace("_", " "), kind, sizes, material, (Piece(name, form),), is_made=True)


def copies(name: str, form: Form, places: Iterable[complex]) -> tuple[Piece, ...]:
    return tuple(Piece(f"{name}_{number}", form, place) for number, place in enumerate(places, 1))
