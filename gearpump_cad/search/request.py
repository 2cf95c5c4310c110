"""What `size` is asked for, with its units converted and its defaults filled in."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated, Any

from pydantic import Field, InstanceOf

from gearpump_cad.design.decisions import (
    FIXING_KEYS,
    HOUSING_CHOICES,
    BaseSource,
    Decisions,
    decisions_in,
)
from gearpump_cad.design.model import Rotor
from gearpump_cad.design.operation import Operation, OtherDuty
from gearpump_cad.design.options import Machining, Tolerances
from gearpump_cad.design.table import Celsius, Length, Number, Table
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.units import BAR, INCH, LITRE, PSI, US_GALLON

LEAST_EFFICIENCY = 0.5
# For each fluid: the running temperature, and the range over which a pump is proved, in °C.
_TEMPERATURES = {"oil": (40, (20, 60)), "water": (20, (5, 40))}
_WATER = {"viscosity_cst": 1, "density_kg_m3": 998}
_USUAL_FLUID: dict[str, Any] = {
    "viscosity_cst": 46,
    "density_kg_m3": 870,
}  # written into the design
_PRINTED_TEMPERATURES = (20, (15, 30))  # PLA softens in warm oil
_WARMED_UP = 40  # K under the running temperature
_PRINTED_HUB_PLAY = 0.05  # mm; no printer holds a sliding fit
SIZED_PROFILES = ("involute", "arc", "triplex")
_Positive = Annotated[Number, Field(ge=1e-4, le=1e6)]


class SizeRequest(Table):
    flow_lpm: _Positive
    duty: Operation
    max_size: Length | None = None
    temperature_c: Celsius | None = None
    max_ripple: Annotated[Number, Field(gt=0, le=100)] | None = None
    min_efficiency: Annotated[Number, Field(ge=0.05, lt=1)] = LEAST_EFFICIENCY
    machining: Machining
    tolerances: Tolerances
    base: InstanceOf[Decisions] = Decisions()

    @property
    def is_printed(self) -> bool:
        return self.tolerances.preset == "printing"

    @property
    def fixing(self) -> str | None:
        """The name of the fixing that the base asks for."""
        return Rotor.model_construct(**self.base.of("rotor")).fixing_name


class _Given(Table):
    flow_gpm: _Positive | None = None
    pressure_psi: Annotated[Number, Field(ge=0, le=29_000)] | None = None
    min_efficiency: Annotated[Number, Field(gt=0, lt=100)] | None = None


def request_for(
    flow: tuple[Any, Any],
    pressure: tuple[Any, Any],
    min_efficiency: Any,
    duty: dict[str, Any],
    *,
    base: BaseSource | None,
    tools: Any,
    preset: Any,
    temperature_c: Any,
    **wishes: Any,
) -> SizeRequest:
    """Return what `size` is asked for.

    `flow` is in L/min or in US gallons a minute, and `pressure` in bar or in psi. One of each pair
    is None. An argument that is given comes before the same key of the `base`.
    """
    decided = decisions_in(base)
    if flow[1] is not None:
        decided = decided.with_default("machining", "units", "inch")
    given = _Given(flow_gpm=flow[1], pressure_psi=pressure[1], min_efficiency=min_efficiency)
    flow_lpm = _one_of(("flow_lpm", flow[0]), ("flow_gpm", given.flow_gpm), US_GALLON / LITRE)
    duty = _duty_keys(decided.of("operation"), _without_none(duty))
    if pressure != (None, None) or "pressure_bar" not in duty:
        duty["pressure_bar"] = _one_of(
            ("pressure_bar", pressure[0]), ("pressure_psi", given.pressure_psi), PSI / BAR
        )
    if "speed_rpm" not in duty:
        raise DesignError("speed_rpm: missing. Give the speed of the pump's shaft.")
    share = given.min_efficiency
    if share and share > 1:
        share /= 100
    if temperature_c is None:
        temperature_c = decided.of("materials").get("temperature_c")
    request = SizeRequest(
        flow_lpm=flow_lpm,
        duty=Operation(**duty),
        min_efficiency=share,
        temperature_c=temperature_c,
        machining=_machining(decided, tools),
        tolerances=_tolerances(decided, preset),
        base=decided.keeping(partial(_can_keep, decided)),
        **wishes,
    )
    return _with_temperatures(request)


def _duty_keys(stated: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    """Return the keys of `[operation]`. A given viscosity replaces one in any other form."""
    keys = _USUAL_FLUID
    for later in (stated, given):
        replaced = Operation.alternatives[0] if Operation.alternatives[0] & later.keys() else ()
        keys = {key: value for key, value in keys.items() if key not in replaced} | later
    if str(keys.get("fluid")).casefold() == "water":
        # Water that is only named has its own figures, and not those of the usual oil.
        keys |= {
            key: value for key, value in _WATER.items() if key in keys and key not in stated | given
        }
    return keys


def _without_none(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value is not None}


def _machining(decided: Decisions, tools: Any) -> Machining:
    machining = Machining(**decided.of("machining") | _without_none({"tools": tools}))
    if tools and machining.units == "inch" and machining.end_mills[-1] < 1:
        # No shop has only cutters under a millimetre, so these bare numbers are inches.
        return machining.replace(tools=[round(INCH * size, 7) for size in machining.end_mills])
    return machining


def _tolerances(decided: Decisions, preset: Any) -> Tolerances:
    stated = decided.of("tolerances") | _without_none({"preset": preset})
    tolerances = Tolerances(**{"preset": "small-mill"} | stated)
    if tolerances.preset == "printing" and tolerances.hub_play is None:
        return tolerances.replace(hub_play=_PRINTED_HUB_PLAY)
    return tolerances


def _can_keep(decided: Decisions, table: str, key: str) -> bool:
    """Return whether a key can stay as it is, whatever the size of the pump."""
    rotor = decided.of("rotor")
    if table == "rotor" and key in ("profile", "teeth", "wrap", "slices"):
        return rotor.get("profile", SIZED_PROFILES[0]) in SIZED_PROFILES
    if table == "rotor":
        # The sizes of another pump's shaft would not suit this one.
        is_of_the_shaft = key in ("bore_diameter", *FIXING_KEYS) and not decided.is_whole
        return is_of_the_shaft or key in ("fixing", "keyway", "herringbone")
    if table == "housing":
        return key in HOUSING_CHOICES
    return table != "calibration" and (table, key) != ("body", "existing")


def _one_of(metric: tuple[str, Any], other: tuple[str, float | None], factor: float) -> Any:
    if (metric[1] is None) == (other[1] is None):
        problem = "missing" if metric[1] is None else "given twice"
        raise DesignError(f"{metric[0]}: {problem}. Give either that or {other[0]}.")
    return metric[1] if other[1] is None else float(f"{other[1] * factor:.5g}")


def _with_temperatures(request: SizeRequest) -> SizeRequest:
    """Fill in the fluid's usual temperatures, so that the running one lies within the range."""
    duty = request.duty
    running = request.temperature_c
    usual, usual_ends = _PRINTED_TEMPERATURES if request.is_printed else _TEMPERATURES[duty.kind]
    low, high = duty.temperature_range_c or usual_ends
    if running is None:
        running = min(max(usual, low), high)
    elif duty.temperature_range_c and not low <= running <= high:
        raise DesignError(
            f"temperature_c: {running:g} °C is outside the range of {low:g} to {high:g} °C. "
            "Change one of the two."
        )
    if not duty.temperature_range_c and any(_is_colder(other, low) for other in duty.other):
        # The cold start has its own speed, so the pump need not run at full speed when it is cold.
        low = max(low, running - _WARMED_UP)
    duty = duty.replace(temperature_range_c=(min(low, running), max(high, running)))
    return request.replace(temperature_c=running, duty=duty.at_temperature(running, running))


def _is_colder(other: OtherDuty, than_c: float) -> bool:
    return other.temperature_c is not None and other.temperature_c <= than_c


def on_cold_running(request: SizeRequest) -> Iterator[str]:
    """Say so if a hot pump must also run at full speed when it is cold."""
    assert request.duty.temperature_range_c and request.temperature_c is not None
    coldest = request.duty.temperature_range_c[0]
    if request.temperature_c - coldest > 2 * _WARMED_UP:
        yield (
            f"The pump must run at its full speed at {coldest:g} °C too, which makes it larger. "
            "If it turns slowly while it is cold, raise the low end of --temperature-range-c. "
            "Then give the cold start as [[operation.other]] in a file for --base."
        )
