"""Trial pumps for a duty: their proportions, and the width that makes up for leakage."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import ceil, pi, radians
from typing import Any, NamedTuple

from gearpump_cad.analysis.checks import Check, Mend
from gearpump_cad.analysis.hydraulics.operation import Hydraulics, hydraulics
from gearpump_cad.design.materials import Materials
from gearpump_cad.design.model import Design, Housing, Rotor
from gearpump_cad.design.operation import Operation
from gearpump_cad.design.temperature import highest_pressure
from gearpump_cad.profiles.involute import shift_without_undercut
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.profiles.rotor import RotorGeometry, rotor_geometry
from gearpump_cad.pump.fit_choice import sliding_fits
from gearpump_cad.pump.hardware import SMALLEST_SHAFT
from gearpump_cad.pump.pair import RELIEF_MARGIN
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.separators import thickness_for
from gearpump_cad.pump.worst_case import end_range, needed_gaps
from gearpump_cad.search.clearances import TIMING_TEETH
from gearpump_cad.search.fixings import fixing_keys
from gearpump_cad.search.involute import largest_root_fillet
from gearpump_cad.search.request import LEAST_EFFICIENCY, SizeRequest
from gearpump_cad.standards.clearances import (
    usual_end_clearance,
    usual_flank_clearance,
    usual_tip_clearance,
)
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.gears import MODULES
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.notation import Bar, Lpm, Mm
from gearpump_cad.standards.series import at_least, at_most
from gearpump_cad.standards.units import LITRE

CENTER_DISTANCES = (12, 400)
_THICK_FLUID = 300  # cSt, from which the gaps are opened to lessen friction
_MOST_OPENING = 3
_LIKELY_EFFICIENCY = 0.85
_SHAFT_PER_ROOT = 0.68  # of the diameters
_STACK_SHAFT_PER_ROOT = 0.58  # of the diameters; a stack needs room for its pins
_STOUT_SHAFT_PER_ROOT = 0.8
_ROD_PER_ROOT = 0.43  # since all of a flat key stands above the rod
_WIDER_FLANK_GAP = 1.4  # for a helix, whose true gap is smaller, and for a stack's errors of phase
_RESERVE = 1.003  # of the wanted flow, for the little by which a simulation may find less
_SURPLUS = 1.03  # of the wanted flow, above which rotors are narrowed again
_LITTLE_LEAKS = 0.6  # the efficiency from which the delivery is about in proportion to the width
_MOST_GUESS = 1.2  # times the largest displacement that could be efficient enough
_ASPECTS = (0.8, 0.6, 0.45, 0.33, 0.22, 0.15)  # width over tip diameter
_STUBBY_ASPECTS = (1.0, 1.3)  # for when those are too large
_SLICED_ASPECTS = (
    0.36,
    0.26,
    0.19,
    0.14,
)  # for involute slices, which leak less if they are narrow
_LEAST_ASPECT = 0.12
_THINNEST = 3  # mm
_DEDENDUM = 1.2  # modules; a shallow root has room for a large fillet
_ROOT_CLEARANCE = 0.1  # modules
_PRINTED_ADDENDUM = 0.85  # modules
_PRINTED_FLANK_GAP = 0.25  # mm, to start from
_PRINTED_ROOT_CLEARANCE = 0.6  # mm, which is more than a printer's tolerances take
_CUTTER_PER_MODULE = 1.04  # that finishes such a root
_DISTANCE_PER_MODULE = 0.6  # more than the number of teeth, for their shift
_GROWTH = 1.1  # of the module, from one trial to the next
_MOST_GROWTH = 1.6  # of the module, from the first trial to the last


class Kind(NamedTuple):
    profile: str
    teeth: int
    wrap: float | None = None
    slices: int | None = None
    pressure_angle: float | None = None  # in degrees, if it is not the usual one
    fixing: str = "round-key"
    is_stout: bool = False  # with a shaft that leaves only a thin wall under the roots

    @property
    def is_involute_stack(self) -> bool:
        return self.profile == "involute" and bool(self.slices)

    @property
    def addendum(self) -> float:
        """As a share of the pitch radius."""
        return {"involute": 1.85, "arc": 1.3, "triplex": 0.97}[self.profile] / self.teeth

    @property
    def shaft_per_root(self) -> float:
        """The shaft's diameter, as a share of the roots'."""
        if self.fixing == "flat-key":
            return _ROD_PER_ROOT
        if self.is_stout:
            return _STOUT_SHAFT_PER_ROOT
        return _STACK_SHAFT_PER_ROOT if self.slices else _SHAFT_PER_ROOT


KINDS = (
    Kind("involute", 12),
    Kind("involute", 14),
    Kind("involute", 10),
    Kind("triplex", 5, slices=3),
    Kind("arc", 7),
    Kind("arc", 7, 1),
)
# More teeth have flatter flanks, which press less hard on soft plastic.
PRINTED_KINDS = (Kind("involute", 14), Kind("involute", 18), Kind("involute", 12))
# These are tried too when the ripple is limited. An arc's own ripple cancels some of that from a
# stack's leak. One slice of a stack carries the whole drive, so involute slices have many teeth and
# a high pressure angle. Both make their flanks flatter.
QUIET_KINDS = (
    Kind("involute", 20),
    Kind("arc", 5, slices=3),
    Kind("arc", 7, slices=3),
    Kind("involute", 22, slices=2, pressure_angle=20),
    Kind("involute", 22, slices=3, pressure_angle=22.5),
    Kind("involute", 28, slices=3, pressure_angle=22.5),
)
_OF_A_KIND = ("profile", "teeth", "wrap", "slices")


def kinds_for(request: SizeRequest) -> tuple[Kind, ...]:
    kinds: tuple[Kind, ...] = PRINTED_KINDS if request.is_printed else KINDS
    if request.max_ripple:
        kinds += QUIET_KINDS
    stated = {key: value for key, value in request.base.of("rotor").items() if key in _OF_A_KIND}
    if profile := stated.get("profile"):
        kinds = tuple(kind for kind in (*kinds, *KINDS) if kind.profile == profile)
    if stated.get("slices") == 1:
        stated["slices"] = None
    return tuple(dict.fromkeys(kind._replace(**stated) for kind in kinds))


class Unsuitable(Exception):
    """One trial pump does not meet the duty."""

    def __reduce__(self) -> tuple[Any, ...]:
        # The kinds of this error take other arguments than the message that they keep.
        return Exception.__new__, (type(self), *self.args), vars(self)


class Leaks(Unsuitable):
    """Too much of its flow leaks back."""


class Trial(NamedTuple):
    kind: Kind
    distance: float
    bearings: str | None  # with None, the pump chooses


class TooLong(Unsuitable):
    trial: Trial

    def __init__(self, length: float) -> None:
        super().__init__(f"It is {Mm(length):.0f} long.")
        self.length = length


class TooThin(Unsuitable):
    def __init__(self, width: float, least: float) -> None:
        super().__init__(
            f"Its rotors would be only {Mm(width)} wide, which is too thin to hold and to keep "
            "flat."
        )
        self.share = width / least


class FailsCheck(Unsuitable):
    def __init__(self, check: Check) -> None:
        super().__init__(f"It is limited by {check.rule.words} ({check.name}). {check.message}")
        self.check = check


def refuse_failed(checks: Iterable[Check]) -> None:
    """Raise `FailsCheck`, if possible for a failure that no other shaft, fixing, bearing or
    clearance can mend.
    """
    later_trials = Mend.FIXING | Mend.BEARINGS | Mend.SHAFT_SIZE | Mend.TIP_CLEARANCE
    if failures := [check for check in checks if check.status == "fail"]:
        raise FailsCheck(min(failures, key=lambda check: bool(check.rule.mended_by & later_trials)))


def refuse_thin(pump: Parts) -> None:
    least = max(_THINNEST, _LEAST_ASPECT * 2 * pump.rotor.outline.tip_radius)
    if pump.rotor.width < least:
        raise TooThin(pump.rotor.width, least)


def center_distances(kind: Kind, request: SizeRequest) -> Iterator[float]:
    """Yield centre distances from a compact, wide rotor to a large, narrow one, and then wider ones
    if room is short.

    A turn displaces about V = 2 π b (Rₖ² − R₀²), for the width b, tip radius Rₖ and pitch radius
    R₀.
    """
    tip = 1 + kind.addendum
    volume = _volume(request) / _LIKELY_EFFICIENCY
    aspects: Sequence[float] = _SLICED_ASPECTS if kind.is_involute_stack else _ASPECTS
    if request.max_size:
        aspects = (*_ASPECTS, *_STUBBY_ASPECTS)
    distances = (
        2 * (volume / (4 * pi * aspect * tip * (tip**2 - 1))) ** (1 / 3) for aspect in aspects
    )
    yield from dict.fromkeys(max(distance, CENTER_DISTANCES[0]) for distance in distances)


def millable_distances(kind: Kind, request: SizeRequest) -> Iterator[float]:
    """Yield ever larger centre distances of involute rotors whose cutter is stiff enough, if little
    leaks.
    """
    volume = _volume(request)
    machining = request.machining
    tried = list[float]()
    for module in MODULES:
        distance = module * (kind.teeth + _DISTANCE_PER_MODULE)
        cutter = _CUTTER_PER_MODULE * module
        width = volume / (pi / 2 * distance**2 * ((1 + kind.addendum) ** 2 - 1))
        fits = machining.end_mills[0] <= cutter and width <= CUTTER_REACH * at_most(
            machining.end_mills, cutter
        )
        is_next = not tried or _GROWTH * tried[-1] <= module <= _MOST_GROWTH * tried[0]
        if fits and is_next and distance >= CENTER_DISTANCES[0]:
            tried.append(module)
            yield distance


def _volume(request: SizeRequest) -> float:
    """Return the displacement to start from, in mm³. Whoever accepts much leakage needs a larger
    pump.
    """
    duty = request.duty
    others = ((other.flow_lpm or 0, other.speed_rpm or duty.speed_rpm) for other in duty.other)
    flows = [(request.flow_lpm, duty.speed_rpm), *others]
    return max(flow * LITRE / speed for flow, speed in flows) * max(
        LEAST_EFFICIENCY / request.min_efficiency, 1
    )


def _involute_teeth(
    kind: Kind, distance: float, gap: float, is_printed: bool
) -> tuple[float, float, dict[str, float]]:
    """Return the true centre distance, the tip diameter, and the rotor's other keys.

    A printer needs wide gaps. So its teeth are short, which leaves a land on their tips and room
    over their roots.
    """
    module = min(
        MODULES, key=lambda module: abs(module - distance / (kind.teeth + _DISTANCE_PER_MODULE))
    )
    gear = InvoluteGear(kind.teeth, module, radians(kind.pressure_angle or 20))
    shift = ceil(100 * shift_without_undercut(gear, 1.25)) / 100
    gear = replace(gear, shift=max(shift, 0) if kind.pressure_angle else shift)
    distance = ceil(100 * gear.center_distance(0)) / 100
    keys = {"module": module, "profile_shift": gear.shift}
    if kind.pressure_angle:
        keys["pressure_angle"] = kind.pressure_angle
    if is_printed:
        tip = 2 * gear.radius_at_height(_PRINTED_ADDENDUM)
        root = distance - tip / 2 - _PRINTED_ROOT_CLEARANCE
        return (
            distance,
            tip,
            keys | {"dedendum": round((gear.radius_at_height(0) - root) / module, 2)},
        )
    tip = 2 * min(
        gear.radius_at_height(1),
        distance - gear.radius_at_height(_ROOT_CLEARANCE - _DEDENDUM),
        gear.pointed_radius - gap - 0.1 * module,
    )
    lowest_roll = (2 * gear.roll(distance / 2) - gear.roll(tip / 2)) / module
    fillet = largest_root_fillet(
        kind.teeth, gear.pressure_angle, gear.shift, _DEDENDUM, lowest_roll, gap / module
    )
    return distance, tip, keys | {"dedendum": _DEDENDUM, "root_fillet": float(fillet)}


def first_draft(kind: Kind, distance: float, request: SizeRequest) -> Design:
    flow_lpm = request.flow_lpm
    duty = request.duty
    gap = _PRINTED_FLANK_GAP if request.is_printed else usual_flank_clearance(distance)
    keys: dict[str, float] = {}
    if kind.profile == "involute":
        distance, tip, keys = _involute_teeth(kind, distance, gap, request.is_printed)
    else:
        distance = round(distance * 2) / 2
        tip = distance * (1 + kind.addendum) - gap
    tip = round(tip, 2)
    root_diameter = 2 * distance - tip - 0.05 * distance
    shop = request.machining.shop
    shafts = shop.sintered_bores if request.is_printed else shop.shafts
    shaft = max(
        at_most(shafts, kind.shaft_per_root * root_diameter), at_least(shafts, SMALLEST_SHAFT)
    )
    base = request.base
    shaft = base.of("rotor").get("bore_diameter", shaft)
    rotor = Rotor(
        profile=kind.profile,
        teeth=kind.teeth,
        tip_diameter=tip,
        width=max(round(_volume(request) / (pi / 2 * (tip**2 - distance**2)), 1), 1),
        flank_clearance=round(gap * (_WIDER_FLANK_GAP if kind.wrap or kind.slices else 1), 3),
        bore_diameter=shaft,
        wrap=kind.wrap,
        slices=kind.slices,
        **keys,
        **{} if request.fixing else fixing_keys(kind.fixing, shaft),
    )
    design = Design(
        name=f"{Lpm(flow_lpm)} at {Bar(duty.pressure_bar)} and {duty.speed_rpm:g} rpm",
        machining=request.machining if request.machining.model_fields_set else None,
        tolerances=request.tolerances,
        rotor=rotor,
        operation=duty,
        hardware={"ports": "barb", "bearings": "sintered"}
        if request.is_printed
        else {"ports": shop.port_thread},
        materials=_first_materials(kind, request),
        timing_gears=None
        if kind.profile == "involute" or kind.wrap or kind.slices
        else {"teeth": TIMING_TEETH},
    )
    design = base.keeping(_is_not_in_the_request).over(design)
    if _is_close(request):
        gap = needed_gaps(design, tip, rotor.width)[0]
    else:
        gap = _opening(duty) * usual_tip_clearance(tip)
    bore = round(tip + 2 * gap, 3)
    return design.replace(
        housing=Housing(center_distance=distance, bore_diameter=bore, **base.of("housing"))
    )


def _is_not_in_the_request(table: str, key: str) -> bool:
    """Return whether a key of the base goes into a draft as it is."""
    is_merged = table in ("operation", "machining", "tolerances") or key == "temperature_c"
    return not is_merged and table != "housing"


def _first_materials(kind: Kind, request: SizeRequest) -> Materials:
    """Return the materials to start from.

    A printed pump is of PLA, unless it gets too warm. A milled one starts in steel, which makes the
    smallest.
    """
    duty = request.duty
    if request.is_printed:
        assert duty.temperature_range_c
        hottest = max(duty.temperature_range_c[1], *(at.temperature_c or 0 for at in duty.other), 0)
        plastic = "pla" if hottest <= MATERIALS["pla"].hottest_c else "nylon"
        return Materials(
            rotor=plastic,
            housing=plastic,
            shaft="stainless-steel",
            temperature_c=request.temperature_c,
        )
    separator = "stainless-steel" if kind.slices and duty.kind == "water" else None
    return Materials(housing="steel", temperature_c=request.temperature_c, separator=separator)


def _is_close(request: SizeRequest) -> bool:
    """Return whether the gaps are to be as small as the tolerances allow, and not the usual
    ones.
    """
    return request.tolerances.preset == "fine" and _opening(request.duty) == 1


def _opening(duty: Operation) -> float:
    """Return the factor on the usual clearances.

    A thick fluid leaks no more through those than a thin one through the usual.
    """
    return min(max((duty.viscosity_cst / _THICK_FLUID) ** (1 / 3), 1), _MOST_OPENING)


def widened(design: Design, request: SizeRequest, known: Parts | None = None) -> Parts:
    """Return the pump with rotors just wide enough to make up for the leakage.

    `known` is the design's pump, if there is one yet.
    """
    width = design.rotor.width
    enough = None
    for _ in range(12):
        pump = _deep_enough(
            known or _at_width(design, width, usual_end_clearance(width, design.rotor.slices)),
            request,
        )
        known = None
        running = Running.of(pump, request.duty)
        point, _ = hydraulics(running)
        flow_lpm = _RESERVE * _flow_for_all(running, point, request)
        width = ceil(10 * width * _widening(point, flow_lpm)) / 10
        if (
            width * point.theoretical_lpm / pump.rotor.width
            > _MOST_GUESS * flow_lpm / request.min_efficiency
        ):
            break
        if point.delivered_lpm >= flow_lpm:
            enough = pump if point.volumetric_efficiency >= request.min_efficiency else enough
            if point.delivered_lpm < _SURPLUS * flow_lpm or width >= pump.rotor.width:
                break
    if enough:
        return enough
    share = f"{1 - request.min_efficiency:.0%}"
    raise Leaks(
        f"Over {share} of the flow would leak back. Use more speed, less pressure or a thicker "
        "fluid."
    )


def _flow_for_all(running: Running, point: Hydraulics, request: SizeRequest) -> float:
    """Return what the pump must deliver at its main duty, to deliver enough at every other one."""
    flows = [request.flow_lpm]
    for at in running.others:
        if at.other and at.other.flow_lpm:
            flows.append(point.delivered_lpm * _widening(hydraulics(at)[0], at.other.flow_lpm))
    return max(flows)


def _widening(point: Hydraulics, flow_lpm: float) -> float:
    """Return the factor on the width that gives the flow.

    The leaks over the faces do not grow with the width.
    """
    if point.volumetric_efficiency >= _LITTLE_LEAKS:
        return flow_lpm / point.delivered_lpm
    fixed = sum(point.leakage_lpm.get(name, 0) for name in ("faces", "drains", "separators"))
    growing = point.theoretical_lpm - sum(point.leakage_lpm.values()) + fixed
    return (flow_lpm + fixed) / max(growing, 1e-3 * point.theoretical_lpm)


def _deep_enough(pump: Parts, request: SizeRequest) -> Parts:
    """Return the pump with the usual end clearance, or with what its tolerances need."""
    design = pump.design
    width = design.rotor.width
    gap = end_range(pump, sliding_fits(pump), pump.design_service).suggested_mm
    if not _is_close(request):
        gap = max(gap, _opening(request.duty) * usual_end_clearance(width, design.rotor.slices))
    return (
        pump
        if round(width + gap - pump.pocket.gasket, 3) == pump.pocket.depth
        else _at_width(design, width, gap)
    )


def _at_width(design: Design, width: float, end_clearance: float) -> Parts:
    """Return the pump with rotors of another width.

    No trial rotor's outline depends on its width, so it is generated only once.
    """
    assert design.housing
    housing = design.housing.replace(depth=round(width + end_clearance - design.housing.gasket, 3))
    spec = design.rotor.replace(width=width, separator=None)
    found = _generated(spec.replace(width=None, center_distance=housing.axis_distance))
    rotor = replace(found, spec=spec, twist=replace(found.twist, width=width))
    if spec.slices > 1:
        # The separators must hold the relief valve's pressure at full flow.
        pressure = RELIEF_MARGIN * highest_pressure(design)
        gap = end_clearance / (2 * spec.slices)
        thickness = thickness_for(rotor, pressure, gap, design.materials.of_separators)
        rotor = replace(rotor, spec=spec.replace(separator=thickness))
    return Parts(design.replace(rotor=rotor.spec, housing=housing), rotor)


@lru_cache(maxsize=4)
def _generated(spec: Rotor) -> RotorGeometry:
    return rotor_geometry(Design(rotor=spec))
