"""A rotor that is pressed or shrunk on a solid shaft, as a thick tube that ends at the roots."""

from dataclasses import dataclass

from gearpump_cad.design.materials import Materials
from gearpump_cad.pump.vessel import hoop_stress
from gearpump_cad.standards.fits import INTERFERENCE_BAND


@dataclass(frozen=True)
class PressFit:
    """Lengths are in mm and stresses in MPa.

    The fit is judged at 20 °C and at each of `temperatures`.
    """

    diameter: float
    interference: float  # the least on the drawing, on the diameter
    root_radius: float
    materials: Materials
    temperatures: tuple[float, ...]

    @property
    def least_pressure(self) -> float:
        return self.pressure(self.interference + min(0, *self._tightening))

    @property
    def most_pressure(self) -> float:
        return self.pressure(self.interference + INTERFERENCE_BAND + max(0, *self._tightening))

    @property
    def hoop_stress(self) -> float:
        """The stress round the bore, with the tightest fit."""
        return self.most_pressure * self._hoop_ratio

    @property
    def growth(self) -> float:
        """How far the tightest fit stretches the outline's radius: u = p (K − 1) r / E, at the
        hub's outside r.
        """
        modulus = self.materials.of_rotors.elastic_modulus
        return self.most_pressure * (self._hoop_ratio - 1) * self.root_radius / modulus

    def pressure(self, interference: float) -> float:
        """Return the pressure between hub and shaft, by Lamé's thick cylinders.

            p = (δ / d) / ((K + νₕ) / Eₕ + (1 − νₛ) / Eₛ)      K = (D² + d²) / (D² − d²)

        δ is the interference on the diameter d, and D the hub's outside diameter. E and ν are the
        modulus and Poisson's ratio of the hub (h) and of the shaft (s). It holds while both stay
        elastic.

        With one steel and D = 2 d, this is p = 3 E δ / (8 d):

        >>> round(PressFit(20, 0.016, 20, Materials(), (20,)).pressure(0.016), 6)
        61.8
        """
        hub = self.materials.of_rotors
        shaft = self.materials.of_shafts
        hub_give = (self._hoop_ratio + hub.poisson_ratio) / hub.elastic_modulus
        shaft_give = (1 - shaft.poisson_ratio) / shaft.elastic_modulus
        return max(interference, 0) / self.diameter / (hub_give + shaft_give)

    @property
    def _hoop_ratio(self) -> float:
        return hoop_stress(1, self.diameter / 2, self.root_radius - self.diameter / 2)

    @property
    def _tightening(self) -> list[float]:
        strain = self.materials.strain
        shaft = self.materials.shaft
        hub = self.materials.rotor
        return [
            self.diameter * (strain(shaft, degrees) - strain(hub, degrees))
            for degrees in self.temperatures
        ]
