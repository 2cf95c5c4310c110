"""The data sheet: two printed pages on what a pump does, and on its first run."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

from matplotlib.axes import Axes

from gearpump_cad.analysis.calibrated import calibration_words
from gearpump_cad.analysis.rating import Rating
from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.running.circuit import INLET_LENGTH, Circuit, small_drive, strainer_words
from gearpump_cad.analysis.running.curves import Point
from gearpump_cad.analysis.running.datasheet import Datasheet
from gearpump_cad.analysis.running.first_run import checks_by_hand, reasons_to_stop, starting
from gearpump_cad.analysis.running.safe_region import RATING, SafeRegion, limit_words
from gearpump_cad.analysis.running.wetted import NOT_JUDGED
from gearpump_cad.analysis.summary import side_by_side
from gearpump_cad.paper.axes import COLOURS, PRESSURE, AxisLabel
from gearpump_cad.paper.pages.markup import render
from gearpump_cad.paper.pages.plots import Plot, plot
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Cc, Lpm, Mm, MotorKw, Nm, Nominal, Size, Watts
from gearpump_cad.standards.units import METRE

_CURVES: dict[str, tuple[str, str | AxisLabel]] = {
    "flow_lpm": ("Flow", AxisLabel("", Lpm)),
    "torque_nm": ("Torque at the shaft", AxisLabel("", Nm)),
    "power_w": ("Power at the shaft", AxisLabel("", Watts)),
    "efficiency_percent": ("Overall efficiency", "%"),
}
_SIZE = (4.4, 2.25)  # inches
_COLD = "#1f6fb2"
_HOT = "#c2410c"


def datasheet_page(running: Running, report: Report, sheet: Datasheet) -> str:
    pump = running.parts
    rating = report.rating
    fitted = running.fitted
    assert rating
    is_measured = fitted.leakage_uncertainty_percent is not None
    return render(
        "datasheet.html",
        report=report,
        rating=rating,
        circuit=sheet.circuit,
        source=calibration_words(running)
        if running.calibration
        else "All figures are calculated, and none is tested.",
        band="the calibration's uncertainty" if is_measured else "what the tolerances allow",
        facts=_performance(running, report, rating) | _connections(running, report, sheet.circuit),
        curves=[
            plot(title, "", PRESSURE, unit, _curves(sheet.curves, key), _SIZE)
            for key, (title, unit) in _CURVES.items()
        ],
        region=_region_plot(running, sheet.regions, rating),
        bounds=list(_bounds(sheet.regions, rating)),
        duties=side_by_side(report),
        not_judged=NOT_JUDGED,
        strainer=strainer_words(),
        inlet_length=INLET_LENGTH / METRE,
        steps=[*checks_by_hand(pump), *starting(running, sheet.circuit)],
        stops=list(reasons_to_stop(running, sheet.circuit)),
        trials=sheet.trials,
    )


def _performance(running: Running, report: Report, rating: Rating) -> dict[str, str]:
    duty = running.duty
    point = report.operation
    (low, high) = rating.temperature_range_c
    assert point and point.delivered_range_lpm and report.flow
    limit = f", limited by {rating.limit_words}" if rating.limited_by else ""
    return {
        "Displacement": f"{Cc(report.flow.displacement_cc):.3g}/rev, with a kinematic ripple of "
        f"{report.flow.ripple_words}",
        "Duty": f"{Lpm(point.delivered_lpm):.3g} at {Bar(duty.pressure_bar)} and "
        f"{duty.speed_rpm:g} rpm",
        "Fluid": f"{duty.fluid_words[0].upper()}{duty.fluid_words[1:]} of {duty.viscosity_cst:g} "
        f"cSt at {rating.temperature_c:g} °C"
        + (
            f". It may be from {low:g} to {high:g} °C."
            if low < high
            else ". No other temperature is checked."
        ),
        "Rating": f"{Bar(rating.pressure_bar)}{limit}"
        + (
            ". This covers the rotors, and not your own body."
            if running.parts.design.body.existing
            else ""
        ),
    }


def _connections(running: Running, report: Report, circuit: Circuit) -> dict[str, str]:
    pump = running.parts
    body = pump.body
    hardware = pump.body.hardware
    point = report.operation
    assert point
    motor = (
        f"Use {MotorKw(circuit.starting_motor_kw)}. The duty takes {Nm(point.shaft_torque_nm):.3g}."
    )
    if circuit.starting_motor_kw > point.motor_kw:
        motor += (
            f" For that alone {MotorKw(point.motor_kw)} would do, but not to run cold with the "
            "relief valve open."
        )
    if hardware and hardware.face:
        motor += f" The mount is {hardware.face.name}."
    if drive := small_drive(running, circuit):
        motor = f"Use {drive}. The duty takes {Nm(point.shaft_torque_nm):.3g}."
    coupling = f"Flexible, for {Nm(circuit.coupling_nm)}"
    if pump.design.body.existing:
        own = "Those of your own body"
        is_stated = pump.design.housing and "rotation" in pump.design.housing.model_fields_set
        way = f"Only {pump.rotation}, seen from the shaft's end" if is_stated else "As before"
        rotation = (
            f"{way}. The fluid goes round the outside of the rotors, from where their teeth part."
        )
        return {"Sizes and ports": own, "Rotation": rotation, "Motor": motor, "Coupling": coupling}
    ports = f"Plain holes of Ø{Size(body.port_diameter)}, with no thread"
    if fitting := body.ports.fitting:
        ports = f"{fitting.label}, {body.ports.where}"
    if hardware:
        key = hardware.drive_key
        coupling += f", with a bore of Ø{Nominal(hardware.neck)} and " + (
            f"a keyway {Nominal(key.width)} wide" if key else "a set screw"
        )
    elif pump.shafts:
        coupling += f", with a bore of Ø{Nominal(pump.shafts['driver'].diameter)}"
    sizes = " × ".join(f"{Size(size):.4g}" for size in body.outside)
    if pump.shafts:
        shaft = f". The shaft stands {Mm(pump.shafts['driver'].top - body.cover_top_z):.3g} out."
    else:
        shaft = ""
    return {
        "Body": f"{sizes} {Mm.unit()}, without bolts or flange{shaft}",
        "Ports": ports,
        **_mounting(pump),
        "Rotation": f"Only {pump.rotation}, seen from the shaft's end. "
        "With the driven rotor at the top, the inlet is then on the "
        f"{'left' if pump.hand > 0 else 'right'}."
        + (" Running backwards blows out the shaft seal." if hardware else ""),
        "Motor": motor,
        "Coupling": coupling,
    }


def _mounting(pump: Parts) -> dict[str, str]:
    if not (mount := pump.body.mount) or (pump.body.hardware and pump.body.hardware.face):
        return {}
    apart = mount.places[1] - mount.places[0]
    return {
        "Mounting": f"Use two {pump.shop.bolt(mount.screw).name} bolts, {Mm(abs(apart.real))} "
        f"across and {Mm(abs(apart.imag))} along. Bolt the cover's top to your bracket, since "
        "nuts stand out of the back."
    }


def _curves(curves: Sequence[Sequence[Point]], key: str) -> Callable[[Axes], None]:
    def draw(axes: Axes) -> None:
        for colour, points in zip(COLOURS, reversed(curves), strict=False):
            pressures = [point.pressure_bar for point in points]
            least, nominal, most = zip(*(getattr(point, key) for point in points), strict=True)
            axes.fill_between(pressures, least, most, color=colour, alpha=0.25, linewidth=0)
            axes.plot(
                pressures,
                nominal,
                color=colour,
                linewidth=1.2,
                label=f"{points[0].speed_rpm:g} rpm",
            )
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        if key == "flow_lpm":
            axes.legend(
                fontsize=9,
                frameon=False,
                loc="lower left",
                ncols=3,
                columnspacing=0.8,
                handlelength=1,
            )

    return draw


def _region_plot(running: Running, regions: Sequence[SafeRegion], rating: Rating) -> Plot:
    duty = running.duty

    def draw(axes: Axes) -> None:
        for region, colour, line in zip(regions, (_COLD, _HOT), ("-", "--"), strict=False):
            speeds, pressures, _ = map(list, zip(*region.edges, strict=True))
            # Between two speeds, only the lower of their pressures is known to be safe.
            lower = list(map(min, pairwise(pressures)))
            axes.stairs(lower, speeds, color=colour, alpha=0.12, fill=True)
            axes.stairs(
                lower,
                speeds,
                color=colour,
                label=f"{region.temperature_c:g} °C",
                linestyle=line,
                linewidth=1.5,
            )
        axes.plot(duty.speed_rpm, duty.pressure_bar, "ko", markersize=4, label="duty")
        axes.set_xlim(left=0)
        axes.set_ylim(0, 1.3 * max(rating.pressure_bar, duty.pressure_bar))
        axes.legend(fontsize=9, frameon=False, ncols=3, loc="upper center", borderpad=0)

    return plot("Safe region", "", "Speed (rpm)", PRESSURE, draw, _SIZE)


def _bounds(regions: Sequence[SafeRegion], rating: Rating) -> Iterator[str]:
    slowest = regions[0].edges[0].speed_rpm
    yield (
        f"The top is the rating of {Bar(rating.pressure_bar)}. "
        f"Speeds under {slowest:.3g} rpm are not checked."
    )
    for region in regions:
        sentences = []
        for side, is_slow in (("Slow running", True), ("Fast running", False)):
            edges = (
                edge for edge in region.edges if (edge.speed_rpm < rating.speed_rpm) == is_slow
            )
            names = [
                name for name, _ in groupby(edge.limited_by for edge in edges) if name != RATING
            ]
            if limits := " and ".join(limit_words(name) for name in dict.fromkeys(names)):
                sentences.append(f"{side} is limited by {limits}.")
        last = f"{region.edges[-1].speed_rpm:.0f} rpm"
        sentences.append(
            f"The top speed is {last}, set by {limit_words(region.top_speed_by)}."
            if region.top_speed_by
            else f"Speeds over {last} are not checked."
        )
        yield f"At {region.temperature_c:g} °C: {' '.join(sentences)}"
