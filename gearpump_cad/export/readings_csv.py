"""The blank table for a first run, which `calibrate` reads when it is filled in."""

from collections.abc import Sequence
from pathlib import Path

from gearpump_cad.analysis.running.curves import Point
from gearpump_cad.standards.notation import Bar, is_inch

_HEADER = "speed_rpm,pressure_bar,flow_lpm,volume_l,time_s,torque_nm,temperature_c"
_US_HEADER = "speed_rpm,pressure_psi,flow_gpm,volume_gal,time_s,torque_lbf_in,temperature_c"
_EMPTY_CELLS = "," * (_HEADER.count(",") - 1)
# a pattern for the whole file
BLANK_READINGS = rf"\A({_HEADER}|{_US_HEADER})\s+([\d.e+-]+,[\d.e+-]+{_EMPTY_CELLS}\s+)*\Z".encode()


def write_blank_readings(steps: Sequence[Point], path: Path) -> None:
    rows = [f"{step.speed_rpm:g},{Bar(step.pressure_bar).bare}{_EMPTY_CELLS}" for step in steps]
    header = _US_HEADER if is_inch() else _HEADER
    path.write_text("\n".join([header, *rows, ""]), encoding="ascii")
