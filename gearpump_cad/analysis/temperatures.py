"""Running the checks at each end of a duty's temperature range, and at each further duty."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from gearpump_cad.analysis.checks import Check, severity
from gearpump_cad.pump.running import Running


def at_the_ends(running: Running) -> list[Running]:
    """Return the same pump at each temperature of its range, but for the running one."""
    return [running.at_temperature(degrees) for degrees in running.temperatures[1:]]


def in_other_conditions(running: Running) -> list[Running]:
    """Return the same pump at the ends of its range, and then at each further duty."""
    return [*at_the_ends(running), *running.others]


def at_their_worst(
    checks: Sequence[Check],
    others: Iterable[Running],
    checks_on: Callable[[Running], Sequence[Check]],
) -> list[Check]:
    """Replace each of the checks by its result in another condition, if that result is worse."""
    worst = {check.name: check for check in checks}
    for running in others:
        for check in checks_on(running):
            if severity(check) < severity(worst.setdefault(check.name, check)):
                worst[check.name] = replace(
                    check,
                    message=f"{_condition(running)} {check.message}",
                    temperature_c=running.temperature_c,
                    duty=running.other.name if running.other else None,
                )
    return list(worst.values())


def _condition(running: Running) -> str:
    duty = running.duty
    viscosity = float(f"{duty.viscosity_cst:.3g}")
    fluid = f"{running.temperature_c:g} °C the {duty.fluid_words} has {viscosity:g} cSt."
    if running.other:
        return f"In the duty '{running.other.name}', at {duty.speed_rpm:g} rpm and {fluid}"
    return f"At {fluid}"
