"""A whole rotor's outline from a closed loop of points."""

from itertools import pairwise

import numpy as np
import shapely

from gearpump_cad.profiles.curve import Array, Curve, cross, lengths_along, part_of, sample, xy
from gearpump_cad.profiles.imported.smoothing import find_corners, scatter, smooth_path
from gearpump_cad.profiles.outline import Outline


def centroid(loop: Array) -> complex:
    near = loop - loop.mean()
    after = np.roll(near, -1)
    areas = cross(near, after)
    return complex(loop.mean() + (np.sum((near + after) * areas) / (3 * areas.sum()) if areas.sum() else 0))


def clockwise(loop: Array) -> Array:
    return loop if cross(loop, np.roll(loop, -1)).sum() < 0 else loop[::-1]


def count_teeth(loop: Array) -> int:
    """Of a loop about the origin: how often it climbs from near its least radius to near its greatest."""
    radii = np.abs(loop)
    height = (radii - radii.min()) / np.ptp(radii)
    high = height[np.abs(height - 0.5) > 0.15] > 0.5
    return int(np.sum(high & ~np.roll(high, 1)))


def thinned_by(loop: Array, distance: float) -> Array:
    shrunk = shapely.Polygon(xy(loop)).buffer(-distance, quad_segs=60)
    parts = shapely.get_parts(shrunk)
    return clockwise(shapely.get_coordinates(parts[shapely.area(parts).argmax()].exterior)[:-1] @ [1, 1j])


def fit_outline(loop: Array, teeth: int, pitch_radius: float, most_bulge: float) -> tuple[Outline, float]:
    """One tooth of a clockwise loop about the origin, smoothed, and the turn that put it on +Y."""
    pitch, noise = 2 * np.pi / teeth, scatter(loop)
    tooth = _one_tooth(loop, pitch, pitch_radius)
    # With a neighbour on each side, the curve runs on smoothly from one tooth to the next.
    count, points = len(tooth), (np.exp(1j * pitch * np.array([[1], [0], [-1]])) * tooth).ravel()
    corners = find_corners(points, noise, most_bulge)
    own = corners[(corners >= count) & (corners < 2 * count)] - count
    corners = np.concatenate([own, own + count, own + 2 * count])
    cuts = count + _face_boundaries(tooth, own, pitch_radius)
    cuts = np.append(cuts, cuts[0] + count)

    pieces = []
    for start, end in pairwise(np.unique([0, *corners, len(points) - 1])):
        inside = cuts[(cuts >= start) & (cuts <= end)]
        if len(inside) > 1:
            path, places = smooth_path(points[start : end + 1], noise)
            pieces += [sample(part_of(path, *span), 200) for span in pairwise(places[inside - start])]
    pieces[-1] = _ending_at(pieces[-1], pieces[0].points[0] * np.exp(-1j * pitch))
    turn = np.pi / 2 - _middle_angle(Outline(teeth, tuple(pieces)).tooth.points, pitch_radius)
    return Outline(teeth, tuple(piece.turned(turn) for piece in pieces)), turn


def _one_tooth(loop: Array, pitch: float, pitch_radius: float) -> Array:
    """The points from the middle of a root up to, but without, the same place one pitch on."""
    radii = np.abs(loop)
    loop = np.roll(loop, -int(radii.argmin()))
    rise, fall = (
        int((np.abs(loop) > pitch_radius).argmax()),
        -int((np.abs(loop[::-1]) > pitch_radius).argmax()) - 1,
    )
    space = np.arange(fall + 1, rise)
    middle = loop[rise] / abs(loop[rise]) * np.exp(0.5j * (np.angle(loop[fall] / loop[rise]) % (2 * np.pi)))
    loop = np.roll(loop, -int(space[np.abs(loop[space] - radii.min() * middle).argmin()]))

    along = lengths_along(loop)
    target = loop[0] * np.exp(-1j * pitch)
    near = np.flatnonzero(along < 1.5 * along[-1] * pitch / (2 * np.pi))
    last = int(near[np.abs(loop[near] - target).argmin()])
    heading = loop[last] - loop[last - 1]
    seam = (target - loop[last]) / heading
    last += seam.real > 0.3
    # The next root lies a little aside of this one's copy. Leave room to cross over without a jog.
    room = min(100 * abs(seam.imag * heading), 0.02 * along[last])
    return loop[: min(last, int(np.searchsorted(along, along[last] - room)) + 1)]


def _face_boundaries(tooth: Array, corners: Array, pitch_radius: float) -> Array:
    """The corners, and the root, tip and pitch points too, so that no face is long and winding."""
    above = np.flatnonzero(np.abs(tooth) > pitch_radius)
    along = lengths_along(tooth)
    top = int(np.searchsorted(along, (along[above[0]] + along[above[-1]]) / 2))
    cuts = list(corners)
    for index in (0, above[0], top, above[-1]):
        apart = np.abs(along[cuts] - along[index])
        if np.all(np.minimum(apart, along[-1] - apart) > along[-1] / 12):
            cuts.append(index)
    return np.sort(cuts)


def _ending_at(piece: Curve, end: complex) -> Curve:
    return Curve(piece.points + (end - piece.points[-1]) * piece.lengths / piece.lengths[-1], piece.tangents)


def _middle_angle(tooth: Array, pitch_radius: float) -> float:
    """Half-way between the tooth's two crossings of the pitch circle."""
    height = np.abs(tooth) - pitch_radius
    before = np.flatnonzero((height[1:] > 0) != (height[:-1] > 0))[[0, -1]]
    share = height[before] / (height[before] - height[before + 1])
    rise, fall = tooth[before] + share * (tooth[before + 1] - tooth[before])
    return float(np.angle(rise) - (np.angle(rise / fall) % (2 * np.pi)) / 2)
