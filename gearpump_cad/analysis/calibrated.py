"""What a calibration may change in the checks, and the check that says that there is one."""

from collections.abc import Sequence

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar

CALIBRATION = Rule("calibration", "the calibration", Mend.NOTHING)

_FURTHEST = 2  # times the highest pressure of the readings
_SAME_ROTORS = 0.002  # of the displacement


def with_failures_as_drawn(calibrated: Sequence[Check], as_drawn: Sequence[Check]) -> list[Check]:
    """Return the calibrated checks, with any that fails for the parts as drawn.

    A calibration can make a check fail, but it cannot make one pass. So it never raises the rating.
    """
    failed = {check.name: check for check in as_drawn if check.status == "fail"}
    return [
        check if check.status == "fail" else failed.get(check.name, check) for check in calibrated
    ]


def calibration_words(running: Running) -> str:
    fitted = running.fitted
    count = running.fitted.readings
    if count:
        source = f"{count} reading{'s' if count > 1 else ''} of one real pump"
    else:
        source = "the design's [calibration]"
    gaps = fitted.extra_tip_clearance, fitted.extra_end_clearance, fitted.extra_flank_clearance
    has_flow = (
        any(gaps) or fitted.slip_coefficient or fitted.leakage_uncertainty_percent is not None
    )
    has_torque = fitted.drag_nm or fitted.rubbing_percent or fitted.viscous_percent
    if has_flow and has_torque:
        words = f"Flow and torque are calibrated, from {source}."
    elif has_flow:
        words = f"The flow is calibrated, from {source}. The friction is still an estimate."
    elif has_torque:
        words = f"The torque is calibrated, from {source}. The flow is still an estimate."
    else:
        words = f"The calibration from {source} has left the estimates as they were."
    if fitted.misfit_percent:
        return f"{words} It misses one reading by {fitted.misfit_percent:g}%."
    return words


def calibration_check(running: Running) -> Check:
    fitted = running.fitted
    duty = running.duty
    now = running.flow.figures.displacement_cc
    advice = ""
    if fitted.misfit_percent:
        advice = "Do not rely on it. Take the readings again, or remove [calibration]."
    elif fitted.displacement_cc and abs(now / fitted.displacement_cc - 1) > _SAME_ROTORS:
        advice = (
            "The rotors have been changed since then. Remove [calibration], or measure the new "
            "pump."
        )
    elif (highest := fitted.highest_pressure_bar) and duty.pressure_bar > _FURTHEST * highest:
        advice = f"They go up to only {Bar(highest)}. Take readings nearer to this duty."
    return CALIBRATION.judge(
        fitted.readings,
        "readings",
        calibration_words(running),
        warn=bool(advice),
        warn_advice=advice,
    )
