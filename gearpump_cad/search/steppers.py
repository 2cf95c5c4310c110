"""Choosing the stepper motor for a printed pump."""

from contextlib import suppress

from gearpump_cad.analysis.advice import following
from gearpump_cad.analysis.hydraulics.operation import hydraulics
from gearpump_cad.analysis.report import checks_of
from gearpump_cad.analysis.temperatures import in_other_conditions
from gearpump_cad.errors import DesignError
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.search.request import SizeRequest
from gearpump_cad.standards.motors import FACES

_FASTEST = 600  # rpm, beyond which a stepper loses most of its torque: a rule of thumb
_RESERVE = 1.3


def with_a_stepper(pump: Parts, request: SizeRequest) -> Parts:
    """Return the pump on the smallest stepper that turns it. Without one, a drill must."""
    running = Running.of(pump, request.duty)
    conditions = [running, *in_other_conditions(running)]
    if "mount" in request.base.of("hardware") or any(
        at.duty.speed_rpm > _FASTEST for at in conditions
    ):
        return pump
    torque = _RESERVE * max(hydraulics(at)[0].shaft_torque_nm for at in conditions)
    for mount, face in FACES.items():
        if torque <= (face.motor_torque or 0):
            with suppress(DesignError):
                design = following(pump.design, {"hardware": {"mount": mount}})
                mounted = Parts(design, pump.rotor)
                is_small = max(mounted.body.outside) <= (request.max_size or float("inf"))
                if is_small and all(check.ok for check in checks_of(design)):
                    return mounted
    return pump
