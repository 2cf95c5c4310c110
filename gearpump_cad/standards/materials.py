"""Materials, each as one grade that is sold as bar and plate. Stresses and moduli are in MPa.

tests/standards/test_materials.py derives the limits. These sources are secondary copies, not the standards' own
text:

- The lines A × hardness + B are those of ISO 6336-5:2016, table 1, as public gear calculators quote
  them.
- 42CrMo4+QT is from a steelworks' data sheet to EN 10083-3, for bars up to 160 mm.
- 16MnCr5 is from the data sheets of Lucefin and Akrostal, for the core of a hardened bar of 63 mm.
- EN-GJL-250 is from a foundry's table to EN 1561, for sections up to 150 mm.
- CuSn7Zn4Pb7-C is from two foundries' tables to EN 1982, for continuously cast bar.
- The aluminium's yield strength is the least of 6061-T6, which is the weaker of the two alloys.
- The crush limits are from a bolt dealer's copy of VDI 2230's table, scaled to the grade's least
  tensile strength.
- PETG's modulus, strength across its layers and density are the least in additive.tools' survey of
  printed specimens.
- ABS and PTFE are from FreeCAD's material cards, which cite MatWeb. The strength of ABS is halved
  for its layers, and that of PTFE is its compressive one.
- The resin's modulus and density are those of Formlabs' Tough 2000 V2.
- PEEK's modulus, strength and density are those of Ensinger's TECAPEEK natural.

Steel's cutting force lies about a tenth above Tungaloy's table for milling chromium-molybdenum
steel, which gives 1,710 MPa for a chip of 0.4 mm and 2,450 MPa for one of 0.1 mm. Our chips are
thinner than any table's. The cutting speeds and chips are cautious rules of thumb for carbide on a
small mill.

Unconfirmed are the other cutting forces, the strength of 316L, the aluminium's hardness, the
bronze's crush limit, all fatigue strengths, the film factors 0.85 and 0.92, and all other figures
of the plastics. The expansions, moduli, bearing limits, temperatures, densities and prices are
round figures that are typical of each grade.
"""

from typing import Literal, NamedTuple


class Cutting(NamedTuple):
    speed: float  # m/min at the cutter's edge
    chip: float  # of the cutter's diameter, for each flute
    step_down: float  # diameters
    force: float  # k_c1 in MPa: the cutting force on each mm² of a chip that is 1 mm thick
    rise: float  # m_c: how steeply that force rises as the chip gets thinner


class Material(NamedTuple):
    """The limits are working stresses for long life.

    They hold only for the grade and hardness that are named.
    """

    name: str
    grade: str  # the European name, with the nearest US grade
    hardness: str  # in the words of a drawing
    family: Literal["rusting", "metal", "plastic", "printed"]

    expansion_per_kelvin: float
    elastic_modulus: float
    poisson_ratio: float
    hottest_c: float
    density: float  # kg/L
    price: float  # of stock, for a kg

    # the grade's least; for grey iron and plastics it is the tensile strength
    yield_strength: float
    bending_limit: float  # a nominal stress in a shaft, a wall or a tooth
    contact_limit: float  # Hertz's pressure on a flank
    # σ_Hlim, which is the contact limit before the allowance for a thin oil film
    pitting_strength: float
    crush_limit: float  # under a bolt's head
    bearing_limit: float  # the mean pressure in a plain bore of it
    pv_limit: float  # MPa·m/s of such a bore, without a full film

    cutting: Cutting
    # ISO 6336's groups are quenched and tempered steel (V), case-hardened steel (Eh) and grey iron
    # (GG).
    gear_group: Literal["V", "Eh", "GG"] | None = None

    @property
    def is_plastic(self) -> bool:
        return self.family in ("plastic", "printed")

    @property
    def is_case_hardened(self) -> bool:
        return self.gear_group == "Eh"

    @property
    def words(self) -> str:
        return f"{self.grade}, {self.hardness}"


# Each material has four lines, with its fields in the order of the class.
# fmt: off
_TABLE = (
    Material("steel", "42CrMo4+QT (AISI 4140)", "240 HB or more", "rusting",
             11.7e-6, 206_000, 0.30, 300, 7.85, 2.5,
             550, 200, 595, 704, 680, 8, 0.3,
             Cutting(80, 0.005, 1, 1500, 0.25), "V"),
    Material("hardened-steel", "16MnCr5 (AISI 5115)", "case 58 to 62 HRC", "rusting",
             11.7e-6, 206_000, 0.30, 180, 7.85, 8,
             440, 290, 1195, 1300, 555, 15, 0.7,
             Cutting(40, 0.0025, 0.4, 2400, 0.25), "Eh"),
    Material("stainless-steel", "X2CrNiMo17-12-2 (AISI 316L)", "as supplied", "metal",
             16.5e-6, 195_000, 0.29, 400, 7.9, 8,
             200, 125, 280, 334, 450, 4, 0.1,
             Cutting(50, 0.004, 0.75, 1800, 0.21)),
    Material("cast-iron", "EN-GJL-250 (A48 class 35)", "170 HB or more", "rusting",
             10.8e-6, 110_000, 0.26, 300, 7.2, 2.5,
             155, 50, 260, 308, 555, 12, 1.0,
             Cutting(80, 0.006, 1, 950, 0.28), "GG"),
    Material("aluminium", "EN AW-6082 T6 (6061-T6)", "about 90 HB", "metal",
             23.2e-6, 70_000, 0.33, 150, 2.7, 6,
             240, 70, 140, 166, 230, 12, 0.7,
             Cutting(250, 0.008, 1.25, 600, 0.25)),
    Material("bronze", "CuSn7Zn4Pb7-C (C93200)", "70 HB or more", "metal",
             18.0e-6, 105_000, 0.34, 200, 8.8, 18,
             120, 75, 160, 192, 180, 25, 1.75,
             Cutting(120, 0.006, 1, 680, 0.25)),
    Material("pom", "POM-C (acetal copolymer)", "as supplied", "plastic",
             110e-6, 2800, 0.40, 90, 1.41, 12,
             60, 25, 45, 45, 20, 7, 0.15,
             Cutting(200, 0.015, 1.5, 150, 0.2)),
    Material("nylon", "PA 6 (nylon 6)", "as supplied", "plastic",
             90e-6, 2000, 0.40, 80, 1.14, 12,
             45, 20, 40, 40, 15, 6, 0.1,
             Cutting(150, 0.015, 1.5, 150, 0.2)),
    Material("pla", "PLA, printed solid", "as printed", "printed",
             70e-6, 3200, 0.36, 50, 1.24, 20,
             30, 12, 25, 25, 15, 3, 0.03,
             Cutting(50, 0.015, 1, 150, 0.2)),
    Material("petg", "PETG, printed solid", "as printed", "printed",
             68e-6, 2000, 0.38, 60, 1.25, 22,
             25, 10, 21, 21, 12, 3, 0.03,
             Cutting(60, 0.015, 1, 150, 0.2)),
    Material("abs", "ABS, printed solid", "as printed", "printed",
             93e-6, 2300, 0.37, 75, 1.06, 22,
             19, 8, 16, 16, 10, 2.5, 0.03,
             Cutting(100, 0.015, 1, 150, 0.2)),
    Material("resin", "tough photopolymer resin", "washed and cured", "printed",
             130e-6, 1800, 0.38, 45, 1.09, 150,
             35, 9, 18, 18, 10, 2, 0.02,
             Cutting(50, 0.01, 1, 150, 0.2)),
    Material("peek", "PEEK, unfilled", "as supplied", "plastic",
             50e-6, 4200, 0.38, 120, 1.31, 250,
             116, 40, 70, 70, 40, 12, 0.3,
             Cutting(150, 0.012, 1.25, 250, 0.2)),
    Material("ptfe", "PTFE, unfilled", "as supplied", "plastic",
             108e-6, 564, 0.46, 100, 2.07, 40,
             10, 3, 6, 6, 3, 2, 0.035,
             Cutting(150, 0.015, 1.5, 60, 0.2)),
)
# fmt: on
MATERIALS = {material.name: material for material in _TABLE}
