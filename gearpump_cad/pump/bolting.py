"""The bolts that hold the cover on: their size, number, places and preload.

Forces are in N and torques in N·mm. This is the short method of the machine design textbooks, with
a nut factor and a fixed load factor. It is not a VDI 2230 calculation: it leaves out embedding,
prying, fatigue and the torsion of tightening. The constants below are this package's own, unless
they name a source.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from math import asin, ceil, floor, log10, pi
from typing import NamedTuple

import numpy as np

from gearpump_cad.pump.o_ring import ORing
from gearpump_cad.pump.pair import Pair
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.fasteners import NUT_FACTORS, PROOF_STRESSES, Bolt
from gearpump_cad.standards.series import at_least
from gearpump_cad.standards.units import NEWTON_METRE

MOST_PRELOAD = 0.85  # of the proof load, with the least friction and the wrench at its highest
_WRENCH_SCATTER = 0.2  # either way
# the load factor Φ: this share of the load stretches the bolts, and the rest unloads the joint
BOLT_SHARE = 0.2
OPENING_SAFETY = 1.25
# times its thickness, by which a washer widens the face that bears on it (VDI 2230)
_WASHER_SPREAD = 1.6
_O_RING_SQUEEZE = 1.0  # N for each mm of length and of section, at 70 Shore: a rule of thumb
_COUNTERBORE_ROOM = 1.05  # times the diameter and the height of what it sinks

_USUAL_SIZE = 0.12  # of the pocket's bore
_LARGEST_SIZE = 0.4  # of the pocket's bore
_WIDEST_PITCH = 9  # bolt diameters
_CLOSEST_PITCH = 3  # bolt diameters
HOLE_ROOM = 0.55  # bolt diameters from a bolt's axis, kept for its hole
_MOST_PAIRS = 20
_STEPS_OUTWARD = 60
_OUTWARD_STEP = 0.5  # by which the bolts may move out, to clear a motor's holes
_HEAD_CLEARANCE = 0.5  # between a head and the land round a motor's hole


class KeepOut(NamedTuple):
    """What the bolts must stay outside of."""

    o_ring: ORing
    land: float
    least_wall: float
    port_radius: float
    holes: tuple[tuple[complex, float], ...]  # of a motor's face or in the back: place, diameter


@dataclass(frozen=True)
class Bolting:
    bolt: Bolt
    grade: str
    offset: float  # from the bore to the bolts' centre line
    places: tuple[complex, ...]
    tightening_torque: float  # on oiled threads
    is_sunk: bool
    has_head_washers: bool  # every nut has a washer
    is_limited_by_crushing: bool
    shop: Catalogue = METRIC

    @property
    def torque_nm(self) -> float:
        """Return the tightening torque in N·m, for drawings and messages."""
        return self.tightening_torque / NEWTON_METRE

    @property
    def counterbore(self) -> float:
        return self.shop.hole_up(
            _COUNTERBORE_ROOM * (self.bolt.washer if self.has_head_washers else self.bolt.head)
        )

    @property
    def counterbore_depth(self) -> float:
        if self.is_sunk:
            return self.shop.up(_COUNTERBORE_ROOM * self.bolt.size + self.head_lift)
        return 0.0

    @property
    def head_lift(self) -> float:
        return self.bolt.washer_thickness if self.has_head_washers else 0.0

    @property
    def footprint(self) -> float:
        """Return the diameter that each bolt takes out of the cover."""
        return self.counterbore if self.is_sunk else self.bolt.hole

    @property
    def preloads(self) -> tuple[float, float]:
        """Return the least and the most preload of one bolt, over the scatter of the wrench and of
        friction.
        """
        least_friction, most_friction = NUT_FACTORS
        return (
            preload((1 - _WRENCH_SCATTER) * self.tightening_torque, most_friction, self.bolt.size),
            preload((1 + _WRENCH_SCATTER) * self.tightening_torque, least_friction, self.bolt.size),
        )

    @property
    def clamp(self) -> float:
        """Return the clamp force of all bolts together, each at its least preload."""
        least, _ = self.preloads
        return len(self.places) * least

    def most_bolt_load(self, separating_force: float) -> float:
        """Return the greatest tension in one bolt, F = F_max + Φ F_A / n, while the joint stays
        closed.

        F_max is the most preload. The n bolts share the separating force F_A equally.
        """
        _, most = self.preloads
        return most + BOLT_SHARE * separating_force / len(self.places)


def preload(torque: float, nut_factor: float, diameter: float) -> float:
    """Return the preload that a tightening torque gives a bolt.

        F = T / (K d)

    K is the nut factor, and d is the nominal diameter. It holds while the bolt is elastic.
    Source: Shigley's Mechanical Engineering Design.

    An M10 bolt at 40 N·m, with K = 0.2, carries 20 kN:

    >>> preload(40 * NEWTON_METRE, nut_factor=0.2, diameter=10)
    20000.0
    """
    return torque / (nut_factor * diameter)


def _torque_for(bolt: Bolt, most_preload: float) -> float:
    """Return the torque T = K F d that cannot exceed a preload, even with the least friction and a
    high wrench.

    It is rounded down to the two figures that the drawing gives. Here 0.15 × 20 kN × 8 mm / 1.2 is
    20 N·m, so a little less preload gives 19:

    >>> _torque_for(METRIC.bolt(8), most_preload=19_900) / NEWTON_METRE
    19.0
    """
    torque = min(NUT_FACTORS) * most_preload / (1 + _WRENCH_SCATTER) * bolt.size
    second_figure = 10.0 ** (floor(log10(torque)) - 1)
    return floor(torque / second_figure) * second_figure


def _bearing_area(bolt: Bolt, has_head_washer: bool) -> float:
    """Return the smaller of the areas on which the head and the nut's washer bear, in mm².

        A_p = π / 4 · (d_w² − d_h²)

    The bearing face has the diameter d_w, and the hole has d_h. A washer of thickness h_s adds 1.6
    h_s to d_w, as in VDI 2230, up to its own diameter.

    An M8 head bears on a ring of 12.33 and 9 mm:

    >>> round(_bearing_area(METRIC.bolt(8), has_head_washer=False), 1)
    55.8
    """
    spread = _WASHER_SPREAD * bolt.washer_thickness
    face = min(
        bolt.head_face + (spread if has_head_washer else 0), bolt.nut_face + spread, bolt.washer
    )
    return pi / 4 * (face**2 - bolt.hole**2)


class SealedFace(NamedTuple):
    """The part of a joint that the pressure acts on."""

    area: float
    squeeze: float  # the force that its seal takes

    @classmethod
    def inside(cls, o_ring: ORing) -> "SealedFace":
        return cls(o_ring.area, _O_RING_SQUEEZE * o_ring.section * o_ring.length)


def clamp_needed(face: SealedFace, pressure: float) -> float:
    """Return the clamp force that keeps the joint closed, with full pressure everywhere inside the
    O-ring.

        F = S ((1 − Φ) p A + F_seal)

    S is the safety factor against opening, Φ is the load factor, and A is the area inside the
    groove's outer wall. F_seal is the force that squeezes the O-ring. The load is taken to be
    central, and the cover to be rigid.
    """
    return OPENING_SAFETY * ((1 - BOLT_SHARE) * pressure * face.area + face.squeeze)


def choose_bolting(pair: Pair, keep_out: KeepOut) -> Bolting:
    """Return the usual bolts if they hold.

    Otherwise try a higher grade, then more bolts, then larger ones.
    """
    if pair.design.operation:
        for pressure in (pair.relief_pressure, pair.design_pressure):
            needed = clamp_needed(SealedFace.inside(keep_out.o_ring), pressure)
            if found := next(
                (option for option in _options(pair, keep_out) if option.clamp >= needed), None
            ):
                return found
    return next(_options(pair, keep_out))


def _options(pair: Pair, keep_out: KeepOut) -> Iterator[Bolting]:
    body = pair.design.body
    shop = pair.shop
    bore = pair.pocket.bore_diameter
    usual = at_least(shop.bolt_sizes, _USUAL_SIZE * bore)
    sizes = [usual, *(size for size in shop.bolt_sizes if usual < size <= _LARGEST_SIZE * bore)]
    housing = pair.design.materials.of_housing
    for bolt in map(shop.bolt, [body.bolt_diameter] if body.bolt_diameter else sizes):
        for offset, places in _patterns(
            pair, keep_out, bolt, bolt.washer if housing.is_plastic else bolt.head
        ):
            for grade in [body.bolt_grade] if body.bolt_grade else PROOF_STRESSES:
                yield tightened(pair, bolt, grade, offset, places)


def tightened(
    pair: Pair, bolt: Bolt, grade: str, offset: float, places: tuple[complex, ...]
) -> Bolting:
    """Return the bolts with the most torque that they and the housing's material stand."""
    housing = pair.design.materials.of_housing
    crushing = housing.crush_limit * _bearing_area(bolt, housing.is_plastic)
    most = MOST_PRELOAD * bolt.proof_load(grade)
    return Bolting(
        bolt=bolt,
        grade=grade,
        offset=offset,
        places=places,
        tightening_torque=_torque_for(bolt, min(most, crushing)),
        is_sunk=pair.design.hardware is not None,
        has_head_washers=housing.is_plastic,
        is_limited_by_crushing=crushing < most,
        shop=pair.shop,
    )


def _patterns(
    pair: Pair, keep_out: KeepOut, bolt: Bolt, head: float
) -> Iterator[tuple[float, tuple[complex, ...]]]:
    """Yield offsets and places: the usual pattern first, then each closer one that clears the
    ports.
    """
    body = pair.design.body
    pocket = pair.pocket
    groove_edge = keep_out.o_ring.radius + keep_out.o_ring.groove_width / 2 - pocket.radius
    offset = body.bolt_offset or pair.shop.up(groove_edge + keep_out.land + HOLE_ROOM * bolt.size)
    half_way_round = pi * (pocket.radius + offset) + pocket.center_distance
    beside_port = keep_out.port_radius + bolt.hole / 2 + keep_out.least_wall

    def pattern(pairs: int) -> tuple[float, tuple[complex, ...]]:
        # Neighbours straddle each port. With hardware they spread to make room for its thread.
        spread = beside_port + keep_out.least_wall if pair.design.hardware else 0
        for step in range(1 if body.bolt_offset else _STEPS_OUTWARD):
            places = _places(
                pairs, pocket.radius + offset + step * _OUTWARD_STEP, pocket.center_distance, spread
            )
            room = head / 2 + keep_out.land + _HEAD_CLEARANCE
            if all(
                abs(place - hole) >= room + size / 2
                for place in places
                for hole, size in keep_out.holes
            ):
                break
        return offset + step * _OUTWARD_STEP, places

    def clears_ports(pairs: int) -> bool:
        return (
            min(abs(place.imag - pocket.center_distance / 2) for place in pattern(pairs)[1])
            >= beside_port
        )

    if body.bolt_count:
        yield pattern(body.bolt_count // 2)
        return
    pairs = min(max(ceil(half_way_round / (_WIDEST_PITCH * bolt.size)), 2), _MOST_PAIRS)
    while pairs > 2 and not clears_ports(pairs):
        pairs -= 1
    yield pattern(pairs)
    most = min(int((half_way_round - beside_port) / (_CLOSEST_PITCH * bolt.size)), _MOST_PAIRS)
    yield from map(pattern, takewhile(clears_ports, range(pairs + 1, most + 1)))


def _places(
    pairs: int, radius: float, center_distance: float, beside_port: float
) -> tuple[complex, ...]:
    """Space the bolts evenly along the oval round the pocket, at least `beside_port` from the
    ports' axis.
    """
    side = center_distance / 2
    end = pi * radius
    clear = min(beside_port, side) + radius * asin(min(max(beside_port - side, 0) / radius, 0.9))
    first = max((2 * side + end) / (2 * pairs), clear)
    along = np.linspace(first, 2 * side + end - first, pairs) - side
    on_arc = np.clip(along, 0, end)
    lower = np.round(radius * np.exp(-1j * on_arc / radius) + 1j * np.abs(along - on_arc), 2)
    return tuple(complex(place) for place in (*lower, *(1j * center_distance - lower)))
