"""Can the pump fill?

The pressure lost between its inlet and the bottom of a tooth space, in MPa.
"""

from math import inf, pi

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.flow_laws import entry_resistance, minor_loss, pipe_resistance
from gearpump_cad.pump.openings import Passage
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.fluids import ATMOSPHERE
from gearpump_cad.standards.notation import Bar
from gearpump_cad.standards.units import BAR

INLET = Rule("inlet", "the filling of the inlet", Mend.DUTY | Mend.PORTS, concerns="running")

_ENTRY_LOSS = 1.5  # velocity heads: the velocity itself, and a sharp entry
WEAK_SUCTION = 0.03  # of the 0.1 MPa with which the air pushes the fluid in
NO_SUCTION = 0.07  # of the 0.1 MPa with which the air pushes the fluid in
_EASY_OVER_VAPOUR = 0.03  # MPa, for the local drops that this estimate leaves out
_LEAST_OVER_VAPOUR = 0.01  # MPa, for the local drops that this estimate leaves out


def inlet_losses(running: Running, flow: float) -> dict[str, float]:
    """Return the pressure that is lost in the port and in the tooth spaces, at a `flow` in mm³/s.

    A tooth space must fill while it passes the inlet, and against the centrifugal pressure
    ρ ω² (R_tip² − R_root²) / 2. Each term is a textbook's, but adding them up is this package's own
    estimate. The suction line is left out.
    """
    pump = running.parts
    duty = running.duty
    outline = pump.rotor.outline
    inlet = pump.openings.inlet
    depth = outline.tip_radius - outline.root_radius
    space_width = outline.pitch_angle * pump.pocket.center_distance / 4  # half a circular pitch
    open_time = (inlet.reach + outline.pitch_angle) / duty.speed
    centrifugal = (
        duty.density * duty.speed**2 * (outline.tip_radius**2 - outline.root_radius**2) / 2
    )
    return {
        "port": port_loss(inlet, duty, flow),
        "tooth spaces": filling_pressure(depth, space_width, duty.viscosity, open_time)
        + centrifugal,
    }


def port_loss(passage: Passage, duty: Operation, flow: float) -> float:
    """Return the pressure that a flow in mm³/s loses in a passage.

    It is the laminar friction of each stretch, and the viscous and inertial losses of entering the
    narrowest.
    """
    narrowest = min((stretch.diameter for stretch in passage.stretches), default=inf)
    along = sum(pipe_resistance(*stretch) for stretch in passage.stretches)
    velocity = flow / (pi * narrowest**2 / 4)
    viscous = duty.viscosity * flow * (along + entry_resistance(narrowest))
    return viscous + minor_loss(_ENTRY_LOSS, duty.density, velocity)


def filling_pressure(depth: float, gap: float, viscosity: float, time: float) -> float:
    """Return the steady Δp = 6 μ (l / h)² / t that fills an empty slit of gap h to the depth l in t
    seconds.

    The fluid's front moves at dx/dt = h² Δp / (12 μ x) by plane Poiseuille flow, so l² = h² Δp t /
    (6 μ).

    >>> round(filling_pressure(depth=10, gap=2, viscosity=1e-6, time=0.01), 9)
    0.015
    """
    return 6 * viscosity * (depth / gap) ** 2 / time


def inlet_check(running: Running, losses: dict[str, float]) -> Check:
    duty = running.duty
    total = sum(losses.values())
    worst = max(losses, key=losses.__getitem__)
    remedy = "Use less speed or a thinner fluid" + (
        ", or larger ports." if worst == "port" else "."
    )
    finding = (
        f"The pump loses about {Bar(total / BAR):.2f} in its own inlet, mostly in the {worst}."
    )
    vapour = running.vapour_pressure
    left = ATMOSPHERE + duty.inlet_pressure - total
    if total <= NO_SUCTION and left - vapour < _EASY_OVER_VAPOUR:
        return INLET.judge(
            total / BAR,
            "bar",
            f"{finding} That leaves {Bar(left / BAR):.2f} absolute, and the fluid boils under "
            f"{Bar(vapour / BAR):.2f}.",
            fail=left - vapour < _LEAST_OVER_VAPOUR,
            fail_advice="It would boil in the inlet. Run it cooler or slower.",
            warn=True,
            warn_advice="That leaves little for the suction line. "
            "Put the tank above the pump, or run it cooler.",
        )
    return INLET.judge(
        total / BAR,
        "bar",
        finding,
        fail=total > NO_SUCTION,
        fail_advice=f"It cannot fill. {remedy}",
        warn=total > WEAK_SUCTION,
        warn_advice=f"That leaves little for the suction line. {remedy}",
    )
