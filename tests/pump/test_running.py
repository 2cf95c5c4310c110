"""A duty at which a pump is run never changes what is made."""

from dataclasses import FrozenInstanceError

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearpump_cad as gp
from gearpump_cad.analysis.report import report_on
from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.items import items_of
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running

from support import changed

# It leaves its separators, ports, bolts and plates to be fitted, and has no duty to fit them to.
BARE_STACK = changed("lab-stacked", {"separator": None}).replace(operation=None)
DESIGNS = {
    "stack": BARE_STACK,
    "no duty": gp.load("oil-pump").replace(operation=None),
    "duty": gp.load("oil-pump"),
}
SIZES = ("rotor", "housing", "body", "hardware", "timing_gears", "machining", "inspection")


def made(parts):
    body = parts.body
    separator = parts.stack.separator if parts.stack else None
    bought = [(item.name, item.specification) for item in items_of(parts)]
    return (
        body.outside,
        body.port_diameter,
        body.bolting,
        parts.relief,
        separator,
        parts.fits,
        bought,
    )


@pytest.mark.parametrize("name", DESIGNS)
@settings(max_examples=4)
@given(speed_rpm=st.floats(200, 3000), pressure_bar=st.floats(1, 150))
def test_a_design_has_the_same_sizes_at_any_duty(name, speed_rpm, pressure_bar):
    parts = Parts(DESIGNS[name])
    at_a_duty = report_on(
        parts, Operation(speed_rpm=speed_rpm, pressure_bar=pressure_bar), try_advice=False
    )
    as_built = gp.analyze(DESIGNS[name])
    assert made(parts) == made(Parts(DESIGNS[name]))
    assert [getattr(at_a_duty, key) for key in SIZES] == [getattr(as_built, key) for key in SIZES]
    assert at_a_duty.rating.speed_rpm == speed_rpm


def test_simulate_and_compare_judge_the_separators_that_are_built():
    duty = {"speed_rpm": 1500, "pressure_bar": 20}
    simulated = gp.simulate(BARE_STACK, steps=30, **duty)
    compared = gp.compare([BARE_STACK], simulated=True, **duty)[0]
    for found in (simulated, compared.simulation):
        assert made(found.run.pump) == made(Parts(BARE_STACK))
        assert found.run.pump.stack.separator.thickness == 0.8
    for found in (simulated, compared):
        assert "separator_bending" in {check.name for check in found.checks if not check.ok}

    # Given that duty, the same design gets thicker separators, which hold.
    assert gp.analyze(BARE_STACK.replace(operation=duty)).check("separator_bending").ok


def test_optimize_simulates_each_candidate_as_it_is_built():
    duty = {"speed_rpm": 1500, "pressure_bar": 20}
    best = gp.optimize("lab-stacked", "triplex", 5, stacked=True, simulated=True, **duty).best
    expected = gp.simulate(best.design, steps=60, **duty)
    assert best.simulated_ripple_percent == pytest.approx(expected.ripple_percent, rel=1e-9)


def test_neither_the_parts_nor_the_running_pump_can_be_changed():
    running = Running.as_designed(Parts(gp.load("oil-pump")))
    for owner, name in ((running.parts, "relief"), (running.parts, "design"), (running, "parts")):
        with pytest.raises(FrozenInstanceError):
            setattr(owner, name, None)
    assert running.at(pressure_bar=200).at_temperature(90).calibrated(None).parts is running.parts
