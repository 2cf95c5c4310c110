"""An A3 drawing sheet, with its frame, title block, table and notes.

Parts are drawn full size, so that CAD measures them truly. The frame and the text are scaled to
suit. Places on the sheet are in paper mm from its lower left corner.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from gearpump_cad.analysis.report import Report
from gearpump_cad.export.dxf import add_contour, new_document
from gearpump_cad.geometry.arcs import Vertex, along_arcs
from gearpump_cad.geometry.forms import rectangle
from gearpump_cad.paper.drawings.lettering import (
    ASCENT,
    DESCENT,
    TEXT_HEIGHT,
    Occupied,
    shortened,
    width_of,
    wrapped,
)
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.notation import Mm, Size, is_inch

PAPER = 420 + 297j
NOTE_STEP = 4.6
DIMENSION_HEIGHT = 3
TABLE_LEFT = 272
RIGHT = 410
TITLE_TOP = 38
_TABLE_VALUE = 320
_TOP = 287
_MARGIN = 10
_NOTES_LEFT = 14
_NOTES_WIDTH = 254
_ROW_STEP = 5.5
_ROW_PER_TEXT = 1.625
_SCALES = (
    50,
    20,
    10,
    5,
    4,
    3,
    2.5,
    2,
    1.5,
    1.25,
    *(1 / divisor for divisor in (1, 1.25, 1.5, 2, 2.5, 4, 5, 10, 20, 50, 100)),
)
_CHORD_ERROR = 0.1  # on paper, of the lines that words must keep clear of
_UNRATED = (
    "This pump is not rated for pressure, because its design has no operating point. "
    "It needs a relief valve."
)
_ROTORS_ONLY = "The rating covers the rotors alone, and not the body that they go into."
# Each layer's colour and its dashes, in paper mm.
LAYERS: dict[str, tuple[int, tuple[float, ...]]] = {
    "PART": (7, ()),
    "HIDDEN": (8, (2, 1)),
    "CENTER": (1, (8, 1, 1, 1)),
    "DIMENSIONS": (3, ()),
    "HATCH": (8, ()),
    "TEXT": (7, ()),
    "FRAME": (7, ()),
}


class Stamp(NamedTuple):
    """What every sheet of a set says."""

    name: str
    rating: Sequence[str]  # its lines
    ok: bool


def stamp_of(report: Report) -> Stamp:
    if not report.rating:
        return Stamp(report.name, [_UNRATED], report.ok)
    first, *rest = report.rating.sentences
    return Stamp(
        report.name, [first if report.body else f"{first} {_ROTORS_ONLY}", *rest], report.ok
    )


class Sheet:
    """Dimensions and tags are placed last, by `finish`, when it is known where there is room for
    their words.
    """

    def __init__(
        self, part: str, stamp: Stamp, material: Material | str, largest_scale: float
    ) -> None:
        self.scale = usual_scale(largest_scale)
        self.document = new_document({name: colour for name, (colour, _) in LAYERS.items()})
        self.space = self.document.modelspace()
        self.occupied = Occupied(shapely.box(_MARGIN, _MARGIN, RIGHT, _TOP))
        self.table_bottom: float = _TOP
        self._last: list[Callable[[], None]] = []
        self._set_styles()
        self.box(_MARGIN + _MARGIN * 1j, RIGHT + _TOP * 1j)
        self._title_block(part, stamp.name, material)
        lines = [line for sentences in stamp.rating for line in wrapped(sentences, _NOTES_WIDTH)]
        for index, line in enumerate(lines):
            self.text(line, _NOTES_LEFT + (283 - 3.9 * index) * 1j)
        if not stamp.ok:
            self.text(
                "THIS DESIGN FAILED ITS CHECKS. SEE THE REPORT.",
                _NOTES_LEFT + (282 - 3.9 * len(lines)) * 1j,
                3.5,
            )

    def to_model(self, place: complex) -> tuple[float, float]:
        return place.real / self.scale, place.imag / self.scale

    def text(self, words: str, place: complex, height: float = TEXT_HEIGHT) -> None:
        """Write words whose baseline starts at the place."""
        if not words:
            return
        # Keep DXF's control sequences in a user's words from being obeyed.
        plain = (
            words.replace("^", "^ ").replace("%%", "% %").replace("%%", "% %").replace("\\", "\\ ")
        )
        entity = self.space.add_text(
            plain, height=height / self.scale, dxfattribs={"layer": "TEXT"}
        )
        entity.set_placement(self.to_model(place))
        x = place.real
        y = place.imag
        self.occupied.add_words(
            shapely.box(x, y - DESCENT * height, x + width_of(words, height), y + ASCENT * height)
        )

    def centred_text(self, words: str, middle: complex, height: float = TEXT_HEIGHT) -> None:
        self.text(
            words,
            middle - complex(width_of(words, height), (ASCENT - DESCENT + 0.2) * height) / 2,
            height,
        )

    def line(self, start: complex, end: complex, layer: str = "DIMENSIONS") -> None:
        self.space.add_line(self.to_model(start), self.to_model(end), dxfattribs={"layer": layer})
        self.occupied.add_line(np.array([start, end]))

    def polyline(self, vertices: Sequence[Vertex], layer: str, is_closed: bool = True) -> None:
        add_contour(
            self.space,
            [(at / self.scale, bulge) for at, bulge in vertices],
            layer,
            is_closed=is_closed,
        )
        there_and_back = [
            *vertices[:-1],
            (vertices[-1][0], 0.0),
            *((at, 0.0) for at, _ in vertices[-2:0:-1]),
        ]
        self.occupied.add_line(along_arcs(vertices if is_closed else there_and_back, _CHORD_ERROR))

    def circle(self, center: complex, radius: float, layer: str) -> None:
        self.space.add_circle(
            self.to_model(center), radius / self.scale, dxfattribs={"layer": layer}
        )
        self.occupied.add_line(
            along_arcs([(center + radius, 1), (center - radius, 1)], _CHORD_ERROR)
        )

    def triangle(
        self, point: complex, heading: complex, length: float = 3, width: float = 1.2
    ) -> None:
        """Draw a filled triangle whose tip is at the point, such as the head of an arrow."""
        corners = [
            point,
            *(point - heading * complex(length, side * width / 2) for side in (-1, 1)),
        ]
        self.space.add_solid(
            [self.to_model(corner) for corner in corners], dxfattribs={"layer": "DIMENSIONS"}
        )
        self.occupied.add_line(np.array([*corners, point]))

    def box(self, low: complex, high: complex, layer: str = "FRAME") -> None:
        self.polyline(rectangle(low, high), layer)

    def table(self, rows: Sequence[tuple[str, str]], is_tight: bool = False) -> None:
        """Fill the right side from the top.

        Long words take a second line, and many rows get smaller letters.
        """
        for height in np.arange(TEXT_HEIGHT, 0, -0.1).tolist():
            cells = [
                (
                    wrapped(label, _TABLE_VALUE - TABLE_LEFT - 2.5, height),
                    wrapped(value, RIGHT - _TABLE_VALUE - 2.5, height),
                )
                for label, value in rows
            ]
            step = min(
                _ROW_PER_TEXT * TEXT_HEIGHT if is_tight else _ROW_STEP,
                (_TOP - TITLE_TOP - 4) / sum(max(map(len, row)) for row in cells),
            )
            if step >= _ROW_PER_TEXT * height:
                break
        top: float = _TOP
        for row in cells:
            for lines, left in zip(row, (TABLE_LEFT, _TABLE_VALUE), strict=True):
                for index, line in enumerate(lines):
                    self.text(
                        line,
                        complex(left + 1.5, top - step * (index + 0.5) - 0.37 * height),
                        height,
                    )
            top -= step * max(map(len, row))
            self.line(complex(TABLE_LEFT, top), complex(RIGHT, top), "FRAME")
        for left in (TABLE_LEFT, _TABLE_VALUE):
            self.line(complex(left, top), complex(left, _TOP), "FRAME")
        self.table_bottom = top

    def notes(self, notes: Sequence[str]) -> None:
        for index, line in enumerate(reversed(note_lines(notes))):
            self.text(line, _NOTES_LEFT + (14 + NOTE_STEP * index) * 1j)

    def at_last(self, work: Callable[[], None], is_urgent: bool = False) -> None:
        """Leave words until all lines are drawn.

        Those that cannot move far are urgent, and choose first.
        """
        self._last.insert(0 if is_urgent else len(self._last), work)

    def finish(self) -> None:
        while self._last:
            self._last.pop(0)()

    def _title_block(self, part: str, name: str, material: Material | str) -> None:
        self.box(TABLE_LEFT + _MARGIN * 1j, RIGHT + TITLE_TOP * 1j)
        if isinstance(material, Material):
            material = material.words
        self.text(part, TABLE_LEFT + 3 + 31j, height=4.5)
        self.text(shortened(name, RIGHT - TABLE_LEFT - 6), TABLE_LEFT + 3 + 24.5j)
        self.text(
            shortened(f"Material: {material}", RIGHT - TABLE_LEFT - 6), TABLE_LEFT + 3 + 18.7j
        )
        self.text(
            f"Scale {scale_words(self.scale)} on A3     {Mm.unit()} at 20 °C     Third angle",
            TABLE_LEFT + 3 + 13j,
        )

    def _set_styles(self) -> None:
        for name, (_, dashes) in LAYERS.items():
            if dashes:
                pattern = [size / self.scale * (-1) ** index for index, size in enumerate(dashes)]
                self.document.linetypes.add(name, [sum(dashes) / self.scale, *pattern])
                self.document.layers.get(name).dxf.linetype = name
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        style = {
            "dimscale": 1 / self.scale,
            "dimtxt": DIMENSION_HEIGHT,
            "dimasz": 2.5,
            "dimexo": 1,
            "dimexe": 1.2,
            "dimgap": 1,
        }
        numbers = {"dimdsep": ord("."), "dimtad": 1, "dimlfac": Mm.scale()}
        # A size in inches keeps its trailing zeros.
        numbers |= {"dimdec": 4, "dimzin": 0} if is_inch() else {"dimdec": 3, "dimzin": 8}
        self.document.dimstyles.new("SHOP", dxfattribs=style | numbers)


def usual_scale(largest: float) -> float:
    return next((scale for scale in _SCALES if scale <= largest), largest)


def scale_words(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def note_lines(notes: Sequence[str]) -> list[str]:
    numbered = (f"{number}. {note}" for number, note in enumerate(notes, 1))
    return [line for note in numbered for line in wrapped(note, _NOTES_WIDTH, indent="    ")]


def room_over(notes: Sequence[str]) -> tuple[float, float]:
    """Return the middle and the height of the space for views, less two rows of dimensions below
    and one above.
    """
    low = 14 + NOTE_STEP * max(len(note_lines(notes)), 5) + 27
    high = 248
    return (low + high) / 2, high - low


def toleranced(tolerance: float, prefix: str = "") -> str:
    """Return a dimension's text, in which `<>` stands for its measured size."""
    return f"{prefix}<> ±{Size(tolerance)}"
