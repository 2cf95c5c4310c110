"""What to do with a pump that is tight or leaky."""

from typing import NamedTuple

from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import Mm


class Trouble(NamedTuple):
    sign: str
    cause: str
    remedy: str


def troubles_of(pump: Parts) -> list[Trouble]:
    """Return them in the order in which to look for them."""
    case = pump.worst_case
    ends = f"{Mm(case.end.nominal_mm):.3f}"
    shortened = "the housing's top face"
    if pump.has_back_plate:
        shortened = "the housing's two faces"
    return [
        Trouble(
            "It turns with the bolts loose, but not with them tight.",
            "The rotors are too wide, or a bush or a burr stands proud.",
            "Put marking blue on the faces, and stone off what it shows. "
            f"Then lap the rotors until the end clearance is {ends}, or add a shim of up to "
            f"{Mm(0.03)} under the cover.",
        ),
        Trouble(
            "A shaft is tight even without its rotor, once the cover is on.",
            "Its two bearings are out of line.",
            "Close the pump, and lap both bearings together with a soft rod and a compound that "
            "does not embed. Never open the dowel holes.",
        ),
        Trouble(
            "One rotor alone is tight at the same place in each turn.",
            "A tip touches the bore.",
            "Blue the bore, and stone the tips that are marked. "
            f"Take off no more than {Mm(case.tip.nominal_mm / 2):.2f}.",
        ),
        Trouble(
            "Each rotor turns alone, but the two are tight together.",
            "The teeth are too thick, or have a burr.",
            "Blue the teeth, and stone what is marked. If all are marked, measure them as the "
            "drawing says, and cut new rotors with that reading.",
        ),
        Trouble(
            "The flow is right without pressure, but falls too fast as the pressure rises.",
            "A gap is too wide, most often at the rotors' faces.",
            f"Measure the end clearance, and lap {shortened} until it is {ends}. "
            "If that gap is right, run gearpump calibrate. Wide gaps at the tips need new rotors.",
        ),
        Trouble(
            "The flow is low even without pressure, or the fluid foams.",
            "Air gets in, or the inlet is starved.",
            "Tighten the inlet's fittings, look at the shaft seal, and clean the strainer.",
        ),
    ]
