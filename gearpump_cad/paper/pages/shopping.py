"""What to buy and to have at hand, besides the cutting tools."""

from collections.abc import Iterator, Sequence

from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.running.circuit import circuit_for, small_drive, strainer_words
from gearpump_cad.analysis.workshop.stock import stock_for
from gearpump_cad.pump.item import Item
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Lpm, Mm, MotorKw, Nm, Nominal, is_inch
from gearpump_cad.standards.units import INCH

Line = tuple[int, str, str]  # the quantity, the name and the specification


def shopping_list(pump: Parts, report: Report, items: Sequence[Item]) -> dict[str, list[Line]]:
    lists = {
        "Stock": list(_stock(pump, items)),
        "Parts": [
            (len(item.pieces), item.name, f"{item.specification}; {item.material}")
            for item in items
            if not item.is_made
        ],
        "To run it": list(_circuit(pump, report)),
        "Hand tools and gauges": list(_hand_tools(pump, items)),
    }
    return {title: lines for title, lines in lists.items() if lines}


def _stock(pump: Parts, items: Sequence[Item]) -> Iterator[Line]:
    for item in items:
        if stock := stock_for(item, pump.design):
            yield (
                len(item.pieces),
                item.name,
                f"{stock.words}; {', '.join(item.grade(pump.design.materials))}",
            )


def _circuit(pump: Parts, report: Report) -> Iterator[Line]:
    running = Running.as_designed(pump)
    if not (running and report.rating and report.rating.pressure_bar):
        return
    circuit = circuit_for(running, report.rating)
    motor = f"{MotorKw(circuit.starting_motor_kw)} at {running.duty.speed_rpm:g} rpm"
    yield 1, "motor", small_drive(running, circuit) or motor
    if circuit.valve:
        yield 1, "relief valve", circuit.valve.specification
    yield 1, "strainer", f"{strainer_words()}, for {Lpm(circuit.strainer_lpm)}"
    yield 1, "gauge", f"0 to {Bar(circuit.gauge_bar)}"
    yield 1, "inlet hose", f"with a bore of {Nominal(circuit.inlet_bore).named} or more"
    yield 1, "outlet hose", f"with a throttle, both rated for {Bar(circuit.gauge_bar)} or more"


def _hand_tools(pump: Parts, items: Sequence[Item]) -> Iterator[Line]:
    kinds = {item.kind for item in items}
    body = pump.body
    if "housing" in kinds or "back_plate" in kinds:
        if (fitting := body.ports.fitting) and fitting.kind != "barb":
            yield 1, "tap", fitting.label
        yield 1, "torque wrench", f"for {Nm(body.bolting.torque_nm)}"
    if "cover" in kinds and body.mount and body.mount.depth:
        yield 1, "tap", f"M{body.mount.screw:g}"
    if (fixing := pump.fixings["driver"]) and fixing.broach_width:
        yield 1, "keyway broach", f"{Nominal(fixing.broach_width).named}, with its guide"
    if fixing and (fit := pump.driver.hub_fit) and fit.mate:
        yield 1, "hone or lap", f"for a bore of {Nominal(fixing.diameter).named}"
    yield 1, "set of gauges", "micrometers, a depth micrometer, bore gauges and feeler gauges"
    yield 1, "dial indicator", f"that reads to {Mm(1e-4 * INCH if is_inch() else 0.002)}"
    yield 1, "flat plate", "with abrasive paper, for lapping"
