"""Telling a worn bore from a large one.

The pressure pushes the gears towards the inlet, and their tips wear the bores there. So the
pocket's width may read larger than the bores, and gears that are made to that reading do not go in.
The pocket's length does not grow.
"""

from collections.abc import Iterator
from typing import NamedTuple

from gearpump_cad.analysis.mechanics.clearance import widest_worn_gap
from gearpump_cad.identify.readings import Readings
from gearpump_cad.standards.clearances import usual_tip_clearance
from gearpump_cad.standards.notation import Mm

WORN = 2  # times the usual clearance, beyond which a gap is taken for wear
_MEAN_WEAR = 0.25  # mm on the width of a worn pocket: this package's own guess
_WORN_TIPS = 6  # the handicap of tips that have worn while their bore has not
HOW_TO_MEASURE = (
    "Give both --pocket-length, which does not wear, and --center-distance. "
    "For the centres, stand both shafts in their bores, measure across the outside of the two, "
    "and subtract half of each shaft's diameter."
)


class BoreGuess(NamedTuple):
    """One size that the bores may have. `handicap` is −2 ln of its chance, as in a gear's score."""

    readings: Readings
    handicap: float = 0.0


def possible_bores(readings: Readings) -> list[BoreGuess]:
    """Return the readings with each size that the bores may have.

    The teeth must tell between two of them.
    """
    width = readings.bore_diameter
    if unworn := readings.unworn_bore:
        return [
            BoreGuess(
                readings.replace(bore_diameter=min(unworn, width or unworn), pocket_width=width)
            )
        ]
    tips = readings.tips
    usual = usual_tip_clearance(tips)
    if not width or width - tips <= 2 * WORN * usual:
        return [BoreGuess(readings)]
    # only an odd count that is read short explains that
    if width - tips > 2 * widest_worn_gap(usual, tips / 2):
        return [BoreGuess(readings)]
    bore = round(tips + 2 * usual, 3)
    worn = BoreGuess(
        readings.replace(bore_diameter=bore, pocket_width=width), 2 * (width - bore) / _MEAN_WEAR
    )
    if not (readings.spans or readings.pins):
        return [worn]
    return [worn, BoreGuess(readings, 0 if readings.odd_tip_error else _WORN_TIPS)]


def on_the_bore(readings: Readings, new_tips: float) -> Iterator[str]:
    """Yield what is in doubt about the bores' size."""
    if readings.unworn_bore or not (bore := readings.bore_diameter):
        return
    if not readings.has_tips:
        yield (
            f"The tips were not measured, so they are taken to be {Mm(new_tips)} across, to suit "
            "the pocket's width. If the bores are worn, such tips do not go in. "
            "Give the old --tip-diameter, or measure the bores where they are sound. "
            f"{HOW_TO_MEASURE}"
        )
    elif width := readings.pocket_width:
        yield (
            f"The pocket is {Mm(width - readings.tips):.2f} wider than the tips, which is taken "
            f"as wear towards the inlet. So the tips stay as they are, in bores of {Mm(bore)} on "
            f"centres of {Mm(readings.distance):.3f}. You can make sure. {HOW_TO_MEASURE}"
        )
    elif (gap := (bore - new_tips) / 2) > WORN * usual_tip_clearance(bore):
        yield (
            f"The tips clear the pocket's width by {Mm(gap):.2f}, and will leak. "
            "They stay as they are, because wear may have widened the pocket. "
            f"Larger ones need another reading. {HOW_TO_MEASURE}"
        )
