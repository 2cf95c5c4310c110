"""The limits with which a bush or an axle stays tight in its seat, at each of the design's
temperatures.
"""

from gearpump_cad.design.model import Design
from gearpump_cad.design.temperature import temperatures_of
from gearpump_cad.standards.bushes import Bush, least_oversize
from gearpump_cad.standards.fits import Limits, grade, h_hole

LEAST_GRIP = 0.005  # mm of interference that is always left; about what H7/r6 leaves at 20 °C
_PLASTIC_GRIP = 0.004  # of the diameter, since a plastic creeps: a rule of thumb


def loosening(design: Design, diameter: float, material: str) -> float:
    """Return the most interference that a part loses in the housing, Δ = d (α_housing − α_part) (T
    − 20 °C), in mm.
    """
    materials = design.materials
    strains = (
        materials.strain(materials.housing, degrees) - materials.strain(material, degrees)
        for degrees in temperatures_of(design)
    )
    return diameter * max(0, *strains)


def turned_outside(design: Design, seat: Limits, material: str) -> Limits:
    """Return the limits to which a bush is turned."""
    grip = (
        _PLASTIC_GRIP * seat.nominal if design.materials.named(material).is_plastic else LEAST_GRIP
    )
    least = round(seat.upper + grip + loosening(design, seat.nominal, material), 3)
    return Limits(seat.nominal, least, least + grade(6, seat.nominal))


def axle_seat(design: Design, diameter: float) -> Limits:
    """Return the limits of the hole that an axle of h6 is pressed into."""
    largest = -round(
        grade(6, diameter) + LEAST_GRIP + loosening(design, diameter, design.materials.shaft), 3
    )
    return Limits(diameter, largest - grade(7, diameter), largest)


def wrapped_seat(design: Design, bush: Bush) -> tuple[Limits, float]:
    """Return the seat of a wrapped bush, and the least interference that is left in it.

    A seat in metal sets the bush's bore, so it cannot be made smaller, but only more closely. One
    in plastic can.
    """
    size = bush.outside
    backing = "bronze" if design.operation and design.operation.kind == "water" else "steel"
    oversize = least_oversize(size) - loosening(design, size, backing)
    largest = round(oversize - LEAST_GRIP, 3)
    if largest >= bush.seat.upper:
        seat = bush.seat
    elif design.materials.of_housing.is_plastic:
        seat = Limits(size, largest - grade(7, size), largest)
    else:
        seat = h_hole(6, size) if bush.seat.name else bush.seat
    return seat, oversize - seat.upper
