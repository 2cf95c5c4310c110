"""Socket bolts, their nuts, washers and holes, and dowels."""

from math import log, pi
from typing import Any, NamedTuple

from gearpump_cad.standards.notation import Nominal, bought_sizes, is_inch_part
from gearpump_cad.standards.series import inch_steps, inches
from gearpump_cad.standards.units import INCH


class Bolt(NamedTuple):
    """An ISO 4762 bolt, whose head is as tall as its size, with its ISO 273 hole, ISO 4032 nut and
    ISO 7089 washer. One with a `thread` is an inch screw.
    """

    size: float
    head: float
    hole: float
    stress_area: float
    nut_flats: float
    nut_height: float
    head_face: float  # the least diameter over which the head bears
    nut_face: float
    washer: float  # its outside diameter
    washer_thickness: float
    thread: str = ""

    @property
    def name(self) -> str:
        return self.thread or f"M{self.size:g}"

    def grade_words(self, grade: str) -> str:
        """Return the grade to buy. Inch socket screws are sold in one, which serves for all."""
        return "alloy steel to ASTM A574" if self.thread else f"grade {grade}"

    def screw_words(self, length: float, grade: str) -> str:
        if self.thread:
            return f"ASME B18.3, {self.name} × {Nominal(length)}, {self.grade_words(grade)}"
        return f"ISO 4762, M{bought_sizes(self.size, length)}, {self.grade_words(grade)}"

    def nut_words(self, grade: str) -> str:
        if self.thread.startswith("#"):
            return f"ASME B18.6.3, {self.name}"
        if self.thread:
            return f"ASME B18.2.2, {self.name}, grade 8"
        return f"ISO 4032, {self.name}, class {grade.split('.')[0]}"

    def washer_words(self, grade: str) -> str:
        if self.thread:
            return f"SAE, for {self.name}, hardened"
        return f"ISO 7089, for {self.name}, {200 if grade == '8.8' else 300} HV"

    def proof_load(self, grade: str) -> float:
        """Return the proof load in N, which ISO 898-1 defines as the proof stress times the stress
        area.

        Grade 8.8 has a higher proof stress above M16. The standard's table gives 147 kN for M20:

        >>> round(bolt_of(20).proof_load("8.8"))
        147000
        """
        if grade == "8.8" and self.size > 16:
            stress = _LARGE_8_8_PROOF_STRESS
        else:
            stress = PROOF_STRESSES[grade]
        if self.thread:
            # The nuts of the numbered sizes are of mild steel.
            most = PROOF_STRESSES["8.8"] if self.thread.startswith("#") else _A574_PROOF_STRESS
            stress = min(stress, most)
        return stress * self.stress_area


# the range of torque / (preload × size) for oiled bolts, as fastener dealers give it
NUT_FACTORS = (0.15, 0.18)
# ISO 898-1, from SLS Bearings' table.
PROOF_STRESSES = {"8.8": 580, "10.9": 830, "12.9": 970}
_LARGE_8_8_PROOF_STRESS = 600
_A574_PROOF_STRESS = 930  # 135,000 psi, for the largest sizes. Unconfirmed.

# Heads and holes to M10 are from bd_warehouse's data, stress areas from SLS Bearings and Optimas,
# and nuts to M5 from thing_libutils' data. Unconfirmed: holes from M12, nuts from M6, stress areas
# under M3, and M14 and M48.
# Nuts' faces from M4 to M6 are from Trojan Special Fasteners, and washers from M2 to M12 as JIS B
# 1256 has them too.
# The other faces and washers are unconfirmed.
_BOLTS = (
    Bolt(1.6, 3.14, 1.8, 1.27, 3.2, 1.3, 2.72, 2.4, 4, 0.3),
    Bolt(2, 3.98, 2.4, 2.07, 4, 1.6, 3.48, 3.1, 5, 0.3),
    Bolt(2.5, 4.68, 2.9, 3.39, 5, 2, 4.18, 4.1, 6, 0.5),
    Bolt(3, 5.68, 3.4, 5.03, 5.5, 2.4, 5.07, 4.6, 7, 0.5),
    Bolt(4, 7.22, 4.5, 8.78, 7, 3.2, 6.53, 5.9, 9, 0.8),
    Bolt(5, 8.72, 5.5, 14.2, 8, 4.7, 8.03, 6.9, 10, 1),
    Bolt(6, 10.22, 6.6, 20.1, 10, 5.2, 9.38, 8.9, 12, 1.6),
    Bolt(8, 13.27, 9, 36.6, 13, 6.8, 12.33, 11.6, 16, 1.6),
    Bolt(10, 16.27, 11, 58, 16, 8.4, 15.33, 14.6, 20, 2),
    Bolt(12, 18.27, 13.5, 84.3, 18, 10.8, 17.23, 16.6, 24, 2.5),
    Bolt(14, 21.33, 15.5, 115, 21, 12.8, 20.17, 19.6, 28, 2.5),
    Bolt(16, 24.33, 17.5, 157, 24, 14.8, 23.17, 22.5, 30, 3),
    Bolt(20, 30.33, 22, 245, 30, 18, 28.87, 27.7, 37, 3),
    Bolt(24, 36.39, 26, 353, 36, 21.5, 34.81, 33.3, 44, 4),
    Bolt(30, 45.39, 33, 561, 46, 25.6, 43.61, 42.8, 56, 4),
    Bolt(36, 54.46, 39, 817, 55, 31, 52.54, 51.1, 66, 5),
    Bolt(48, 72.46, 52, 1470, 75, 38, 70.34, 69.5, 92, 8),
)
BOLT_SIZES = tuple(bolt.size for bolt in _BOLTS if bolt.size != 14)  # the preferred ones

# As makers list them; unconfirmed. Dowels are DIN 6325's up to 20, and ISO 8734's beyond.
BOLT_LENGTHS = (4, 5, 6, 8, 10, 12, 16, *range(20, 75, 5), *range(80, 170, 10))
DOWEL_SIZES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30)
DOWEL_LENGTHS = (
    *(2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36),
    *(40, 45, 50, 55, 60, 70, 80, 90, 100),
)


def _unified(name: str, pitches: int, sizes: str) -> Bolt:
    """Return an ASME B18.3 screw with a coarse thread of that many pitches to the inch.

    `sizes` are in inches: the screw, its head, its hole, the nut's flats and height, and the
    washer's outside and thickness. ASME B1.1 gives the stress area as π / 4 · (d − 0.9743 p)².
    """
    size, head, hole, flats, height, washer, thickness = inches(sizes)
    area = pi / 4 * (size - 0.9743 * INCH / pitches) ** 2
    faces = 0.92 * head, 0.9 * flats
    return Bolt(
        size, head, hole, area, flats, height, *faces, washer, thickness, f"{name}-{pitches}"
    )


# Heads and holes are from bd_warehouse's data. Nuts, washers, bearing faces and all lengths are
# unconfirmed.
INCH_BOLTS = (
    _unified("#2", 56, ".086 .14 .1015 3/16 1/16 1/4 .02"),
    _unified("#4", 40, ".112 .183 .1285 1/4 3/32 5/16 .032"),
    _unified("#6", 32, ".138 .226 .1695 5/16 7/64 3/8 .049"),
    _unified("#8", 32, ".164 .27 .196 11/32 1/8 7/16 .049"),
    _unified("#10", 24, ".19 .312 .221 3/8 1/8 1/2 .049"),
    _unified("1/4", 20, "1/4 .375 9/32 7/16 7/32 5/8 .065"),
    _unified("5/16", 18, "5/16 .469 11/32 1/2 17/64 11/16 .065"),
    _unified("3/8", 16, "3/8 .562 13/32 9/16 21/64 13/16 .065"),
    _unified("1/2", 13, "1/2 .75 9/16 3/4 7/16 1-1/16 .095"),
    _unified("5/8", 11, "5/8 .938 11/16 15/16 35/64 1-5/16 .095"),
    _unified("3/4", 10, "3/4 1.125 13/16 1-1/8 41/64 1-15/32 .134"),
    _unified("1", 8, "1 1.5 1-3/32 1-1/2 55/64 2 .134"),
)
INCH_BOLT_LENGTHS = tuple(sorted({*inch_steps(8, 1)[1:], *inch_steps(4, 4), *inch_steps(2, 20)}))
INCH_DOWEL_SIZES = inches("1/32 1/16 3/32 1/8 3/16 1/4 5/16 3/8 1/2 5/8 3/4 1")
INCH_DOWEL_LENGTHS = tuple(
    sorted({*inch_steps(16, 0.5)[1:], *inch_steps(8, 1), *inch_steps(4, 2.5), *inch_steps(2, 6)})
)


def dowel_words(diameter: float, length: float, standard: str = "DIN 6325") -> str:
    """Return what to order. `standard` is that of a metric dowel."""
    return f"{_dowel_standard(diameter, standard)}, Ø{bought_sizes(diameter, length)}"


def cut_dowel_words(diameter: float, standard: str = "DIN 6325") -> str:
    """Return what to order for a dowel that is cut to its length."""
    fit = "" if is_inch_part(diameter) else " m6"
    return f"{_dowel_standard(diameter, standard)}, Ø{bought_sizes(diameter)}{fit}"


def _dowel_standard(diameter: float, metric: str) -> str:
    return "ASME B18.8.2" if is_inch_part(diameter) else metric


def bolt_of(size: float) -> Bolt:
    """Return the metric bolt of that size. One that is not tabled is scaled from the nearest."""
    nearest = min(_BOLTS, key=lambda bolt: abs(log(bolt.size / size)))
    scale = size / nearest.size
    lengths: list[Any] = [scale * value for value in nearest[:-1]]
    scaled = Bolt(*lengths)
    return scaled._replace(
        size=size, hole=float(f"{scaled.hole:.3g}"), stress_area=scale**2 * nearest.stress_area
    )
