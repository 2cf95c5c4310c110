"""Saying why no pump meets a duty, and which concession would give one."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from gearpump_cad.analysis.checks import Mend
from gearpump_cad.analysis.mechanics.materials import TEMPERATURE
from gearpump_cad.design.choices import Preset
from gearpump_cad.design.options import Tolerances
from gearpump_cad.search.proposals import Proposal
from gearpump_cad.search.request import SizeRequest
from gearpump_cad.search.trial_pumps import FailsCheck, Leaks, TooThin
from gearpump_cad.standards.notation import Mm

_MILLED: tuple[Preset, ...] = ("small-mill", "milling", "fine")
_GOOD_EFFICIENCY = 0.8
_WORTH_FINER_WORK = 0.05
_LOWER_EFFICIENCIES = (0.3, 0.1)
_SLOWER = (0.8, 0.5, 0.25)  # of the speed at which the rotors would be just wide enough


class AnyPump(Protocol):
    def __call__(
        self, request: SizeRequest, reasons: list[Exception] | None = None
    ) -> Proposal | None:
        """Return the first pump that meets a request, and add to `reasons` why others do not."""


def is_mended_by(reason: Exception, change: Mend) -> bool:
    """Return whether the reason is a failed check that such a change can mend."""
    return isinstance(reason, FailsCheck) and change in reason.check.rule.mended_by


def blames_the_fixing(reason: Exception) -> bool:
    return is_mended_by(reason, Mend.FIXING)


def why_not(reasons: Sequence[Exception], request: SizeRequest, any_pump: AnyPump) -> str:
    """Give the first refusal.

    If that blames a fixing, a check that failed with a stronger one says more.
    """
    if slower := _at_a_slower_speed(reasons, request, any_pump):
        return f"No pump meets this duty. {slower}."
    first = reasons[0]
    if isinstance(first, Leaks) and request.tolerances.preset == "small-mill":
        # A small mill's leakage can hide that the flow is too small for the speed.
        finer = _finer(request)[0]
        its_reasons: list[Exception] = []
        has_pump = any_pump(finer, its_reasons)
        if not has_pump and (slower := _at_a_slower_speed(its_reasons, finer, any_pump)):
            return f"No pump meets this duty. {slower} and --tolerances milling."
    others = (
        reason
        for reason in reasons
        if isinstance(reason, FailsCheck) and not blames_the_fixing(reason)
    )
    cause = next(others, first) if blames_the_fixing(first) else first
    hints = []
    if isinstance(cause, FailsCheck) and (
        cause.check.temperature_c is not None or cause.check.rule is TEMPERATURE
    ):
        hints.append("If the pump never has that temperature, give a narrower temperature range.")
    if not request.max_ripple:
        hints += _ways_out(request, any_pump, leaks=isinstance(first, Leaks))
    return " ".join(["No pump meets this duty.", str(cause), *hints])


def _at_a_slower_speed(
    reasons: Sequence[Exception], request: SizeRequest, any_pump: AnyPump
) -> str | None:
    """If the rotors would be too thin, say so, and give a slower speed at which there is a pump."""
    thin = [reason for reason in reasons if isinstance(reason, TooThin)]
    share = max((reason.share for reason in thin), default=0)
    for slower in _SLOWER:
        speed = float(f"{slower * share * request.duty.speed_rpm:.2g}")
        if speed >= 0.1 and any_pump(request.replace(duty=request.duty.replace(speed_rpm=speed))):
            return f"{thin[0]} There is one at a slower speed, with --speed-rpm {speed:g}"
    return None


def _ways_out(request: SizeRequest, any_pump: AnyPump, leaks: bool) -> Iterator[str]:
    """Yield the options that give a pump. Each has been tried.

    Two are named together only if neither does alone.
    """
    if not (leaks or request.tolerances.preset == "small-mill"):
        return
    finer = _finer(request) if leaks else _finer(request)[:1]
    lower = [share for share in _LOWER_EFFICIENCIES if leaks and share < request.min_efficiency]
    easiest = (finer or [request])[-1].replace(min_efficiency=min([request.min_efficiency, *lower]))
    if leaks and not any_pump(easiest):
        yield "Finer tolerances and a lower efficiency do not help."
        return
    ways = []
    if found := _first_with_a_pump(finer, any_pump):
        ways.append(f"This duty needs finer work. {_what_it_buys(*found)}")
    leakier = [request.replace(min_efficiency=share) for share in lower]
    if found := _first_with_a_pump(leakier, any_pump):
        ways.append(f"There is one with --min-efficiency {found[0].min_efficiency:g}.")
    both = [tried.replace(min_efficiency=share) for tried in finer[-1:] for share in lower]
    if not ways and (found := _first_with_a_pump(both, any_pump)):
        ways.append(
            f"There is one with both --tolerances {found[0].tolerances.preset} and "
            f"--min-efficiency {found[0].min_efficiency:g}."
        )
    yield from ways


def on_finer_work(best: Proposal, request: SizeRequest, any_pump: AnyPump) -> Iterator[str]:
    """Say what finer work would gain, if a small mill's pump leaks much."""
    if request.tolerances.preset != "small-mill" or best.efficiency >= _GOOD_EFFICIENCY:
        return
    found = _first_with_a_pump(_finer(request)[:1], any_pump)
    if found and found[1].efficiency >= best.efficiency + _WORTH_FINER_WORK:
        yield f"A small mill's clearances leak much at this duty. {_what_it_buys(*found)}"


def _finer(request: SizeRequest) -> list[SizeRequest]:
    """Return the request with each finer preset, the coarsest first."""
    preset = request.tolerances.preset
    finer = _MILLED[_MILLED.index(preset) + 1 :] if preset in _MILLED else ()
    return [request.replace(tolerances=Tolerances(preset=name)) for name in finer]


def _first_with_a_pump(
    requests: Sequence[SizeRequest], any_pump: AnyPump
) -> tuple[SizeRequest, Proposal] | None:
    return next(((request, pump) for request in requests if (pump := any_pump(request))), None)


def _what_it_buys(request: SizeRequest, pump: Proposal) -> str:
    limits = request.tolerances.values()
    return (
        f"With --tolerances {request.tolerances.preset}, there is a pump that is "
        f"{pump.efficiency:.0%} efficient. Its profile must be held within "
        f"{Mm(limits['profile'])}, and its places within {Mm(limits['center_distance'])}."
    )
