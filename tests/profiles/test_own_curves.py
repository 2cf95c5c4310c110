"""Rotors from a user's own rack or addendum."""

import pickle
import re
import tomllib
from math import cos, pi, sqrt

import cadquery as cq
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import cq_gearpump  # noqa: F401
import gearpump_cad as gp
from gearpump_cad.profiles.rotor import rotor_geometry

from support import RK, RO, A, distance_to, edge_points, sine_outline, study, xy

SIZES = {"teeth": 5, "tip_diameter": 2 * RK, "center_distance": 2 * RO}
MICRON = 1e-3


def sine(s):
    return cos(pi * s / 2)


def flattened(third):
    return lambda s: (1 - third) * np.cos(pi * s / 2) + third * np.cos(3 * pi * s / 2)


def sine_addendum(t, side=-1):
    phase = (1 - t) * pi / 2
    height = A * np.cos(phase)
    ahead = -height * A * 5 / RO * np.sin(phase)
    point = (-ahead + 1j * (RO + height)) * np.exp(-1j * (phase / 5 + ahead / RO))
    return side * point.real, point.imag


def outline_of(rotor):
    return rotor_geometry(gp.Design(rotor=rotor)).outline.polygon(1e-5)


def apart(first, second):
    return max(distance_to(first, second[::5]).max(), distance_to(second, first[::5]).max())


def rolled_rack(rack, steps=600):
    """Return one tooth's tip, as a rack that is rolled past a disc leaves it."""
    along = np.linspace(-1, 1, 1201)
    quarter = pi / 10 * RO
    edge = quarter * along + 1j * (RO + A * np.array([rack(abs(s)) for s in along]))
    cutter = np.append(edge, [quarter + 30j, -quarter + 30j])
    blank = shapely.Polygon(xy(np.append(0, 25j * np.exp(1j * np.linspace(-pi, pi) / 10))))
    for turn in np.linspace(-0.45, 0.45, steps):
        blank = blank.difference(shapely.Polygon(xy((cutter - RO * turn) * np.exp(-1j * turn))))
    tooth = max(shapely.get_parts(blank), key=lambda part: part.area)
    points = shapely.get_coordinates(tooth) @ [1, 1j]
    return points[abs(points) > RO + 0.01]


def test_the_sine_as_a_function_is_the_sine_also_after_saving(tmp_path):
    design = gp.Design(rotor=gp.rotor_from_rack(sine, **SIZES))
    gp.save(design, tmp_path / "own.toml")
    saved = tomllib.loads((tmp_path / "own.toml").read_text())["rotor"]
    assert np.array(saved["points"], float).shape[1] == 2
    again = gp.load(tmp_path / "own.toml")
    assert again == design
    assert apart(outline_of(again.rotor), sine_outline()) < MICRON / 5
    assert apart(outline_of(again.rotor), outline_of(study().rotor)) < MICRON / 5
    ours, theirs = (gp.analyze(each).flow for each in (again, study()))
    assert ours.acceleration_rms == pytest.approx(theirs.acceleration_rms, rel=1e-4)


def straight_with_a_round_tip(s):
    return 1 - s**2 / 0.84 if s < 0.6 else (1 - s) * 1.2 / 0.84


@pytest.mark.parametrize("rack", [lambda s: 1 - s**2, flattened(-0.04), straight_with_a_round_tip])
def test_another_rack_leaves_what_shapely_finds(rack):
    tip = rolled_rack(rack)
    assert len(tip) > 500
    assert distance_to(outline_of(gp.rotor_from_rack(rack, **SIZES)), tip).max() < MICRON


@settings(max_examples=6)
@given(st.floats(-0.06, 0.02), st.integers(4, 6))
def test_any_valid_rack_meshes_with_itself_without_a_gap(third, teeth):
    rotor = gp.rotor_from_rack(flattened(third), teeth=teeth, tip_diameter=37, center_distance=33)
    ring = outline_of(rotor)
    for turn in np.linspace(0, 2 * pi / teeth, 5, endpoint=False) + 0.01:
        driver = shapely.Polygon(xy(ring * np.exp(1j * turn)))
        driven = shapely.Polygon(xy(33j + ring * np.exp(1j * (pi + pi / teeth - turn))))
        assert driver.distance(driven) < MICRON / 5
        assert driver.intersection(driven).area < 2e-4


@pytest.mark.parametrize(
    "rack",
    [
        [sine(s) for s in np.linspace(0, 1, 21)],
        np.array([(s, sine(s)) for s in np.linspace(1, 0, 12)]),
        [(s, round(sine(s), 4)) for s in np.linspace(0, 1, 41)],
    ],
    ids=["heights", "pairs backwards", "rounded"],
)
def test_a_rack_may_be_points(rack):
    assert apart(outline_of(gp.rotor_from_rack(rack, **SIZES)), sine_outline()) < MICRON


@pytest.mark.parametrize(
    ("curve", "within"),
    [
        (sine_addendum, 0.2),
        (lambda t: sine_addendum(t, side=1), 0.2),
        ([sine_addendum(t) for t in np.linspace(1, 0, 25)], 1),
        (np.round([sine_addendum(t) for t in np.linspace(0, 1, 40)], 3), 3),
    ],
    ids=["function", "mirrored", "points backwards", "rounded"],
)
def test_an_addendum_gives_its_own_sizes(curve, within):
    rotor = gp.rotor_from_addendum(curve)
    assert rotor.teeth == 5
    assert (rotor.tip_diameter, rotor.center_distance) == pytest.approx((2 * RK, 2 * RO), abs=2e-3)
    assert apart(outline_of(rotor), sine_outline()) < within * MICRON


def test_it_works_where_a_built_in_profile_does(gearpump):
    template = gp.load("lab-helical")
    keys = template.rotor.model_dump(exclude={"profile", "control"}, exclude_unset=True)
    design = template.replace(rotor=gp.rotor_from_rack(flattened(-0.03), **keys | {"teeth": 5}))
    assert gp.analyze(design).check("drive").status == "pass"
    spur = design.replace(rotor=design.rotor.replace(wrap=None), timing_gears={})
    gp.save(spur, "own.toml")
    for command in (
        "build --only rotors -o out",
        "gcode --part rotor -o out",
        "simulate --speed-rpm 1500 --pressure-bar 5 --steps 30",
        "optimize --profile rack sine --teeth 4-5",
    ):
        name, *options = command.split()
        assert gearpump(name, "own.toml", *options)[0] == 0, command


def test_the_plugin_takes_the_rotor_itself():
    solid = cq.Workplane().pumpRotor(gp.rotor_from_rack(sine, **SIZES), width=5)
    assert solid.val().BoundingBox().zlen == pytest.approx(5, abs=1e-5)
    assert distance_to(sine_outline(), edge_points(solid.faces("<Z").edges().vals())).max() < MICRON


def test_a_rack_that_is_too_sharp_is_refused_with_its_place_and_a_picture(tmp_path):
    rack = flattened(0.15)
    with pytest.raises(gp.CurveError, match="several points would touch") as caught:
        gp.rotor_from_rack(rack, **SIZES)
    # The contact runs backwards where 1 + (y y')' < 0.
    s = np.linspace(0, 1, 2001)
    x = s * pi / 10 * RO
    backwards = s[1 + np.gradient(np.gradient((A * rack(s)) ** 2 / 2, x), x) < 0]
    first, last = map(float, re.search(r"s = (\d\.\d+) to (\d\.\d+)", str(caught.value)).groups())
    assert (first, last) == pytest.approx((0, backwards.max()), abs=0.02)
    assert abs(complex(*caught.value.place)) == pytest.approx(RK, abs=0.3)

    pickle.loads(pickle.dumps(caught.value)).draw(tmp_path / "fault.png")
    pixels = np.array(Image.open(tmp_path / "fault.png").convert("RGB"))
    assert (pixels == (255, 0, 0)).all(axis=2).sum() > 200


def test_plot_draws_the_fault_of_a_design_file(gearpump):
    gp.save(gp.Design(rotor=gp.rotor_from_rack(flattened(0.15)).replace(**SIZES)), "own.toml")
    assert gearpump("check", "own.toml")[0] == 2
    status, printed, _ = gearpump("plot", "own.toml", "-o", "out")
    assert status == 1 and "s = 0.00 to" in " ".join(printed.split())
    assert Image.open("out/fault.png").width > 1000


@pytest.mark.parametrize(
    ("rack", "words"),
    [
        (lambda s: 1 - s, r"near \(0|s = 0\.0"),
        (lambda s: min(1, 2 - 2 * s), r"near \(0\.[45]|s = 0\.[45]"),
        (lambda s: 1 + 0.2 * s**2 - 1.2 * s**4, "leaves the ring"),
        (lambda s: sqrt(1 - s**2), "steep|leans|touch|near"),
        (lambda s: 3 * sine(s), "height is 1 at the tip"),
        (lambda s: 1 / s, "rack: it fails at 0"),
        (lambda s: float("nan"), "rack: it fails at 0"),
        ([1, 0], "rotor.points: should be 5 to"),
        ("cos(s)", "rack: should be a function"),
    ],
)
def test_a_bad_rack_is_refused(rack, words):
    with pytest.raises(gp.DesignError, match=words):
        gp.rotor_from_rack(rack, **SIZES)


@pytest.mark.parametrize(
    ("curve", "keys", "words"),
    [
        (sine_addendum, {"teeth": 6}, "rotor.teeth: the curve has 5"),
        (sine_addendum, {"tip_diameter": 40}, "rotor.tip_diameter: the curve has 38.94"),
        (lambda t: sine_addendum(t)[::-1], {}, "tip on \\+Y"),
        (lambda t: sine_addendum(0.1 + 0.9 * t), {}, "suits no number of teeth"),
        (sine_addendum, {"profile": "sine"}, "rotor.profile"),
    ],
)
def test_a_bad_addendum_is_refused(curve, keys, words):
    with pytest.raises(gp.DesignError, match=words):
        gp.rotor_from_addendum(curve, **keys)


def test_a_function_as_a_profile_is_sent_to_the_right_call():
    with pytest.raises(gp.DesignError, match="rotor_from_rack"):
        gp.Rotor(profile=sine)
