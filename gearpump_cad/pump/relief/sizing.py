"""Choosing the relief grooves' edges and depth for a duty."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.bearing_choice import bearings_to_try
from gearpump_cad.pump.body_layout import bonding_slack
from gearpump_cad.pump.hardware import drain_collar
from gearpump_cad.pump.pair import SIDES, Pair
from gearpump_cad.pump.relief.grooves import (
    Relief,
    cover_grooves,
    faces_of,
    floor_grooves,
    traps_fluid,
    windowed,
)
from gearpump_cad.pump.relief.squeeze import Squeeze, squeeze
from gearpump_cad.standards.units import BAR

_EASY_SHARE = 0.25
_EASY_MARGIN = 5 * BAR
# The aims, as shares of the easy excess. The rest is for the outlet's own ripple, and for the
# model's error.
_RUNNING_AIM = 0.7
_COLD_AIM = 0.9
_GAS_AIM = 0.12  # of a tooth space
# Each edge is a share of the distance at which it just seals.
_SHARES = tuple(np.linspace(0.3, 1, 15).round(2).tolist())
_PAST_SEALING = (1.05, 1.1, 1.15)  # for the inlet's edge, which then takes back some of the overlap
_LEAST_SUM = 1.3  # of the two shares
_GENERAL_SHARES = (1, 0.7)  # without a duty
_GENERAL_WINDOWS = 0.85  # without a duty
_DEPTHS = 0.4, 1.2  # the least and the most, as shares of the dedendum
_GROOVE_LOSS = 0.1  # of the easy excess, which may be lost along a groove


def easy_excess(outlet: float) -> float:
    """Return by how much a peak may pass the outlet's pressure without a warning, in MPa.

    It is our own limit.
    """
    return _EASY_SHARE * outlet + _EASY_MARGIN


def choose_relief(pair: Pair) -> Relief | None:
    """Return the stated edges, or those with the least overlap that suit the duty.

    Return None if there are no grooves.

    The outlet's edge decides the peak, so it is moved in first. The inlet's edge then follows,
    against gas.
    """
    mesh = pair.rotor.mesh
    housing = pair.design.housing
    duty = pair.design.operation
    if not (mesh and pair.pocket.relief_grooves):
        return None
    sealing = mesh.groove_spacing / 2
    depth = _depth(pair)
    keep_out = max(_keep_outs(pair))

    def relief(inlet: float, outlet: float) -> Relief:
        return Relief(round(inlet * sealing, 3), round(outlet * sealing, 3), depth, keep_out)

    if housing and (housing.relief_inlet_edge or housing.relief_outlet_edge):
        return Relief(
            housing.relief_inlet_edge or sealing,
            housing.relief_outlet_edge or sealing,
            depth,
            keep_out,
        )
    if not traps_fluid(pair):
        return relief(1, 1)
    if not duty:
        if pair.sliced:
            return relief(_GENERAL_WINDOWS, _GENERAL_WINDOWS)
        return relief(*_GENERAL_SHARES)
    # The squeeze rises with the viscosity and with the speed.
    duties = (duty for duty, _ in pair.duties)
    cold = max(duties, key=lambda duty: duty.viscosity * duty.speed)

    @cache
    def trial(inlet: float, outlet: float, is_cold: bool = False) -> Squeeze:
        return _tried(pair, relief(inlet, outlet), cold if is_cold else duty)

    def is_easy(inlet: float, outlet: float) -> bool:
        allowed = easy_excess(duty.pressure + duty.inlet_pressure)
        is_easy_warm = trial(inlet, outlet).excess <= _RUNNING_AIM * allowed
        return is_easy_warm and (
            cold == duty or trial(inlet, outlet, True).excess <= _COLD_AIM * allowed
        )

    if pair.sliced:  # a separator's two windows are alike
        share = _largest(
            [share for share in _SHARES if 2 * share >= _LEAST_SUM],
            lambda share: is_easy(share, share),
        )
        return relief(share, share)
    outlet = _largest(_SHARES, lambda share: is_easy(1, share))
    inlets = [
        share
        for share in (*_SHARES, *_PAST_SEALING)
        if share >= outlet and _LEAST_SUM <= round(share + outlet, 2) <= 2
    ]

    def is_quiet(inlet: float) -> bool:
        return trial(inlet, outlet).gas <= _GAS_AIM and (inlet <= 1 or is_easy(inlet, outlet))

    return relief(_largest(inlets, is_quiet), outlet)


def _largest(shares: Sequence[float], holds: Callable[[float], bool]) -> float:
    """Return the largest of the rising shares that holds, or else the smallest."""
    return shares[max(bisect_left(shares, True, lo=1, key=lambda share: not holds(share)) - 1, 0)]


def _tried(pair: Pair, relief: Relief, duty: Operation) -> Squeeze:
    plate = windowed(pair, pair.sliced.separator, relief) if pair.sliced else None
    floor, cover = (
        tuple(groove.window(pair.pocket.center_distance) for groove in grooves(pair, relief))
        for grooves in (floor_grooves, cover_grooves)
    )
    return squeeze(pair, faces_of(pair, floor, cover, plate), duty, pair.face_gap)


def _depth(pair: Pair) -> float:
    """Return the depth at which a groove carries the squeezed fluid away with little loss.

    Half a pitch before they are least, the pockets shrink by Q = ω b p_b² π / z, for the base pitch
    p_b and z teeth. Each of two grooves takes half of it. A groove is about as long as it is wide,
    and as wide as twice the dedendum h. So its depth d loses Δp = 12 μ (Q / 2) / d³ by viscosity,
    and Δp = ρ (Q / (4 h d))² / 2 by inertia.
    """
    mesh = pair.rotor.mesh
    duty = pair.design.operation
    assert mesh
    dedendum = mesh.pitch_radius - pair.rotor.outline.root_radius
    least, most = (share * dedendum for share in _DEPTHS)
    if not duty:
        return round((least + most) / 2, 1)
    base_pitch = mesh.pitch_angle * float(np.mean(mesh.contact.lever))
    flow = duty.speed * pair.sections[0].height * base_pitch**2 / 2
    loss = _GROOVE_LOSS * easy_excess(duty.pressure)
    viscous = (6 * duty.viscosity * flow / loss) ** (1 / 3)
    inertial = flow / (4 * dedendum) * (duty.density / (2 * loss)) ** 0.5
    return max(round(min(max(viscous, inertial, least), most), 1), 0.1)


def _keep_outs(pair: Pair) -> Iterator[float]:
    """Yield the radius of each thing round an axis that a groove must not open into."""
    yield 0.0
    if pair.sliced:
        yield pair.sliced.separator.hole_radius
    for side in SIDES:
        if fixing := pair.fixings[side]:
            yield max(float(np.abs(piece.points).max()) for piece in fixing.hole([0.0]))
        for bearing in bearings_to_try(pair, side) if fixing else ():
            collar = drain_collar(bearing, pair.shop) if pair.design.hardware else None
            yield (collar or bearing.seat_diameter + bonding_slack(pair, bearing)) / 2
