"""Telling the user where the new rotors differ from the readings, and what was assumed for them."""

from collections.abc import Iterator

from gearpump_cad.design.model import Design
from gearpump_cad.identify.matching import GearMatch
from gearpump_cad.identify.readings import MEASURING_ERROR, Readings
from gearpump_cad.profiles.rotor import RotorGeometry, rotor_geometry
from gearpump_cad.pump.fixings import fixing_of
from gearpump_cad.pump.fixings.parallel_key import ParallelKey
from gearpump_cad.standards.catalogue import IMPERIAL, METRIC
from gearpump_cad.standards.clearances import LOOSE, usual_tip_clearance
from gearpump_cad.standards.keys import SMALLEST_KEYED_SHAFT
from gearpump_cad.standards.notation import Mm, Nominal, is_inch

RESIZED = "To suit the pocket, the new rotors are"
_NARROWEST_KEY = 0.2  # of the shaft; DIN's keys are all wider
_SIZED_BY_US = {
    "round-key": "The round key's size was chosen to suit the shaft, and an old key may differ.",
    "flat-key": "The key's size was chosen to suit the shaft, and an old key may differ.",
    "flat": "One flat of a usual depth is assumed. If yours differs, give rotor.flats and "
    "rotor.flat_depth.",
    "cross-pin": "A pin of a usual size is assumed. If yours differs, give rotor.pin_diameter.",
    "press": "A usual interference is assumed. If you want another, give rotor.interference.",
}


def on_the_design(readings: Readings, best: GearMatch, design: Design) -> Iterator[str]:
    geometry = rotor_geometry(design)
    yield from _on_the_size(readings, geometry)
    yield from _on_the_teeth(readings, best, geometry)
    yield from _on_the_key(geometry)
    if readings.fixing in _SIZED_BY_US:
        yield (
            f"{_SIZED_BY_US[readings.fixing]} Compare the rotor's drawing with your shaft before "
            "you cut."
        )
    if design.idler:
        yield (
            "The driven gear gets its own bore, with running play on the axle. "
            "Replace the axle if it is worn."
        )
    if best.helix_angle:
        hand = "right" if best.helix_angle > 0 else "left"
        yield (
            f"The driver is taken to be {hand}-handed. If it is not, change the sign of "
            "--helix-angle."
        )


def lacking_sizes(readings: Readings) -> Iterator[str]:
    wanted = {
        "the pocket's bore diameter": readings.bore_diameter,
        "the pocket's depth": readings.depth,
        "the shaft's diameter": readings.shaft_diameter,
    }
    if missing := [name for name, size in wanted.items() if not size]:
        yield f"For a complete retrofit, give these too: {', '.join(missing)}."


def _on_the_size(readings: Readings, geometry: RotorGeometry) -> Iterator[str]:
    tip = geometry.spec.tip_diameter or 0
    width = geometry.width
    if (readings.bore_diameter and tip != readings.tip_diameter) or (
        readings.depth and width != readings.width
    ):
        yield f"{RESIZED} {Mm(tip)} across and {Mm(width)} wide."
    if (bore := readings.unworn_bore) and (gap := (bore - tip) / 2) > LOOSE * usual_tip_clearance(
        bore
    ):
        yield (
            "Teeth long enough for this bore cannot be cut, so the tips stay as measured. "
            f"They clear the bore by {Mm(gap):.2f}, and will leak."
        )
    if not (readings.width or readings.depth):
        yield (
            f"The width was not measured, so the design has the default of {Mm(width)}. "
            "Give --width."
        )
    elif not readings.width:
        yield (
            "The width was not measured, so it comes from the pocket's depth. "
            "Give --width to confirm it."
            + ("" if readings.spacers else " Give any bearing blocks or wear plates as --spacers.")
        )
    elif width > readings.width + MEASURING_ERROR:
        yield (
            f"The old gears are {Mm(width - readings.width):.2f} narrower, which is taken as "
            "wear. If a shim or a wear plate takes up that room, add it to --spacers."
        )


def _on_the_teeth(readings: Readings, best: GearMatch, geometry: RotorGeometry) -> Iterator[str]:
    backlash = best.normal_backlash_mm
    root = 2 * geometry.outline.root_radius
    if geometry.spec.profile_shift > best.profile_shift:
        yield f"The old teeth leave {Mm(backlash):.2f} of backlash, so the new ones are thicker."
    elif (readings.spans or readings.pins) and geometry.spec.profile_shift < best.profile_shift:
        yield (
            f"The old teeth leave only {Mm(backlash):z.2f} of backlash as measured, so the new "
            "ones are thinner."
        )
    if readings.root_diameter and abs(root - readings.root_diameter) > MEASURING_ERROR:
        if root < readings.root_diameter:
            reason = "to clear the other gear's tips"
        else:
            reason = "as a rack cuts no deeper"
        yield (
            f"The new roots are {Mm(root):.2f} across, not {Mm(readings.root_diameter):.2f}, "
            f"{reason}."
        )
    if geometry.undercut:
        yield (
            "A rack would undercut these teeth. If their flanks run straight to the roots, give "
            "the root as radial."
        )


def _on_the_key(geometry: RotorGeometry) -> Iterator[str]:
    shop = IMPERIAL if is_inch() else METRIC
    if not (
        geometry.spec.fixing_name == "key"
        and isinstance(fixing := fixing_of(geometry.spec, shop), ParallelKey)
    ):
        return
    key = fixing.key
    shaft = fixing.diameter
    if geometry.spec.key_width:
        if key.width < _NARROWEST_KEY * shaft:
            yield (
                f"A key of {Mm(key.width)} is narrow for a shaft of {Mm(shaft)}. "
                "A quarter of the shaft is usual."
            )
        return
    yield (
        f"The keyway is {key.standard.split()[0]}'s, {Nominal(key.width).named} wide. "
        "If your key differs, give its width."
    )
    # A worn hole reads a little large, and the usual shafts are the last size of their row in the
    # table.
    smaller = shop.for_shaft(shaft).key_for(max(shaft - MEASURING_ERROR, SMALLEST_KEYED_SHAFT))
    if smaller.width != key.width:
        yield (
            f"If the shaft is really {Mm(smaller.largest_shaft)}, give that: its key is "
            f"{Mm(smaller.width)} wide."
        )
