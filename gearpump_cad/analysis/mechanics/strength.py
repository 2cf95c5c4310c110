"""Stresses in shafts, keys and teeth. Lengths are in mm, forces in N and stresses in MPa."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot, sqrt
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.hydraulics.operation import Hydraulics
from gearpump_cad.analysis.mechanics.hubs import worst_stress_check
from gearpump_cad.analysis.mechanics.load_factors import ASSUMED_SHAFT, MIDWAY
from gearpump_cad.analysis.mechanics.teeth import line_contact, rate_teeth, root_limit
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.gear_pair import GearPair, teeth_of
from gearpump_cad.profiles.toothed import ToothedPart
from gearpump_cad.pump.drive import drives_itself
from gearpump_cad.pump.fixings.fixing import Fixing, Stress, face_pressure_limit
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.sides import Side
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.units import RPM

SHAFT_STRESS = Rule(
    "shaft_stress",
    "the strength of the shafts",
    Mend.FIXING | Mend.SHAFT_SIZE | Mend.SHAFT_MATERIAL | Mend.DUTY,
)
KEY_STRESS = Rule(
    "key_stress",
    "the strength of the keys",
    Mend.FIXING | Mend.SHAFT_SIZE | Mend.ROTOR_MATERIAL | Mend.DUTY,
)
ROOT_STRESS = Rule("root_stress", "the strength of the teeth", Mend.ROTOR_MATERIAL | Mend.DUTY)
CONTACT_STRESS = Rule(
    "contact_stress",
    "the pressure on the flanks",
    Mend.ROTOR_MATERIAL | Mend.SOFTER_TEETH | Mend.DUTY,
)
TIMING_TEETH = Rule(
    "timing_teeth", "the strength of the timing gears", Mend.ROTOR_MATERIAL | Mend.DUTY
)


@dataclass(frozen=True)
class Stresses:
    """In MPa; None where the design has no such part, or the teeth carry no drive."""

    shaft: float | None
    key: float | None
    root_bending: float | None
    contact: float | None
    timing_root_bending: float | None
    timing_contact: float | None


def stresses(running: Running, loads: Hydraulics) -> Stresses:
    pump = running.parts
    spec = pump.rotor.spec
    timing = pump.timing
    torque = loads.shaft_torque
    is_ours = not pump.design.body.existing
    on_each_key = torque / 2 if timing else torque
    hubs = [(shaft.rotor.fixing, pump.working_width) for shaft in pump.shafts.values()]
    hubs += [(timing.fixing, timing.gear.width)] if timing else []
    on_keys = [fixing.key_pressure(on_each_key, width, is_ours) for fixing, width in hubs]
    # The driven rotor takes half the torque, through the teeth.
    on_rotors = on_gears = _ToothStresses(None, None)
    squeezing = running.squeeze.peak_torque if running.squeeze else 0
    if timing:
        on_gears = _on_teeth(running, timing.gear, timing.gear.width, torque / 2 + squeezing)
    elif drives_itself(pump.rotor):
        on_rotors = _on_teeth(
            running,
            pump.rotor,
            min(section.height for section in pump.sections),
            torque / 2 + squeezing,
        )
    return Stresses(
        shaft=_in_shaft(running, pump.driver, torque + 2 * squeezing)
        if spec.bore_diameter or is_ours
        else None,
        key=max((pressure for pressure in on_keys if pressure is not None), default=None),
        root_bending=on_rotors.root,
        contact=on_rotors.contact,
        timing_root_bending=on_gears.root,
        timing_contact=on_gears.contact,
    )


class _ToothStresses(NamedTuple):
    root: float | None
    contact: float | None


def _on_teeth(running: Running, rotor: ToothedPart, width: float, torque: float) -> _ToothStresses:
    """Return the stresses in the teeth. Only involute teeth have a standard's rating."""
    pump = running.parts
    material = pump.design.materials.of_rotors
    duty = running.duty
    if not rotor.involute:
        return _ToothStresses(
            _root_bending(rotor, width, torque), _hertz(rotor, width, torque, material)
        )
    pair = GearPair(teeth_of(rotor), teeth_of(rotor), rotor.center_distance)
    rating = rate_teeth(
        pair,
        width,
        torque,
        duty.speed_rpm * RPM,
        material,
        MIDWAY if rotor is pump.rotor else ASSUMED_SHAFT,
    )
    return _ToothStresses(rating.root[0], rating.contact[0])


def shaft_stress(moment: float, torque: float, section_modulus: float) -> float:
    """Return von Mises's stress at the surface of a round shaft, in MPa.

        σ = √(M² + ¾ T²) / W

    M is the bending moment and T the torque, in N·mm. W is the section modulus in bending, π d³ /
    32 for a whole shaft. The stress is nominal, so the limit must allow for notches.

    >>> round(shaft_stress(moment=1000, torque=2000, section_modulus=10), 6)
    200.0
    """
    return hypot(moment, sqrt(3) / 2 * torque) / section_modulus


def _in_shaft(running: Running, side: Side, torque: float) -> float:
    """Return the stress in a shaft.

    The greatest moment is taken to act on the weaker section: the net one under the hub, or a
    journal.
    """
    journal = Fixing(side.bearing.diameter)
    modulus = min(journal.section_modulus, (side.fixing or journal).section_modulus)
    return shaft_stress(
        side.bearing.bending(running.parts, running.peak_loading).moment, torque, modulus
    )


def _root_bending(rotor: ToothedPart, width: float, torque: float) -> float:
    """Return the nominal bending stress of a tooth by Lewis's cantilever, at the worst section of
    the real outline.

        σ = 6 F h / (b s²)

    The force F = T / r acts at the tip, where T is the torque and r the pitch radius. b is the
    width, s the tooth's thickness at a section, and h the height from there to the tip. The notch
    of the fillet is left out.
    """
    outline = rotor.outline
    radius = rotor.center_distance / 2
    points = outline.tooth.points
    below_pitch = points[np.abs(points) <= max(radius, outline.root_radius * 1.001)]
    bending = 6 * (outline.tip_radius - below_pitch.imag) / (2 * below_pitch.real) ** 2
    return float(torque / radius / width * bending.max())


def bending_by_pressure(outline: Outline, pressure: float) -> float:
    """Return the bending stress of a tooth with that much more pressure on one flank than on the
    other.

        σ = 3 Δp (h / s)²

    This is an evenly loaded cantilever. s is the tooth's thickness at its worst section, and h the
    height from there to the tip.
    """
    points = outline.tooth.points
    points = points[np.abs(points) <= (outline.tip_radius + outline.root_radius) / 2]
    return float(
        3 * pressure * np.max(((outline.tip_radius - points.imag) / (2 * points.real)) ** 2)
    )


def _hertz(rotor: ToothedPart, width: float, torque: float, material: Material) -> float:
    """Return Hertz's pressure for a line of contact at the pitch point.

    The force is T / l, for the torque T and the mean lever arm l. Both flanks have the radius √(r²
    − l²) there, as involutes on the pitch radius r would. On a closed helix, half of the width
    drives at any time.
    """
    mesh = rotor.mesh
    assert mesh
    lever = float(
        np.trapezoid(np.abs(mesh.contact.lever), mesh.contact.turn) / np.ptp(mesh.contact.turn)
    )
    driving_width = width / 2 if mesh.closed and rotor.twist else width
    reduced_radius = sqrt(mesh.pitch_radius**2 - lever**2) / 2
    return line_contact(torque / lever, driving_width, reduced_radius, material)


def strength_checks(pump: Parts, found: Stresses) -> Iterator[Check]:
    materials = pump.design.materials
    material = materials.of_rotors
    stronger = "a stronger materials.rotor, or less pressure."
    if found.shaft is not None:
        remedy = (
            "Use a larger bore_diameter, narrower rotors, a stronger materials.shaft or less "
            "pressure."
        )
        yield SHAFT_STRESS.judge_stress(
            "shaft stress", found.shaft, materials.of_shafts.bending_limit, remedy
        )
    if found.key is not None:
        yield KEY_STRESS.judge_stress(
            "key stress",
            found.key,
            face_pressure_limit(materials.of_rotors),
            f"Use a larger bore_diameter, {stronger}",
        )
    if found.root_bending is not None and found.contact is not None:
        limit = root_limit(material) if pump.rotor.involute else material.bending_limit
        yield ROOT_STRESS.judge_stress("root stress", found.root_bending, limit, f"Use {stronger}")
        yield CONTACT_STRESS.judge_stress(
            "contact stress", found.contact, material.contact_limit, f"Use {stronger}"
        )
    if found.timing_root_bending is not None and found.timing_contact is not None:
        remedy = f"Use a greater timing_gears.width, {stronger}"
        in_root = Stress(
            "timing gears' root stress", found.timing_root_bending, root_limit(material), remedy
        )
        on_flank = Stress(
            "timing gears' contact stress", found.timing_contact, material.contact_limit, remedy
        )
        yield worst_stress_check(TIMING_TEETH, [in_root, on_flank])
