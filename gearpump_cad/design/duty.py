"""The operating point at which a command runs a design."""

from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.errors import DesignError


def refuse_unused_duty(
    simulated: bool, speed_rpm: float | None, pressure_bar: float | None
) -> None:
    if not simulated and (speed_rpm, pressure_bar) != (None, None):
        raise DesignError(
            "speed_rpm, pressure_bar: these are for a simulation. "
            "Add --simulated, or leave them out."
        )


def duty_of(
    design: Design,
    speed_rpm: float | None,
    pressure_bar: float | None,
    shared: Operation | None = None,
) -> Operation:
    """Return the design's own, or else the `shared` one, with any speed and pressure that are
    given.
    """
    given = {"speed_rpm": speed_rpm, "pressure_bar": pressure_bar}
    stated = {name: value for name, value in given.items() if value is not None}
    if known := design.operation or shared:
        return known.replace(**stated)
    if stated != given:
        raise DesignError(
            f"operation: '{design.name}' has none. Add [operation], or give --speed-rpm and "
            "--pressure-bar."
        )
    return Operation(**stated)
