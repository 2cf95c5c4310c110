"""What `size` does for a limit on the ripple."""

from bisect import bisect_left
from dataclasses import replace

from gearpump_cad.analysis.advice import following
from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.errors import DesignError
from gearpump_cad.pump.pair import Pair
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.search.proposals import Proposal
from gearpump_cad.search.request import SizeRequest
from gearpump_cad.search.trial_pumps import Kind, center_distances, first_draft, refuse_failed

_MOST_SMOOTHING = 1.5  # the kinematic ripple over the simulated one
_WINDOW_STEPS = (0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07)  # of the distance that just seals
_SIMULATION_STEPS = 60


def may_be_quiet(kind: Kind, request: SizeRequest) -> bool:
    """Return whether the kinematic ripple leaves a kind any chance."""
    assert request.max_ripple
    try:
        flow = Pair(first_draft(kind, next(center_distances(kind, request)), request)).flow
    except DesignError:
        return True
    return flow is not None and flow.figures.ripple_percent <= _MOST_SMOOTHING * request.max_ripple


def with_least_overlap(proposal: Proposal, request: SizeRequest) -> Proposal:
    """Return a stack of involute slices with its windows as far apart as they may be.

    While the two windows overlap, a pulse of fluid runs back through the mesh. The less they
    overlap, the higher the trapped pressure rises. So they move apart until a check would get
    worse, with each edge at the limit of its tolerance.
    """
    pump = Parts(proposal.design)
    if not (pump.stack and pump.relief and pump.rotor.mesh):
        return proposal
    sealing = pump.rotor.mesh.groove_spacing / 2
    usual = pump.relief.outlet_edge
    edges = [round(usual + step * sealing, 2) for step in _WINDOW_STEPS]
    edges = [edge for edge in edges if edge <= sealing]

    def with_edges(edge: float) -> Parts:
        keys = {"relief_inlet_edge": edge, "relief_outlet_edge": edge}
        return Parts(following(pump.design, {"housing": keys}), pump.rotor)

    def is_worse(edge: float) -> bool:
        report = report_on(with_edges(edge + pump.tolerances["profile"]), try_advice=False)
        return not _objections(report) <= _objections(proposal.report)

    if not (count := bisect_left(edges, True, key=is_worse)):
        return proposal
    tuned = with_edges(edges[count - 1])
    report = report_on(tuned, try_advice=False)
    assert report.operation
    if report.operation.delivered_lpm < request.flow_lpm:
        return proposal
    return replace(proposal, design=tuned.design, report=report)


def with_simulated_ripple(proposal: Proposal) -> Proposal:
    """Raise `Unsuitable` if the simulation fails a check."""
    # SciPy loads only when it is needed.
    from gearpump_cad.analysis.simulation import simulated

    found = simulated(Running.of(Parts(proposal.design), proposal.duty), _SIMULATION_STEPS)
    refuse_failed(found.checks)
    return replace(proposal, simulated_ripple_percent=found.ripple_percent)


def _objections(report: Report) -> set[tuple[str, str]]:
    return {(check.name, check.status) for check in report.checks if check.status != "pass"}
