"""Putting what a CAD model holds together into a design, and saying what it lacks."""

from collections.abc import Iterator, Sequence
from math import degrees, inf, log
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import shapely
from pydantic import Field

from gearpump_cad.design.model import Design, Housing, Rotor
from gearpump_cad.design.table import MAX_TEETH, Count, Length, Table, Word
from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.files.models import read_model
from gearpump_cad.geometry.curve import xy
from gearpump_cad.identify.likelihood import most_new_backlash
from gearpump_cad.identify.matching import GearMatch
from gearpump_cad.identify.model.hub import hub_of
from gearpump_cad.identify.model.involute import Recognised, recognise
from gearpump_cad.identify.model.pocket import ModelPocket, pocket_in
from gearpump_cad.identify.readings import MODEL_UNITS
from gearpump_cad.identify.result import Identification, failed_checks
from gearpump_cad.identify.usual_gears import sizes_between
from gearpump_cad.profiles.imported.chains import flattened
from gearpump_cad.profiles.imported.model import sizes_of
from gearpump_cad.profiles.imported.model_gears import ModelGear, gears_in
from gearpump_cad.pump.parts import Parts
from gearpump_cad.search.optimize import optimize, with_blank_rotors
from gearpump_cad.standards.clearances import usual_end_clearance, usual_flank_clearance
from gearpump_cad.standards.notation import Mm
from gearpump_cad.survey.left_out import refuse_internal_pump

_SMALLEST = 5  # mm across a gear or a bore, under which an STL is probably not in mm
_USUAL_BORE = 35  # mm
_UNIT_NAMES = {"inch": "inches", "cm": "centimetres", "m": "metres"}
# What is tried in an empty pocket, in turn. Deep teeth must be few, or closed.
_NEW_ROTORS = (
    ("involute", range(9, 15)),
    ("involute", range(5, 9)),
    ("sine", range(3, 9)),
    ("arc", range(3, 7)),
)
_THINNEST_SPACERS = 0.5  # mm
_WORTH_A_WORD = 0.005  # mm


class _Additions(Table):
    """What a user may add to a model."""

    teeth: Annotated[Count, Field(ge=4, le=MAX_TEETH)] | None = None
    center_distance: Length | None = None
    shaft_diameter: Length | None = None
    keyway: bool | None = None
    key_width: Length | None = None
    fixing: Word | None = None
    axle_diameter: Length | None = None
    width: Length | None = None  # these two only to a housing without gears
    spacers: Length | None = None
    section: Annotated[Count, Field(ge=1)] | None = None


def from_model(path: Path, scale: float, given: dict[str, Any]) -> Identification:
    """Make a design from a CAD model.

    The design has the model's sizes as they are. Nothing is taken for wear.
    """
    for name in (
        name
        for name, value in given.items()
        if value is not None and name not in _Additions.model_fields
    ):
        raise _measured(name)
    added = _Additions(**{name: given[name] for name in _Additions.model_fields})._scaled(scale)
    bodies = read_model(path, scale)
    gears = gears_in(bodies)
    refuse_internal_pump("model", bodies, gears)
    if (pocket := pocket_in(bodies, gears, added.section)) and any(map(pocket.bores.holds, gears)):
        gears = [gear for gear in gears if pocket.bores.holds(gear)]
    elif pocket and gears:
        # A splined shaft or a timing gear is no rotor, but a rotor may be drawn beside its housing.
        gears = [
            gear for gear in gears if abs(gear.teeth.tip_radius / pocket.bores.radius - 1) < 0.05
        ]
    if not (gears or pocket):
        raise DesignError(
            f"model: {path.name} holds neither a gear nor two bores that cut into each other. "
            "Export the gears and the housing as separate solids, or measure the pump and give "
            "the readings."
        )
    if gears and (added.width or added.spacers):
        raise _measured("width" if added.width else "spacers")
    size = 2 * (pocket.bores.radius if pocket else gears[0].teeth.tip_radius)
    if size < _SMALLEST and not bodies[0].is_exact:
        units = _likely_units(size / scale, gears)
        raise DesignError(
            f"units: the gears of {path.name} would be {Mm(size):.3g} across. "
            f"It seems to be in {_UNIT_NAMES[units]}. Export it in mm, or add --units {units}."
        )
    try:
        return _ModelReader(path, _rotors_among(gears), pocket, added).identification()
    except ProfileError as error:
        raise ProfileError(f"model: in {path.name}, {error}") from None


def _likely_units(size: float, gears: Sequence[ModelGear]) -> str:
    """Return the unit in which a gear of that diameter has the most usual teeth."""
    if size * MODEL_UNITS["inch"] < _SMALLEST:
        return "m"
    if not gears:
        return min(
            ("inch", "cm"), key=lambda units: abs(log(size * MODEL_UNITS[units] / _USUAL_BORE))
        )

    def miss(units: str) -> float:
        module = size * MODEL_UNITS[units] / (gears[0].teeth.number + 2)
        near = sizes_between(module / 1.5, module * 1.5)
        own = [usual for usual in near if bool(usual.diametral_pitch) == (units == "inch")]
        return min((abs(log(usual.module / module)) for usual in own), default=inf)

    return min(("cm", "inch"), key=miss)


def _measured(name: str) -> DesignError:
    return DesignError(
        f"{name}: a model is measured for that. Leave it out, and edit the design file if need be."
    )


def _rotors_among(gears: Sequence[ModelGear]) -> list[ModelGear]:
    """Return the largest gear and any mate, with the driver first."""
    for other in gears[1:]:
        tip = gears[0].teeth.tip_radius
        apart = abs(other.teeth.center - gears[0].teeth.center)
        is_level = (
            other.slices[0].low < gears[0].slices[-1].high
            and gears[0].slices[0].low < other.slices[-1].high
        )
        if other.axes is gears[0].axes and is_level and tip < apart < tip + other.teeth.tip_radius:
            if other.teeth.number != gears[0].teeth.number:
                raise DesignError(
                    f"model: its gears have {gears[0].teeth.number} and {other.teeth.number} "
                    "teeth, but both rotors must have the same number. "
                    "Export the housing alone, for new rotors."
                )
            # The one with a round hole cannot be the driver.
            return sorted(
                [gears[0], other], key=lambda gear: bool((hub := hub_of(gear)) and hub.is_round)
            )
    return list(gears[:1])


class _ModelReader:
    """Collects its remarks as it goes."""

    def __init__(
        self, path: Path, rotors: list[ModelGear], pocket: ModelPocket | None, added: _Additions
    ) -> None:
        self._path = path
        self._rotors = rotors
        self._pocket = pocket
        self._added = added
        self._remarks = list(pocket.remarks if pocket else ())
        self._not_found = dict[str, str]()

    def identification(self) -> Identification:
        (hub, idler) = self._hubs()
        housing = self._housing()
        tables = {
            "name": self._path.stem,
            "idler": idler,
            "housing": housing,
            "body": {"existing": True} if housing else None,
        }
        involute = recognise(self._rotors[0]) if self._rotors else None
        if not self._rotors:
            design = self._with_new_rotors(tables, hub)
        else:
            rotor = self._teeth(involute).replace(**hub)
            design = Design(
                rotor=rotor if housing else rotor.replace(center_distance=self._distance(involute)),
                **tables,
            )
        pump = Parts(design)
        failures = list(failed_checks(design))
        flow = pump.flow.figures.displacement_cc if pump.flow else None
        return Identification(
            candidates=(_as_match(involute, pump.pocket.center_distance),) if involute else (),
            settled=not (failures or self._not_found),
            advice=(),
            design=design,
            displacement_cc=(flow, flow) if flow else None,
            not_found=tuple(self._not_found),
        ).advising([*failures, *self._not_found.values(), *self._remarks, *_on_the_outline(pump)])

    def _housing(self) -> Housing | None:
        if not (pocket := self._pocket):
            self._not_found["pocket"] = (
                "No pocket was found, so the design gets a housing of its own."
            )
            return None
        if self._added.center_distance:
            raise DesignError("center_distance: the model's pocket gives that. Leave it out.")
        if pocket.is_open:
            self._remarks.append(
                "The pocket is open, so its cover is taken to be flush. "
                "Add any gasket to [housing]."
            )
        return Housing(
            center_distance=round(pocket.bores.center_distance, 3),
            bore_diameter=round(2 * pocket.bores.radius, 3),
            depth=round(pocket.depth, 3),
            spacers=round(pocket.spacers if self._rotors else self._spacers_in_bare(pocket), 3)
            or None,
        )

    def _spacers_in_bare(self, pocket: ModelPocket) -> float:
        """Return the thickness of the spacers in an empty pocket.

        A housing without gears does not show how much of its depth they take.
        """
        width = self._added.width
        spacers = self._added.spacers or pocket.spacers
        bore = 2 * pocket.bores.radius
        if width and self._added.spacers:
            raise DesignError(
                "spacers: they follow from the pocket's depth and the width. "
                "Give only one of the two."
            )
        if max(width or 0, spacers) >= pocket.depth:
            field = "width" if width else "spacers"
            raise DesignError(
                f"{field}: the model's pocket is only {Mm(pocket.depth):.4g} deep. Measure again."
            )
        if width:
            spare = pocket.depth - width - usual_end_clearance(width)
            return spare if spare >= _THINNEST_SPACERS else 0.0
        if not spacers and pocket.depth > bore:
            raise DesignError(
                f"width: missing, and a pocket {Mm(pocket.depth):.4g} deep is unusual for bores "
                f"of {Mm(bore):.4g}. Give the gears' --width. Or, if it holds bearing blocks or "
                "wear plates, give their total as --spacers."
            )
        return spacers

    def _hubs(self) -> tuple[dict[str, Any], dict[str, float] | None]:
        """Return the driver's keys, and any `[idler]`."""
        added = self._added
        hubs = list(filter(None, map(hub_of, self._rotors)))
        keys = dict(hubs[0].keys) if hubs else {}
        axle = added.axle_diameter
        if added.fixing or added.keyway:
            keys = {
                "bore_diameter": keys.get("bore_diameter"),
                **added.model_dump(include={"fixing", "keyway", "key_width"}),
            }
        elif hubs and (hubs[0].is_round or not hubs[0].is_known):
            if hubs[0].is_round:
                hole = "is round"
            else:
                hole = "has a shape that is not known here, and the design's is round"
            self._not_found["fixing"] = (
                f"Nothing was found that fixes the driver to its shaft: its hole {hole}. "
                "Give --fixing or --keyway."
            )
        if added.shaft_diameter:
            keys["bore_diameter"] = added.shaft_diameter
        if not keys.get("bore_diameter"):
            if any(keys.values()) or axle:
                raise DesignError("shaft_diameter: missing, and the model has no shaft. Give it.")
            self._not_found["shaft"] = (
                "No shaft was found, so the rotors have no bore. Give --shaft-diameter."
            )
        if len(hubs) == 2 and hubs[1].is_round and not hubs[1].is_like(hubs[0]) and not axle:
            axle = hubs[1].keys["bore_diameter"]
            self._remarks.append(
                "The driven gear has a round hole, so it is taken to turn on a fixed axle of "
                f"{Mm(axle)}. It gets running play on that."
            )
        return keys, {"axle_diameter": axle} if axle else None

    def _teeth(self, involute: Recognised | None) -> Rotor:
        gear = self._rotors[0]
        if self._added.teeth not in (None, gear.teeth.number):
            raise DesignError(
                f"teeth: the model's gear has {gear.teeth.number}. Leave the option out."
            )
        sizes = sizes_of(gear)
        if gear.twist and len(self._rotors) == 2:
            self._remarks.append(
                "The gears have opposite hands. If the other one drives, change the sign of the "
                "twist."
            )
        if not involute:
            self._remarks.append(
                "The teeth are no standard involute, so the design reads them from "
                f"{self._path.name}. Keep that file."
            )
            return Rotor(
                profile="imported", file=self._path.absolute(), teeth=gear.teeth.number, **sizes
            )
        if max(involute.flank_error, involute.root_error) > _WORTH_A_WORD:
            self._remarks.append(
                f"The design's flanks lie within {Mm(involute.flank_error):.3f} of the model's, "
                f"and its roots within {Mm(involute.root_error):.3f}. "
                'For the very outline of the model, use profile = "imported".'
            )
        return involute.rotor.replace(slices=sizes.get("slices"), separator=sizes.get("separator"))

    def _distance(self, involute: Recognised | None) -> float | None:
        """Return the centre distance of a model that has no pocket, or None to leave it to the
        usual backlash.
        """
        if self._added.center_distance:
            return self._added.center_distance
        if len(self._rotors) == 2:
            return round(abs(self._rotors[1].center - self._rotors[0].center), 3)
        self._remarks.append(
            "One gear does not show its centre distance, so that is assumed. "
            "Give --center-distance."
        )
        teeth = self._rotors[0].teeth
        least = teeth.tip_radius + teeth.root_radius
        if not involute:
            return round(
                max(2 * _half_filled(self._rotors[0]), least) + usual_flank_clearance(least), 2
            )
        gear = involute.gear
        standard = round(2 * involute.gear.reference_radius, 3)
        if standard > least and 0.01 < gear.backlash(standard) < most_new_backlash(gear.module):
            return standard
        return None

    def _with_new_rotors(self, tables: dict[str, Any], hub: dict[str, Any]) -> Design:
        blank = with_blank_rotors(Design(rotor=Rotor(profile="sine", **hub), **tables))
        reasons = []
        for profile, usual_teeth in _NEW_ROTORS:
            found = optimize(blank, profile, self._added.teeth or usual_teeth)
            if found.best and found.best.design:
                break
            reasons.append(found.candidates[0].reason)
        else:
            assert self._pocket
            raise DesignError(
                f"model: no rotors suit its pocket, which has {self._pocket.bores.words}: "
                f"{reasons[0]}. Check that this is the housing and not its cover."
            )
        self._not_found["gear"] = (
            f"No gear was found, so the design has new {profile} rotors of {found.best.teeth} "
            "teeth that suit the pocket. They will not mesh with an old gear. "
            "For other rotors, run gearpump optimize on the design."
        )
        return found.best.design


def _half_filled(gear: ModelGear) -> float:
    """Return the radius at which the teeth are as thick as their spaces.

    Two such gears mesh there without play.
    """
    solid = shapely.Polygon(xy(flattened(gear.outline.welded) - gear.center))
    radii = np.linspace(gear.teeth.root_radius, gear.teeth.tip_radius, 201)[1:-1]
    circles = shapely.boundary(shapely.buffer(shapely.Point(0, 0), radii, quad_segs=180))
    filled = shapely.length(shapely.intersection(circles, solid)) / shapely.length(circles)
    return float(radii[np.flatnonzero(filled >= 0.5).max(initial=0)])


def _as_match(involute: Recognised, distance: float) -> GearMatch:
    gear = involute.gear
    rotor = involute.rotor
    return GearMatch(
        module=gear.module,
        diametral_pitch=rotor.diametral_pitch,
        pressure_angle=rotor.pressure_angle,
        profile_shift=gear.shift,
        normal_backlash_mm=gear.backlash(distance) * gear.base_helix_cosine,
        residuals_mm={"flanks": involute.flank_error, "roots": involute.root_error},
        misfit=0.0,
        helix_angle=round(degrees(gear.helix_angle), 2),
        tip_diameter=rotor.tip_diameter or 0,
    )


def _on_the_outline(pump: Parts) -> Iterator[str]:
    if (imported := pump.rotor.imported) and imported.deviation_mm > _WORTH_A_WORD:
        yield f"Its smoothed outline lies within {Mm(imported.deviation_mm):.3f} of the model's."
    if not pump.flow:
        yield (
            "These teeth are not conjugate to each other at centres of "
            f"{Mm(pump.pocket.center_distance)}, so there is no figure for the displacement."
        )
