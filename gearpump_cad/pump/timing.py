"""Timing gears: an involute pair at the rotors' centre distance, in phase with them."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import acos, ceil, cos, degrees, floor, pi, radians, sin

from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.profiles.toothed import ToothedPart, spur_gear
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.fixings.parallel_key import ParallelKey
from gearpump_cad.pump.hardware import shaft_seal
from gearpump_cad.pump.pair import Pair
from gearpump_cad.standards.fits import grade, matched_fit
from gearpump_cad.standards.gears import MODULES
from gearpump_cad.standards.keys import SMALLEST_KEYED_SHAFT
from gearpump_cad.standards.motors import FACES
from gearpump_cad.standards.notation import Size, pitch_words

_USUAL_TEETH = 30
_WIDTH = 0.375  # of the centre distance
_LEAST_BACKLASH = 0.005
_PRESSURE_ANGLE = radians(20)
TIMED_HUBS = 4  # two rotors and two gears
GEAR_FIT = matched_fit(0.004)
SETTING_ERROR = 0.005  # mm at the gears' base circle, of a phase set with a dial indicator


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
    adjustable: bool  # the hubs are bonded, and the phase is set at assembly
    # of all four keys in their keyways, which counts unless the hubs are bonded
    key_play_angle: float


@dataclass(frozen=True, eq=False)
class Timing:
    gear: ToothedPart
    fixing: Fixing
    # anticlockwise from the tooth on +Y; the driver's keyway is under that tooth
    driven_keyway_angle: float
    figures: TimingFigures

    @cached_property
    def driven_gear(self) -> ToothedPart:
        return self.fixing.cut_into(self.gear, (self.driven_keyway_angle,))

    @property
    def is_keyed(self) -> bool:
        return isinstance(self.fixing, ParallelKey)

    @property
    def base_radius(self) -> float:
        return self.figures.teeth * self.figures.module / 2 * cos(_PRESSURE_ANGLE)


def solve_timing(pair: Pair) -> Timing | None:
    wanted = pair.design.timing_gears
    spec = pair.rotor.spec
    distance = pair.pocket.center_distance
    if wanted is None:
        return None
    seal = shaft_seal(pair)
    if pair.design.hardware and pair.design.hardware.mount in FACES:
        raise DesignError(
            'hardware.mount: timing gears lie where a motor\'s face would. Use "holes".'
        )
    if seal and seal.outside > distance - 1:
        raise DesignError(
            "hardware: the two shafts' seals would meet. "
            "Use a smaller bore_diameter, or no timing gears."
        )
    on_rotor = pair.fixings["driver"]
    if seal:
        bore = seal.shaft
    elif on_rotor:
        bore = on_rotor.journal_diameter
    else:
        bore = None
    is_keyed = spec.fixing_name == "key" and (bore or 0) >= SMALLEST_KEYED_SHAFT
    if not (bore and (is_keyed or wanted.adjustable)):
        raise DesignError(
            "timing_gears: keys hold them in phase. Give the rotor bore_diameter and keyway = true."
        )
    keyed = ParallelKey.on(bore, pair.shop) if is_keyed else None
    fixing = keyed or Fixing(bore)
    ideal = distance / (wanted.teeth or _USUAL_TEETH)
    module = wanted.module or min(
        MODULES, key=lambda module: abs(module - ideal) * (3 if module > ideal else 1)
    )
    teeth = wanted.teeth or floor(distance / module + 0.25)
    if not (teeth >= 12 and -1 < distance / module - teeth < 2):
        raise ProfileError(
            f"timing_gears: {teeth} teeth of {pitch_words(module)} do not suit a centre distance "
            f"of {Size(distance)}. Use 12 teeth or more with teeth × module close to it, or leave "
            "both out."
        )
    plain = InvoluteGear(teeth, module, _PRESSURE_ANGLE)
    backlash = wanted.backlash
    if backlash is None:
        backlash = max(round(pair.angular_play * plain.base_radius / 2, 3), _LEAST_BACKLASH)
    shift = plain.shift_for(distance, backlash)
    tip = round(
        2
        * (
            distance
            - plain.reference_radius
            + (1 - max(shift, distance / module - teeth - shift)) * module
        ),
        3,
    )
    width = wanted.width or max(
        round(_WIDTH * distance), 4, ceil(keyed.key.narrowest_hub) if keyed else 0
    )
    try:
        gear = fixing.cut_into(
            spur_gear(replace(plain, shift=shift), tip / 2, width, center_distance=distance)
        )
    except DesignError:
        raise ProfileError(
            f"timing_gears: {teeth} teeth of {pitch_words(module)} with a backlash of "
            f"{Size(backlash)} make no valid gear. Use less backlash, or leave teeth and module "
            "out."
        ) from None
    # The driven shaft is half a rotor pitch on from facing the driver, and its gear half a gear
    # pitch.
    keyway_angle = (pi / pair.rotor.outline.teeth) % (2 * pi / teeth) - pi / teeth
    # A full-size key in a JS9 keyway has half the zone for its play.
    key_play = TIMED_HUBS * grade(9, keyed.key.width) / 2 / (bore / 2) if keyed else 0.0
    figures = TimingFigures(
        teeth=teeth,
        module=module,
        profile_shift=shift,
        tip_diameter=tip,
        backlash_mm=backlash,
        backlash_angle=degrees(backlash / plain.base_radius),
        rotor_play_angle=degrees(pair.angular_play),
        driven_keyway_angle=degrees(keyway_angle),
        adjustable=wanted.adjustable,
        key_play_angle=degrees(key_play),
    )
    return Timing(gear, fixing, keyway_angle, figures)


def phase_error(timing: Timing, limits: dict[str, float], thermal_shift: float) -> float:
    """Return how far the driven rotor can run from the middle of its play, in radians.

    The errors add up along the gears' line of action, and are divided by the base radius.

    Setting the phase with the gears' driving flanks in contact cancels backlash and every constant
    error.
    """
    figures = timing.figures
    base_radius = timing.base_radius
    wandering = _tooth_error(limits) + (
        limits["bearing_play"] + abs(thermal_shift)
    ) * _per_center_distance(timing)
    if figures.adjustable:
        return (wandering + SETTING_ERROR) / base_radius
    constant = figures.backlash_mm / 2 + limits["center_distance"] * _per_center_distance(timing)
    keyway_places = TIMED_HUBS * limits["profile"] / (timing.fixing.diameter / 2)
    return (
        (wandering + constant) / base_radius + radians(figures.key_play_angle) / 2 + keyway_places
    )


def least_backlash(timing: Timing, limits: dict[str, float]) -> float:
    """Return the backlash, in mm, with which gears that are within their tolerances always
    clear.
    """
    closer = limits["center_distance"] + limits["bearing_play"] + limits["runout"] + GEAR_FIT.play
    return 4 * limits["profile"] + 2 * closer * _per_center_distance(timing)


def _tooth_error(limits: dict[str, float]) -> float:
    """Return the error of both gears together, along the line of action."""
    return 2 * limits["profile"] + limits["runout"] + GEAR_FIT.play


def _per_center_distance(timing: Timing) -> float:
    """Return how far the flanks part for each mm that the axes do: the sine of the working pressure
    angle.
    """
    return sin(acos(2 * timing.base_radius / timing.gear.center_distance))
