import re
from math import acos, tan

import pytest

import gearpump_cad as gp

from support import changed

STATED = {
    "profile": 0.004,
    "tip_diameter": 0.006,
    "bore_diameter": 0.03,
    "center_distance": 0.01,
    "width": 0.005,
    "depth": 0.015,
    "bearing_play": 0.02,
}
EXACT = dict.fromkeys(STATED, 0)


def span(found):
    return found.least_mm, found.nominal_mm, found.greatest_mm


def test_a_stack_worked_by_hand():
    case = gp.analyze(changed("lab-sine", {"flank_clearance": 0.06}, tolerances=STATED)).tolerances
    assert span(case.tip) == pytest.approx((0.055 - 0.033, 0.055, 0.055 + 0.033))
    assert span(case.end) == pytest.approx((0.03, 0.05, 0.07))
    # At the tips, the axes' movement closes the gap one for one.
    assert case.flank.least_mm == pytest.approx(0.06 - 0.008 - 0.03, abs=1e-4)
    contributors = [found.largest_contributor for found in (case.tip, case.flank, case.end)]
    assert contributors == ["bore_diameter", "bearing_play", "depth"]


def test_involute_flanks_follow_the_backlash_formula():
    def gap(distance):
        base = 14.095389
        angles = acos(2 * base / distance), acos(2 * base / 32.371203)
        return 2 * base * (tan(angles[0]) - angles[0] - tan(angles[1]) + angles[1])

    flank = gp.analyze(changed("lab-involute", tolerances=STATED)).tolerances.flank
    assert span(flank) == pytest.approx((gap(32.56) - 0.008, gap(32.59), gap(32.62) + 0.008), abs=1e-4)


@pytest.mark.parametrize(("rotor", "housing", "sign"), [("aluminium", "steel", -1), ("steel", "aluminium", 1)])
def test_thermal_growth(rotor, housing, sign):
    materials = {"rotor": rotor, "housing": housing, "temperature_c": 120}
    case = gp.analyze(changed("lab-sine", tolerances=EXACT, materials=materials)).tolerances
    strain = sign * 100 * (23.2e-6 - 11.7e-6)
    for found, size in ((case.tip, 19.5), (case.end, 16.03)):
        hot = found.nominal_mm + strain * size
        assert (found.least_mm, found.greatest_mm) == pytest.approx(sorted([found.nominal_mm, hot]), abs=2e-4)
        assert found.largest_contributor == "thermal growth"
    assert case.flank.least_mm == pytest.approx(0.04 + min(strain, 0) * 32.59, abs=1e-4)


@pytest.mark.parametrize("template", ["lab-sine", "lab-involute"])
def test_the_suggested_clearances_do(template):
    design = changed(template, {"teeth": 4} if template == "lab-sine" else {}, tolerances={"preset": "printing"})
    check = gp.analyze(design).check("tolerances")
    assert check.status == "fail"
    settings = {key: float(value) for key, value in re.findall(r"a (\w+) of ([\d.]+\d)", check.message)}
    assert set(settings) == {"tip_diameter", "flank_clearance", "width"}
    assert gp.analyze(design.replace(rotor=design.rotor.replace(**settings))).check("tolerances").status == "pass"
