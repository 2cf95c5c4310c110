"""What a calibration says about the pump, and which further readings would help."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearpump_cad.calibration.gaps import GapFit
from gearpump_cad.calibration.readings import Reading
from gearpump_cad.calibration.result import Compared
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Mm, Size

_MOST_MISS = 0.15  # of a reading
_LEAST_BASE = 0.3  # of the largest reading, against which a small one's miss is judged
_ANOTHER = 1.3  # the ratio from which two speeds or pressures count as different
_FAR_OVER = 4  # times the design's pressure; a figure in psi is 14.5 times that in bar
_FAR_WARMER = 25  # K
_CAUSES = {
    "flow": "A wrong speed, air in the inlet, an open relief valve or a change of temperature "
    "would do that.",
    "torque": "A part that rubs or a change of temperature would do that.",
}
NO_GAPS_FIT = (
    "No gaps explain these flows, so the readings do not show whether the pump is as drawn."
)
_VERDICTS = {
    "as drawn": "The pump is as drawn: it leaks no more and no less than its tolerances allow.",
    "tighter": "The pump is tighter than drawn. Check that it turns freely when hot, and check "
    "the viscosity.",
    "worn": "The pump is worn, or was made with wider gaps than drawn.",
}


def meaning_of(verdict: str | None, gaps: GapFit | None) -> str:
    if not gaps:
        return "No flow was measured, so nothing is known about the gaps."
    if not verdict:
        return "Too little leaks at these duties to be measured, so the gaps are left as drawn."
    if verdict == "as drawn":
        return _VERDICTS[verdict]
    likely = " and ".join(
        f"{Mm(parameter.value):.3f} for the {_spoken(parameter.name)} (drawn "
        f"{Size(parameter.as_drawn):.3f})"
        for parameter in gaps.parameters
        if parameter.unit == "mm"
    )
    others = ", or ".join(f"{Mm(size):.3f} of {_spoken(name)}" for name, size in gaps.alone.items())
    alone = f" One gap alone could leak as much: {others}." if len(gaps.alone) > 1 else ""
    if "slip_coefficient" in gaps.keys:
        alone += (
            " The leak rises more evenly with the pressure than theirs would, so it is saved as a "
            "laminar slip."
        )
    return f"{_VERDICTS[verdict]} The likely gaps are {likely}.{alone}"


def _spoken(name: str) -> str:
    return name.replace("_", " ")


class Misfit(NamedTuple):
    quantity: str
    row: int
    share: float  # of the reading

    @property
    def words(self) -> str:
        missed = f"The calibration misses the {self.quantity} of row {self.row} by {self.share:.0%}"
        return f"{missed}, so do not rely on it. {_CAUSES[self.quantity]}"


def misfits(compared: Sequence[Compared]) -> Iterator[Misfit]:
    """Yield the worst flow and the worst torque, if even the calibrated estimate misses them by
    far.
    """
    columns = {
        "flow": [
            (reading.row, reading.flow_lpm, reading.flow_after_lpm)
            for reading in compared
            if reading.flow_lpm is not None
        ],
        "torque": [
            (reading.row, reading.torque_nm, reading.torque_after_nm)
            for reading in compared
            if reading.torque_nm is not None
        ],
    }
    for name, rows in columns.items():
        base = _LEAST_BASE * max((max(read, found) for _, read, found in rows), default=0) or 1
        miss, row = max(
            ((abs(found - read) / max(read, base), row) for row, read, found in rows),
            default=(0, 0),
        )
        if miss > _MOST_MISS:
            yield Misfit(name, row, miss)


def doubtful_units(readings: Sequence[Reading], running: Running) -> Iterator[str]:
    """Name a row that lies far outside the design's duty. It may be true, so it is not refused."""
    highest = max(readings, key=lambda reading: reading.pressure_bar)
    meant = running.duty.pressure_bar
    if highest.pressure_bar > _FAR_OVER * meant > 0:
        yield (
            f"Row {highest.row} has {Bar(highest.pressure_bar):.4g}, but the design is for "
            f"{Bar(meant).bare}. If the gauge reads psi or kPa, put that unit in the heading. "
            "If it reads bar, stay within the pump's rating."
        )
    warmest = max(running.duty.temperature_range_c or (running.temperature_c,))
    if hot := [
        reading for reading in readings if (reading.temperature_c or 0) > warmest + _FAR_WARMER
    ]:
        yield (
            f"Row {hot[0].row} has {hot[0].temperature_c:.4g} °C, but the design is for "
            f"{warmest:g} at most. If the thermometer reads °F, put that unit in the heading."
        )


def further_readings(
    readings: Sequence[Reading], gaps: GapFit | None, measured: dict[str, float]
) -> Iterator[str]:
    if any(reading.speed_rpm is None for reading in readings):
        yield (
            "The table has no speeds, so the design's is assumed. "
            "A motor that slows under load looks like leakage."
        )
    if not gaps:
        yield "To find the gaps, time the filling of a jug at the working pressure."
    elif not gaps.is_determined:
        yield (
            "To find the gaps, measure the flow at a higher pressure, at a lower speed or with "
            "warmer fluid."
        )
    elif len(gaps.alone) > 1 and "end_clearance" not in measured:
        yield (
            "Flows cannot tell the gaps apart. Measure the end clearance with a straightedge and "
            "a feeler gauge, and give it as --end-clearance."
        )
    if gaps and not _vary(
        [reading.pressure_bar for reading in readings if reading.flow_lpm is not None]
    ):
        yield (
            "All flows are at one pressure. A second pressure would show whether it is leakage "
            "that loses the flow."
        )
    if not (with_torque := [reading for reading in readings if reading.torque_nm is not None]):
        yield "No torque was measured, so the friction is still an estimate."
    elif not _vary([reading.speed_rpm or 1 for reading in with_torque]):
        yield (
            "All torques are at one speed. A second speed would tell viscous friction from a "
            "constant drag."
        )
    elif not _vary([reading.pressure_bar for reading in with_torque]):
        yield (
            "All torques are at one pressure. A second pressure would tell rubbing from a "
            "constant drag."
        )


def _vary(values: Sequence[float]) -> bool:
    return max(values) > _ANOTHER * min(values)
