"""O-rings and rotary lip seals."""

from math import ceil, radians, tan
from typing import NamedTuple

from gearpump_cad.standards.notation import bought_sizes, is_inch_part
from gearpump_cad.standards.series import inches
from gearpump_cad.standards.units import INCH

O_RING_SECTIONS = (1, 1.5, 2, 2.5, 3, 4, 5, 7)


class Elastomer(NamedTuple):
    coldest_c: float
    hottest_c: float
    density: float  # kg/L


# Round figures from seal makers' guides. Unconfirmed.
ELASTOMERS = {
    "NBR": Elastomer(-30, 100, 1.25),
    "HNBR": Elastomer(-30, 140, 1.2),
    "FKM": Elastomer(-20, 200, 1.85),
    "EPDM": Elastomer(-45, 140, 1.15),
    "FFKM": Elastomer(-10, 260, 2.0),
}
# A lip seal's recess is deeper than the seal, and has a lead-in. Dichtomatik's catalogue asks for
# 0.3 and 10° to 20°.
SEAL_RECESS_SPARE = 0.5
SEAL_LEAD_IN = 1.0
SEAL_LEAD_IN_ANGLE = radians(15)
SEAL_PRESSURE_LIMIT = 0.05  # MPa behind a plain lip seal. Unconfirmed.
_LEAST_OVERSIZE = 1.005  # an O-ring's outside diameter, as a multiple of its groove's


def elastomer_for(coldest_c: float, hottest_c: float) -> str:
    """Return the usual rubber for oil at those temperatures."""
    if hottest_c <= ELASTOMERS["NBR"].hottest_c:
        return "NBR"
    is_too_cold = coldest_c < ELASTOMERS["FKM"].coldest_c
    return "HNBR" if is_too_cold and hottest_c <= ELASTOMERS["HNBR"].hottest_c else "FKM"


class LipSeal(NamedTuple):
    """It holds next to no pressure."""

    shaft: float
    outside: float
    width: float

    @property
    def words(self) -> str:
        kind = "single lip with a spring" if is_inch_part(self.shaft) else "DIN 3760"
        return f"{kind}, {bought_sizes(*self)}"

    @property
    def recess_depth(self) -> float:
        return self.width + SEAL_RECESS_SPARE

    @property
    def mouth(self) -> float:
        """Return the diameter at which the lead-in begins."""
        return self.outside + 2 * SEAL_LEAD_IN * tan(SEAL_LEAD_IN_ANGLE)


# Sizes that dealers commonly stock. Unconfirmed.
LIP_SEALS = tuple(
    LipSeal(*sizes)
    for sizes in (
        *(
            (3, 10, 6),
            (4, 12, 6),
            (5, 15, 6),
            (6, 16, 7),
            (8, 16, 7),
            (10, 19, 7),
            (12, 22, 7),
            (15, 26, 7),
        ),
        *(
            (16, 30, 7),
            (18, 30, 7),
            (20, 30, 7),
            (22, 35, 7),
            (25, 35, 7),
            (28, 40, 7),
            (30, 40, 7),
            (32, 45, 7),
        ),
        *(
            (35, 47, 7),
            (40, 52, 7),
            (45, 60, 8),
            (50, 65, 8),
            (55, 70, 8),
            (60, 75, 8),
            (65, 85, 10),
            (75, 95, 10),
        ),
        *((90, 110, 12), (110, 130, 12), (140, 170, 15), (190, 220, 15)),
    )
)


INCH_LIP_SEALS = tuple(
    LipSeal(*inches(sizes))
    for sizes in (
        *("1/8 3/8 1/8", "3/16 1/2 1/8", "1/4 3/4 1/4", "5/16 3/4 1/4", "3/8 3/4 1/4"),
        *("1/2 7/8 1/4", "5/8 1-1/8 1/4", "3/4 1-1/4 1/4", "7/8 1-3/8 1/4", "1 1-1/2 1/4"),
        *("1-1/8 1-5/8 1/4", "1-1/4 1-3/4 1/4", "1-3/8 2 5/16", "1-1/2 2-1/4 5/16"),
        *("1-3/4 2-1/2 5/16", "2 2-3/4 5/16", "2-1/2 3-1/4 3/8", "3 4 3/8", "4 5 3/8", "5 6 1/2"),
    )
)

# AS568's O-rings, checked against the table of ISO 3601-1 in bd_warehouse's data. For each section
# in inches: runs of dash numbers, each with its first inside diameter and its step.
_DASH_RUNS = {
    "0.070": ((12, 28, 0.364, 1 / 16), (29, 41, 1.489, 1 / 8), (42, 50, 3.239, 1 / 4)),
    "0.103": ((110, 150, 0.362, 1 / 16), (151, 178, 2.987, 1 / 4)),
    "0.139": ((210, 222, 0.734, 1 / 16), (223, 258, 1.609, 1 / 8), (259, 274, 6.234, 1 / 4)),
    "0.210": ((325, 361, 1.475, 1 / 8), (362, 378, 6.225, 1 / 4), (379, 381, 10.975, 1 / 2)),
}
INCH_O_RING_SECTIONS = inches(" ".join(_DASH_RUNS))


class DashRing(NamedTuple):
    dash: int
    inside: float
    section: float

    @property
    def outside(self) -> float:
        return self.inside + 2 * self.section


def dash_ring(groove_diameter: float, section: float) -> DashRing | None:
    """Return the smallest AS568 ring of that section that is not too small for a groove, or None.

    >>> dash_ring(groove_diameter=2 * 25.4, section=0.07 * 25.4).dash
    33
    """
    rings = (
        DashRing(dash, INCH * (inside + step * (dash - first)), sold)
        for sold, runs in zip(INCH_O_RING_SECTIONS, _DASH_RUNS.values(), strict=True)
        if abs(sold - section) < 0.01
        for first, last, inside, step in runs
        for dash in range(first, last + 1)
    )
    return next((ring for ring in rings if ring.outside >= _LEAST_OVERSIZE * groove_diameter), None)


def o_ring_for(groove_diameter: float, section: float) -> float:
    """Return the inside diameter of a stock metric ring for a groove whose outer wall has that
    diameter.

    Pressure from inside pushes a ring outwards. So it is 0.5% to 3% too large, and lies against
    that wall already. The steps between stock sizes are a rule of thumb. A groove of 50 mm needs
    50.25 − 2 × 2 mm or more:

    >>> o_ring_for(groove_diameter=50, section=2)
    47
    """
    least = _LEAST_OVERSIZE * groove_diameter - 2 * section
    if least < 40:
        step = 0.5
    elif least < 200:
        step = 1
    else:
        step = 5
    return ceil(least / step) * step
