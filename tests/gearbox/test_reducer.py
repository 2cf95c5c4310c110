import json
import random
import re
from dataclasses import replace
from math import cos, pi, radians, sin, sqrt
from pathlib import Path

import cadquery as cq
import ezdxf
import numpy as np
import pypdf
import pytest

import gearpump_cad as gp
from gearpump_cad.gearbox.drive import Drive
from gearpump_cad.standards.units import RPM

from support import edge_points, polyline_points


def test_a_light_load_gets_the_exact_ratio():
    (stage,) = gp.reducer(0.1, 1800, 600, min_module=4).stages
    assert stage.teeth[1] == 3 * stage.teeth[0] and stage.module == 4


@pytest.mark.parametrize(("distance", "shift"), [(144, 0), (145, 0.2564)])
def test_a_given_centre_distance_is_met_by_shifts(distance, shift):
    (stage,) = gp.reducer(0.1, 1800, 600, min_module=4, center_distance=distance).stages
    assert (stage.teeth, stage.module, stage.center_distance) == ((18, 54), 4, distance)
    assert sum(stage.profile_shift) == pytest.approx(shift, abs=5e-5)


def test_the_textbooks_duty(gearpump):
    status, out, _ = gearpump(
        "reducer", "--power-kw", 7.46, "--input-rpm", 1200, "--output-rpm", 100, "--json"
    )
    found = json.loads(out)
    assert status == 0 and found["output_rpm"] == pytest.approx(100, rel=0.02)
    distances = {one["material"]: one["center_distances"] for one in found["materials"]}
    assert len(found["stages"]) == 2 and max(distances["hardened-steel"]) <= 180
    torque = 7460 / (40 * pi)
    for stage in found["stages"]:
        radii = np.array(stage["teeth"]) * stage["module"] / 2
        force, curvature = (
            1000 * torque / (radii[0] * cos(radians(20))),
            np.sum(1 / (radii * sin(radians(20)))),
        )
        assert stage["pitch_contact_stress_mpa"] == pytest.approx(
            0.418 * sqrt(force * 206_000 * curvature / stage["width"]), rel=2e-3
        )
        # The flanks set the size, and the search leaves little of their strength unused.
        assert 0.97 * 595 < max(stage["contact_stress_mpa"]) <= 595
        assert list(stage["load_factors"]) == [
            *(
                "application",
                "dynamic",
                "face_contact",
                "face_root",
                "transverse_contact",
                "transverse_root",
            )
        ]
        assert 0.985 < stage["efficiency"] < 0.995
        torque *= radii[1] / radii[0]
    costs, masses = (
        {one["material"]: one[key] for one in found["materials"]}
        for key in ("stock_cost", "mass_kg")
    )
    assert list(costs.values()) == sorted(costs.values())
    discs = sum(
        pi * (teeth * stage["module"] / 2) ** 2 * stage["width"]
        for stage in found["stages"]
        for teeth in stage["teeth"]
    )
    assert (
        masses["steel"] == pytest.approx(7.85e-6 * discs, rel=0.04)
        and masses["hardened-steel"] < 0.4 * masses["steel"]
    )


@pytest.mark.parametrize("seed", range(12))
def test_seeded_reducers_mesh_and_hold(seed):
    pick = random.Random(seed)
    ratio, distance = 10 ** pick.uniform(0, 1.55), pick.choice([None, pick.uniform(150, 250)])
    drive = Drive(
        power_kw=10 ** pick.uniform(-2, 0.3),
        output_rpm=1450 / ratio,
        center_distance=distance,
        pressure_angle=pick.choice([20, 20, 25, 14.5 if ratio < 3 else 20]),
    )
    stages = drive.stages()
    assert np.prod([stage.ratio for stage in stages]) == pytest.approx(ratio, rel=0.02) and stages
    for stage in stages:
        gears = [gear.geometry.involute.gear for gear in stage.gears]
        tight = gp.involute_pair(
            gears[0].module,
            [gear.teeth for gear in gears],
            profile_shift=[gear.shift for gear in gears],
            pressure_angle=drive.pressure_angle,
        )
        assert tight.center_distance == pytest.approx(
            distance or stage.pair.center_distance, abs=1e-4
        )
        assert not any(gear.geometry.undercut for gear in stage.gears)
        assert stage.least_gap() == pytest.approx(gears[0].thinning, abs=2e-4)
        assert {check.status for check in stage.checks(1)} <= {"pass", "warn"}


def test_each_check_of_a_stage_objects():
    (stage,) = Drive(power_kw=1, output_rpm=500).stages()
    closer = replace(stage.pair, center_distance=stage.pair.center_distance - 0.3)
    assert [check.status for check in stage.checks(1)] == ["pass"] * 4
    spoilt = replace(stage, pair=closer, torque=20 * stage.torque, speed=10_000 * RPM)
    assert [check.status for check in spoilt.checks(1)] == ["fail", "fail", "fail", "warn"]


def test_the_files_of_a_reducer_for_a_design(gearpump):
    status, out, _ = gearpump(
        "reducer", "printed-pump", "--input-rpm", 2100, "--min-module", 1, "-o", "r"
    )
    found = json.loads(Path("r/reducer.json").read_text())
    assert (
        status == 0 and "not designed" in out and found["checks"][-1]["name"] == "export_accuracy"
    )
    assert found["power_kw"] == pytest.approx(
        gp.analyze("printed-pump").operation.shaft_power_w / 1000
    )
    assert found["output_rpm"] == pytest.approx(300, rel=0.02)
    assert cq.importers.importStep("r/reducer.step").solids().size() == 4
    assert (found["stages"][-1]["bores"][1], found["stages"][-1]["fixings"][1]) == (8, "flat")
    pages = [page.extract_text() for page in pypdf.PdfReader("r/reducer.pdf").pages]
    for index, stage in enumerate(found["stages"]):
        for side, name in enumerate(("pinion", "wheel")):
            ring = polyline_points(
                ezdxf.readfile(f"r/stage_{index + 1}_{name}.dxf").modelspace()[0], 1e-4
            )
            count, written = re.search(
                r"Span over (\d+) teeth\s*([\d.]+)", pages[2 * index + side]
            ).groups()
            teeth = stage["teeth"][side]
            span = gp.span_over_teeth(
                stage["module"], teeth, int(count), profile_shift=stage["profile_shift"][side]
            )
            assert float(written) == pytest.approx(span - stage["backlash_mm"] / 2, abs=1e-3)
            # The same, measured across those teeth of the DXF.
            turned = ring * np.exp(1j * pi / teeth * (int(count) - 1))
            gripped = turned[
                (np.abs(np.angle(turned / 1j)) < pi / teeth * int(count))
                & (np.abs(turned) > np.abs(ring).min() + stage["module"])
            ]
            assert np.ptp(gripped.real) == pytest.approx(float(written), abs=4e-3)


def test_the_gears_of_an_earlier_reducer_are_reported_as_stale(tmp_path):
    gp.reducer(0.1, 1450, 150, folder=tmp_path)
    earlier = tuple(sorted(path.name for path in tmp_path.glob("*stage_2*")))
    assert "stage_2_wheel.stl" in earlier
    (tmp_path / "stage_2_shaft.step").touch()
    assert gp.reducer(0.1, 1450, 1000, folder=tmp_path).stale_files == earlier


def test_the_drawings_state_what_the_rating_assumes(gearpump):
    gearpump(
        "reducer", "--power-kw", 3, "--output-rpm", 500, "--material", "hardened-steel", "-o", "r"
    )
    (stage,) = json.loads(Path("r/reducer.json").read_text())["stages"]
    pages = [
        " ".join(page.extract_text().split()) for page in pypdf.PdfReader("r/reducer.pdf").pages
    ]
    diameters = [stage["module"] * teeth for teeth in stage["teeth"]]
    for page, diameter in zip(pages, diameters, strict=True):
        assert "16MnCr5" in page and "58 to 62 HRC" in page and "Case depth" in page
        assumed = 2 * (0.07 * sqrt(diameter) + 0.45 * sqrt(stage["width"]) + 3) / 1000
        assert assumed - 0.001 < float(re.search(r"Helix slope\s*±([\d.]+)", page)[1]) <= assumed
    patterns = r"shaft of Ø([\d.]+)", r"at most ([\d.]+)", r"must be within ([\d.]+)"
    shaft = [float(re.search(pattern, pages[0])[1]) for pattern in patterns]
    assert shaft == pytest.approx(np.array([0.75, 3, 0.5]) * diameters[0], abs=0.1)
    # A pinion that is too small for that shaft must not be told to take a bore.
    assert shaft[0] > stage["largest_bores"][0] and ["Bore it" in page for page in pages] == [
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"output_rpm": 10}, "over the 39.7 that two"),
        ({"output_rpm": 3000}, "only slows"),
        ({"center_distance": 30}, "too small"),
        ({"center_distance": 3000}, "suits no standard module"),
        ({"power_kw": 9000}, "less power"),
    ],
)
def test_what_is_impossible_gets_its_reason(gearpump, keys, reason):
    duty = {"power_kw": 5, "input_rpm": 1450, "output_rpm": 400} | keys
    status, out, _ = gearpump(
        "reducer",
        *(f"--{key.replace('_', '-')}={value}" for key, value in duty.items()),
        "-o",
        "r",
        "--json",
    )
    found = json.loads(out)
    assert (
        (status, found["stages"]) == (1, [])
        and reason in found["reason"]
        and not Path("r").exists()
    )
    if advised := re.search(r"Use ([\d.]+) mm", found["reason"]):
        assert Drive(**duty | {"center_distance": float(advised[1])}).stages()


@pytest.mark.parametrize(
    ("words", "field"),
    [
        (["lab-sine"], "operation"),
        ([], "power_kw"),
        (["oil-pump", "--power-kw=nan"], "power_kw"),
        (["oil-pump", "--material=stel"], "'steel'"),
    ],
)
def test_bad_input_names_the_field(gearpump, words, field):
    status, _, error = gearpump("reducer", *words)
    assert status == 2 and field in error


def test_a_single_gear_in_cadquery():
    import cq_gearpump  # noqa: F401

    gear = cq.Workplane("XY").pumpSpurGear(2, 25, 8, profile_shift=0.1, bore_diameter=10).val()
    assert np.abs(edge_points(gear.Edges())).max() == pytest.approx(2 * (12.5 + 1.1))
    assert gear.BoundingBox().zlen == pytest.approx(8, abs=1e-4) and not hasattr(
        cq.Workplane, "spurGear"
    )


def test_a_rare_material_is_sized_when_it_is_asked_for():
    found = gp.reducer(0.02, 1450, 500, material="peek")
    assert found.ok
    assert "peek" in [option.material for option in found.materials]
