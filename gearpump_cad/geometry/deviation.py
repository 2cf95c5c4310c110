"""How far two sets of lines lie from each other: both ways, and between their points too."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import shapely

from gearpump_cad.geometry.curve import Array, divided, from_segments, xy

if TYPE_CHECKING:
    from scipy.spatial import KDTree

_RECHECKED = 64  # points at a time


class Lines:
    """Straight segments in the plane, between complex points in mm."""

    def __init__(self, starts: Array, ends: Array, longest: float) -> None:
        """Segments over `longest` are divided, so that their middles are measured as well as their
        ends.
        """
        segment, shares = divided(np.abs(ends - starts) / longest)
        spans = (ends - starts)[segment]
        self._starts = starts[segment] + shares * spans
        self._ends = self._starts + spans / np.bincount(segment)[segment]

    @classmethod
    def through(cls, runs: Sequence[Array], longest: float) -> "Lines":
        """Return the lines through some runs of points. A closed run repeats its first point."""
        return cls(
            np.concatenate([run[:-1] for run in runs]),
            np.concatenate([run[1:] for run in runs]),
            longest,
        )

    @cached_property
    def points(self) -> Array:
        """Every end of a segment."""
        is_free = np.abs(self._ends - np.roll(self._starts, -1)) > 1e-9
        return np.concatenate([self._starts, self._ends[is_free]])

    def distances(self, points: Array) -> Array:
        """Return the distances to the segments with the nearest middles.

        They are never too little, and seldom too much.
        """
        nearest = self._middles.query(xy(points), k=[1, 2])[1].clip(max=len(self._starts) - 1)
        return from_segments(points[:, None], self._starts[nearest], self._ends[nearest]).min(
            axis=1
        )

    def furthest(self, points: Array) -> float:
        """Return the greatest distance from any of the points to these lines."""
        bounds = self.distances(points)
        order = np.argsort(-bounds)
        most = float(from_segments(points[order[0]], self._starts, self._ends).min())
        # Where a short segment hid a long one, the bound is too high. Measure again until it is
        # not.
        for first in range(1, len(order), _RECHECKED):
            if bounds[order[first]] <= most:
                break
            doubtful = shapely.points(xy(points[order[first : first + _RECHECKED]]))
            most = max(
                most, float(self._segments.query_nearest(doubtful, return_distance=True)[1].max())
            )
        return most

    @cached_property
    def _middles(self) -> "KDTree":
        # It is slow to load, and only the process that measures needs it.
        from scipy.spatial import KDTree

        return KDTree(xy((self._starts + self._ends) / 2), balanced_tree=False, compact_nodes=False)

    @cached_property
    def _segments(self) -> shapely.STRtree:
        return shapely.STRtree(
            shapely.linestrings(np.stack([xy(self._starts), xy(self._ends)], axis=1))
        )


def deviation(first: Lines, second: Lines) -> float:
    """Return the furthest that either strays from the other."""
    return max(first.furthest(second.points), second.furthest(first.points))
