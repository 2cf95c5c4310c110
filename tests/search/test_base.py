"""`size` and `identify` keep what a base states."""

from pathlib import Path

import pytest

import gearpump_cad as gp
from gearpump_cad.design.decisions import decisions_in

SHOP = """
units = "inch"
[housing]
rotation = "clockwise"
[body]
style = "plates"
[materials]
housing = "aluminium"
[machining]
max_spindle_rpm = 4000
cutter_diameter = 0.0625
[hardware]
ports = "npt"
"""
WORN = {
    "teeth": 10,
    "tip_diameter": 38.94,
    "center_distance": 32.59,
    "spans": {2: 14.71, 3: 23.57},
    "width": 16,
    "shaft_diameter": 12,
}
POCKET = {"bore_diameter": 39.05, "depth": 16.05}


def test_size_keeps_a_part_of_a_design(gearpump):
    Path("shop.toml").write_text(SHOP + '[rotor]\nprofile = "involute"\nteeth = 13\nwidth = 1')
    duty = ("--flow-lpm", "5", "--speed-rpm", "1450", "--pressure-bar", "10")
    code, out, *_ = gearpump("size", *duty, "--base", "shop.toml", "-o", "a.toml")
    design = gp.load("a.toml")
    assert (code, design.housing.rotation, design.body.style) == (0, "clockwise", "plates")
    assert (design.materials.housing, design.hardware.ports) == ("aluminium", "npt")
    assert (design.machining.max_spindle_rpm, design.machining.cutter_diameter) == (4000, 1.5875)
    assert design.rotor.teeth == 13
    assert "rotor.width" in out
    report = gp.analyze(design)
    assert report.ok
    assert report.operation.delivered_lpm >= 5


def test_size_takes_the_duty_of_a_whole_design_unless_it_is_given():
    pump = gp.load("oil-pump")
    base = pump.replace(housing=pump.housing.replace(gasket=0.1))
    found = gp.size(4, pressure_bar=15, base=base)
    design = found.best.design
    assert (design.operation.speed_rpm, design.operation.pressure_bar) == (1450, 15)
    assert (design.hardware.bearings, design.prices.steel) == ("bronze", 2.5)
    assert 0 < design.housing.depth + 0.1 - design.rotor.width < 0.1
    assert 4 <= found.best.report.operation.delivered_lpm < 4.3
    assert "housing.center_distance" in found.to_dict()["notes"][0]


def test_a_material_that_cannot_hold_is_not_swapped():
    base = {"materials": {"rotor": "pom"}, "rotor": {"profile": "involute", "teeth": 12}}
    assert not gp.size(10, 1450, 120, base=base).ok


def test_identify_keeps_them_and_says_what_it_cannot(tmp_path):
    (tmp_path / "shop.toml").write_text(SHOP)
    found = gp.identify(**WORN, **POCKET, base=tmp_path / "shop.toml")
    design = found.design
    assert (design.housing.rotation, design.materials.housing) == ("clockwise", "aluminium")
    assert (design.housing.bore_diameter, design.body.existing) == (39.05, True)
    assert any("[hardware]" in remark for remark in found.advice)


def test_the_readings_come_before_a_whole_design():
    plain = gp.identify(**WORN, **POCKET).design
    found = gp.identify(**WORN, **POCKET, base="oil-pump")
    assert (found.design.rotor, found.design.housing) == (plain.rotor, plain.housing)
    assert found.design.operation.pressure_bar == 40


def test_identify_checks_the_design_with_its_base():
    base = {"operation": {"speed_rpm": 1450, "pressure_bar": 200}, "materials": {"rotor": "pom"}}
    found = gp.identify(**WORN, **POCKET, base=base)
    assert not found.settled
    assert found.advice[0].startswith("Do not machine")


def test_a_gear_without_a_pocket_still_gets_the_rotation():
    design = gp.identify(**WORN, base={"housing": {"rotation": "clockwise"}}).design
    assert (design.housing.rotation, design.housing.center_distance) == ("clockwise", 32.59)


@pytest.mark.parametrize(
    ("base", "field"),
    [
        ({"housing": {"rotation": "left"}}, "housing.rotation"),
        ({"housing": {"rotaton": "clockwise"}}, "Did you mean 'rotation'"),
        ({"operation": {"speed_rpm": -4}}, "operation.speed_rpm"),
        ({"materials": {"rotor": "cheese"}}, "materials.rotor"),
        ({"materials": "steel"}, "materials: should be a table"),
        ({"units": "furlong"}, "units"),
        ({"format": 9}, "format"),
        ("missing.toml", "no such design file"),
        (7, "base"),
    ],
)
def test_a_bad_base_is_refused_by_its_key(base, field):
    with pytest.raises(gp.DesignError, match=field):
        decisions_in(base)


def test_a_retrofit_gets_the_clearances_that_its_shop_needs():
    readings = {
        "teeth": 10,
        "tip_diameter": 38.94,
        "width": 16,
        "shaft_diameter": 12,
        "keyway": True,
        "spans": {2: 14.71, 3: 23.57},
        "pocket_length": 71.64,
        "bore_diameter": 39.05,
        "depth": 16.05,
    }
    shop = {"tolerances": {"preset": "small-mill"}}
    as_measured = gp.identify(**readings).design
    assert gp.analyze(as_measured.replace(**shop)).check("tolerances").status == "fail"
    found = gp.identify(**readings, base=shop)
    assert gp.analyze(found.design).check("tolerances").status == "pass"
    assert 38.85 < found.design.rotor.tip_diameter < 38.94
    assert f"{found.design.rotor.tip_diameter:g} mm across" in " ".join(found.advice)


def test_a_gasket_that_was_probably_given_in_inches_is_questioned():
    def advice(gasket):
        sizes = {"bore_diameter": 39.05, "width": 16, "depth": 16.05, "spans": {2: 14.71, 3: 23.57}}
        found = gp.identify(10, 38.94, 32.59, base={"housing": {"gasket": gasket}}, **sizes)
        return " ".join(found.advice)

    assert '"0.01 inch"' in advice(0.01)
    assert "thinner than any gasket" not in advice("0.01 inch")
