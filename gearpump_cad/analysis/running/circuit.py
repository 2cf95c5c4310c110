"""What must be bought to run a pump: its relief valve, inlet line, strainer, gauge, motor and
coupling.
"""

from math import pi
from typing import NamedTuple

from gearpump_cad.analysis.checks import rounded_up
from gearpump_cad.analysis.hydraulics.operation import hydraulics
from gearpump_cad.analysis.rating import Rating
from gearpump_cad.analysis.temperatures import in_other_conditions
from gearpump_cad.pump.hardware_items import fittings_metal
from gearpump_cad.pump.ports.sizes import bore_for
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.drills import LARGEST_DRILL
from gearpump_cad.standards.notation import Bar, Lpm, Nm, Nominal, is_inch
from gearpump_cad.standards.ports import PORT_SIZES, VALVE_FLOWS
from gearpump_cad.standards.series import at_least
from gearpump_cad.standards.units import (
    BAR,
    CC,
    LITRE,
    LITRE_PER_MINUTE,
    METRE,
    METRE_PER_SECOND,
    PSI,
)

# All of these are rules of thumb.
INLET_LENGTH = 1 * METRE
_INLET_VELOCITY = 1 * METRE_PER_SECOND
_INLET_LOSS = 0.1 * BAR
_VALVE_RESERVE = 1.5
_STRAINER_RESERVE = 3
_GAUGE_RESERVE = 1.3
_COUPLING_RESERVE = 2
_DRILL_KW = 0.12  # that a cordless drill gives for some minutes
_DRILL_RPM = 3000
# bar, as in EN 837-1
_GAUGES = (1, 1.6, 2.5, 4, 6, 10, 16, 25, 40, 60, 100, 160, 250, 400, 600, 1000)
_PSI_GAUGES = (15, 30, 60, 100, 160, 200, 300, 600, 1000, 1500, 2000, 3000, 5000, 10_000, 15_000)


class Valve(NamedTuple):
    size: str
    setting_bar: float
    flow_lpm: float  # the pump's whole flow
    full_flow_bar: float
    material: str
    hose: float = 0.0  # its bore, if this is a check valve with barbs and a fixed spring

    @property
    def specification(self) -> str:
        if self.hose:
            opens = f"{self.setting_bar * BAR / PSI:.0f} psi"
            if not is_inch():
                opens = f"{self.setting_bar:.2g} bar ({opens})"
            return (
                f"spring check valve on a tee, with barbs for {self.size}; opens at {opens}, and "
                f"passes {Lpm(self.flow_lpm)} at {Bar(self.full_flow_bar):.3g} or less"
            )
        return (
            f"{self.size}, adjustable; opens at {Bar(self.setting_bar)}, and passes "
            f"{Lpm(self.flow_lpm)} at {Bar(self.full_flow_bar)} or less"
        )

    @property
    def rough_volume(self) -> float:
        """That of a bar as wide as its fitting's face, and four times as long."""
        if self.hose:
            return pi * (2 * self.hose) ** 3
        face = next(
            (size.face for size in PORT_SIZES["bspp"] if size.name[1:] == self.size.strip("G NPT")),
            PORT_SIZES["bspp"][-1].face,
        )
        return pi * face**3


class Circuit(NamedTuple):
    valve: Valve | None  # if the pump needs one
    highest_bar: float  # that the outlet can reach
    inlet_bore: float
    strainer_lpm: float
    gauge_bar: float
    # These two are for the coldest fluid, with the valve passing the whole flow.
    starting_motor_kw: float
    coupling_nm: float


def strainer_words() -> str:
    """Return how fine the strainer is. A sieve of 100 wires to the inch has holes of 149 µm."""
    return "100 mesh" if is_inch() else "150 µm"


def _valve_for(running: Running, rating: Rating, flow_lpm: float) -> Valve | None:
    if rating.shut_off_bar:
        return None
    pump = running.parts
    hose = pump.body.ports.fitting.size.hose if pump.body.ports.fitting else 0.0
    size = next(
        (name for name, most in VALVE_FLOWS.items() if most >= _VALVE_RESERVE * flow_lpm), "flanged"
    )
    if hose:
        size = f"{Nominal(hose).named} hose"
    elif pump.shop.is_inch and size != "flanged":
        size = f"{size.removeprefix('G')} NPT"
    material = "pom" if hose else fittings_metal(running.design)
    return Valve(size, rating.relief_bar, flow_lpm, rating.relief_full_flow_bar, material, hose)


def circuit_for(running: Running, rating: Rating) -> Circuit:
    """Return a circuit that serves at every temperature and at every duty."""
    shop = running.parts.shop
    conditions = [running, *in_other_conditions(running)]
    flow = _two_figures(max(map(_theoretical_lpm, conditions)))
    highest = rating.shut_off_bar or rating.relief_full_flow_bar
    loads = [hydraulics(at.at(pressure_bar=highest))[0] for at in conditions]
    bore = max(
        inlet_bore(_theoretical_lpm(at) * LITRE_PER_MINUTE, at.duty.viscosity) for at in conditions
    )
    gauges = [psi * PSI / BAR for psi in _PSI_GAUGES] if shop.is_inch else _GAUGES
    return Circuit(
        valve=_valve_for(running, rating, flow),
        highest_bar=highest,
        inlet_bore=at_least(shop.hose_bores, bore, step=25),
        strainer_lpm=_two_figures(_STRAINER_RESERVE * flow),
        gauge_bar=at_least(gauges, _GAUGE_RESERVE * highest, step=500),
        starting_motor_kw=max(point.motor_kw for point in loads),
        coupling_nm=_two_figures(_COUPLING_RESERVE * max(point.shaft_torque_nm for point in loads)),
    )


def small_drive(running: Running, circuit: Circuit) -> str | None:
    """Return the stepper or the drill that turns a pump, or None if it needs a usual motor."""
    pump = running.parts
    hardware = pump.body.hardware
    speed = f"{running.duty.speed_rpm:g} rpm"
    if hardware and hardware.face and hardware.face.motor_torque:
        torque = Nm(max(hardware.face.motor_torque, circuit.coupling_nm / _COUPLING_RESERVE))
        return f"a {hardware.face.name} stepper that gives {torque:.2g} at {speed}"
    suits_a_drill = circuit.starting_motor_kw <= _DRILL_KW and running.duty.speed_rpm <= _DRILL_RPM
    if hardware and pump.has_barbs and suits_a_drill and hardware.neck <= LARGEST_DRILL:
        return f"a drill whose top speed, or that of its low gear, is {speed} or less"
    return None


def inlet_bore(flow: float, viscosity: float) -> float:
    """Return the least bore d in mm for a flow Q in mm³/s of the viscosity μ in MPa·s.

    The fluid runs at most at 1 m/s, and loses at most Δp = 0.1 bar in l = 1 m. By Hagen and
    Poiseuille,

        d = (128 μ l Q / (π Δp))^¼

    For 6 L/min of 400 mPa·s that needs more than the 11.3 mm that the speed does:

    >>> round(inlet_bore(flow=1e5, viscosity=4e-7), 1)
    20.1
    """
    return max(
        bore_for(flow, _INLET_VELOCITY),
        (128 * viscosity * INLET_LENGTH * flow / (pi * _INLET_LOSS)) ** 0.25,
    )


def _theoretical_lpm(running: Running) -> float:
    return running.flow.figures.displacement_cc * CC * running.duty.speed_rpm / LITRE


def _two_figures(value: float) -> float:
    """Return the value rounded up to two figures."""
    return float(f"{rounded_up(value, 1 - int(f'{value:e}'.partition('e')[2])):.2g}")
