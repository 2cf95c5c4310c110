"""A parallel key, in a milled keyseat and a broached keyway."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import asin, hypot, sqrt
from typing import Self

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.curve import Curve, line_path
from gearpump_cad.geometry.extrusion import round_hole
from gearpump_cad.geometry.forms import Form, Prism, rectangle, stadium
from gearpump_cad.profiles.bore import notched_hole
from gearpump_cad.pump.fixings.fixing import (
    Dimension,
    Fixing,
    Hub,
    HubSizes,
    Keyseat,
    LoosePart,
    Rows,
)
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.fits import d_deviation, fit_words
from gearpump_cad.standards.keys import KEY_PER_HUB, Key, square_key
from gearpump_cad.standards.notation import Nominal, Size, bought_sizes


@dataclass(frozen=True)
class ParallelKey(Fixing):
    key: Key = field(kw_only=True)
    # without one, the key is made to suit its hub
    sold_length: float | None = field(kw_only=True, default=None)
    keyway_play: float = field(kw_only=True, default=0.0)  # the least, on its width

    hole_name = "bore or keyway"
    mark = "keyway"
    most_places = 3

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        if sizes.key_width:
            key = square_key(sizes.bore_diameter, sizes.key_width)
        else:
            key = sizes.shop.for_shaft(sizes.bore_diameter).key_for(sizes.bore_diameter)
        return cls(sizes.bore_diameter, sizes.interference or 0.0, key=key)

    @classmethod
    def on(cls, diameter: float, shop: Catalogue = METRIC) -> Self:
        """Return the standard key for a shaft of this diameter."""
        return cls(diameter, key=shop.for_shaft(diameter).key_for(diameter))

    def key_length(self, hub_width: float) -> float:
        return self.sold_length or KEY_PER_HUB * hub_width

    def for_slices(self) -> Fixing:
        """Return the fixing with a loose keyway, to D10."""
        return replace(self, keyway_play=d_deviation(self.key.width))

    def hole(self, angles: Sequence[float]) -> list[Curve]:
        radius = self.bore / 2
        half = (self.key.width + self.keyway_play) / 2
        foot = sqrt(radius**2 - half**2)
        corners = (
            complex(-half, foot),
            complex(-half, self._top),
            complex(half, self._top),
            complex(half, foot),
        )
        keyway = [line_path(start, end) for start, end in pairwise(corners)]
        return notched_hole(radius, asin(half / radius), keyway, angles)

    def milled_hole(self, angles: Sequence[float]) -> list[Curve]:
        return round_hole(0, self.bore / 2)

    @property
    def broach_width(self) -> float:
        return self.key.width

    def shaft_cuts(self, hub: Hub) -> list[Prism]:
        return [self._key_prism(hub)]

    def keyseat(self, hub_width: float) -> Keyseat | None:
        return Keyseat(self.key.width, self.key_length(hub_width), self.key.narrowest_hub)

    def loose_part(self, hub: Hub, root_radius: float, materials: Materials) -> LoosePart:
        key = self.key
        listed = self.sold_length or float(f"{self.key_length(hub.width):.3g}")
        words = f"{key.standard}, {bought_sizes(key.width, key.height, listed)}, round ends"
        steel = "stainless-steel" if materials.shaft == "stainless-steel" else "steel"
        return LoosePart(
            "key", "key", words, steel, Form((self._key_prism(hub),)), is_made=not self.sold_length
        )

    @property
    def reach(self) -> float:
        return hypot(self.diameter / 2 - self.key.shaft_depth + self.key.height, self.key.width / 2)

    def key_pressure(self, torque: float, hub_width: float, is_our_shaft: bool = True) -> float:
        """Return the pressure on the hub's keyway, in MPa, by the rough method of DIN 6892.

            p = 2 T / (d (h − t₁) l)

        T is the torque, d the shaft's diameter, h the key's height and t₁ the keyseat's depth. The
        bearing length l leaves out the round ends. A short key in a shaft that exists already is
        taken to bear along all of its length, as a Woodruff key does. The pressure is even only
        while l is under about 1.3 d.

        A key of 8 × 7 on a shaft of 25 mm, with 28 mm between its round ends, carries 105 N·m at
        100 MPa:

        >>> round(ParallelKey.on(25).key_pressure(105_000, hub_width=40), 6)
        100.0
        """
        length = self.key_length(hub_width)
        if self._has_room(hub_width) and (is_our_shaft or length > 2 * self.key.width):
            length -= self.key.width
        return 2 * torque / (self.diameter * (self.key.height - self.key.shaft_depth) * length)

    def dimensions(self, is_slice: bool) -> list[Dimension]:
        """Return the keyway's dimensions.

        A slice's keyway is loose, so that only the pins set its angle.
        """
        left, right = (complex(side * self.key.width / 2, self._top) for side in (-1, 1))
        return [
            Dimension(
                left,
                right,
                f"<> {fit_words('D10' if is_slice else 'JS9', self.key.width)}",
                is_level=True,
            ),
            Dimension(
                -0.5j * self.diameter,
                left,
                f"<> +{Size(self.key.depth_tolerance)}/0",
                is_level=False,
            ),
        ]

    def rotor_notes(self, is_twisted: bool, is_slice: bool) -> list[str]:
        straight = " at z = 0, and straight" if is_twisted else ""
        return [] if is_slice else [f"Keyway to {self.key.standard}, centred on a tooth{straight}."]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        key = self.key
        length = self.key_length(hub.width)
        return [
            (
                f"{label}key",
                f"from {Size(hub.bottom + (hub.width - length) / 2):.1f}, {Size(length):.1f} long",
            ),
            (
                "",
                f"{Nominal(key.width)} {fit_words('N9', key.width)} wide, {Size(key.shaft_depth)} "
                f"+{Size(key.depth_tolerance)}/0 deep, round ends",
            ),
        ]

    def assembly_step(self, rotors: str) -> str:
        if self.interference:
            return super().assembly_step(rotors)
        return f"Slide {rotors} on its shaft and key, where the shafts' drawing has it."

    def left_by_hand(self) -> list[str]:
        return [
            "Broach the keyways as the drawing has them. "
            "The tooth on +Y is the drawing's upper one."
        ]

    @property
    def _top(self) -> float:
        """The height of the keyway's top above the axis."""
        return self.diameter / 2 + self.key.hub_depth

    def _has_room(self, hub_width: float) -> bool:
        return hub_width >= self.key.narrowest_hub - 1e-9

    def _key_prism(self, hub: Hub) -> Prism:
        middle = 1j * hub.middle
        length = self.key_length(hub.width)
        width = self.key.width
        if self._has_room(hub.width):
            plan = stadium(
                middle - 0.5j * (length - width), middle + 0.5j * (length - width), width
            )
        # no cutter makes this, and its check fails; it is modelled so that the failed design can be
        # looked at
        else:
            plan = rectangle(
                middle - complex(width, length) / 2, middle + complex(width, length) / 2
            )
        seat = self.diameter / 2 - self.key.shaft_depth
        return Prism(plan, seat, seat + self.key.height, "y")
