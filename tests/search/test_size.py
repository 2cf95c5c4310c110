import re
from functools import cache

import pytest

import gearpump_cad as gp
from gearpump_cad.search.trial_pumps import QUIET_KINDS, Kind

from support import (
    at_its_limits,
    failures,
    left_by_shapely,
    overlapping_pairs,
    placed_parts,
    with_keys,
)


@cache
def readmes_pump():
    return gp.size(10, 1450, 30).best


def test_the_readmes_pump_runs_at_60_degrees_with_the_most_play_that_its_bearings_can_have():
    best = readmes_pump()
    shaft, play = (
        best.design.rotor.bore_diameter,
        best.report.tolerances.tolerances_mm["bearing_play"],
    )
    assert (best.design.hardware.bearings, play) == ("bronze", pytest.approx(0.001 * shaft + 0.021))
    # An ISO VG 46 oil has about 20 cSt at 60 °C.
    warm = {
        "operation": {"viscosity_cst": 20, "temperature_range_c": None},
        "materials": {"temperature_c": 60},
    }
    report = gp.analyze(with_keys(best.design, **warm, tolerances={"bearing_play": play}))
    assert report.ok
    assert report.check("bearing_film").status == "pass"


def test_a_syrup_at_room_temperature(gearpump):
    duty = [
        "--flow-lpm",
        "10",
        "--speed-rpm",
        "200",
        "--pressure-bar",
        "5",
        "--viscosity-cst",
        "5000",
        "--temperature-range-c",
        "20",
        "25",
    ]
    assert gearpump("size", *duty, "--temperature-c", 22, "-o", "syrup.toml")[0] == 0
    design = gp.load("syrup.toml")
    assert (design.materials.temperature_c, design.operation.temperature_range_c) == (22, (20, 25))
    status, _, error = gearpump("size", *duty, "--temperature-c", 40)
    assert status == 2
    assert "temperature_c: 40 °C is outside" in error


def test_a_bad_duty_names_the_field():
    with pytest.raises(gp.DesignError, match="flow_lpm"):
        gp.size(-1, 1500, 10)


def test_a_limit_on_the_ripple_is_judged_by_simulation(monkeypatch):
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.KINDS", (Kind("involute", 12),))
    monkeypatch.setattr(
        "gearpump_cad.search.trial_pumps.QUIET_KINDS", (Kind("triplex", 5, slices=3),)
    )
    found = gp.size(2, 1450, 5, max_ripple=1.6)
    assert [proposal.design.rotor.profile for proposal in found.candidates] == ["triplex"]
    again = gp.simulate(found.best.design, steps=90)
    assert again.ok and again.ripple_percent <= 1.6 and again.delivered_lpm >= 2
    assert found.best.report.machining.three_axis
    assert found.to_dict()["best"]["simulated_ripple_percent"] == pytest.approx(
        again.ripple_percent, rel=0.1
    )


def test_a_ripple_that_no_pump_meets_gets_the_least_that_one_does(monkeypatch):
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.KINDS", (Kind("involute", 12),))
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.QUIET_KINDS", ())
    assert (
        "The quietest that meets this duty has a ripple of"
        in gp.size(2, 1450, 5, max_ripple=1).reason
    )


def test_a_pump_is_sized_for_the_shops_own_cutters(monkeypatch):
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.KINDS", (Kind("involute", 12),))
    best = gp.size(16, 1450, 10, tools=[8, 4]).best
    assert (best.design.machining.tools, best.report.machining.cutter_diameter_mm) == ((8, 4), 4)
    assert left_by_shapely(best.design, 4) < 0.002
    assert gp.size(16, 1450, 10).best.report.machining.cutter_diameter_mm < 4


def test_us_units(gearpump, monkeypatch):
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.KINDS", (Kind("involute", 12),))
    status, printed, _ = gearpump(
        "size", "--flow-gpm", 2, "--pressure-psi", 145, "--speed-rpm", 1750, "-o", "a.toml"
    )
    assert status == 0 and "gpm" in printed and "psi" in printed
    assert gp.load("a.toml").operation.pressure_bar == pytest.approx(9.997, abs=1e-3)
    assert 7.571 <= gp.analyze("a.toml").operation.delivered_lpm < 7.9
    for keys, words in (
        ({"flow_gpm": 1}, "flow_lpm: given twice"),
        ({"tolerances": "fien"}, "Did you mean 'fine'"),
    ):
        with pytest.raises(gp.DesignError, match=words):
            gp.size(4, 1750, 10, **keys)
    assert "pressure_bar: missing" in gearpump("size", "--flow-gpm", 2, "--speed-rpm", 1750)[2]


@pytest.fixture
def one_kind(monkeypatch):
    for name in ("KINDS", "PRINTED_KINDS"):
        monkeypatch.setattr(f"gearpump_cad.search.trial_pumps.{name}", (Kind("involute", 14),))


def test_gears_as_thin_as_a_washer_are_refused_for_a_slower_speed_that_works(one_kind):
    found = gp.size(0.005, 90, 1)
    assert found.best is None
    speed = float(found.reason.split("--speed-rpm ")[1].split()[0])
    assert "--tolerances milling" in found.reason
    rotor = gp.size(0.005, speed, 1, tolerances="milling").best.design.rotor
    assert rotor.width >= max(3, 0.12 * rotor.tip_diameter)


def test_a_printer_gets_a_printed_pump(one_kind):
    best = gp.size(0.2, 120, 1, viscosity_cst=800, tolerances="printing").best
    design = best.design
    assert {design.materials.rotor, design.materials.housing} <= {"pla", "nylon"}
    assert (design.hardware.bearings, design.rotor.fixing) == ("sintered", "flat-key")
    assert design.rotor.width > 5 and gp.analyze(design).ok


def test_the_readmes_pump_is_complete_and_passes():
    best = readmes_pump()
    report = gp.analyze(best.design)
    assert report.ok and report.hardware and best.running_warnings == 0
    assert 10 <= report.operation.delivered_lpm < 10.5
    assert report.rating.pressure_bar >= 30
    assert overlapping_pairs(placed_parts(best.design, 11)) == []


@pytest.mark.parametrize(
    ("duty", "keys", "reason"),
    [
        ((1, 100, 300), {"viscosity_cst": 1}, "leak back"),
        ((50_000, 100, 10), {}, "centre distance over"),
        ((500, 30_000, 10), {}, "too fast"),
        ((10, 1450, 5), {"viscosity_cst": 100_000}, "cannot fill"),
    ],
)
def test_an_impossible_duty_gets_its_reason(one_kind, duty, keys, reason):
    found = gp.size(*duty, **keys)
    assert found.best is None
    assert reason in found.reason


def test_a_duty_that_needs_finer_work_says_what_that_buys(one_kind):
    duty = {"flow_lpm": 0.29, "speed_rpm": 890, "pressure_bar": 31, "viscosity_cst": 38}
    found = gp.size(**duty)
    finer = gp.size(**duty, tolerances="milling").best
    assert found.best is None
    assert "--tolerances milling" in found.reason
    promised = float(re.search(r"(\d+)% efficient", found.reason)[1]) / 100
    assert 0.5 <= promised <= finer.report.operation.volumetric_efficiency + 0.005


def test_a_leaky_pump_from_a_small_mill_has_a_note_on_finer_work(one_kind):
    found = gp.size(0.38, 270, 4.6, viscosity_cst=20)
    assert found.best.efficiency < 0.8
    assert any("--tolerances milling" in note for note in found.notes)


def test_a_quiet_pump_for_50_bar_is_cut_on_three_axes_and_leaks_little(monkeypatch):
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.KINDS", (Kind("involute", 12),))
    stacks = tuple(kind for kind in QUIET_KINDS if kind.is_involute_stack and kind.slices == 3)
    monkeypatch.setattr("gearpump_cad.search.trial_pumps.QUIET_KINDS", stacks)
    best = gp.size(10, 1450, 50, max_ripple=1).best
    report = gp.analyze(best.design)
    assert report.verdict == "All checks passed."
    assert report.machining.three_axis and not report.timing_gears
    assert report.operation.volumetric_efficiency >= 0.9 and report.operation.delivered_lpm >= 10
    assert report.rating.relief_bar == 55
    assert best.simulated_ripple_percent < 0.6
    for name in ("loose, windows close", "tight, windows apart"):
        found = gp.simulate(at_its_limits(best.design)[name], steps=45)
        # That one check would count the tolerances a second time.
        assert failures(found) <= {"tolerances"} and found.ripple_percent < 1
