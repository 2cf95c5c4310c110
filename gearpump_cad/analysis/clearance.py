"""Do the rotors clear the housing and each other?"""

from dataclasses import dataclass
from math import degrees

from gearpump_cad.analysis.checks import TOUCHING, Check, judge
from gearpump_cad.analysis.pump import Pump
from gearpump_cad.design.standards import usual_end_clearance, usual_flank_clearance, usual_tip_clearance
from gearpump_cad.profiles.bore import bore_wall
from gearpump_cad.profiles.rotor import RotorGeometry

LOOSE = 4  # times the usual clearance


@dataclass(frozen=True)
class Clearance:
    """`tip_mm` is radial and `axial_mm` the total. A negative value is a depth of overlap."""

    tip_mm: float
    flank_mm: float
    axial_mm: float
    flank_transverse_mm: float
    tip_to_root_mm: float


def clearance(pump: Pump) -> Clearance:
    flank, transverse = (_snapped(gap.least) for gap in (pump.gap, pump.transverse_gap))
    return Clearance(pump.tip_clearance, flank, pump.end_clearance, transverse, _snapped(pump.tip_to_root))


def clearance_checks(pump: Pump) -> list[Check]:
    checks = [_tip(pump), _end(pump), _interference(pump), _tip_to_root(pump)]
    return checks + ([bore_wall_check(pump.rotor)] if pump.rotor.spec.bore_diameter else [])


def _snapped(gap: float) -> float:
    return 0.0 if abs(gap) <= TOUCHING else gap


def _tip(pump: Pump) -> Check:
    gap, usual = pump.tip_clearance, usual_tip_clearance(pump.pocket.bore_diameter)
    remedy = f"Make tip_diameter about {pump.pocket.bore_diameter - 2 * usual:.2f}, or change the bore."
    return judge(
        "tip_clearance",
        gap,
        "mm",
        f"The tips clear the bore by {gap:.3f} mm."
        if gap >= 0
        else f"The tips cut {-gap:.3f} mm into the bore.",
        fail=gap <= TOUCHING and remedy,
        warn=gap > LOOSE * usual and f"That will leak badly. {remedy}",
    )


def _end(pump: Pump) -> Check:
    gap, usual, housing = pump.end_clearance, usual_end_clearance(pump.pocket.depth), pump.design.housing
    remedy = f"Make the rotor's width about {pump.pocket.depth - usual:.2f}, or change the depth."
    assumed = housing is not None and housing.depth is None
    return judge(
        "end_clearance",
        gap,
        "mm",
        f"The pocket is {abs(gap):.3f} mm {'deeper' if gap >= 0 else 'shallower'} than the rotors are wide.",
        fail=gap <= TOUCHING and remedy,
        warn=(assumed and "That depth is assumed: measure it and add housing.depth.")
        or (gap > LOOSE * usual and f"That will leak badly. {remedy}"),
    )


def _interference(pump: Pump) -> Check:
    gap, spec, distance = _snapped(pump.gap.least), pump.rotor.spec, pump.pocket.center_distance
    if gap >= 0:
        return judge("mesh_interference", gap, "mm", f"The least gap between the rotors is {gap:.3f} mm.")
    tooth = pump.rotor.involute
    if tooth and tooth.gear.backlash(distance) < 0:
        shift = tooth.gear.shift_for(distance, 2 * usual_flank_clearance(distance))
        remedy = f"The teeth are too thick: lower profile_shift to {shift:.3f}, or add flank_clearance."
    elif tooth:
        remedy = "The tips reach the mate's root or fillet: reduce tip_diameter, or raise dedendum."
    elif spec.center_distance and spec.center_distance > distance:
        remedy = f"They are generated for {spec.center_distance:g}: set rotor.center_distance = {distance:g}."
    elif spec.file:
        remedy = "Add flank_clearance, or check the outline and the centre distance."
    else:
        remedy = "Use a smaller tip_diameter or another shape, or add flank_clearance."
    finding = f"The rotors overlap by {-gap:.3f} mm, with the driver at {degrees(pump.gap.turn):z.1f}°."
    return judge("mesh_interference", gap, "mm", finding, fail=remedy)


def _tip_to_root(pump: Pump) -> Check:
    gap = _snapped(pump.tip_to_root)
    if gap >= 0:
        finding = f"The tips clear the mate's roots by {gap:.3f} mm."
    else:
        finding = f"The tips cut {-gap:.3f} mm into the mate's roots."
    remedy = "Raise dedendum or reduce tip_diameter" if pump.rotor.involute else "Deepen the roots"
    if pump.rotor.mesh and pump.rotor.mesh.closed:
        remedy = "Generate the rotors for the housing's center_distance"
    return judge("tip_to_root", gap, "mm", finding, fail=gap < 0 and f"{remedy}.")


def bore_wall_check(rotor: RotorGeometry) -> Check:
    wall, root = min(bore_wall(rotor), bore_wall(rotor.driven())), rotor.outline.root_radius
    hole = "bore or keyway" if rotor.key else "bore"
    if wall > 0:
        finding = f"The wall between the {hole} and the roots is {wall:.2f} mm."
    else:
        finding = f"The {hole} breaks through the roots."
    remedy = f"Use a smaller bore_diameter{' or no keyway' if rotor.key else ''}, for {0.15 * root:.2f} mm or more."
    return judge(
        "bore_wall",
        wall,
        "mm",
        finding,
        fail=wall < 0.05 * root and remedy,
        warn=wall < 0.15 * root and remedy,
    )
