"""Sizes by which to inspect a cut rotor."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np

from gearpump_cad.geometry.curve import Array, cross
from gearpump_cad.geometry.distance import DistanceField, field_of
from gearpump_cad.profiles.involute_math import across_pins
from gearpump_cad.profiles.toothed import ToothedPart
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.units import INCH

_PIN_PROUD = 1.005  # the least radius over a pin, as a multiple of the tip radius
_USABLE_WIDTH = 0.9  # of the face, for the anvils of a span micrometer


@dataclass(frozen=True)
class Inspection:
    """On twisted rotors the pins are balls.

    The span is None where no anvils can reach the flanks.
    """

    pin_diameter: float
    over_pins: float
    over_pins_tolerance: float  # plus or minus, for flanks within the profile tolerance
    span_teeth: int | None
    span: float | None


def inspection(
    rotor: ToothedPart, profile_tolerance: float, shop: Catalogue = METRIC
) -> Inspection:
    field = field_of(rotor.outline)
    outline = rotor.outline
    pin = _pin_for_pitch_circle(rotor)
    if shop.is_inch:
        step = INCH / (100 if pin >= 3 else 1000)
    elif pin >= 3:
        step = 0.5
    elif pin >= 0.5:
        step = 0.1
    else:
        step = 0.01
    pin = max(round(pin / step), 1) * step
    # A micrometer must meet the pins before the tips.
    while (
        center := pin_center_radius(rotor, field, pin)
    ) + pin / 2 < _PIN_PROUD * outline.tip_radius:
        pin += step
    count = _span_teeth(rotor)
    span = rotor.involute.gear.span(count) if rotor.involute and count else None
    # Flanks that stand proud lift a pin as far as they would lift the centre of a thicker one.
    size, most = (
        across_pins(outline.teeth, radius, pin)
        for radius in (center, pin_center_radius(rotor, field, pin + 2 * profile_tolerance))
    )
    return Inspection(
        pin_diameter=round(pin, 4),
        over_pins=size,
        over_pins_tolerance=most - size,
        span_teeth=count,
        span=span,
    )


def pin_center_radius(rotor: ToothedPart, field: DistanceField, pin: float) -> float:
    """Return the radius at which a pin's centre comes to rest, as it is lowered into the middle of
    a space.

    It is found by a search on the outline itself, so it holds for any profile.
    """
    outline = rotor.outline
    radius = pin / 2
    heights = np.linspace(-radius, radius, 401) if rotor.twist else np.zeros(1)

    def room(centers: Array, heights: Array) -> Array:
        axis = 1j * np.exp(1j * (pi / outline.teeth + rotor.twist.rate * heights))
        return (
            np.hypot(np.maximum(field.nearest(centers[:, None] * axis).distance, 0), heights).min(
                axis=1
            )
            - radius
        )

    low = outline.root_radius
    high = outline.tip_radius + pin
    for _ in range(2 if rotor.twist else 5):
        trials = np.linspace(high, low, 17)
        touching = int((room(trials, heights[::20]) <= 0).argmax())
        high = trials[touching - 1]
        low = trials[touching]
    # A ball has been placed by a few of its sections. Newton's steps on them all finish that.
    center = (low + high) / 2
    nudge = 1e-4 * pin
    for _ in range(2 if rotor.twist else 0):
        here, above = room(np.array([center, center + nudge]), heights)
        center -= here * nudge / max(above - here, 0.02 * nudge)
    return float(center)


def _pin_for_pitch_circle(rotor: ToothedPart) -> float:
    """Return the diameter of the pin that touches both flanks at the pitch circle, within handy
    limits.
    """
    outline = rotor.outline
    flank = outline.tooth[int((np.abs(outline.tooth.points) >= rotor.center_distance / 2).argmax())]
    space_axis = 1j * np.exp(1j * pi / outline.teeth)
    approach = cross(space_axis, flank.normals)
    radius = -cross(space_axis, flank.points) / approach if approach > 0.05 else np.inf
    depth = outline.tip_radius - outline.root_radius
    helix_cosine = np.cos(rotor.twist.helix_angle(rotor.center_distance / 2))
    return float(min(2 * radius * helix_cosine, max(outline.tip_radius, 1.5 * depth)))


def _span_teeth(rotor: ToothedPart) -> int | None:
    """Return the number of teeth to span, so that the anvils touch nearest the middle of the
    involute.

    On a helix the two contacts lie W_k sin β_b apart along the axis, for the span W_k and the base
    helix angle β_b. Both must be on the face, or on one half of a herringbone.
    """
    if not (tooth := rotor.involute):
        return None
    gear = tooth.gear
    low = tooth.form_radius
    high = tooth.outline.tip_radius
    straight_width = rotor.twist.breaks[1]
    usable = [
        count
        for count in range(1, gear.teeth)
        if low < gear.span_contact_radius(count) < high
        and gear.span(count) * sqrt(1 - gear.base_helix_cosine**2) < _USABLE_WIDTH * straight_width
    ]
    return min(
        usable,
        key=lambda count: abs(gear.span_contact_radius(count) - (low + high) / 2),
        default=None,
    )
