"""A quick model of the fluid that two pairs of teeth trap between them.

It follows the two pockets that lie between the pairs, one in each rotor's roots. They are joined
through the backlash, and open to the grooves and past the flanks. Each obeys (V / K) dp/dt = ΣQ −
dV/dt, and gas fills whatever the liquid does not. The parts are rigid, and the pockets before and
behind are taken to be at the ports' pressures. Pressures are in MPa above the inlet's, and flows
are in mm³ for each radian.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import floor, pi, sqrt
from typing import NamedTuple

import numpy as np

from gearpump_cad.design.operation import Operation
from gearpump_cad.geometry.curve import Array
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.pump.flow_laws import DISCHARGE_COEFFICIENT
from gearpump_cad.pump.pair import Pair
from gearpump_cad.pump.relief.grooves import GroovedFace, Window
from gearpump_cad.pump.relief.mesh_shape import COAST, DRIVE, MeshShape
from gearpump_cad.standards.fluids import ATMOSPHERE

_STEPS = 64  # over one pitch
# The length of each stride, in steps, before and after the two pockets together are least. They are
# short at the peak.
_EARLY = (*[5] * 5, *[3] * 5, *[1] * 12)
_LATE = (*[1] * 4, *[3] * 5, *[5] * 5)
_STRIDES = np.array([*_EARLY, *_LATE])
_THIN_SECTIONS = 7  # of a helix
# MPa absolute, at which the air that has come out is about as much as was dissolved
_GAS_PRESSURE = 0.03
_MOST_TRIES = 20
_SETTLED = 0.01
_DRIVER, _DRIVEN, _OUTLET, _INLET = range(4)
_SIDES = {_DRIVER: "driver", _DRIVEN: "driven"}


class Squeeze(NamedTuple):
    """What happens in the trapped pockets. Volumes and torques are for the whole pump."""

    excess: float  # of the highest pressure over the outlet's
    gas: float  # the most in one pocket, as a share of a tooth space
    # mm³ in each turn that go back to the inlet, beyond what an ideal hand-over returns
    returned: float
    # N·mm, the mean that it takes to push the fluid out of the pockets and into them
    pumping_torque: float
    peak_torque: float  # N·mm, the most that the squeeze adds on each rotor's teeth
    peak_force: float  # N, the most with which it pushes the rotors apart


class _SqueezedFluid(NamedTuple):
    """An opening of the conductance G and the area A has Δp = `viscous` Q / G + `inertial` Q |Q| /
    A².
    """

    viscous: float
    inertial: float
    bulk_modulus: float
    least_pressure: float
    outlet_pressure: float

    @classmethod
    def of(cls, duty: Operation) -> "_SqueezedFluid":
        return cls(
            viscous=duty.viscosity * duty.speed,
            inertial=duty.density / 2 * (duty.speed / DISCHARGE_COEFFICIENT) ** 2,
            bulk_modulus=duty.bulk_modulus,
            least_pressure=min(_GAS_PRESSURE - ATMOSPHERE - duty.inlet_pressure, 0),
            outlet_pressure=duty.pressure,
        )


class _Escape(NamedTuple):
    """A slit in series with an orifice, from a pocket to another node."""

    start: int
    end: int
    area: float
    conductance: float
    is_groove: bool = False


class _Step(NamedTuple):
    volumes: tuple[float, float]  # of the two pockets
    growths: tuple[float, float]  # for each radian
    openings: tuple[_Escape, ...]


class _Steps(tuple[_Step, ...]):
    """It is looked up by its identity, which is quicker than by its content."""

    __hash__ = object.__hash__


def squeeze(
    pair: Pair, faces: Sequence[tuple[GroovedFace, GroovedFace]], duty: Operation, face_gap: float
) -> Squeeze:
    """Return the squeeze of rotors that trap fluid. `faces` has the two faces of each section."""
    outline = pair.rotor.outline
    mesh = pair.rotor.mesh
    height = pair.sections[0].height
    assert mesh
    shape = _shape(outline, mesh, pair.lag)
    fluid = _SqueezedFluid.of(duty)
    face_gap = float(f"{face_gap:.2g}")  # so that near repeats are solved only once
    each = [
        _solved(shape, _steps(shape, height, pair.spread, two, face_gap), fluid) for two in faces
    ]
    space = height * (pi * outline.tip_radius**2 - outline.area) / outline.teeth
    excess = max(totals.excess for totals in each)
    return Squeeze(
        excess=excess,
        gas=max(totals.gas for totals in each) / space,
        returned=sum(totals.returned for totals in each) * outline.teeth,
        pumping_torque=max(sum(totals.work for totals in each) / shape.pitch, 0.0),
        peak_torque=max(totals.torque for totals in each),
        # The pressure acts between the two contacts, which lie about as far apart as the grooves
        # that just seal.
        peak_force=excess * height * mesh.groove_spacing,
    )


@lru_cache(maxsize=8)
def _shape(outline: Outline, mesh: Mesh, lag: float) -> MeshShape:
    return MeshShape(outline, mesh, lag, _STEPS, is_rough=True)


@lru_cache(maxsize=8)
def _turns(shape: MeshShape) -> Array:
    """Return the middle of each stride.

    The pockets are least when the two contacts are equally far from the middle.
    """
    step = shape.pitch / _STEPS
    least = floor((shape.pitch / 2 - shape.half_angle(DRIVE)) / step) + 0.5
    return step * (least - sum(_EARLY) + np.cumsum(_STRIDES) - _STRIDES / 2)


@lru_cache(maxsize=256)
def _into_groove(shape: MeshShape, side: int, groove: Window, phase: float) -> Array:
    return np.array(shape.groove_opening(_SIDES[side], groove, _turns(shape) + phase))


@lru_cache(maxsize=8)
def _for_each_mm(
    shape: MeshShape, spread: float
) -> tuple[Array, Array, dict[tuple[int, int], Array]]:
    """Return the pockets' areas and their growths, and the gaps and conductances of the three cuts
    round them.
    """
    count = _THIN_SECTIONS if spread else 1
    turns = _turns(shape)[:, None] + spread * ((np.arange(count) + 0.5) / count - 0.5)
    areas = np.array([shape.area(side, turns).mean(axis=1) for side in _SIDES.values()])
    growths = np.array([shape.growth(side, turns).mean(axis=1) for side in _SIDES.values()])
    cuts = {
        (_DRIVER, _OUTLET): (DRIVE, -shape.pitch),
        (_DRIVER, _DRIVEN): (COAST, 0),
        (_DRIVEN, _INLET): (DRIVE, 0),
    }
    gaps = {
        ends: np.interp(turns + lead, shape.turns, shape.cuts[kind].gaps)
        for ends, (kind, lead) in cuts.items()
    }
    flanks = {
        ends: np.mean([gap, shape.flank_conductance(gap)], axis=2) for ends, gap in gaps.items()
    }
    return np.maximum(areas, 1e-6), growths, flanks


@lru_cache(maxsize=16)
def _steps(
    shape: MeshShape,
    height: float,
    spread: float,
    faces: tuple[GroovedFace, GroovedFace],
    face_gap: float,
) -> _Steps:
    areas, growths, flanks = _for_each_mm(shape, spread)
    tables = [(ends, (height * table).T.tolist(), False) for ends, table in flanks.items()]
    for side in _SIDES:
        for port in (_OUTLET, _INLET):
            openings = [
                _into_groove(shape, side, groove, face.phase)
                for face in faces
                for groove in face.windows
                if groove.is_outlet == (port == _OUTLET)
            ]
            tables += (
                [((side, port), np.sum(openings, axis=0).T.tolist(), True)] if openings else []
            )
    over_faces = [_Escape(*ends, *shape.across_faces(max(face_gap, 1e-6))) for ends in flanks]
    return _Steps(
        _Step(
            (volume[0], volume[1]),
            (growth[0], growth[1]),
            (
                *over_faces,
                *(
                    _Escape(*ends, rows[at][0], rows[at][1], kind)
                    for ends, rows, kind in tables
                    if rows[at][1] > 1e-15
                ),
            ),
        )
        for at, (volume, growth) in enumerate(
            zip((height * areas).T.tolist(), (height * growths).T.tolist(), strict=True)
        )
    )


class _Totals(NamedTuple):
    """Of one section, for one pair of pockets."""

    excess: float
    gas: float
    returned: float
    work: float
    torque: float


@lru_cache(maxsize=64)
def _solved(shape: MeshShape, steps: _Steps, fluid: _SqueezedFluid) -> _Totals:
    """Step through the pockets' life by Euler's implicit method.

    An ideal hand-over keeps the pockets at the outlet's pressure until they are least, and then
    gives them to the inlet. The returned volume and the work are measured against that.
    """
    outlet = fluid.outlet_pressure
    turns = (shape.pitch / _STEPS * _STRIDES).tolist()
    pressures = [outlet, outlet, outlet, 0.0]
    contents = [volume * outlet / fluid.bulk_modulus for volume in steps[0].volumes]
    excess = gas = returned = work = torque = 0.0
    for index, (step, turn) in enumerate(zip(steps, turns, strict=True)):
        is_early = index < len(_EARLY)
        flows = _settle(step, fluid, turn, pressures, contents)
        for opening, flow in zip(step.openings, flows, strict=True):
            contents[opening.start] -= turn * flow
            if opening.end == _DRIVEN:
                contents[_DRIVEN] += turn * flow
            elif opening.is_groove and opening.end == (_INLET if is_early else _OUTLET):
                returned += turn * (flow if is_early else -flow)
        power = pushing = 0.0
        for side in _SIDES:
            contents[side] -= turn * step.growths[side]
            power -= (pressures[side] - (outlet if is_early else 0)) * step.growths[side]
            pushing -= max(pressures[side] - outlet, 0) * step.growths[side]
            excess = max(excess, pressures[side] - outlet)
            gas = max(
                gas, step.volumes[side] * pressures[side] / fluid.bulk_modulus - contents[side]
            )
        work = work + turn * power
        torque = max(torque, pushing / 2)
        returned += sum(contents) if index == len(_EARLY) - 1 else 0
    return _Totals(excess, gas, returned, work, torque)


def _settle(
    step: _Step, fluid: _SqueezedFluid, turn: float, pressures: list[float], contents: list[float]
) -> list[float]:
    """Set the pockets' `pressures` to those after the step, and return the flow through each
    opening.

    `contents` is the liquid in each pocket beyond its volume. This is Newton's method with the
    flows as unknowns, as in Todini and Pilati's solver for pipe networks. Each opening is made
    linear as Q = g Δp + q.
    """
    laws = [
        (a, b, fluid.viscous / conductance, fluid.inertial / area**2)
        for a, b, area, conductance, _ in step.openings
    ]
    drops = [pressures[start] - pressures[end] for start, end, _, _ in laws]
    flows = [
        2 * drop / (r + sqrt(r * r + 4 * k * abs(drop)))
        for drop, (_, _, r, k) in zip(drops, laws, strict=True)
    ]
    for _ in range(_MOST_TRIES):
        diagonal = [volume / fluid.bulk_modulus / turn for volume in step.volumes]
        known = [
            content / turn - growth for content, growth in zip(contents, step.growths, strict=True)
        ]
        joined = 0.0
        lines = []
        for (start, end, viscous, inertial), flow in zip(laws, flows, strict=True):
            slope = 1 / (viscous + 2 * inertial * abs(flow))
            offset = slope * inertial * flow * abs(flow)
            lines.append((start, end, slope, offset))
            diagonal[start] += slope
            if end == _DRIVEN:
                joined = joined + slope
                diagonal[end] = diagonal[end] + slope
                known[end] = known[end] + offset
            known[start] -= offset - (0 if end == _DRIVEN else slope * pressures[end])
        earlier = pressures[:2]
        pressures[:2] = _above(fluid.least_pressure, diagonal, joined, known)
        flows = [
            slope * (pressures[start] - pressures[end]) + offset
            for start, end, slope, offset in lines
        ]
        if all(
            abs(pressures[side] - earlier[side])
            <= _SETTLED * min(abs(pressures[side] - pressures[_OUTLET]), abs(pressures[side]))
            + 1e-3
            for side in _SIDES
        ):
            break
    return flows


def _above(
    least: float, diagonal: list[float], joined: float, known: list[float]
) -> tuple[float, float]:
    """Solve the two pockets' balances.

    A pocket whose pressure would fall under the `least` stays there.
    """
    driven = (diagonal[0] * known[1] + joined * known[0]) / (diagonal[0] * diagonal[1] - joined**2)
    driver = max((known[0] + joined * max(driven, least)) / diagonal[0], least)
    return driver, max((known[1] + joined * driver) / diagonal[1], least)
