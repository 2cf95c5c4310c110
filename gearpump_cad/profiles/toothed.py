"""A rotor or a gear whose teeth run with a mate that has the same teeth."""

from dataclasses import dataclass, replace

from gearpump_cad.errors import ProfileError
from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.geometry.twist import Twist
from gearpump_cad.profiles.involute import InvoluteTooth, cut_involute, deepest_dedendum
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.standards.clearances import usual_flank_clearance
from gearpump_cad.standards.notation import Mm

_USUAL_DEDENDUM = 1.25  # modules


@dataclass(frozen=True, eq=False, kw_only=True)
class ToothedPart(Extrusion):
    center_distance: float  # at which it runs
    mesh: Mesh | None  # None if the outline is not conjugate to itself
    involute: InvoluteTooth | None = None
    undercut: bool = False  # of a generated or an imported gear


def spur_gear(
    gear: InvoluteGear,
    tip_radius: float,
    width: float,
    dedendum: float | None = None,
    center_distance: float | None = None,
) -> ToothedPart:
    """Return a gear as a rack generates it, with no bore. The dedendum is in modules."""
    tooth = cut_involute(gear, tip_radius, dedendum or usual_dedendum(gear))
    distance = running_distance(tooth, tip_radius, center_distance)
    return ToothedPart(
        outline=tooth.outline,
        twist=Twist(0, width),
        center_distance=distance,
        mesh=tooth.mesh(distance),
        involute=tooth,
        undercut=tooth.undercut,
    )


def usual_dedendum(gear: InvoluteGear) -> float:
    """Return the standard dedendum in modules, or less if the rack's teeth would be pointed at that
    depth.
    """
    return min(_USUAL_DEDENDUM, deepest_dedendum(gear) - 0.05)


def running_distance(tooth: InvoluteTooth, tip_radius: float, given: float | None) -> float:
    """Return the given centre distance if the teeth mesh there.

    Without one, return that of the usual backlash.
    """
    gear = tooth.gear
    distance = given
    if distance is None:
        gap = max(gear.thinning, usual_flank_clearance(2 * gear.reference_radius))
        for_backlash = replace(gear, thinning=0).center_distance(2 * (gap - gear.thinning))
        for_roots = tip_radius + tooth.outline.root_radius + min(gap, 0.1 * gear.module)
        distance = max(for_backlash, for_roots)
    if not 2 * gear.base_radius < distance < 2 * tip_radius:
        raise ProfileError(
            f"center_distance: these gears do not mesh at {Mm(distance):.6g}. "
            f"They run without backlash at {Mm(gear.center_distance(0)):.3f}. "
            "Change the centre distance, or module and profile_shift."
        )
    return distance
