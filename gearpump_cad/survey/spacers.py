"""Bearing blocks and wear plates: those that a model has, and those that only the design states."""

from collections.abc import Sequence
from typing import NamedTuple

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.standards.notation import Mm

SPACERS = Rule("spacers", "the bearing blocks or wear plates", Mend.BODY)

_SAME = 0.1  # mm; a model may leave the blocks this much play


def middle_of_room(low: float, high: float, spacers: Sequence[tuple[float, float]]) -> float:
    """Return the middle of the longest stretch from `low` to `high` that is free of spacers, each a
    bottom and a top.
    """
    free = []
    reached = low
    for bottom, top in [*sorted(spacers), (high, high)]:
        free.append((reached, min(bottom, high)))
        reached = max(reached, top)
    return sum(max(free, key=lambda stretch: stretch[1] - stretch[0])) / 2


class Spacers(NamedTuple):
    """Total thicknesses, in mm."""

    stated: float  # by the design
    modelled: float  # as bodies of their own
    allowed_for: float  # taken off the measured depth, because the model lacks them

    @classmethod
    def found(cls, stated: float, pocket_depth: float, room: float, width: float) -> "Spacers":
        """Return the spacers that a model shows.

        `room` is what the model leaves for rotors of this `width`, in a pocket that is
        `pocket_depth` when empty.
        """
        modelled = pocket_depth - room
        missing = stated - modelled
        is_complete = modelled > 1e-3 and missing <= _SAME
        # Blocks may be drawn in one piece with the housing. Then the room is nearer to the rotors'
        # width as it is.
        has_room = 1e-3 < missing < room and room - width > missing / 2
        return cls(stated, modelled, missing if has_room and not is_complete else 0.0)

    def check(self) -> Check:
        stated = f"The design has {Mm(self.stated)} of spacers, and the model"
        if self.modelled > 1e-3:
            if self.allowed_for:
                rest = f" The other {Mm(self.allowed_for):.2f} is taken off the depth."
            else:
                rest = ""
            finding = f"{stated} {Mm(self.modelled):.2f}.{rest}"
            differs = abs(self.modelled - self.stated) > _SAME
            return SPACERS.judge(
                self.modelled,
                "mm",
                finding,
                warn=differs,
                warn_advice="Correct the one that is wrong.",
            )
        if self.allowed_for:
            return SPACERS.judge(
                0, "mm", f"{stated} has none. Half of them is taken off each end of the pocket."
            )
        return SPACERS.judge(
            0,
            "mm",
            f"{stated} has no room for them, so they are taken to be drawn as part of the housing.",
            warn=True,
            warn_advice="If they are not, the pocket is too shallow.",
        )
