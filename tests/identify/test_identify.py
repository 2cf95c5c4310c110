import random
from math import acos, cos, pi, radians, sin, tan

import pytest
from scipy.optimize import brentq

import gearpump_cad as gp
from gearpump_cad.pump.parts import Parts

from worn_gears import is_the_gear, worn_gear

LAB = 10, 38.94, 32.59


def noisy_readings(rng, module, angle):
    teeth = rng.randint(9, 24)
    shift, alpha = rng.uniform(0.1, 0.45), radians(angle)
    inv = tan(alpha) - alpha
    at_tip = acos(teeth * cos(alpha) / (teeth + 2 + 2 * shift))
    if ((pi / 2 + 2 * shift * tan(alpha)) / teeth + inv - tan(at_tip) + at_tip) * (
        teeth + 2
    ) < 0.08:
        return noisy_readings(rng, module, angle)  # that gear would be pointed
    working = brentq(lambda w: tan(w) - w - inv - 2 * shift * tan(alpha) / teeth, 0, 1)
    middle = max(round(teeth / pi * acos(teeth * cos(alpha) / (teeth + 2 * shift))), 2)

    def noisy(size):
        return size + rng.gauss(0, 0.02)

    return shift, {
        "teeth": teeth,
        "tip_diameter": noisy(module * (teeth + 2 + 2 * shift)),
        "center_distance": noisy(module * teeth * cos(alpha) / cos(working) + 0.1),
        "root_diameter": noisy(module * (teeth - 2.5 + 2 * shift)),
        "spans": {
            k: noisy(
                module * (cos(alpha) * (pi * (k - 0.5) + teeth * inv) + 2 * shift * sin(alpha))
            )
            for k in (middle, middle + 1)
        },
    }


def test_the_lab_pump():
    found = gp.identify(*LAB, spans={2: 14.71, 3: 23.57})
    best = found.candidates[0]
    assert (best.module, best.pressure_angle, best.profile_shift) == pytest.approx(
        (3, 20, 0.49), abs=0.002
    )
    assert max(map(abs, best.residuals_mm.values())) < 0.005
    report = gp.analyze(found.design)
    assert (report.ok, report.flow.displacement_cc) == (True, pytest.approx(10.759, abs=1e-3))


def test_what_is_not_settled_is_said_with_the_measurement_that_would():
    assert "Measure the span over 2 and over 3 teeth" in gp.identify(*LAB).advice[0]
    assert "pressure angle is not settled" in gp.identify(*LAB, spans={2: 14.71}).advice[0]
    # Module 3.25 at 30° has nearly the same base pitch and tips, but a deeper root.
    assert "Module 3.25 at 30°" in gp.identify(*LAB, spans={2: 14.71, 3: 23.57}).advice[0]


@pytest.mark.parametrize(
    "modules",
    [[1, 1.5, 2, 2.5, 3, 4, 5], [25.4 / p for p in (6, 8, 10, 12, 16, 20)]],
    ids=["metric", "inch"],
)
def test_round_trips_with_noise(modules):
    rng, first, settled = random.Random(5), 0, 0
    for _ in range(50):
        module, angle = rng.choice(modules), rng.choice([14.5, 20, 25, 30])
        shift, readings = noisy_readings(rng, module, angle)
        found = gp.identify(**readings)
        ranked = [(c.module, c.pressure_angle) for c in found.candidates]
        rank = ranked.index((module, angle))
        assert rank == 0 or not found.settled
        assert found.candidates[rank].profile_shift == pytest.approx(shift, abs=0.06 / module)
        first, settled = first + (rank == 0), settled + found.settled
    assert first >= 46
    assert settled >= 22


def test_topped_tips_do_not_mislead():
    found = gp.identify(10, 38.6, 32.59, spans={2: 14.71, 3: 23.57}, root_diameter=25.74)
    best = found.candidates[0]
    assert (best.module, best.pressure_angle, best.profile_shift) == pytest.approx(
        (3, 20, 0.49), abs=0.005
    )
    assert any("topped" in advice for advice in found.advice)


def test_readings_that_fit_nothing():
    found = gp.identify(*LAB, spans={2: 10, 3: 30})
    assert found.design is None
    assert "No standard" in found.advice[0]


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"tip_diameter": 30}, "tip_diameter"),
        ({"teeth": -3}, "teeth"),
        ({"spans": {12: 20}}, "span"),
        ({"root_diameter": 35}, "root_diameter"),
    ],
)
def test_impossible_readings(keys, field):
    with pytest.raises(gp.DesignError, match=f"^{field}"):
        gp.identify(**{"teeth": 10, "tip_diameter": 38.94, "center_distance": 32.59} | keys)


@pytest.mark.parametrize(("tip", "distance"), [(32.47, 27.34), (31.61, 26.68)])
def test_every_candidate_can_exist(tip, distance):
    found = gp.identify(12, tip, distance)
    assert gp.analyze(found.design).ok
    for one in found.candidates:
        alpha, base = radians(one.pressure_angle), 6 * one.module * cos(radians(one.pressure_angle))
        at_tip = acos(2 * base / tip)
        assert 2 * base < distance
        assert (pi / 2 + 2 * one.profile_shift * tan(alpha)) / 12 + tan(alpha) - alpha > tan(
            at_tip
        ) - at_tip


def test_gears_of_any_module_get_a_file_that_opens(tmp_path):
    rng, near = random.Random(3), 0
    for count in range(40):
        module = rng.uniform(1.2, 5)
        _, readings = noisy_readings(rng, module, 20)
        found = gp.identify(
            **readings if count % 2 else readings | {"spans": {}, "root_diameter": None}
        )
        gp.save(found.design, tmp_path / "a.toml", overwrite=True)
        assert Parts(gp.load(tmp_path / "a.toml")).rotor.mesh
        is_near = found.candidates[0].module == pytest.approx(module, abs=0.03)
        assert is_near or not found.settled
        near += is_near and count % 2
    assert near >= 15


def test_a_poor_fit_is_never_settled():
    found = gp.identify(10, 71.12, 59.35, spans={2: 26.9, 3: 43.57})
    assert (found.candidates[0].diametral_pitch, found.candidates[0].pressure_angle) == (4.5, 20)
    topped = gp.identify(10, 38.4, 32.59, spans={2: 14.71, 3: 23.57}, root_diameter=25.74)
    assert not topped.settled


def test_readings_in_inches_with_the_housing_make_a_retrofit(gearpump):
    readings = {
        "tip-diameter": 38.94,
        "pocket-length": 71.64,
        "bore-diameter": 39.05,
        "depth": 16.05,
        "shaft-diameter": 12,
        "width": 15.8,
    }
    words = [word for name, size in readings.items() for word in (f"--{name}", size / 25.4)]
    spans = ["--span", f"2:{14.71 / 25.4}", f"3:{23.57 / 25.4}"]
    status, printed, _ = gearpump(
        "identify", "--teeth", 10, *words, *spans, "--keyway", "--units", "inch", "-o", "new.toml"
    )
    report = gp.analyze("new.toml")
    assert (status, report.ok, report.body, report.check("tolerances").status) == (
        0,
        True,
        None,
        "pass",
    )
    assert (report.flow.displacement_cc, report.clearance.axial_mm) == pytest.approx(
        (10.759, 0.05), abs=1e-3
    )
    assert "0.6299 inch wide" in printed


@pytest.mark.parametrize(
    ("teeth", "angle", "shift"),
    [(10, 20, 0.49), (12, 25, 0.1), (14, 20, 0.2), (20, 14.5, 0.4), (9, 28, 0.1), (30, 20, 0)],
)
def test_the_displacement_from_three_readings(teeth, angle, shift):
    keys = {
        "teeth": teeth,
        "module": 3,
        "pressure_angle": angle,
        "profile_shift": shift,
        "addendum": 0.95,
    }
    report = gp.analyze(gp.Design(rotor={"profile": "involute"} | keys))
    sizes = report.rotor.tip_diameter, report.housing.center_distance
    wide, narrow = (gp.identify(count, *sizes, width=16).displacement_cc for count in (None, teeth))
    assert wide[0] <= narrow[0] < report.involute.without_relief_grooves.displacement_cc
    assert report.flow.displacement_cc < narrow[1] <= wide[1] < 1.25 * wide[0]


def test_the_displacement_alone_on_the_command_line(gearpump):
    status, printed, _ = gearpump(
        "identify", "--tip-diameter", 38.94, "--center-distance", 32.59, "--width", 16
    )
    assert (status, "cc/rev" in printed) == (0, True)
    assert gearpump("identify", "--tip-diameter", 38.94, "--center-distance", 32.59)[0] == 2


POCKET = {"bore_diameter": 39.05, "depth": 16.05, "shaft_diameter": 12}


def test_wear_on_the_flanks_is_not_copied():
    found = gp.identify(10, 38.8, 32.59, spans={2: 14.41, 3: 23.27}, **POCKET)
    report = gp.analyze(found.design)
    assert (report.ok, report.check("tolerances").status) == (True, "pass")
    assert report.involute.normal_backlash_mm == pytest.approx(
        2 * (0.045 + 0.0005 * 32.59), abs=0.005
    )
    assert "thicker" in " ".join(found.advice + found.notes)


def test_an_inch_key_reaches_the_solid(gearpump):
    readings = (
        "--teeth 12 --tip-diameter 1.4 --shaft-diameter 0.5 --pocket-length 2.604 --bore-diameter "
        "1.404"
    )
    words = ["identify", "--units", "inch", *readings.split(), "--span", "2:0.457", "3:0.752"]
    assert "keyway is ASME's, 1/8 inch wide" in " ".join(gearpump(*words, "--keyway")[1].split())
    assert gearpump(*words, "--key-width", 0.125, "-o", "inch.toml")[0] == 0
    solid, top = gp.rotor_solid("inch.toml"), 25.4 * (0.560 - 0.25)
    probes = [(1.58, 7), (1.595, 7), (0, top - 0.02), (0, top + 0.02)]
    assert [solid.isInside((x, y, 5)) for x, y in probes] == [False, True, False, True]
    assert gp.optimize("inch.toml", ["involute"], [12]).best.design.rotor.key_width == 3.175


@pytest.mark.parametrize("keys", [{"key_width": 3}, {"keyway": True, "key_width": 0.125}])
def test_a_key_width_that_cannot_be_meant(keys):
    with pytest.raises(gp.DesignError, match=r"^rotor\.key_width"):
        gp.Rotor(profile="involute", bore_diameter=12.7, **keys)


def oil_pump_readings(**more):
    return {
        "spans": {2: 14.71, 3: 23.57},
        "width": 16,
        "bore_diameter": 39.05,
        "depth": 16.05,
    } | more


def test_a_pump_with_a_pressed_driver_and_an_idler(tmp_path):
    found = gp.identify(
        *LAB, **oil_pump_readings(shaft_diameter=12, fixing="press", axle_diameter=11)
    )
    gp.save(found.design, tmp_path / "old.toml")
    design = gp.load(tmp_path / "old.toml")
    assert (design.rotor.fixing, design.rotor.bore_diameter, design.idler.axle_diameter) == (
        "press",
        12,
        11,
    )
    assert gp.analyze(design).ok
    assert "its own bore" in " ".join(found.advice)


def test_an_idlers_axle_is_read_in_inches_too():
    inches = {"width": 0.63, "shaft_diameter": 0.5, "axle_diameter": 0.4375, "units": "inch"}
    found = gp.identify(10, 1.533, 1.283, spans={2: 0.579, 3: 0.928}, **inches)
    assert found.design.idler.axle_diameter == pytest.approx(11.1125)


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ({"axle_diameter": 11}, "shaft_diameter: missing"),
        ({"shaft_diameter": 12, "axle_diameter": 27}, "axle_diameter: a hole of 27 mm"),
        ({"shaft_diameter": 12, "axle_diameter": 25}, "axle_diameter: is too large"),
        ({"shaft_diameter": 12, "axle_diameter": 0.5}, "axle_diameter: 0.5 mm is too thin"),
        ({"shaft_diameter": 12, "fixing": "glue"}, "fixing: 'glue' is unknown"),
        ({"shaft_diameter": 12, "fixing": "hex", "keyway": True}, "keyway"),
        ({"shaft_diameter": 23, "keyway": True}, "--fixing one-piece"),
    ],
)
def test_a_hub_that_cannot_be_is_refused(readings, words):
    with pytest.raises(gp.DesignError, match=words):
        gp.identify(*LAB, **oil_pump_readings(**readings))


HELICAL = (
    "--teeth 10 --tip-diameter 38.86 --root-diameter 25.36 --width 30 --span 2:14.32 3:23.18 "
    "--pocket-length 71.58"
)


def test_helical_teeth_are_asked_about_and_then_identified(gearpump):
    words = ["identify", *HELICAL.split(), "--bore-diameter", 38.96, "-o", "a.toml"]
    status, printed, _ = gearpump(*words)
    # tan 15° · 38.86 / (30 / cos 15°) is tan 18.5°.
    assert (
        status == 1
        and "Are the teeth helical?" in printed
        and "18.5° at the tips" in " ".join(printed.split())
    )
    assert gearpump(*words, "--helix-angle", -18.5)[0] == 0
    rotor = gp.load("a.toml").rotor
    assert (rotor.module, rotor.pressure_angle, rotor.helix_angle) == (3, 20, -15)
    assert gp.analyze("a.toml").ok


@pytest.mark.parametrize("short", [1, cos(pi / 18)])
def test_an_odd_count_of_steep_inch_teeth(short):
    found = gp.identify(9, 34.92 * short, 28.57, spans={2: 14.28, 3: 23.08})
    assert (found.candidates[0].diametral_pitch, found.candidates[0].pressure_angle) == (8, 28)
    assert found.design.rotor.tip_diameter == pytest.approx(34.92, abs=0.01)


def test_a_size_over_pins_and_a_known_pressure_angle():
    # KHK's worked example: 20 teeth of module 1 measure 22.2941 over pins of 1.7.
    found = gp.identify(20, 22, 20.1, pins={1.7: 22.2941}, pressure_angle=20)
    assert (found.candidates[0].module, found.candidates[0].profile_shift) == (
        1,
        pytest.approx(0, abs=0.003),
    )
    assert {match.pressure_angle for match in found.candidates} == {20}
    assert "is not settled" not in " ".join(found.advice)
    assert (
        gp.identify(20, 22, 20.1, pins=(1.7, 22.2941), pressure_angle=21)
        .candidates[0]
        .pressure_angle
        == 21
    )


def test_another_candidate_can_be_chosen(gearpump):
    words = [
        "identify",
        "--teeth",
        10,
        "--tip-diameter",
        38.94,
        "--center-distance",
        32.59,
        "--span",
        "2:14.71",
        "3:23.57",
    ]
    second = gp.identify(*LAB, spans={2: 14.71, 3: 23.57}).candidates[1]
    assert gearpump(*words, "--candidate", 2, "-o", "a.toml")[0] == 0
    assert gp.load("a.toml").rotor.pressure_angle == second.pressure_angle != 20
    assert "candidate: there are only" in gearpump(*words, "--candidate", 9)[2]
    assert "--pins: cannot read" in gearpump(*words, "--pins", "5")[2]
    assert "pins: 4 over pins of 5" in gearpump(*words, "--pins", "5:4")[2]


def test_the_pocket_and_the_width_give_the_displacement(gearpump):
    low, high = gp.identify(pocket_length=71.64, bore_diameter=39.05, width=16).displacement_cc
    assert low < 10.759 < high < 1.25 * low
    assert (
        "tip_diameter: missing"
        in gearpump("identify", "--center-distance", 32.59, "--width", 16)[2]
    )


def test_seeded_worn_gears_and_no_reading_is_asked_for_twice():
    first = 0
    for seed in range(25):
        truth, readings = worn_gear(seed)
        found = gp.identify(**readings)
        first += (is_first := is_the_gear(found.candidates[0], truth))
        assert is_first or not found.settled
        asked = " ".join(found.advice)
        assert "root diameter too" not in asked
        assert not any(f"span over {count} teeth" in asked for count in readings["spans"])
    assert first >= 22
