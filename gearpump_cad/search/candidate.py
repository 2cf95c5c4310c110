"""The best rotor of one profile and tooth count."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, fields
from itertools import islice
from math import pi
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from gearpump_cad.analysis.checks import Mend
from gearpump_cad.analysis.mechanics.drive import DRIVE
from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.analysis.workshop.machining import is_easy_to_mill
from gearpump_cad.design.model import MAX_SLICES, OWN_PROFILES, Design, Rotor
from gearpump_cad.design.operation import Operation
from gearpump_cad.design.table import MAX_TEETH, Count, Number, Table, Word
from gearpump_cad.errors import ProfileError
from gearpump_cad.profiles.closed import trace
from gearpump_cad.profiles.closed_rotor import NO_SHAPE, family_of, fault_of, make_blank, with_shape
from gearpump_cad.profiles.quietest import ShapeLimits, broken_limit, quietest_shape
from gearpump_cad.pump.drive import drives_itself
from gearpump_cad.pump.flow import Flow
from gearpump_cad.pump.parts import Parts
from gearpump_cad.search.clearances import (
    CLEARANCE_TRIES,
    narrower_rotors,
    wider_clearance,
    with_timing_gears,
)
from gearpump_cad.search.involute import involute_shapes
from gearpump_cad.standards.clearances import usual_flank_clearance
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.series import at_least
from gearpump_cad.standards.units import CC

_LIMIT_REASONS = {
    "cutter": "its roots are tighter than the cutter",
    "slope": "its flank is steeper than the slope limit",
    "displacement": "its displacement is below the least asked for",
}


@dataclass(frozen=True)
class Candidate:
    """The best rotor of one profile and tooth count, or the reason that there is none."""

    profile: str
    teeth: int
    reason: str | None = None
    design: Design | None = None
    report: Report | None = None
    sealing_teeth: int | None = None
    drives_itself: bool | None = None
    simulated_ripple_percent: float | None = None

    @property
    def feasible(self) -> bool:
        return self.report is not None

    @property
    def ok(self) -> bool:
        return self.feasible

    @property
    def flow(self) -> Flow | None:
        return self.report.flow if self.report else None

    @property
    def is_easy_to_mill(self) -> bool:
        return self.report is not None and is_easy_to_mill(self.report.checks)

    def to_dict(self) -> dict[str, Any]:
        involute, helix = (self.report.involute, self.report.helix) if self.report else (None, None)
        stack = self.report.stack if self.report else None
        return {
            **{name: getattr(self, name) for name in ("profile", "teeth", "feasible", "reason")},
            **(asdict(self.flow) if self.flow else {field.name: None for field in fields(Flow)}),
            "dual_flank_ripple_percent": involute.dual_flank.ripple_percent if involute else None,
            "helix_angle": helix.helix_angle if helix else None,
            "slices": stack.slices if stack else 1,
            "loaded_ripple_percent": stack.loaded_ripple_percent if stack else None,
            "simulated_ripple_percent": self.simulated_ripple_percent,
            "sealing_teeth": self.sealing_teeth,
            "drives_itself": self.drives_itself,
            "easy_to_mill": self.is_easy_to_mill,
            "rotor": self.design and self.design.rotor.model_dump(mode="json", exclude_unset=True),
        }


class RotorRequest(Table):
    profiles: Annotated[tuple[Word, ...], Field(min_length=1)]
    teeth: Annotated[tuple[Annotated[Count, Field(ge=2, le=MAX_TEETH)], ...], Field(min_length=1)]
    max_slope: Annotated[Number, Field(gt=0, le=180)] | None = None
    min_displacement: Annotated[Number, Field(ge=0)] = 0
    helical: bool = False
    slices: Annotated[Count, Field(ge=1, le=MAX_SLICES)] = 1
    keeps_clearance: bool = False
    points: tuple[tuple[float, float], ...] | None = None  # of the design's own curve
    cutter: Number = 0  # the diameter that the roots must take
    duty: Operation | None = None  # at which the candidates are simulated


def best_of(base: Design, profile: str, teeth: int, request: RotorRequest) -> Candidate:
    """Return the quietest rotor.

    For involutes, or with the shop's own tools, one that is easy to mill comes first.
    """
    machining = base.machining
    smallest = machining.cutter_diameter or (machining.end_mills[0] if machining.tools else 0)
    found = _quietest(base, profile, teeth, request.replace(cutter=smallest))
    may_give_way = (profile == "involute" or machining.tools) and not (
        machining.cutter_diameter or request.helical
    )
    if found.feasible and not found.is_easy_to_mill and may_give_way:
        stiff = at_least(machining.end_mills, base.rotor.width / request.slices / CUTTER_REACH)
        if (
            other := _quietest(base, profile, teeth, request.replace(cutter=stiff))
        ).is_easy_to_mill:
            return other
    return found


def _quietest(base: Design, profile: str, teeth: int, request: RotorRequest) -> Candidate:
    """Return the quietest rotor that is sound.

    Its flank clearance is widened until it survives the tolerances, unless the request keeps it.
    """
    points = request.points if profile in OWN_PROFILES else None
    for _ in range(CLEARANCE_TRIES):
        try:
            pump, report = _first_sound(
                base, base.rotor.replace(profile=profile, teeth=teeth, points=points), request
            )
        except ProfileError as error:
            return Candidate(profile, teeth, str(error))
        wider = None if request.keeps_clearance else wider_clearance(pump, report.tolerances)
        if wider is not None:
            base = base.replace(rotor=base.rotor.replace(flank_clearance=wider))
        elif (pump.stack or base.tolerances) and (
            width := narrower_rotors(pump, report.tolerances)
        ):
            base = base.replace(rotor=base.rotor.replace(width=width))
        elif problem := _first_failure(report):
            return Candidate(profile, teeth, problem)
        else:
            sealing = pump.sealing_teeth(pump.body.port_diameter)
            return Candidate(
                profile, teeth, None, pump.design, report, sealing, drives_itself(pump.rotor)
            )
    return Candidate(profile, teeth, "no flank clearance survives the tolerances")


def _first_sound(base: Design, rotor: Rotor, request: RotorRequest) -> tuple[Parts, Report]:
    """Return the first shape that fails nothing that more clearance could not mend."""
    shapes = _involute_rotors if rotor.profile == "involute" else _closed_rotors
    needs_no_gears = request.helical or request.slices > 1 or rotor.profile == "involute"
    design = base.replace(
        name=f"{rotor.profile} {'stacks' if rotor.slices > 1 else 'rotors'}, {rotor.teeth} teeth, "
        f"for: {base.name}"[:200]
    )
    needs_no_gears = needs_no_gears or base.idler is not None
    design = design.replace(timing_gears=None) if needs_no_gears else design
    reasons = []
    for option in shapes(base, rotor, request):
        pump = Parts(design.replace(rotor=option))
        # Gears cannot keep rotors apart that have no clearance.
        if not needs_no_gears and option.flank_clearance:
            pump = with_timing_gears(pump)
        report = report_on(pump, try_advice=False)
        if report.flow and report.flow.displacement_cc < request.min_displacement * (1 - 1e-6):
            reasons.append(_LIMIT_REASONS["displacement"])
        elif problem := _first_failure(report, apart_from=Mend.FLANK_CLEARANCE):
            reasons.append(problem)
        elif needs_no_gears and not drives_itself(pump.rotor):
            reasons.append(f"{DRIVE.name}: {report.check(DRIVE.name).message}")
        else:
            return pump, report
    raise ProfileError(reasons[0])


def _first_failure(report: Report, apart_from: Mend = Mend.NOTHING) -> str | None:
    """Return the words for the first failed check that the change `apart_from` cannot mend."""
    failures = (
        check
        for check in report.checks
        if check.status == "fail" and not check.rule.mended_by & apart_from
    )
    return next((f"{check.name}: {check.message}" for check in failures), None)


def _sizes(base: Design, request: RotorRequest) -> tuple[float, ShapeLimits]:
    distance = base.housing.axis_distance if base.housing else base.rotor.center_distance
    assert distance
    delivery = CC * request.min_displacement / (2 * pi * base.rotor.width)
    return distance, ShapeLimits(request.cutter / 2, request.max_slope, delivery)


def _closed_rotors(base: Design, rotor: Rotor, request: RotorRequest) -> Iterator[Rotor]:
    assert rotor.teeth
    family = family_of(rotor)
    (distance, limits) = _sizes(base, request)
    try:
        blank = make_blank(rotor, rotor.teeth, distance)
    except ProfileError:
        if family.fixed_addendum:
            raise ProfileError(
                "the tooth count fixes its tip diameter, which is not this design's"
            ) from None
        raise
    if blank.teeth > blank.most_teeth:
        raise ProfileError(
            f"no closed profile with these tips has more than {blank.most_teeth} teeth"
        )
    shape = quietest_shape(family, blank, limits) if family.free_shape else ()
    if shape is None:
        # Without the limits there may be a shape, and then the limit that it breaks is the reason.
        shape = quietest_shape(family, blank, ShapeLimits())
    if shape is None:
        raise ProfileError(NO_SHAPE)
    if fault := fault_of(family, blank, shape):
        raise ProfileError(fault)
    if limit := broken_limit(blank, trace(family.addendum(blank, np.array(shape))), limits):
        raise ProfileError(_LIMIT_REASONS[limit])
    rotor = with_shape(rotor, shape)
    # The ripple vanishes at each half pitch of spread, and the first of these never drives.
    yield rotor.replace(wrap=2 if rotor.herringbone else 1) if request.helical else rotor


def _involute_rotors(base: Design, rotor: Rotor, request: RotorRequest) -> Iterator[Rotor]:
    assert rotor.teeth and rotor.tip_diameter
    if request.helical:
        raise ProfileError("a helix does not remove the ripple of involute teeth")
    distance, limits = _sizes(base, request)
    gap = rotor.flank_clearance or usual_flank_clearance(distance)
    shapes = involute_shapes(
        rotor.teeth,
        distance,
        rotor.tip_diameter / 2,
        gap,
        limits.cutter_radius,
        limits.least_delivery,
    )
    for keys in islice(shapes, 3):
        yield rotor.replace(**keys)
