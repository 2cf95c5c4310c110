"""`gearpump optimize`: the quietest rotors for a housing."""

import re
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gearpump_cad.cli.options import (
    DesignName,
    DesignOutput,
    Everything,
    Json,
    Pressure,
    Replace,
    Simulated,
    Speed,
    guard_output,
)
from gearpump_cad.cli.output import (
    FEW_ROWS,
    finish,
    print_checks,
    print_table,
    progress,
    save_best,
    say,
)
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.notation import Cc, Mm2

if TYPE_CHECKING:
    from gearpump_cad.search.candidate import Candidate
    from gearpump_cad.search.optimize import Optimization


def optimize(
    design: DesignName,
    profile: Annotated[
        list[str] | None,
        Option(metavar="NAME...", help="The profiles to try. The default is all of them."),
    ] = None,
    teeth: Annotated[str, Option(help="Tooth counts, as in 5, 2-8 or 3,5,7.")] = "2-16",
    max_slope: Annotated[
        float | None, Option(help="Steepest closed flank at the pitch circle, in degrees.")
    ] = None,
    min_displacement: Annotated[float | None, Option(help="The least displacement, in cc.")] = None,
    helical: Annotated[
        bool, Option("--helical", help="Find self-driving rotors with no ripple.")
    ] = False,
    stacked: Annotated[
        bool, Option("--stacked", help="Find self-driving stacks of flat slices.")
    ] = False,
    slices: Annotated[
        int | None,
        Option(help="The slices in each stack. The default is the design's number, or 3."),
    ] = None,
    simulated: Simulated = False,
    speed_rpm: Speed = None,
    pressure_bar: Pressure = None,
    file: DesignOutput = None,
    force: Replace = False,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Find the quietest rotors for a design's housing."""
    from gearpump_cad.search.optimize import optimize

    guard_output(file, force)
    with progress("Optimizing") as advance:
        found = optimize(
            design,
            profile and [name for names in profile for name in names.split(",")],
            _read_tooth_counts(teeth),
            max_slope=max_slope,
            min_displacement=min_displacement,
            helical=helical,
            stacked=stacked,
            slices=slices,
            simulated=simulated,
            speed_rpm=speed_rpm,
            pressure_bar=pressure_bar,
            progress=advance,
        )
    save_best(found.best.design if found.best else None, file, "Chosen by gearpump optimize.")
    finish(found, as_json, lambda found: _print_optimization(found, bool(file), everything), design)


def _read_tooth_counts(text: str) -> list[int]:
    counts: list[int] = []
    for part in text.split(","):
        found = re.fullmatch(r"\s*(\d{1,4})\s*(?:(?:-|–|\.\.)\s*(\d{1,4}))?\s*", part)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise DesignError(f"--teeth: cannot read '{text}'. Write it as 5, 2-8 or 3,5,7.")
        counts += range(int(found[1]), int(found[2] or found[1]) + 1)
    return counts


def _print_optimization(found: "Optimization", is_saved: bool, everything: bool) -> None:
    from gearpump_cad.search.optimize import TRADE

    if found.best and found.best.report:
        say(f"Best: {found.best.profile}, {found.best.teeth} teeth.\n", style="bold")
        named = {"Best": found.best}
        others = {"No timing gears": found.best_self_driving, "Best stack": found.best_stacked}
        for label, other in (others | {"Hard to mill": found.quieter_but_hard_to_mill}).items():
            named |= {label: other} if other and other is not found.best else {}
        ripple = (
            "Ripple ±%" if found.best.simulated_ripple_percent is None else "Simulated ripple ±%"
        )
        print_table(
            ("", "Rotors", ripple, f"{Cc.unit()}/rev", "Drive"),
            [(label, *_in_short(candidate)) for label, candidate in named.items()],
        )
        if not found.best.drives_itself:
            say("Timing gears need both shafts to leave the body, and room outside it.\n")
        print_checks(found.best.report.checks)
    else:
        say("No rotor is feasible.\n", style="bold red")
    refused = [
        (profile, ", ".join(str(candidate.teeth) for candidate in group), reason or "")
        for (profile, reason), group in groupby(
            (candidate for candidate in found.candidates if not candidate.feasible),
            lambda candidate: (candidate.profile, candidate.reason),
        )
    ]
    if everything:
        say(TRADE + "\n")
        feasible = [
            _candidate_row(candidate) for candidate in found.candidates if candidate.feasible
        ]
        print_table(
            ("Profile", "Teeth", "Ripple ±%", "RMS", f"{Cc.unit()}/rev", "Sealing teeth", "Drive"),
            feasible,
        )
    if everything or not found.best:
        print_table(
            ("Not feasible", "Teeth", "Reason"), refused if everything else refused[:FEW_ROWS]
        )
    hints = ["-o FILE saves the best."] if found.best and not is_saved else []
    if (other := found.best_self_driving) and other is not found.best:
        hints.append(f"To do without timing gears, add --profile {other.profile}.")
    if found.best_stacked and found.best_stacked is not found.best:
        hints.append("--stacked ranks stacks.")
    if not everything:
        hints.append(f"--all lists all {len(found.candidates)}.")
    if found.best:
        hints.append("Peak to peak, a ripple is twice its ± figure.")
    say(" ".join(hints), style="dim")


def _in_short(candidate: "Candidate") -> tuple[str, ...]:
    assert candidate.flow and candidate.report
    stack = candidate.report.stack
    flow = candidate.flow
    ripple = stack.loaded_ripple_percent or 0 if stack else flow.ripple_percent
    if candidate.simulated_ripple_percent is not None:
        ripple = candidate.simulated_ripple_percent
    rotors = f"{candidate.profile}, {candidate.teeth} teeth" + (
        f", {stack.slices} slices" if stack else ""
    )
    return rotors, f"{ripple:.2f}", f"{Cc(flow.displacement_cc).bare:.4g}", _drive(candidate)


def _drive(candidate: "Candidate") -> str:
    helix = candidate.report.helix if candidate.report else None
    return ("itself" if candidate.drives_itself else "timing gears") + (
        f", {helix.helix_angle:.1f}° helix" if helix else ""
    )


def _candidate_row(candidate: "Candidate") -> tuple[str, ...]:
    assert candidate.flow and candidate.report
    flow = candidate.flow
    involute = candidate.report.involute
    dual = f" (dual-flank {involute.dual_flank.ripple_percent:.3f})" if involute else ""
    if stack := candidate.report.stack:
        dual = f" (loaded {stack.loaded_ripple_percent:.3f})"
    if candidate.simulated_ripple_percent is not None:
        dual = f" (simulated {candidate.simulated_ripple_percent:.3f})"
    return (
        candidate.profile,
        str(candidate.teeth),
        f"{flow.ripple_percent:.3f}{dual}",
        f"{Mm2(flow.acceleration_rms).bare:.2f}",
        f"{Cc(flow.displacement_cc).bare:.5g}",
        str(candidate.sealing_teeth),
        _drive(candidate),
    )
