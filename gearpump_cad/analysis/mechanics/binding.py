"""Can the pump bind within its tolerances, and which sizes would stop that?"""

from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from gearpump_cad.analysis.checks import Check, Mend, Remedy, Rule, rounded_down, rounded_up
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.pair import Service
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.worst_case import AXIS_ERRORS, RESERVE, WorstCase
from gearpump_cad.standards.notation import Mm

TOLERANCES = Rule(
    "tolerances",
    "the clearances within the tolerances",
    Mend.TIP_CLEARANCE | Mend.FLANK_CLEARANCE | Mend.END_CLEARANCE,
    concerns="running",
    warns_of_failure=True,
)

# times the flanks' shortfall: more clearance also changes the teeth, so it may take more
_MARGINS = (1, 1.5, 2.5)


class _Setting(NamedTuple):
    table: str
    key: str
    size: float
    ending: str  # the words after the size


def surviving_clearance(pump: Parts, case: WorstCase, margin: float = 1) -> float:
    """Return the `flank_clearance` that makes up what the flanks lack in the worst case, `margin`
    times.
    """
    rotor = pump.rotor
    gap = pump.gap.least
    transverse = pump.transverse_gap.least
    transverse_per_true = transverse / gap if gap > 10 * TOUCHING else 1
    lacking = (case.flank.suggested_mm - case.flank.nominal_mm) * transverse_per_true
    # Where the outline or the axes follow the key, it is the gap itself rather than an addition to
    # it.
    is_the_gap = rotor.imported or not (pump.design.housing or rotor.spec.center_distance)
    return rounded_up(
        (transverse if is_the_gap else rotor.spec.flank_clearance) + margin * lacking, 3
    )


def tolerance_check(pump: Parts, case: WorstCase, service: Service) -> Check:
    least = min(found.least_mm for found in case.ranges.values())
    stated = pump.design.tolerances is not None
    within = "Within the stated tolerances" if stated else "Within usual milling tolerances"
    if case.preset == "fine" and not stated:
        within = (
            "These rotors need fine tolerances, or more flank_clearance. "
            "Within those on the drawings"
        )
    if least > TOUCHING:
        hub = pump.fits.sides["driver"].hub
        bore = hub.words(pump.rotor.spec.bore_diameter or 0) if hub else None
        fit = f", with each rotor's bore made {bore}" if bore else ""
        return TOLERANCES.judge(
            least, "mm", f"{within}{fit}, no clearance falls below {Mm(least):.3f}."
        )

    binding = [name for name, found in case.ranges.items() if found.least_mm <= TOUCHING]
    causes = "; ".join(
        f"the {name} clearance can fall to {Mm(found.least_mm):z.3f}, mostly from "
        f"{found.largest_contributor}"
        for name, found in case.ranges.items()
        if name in binding
    )
    finding = f"{within} the pump can bind: {causes}."
    remedies = list(_remedies(pump, case, binding))
    # A complete pump for a duty is meant to run as its drawings have it, whether or not it states
    # their tolerances.
    must_run = stated or bool(pump.design.hardware and service.has_duty)
    return TOLERANCES.judge(least, "mm", finding, fail=must_run, warn=True, remedies=remedies)


def _remedies(pump: Parts, case: WorstCase, binding: list[str]) -> Iterator[Remedy]:
    if pump.driver.bearing.kind == "bush":
        yield Remedy(
            'Use hardware.bearings = "bronze", which have less play.',
            {"hardware": {"bearings": "bronze"}},
        )
    for margin in _MARGINS if "flank" in binding else _MARGINS[:1]:
        ways = {"tip": _wider_at_tips(pump, case), "flank": _wider_at_flanks(pump, case, margin)}
        ways["end"] = _wider_at_ends(pump, case)
        for settings in product(*(ways[name] for name in binding)):
            yield _remedy(pump, [setting for group in settings for setting in group])


def _wider_at_tips(pump: Parts, case: WorstCase) -> list[list[_Setting]]:
    """Return the ways to widen the tips' gap.

    Smaller rotors come first if the housing may exist already.
    """
    tip = rounded_down(pump.pocket.bore_diameter - 2 * case.tip.suggested_mm, 3)
    bore = rounded_up(2 * (pump.rotor.outline.tip_radius + case.tip.suggested_mm), 3)
    larger_bore = [_Setting("housing", "bore_diameter", bore, "or more")]
    smaller_tips = [_Setting("rotor", "tip_diameter", tip, "or less")]
    if not pump.design.housing:
        return [larger_bore]
    return [larger_bore, smaller_tips] if pump.design.hardware else [smaller_tips, larger_bore]


def _wider_at_ends(pump: Parts, case: WorstCase) -> list[list[_Setting]]:
    """Return the ways to widen the end gap.

    Narrower rotors come first if the housing may exist already.
    """
    housing = pump.design.housing
    gap = case.end.suggested_mm
    depth = rounded_up(pump.pocket.depth + gap - pump.end_clearance, 3)
    deeper = [_Setting("housing", "depth", depth, "or more")]
    narrower = [_Setting("rotor", "width", rounded_down(pump.pocket.height - gap, 3), "or less")]
    if not (housing and housing.depth):
        return [deeper]
    return [deeper, narrower] if pump.design.hardware else [narrower]


def _wider_at_flanks(pump: Parts, case: WorstCase, margin: float) -> list[list[_Setting]]:
    """Return the ways to widen the flanks' gap.

    Thinner involute teeth leave the gap from tip to root as it was, so that may need deeper roots
    too.
    """
    thinner = [
        _Setting("rotor", "flank_clearance", surviving_clearance(pump, case, margin), "or more")
    ]
    if not (tooth := pump.rotor.involute):
        return [thinner]
    given = case.tolerances_mm
    gear = tooth.gear
    closing = max(2 * given["profile"], given["profile"] + given["tip_diameter"] / 2)
    closing += sum(given[name] for name in AXIS_ERRORS) + RESERVE
    lacking = max(closing, case.flank.suggested_mm) - pump.tip_to_root
    if lacking <= 0:
        return [thinner]
    dedendum = (
        gear.radius_at_height(0) - tooth.outline.root_radius + margin * lacking
    ) / gear.module
    return [thinner, [*thinner, _Setting("rotor", "dedendum", rounded_up(dedendum, 3), "modules")]]


def _remedy(pump: Parts, settings: list[_Setting]) -> Remedy:
    changes: dict[str, dict[str, Any]] = {}
    phrases = []
    for table, key, size, ending in settings:
        changes.setdefault(table, pump.kept_housing() if table == "housing" else {})[key] = size
        phrases.append(
            f"a {key if table == 'rotor' else f'{table}.{key}'} of {Mm(size):.3f} {ending}"
        )
    return Remedy(f"Use {' and '.join(phrases)}, or tighter [tolerances].", changes)
