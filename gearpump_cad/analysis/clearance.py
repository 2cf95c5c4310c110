"""Do the rotors clear the housing and each other?"""

from dataclasses import dataclass
from math import degrees

from gearpump_cad.analysis.checks import TOUCHING, Check, judge
from gearpump_cad.analysis.pump import Pump
from gearpump_cad.design.standards import usual_end_clearance, usual_flank_clearance, usual_tip_clearance
from gearpump_cad.profiles.bore import bore_wall
from gearpump_cad.profiles.rotor import RotorGeometry

DRAWING_ERROR = 0.005  # mm; an imported outline is seldom truer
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
    flank, transverse = (snapped(gap.least) for gap in (pump.gap, pump.transverse_gap))
    return Clearance(pump.tip_clearance, flank, pump.end_clearance, transverse, snapped(pump.tip_to_root))


def clearance_checks(pump: Pump) -> list[Check]:
    housing = pump.design.housing
    checks = [
        tip_clearance_check(pump.tip_clearance, pump.pocket.bore_diameter),
        end_clearance_check(
            pump.end_clearance,
            pump.pocket.depth,
            assumed=bool(housing and not housing.depth),
            width_given="width" in pump.design.rotor.model_fields_set,
        ),
        interference_check(pump),
        _tip_to_root(pump),
    ]
    return checks + ([bore_wall_check(pump.rotor)] if pump.rotor.spec.bore_diameter else [])


def snapped(gap: float) -> float:
    return 0.0 if abs(gap) <= TOUCHING else gap


def tip_clearance_check(gap: float, bore_diameter: float, place: str = "") -> Check:
    usual = usual_tip_clearance(bore_diameter)
    finding = f"clear the bore by {gap:.3f} mm" if gap >= 0 else f"cut {-gap:.3f} mm into the bore"
    remedy = f"Make the tips about {bore_diameter - 2 * usual:.2f} mm across, or change the bore."
    return judge(
        "tip_clearance",
        gap,
        "mm",
        f"The tips {finding}{place}.",
        fail=gap <= TOUCHING and remedy,
        warn=gap > LOOSE * usual and f"That will leak badly. {remedy}",
    )


def end_clearance_check(gap: float, depth: float, assumed: bool = False, width_given: bool = True) -> Check:
    usual = usual_end_clearance(depth)
    remedy = f"Make the rotor's width about {depth - usual:.2f} mm, or change the depth."
    return judge(
        "end_clearance",
        gap,
        "mm",
        f"The pocket is {abs(gap):.3f} mm {'deeper' if gap >= 0 else 'shallower'} than the rotors are wide.",
        fail=(gap <= TOUCHING and remedy)
        or (gap > LOOSE * usual and not width_given and f"rotor.width was left at its default. {remedy}"),
        warn=(assumed and "That depth is assumed: measure it and add housing.depth.")
        or (gap > LOOSE * usual and f"That will leak badly. {remedy}"),
    )


def _is_real(pump: Pump, gap: float) -> bool:
    """Whether a gap is an overlap, and more than the error in drawing rotors that just touch."""
    return gap < (-DRAWING_ERROR if pump.rotor.imported else 0)


def interference_check(pump: Pump) -> Check:
    gap, spec, distance = snapped(pump.gap.least), pump.rotor.spec, pump.pocket.center_distance
    if gap >= 0:
        return judge("mesh_interference", gap, "mm", f"The least gap between the rotors is {gap:.3f} mm.")
    tooth = pump.rotor.involute
    if tooth and tooth.gear.backlash(distance) < 0:
        shift = tooth.gear.shift_for(distance, 2 * usual_flank_clearance(distance))
        remedy = f"The teeth are too thick: lower profile_shift to {shift:.3f}, or add flank_clearance."
    elif tooth:
        remedy = "The tips reach the mate's root or fillet: reduce tip_diameter, or raise dedendum."
    elif not spec.file and (mesh := pump.rotor.mesh) and 2 * mesh.pitch_radius > distance + TOUCHING:
        remedy = f"They are generated for {2 * mesh.pitch_radius:g} mm: set rotor.center_distance to {distance:g} mm."
    elif spec.file:
        remedy = "Add flank_clearance, or check the outline and the centre distance."
    else:
        remedy = "Use a smaller tip_diameter or another shape, or add flank_clearance."
    finding = f"The rotors overlap by {-gap:.3f} mm, with the driver at {degrees(pump.gap.turn):z.1f}°."
    return judge("mesh_interference", gap, "mm", finding, fail=_is_real(pump, gap) and remedy, warn=remedy)


def _tip_to_root(pump: Pump) -> Check:
    gap = snapped(pump.tip_to_root)
    if gap >= 0:
        finding = f"The tips clear the mate's roots by {gap:.3f} mm."
    else:
        finding = f"The tips cut {-gap:.3f} mm into the mate's roots."
    remedy = "Raise dedendum or reduce tip_diameter." if pump.rotor.involute else "Deepen the roots."
    if pump.rotor.mesh and pump.rotor.mesh.closed:
        remedy = "Generate the rotors for the housing's center_distance, or add flank_clearance."
    return judge("tip_to_root", gap, "mm", finding, fail=_is_real(pump, gap) and remedy, warn=gap < 0 and remedy)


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
