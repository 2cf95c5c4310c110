"""Do a stack's separators seal and stay flat, and do its pins hold the slices in phase?"""

from math import degrees, pi

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.profiles.bore import pin_wall
from gearpump_cad.pump.fixings.fixing import PIN_SHEAR_LIMIT
from gearpump_cad.pump.openings import Passage
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.separators import Separator, overhang, separator_bend, separator_stress
from gearpump_cad.pump.stack import Stack
from gearpump_cad.standards.notation import Mm, Mm2, Mpa, Size

SEPARATOR_SEAL = Rule("separator_seal", "the sealing of the separators", Mend.TEETH)
SLICE_PORTS = Rule("slice_ports", "the slices' ways to the ports", Mend.TEETH | Mend.BODY)
SLICE_PINS = Rule("slice_pins", "the walls round the slices' pins", Mend.TEETH)
SLICE_PHASE = Rule("slice_phase", "the slices' errors of phase", Mend.FLANK_CLEARANCE)
SLICE_RELIEF = Rule("slice_relief", "the fluid that the slices trap", Mend.BODY)
SEPARATOR_BENDING = Rule(
    "separator_bending", "the bending of the separators", Mend.END_CLEARANCE | Mend.DUTY
)
PIN_STRESS = Rule("pin_stress", "the strength of the slices' pins", Mend.DUTY)

_LEAST_LAND = 0.04  # of the root radius
_EASY_LAND = 0.08  # of the root radius
_LEAST_PIN_WALL = 0.25  # of a pin's diameter
_EASY_PHASE = 1 / 3  # of the play on one side
_LEAST_OPENING = 0.1  # of a slice's share of the port
_EASY_OPENING = 0.4  # of a slice's share of the port


def stack_checks(pump: Parts, stack: Stack, limits: dict[str, float]) -> list[Check]:
    checks = [
        _seal(pump, stack.separator),
        _ports(pump, stack.separator),
        _pin_walls(stack),
        _phase(pump, stack, limits),
    ]
    return [*checks, _relief(pump)] if pump.rotor.has_open_mesh else checks


def loaded_stack_checks(running: Running, stack: Stack, torque: float) -> list[Check]:
    """Judge the separators and the pins under load.

    The torque comes in through one of n slices, so the pins beside it pass on the share 1 − 1 / n.

    Their mean shear is τ = T (1 − 1 / n) / (k r π d² / 4), for k pins of the diameter d at the
    radius r.
    """
    shear = torque / (len(stack.pins) * abs(stack.pins[0]) * pi * stack.pin_diameter**2 / 4)
    shear *= 1 - 1 / len(running.parts.sections)
    remedy = "Use a smaller bore_diameter, which leaves room for larger pins, or less pressure."
    return [
        _bending(running, stack.separator),
        PIN_STRESS.judge_stress("shear in the slices' pins", shear, PIN_SHEAR_LIMIT, remedy),
    ]


def _seal(pump: Parts, separator: Separator) -> Check:
    root = pump.rotor.outline.root_radius
    land = root - separator.hole_radius
    finding = (
        f"The separators clear the keys and pins, and seal on {Mm(land):.2f} of each slice under "
        "its roots."
    )
    if pump.pocket.sealing_arc(separator.window_height) <= pump.space_angle:
        return SEPARATOR_SEAL.judge(
            land,
            "mm",
            finding,
            fail=True,
            fail_advice="But a tooth space joins their two windows. Use more teeth.",
        )
    remedy = "Use a smaller bore_diameter."
    return SEPARATOR_SEAL.judge(
        land,
        "mm",
        finding,
        fail=land < _LEAST_LAND * root,
        fail_advice=f"Slice would leak to slice. {remedy}",
        warn=land < _EASY_LAND * root,
        warn_advice=f"That is narrow. {remedy}",
    )


def _ports(pump: Parts, separator: Separator) -> Check:
    """Judge the slices' ways to the ports.

    A slice is fed where the port crosses it, and through the windows of the separators beside it.
    """
    window = separator.window_height * (
        (separator.mouth.real + pump.pocket.cusp) / 2 - separator.window_x
    )

    def least_opening(passage: Passage) -> tuple[float, float]:
        """Return a slice's opening as a share of its part of the port, and in mm²."""
        direct = (
            passage.wall_area(section.bottom, section.bottom + section.height)
            for section in pump.sections
        )
        area = min(direct) + window
        return area / (pi * passage.diameter**2 / 4 / len(pump.sections)), area

    share, opening = min(map(least_opening, (pump.openings.inlet, pump.openings.outlet)))
    larger = "taller ports" if pump.is_surveyed else "a larger body.port_diameter"
    remedy = f"Use fewer slices or fewer, larger teeth, or {larger}."
    return SLICE_PORTS.judge(
        opening,
        "mm²",
        f"Each slice reaches both ports through at least {Mm2(opening):.3g}, {share:.0%} of its "
        "share of a port.",
        fail=share < _LEAST_OPENING,
        fail_advice=f"The outer slices would starve. {remedy}",
        warn=share < _EASY_OPENING,
        warn_advice=f"That throttles the outer slices. {remedy}",
    )


def _pin_walls(stack: Stack) -> Check:
    wall = min(map(pin_wall, stack.parts))
    alike = "all alike" if len(stack.parts) == 1 else "each of its own kind"
    return SLICE_PINS.judge(
        wall,
        "mm",
        f"{len(stack.pins)} pins of {Mm(stack.pin_diameter)} join the slices, {alike}, with "
        f"{Mm(wall):.2f} of wall.",
        fail=wall < _LEAST_PIN_WALL * stack.pin_diameter,
        fail_advice="Use a smaller bore_diameter.",
    )


def _phase(pump: Parts, stack: Stack, limits: dict[str, float]) -> Check:
    error = degrees(stack.phase_error(limits))
    play = degrees(pump.angular_play) / 2
    return SLICE_PHASE.judge(
        error,
        "deg",
        f"The pins hold each slice to its mate within ±{error:.3f}°, and the rotors have "
        f"±{play:.3f}° of play.",
        fail=error >= play > 0,
        fail_advice="The slices can jam each other. Use more flank_clearance.",
        warn=error > _EASY_PHASE * play,
        warn_advice="It should be under a third of that: use more flank_clearance.",
    )


def _relief(pump: Parts) -> Check:
    if pump.pocket.relief_grooves:
        return SLICE_RELIEF.judge(
            None, "", "The separators' windows are relief grooves for the slices on both sides."
        )
    finding = "Each slice traps fluid between its teeth, and nothing lets it out."
    return SLICE_RELIEF.judge(
        None, "", finding, warn=True, warn_advice="Set housing.relief_grooves = true."
    )


def _bending(running: Running, separator: Separator) -> Check:
    pump = running.parts
    material = pump.design.materials.of_separators
    reach = overhang(pump.rotor.outline)
    bend = separator_bend(running.pressure, reach, separator.thickness, material)
    stress = separator_stress(running.pressure, reach, separator.thickness)
    return SEPARATOR_BENDING.judge(
        bend,
        "mm",
        f"A separator bends by up to {Mm(bend):.4f} in a gap of {Size(pump.face_gap):.4f}, with "
        f"{Mpa(stress):.0f} against a limit of {Mpa(material.bending_limit).bare}.",
        fail=(bend > pump.face_gap or stress > material.bending_limit),
        fail_advice="Use a thicker rotor.separator or leave it out, or use more end clearance or "
        "less pressure.",
    )
