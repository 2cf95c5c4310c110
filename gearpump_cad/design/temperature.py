"""How a design's fluid changes with the temperature."""

from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.standards.fluids import OIL_VAPOUR_PRESSURE, water_vapour_pressure
from gearpump_cad.standards.units import BAR


def temperatures_of(design: Design) -> tuple[float, ...]:
    """Return the running temperature, the ends of the range and those of any other duties, in °C.

    The parts must fit each other at all of them.
    """
    own = temperatures_with(design.materials.temperature_c, design.operation)
    return tuple(dict.fromkeys((*own, *other_temperatures(design))))


def other_temperatures(design: Design) -> tuple[float, ...]:
    """Return the temperatures that the further duties state, in °C."""
    others = design.operation.other if design.operation else ()
    return tuple(other.temperature_c for other in others if other.temperature_c is not None)


def duties_of(design: Design) -> list[tuple[Operation, float]]:
    """Return the main duty at each of its temperatures and then every other one, each with its
    temperature.
    """
    if not (duty := design.operation):
        return []
    running_c = design.materials.temperature_c
    return [
        *((duty.at_temperature(running_c, at), at) for at in temperatures_with(running_c, duty)),
        *(duty.as_other(other, running_c) for other in duty.other),
    ]


def temperatures_with(running_c: float, duty: Operation | None) -> tuple[float, ...]:
    ends = duty.temperature_range_c if duty else None
    return tuple(dict.fromkeys((running_c, *(ends or ()))))


def vapour_pressure(duty: Operation, temperature_c: float) -> float:
    """Return the absolute pressure, in MPa, under which the fluid boils."""
    if duty.vapour_pressure_bar is not None:
        return duty.vapour_pressure_bar * BAR
    if duty.kind == "water":
        return water_vapour_pressure(temperature_c)
    return OIL_VAPOUR_PRESSURE


def highest_pressure(design: Design) -> float:
    """Return the highest pressure of any duty, in MPa. It is 0 if the design has no duty."""
    if not (duty := design.operation):
        return 0.0
    return max([duty.pressure, *(BAR * (other.pressure_bar or 0) for other in duty.other)])
