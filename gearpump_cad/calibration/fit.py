"""From readings to a calibrated design."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from gearpump_cad.analysis.hydraulics.operation import Hydraulics, delivered_range, hydraulics
from gearpump_cad.calibration.friction import fit_friction
from gearpump_cad.calibration.gaps import fit_gaps
from gearpump_cad.calibration.meaning import (
    NO_GAPS_FIT,
    doubtful_units,
    further_readings,
    meaning_of,
    misfits,
)
from gearpump_cad.calibration.readings import Reading
from gearpump_cad.calibration.result import Calibrated, Compared
from gearpump_cad.design.calibration import Calibration
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Lpm, Nm

_READING_ERROR = 1.05  # the most by which a true reading can pass what is possible
_MOST_TORQUE = 20  # times the estimate


def fitted(
    design: Design, readings: Sequence[Reading], measured: dict[str, float], path: Path
) -> Calibrated:
    """Fit the design to the readings.

    Any earlier calibration is replaced. The gaps are fitted first, since they change the friction
    too.
    """
    pump = Running.as_designed(Parts(design.replace(calibration=None)))
    if not pump:
        raise DesignError(
            "operation: missing. A calibration needs the fluid, so add [operation] to the design."
        )
    pumps = [_at(pump, reading) for reading in readings]
    before = [hydraulics(pump)[0] for pump in pumps]
    for reading, point in zip(readings, before, strict=True):
        _refuse_impossible(f"{path}, row {reading.row}", reading, point)

    keys: dict[str, float] = {}
    gaps = None
    verdict = None
    parameters = []
    if with_flow := [
        index for index, reading in enumerate(readings) if reading.flow_lpm is not None
    ]:
        flows, theoretical = np.array(
            [(readings[i].flow_lpm, before[i].theoretical_lpm) for i in with_flow]
        ).T
        gaps = fit_gaps([pumps[i] for i in with_flow], flows, theoretical, measured)
        keys = dict(gaps.keys)
        parameters = list(gaps.parameters)
        if gaps.is_determined:
            verdict = _verdict([(pumps[i], before[i]) for i in with_flow], Calibration(**keys))
    if with_torque := [
        index for index, reading in enumerate(readings) if reading.torque_nm is not None
    ]:
        points = [
            hydraulics(pumps[index].calibrated(Calibration(**keys)))[0] for index in with_torque
        ]
        friction = fit_friction(
            points, np.array([readings[index].torque_nm for index in with_torque])
        )
        keys = keys | friction.keys
        parameters = parameters + friction.parameters
    calibration = Calibration(
        **keys,
        readings=len(readings),
        highest_pressure_bar=round(max(reading.pressure_bar for reading in readings), 3) or None,
        displacement_cc=float(f"{pump.flow.figures.displacement_cc:.5g}"),
    )
    compared = [_compared(*each, calibration) for each in zip(readings, pumps, before, strict=True)]
    faults = list(misfits(compared))
    advice = (
        *doubtful_units(readings, pump),
        *(fault.words for fault in faults),
        *further_readings(readings, gaps, measured),
    )
    meaning = meaning_of(verdict, gaps)
    if faults:
        calibration = calibration.replace(
            misfit_percent=round(100 * max(fault.share for fault in faults))
        )
    if any(fault.quantity == "flow" for fault in faults):
        verdict = None
        meaning = NO_GAPS_FIT
    return Calibrated(
        design.replace(calibration=calibration),
        verdict,
        meaning,
        tuple(parameters),
        tuple(compared),
        advice,
        not faults,
    )


def _at(pump: Running, reading: Reading) -> Running:
    warm = pump if reading.temperature_c is None else pump.at_temperature(reading.temperature_c)
    return warm.at(speed_rpm=reading.speed_rpm, pressure_bar=reading.pressure_bar)


def _refuse_impossible(where: str, reading: Reading, point: Hydraulics) -> None:
    if reading.flow_lpm is not None and reading.flow_lpm > _READING_ERROR * point.theoretical_lpm:
        raise DesignError(
            f"{where}: {Lpm(reading.flow_lpm):.4g} is more than the displacement allows, which is "
            f"{Lpm(point.theoretical_lpm):.4g} at that speed. "
            "Check the flow, the speed and their units, and that this is the pump's design."
        )
    if reading.torque_nm is None:
        return
    if reading.torque_nm <= point.torque_nm / _READING_ERROR:
        raise DesignError(
            f"{where}: {Nm(reading.torque_nm):.4g} is too little, since the pressure alone takes "
            f"{Nm(point.torque_nm):.4g} and friction adds to that. "
            "Check the torque, the pressure and their units, or leave the cell empty."
        )
    if reading.torque_nm > _MOST_TORQUE * point.shaft_torque_nm:
        raise DesignError(
            f"{where}: {Nm(reading.torque_nm):.4g} is over {_MOST_TORQUE} times the estimate of "
            f"{Nm(point.shaft_torque_nm):.3g}. Check its unit. "
            "If it is true, the pump is seizing, so do not run it."
        )


def _verdict(as_drawn: Sequence[tuple[Running, Hydraulics]], calibration: Calibration) -> str:
    """Say how the pump compares with its drawings.

    A pump is as drawn if some gaps within the tolerances would leak as it does.
    """
    least, most = np.sum([delivered_range(*pump_and_point) for pump_and_point in as_drawn], axis=0)
    found = [pump.calibrated(calibration) for pump, _ in as_drawn]
    low, high = np.sum([delivered_range(pump, hydraulics(pump)[0]) for pump in found], axis=0)
    if high < least:
        return "worn"
    if low > most:
        return "tighter"
    return "as drawn"


def _compared(
    reading: Reading, pump: Running, before: Hydraulics, calibration: Calibration
) -> Compared:
    after = hydraulics(pump.calibrated(calibration))[0]
    duty = pump.duty
    flows = reading.flow_lpm, before.delivered_lpm, after.delivered_lpm
    torques = reading.torque_nm, before.shaft_torque_nm, after.shaft_torque_nm
    return Compared(reading.row, duty.speed_rpm, duty.pressure_bar, *flows, *torques)
