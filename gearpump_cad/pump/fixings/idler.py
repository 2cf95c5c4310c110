"""A driven rotor that turns freely on a fixed axle.

Its bore is its bearing, and nothing holds it.
"""

from dataclasses import dataclass, field

from gearpump_cad.geometry.forms import Prism, rectangle
from gearpump_cad.pump.fixings.fixing import Fixing, Hub, Rows
from gearpump_cad.standards.fits import HubFit, fit_words
from gearpump_cad.standards.notation import Nominal, Roughness, Size

_FLAT_PER_AXLE = 0.04  # the depth of the flat that lets the fluid in
_PAST_BOTH_ENDS = 3  # diameters, which is more than the axle is pressed in


@dataclass(frozen=True)
class AxleBore(Fixing):
    """`diameter` is the axle's. The play is on the diameter."""

    least_play: float = field(kw_only=True)
    most_play: float = field(kw_only=True)

    hole_name = "idler's bore"
    slides = False

    @property
    def bore(self) -> float:
        return self.diameter + self.least_play

    def fits(self, stated_play: float | None) -> list[HubFit]:
        """Return no fits, since the idler's play is counted as that of its bearing."""
        return [HubFit(0.0, "axle", (self.least_play, self.most_play))]

    def bore_limits(self, fit: HubFit | None) -> tuple[float, float]:
        """Return the limits of the milled bore. Half of the drawing's band is left for honing."""
        return self.bore, self.diameter + (self.least_play + self.most_play) / 2

    def shaft_cuts(self, hub: Hub) -> list[Prism]:
        """Return the flat on the axle.

        The flat runs all along the axle, so it also lets the air out of the hole that the axle is
        pressed into.
        """
        size = self.diameter
        beyond = _PAST_BOTH_ENDS * self.diameter
        outside = rectangle(complex(-size, size / 2 - self._flat_depth), complex(size, size))
        return [Prism(outside, hub.bottom - beyond, hub.top + beyond)]

    @property
    def section_modulus(self) -> float:
        """Only the largest circle under the flat is counted."""
        return super().section_modulus * (1 - self._flat_depth / self.diameter) ** 3

    def fit_note(self, fit: HubFit) -> str:
        return (
            f"This rotor turns on a fixed axle of Ø{Nominal(self.diameter)}. "
            f"Measure the axle, and make the bore {Size(self.least_play)} to "
            f"{Size(self.most_play)} larger. Finish bore and outline in one clamping."
        )

    def rotor_rows(self) -> Rows:
        return [("Bore", f"a bearing surface, {Roughness(0.4)}, with no keyway")]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        return [
            (
                f"{label}fixed axle",
                f"Ø{Nominal(self.diameter)} {fit_words('h6', self.diameter)}, {Roughness(0.4)}",
            ),
            ("", f"a flat {Size(self._flat_depth)} deep all along it, for the fluid"),
        ]

    def assembly_step(self, rotors: str) -> str:
        return (
            f"Press the axle into the housing with its flat towards the inlet, and put {rotors} "
            "on it."
        )

    def left_by_hand(self) -> list[str]:
        return [
            "Hone the driven rotor's bore until it has the play on its axle that its drawing gives."
        ]

    @property
    def _flat_depth(self) -> float:
        return max(round(_FLAT_PER_AXLE * self.diameter, 1), 0.1)
