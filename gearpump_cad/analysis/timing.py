"""Timing gears: an involute pair at the rotors' centre distance, keyed in phase with them."""

from dataclasses import dataclass
from math import degrees, floor, pi, radians

from gearpump_cad.analysis.checks import Check, judge
from gearpump_cad.analysis.drive import SAFE_CONTACT_RATIO
from gearpump_cad.analysis.pump import Pump
from gearpump_cad.design.model import Design, Rotor
from gearpump_cad.design.standards import MODULES
from gearpump_cad.errors import DesignError
from gearpump_cad.profiles.bore import bore_wall
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.profiles.rotor import RotorGeometry, rotor_geometry

_USUAL_TEETH = 30
_LEAST_BACKLASH = 0.005


@dataclass(frozen=True)
class TimingFigures:
    """Backlash is along the line of action. Angles are in degrees."""

    teeth: int
    module: float
    profile_shift: float
    tip_diameter: float
    backlash_mm: float
    backlash_angle: float
    rotor_play_angle: float
    driven_keyway_angle: float


@dataclass(frozen=True, eq=False)
class Timing:
    gear: RotorGeometry
    driven_keyway_angle: float  # anticlockwise from the tooth on +Y; the driver's keyway is under that tooth
    figures: TimingFigures


def solve_timing(pump: Pump) -> Timing | None:
    wanted, spec, distance = pump.design.timing_gears, pump.rotor.spec, pump.pocket.center_distance
    if wanted is None:
        return None
    if not spec.keyway:
        raise DesignError("timing_gears: keys hold them in phase. Give the rotor bore_diameter and keyway = true.")
    ideal = distance / (wanted.teeth or _USUAL_TEETH)
    module = wanted.module or min(MODULES, key=lambda module: abs(module - ideal) * (3 if module > ideal else 1))
    teeth = wanted.teeth or floor(distance / module + 0.25)
    if not (teeth >= 12 and -1 < distance / module - teeth < 2):
        raise DesignError(
            f"timing_gears: {teeth} teeth of module {module:g} do not suit a centre distance of {distance:g}. "
            "Use 12 teeth or more with teeth × module close to it, or leave both out."
        )
    plain = InvoluteGear(teeth, module, radians(20))
    backlash = wanted.backlash
    if backlash is None:
        backlash = max(round(pump.angular_play * plain.base_radius / 2, 3), _LEAST_BACKLASH)
    shift = plain.shift_for(distance, backlash)
    tip = round(
        2 * (distance - plain.reference_radius + (1 - max(shift, distance / module - teeth - shift)) * module),
        3,
    )
    try:
        rotor = Rotor(
            profile="involute",
            teeth=teeth,
            module=module,
            profile_shift=shift,
            tip_diameter=tip,
            center_distance=distance,
            width=wanted.width or max(round(0.25 * distance), 4),
            bore_diameter=spec.bore_diameter,
            keyway=True,
        )
        gear = rotor_geometry(Design(rotor=rotor))
    except DesignError:
        raise DesignError(
            f"timing_gears: {teeth} teeth of module {module:g} with a backlash of {backlash:g} make no valid "
            "gear. Use less backlash, or leave teeth and module out."
        ) from None
    # The driven shaft is half a rotor pitch on from facing the driver, and its gear half a gear pitch.
    keyway_angle = (pi / pump.rotor.outline.teeth) % (2 * pi / teeth) - pi / teeth
    angles = degrees(backlash / plain.base_radius), degrees(pump.angular_play), degrees(keyway_angle)
    return Timing(gear, keyway_angle, TimingFigures(teeth, module, shift, tip, backlash, *angles))


def timing_instruction(pump: Pump) -> str:
    return (
        "To time the rotors, seen from the cover: point the driver's keyway at the driven shaft. "
        f"The driven keyway must then point {180 / pump.rotor.outline.teeth:.4g}° anticlockwise of the driver's shaft. "
        "Mark both gears there."
    )


def timing_checks(timing: Timing) -> list[Check]:
    figures, gear = timing.figures, timing.gear
    ratio = gear.mesh.contact_ratio if gear.mesh else 0
    wall = min(bore_wall(gear), bore_wall(gear, timing.driven_keyway_angle))
    return [
        judge(
            "timing_backlash",
            figures.backlash_angle,
            "deg",
            f"The timing gears have {figures.backlash_angle:.3f}° of backlash, and the rotors "
            f"{figures.rotor_play_angle:.3f}° of play.",
            fail=figures.backlash_angle >= figures.rotor_play_angle
            and "The rotors would touch first. Reduce timing_gears.backlash, or raise rotor.flank_clearance.",
        ),
        judge(
            "timing_gears",
            ratio,
            "",
            f"The timing gears have a contact ratio of {ratio:.2f} and {wall:.2f} mm of wall at the keyway.",
            fail=(ratio < SAFE_CONTACT_RATIO or wall < figures.module)
            and "Use more teeth of a smaller module, or a smaller bore.",
        ),
    ]
