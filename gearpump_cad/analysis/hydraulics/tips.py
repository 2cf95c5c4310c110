"""The gaps at the tips, with each rotor where its load puts it.

Angles run from the mesh, by way of the inlet.
"""

from functools import lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from gearpump_cad.analysis.hydraulics.loads import bearing_load
from gearpump_cad.geometry.curve import Array
from gearpump_cad.geometry.outline import Outline
from gearpump_cad.pump.film import film_in
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.sides import Side

LEAST_GAP = 1e-4  # mm; it keeps the formulas finite where a tip touches
_TOWARDS = pi / 2  # the pressure pushes each rotor towards the inlet, square to the line of centres
_LOG_GAPS = np.linspace(np.log(LEAST_GAP), np.log(100), 140)
_ANGLES = 24


class TipGap(NamedTuple):
    """A rotor with the radial clearance c lies e off the middle of its bore, so its gap is h = c −
    e cos(φ − φ₀).
    """

    clearance: float
    shift: float

    def at(self, angles: Array) -> Array:
        return np.maximum(self.clearance - self.shift * np.cos(angles - _TOWARDS), LEAST_GAP)

    def along(self, arc: float) -> Array:
        """Return the gap at even steps along an arc of the bore, whose middle lies opposite the
        mesh.
        """
        return self.at(pi + arc * ((np.arange(_ANGLES) + 0.5) / _ANGLES - 0.5))


def tip_gap(running: Running, side: Side, looseness: float = 0) -> TipGap:
    """Return the gap at the operating point.

    `looseness` runs from −1 to 1 over the tolerances, and 1 leaks most.

        e = ε j / 2 + j_hub / 2 + y

    j is the bearing's play, ε its film's eccentricity, j_hub the rotor's play on its shaft and y
    the shaft's sag. More play seals better, since the tightest few tips do most of the sealing. The
    film's attitude angle is left out.
    """
    pump = running.parts
    duty = running.duty
    bearing = side.bearing
    limits = pump.fits.limits
    share = (1 - looseness) / 2
    clearance = (
        running.fitted_tip_clearance
        + looseness * (limits["bore_diameter"] + limits["tip_diameter"]) / 2
    )
    if not duty.pressure:
        return TipGap(clearance, 0.0)
    play = max(
        running.warm_play(bearing) - (1 - share) * (bearing.most_play - bearing.least_play), 0
    )
    film = film_in(bearing, play, bearing_load(running, bearing), duty.viscosity, duty.speed)
    on_hub = share * side.hub_fit.play if side.hub_fit else 0.0
    shift = (film.eccentricity * play + on_hub) / 2 + bearing.bending(pump, duty.pressure).sag
    return TipGap(clearance, min(shift, clearance) - looseness * limits["center_distance"] / 2)


def over_a_tooth(outline: Outline, gaps: Array, power: int) -> Array:
    """Return ∫ dx / h^power over one pitch of the bore, for each gap at the tip.

    The power is 1, 2 or 3.
    """
    return np.exp(np.interp(np.log(gaps), _LOG_GAPS, _log_integrals(outline)[power - 1]))


@lru_cache(maxsize=8)
def _log_integrals(outline: Outline) -> Array:
    points = outline.tooth.points
    steps = outline.tip_radius * np.abs(np.angle(points[1:] / points[:-1]))
    weights = np.convolve(steps, [0.5, 0.5])  # of the trapezoidal rule
    narrowness = 1 / (
        np.exp(_LOG_GAPS)[:, None] + np.maximum(outline.tip_radius - np.abs(points), 0)
    )
    squared = narrowness**2
    return np.log([values @ weights for values in (narrowness, squared, squared * narrowness)])


def sealing_tips(pump: Parts) -> float:
    """Return the number of tips in series that leaks as much as the real number, which changes as
    they turn.
    """
    outline = pump.rotor.outline
    arc = pump.openings.sealing_arc - pump.spread + outline.tip_angle()
    fewest, share_with_more = divmod(max(arc / outline.pitch_angle, 1), 1)
    return 1 / ((1 - share_with_more) / fewest + share_with_more / (fewest + 1))
