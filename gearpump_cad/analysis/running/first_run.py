"""How to start a new pump without wrecking it, and what it should deliver."""

from collections.abc import Iterator, Sequence

from gearpump_cad.analysis.checks import rounded_down, rounded_up
from gearpump_cad.analysis.running.circuit import Circuit
from gearpump_cad.analysis.running.curves import Point, point_at
from gearpump_cad.analysis.running.safe_region import SafeRegion
from gearpump_cad.pump.end_limits import end_limits
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Mm, Size

# As shares of the design's speed and pressure. A second speed lets a calibration tell leakage from
# friction.
_STEPS = ((1, 0.1), (1, 0.25), (1, 0.5), (1, 0.75), (1, 1), (0.5, 0.25), (0.5, 0.5))
_UNDER_THE_VALVE = 0.95  # of its setting
_WARMING = 10  # K over the temperature at which a pump is proved, if it is proved at only one


def trial_points(running: Running, circuit: Circuit, regions: Sequence[SafeRegion]) -> list[Point]:
    """Return only steps that lie in the safe region at every temperature, and under the valve's
    setting.
    """
    duty = running.duty
    opens = circuit.valve.setting_bar if circuit.valve else circuit.highest_bar
    highest = min(duty.pressure_bar or opens, _UNDER_THE_VALVE * opens)
    steps = [
        (speed * duty.speed_rpm, float(f"{share * highest:.{3 if share == 1 else 2}g}"))
        for speed, share in _STEPS
    ]
    safe = [
        (speed, pressure)
        for speed, pressure in steps
        if speed == duty.speed_rpm
        or all(pressure <= region.pressure_at(speed) for region in regions)
    ]
    return [point_at(running, *step) for step in safe]


def checks_by_hand(pump: Parts) -> Iterator[str]:
    """Yield tests that every pump within its drawings passes."""
    limits = pump.fits.limits
    on_tips = (limits["bore_diameter"] + limits["tip_diameter"]) / 2
    least_tip = pump.tip_clearance - on_tips
    # One gauge pushes the rotor away, through the play of its bearing and its hub. Two gauges at
    # once do not.
    least_sum = 2 * least_tip + min(side.bearing.least_play for side in pump.sides)
    most_sum = (
        2 * (pump.tip_clearance + on_tips)
        + limits["bearing_play"]
        + limits["hub_play"]
        + limits["runout"]
    )
    if pump.has_back_plate and pump.has_our_body:
        yield "Measure these gaps without the back plate's O-ring, which would lift the housing."
    yield (
        "With the cover off, push a narrow feeler gauge down to the floor between a tip and the "
        "bore, on the inlet's side and then on the outlet's. "
        "For each rotor, the two gaps together must be "
        f"{Size(rounded_down(max(least_sum, 0), 2)):.2f} to {Mm(rounded_up(most_sum, 2)):.2f}."
    )
    # A rotor that lies off the middle of its bore cannot move back by more than its least play.
    off_centre = (
        max(limits["center_distance"] + limits["runout"] - pump.driver.bearing.least_play, 0) / 2
    )
    if (gauge := rounded_down(least_tip - off_centre, 2)) > 0:
        yield (
            f"Gauges of {Mm(gauge):.2f} must go in on both sides at once. "
            "If they do not, the tips will rub."
        )
    ends = end_limits(limits)
    under = pump.pocket.open_depth - pump.rotor.width
    least = under - ends.fitting
    most = under + ends.fitting + ends.floor + ends.rotor_faces
    if least > 0:
        yield (
            "Measure down from the housing's top to each rotor. "
            f"That must be {Size(rounded_down(least, 3)):.3f} to {Mm(rounded_up(most, 3)):.3f} "
            "all round. Write it down, since it helps a calibration."
        )
    else:
        other_limit = f"at least {Mm(rounded_down(-most, 3)):.3f} above it"
        if most > 0:
            other_limit = f"at most {Mm(rounded_up(most, 3)):.3f} under it"
        yield (
            "With any gasket off, measure each rotor's face against the housing's top. "
            f"It must stand at most {Mm(rounded_up(-least, 3)):.3f} above it, and {other_limit}, "
            "all round. Write it down, since it helps a calibration."
        )
    yield (
        "Close the pump and tighten its bolts. It must turn by hand through two whole turns, with "
        "no tight spot."
    )


def starting(running: Running, circuit: Circuit) -> Iterator[str]:
    duty = running.duty
    valve = circuit.valve
    yield (
        f"To prime it, pour {duty.fluid_words} into the inlet and its line while you turn it by "
        "hand. Never run it dry."
    )
    if not valve or valve.hose:
        yield from _without_a_setting(running, circuit)
        return
    yield (
        "Open the throttle fully, and unscrew the relief valve to its lowest setting. "
        "Fit a guard. Start the motor for one second, and check its direction."
    )
    yield "Run it without pressure for ten minutes, until no more bubbles come."
    yield (
        "Go through the table's steps, for two minutes each. "
        "Close the throttle slowly to reach each pressure, and screw the relief valve in only as "
        "far as keeps it shut."
    )
    yield (
        "Last, set the relief valve. Slowly close the throttle fully, so that all flow passes the "
        f"valve. Screw the valve in until the gauge is just under {Bar(valve.full_flow_bar)}. "
        "Lock it, and open the throttle at once. The valve now begins to open at about "
        f"{Bar(valve.setting_bar)}, which is its setting."
    )


def _without_a_setting(running: Running, circuit: Circuit) -> Iterator[str]:
    """Yield the steps for a pump whose valve has a fixed spring, or that has no valve."""
    yield "Open the throttle fully. Start the motor for one second, and check its direction."
    yield "Run it without pressure for ten minutes, until no more bubbles come."
    yield "Go through the table's steps. Close the throttle slowly to reach each pressure."
    yield (
        "Last, close the throttle slowly and fully, for ten seconds at most. "
        f"The gauge must stay under {Bar(circuit.highest_bar):.3g}. "
        "If it does not, open the throttle at once, and fit a weaker relief valve."
    )
    if not circuit.valve:
        yield (
            f"Without a relief valve, never run it faster than {running.duty.speed_rpm:g} rpm, or "
            "with a thicker fluid. Do not leave it running with its outlet shut, because it gets "
            "hot."
        )


def reasons_to_stop(running: Running, circuit: Circuit) -> Iterator[str]:
    temperatures = running.service.temperatures
    hottest = max(temperatures) if len(temperatures) > 1 else temperatures[0] + _WARMING
    yield "no fluid comes within ten seconds, or the flow is 10% less than the table expects"
    yield f"the gauge passes {Bar(circuit.highest_bar)}"
    yield f"the housing is warmer than {hottest:g} °C, or one spot gets hot"
    yield "it rattles or squeals, the motor slows, or the fluid foams or glitters with metal"
    yield "the shaft seal or the joint leaks"
