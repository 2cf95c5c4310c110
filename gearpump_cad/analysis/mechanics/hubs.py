"""How the torque gets from the motor into the rotors. Torques are in N·mm."""

from collections.abc import Iterable
from math import hypot, inf, pi

import numpy as np

from gearpump_cad.analysis.checks import Check, Mend, Rule, rounded_up
from gearpump_cad.geometry.extrusion import RadialHole
from gearpump_cad.pump.fixings.fixing import (
    Fixing,
    Load,
    Stress,
    face_pressure_limit,
    flat_pressure,
    torsion_stress,
)
from gearpump_cad.pump.hardware import HardwareSizes
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.press_fit import PressFit
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.timing import Timing
from gearpump_cad.standards.motors import MountingFace
from gearpump_cad.standards.notation import Mm, Nm
from gearpump_cad.standards.units import NEWTON_METRE

KEYSEAT = Rule("keyseat", "the length of the keyseats", Mend.FIXING)
PIN_HOLE = Rule("pin_hole", "the cross pin's hole", Mend.FIXING)
HUB = Rule("hub", "the rotors' fixing", Mend.FIXING | Mend.ROTOR_MATERIAL | Mend.SHAFT_MATERIAL)
DRIVE_END = Rule(
    "drive_end", "the strength of the drive end", Mend.SHAFT_SIZE | Mend.SHAFT_MATERIAL | Mend.DUTY
)
MOTOR = Rule("motor", "the motor's torque", Mend.DUTY)

_BOND_LIMIT = 8  # MPa: about a third of a retaining compound's shear strength
SLIP_SAFETY = 1.5
_FIXINGS = 'a rotor.fixing, such as "round-key"'


def worst_stress_check(rule: Rule, stresses: Iterable[Stress]) -> Check:
    """Judge the stress that comes nearest to its limit."""
    return rule.judge_stress(*max(stresses, key=lambda stress: stress.value / stress.limit))


def keyseat_check(pump: Parts) -> Check | None:
    """Return None if no shaft has a key.

    The seat must stay under its hub, or it would run into a bearing.
    """
    seats = [
        (seat, hub.width, "timing_gears.width" if hub is shaft.gear else "rotor.width")
        for shaft in pump.shafts.values()
        for hub in shaft.hubs.values()
        if (seat := hub.fixing.keyseat(hub.width))
    ]
    if not seats:
        return None
    seat, hub_width, key = min(seats, key=lambda seat: seat[0].length - seat[0].width)
    return KEYSEAT.judge(
        seat.length,
        "mm",
        f"The shortest keyseat is {Mm(seat.width)} wide and {Mm(seat.length):.3g} long.",
        fail=hub_width < seat.narrowest_hub - 1e-9,
        fail_advice="No end mill can cut a seat that short for a key. "
        f"Use a {key} of {Mm(rounded_up(seat.narrowest_hub, 1))} or more, a smaller "
        "bore_diameter, or a cross pin.",
    )


def pin_hole_check(pump: Parts, hole: RadialHole) -> Check:
    """Judge the cross pin's hole.

    The drill comes down between two teeth. If it cuts where the mate touches, fluid passes round
    the contact.
    """
    rotor = pump.rotor
    outline = rotor.outline
    mesh = rotor.mesh
    if not (mesh and rotor.has_open_mesh):
        finding = "The cross pin's hole lies in a root, on which the mate's tip seals."
        advice = "Fill its mouth with epoxy and dress that flush, or use a round key."
        return PIN_HOLE.judge(hole.diameter, "mm", finding, warn=True, warn_advice=advice)
    lowest_contact = np.abs(mesh.path + 1j * mesh.pitch_radius).min()
    flank = outline.tooth.points[np.abs(outline.tooth.points) >= lowest_contact]
    from_the_space = np.abs((flank * np.exp(-0.5j * outline.pitch_angle)).real).min()
    room = 2 * float(from_the_space) / hypot(1, rotor.twist.rate * lowest_contact)
    advice = (
        f"The hole would cut into both flanks, and leak. Use a pin_diameter under {Mm(room):.2f}, "
        "or a round key."
    )
    return PIN_HOLE.judge(
        room - hole.diameter,
        "mm",
        f"The cross pin's hole is {Mm(hole.diameter)} wide, and the working flanks are "
        f"{Mm(room):.2f} apart.",
        # An old pump may have been made that way, and has shown that it runs.
        fail=hole.diameter > room and not pump.design.body.existing,
        fail_advice=advice,
        warn=hole.diameter > room,
        warn_advice=advice,
    )


def press_stress_check(pump: Parts, fit: PressFit) -> Check:
    """Judge the stress of a press fit.

    A keyway leaves less of the wall to carry the same hoop force.
    """
    wall = pump.thinnest_walls["driver"]
    limit = pump.design.materials.of_rotors.bending_limit
    weakening = max((fit.root_radius - fit.diameter / 2) / max(wall, 1e-3), 1)
    remedy = "Use less interference, or a keyway."
    if pump.rotor.spec.fixing_name != "press":
        remedy = "Remove interference, because the rotor's other fixing carries the torque."
    return HUB.judge_stress(
        "stress of the press fit in the hub", weakening * fit.hoop_stress, limit, remedy
    )


def hub_check(running: Running, torque: float) -> Check:
    """Judge the driver's hub.

    It takes all of the torque, or half with timing gears, so the driven one never takes more.
    """
    pump = running.parts
    fixing = pump.driver.fixing
    timing = pump.timing
    fit = pump.press_fit("driver", running.temperatures)
    if not fixing:
        journals = pump.driver.bearing.diameter
        finding = f"The rotors have no bore, so they are taken to have journals of {Mm(journals)}."
        return HUB.judge(
            None, "", finding, warn=True, warn_advice=f"Add bore_diameter, with {_FIXINGS}."
        )
    if fit and (stretched := press_stress_check(pump, fit)).status == "fail":
        return stretched
    if timing and timing.figures.adjustable:
        return _bonds(pump, timing, fixing, torque)
    wall = pump.thinnest_walls["driver"]
    load = Load(
        torque, pump.working_width, pump.rotor.outline.root_radius, wall, pump.design.materials, fit
    )
    if stresses := fixing.stresses(load):
        return worst_stress_check(HUB, stresses)
    if (grip := fixing.slip_torque(load)) is not None:
        return _grip(pump, grip, torque)
    torque_nm = torque / NEWTON_METRE
    if fixing.key_pressure(torque, load.width) is not None:
        return HUB.judge(torque_nm, "N·m", f"A key carries the {Nm(torque_nm):.3g}.")
    finding = f"Nothing carries the {Nm(torque_nm):.3g} from the shaft to the rotor."
    return HUB.judge(torque_nm, "N·m", finding, fail=True, fail_advice=f"Add {_FIXINGS}.")


def bond_shear(torque: float, diameter: float, width: float) -> float:
    """Return the mean shear in a bonded bore, in MPa: τ = 2 T / (π d² b), for the torque T, bore d
    and width b.
    """
    return 2 * torque / (pi * diameter**2 * width)


def _bonds(pump: Parts, timing: Timing, fixing: Fixing, torque: float) -> Check:
    hubs = [(timing.fixing.diameter, timing.gear.width)]
    hubs += [] if fixing.is_one_piece else [(fixing.diameter, pump.rotor.width)]
    shear = max(bond_shear(torque / 2, diameter, width) for diameter, width in hubs)
    remedy = "Use a greater timing_gears.width, a larger bore_diameter or less pressure."
    return HUB.judge_stress("shear in the bonded hubs", shear, _BOND_LIMIT, remedy)


def _grip(pump: Parts, grip: float, torque: float) -> Check:
    creeps = pump.design.materials.of_rotors.is_plastic
    return HUB.judge(
        grip / NEWTON_METRE,
        "N·m",
        f"The press fit slips at about {Nm(grip / NEWTON_METRE):.3g}, against "
        f"{Nm(torque / NEWTON_METRE).bare:.3g}.",
        fail=creeps or grip < SLIP_SAFETY * torque,
        fail_advice="A plastic creeps, and lets go. Use a keyway or a pin."
        if creeps
        else f"It needs {SLIP_SAFETY} times the torque: use more interference, or a keyway.",
    )


def drive_end_check(pump: Parts, hardware: HardwareSizes, torque: float) -> Check:
    """Judge the drive end.

    The shaft is taken to be only as thick as the round core under its keyseat or flat.
    """
    material = pump.design.materials.of_shafts
    length = hardware.drive_length
    what = "drive key's pressure"
    pressure = hardware.drive_fixing.key_pressure(torque, length)
    if pressure is None:
        what = "pressure on the drive end's flat"
        pressure = flat_pressure(torque, hardware.flat_width, length)
    remedy = "Use a larger bore_diameter, a stronger materials.shaft, or less pressure or speed."
    twisted = torsion_stress(torque, hardware.drive_core)
    stresses = [
        Stress(what, pressure, face_pressure_limit(material), remedy),
        Stress("stress in the drive end", twisted, material.bending_limit, remedy),
    ]
    return worst_stress_check(DRIVE_END, stresses)


def motor_check(face: MountingFace, torque: float) -> Check:
    needed = torque / NEWTON_METRE
    usual = face.motor_torque or inf
    finding = (
        f"The pump needs {Nm(needed):.2g}, and a usual {face.name} motor gives {Nm(usual).bare}."
    )
    advice = "Use a geared or larger motor, or less pressure."
    return MOTOR.judge(needed, "N·m", finding, warn=needed > usual, warn_advice=advice)
