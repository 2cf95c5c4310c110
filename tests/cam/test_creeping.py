"""A cutter that is not its size, a reading, and the last pass that makes up for it."""

import json
from functools import cache
from math import cos, pi
from pathlib import Path

import numpy as np
import pytest
import shapely

import gearpump_cad as gp
from gearpump_cad.cam.planning import PARTS, plans_for
from gearpump_cad.pump.parts import Parts

from support import changed, program_named, study, with_keys, xy

BLOCK = changed("lab-involute", {"width": 3}, {"depth": 3.05}, hardware={"bearings": "bush"})
ROTOR = study(teeth=4, width=2, bore_diameter=12).replace(machining={"cutter_diameter": 3})


@cache
def fits_of(design):
    plans = plans_for(Parts(design), PARTS)
    return {fit.name: (fit, job) for plan in plans for job in plan.jobs for fit in job.fits}


def reach_of(programs, under=0.0):
    """Return the deepest Z of the cuts, and their greatest X there, with a cutter that is `under`
    its size.
    """
    cuts = [(travel, program) for program in programs for travel in program.travels if travel.feed]
    deepest = min(travel.z[1] for travel, _ in cuts)
    return deepest, max(
        travel.points(1e-4).real.max() + (program.job.tool.diameter - under) / 2
        for travel, program in cuts
        if travel.z[1] == deepest
    )


def test_a_small_cutter_is_made_up_for_by_one_reading(tmp_path):
    """The cutter is 0.04 small, and stands 0.02 too high."""
    nominal = gp.gcode(BLOCK, tmp_path, parts=["housing"], force=True)
    fits = {fit["name"]: fit for fit in nominal.to_dict()["fits"]}
    assert (fits["pocket"]["target_mm"], fits["depth"]["target_mm"]) == (39.05, 3.05)
    of_the_set_up = [p for p in nominal.programs if p.job.set_up.name == "housing"]
    *_, proud, last = of_the_set_up
    assert last.file == fits["pocket"]["program"]
    assert reach_of([last]) == pytest.approx((-3.05, 39.05 / 2), abs=2e-4)

    floor, radius = reach_of([proud], under=0.04)
    assert (floor, 2 * radius) == pytest.approx((-3.01, 39.05 - 0.1 - 0.04), abs=4e-4)
    readings = {"pocket": 2 * radius, "Depth": -floor - 0.02}
    found = gp.gcode(BLOCK, tmp_path, parts=["housing"], measured=readings, force=True)
    floor, radius = reach_of([program_named(found, last.job.name)], under=0.04)
    assert (floor + 0.02, 2 * radius) == pytest.approx((-3.05, 39.05), abs=4e-4)
    changed_files = [
        new.file
        for old, new in zip(nominal.programs, found.programs, strict=True)
        if old.text != new.text
    ]
    assert changed_files == [last.file]


def test_the_tips_the_bore_and_the_width_are_each_corrected(tmp_path):
    readings = {"tips": 38.94 + 0.1 + 0.02, "bore": 12 - 0.1 - 0.03, "width": 2.03 + 0.05 - 0.01}
    found = gp.gcode(ROTOR, tmp_path, parts="rotor", measured=readings, force=True)
    tips = program_named(found, "driver_fit_tips")
    on_top = max(
        point.imag
        for travel in tips.travels
        for point in travel.points(1e-5)
        if abs(point.real) < 0.01 and travel.z[1] < 0 and point.imag < 21.5
    )
    assert on_top - (3 - 0.02) / 2 == pytest.approx(38.94 / 2, abs=5e-4)
    _, radius = reach_of([program_named(found, "driver_fit_bore")], under=0.03)
    assert 2 * radius == pytest.approx(12, abs=4e-4)
    face, _ = reach_of([program_named(found, "driver_back_fit_width")])
    assert face == pytest.approx(0.01)


def test_one_reading_serves_every_wall_of_the_same_cutter(tmp_path):
    design = with_keys(ROTOR, machining={"tools": [3], "flute_length": 6})
    found = gp.gcode(design, tmp_path, parts="rotor", measured={"tips": 39.06}, force=True)
    corrections = {fit["name"]: fit["correction_mm"] for fit in found.fits}
    assert corrections == pytest.approx({"tips": 0.01, "bore": 0.01, "width": 0})


def test_odd_teeth_are_measured_from_corner_to_corner():
    tips, _ = fits_of(gp.load("oil-pump"))["tips"]
    land = gp.analyze("oil-pump").involute.tip_thickness_mm / (42.9 / 2)
    assert tips.target == pytest.approx(42.9 * cos((pi / 13 - land) / 2), abs=2e-3)


def test_every_fit_of_a_whole_pump_is_crept_up_on():
    names = {"tips", "bore", "width", "pocket", "depth", "seal_recess", "driver_shaft_keyseat_1"}
    assert set(fits_of(gp.load("oil-pump"))) == names
    plates = with_keys("oil-pump", body={"style": "plates"}, hardware={"mount": "nema23"})
    assert set(fits_of(plates)) == names | {"pilot"}
    assert fits_of(plates)["depth"][1].set_up.name == "housing_underside"


def test_the_cutter_stays_in_the_spindle_from_the_proud_pass_to_the_last():
    for plan in plans_for(Parts(gp.load("oil-pump")), PARTS):
        for before, job in zip(plan.jobs, plan.jobs[1:], strict=False):
            if job.fits:
                assert before.tool == job.tool
                assert job.features[0] in before.features


def test_hardened_rotors_keep_their_stock_until_they_are_hard():
    design = with_keys("oil-pump", materials={"rotor": "hardened-steel"})
    jobs = plans_for(Parts(design), ["rotor"])[0].jobs
    first_hard = next(n for n, job in enumerate(jobs) if "harden" in job.before.written("mm"))
    for job in (job for job in jobs[:first_hard] if not job.tool.is_axial):
        for cut in job.cuts:
            if cut.feature.name in ("outline", "bore"):
                assert not cut.finishes
                assert job.tool.allowance >= 0.1


@pytest.mark.parametrize(
    ("reading", "words"),
    [
        ({"poket": 39}, "no size to measure"),
        ({"tips": 41}, "should be near 39.040"),
        ({"tips": 38.9}, "past its limits"),
        ({"bore": 12.05}, "past its limits"),
        ({"tips": float("nan")}, "measured"),
    ],
)
def test_a_wrong_reading_is_refused(reading, words, tmp_path):
    with pytest.raises(gp.DesignError, match=words):
        gp.gcode(ROTOR, tmp_path / "out", parts="rotor", measured=reading, force=True)
    assert not (tmp_path / "out").exists()


def test_another_part_keeps_its_readings_and_a_plain_run_drops_them(gearpump):
    gp.save(BLOCK, "a.toml")

    def run(*words):
        return json.loads(gearpump("gcode", "a.toml", "--force", "--json", *words)[1])

    run("--part", "rotor", "--measured", "tips:39.06")
    corrected = Path("out/driver_fit_tips.ngc").read_text()
    run("--part", "shaft")
    assert Path("out/driver_fit_tips.ngc").read_text() == corrected
    assert "--measured tips:39.06" in Path("out/setup.html").read_text()
    assert not any(fit["correction_mm"] for fit in run("--part", "rotor")["fits"])


def test_what_the_larger_cutter_leaves_is_cleared_by_the_mate():
    """The rotor as it is cut, by Shapely, is turned with its mate at the nearest that they come."""
    readings = {"root_diameter": 25.44, "spans": {2: 14.71, 3: 23.57}, "bore_diameter": 39.05}
    design = gp.identify(10, 38.94, 32.59, width=16, depth=16.05, **readings).design
    report = gp.analyze(design)
    assert report.machining.cutter_diameter_mm > report.machining.max_cutter_diameter_mm
    radius = report.machining.cutter_diameter_mm / 2
    drawn = shapely.Polygon(xy(Parts(design).rotor.outline.polygon(1e-3)))
    left = drawn.buffer(radius, quad_segs=64).buffer(-radius, quad_segs=64) - drawn.buffer(0.003)
    assert left.area > 0.01
    for turn in np.linspace(0, 36, 25):
        mate = shapely.affinity.rotate(drawn, 180 + 18 - turn, (0, 0))
        near = shapely.affinity.translate(mate, 0, 32.59 - 0.05)
        assert shapely.affinity.rotate(left, turn, (0, 0)).distance(near) > 0.016
    assert gp.analyze("lab-sine").machining.material_left_mm == 0


LAB_ROTOR = changed(
    "lab-involute",
    {"width": 1, "flank_clearance": 0.15, "tip_diameter": 38.84},
    {"depth": 1.1},
    body={"existing": True},
    tolerances={"preset": "small-mill"},
)


@pytest.mark.parametrize("off", [-0.05, 0.05])
def test_a_span_does_not_move_measured_tips_past_their_limits(tmp_path, off):
    """The cutter is 0.04 small, so it leaves the proud tips 0.04 large."""
    span = gp.analyze(LAB_ROTOR).inspection.span + off
    found = gp.gcode(LAB_ROTOR, tmp_path, measured={"tips": 38.98, "span": span}, force=True)
    last = program_named(found, "driver_fit_tips")
    laps = [travel for travel in last.travels if travel.feed and travel.z[1] < 0]
    over_a_tip = min(
        point.imag
        for travel in laps
        for point in travel.points(1e-6)
        if abs(point.real) < 0.1 and point.imag > 0
    )
    tips = 2 * over_a_tip - (last.job.tool.diameter - 0.04)
    assert tips == pytest.approx(38.84 - np.sign(off) * 0.015, abs=1e-3)
    assert f"--measured tips:38.98 --measured span:{span:.2f}"[:-1] in (
        tmp_path / "setup.html"
    ).read_text(encoding="utf-8")


def test_a_span_that_measured_tips_cannot_follow_is_refused(tmp_path):
    span = gp.analyze(LAB_ROTOR).inspection.span - 0.06
    with pytest.raises(gp.DesignError, match=r"too thin.*tips past their limits"):
        gp.gcode(LAB_ROTOR, tmp_path, measured={"tips": 38.98, "span": span}, force=True)


def test_a_dropped_reading_and_another_parts_new_program_are_named(tmp_path):
    def notes(parts, **measured):
        return gp.gcode(BLOCK, tmp_path, parts=parts, measured=measured, force=True).notes

    assert notes(["rotor", "housing"], tips=39.06) == ()
    dropped, rewritten = notes("rotor", pocket=38.93)
    assert "--measured tips:39.06" in dropped
    assert "housing_fit_pocket.ngc" in rewritten


def test_a_milled_bush_is_made_to_suit_its_journal():
    router = {"min_spindle_rpm": 6000, "max_spindle_rpm": 24000}
    fits = fits_of(with_keys("oil-pump", machining=router))
    assert "journals" in fits["housing_bushes"][0].gauging
    assert "journals" not in fits["housing_seats"][0].gauging


def steps_by_hand(design):
    return " ".join(step for plan in plans_for(Parts(design), ["rotor"]) for step in plan.by_hand)


def test_an_old_axle_gets_its_own_key_and_its_oil_flat():
    design = changed("lab-involute", idler={"axle_diameter": 11.98}, body={"existing": True})
    steps = steps_by_hand(design)
    assert all(
        words in steps for words in ("idler.axle_diameter", "rotor.bore_diameter", "flat along")
    )


def test_the_lapping_says_what_to_do_about_a_gasket():
    old = {"body": {"existing": True}}
    assert "state housing.gasket" in steps_by_hand(changed("lab-involute", **old))
    steps = steps_by_hand(changed("lab-involute", housing={"depth": 15.85, "gasket": 0.25}, **old))
    assert "Leave the gasket off" in steps and "0.150 mm more" in steps


def test_a_hardened_slice_is_set_true_by_its_pin_holes():
    design = changed("lab-stacked", materials={"rotor": "hardened-steel"})
    jobs = plans_for(Parts(design), ["rotor"])[0].jobs
    (hardening,) = (text for job in jobs if "harden" in (text := job.before.written("mm")))
    assert "pin holes" in hardening and "0.003" in hardening


def test_a_printed_pump_is_told_that_it_needs_no_programs(tmp_path):
    (note,) = gp.gcode("printed-pump", tmp_path, parts="rotor").notes
    assert note in (tmp_path / "setup.html").read_text(encoding="utf-8")


def sized_pump(module, shaft, width, duty, **housing):
    teeth = {"profile": "involute", "teeth": 14, "module": module, "profile_shift": 0.19}
    return gp.Design(
        housing=housing | {"depth": width + 0.085},
        rotor=teeth | {"width": width, "bore_diameter": shaft, "fixing": "round-key"},
        operation=duty,
        tolerances={"preset": "small-mill"},
        materials={"housing": "aluminium"},
        hardware={"bearings": "bronze"},
    )


def test_a_deep_seat_is_milled_before_the_well_under_it():
    duty = {"speed_rpm": 66, "pressure_bar": 6.6, "viscosity_cst": 5.5}
    design = sized_pump(7, 50, 27.5, duty, center_distance=100.45, bore_diameter=114.91)
    jobs = plans_for(Parts(design), ["housing"])[0].jobs
    milled = [feature.name for job in jobs if not job.tool.is_axial for feature in job.features]
    assert milled.index("bearing seat") < milled.index("well")


def test_a_drain_as_wide_as_the_port_does_not_run_under_the_wall():
    duty = {"speed_rpm": 93, "pressure_bar": 11, "viscosity_cst": 180}
    pump = Parts(sized_pump(2, 15, 4.2, duty, center_distance=28.7, bore_diameter=32.95))
    drain, ports = pump.body.hardware.drains["driver"], pump.body.ports
    assert drain.width == ports.diameter
    ends = [(point.real, point.imag) for point in (drain.start, drain.end)]
    groove = shapely.LineString(ends).buffer(drain.width / 2)
    riser = shapely.Point(-ports.riser_x, 28.7 / 2).buffer(ports.diameter / 2)
    assert shapely.Point(0, 0).buffer(32.95 / 2, quad_segs=90).contains(groove)
    assert groove.intersection(riser).area > 1
