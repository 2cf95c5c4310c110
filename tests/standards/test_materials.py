"""The limits are derived again here, from published lines and strengths."""

import re

import pytest

from gearpump_cad.analysis.mechanics.teeth import root_limit
from gearpump_cad.standards.materials import MATERIALS

from support import ROOT


def estimated(fatigue, tensile, proof):
    """A flank bears 1.75 times the fatigue strength, as steel does, until a line contact yields.

    A root's load rises from zero, so its strength follows Goodman's line.
    """
    return min(1.75 * fatigue, 1.67 * proof), 1 / (1 / fatigue + 1 / tensile)


# σ_Hlim and σ_Flim. ISO 6336-5 gives A × hardness + B, and 240 HB is 252 HV. The hardened steel is
# of quality ML, because its core can be softer than the 25 HRC that MQ needs.
STRENGTHS = {
    "steel": (1.313 * 252 + 373, 0.425 * 252 + 187),
    "hardened-steel": (1300, 312),
    "cast-iron": (1.033 * 170 + 132, 0.256 * 170 + 8),
    "stainless-steel": estimated(250, 500, 200),
    "aluminium": estimated(95, 290, 240),
    "bronze": estimated(110, 260, 120),
}
# A smooth shaft endures half of its tensile strength, and a keyway halves that. A hard case raises
# it by half.
NOTCHED_SHAFTS = {"steel": 800 / 4, "hardened-steel": 1.5 * 820 / 4, "stainless-steel": 500 / 4}
# VDI 2230's pressure, times the stock's least tensile strength over that of its table.
CRUSHING = {
    "steel": 850 * 800 / 1000,
    "hardened-steel": 900 * 620 / 1000,
    "stainless-steel": 460 * 500 / 510,
    "cast-iron": 900 * 155 / 250,
    "aluminium": 230,
    "bronze": 1.5 * 120,
}


@pytest.mark.parametrize("name", STRENGTHS)
def test_a_metals_limits_follow_from_its_grade(name):
    material, (flank, root) = MATERIALS[name], STRENGTHS[name]
    # The oil film allows 0.92 on ground flanks, and 0.85 on milled ones.
    contact = flank * (0.92 if name == "hardened-steel" else 0.85)
    bending = min(root, material.yield_strength / 1.5, NOTCHED_SHAFTS.get(name, root))
    assert material.pitting_strength == pytest.approx(flank, abs=0.5)
    assert (material.contact_limit, material.bending_limit, material.crush_limit) == tuple(
        limit // 5 * 5 for limit in (contact, bending, CRUSHING[name])
    )


@pytest.mark.parametrize("name", MATERIALS)
def test_no_tooth_yields_at_its_root_limit(name):
    assert root_limit(MATERIALS[name]) < MATERIALS[name].yield_strength


@pytest.mark.parametrize("name", MATERIALS)
def test_the_words_fit_a_title_block(name):
    assert re.fullmatch(r"[ -~]{1,30}", MATERIALS[name].grade)
    assert re.fullmatch(r"[ -~]{1,24}", MATERIALS[name].hardness)


def test_the_page_agrees_with_the_code():
    page = (ROOT / "docs/materials.md").read_text(encoding="utf-8")
    rows = [
        line.strip("| ").split(" | ")
        for line in page.split("\n## ")[0].splitlines()
        if line.startswith("| `")
    ]
    expected = []
    for name, one in MATERIALS.items():
        limits = (
            one.yield_strength,
            one.bending_limit,
            root_limit(one),
            one.contact_limit,
            one.crush_limit,
        )
        expected.append(
            [f"`{name}`", one.grade, one.hardness, *(f"{limit:.0f}" for limit in limits)]
        )
    assert rows == expected
