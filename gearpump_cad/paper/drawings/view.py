"""One view of a part on a sheet, with its dimensions, tags and datum flags."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import pi, tan

import numpy as np
import shapely

from gearpump_cad.geometry.arcs import Vertex
from gearpump_cad.paper.cross_sections import Region, rings_of
from gearpump_cad.paper.drawings.lettering import ASCENT, DESCENT, TEXT_HEIGHT, box_round, width_of
from gearpump_cad.paper.drawings.sheet import DIMENSION_HEIGHT, Sheet
from gearpump_cad.standards.notation import Mm, Size, is_inch

_HATCH_STEP = 2.5
_ROW_STEP = 9
_SLIDES = np.array(
    [0, *(side * step for step in np.cumsum(np.geomspace(0.7, 4, 80)) for side in (1, -1))]
)  # paper mm along a dimension
_TAG_TURNS = np.exp(
    1j * pi / 8 * np.array([0, *(side * step for step in range(1, 8) for side in (1, -1)), 8])
)
_TAG_GAPS = (0.6, 2.5, 5, 8, 12, 17, 23, 30, 40, 55)
_FLAG_GAPS = (5, 7, 10, 14, 19, 25, 32, 40, 55)
_FLAG_SIZE = 5.5 + 5.5j
_NEEDS_A_LEADER = 1.5
_LEADER_GAP = 0.8


@dataclass(frozen=True)
class View:
    """It draws in a part's own mm, with its origin at a place on the sheet.

    `zoom` multiplies the sheet's scale.
    """

    sheet: Sheet
    origin: complex
    zoom: float = 1.0

    @property
    def scale(self) -> float:
        return self.sheet.scale * self.zoom

    def on_paper(self, point: complex) -> complex:
        return self.origin + point * self.scale

    def contour(
        self, vertices: Sequence[Vertex], layer: str = "PART", is_closed: bool = True
    ) -> None:
        self.sheet.polyline(
            [(self.on_paper(at), bulge) for at, bulge in vertices], layer, is_closed
        )

    def circle(self, center: complex, diameter: float, layer: str = "PART") -> None:
        self.sheet.circle(self.on_paper(center), diameter / 2 * self.scale, layer)

    def line(self, start: complex, end: complex, layer: str = "CENTER") -> None:
        self.sheet.line(self.on_paper(start), self.on_paper(end), layer)

    def strokes(self, lines: Region, layer: str = "PART") -> None:
        for line in shapely.get_parts(shapely.line_merge(lines)):
            self.contour([(complex(*point), 0.0) for point in line.coords], layer, is_closed=False)

    def cut_face(self, region: Region, slant: int = 1, is_lying: bool = False) -> None:
        """Draw the outline of a section, hatched unless `slant` is 0.

        If it `is_lying`, its X and Y change places.
        """
        if is_lying:
            region = shapely.transform(region, lambda points: points[:, ::-1])
        for points in rings_of(region):
            self.contour([(point, 0.0) for point in points[:-1]])
        if not slant or region.is_empty:
            return
        left, low, right, high = region.bounds
        rise = high - low
        starts = np.arange(left - rise, right + rise, _HATCH_STEP / self.scale)
        lines = shapely.MultiLineString([[(x, low), (x + slant * rise, high)] for x in starts])
        for line in shapely.get_parts(lines.intersection(region)):
            if line.length:
                self.line(complex(*line.coords[0]), complex(*line.coords[-1]), "HATCH")

    def arrow(self, point: complex, heading: complex, words: str, length: float = 7) -> None:
        """Draw an arrow of that many paper mm from the point, with words at its head."""
        tip = self.on_paper(point) + length * heading
        self.sheet.line(self.on_paper(point), tip)
        self.sheet.triangle(tip, heading)
        self.tag(words, (tip - self.origin) / self.scale, toward=heading, height=DIMENSION_HEIGHT)

    def turning_arrow(self, center: complex, radius: float, words: str, hand: int = 1) -> None:
        """Draw an arrow over the top of a shaft. It turns anticlockwise if `hand` is 1."""
        start, end = (1j * np.exp(1j * hand * angle) for angle in (-pi / 3, pi / 3))
        arc = [(center + radius * start, hand * tan(pi / 6)), (center + radius * end, 0.0)]
        self.contour(arc, is_closed=False)
        heading = 1j * hand * end
        tip = self.on_paper(center + radius * end) + 3 * heading
        self.sheet.triangle(tip, heading, length=4.5, width=2.6)
        self.tag(words, center + 1j * radius, toward=1j)

    def tag(
        self,
        words: str,
        point: complex,
        radius: float = 0,
        toward: complex = 1 + 1j,
        height: float = TEXT_HEIGHT,
    ) -> None:
        """Put words in the nearest free place round a point, or round a hole of that radius."""
        self.sheet.at_last(
            partial(self._place_tag, words, point, radius, toward, height, is_flag=False)
        )

    def datum(self, letter: str, point: complex, toward: complex) -> None:
        """Stand a datum flag on the surface at the point. `toward` leads away from the material."""
        self.sheet.at_last(
            partial(self._place_tag, letter, point, 0, toward, DIMENSION_HEIGHT, is_flag=True)
        )

    def dimension(
        self, start: complex, end: complex, *, at: complex, row: int, text: str = "<>"
    ) -> None:
        """Add a dimension.

        `at` is the part's edge on the dimension's side: real for a vertical one, imaginary for a
        level one.

        Row 1 is the first beyond that edge, and a negative row is left of it or below it.
        """
        along, across = (1j, 1) if isinstance(at, int | float) else (1, 1j)
        base = self.on_paper(at) + (_ROW_STEP * row + (2 if row > 0 else -2)) * across
        ends = [self.on_paper(point) for point in (start, end)]
        feet = [base + ((point - base) / along).real * along for point in ends]
        for point, foot in zip(ends, feet, strict=True):
            self.sheet.occupied.add_line(np.array([point, foot + 1.3 * np.sign(row) * across]))
        outward = (feet[1] - feet[0]) / max(abs(feet[1] - feet[0]), 1e-9)
        # Arrows that find no room between the ends are drawn outside them.
        beyond = 6 * outward if abs(feet[1] - feet[0]) < 8 else 0
        self.sheet.occupied.add_line(np.array([feet[0] - beyond, feet[1] + beyond]))
        self.sheet.at_last(partial(self._place_dimension, ends, feet, along, text), is_urgent=True)

    def _place_dimension(
        self, ends: list[complex], feet: list[complex], along: complex, text: str
    ) -> None:
        """Place a dimension and its words.

        The words go over the middle of the line. If something is in the way, they slide along it.
        """
        sheet = self.sheet
        size = f"{Size(abs(feet[1] - feet[0]) / self.scale):.3f}"
        if not is_inch():
            size = size.rstrip("0").rstrip(".")
        extent = complex(
            width_of(text.replace("<>", size), DIMENSION_HEIGHT),
            (ASCENT + DESCENT) * DIMENSION_HEIGHT,
        )
        middles = (feet[0] + feet[1]) / 2 + along * (_SLIDES + 1j * (extent.imag / 2 + 0.8))
        upright = extent if along == 1 else 1j * extent.conjugate()
        # The line is drawn on to words that have moved beyond its ends, so it must not cross other
        # words.
        under = [feet[0] + ((middle - feet[0]) / along).real * along for middle in middles]
        boxes = (box_round(middle, upright) for middle in middles)
        extensions = (np.array([feet[0], foot]) for foot in under)
        index = sheet.occupied.first_free(boxes, extensions) or 0
        middle = complex(middles[index])
        under_words = complex(under[index])
        sheet.occupied.add_words(box_round(middle, upright))
        if abs(under_words - feet[0]) + abs(under_words - feet[1]) > abs(feet[1] - feet[0]) + 1e-6:
            sheet.line(feet[0], under_words)
        dimension = sheet.space.add_linear_dim(
            sheet.to_model(feet[0]),
            sheet.to_model(ends[0]),
            sheet.to_model(ends[1]),
            angle=0 if along == 1 else 90,
            text=text,
            dimstyle="SHOP",
            override={"dimlfac": Mm.scale() / self.zoom, "dimtad": 0},
            dxfattribs={"layer": "DIMENSIONS"},
        )
        dimension.set_location(sheet.to_model(middle), leader=False)
        dimension.render()

    def _place_tag(
        self,
        words: str,
        point: complex,
        radius: float,
        toward: complex,
        height: float,
        is_flag: bool,
    ) -> None:
        if is_flag:
            size = _FLAG_SIZE
        else:
            size = complex(width_of(words, height), (ASCENT + DESCENT + 0.2) * height)
        turns = _TAG_TURNS * toward / abs(toward)
        places = [(turn, gap) for gap in _TAG_GAPS for turn in turns]
        if is_flag:  # it leans only if it must
            places = [
                (turn, gap)
                for some in (turns[:1], turns[1:5])
                for gap in _FLAG_GAPS
                for turn in some
            ]
        starts = [self.on_paper(point + radius * turn) for turn, _ in places]
        leaders = [
            np.array([start, start + gap * turn])
            for start, (turn, gap) in zip(starts, places, strict=True)
        ]
        middles = [
            line[1] + _to_edge(size, turn) for line, (turn, _) in zip(leaders, places, strict=True)
        ]
        sheet = self.sheet
        index = (
            sheet.occupied.first_free((box_round(middle, size) for middle in middles), leaders) or 0
        )
        (start, end) = leaders[index]
        middle = middles[index]
        if abs(end - start) > _NEEDS_A_LEADER:
            sheet.line(
                start, end if is_flag else end - _LEADER_GAP * (end - start) / abs(end - start)
            )
        if is_flag:
            sheet.triangle(
                start + 2.4 * toward / abs(toward), toward / abs(toward), length=2.4, width=2.8
            )
            sheet.box(middle - size / 2, middle + size / 2, "DIMENSIONS")
        sheet.centred_text(words, middle, height)


def _to_edge(size: complex, heading: complex) -> complex:
    """Return the step from the middle of a box to its edge."""
    return heading / max(2 * abs(heading.real) / size.real, 2 * abs(heading.imag) / size.imag)
