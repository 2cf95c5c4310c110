"""Finding the gears in a CAD model, in any position: their axes, teeth, widths and twists."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from gearpump_cad.errors import ProfileError
from gearpump_cad.files.facets import axes_along, levels_of, main_directions, section
from gearpump_cad.files.models import ModelBody
from gearpump_cad.geometry.curve import Array, cross, xy
from gearpump_cad.geometry.twist import Twist
from gearpump_cad.profiles.imported.chains import Chain, chain, flattened
from gearpump_cad.profiles.imported.loops import centroid, count_teeth
from gearpump_cad.standards.notation import Size

# Shares of the width at which a section is tried. A cross pin's hole spoils the middle one, and a
# chamfer the ends.
_TRIED = (0.2371, 0.5113, 0.9037)
_MOST_SLABS = 16
_SHORTEST_HUB = 0.1  # of the width
_CONVEX = 0.995  # of the hull's area
_UNLIKE_TEETH = 0.02  # of the area, between an outline and itself turned by a pitch
_SHARPEST_LOBE = np.radians(45)
# As shares of the tip radius.
_SAME = 0.01
_NO_TWIST = 1e-3
_JOINING_GAP = 2e-4
_NEAR = 0.008  # of the width: less than half a pitch of the most twist


class ToothedSection(NamedTuple):
    """One section of a gear."""

    center: complex
    number: int
    tip_radius: float
    root_radius: float

    def is_like(self, other: "ToothedSection") -> bool:
        apart = abs(self.center - other.center) + abs(self.tip_radius - other.tip_radius)
        return self.number == other.number and apart < _SAME * self.tip_radius


class Slice(NamedTuple):
    body: ModelBody
    low: float
    high: float

    def height_at(self, share: float) -> float:
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True, eq=False)
class ModelGear:
    """It lies along Z in the frame whose X, Y and Z are the rows of `axes`.

    Only a stack has several slices.
    """

    axes: Array
    teeth: ToothedSection
    slices: tuple[Slice, ...]
    clear_share: float  # of the first slice's height, at which its section is whole

    @property
    def width(self) -> float:
        return self.slices[-1].high - self.slices[0].low

    @property
    def separator(self) -> float | None:
        gaps = [above.low - below.high for below, above in pairwise(self.slices)]
        return float(np.mean(gaps)) if gaps else None

    @property
    def outline(self) -> Chain:
        return self._loops[0]

    @cached_property
    def center(self) -> complex:
        return centroid(flattened(self.outline.welded)[:-1])

    @cached_property
    def corners(self) -> Array:
        """Points that lie on its true outline, about the origin.

        A section through twisted facets has none.
        """
        one = self.slices[0]
        if one.body.is_exact or not self.twist:
            return self.outline.welded.points[:-1] - self.center
        corners = np.unique(self._triangles.reshape(-1, 3), axis=0)
        turns = self.twist.at(corners[:, 2] - one.low) - self.twist.at(
            np.array(self.clear_share * self.twist.width)
        )
        points = (corners[:, 0] + 1j * corners[:, 1] - self.center) * np.exp(-1j * turns)
        ring = shapely.LinearRing(xy(self.outline.welded.points - self.center))
        return points[
            shapely.dwithin(ring, shapely.points(xy(points)), _SAME / 2 * self.teeth.tip_radius)
        ]

    @cached_property
    def hole(self) -> Array | None:
        """The hole round its axis, about the origin, if it has one.

        A recess in a face is wider, and is passed over.
        """
        if (hole := self._innermost(self._loops[1:])) is None:
            return None
        one = self.slices[0]
        levels = levels_of(self._triangles)
        for low, high in pairwise(levels[(levels > one.low - 1e-3) & (levels < one.high + 1e-3)]):
            if _SHORTEST_HUB < (high - low) / (one.high - one.low) < 1 - _SHORTEST_HUB:
                other = self._innermost(self._loops_at(one.body, low + 0.4871 * (high - low))[1:])
                if other is not None and np.abs(other).max() < 0.97 * np.abs(hole).min():
                    hole = other
        return hole

    def section_beyond(self, distance: float) -> Array | None:
        """Return the outline of any shaft that is one body with it, that far beyond a face, about
        the origin.
        """
        body, low, high = self.slices[0]
        found = (
            self._innermost(self._loops_at(body, height))
            for height in (low - distance, high + distance)
        )
        return next((ring for ring in found if ring is not None), None)

    @cached_property
    def twist(self) -> Twist:
        """Raises `ProfileError` if its sections do not follow one helix or a herringbone."""
        one = self.slices[0]
        tip = self.teeth.tip_radius
        first, second = (
            self._phase(share) for share in (self.clear_share, self.clear_share + _NEAR)
        )
        if first is None or second is None:
            pitches = 0.0
        else:
            pitches = abs(np.angle(second / first)) / (2 * np.pi * _NEAR)
        tried = {
            share: self._phase(share)
            for share in np.linspace(0.0613, 0.9387, 10 + 2 * round(3 * pitches))
        }
        whole = {share: phase for share, phase in tried.items() if phase is not None}
        if len(whole) > len(tried) / 2:
            shares = np.array(list(whole))
            turns = np.unwrap(np.angle(list(whole.values()))) / self.teeth.number
            if np.ptp(turns) < _NO_TWIST:
                return Twist(0, self.width)
            for is_herringbone in (False, True):
                heights = np.minimum(shares, 1 - shares) if is_herringbone else shares
                line = np.polyfit(heights, turns, 1)
                if np.abs(np.polyval(line, heights) - turns).max() < _NO_TWIST + _SAME * np.ptp(
                    turns
                ):
                    return Twist(self._refined(float(line[0])), one.high - one.low, is_herringbone)
        raise ProfileError(
            f"the gear that is {Size(2 * tip):.4g} across is not a spur, helical or herringbone "
            "gear: its section changes along its axis. Export a gear whose teeth have one shape "
            "from face to face."
        )

    def _refined(self, angle: float) -> float:
        """Measure the twist again on two exact sections, since a STEP's triangles are coarse."""
        one = self.slices[0]
        count = self.teeth.number
        shares = (self.clear_share / 3, self.clear_share)
        if not (one.body.is_exact and shares[1] < 0.5 and self._phase(shares[0])):
            return angle
        loops = self._loops_at(one.body, one.height_at(shares[0]))[0], self.outline
        low, high = (moment_of(flattened(loop.welded)[:-1] - self.center, count) for loop in loops)
        apart = shares[1] - shares[0]
        return (
            angle
            + float(np.angle(high / low * np.exp(-1j * count * angle * apart))) / count / apart
        )

    def _phase(self, share: float) -> complex | None:
        """Return a number whose angle is the teeth's turn times their count, or None if the section
        is not whole.
        """
        for teeth, ring in _toothed(self._triangles, self.slices[0].height_at(share)):
            if teeth.is_like(self.teeth):
                return moment_of(ring, teeth.number)
        return None

    @cached_property
    def _triangles(self) -> Array:
        return self.slices[0].body.triangles @ self.axes.T

    @cached_property
    def _loops(self) -> list[Chain]:
        one = self.slices[0]
        if loops := self._loops_at(one.body, one.height_at(self.clear_share)):
            return loops
        raise ProfileError(
            "the gear's section is not a closed outline. Repair the solid, or export it as STL."
        )

    def _loops_at(self, body: ModelBody, height: float) -> list[Chain]:
        """Return those that lie within the tips, largest first."""

        def reach(loop: Chain) -> float:
            return float(np.abs(loop.welded.points - self.teeth.center).max())

        tip = self.teeth.tip_radius
        strokes = body.strokes(self.axes, height)
        loops = chain(strokes, _JOINING_GAP * tip)[0] if strokes else []
        return sorted(
            (loop for loop in loops if reach(loop) < (1 + _SAME) * tip), key=reach, reverse=True
        )

    def _innermost(self, loops: Sequence[Chain]) -> Array | None:
        rings = (flattened(loop.welded)[:-1] - self.center for loop in reversed(loops))
        return next(
            (ring for ring in rings if shapely.contains_xy(shapely.Polygon(xy(ring)), 0, 0)), None
        )


def moment_of(ring: Array, teeth: int) -> complex:
    """Return ∬ wⁿ dA over a polygon about the origin, for n teeth and scaled to its tips.

    Turning the polygon by φ turns this by n φ. Its angle is 0 if a symmetric tooth lies on +X.
    """
    start = ring / np.abs(ring).max()
    end = np.roll(start, -1)
    start, end = start[start != end], end[start != end]
    areas = cross(start, end)
    return complex(
        np.sign(areas.sum())
        * np.sum(areas * (end ** (teeth + 1) - start ** (teeth + 1)) / (end - start))
    )


@lru_cache(maxsize=2)
def gears_in(bodies: tuple[ModelBody, ...]) -> list[ModelGear]:
    """Return the gears, largest first.

    Parallel ones share their frame, and the slices of a stack count as one.
    """
    gears: list[ModelGear] = []
    for body in bodies:
        for direction in main_directions(body.triangles):
            known = (gear.axes for gear in gears if abs(gear.axes[2] @ direction) > 1 - 1e-8)
            if found := list(_gears_of(body, next(known, axes_along(direction)))):
                gears += found
                break
    order = {body: index for index, body in enumerate(bodies)}
    return sorted(_stacked(gears), key=lambda gear: (-_size(gear), order[gear.slices[0].body]))


def _size(gear: ModelGear) -> float:
    """Return the size by which gears are sorted.

    It is rounded, so that two equal gears stay in the order of the file.
    """
    return float(f"{gear.width * gear.teeth.tip_radius**2:.2e}")


def _gears_of(body: ModelBody, axes: Array) -> Iterator[ModelGear]:
    """Yield the gears that a body holds.

    A recess in a face, or a keyseat's end, divides one gear into several slabs.
    """
    triangles = body.triangles @ axes.T
    found = list[ModelGear]()
    slabs = sorted(pairwise(levels_of(triangles).tolist()), key=lambda slab: slab[0] - slab[1])[
        :_MOST_SLABS
    ]
    for slab in (Slice(body, low, high) for low, high in sorted(slabs)):
        for share in _TRIED:
            if toothed := [teeth for teeth, _ in _toothed(triangles, slab.height_at(share))]:
                found += [ModelGear(axes, teeth, (slab,), share) for teeth in toothed]
                break
    for run in _runs(found, most_gap=0):
        thickest = max(run, key=lambda gear: gear.width)
        whole = Slice(body, run[0].slices[0].low, run[-1].slices[0].high)
        share = (thickest.slices[0].height_at(thickest.clear_share) - whole.low) / (
            whole.high - whole.low
        )
        yield replace(thickest, slices=(whole,), clear_share=share)


def _stacked(gears: Sequence[ModelGear]) -> Iterator[ModelGear]:
    for run in _runs(gears, most_gap=0.6):
        yield replace(run[0], slices=tuple(gear.slices[0] for gear in run))


def _runs(gears: Sequence[ModelGear], most_gap: float) -> list[list[ModelGear]]:
    """Group like gears that follow each other on one axis, with gaps of at most that share of their
    width.
    """
    runs: list[list[ModelGear]] = []
    for gear in sorted(gears, key=lambda gear: gear.slices[0].low):
        for run in runs:
            last = run[-1]
            gap = gear.slices[0].low - run[-1].slices[0].high
            if (
                last.axes is gear.axes
                and last.teeth.is_like(gear.teeth)
                and -1e-3 < gap / last.width <= most_gap
            ):
                run.append(gear)
                break
        else:
            runs.append([gear])
    return runs


def _toothed(triangles: Array, height: float) -> Iterator[tuple[ToothedSection, Array]]:
    """Yield each outline of a section that has teeth, with its points about its centre."""
    for part in shapely.get_parts(section(triangles, height)):
        if part.geom_type != "Polygon" or (filled := shapely.Polygon(part.exterior)).is_empty:
            continue
        if filled.area > _CONVEX * filled.convex_hull.area:
            continue
        ring = (shapely.get_coordinates(part.exterior) @ [1, 1j])[:-1]
        ring = ring - (center := centroid(ring))
        if (
            (count := count_teeth(ring)) >= 2
            and _repeats(ring, count)
            and (count > 2 or _is_smooth(ring))
        ):
            yield (
                ToothedSection(center, count, float(np.abs(ring).max()), float(np.abs(ring).min())),
                ring,
            )


def _repeats(ring: Array, count: int) -> bool:
    first, second = (
        shapely.make_valid(shapely.Polygon(xy(ring * np.exp(2j * np.pi * n / count))))
        for n in (0, 1)
    )
    return bool(first.symmetric_difference(second).area < _UNLIKE_TEETH * first.area)


def _is_smooth(ring: Array) -> bool:
    """Return whether a ring is smooth enough for a rotor.

    Two lobes are, but a bearing block or a keyed shaft is not.
    """
    chords = np.diff(np.append(ring, ring[:2]))
    chords = chords[np.abs(chords) > 1e-6 * np.abs(ring).max()]
    return bool(np.abs(np.angle(chords[1:] / chords[:-1])).max() < _SHARPEST_LOBE)
