"""The bores that carry the shafts in a surveyed housing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product

from gearpump_cad.analysis.checks import Mend, Rule, severity
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.fits import Fits
from gearpump_cad.pump.pair import SIDES
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import Mm, Nominal, Size
from gearpump_cad.survey.bores import Bore
from gearpump_cad.survey.finding import Finding
from gearpump_cad.survey.fluid.voids import Cavity
from gearpump_cad.survey.placement import Point, at_height, place_in_words
from gearpump_cad.survey.room import Room

SHAFT_BORES = Rule("shaft_bores", "the shafts' bores", Mend.BODY)

ShaftEnd = tuple[int, int]  # the axis's index, and −1 for the floor or 1 for the cover
_PLATES = {-1: "floor", 1: "cover"}
# Shares of the journal's diameter.
_DEEPEST_RECESS = 0.6  # before the bore begins
_SHORTEST = 0.5
_NO_BEARING = 0.2  # a shorter piece is a recess or a lip
_THINNEST_BUSH = 1.0  # mm, on the diameter
_SAME = 0.004  # mm
_ABOUT_AS_LONG = 0.85  # of the design's bearing


@dataclass(frozen=True)
class ShaftBores:
    room: Room
    made: Parts
    cavity: Cavity
    bores: Mapping[ShaftEnd, Bore]  # only those that were found
    collars: dict[str, float | None]  # the diameter of any recess round a side's bore

    @property
    def radii(self) -> dict[ShaftEnd, float]:
        """The radius round each axis that holds its bore."""
        return {
            end: bore.radius + abs(bore.center - self.cavity.axes[end[0]])
            for end, bore in self.bores.items()
        }

    @property
    def fits(self) -> Fits:
        """The design's fits, with shorter bearings where the model has them."""
        sides = dict(self.made.fits.sides)
        for (index, _), bore in self.bores.items():
            side = sides[SIDES[index]]
            if not side.bearing.is_on_axle and bore.depth < _ABOUT_AS_LONG * side.bearing.length:
                sides[SIDES[index]] = side._replace(
                    bearing=replace(side.bearing, length=bore.depth)
                )
        return replace(self.made.fits, sides=sides)

    def check(self, ways_out: frozenset[ShaftEnd]) -> Finding:
        if not self.made.fixings["driver"]:
            finding = "The rotors have no bore_diameter, so the shafts' bores are not checked."
            return Finding(SHAFT_BORES.judge(None, "", finding))
        faults = [fault for end in self.bores for fault in self._faults(end)]
        faults += [*self._out_of_line(), *self._missing(), *self._leaving(ways_out)]
        if faults:
            return min(faults, key=lambda fault: severity(fault.check))
        offset = max(map(self._offset, self.bores))
        sizes = sorted({f"Ø{Size(2 * bore.radius):.3f}" for bore in self.bores.values()})
        finding = (
            f"The shafts' bores are {' and '.join(sizes)}, at least "
            f"{Mm(min(bore.depth for bore in self.bores.values())):.1f} long, and within "
            f"{Mm(offset):.3f} of the pocket's axes. The drive shaft gets out."
        )
        return Finding(SHAFT_BORES.judge(offset, "mm", finding))

    def _bearing(self, end: ShaftEnd) -> Bearing:
        return self.made.fits.sides[SIDES[end[0]]].bearing

    def _offset(self, end: ShaftEnd) -> float:
        return abs(self.bores[end].center - self.cavity.axes[end[0]])

    def _place(self, end: ShaftEnd) -> Point:
        index, way = end
        return self.room.placement.in_model(
            at_height(self.cavity.axes[index], self.cavity.face(way))
        )

    def _fault(
        self, end: ShaftEnd, value: float | None, finding: str, advice: str, is_failure: bool
    ) -> Finding:
        place = self._place(end)
        where = f"The {SIDES[end[0]]} shaft's bore in the {_PLATES[end[1]]}, at"
        check = SHAFT_BORES.judge(
            value,
            "mm",
            f"{where} {place_in_words(place)}, {finding}",
            fail=is_failure,
            fail_advice=advice,
            warn=True,
            warn_advice=advice,
        )
        return Finding(check, (place,))

    def _faults(self, end: ShaftEnd) -> Iterator[Finding]:
        bore = self.bores[end]
        bearing = self._bearing(end)
        diameter = 2 * bore.radius
        play = diameter - bearing.diameter
        offset = self._offset(end)
        tip_gap = self.cavity.radii[end[0]] - self.made.rotor.outline.tip_radius
        size = f"is Ø{Size(diameter):.3f}, for a shaft of Ø{Nominal(bearing.diameter)}."
        wanted = bearing.seat_diameter if bearing.is_on_axle else bearing.bore_diameter
        resize = f"Make it Ø{Size(wanted):.3f}."
        holds_a_bush = play >= _THINNEST_BUSH
        if offset > _SAME and offset + (0 if holds_a_bush else max(play, 0) / 2) >= tip_gap:
            finding = (
                f"is {Mm(offset):.3f} off the pocket's axis. The tips have only {Mm(tip_gap):z.3f}."
            )
            advice = "The rotor would rub on its bore. Put both on one axis."
            yield self._fault(end, offset, finding, advice, True)
        if play < (-0.01 * bearing.diameter if bearing.is_on_axle else -_SAME):
            yield self._fault(end, play, size, f"The shaft would not go in. {resize}", True)
        elif holds_a_bush:
            if abs(diameter - bearing.seat_diameter) > 0.2:
                advice = "It is taken to hold a bush, which is not checked. Add it to the model."
                yield self._fault(end, play, size, advice, False)
        elif play / 2 >= tip_gap > 0:
            advice = f"That play would let the tips rub, as they have {Mm(tip_gap):.3f}. {resize}"
            yield self._fault(end, play, size, advice, True)
        elif play < min(_SAME, bearing.least_play / 2) and not bearing.is_on_axle:
            yield self._fault(end, play, size, f"As drawn, it has no play. {resize}", False)
        if bore.depth < _SHORTEST * bearing.diameter:
            finding = f"is only {Mm(bore.depth):.1f} long."
            advice = f"Make it about {Mm(bearing.length)} long, or it will wear quickly."
            yield self._fault(end, bore.depth, finding, advice, False)

    def _out_of_line(self) -> Iterator[Finding]:
        for index in (0, 1):
            if (floor := self.bores.get((index, -1))) and (cover := self.bores.get((index, 1))):
                apart = abs(floor.center - cover.center)
                play = floor.radius + cover.radius - self._bearing((index, 1)).diameter
                if apart > max(play, _SAME):
                    finding = f"is {Mm(apart):.3f} out of line with that in the floor."
                    advice = "The shaft would bind. Put both on one axis."
                    yield self._fault((index, 1), apart, finding, advice, True)

    def _missing(self) -> Iterator[Finding]:
        if not self.bores:
            finding = "No bores for the shafts were found."
            advice = "The model may be unfinished. Add them, and check it again."
            check = SHAFT_BORES.judge(None, "", finding, warn=True, warn_advice=advice)
            yield Finding(check, (self._place((0, -1)), self._place((1, -1))))
        for end in product((0, 1), (-1, 1)):
            needs_one_only = self._bearing(end).is_on_axle and (end[0], -end[1]) in self.bores
            if end not in self.bores and not needs_one_only:
                advice = "The model may be unfinished. Add it, and check it again."
                yield self._fault(end, None, "is missing.", advice, False)

    def _leaving(self, ways_out: frozenset[ShaftEnd]) -> Iterator[Finding]:
        turning = sorted(end for end in ways_out if not self._bearing(end).is_on_axle)
        if not turning and (0, -1) in self.bores and (0, 1) in self.bores:
            finding = "is blind, and so are all the others."
            advice = "Nothing can drive the pump. Take the driver's bore right through."
            yield self._fault((0, 1), None, finding, advice, True)
        expected = 2 if self.made.timing else 1
        if len(turning) > expected:
            advice = "Fluid will leak out there. Close it, or give it a seal or a plug."
            yield self._fault(turning[-1], None, "goes right through.", advice, False)


def shaft_bores_in(room: Room, cavity: Cavity, made: Parts) -> ShaftBores:
    root = made.rotor.outline.root_radius
    found = {}
    collars: dict[str, float | None] = {}
    for index, way in product((0, 1), (-1, 1)):
        if cavity.lacks_face[way]:
            continue
        journal = made.fits.sides[SIDES[index]].bearing.diameter or root
        face = cavity.face(way)
        beyond = []
        for bore in room.bores:
            start, end = sorted((way * (bore.low - face), way * (bore.high - face)))
            offset = abs(bore.center - cavity.axes[index])
            is_round_it = offset < bore.radius and bore.radius < root
            if is_round_it and end > _SAME and start < _DEEPEST_RECESS * journal:
                beyond.append((start, bore))
        long = [bore for _, bore in beyond if bore.depth > _NO_BEARING * journal]
        long = long or [bore for _, bore in beyond]
        if not long:
            continue
        # A bush is narrower than its seat. So is the neck beyond a short bearing, but it comes
        # later.
        first = min(long, key=lambda bore: min(abs(bore.low - face), abs(bore.high - face)))
        level = [bore for bore in long if bore.is_level_with(first)]
        found[index, way] = bearing = min(level, key=lambda bore: bore.radius)
        recesses = [
            2 * bore.radius
            for start, bore in beyond
            if start < _SAME and bore.radius > bearing.radius and not bore.is_level_with(bearing)
        ]
        collars[SIDES[index]] = max(recesses, default=collars.get(SIDES[index]))
    return ShaftBores(room, made, cavity, found, collars)
