"""A report's figures as labelled text, for the terminal and the pages alike."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from gearpump_cad.analysis.calibrated import calibration_words
from gearpump_cad.analysis.report import OtherPoint, Report
from gearpump_cad.analysis.running.wetted import NOT_JUDGED
from gearpump_cad.pump.worst_case import ClearanceRange
from gearpump_cad.standards.catalogue import METRIC
from gearpump_cad.standards.fluids import FLUIDS
from gearpump_cad.standards.notation import (
    Bar,
    Cc,
    Kw,
    Lpm,
    Micron,
    Mm,
    Mm2,
    MotorKw,
    Newtons,
    Nm,
    Size,
    pitch_words,
)
from gearpump_cad.standards.units import KILOWATT, MICROMETRE, WATT

if TYPE_CHECKING:
    from gearpump_cad.analysis.simulation import Simulation

Rows = dict[str, str]
NO_FIGURE = "–"


def stale_warning(report: Report) -> str:
    if not report.stale_files:
        return ""
    return (
        "These files are from an earlier run, and do not belong to this report: "
        f"{', '.join(report.stale_files)}."
    )


def headlines(report: Report) -> Rows:
    """Return the figures that fit in a few lines."""
    rotor = report.rotor
    flow = report.flow
    point = report.operation
    kind = ""
    if report.stack:
        kind = f", {report.stack.slices} slices"
    elif report.helix:
        kind = f", {report.helix.helix_angle:.1f}° helix"
    if report.timing_gears:
        kind += ", with timing gears"
    displacement = _flow(report)["Displacement"]
    rows = {
        "Rotors": f"{rotor.profile}, {rotor.teeth} teeth{kind}, Ø{Size(rotor.tip_diameter):.3f} × "
        f"{Mm(rotor.width)}",
        "Flow": f"{displacement}, ripple {flow.ripple_words}" if flow else displacement,
        "Clearance": ", ".join(
            f"{name} {Size(gap.nominal_mm):z.3f}" for name, gap in report.tolerances.ranges.items()
        )
        + f" {Mm.unit()}",
    }
    if report.involute:
        rows["Flow"] += f", contact ratio {report.involute.contact_ratio:.3f}"
    if point and report.rating:
        rows[
            "Calibrated"
            if any(check.name == "calibration" for check in report.checks)
            else "Estimate"
        ] = (
            f"{Lpm(point.delivered_lpm):.4g}, {Nm(point.shaft_torque_nm):.3g}, a motor of at least "
            f"{MotorKw(point.motor_kw)}"
        )
        rows["Rating"] = report.rating.words
    else:
        rows["Rating"] = "There is none, because strength is checked only with [operation]."
    return rows | wetted_row(report)


def side_by_side(report: Report) -> dict[str, list[str]]:
    """Return rows that set the main duty and the further ones side by side, if there are any."""
    duty = report.design.operation if report.design else None
    if not (report.other_duties and report.operation and report.rating and duty):
        return {}
    main = OtherPoint(
        **vars(report.operation),
        name="main",
        speed_rpm=duty.speed_rpm,
        pressure_bar=duty.pressure_bar,
        temperature_c=report.rating.temperature_c,
        viscosity_cst=duty.viscosity_cst,
    )
    columns = [_duty(point) for point in (main, *report.other_duties)]
    return {label: [column[label] for column in columns] for label in columns[0]}


def _duty(point: OtherPoint) -> Rows:
    return {
        "Duty": point.name,
        "Speed, pressure": f"{point.speed_rpm:g} rpm, {Bar(point.pressure_bar)}",
        "Fluid": f"{point.viscosity_cst:.4g} cSt at {point.temperature_c:g} °C",
        "Flow": f"{Lpm(point.delivered_lpm):.3g}, {point.volumetric_efficiency:.0%}",
        "At the shaft": f"{Nm(point.shaft_torque_nm):.3g}, "
        f"{Kw(point.shaft_power_w * WATT / KILOWATT):.3g}",
        "Loss in the inlet": f"{Bar(point.inlet_loss_bar):.2f}",
        "Bearings' film": f"{Micron(point.bearing_film_mm / MICROMETRE):.2g}",
    }


def wetted_row(report: Report) -> Rows:
    """Return what the fluid touches, unless this is a plain pump for oil or water."""
    design = report.design
    is_named = design and design.operation and design.operation.fluid not in (None, *FLUIDS)
    if is_named or (design and design.materials.housing in ("stainless-steel", "peek", "ptfe")):
        return {"Wetted": f"{'; '.join(report.wetted)}. {NOT_JUDGED}"}
    return {}


def sections(report: Report) -> dict[str, Rows]:
    found = {
        "Rotors": _rotors(report),
        "Flow": _flow(report),
        "Stack": _stack(report),
        "Clearance, nominal (worst case)": _clearances(report),
        "Involute mesh": _involute(report),
        "Timing gears": _timing(report),
        "Body": _body(report),
        "Operating point (estimates)": _operation(report),
    }
    return {title: rows for title, rows in found.items() if rows}


def comparison(
    reports: Sequence[Report], simulations: Sequence["Simulation"] = ()
) -> dict[str, list[str]]:
    """Return the figure of each report, for each label."""
    columns = [
        _rotors(report)
        | _flow(report)
        | _stack(report)
        | {
            f"{name} clearance": f"{Mm(gap.nominal_mm):z.3f}"
            for name, gap in _ranges(report).items()
        }
        | {
            "Drive": report.check("drive").status,
            "3-axis": "yes" if report.machining.three_axis else "no",
        }
        | {"Verdict": report.verdict}
        for report in reports
    ]
    for column, found in zip(columns, simulations, strict=False):
        column |= {
            "Simulated at": f"{found.speed_rpm:g} rpm, {Bar(found.pressure_bar)}",
            "Simulated ripple": f"±{found.ripple_percent:.2f} %",
            "Simulated flow": f"{Lpm(found.delivered_lpm):.4g}",
            "Peak pressure": f"{Bar(found.peak_pressure_bar):.1f}",
        }
    labels = dict.fromkeys(
        label for column in sorted(columns, key=len, reverse=True) for label in column
    )
    labels["Verdict"] = labels.pop("Verdict")
    return {label: [column.get(label, NO_FIGURE) for column in columns] for label in labels}


def simulation(found: "Simulation") -> Rows:
    loads = (
        f"{Newtons(found.side_load_n[side]):.0f} on the {side}, up to "
        f"{Newtons(found.peak_side_load_n[side]).bare:.0f}"
        for side in found.side_load_n
    )
    share = f"{found.volumetric_efficiency:.1%} of the theoretical"
    if found.volumetric_efficiency > 1:
        share += ", helped by drag or a late hand-over"
    rows = {
        "Duty": f"{found.speed_rpm:g} rpm, {Bar(found.pressure_bar)}",
        "Delivered flow": f"{Lpm(found.delivered_lpm):.4g}, {share}",
        "Flow ripple": f"±{found.ripple_percent:.2f} %, which is half of peak to peak; kinematic "
        f"±{found.kinematic_ripple_percent:.2f} %",
        "Pressure ripple": f"{Bar(found.pressure_ripple_bar):.3g} from peak to peak, in the outlet",
        "Chamber pressures": f"{Bar(found.least_pressure_bar).bare:z.2f} to "
        f"{Bar(found.peak_pressure_bar):.1f}",
        "Torque": f"{Nm(found.torque_nm):.4g} without friction, and "
        f"{Nm(found.shaft_torque_nm).bare:.4g} at the shaft",
        "Side loads": "; ".join(loads),
    }
    if found.design.calibration:
        rows["Calibration"] = calibration_words(found.run.running)
    if found.relief_edges_mm:
        inlet, outlet = found.relief_edges_mm
        rows["Relief grooves"] = (
            f"from {Mm(inlet):.3f} on the inlet's side, {Size(outlet):.3f} on the outlet's"
        )
    return rows


def sweep_maps(found: "Simulation") -> dict[str, list[list[str]]]:
    """Return a table for each figure, with a row of headings and then a row for each speed."""
    rows = [list(points) for _, points in groupby(found.sweep, lambda point: point.speed_rpm)]
    titles = {
        f"Delivered flow, {Lpm.unit()}": ("delivered_lpm", Lpm.scale()),
        "Flow ripple, ±%": ("ripple_percent", 1),
        f"Peak pressure, {Bar.unit()}": ("peak_pressure_bar", Bar.scale()),
        "Gas, % of a tooth space": ("gas_percent", 1),
    }
    return {
        title: [
            ["", *(f"{Bar(point.pressure_bar)}" for point in rows[0])],
            *(
                [
                    f"{row[0].speed_rpm:g} rpm",
                    *(
                        NO_FIGURE if point.error else f"{scale * getattr(point, key):z.2f}"
                        for point in row
                    ),
                ]
                for row in rows
            ),
        ]
        for title, (key, scale) in titles.items()
        if rows
    }


def _rotors(report: Report) -> Rows:
    rotor = report.rotor
    helix = report.helix
    rows = {
        "Profile": f"{rotor.profile}, {rotor.teeth} teeth",
        "Tip / root diameter": f"{Size(rotor.tip_diameter):.3f} / {Mm(rotor.root_diameter):.3f}",
        "Width": f"{Mm(rotor.width)}",
        "Centre distance": f"{Mm(report.housing.center_distance):.3f}",
    }
    if helix:
        kind = ", herringbone" if helix.herringbone else ""
        rows["Helix"] = f"{helix.helix_angle:.2f}° at the pitch circle, wrap {helix.wrap:.3g}{kind}"
        if helix.axial_thrust_n_per_bar is not None:
            rows["Axial thrust"] = (
                f"{Newtons(helix.axial_thrust_n_per_bar / Bar.scale()):.2f}/{Bar.unit()}"
            )
    return rows


def _flow(report: Report) -> Rows:
    if not (flow := report.flow):
        return {"Displacement": "unknown: the rotors are not conjugate"}
    return {
        "Displacement": f"{Cc(flow.displacement_cc):.5g}/rev",
        "Ripple": f"±{flow.ripple_percent:.2f} %",
        "Ripple, peak to peak": f"{flow.ripple_peak_to_peak_percent:.2f} %",
        "Acceleration RMS": f"{Mm2(flow.acceleration_rms):.2f}/rad²",
    }


def _stack(report: Report) -> Rows:
    if not (stack := report.stack):
        return {}
    rows = {
        "Slices": f"{stack.slices} of {Mm(stack.slice_width):.3f}, with separators of "
        f"{Size(stack.separator)}"
    }
    if stack.loaded_ripple_percent is not None:
        rows["Ripple, loaded"] = f"±{stack.loaded_ripple_percent:.3f} %"
        rows["Unevenness of the lag"] = f"{stack.lag_unevenness_angle:.4f}°"
    return rows


def _ranges(report: Report) -> dict[str, ClearanceRange]:
    return {name.capitalize(): found for name, found in report.tolerances.ranges.items()}


def _clearances(report: Report) -> Rows:
    rows = {
        name: (
            f"{Mm(gap.nominal_mm):z.3f} ({Size(gap.least_mm):z.3f} to "
            f"{Size(gap.greatest_mm):z.3f}, mostly {gap.largest_contributor})"
        )
        for name, gap in _ranges(report).items()
    }
    return rows | (
        {"Flank, transverse": f"{Mm(report.clearance.flank_transverse_mm):.3f}"}
        if report.helix
        else {}
    )


def _involute(report: Report) -> Rows:
    if not (mesh := report.involute):
        return {}
    flows = {
        "With relief grooves": mesh.with_relief_grooves,
        "Without relief grooves": mesh.without_relief_grooves,
        "With dual-flank contact": mesh.dual_flank,
    }
    grooves = {}
    if relief := report.relief:
        grooves["Relief grooves"] = (
            f"{Mm(relief.depth_mm)} deep, from {Mm(relief.inlet_edge_mm):.2f} on the inlet's side "
            f"and {Size(relief.outlet_edge_mm):.2f} on the outlet's"
        )
    return {
        "Working pressure angle": f"{mesh.working_pressure_angle:.3f}°",
        "Contact ratio": f"{mesh.contact_ratio:.3f}",
        "Normal backlash": f"{Mm(mesh.normal_backlash_mm):z.3f}",
        "Relief groove spacing": f"{Mm(mesh.relief_groove_spacing_mm):.3f}",
        **grooves,
    } | {
        name: f"{Cc(flow.displacement_cc):.5g}, ripple ±{flow.ripple_percent:.2f} %"
        for name, flow in flows.items()
    }


def _timing(report: Report) -> Rows:
    if not (gears := report.timing_gears):
        return {}
    return {
        "Gears": f"{gears.teeth} teeth, {pitch_words(gears.module)}, 20°, shift "
        f"{gears.profile_shift:.4f}",
        "Backlash": f"{Mm(gears.backlash_mm):.3f}",
        "Driven gear's keyway": f"{gears.driven_keyway_angle:z.3f}° anticlockwise from a tooth",
    }


def _operation(report: Report) -> Rows:
    if not (point := report.operation):
        return {}
    least, most = point.delivered_range_lpm or (0, 0)
    return {
        "Delivered flow": f"{Lpm(point.delivered_lpm).bare:.4g} of "
        f"{Lpm(point.theoretical_lpm):.4g}",
        "Within the tolerances": f"{Lpm(least).bare:.4g} to {Lpm(most):.4g}",
        "Volumetric efficiency": f"{100 * point.volumetric_efficiency:.1f} %",
        "Leakage": ", ".join(
            f"{name} {Lpm(flow).bare:z.3g}" for name, flow in point.leakage_lpm.items()
        )
        + f" {Lpm.unit()}",
        "Without friction": f"{Nm(point.torque_nm):.4g}, {Kw(point.power_w * WATT / KILOWATT):.4g}",
        "At the shaft": f"{Nm(point.shaft_torque_nm):.4g}, "
        f"{Kw(point.shaft_power_w * WATT / KILOWATT):.4g}",
        "Load on each bearing": f"{Newtons(point.bearing_load_n):.0f}",
    } | ({"Rating": report.rating.words} if report.rating else {})


def _body(report: Report) -> Rows:
    if not (body := report.body):
        return {}
    shop = report.design.machining.shop if report.design else METRIC
    bolt = shop.bolt(body.bolt_diameter)
    rows = {
        "Wall / floor / cover": f"{Size(body.wall):.1f} / {Size(body.floor)} / "
        f"{Mm(body.cover_thickness)}",
        "Bolts": f"{body.bolt_count} × {bolt.name}, {bolt.grade_words(body.bolt_grade)}",
    }
    if found := report.hardware:
        rows["Hardware"] = (
            f"{found.bearings} bearings, {found.ports} ports of {found.port_size}, mount: "
            f"{found.mount}"
        )
    return rows
