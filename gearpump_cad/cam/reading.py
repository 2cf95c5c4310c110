"""Reading a program's text back, as its controller would."""

import re
from cmath import phase
from collections.abc import Iterator

from gearpump_cad.cam.controllers.controller import Controller
from gearpump_cad.cam.machine import Machine, Unsafe
from gearpump_cad.cam.moves import RAPID, DrillCycle, Travel

_WORD = re.compile(r"([A-Z])([+-]?[\d.]+)")
_COMMENT = re.compile(r"\([^()]*\)")
_MOTIONS = {0, 1, 2, 3}
_FEED_MOVES = ({1}, {2}, {3})
_OF_A_MOVE = set("XYZIJF")
_ENDS = {2, 30}
_CYCLES = {81, 83, 85}
_Words = tuple[set[float], set[float], dict[str, float]]
_FULL_CIRCLE = 5e-7  # radians, under which GRBL takes an arc to be one


class ProgramFault(Exception):
    """A program that must not run."""


def travels_of(text: str, controller: Controller, stock_top: float = 0) -> list[Travel]:
    """Return the moves whose ends are known as numbers, for the proof to sweep.

    The machine starts anywhere and in any mode, so `Machine` judges the moves before those, and the
    last retract. Raises `ProgramFault`.
    """
    reader = _Reader(controller, stock_top)
    lines = text.split("\n")
    guard = controller.shift_guard
    guard_end = 0
    for number, line in enumerate(lines, 1):
        if (
            guard
            and line == guard[0]
            and tuple(lines[number - 1 : number - 1 + len(guard)]) == guard
        ):
            reader.machine.may_be_shifted = False
            guard_end = number - 1 + len(guard)
        if number > guard_end:
            try:
                reader.read(line, number)
            except Unsafe as fault:
                raise ProgramFault(f"line {number} {fault}") from None
    if not reader.has_ended:
        raise ProgramFault("the program has no M2 or M30 at its end")
    return reader.travels


def _known_codes(controller: Controller) -> Iterator[str]:
    rules = controller.rules
    yield from (f"G{code:g}" for code in {*_MOTIONS, 4, 20, 21, 40, *rules.modes})
    yield from (f"M{code}" for code in {0, 3, 5, 7, 8, 9, *_ENDS})
    yield from (f"G{code}" for code in (*_CYCLES, 98) if rules.has_cycles)
    yield from {53: ["G53"], 28: ["G28", "G91"], None: []}[rules.home]
    yield from {"loaded tool": ["G43", "G49"], "H number": ["G43", "G49", "M6"], "operator": []}[
        rules.length_offset
    ]


class _Reader:
    def __init__(self, controller: Controller, stock_top: float) -> None:
        self._controller = controller
        self._known = set(_known_codes(controller))
        self._feed = 0.0
        self._rpm = 0.0
        self._is_turning = False
        # Each depth step repeats the same lines.
        self._read: dict[str, _Words] = {}
        self._level_moves: dict[tuple[str, complex], Travel] = {}
        self._last: Travel | None = None  # if the line before was a feed move and nothing else
        self.machine = Machine(controller, stock_top)
        self.travels = list[Travel]()
        self.has_ended = False

    def read(self, line: str, number: int) -> None:
        last = self._last
        if last and (known := self._level_moves.get((line, last.end))):
            self._repeat(known, last, number)
            return
        if last:
            self.machine.place = {"X": last.end.real, "Y": last.end.imag, "Z": last.z[1]}
        self._last = None
        if line not in self._read:
            self._read[line] = self._words(line)
        g_codes, m_codes, values = self._read[line]
        if g_codes & {20, 21}:
            self._level_moves.clear()
        self._obey(g_codes, m_codes, values, number)
        is_plain = not m_codes and g_codes in _FEED_MOVES and values.keys() <= _OF_A_MOVE
        if is_plain and self.travels and self.travels[-1].line == number:
            self._last = travel = self.travels[-1]
            if "Z" not in values:
                own_feed = travel.feed if "F" in values else 0.0
                self._level_moves[line, travel.start] = travel._replace(feed=own_feed)

    def _repeat(self, known: Travel, last: Travel, number: int) -> None:
        """Make a level move that has been judged from the same place, right after a feed move.

        That one has shown that the modes, the offset and the spindle are right.
        """
        self._feed = known.feed or self._feed
        level = last.z if last.z[0] == last.z[1] else (last.z[1], last.z[1])
        self._last = Travel(
            known.start, known.end, level, self._feed, known.center, known.sweep, number, self._rpm
        )
        self.travels.append(self._last)

    def _obey(
        self, g_codes: set[float], m_codes: set[float], values: dict[str, float], number: int
    ) -> None:
        if self.has_ended and (g_codes or m_codes or values):
            raise Unsafe("follows the end of the program")
        if 6 in m_codes:
            self.machine.change_tool(values.get("T"))
        if m_codes & {0, 3, 5, 6}:
            self._is_turning = 3 in m_codes
        if 0 in m_codes and not self.machine.is_retracted:
            raise Unsafe("stops for the operator before the retract")
        self._rpm = values.get("S", self._rpm)
        if "F" in values:
            self._feed = self.machine.unit * values["F"]
        if g_codes & _CYCLES:
            self._run_cycle(g_codes, values, number)
            return
        before = self.machine.place if self.machine.is_placed else None
        self.machine.obey(g_codes, values)
        if values.keys() & {"X", "Y", "Z"} and not g_codes & {28, 53}:
            motions = g_codes & _MOTIONS
            if len(motions) != 1 or (0 not in motions and not self._can_cut):
                raise Unsafe("moves without its mode, feed or spindle")
            if self.machine.is_placed:
                self.travels.append(
                    self._travel(before or self.machine.place, motions.pop(), values, number)
                )
        if m_codes & _ENDS:
            if not self.machine.is_retracted:
                raise Unsafe("ends the program without a retract")
            self.has_ended = True

    @property
    def _can_cut(self) -> bool:
        return bool(self._feed and self._rpm and self._is_turning)

    def _run_cycle(self, codes: set[float], values: dict[str, float], number: int) -> None:
        """Run a canned cycle.

        It must start where the tool is, at its R, since only that is the same on every controller.
        """
        self.machine.start_cycle()
        place = self.machine.place
        sizes = {letter: self.machine.unit * value for letter, value in values.items()}
        if (
            not self._can_cut
            or not {"Z", "R"} <= sizes.keys()
            or (83 in codes) != (sizes.get("Q", 0) > 0)
        ):
            raise Unsafe("is a canned cycle without its depth, peck, feed or spindle")
        if [sizes.get(letter) for letter in "XYR"] != [place[axis] for axis in "XYZ"]:
            raise Unsafe("is a canned cycle that does not start where the tool is")
        here = complex(place["X"], place["Y"])
        z = place["Z"]
        for move in DrillCycle(
            here, z, sizes["Z"], self._feed, sizes.get("Q", 0), 85 in codes
        ).moves():
            self.travels.append(
                Travel(here, here, (z, move.z), move.feed, line=number, rpm=self._rpm)
            )
            z = move.z

    def _words(self, line: str) -> _Words:
        """Return a line's G codes, its M codes, and its other words by letter."""
        bare = _COMMENT.sub("", line) if "(" in line else line
        if len(line) > self._controller.longest_line or _WORD.sub("", bare).strip() not in (
            "",
            "%",
        ):
            raise Unsafe("is too long, or is no G-code")
        codes = {"G": set[float](), "M": set[float]()}
        values = {}
        for letter, digits in _WORD.findall(bare):
            if letter not in codes:
                values[letter] = float(digits)
            elif f"{letter}{float(digits):g}" in self._known:
                codes[letter].add(float(digits))
            else:
                raise Unsafe(
                    f"has {letter}{digits}, which the proof does not know to be safe on this "
                    "controller"
                )
        return codes["G"], codes["M"], values

    def _travel(
        self, before: dict[str, float], motion: float, values: dict[str, float], number: int
    ) -> Travel:
        place = self.machine.place
        start = complex(before["X"], before["Y"])
        end = complex(place["X"], place["Y"])
        center = 0j
        sweep = 0.0
        if motion >= 2:
            center = start + self.machine.unit * complex(values.get("I", 0), values.get("J", 0))
            sweep = _sweep_of(
                start - center, end - center, 1 if motion == 3 else -1, self._controller
            )
        feed = self._feed if motion else RAPID
        return Travel(start, end, (before["Z"], place["Z"]), feed, center, sweep, number, self._rpm)


def _sweep_of(first: complex, last: complex, hand: int, controller: Controller) -> float:
    """Return an arc's signed angle, from its first and last radius."""
    if not first or abs(abs(first) - abs(last)) > controller.most_radius_error:
        raise Unsafe("has an arc whose radii differ")
    sweep = hand * phase(last / first)
    # No arc here is meant to pass half a turn, so one that does was closed or reversed by rounding.
    if sweep <= _FULL_CIRCLE:
        raise Unsafe("has an arc that would be cut as a full circle")
    return hand * sweep
