"""A closed rotor from a design's rotor table, or a refusal with the range that would work."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gearpump_cad.design.model import Rotor
from gearpump_cad.design.table import MAX_TEETH
from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.closed import (
    Blank,
    ClosedFamily,
    Shape,
    closed_mesh,
    closed_outline,
    find_fault,
    trace,
)
from gearpump_cad.profiles.families import CLOSED_FAMILIES
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.profiles.quietest import ShapeLimits, quietest_shape
from gearpump_cad.standards.notation import Mm

NO_SHAPE = "no shape of this family has a single contact and a conjugate free of cusps"


def cut_closed(
    rotor: Rotor, teeth: int, center_distance: float, cutter_diameter: float | None
) -> tuple[Rotor, Outline, Mesh]:
    """Return the rotor table with its shape filled in, the outline and the mesh."""
    family = CLOSED_FAMILIES[rotor.profile]
    blank = make_blank(rotor, teeth, center_distance)
    given = shape = _given_shape(rotor, family)
    if given is None:
        # If no shape suits the cutter, the machining check reports what it leaves.
        shape = quietest_shape(family, blank, ShapeLimits((cutter_diameter or 0) / 2))
        shape = shape or quietest_shape(family, blank, ShapeLimits())
    reason = NO_SHAPE if shape is None else fault_of(family, blank, shape)
    if shape is not None and not reason:
        paths = family.addendum(blank, np.array(shape))
        outline = closed_outline(blank, paths)
        if not outline.crosses_itself():
            return with_shape(rotor, shape), outline, closed_mesh(blank, trace(paths))
        raise ProfileError(
            f"rotor.profile: the outline of this {rotor.profile} rotor crosses itself. "
            "Use a smaller tip_diameter or flank_clearance."
        )
    raise ProfileError(
        f"rotor.teeth: this {rotor.profile} profile is not valid with {teeth} teeth: {reason}. "
        + _what_would_work(family, blank, given)
    )


def with_shape(rotor: Rotor, shape: Shape) -> Rotor:
    free = CLOSED_FAMILIES[rotor.profile].free_shape
    if free:
        return rotor.replace(**{free.field: shape[0] if max(free.counts) == 1 else shape})
    return rotor


def fault_of(family: ClosedFamily, blank: Blank, shape: Shape, points: int = 1500) -> str | None:
    return find_fault(blank, trace(family.addendum(blank, np.array(shape)), points))


def make_blank(rotor: Rotor, teeth: int, center_distance: float) -> Blank:
    family = CLOSED_FAMILIES[rotor.profile]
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
    return f"Use {', or '.join(remedies) or 'another profile'}."


def _last_working(works: Callable[[float], bool], good: float, bad: float, step: float) -> float:
    """Return the last multiple of `step` above `good` that works, by bisection."""
    while bad - good > step * 1.001:
        middle = good + max((bad - good) / 2 // step, 1) * step
        good, bad = (middle, bad) if works(middle) else (good, middle)
    return good
