"""The walls, plates and bolts of a surveyed housing, as the simple shapes that are rated."""

from collections import Counter
from functools import cached_property
from math import inf, pi

import numpy as np
import shapely

from gearpump_cad.analysis.checks import Mend, Rule
from gearpump_cad.geometry.curve import Array, xy
from gearpump_cad.pump.bolting import SealedFace, tightened
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.shell import EndPlate, Joint, PortWall, Shell
from gearpump_cad.pump.vessel import SupportedPlate
from gearpump_cad.standards.series import at_most
from gearpump_cad.survey.bores import Bore
from gearpump_cad.survey.finding import Finding
from gearpump_cad.survey.fluid.voids import BEYOND_A_FACE, SEALED_GAP, Cavity
from gearpump_cad.survey.fluid.windows import on_the_bore
from gearpump_cad.survey.placement import at_height, place_in_words
from gearpump_cad.survey.probe import round_the_far_half
from gearpump_cad.survey.room import Room

BORE_WALLS = Rule("bore_walls", "the shape of the bores", Mend.BODY)

_FAR_HALF = np.radians(np.arange(90, 271, 2.5))
_LEVELS = (0.031, 0.262, 0.503, 0.744, 0.975)  # shares of the pocket's depth
_AT_THE_JOINT = 1.6  # mm from a face, within which a bolt's hole begins
_IN_LINE = 0.5  # mm between the holes in two plates
_FURTHEST_BOLT = 1.35  # times the usual distance from the pocket; a further hole is for mounting
_USUAL_GRADE = "8.8"


class ShellReader:
    def __init__(self, room: Room, cavity: Cavity, made: Parts) -> None:
        self._room = room
        self._cavity = cavity
        self._made = made

    @cached_property
    def _metal(self) -> Array:
        """The material on each line outwards from a bore, by level, rotor and angle."""
        cavity = self._cavity
        lines = [
            [on_the_bore(index, cavity.axes, reach * radius, angle) for reach in (0.9, 6)]
            for index, radius in enumerate(cavity.radii)
            for angle in _FAR_HALF
        ]
        rays = shapely.linestrings(xy(np.ravel(lines)).reshape(-1, 2, 2))
        sections = (
            self._room.material_at(cavity.low + share * (cavity.high - cavity.low))
            for share in _LEVELS
        )
        lengths = [shapely.length(shapely.intersection(rays, material)) for material in sections]
        return np.reshape(lengths, (len(_LEVELS), 2, -1))

    def bore_walls_check(self) -> Finding:
        """Look for places where a bore's far half has no wall at any height. A port leaves some."""
        cavity = self._cavity
        bare = np.argwhere(self._metal.max(axis=0) == 0)
        if not len(bare):
            finding = "The housing goes round the far half of each rotor."
            return Finding(BORE_WALLS.judge(None, "", finding))
        index, angle = bare[len(bare) // 4]
        on_wall = on_the_bore(index, cavity.axes, cavity.radii[index], _FAR_HALF[angle])
        place = self._room.placement.in_model(at_height(on_wall, (cavity.low + cavity.high) / 2))
        check = BORE_WALLS.judge(
            None,
            "",
            f"The pocket breaks out of the housing, as at {place_in_words(place)}.",
            fail=True,
            fail_advice="Make the housing larger there, or turn the pocket.",
        )
        return Finding(check, (place,))

    def shell(self, outlet: PortWall | None) -> Shell:
        bolts = {way: self._bolt_holes(way) for way in (1, -1)}
        way = max(bolts, key=lambda way: bool(bolts[way]))
        return Shell(
            # The pull round the pocket is shared over its height, so a port's hole counts in part.
            wall=float(self._metal.mean(axis=0).min()),
            cover=self._plate(1, bolts[1]),
            floor=self._plate(-1, bolts[-1]),
            joint=self._joint(way, bolts[way]) if bolts[way] else None,
            outlet=outlet,
        )

    def _from_centres(self, place: complex) -> float:
        return abs(place - 1j * min(max(place.imag, 0), self._room.distance))

    def _plate(self, way: int, bolts: list[Bore]) -> EndPlate | None:
        """Return a plate that spans between its bolts or, without any, over the pocket."""
        if self._room.empty.is_open_at(way):
            return None
        radius = max(self._cavity.radii)
        distance = self._room.distance
        axes = self._cavity.axes
        places = [*round_the_far_half(*axes, 0.85 * radius)]
        places += [*round_the_far_half(*axes[::-1], 0.85 * radius)]
        start = self._room.empty.face(way) + way * SEALED_GAP
        thickness = self._room.probe.next_face(places, start, way) + SEALED_GAP
        if thickness == inf:
            return None
        inside = (2 * radius, 2 * radius + distance)
        material = self._made.design.materials.of_housing
        if not bolts:
            return EndPlate(SupportedPlate(inside, inside, material), thickness)
        reach = float(np.mean([self._from_centres(bolt.center) for bolt in bolts]))
        sealed = self._sealed_radius(way, bolts)
        area = pi * sealed**2 + 2 * sealed * distance
        loaded = (2 * sealed, area / (2 * sealed))
        span = (2 * reach, 2 * reach + distance)
        return EndPlate(SupportedPlate(span, loaded, material), thickness)

    def has_joint(self, way: int) -> bool:
        """Return whether the model has a floor (−1) or a cover (1) that is a part of its own."""
        room = self._room
        return not room.empty.is_open_at(way) and room.has_joint(way, max(self._cavity.radii))

    @cached_property
    def holes_beside_the_pocket(self) -> list[Bore]:
        clear = 0.9 * max(self._cavity.radii)
        return [
            bore
            for bore in self._room.bores
            if self._from_centres(bore.center) - bore.radius > clear
        ]

    def groove_radii(self, way: int) -> list[float]:
        """Return the outer radius of each groove that runs round the pocket at a joint."""
        radius = max(self._cavity.radii)
        face = self._room.empty.face(way)
        return [
            bore.radius
            for bore in self._room.bores
            if radius + SEALED_GAP < bore.radius
            and self._from_centres(bore.center) < 0.1 * radius
            and bore.low - BEYOND_A_FACE < face < bore.high + BEYOND_A_FACE
        ]

    def _bolt_holes(self, way: int) -> list[Bore]:
        """Return the holes that cross a joint and come out of its plate, of the commonest size."""
        room = self._room
        if not self.has_joint(way):
            return []
        face = self._room.empty.face(way)
        beside = self.holes_beside_the_pocket

        def runs_from_the_face(bore: Bore, side: int) -> bool:
            start, end = sorted((side * (bore.low - face), side * (bore.high - face)))
            return start < _AT_THE_JOINT < end

        holes = []
        for bore in (bore for bore in beside if runs_from_the_face(bore, way)):
            mates = [
                other
                for other in beside
                if runs_from_the_face(other, -way) and abs(other.center - bore.center) < _IN_LINE
            ]
            # Half way out, the line passes through a counterbore and misses a drill's point.
            place = [bore.center + bore.radius / 2]
            gets_out = inf in (room.probe.next_face(place, face, side) for side in (-1, 1))
            if mates and gets_out:
                holes.append(max(bore, *mates, key=lambda hole: hole.radius))
        if not holes:
            return []
        sizes = Counter(round(2 * hole.radius, 1) for hole in holes)
        usual = max(sizes, key=lambda size: (sizes[size], size))
        holes = [hole for hole in holes if round(2 * hole.radius, 1) == usual]
        furthest = _FURTHEST_BOLT * np.median([self._from_centres(h.center) for h in holes])
        holes = [hole for hole in holes if self._from_centres(hole.center) < furthest]
        return holes if len(holes) > 1 else []

    def _sealed_radius(self, way: int, bolts: list[Bore]) -> float:
        """Return how far from the line of centres the pressure acts on a plate.

        That is to the outer wall of a seal's groove. Without one, the pressure falls off towards
        the bolts, and so acts half way to them.
        """
        radius = max(self._cavity.radii)
        reach = float(np.median([self._from_centres(bolt.center) for bolt in bolts]))
        grooves = [groove for groove in self.groove_radii(way) if groove < reach]
        return max(grooves, default=(radius + reach) / 2)

    def _joint(self, way: int, holes: list[Bore]) -> Joint:
        made = self._made
        sealed = self._sealed_radius(way, holes)
        area = pi * sealed**2 + 2 * sealed * self._room.distance
        squeeze = SealedFace.inside(made.body.o_ring).squeeze
        own = _USUAL_GRADE if made.design.body.existing else made.body.bolting.grade
        bolting = tightened(
            made,
            bolt=made.shop.bolt(at_most(made.shop.bolt_sizes, 2 * holes[0].radius + 0.01)),
            grade=made.design.body.bolt_grade or own,
            offset=self._from_centres(holes[0].center) - max(self._cavity.radii),
            places=tuple(hole.center for hole in holes),
        )
        return Joint(bolting, SealedFace(area, squeeze))
