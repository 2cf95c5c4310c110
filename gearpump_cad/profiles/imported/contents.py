"""What a file holds, in words, for when it holds no rotor that suits."""

from collections.abc import Iterator

import numpy as np

from gearpump_cad.files.strokes import Sketch
from gearpump_cad.geometry.curve import Array
from gearpump_cad.profiles.imported.chains import chain
from gearpump_cad.profiles.imported.loops import centroid, count_teeth
from gearpump_cad.standards.notation import Mm, Size

_JOINING_GAP = 4e-4  # of the drawing's size
_MOST_SKIPPED = 5


def contents(sketch: Sketch) -> str:
    skipped = [f"Skipped: {', '.join(sketch.skipped[:_MOST_SKIPPED])}."] if sketch.skipped else []
    return " ".join([*_curves(sketch), *skipped, *sketch.notes])


def _curves(sketch: Sketch) -> Iterator[str]:
    strokes = [stroke.scaled(sketch.unit or 1) for stroke in sketch.strokes]
    if not strokes or not (
        size := np.ptp(np.concatenate([stroke.points for stroke in strokes]).real)
    ):
        yield "It has no curves."
        return
    loops, runs = chain(strokes, _JOINING_GAP * size)
    longest = max([*loops, *runs], key=lambda found: len(found.welded.points), default=None)
    if longest and any(run is longest for run in runs):
        ends = (
            f"({Size(end.real):z.6g}, {Size(end.imag):z.6g})"
            for end in longest.welded.points[[0, -1]] / (sketch.unit or 1)
        )
        yield f"The file's longest curve is open: it ends at {' and '.join(ends)}."
    if outlines := [loop.welded.points[:-1] - centroid(loop.welded.points[:-1]) for loop in loops]:
        toothed = [points for points in outlines if _teeth_of(points) >= 2]
        yield _closed(max(toothed or outlines, key=lambda points: np.abs(points).max()))


def _teeth_of(points: Array) -> int:
    radii = np.abs(points)
    teeth = count_teeth(points) if np.ptp(radii) > 0.004 * radii.max() else 0
    return teeth if len(points) >= 3 * teeth else 0


def _closed(points: Array) -> str:
    tip = np.abs(points).max()
    root = np.abs(points).min()
    teeth = _teeth_of(points)
    if teeth < 2:
        return f"It has a closed outline {Mm(2 * tip):.3g} across, without teeth."
    # Lobes meet their mate's roots; a gear's tips stop short of them.
    distance = max(tip + root, 2 * tip * teeth / (teeth + 2) if teeth >= 8 else 0)
    return (
        f"It has a closed outline {Mm(2 * tip):.3g} across, with {teeth} teeth, which suits a "
        f"centre distance of about {Size(distance):.3g}."
    )
