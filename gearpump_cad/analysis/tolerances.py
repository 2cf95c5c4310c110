"""Worst-case clearances, cold and at the running temperature."""

from dataclasses import dataclass
from math import ceil

from gearpump_cad.analysis.checks import TOUCHING, Check, judge
from gearpump_cad.analysis.gap import RotorPair, across_helix
from gearpump_cad.analysis.pump import Pump
from gearpump_cad.design.standards import MATERIALS

MEASURING_TEMPERATURE = 20
_RESERVE = 0.005  # mm left in the worst case by a suggested clearance


@dataclass(frozen=True)
class ClearanceRange:
    """`suggested_mm` is a nominal clearance that stays open in the worst case."""

    least_mm: float
    nominal_mm: float
    greatest_mm: float
    largest_contributor: str
    suggested_mm: float


@dataclass(frozen=True)
class WorstCase:
    tip: ClearanceRange
    flank: ClearanceRange
    end: ClearanceRange
    tolerances_mm: dict[str, float]


def worst_case(pump: Pump) -> WorstCase:
    given, materials, pocket = pump.tolerances, pump.design.materials, pump.pocket
    warming = materials.temperature_c - MEASURING_TEMPERATURE
    rotor_growth, housing_growth = (
        warming * MATERIALS[name].expansion_per_kelvin for name in (materials.rotor, materials.housing)
    )
    tip = _stack(
        pump.tip_clearance,
        {name: given[name] / 2 for name in ("bore_diameter", "tip_diameter", "center_distance", "bearing_play")},
        thermal=pocket.radius * housing_growth - pump.rotor.outline.tip_radius * rotor_growth,
    )
    end = _stack(
        pump.end_clearance,
        {name: given[name] for name in ("depth", "width")},
        thermal=pocket.depth * housing_growth - pump.rotor.spec.width * rotor_growth,
    )
    # Rotors that outgrow their housing mesh as cold ones would at a shorter centre distance.
    closing = pocket.center_distance * (housing_growth - rotor_growth)
    return WorstCase(tip, _flank(pump, given, closing), end, given)


def _stack(nominal: float, parts: dict[str, float], thermal: float, opening: float | None = None) -> ClearanceRange:
    """A pump starts cold, so thermal growth counts only where it makes the case worse."""
    closing = sum(parts.values()) + max(-thermal, 0)
    opening = sum(parts.values()) + max(thermal, 0) if opening is None else opening
    parts = parts | {"thermal growth": abs(thermal)}
    suggested = ceil((closing + _RESERVE) * 200 - 1e-6) / 200
    return ClearanceRange(nominal - closing, nominal, nominal + opening, max(parts, key=parts.__getitem__), suggested)


def _flank(pump: Pump, given: dict[str, float], thermal_shift: float) -> ClearanceRange:
    nominal, rotor = pump.gap.least, pump.rotor

    def change(shift: float) -> float:
        if shift == 0:
            return 0.0
        pair = RotorPair(rotor.outline, pump.pocket.center_distance + shift)
        return pair.gap(across_helix(rotor.twist.rate)).least - nominal

    stray = given["center_distance"] + given["bearing_play"]
    closer = stray + max(-thermal_shift, 0)
    per_mm = -change(-closer) / closer if closer else 1.0
    parts = {
        "profile": 2 * given["profile"],
        "tip_diameter": max(given["tip_diameter"] / 2 - given["profile"], 0),
        "center_distance": per_mm * given["center_distance"],
        "bearing_play": per_mm * given["bearing_play"],
    }
    opening = parts["profile"] + parts["tip_diameter"] + change(stray + max(thermal_shift, 0))
    return _stack(nominal, parts, per_mm * thermal_shift, opening)


def tolerance_check(pump: Pump, case: WorstCase) -> Check:
    ranges = {"tip": case.tip, "flank": case.flank, "end": case.end}
    least = min(found.least_mm for found in ranges.values())
    stated = pump.design.tolerances is not None
    within = "Within the stated tolerances" if stated else "Within usual milling tolerances"
    if least > TOUCHING:
        return judge("tolerances", least, "mm", f"{within}, no clearance falls below {least:.3f} mm.")

    spec = pump.rotor.spec
    transverse_per_true = pump.transverse_gap.least / pump.gap.least if pump.gap.least > 10 * TOUCHING else 1
    more_flank = (case.flank.suggested_mm - case.flank.nominal_mm) * transverse_per_true
    settings = {
        "tip": f"a tip_diameter of {pump.pocket.bore_diameter - 2 * case.tip.suggested_mm:.3f} mm or less",
        "flank": f"a flank_clearance of {spec.flank_clearance + more_flank:.3f} mm or more",
        "end": f"a width of {pump.pocket.depth - case.end.suggested_mm:.3f} mm or less",
    }
    binding = {name: found for name, found in ranges.items() if found.least_mm <= TOUCHING}
    causes = "; ".join(
        f"the {name} clearance can fall to {found.least_mm:z.3f} mm, mostly from {found.largest_contributor}"
        for name, found in binding.items()
    )
    remedy = f"Use {' and '.join(settings[name] for name in binding)}, or tighter [tolerances]."
    finding = f"{within} the pump can bind: {causes}."
    return judge("tolerances", least, "mm", finding, fail=stated and remedy, warn=remedy)
