"""The quietest rotors for a housing."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from gearpump_cad.analysis.report import analyze
from gearpump_cad.design.decisions import FIXING_KEYS
from gearpump_cad.design.duty import duty_of, refuse_unused_duty
from gearpump_cad.design.files import Source, as_design, read_tables
from gearpump_cad.design.model import OWN_PROFILES, Design, Rotor
from gearpump_cad.design.operation import Operation
from gearpump_cad.design.table import MAX_TEETH
from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word, suggest
from gearpump_cad.geometry.twist import Twist
from gearpump_cad.profiles.families import CLOSED_FAMILIES
from gearpump_cad.profiles.rotor import rotor_geometry
from gearpump_cad.pump.fixings import fixing_of
from gearpump_cad.pump.flow import flow_curve
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.worst_case import needed_gaps
from gearpump_cad.search.candidate import Candidate, RotorRequest, best_of
from gearpump_cad.search.fixings import usual_fixing
from gearpump_cad.standards.clearances import (
    usual_end_clearance,
    usual_flank_clearance,
    usual_tip_clearance,
)
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.notation import written_in

SEALING_TEETH = 3
_USUAL_SLICES = 3
_SIMULATED_STEPS = 60
PROFILES = (*CLOSED_FAMILIES, "involute")
TRADE = (
    "Fewer teeth give the lowest acceleration RMS, but they seal and drive worst. "
    f"So the best rotor is the quietest that keeps {SEALING_TEETH} teeth sealing between the "
    "ports or, if none does, the one that keeps most. "
    f"Among those, rotors that an end mill finishes within {CUTTER_REACH} diameters come first."
)


@dataclass(frozen=True)
class Optimization(ShownInNotebooks):
    """`candidates` has the feasible ones first, quietest first.

    `best_self_driving` needs no timing gears.
    """

    candidates: tuple[Candidate, ...]
    best: Candidate | None
    best_self_driving: Candidate | None
    best_stacked: Candidate | None = None

    @property
    def ok(self) -> bool:
        """Whether any rotor is feasible."""
        return self.best is not None

    @property
    def quieter_but_hard_to_mill(self) -> Candidate | None:
        """The rotor that would be best if it could be cut by wire EDM."""
        feasible = (candidate for candidate in self.candidates if candidate.feasible)
        found = max(
            feasible,
            key=lambda candidate: min(candidate.sealing_teeth or 0, SEALING_TEETH),
            default=None,
        )
        return None if found is self.best else found

    def to_dict(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "candidates": [candidate.to_dict() for candidate in self.candidates],
            "best": self.best and self.best.to_dict(),
            "best_self_driving": self.best_self_driving and self.best_self_driving.to_dict(),
            "best_stacked": self.best_stacked.to_dict() if self.best_stacked else None,
            "rule": TRADE,
        }


def optimize(
    design: Design | Source,
    profiles: Iterable[str] | str | None = None,
    teeth: Iterable[int] | int = range(2, 17),
    *,
    max_slope: float | None = None,
    min_displacement: float | None = None,
    helical: bool = False,
    stacked: bool = False,
    slices: int | None = None,
    simulated: bool = False,
    speed_rpm: float | None = None,
    pressure_bar: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Optimization:
    """Find the quietest rotors with the design's centre distance, tips, width, bore and cutter.

    Each gets a flank clearance that survives the tolerances, unless the design is a closed profile
    that states its own, and timing gears if it needs them.

    :param design: A `Design`, the path of a design file, or a template's name. A file may hold only
        a housing.
    :param profiles: The name of a profile, or several. By default, all that are built in are tried,
        and the design's own rack or addendum.
    :param teeth: The number of teeth, or several.
    :param max_slope: The steepest that a closed profile's flank may be at the pitch circle, in
        degrees.
    :param min_displacement: The least displacement, in cc for each turn.
    :param helical: Look for self-driving helical rotors with no ripple and the least helix angle.
    :param stacked: Look for self-driving stacks, with the design's own number of slices or else
        with three.
    :param slices: Look for stacks of this many slices.
    :param simulated: Rank the candidates by their simulated ripple, at the design's operating
        point.
    :param speed_rpm: The speed of the simulations, in place of the design's. It needs `simulated`.
    :param pressure_bar: The pressure of the simulations, in place of the design's. It needs
        `simulated`.
    :param progress: A function that is called with the steps done and their total.
    :return: The `candidates`, quietest first, with `best`, `best_self_driving` and `best_stacked`.

    For example, `optimize("lab-sine", "arc", range(4, 7)).best.design` has the quietest arcs of 4
    to 6 teeth.
    """
    if isinstance(profiles, str):
        profiles = [profiles]
    given, states_rotor = _load_for_search(design)
    known = (*PROFILES, given.rotor.profile) if given.rotor.profile in OWN_PROFILES else PROFILES
    request = RotorRequest(
        points=given.rotor.points,
        profiles=known if profiles is None else tuple(profiles),
        teeth=[teeth] if isinstance(teeth, int) else tuple(islice(teeth, MAX_TEETH)),
        max_slope=max_slope,
        min_displacement=min_displacement,
        helical=helical,
    )
    for name in set(request.profiles) - set(known):
        raise DesignError(f"profile: '{name}' cannot be optimized. {suggest(name, known)}")
    states_clearance = states_rotor and "flank_clearance" in given.rotor.model_fields_set
    request = request.replace(
        keeps_clearance=states_clearance
        and given.rotor.profile in (*CLOSED_FAMILIES, *OWN_PROFILES)
    )
    refuse_unused_duty(simulated, speed_rpm, pressure_bar)
    if simulated:
        request = request.replace(duty=duty_of(given, speed_rpm, pressure_bar))
    with written_in(given.machining.units):
        return _optimization(given, request, stacked, slices, progress)


def _optimization(
    given: Design,
    request: RotorRequest,
    stacked: bool,
    slices: int | None,
    progress: Callable[[int, int], None] | None,
) -> Optimization:
    helical = request.helical
    if not (stacked or slices):
        found = _search(given, request, progress)
        if helical or given.idler:
            return found
        return replace(found, best_stacked=_best_stack(given, request))
    if helical or slices == 1:
        raise DesignError(
            "stacked: a stack has 2 spur slices or more. "
            "Leave out helical, and give slices of 2 to 6."
        )
    if given.idler:
        raise DesignError(
            "stacked: slices cannot turn on a fixed axle. "
            "Leave out stacked and slices, or remove [idler]."
        )
    found = _search(given, request.replace(slices=slices or _slices_for(given)), progress)
    return replace(found, best_stacked=found.best)


def _search(
    given: Design, request: RotorRequest, progress: Callable[[int, int], None] | None = None
) -> Optimization:
    base = _without_teeth(given, request)
    jobs = list(
        dict.fromkeys((name, count) for name in request.profiles for count in request.teeth)
    )
    found = []
    for name, count in jobs:
        candidate = best_of(base, name, count, request)
        found.append(_simulated(candidate, request.duty) if request.duty else candidate)
        if progress:
            progress(len(found), len(jobs))
    ranked = sorted((candidate for candidate in found if candidate.feasible), key=_loudness)
    rest = (candidate for candidate in found if not candidate.feasible)
    named = [id(candidate) for candidate in _bests(ranked)]
    ranked = [
        _with_advice_tried(candidate) if id(candidate) in named else candidate
        for candidate in ranked
    ]
    return Optimization((*ranked, *rest), *_bests(ranked))


def _simulated(candidate: Candidate, duty: Operation) -> Candidate:
    from gearpump_cad.analysis.simulation import simulated

    if not candidate.design:
        return candidate
    try:
        found = simulated(Running.of(Parts(candidate.design), duty), _SIMULATED_STEPS)
    except DesignError as error:
        return Candidate(candidate.profile, candidate.teeth, str(error))
    if failed := next((check for check in found.checks if check.status == "fail"), None):
        return Candidate(candidate.profile, candidate.teeth, f"{failed.name}: {failed.message}")
    return replace(candidate, simulated_ripple_percent=found.ripple_percent)


def _slices_for(design: Design) -> int:
    return design.rotor.slices if design.rotor.slices > 1 else _USUAL_SLICES


def _best_stack(given: Design, request: RotorRequest) -> Candidate | None:
    """Return the best stack of three.

    None is quieter than a triplex, so involutes are tried only if no triplex is feasible.
    """
    for profile in ("triplex", "involute"):
        if best := _search(given, request.replace(profiles=[profile], slices=_USUAL_SLICES)).best:
            return best
    return None


def _bests(ranked: list[Candidate]) -> tuple[Candidate | None, Candidate | None]:
    return _accepted(ranked), _accepted(
        [candidate for candidate in ranked if candidate.drives_itself]
    )


def _with_advice_tried(candidate: Candidate) -> Candidate:
    assert candidate.design
    return replace(candidate, report=analyze(candidate.design))


def _load_for_search(source: Design | Source) -> tuple[Design, bool]:
    """Return the design, and whether the file has a rotor.

    With only a housing, the rotors get clearances that suit it.
    """
    if not isinstance(source, str | os.PathLike):
        return as_design(source), True
    tables = read_tables(source)
    by_name = {plain_word(key): table for key, table in tables.items()}
    if "rotor" in by_name or not isinstance(by_name.get("housing"), dict):
        return Design(**tables), True
    return with_blank_rotors(Design(**tables, rotor=Rotor(profile="sine", width=1))), False


def with_blank_rotors(design: Design) -> Design:
    """Give the rotors the tips and the width that suit the housing."""
    assert design.housing
    bore = design.housing.bore_diameter
    depth = design.housing.depth
    depth = depth + design.housing.gasket - (design.housing.spacers or 0) if depth else None
    tip, end = needed_gaps(design, bore, depth or 0)
    rotor = design.rotor.replace(
        tip_diameter=round(bore - 2 * max(usual_tip_clearance(bore), tip), 3),
        width=round(depth - max(usual_end_clearance(depth), end), 3) if depth else None,
    )
    return design.replace(rotor=rotor)


def _without_teeth(design: Design, request: RotorRequest) -> Design:
    """Return the design with only those keys of its rotor that every candidate keeps."""
    rotor = design.rotor
    housing = design.housing
    tip = rotor.tip_diameter
    distance = housing.axis_distance if housing else rotor.center_distance
    if rotor.file or not (tip and distance):
        geometry = rotor_geometry(design)
        rotor = geometry.spec if rotor.file else rotor  # a CAD model gives its own width
        tip = round(2 * geometry.outline.tip_radius, 6)
        distance = round(geometry.center_distance, 6)
    kept = rotor.model_dump(
        include={"width", "flank_clearance", "bore_diameter", *FIXING_KEYS},
        exclude_unset=True,
    )
    if not (request.keeps_clearance or rotor.flank_clearance):
        kept["flank_clearance"] = usual_flank_clearance(distance)
    if request.slices > 1:
        # Slices slide on their shaft, so only a key can drive them.
        kept |= {"slices": request.slices, "separator": rotor.separator, "interference": None}
        if (fixing := fixing_of(rotor)) and not fixing.slides:
            kept |= {"fixing": usual_fixing(fixing.diameter), "pin_diameter": None}
    if rotor.bore_diameter and not rotor.fixing_name and not design.body.existing:
        kept["fixing"] = usual_fixing(rotor.bore_diameter)
    if request.helical and rotor.herringbone:
        kept |= {"herringbone": True, "wrap": 2}
    if housing and not design.body.existing:
        # they suit the old teeth
        housing = housing.replace(relief_inlet_edge=None, relief_outlet_edge=None)
    return design.replace(
        housing=housing,
        calibration=None,  # it belongs to the old rotors
        rotor=Rotor(
            profile="sine", tip_diameter=tip, center_distance=None if housing else distance, **kept
        ),
    )


def _loudness(candidate: Candidate) -> tuple[float, ...]:
    """Return a sort key that puts the quietest first.

    Ripple is rounded, since all closed spur profiles have the same. Helices then go by their angle.
    """
    assert candidate.report and candidate.flow and candidate.design
    if candidate.simulated_ripple_percent is not None:
        return (candidate.simulated_ripple_percent,)
    ripple = round(candidate.flow.ripple_percent, 3)
    helix = candidate.report.helix
    if stack := candidate.report.stack:
        # Among stacks with no ripple, alike slices come first, and then the easier drive.
        return (
            round(stack.loaded_ripple_percent or 0, 3),
            not stack.identical_slices,
            -stack.driving_lever_mm,
        )
    if not helix:
        return ripple, candidate.flow.acceleration_rms
    # A helix made slightly wrong leaves a ripple that follows the section's own.
    geometry = rotor_geometry(candidate.design)
    section = flow_curve(replace(geometry, twist=Twist(0, geometry.twist.width)))
    return ripple, round(helix.helix_angle, 6), section.figures.acceleration_rms


def _accepted(ranked: list[Candidate]) -> Candidate | None:
    return max(
        ranked,
        key=lambda candidate: (
            min(candidate.sealing_teeth or 0, SEALING_TEETH),
            candidate.is_easy_to_mill,
        ),
        default=None,
    )
