"""A closed rotor from a design's rotor table, or a refusal with the range that would work."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gearpump_cad.design.model import OWN_PROFILES, Rotor
from gearpump_cad.design.table import MAX_TEETH
from gearpump_cad.errors import CurveError, DesignError, FaultPicture, ProfileError
from gearpump_cad.geometry.curve import Curve
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.closed import (
    Blank,
    ClosedFamily,
    Shape,
    ToothFault,
    closed_mesh,
    closed_outline,
    find_fault,
    trace,
)
from gearpump_cad.profiles.conjugate import mate_of
from gearpump_cad.profiles.families import CLOSED_FAMILIES
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.profiles.quietest import ShapeLimits, quietest_shape
from gearpump_cad.standards.notation import Mm, point_words

NO_SHAPE = "no shape of this family has a single contact and a conjugate free of cusps"


def cut_closed(
    rotor: Rotor, teeth: int, center_distance: float, cutter_diameter: float | None
) -> tuple[Rotor, Outline, Mesh]:
    """Return the rotor table with its shape filled in, the outline and the mesh."""
    family = family_of(rotor)
    blank = make_blank(rotor, teeth, center_distance)
    given = shape = _given_shape(rotor, family)
    if given is None:
        # If no shape suits the cutter, the machining check reports what it leaves.
        shape = quietest_shape(family, blank, ShapeLimits((cutter_diameter or 0) / 2))
        shape = shape or quietest_shape(family, blank, ShapeLimits())
    refusal = f"rotor.teeth: this {rotor.profile} profile is not valid with {teeth} teeth: "
    if shape is None:
        raise ProfileError(f"{refusal}{NO_SHAPE}. {_what_would_work(family, blank, given)}")
    paths = family.addendum(blank, np.array(shape))
    addendum = trace(paths)
    if fault := find_fault(blank, addendum, family.is_fitted):
        where = _where(rotor, blank, addendum, fault) if family.is_fitted else ""
        raise CurveError(
            f"{refusal}{fault.reason}. {where}{_what_would_work(family, blank, given)}",
            _picture(blank, addendum, fault),
        )
    outline = closed_outline(blank, paths)
    if outline.crosses_itself():
        raise ProfileError(
            f"rotor.profile: the outline of this {rotor.profile} rotor crosses itself. "
            "Use a smaller tip_diameter or flank_clearance."
        )
    return with_shape(rotor, shape), outline, closed_mesh(blank, addendum)


def family_of(rotor: Rotor) -> ClosedFamily:
    if rotor.profile not in OWN_PROFILES:
        return CLOSED_FAMILIES[rotor.profile]
    if not rotor.points:
        raise DesignError(f"rotor.points: missing. Add the points of your {rotor.profile}.")
    # Here rather than at the top, because fitting needs SciPy.
    from gearpump_cad.profiles.own_curve import own_family

    return own_family(rotor.profile, rotor.points)


def _where(rotor: Rotor, blank: Blank, addendum: Curve, fault: ToothFault) -> str:
    ends = [fault.first, fault.last]
    if rotor.profile == "rack":
        from gearpump_cad.profiles.own_curve import rack_share

        shares = sorted(np.clip(rack_share(blank, addendum)[ends], 0, 1))
        place = "s = " + " to ".join(dict.fromkeys(f"{share:.2f}" for share in shares))
    else:
        points = addendum.points[ends]
        words = (point_words((point.real, point.imag), "z.2f") for point in points)
        place = " to ".join(dict.fromkeys(words))
    return (
        f"That is at {place}. The error's draw(path) shows it, and so does gearpump plot. "
        "Make the curve gentler there. "
    )


def _picture(blank: Blank, addendum: Curve, fault: ToothFault) -> FaultPicture:
    round_the_axis = 1j * np.exp(1j * np.linspace(0, 2 * blank.quarter_pitch, 50))
    curves = {
        "addendum": addendum.points,
        "its conjugate": mate_of(addendum, blank.pitch_radius, blank.teeth).points,
        "pitch circle": blank.pitch_radius * round_the_axis,
    }
    return FaultPicture(curves, addendum.points[fault.first : fault.last + 1])


def with_shape(rotor: Rotor, shape: Shape) -> Rotor:
    free = family_of(rotor).free_shape
    if free:
        return rotor.replace(**{free.field: shape[0] if max(free.counts) == 1 else shape})
    return rotor


def fault_of(family: ClosedFamily, blank: Blank, shape: Shape, points: int = 1500) -> str | None:
    addendum = trace(family.addendum(blank, np.array(shape)), points)
    fault = find_fault(blank, addendum, family.is_fitted)
    return fault.reason if fault else None


def make_blank(rotor: Rotor, teeth: int, center_distance: float) -> Blank:
    family = family_of(rotor)
    radius = center_distance / 2
    clearance = rotor.flank_clearance
    tip_diameter = rotor.tip_diameter
    if family.fixed_addendum:
        fixed = 2 * (radius + family.fixed_addendum(teeth, radius)) - clearance
        if tip_diameter and abs(tip_diameter - fixed) > 0.01:
            raise ProfileError(
                f"rotor.tip_diameter: a {rotor.profile} with {teeth} teeth, this centre distance "
                f"and this flank_clearance has a tip diameter of {Mm(fixed):.3f}, not "
                f"{Mm(tip_diameter)}. Use that, leave it out, or choose another profile."
            )
        tip_diameter = fixed
    if tip_diameter is None:
        raise DesignError("rotor.tip_diameter: missing. Add the diameter over the finished tips.")
    if not center_distance < tip_diameter < 2 * center_distance:
        raise ProfileError(
            f"rotor.tip_diameter: {Mm(tip_diameter)} makes no teeth at a centre distance of "
            f"{Mm(center_distance)}. It must lie between the centre distance and twice that."
        )
    blank = Blank(teeth, radius, tip_diameter / 2, clearance)
    most = min(tip_diameter - center_distance, radius * blank.quarter_pitch) / 2
    if clearance > most:
        raise ProfileError(
            f"rotor.flank_clearance: {Mm(clearance)} would eat the teeth. "
            f"Use {Mm(most):.3g} at most."
        )
    return blank


def _given_shape(rotor: Rotor, family: ClosedFamily) -> Shape | None:
    if not (free := family.free_shape):
        return ()
    if (value := getattr(rotor, free.field)) is None:
        return None
    shape = tuple(np.atleast_1d(value).tolist())
    if len(shape) not in free.counts:
        if len(free.counts) == 1:
            wanted = str(free.counts[0])
        else:
            wanted = f"an odd count, from {free.counts[0]}, of"
        raise DesignError(
            f"rotor.{free.field}: {rotor.profile} takes {wanted} numbers, not {len(shape)}. "
            "Write them with decimal points, or leave the key out to get the best shape."
        )
    return shape


def _what_would_work(family: ClosedFamily, blank: Blank, given: Shape | None) -> str:
    def works(other: Blank) -> bool:
        if given is None:
            return quietest_shape(family, other, ShapeLimits()) is not None
        return not fault_of(family, other, given, 300)

    remedies = []
    counts = range(2, min(blank.most_teeth, MAX_TEETH) + 1)
    if given is None:
        # Each try is a whole search, so bisect.
        most = _last_working(
            lambda teeth: works(replace(blank, teeth=int(teeth))), 1, blank.teeth, 1
        )
        valid = list(range(2, int(most) + 1))
    else:
        valid = [teeth for teeth in counts if works(replace(blank, teeth=teeth))]
    if valid:
        remedies.append(
            f"{valid[0]} to {valid[-1]} teeth" if len(valid) > 1 else f"{valid[0]} teeth"
        )
    if (free := family.free_shape) and given is not None:
        if len(given) == 1:
            values = [
                v for v in np.arange(*free.bounds, 0.1) if not fault_of(family, blank, (v,), 300)
            ]
            remedies += [f"a {free.field} of {values[0]:.1f} to {values[-1]:.1f}"] if values else []
        if quietest_shape(family, blank, ShapeLimits()):
            remedies.append(f"no {free.field}, which gives the best shape")
    if not family.fixed_addendum:
        low = 2 * blank.pitch_radius
        tip = _last_working(
            lambda diameter: works(replace(blank, finished_tip_radius=diameter / 2)),
            low,
            2 * blank.finished_tip_radius,
            0.01 if given is not None else 0.1,
        )
        remedies += (
            [f"a tip_diameter up to {Mm(np.floor(tip * 100) / 100):.2f}"] if tip > low else []
        )
    verb = "Or use" if family.is_fitted else "Use"
    return f"{verb} {', or '.join(remedies) or 'another profile'}."


def _last_working(works: Callable[[float], bool], good: float, bad: float, step: float) -> float:
    """Return the last multiple of `step` above `good` that works, by bisection."""
    while bad - good > step * 1.001:
        middle = good + max((bad - good) / 2 // step, 1) * step
        good, bad = (middle, bad) if works(middle) else (good, middle)
    return good
