"""A pump's chamber pressures at its operating point, and what they do to its flow and its
rotors.
"""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from math import degrees
from typing import Any

import numpy as np

from gearpump_cad.analysis.calibrated import calibration_check
from gearpump_cad.analysis.cavitation import cavitation_check
from gearpump_cad.analysis.checks import Check, verdict_on
from gearpump_cad.analysis.hydraulics.chambers.building import network_of
from gearpump_cad.analysis.hydraulics.chambers.fluid import Liquid
from gearpump_cad.analysis.hydraulics.chambers.network import CHAMBER_NODES, OUTLET_NODE, Network
from gearpump_cad.analysis.hydraulics.chambers.solver import Cycle, LoadedNetwork, node_numbers
from gearpump_cad.analysis.hydraulics.inlet import inlet_losses
from gearpump_cad.analysis.hydraulics.operation import Hydraulics, hydraulics
from gearpump_cad.analysis.mechanics.clearance import interference_check
from gearpump_cad.analysis.trapping import Extreme, trapped_check
from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.relief.mesh_shape import DRIVE, MeshShape
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.fluids import AIR_RELEASE, ATMOSPHERE
from gearpump_cad.standards.units import BAR, CC, LITRE_PER_MINUTE, MINUTE, NEWTON_METRE, RPM

STEPS = 180  # over one pitch
_OUTLET_VOLUME = 10  # displacements
_TOLERANCE = 1e-5
_HARMONICS = 8
_SPECTRUM_SAMPLES = 4096
NOTES = (
    "Its flow and torque have been compared with two real pumps, but its pressures and its ripple "
    "have not.",
    "The teeth are rigid, and the rotors stay where the mean load puts them. Real peaks are lower.",
    "It leaves out the fluid's inertia along the teeth, waves in the pipes, heating, and the time "
    "that air takes to come out.",
)


@dataclass(frozen=True)
class Harmonic:
    """Amplitudes, at so many cycles for each revolution."""

    order: int
    frequency_hz: float
    flow_percent: float
    pressure_bar: float


@dataclass(frozen=True)
class SweepPoint:
    """Its figures are None where the simulation gave the `error`."""

    speed_rpm: float
    pressure_bar: float
    delivered_lpm: float | None = None
    ripple_percent: float | None = None
    peak_pressure_bar: float | None = None
    gas_percent: float | None = None
    error: str | None = None


@dataclass(frozen=True, eq=False)
class Run:
    """What the figures were worked out from."""

    running: Running
    network: Network
    shape: MeshShape | None
    cycle: Cycle
    pressures: Array  # in MPa, with a row for each of the cycle's turns and a column for each node

    @property
    def pump(self) -> Parts:
        return self.running.parts

    @property
    def chamber_pressures(self) -> Array:
        return self.pressures[:, CHAMBER_NODES]

    @property
    def outlet_pressures(self) -> Array:
        return self.pressures[:, OUTLET_NODE]

    @property
    def kinematic_lead(self) -> float:
        """Return the cycle's turn at which the kinematic flow's turn is 0."""
        return -self.shape.half_angle(DRIVE) if self.shape else 0.0


@dataclass(frozen=True, eq=False)
class Simulation(ShownInNotebooks):
    """Pressures are gauge.

    Flow and its ripple are the pump's, into the outlet's volume and at its pressure.
    """

    name: str
    speed_rpm: float
    pressure_bar: float
    delivered_lpm: float
    volumetric_efficiency: float
    ripple_percent: float
    kinematic_ripple_percent: float
    load_ripple_percent: float
    pressure_ripple_bar: float  # from peak to peak, in the outlet
    harmonics: tuple[Harmonic, ...]
    peak_pressure_bar: float
    peak_place: str
    least_pressure_bar: float
    least_place: str
    gas_percent: float  # the most in any chamber, as a share of a whole tooth space
    torque_nm: float  # of the pressures alone
    shaft_torque_nm: float  # with friction
    side_load_n: dict[str, float]  # the mean on each rotor, of the pressures alone
    peak_side_load_n: dict[str, float]
    mass_error_percent: float
    # the inlet's and the outlet's, from the line of centres
    relief_edges_mm: tuple[float, float] | None
    checks: tuple[Check, ...]
    run: Run = field(repr=False)
    sweep: tuple[SweepPoint, ...] = ()
    stale_files: tuple[str, ...] = ()
    housing_notes: tuple[str, ...] = ()  # what was assumed about a modelled housing

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.housing_notes, *NOTES)

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @property
    def design(self) -> Design:
        """Return the design as it was simulated, with any tuned grooves."""
        return self.run.running.design

    @property
    def flow_lpm(self) -> Array:
        """Return the delivery at each turn of the run's cycle."""
        return self.run.cycle.delivery * self.speed_rpm * RPM / LITRE_PER_MINUTE

    @property
    def verdict(self) -> str:
        return verdict_on(self.checks)

    def to_dict(self) -> dict[str, Any]:
        plain = {
            name: value
            for name, value in vars(self).items()
            if name not in ("run", "housing_notes")
        }
        lists = {name: list(map(asdict, plain[name])) for name in ("harmonics", "checks", "sweep")}
        return {"ok": self.ok} | plain | lists | {"notes": list(self.notes)}


def mesh_shape(pump: Parts, steps: int) -> MeshShape | None:
    """Return the shape of a mesh whose teeth hand over, or None.

    Refuse a pump that cannot be simulated.
    """
    if not (pump.flow and pump.rotor.mesh) or pump.flow.figures.displacement_cc <= 0:
        raise DesignError(
            "rotor: these rotors are not conjugate, so their chambers are not known. "
            "Run gearpump check."
        )
    if (
        min(pump.tip_clearance, pump.end_clearance) < -TOUCHING
        or interference_check(pump).status == "fail"
    ):
        raise DesignError(
            "rotor: these rotors cannot turn in their housing. "
            "Run gearpump check, and mend that first."
        )
    if not (isinstance(steps, int) and 20 <= steps <= 2000):
        raise DesignError(
            "steps: should be a whole number from 20 to 2000. Leave it out for the usual."
        )
    if pump.rotor.has_open_mesh:
        return MeshShape(pump.rotor.outline, pump.rotor.mesh, pump.lag, steps)
    return None


def simulated(running: Running, steps: int = STEPS) -> Simulation:
    return simulation_of(running, mesh_shape(running.parts, steps), steps)


def simulation_of(running: Running, shape: MeshShape | None, steps: int = STEPS) -> Simulation:
    pump = running.parts
    duty = running.duty
    flow = running.flow
    network = network_of(running, steps, shape)
    liquid = Liquid(duty, running.vapour_pressure)
    per_radian = flow.torque(1)
    feed = duty.inlet_pressure
    inlet = feed - inlet_losses(running, per_radian * duty.speed)["port"]
    if inlet <= AIR_RELEASE / 2 - ATMOSPHERE:
        raise DesignError(
            "operation.speed_rpm: the inlet cannot fill the pump at this speed. "
            "Use less, larger ports or a thinner fluid."
        )
    if inlet <= liquid.least_pressure:
        raise DesignError(
            "materials.temperature_c: the fluid would boil in the inlet. Run it cooler or slower."
        )
    volume = CC * (duty.outlet_volume_cc or _OUTLET_VOLUME * flow.figures.displacement_cc)
    circuit = LoadedNetwork(
        network, liquid, duty.speed, inlet, max(feed + duty.pressure, 0), volume
    )
    cycle = circuit.periodic(per_radian, _TOLERANCE * STEPS / steps)
    run = Run(running, network, shape, cycle, liquid.pressure(cycle.states))

    outlet = run.outlet_pressures
    chambers = run.chamber_pressures
    peak, least = (
        _extreme(run, np.unravel_index(pick(chambers), chambers.shape))
        for pick in (np.argmax, np.argmin)
    )
    volumes = np.column_stack(
        [np.interp(cycle.turns, network.turns, chamber.volume) for chamber in network.chambers]
    )
    shares = liquid.gas_share(cycle.states[:, CHAMBER_NODES])
    gas = float(np.max(shares * volumes) / network.chambers[0].volume[0])
    torque, forces = _on_the_rotors(run)
    efficiency = _mean(cycle, cycle.delivery) / per_radian
    (quick, _) = hydraulics(running)
    relief = pump.openings.relief
    # A leak that fills a space's void is lost anyway, so only what the quick estimate has not
    # counted is a loss.
    lost = min(_unfilled(run, shares), quick.volumetric_efficiency - efficiency)
    return Simulation(
        name=pump.design.name,
        speed_rpm=duty.speed_rpm,
        pressure_bar=duty.pressure_bar,
        delivered_lpm=_mean(cycle, cycle.delivery) * duty.speed / LITRE_PER_MINUTE,
        volumetric_efficiency=efficiency,
        ripple_percent=_ripple(cycle.delivery),
        kinematic_ripple_percent=flow.figures.ripple_percent,
        load_ripple_percent=_ripple(cycle.through_load),
        pressure_ripple_bar=float(np.ptp(outlet)) / BAR,
        harmonics=tuple(_harmonics(run, duty)),
        peak_pressure_bar=peak.pressure / BAR,
        peak_place=peak.place,
        least_pressure_bar=least.pressure / BAR,
        least_place=least.place,
        gas_percent=100 * gas,
        torque_nm=_mean(cycle, torque) / NEWTON_METRE,
        shaft_torque_nm=_mean(cycle, torque) / NEWTON_METRE + _friction_nm(running, quick),
        side_load_n={side: _mean(cycle, np.abs(force)) for side, force in forces.items()},
        peak_side_load_n={side: float(np.abs(force).max()) for side, force in forces.items()},
        mass_error_percent=100 * cycle.mass_error,
        relief_edges_mm=(relief.inlet_edge_mm, relief.outlet_edge_mm) if relief else None,
        checks=(
            trapped_check(pump, peak, float(outlet.max())),
            cavitation_check(pump, least, gas, lost),
            *([calibration_check(running)] if running.calibration else []),
        ),
        run=run,
    )


def swept(running: Running, shape: MeshShape | None, steps: int) -> SweepPoint:
    speed_rpm = running.duty.speed_rpm
    pressure_bar = running.duty.pressure_bar
    try:
        found = simulation_of(running, shape, steps)
    except DesignError as error:
        return SweepPoint(speed_rpm, pressure_bar, error=str(error))
    return SweepPoint(
        speed_rpm,
        pressure_bar,
        delivered_lpm=found.delivered_lpm,
        ripple_percent=found.ripple_percent,
        peak_pressure_bar=found.peak_pressure_bar,
        gas_percent=found.gas_percent,
    )


def _unfilled(run: Run, gas_shares: Array) -> float:
    """Return the most gas in any tooth space that the tooth behind it has shut off from the inlet,
    as a share.
    """
    pump = run.pump
    edge = max(float(edges.max()) for edges in pump.openings.inlet.edges.values())
    shut = edge + (pump.rotor.outline.pitch_angle + pump.spread) / 2
    return max(
        float(
            shares[np.interp(run.cycle.turns, run.network.turns, chamber.angle) >= shut].max(
                initial=0
            )
        )
        for chamber, shares in zip(run.network.chambers, gas_shares.T, strict=True)
        if not chamber.in_mesh
    )


def _friction_nm(running: Running, quick: Hydraulics) -> float:
    """Return the quick estimate's friction, less what the pressures hold already: the pumping and
    the inlet's loss.
    """
    in_inlet = inlet_losses(running, quick.delivered_lpm * LITRE_PER_MINUTE)["port"]
    held = quick.friction_nm["pumping"] + running.flow.torque(in_inlet) / NEWTON_METRE
    return quick.friction_torque_nm - held


def _mean(cycle: Cycle, values: Array) -> float:
    return float(np.trapezoid(values, cycle.turns) / cycle.turns[-1])


def _ripple(flow: Array) -> float:
    """Return (Q_max − Q_min) / (Q_max + Q_min), in percent.

    Where the flow runs backwards that sum could reach 0, so Q_max alone divides, and the ripple is
    over 100%.

    >>> _ripple(np.array([9.0, 11.0]))
    10.0
    """
    return float(100 * np.ptp(flow) / max(flow.max() + flow.min(), flow.max()))


def _extreme(run: Run, where: tuple[Any, ...]) -> Extreme:
    step = where[0]
    chamber = run.network.chambers[where[1]]
    angle = degrees(np.interp(run.cycle.turns[step], run.network.turns, chamber.angle))
    rotor = f"the {chamber.side} rotor" + (
        f"'s slice {chamber.section + 1}" if run.pump.stack else ""
    )
    if chamber.in_mesh:
        place = (
            f"in a pocket of {rotor}, {abs(angle):.0f}° {'after' if angle > 0 else 'before'} the "
            "line of centres"
        )
    else:
        place = f"in a space of {rotor}, {np.clip(angle, 0, 360):.0f}° round from the mesh"
    return Extreme(float(run.pressures[step, where[1]]), place)


def _on_the_rotors(run: Run) -> tuple[Array, dict[str, Array]]:
    """Return the torque in N·mm that the pressures take, and the force in N on each rotor, at each
    turn.

    An even pressure on an arc of the outline acts as it would on the arc's chord. So each rise Δp,
    at the place r from the axis, adds Δp ∫ |r|² dz / 2 to the torque and Δp ∫ r dz to the force.
    The force is returned turned by a right angle, as only its size is used.
    """
    number = node_numbers(run.network)
    turns = run.cycle.turns
    torque = np.zeros(len(turns))
    forces = {side: np.zeros(len(turns), complex) for side in ("driver", "driven")}
    for place in run.network.pressure_steps:
        rise = run.pressures[:, number[place.high]] - run.pressures[:, number[place.low]]
        torque += rise * np.interp(turns, run.network.turns, place.second_moment) / 2
        forces[place.side] += rise * np.interp(turns, run.network.turns, place.first_moment)
    return torque, forces


def _harmonics(run: Run, duty: Operation) -> Iterator[Harmonic]:
    even = np.linspace(0, run.cycle.turns[-1], _SPECTRUM_SAMPLES, endpoint=False)
    flow, pressure = (
        np.abs(np.fft.rfft(np.interp(even, run.cycle.turns, values))) / len(even)
        for values in (run.cycle.delivery, run.outlet_pressures)
    )
    for multiple in range(1, _HARMONICS * len(run.pump.sections) + 1):
        order = multiple * run.pump.rotor.outline.teeth
        # An amplitude is twice its Fourier coefficient, and the coefficient of order 0 is the mean.
        yield Harmonic(
            order=order,
            frequency_hz=order * duty.speed_rpm / MINUTE,
            flow_percent=100 * float(2 * flow[multiple] / flow[0]),
            pressure_bar=float(2 * pressure[multiple]) / BAR,
        )
