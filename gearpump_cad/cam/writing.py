"""Moves as the text of a program."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from math import ceil, radians, sin, sqrt
from typing import NamedTuple

from gearpump_cad.cam.controllers.controller import Controller
from gearpump_cad.cam.moves import RAPID, DrillCycle, Heights, Move, NamedMoves
from gearpump_cad.cam.tools import Tool
from gearpump_cad.design.choices import Coolant
from gearpump_cad.geometry.arcs import Arc, part_of_bulge, sweep_of
from gearpump_cad.standards.units import INCH

MM_IN = {"mm": 1.0, "inch": INCH}
_FLATTEST = 1e-4  # mm of sag, under which an arc is a line
_SHORTEST_ARC = 8  # least steps: rounding could close or reverse a shorter one
_LARGEST_RADIUS = 1000  # mm; single precision places a further centre too coarsely
_MOST_SWEEP = radians(100)
_COMMENT_LENGTH = 70
_COOLANT_ON = {"flood": "M8", "mist": "M7"}
_SPIN_UP = 3  # seconds


class ToolSection(NamedTuple):
    """One tool's work, written out."""

    tool: Tool
    lines: list[str]  # the first has only the X and Y at which it starts
    number: int = 1  # of its tool
    remarks: Sequence[str] = ()
    stops_first: bool = False  # for the operator


class Dialect(NamedTuple):
    controller: Controller
    units: str
    stock_top: float = 0.0
    coolant: Coolant | None = None

    def lines(self, stages: Sequence[NamedMoves]) -> list[str]:
        writer = self._writer()
        lines = list(
            writer.lines(Move(stages[0].moves[0].end, Heights.over(self.stock_top).safe, RAPID))
        )
        for stage in stages:
            lines.append(comment(stage.name))
            for move in stage.moves:
                if isinstance(move, Move):
                    lines += writer.lines(move)
                elif self.controller.rules.has_cycles:
                    lines += writer.cycle(move)
                else:
                    lines += (line for part in move.moves() for line in writer.lines(part))
        return lines

    def program(self, sections: Sequence[ToolSection], remarks: Sequence[str], number: int) -> str:
        controller = self.controller
        heights = Heights.over(self.stock_top)
        writer = self._writer()
        retract = [
            line.format(clearance=writer.number(heights.clearance)) for line in controller.retract
        ]
        lines = [
            *(line.format(number=number) for line in controller.opening),
            *map(comment, remarks),
            *controller.shift_guard,
            controller.modes[self.units],
            *retract,
        ]
        for section in sections:
            lines += [
                *map(comment, section.remarks),
                *(["M0"] if section.stops_first else []),
                *(line.format(tool=section.number) for line in controller.tool_call),
                f"S{section.tool.spindle_rpm:.0f} M3",
                *([_COOLANT_ON[self.coolant]] if self.coolant else []),
                controller.dwell.format(_SPIN_UP),
                section.lines[0],
                controller.descent.format(writer.number(heights.safe), tool=section.number),
                *section.lines[1:],
                "M5",
                *(["M9"] if self.coolant else []),
                *retract,
            ]
        return "\n".join([*lines, *controller.closing, ""])

    def _writer(self) -> "_Writer":
        return _Writer(
            self.controller.decimals[self.units],
            MM_IN[self.units],
            Heights.over(self.stock_top).safe,
        )


def comment(words: str) -> str:
    """Return a comment that no controller acts on.

    GRBL obeys ! ? ~ and non-ASCII bytes even here, and LinuxCNC a leading MSG.
    """
    letters = (
        unicodedata.normalize("NFKD", words.replace("Ø", "dia ").replace("×", "x"))
        .encode("ascii", "ignore")
        .decode()
    )
    plain = " ".join(re.sub(r"[^A-Za-z0-9.,/=+-]", " ", letters).split())
    return f"(- {plain[:_COMMENT_LENGTH].upper()})"


class _Writer:
    def __init__(self, decimals: int, unit: float, z: float) -> None:
        self._decimals = decimals
        self._unit = unit
        self._step = unit / 10**decimals
        self._at: complex | None = None  # before rounding
        self._z = z
        self._feed = ""
        # Each depth step repeats the same moves in plan.
        self.number = cache(self._number)
        self._in_plan = cache(self._plan_words)
        self._feed_word = cache(self._word_for_feed)
        self._level: dict[tuple[object, ...], tuple[list[str], complex | None, str]] = {}

    def _number(self, mm: float) -> str:
        """Return a length as a program writes it, which is always with its decimal point."""
        return f"{mm / self._unit:z.{self._decimals}f}".rstrip("0")

    def cycle(self, cycle: DrillCycle) -> list[str]:
        if cycle.peck:
            code = "G83"
        elif cycle.feeds_out:
            code = "G85"
        else:
            code = "G81"
        place = self._rounded(cycle.end)
        sizes = {"X": place.real, "Y": place.imag, "Z": cycle.bottom, "R": cycle.z} | (
            {"Q": cycle.peck} if cycle.peck else {}
        )
        self._feed = self._feed_word(cycle.feed)
        words = (f"{letter}{self.number(size)}" for letter, size in sizes.items())
        return [" ".join(["G98", code, *words, self._feed]), "G80"]

    def _word_for_feed(self, feed: float) -> str:
        return f"F{max(feed / self._unit, 0.01):.2f}".rstrip("0")

    def lines(self, move: Move) -> list[str]:
        if move.z != self._z:
            return list(self._blocks(move))
        # A level move has no Z in its words, so they are the same at every depth.
        key = self._at, self._feed, move.end, move.bulge, move.feed
        if (known := self._level.get(key)) is None:
            known = self._level[key] = list(self._blocks(move)), self._at, self._feed
        lines, self._at, self._feed = known
        return lines

    def _blocks(self, move: Move) -> Iterator[str]:
        start = self._at
        high = self._z
        sweep = sweep_of(move.bulge)
        if start is None or not sweep:
            yield from self._block(move)
            return
        chord = abs(move.end - start)
        count = ceil(abs(sweep) / _MOST_SWEEP)
        is_flat = chord > 2 * _LARGEST_RADIUS * abs(sin(sweep / 2)) and abs(sweep) < 1
        if count == 1 and not is_flat:
            yield from self._block(move)
            return
        if is_flat:
            count = ceil(sqrt(chord * abs(move.bulge) / 2 / _FLATTEST))
        for index in range(1, max(count, 1) + 1):
            share = index / max(count, 1)
            bulge = 0.0 if is_flat else part_of_bulge(move.bulge, 1 / count)
            yield from self._block(
                Move(
                    Arc(start, move.end, move.bulge).at(share),
                    high + (move.z - high) * share,
                    move.feed,
                    bulge,
                )
            )

    def _rounded(self, point: complex) -> complex:
        return complex(round(point.real / self._step), round(point.imag / self._step)) * self._step

    def _block(self, move: Move) -> Iterator[str]:
        place, arc_code, center = self._in_plan(self._at, move.end, move.bulge)
        words = list(place)
        if (z := self.number(move.z)) != self.number(self._z):
            words.append(f"Z{z}")
        self._at = move.end
        self._z = move.z
        if not words:
            return
        words += center
        if move.feed and (feed := self._feed_word(move.feed)) != self._feed:
            words.append(feed)
            self._feed = feed
        yield " ".join([arc_code or ("G1" if move.feed else "G0"), *words])

    def _plan_words(
        self, at: complex | None, to: complex, bulge: float
    ) -> tuple[list[str], str, list[str]]:
        """Return the X and Y of a move.

        If it is an arc, also return its G code, and its I and J.
        """
        start = None if at is None else self._rounded(at)
        end = self._rounded(to)
        place = [f"X{self.number(end.real)}", f"Y{self.number(end.imag)}"] if end != start else []
        chord = abs(end - start) if start is not None else 0
        if (
            start is None
            or chord <= _SHORTEST_ARC * self._step
            or chord * abs(bulge) / 2 <= _FLATTEST
        ):
            return place, "", []
        # From the rounded ends, so that both radii agree.
        to_center = Arc(start, end, bulge).to_center
        center = [f"I{self.number(to_center.real)}", f"J{self.number(to_center.imag)}"]
        return place, "G3" if bulge > 0 else "G2", center
