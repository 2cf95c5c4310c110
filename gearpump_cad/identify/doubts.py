"""What the readings leave in doubt, and which further reading would help."""

from collections.abc import Iterator, Sequence
from math import atan, degrees, exp, tan

from gearpump_cad.identify.likelihood import most_new_backlash
from gearpump_cad.identify.matching import GearMatch, helical_match
from gearpump_cad.identify.readings import READING_ERROR, Readings
from gearpump_cad.profiles.involute_math import across_pins
from gearpump_cad.standards.catalogue import IMPERIAL
from gearpump_cad.standards.notation import Mm, is_inch

GOOD_FIT = 8
_RIVALS_SHARE = 0.03  # the chance of all other gears together, from which the first is not settled
# the chance, against the first gear's, from which a reading must suit another gear too
_LIKELY = 0.1
_PINS = (1.9, 1.75, 1.6)  # modules
_HELICAL_HANDICAP = 3  # most people would have seen a helix
_MICROMETER = 0.01  # mm that it can tell apart
_FAR_TOPPED = 0.17  # modules on the diameter
_USUAL_TIPS = (10, 250)  # mm
_USUAL_WIDTHS = (0.1, 2)  # tip diameters
_MEASURE_THE_HELIX = (
    "Roll the inked tips on paper. Measure the angle between their marks and the axis, and give "
    "it as --helix-angle."
)


def doubts(readings: Readings, teeth: int, matches: Sequence[GearMatch]) -> Iterator[str]:
    best = matches[0].gear(teeth)
    counts = {count for count, _ in readings.spans}
    # A fitted module beside the first one, at its pressure angle, is the same gear.
    others = [
        match
        for match in matches[1:]
        if match.standard or match.pressure_angle != matches[0].pressure_angle
    ]
    chances = [exp((matches[0].score - match.score) / 2) for match in others]
    likely = [
        matches[0],
        *(match for match, chance in zip(others, chances, strict=True) if chance > _LIKELY),
    ]
    handy = sorted(
        range(2, teeth),
        key=lambda count: abs(best.span_contact_radius(count) - readings.distance / 2),
    )
    unread = [
        count
        for count in handy[:3]
        if count not in counts and all(_is_on_the_flanks(match, teeth, count) for match in likely)
    ]
    pin = None if readings.pins else _pin_for(likely, teeth)
    lacking = (1 if readings.pressure_angle else 2) - len(counts) - len(readings.pins)
    if lacking > 0:
        yield _to_settle(readings, sorted(unread[:lacking]), pin if len(unread) < lacking else None)
    elif sum(chances) > _RIVALS_SHARE:
        yield _to_tell_apart(readings, teeth, matches[0], others[0], unread, pin)
    for count in sorted(counts):
        if not _is_on_the_flanks(matches[0], teeth, count):
            yield (
                f"Over {count} teeth, the jaws rest on the tips and not on the flanks. "
                "Measure over fewer teeth."
            )
    for pin, _ in readings.pins:
        if 2 * best.pin_contact_radius(pin) > matches[0].tip_diameter:
            yield f"Pins of {Mm(pin)} rest on the tips and not on the flanks. Use thinner pins."
    if (
        matches[0].misfit > GOOD_FIT
        or abs(matches[0].residuals_mm["tip_diameter"]) > _FAR_TOPPED * best.module
    ):
        name, off = max(matches[0].residuals_mm.items(), key=lambda residual: abs(residual[1]))
        if name == "backlash":
            yield (
                f"These teeth would have {Mm(matches[0].normal_backlash_mm):z.2f} of backlash, "
                "which no new gears do."
            )
        else:
            yield (
                f"Even the first misses the {name.replace('_', ' ')} by {Mm(abs(off)):.2f}. "
                "Check that reading."
            )


def _is_on_the_flanks(match: GearMatch, teeth: int, count: int) -> bool:
    return 2 * match.gear(teeth).span_contact_radius(count) <= match.tip_diameter


def _pin_for(matches: Sequence[GearMatch], teeth: int) -> float | None:
    """Return the diameter of pins that rest on the flanks of all these gears, if there is one."""
    for share in _PINS:
        pin = _stock_pin(share * matches[0].module)
        if all(
            2 * match.gear(teeth).pin_contact_radius(pin) < match.tip_diameter for match in matches
        ):
            return pin
    return None


def _stock_pin(diameter: float) -> float:
    """Return the nearest size in which pins or the shanks of drills are at hand."""
    if is_inch():
        return max(round(diameter / IMPERIAL.hole_step), 1) * IMPERIAL.hole_step
    return round(2 * diameter) / 2 or round(diameter, 1)


def _to_settle(readings: Readings, counts: Sequence[int], pin: float | None) -> str:
    """Ask only for readings that can be taken on these teeth."""
    wanted = [f"the span over {' and over '.join(map(str, counts))} teeth"] if counts else []
    if pin:
        wanted.append(
            f"the size over two {'balls' if readings.helix_angle else 'pins'} of {Mm(pin)}, as "
            "--pins"
        )
    what = "teeth's thickness" if readings.pressure_angle else "pressure angle"
    if wanted:
        remedy = f"Measure {', and '.join(wanted)}."
    else:
        remedy = "If you know the gear, choose it with --candidate."
    return f"The {what} is not settled. {remedy}"


def _to_tell_apart(
    readings: Readings,
    teeth: int,
    best: GearMatch,
    rival: GearMatch,
    unread: Sequence[int],
    pin: float | None,
) -> str:
    """Name a reading that was not given, and what it would be on each of the two."""
    first = best.gear(teeth)
    second = rival.gear(teeth)
    tests = [
        (f"the span over {count} teeth", first.span(count), second.span(count)) for count in unread
    ]
    if pin:
        ours, theirs = (
            across_pins(teeth, gear.pin_center_radius(pin), pin) for gear in (first, second)
        )
        tests.append(
            (
                f"the size over two {'balls' if best.helix_angle else 'pins'} of {Mm(pin)}",
                ours,
                theirs,
            )
        )
    words = [f"{rival.words[0].upper()}{rival.words[1:]} fits about as well."]
    name, ours, theirs = max(tests, key=lambda test: abs(test[1] - test[2]), default=("", 0, 0))
    if abs(ours - theirs) > _MICROMETER:
        words.append(
            f"With a micrometer, {name} would be {Mm(ours):.3f} for the first and "
            f"{Mm(theirs):.3f} for this one."
        )
    elif abs(first.base_radius - second.base_radius) < _MICROMETER * teeth / 2:
        words.append("The two have nearly the same flanks.")
    if not readings.root_diameter:
        words.append("Measure the root diameter too.")
    return " ".join([*words, "If you know which it is, choose it with --candidate."])


def on_a_helix(readings: Readings, teeth: int, best: GearMatch | None) -> Iterator[str]:
    """Ask about a helix, if spur teeth fit only with much backlash, or not at all."""
    if readings.helix_angle is not None:
        return
    is_loose = best is not None and best.normal_backlash_mm > most_new_backlash(best.module)
    if best and not is_loose and best.standard and best.misfit <= GOOD_FIT:
        return
    helical = helical_match(readings, teeth)
    if (
        helical
        and helical.misfit <= GOOD_FIT
        and (not best or helical.score + _HELICAL_HANDICAP < best.score)
    ):
        gear = helical.gear(teeth)
        at_tips = degrees(
            atan(tan(gear.helix_angle) * helical.tip_diameter / 2 / gear.reference_radius)
        )
        yield (
            f"Are the teeth helical? The readings suit {helical.words} on the reference circle, "
            f"which is {at_tips:.1f}° at the tips. {_MEASURE_THE_HELIX} If they are straight, "
            "give --helix-angle 0."
        )
    elif best and is_loose and best.misfit > GOOD_FIT:
        backlash = best.normal_backlash_mm
        yield (
            f"Are the teeth helical? Spur teeth would have {Mm(backlash):.2f} of backlash. "
            f"{_MEASURE_THE_HELIX}"
        )


def unusual_sizes(readings: Readings) -> Iterator[str]:
    tip = readings.tips
    width = readings.width or readings.open_depth
    if not _USUAL_TIPS[0] <= tip <= _USUAL_TIPS[1]:
        yield f"A gear of {Mm(tip)} is unusual in a pump. Check the units."
    if width and not _USUAL_WIDTHS[0] <= width / tip <= _USUAL_WIDTHS[1]:
        yield f"A width of {Mm(width)} is unusual for a gear of {Mm(tip)}. Check the units."


def on_an_odd_count(readings: Readings, best: GearMatch | None = None) -> Iterator[str]:
    if readings.odd_tip_error:
        finding = "Your reading is taken as the true diameter."
        if best and best.tip_diameter != readings.tips:
            finding = f"So the tips are taken to be {Mm(best.tip_diameter)} across."
        yield (
            "With an odd tooth count, calipers read under the tip diameter, by up to "
            f"{Mm(readings.odd_tip_error):.2f}. {finding} To be sure, measure from the shaft's "
            "hole to a tip, double that, and add the hole."
        )


def cautions(readings: Readings, best: GearMatch | None = None) -> Iterator[str]:
    if best and not best.standard:
        yield "The module is fitted, not standard, which is common in pumps."
    if (
        best
        and readings.has_tips
        and abs(off := best.residuals_mm["tip_diameter"]) > 4 * READING_ERROR
    ):
        yield f"The tip diameter is {Mm(off):+.2f} from standard: topped, worn or thinned teeth."
    if not readings.root_diameter:
        yield "Without the root diameter, the dedendum is assumed."
    yield "Wear thins teeth: measure where the flanks are unworn."
