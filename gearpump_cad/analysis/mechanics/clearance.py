"""Do the rotors clear the housing and each other?"""

from dataclasses import dataclass
from math import degrees

from gearpump_cad.analysis.checks import Check, Mend, Remedy, Rule, rounded_down, rounded_up
from gearpump_cad.profiles.involute import InvoluteTooth
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.fixings.idler import AxleBore
from gearpump_cad.pump.gap import TOUCHING
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.worst_case import WorstCase
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.clearances import (
    LOOSE,
    usual_end_clearance,
    usual_flank_clearance,
    usual_tip_clearance,
)
from gearpump_cad.standards.notation import Mm

TIP_CLEARANCE = Rule("tip_clearance", "the clearance at the tips", Mend.TEETH | Mend.BODY)
END_CLEARANCE = Rule("end_clearance", "the clearance at the faces", Mend.END_CLEARANCE)
MESH_INTERFERENCE = Rule("mesh_interference", "the clearance between the teeth", Mend.TEETH)
TIP_TO_ROOT = Rule("tip_to_root", "the clearance from tip to root", Mend.TEETH)
BORE_WALL = Rule("bore_wall", "the wall round the rotors' bores", Mend.FIXING, concerns="running")

_NO_SEAL = 0.2  # of the depth
_MOST_WORN = 10  # times the usual clearance
_MOST_LOST = 0.05  # of a size
_LEAST_WALL = 0.05  # of the root radius, round the bore
_EASY_WALL = 0.15  # of the root radius, round the bore
DRAWING_ERROR = 0.005  # mm; an imported outline is seldom truer
_ABOUT_AS_NEEDED = 1.25
_LEAKS_BY_NEED = (
    "That will leak badly, but a tight gap conflicts with the tolerances, which need {:.3f}. "
    "Only tighter [tolerances] would allow it."
)


@dataclass(frozen=True)
class Clearance:
    """`tip_mm` is radial and `axial_mm` the total. A negative value is a depth of overlap."""

    tip_mm: float
    flank_mm: float
    axial_mm: float
    flank_transverse_mm: float
    tip_to_root_mm: float


def clearance(pump: Parts) -> Clearance:
    flank, transverse = (snapped(gap.least) for gap in (pump.gap, pump.transverse_gap))
    return Clearance(
        tip_mm=pump.tip_clearance,
        flank_mm=flank,
        axial_mm=pump.end_clearance,
        flank_transverse_mm=transverse,
        tip_to_root_mm=snapped(pump.tip_to_root),
    )


def clearance_checks(pump: Parts, case: WorstCase, has_duty: bool) -> list[Check]:
    housing = pump.design.housing
    pocket = pump.pocket
    checks = [
        tip_clearance_check(
            pump.tip_clearance, pocket.bore_diameter, least=case.tip.suggested_mm, has_duty=has_duty
        ),
        end_clearance_check(
            pump.end_clearance,
            pocket.height,
            least=case.end.suggested_mm,
            assumed=bool(housing and not housing.depth),
            width_given="width" in pump.design.rotor.model_fields_set,
            spacers=pocket.spacers,
            existing=pump.design.body.existing,
            has_duty=has_duty,
        ),
        interference_check(pump),
        _tip_to_root(pump),
    ]
    return checks + ([bore_wall_check(pump)] if pump.rotor.spec.bore_diameter else [])


def snapped(gap: float) -> float:
    return 0.0 if abs(gap) <= TOUCHING else gap


def widest_worn_gap(usual: float, size: float) -> float:
    """Return the widest gap that wear explains beside a rotor's radius or width, `size`, in mm.

    A rule of thumb.

    Leakage grows with the cube of a gap. At ten times the `usual` one it is a thousandfold, so the
    pump has stopped delivering, and has been taken out of use. A small rotor is worn out sooner,
    when it has lost a twentieth.
    """
    return min(_MOST_WORN * usual, usual + _MOST_LOST * size)


def _is_in_doubt(gap: float, least: float, has_duty: bool) -> bool:
    """Return whether a wide gap needs a warning.

    One that the tolerances need does not, if there is a duty at which its leakage is judged.
    """
    return not has_duty or gap > _ABOUT_AS_NEEDED * least


def tip_clearance_check(
    gap: float, bore_diameter: float, place: str = "", least: float = 0, has_duty: bool = False
) -> Check:
    """Judge the gap at the tips. `least` is the gap that the tolerances need."""
    usual = usual_tip_clearance(bore_diameter)
    touching = (
        f"clear the bore by {Mm(gap):.3f}" if gap >= 0 else f"cut {Mm(-gap):.3f} into the bore"
    )
    finding = f"The tips {touching}{place}."
    wanted = max(usual, least)
    if min(gap, least) > LOOSE * usual:
        return TIP_CLEARANCE.judge(
            gap,
            "mm",
            finding,
            warn=_is_in_doubt(gap, least, has_duty),
            warn_advice=_LEAKS_BY_NEED.format(Mm(least)),
        )
    tip = rounded_down(bore_diameter - 2 * wanted, 2)
    bore = rounded_up(bore_diameter + 2 * (wanted - gap), 2)
    return TIP_CLEARANCE.judge(
        gap,
        "mm",
        finding,
        fail=gap <= TOUCHING,
        warn=gap > LOOSE * usual,
        warn_advice="That will leak badly.",
        remedies=[
            Remedy(
                f"Make the tips about {Mm(tip):.2f} across, or change the bore.",
                {"rotor": {"tip_diameter": tip}},
            ),
            Remedy(
                f"Make housing.bore_diameter about {Mm(bore):.2f}.",
                {"housing": {"bore_diameter": bore}},
            ),
        ],
    )


def end_clearance_check(
    gap: float,
    depth: float,
    least: float = 0,
    assumed: bool = False,
    width_given: bool = True,
    spacers: float = 0,
    existing: bool = False,
    has_duty: bool = False,
) -> Check:
    """Judge the gap at the faces.

    `depth` is what the `spacers` leave for the rotors. Only an `existing` body can hold any.
    """
    usual = usual_end_clearance(depth)
    pocket = f"Without its {Mm(spacers)} of spacers, the pocket" if spacers else "The pocket"
    finding = (
        f"{pocket} is {Mm(abs(gap)):.3f} {'deeper' if gap >= 0 else 'shallower'} than the rotors "
        "are wide."
    )
    if assumed:
        remedy = "That depth is assumed: measure it and add housing.depth."
        return END_CLEARANCE.judge(gap, "mm", finding, warn=True, warn_advice=remedy)
    was_forgotten = gap > LOOSE * max(usual, least) and not width_given
    if min(gap, least) > LOOSE * usual and not was_forgotten and gap <= _NO_SEAL * depth:
        return END_CLEARANCE.judge(
            gap,
            "mm",
            finding,
            warn=_is_in_doubt(gap, least, has_duty),
            warn_advice=_LEAKS_BY_NEED.format(Mm(least)),
        )
    width = rounded_down(depth - max(usual, least), 2)
    rotor_width = depth - gap
    change = Remedy(
        f"Make the rotor's width about {Mm(width):.2f}, or change the depth.",
        {"rotor": {"width": width}},
    )
    if gap > least + widest_worn_gap(usual_end_clearance(rotor_width), rotor_width):
        # Wider rotors would take the place of the bearings.
        if existing and width_given:
            change = _more_spacers(spacers + gap - max(usual_end_clearance(rotor_width), least))
        else:
            finding += " If it holds bearing blocks or wear plates, give them as housing.spacers."
    cause = "It would not pump." if gap > _NO_SEAL * depth else ""
    if was_forgotten:
        cause = "rotor.width was left at its default."
    return END_CLEARANCE.judge(
        gap,
        "mm",
        finding,
        fail=gap <= TOUCHING or bool(cause),
        fail_advice=cause,
        warn=gap > LOOSE * usual,
        warn_advice="That will leak badly.",
        remedies=[change],
    )


def _more_spacers(total: float) -> Remedy:
    total = rounded_down(total, 2)
    return Remedy(
        "Does the pocket hold bearing blocks or wear plates? If so, set housing.spacers to their "
        f"total thickness, about {Mm(total):.2f}. If not, measure the depth and the old gears' "
        "width again.",
        {"housing": {"spacers": total}},
    )


def _is_real(pump: Parts, gap: float) -> bool:
    """Return whether a gap is an overlap, and more than the error in drawing rotors that just
    touch.
    """
    return gap < (-DRAWING_ERROR if pump.rotor.imported else 0)


def interference_check(pump: Parts) -> Check:
    gap = snapped(pump.gap.least)
    spec = pump.rotor.spec
    distance = pump.pocket.center_distance
    tooth = pump.rotor.involute
    mesh = pump.rotor.mesh
    remedies = []
    if (
        tooth
        and spec.root == "radial"
        and tooth.gear.backlash(distance) >= 0
        and (found := _on_radial_flanks(pump, tooth, gap))
    ):
        return found
    if gap >= 0:
        return MESH_INTERFERENCE.judge(
            gap, "mm", f"The least gap between the rotors is {Mm(gap):.3f}."
        )
    if tooth and tooth.gear.backlash(distance) < 0:
        shift = rounded_down(tooth.gear.shift_for(distance, 2 * usual_flank_clearance(distance)), 3)
        thinning = rounded_up(spec.flank_clearance - gap + usual_flank_clearance(distance), 3)
        advice = "The teeth are too thick:"
        remedies = [
            Remedy(
                f"lower profile_shift to {shift:.3f}, or add flank_clearance.",
                {"rotor": {"profile_shift": shift}},
            ),
            Remedy(
                f"use a flank_clearance of {Mm(thinning):.3f}.",
                {"rotor": {"flank_clearance": thinning}},
            ),
        ]
    elif tooth:
        advice = "The tips reach the mate's root or fillet. Reduce tip_diameter, or raise dedendum."
    elif not spec.file and mesh and 2 * mesh.pitch_radius > distance + TOUCHING:
        advice = f"They are generated for {Mm(2 * mesh.pitch_radius)}:"
        remedies = [
            Remedy(
                f"set rotor.center_distance to {Mm(distance)}.",
                {"rotor": {"center_distance": distance}},
            )
        ]
    elif spec.file:
        advice = "Add flank_clearance, or check the outline and the centre distance."
    else:
        advice = "Use a smaller tip_diameter or another shape, or add flank_clearance."
    finding = (
        f"The rotors overlap by {Mm(-gap):.3f}, with the driver at {degrees(pump.gap.turn):z.1f}°. "
        f"{advice}"
    )
    return MESH_INTERFERENCE.judge(
        gap, "mm", finding, fail=_is_real(pump, gap), warn=True, remedies=remedies
    )


def _on_radial_flanks(pump: Parts, tooth: InvoluteTooth, gap: float) -> Check | None:
    """Judge tips that reach past the mate's involute, where no undercut makes way for them.

    Return None if none do.
    """
    largest, least = tooth.clearing_sizes(pump.pocket.center_distance)
    if 2 * tooth.outline.tip_radius <= largest + TOUCHING:
        return None
    tip = rounded_down(largest, 2)
    distance = rounded_up(least, 2)
    if gap < 0:
        harm = f"and overlap them by {Mm(-gap):.3f}"
    else:
        harm = "and will scrape them, though the backlash lets them turn"
    table = "housing" if pump.design.housing else "rotor"
    return MESH_INTERFERENCE.judge(
        gap,
        "mm",
        f"The tips reach the mate's radial flanks, {harm}. They clear with tips of up to "
        f"{Mm(tip):.2f}, or at a centre distance of {Mm(distance):.2f} or more.",
        fail=gap < 0,
        warn=True,
        remedies=[
            Remedy(f"Use a tip_diameter of {Mm(tip):.2f}.", {"rotor": {"tip_diameter": tip}}),
            Remedy(
                f"Set {table}.center_distance to {Mm(distance):.2f}.",
                {table: {"center_distance": distance}},
            ),
        ],
    )


def _tip_to_root(pump: Parts) -> Check:
    gap = snapped(pump.tip_to_root)
    if gap >= 0:
        finding = f"The tips clear the mate's roots by {Mm(gap):.3f}."
    else:
        finding = f"The tips cut {Mm(-gap):.3f} into the mate's roots."
    if pump.rotor.involute:
        remedy = "Raise dedendum or reduce tip_diameter."
    else:
        remedy = "Deepen the roots."
    if pump.rotor.mesh and pump.rotor.mesh.closed:
        remedy = "Generate the rotors for the housing's center_distance, or add flank_clearance."
    return TIP_TO_ROOT.judge(
        gap,
        "mm",
        finding,
        fail=_is_real(pump, gap),
        fail_advice=remedy,
        warn=gap < 0,
        warn_advice=remedy,
    )


def bore_wall_check(pump: Parts) -> Check:
    """Judge the rotor whose wall is thinner."""
    side = min(pump.thinnest_walls, key=pump.thinnest_walls.__getitem__)
    fixing = pump.fixings[side]
    wall = pump.thinnest_walls[side]
    root = pump.rotor.outline.root_radius
    assert fixing
    hole = fixing.hole_name
    if wall > 0:
        finding = f"The wall between the {hole} and the roots is {Mm(wall):.2f}."
    else:
        finding = f"The {hole} breaks through the roots."
    needed = _EASY_WALL * root
    bore = fixing.diameter
    largest = min(bore - 2 * (needed - wall), 2 * (root - needed))
    return BORE_WALL.judge(
        wall,
        "mm",
        f"{finding} It should be {Mm(needed):.2f} or more." if wall < needed else finding,
        fail=wall < _LEAST_WALL * root,
        warn=wall < needed,
        remedies=_smaller_bores(pump.shop, largest, fixing),
    )


def _smaller_bores(shop: Catalogue, largest: float, fixing: Fixing) -> list[Remedy]:
    sizes = [float(size) for size in shop.shafts if size <= largest][:-3:-1] or [
        rounded_down(largest, 2)
    ]
    if isinstance(fixing, AxleBore):
        return [
            Remedy(f"Use an axle_diameter of {Mm(size)}.", {"idler": {"axle_diameter": size}})
            for size in sizes
        ]
    remedies = [
        Remedy(f"Use a bore_diameter of {Mm(size)}.", {"rotor": {"bore_diameter": size}})
        for size in sizes
    ]
    if fixing.broach_width:
        changes = {"rotor": {"bore_diameter": sizes[0], "keyway": False, "key_width": None}}
        remedies.append(Remedy(f"Use a bore_diameter of {Mm(sizes[0])} and no keyway.", changes))
    return remedies
