"""The checked outline and bore as a gauge, against which a solid's or a file's sections are
measured.
"""

from itertools import pairwise

import numpy as np

from gearpump_cad.geometry.curve import Array, join
from gearpump_cad.geometry.deviation import Lines
from gearpump_cad.geometry.extrusion import Extrusion

SAMPLING_ERROR = 5e-5  # mm between a measured curve and the chords that stand for it
_STEPS_PER_TOOTH = 300
_NEAR_BORE = 0.1  # mm
# Irregular shares of the height, so that no regular error of a helix hides between them.
_TWISTED_LEVELS = (0, 0.09, 0.382, 0.854)


class Gauge:
    def __init__(self, part: Extrusion, *, one_tooth: bool = False) -> None:
        """With `one_tooth`, a section need hold only the tooth on +Y, and may hold one more piece
        on each side.
        """
        outline = part.outline
        self.twist = part.twist
        self._root_radius = part.outline.root_radius
        self.longest = float(outline.tooth.lengths[-1]) / _STEPS_PER_TOOTH
        if one_tooth:
            before = outline.pieces[-1].turned(outline.pitch_angle)
            after = outline.pieces[0].turned(-outline.pitch_angle)
            self._outline = Lines.through(
                [join([before, outline.tooth, after]).points], self.longest
            )
            self._wanted = Lines.through([outline.tooth.points], self.longest).points
        else:
            ring = outline.repeated(outline.tooth.points[:-1])
            self._outline = Lines.through([np.append(ring, ring[0])], self.longest)
            self._wanted = self._outline.points
        self._bore = None
        self._whole = not one_tooth
        self._radial_hole = part.radial_hole
        if holes := part.holes:
            self._bore = Lines.through([join(hole).points for hole in holes], self.longest)

    @property
    def heights(self) -> list[float]:
        """Where to take sections.

        One that would cut a cross pin's hole is taken just under that hole.
        """
        levels = _TWISTED_LEVELS if self.twist else (0,)
        inner = [
            low + (high - low) * level
            for low, high in pairwise(self.twist.breaks)
            for level in levels
        ]
        if hole := self._radial_hole:
            reach = hole.diameter / 2 + _NEAR_BORE
            inner = [
                max(hole.height - reach, 0) if abs(level - hole.height) < reach else level
                for level in inner
            ]
        return [*dict.fromkeys(inner), self.twist.width]

    def lowered(self, points: Array, height: float) -> Array:
        """Return where points of a section lie at z = 0, if they follow the flanks down, or the
        holes inside the roots.
        """
        on_flanks = np.abs(points) > self._root_radius - _NEAR_BORE
        return np.where(on_flanks, points * np.exp(-1j * self.twist.at(np.array(height))), points)

    def deviation(self, section: Lines, height: float) -> float:
        """Return how far the section strays from the gauge or the gauge from the section, whichever
        is more.
        """
        missed = section.furthest(self._wanted * np.exp(1j * self.twist.at(np.array(height))))
        if self._bore and self._whole:
            missed = max(missed, section.furthest(self._bore.points))
        return max(missed, self.stray(section.points, np.full(len(section.points), height)))

    def stray(self, points: Array, heights: Array) -> float:
        """Return how far the furthest of some points lies from the flanks or the bore."""
        untwisted = points * np.exp(-1j * self.twist.at(heights))
        on_bore = np.zeros(len(points), bool)
        from_bore = 0.0
        if self._bore:
            inner = np.abs(points) < np.abs(self._bore.points).max() + _NEAR_BORE
            to_bore = self._bore.distances(points[inner])
            # The nearest tooth is slow to find from near the axis, and a bound nearly always does.
            to_outline = np.abs(self._outline.points).min() - self.longest - np.abs(points[inner])
            in_doubt = to_bore >= to_outline
            to_outline[in_doubt] = self._outline.distances(untwisted[inner][in_doubt])
            on_bore[inner] = to_bore < to_outline
            from_bore = self._bore.furthest(points[on_bore]) if on_bore.any() else 0.0
        if on_bore.all():
            return from_bore
        return max(from_bore, self._outline.furthest(untwisted[~on_bore]))
