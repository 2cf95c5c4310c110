"""Estimates for the operating point."""

from dataclasses import dataclass
from math import pi

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.hydraulics.friction import friction_torques
from gearpump_cad.analysis.hydraulics.inlet import inlet_check, inlet_losses, port_loss
from gearpump_cad.analysis.hydraulics.leakage import LAMINAR_REYNOLDS, shortfalls, slits
from gearpump_cad.analysis.hydraulics.loads import (
    bearing_load,
    helix_thrust,
    running_film,
    shaft_push,
)
from gearpump_cad.design.operation import OtherDuty
from gearpump_cad.pump.openings import Passage
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.motors import MOTOR_POWERS
from gearpump_cad.standards.notation import Lpm, MotorKw, Mps, Nm
from gearpump_cad.standards.series import at_least
from gearpump_cad.standards.units import (
    BAR,
    CC,
    KILOWATT,
    LITRE_PER_MINUTE,
    METRE_PER_SECOND,
    NEWTON_METRE,
    WATT,
)

FRICTION = Rule("friction", "the friction", Mend.DUTY)
DELIVERY = Rule("delivery", "leakage", Mend.DUTY, concerns="running")
LAMINAR_GAPS = Rule("laminar_gaps", "the flow in the gaps", Mend.DUTY, concerns="running")
PORT_VELOCITY = Rule(
    "port_velocity", "the speed in the ports", Mend.DUTY | Mend.BODY, concerns="running"
)

MOST_PORT_VELOCITY = 3.0  # m/s; faster inlets tend to cavitate
LEAST_EFFICIENCY = 0.7
LEAST_MECHANICAL_EFFICIENCY = 0.5
_MOTOR_RESERVE = 1.15
_SMALL_POWER = 10  # W
_FRICTION_ADVICE = {
    "churning": "Most is lost in stirring the fluid: use less speed.",
    "pumping": "Most is lost in pushing the fluid out of the mesh. "
    "Use less speed, or narrower rotors.",
    "calibration": "Most of it was measured, and is more than estimated. "
    "Look for a part that rubs.",
    "ports": "Most is lost in the ports: use less speed, or larger ports.",
}


@dataclass(frozen=True)
class Hydraulics:
    """These are estimates.

    `torque_nm` and `power_w` leave out friction, and `bearing_load_n` is on each bearing.

    The fields are the keys of a report, in the units that they name. The properties are in the
    inner units.
    """

    theoretical_lpm: float
    delivered_lpm: float
    volumetric_efficiency: float
    leakage_lpm: dict[str, float]
    torque_nm: float
    power_w: float
    friction_nm: dict[str, float]
    friction_torque_nm: float
    shaft_torque_nm: float
    shaft_power_w: float
    motor_kw: float
    bearing_load_n: float
    bearing_film_mm: float
    axial_force_n: float
    inlet_loss_bar: float
    inlet_velocity_m_s: float
    outlet_velocity_m_s: float

    @property
    def shaft_torque(self) -> float:
        """Return the torque at the drive shaft in N·mm, with friction."""
        return self.shaft_torque_nm * NEWTON_METRE

    @property
    def bearing_load(self) -> float:
        """Return the radial load on each bearing, in N."""
        return self.bearing_load_n

    @property
    def axial_force(self) -> float:
        """Return the axial force on the driver and its shaft, in N."""
        return self.axial_force_n


def hydraulics(running: Running) -> tuple[Hydraulics, list[Check]]:
    """Return the operating point and its checks.

    With the displacement V for each revolution, the flow is Q = V ω / 2π − Q_leak. The torque is
    T = V Δp / 2π + T_friction, and the power is T ω.
    """
    pump = running.parts
    duty = running.duty
    openings = pump.openings
    paths = slits(running, duty.speed)
    torque = running.flow.torque(duty.pressure)
    theoretical = running.flow.figures.displacement_cc * CC * duty.speed / (2 * pi)
    lost = shortfalls(running, paths)
    delivered = _delivered(theoretical, lost)
    axial = shaft_push(running) + helix_thrust(pump, torque)
    load = bearing_load(running, pump.driver.bearing)
    losses = inlet_losses(running, delivered)
    friction = friction_torques(running, torque, axial)
    # The rotors also push the fluid through the two ports.
    in_ports = losses["port"] + port_loss(openings.outlet, duty, delivered)
    friction["ports"] = running.flow.torque(in_ports)
    shaft_torque = torque + sum(friction.values())
    point = Hydraulics(
        theoretical_lpm=theoretical / LITRE_PER_MINUTE,
        delivered_lpm=delivered / LITRE_PER_MINUTE,
        volumetric_efficiency=delivered / theoretical,
        leakage_lpm={name: flow / LITRE_PER_MINUTE for name, flow in lost.items()},
        torque_nm=torque / NEWTON_METRE,
        power_w=torque * duty.speed / WATT,
        friction_nm={name: found / NEWTON_METRE for name, found in friction.items()},
        friction_torque_nm=sum(friction.values()) / NEWTON_METRE,
        shaft_torque_nm=shaft_torque / NEWTON_METRE,
        shaft_power_w=shaft_torque * duty.speed / WATT,
        motor_kw=at_least(
            MOTOR_POWERS, _MOTOR_RESERVE * shaft_torque * duty.speed / KILOWATT, step=50
        ),
        bearing_load_n=load,
        bearing_film_mm=running_film(running, pump.driver.bearing).thickness,
        axial_force_n=axial,
        inlet_loss_bar=sum(losses.values()) / BAR,
        inlet_velocity_m_s=_velocity(delivered, openings.inlet) / METRE_PER_SECOND,
        outlet_velocity_m_s=_velocity(delivered, openings.outlet) / METRE_PER_SECOND,
    )
    reynolds = {name: path.reynolds(duty.pressure, duty) for name, path in paths.items()}
    ports = [_port_velocity(pump, point.inlet_velocity_m_s)] if openings.has_known_ports else []
    return point, [
        _delivery(point, running.other),
        _laminar(reynolds),
        *ports,
        inlet_check(running, losses),
        _friction(point, is_main=running.other is None),
    ]


def delivered_range(running: Running, point: Hydraulics) -> tuple[float, float]:
    """Return the least and the most delivery in L/min, with every gap at one end of its tolerances.

    If the gaps have been calibrated, it is the calibration's uncertainty instead.
    """
    duty = running.duty
    theoretical = point.theoretical_lpm * LITRE_PER_MINUTE
    if (doubt := running.fitted.leakage_uncertainty_percent) is not None:
        margin = doubt / 100 * (point.theoretical_lpm - point.delivered_lpm)
        return max(point.delivered_lpm - margin, 0), min(
            point.delivered_lpm + margin, point.theoretical_lpm
        )
    ends = (shortfalls(running, slits(running, duty.speed, looseness)) for looseness in (-1, 1))
    flows = [
        point.delivered_lpm,
        *(_delivered(theoretical, lost) / LITRE_PER_MINUTE for lost in ends),
    ]
    return min(flows), max(flows)


def delivery(running: Running) -> float:
    """Return only the delivered flow, in mm³/s.

    It is negative if more leaks back than the rotors move.
    """
    duty = running.duty
    theoretical = running.flow.figures.displacement_cc * CC * duty.speed / (2 * pi)
    return min(
        theoretical - sum(shortfalls(running, slits(running, duty.speed)).values()), theoretical
    )


def _delivered(theoretical: float, lost: dict[str, float]) -> float:
    """Return the delivered flow.

    Drag and a late hand-over may cancel leakage, but they may not add to the displacement.
    """
    return min(max(theoretical - sum(lost.values()), 0.0), theoretical)


def _friction(point: Hydraulics, is_main: bool) -> Check:
    worst = max(point.friction_nm, key=point.friction_nm.__getitem__)
    is_wasteful = point.torque_nm < LEAST_MECHANICAL_EFFICIENCY * point.shaft_torque_nm
    # No choice lessens the seals' drag, and the smallest motor has a few watts to spare.
    matters = worst != "seals" and point.shaft_power_w > _SMALL_POWER
    return FRICTION.judge(
        point.friction_torque_nm,
        "N·m",
        f"Friction takes about {Nm(point.friction_torque_nm).bare:.3g} of the "
        f"{Nm(point.shaft_torque_nm):.3g} at the shaft, which needs a motor of at least "
        f"{MotorKw(point.motor_kw)}.",
        warn=is_main and is_wasteful and matters,
        warn_advice=_FRICTION_ADVICE.get(
            worst, f"Most is lost at the {worst}: use less speed, or wider gaps there."
        ),
    )


def _delivery(point: Hydraulics, other: OtherDuty | None) -> Check:
    efficiency = point.volumetric_efficiency
    worst = max(
        point.leakage_lpm.keys() - {"compression"}, key=lambda name: (point.leakage_lpm[name], name)
    )
    remedy = f"Most leaks at the {worst}: close that gap, or use more speed or a thicker fluid."
    least = other.flow_lpm or 0 if other else 0
    if point.delivered_lpm < least:
        remedy = f"It must deliver {Lpm(least)}. Use wider rotors. {remedy}"
    return DELIVERY.judge(
        point.delivered_lpm,
        "L/min",
        f"It delivers an estimated {Lpm(point.delivered_lpm):.3g}, {efficiency:.0%} of the "
        "theoretical flow.",
        fail=efficiency <= 0 or point.delivered_lpm < least,
        fail_advice=remedy,
        warn=efficiency < LEAST_EFFICIENCY and not other,
        warn_advice=remedy,
    )


def _laminar(reynolds: dict[str, float]) -> Check:
    worst = max(reynolds, key=reynolds.__getitem__)
    return LAMINAR_GAPS.judge(
        reynolds[worst],
        "",
        f"The highest Reynolds number in a gap is {reynolds[worst]:.0f}, at the {worst}.",
        warn=reynolds[worst] > LAMINAR_REYNOLDS,
        warn_advice="That flow is no longer laminar, so the leakage estimate does not hold. "
        "Close that gap, or measure the flow on a test run.",
    )


def _velocity(flow: float, passage: Passage) -> float:
    return flow / (pi * passage.diameter**2 / 4)


def _port_velocity(pump: Parts, velocity_m_s: float) -> Check:
    larger = "a wider inlet" if pump.is_surveyed else "a larger body.port_diameter"
    return PORT_VELOCITY.judge(
        velocity_m_s,
        "m/s",
        f"The fluid passes the inlet at {Mps(velocity_m_s):.1f}.",
        warn=velocity_m_s > MOST_PORT_VELOCITY,
        warn_advice=f"The inlet may cavitate: use {larger} or less speed.",
    )
