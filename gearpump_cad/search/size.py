"""Pumps for a duty."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil, inf

from gearpump_cad.analysis.advice import following
from gearpump_cad.analysis.checks import Mend, rounded_up
from gearpump_cad.analysis.mechanics.binding import surviving_clearance
from gearpump_cad.analysis.report import report_on
from gearpump_cad.design.choices import Preset
from gearpump_cad.design.decisions import BaseSource
from gearpump_cad.errors import DesignError
from gearpump_cad.processes import each_of
from gearpump_cad.pump.fit_choice import sliding_fits
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.ports.sizes import port_diameter
from gearpump_cad.pump.worst_case import worst_case
from gearpump_cad.search.clearances import CLEARANCE_TRIES
from gearpump_cad.search.fixings import FOR_PLAIN_ROD, IN_ORDER, is_last_resort
from gearpump_cad.search.materials import refuse_too_long, with_cheapest_materials
from gearpump_cad.search.proposals import Proposal, Sizing
from gearpump_cad.search.quiet import may_be_quiet, with_least_overlap, with_simulated_ripple
from gearpump_cad.search.refusals import blames_the_fixing, is_mended_by, on_finer_work, why_not
from gearpump_cad.search.request import SizeRequest, on_cold_running, request_for
from gearpump_cad.search.steppers import with_a_stepper
from gearpump_cad.search.trial_pumps import (
    CENTER_DISTANCES,
    FailsCheck,
    Kind,
    TooLong,
    Trial,
    Unsuitable,
    center_distances,
    first_draft,
    kinds_for,
    millable_distances,
    refuse_failed,
    refuse_thin,
    widened,
)
from gearpump_cad.standards.motors import MOST_TIP_SPEED
from gearpump_cad.standards.notation import Mm, Mps, written_in
from gearpump_cad.standards.units import METRE_PER_SECOND

# Wrapped bushes leak more, so they are forced only if all others would seize.
_BEARINGS = (None, "bush")
_LARGER_PORT = 1.6  # times the usual diameter
_GOOD_STACK = 0.9  # the efficiency at which the search among involute slices ends
_PATIENCE = 2  # larger pumps that may bring no fewer warnings, before the search ends


def size(
    flow_lpm: float | None = None,
    speed_rpm: float | None = None,
    pressure_bar: float | None = None,
    *,
    flow_gpm: float | None = None,
    pressure_psi: float | None = None,
    viscosity_cst: float | None = None,
    oil: str | None = None,
    viscosity_points: Sequence[Sequence[float]] | None = None,
    fluid: str | None = None,
    density_kg_m3: float | None = None,
    max_size: float | None = None,
    temperature_c: float | None = None,
    temperature_range_c: tuple[float, float] | None = None,
    max_ripple: float | None = None,
    tools: Sequence[float] | None = None,
    tolerances: Preset | None = None,
    min_efficiency: float | None = None,
    base: BaseSource | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sizing:
    """Propose complete pumps, in the cheapest materials that hold, that deliver a flow after
    leakage and fail no check.

    :param flow_lpm: The flow to deliver at the running temperature, in L/min.
    :param speed_rpm: The speed of the pump's shaft.
    :param pressure_bar: The rise in pressure from inlet to outlet.
    :param flow_gpm: The flow in US gallons a minute, in place of `flow_lpm`. The pump is then
        designed in inches, unless `base` states `machining.units`.
    :param pressure_psi: The pressure in psi, in place of `pressure_bar`.
    :param viscosity_cst: The fluid's kinematic viscosity at the running temperature. By default it
        is 46.
    :param oil: The oil's grade, such as "10W-40" or "VG 46", in place of `viscosity_cst`.
    :param viscosity_points: Two points of a data sheet in its place, each in °C and cSt.
    :param fluid: "oil", "water", or your name for any other fluid.
    :param density_kg_m3: The fluid's density, by default 870. A thin fluid that is as dense as
        water is taken for water.
    :param max_size: The most that any side of the housing with its cover may measure, in mm.
    :param temperature_c: The running temperature. By default it is 40 °C for oil and 20 °C for
        water.
    :param temperature_range_c: The lowest and the highest temperature, at both of which every check
        holds. By default they are 20 and 60 °C for oil, and 5 and 40 °C for water.
    :param max_ripple: The most ripple, in percent, that a simulation at the duty may find. It takes
        some seconds more.
    :param tools: The diameters of the end mills that you own, in mm. By default, any stock size may
        be used.
    :param tolerances: The preset that your shop can hold. By default it is "small-mill". With
        "milling" the clearances are narrower, and with "fine" they are as small as that allows.
        With "printing", the pump is of plastic, with shafts of plain rod, and is
        proved from 15 to 30 °C by default.
    :param min_efficiency: The least volumetric efficiency, as a share such as 0.3, or in percent.
        By default it is 0.5.
    :param base: A design, or the path of a design file, whole or in part. What it states is kept,
        such as the shop, the materials, further duties or the mount. The other arguments come
        before it. The result's `notes` list what could not be kept, such as the pocket's sizes.
    :param progress: A function that is called with the steps done and their total.
    :return: The `candidates` and the `best` of them, each with its `design` and `report`, or else a
        `reason`.

    For example, `size(10, 1450, 30).best.design` is a pump for 10 L/min at 1,450 rpm and 30 bar.
    """
    request = request_for(
        (flow_lpm, flow_gpm),
        (pressure_bar, pressure_psi),
        min_efficiency,
        duty={
            "speed_rpm": speed_rpm,
            "viscosity_cst": viscosity_cst,
            "oil": oil,
            "viscosity_points": viscosity_points,
            "fluid": fluid,
            "density_kg_m3": density_kg_m3,
            "temperature_range_c": temperature_range_c,
        },
        max_size=max_size,
        temperature_c=temperature_c,
        max_ripple=max_ripple,
        tools=tools,
        preset=tolerances,
        base=base,
    )
    with written_in(request.machining.units):
        found = _sizing(request, progress)
        notes = request.base.notes("size chooses them")
        notes += tuple(on_cold_running(request))
        if found.best and not request.max_ripple:
            notes += tuple(on_finer_work(found.best, request, _any_pump))
    return replace(found, notes=notes)


def _sizing(request: SizeRequest, progress: Callable[[int, int], None] | None) -> Sizing:
    reasons: list[Exception] = []
    found = _of_each_kind(request, reasons, progress)
    if quiet := _quiet_enough(found, request):
        return Sizing(tuple(sorted(quiet, key=_rank)), None)
    if length := _least_length(request, reasons):
        remedy = "Raise the size limit, or use more speed."
        return Sizing(
            (),
            f"No pump meets this duty within that size. The smallest is {Mm(length)} long. "
            f"{remedy}",
        )
    if not found:
        return Sizing((), why_not(reasons, request, _any_pump))
    least = rounded_up(min(proposal.ripple_percent for proposal in found), 2)
    return Sizing(
        (), f"No pump is that quiet. The quietest that meets this duty has a ripple of ±{least:g}%."
    )


def _of_each_kind(
    request: SizeRequest,
    reasons: list[Exception],
    progress: Callable[[int, int], None] | None = None,
) -> list[Proposal]:
    """Return the best pump of each kind, except for those that are known to be of no use."""
    kinds = kinds_for(request)
    loud = [kind for kind in kinds if request.max_ripple and not may_be_quiet(kind, request)]
    stacks = [kind for kind in kinds if kind.is_involute_stack and kind not in loud]
    others = [[kind] for kind in kinds if kind not in (*loud, *stacks)]
    found: list[Proposal] = []
    done = 0
    # The loud ones only tell how quiet a pump can be, if none is quiet enough.
    for groups in ([stacks, *others], [[kind] for kind in loud]):
        for proposals, refusals in each_of(partial(_of_one_group, request), groups):
            found += proposals
            reasons += refusals
            if progress:
                progress(done := done + 1, len(others) + len(loud) + 1)
        if _quiet_enough(found, request):
            break
    return found


def _of_one_group(
    request: SizeRequest, kinds: list[Kind]
) -> tuple[list[Proposal], list[Exception]]:
    """Return the best pump of each kind until one is good enough, and why others do not run."""
    found: list[Proposal] = []
    reasons: list[Exception] = []
    with written_in(request.machining.units):
        for kind in kinds:
            best = sorted(_proposals(kind, request, reasons), key=_rank)[:1]
            found += _simulated(best, request, reasons) if request.max_ripple else best
            if any(map(_is_good, _quiet_enough(found, request))):
                break
    return found, reasons


def _is_good(proposal: Proposal) -> bool:
    return proposal.drawbacks == (False, 0) and proposal.efficiency >= _GOOD_STACK


def _quiet_enough(proposals: list[Proposal], request: SizeRequest) -> list[Proposal]:
    return [
        proposal for proposal in proposals if proposal.ripple_percent <= (request.max_ripple or inf)
    ]


def _simulated(
    proposals: list[Proposal], request: SizeRequest, reasons: list[Exception]
) -> Iterator[Proposal]:
    for proposal in proposals:
        try:
            yield with_simulated_ripple(with_least_overlap(proposal, request))
        except (Unsuitable, DesignError) as error:
            reasons.insert(0, error)


def _any_pump(request: SizeRequest, reasons: list[Exception] | None = None) -> Proposal | None:
    """Return the first pump that meets the request. Only involutes are tried: they leak least."""
    kinds = (kind for kind in kinds_for(request) if kind.profile == "involute")
    reasons = [] if reasons is None else reasons
    found = (_proposals(kind, request, reasons, is_any_enough=True) for kind in kinds)
    return next((proposals[0] for proposals in found if proposals), None)


def _least_length(request: SizeRequest, reasons: list[Exception]) -> int | None:
    """Return the least size limit that gives a pump.

    Each trial that was too long goes on, the shortest first.
    """
    while waiting := [reason for reason in reasons if isinstance(reason, TooLong)]:
        shortest = min(waiting, key=lambda reason: reason.length)
        reasons.remove(shortest)
        limit = ceil(shortest.length)
        found = _attempt(shortest.trial, request.replace(max_size=limit), reasons)
        if _quiet_enough(
            list(_simulated(found, request, reasons)) if request.max_ripple else found, request
        ):
            return limit
    return None


def _proposals(
    kind: Kind, request: SizeRequest, reasons: list[Exception], is_any_enough: bool = False
) -> list[Proposal]:
    """Return pumps of one kind. Why the others do not run is added to `reasons`."""
    earlier = len(reasons)
    if kind.profile == "involute" and not (request.is_printed or kind.slices):
        millable = list(millable_distances(kind, request))
    else:
        millable = []
    wider = [
        distance
        for distance in center_distances(kind, request)
        if not millable or distance < millable[0]
    ]
    for bearings in _bearings_to_try(request):
        for distances in (millable, wider):
            trials = (
                _attempt(Trial(kind, distance, bearings), request, reasons)
                for distance in distances
            )
            if (
                proposals := next(filter(None, trials), [])
                if is_any_enough
                else _while_better(kind, trials)
            ):
                return proposals
        if not any(is_mended_by(reason, Mend.BEARINGS) for reason in reasons[earlier:]):
            break
    return []


def _bearings_to_try(request: SizeRequest) -> Sequence[str | None]:
    if stated := request.base.of("hardware").get("bearings"):
        return (stated,)
    if "bush" in request.base.of("materials"):
        return (None,)
    return ("sintered",) if request.is_printed else _BEARINGS


def _fixings_to_try(request: SizeRequest) -> Sequence[tuple[str, bool]]:
    if stated := request.fixing:
        return (stated, False), (stated, True)
    return FOR_PLAIN_ROD if request.is_printed else IN_ORDER


def _while_better(kind: Kind, trials: Iterable[list[Proposal]]) -> list[Proposal]:
    """Stop at one that is as good as its kind can be, or when larger ones bring no gain."""
    proposals: list[Proposal] = []
    for found in trials:
        proposals += found
        scores = [
            proposal.drawbacks
            for proposal in proposals
            if not is_last_resort(proposal.design.rotor)
        ]
        if not scores:
            continue
        if kind.is_involute_stack:
            is_enough = any(map(_is_good, found))
        else:
            is_enough = scores[-1] == (bool(kind.wrap), 0)
        if is_enough or scores.index(min(scores)) < len(scores) - _PATIENCE:
            break
    return proposals


def _attempt(trial: Trial, request: SizeRequest, reasons: list[Exception]) -> list[Proposal]:
    """Return the pump with the first fixing that holds, if one does."""
    kind, distance, bearings = trial
    for fixing, is_stout in _fixings_to_try(request):
        if is_stout and kind.slices:
            continue
        try:
            return [
                _propose(
                    kind._replace(fixing=fixing, is_stout=is_stout), distance, bearings, request
                )
            ]
        except (Unsuitable, DesignError) as error:
            reasons.append(error)
            if isinstance(error, TooLong):
                error.trial = trial
            if not blames_the_fixing(error):
                break
    return []


def _rank(proposal: Proposal) -> tuple[float, ...]:
    """Return a sort key that puts the best first.

    A fixing that a mill cuts comes first. Then come sound running, ease of making, and the least
    leakage.
    """
    report = proposal.report
    assert report.operation
    is_tough = proposal.design.materials.rotor in ("hardened-steel", "stainless-steel")
    harder = (
        report.timing_gears is not None,
        not report.machining.three_axis,
        report.stack is not None,
        is_tough,
    )
    return (
        is_last_resort(proposal.design.rotor),
        *proposal.drawbacks,
        *harder,
        ceil(proposal.excess_reach),
        -report.operation.volumetric_efficiency,
    )


def _propose(kind: Kind, distance: float, bearings: str | None, request: SizeRequest) -> Proposal:
    if distance > CENTER_DISTANCES[1]:
        raise Unsuitable(
            f"It needs a centre distance over {Mm(CENTER_DISTANCES[1])}: use more speed, or "
            "several pumps."
        )
    design = following(first_draft(kind, distance, request), {"hardware": {"bearings": bearings}})
    tip_speed = request.duty.speed * (design.rotor.tip_diameter or 0) / 2 / METRE_PER_SECOND
    if tip_speed > MOST_TIP_SPEED:
        raise Unsuitable(
            f"The tips would run at {Mps(tip_speed):.0f}, too fast to fill. Use less speed."
        )
    pump = widened(design, request)
    # A draft's steel housing is the smallest, and a pump only grows from here.
    refuse_too_long(max(pump.body.outside), request.max_size or inf)
    try:
        return _completed(pump, request)
    except FailsCheck as failure:
        # A narrow rotor gets a small port, through which a thick fluid cannot be drawn.
        port = port_diameter(pump, _LARGER_PORT)
        # A diameter that the design states stays as it is.
        if not is_mended_by(failure, Mend.PORTS) or port <= pump.body.port_diameter:
            raise
    return _completed(
        widened(following(pump.design, {"body": {"port_diameter": port}}), request), request
    )


def _completed(pump: Parts, request: SizeRequest) -> Proposal:
    pump = _cheapest(_with_clearance(pump, request), request)
    # The chosen materials may grow in the heat, and need more clearance again.
    if _more_clearance(pump):
        pump = _with_clearance(_cheapest(_with_clearance(pump, request), request), request)
    refuse_thin(pump)
    if request.is_printed:
        pump = with_a_stepper(pump, request)
    report = report_on(pump, try_advice=False)
    refuse_failed(report.checks)
    design = following(pump.design, {"hardware": {"bearings": pump.driver.bearing.kind}})
    return Proposal(design, report, pump.body.port_diameter, pump.body.outside, request.duty)


def _cheapest(pump: Parts, request: SizeRequest) -> Parts:
    pump = with_cheapest_materials(pump, request)
    # A softer cover bulges more, and leaks more for it.
    return widened(pump.design, request, pump)


def _with_clearance(pump: Parts, request: SizeRequest) -> Parts:
    for _ in range(CLEARANCE_TRIES):
        if not (changes := _more_clearance(pump)):
            break
        pump = widened(following(pump.design, changes), request)
    return pump


def _more_clearance(pump: Parts) -> dict[str, dict[str, float]]:
    """Return the changes to its clearances that the pump needs to survive its tolerances."""
    case = worst_case(pump, pump.timing, sliding_fits(pump), pump.design_service)
    changes = {}
    if case.flank.least_mm <= TOUCHING:
        changes["rotor"] = {"flank_clearance": surviving_clearance(pump, case)}
    # The reserve in the suggested clearance covers the shaft's bending at the relief valve's
    # pressure.
    if case.tip.nominal_mm < case.tip.suggested_mm - TOUCHING:
        changes["housing"] = {
            "bore_diameter": rounded_up(
                2 * (pump.rotor.outline.tip_radius + case.tip.suggested_mm), 3
            )
        }
    return changes
