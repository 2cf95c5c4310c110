"""The film in a plain bearing. Lengths are in mm, forces in N, and the viscosity in MPa·s."""

from functools import lru_cache
from math import exp, hypot, log, pi, sqrt
from typing import NamedTuple

import numpy as np

from gearpump_cad.design.materials import Materials
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.bearings import JOURNAL_ROUGHNESS, Bearing
from gearpump_cad.standards.bushes import BUSH_PV_LIMITS, SINTERED_PV_LIMIT
from gearpump_cad.standards.units import MICROMETRE

_FULL_FILM_RATIO = 3
RUBBING_FRICTION = {"oil": 0.06, "water": 0.15}  # round figures, where no film forms
LEAST_PLAY = 1e-4  # keeps the formulas finite in a bearing that has no play
_STEPS_ROUND = 48  # over half the circumference
_STEPS_ALONG = 16  # over half the length
_ECCENTRICITIES = 1 - np.geomspace(0.999, 1e-4, 80)


class Film(NamedTuple):
    thickness: float  # h_min
    eccentricity: float  # ε, as a share of the radial clearance
    torque: float  # of the fluid's friction, in N·mm


def full_film(bearing: Bearing) -> float:
    """Return the thinnest film that keeps the journal and the bore apart, in mm.

        h = λ √(R₁² + R₂²)

    R₁ and R₂ are the roughnesses that the drawings allow on the two surfaces, and a film is full
    from λ = 3. Source: Hamrock, Schmid and Jacobson, Fundamentals of Fluid Film Lubrication (2004),
    not opened. It is written for Rq, which is about a quarter more than the Ra that is used here.

    >>> round(full_film(Bearing("plain", 20, 20, 0.02, 0.04)) / MICROMETRE, 2)
    2.68
    """
    return _FULL_FILM_RATIO * hypot(JOURNAL_ROUGHNESS, bearing.roughness) * MICROMETRE


def rubbing_limit(bearing: Bearing, materials: Materials, fluid: str) -> float:
    """Return the most pressure × speed, in MPa·m/s, that a bearing takes without a full film."""
    if bearing.kind == "bush":
        return BUSH_PV_LIMITS[fluid]
    if bearing.kind == "sintered":
        return SINTERED_PV_LIMIT
    lining = materials.named(bearing.lining(materials))
    # Heat sets the limit, and a metal's limit is for oil. A plastic's is for dry running.
    cooler = 1 if lining.is_plastic else RUBBING_FRICTION["oil"] / RUBBING_FRICTION[fluid]
    return cooler * lining.pv_limit


def film_in(bearing: Bearing, play: float, load: float, viscosity: float, speed: float) -> Film:
    """Return the film of one bearing under a steady load W. `play` is on the diameter, and `speed`
    is ω in rad/s.

    The eccentricity ε is the one at which the film carries W. With the radial clearance c and the
    attitude angle φ,

        h_min = c (1 − ε)        T = T_Petroff / √(1 − ε²) + W c ε sin φ / 2

    The film is laminar, has one viscosity, and is sheared all round. The shaft is rigid and
    parallel to the bore. ε is held between 0.001 and 0.9999.
    """
    radius = bearing.diameter / 2
    clearance = max(play, LEAST_PLAY) / 2
    capacities, attitude_sines = _capacities(round(bearing.length / bearing.diameter, 4))
    load_number = load / (viscosity * speed * (radius / clearance) ** 2 * radius * bearing.length)
    log_load = log(max(load_number, 1e-12))
    log_capacities = np.log(capacities)
    eccentricity = 1 - exp(np.interp(log_load, log_capacities, np.log(1 - _ECCENTRICITIES)))
    attitude_sine = float(np.interp(log_load, log_capacities, attitude_sines))
    by_shear = petroff_torque(radius, bearing.length, clearance, viscosity, speed) / sqrt(
        1 - eccentricity**2
    )
    by_pressure = load * clearance * eccentricity * attitude_sine / 2
    return Film(clearance * (1 - eccentricity), eccentricity, by_shear + by_pressure)


def petroff_torque(
    radius: float, length: float, clearance: float, viscosity: float, speed: float
) -> float:
    """Return Petroff's torque T = 2π μ ω r³ L / c in N·mm, on a shaft that is centred with the
    radial clearance c.

    At 100 rad/s, 40 mPa·s shears with 0.004 MPa in this gap. That acts on 400π mm², at a radius of
    10 mm:

    >>> round(petroff_torque(radius=10, length=20, clearance=0.01, viscosity=4e-8, speed=100), 2)
    50.27
    """
    return 2 * pi * viscosity * speed * radius**3 * length / clearance


@lru_cache(64)
def _capacities(length_per_diameter: float) -> tuple[Array, Array]:
    """Return the load number W / [μ ω (r/c)² r L] and the sine of the attitude angle, at each
    eccentricity.

    By Reason and Narang (1982), 1 / p = 1 / p_short + 1 / p_long. These are Ocvirk's and
    Sommerfeld's pressures:

        p_short = 3 (L/D)² (1 − ζ²) ε sin θ / H³        p_long = 6 ε sin θ (1 + H) / [(2 + ε²) H²]

    Both are multiples of μ ω (r/c)². H = 1 + ε cos θ, and ζ runs from 0 in the middle of the
    bearing to 1 at its end. Only the half in which the film narrows carries pressure, from θ = 0 to
    π.
    """
    eccentricity = _ECCENTRICITIES[:, None, None]
    # Even steps of Sommerfeld's angle γ crowd where the film is thin.
    gamma = pi * (np.arange(_STEPS_ROUND)[:, None] + 0.5) / _STEPS_ROUND
    stretch = np.sqrt(1 - eccentricity**2) / (1 - eccentricity * np.cos(gamma))  # dθ / dγ
    sine = stretch * np.sin(gamma)
    cosine = (np.cos(gamma) - eccentricity) / (1 - eccentricity * np.cos(gamma))
    height = 1 + eccentricity * cosine
    zeta = np.sin(pi / 2 * (np.arange(_STEPS_ALONG) + 0.5) / _STEPS_ALONG)
    short = 3 * length_per_diameter**2 * (1 - zeta**2) * eccentricity * sine / height**3
    long = 6 * eccentricity * sine * (1 + height) / ((2 + eccentricity**2) * height**2)
    area = stretch * (pi / _STEPS_ROUND) * np.sqrt(1 - zeta**2) * (pi / 2 / _STEPS_ALONG)  # dθ dζ
    force = short * long / (short + long) * area
    radial, tangential = (np.sum(force * part, axis=(1, 2)) for part in (cosine, sine))
    return np.hypot(radial, tangential), tangential / np.hypot(radial, tangential)
