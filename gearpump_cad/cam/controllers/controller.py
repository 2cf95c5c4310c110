"""What sets one controller's programs apart from another's."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Rules:
    """How a controller behaves.

    The proof judges a program by these, and not by the lines that were meant for it.
    """

    # G codes that a program must state, since the machine may have been left in others
    modes: frozenset[float]
    # the G code that takes Z to the top of its travel, if the machine is surely homed
    home: Literal[28, 53] | None
    # Where the right tool length offset comes from: a bare G43, a G43 with the tool's H number, or
    # the operator.
    length_offset: Literal["loaded tool", "H number", "operator"]
    has_cycles: bool = True  # G81, G83 and G85


@dataclass(frozen=True)
class Controller:
    """A program is `opening`, header, `shift_guard`, `modes`, `retract`, `tool_call`, the spindle's
    start, a move in X and Y, `descent`, the cuts, the spindle's stop, `retract` again, and
    `closing`.
    """

    name: str
    suffix: str
    decimals: dict[str, int]  # in mm and in inches
    opening: tuple[str, ...]
    shift_guard: tuple[str, ...]  # stops the program if a G92 or G52 shift is in force
    modes: dict[str, str]  # the lines that set them, in mm and in inches
    retract: tuple[str, ...]  # may use the clearance height
    tool_call: tuple[str, ...]  # may use the tool's number
    descent: str  # to some height, and may use the tool's number
    dwell: str  # for some seconds
    closing: tuple[str, ...]
    rules: Rules
    longest_line: int
    most_radius_error: float  # mm between an arc's two radii
    # which tool number and length offset a program uses, for its header and the sheet
    tool_words: str
    retract_words: str  # for the header
    steps: dict[str, str]  # what the operator does before a program, by title
    advice: str
    changing: "Controller | None" = None  # the same one, as it runs a program with several tools


NUMBERED_TOOLS = "Each tool has its own T number, and its length under the same H number."
WITHOUT_HOMING = (
    "A program for one tool uses no G28 and no G53, so it needs no homing. "
    "It starts and ends with a move in Z alone, to about {clearance} above the stock. "
    "If the tip starts higher, that first move is downwards. "
    "Jog to that height once, to check that Z has the travel. "
    "Nothing on the table may stand more than {tallest} above the stock."
)
