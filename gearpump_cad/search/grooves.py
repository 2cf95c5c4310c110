"""Placing the relief grooves' edges for a duty, by simulation."""

from collections.abc import Callable
from math import inf, log1p

import numpy as np
from scipy.optimize import minimize

from gearpump_cad.analysis.advice import following
from gearpump_cad.analysis.cavitation import MUCH_GAS
from gearpump_cad.analysis.hydraulics.sealing import EASY_LAND
from gearpump_cad.analysis.simulation import Simulation, mesh_shape, simulation_of
from gearpump_cad.design.operation import Operation
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.relief.sizing import easy_excess
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.units import BAR

TRIES = 24
_STEPS = 45
_SHARES = 0.3, 1.2  # of the distance at which an edge just seals
_RIPPLE = 10  # percent, which weighs as much as a starved pump
_LEAK = 0.03  # the loss of efficiency that weighs as much


def tuned(pump: Parts, duty: Operation, advance: Callable[[], None]) -> Parts:
    """Return the pump with the groove edges of least cost that Nelder and Mead's search finds, from
    its own.

    A separator's two windows are alike, so a stack's edges move together. `advance` is called for
    each try.
    """
    shape = mesh_shape(pump, _STEPS)
    mesh = pump.rotor.mesh
    if not (mesh and pump.relief_edges and pump.body.floor_grooves):
        raise DesignError(
            "tune_grooves: this pump has no relief grooves. "
            "They need involute teeth with a contact ratio over 1, and housing.relief_grooves = "
            "true."
        )

    def with_edges(shares: Array) -> Parts:
        shares = shares + max(EASY_LAND + 0.001 - shares.mean(), 0) - max(shares.mean() - 1, 0)
        inlet, outlet = (
            round(float(share) * mesh.groove_spacing / 2, 3) for share in shares[[0, -1]]
        )
        edges = {"relief_inlet_edge": inlet, "relief_outlet_edge": outlet}
        return Parts(following(pump.design, {"housing": pump.kept_housing() | edges}), pump.rotor)

    def cost(shares: Array) -> float:
        advance()
        return _cost(simulation_of(Running.of(with_edges(shares), duty), shape, _STEPS))

    start = np.clip(
        2 * np.array(pump.relief_edges[: 1 if pump.stack else 2]) / mesh.groove_spacing, *_SHARES
    )
    simplex = np.vstack([start, start + np.diag(np.where(start > 0.6, -0.1, 0.1))])
    options = {"initial_simplex": simplex, "maxfev": TRIES, "xatol": 0.02, "fatol": inf}
    found = minimize(
        cost, simplex[0], method="Nelder-Mead", bounds=[_SHARES] * simplex.shape[1], options=options
    )
    return with_edges(found.x)


def _cost(found: Simulation) -> float:
    """Return a weighted sum of pressure peak, gas, ripple and leakage.

    The weights are the package's own.
    """
    outlet = float(found.run.outlet_pressures.max())
    peak = log1p(max(found.peak_pressure_bar * BAR - outlet, 0) / easy_excess(outlet))
    return (
        peak
        + found.gas_percent / 100 / MUCH_GAS
        + found.ripple_percent / _RIPPLE
        - found.volumetric_efficiency / _LEAK
    )
