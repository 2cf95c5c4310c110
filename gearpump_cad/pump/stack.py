"""A rotor of flat slices, held in phase by pins whose holes are cut in the same set-up as the
outline.
"""

from dataclasses import dataclass, replace
from math import gcd, pi

import numpy as np

from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.geometry.extrusion import Layer
from gearpump_cad.geometry.twist import Twist
from gearpump_cad.profiles.rotor import RotorGeometry
from gearpump_cad.pump.fixings.fixing import Fixing
from gearpump_cad.pump.sections import sections_of
from gearpump_cad.pump.separators import Separator
from gearpump_cad.standards.catalogue import Catalogue
from gearpump_cad.standards.series import at_most

PIN_PLAY = 0.008  # the most, of an m6 dowel in a reamed hole
RUNNING_ROOM = 0.3  # from a pin or key to the edge of a separator's hole
# Shares of the ring between bore and roots.
_LAND = 0.35
_PIN = 0.3
_WINDOW_CORNER = 0.35  # of a window's half height
_NO_BORE = 0.5  # of the root radius: where the ring begins on a rotor without a bore


@dataclass(frozen=True, eq=False)
class Stack:
    parts: tuple[RotorGeometry, ...]  # the distinct slices
    layers: dict[str, tuple[Layer, ...]]  # of the driver and the driven rotor, lowest first
    separator: Separator

    @property
    def pins(self) -> tuple[complex, ...]:
        return self.parts[0].pins

    @property
    def pin_diameter(self) -> float:
        return self.parts[0].pin_diameter

    def phase_error(self, limits: dict[str, float]) -> float:
        """Return how far a slice can be turned against its mate, in radians either way.

        Each of the two can be off by its holes' error of place and half a pin's play, at the pins'
        radius.
        """
        return 2 * (limits["runout"] + PIN_PLAY / 2) / abs(self.pins[0])


def stack_of(
    rotor: RotorGeometry, fixing: Fixing | None, radius: float, window_x: float, shop: Catalogue
) -> Stack:
    """Return the rotor as a stack of slices. `radius` is that of the separators."""
    if fixing and not fixing.slides:
        raise DesignError(
            f"rotor.slices: slices must slide along their shaft, which '{rotor.spec.fixing}' "
            "prevents. Use a key."
        )
    spec = rotor.spec
    root = rotor.outline.root_radius
    sections = sections_of(rotor)
    bore = spec.bore_diameter / 2 if spec.bore_diameter else _NO_BORE * root
    ring = max(root - bore, 0.1 * root)
    pin = at_most(shop.dowels, _PIN * ring)
    room = min(RUNNING_ROOM, 0.1 * ring)
    pin_circle = round(
        max(root - _LAND * ring - room - pin / 2, (root + bore) / 2 if ring < 4 * pin else 0), 2
    )
    height = sections[0].height
    one = replace(
        rotor,
        spec=spec.replace(width=height, slices=None, separator=None),
        twist=Twist(0, height),
        pin_diameter=pin,
    )
    parts, placing = _alike(one, fixing, spec.slices, pin_circle) or _unlike(
        one, fixing, spec.slices, pin_circle
    )

    def layers(hand: int) -> tuple[Layer, ...]:
        steps = (placing[hand * index % spec.slices] for index in range(spec.slices))
        return tuple(
            Layer(part, section.bottom, turn)
            for section, (part, turn) in zip(sections, steps, strict=True)
        )

    window_height = min(
        max(rotor.center_distance - 2 * root, 0.05 * root), 0.9 * rotor.center_distance
    )
    separator = Separator(
        radius=radius,
        center_distance=rotor.center_distance,
        thickness=spec.separator or 0,
        hole_radius=round(max(pin_circle + pin / 2, fixing.reach if fixing else 0) + room, 2),
        window_x=window_x,
        window_height=window_height,
        largest_corner=_WINDOW_CORNER * window_height / 2,
    )
    if separator.hole_radius >= root or separator.window_corner <= 0:
        raise ProfileError(
            "rotor.slices: no separator fits between this bore, its key and these teeth. "
            "Use a smaller bore_diameter, or one slice."
        )
    return Stack(parts, {"driver": layers(1), "driven": layers(-1)}, separator)


_Plan = tuple[
    tuple[RotorGeometry, ...], list[tuple[RotorGeometry, float]]
]  # the parts; a part and its turn for each phase


def _alike(
    one: RotorGeometry, fixing: Fixing | None, count: int, pin_circle: float
) -> _Plan | None:
    """Return one kind of slice, with a pin and a keyway for each place, if turning it from pin to
    pin gives every phase.
    """
    teeth = one.outline.teeth
    step = 2 * pi / count
    if gcd(teeth, count) > 1 or (fixing and count > fixing.most_places):
        return None
    pins = tuple(
        1j * pin_circle * complex(np.exp(1j * step * (index + 0.5))) for index in range(count)
    )
    part = _with_holes(one, fixing, tuple(step * index for index in range(count)), pins)
    return (part,), [
        (part, step * (phase * pow(teeth, -1, count) % count)) for phase in range(count)
    ]


def _unlike(one: RotorGeometry, fixing: Fixing | None, count: int, pin_circle: float) -> _Plan:
    turns = [phase * one.outline.pitch_angle / count for phase in range(count)]
    parts = tuple(
        _with_holes(
            one,
            fixing,
            (-turn,),
            tuple(side * pin_circle * complex(np.exp(-1j * turn)) for side in (-1, 1)),
        )
        for turn in turns
    )
    return parts, list(zip(parts, turns, strict=True))


def _with_holes(
    one: RotorGeometry, fixing: Fixing | None, angles: tuple[float, ...], pins: tuple[complex, ...]
) -> RotorGeometry:
    return replace(
        fixing.for_slices().cut_into(one, angles) if fixing else one, pins=pins, bore_angles=angles
    )
