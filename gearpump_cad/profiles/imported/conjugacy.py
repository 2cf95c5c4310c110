"""How nearly an outline is conjugate to itself, and the mesh if it is.

Conjugate rotors with a clearance keep a constant gap at the contact. So the miss is how much that gap varies.
"""

from typing import NamedTuple

import numpy as np

from gearpump_cad.profiles.conjugate import Contact, find_contact, mate_of
from gearpump_cad.profiles.curve import Curve
from gearpump_cad.profiles.distance import DistanceField
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.profiles.outline import Outline


class Conjugacy(NamedTuple):
    mesh: Mesh | None
    miss: float
    least_gap: float


def judge_conjugacy(outline: Outline, pitch_radius: float, roughness: float) -> Conjugacy:
    """`roughness` is how far the file itself strays from the outline, in mm."""
    field, allowed = DistanceField(outline), 0.012 + 0.0005 * pitch_radius + 2 * roughness
    closed = _as_closed(outline, field, pitch_radius, allowed)
    if closed.mesh:
        return closed
    handing_over = _as_open(outline, field, pitch_radius, allowed)
    return handing_over if handing_over.mesh else min(closed, handing_over, key=lambda found: found.miss)


def _as_closed(outline: Outline, field: DistanceField, radius: float, allowed: float) -> Conjugacy:
    """In a closed mesh, the contact is each rotor's nearest point to the pitch point."""
    turn = outline.pitch_angle * np.linspace(-0.25, 0.75, 1441)
    driver = field.nearest(1j * radius * np.exp(-1j * turn))
    driven = field.nearest(1j * radius * np.exp(1j * (turn - outline.pitch_angle / 2)))
    gaps, reach = driver.distance + driven.distance, (driven.distance - driver.distance) / 2
    # The contact must also go over the very tip; with an involute it jumps from flank to flank.
    miss = max(float(np.ptp(gaps)), outline.tip_radius - radius + float(gaps.min()) / 2 - float(reach.max()))
    mesh = Mesh(outline.teeth, radius, Contact(turn, reach, (driver.lever + driven.lever) / 2), closed=True)
    return Conjugacy(mesh if miss <= allowed else None, miss, float(gaps.min()))


def _as_open(outline: Outline, field: DistanceField, radius: float, allowed: float) -> Conjugacy:
    """In an open mesh, the driving flank's conjugate must run along the outline."""
    flank = _driving_flank(outline, radius)
    contact = find_contact(flank, radius)
    gaps = field.nearest(mate_of(flank, radius, outline.teeth).points).distance
    gap = float(np.median(gaps[: len(gaps) // 4 + 1]))
    strays = (np.abs(gaps - gap) > allowed / 2) | (contact.lever < 0.2 * radius) | (contact.lever > radius)
    count = int(strays.argmax()) if strays.any() else len(gaps)
    missed = Conjugacy(None, max(float(np.ptp(gaps)), allowed), float(gaps.min()))
    if count < 10:
        return missed

    # The mate's addendum gives the other half of the path.
    reach, lever = contact.reach[:count], contact.lever[:count]
    turn = np.maximum.accumulate(contact.turn[:count] - contact.turn[0] + reach[0] / lever[0])
    ratio, half_pitch = 2 * float(turn[-1]) / outline.pitch_angle, outline.pitch_angle / 2
    if ratio < 1 and count < len(gaps):
        return missed
    turns = max(turn[-1], half_pitch) * np.linspace(-1, 1, 2001)
    beyond = np.abs(turns) - np.clip(np.abs(turns), turn[0], turn[-1])
    levers = np.interp(np.abs(turns), turn, lever)
    reaches = np.sign(turns) * (np.interp(np.abs(turns), turn, reach) + beyond * levers)
    mesh = Mesh(outline.teeth, radius, Contact(turns, reaches, levers), closed=False, contact_ratio=ratio)
    return Conjugacy(mesh, float(np.ptp(gaps[:count])), gap)


def _driving_flank(outline: Outline, radius: float) -> Curve:
    """From the pitch circle up to the tip circle."""
    radii = np.abs(outline.tooth.points)
    start, top = int((radii >= radius).argmax()), int((radii >= outline.tip_radius - 2e-3).argmax())
    return outline.tooth[start : max(top, start + 1) + 1]
