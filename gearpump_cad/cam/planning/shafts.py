"""The set-ups that cut the seats and flats of a turned shaft.

It lies along X, with its inner end at X0.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import floor

import shapely

from gearpump_cad.analysis.workshop.end_mills import largest_in
from gearpump_cad.cam.features import BallChannel, FacedArea, Wall
from gearpump_cad.cam.fits import PROUD, CreptSize
from gearpump_cad.cam.frame import Frame
from gearpump_cad.cam.job import Cut, Holding, Plan, SetUp
from gearpump_cad.cam.planning.names import sized
from gearpump_cad.cam.planning.work_list import WorkList
from gearpump_cad.cam.words import Words
from gearpump_cad.design.model import Design
from gearpump_cad.geometry.arcs import along_arcs, arcs_of
from gearpump_cad.geometry.forms import Prism, as_circle
from gearpump_cad.geometry.oblong import Oblong
from gearpump_cad.pump.shafts import Shaft
from gearpump_cad.standards.fits import grade

_PAST_THE_COLLAR = 0.05
_OVER_JAWS = 0.5
_WAY_UP = {
    1: ", with the collar's flat up",
    2: ", with a flat of the collar up",
    6: ", with a corner of the hexagon up",
}


class TurnedShaft:
    def __init__(
        self, side: str, shaft: Shaft, gear_radius: float, stock_words: str, design: Design
    ) -> None:
        """`gear_radius` is that of a gear in one piece with the shaft, and is otherwise 0."""
        self._side = side
        self._shaft = shaft
        self._stock_words = stock_words
        self._design = design
        self._seats = 0  # the keyseats so far, from the inner end
        self._steps = [(_radius(prism), prism.low, prism.high) for prism in shaft.form.adds]
        self._steps += [(gear_radius, shaft.rotor.bottom, shaft.rotor.top)] if gear_radius else []
        self._radius = max(radius for radius, _, _ in self._steps)

    def plans(self) -> Iterator[Plan]:
        form = self._shaft.form
        way_up = ""
        for collar in (prism for prism in form.adds if not as_circle(prism.contour)):
            yield self._collar(collar)
            way_up = _WAY_UP.get(_flats_of(collar)[0], "")
        # A cross pin's hole is drilled at assembly, through the rotor too.
        if cuts := [
            prism for prism in form.cuts if prism.has_ball_ends or not as_circle(prism.contour)
        ]:
            work = self._set_up(
                "", "+Y", min(map(_floor_of, cuts)), f"a vice with soft jaws{way_up}"
            )
            for prism in cuts:
                self._add_seat(work, prism)
            yield work.plan()

    def _collar(self, collar: Prism) -> Plan:
        count, height = _flats_of(collar)
        held_in = "a vice with soft jaws"
        if count > 1:
            held_in = (
                f"a dividing head. Run the program {count} times, and turn the shaft by "
                f"{360 // count}° each time"
            )
        work = self._set_up("_collar", "+X" if count > 2 else "+Y", height, held_in, count)
        self._add_flat(work, collar.low - _PAST_THE_COLLAR, collar.high + _PAST_THE_COLLAR, height)
        work.by_hand.append(
            "Measure across each collar's flats. If that is over the drawing's limit, lower Z0 "
            "and cut again."
        )
        return work.plan()

    def _add_seat(self, work: WorkList, prism: Prism) -> None:
        points = along_arcs(prism.contour, 1e-4)
        if prism.axis == "z":
            low = prism.low
            high = prism.high
        else:
            low = points.imag.min()
            high = points.imag.max()
        top = self._top_between(low, high)
        bottom = _floor_of(prism) - self._radius
        zero = self._shaft.bottom
        if prism.has_ball_ends and (found := as_circle(prism.contour)):
            channel = BallChannel(
                "round key's seat", complex(low - zero), complex(high - zero), top, bottom
            )
            ball = round(found[1], 6)
            work.mill_with(ball, sized("ball", ball), Cut(channel))
        elif any(bulge for _, bulge in prism.contour):
            contour = work.set_up.frame.seen(prism)[0]
            self._seats += 1
            width = round(2 * Oblong.of(contour).half_width, 6)
            fit = CreptSize(
                f"{work.set_up.name}_keyseat_{self._seats}",
                "inside",
                width,
                (width - grade(9, width), width),
                "the keyseat's width with gauge pins",
            )
            seat = Wall.round_hollow("keyseat", contour, top, bottom, fit=fit)
            work.mill(largest_in(contour) - 2 * PROUD, seat)
        else:
            self._add_flat(work, low, high, _floor_of(prism))

    def _add_flat(self, work: WorkList, low: float, high: float, height: float) -> None:
        shaft = self._shaft
        radius = self._radius
        shoulders = low > shaft.bottom, high < shaft.top
        low = max(low, shaft.bottom)
        high = min(high, shaft.top)
        corners = complex(low - shaft.bottom, -radius), complex(high - shaft.bottom, radius)
        work.mill(
            high - low,
            FacedArea("flat", *corners, self._top_between(low, high), height - radius, shoulders),
        )

    def _top_between(self, low: float, high: float) -> float:
        return (
            max(
                radius
                for radius, start, end in self._steps
                if start < high - 1e-6 and end > low + 1e-6
            )
            - self._radius
        )

    def _set_up(
        self, suffix: str, face: str, lowest: float, held_in: str, repeats: int = 1
    ) -> WorkList:
        """Return an empty set-up for a shaft.

        The deepest cut goes down to `lowest` above the axis.
        """
        shaft = self._shaft
        radius = self._radius
        clamp_top = lowest - radius - _OVER_JAWS
        ends = sorted({z for _, low, high in self._steps for z in (low, high)})
        holding = Holding(
            words=Words(
                "Turn the shaft first, to its drawing. Lay it along X in {held_in}. "
                "Near the cuts, nothing that holds "
                "it may stand above Z {jaws}. Z0 is the top of its largest diameter, which is "
                "{diameter}.",
                held_in=held_in,
                jaws=floor(10 * clamp_top + 1e-6) / 10,
                diameter=2 * radius,
            ),
            origin=Words("the middle of the inner end of the shaft, which points towards -X"),
            stock=shapely.box(0, -radius, shaft.top - shaft.bottom, radius),
            stock_words=self._stock_words,
            workpiece="the turned shaft",
            clamp_top=clamp_top,
            openings=tuple(
                (
                    shapely.box(low - shaft.bottom, -radius, high - shaft.bottom, radius),
                    self._top_between(low, high),
                )
                for low, high in pairwise(ends)
            ),
        )
        frame = Frame(
            face, "+Z", (radius, 0.0, shaft.bottom) if face == "+X" else (0.0, radius, shaft.bottom)
        )
        name = f"{self._side}_shaft{suffix}"
        part = f"{self._side} shaft"
        material = self._design.materials.of_shafts
        return WorkList(
            SetUp(name, part, 1, material, frame, shaft.form, holding, repeats), self._design
        )


def _radius(prism: Prism) -> float:
    return round(max(abs(point) for point, _ in prism.contour), 9)


def _flats_of(collar: Prism) -> tuple[int, float]:
    """Return how many flats it has, and how far they lie from the axis."""
    middles = [(start + end) / 2 for start, end, bulge in arcs_of(collar.contour) if not bulge]
    return len(middles), abs(middles[0])


def _floor_of(cut: Prism) -> float:
    """Return how far its lowest point lies from the axis, towards +Y."""
    if found := as_circle(cut.contour):
        return found[0].imag - found[1] / 2
    return cut.low if cut.axis == "y" else min(point.imag for point, _ in cut.contour)
