"""`gearpump size`: pumps for a flow, a speed and a pressure."""

import re
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gearpump_cad.cli.check import print_duties
from gearpump_cad.cli.options import (
    BaseFile,
    DesignOutput,
    Everything,
    Json,
    Replace,
    as_typed,
    guard_output,
)
from gearpump_cad.cli.output import (
    finish,
    print_checks,
    print_columns,
    print_table,
    progress,
    save_best,
    say,
)
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.notation import Bar, Lpm, Mm, MotorKw, Nominal, Size, is_inch
from gearpump_cad.standards.units import BAR, LITRE, PSI, US_GALLON

if TYPE_CHECKING:
    from gearpump_cad.analysis.report import Report
    from gearpump_cad.search.size import Proposal, Sizing


def size(
    speed_rpm: Annotated[float | None, Option(help="The shaft's speed.")] = None,
    flow_lpm: Annotated[float | None, Option(help="The flow to deliver, in L/min.")] = None,
    flow_gpm: Annotated[
        float | None,
        Option(help="The flow in US gallons a minute. The pump is then designed in inches."),
    ] = None,
    pressure_bar: Annotated[
        float | None, Option(help="The rise in pressure from inlet to outlet, in bar.")
    ] = None,
    pressure_psi: Annotated[float | None, Option(help="The rise in pressure, in psi.")] = None,
    viscosity_cst: Annotated[
        float | None, Option(help="The viscosity at the running temperature. By default 46 cSt.")
    ] = None,
    oil: Annotated[
        str | None, Option(metavar="GRADE", help="Such as 10W-40 or VG46, in place of a viscosity.")
    ] = None,
    viscosity_points: Annotated[
        list[str] | None,
        Option(metavar="C:CST C:CST", help="Two points of a data sheet, such as 40:95 100:14.3."),
    ] = None,
    fluid: Annotated[
        str | None, Option(metavar="NAME", help="oil, water, or your name for another fluid.")
    ] = None,
    density_kg_m3: Annotated[
        float | None, Option(help="The density of the fluid. By default 870 kg/m³.")
    ] = None,
    max_size: Annotated[
        str | None,
        Option(metavar="LENGTH", help="The longest side of the body, such as 90 or 3.5in."),
    ] = None,
    temperature_c: Annotated[
        float | None,
        Option(help="The running temperature. By default it is 40 for oil and 20 for water."),
    ] = None,
    temperature_range_c: Annotated[
        tuple[float, float] | None,
        Option(
            metavar="LOW HIGH",
            help="Every check holds at both. By default 20 60 for oil and 5 40 for water.",
        ),
    ] = None,
    max_ripple: Annotated[
        float | None,
        Option(
            metavar="PERCENT",
            help="The most simulated ripple, as ±, which is half of peak to peak.",
        ),
    ] = None,
    tools: Annotated[
        list[str] | None,
        Option(metavar="D...", help="The diameters of your end mills, in mm or as 1/4 or 0.25in."),
    ] = None,
    tolerances: Annotated[
        str | None,
        Option(
            metavar="PRESET", help="small-mill, which is the default, or milling, fine or printing."
        ),
    ] = None,
    min_efficiency: Annotated[
        float | None,
        Option(help="The least volumetric efficiency, such as 0.3. By default it is 0.5."),
    ] = None,
    base: BaseFile = None,
    file: DesignOutput = None,
    force: Replace = False,
    everything: Everything = False,
    as_json: Json = False,
) -> None:
    """Propose pumps for a flow, a speed and a pressure."""
    from gearpump_cad.search.size import size

    guard_output(file, force)
    with progress("Sizing") as advance:
        found = size(
            flow_lpm,
            speed_rpm,
            pressure_bar,
            viscosity_cst=viscosity_cst,
            oil=oil,
            viscosity_points=_read_points(viscosity_points) if viscosity_points else None,
            fluid=fluid,
            density_kg_m3=density_kg_m3,
            max_size=as_typed(max_size),
            temperature_c=temperature_c,
            temperature_range_c=temperature_range_c,
            max_ripple=max_ripple,
            tools=as_typed(tools),
            flow_gpm=flow_gpm,
            pressure_psi=pressure_psi,
            tolerances=as_typed(tolerances),
            min_efficiency=min_efficiency,
            base=base,
            progress=advance,
        )
    best = found.best.design if found.best else None
    save_best(best, file, "Chosen by gearpump size, from estimates.")
    is_us = (flow_gpm, pressure_psi) != (None, None)
    finish(
        found,
        as_json,
        lambda found: _print_sizing(found, bool(file), everything, is_us),
        best,
    )


def _read_points(words: list[str]) -> list[tuple[float, float]]:
    try:
        numbers = [float(number) for word in words for number in re.split("[:,]", word)]
        return list(zip(numbers[::2], numbers[1::2], strict=True))
    except ValueError:
        raise DesignError(
            f"--viscosity-points: cannot read '{' '.join(words)}'. Write it as 40:95 100:14.3."
        ) from None


def _print_sizing(found: "Sizing", is_saved: bool, everything: bool, is_us: bool) -> None:
    from gearpump_cad.analysis.checks import counted
    from gearpump_cad.pump.flow import RIPPLE_NOTE

    for note in found.notes:
        say(note)
    if not found.best:
        say(found.reason, style="bold red")
        return
    columns = [
        _proposal_rows(proposal) | (_us_row(proposal) if is_us and not is_inch() else {})
        for proposal in (found.candidates if everything else [found.best])
    ]
    say(f"Best: {columns[0]['Rotors']}.\n", style="bold")
    if everything:
        headings = ["1 (best)", *map(str, range(2, len(columns) + 1))]
        print_columns(
            "", headings, {label: [column[label] for column in columns] for label in columns[0]}
        )
    else:
        print_table(
            ("", ""), [(label, value) for label, value in columns[0].items() if label != "Rotors"]
        )
    print_duties(found.best.report)
    print_checks(found.best.report.checks)
    if found.quietest and found.quietest is not found.best:
        say(_quietest_line(found.quietest, found.best))
    hints = [
        "These are estimates.",
        RIPPLE_NOTE,
        *([] if is_saved else ["-o FILE saves it."]),
        *(
            ["--max-ripple asks for a quiet pump."]
            if found.best.simulated_ripple_percent is None
            else []
        ),
        f"--all shows {counted(len(found.candidates), 'pump')}.",
    ]
    say("\n".join(found.best.report.notes) if everything else " ".join(hints), style="dim")


def _quietest_line(quietest: "Proposal", best: "Proposal") -> str:
    report = quietest.report
    ours = quietest.report.operation
    theirs = best.report.operation
    assert ours and theirs
    prices = {
        "a fourth axis": report.helix,
        "rotors of slices": report.stack,
        "timing gears": report.timing_gears,
    }
    needs = " and ".join(name for name, has_it in prices.items() if has_it) or "no other parts"
    more = ours.shaft_power_w / theirs.shaft_power_w - 1
    how = "kinematic" if quietest.simulated_ripple_percent is None else "simulated"
    return (
        f"Quietest: {report.rotor.profile}{_kind(report)}, with a {how} ripple of "
        f"±{quietest.ripple_percent:.1f} %. It needs {needs}, and {abs(more):.0%} "
        f"{'more' if more > 0 else 'less'} power."
    )


def _proposal_rows(proposal: "Proposal") -> dict[str, str]:
    from gearpump_cad.analysis.running.circuit import circuit_for, small_drive
    from gearpump_cad.analysis.summary import wetted_row
    from gearpump_cad.pump.bearings import BEARING_NAMES
    from gearpump_cad.pump.parts import Parts
    from gearpump_cad.pump.running import Running

    report = proposal.report
    rotor = proposal.design.rotor
    materials = proposal.design.materials
    assert report.flow and report.operation and report.rating and report.hardware
    point = report.operation
    gaps = report.clearance
    pump = Parts(proposal.design)
    duty = proposal.duty
    cutter = report.machining.cutter_diameter_mm
    running = Running.of(pump, duty)
    circuit = circuit_for(running, report.rating)
    return {
        "Rotors": f"{rotor.profile}{_kind(report)}, {rotor.teeth} teeth",
        f"Sizes, {Mm.unit()}": f"centres {Size(report.housing.center_distance)}, width "
        f"{Size(rotor.width)}, shaft {Nominal(rotor.bore_diameter or 0)}, ports "
        f"{Size(proposal.port_diameter)}",
        "Fixing": str(rotor.fixing_name),
        f"End mill, {Mm.unit()}": f"{Nominal(cutter)}, for the teeth"
        if cutter and not pump.is_printed(materials.rotor)
        else "none",
        f"Outside, {Mm.unit()}": " × ".join(f"{Size(side):.0f}" for side in proposal.size_mm),
        f"Clearance, {Mm.unit()}": f"tip {Size(gaps.tip_mm):.3f}, flank "
        f"{Size(gaps.flank_mm):.3f}, end {Size(gaps.axial_mm):.3f}",
        "Materials": f"{materials.rotor} rotors, {materials.housing} housing, {materials.shaft} "
        "shafts",
        "Bearings": BEARING_NAMES[report.hardware.bearings],
        "Temperature, °C": "{:g}, proved from {:g} to {:g}".format(
            report.rating.temperature_c, *report.rating.temperature_range_c
        ),
        "Flow": (
            f"{Lpm(point.delivered_lpm):.4g}, {point.volumetric_efficiency:.0%} efficient, ripple "
            f"±{proposal.ripple_percent:.1f} "
            f"%{'' if proposal.simulated_ripple_percent is None else ' as simulated'}"
        ),
        "Rating": f"{Bar(report.rating.pressure_bar)}",
        "Motor": small_drive(running, circuit)
        or f"{MotorKw(circuit.starting_motor_kw)}, with reserve for a cold start",
        "Relief valve": circuit.valve.specification
        if circuit.valve
        else report.check("relief_valve").message,
    } | wetted_row(report)


def _us_row(proposal: "Proposal") -> dict[str, str]:
    point = proposal.report.operation
    rating = proposal.report.rating
    assert point and rating
    gallons = point.delivered_lpm * LITRE / US_GALLON
    psi = rating.pressure_bar * BAR / PSI
    return {"In US units": f"{gallons:.3g} gpm, rated for {int(psi)} psi"}


def _kind(report: "Report") -> str:
    if report.stack:
        return ", stacked"
    if report.helix:
        return ", helical"
    if report.timing_gears:
        return ", timed"
    return ""
