"""The most pressure at which a pump, as it is built, passes every check."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import floor, log10, sqrt

from gearpump_cad.analysis.checks import Check, Mend, Rule, rounded_down, rounded_up, rule_named
from gearpump_cad.analysis.hydraulics.operation import DELIVERY, delivered_range, hydraulics
from gearpump_cad.analysis.temperatures import in_other_conditions
from gearpump_cad.pump.pair import RELIEF_OVERRIDE, RELIEF_SETTING
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar
from gearpump_cad.standards.ports import hose_valve_within
from gearpump_cad.standards.units import BAR

RELIEF_VALVE = Rule("relief_valve", "the room for a relief valve", Mend.DUTY, concerns="running")

MOST_PRESSURE = 2000  # bar
_LEAST_PRESSURE = 0.01  # bar
_RESOLUTION = 1.004  # the ratio of the failing pressure to the passing one at which the search ends
_LEAST_RELIEF_MARGIN = 1.05
_SHUT_OFF_SAFETY = 1.5  # since the leakage is an estimate


@dataclass(frozen=True)
class Rating:
    """At the design's speed, fluid and temperatures.

    `limited_by` names the check that fails first.
    """

    pressure_bar: float
    limited_by: str | None
    relief_bar: float
    speed_rpm: float
    viscosity_cst: float  # at `temperature_c`
    fluid: str
    temperature_c: float
    temperature_range_c: tuple[float, float]
    # the most that the valve may take to pass the pump's whole flow
    relief_full_flow_bar: float = 0.0
    # if it needs no relief valve: the most that it can reach with its outlet shut
    shut_off_bar: float | None = None

    @property
    def limit_words(self) -> str:
        return rule_named(self.limited_by).words if self.limited_by else "the design"

    @property
    def sentences(self) -> list[str]:
        if not self.pressure_bar:
            return [f"Not rated for any pressure, because of {self.limit_words}."]
        limit = f", limited by {self.limit_words}" if self.limited_by else ""
        (low, high) = self.temperature_range_c
        if low < high:
            temperatures = f"from {low:g} to {high:g} °C"
        else:
            temperatures = "and at that temperature only"
        return [
            f"Rated for {Bar(self.pressure_bar)}{limit}. The rating is calculated and untested.",
            f"It holds at {self.speed_rpm:g} rpm for {self.fluid} of {self.viscosity_cst:g} cSt "
            f"at {self.temperature_c:g} °C, {temperatures}.",
            self.valve_words,
        ]

    @property
    def valve_words(self) -> str:
        if self.shut_off_bar:
            return (
                "It needs no relief valve up to that speed, because all of its flow leaks back "
                f"inside at {Bar(self.shut_off_bar)} or less."
            )
        return (
            f"It needs a relief valve, set to {Bar(self.relief_bar):.3g}, which passes the whole "
            "flow "
            f"at {Bar(self.relief_full_flow_bar):.3g} or less."
        )

    @property
    def words(self) -> str:
        return " ".join(self.sentences)


def rate(running: Running, checks_at: Callable[[float], Iterable[Check]]) -> Rating:
    """Return the rating, found by bisection and rounded down to three figures.

    `checks_at` takes a pressure in bar. The search stays in bar, because the rating is a round
    figure in that unit.
    """

    def failure(pressure: float) -> str | None:
        return next((check.name for check in checks_at(pressure) if check.status == "fail"), None)

    duty = running.duty
    temperatures = running.temperatures
    working_bar = duty.pressure_bar
    ends = (min(temperatures), max(temperatures))
    conditions = duty.speed_rpm, duty.viscosity_cst, duty.fluid_words, running.temperature_c, ends
    low = working_bar
    high = float(MOST_PRESSURE)
    limit = failure(working_bar)
    if limit:
        low = 0
        high = working_bar
        if unloaded := failure(0):
            return Rating(0, unloaded, 0, *conditions)
    elif not (limit := failure(high)):
        low = high
    low, limit = last_that_passes(failure, low, high, limit, _RESOLUTION)
    rated = max(_three_figures(low), working_bar if low >= working_bar else 0)
    relief, full_flow = _valve(running, rated)
    return Rating(rated, limit, relief, *conditions, full_flow, _shut_off(running, rated))


def highest_bar(running: Running) -> float:
    """Return the highest pressure of the duty and of any further one."""
    return max(at.duty.pressure_bar for at in (running, *running.others))


def _valve(running: Running, rated: float) -> tuple[float, float]:
    """Return where the relief valve opens, and where it passes the whole flow, in bar."""
    working = highest_bar(running)
    if running.parts.has_barbs and (valve := hose_valve_within(working * BAR, rated * BAR)):
        return float(f"{valve.opens / BAR:.4g}"), float(f"{valve.full_flow / BAR:.4g}")
    relief = _three_figures(min(RELIEF_SETTING * working or rated, rated / RELIEF_OVERRIDE))
    return relief, _three_figures(RELIEF_OVERRIDE * relief)


def _shut_off(running: Running, rated: float) -> float | None:
    """Return the pressure at which the tightest pump leaks all of its flow, if that protects it.

    Only a stepper's speed is sure enough for that, and only a small pump can take the heat.
    """
    hardware = running.parts.body.hardware
    if not (running.parts.has_barbs and hardware and hardware.face and hardware.face.motor_shaft):
        return None

    def stops(pressure_bar: float) -> str | None:
        for at in (running, *in_other_conditions(running)):
            loaded = at.at(pressure_bar=pressure_bar)
            if delivered_range(loaded, hydraulics(loaded)[0])[1] > 0:
                return None
        return DELIVERY.name

    safe = rated / _SHUT_OFF_SAFETY
    if not stops(safe):
        return None
    delivers, _ = last_that_passes(stops, 0, safe, None, _RESOLUTION)
    return rounded_up(_RESOLUTION * max(delivers, _LEAST_PRESSURE), 2)


def last_that_passes(
    failure: Callable[[float], str | None],
    low: float,
    high: float,
    limit: str | None,
    resolution: float,
) -> tuple[float, str | None]:
    """Bisect between a figure that passes and one that fails `limit`.

    Also return the check that fails next.
    """
    while high > max(resolution * low, _LEAST_PRESSURE):
        middle = sqrt(max(low, _LEAST_PRESSURE / 2) * high)
        if found := failure(middle):
            high = middle
            limit = found
        else:
            low = middle
    return low, limit


def relief_check(rating: Rating, working_bar: float) -> Check:
    """Judge the room for a relief valve, in a pump that holds at its working pressure."""
    if rating.shut_off_bar:
        finding = (
            f"It needs no relief valve. With its outlet shut it reaches {Bar(rating.shut_off_bar)} "
            f"at most, and the rating is {Bar(rating.pressure_bar).bare}."
        )
        return RELIEF_VALVE.judge(rating.shut_off_bar, "bar", finding)
    return RELIEF_VALVE.judge(
        rating.relief_bar,
        "bar",
        f"For a duty of {Bar(working_bar)}, the relief valve may be set to "
        f"{Bar(rating.relief_bar)}. At full flow it then takes up to "
        f"{Bar(rating.relief_full_flow_bar)}, and the rating is {Bar(rating.pressure_bar).bare}.",
        warn=rating.relief_bar < _LEAST_RELIEF_MARGIN * working_bar,
        warn_advice=f"It would open in normal running. Use less pressure. "
        f"The rating is limited by {rating.limit_words} ({rating.limited_by}).",
    )


def _three_figures(pressure: float) -> float:
    return rounded_down(pressure, 2 - floor(log10(pressure))) if pressure else 0.0
