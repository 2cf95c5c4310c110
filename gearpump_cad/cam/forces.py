"""How hard an end mill is pushed, and how far it bends.

Forces are in N, lengths in mm and stresses in MPa.

The cutter is a round cantilever of carbide, loaded at its tip. The holder, the spindle and the part
are taken to be rigid, and chatter is left out.
"""

from math import ceil, pi, radians, sqrt, tan
from typing import NamedTuple, TypeVar

from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.cutting import CARBIDE_MODULUS
from gearpump_cad.standards.materials import Cutting

# of the diameter: the round bar that is as stiff as the fluted one, after Kops and Vo (1990)
_CORE = 0.8
_RESOLUTION = 1e-7  # mm
LEAST_HELIX = radians(30)  # of a usual end mill
Sizes = TypeVar("Sizes", float, Array)


def cutting_force(material: Cutting, depth: Sizes, chip: Sizes) -> Sizes:
    """Return the peak force F = k_c1 a_p h^(1 − m_c), for the depth of cut a_p and the thickest
    chip h.

    This is Kienzle's law (1952), with one flute cutting at a time. In steel, a chip of 1/16 mm
    takes twice the force on each mm² that a chip of 1 mm does:

    >>> from gearpump_cad.standards.materials import MATERIALS
    >>> cutting_force(MATERIALS["steel"].cutting, depth=16, chip=1 / 16)
    3000.0
    """
    return material.force * depth * chip ** (1 - material.rise)


def compliance(diameter: float, reach: float) -> float:
    """Return how far the tip bends for each newton: L³ / (3 E I), with I = π (0.8 D)⁴ / 64.

    >>> round(compliance(diameter=3, reach=15), 5)
    0.00115
    """
    return reach**3 / (3 * CARBIDE_MODULUS * pi * (_CORE * diameter) ** 4 / 64)


def bending_stress(force: float, diameter: float, reach: float) -> float:
    """Return the stress at the holder, σ = 32 F L / (π (0.8 D)³).

    >>> round(bending_stress(90, diameter=3, reach=15))
    995
    """
    return 32 * force * reach / (pi * (_CORE * diameter) ** 3)


def crowding(radius: float, path_radius: float) -> float:
    """Return R / (R − r): how many times wider a cut seems inside a wall of radius R than along a
    straight one.

    r is the cutter's radius, and R − r that of its path.
    """
    return 1 + radius / path_radius


def engaged_depth(depth: float, diameter: float, flutes: int, angle: float) -> float:
    """Return how much of a cut's depth the flutes are in at one time, if each is in it over the
    `angle` φ.

        l = n (D / 2) φ / tan β        n = ⌈a_p z tan β / (π D)⌉

    A flute with the helix angle β rises by D / (2 tan β) in each radian. Of the z flutes, n cross
    the depth a_p.

    >>> round(engaged_depth(depth=5, diameter=3, flutes=3, angle=0.1), 3)
    0.26
    """
    rise = diameter / 2 / tan(LEAST_HELIX)
    crossing = ceil(depth * flutes / (2 * pi * rise))
    return min(depth, crossing * rise * angle)


class FinishingCut(NamedTuple):
    """One lap along a wall."""

    material: Cutting
    diameter: float
    reach: float
    flutes: int
    chip: float  # the feed per tooth
    crowding: float = 1.0

    def _angle(self, width: float) -> float:
        return 2 * sqrt(width * self.crowding / self.diameter)

    def thickest_chip(self, width: float) -> float:
        return self.chip * min(self._angle(width), 1)

    def bend(self, width: float, depth: float) -> float:
        """Return how far the cutter bends in a cut of that width a_e and depth.

        Each flute is in the cut over the angle φ = 2 √(a_e / D), and its thickest chip is φ times
        the feed per tooth.
        """
        engaged = engaged_depth(depth, self.diameter, self.flutes, self._angle(width))
        force = cutting_force(self.material, engaged, self.thickest_chip(width))
        return compliance(self.diameter, self.reach) * force

    def left(self, stock: float, depth: float) -> float:
        """Return what the lap leaves of the `stock` on a wall, which is as much as the cutter bends
        away from it.
        """
        if stock <= 0 or depth <= 0:
            return 0.0
        # The more is left, the less it bends. So the answer lies between any guess and its bend.
        low = 0.0
        high = min(stock, self.bend(stock, depth))
        while high - low > _RESOLUTION:
            middle = (low + high) / 2
            bend = self.bend(stock - middle, depth)
            low = max(low, min(middle, bend))
            high = min(high, max(middle, bend))
        return (low + high) / 2
