"""An identified design, with what the user has already decided."""

from dataclasses import replace
from functools import partial

from gearpump_cad.analysis.checks import rounded_down
from gearpump_cad.design.decisions import FIXING_KEYS, HOUSING_CHOICES, Decisions
from gearpump_cad.design.model import Design
from gearpump_cad.identify.changes import RESIZED
from gearpump_cad.identify.result import Identification, failed_checks
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.parts import Parts
from gearpump_cad.search.clearances import CLEARANCE_TRIES, narrower_rotors, wider_clearance
from gearpump_cad.standards.notation import Mm

_THINNEST_GASKET = 0.05  # mm


def with_decisions(found: Identification, decided: Decisions, may_resize: bool) -> Identification:
    """Return it with the decisions in its design, which is then checked again.

    Rotors that were read off worn ones `may_resize` to suit the shop's tolerances.
    """
    if not (found.design and (decided.tables or decided.name)):
        return found
    kept = decided.keeping(partial(_can_keep, found.design, decided))
    design = kept.over(_ready_for(found.design, kept))
    outdated = set(failed_checks(found.design))
    changes = []
    if may_resize and (resized := _within_its_tolerances(design)) != design:
        outdated |= {
            remark for remark in (*found.advice, *found.notes) if remark.startswith(RESIZED)
        }
        design = resized
        changes.append(
            f"So that they cannot bind within your tolerances, the new rotors are "
            f"{Mm(design.rotor.tip_diameter or 0)} across and {Mm(design.rotor.width)} wide, with "
            f"{Mm(Parts(design).gap.least):.3f} between their flanks."
        )
    failures = list(failed_checks(design))
    others = [remark for remark in (*found.advice, *found.notes) if remark not in outdated]
    notes = kept.notes("the old pump decides them")
    if 0 < (gasket := kept.of("housing").get("gasket", 0)) < _THINNEST_GASKET:
        changes.insert(
            0,
            f"housing.gasket: {gasket:g} mm is thinner than any gasket. If that is in inches, "
            f'write "{gasket:g} inch" in the base, and run this again.',
        )
    found = replace(found, design=design, settled=found.settled and not failures)
    return found.advising([*failures, *changes, *notes, *others])


def _within_its_tolerances(design: Design) -> Design:
    """Return the design with rotors that cannot bind in the old pocket."""
    if not (design.tolerances and design.housing):
        return design
    for _ in range(CLEARANCE_TRIES):
        pump = Parts(design)
        case = pump.worst_case
        keys = {
            "flank_clearance": wider_clearance(pump, case),
            "width": narrower_rotors(pump, case),
        }
        if case.tip.least_mm <= TOUCHING:
            tips = pump.pocket.bore_diameter - 2 * case.tip.suggested_mm
            keys["tip_diameter"] = rounded_down(tips, 3)
        if not (needed := {key: size for key, size in keys.items() if size}):
            break
        design = design.replace(rotor=design.rotor.replace(**needed))
    return design


def _can_keep(design: Design, decided: Decisions, table: str, key: str) -> bool:
    rotor = design.rotor
    if table == "rotor":
        if key == "bore_diameter":
            return not (rotor.bore_diameter or decided.is_whole)
        has_a_bore = rotor.bore_diameter or "bore_diameter" in decided.of("rotor")
        is_open = has_a_bore and not (rotor.fixing_name or decided.is_whole)
        return bool(is_open and key in FIXING_KEYS)
    if table == "housing":
        return key in HOUSING_CHOICES
    if table == "hardware":
        return not decided.of("body").get("existing", design.body.existing)
    if table in ("idler", "timing_gears"):
        return not (decided.is_whole or getattr(design, table))
    return table != "calibration"


def _ready_for(design: Design, kept: Decisions) -> Design:
    """Return the design with a `[housing]` that can take the keys which are kept."""
    if not (stated := kept.of("housing")):
        return design
    if not (housing := design.housing):
        return design.replace(housing=Parts(design).kept_housing() | {"depth": None})
    if housing.depth and "gasket" in stated:
        # The depth was measured with the gasket.
        depth = round(housing.depth + housing.gasket - stated["gasket"], 6)
        return design.replace(housing=housing.replace(depth=depth))
    return design
