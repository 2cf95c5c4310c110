"""A square key that lies on a short flat. The flat can be filed, so the shaft needs no machine."""

from dataclasses import dataclass
from math import sqrt
from typing import Self

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.forms import Form, Prism, rectangle
from gearpump_cad.pump.fixings.fixing import (
    Hub,
    HubSizes,
    Load,
    LoosePart,
    Rows,
    Stress,
    face_pressure_limit,
    flat_pressure,
    wall_stress,
)
from gearpump_cad.pump.fixings.parallel_key import ParallelKey
from gearpump_cad.standards.keys import KEY_PER_HUB, Key
from gearpump_cad.standards.notation import Size, bought_sizes
from gearpump_cad.standards.series import at_most

_WIDTH_PER_SHAFT = 0.5
_OVER_THE_KEY = 0.05  # mm; with much more, the shaft would turn under its key


@dataclass(frozen=True)
class FlatKey(ParallelKey):
    """The rotor has a keyway, as it has for a parallel key."""

    smallest_bore = 4

    @classmethod
    def of(cls, sizes: HubSizes) -> Self:
        bore = sizes.bore_diameter
        width = at_most(sizes.shop.key_steel, _WIDTH_PER_SHAFT * bore)
        depth = round((bore - sqrt(max(bore**2 - width**2, 0))) / 2 + 0.005, 2)
        key = Key(
            bore, width, width, depth, round(width - depth + _OVER_THE_KEY, 2), "square key steel"
        )
        return cls(bore, sizes.interference or 0.0, key=key)

    def shaft_cuts(self, hub: Hub) -> list[Prism]:
        return [self._block(hub, self.diameter)]

    def keyseat(self, hub_width: float) -> None:
        return None

    def loose_part(self, hub: Hub, root_radius: float, materials: Materials) -> LoosePart:
        key = self.key
        words = (
            f"{key.standard}, {bought_sizes(key.width, key.height)}, sawn to "
            f"{Size(KEY_PER_HUB * hub.width):.3g}"
        )
        part = super().loose_part(hub, root_radius, materials)
        return part._replace(specification=words, form=Form((self._block(hub, key.width),)))

    def key_pressure(self, torque: float, hub_width: float, is_our_shaft: bool = True) -> float:
        """Return the pressure on the key.

        The flat's edge lifts one side of the key, which passes the same pressure on to the keyway's
        top.
        """
        return flat_pressure(torque, self.key.width, KEY_PER_HUB * hub_width)

    def stresses(self, load: Load) -> list[Stress]:
        pressure = self.key_pressure(load.torque, load.width)
        limit = face_pressure_limit(load.materials.of_shafts)
        return [
            Stress(
                "pressure on the shaft's flat",
                pressure,
                limit,
                "Use a larger bore_diameter or less pressure.",
            ),
            wall_stress(3 * load.torque / self.key.width, load),
        ]

    @property
    def section_modulus(self) -> float:
        """Only the largest circle under the flat is counted."""
        return super().section_modulus * (1 - self.key.shaft_depth / self.diameter) ** 3

    def rotor_notes(self, is_twisted: bool, is_slice: bool) -> list[str]:
        return ["The keyway takes a square key that lies on a flat of the shaft."]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        length = KEY_PER_HUB * hub.width
        return [
            (
                f"{label}flat for the key",
                f"from {Size(hub.middle - length / 2):.1f}, {Size(length):.1f} long",
            ),
            ("", "file it until the rotor just slides over the key"),
            ("", f"about {Size(self.key.shaft_depth):.1f} deep and {Size(self.key.width)} wide"),
        ]

    def _block(self, hub: Hub, width: float) -> Prism:
        """Return a block that stands on the flat, and is as tall as the key."""
        corner = complex(width, KEY_PER_HUB * hub.width) / 2
        flat = self.diameter / 2 - self.key.shaft_depth
        return Prism(
            rectangle(1j * hub.middle - corner, 1j * hub.middle + corner),
            flat,
            flat + self.key.height,
            "y",
        )
