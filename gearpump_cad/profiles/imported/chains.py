"""Joining a drawing's strokes end to end, in whatever order and direction they come."""

from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from gearpump_cad.profiles.curve import Array, lengths_along, unit, without_repeats, xy

_NEIGHBOURS = 8


def chain(strokes: list[Array], gap: float) -> tuple[list[Array], list[Array]]:
    """The closed loops, without their first point repeated, and the open runs."""
    strokes = _distinct([without_repeats(stroke, gap * 1e-5) for stroke in strokes], gap * 1e-3)
    closed = [abs(s[0] - s[-1]) <= gap < np.abs(s - s[0]).max() / 10 for s in strokes]
    loops = [_closed(stroke) for stroke, is_closed in zip(strokes, closed, strict=True) if is_closed]
    rest = [stroke for stroke, is_closed in zip(strokes, closed, strict=True) if not is_closed]
    runs: list[Array] = []
    if not rest:
        return loops, runs
    partner = _pair_ends(rest, gap)
    used = np.zeros(len(rest), bool)
    # Free ends first, so that an open run is walked from one end. Stroke n has ends 2n and 2n + 1.
    for first in np.argsort(partner >= 0, kind="stable"):
        walk, end = [], first
        while end >= 0 and not used[end // 2]:
            used[end // 2] = True
            walk.append(rest[end // 2][:: -1 if end % 2 else 1])
            end = partner[end ^ 1]
        if walk and end == first:
            loops.append(_closed(_welded(walk)))
        elif walk:
            runs.append(_welded(walk))
    return loops, runs


def _distinct(strokes: list[Array], resolution: float) -> list[Array]:
    """Without dots, and without strokes that were drawn twice."""
    seen = {}
    for stroke in strokes:
        if len(stroke) > 1:
            marks = np.round(np.array([stroke[0], stroke[-1], stroke.mean()]) / resolution)
            seen[frozenset(marks[:2].tolist()), marks[2], len(stroke)] = stroke
    return list(seen.values())


def _pair_ends(strokes: list[Array], gap: float) -> Array:
    """For each end, the end that it joins, or −1."""
    ends = np.array([(stroke[0], stroke[-1]) for stroke in strokes]).ravel()
    outward = unit(np.array([(s[0] - s[1], s[-1] - s[-2]) for s in strokes]).ravel())
    distances, others = KDTree(xy(ends)).query(xy(ends), _NEIGHBOURS, distance_upper_bound=gap)
    near = np.isfinite(distances) & (others // 2 != np.arange(len(ends))[:, None] // 2)
    first, second, distance = np.nonzero(near)[0], others[near], distances[near]
    # A centre line or leader that merely ends on the outline has a free end, so it goes last.
    dangles = np.repeat(~near.any(axis=1).reshape(-1, 2).all(axis=1), 2)
    kink = np.abs(outward[first] + outward[second])
    order = np.lexsort((kink, np.round(distance / gap * 1000), dangles[first] | dangles[second]))
    partner = np.full(len(ends), -1)
    for one, other in zip(first[order].tolist(), second[order].tolist(), strict=True):
        if partner[one] < 0 and partner[other] < 0:
            partner[one], partner[other] = other, one
    return partner


def _welded(strokes: list[Array]) -> Array:
    joints = [(before[-1] + after[0]) / 2 for before, after in pairwise(strokes)]
    ends = pairwise([strokes[0][0], *joints, strokes[-1][-1]])
    moved = [_stretched(stroke, *both) for stroke, both in zip(strokes, ends, strict=True)]
    return np.concatenate([moved[0][:1], *(stroke[1:] for stroke in moved)])


def _stretched(stroke: Array, start: complex, end: complex) -> Array:
    """Spread the closing of a gap along the stroke, so that it leaves no kink."""
    along = lengths_along(stroke)
    return stroke + (start - stroke[0]) + (end - stroke[-1] - start + stroke[0]) * along / along[-1]


def _closed(stroke: Array) -> Array:
    """A last point that is only the next along the curve stays; one that repeats the first goes."""
    step = min(abs(stroke[1] - stroke[0]), abs(stroke[-1] - stroke[-2]))
    closing = stroke[0] - stroke[-1]
    continues = abs(closing) > step / 2 and abs(np.angle(closing / (stroke[-1] - stroke[-2]))) < 0.5
    return stroke if continues else _stretched(stroke, stroke[0], stroke[0])[:-1]
