"""A liquid that gives up its air, and then boils, as the pressure falls."""

import numpy as np

from gearpump_cad.design.operation import Operation
from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.fluids import AIR_RELEASE, ATMOSPHERE, FLUIDS, Fluid

_ONSET = 0.003  # MPa over which the air's release sets in
_VAPOUR = 1e-3  # counted as air, so that a liquid without any still stays above its vapour pressure


class Liquid:
    """Its state is s = K ln(ρ / ρ₀), where ρ₀ is the density at one atmosphere and K is the bulk
    modulus.

    While no gas is out, s is the gauge pressure p. Under the release pressure p_r, air comes out by
    Henry's law and expands by Boyle's. For each volume of liquid, the gas then takes the volume

        g = a (p_r − p) / (p − p_v),  so that  s = p − K ln(1 + g)

    Here a is the share of dissolved air and p_v is the vapour pressure. The air is taken to come
    out and to dissolve at once. The release pressure and its rounded onset are this package's own.
    """

    def __init__(self, duty: Operation, vapour_pressure: float) -> None:
        """`vapour_pressure` is absolute, in MPa."""
        usual = FLUIDS[duty.kind]._replace(
            **duty.model_dump(include=set(Fluid._fields), exclude_none=True)
        )
        self.bulk_modulus = duty.bulk_modulus
        self.viscosity = duty.viscosity
        self.density = duty.density
        self.least_pressure = vapour_pressure - ATMOSPHERE
        over_vapour = np.concatenate(
            [np.geomspace(1e-9, 0.02, 150), np.linspace(0.0202, 0.15, 400), [1e6]]
        )
        self._pressures = self.least_pressure + over_vapour
        release = max(AIR_RELEASE, vapour_pressure + _ONSET)
        shortfall = _ONSET * np.logaddexp(0, (release - ATMOSPHERE - self._pressures) / _ONSET)
        gas = (usual.air_percent / 100 + _VAPOUR) * shortfall / over_vapour
        self._states = self._pressures - self.bulk_modulus * np.log1p(gas)
        self._slopes = np.gradient(self._pressures, self._states)

    def pressure(self, states: Array) -> Array:
        return np.interp(states, self._states, self._pressures)

    def stiffness(self, states: Array) -> Array:
        """Return dp/ds, which is 1 while no gas is out."""
        return np.interp(states, self._states, self._slopes)

    def state(self, pressure: float) -> float:
        return float(np.interp(pressure, self._pressures, self._states))

    def gas_share(self, states: Array) -> Array:
        """Return the share of the volume that gas fills, g / (1 + g)."""
        return 1 - np.exp((states - self.pressure(states)) / self.bulk_modulus)
