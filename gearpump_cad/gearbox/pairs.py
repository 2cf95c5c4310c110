"""Two spur gears that mesh well at a centre distance.

The proportions and their limits are rules of thumb.
"""

from functools import lru_cache
from math import acos, cos, tan

from gearpump_cad.analysis.checks import rounded_up
from gearpump_cad.gearbox.gears import DEDENDUM
from gearpump_cad.profiles.gear_pair import GearPair, RootSection, Teeth, root_section
from gearpump_cad.profiles.involute import cut_involute, shift_without_undercut
from gearpump_cad.profiles.involute_math import InvoluteGear, inv
from gearpump_cad.standards.clearances import TOLERANCE_PRESETS, usual_backlash
from gearpump_cad.standards.gears import MODULES
from gearpump_cad.standards.materials import MATERIALS

LEAST_CONTACT_RATIO = 1.2
THINNEST_TIP = 0.25  # modules
# Cutters are usually sold in these modules.
STOCK_MODULES = [
    module for module in MODULES if module >= 0.5 and module not in (1.125, 1.375, 3.25, 3.75, 6.5)
]
LEAST_PRINTED_MODULE = 1
_LEAST_TOTAL_SHIFT = -0.3
_MOST_TOTAL_SHIFT = 1.0
_PINION_SHIFT = 0.3  # strengthens its root, and evens out the sliding


def is_printed(material: str) -> bool:
    return MATERIALS[material].family == "printed"


def thinning_for(distance: float, module: float, printed: bool) -> float:
    """Return half of the backlash in mm.

    Printed gears need room for the error of all four flanks.
    """
    least = 4 * TOLERANCE_PRESETS["printing"]["profile"] if printed else 0
    return round(max(usual_backlash(distance, module), least) / 2, 3)


def weakened(root: RootSection, thinning: float, module: float) -> RootSection:
    """Return the root section of a thinned tooth.

    ISO 6336 leaves out a usual thinning, but a printed gear's is too large for that.
    """
    return root._replace(thickness=root.thickness - thinning / module)


def total_shift(module: float, total_teeth: int, distance: float, angle: float) -> float:
    """Return x1 + x2 = (z1 + z2) (inv α_w − inv α) / (2 tan α), with which two spur gears mesh
    without backlash.

    Here cos α_w = m (z1 + z2) cos α / (2 a), as in ISO 21771. It holds while the base circles lie
    apart. The example is from KHK's technical reference, which shifts gears of 12 and 24 teeth by
    0.6 and 0.36.

    >>> from math import radians
    >>> round(total_shift(3, 12 + 24, 56.4999, radians(20)), 3)
    0.96
    """
    working_angle = acos(module * total_teeth / 2 * cos(angle) / distance)
    return (inv(working_angle) - inv(angle)) * total_teeth / (2 * tan(angle))


@lru_cache(maxsize=50_000)
def pair_at(
    module: float, pinion: int, wheel: int, distance: float, angle: float, printed: bool
) -> GearPair | None:
    """Return gears that are shifted to suit the centre distance and thinned for backlash.

    Return None if they would be undercut, have thin tips or mesh poorly.
    """
    standard_distance = module * (pinion + wheel) / 2
    if standard_distance * cos(angle) >= distance:
        return None
    total = _rounded_shift(total_shift(module, pinion + wheel, distance, angle))
    pinion_least = _least_shift(pinion, angle)
    wheel_least = _least_shift(wheel, angle)
    preferred = total / 2 + _PINION_SHIFT * (1 - pinion / wheel)
    pinion_shift = round(min(max(preferred, pinion_least), total - wheel_least), 2)
    if not _LEAST_TOTAL_SHIFT <= total <= _MOST_TOTAL_SHIFT or pinion_shift < pinion_least - 1e-9:
        return None
    # Tips are shortened by as much as the shifts exceed the centres' growth, so that they still
    # clear the roots.
    addendum = 1 - (total - (distance - standard_distance) / module)
    gears = []
    for teeth, shift in ((pinion, pinion_shift), (wheel, _rounded_shift(total - pinion_shift))):
        gear = InvoluteGear(
            teeth, module, angle, shift, thinning=thinning_for(distance, module, printed)
        )
        tip = round(gear.radius_at_height(addendum), 4)
        if 2 * tip * gear.half_angle(tip) < THINNEST_TIP * module:
            return None
        form, root = _form_radius_and_root(teeth, angle, shift)
        root = weakened(root, gear.thinning, module) if printed else root
        gears.append(Teeth(gear, tip, form * module, gear.radius_at_height(-DEDENDUM), root))
    pair = GearPair(gears[0], gears[1], distance)
    return pair if pair.contact_ratio >= LEAST_CONTACT_RATIO else None


def _rounded_shift(shift: float) -> float:
    return round(shift, 6) + 0.0  # the sum turns −0.0 into 0.0


@lru_cache(maxsize=1000)
def _least_shift(teeth: int, angle: float) -> float:
    return rounded_up(shift_without_undercut(InvoluteGear(teeth, 1, angle), DEDENDUM), 2)


@lru_cache(maxsize=5000)
def _form_radius_and_root(teeth: int, angle: float, shift: float) -> tuple[float, RootSection]:
    """Return both in modules, so that they serve every module.

    The thinning is left out, as ISO 6336 allows.
    """
    gear = InvoluteGear(teeth, 1, angle, shift)
    tooth = cut_involute(gear, gear.radius_at_height(0.5), DEDENDUM)
    return tooth.form_radius, root_section(tooth.outline, 1)
