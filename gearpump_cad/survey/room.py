"""Where the rotors go in a model, and which of its bodies stay round them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, isfinite
from typing import Any

import numpy as np
import shapely

from gearpump_cad.errors import DesignError
from gearpump_cad.files.facets import axes_along, section
from gearpump_cad.files.models import ModelBody
from gearpump_cad.files.strokes import tallied
from gearpump_cad.geometry.curve import Array
from gearpump_cad.profiles.imported.model_gears import gears_in
from gearpump_cad.profiles.rotor import RotorGeometry
from gearpump_cad.standards.notation import Mm, Size
from gearpump_cad.survey.bores import Bore, bores_in, largest_bores
from gearpump_cad.survey.left_out import refuse_internal_pump
from gearpump_cad.survey.old_parts import is_fastener, old_parts, parts_in_bores, plates_among
from gearpump_cad.survey.placement import Placement
from gearpump_cad.survey.pockets import (
    BorePair,
    likely_frames,
    on_other_sections,
    pockets_along,
    section_numbered,
    sections_in_words,
)
from gearpump_cad.survey.probe import PocketEnds, Probe, round_the_far_half
from gearpump_cad.survey.spacers import middle_of_room

_SAME = 1e-3  # mm
_WIDEST_JOINT = 1.0  # mm, with a gasket
_ROUND_AN_AXIS = 0.05 * np.exp(1j * np.array([0.3, 2.4, 4.5]))  # of the pitch radius


@dataclass(frozen=True, eq=False)
class Room:
    """The frame's origin is where the first axis meets the floor. The other axis is on its Y."""

    placement: Placement
    distance: float
    ends: tuple[PocketEnds, PocketEnds]  # of the room for each rotor
    empty: PocketEnds  # of the pocket without any bearing blocks
    bodies: tuple[ModelBody, ...]  # without the old rotors and the fasteners
    turning: tuple[ModelBody, ...]  # the old rotors, and what turns with them
    pocket: BorePair | None  # given axes need no round bores
    search_axes: Array  # the frame in which the model's bores are looked for
    notes: tuple[str, ...]

    @cached_property
    def triangles(self) -> list[Array]:
        return [self.placement.local(body.triangles) for body in self.bodies]

    @cached_property
    def probe(self) -> Probe:
        return Probe(self.triangles)

    @property
    def axes(self) -> tuple[complex, complex]:
        return 0j, 1j * self.distance

    @property
    def is_exact(self) -> bool:
        return all(body.is_exact for body in self.bodies)

    @property
    def sag(self) -> float:
        """How far the facets lie inside the true bores."""
        return max(self.pocket.first.sag, self.pocket.second.sag) if self.pocket else 0.0

    @cached_property
    def bores(self) -> list[Bore]:
        """The bores of the large bodies, and of any bushes, in this frame."""
        wanted = [
            body
            for body, triangles in zip(self.bodies, self.triangles, strict=True)
            if any(_lies_round(triangles, axis) for axis in self.axes)
        ]
        return [self._moved(bore) for bore in bores_in(wanted, self.search_axes)]

    def _moved(self, bore: Bore) -> Bore:
        ends = [[bore.center.real, bore.center.imag, height] for height in (bore.low, bore.high)]
        (x, y, first), (_, _, second) = self.placement.local(ends @ self.search_axes).tolist()
        return bore._replace(center=complex(x, y), low=min(first, second), high=max(first, second))

    def material_at(self, height: float) -> Any:
        return shapely.union_all([section(body, height) for body in self.triangles])

    def has_joint(self, way: int, radius: float) -> bool:
        """Return whether the floor (−1) or the cover (1) is a part of its own."""
        face = self.empty.face(way)
        places = round_the_far_half(*self.axes, 1.04 * radius)
        return self.probe.next_face(places, face - way * _WIDEST_JOINT, way) < 1.5 * _WIDEST_JOINT

    def shaft_reach(self, index: int, way: int) -> float:
        """Return how far a shaft comes out beyond the floor (−1) or the cover (1).

        It is 0 where the bore is blind or the end is open. Where a bore goes through but the model
        has no shaft, it is a nominal length.
        """
        ends = self.ends[index]
        if ends.is_open_at(way):
            return 0.0
        middle = (ends.low + ends.high) / 2
        places = self.axes[index] + self.distance / 2 * _ROUND_AN_AXIS
        if self.probe.next_face(places, middle, way) < inf:
            return 0.0
        shafts = Probe([self.placement.local(body.triangles) for body in self.turning])
        return float((way * (shafts.heights(places[0]) - middle)).max(initial=1))

    def with_the_other_axis_first(self) -> "Room":
        first, second = self.ends
        floor = second.low
        return replace(
            self,
            placement=self.placement.on_the_other_axis(self.distance).raised(floor),
            ends=(second.from_height(floor), first.from_height(floor)),
            empty=self.empty.from_height(floor),
        )

    def upside_down(self) -> "Room":
        top = self.ends[0].high
        first, second, empty = (
            ends.from_height(top).upside_down() for ends in (*self.ends, self.empty)
        )
        placement = self.placement.raised(top).upside_down()
        return replace(self, placement=placement, ends=(first, second), empty=empty)


def _lies_round(triangles: Array, axis: complex) -> bool:
    x = triangles[..., 0]
    y = triangles[..., 1]
    return bool(x.min() < axis.real < x.max() and y.min() < axis.imag < y.max())


def room_in(
    bodies: tuple[ModelBody, ...],
    rotor: RotorGeometry,
    axes: Sequence[Sequence[float]] | None,
    direction: Sequence[float] | None,
    number: int | None,
) -> Room:
    """Find the room for these rotors. Its Z points out of the pocket, towards the cover."""
    tip = rotor.outline.tip_radius
    large = [body for body in bodies if _size(body) > 2.2 * tip] or list(bodies)
    if axes is None:
        pockets, pocket = _suitable_pocket(bodies, large, rotor, number)
        frame = pocket.axes
        points = sorted(
            (np.array([center.real, center.imag, 0]) @ frame for center in pocket.centers),
            key=lambda point: point[::-1].round(3).tolist(),
        )
        notes = list(on_other_sections(pockets, pocket))
        room = _room_round(bodies, rotor, points, frame, pocket, notes)
    else:
        points, frame = _given_axes(axes, direction)
        given = _pocket_at(pockets_along(large, frame), points[0], rotor)
        room = _room_round(bodies, rotor, points, frame, given, [])
    ends = room.ends[0]
    if ends.is_open:
        is_upside_down = not ends.is_open_above
    else:
        is_upside_down = axes is None and _cover_score(room, -1, tip) > _cover_score(room, 1, tip)
    return room.upside_down() if is_upside_down else room


def _cover_score(room: Room, way: int, radius: float) -> tuple[bool, float]:
    """The cover is the end that is a part of its own. If both are, the drive shaft leaves by it."""
    return room.has_joint(way, radius), max(room.shaft_reach(index, way) for index in (0, 1))


def _size(body: ModelBody) -> float:
    corners = body.triangles.reshape(-1, 3)
    return 2 * float(np.linalg.norm(corners - corners.mean(axis=0), axis=1).max())


def _suitable_pocket(
    bodies: tuple[ModelBody, ...], large: list[ModelBody], rotor: RotorGeometry, number: int | None
) -> tuple[list[BorePair], BorePair]:
    """Return the model's pockets, and the one that is meant."""
    frames = []
    suitable: list[BorePair] = []
    for frame in likely_frames(large):
        frames.append(frame)
        pockets = pockets_along(large, frame)
        if suitable := [pocket for pocket in pockets if _suits(pocket, rotor)]:
            break
    if suitable and number is not None:
        if _suits(chosen := section_numbered(pockets, number), rotor):
            return pockets, chosen
        raise DesignError(
            f"section: pocket {number} does not suit these rotors. {sections_in_words(pockets)}"
        )
    as_deep = [pocket for pocket in suitable if abs(pocket.depth / rotor.width - 1) < 0.1]
    for candidates in (suitable, as_deep):
        if len(candidates) == 1:
            return pockets, candidates[0]
    if suitable:
        found = f"{sections_in_words(pockets)} Choose one with --section,"
    else:
        refuse_internal_pump("housing", bodies, gears_in(bodies))
        listed = largest_bores(bore for frame in frames for bore in bores_in(large, frame))
        found = f"{listed} Check its units,"
    raise DesignError(
        f"axes: the housing has {len(suitable) or 'no'} pairs of bores that suit these rotors, "
        f"which are Ø{Size(2 * rotor.outline.tip_radius):.4g} and {Mm(rotor.center_distance):.4g} "
        f"apart. {found} or give a point on the floor for each axis (--axis X,Y,Z twice). "
        "To get a design that suits it, run gearpump identify --model."
    )


def _suits(pocket: BorePair, rotor: RotorGeometry) -> bool:
    tip = rotor.outline.tip_radius
    return (
        pocket.radius > 0.8 * tip
        and pocket.larger_radius < 1.25 * tip
        and abs(pocket.center_distance / rotor.center_distance - 1) < 0.25
        and pocket.depth > 0.4 * rotor.width
    )


def _given_axes(
    axes: Sequence[Sequence[float]], direction: Sequence[float] | None
) -> tuple[list[Array], Array]:
    points = [as_point("axes", axis) for axis in axes]
    up = as_point("direction", direction or (0, 0, 1))
    if len(points) != 2 or np.linalg.norm(np.cross(points[1] - points[0], up)) < _SAME:
        raise DesignError(
            "axes: give two points, one on each axis, and a direction that is not zero."
        )
    return points, axes_along(up / np.linalg.norm(up))


def _pocket_at(pockets: list[BorePair], point: Array, rotor: RotorGeometry) -> BorePair | None:
    def miss(pocket: BorePair) -> tuple[float, float]:
        x, y, z = pocket.axes @ point
        off_axis = float(pocket.from_nearer_axis(complex(x, y)))
        return abs(sum(pocket.wall) / 2 - z - rotor.width / 2), off_axis

    near = [p for p in pockets if _suits(p, rotor) and miss(p)[1] < p.radius / 4]
    return min(near, key=miss, default=None)


def as_point(name: str, numbers: Any) -> Array:
    values = numbers.toTuple() if hasattr(numbers, "toTuple") else numbers
    with suppress(TypeError):
        if len(values) in (2, 3) and all(map(isfinite, values)):
            return np.array([*values, 0][:3], float)
    raise DesignError(f"{name}: {numbers!r} is not a point. Give X, Y and Z.")


def _room_round(
    bodies: tuple[ModelBody, ...],
    rotor: RotorGeometry,
    points: list[Array],
    frame: Array,
    pocket: BorePair | None,
    notes: list[str],
) -> Room:
    """Set the old rotors aside, and measure the room that is left round two axes."""
    up = frame[2]
    tip = rotor.outline.tip_radius
    inside = sum(pocket.wall) / 2 if pocket else points[0] @ up + rotor.width / 2
    first, second = (point + up * (inside - point @ up) for point in points)
    placement = Placement.on_axes(first, second, up)
    distance = float(np.linalg.norm(second - first))
    axes = (0j, 1j * distance)
    local = [placement.local(body.triangles) for body in bodies]

    def ends_of(kept: list[Array], wall: tuple[float, float]) -> Iterator[PocketEnds]:
        probe = Probe(kept)
        under_teeth = (tip + rotor.outline.root_radius) / 2
        for pair in (axes, axes[::-1]):
            if not (ends := probe.ends(pair, tip, under_teeth, wall)):
                raise DesignError(
                    "axes: there is no pocket round these axes. Give a point on the floor for each."
                )
            yield ends

    half = pocket.depth / 2 if pocket else 0.0
    in_bores = parts_in_bores(local, distance, tip)
    outer = [body for index, body in enumerate(local) if index not in in_bores]
    empty = next(ends_of(outer, (-half, half)))
    # Between unequal bearing blocks, the middle of the bore may lie inside one of them.
    plates = plates_among(in_bores, distance, tip)
    middle = middle_of_room(empty.low, empty.high, plates) if plates else 0.0
    raised = {index: part - [0, 0, middle] for index, part in in_bores.items()}
    old = old_parts(raised, distance, tip)
    faces = (empty.low, empty.high)
    kept = [
        index
        for index, body in enumerate(local)
        if index not in old and not is_fastener(body, distance, tip, faces)
    ]
    wall = (middle, middle) if plates else (-half, half)
    seats = list(ends_of([local[index] for index in kept], wall))
    if old:
        listed = "; ".join(tallied(Counter(old.values())))
        notes.append(f"These bodies belong to the old rotors, and were set aside: {listed}.")
    if places := max(body.mended_places for body in bodies):
        notes.append(f"The mesh had cracks or holes, which were closed. Their number was {places}.")
    floor = seats[0].low
    return Room(
        placement=placement.raised(floor),
        distance=distance,
        ends=(seats[0].from_height(floor), seats[1].from_height(floor)),
        empty=empty.from_height(floor),
        bodies=tuple(bodies[index] for index in kept),
        turning=tuple(bodies[index] for index in old),
        pocket=pocket,
        search_axes=frame,
        notes=tuple(notes),
    )
