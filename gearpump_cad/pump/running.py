"""A pump's parts, running at one speed, pressure, temperature and calibration."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from gearpump_cad.design.calibration import Calibration
from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation, OtherDuty
from gearpump_cad.design.temperature import temperatures_with, vapour_pressure
from gearpump_cad.errors import DesignError
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.bending import side_load
from gearpump_cad.pump.flow import FlowCurve
from gearpump_cad.pump.gap import Channel, channel_between, play_between
from gearpump_cad.pump.pair import Service
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.relief.grooves import traps_fluid
from gearpump_cad.pump.relief.squeeze import Squeeze, squeeze

_AS_DRAWN = Calibration()
_CHANNEL_ANGLES = 24


@dataclass(frozen=True, eq=False)
class Running:
    """It only reads its parts, so no duty can change a size.

    The duty's viscosity is that at `temperature_c`.
    """

    parts: Parts
    duty: Operation
    temperature_c: float
    calibration: Calibration | None
    other: OtherDuty | None = None  # if this is one of the further duties

    @classmethod
    def of(cls, parts: Parts, duty: Operation) -> "Running":
        """Return the parts at a duty, with the temperature and the calibration of their design."""
        running_c = parts.design.materials.temperature_c
        return cls(
            parts, duty.at_temperature(running_c, running_c), running_c, parts.design.calibration
        )

    @classmethod
    def as_designed(cls, parts: Parts) -> "Running | None":
        """Return the parts at the duty that they were sized for, or None if their design has no
        duty.
        """
        return cls.of(parts, parts.design.operation) if parts.design.operation else None

    def at(self, *, speed_rpm: float | None = None, pressure_bar: float | None = None) -> "Running":
        given = {"speed_rpm": speed_rpm, "pressure_bar": pressure_bar}
        changes = {key: value for key, value in given.items() if value is not None}
        return replace(self, duty=self.duty.model_copy(update=changes))

    def at_temperature(self, temperature_c: float) -> "Running":
        """Return the same pump with the same fluid, at another temperature."""
        duty = self.duty.at_temperature(self.temperature_c, temperature_c)
        return replace(self, duty=duty, temperature_c=temperature_c)

    @property
    def others(self) -> list["Running"]:
        """The same parts at each of the further duties."""
        return [
            Running(
                self.parts, *self.duty.as_other(other, self.temperature_c), self.calibration, other
            )
            for other in self.duty.other
        ]

    def calibrated(self, calibration: Calibration | None) -> "Running":
        return replace(self, calibration=calibration)

    @property
    def design(self) -> Design:
        """The parts' design, with this duty, temperature and calibration in place of its own."""
        design = self.parts.design
        own: dict[str, Any] = {"operation": self.duty, "calibration": self.calibration}
        changes = {key: value for key, value in own.items() if value != getattr(design, key)}
        if self.temperature_c != design.materials.temperature_c:
            changes["materials"] = design.materials.replace(temperature_c=self.temperature_c)
        return design.model_copy(update=changes)

    @property
    def pressure(self) -> float:
        """The rise in pressure from inlet to outlet, in MPa."""
        return self.duty.pressure

    @property
    def vapour_pressure(self) -> float:
        return vapour_pressure(self.duty, self.temperature_c)

    @property
    def temperatures(self) -> tuple[float, ...]:
        """The running temperature, and then the ends of the duty's range."""
        return temperatures_with(self.temperature_c, self.duty)

    @property
    def service(self) -> Service:
        """What the clearances must allow for, at this duty and at any further one."""
        each = [self, *self.others]
        temperatures = dict.fromkeys(at for running in each for at in running.temperatures)
        pressure = max(running.pressure for running in each)
        return Service(pressure, tuple(temperatures), has_duty=True)

    @property
    def displaces(self) -> bool:
        """Whether the rotors are conjugate and move any fluid."""
        return self.parts.flow is not None and self.parts.flow.figures.displacement_cc > 0

    @property
    def flow(self) -> FlowCurve:
        """The kinematic flow.

        Ask `displaces` first, unless a pump without any flow should be refused.
        """
        if self.parts.flow is None or not self.displaces:
            raise DesignError(
                "rotor: these rotors have no displacement. Run gearpump check, and mend that first."
            )
        return self.parts.flow

    @property
    def fitted(self) -> Calibration:
        """The calibration, or one that changes nothing."""
        return self.calibration or _AS_DRAWN

    @property
    def warm_tip_clearance(self) -> float:
        return self._warm(self.parts.pocket.radius, self.parts.tip_clearance)

    @property
    def warm_face_gap(self) -> float:
        return max(self._warm(self.parts.pocket.height, self.parts.end_clearance), 0) / self._faces

    @property
    def fitted_tip_clearance(self) -> float:
        """The warm clearance, as any calibration found it."""
        return self.warm_tip_clearance + self.fitted.extra_tip_clearance

    @property
    def fitted_face_gap(self) -> float:
        return max(self.warm_face_gap + self.fitted.extra_end_clearance / self._faces, 0)

    def warm_play(self, bearing: Bearing) -> float:
        """Return the most play that a bearing can have at this temperature."""
        return bearing.most_play + bearing.warm_opening(
            self.parts.design.materials, self.temperature_c
        )

    def warm_channel(self, angles: int = _CHANNEL_ANGLES) -> Channel:
        """Return the gap along a closed mesh, as the rotors drive each other at this
        temperature.
        """
        parts = self.parts
        outline = parts.rotor.outline
        cold = parts.pocket.center_distance
        warm = cold + round(self._warm(cold, 0), 3)
        lag = parts.lag_share * play_between(outline, warm) if parts.lag_share else 0.0
        return channel_between(outline, warm, lag, angles)

    @cached_property
    def squeeze(self) -> Squeeze | None:
        """What happens to any trapped fluid.

        It is that of the parts as drawn, whatever the calibration.
        """
        if traps_fluid(self.parts):
            return _squeeze_in(self.parts, self.duty, self.warm_face_gap)
        return None

    @property
    def side_load(self) -> float:
        return side_load(self.parts, self.pressure)

    @property
    def peak_loading(self) -> float:
        """The pressure whose side load equals the working one plus the trapped fluid's greatest
        push.
        """
        if not self.squeeze:
            return self.pressure
        return self.pressure + self.squeeze.peak_force / side_load(self.parts, 1)

    @property
    def _faces(self) -> int:
        return 2 * len(self.parts.sections)

    def _warm(self, size: float, gap: float) -> float:
        return self.parts.design.materials.warm_gap(size, gap, self.temperature_c)


@lru_cache(maxsize=64)
def _squeeze_in(parts: Parts, duty: Operation, face_gap: float) -> Squeeze:
    """Return the squeeze. It is kept, since a fit tries hundreds of calibrations at each duty."""
    return squeeze(parts, parts.openings.faces, duty, face_gap)
