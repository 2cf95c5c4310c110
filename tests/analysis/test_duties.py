"""Oils by their grade, and further duties for the same parts."""

from math import log10
from pathlib import Path

import pytest

import gearpump_cad as gp

from paper_text import text_of
from support import OIL_PUMP, failures, with_keys

ENGINE = """
[[operation.other]]
name = "cold start"
speed_rpm = 300
temperature_c = -10
"""


def with_others(*others, **keys):
    duty = {"speed_rpm": 1500, "pressure_bar": 20, "other": others}
    return gp.load(OIL_PUMP).replace(operation=duty | keys)


def by_astm_d341(at_40, at_100, temperature_c):
    first, second = (log10(log10(cst + 0.7)) for cst in (at_40, at_100))
    share = log10((temperature_c + 273.15) / 313.15) / log10(373.15 / 313.15)
    return 10**10 ** (first + share * (second - first)) - 0.7


@pytest.mark.parametrize(
    "fluid", [{"oil": "sae 10w40"}, {"viscosity_points": [[100, 14.3], [40, 95]]}]
)
def test_a_multigrade_oil_follows_its_own_line(fluid):
    cold = {"name": "cold", "temperature_c": -10, "speed_rpm": 300}
    (found,) = gp.analyze(with_others(cold, **fluid)).to_dict()["other_duties"]
    assert found["name"] == "cold"
    assert found["viscosity_cst"] == pytest.approx(by_astm_d341(95, 14.3, -10), rel=1e-3)


def test_a_further_duty_is_the_same_pump_at_another_speed():
    report = gp.analyze(with_others({"name": "same"}, {"name": "slow", "speed_rpm": 500}))
    same, slow = report.other_duties
    assert same.delivered_lpm == report.operation.delivered_lpm
    assert slow.theoretical_lpm == pytest.approx(report.operation.theoretical_lpm / 3)
    assert slow.pressure_bar == 20


@pytest.mark.parametrize(
    ("other", "check"),
    [
        ({"temperature_c": -25, "speed_rpm": 3000}, "inlet"),
        ({"speed_rpm": 100, "flow_lpm": 5}, "delivery"),
        ({"pressure_bar": 400}, "contact_stress"),
    ],
)
def test_a_failure_at_a_further_duty_fails_the_pump_and_names_that_duty(other, check):
    assert gp.analyze(with_others()).ok
    report = gp.analyze(with_others({"name": "worst"} | other))
    assert check in failures(report)
    assert report.check(check).duty == "worst"
    assert "'worst'" in report.check(check).message


def test_the_valve_stays_shut_at_the_highest_duty():
    report = gp.analyze(with_others({"name": "peak", "pressure_bar": 28}))
    assert report.rating.relief_bar > 28


def test_another_fluid_has_the_users_name():
    design = with_others(fluid="Diesel", viscosity_cst=3, density_kg_m3=840, pressure_bar=2)
    report = gp.analyze(design)
    assert report.rating.fluid == "Diesel"
    assert "rust" not in report.check("water").message


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"oil": "10W-41"}, "operation.oil.*viscosity_points"),
        ({"oil": "VG 46", "viscosity_cst": 46}, "operation.oil|viscosity_cst"),
        ({"viscosity_points": [[40, 10], [100, 95]]}, "viscosity_points.*thinner"),
        ({"viscosity_points": [40, 95]}, "viscosity_points.*two pairs"),
        ({"other": [{"speed_rpm": 300}]}, "operation.other.*name"),
        ({"other": [{"name": "cold"}, {"name": "cold"}]}, "operation.other.*cold"),
    ],
)
def test_bad_keys_are_named(keys, words):
    with pytest.raises(gp.DesignError, match=words):
        with_others(**keys)


def test_an_oil_is_saved_as_its_grade(tmp_path):
    design = with_others({"name": "cold", "temperature_c": 0}, oil="VG 68")
    gp.save(gp.analyze(design).design, tmp_path / "pump.toml")
    assert "viscosity_cst" not in (tmp_path / "pump.toml").read_text()
    assert gp.load(tmp_path / "pump.toml").operation.other == design.operation.other


def test_an_engines_pump_is_sized_for_its_cold_start(gearpump):
    Path("engine.toml").write_text(ENGINE)
    duty = "--flow-lpm 35 --speed-rpm 6000 --pressure-bar 5 --oil 10W-40 --temperature-c 120"
    status, output, _ = gearpump("size", *duty.split(), "--base", "engine.toml", "-o", "pump.toml")
    assert status == 0 and "cold start" in output
    report = gp.build("pump.toml", "out", only="rotors")
    assert report.ok and report.operation.delivered_lpm >= 35
    assert report.other_duties[0].viscosity_cst == pytest.approx(2100, rel=0.02)
    assert report.operation.motor_kw <= 1.5
    # The speed alone causes these two.
    warned = {check.name for check in report.checks if check.status == "warn"}
    assert warned <= {"inlet", "friction"}
    assert "cold start" in text_of(Path("out/report.html"))


def test_a_bronze_bush_in_aluminium_is_bored_larger_for_a_cold_start():
    tables = {"materials": {"housing": "aluminium"}, "hardware": {"bearings": "bronze"}}
    cold = {"name": "cold", "temperature_c": -20, "speed_rpm": 100}
    plays = [
        gp.analyze(with_keys(with_others(*others), **tables)).check("bearing_fit").value
        for others in ([], [cold])
    ]
    assert plays[1] - plays[0] == pytest.approx(15 * 40 * (23.2e-6 - 11.7e-6), abs=0.002)
