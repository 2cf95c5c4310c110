"""From readings to a ranking, and to what is still in doubt."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from math import inf
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from gearpump_cad.design.choices import ModelUnits, Root
from gearpump_cad.design.decisions import BaseSource, decisions_in, units_of
from gearpump_cad.design.files import Source
from gearpump_cad.design.model import Design, Rotor
from gearpump_cad.design.table import Count, Table
from gearpump_cad.errors import DesignError
from gearpump_cad.identify.changes import lacking_sizes, on_the_design
from gearpump_cad.identify.doubts import (
    cautions,
    doubts,
    on_a_helix,
    on_an_odd_count,
    unusual_sizes,
)
from gearpump_cad.identify.keeping import with_decisions
from gearpump_cad.identify.matching import GearMatch, ranked_matches
from gearpump_cad.identify.plausibility import (
    plausible_bores,
    refuse_thin_hub,
    unexplained_backlash,
)
from gearpump_cad.identify.readings import Readings, displacement_range, mm_per_unit
from gearpump_cad.identify.result import Identification, failed_checks
from gearpump_cad.identify.retrofit import retrofit
from gearpump_cad.identify.wear import BoreGuess, on_the_bore
from gearpump_cad.pump.fixings import fixing_of
from gearpump_cad.standards.notation import Mm, Units, written_in
from gearpump_cad.standards.units import INCH

_NO_FIT = 25
_LISTED = 6


class _Choice(Table):
    candidate: Annotated[Count, Field(ge=1)] = 1


def identify(
    teeth: int | None = None,
    tip_diameter: float | None = None,
    center_distance: float | None = None,
    *,
    root_diameter: float | None = None,
    spans: Mapping[int, float] | Iterable[tuple[int, float]] = (),
    width: float | None = None,
    pocket_length: float | None = None,
    bore_diameter: float | None = None,
    depth: float | None = None,
    spacers: float | None = None,
    shaft_diameter: float | None = None,
    keyway: bool = False,
    key_width: float | None = None,
    fixing: str | None = None,
    axle_diameter: float | None = None,
    root: Root = "generated",
    units: ModelUnits = "mm",
    pins: Mapping[float, float] | Iterable[tuple[float, float]] | tuple[float, float] = (),
    helix_angle: float | None = None,
    pressure_angle: float | None = None,
    candidate: int | None = None,
    model: Source | None = None,
    section: int | None = None,
    base: BaseSource | None = None,
) -> Identification:
    """Rank the gears that fit some readings of an old pump, or read its CAD model, and make a
    design for new rotors.

    Readings that contradict each other by more than wear and measuring error explain raise
    `DesignError`.

    :param teeth: The number of teeth. Without it, only the displacement is found.
    :param tip_diameter: The diameter across the tips. Without it, they are taken to suit
        `bore_diameter`.
    :param center_distance: The distance between the axes.
    :param root_diameter: The diameter across the roots.
    :param spans: Each span under its count of teeth, as in `{2: 14.71}`.
    :param width: The gear's width.
    :param pocket_length: The length over both bores, in place of `center_distance`. Given together,
        those two show the bores without their wear, and only then may the new tips be larger than
        the old ones.
    :param bore_diameter: The pocket's width, which wear may have enlarged. With `depth` too, the
        design is a complete retrofit.
    :param depth: The depth of the whole pocket, with any gasket.
    :param spacers: The total thickness of any bearing blocks or wear plates in the pocket.
    :param shaft_diameter: The gear's bore.
    :param keyway: Whether the gears are keyed.
    :param key_width: The width of a square key that is not DIN's.
    :param fixing: What holds the gears if it is no parallel key, as a name of `rotor.fixing`.
    :param axle_diameter: The diameter of the fixed axle, if the driven gear turns on one.
    :param root: "generated", or "radial" for form-cut teeth.
    :param units: The units of the readings, "mm" or "inch". The results' figures are in mm. With
        "inch", the design is for an inch shop.
    :param pins: The size over two pins under their diameter, as in `{5: 39.82}`. On helical teeth,
        use balls.
    :param helix_angle: The angle between the tips and the axis, in degrees. It is negative for a
        left-handed driver.
    :param pressure_angle: The normal pressure angle in degrees, if it is known.
    :param candidate: The candidate to make the design from, counted from 1. By default it is the
        first.
    :param model: A STEP or STL file of a pump, a housing or a gear, in place of readings. `teeth`,
        `center_distance` and the shaft's sizes may add what it lacks. So may `width` or `spacers`,
        for a housing without gears. `units` are an STL's, and may also be "cm" or "m".
    :param section: The number of the pocket to read, if the model has several. The largest is 1.
    :param base: A design, or the path of a design file, whole or in part. What it states is kept,
        such as the shop, the materials, the duty or the rotation. What was measured comes before
        it, and the advice lists what could not be kept.
    :return: The ranked `candidates`, at most three pieces of `advice`, further `notes`, and a
        `design`.

    >>> low, high = identify(tip_diameter=38.94, center_distance=32.59, width=16).displacement_cc
    >>> low < 10.76 < high
    True
    """
    scale = mm_per_unit(units, of_a_model=model is not None)
    decided = decisions_in(base)
    chosen = _Choice(candidate=candidate).candidate
    given: dict[str, Any] = {
        "teeth": teeth,
        "tip_diameter": tip_diameter,
        "center_distance": center_distance,
        "root_diameter": root_diameter,
        "spans": _pairs(spans),
        "pins": _pairs(pins),
        "helix_angle": helix_angle,
        "pressure_angle": pressure_angle,
        "width": width,
        "pocket_length": pocket_length,
        "bore_diameter": bore_diameter,
        "depth": depth,
        "spacers": spacers or None,
        "shaft_diameter": shaft_diameter,
        "keyway": keyway or (key_width is not None and not fixing) or None,
        "key_width": key_width,
        "fixing": fixing,
        "axle_diameter": axle_diameter,
        "root": None if root == "generated" else root,
    }
    shop = shop_units(units, base)
    if shop == "inch":
        decided = decided.with_default("machining", "units", shop)
    with written_in(shop):
        if model is not None:
            from gearpump_cad.identify.model.design import from_model

            choices = {"candidate": candidate, "section": section}
            found = from_model(Path(model), scale, given | choices)
            found = replace(found, ok=found.design is not None or not teeth)
            return with_decisions(found, decided, may_resize=False)
        if section is not None:
            raise DesignError("section: only a model has sections. Give --model, or leave it out.")
        return with_decisions(
            _from_sizes(Readings(**given), scale, chosen), decided, may_resize=True
        )


def shop_units(units: str, base: BaseSource | None) -> Units:
    """Return the units of the paper: those that the base states, or else those of the readings."""
    return units_of(base, "inch" if mm_per_unit(units, of_a_model=True) == INCH else "mm")


def _from_sizes(given: Readings, scale: float, chosen: int) -> Identification:
    bores = plausible_bores(given.in_mm(scale), scale)
    readings = bores[0].readings
    # The same fault would otherwise pass for a gear that cannot be cut.
    fixing_of(Rotor(profile="involute", **readings.hub))
    if readings.teeth:
        found = _from_readings(bores, readings.teeth, chosen)
        return replace(found, ok=found.design is not None)
    remarks = [
        "Count the teeth to narrow that, and to identify the gear.",
        *unusual_sizes(readings),
    ]
    if not readings.has_tips:
        remarks.append(
            f"The tips were not measured, so they are taken to be {Mm(readings.tips)} across."
        )
    return Identification((), False, (), None, displacement_range(readings)).advising(remarks)


def _pairs(given: Any) -> tuple[Any, ...] | None:
    """Return the given pairs as a tuple. One pair may be given by itself."""
    pairs = tuple(given.items() if isinstance(given, Mapping) else given or ())
    return (pairs,) if pairs and isinstance(pairs[0], int | float) else pairs or None


def _gears_in(readings: Readings, teeth: int) -> list[tuple[GearMatch, Design]]:
    designs = (retrofit(readings, teeth, match) for match in ranked_matches(readings, teeth))
    return sorted(islice(filter(None, designs), 2 * _LISTED), key=lambda found: found[0].score)[
        :_LISTED
    ]


def _from_readings(bores: list[BoreGuess], teeth: int, chosen: int) -> Identification:
    gears = [_gears_in(bore.readings, teeth) for bore in bores]
    scores = [
        found[0][0].score + bore.handicap if found else inf
        for bore, found in zip(bores, gears, strict=True)
    ]
    likeliest = scores.index(min(scores))
    readings = bores[likeliest].readings
    possible = gears[likeliest]
    matches = tuple(match for match, _ in possible)
    if chosen > max(len(matches), 1):
        raise DesignError(
            f"candidate: there are only {len(matches)}. Give a number from the list, or leave it "
            "out."
        )
    match, design = possible[chosen - 1] if possible else (None, None)
    questions = list(on_a_helix(readings, teeth, match))
    if not (match and design) or match.misfit > _NO_FIT:
        reason: str | None = (
            "No standard gear fits these readings, nor one of any other module. "
            "Count the teeth and check the "
            "readings, and their units. If they are right, trace the outline and use profile = "
            '"imported".'
            if chosen == 1
            else f"Candidate {chosen} does not fit these readings, so no design is given. "
            "Choose another."
        )
    else:
        # A worse fit is not taken in its place: that would hide the wrong reading behind a wrong
        # gear.
        reason = unexplained_backlash(match)
    if reason or not (match and design):
        remarks = [
            reason or "",
            *questions,
            *unusual_sizes(readings),
            *on_an_odd_count(readings),
            *cautions(readings),
        ]
        return Identification(matches, False, (), None, displacement_range(readings)).advising(
            remarks
        )
    refuse_thin_hub(design)
    failures = list(failed_checks(design))
    on_the_rank = [f"You chose candidate {chosen}, {match.words}."]
    if chosen == 1:
        on_the_rank = list(doubts(readings, teeth, matches))
    # What can scrap a part comes first, and then what would settle the gear.
    remarks = [
        *failures,
        *on_the_bore(readings, design.rotor.tip_diameter or 0),
        *questions,
        *on_the_rank,
        *unusual_sizes(readings),
        *on_an_odd_count(readings, match),
        *on_the_design(readings, match, design),
        *cautions(readings, match),
        *lacking_sizes(readings),
    ]
    is_settled = not (failures or questions or on_the_rank)
    displacement = displacement_range(readings, match.tip_diameter)
    return Identification(matches, is_settled, (), design, displacement).advising(remarks)
