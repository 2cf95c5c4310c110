"""How likely the readings are, if they come from one gear that was made in a usual way and has then
worn.

Two profile shifts are unknown. The one by thickness sets the spans, the size over pins and the
backlash. The one by height sets the tips and the roots. It is the larger, by as much as the teeth
were thinned or have worn. Arrays run over the first along their rows, and over the second along
their columns. Densities are for each mm.

The shares and ranges of usual practice are this package's own guesses.
"""

from dataclasses import replace
from math import acos, cos, pi, sqrt
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from gearpump_cad.geometry.curve import Array
from gearpump_cad.identify.readings import READING_ERROR, Readings
from gearpump_cad.profiles.involute_math import InvoluteGear, across_pins, inv

# modules of backlash: a tenth of a tooth, about the depth of a hardened case
MOST_FLANK_WEAR = 0.1 * pi / 2
_MOST_BACKLASH = 0.12  # modules, besides 0.1 mm
_THINNEST_TIP = 0.03  # modules
_TIP_WEAR = 0.06  # mm on the diameter
# the share of the backlash that comes from thinning, and not from wider centres
_THINNED = np.linspace(0, 1, 13)
# Many makers keep the centres of a tight mesh, and take all of the backlash off the teeth.
_THINNED_CHANCES = 0.65 / len(_THINNED) + 0.35 * (_THINNED == 1)
# The dedenda of the usual racks in modules, with their chances: the old full-depth system, AGMA's
# fine pitches, ISO 53's profiles A to C, teeth for shaving, and ISO 53's profile D.
_DEDENDA = {1.157: 0.12, 1.2: 0.1, 1.25: 0.42, 1.35: 0.08, 1.4: 0.03}
_WAYS = (0.3, 0.35, 0.35)  # of reading the tips of an odd count, as `_possible_tips` lists them
_STEPS = 81
_SLIP = 0.002  # the chance that a reading has nothing to do with the rest


class GearFit(NamedTuple):
    shift: float  # by thickness
    tip_diameter: float  # as it is, where calipers have read it short
    misfit: float  # about the sum of the squared errors, in reading errors
    evidence: float  # the density of the readings, over all shifts


def most_new_backlash(module: float) -> float:
    """Return the most that a pump's gears are made with, in mm."""
    return 0.1 + _MOST_BACKLASH * module


def thickness_readings(readings: Readings, gear: InvoluteGear) -> dict[str, tuple[float, float]]:
    """Return for each span and size over pins the shift that explains it, and its growth for each
    unit of shift.
    """
    thicker = replace(gear, shift=gear.shift + 1)
    found = {}
    for count, span in readings.spans:
        slope = thicker.span(count) - gear.span(count)
        found[f"span_{count}"] = gear.shift + (span - gear.span(count)) / slope, slope
    for pin, size in readings.pins:
        near, far = (_shift_over_pins(gear, pin, size + step) for step in (0, READING_ERROR))
        found[f"pins_{pin:g}"] = near, READING_ERROR / max(far - near, 1e-4 / gear.module)
    return found


def _shift_over_pins(gear: InvoluteGear, pin: float, size: float) -> float:
    """Solve `pin_center_radius` for the shift."""
    radius = (size - pin) / across_pins(gear.teeth, 1, 0)
    half_angle = inv(acos(min(gear.base_radius / radius, 1))) + pi / gear.teeth
    half_angle -= pin / (2 * gear.base_radius * gear.base_helix_cosine)
    per_shift = replace(gear, shift=gear.shift + 1).base_half_angle - gear.base_half_angle
    return gear.shift + (half_angle - gear.base_half_angle) / per_shift


def fit_of(readings: Readings, gear: InvoluteGear) -> GearFit | None:
    """Fit a gear that has no shift yet to the readings.

    Return None if it cannot have these tips at this centre distance.
    """
    distance = readings.distance
    module = gear.module
    if 2 * gear.base_radius >= distance:
        return None
    tight = gear.shift_for(distance, 0)
    per_shift = gear.backlash(distance) - replace(gear, shift=1).backlash(distance)
    measured = np.array(list(thickness_readings(readings, gear).values())).reshape(-1, 2)
    shifts = _shifts_to_try(measured, tight, per_shift, module)
    squares = (((shifts[:, None] - measured[:, 0]) * measured[:, 1] / READING_ERROR) ** 2).sum(
        axis=1
    )
    backlash = _backlash((tight - shifts) * per_shift, module)
    by_height = shifts[:, None] + _THINNED * (tight - shifts[:, None]).clip(0)
    middle = 2 * (gear.reference_radius + module * by_height)

    tips = _possible_tips(readings, gear, shifts)
    shortening = max(2 * (2 * gear.reference_radius + 2 * tight * module - distance), 0)
    on_tips = [
        share * _tips(tip[:, None] - middle - 2 * module, module, shortening) for share, tip in tips
    ]
    on_tips = [
        found * _is_blunt(gear, shifts, tip)[:, None]
        for found, (_, tip) in zip(on_tips, tips, strict=True)
    ]
    if readings.has_tips:
        heights = np.sum(on_tips, axis=0)
    else:
        heights = _is_blunt(gear, shifts, tips[0][1])[:, None] + 0 * middle
    on_size = float(_tips(np.array(-_TIP_WEAR / 2), module, shortening))
    peak = on_size * max(share for share, _ in tips) if readings.has_tips else 1.0
    if readings.root_diameter:
        heights = heights * _roots((middle - readings.root_diameter) / 2, module)
        peak *= float(_roots(np.array(1.25 * module), module))
    if not heights.any():
        return None
    least = squares.min()
    density = (np.exp((least - squares) / 2) * backlash)[:, None] * heights
    if not density.any():
        return None
    row, column = np.unravel_index(density.argmax(), density.shape)
    tip = tips[int(np.argmax([found[row, column] for found in on_tips]))][1][row]
    at_best = min(float(backlash[row]) * most_new_backlash(module), 1) * min(
        3 * float(heights[row, column]) / peak, 1
    )
    # Usual practice is a guess, so a departure from it counts for less than an error of
    # measurement.
    misfit = squares[row] - np.log(at_best)
    mean = (density * _shift(by_height, module)) @ _THINNED_CHANCES
    evidence = np.exp(-least / 2) * mean.sum() * (shifts[1] - shifts[0]) * per_shift
    return GearFit(
        float(shifts[squares.argmin() if len(measured) else row]),
        float(tip),
        float(misfit),
        float(evidence),
    )


def _shifts_to_try(measured: Array, tight: float, per_shift: float, module: float) -> Array:
    if not len(measured):
        widest = most_new_backlash(module) + 2 * MOST_FLANK_WEAR * module
        return tight - np.linspace(widest, -3 * READING_ERROR, _STEPS) / per_shift
    weights = measured[:, 1] ** 2
    return weights @ measured[:, 0] / weights.sum() + READING_ERROR / sqrt(
        weights.sum()
    ) * np.linspace(-3.5, 3.5, 21)


def _between(value: Any, low: float, high: float, blur: float = READING_ERROR) -> Array:
    """Return the density of a size that is anywhere in a range, and is then read with an error."""
    nearer = np.minimum(value - low, high - value)
    return (ndtr(nearer / blur) - ndtr((nearer - (high - low)) / blur)) / (high - low)


def _anywhere(value: Any, scale: float) -> Array:
    """Return Cauchy's density, whose tails keep one odd reading from ruling a gear out."""
    return 1 / (pi * scale * (1 + (value / scale) ** 2))


def _backlash(backlash: Array, module: float) -> Array:
    new = most_new_backlash(module)
    blur = 2 * READING_ERROR
    worn = new + MOST_FLANK_WEAR * module
    usual = 0.75 * _between(backlash, 0.02, new, blur) + 0.25 * _between(backlash, 0.02, worn, blur)
    return usual + _SLIP * _anywhere(backlash - new / 2, new)


def _tips(excess: Array, module: float, shortening: float) -> Array:
    """Return how likely each tip diameter is.

    `excess` is over the standard diameter. Shifted teeth are often shortened, and any may be turned
    down.
    """
    standard = 0.55 * _between(excess, -_TIP_WEAR, 0) + 0.15 * _between(
        excess, -_TIP_WEAR - shortening, 0
    )
    turned = 0.17 * _between(excess, -0.35 * module - _TIP_WEAR, 0)
    special = 0.12 * _between(excess, -0.5 * module, 0.3 * module, 0.1 * module)
    return standard + turned + special + 0.01 * _anywhere(excess, 0.5 * module)


def _roots(dedendum: Array, module: float) -> Array:
    error = READING_ERROR / 2 + 0.005 * module
    standard = sum(
        chance * _between(dedendum - usual * module, -0.005 * module, 0.005 * module, error)
        for usual, chance in _DEDENDA.items()
    )
    other = 0.22 * _between(dedendum, 1.1 * module, 1.45 * module, 0.03 * module)
    return standard + other + 0.03 * _anywhere(dedendum - 1.25 * module, 0.3 * module)


def _shift(by_height: Array, module: float) -> Array:
    """Return how likely each shift is, for each mm on the diameter.

    Many gears have none, and the rest are shifted outwards.
    """
    excess = 2 * module * by_height
    none = 0.3 * _between(excess, -0.005, 0.005, READING_ERROR + 0.01 * module)
    shifted = 0.68 * _between(excess, 0, 1.15 * module, 0.08 * module)
    return none + shifted + 0.02 * _anywhere(excess, module)


def _half_angles(gear: InvoluteGear, shifts: Array, tip: Array) -> Array:
    roll = np.sqrt(np.maximum((tip / 2 / gear.base_radius) ** 2 - 1, 0))
    per_shift = replace(gear, shift=1).base_half_angle - gear.base_half_angle
    return gear.base_half_angle + per_shift * shifts - roll + np.arctan(roll)


def _is_blunt(gear: InvoluteGear, shifts: Array, tip: Array) -> Array:
    return tip * _half_angles(gear, shifts, tip) > _THINNEST_TIP * gear.module


def _possible_tips(
    readings: Readings, gear: InvoluteGear, shifts: Array
) -> list[tuple[float, Array]]:
    """Return each tip diameter d_a that the reading may stand for, with its chance.

    With an odd count z, a space lies opposite each tooth. Calipers then read d_a cos(90° / z) from
    tip to tip. If one jaw rests on the corners of two tips of the half angle ψ, they read d_a (1 +
    cos(180° / z − ψ)) / 2. The user may also have corrected for that. If no other reading can tell
    which, the reading is taken as it is.
    """
    read = np.full(len(shifts), readings.tips)
    can_tell = readings.spans or readings.pins or readings.bore_diameter
    if not (readings.odd_tip_error and can_tell):
        return [(1.0, read)]
    on_corners = read
    for _ in range(2):
        on_corners = (
            2
            * read
            / (1 + np.cos(pi / gear.teeth - _half_angles(gear, shifts, on_corners).clip(0)))
        )
    ways = [read, read / cos(pi / (2 * gear.teeth)), on_corners]
    found = [
        (share * _in_the_bore(readings, float(tip.mean())), tip)
        for share, tip in zip(_WAYS, ways, strict=True)
    ]
    if not (bore := readings.bore_diameter):
        return found
    corrected = [
        (share, tip.clip(max=bore))
        for share, tip in found[1:]
        if tip.mean() < bore + 2 * READING_ERROR
    ]
    return [found[0], *corrected]


def _in_the_bore(readings: Readings, tip: float) -> float:
    """Return how likely these tips are in the measured bore.

    Tips are seldom much smaller than their bore.
    """
    if not readings.bore_diameter:
        return 1.0
    usual = 0.1 + 0.003 * tip
    return (
        float(usual * _between(np.array(readings.bore_diameter - tip), 0, usual, 2 * READING_ERROR))
        + 0.01
    )
