"""Closed profiles: an addendum, its conjugate as the dedendum, and what makes the pair valid."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearpump_cad.geometry.curve import (
    Array,
    Curve,
    Path,
    dot,
    join,
    running_sum,
    sample,
    toward_ends,
)
from gearpump_cad.geometry.offset import offset_inward
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.profiles.conjugate import Contact, find_contact, mate_of
from gearpump_cad.profiles.mesh import Mesh

Shape = tuple[float, ...]


@dataclass(frozen=True)
class Blank:
    """The sizes that a closed profile is generated for."""

    teeth: int
    pitch_radius: float
    finished_tip_radius: float
    clearance: float = 0.0

    @property
    def tip_radius(self) -> float:
        """Before the inward offset by half the clearance."""
        return self.finished_tip_radius + self.clearance / 2

    @property
    def addendum(self) -> float:
        return self.tip_radius - self.pitch_radius

    @property
    def quarter_pitch(self) -> float:
        """The angle from the start of the addendum to the tip."""
        return np.pi / (2 * self.teeth)

    @property
    def start(self) -> complex:
        """Where the addendum leaves the pitch circle."""
        return complex(1j * self.pitch_radius * np.exp(1j * self.quarter_pitch))

    @property
    def most_teeth(self) -> int:
        """Return the most teeth that any closed profile can have, z ≤ π r / (2 a).

        The contact must move by the addendum a in a quarter of a pitch, and it cannot move faster
        than the pitch circle of radius r.
        """
        return int(np.pi * self.pitch_radius / (2 * self.addendum))


@dataclass(frozen=True)
class FreeShape:
    """The numbers that shape a family's addendum, and where a search for the best ones starts."""

    field: str  # of the rotor table
    bounds: tuple[float, float]
    counts: Sequence[int]  # how many numbers the field may hold
    starts: Callable[[Blank], Array]  # one candidate in each row


@dataclass(frozen=True)
class ClosedFamily:
    # The smooth parts of the addendum, from the pitch circle to the tip. A batch of shapes gives a
    # batch.
    addendum: Callable[[Blank, Array], list[Path]]
    free_shape: FreeShape | None = None
    fixed_addendum: Callable[[int, float], float] | None = None  # of teeth and pitch radius
    is_fitted: bool = False  # to a user's points


def trace(paths: Sequence[Path], count: int = 1500) -> Curve:
    """Return the addendum as one table, for judging it and for its flow."""
    return join([path(toward_ends(count)) for path in paths])


class ToothFault(NamedTuple):
    """Why an addendum makes no valid rotor, and which of its samples are to blame."""

    reason: str
    first: int
    last: int


def find_fault(blank: Blank, addendum: Curve, drawn: bool = False) -> ToothFault | None:
    """Return why an addendum makes no valid rotor, or None.

    One that is `drawn` may be a little less exact.
    """
    radius = blank.pitch_radius
    slack, turn_slack = (1e-5, 0.01 * blank.quarter_pitch) if drawn else (1e-9, 1e-7)
    contact = find_contact(addendum, radius)
    if blank.addendum >= radius:
        return _at("its roots would reach the axis", len(addendum) - 1)
    levers = np.abs(contact.lever)
    if blank.teeth > blank.most_teeth or levers.max() > radius * (1 + slack):
        return _at("its flank is too steep to have a conjugate", levers.argmax())
    if abs(contact.reach[0]) > radius * max(slack, 1e-6):
        return _at("its flank leans over at the pitch circle and has no conjugate there", 0)
    radii = np.abs(addendum.points)
    strays = np.maximum(radii - blank.tip_radius, radius - radii)
    if strays.max() > radius * max(slack, 1e-6):
        reason = "its addendum leaves the ring between the pitch circle and the tip circle"
        return _at(reason, strays.argmax())
    mate = mate_of(addendum, radius, blank.teeth)
    return (
        _setback("several points would touch at once and trap fluid", contact.turn, turn_slack)
        or _setback("its conjugate has a cusp", _progress(mate), radius * slack)
        or _setback("its addendum has a cusp", _progress(addendum), radius * slack)
    )


def _at(reason: str, sample: int | np.intp) -> ToothFault:
    return ToothFault(reason, int(sample), int(sample))


def _progress(curve: Curve) -> Array:
    """Return the way along a curve, which falls where the curve runs against its tangents."""
    return running_sum(dot(np.diff(curve.points), curve.tangents[1:]))


def _setback(reason: str, values: Array, slack: float) -> ToothFault | None:
    """Return a fault where a sequence falls back furthest from its highest value so far."""
    setbacks = np.maximum.accumulate(values) - values
    last = int(setbacks.argmax())
    if setbacks[last] > slack:
        return ToothFault(reason, int(values[: last + 1].argmax()), last)
    return None


def closed_outline(blank: Blank, paths: Sequence[Path]) -> Outline:
    def dedendum(path: Path) -> Curve:
        return sample(lambda t: mate_of(path(t), blank.pitch_radius, blank.teeth)).reversed()

    half = [*map(dedendum, reversed(paths)), *map(sample, paths)]
    return Outline.from_half_tooth(blank.teeth, offset_inward(half, blank.clearance / 2))


def closed_mesh(blank: Blank, addendum: Curve) -> Mesh:
    """Return the whole cycle, unfolded from the quarter in which the contact climbs the
    addendum.
    """
    contact = find_contact(addendum, blank.pitch_radius)
    climb = np.clip(np.maximum.accumulate(contact.turn), -blank.quarter_pitch, 0)
    turn = np.concatenate([climb, -climb[::-1]])
    reach = np.concatenate([contact.reach, contact.reach[::-1]])
    lever = np.concatenate([contact.lever, -contact.lever[::-1]])
    cycle = Contact(
        np.concatenate([turn, turn + 2 * blank.quarter_pitch]),
        np.concatenate([reach, -reach]),
        np.concatenate([lever, -lever]),
    )
    return Mesh(blank.teeth, blank.pitch_radius, cycle, closed=True)


def mean_over_turn(values: Array, contact: Contact, blank: Blank) -> Array:
    """Return the mean, uniform in the rotor's turn, of a quantity given along the addendum."""
    return np.trapezoid(values, contact.turn, axis=-1) / blank.quarter_pitch


def acceleration_rms(contact: Contact, blank: Blank) -> Array:
    """Return the RMS of dq/dθ = −2 f df/dθ, in mm²/rad². The reach is f, and df/dθ is the lever."""
    return np.sqrt(np.abs(mean_over_turn((2 * contact.reach * contact.lever) ** 2, contact, blank)))


def mean_delivery(contact: Contact, blank: Blank) -> Array:
    """Return the mean of q = r_a² − r_w² − f², in mm² per radian.

    `pump/flow.py` explains the formula.
    """
    peak = blank.finished_tip_radius**2 - blank.pitch_radius**2
    return peak - mean_over_turn(contact.reach**2, contact, blank)
