"""Leakage through narrow gaps. Lengths are in mm, pressures in MPa and flows in mm³/s."""

from dataclasses import dataclass, replace
from math import log, pi

import numpy as np

from gearpump_cad.analysis.hydraulics.tips import LEAST_GAP, over_a_tooth, sealing_tips, tip_gap
from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.drive import drives_itself, driving_lever
from gearpump_cad.pump.film import LEAST_PLAY
from gearpump_cad.pump.flow_laws import (
    flow_in_series,
    orifice_flow,
    parabolic_gap_length,
    slit_conductance,
)
from gearpump_cad.pump.gap import Channel
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.separators import Separator
from gearpump_cad.pump.sides import Side

LAMINAR_REYNOLDS = 2000  # on the hydraulic diameter, which is twice the gap
_ECCENTRIC_FLOW = 2.5  # 1 + 1.5 ε², through a ring whose core touches one side, so that ε = 1
_LARGEST_DRAIN = 0.99  # of the root diameter, so that some of the face is left to seal


@dataclass(frozen=True)
class Slit:
    """A parallel gap that leaks as much as the real one."""

    gap: float
    width: float
    length: float
    wall_speed: float = 0.0
    drag: float = 0.0  # the flow that the moving wall carries forward
    orifices: float = 1.0  # how many times the fluid must speed up to pass the gap

    @property
    def conductance(self) -> float:
        return slit_conductance(self.width, self.gap, self.length)

    def pressure_flow(self, pressure: float, fluid: Operation) -> float:
        """Return the flow that the pressure drives.

        Viscosity holds a thick fluid back, and inertia a thin one.
        """
        turbulent = orifice_flow(
            np.array(self.width * self.gap), pressure / self.orifices, fluid.density
        )
        return float(
            flow_in_series(np.array(self.conductance * pressure / fluid.viscosity), turbulent)
        )

    def leakage(self, pressure: float, fluid: Operation) -> float:
        return self.pressure_flow(pressure, fluid) - self.drag

    def reynolds(self, pressure: float, fluid: Operation) -> float:
        """Return Re = 2 h v / ν, where the mean speed v adds the flow by pressure and the flow by
        drag.
        """
        by_pressure = self.pressure_flow(pressure, fluid) / self.width
        return 2 * (by_pressure + self.wall_speed * self.gap / 2) / fluid.kinematic_viscosity


@dataclass(frozen=True, kw_only=True)
class ClosedMesh(Slit):
    """The gap between closed rotors varies as they turn, and opens so wide that inertia holds the
    leak back too.

    At each angle it is a slit with Q = b Δp / (12 μ ∫ ds / h³), in series with an orifice at its
    narrowest place.
    """

    channel: Channel

    def pressure_flow(self, pressure: float, fluid: Operation) -> float:
        laminar = pressure / (12 * fluid.viscosity * self.channel.resistances)
        turbulent = orifice_flow(self.channel.gaps, pressure, fluid.density)
        return self.width * float(np.mean(flow_in_series(laminar, turbulent)))


def slits(
    running: Running, speed: float, looseness: float = 0, *, with_meshing_tooth: bool = True
) -> dict[str, Slit]:
    """Return each leakage path as a slit, at `speed` rad/s.

    `looseness` runs from −1 to 1 over the tolerances. A model that has the mesh's pockets counts
    the path over the faces of the meshing tooth itself.
    """
    pump = running.parts
    sealing_teeth = sealing_tips(pump)
    face_gap = loaded_face_gap(running, looseness)
    paths = {
        "tips": _tips(running, sealing_teeth, speed, looseness),
        "faces": _faces(
            pump, face_gap, 1 / sealing_teeth + (1 / 2 if with_meshing_tooth else 0), speed
        ),
        "mesh": _mesh(running, speed, looseness),
    }
    if pump.stack:
        paths["separators"] = _past_separators(pump, pump.stack.separator, sealing_teeth)
    if slip := running.fitted.slip_coefficient:
        paths["unknown gap"] = _laminar_slip(slip * running.flow.displacement / (2 * pi))
    if pump.openings.drains:
        paths["drains"] = _drains(running, face_gap)
    return paths


def loaded_face_gap(running: Running, looseness: float = 0) -> float:
    """Return the gap at each face, which the bulges of floor and cover widen."""
    pump = running.parts
    limits = pump.fits.limits
    faces = 2 * len(pump.sections)
    bulges = sum(pump.shell.bulges(running.pressure).values())
    stray = looseness * (limits["depth"] + (faces - 1) * limits["width"])
    return max(running.fitted_face_gap + (bulges + stray) / faces, 0)


def _laminar_slip(conductance: float) -> Slit:
    """Return a slit that is so thin and long that inertia plays no part.

    With Wilson's slip coefficient C_s and the displacement V, it leaks Q = C_s V Δp / (2π μ).
    """
    gap = 1e-3
    length = 1e3
    return Slit(gap, conductance / slit_conductance(1, gap, length), length)


def shortfalls(running: Running, paths: dict[str, Slit]) -> dict[str, float]:
    """Return each flow by which the delivery falls short of the kinematic one.

    Besides the leaks, the fluid shrinks by the share Δp / K, and relief grooves that overlap let
    some of it back.
    """
    pump = running.parts
    duty = running.duty
    turns = duty.speed / (2 * pi)
    outline = pump.rotor.outline
    found = {name: path.leakage(duty.pressure, duty) for name, path in paths.items()}
    carried = 2 * pump.working_width * (pi * outline.tip_radius**2 - outline.area)
    if running.squeeze:
        # The squeeze counts what the pockets take back, and the kinematic flow has counted any
        # early hand-over.
        carried = pump.ideal_displacement
        found["grooves"] = turns * (
            running.squeeze.returned - (carried - running.flow.displacement)
        )
    return found | {"compression": turns * carried * duty.pressure / duty.bulk_modulus}


def _tips(running: Running, sealing_teeth: float, speed: float, looseness: float) -> Slit:
    """Return the path over the tips of both rotors, each with n = `sealing_teeth` in series.

    Reynolds' equation in one dimension gives the leak for each mm of width, under tips that move at
    the speed U:

        q = Δp / (12 μ n ∫ dx / h³) − (U / 2) (∫ dx / h²) / (∫ dx / h³)

    The integrals run over one pitch, and are averaged along the bore. Each tip is also an orifice.
    """
    pump = running.parts
    outline = pump.rotor.outline
    arc = pump.openings.sealing_arc
    gaps = np.array([tip_gap(running, side, looseness).along(arc) for side in pump.unlike_sides])
    squares, cubes = (over_a_tooth(outline, gaps, power).mean(axis=1) for power in (2, 3))
    gap = float(np.mean(np.mean(gaps**-2.0, axis=1) ** -0.5))
    width = 2 * pump.working_width
    tip_speed = speed * outline.tip_radius
    length = sealing_teeth * gap**3 / np.mean(1 / cubes)
    drag = width * tip_speed / 2 * np.mean(squares / cubes)
    return Slit(gap, width, float(length), tip_speed, float(drag), orifices=sealing_teeth)


def face_width_per_length(
    tip: float, root: float, shaft: float, tooth_thickness: float, teeth_share: float
) -> float:
    """Return b / l of the slit that leaks as much as one face of one rotor.

    The first three sizes are radii.

    Fluid passes round each side of the shaft, through half of the ring under the roots. It also
    crosses the row of n sealing teeth, and the tooth in mesh, which counts half for each rotor. So
    `teeth_share` is 1 / n + 1 / 2. This estimate is the package's own.
    """
    half_ring = (root - shaft) / (pi * (root + shaft) / 2)
    tooth = (tip - root) / tooth_thickness
    return 2 * half_ring + tooth * teeth_share


def _faces(pump: Parts, gap: float, teeth_share: float, speed: float) -> Slit:
    outline = pump.rotor.outline
    tip = outline.tip_radius
    root = outline.root_radius
    thickness = pi * pump.pocket.center_distance / (2 * outline.teeth)

    def across_one_face(side: Side) -> float:
        shaft = min(side.fixing.diameter / 2 if side.fixing else 0, root)
        return face_width_per_length(tip, root, shaft, thickness, teeth_share) * thickness

    width = 2 * len(pump.sections) * pump.on_both_sides(across_one_face)  # each slice has two faces
    return Slit(gap, width, thickness, speed * tip)


def _past_separators(pump: Parts, separator: Separator, sealing_teeth: float) -> Slit:
    """Return the path round the separators' edges, where one slice's tooth has passed and the next
    one's has not.
    """
    count = len(pump.sections)
    pitch = pump.rotor.outline.pitch_angle
    width = 2 * (count - 1) * separator.radius * pitch / count
    return Slit(pump.pocket.radius - separator.radius, width, sealing_teeth * separator.thickness)


def drain_slit(
    root_diameter: float, collar: float | None, gap: float, bearing: Bearing, play: float
) -> Slit:
    """Return the path to the drain at one face of one rotor.

    `collar` is the diameter of a drained recess, if any.

    Fluid runs inward across the face gap h, from the root diameter D to the diameter d. Without a
    collar it goes on along the bearing, which has the radial gap c and the length L. The shaft lies
    against one side. For laminar flow,

        G_face = π h³ / (6 ln(D / d))        G_bearing = 2.5 π d c³ / (12 L)

    Only the half of each that is on the outlet's side leaks, which is this package's own estimate.
    """
    inner = min(collar or bearing.diameter, _LARGEST_DRAIN * root_diameter)
    length_per_width = log(root_diameter / inner) / pi
    if not (collar or bearing.is_on_axle):
        radial_gap = max(play, LEAST_PLAY) / 2
        effective_width = _ECCENTRIC_FLOW * pi * bearing.diameter / 2
        length_per_width += (gap / radial_gap) ** 3 * bearing.length / effective_width
    return Slit(gap, inner, length_per_width * inner)


def _drains(running: Running, gap: float) -> Slit:
    """Return the paths at both ends of each drained rotor, side by side."""
    pump = running.parts
    collars = pump.openings.drains
    root = 2 * pump.rotor.outline.root_radius
    paths = [
        drain_slit(root, collars[side.name], gap, side.bearing, running.warm_play(side.bearing))
        for side in pump.sides
        if side.name in collars
    ]
    width_per_length = sum(path.width / path.length for path in paths)
    return replace(paths[0], width=2 * width_per_length * paths[0].length)


def widened(channel: Channel, extra: float) -> Channel:
    """Return the channel with its gaps wider by `extra`.

    A gap h between two curved flanks resists as h^−2.5.
    """
    scale = max(1 + extra / max(float(channel.gaps.mean()), LEAST_GAP), 1e-3)
    return channel._replace(gaps=scale * channel.gaps, resistances=channel.resistances / scale**2.5)


def _mesh(running: Running, speed: float, looseness: float) -> Slit:
    """Return the path between the rotors.

    Both profiles' errors widen the gap, and half of the centres' error.
    """
    pump = running.parts
    radius = pump.pocket.center_distance / 2
    mesh = pump.rotor.mesh
    limits = pump.fits.limits
    stray = looseness * (2 * limits["profile"] + limits["center_distance"] / 2)
    if mesh and mesh.closed:
        channel = widened(running.warm_channel(), stray + running.fitted.extra_flank_clearance)
        gap = float(channel.gaps.mean())
        length = gap**3 / float(np.mean(1 / channel.resistances))
        return ClosedMesh(gap, pump.working_width, length, speed * radius, channel=channel)
    gap = _open_mesh_gap(pump, stray)
    # The flanks are taken to be as curved as the two pitch cylinders.
    return Slit(
        gap, pump.working_width, parabolic_gap_length(radius, max(gap, 1e-9)), speed * radius
    )


def _open_mesh_gap(pump: Parts, stray: float) -> float:
    if pump.rotor.has_open_mesh and drives_itself(pump.rotor) and not pump.timing:
        # The driving flanks touch, but of a stack only those of the slice that leads may.
        if pump.stack:
            return pump.stack.phase_error(pump.tolerances) * driving_lever(pump.rotor)
        return 0.0
    return float(np.maximum(pump.transverse_gap.gaps + stray, 0).mean())
