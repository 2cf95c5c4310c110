"""The torque that friction takes, in N·mm.

The viscosity μ is in MPa·s, and the speed ω in rad/s.
"""

from math import pi, sqrt

import numpy as np

from gearpump_cad.analysis.hydraulics.loads import bearing_load
from gearpump_cad.analysis.hydraulics.tips import over_a_tooth, tip_gap
from gearpump_cad.design.calibration import Calibration
from gearpump_cad.design.operation import Operation
from gearpump_cad.geometry.curve import Array, cross, dot
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.film import RUBBING_FRICTION, film_in, full_film
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.sides import Side
from gearpump_cad.standards.units import NEWTON_METRE

TOOTH_FRICTION = {"oil": 0.05, "water": 0.15}  # round figures
_SEAL_DRAG = 0.2  # N for each mm of lip; a rule of thumb
_BLASIUS = 0.664  # the mean shear along a plate is that many times ρ U² / √Re
_LEAST_GAP = 1e-3  # keeps the shear finite where parts touch
_ROTORS = 2
_ENDS = 2  # each end of a rotor or slice has a face


def friction_torques(running: Running, torque: float, axial_force: float) -> dict[str, float]:
    """Return the friction at each place, for both rotors together.

    `torque` is what the pressure alone takes.
    """
    pump = running.parts
    duty = running.duty
    outline = pump.rotor.outline
    hardware = pump.body.hardware
    friction = TOOTH_FRICTION[duty.kind]
    seals = 2 if pump.design.timing_gears else 1
    whole_face = outline.teeth * polar_moment(outline.tooth.points)

    def on_faces(side: Side) -> float:
        moment = max(whole_face - pi * side.bearing.diameter**4 / 32, 0)
        return (
            _ENDS
            * len(pump.sections)
            * face_torque(moment, running.fitted_face_gap, duty.viscosity, duty.speed)
        )

    def in_bearings(side: Side) -> float:
        bearing = side.bearing
        return bearing.count * bearing_torque(
            bearing, running.warm_play(bearing), bearing_load(running, bearing), duty
        )

    thrust = thrust_torque(
        axial_force, friction, outline.root_radius, pump.driver.bearing.diameter / 2
    )
    # The driven rotor takes half of the torque, and gets it through the teeth.
    sliding = friction * torque / 2 * _sliding_ratio(pump)
    found = {
        "tips": pump.on_both_sides(lambda side: _tip_torque(running, side)),
        "faces": pump.on_both_sides(on_faces) + thrust,
        "mesh": _mesh_shear_torque(running) + sliding,
        "bearings": pump.on_both_sides(in_bearings),
        "seals": seals * seal_torque(hardware.neck) if hardware else 0.0,
        "churning": _ROTORS * _churning_torque(running),
        "pumping": running.squeeze.pumping_torque if running.squeeze else 0.0,
    }
    if running.calibration:
        return found | {"calibration": _as_measured(running.fitted, found, torque)}
    return found


def viscous_part(friction: dict[str, float]) -> float:
    """Return the friction that grows with the speed and the viscosity.

    Any rubbing in the bearings is in it too.
    """
    return sum(friction[place] for place in ("tips", "faces", "bearings", "churning", "pumping"))


def _as_measured(fitted: Calibration, friction: dict[str, float], torque: float) -> float:
    """Return T_c + c_f T_p + c_v T_v: a constant drag, rubbing that follows the pressure's torque
    T_p, and shear.

    These are the three terms of Wilson's model of a pump's friction. Together they cannot make it
    negative.
    """
    shares = fitted.rubbing_percent * torque + fitted.viscous_percent * viscous_part(friction)
    return max(fitted.drag_nm * NEWTON_METRE + shares / 100, -sum(friction.values()))


def bearing_torque(bearing: Bearing, play: float, load: float, duty: Operation) -> float:
    """Return the friction of one plain bearing, T = T_film + s f W d / 2.

    `play` is on the diameter.

    The share s of the load W rubs with the coefficient f. That share rises evenly from 0 at a full
    film to 1 at none, which is this package's own rule for mixed friction.
    """
    film = film_in(bearing, play, load, duty.viscosity, duty.speed)
    rubbing_share = max(1 - film.thickness / full_film(bearing), 0)
    return film.torque + rubbing_share * RUBBING_FRICTION[duty.kind] * load * bearing.diameter / 2


def face_torque(moment: float, gap: float, viscosity: float, speed: float) -> float:
    """Return T = μ ω J / h for one face, by Newton's law of shear in a laminar film of even
    thickness h.

    `moment` is the face's polar moment of area J in mm⁴. For a disc, T = π μ ω R⁴ / (2 h). With R =
    20 mm:

    >>> round(face_torque(pi * 20**4 / 2, gap=0.02, viscosity=4e-8, speed=100), 2)
    50.27
    """
    return viscosity * speed * moment / max(gap, _LEAST_GAP)


def thrust_torque(force: float, friction: float, outer_radius: float, inner_radius: float) -> float:
    """Return T = f F (R + r) / 2 for one rubbing ring, which is the formula for a collar that wears
    evenly.

    >>> round(thrust_torque(force=100, friction=0.05, outer_radius=14, inner_radius=6), 9)
    50.0
    """
    return friction * force * (outer_radius + inner_radius) / 2


def seal_torque(diameter: float) -> float:
    """Return T = q π d · d / 2 for one lip seal.

    The drag q is a rule of thumb, which ignores speed and pressure.
    """
    return _SEAL_DRAG * pi * diameter**2 / 2


def polar_moment(points: Array) -> float:
    """Return J = ∫ r² dA in mm⁴, over the fan from the origin to a line of points that runs
    clockwise.

    A triangle from the origin to a and b has J = |a × b| (a² + a · b + b²) / 12. A square of side s
    has s⁴ / 6:

    >>> round(polar_moment(3 * np.array([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j, 1 + 1j])), 9)
    216.0
    """
    starts = points[:-1]
    ends = points[1:]
    return float(
        np.sum(
            cross(ends, starts) * (np.abs(starts) ** 2 + dot(starts, ends) + np.abs(ends) ** 2) / 12
        )
    )


def _tip_torque(running: Running, side: Side) -> float:
    """Return T = μ ω R² ∫ dA / h over the teeth of one rotor that face the bore.

    Only the shear of drag is counted.
    """
    pump = running.parts
    duty = running.duty
    outline = pump.rotor.outline
    arc = pump.pocket.sealing_arc()
    gaps = np.maximum(tip_gap(running, side).along(arc), _LEAST_GAP)
    area_over_gap = (
        arc
        / outline.pitch_angle
        * pump.working_width
        * float(over_a_tooth(outline, gaps, 1).mean())
    )
    return duty.viscosity * duty.speed * outline.tip_radius**2 * area_over_gap


def _churning_torque(running: Running) -> float:
    """Return the torque that the fluid in one rotor's tooth spaces takes.

    Adding these terms is our own estimate.

    The rotor spins each filling up from rest, and that whirl is lost at the outlet: T = ρ (v ω /
    2π) ω r², for the spaces' volume v at the pitch radius r. The bore and the plates also sweep
    past each space, which is about L = half a pitch long. They shear it with τ = 4 μ U / L if it is
    thick, as the lid of a cavity does, or through Blasius's boundary layer with τ = 0.664 √(ρ μ U³
    / L) if that is more.
    """
    pump = running.parts
    duty = running.duty
    outline = pump.rotor.outline
    radius = pump.pocket.center_distance / 2
    spaces = pi * outline.tip_radius**2 - outline.area
    length = outline.pitch_angle * radius / 2
    whirl = duty.density * spaces * pump.working_width * duty.speed**2 / (2 * pi) * radius**2

    def swept(area: float, arm: float) -> float:
        speed = duty.speed * arm
        creeping = 4 * duty.viscosity * speed / length
        layer = sqrt(duty.density * duty.viscosity * speed**3 / length)
        return max(creeping, _BLASIUS * layer) * area * arm

    mouths = (
        pump.pocket.sealing_arc()
        * (1 - outline.tip_angle() / outline.pitch_angle)
        * outline.tip_radius
    )
    return (
        whirl
        + swept(_ENDS * len(pump.sections) * spaces, radius)
        + swept(mouths * pump.working_width, outline.tip_radius)
    )


def _mesh_shear_torque(running: Running) -> float:
    """Return T = μ ω (2u)² b π √(R / h₀), with u² averaged over the contact.

    This estimate is the package's own.

    The flanks slide at 2 ω u, where u is the distance from the pitch point to the contact. The gap
    is taken to be that between the two pitch cylinders, h = h₀ + x² / R, for which ∫ dx / h = π √(R
    / h₀).
    """
    pump = running.parts
    duty = running.duty
    mesh = pump.rotor.mesh
    assert mesh
    radius = mesh.pitch_radius
    gap = max(pump.transverse_gap.least, _LEAST_GAP)
    mean_square = np.trapezoid((2 * mesh.contact.reach) ** 2, mesh.contact.turn) / np.ptp(
        mesh.contact.turn
    )
    return (
        duty.viscosity
        * duty.speed
        * float(mean_square)
        * pump.working_width
        * pi
        * sqrt(radius / gap)
    )


def _sliding_ratio(pump: Parts) -> float:
    """Return how far the driving flanks slide for each mm that they push, which is the gear loss
    factor H_V.

    It is 2 ∫ |u| dφ / ∫ r_b dφ over the contact, where u is the distance from the pitch point to
    the contact and r_b is the lever arm of the tooth force. That force is taken to be constant.
    """
    mesh = pump.timing.gear.mesh if pump.timing else pump.rotor.mesh
    assert mesh
    reach, lever = (
        np.trapezoid(np.abs(values), mesh.contact.turn)
        for values in (mesh.contact.reach, mesh.contact.lever)
    )
    return float(2 * reach / lever)
