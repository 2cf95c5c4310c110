"""What `calibrate` returns."""

from dataclasses import asdict, dataclass
from typing import Any

from gearpump_cad.design.model import Design
from gearpump_cad.standards.notation import Mm, Nm

_MEANINGS = {
    "drag_nm": "More constant drag",
    "rubbing_percent": "More rubbing, of the pressure's torque",
    "viscous_percent": "More viscous friction",
}


@dataclass(frozen=True)
class Parameter:
    """The truth lies between `low` and `high` with a chance of about 95%."""

    name: str
    unit: str
    as_drawn: float
    value: float
    low: float
    high: float

    @property
    def uncertainty(self) -> float:
        return max(self.value - self.low, self.high - self.value)


@dataclass(frozen=True)
class Compared:
    """One reading, beside its estimates before and after the calibration."""

    row: int
    speed_rpm: float
    pressure_bar: float
    flow_lpm: float | None
    flow_before_lpm: float
    flow_after_lpm: float
    torque_nm: float | None
    torque_before_nm: float
    torque_after_nm: float


@dataclass(frozen=True)
class Calibrated:
    """`verdict` is "as drawn", "tighter" or "worn", or None if the readings cannot tell."""

    design: Design
    verdict: str | None
    meaning: str
    parameters: tuple[Parameter, ...]
    readings: tuple[Compared, ...]
    advice: tuple[str, ...]
    ok: bool  # whether the calibrated estimates explain the readings

    def to_dict(self) -> dict[str, Any]:
        assert self.design.calibration
        return {
            "ok": self.ok,
            "verdict": self.verdict,
            "meaning": self.meaning,
            "parameters": [
                asdict(parameter) | {"uncertainty": parameter.uncertainty}
                for parameter in self.parameters
            ],
            "readings": list(map(asdict, self.readings)),
            "advice": list(self.advice),
            "calibration": self.design.calibration.model_dump(exclude_unset=True),
        }


def parameter_rows(found: Calibrated) -> list[tuple[str, str, str, str]]:
    """Return each parameter's name, its value as drawn and as fitted, and its likely range."""
    return [_row(parameter) for parameter in found.parameters]


def _row(parameter: Parameter) -> tuple[str, str, str, str]:
    name = _MEANINGS.get(parameter.name) or parameter.name.replace("_", " ").capitalize()
    kind = {"mm": Mm, "N·m": Nm}.get(parameter.unit)
    unit = kind.unit() if kind else parameter.unit
    figures = (parameter.as_drawn, parameter.value, parameter.low, parameter.high)
    as_drawn, value, low, high = (f"{kind(x).bare if kind else x:.3g}" for x in figures)
    return f"{name}, {unit}".removesuffix(", "), as_drawn, value, f"{low} to {high}"
