"""Seeded sweeps over every family, 2 to 30 teeth and centre distances of 8 to 300 mm."""

import random
import re
from math import cos, pi, radians, sin

import pytest

import gearpump_cad as gp
from gearpump_cad.profiles.rotor import rotor_geometry

PROFILES = ["sine", "cubic", "bezier", "arc", "arc-involute", "cycloid", "freeform", "involute", "involute"]


def random_rotor(seed, ordinary):
    rng, profile = random.Random(seed), PROFILES[seed % len(PROFILES)]
    distance, teeth = 8 * 37.5 ** rng.random(), rng.randint(2, 30)
    rotor = {"profile": profile, "width": distance * rng.uniform(0.3, 1)}
    rotor["flank_clearance"] = rng.choice([0, 0.001, 0.001 if ordinary else 0.01]) * distance
    twist = rng.choice([0, 0, rng.uniform(-2, 2)])
    rotor["herringbone"] = bool(twist) and rng.random() < 0.4
    if profile == "involute":
        teeth, angle = rng.randint(8, 30) if ordinary else teeth, rng.choice([14.5, 20, 25] + [30] * (not ordinary))
        shift = min(max(1 - teeth * sin(radians(angle)) ** 2 / 2, 0), 0.35) if ordinary else rng.uniform(-0.7, 1.2)
        module = distance / teeth * cos(radians(15 * twist))
        rotor |= {"module": module, "pressure_angle": angle, "profile_shift": shift, "helix_angle": 15 * twist}
    else:
        height = rng.uniform(0.4, 0.92) if ordinary else rng.uniform(0.05, 1.7)
        tip = None if profile == "cycloid" else distance * (1 + height / teeth)
        rotor |= {"center_distance": distance, "tip_diameter": tip, "wrap": twist}
    if rng.random() < 0.5:
        rotor["bore_diameter"] = distance * rng.uniform(0.1, 0.25 if ordinary else 0.8)
        rotor["keyway"] = rotor["bore_diameter"] > 6 and (teeth > 3 or not ordinary)
    return gp.Design(rotor=rotor | {"teeth": teeth})


def assert_sound(design):
    solid, geometry = gp.rotor_solid(design), rotor_geometry(design)
    assert solid.isValid()
    assert len(solid.Faces()) <= 6 + 8 * design.rotor.teeth * (1 + design.rotor.herringbone)
    bore, key = design.rotor.bore_diameter or 0, geometry.key
    most = (geometry.outline.area - pi * bore**2 / 4) * design.rotor.width
    slot = key.width * (key.hub_depth + key.width / 8) * design.rotor.width if key else 0
    assert (most - slot) * 0.9997 < solid.Volume() < most * 1.0003


@pytest.mark.parametrize("seed", range(117))
def test_no_ordinary_pump_is_refused(seed):
    design = random_rotor(seed, ordinary=True)
    assert_sound(design)
    report = gp.analyze(design)
    for name in ("mesh_interference", "tip_clearance", "tip_to_root", "walls", "holes"):
        assert report.check(name).status == "pass", report.check(name).message
    if seed % 6 == 0:
        assert all(part.obj.isValid() for part in gp.pump_assembly(design).children)


@pytest.mark.parametrize("seed", range(1000, 1108))
def test_any_design_gives_a_valid_solid_or_a_clear_refusal(seed):
    try:
        assert_sound(random_rotor(seed, ordinary=False))
    except gp.DesignError as error:
        assert re.fullmatch(r"[\w.]+: .+[.:;] .*(Use|use|Change|change|bring) .+\.", str(error))
