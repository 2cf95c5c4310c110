"""The cheapest materials in which a trial pump holds."""

from math import inf

from gearpump_cad.analysis.checks import Check, Mend
from gearpump_cad.analysis.mechanics.walls import wall_checks
from gearpump_cad.analysis.report import over_the_range
from gearpump_cad.analysis.workshop.stock import stock_cost
from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.fit_choice import sliding_fits
from gearpump_cad.pump.items import items_of
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.worst_case import tip_range
from gearpump_cad.search.request import SizeRequest
from gearpump_cad.search.trial_pumps import TooLong, refuse_failed

# For each fluid and key, the choices from the cheapest to the strongest.
_CHOICES = {
    "oil": {
        "rotor": ("steel", "hardened-steel"),
        "shaft": ("steel", "hardened-steel"),
        "housing": ("cast-iron", "aluminium", "steel"),
    },
    "water": {
        "rotor": ("pom", "stainless-steel"),
        "shaft": ("stainless-steel",),
        "housing": ("pom", "aluminium", "bronze", "stainless-steel"),
    },
}
_GAP_WORTH_SAVING = 0.015  # mm at the tips
_MENDS = {"rotor": Mend.ROTOR_MATERIAL, "shaft": Mend.SHAFT_MATERIAL}


def with_cheapest_materials(pump: Parts, request: SizeRequest) -> Parts:
    """Return the pump in the cheapest materials that hold.

    If none hold, raise `Unsuitable` with what fails in the strongest.
    """
    duty = request.duty
    max_size = request.max_size or inf
    materials = pump.design.materials
    choices = _CHOICES[duty.kind]
    if pump.is_printed(materials.rotor):
        rotors = tuple(dict.fromkeys((materials.housing, "nylon")))
        choices = {"rotor": rotors, "shaft": (materials.shaft,), "housing": (materials.housing,)}
    elif pump.stack and duty.kind == "oil":
        # Warm aluminium would open the many gaps of a stack.
        choices = choices | {"housing": ("cast-iron", "steel")}
    stated = request.base.of("materials")
    choices = choices | {key: (stated[key],) for key in choices if key in stated}
    chosen = {key: options[-1] for key, options in choices.items()}
    failures = _failures(_made_of(pump, chosen), duty)
    if duty.kind == "water" and _can_mend(Mend.SOFTER_TEETH, failures):
        # Plastic teeth spread their contact, and so may hold where stainless ones do not.
        chosen["rotor"] = choices["rotor"][0]
        failures = _failures(_made_of(pump, chosen), duty)
    refuse_failed(failures)
    at_relief = duty.model_copy(update={"pressure_bar": pump.margin * duty.pressure_bar})
    for key, change in _MENDS.items():
        if key == "shaft" and pump.rotor.spec.fixing == "one-piece":
            chosen[key] = chosen["rotor"]
            continue
        for material in choices[key]:
            trial = _made_of(pump, chosen | {key: material})
            if not _can_mend(change, _failures(trial, at_relief)):
                chosen[key] = material
                break
    options = [_made_of(pump, chosen | {"housing": housing}) for housing in choices["housing"]]
    sound = [option for option in options if not _failures(option, duty)] or options[-1:]
    refuse_too_long(min(max(option.body.outside) for option in sound), max_size)
    small = [option for option in sound if max(option.body.outside) <= max_size]
    # A housing that grows much less than its rotors needs a wide gap, which leaks whenever the pump
    # is cold.
    least_gap = min(map(_needed_gap, small))
    tight = [option for option in small if _needed_gap(option) <= least_gap + _GAP_WORTH_SAVING]
    return min(
        tight, key=lambda option: sum(stock_cost(item, option.design) for item in items_of(option))
    )


def refuse_too_long(length: float, max_size: float) -> None:
    if length > max_size:
        raise TooLong(length)


def _needed_gap(pump: Parts) -> float:
    return tip_range(pump, sliding_fits(pump), pump.design_service).suggested_mm


def _made_of(pump: Parts, materials: dict[str, str]) -> Parts:
    return Parts(
        pump.design.replace(materials=pump.design.materials.replace(**materials)), pump.rotor
    )


def _failures(pump: Parts, duty: Operation) -> list[Check]:
    checks = [*over_the_range(Running.of(pump, duty))[1], *wall_checks(pump.body)]
    # The search widens the tips' clearance afterwards, whatever the materials.
    return [
        check
        for check in checks
        if check.status == "fail" and Mend.TIP_CLEARANCE not in check.rule.mended_by
    ]


def _can_mend(change: Mend, failures: list[Check]) -> bool:
    return any(change in check.rule.mended_by for check in failures)
