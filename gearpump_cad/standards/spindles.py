"""What a spindle's speeds and power allow. All figures are rules of thumb."""

from math import inf, pi

from gearpump_cad.standards.materials import Cutting, Material
from gearpump_cad.standards.units import KILOWATT, METRE, MINUTE

MOST_OVERSPEED = 2  # times a carbide end mill's usual cutting speed
_AT_THE_CUTTER = 0.7  # of the motor's power


def spindle_speed(cutting_speed: float, diameter: float) -> float:
    """Return the spindle speed in rpm, n = v_c / (π D), for a cutting speed in m/min and a diameter
    in mm.

    >>> round(spindle_speed(cutting_speed=100, diameter=10))
    3183
    """
    return cutting_speed * METRE / (pi * diameter)


def largest_end_mill(material: Material, least_rpm: float) -> float:
    """Return the largest diameter that the spindle does not run far too fast."""
    return spindle_speed(MOST_OVERSPEED * material.cutting.speed, least_rpm) if least_rpm else inf


def power_at(rpm: float, rated_kw: float | None, top_rpm: float) -> float:
    """Return the power at the cutter, in N·mm/s.

    The spindle is taken to have a constant torque, so it gives its rated power only at its top
    speed. A geared or belted one gives more than this at a low speed.
    """
    return _AT_THE_CUTTER * rated_kw * KILOWATT * rpm / top_rpm if rated_kw else inf


def cutting_power(material: Cutting, area: float, feed: float, chip: float) -> float:
    """Return the power of a cut in N·mm/s, P = k_c1 h^(−m_c) A v_f.

    A is the cut's section across the feed in mm², v_f is the feed in mm/min, and h is the mean
    thickness of the chip in mm. The force on each mm² follows Kienzle's law. A slot of 10 × 2 mm in
    steel, at 300 mm/min and with chips of 1/16 mm, takes 300 W:

    >>> from gearpump_cad.standards.materials import MATERIALS
    >>> steel = MATERIALS["steel"].cutting
    >>> round(cutting_power(steel, area=20, feed=300, chip=1 / 16) / KILOWATT, 3)
    0.3
    """
    return material.force * chip**-material.rise * area * feed / MINUTE
