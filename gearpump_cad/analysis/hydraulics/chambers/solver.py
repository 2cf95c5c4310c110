"""Solving (V / K) dp/dt = ΣQ − dV/dt, pitch after pitch, until one repeats the last."""

import warnings
from itertools import accumulate, chain, pairwise, product
from math import exp, inf, sqrt
from typing import NamedTuple

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from gearpump_cad.analysis.hydraulics.chambers.fluid import Liquid
from gearpump_cad.analysis.hydraulics.chambers.network import (
    CHAMBER_NODES,
    INLET,
    INLET_NODE,
    OUTLET,
    OUTLET_NODE,
    Network,
)
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.flow_laws import orifice_flow

MOST_PITCHES = 60
MOST_STEPS = 5000  # of LSODA, between two of ours
_UNWATCHED = 1e9  # a tolerance for sums that need no steps of their own
_TRANSITION = 50  # tolerances: the pressure drop under which an orifice's flow is made linear
_SETTLED = 5e-4  # of the pressure
_LEAST_SCALE = 0.1  # MPa, of which the tolerances are shares
_LEAST_PRESSURE = 1e-3  # MPa: an outlet needs some to flow
# The solver's unknowns are the states of the chambers and the outlet, and then the masses that went
# out and came in.
_STATES = slice(-2)
_MASSES = slice(-2, None)
_BUT_THE_INLET = slice(INLET_NODE)  # of the nodes
_COUPLING_SIGNS = np.array([-1, 1, 1, -1])
_PORTS = slice(OUTLET_NODE, None)  # of the nodes


class Cycle(NamedTuple):
    """One pitch of the periodic state, at even steps. Flows are for each radian."""

    turns: Array
    states: Array  # a column for each chamber, then the outlet and the inlet
    delivery: Array  # from the pump into the outlet's volume
    through_load: Array
    mass_error: float  # what came in less what went out, as a share


class _Columns(NamedTuple):
    """Where each group of figures lies in a row of a circuit's table. Flows are for each radian."""

    laminar: slice  # for each opening, its slit's Q / Δp
    turbulent: slice  # for each opening, its orifice's Q / √Δp
    drags: slice  # for each opening, what its moving wall carries
    growths: slice  # for each node, dV/dφ
    volumes: slice  # for each node but the inlet


def _tabled(
    network: Network, liquid: Liquid, speed: float, outlet_volume: float
) -> tuple[Array, _Columns]:
    """Return a table that has a row for each of the network's turns, and the places of its
    columns.
    """
    chambers = network.chambers
    openings = network.openings
    ones = np.ones(len(network.turns))
    laminar = [opening.conductance / (liquid.viscosity * speed) for opening in openings]
    turbulent = [orifice_flow(opening.area, 1, liquid.density) / speed for opening in openings]
    growths = [
        *(chamber.growth for chamber in chambers),
        -network.pushed * ones,
        network.drawn * ones,
    ]
    volumes = [*(chamber.volume for chamber in chambers), outlet_volume * ones]
    groups = laminar, turbulent, [opening.drag for opening in openings], growths, volumes
    edges = accumulate(map(len, groups), initial=0)
    return np.column_stack(list(chain(*groups))), _Columns(
        *(slice(*ends) for ends in pairwise(edges))
    )


class LoadedNetwork:
    """A network between an inlet at a fixed pressure, and an outlet volume that drains through an
    orifice.

    Each chamber keeps its mass, so its state s = K ln(ρ / ρ₀) follows ds/dφ = (K / V) (Σ ρ_upstream
    Q / ρ − dV/dφ). φ is the driver's turn, and each flow Q is for one radian.
    """

    def __init__(
        self,
        network: Network,
        liquid: Liquid,
        speed: float,
        inlet: float,
        outlet: float,
        volume: float,
    ) -> None:
        self._liquid = liquid
        self._volume = volume
        self._step = float(network.turns[1])
        self._inlet = liquid.state(inlet)
        self._wanted = max(outlet, _LEAST_PRESSURE)
        self._scale = max(outlet, inlet, _LEAST_SCALE)
        chambers = network.chambers
        openings = network.openings
        ones = np.ones(len(network.turns))
        self._count = len(chambers)
        self._links = len(openings)
        index = node_numbers(network)
        self._starts = np.array([index[opening.start] for opening in openings], int)
        self._ends = np.array([index[opening.end] for opening in openings], int)
        self._into = np.zeros((self._count + 2, self._links))
        self._into[self._ends, np.arange(self._links)] = 1
        self._into[self._starts, np.arange(self._links)] = -1
        # Each opening adds to four places in the Jacobian, which is laid out as one row.
        pairs = product((self._starts, self._ends), repeat=2)
        self._couplings = np.concatenate([row * len(index) + column for row, column in pairs])
        self._sources = np.array([index[chamber.source] for chamber in chambers])
        self._successors = np.array([index[chamber.becomes] for chamber in chambers])
        self._table, self._columns = _tabled(network, liquid, speed, volume)
        self._slopes = np.diff(self._table, axis=0)
        self._load = 0.0
        self._pushed, self._drawn = (
            np.trapezoid(flow * ones, network.turns) for flow in (network.pushed, network.drawn)
        )

    def periodic(self, flow: float, tolerance: float) -> Cycle:
        """Return the pitch that repeats itself. `flow` is a first guess, in mm³ for each radian.

        The load's orifice is reset after each pitch, until the mean pressure is right.
        """
        states = np.append(
            np.where(self._sources == self._count, self._wanted, self._inlet), self._wanted
        )
        self._load, self._transition, earlier = flow, _TRANSITION * tolerance * self._scale, None
        turns = np.linspace(0, self._step * len(self._slopes), 2 * len(self._slopes) + 1)
        for _ in range(MOST_PITCHES):
            found = self._one_pitch(states, turns, tolerance)
            delivered, drawn = found[-1, _MASSES] / turns[-1]
            pressures = self._liquid.pressure(found[-1, _STATES])
            outlet = self._liquid.pressure(found[:, self._count])
            error = float(np.trapezoid(outlet, turns) / turns[-1]) - self._wanted
            change = inf if earlier is None else max(np.abs(pressures - earlier).max(), abs(error))
            if (
                change < _SETTLED * max(self._scale, pressures.max())
                and abs(error) < 0.01 * self._wanted
            ):
                return self._cycle(turns, found, delivered, drawn)
            if delivered <= 0 and earlier is not None:
                raise DesignError(
                    "operation.pressure_bar: everything leaks back before the pump reaches it. "
                    "Use less, more speed or a thicker fluid."
                )
            # The orifice that would pass what was delivered, had the pressure swung alike about the
            # right mean.
            shares = np.maximum(outlet, 0) / max(self._wanted + error, 1e-9)
            volume = max(delivered / exp(self._wanted / self._liquid.bulk_modulus), 1e-3 * flow)
            self._load = volume / max(np.trapezoid(np.sqrt(shares), turns) / turns[-1], 1e-3)
            states = self._shifted(found[-1, _STATES], error)
            earlier = pressures
        raise DesignError(
            f"simulate: the pressures did not settle in {MOST_PITCHES} pitches, so there is no "
            "figure. Change outlet_volume_cc, or the steps."
        )

    def _one_pitch(self, states: Array, turns: Array, tolerance: float) -> Array:
        """Return the states at each turn.

        Two more columns sum the mass that went out, and the mass that came in.
        """
        margins = np.append(np.full(len(states), tolerance * min(self._scale, 1)), [_UNWATCHED] * 2)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ODEintWarning)  # a failure is reported below
            found, outcome = odeint(
                self._rates,
                np.append(states, [0, 0]),
                turns,
                Dfun=self._jacobian,
                rtol=tolerance,
                atol=margins,
                tcrit=turns[-1:],
                h0=1e-6 * self._step,
                hmax=2 * self._step,
                mxstep=MOST_STEPS,
                tfirst=True,
                full_output=True,
            )
        if "successful" not in outcome["message"] or not np.isfinite(found).all():
            raise DesignError(
                "simulate: the solver did not converge, so there is no figure. "
                "Check for gaps of nothing, or a pump that cannot fill."
            )
        return found

    def _shifted(self, states: Array, error: float) -> Array:
        """Return the states from which the next pitch starts.

        Each chamber takes the place of the next, and all that is at the outlet's pressure moves by
        its error.
        """
        nodes = np.append(states, self._inlet)
        shifted = np.append(nodes[self._sources], [0, 0])
        chambers = states[: self._count]
        outlet = states[self._count]
        shifted[self._successors] = chambers
        shifted[OUTLET_NODE] = outlet
        return (shifted - error * np.clip(shifted / max(outlet, 1e-9), 0, 1))[_BUT_THE_INLET]

    def _row(self, turn: float) -> Array:
        index = min(int(turn / self._step), len(self._slopes) - 1)
        return self._table[index] + (turn / self._step - index) * self._slopes[index]

    def _flows(self, row: Array, states: Array) -> tuple[Array, Array, Array, Array]:
        """Return each node's pressure and density, and each opening's mass flow and its rise with
        the pressure drop.

        An opening is a slit with Q = C_l Δp in series with an orifice with Q = C_t √Δp. As in
        `flow_in_series`, Q = 2 C_l Δp / [1 + √(1 + 4 |Δp| (C_l / C_t)²)]. Densities are multiples
        of that at one atmosphere.
        """
        nodes = states[:-1].copy()
        nodes[INLET_NODE] = self._inlet
        pressures = self._liquid.pressure(nodes)
        densities = np.exp((nodes / self._liquid.bulk_modulus).clip(-30, 30))
        drops = pressures[self._starts] - pressures[self._ends]
        laminar = row[self._columns.laminar]
        # A wide orifice is a square root down to drops that no solver resolves, so it is rounded
        # near 0.
        sizes = np.sqrt(drops * drops + self._transition**2)
        steepness = (laminar / (row[self._columns.turbulent] + 1e-30)) ** 2
        root = np.sqrt(1 + 4 * sizes * steepness)
        secant = 2 * laminar / (1 + root)
        flows = secant * drops + row[self._columns.drags]
        slopes = secant * (1 - (drops / sizes) ** 2 * (root - 1) / (2 * root))
        upstream = np.where(flows > 0, densities[self._starts], densities[self._ends])
        return pressures, densities, upstream * flows, upstream * slopes

    def _gains(self, row: Array, densities: Array, flows: Array) -> Array:
        """Return ΣQ − dV/dφ, which is the volume that each node must find room for."""
        return self._into @ flows / densities - row[self._columns.growths]

    def _through_load(self, pressure: Array | float) -> Array:
        """Return Q = Q₀ √(p / p₀) through the load's orifice.

        Under about 1% of p₀ it is made linear.
        """
        share = pressure / self._wanted
        return self._load * share / (share**2 + 1e-4) ** 0.25

    def _rates(self, turn: float, states: Array) -> Array:
        row = self._row(turn)
        pressures, densities, flows, _ = self._flows(row, states)
        gains = self._gains(row, densities, flows)
        rates = np.empty(len(states))
        rates[_MASSES] = (
            gains[OUTLET_NODE] * densities[OUTLET_NODE],
            -gains[INLET_NODE] * densities[INLET_NODE],
        )
        gains[OUTLET_NODE] -= self._through_load(pressures[OUTLET_NODE])
        rates[_STATES] = (
            self._liquid.bulk_modulus * gains[_BUT_THE_INLET] / row[self._columns.volumes]
        )
        return rates

    def _jacobian(self, turn: float, states: Array) -> Array:
        row = self._row(turn)
        size = self._count + 1
        pressures, densities, flows, slopes = self._flows(row, states)
        nodes = size + 1
        jacobian = np.zeros((len(states), len(states)))
        masses = np.bincount(self._couplings, np.outer(_COUPLING_SIGNS, slopes).ravel(), nodes**2)
        masses = masses.reshape(nodes, nodes)[:, :size] * self._liquid.stiffness(states[:size])
        jacobian[_MASSES, :size] = masses[_PORTS] * [[1], [-1]]
        gains = masses[:size] / densities[:size, None]
        inflows = np.bincount(np.where(flows > 0, self._ends, self._starts), np.abs(flows), nodes)
        gains.flat[:: size + 1] -= inflows[:size] / densities[:size] / self._liquid.bulk_modulus
        gains[self._count, self._count] -= self._load / (
            2 * sqrt(self._wanted * max(abs(pressures[OUTLET_NODE]), 0.01 * self._wanted))
        )
        jacobian[:size, :size] = (
            self._liquid.bulk_modulus * gains / row[self._columns.volumes, None]
        )
        return jacobian

    def _cycle(self, turns: Array, found: Array, delivered: float, drawn: float) -> Cycle:
        """Return the cycle.

        Its delivery is what the outlet passes on or stores, since the flow in its openings is
        noisy.
        """
        states = np.column_stack([found[:, _STATES], np.full(len(turns), self._inlet)])
        outlet = found[:, self._count]
        through_load = self._through_load(self._liquid.pressure(outlet))
        stored = np.gradient(outlet, turns) * self._volume / self._liquid.bulk_modulus
        return Cycle(
            turns,
            states,
            through_load + stored,
            through_load,
            self._mass_error(states[-1], delivered, drawn),
        )

    def _mass_error(self, states: Array, delivered: float, drawn: float) -> float:
        """Return the share of the fluid that the cycle loses or gains.

        Chambers that join or leave a port as the pitch ends take their fluid with them.
        """
        densities = np.exp(states / self._liquid.bulk_modulus)
        pitch = self._step * len(self._slopes)
        first, last = (self._table[end, self._columns.volumes][: self._count] for end in (0, -1))
        is_new = ~np.isin(np.arange(self._count), self._successors)
        gained = np.sum((first * densities[self._sources])[is_new]) - np.sum(
            (last * densities[CHAMBER_NODES])[self._successors >= self._count]
        )
        gained += self._pushed * densities[OUTLET_NODE] - self._drawn * densities[INLET_NODE]
        return float(abs((drawn - delivered) * pitch + gained) / abs(drawn * pitch))


def node_numbers(network: Network) -> dict[str, int]:
    return {
        name: number
        for number, name in enumerate(
            [*(chamber.name for chamber in network.chambers), OUTLET, INLET]
        )
    }
