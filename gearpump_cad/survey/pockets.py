"""Finding the figure-of-eight pockets in a model, without knowing their size."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gearpump_cad.errors import DesignError
from gearpump_cad.files.facets import axes_along, main_directions
from gearpump_cad.files.models import ModelBody
from gearpump_cad.geometry.curve import Array
from gearpump_cad.profiles.imported.model_gears import ModelGear
from gearpump_cad.standards.notation import Size
from gearpump_cad.survey.bores import Bore, bores_in
from gearpump_cad.survey.probe import Probe, round_the_far_half

_MOST_DIRECTIONS = 8
_MOST_UNEQUAL = 2.5  # the ratio of the two radii
_COAXIAL = 0.05  # of the radius
_HIGHEST_LEDGE = 0.1  # of the pocket's depth
_LEAST_SECTION = 0.05  # of the largest pocket's volume


class BorePair(NamedTuple):
    """Two bores that cut into each other, in the frame whose X, Y and Z are the rows of `axes`."""

    axes: Array
    first: Bore
    second: Bore

    @property
    def centers(self) -> tuple[complex, complex]:
        return self.first.center, self.second.center

    @property
    def center_distance(self) -> float:
        return abs(self.second.center - self.first.center)

    @property
    def radius(self) -> float:
        """That of the smaller bore."""
        return min(self.first.radius, self.second.radius)

    @property
    def larger_radius(self) -> float:
        return max(self.first.radius, self.second.radius)

    @property
    def wall(self) -> tuple[float, float]:
        """The heights between which both bores run."""
        return max(self.first.low, self.second.low), min(self.first.high, self.second.high)

    @property
    def depth(self) -> float:
        low, high = self.wall
        return high - low

    @property
    def volume(self) -> float:
        """A measure of its size, rounded so that equal pockets keep their order."""
        return float(f"{self.radius**2 * self.depth:.2e}")

    @property
    def words(self) -> str:
        return (
            f"bores of Ø{Size(2 * self.radius):.4g}, {Size(self.depth):.4g} deep and "
            f"{Size(self.center_distance):.4g} apart"
        )

    def from_nearer_axis(self, places: Array | complex) -> Array:
        return np.minimum(*(np.abs(places - center) for center in self.centers))

    def holds(self, gear: ModelGear) -> bool:
        low, high = self.wall
        is_on_an_axis = (
            gear.axes is self.axes and self.from_nearer_axis(gear.teeth.center) < 0.1 * self.radius
        )
        is_level = gear.slices[0].low < high and gear.slices[-1].high > low
        fills = 0.8 * self.radius < gear.teeth.tip_radius < 1.2 * self.larger_radius
        return bool(is_on_an_axis and is_level and fills)

    def surrounds(self, other: "BorePair") -> bool:
        """Return whether the other lies inside it, as a liner does."""
        off_centre = self.from_nearer_axis(np.array(other.centers)).max()
        is_coaxial = off_centre < _COAXIAL * self.radius
        is_larger = (
            self.first.radius + self.second.radius > other.first.radius + other.second.radius
        )
        return bool(is_coaxial and is_larger and self.first.is_level_with(other.first))

    def has_ledge(self, other: "BorePair") -> bool:
        """Return whether the other is only a low step inside it, such as a cutter's corner."""
        return other.depth < _HIGHEST_LEDGE * self.depth and self.surrounds(other)


def likely_frames(bodies: Sequence[ModelBody]) -> Iterator[Array]:
    """Yield frames along whose Z the axes may lie. A pocket's floor and cover are large flats."""
    everything = np.concatenate([body.triangles for body in bodies])
    return map(axes_along, main_directions(everything, _MOST_DIRECTIONS))


def pockets_along(bodies: Sequence[ModelBody], axes: Array) -> list[BorePair]:
    """Return the pockets along the Z of a frame, largest first."""
    bores = bores_in(bodies, axes)
    found: dict[frozenset[Bore], BorePair] = {}
    for first, second in combinations(bores, 2):
        if _cut_into_each_other(first, second):
            whole = (_whole_beside(first, second, bores), _whole_beside(second, first, bores))
            found.setdefault(frozenset(whole), BorePair(axes, *whole))
    pairs = list(found.values())
    pairs = [pair for pair in pairs if not any(other.has_ledge(pair) for other in pairs)]
    innermost = [pair for pair in pairs if not any(map(pair.surrounds, pairs))]
    hollow = [pair for pair in innermost if _is_hollow(pair, bodies)]
    hollow.sort(key=lambda pair: (-pair.volume, round(pair.wall[0], 2)))
    return [pair for pair in hollow if pair.volume >= _LEAST_SECTION * hollow[0].volume]


def _whole_beside(piece: Bore, mate: Bore, bores: list[Bore]) -> Bore:
    """Return the bore of which this is a piece. A groove may cut it in two, but not its mate."""
    pieces = [bore for bore in bores if bore.is_on(piece) and bore.is_level_with(mate)]
    return pieces[0]._replace(high=max(bore.high for bore in pieces))


def _cut_into_each_other(first: Bore, second: Bore) -> bool:
    smaller, larger = sorted((first.radius, second.radius))
    return (
        larger < abs(first.center - second.center) < larger + smaller
        and larger < _MOST_UNEQUAL * smaller
        and first.is_level_with(second)
    )


def _is_hollow(pair: BorePair, bodies: Sequence[ModelBody]) -> bool:
    """Return whether it is a pocket, and not the outer wall of an O-ring's groove."""
    low, high = pair.wall
    places = round_the_far_half(*pair.centers, 0.75 * pair.radius)[::4]
    for body in bodies:
        if any(bore.is_on(pair.first) for bore in bores_in([body], pair.axes)):
            probe = Probe([body.triangles @ pair.axes.T])
            faces_below = [np.sum(probe.heights(place) < (low + high) / 2) for place in places]
            if np.mean(np.mod(faces_below, 2)) > 0.5:
                return False
    return True


def section_numbered(pockets: Sequence[BorePair], section: int) -> BorePair:
    if not (isinstance(section, int) and 1 <= section <= len(pockets)):
        raise DesignError(
            f"section: there is no pocket {section}. {sections_in_words(pockets)} "
            "Give one of those numbers, or leave it out."
        )
    return pockets[section - 1]


def sections_in_words(pockets: Sequence[BorePair]) -> str:
    listed = (f"Section {number} has {pocket.words}." for number, pocket in enumerate(pockets, 1))
    return " ".join(listed)


def on_other_sections(pockets: Sequence[BorePair], chosen: BorePair) -> Iterator[str]:
    if len(pockets) > 1:
        number = next(index for index, pocket in enumerate(pockets, 1) if pocket is chosen)
        yield (
            f"The model has {len(pockets)} pockets, and only section {number} was read. "
            f"{sections_in_words(pockets)} Choose another with --section."
        )
