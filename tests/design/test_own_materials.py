"""Materials that a design defines, its seals and bushes, and what the fluid touches."""

import re
from pathlib import Path

import pytest

import gearpump_cad as gp

from paper_text import text_of
from support import OIL_PUMP, failures, with_keys

PPS = {
    "name": "pps",
    "like": "peek",
    "grade": "PPS, unfilled",
    "strength_mpa": 58,
    "elastic_modulus_mpa": 4000,
    "expansion_per_kelvin": 5.5e-5,
    "hottest_c": 150,
    "density_kg_m3": 1350,
    "cutting_speed_m_min": 60,
}
GLYCOL = {"fluid": "glycol", "viscosity_cst": 20, "density_kg_m3": 1110}


def metering_pump(**own):
    return gp.Design(
        housing={"center_distance": 28.7, "bore_diameter": 33.01, "depth": 6.69},
        rotor={
            "profile": "involute",
            "teeth": 14,
            "module": 2,
            "profile_shift": 0.19,
            "dedendum": 1.2,
            "root_fillet": 0.5,
            "tip_diameter": 32.76,
            "width": 6.6,
            "flank_clearance": 0.11,
            "bore_diameter": 15,
            "fixing": "hex",
        },
        operation={"speed_rpm": 900, "pressure_bar": 3} | GLYCOL,
        materials={
            "rotor": "pps",
            "housing": "stainless-steel",
            "shaft": "stainless-steel",
            "bush": "peek",
            "seals": "fkm",
            "own": [PPS | own],
        },
        hardware={},
    )


def test_it_goes_through_check_build_and_gcode(gearpump):
    gp.save(metering_pump(), "pump.toml")
    assert gp.load("pump.toml") == metering_pump()
    for command in ("check", "build -o out", "gcode --part rotor --post grbl -o out"):
        name, *options = command.split()
        assert gearpump(name, "pump.toml", *options)[0] == 0
    assert "PPS, unfilled" in text_of(Path("out/drawing.pdf"))
    parts = text_of(Path("out/parts.csv"))
    assert "bronze" not in parts and "NBR" not in parts
    assert re.search(r"relief valve.*stainless-steel", parts)
    sheet = " ".join(text_of(Path("out/datasheet.html")).split())
    assert all(words in sheet for words in ("pps", "peek", "FKM", "resistance is not judged"))
    # 60 m/min at the edge of the roughing cutter
    program = Path("out/driver_rough.nc").read_text()
    diameter = float(re.search(r"END MILL DIA ([\d.]+)", program)[1])
    speed = float(re.search(r"\bS(\d+)", program)[1])
    assert 3.1416 * diameter * speed / 1000 == pytest.approx(60, rel=0.03)


def test_its_limits_fall_with_its_strength_but_never_rise():
    def limit(**own):
        return metering_pump(**own).materials.of_rotors.bending_limit

    # PEEK has a strength of 116 MPa and a limit of 40.
    assert [limit(), limit(strength_mpa=500), limit(bending_limit_mpa=45)] == [20, 40, 45]


@pytest.mark.parametrize(
    ("own", "check"), [({"hottest_c": 15}, "temperature"), ({"strength_mpa": 2}, "root_stress")]
)
def test_its_own_figures_are_checked(own, check):
    assert check in failures(gp.analyze(metering_pump(**own)))


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ({"like": "wood"}, "materials.own.*like"),
        ({"name": "steel"}, "name.*taken"),
        ({"elastic_modulus_mpa": 400_000}, "elastic_modulus_mpa.*unit"),
        ({"bending_limit_mpa": 90}, "bending_limit_mpa"),
        ({"expansion_per_kelvin": 55}, "expansion_per_kelvin"),
    ],
)
def test_implausible_figures_are_refused(own, words):
    with pytest.raises(gp.DesignError, match=words):
        metering_pump(**own)


@pytest.mark.parametrize("material", ["petg", "abs", "resin", "peek", "ptfe"])
def test_each_plastic_is_checked_and_priced(material, tmp_path):
    design = with_keys("printed-pump", materials={"rotor": material})
    gp.build(design, tmp_path, only="rotors", force=True)
    assert material in gp.analyze(design).wetted
    assert gp.analyze(with_keys(design, operation={"pressure_bar": 30})).ok is False


def test_the_usual_seals_and_bushes_are_listed_with_their_lead():
    wetted = gp.analyze(with_keys(OIL_PUMP, hardware={"bearings": "bronze"})).wetted
    assert "O-ring" in wetted["NBR"]
    assert "cover bush" in wetted["bronze, which holds lead"]
    assert not any("bolt" in parts for parts in wetted.values())


def test_the_chosen_rubber_limits_the_temperature():
    def is_too_hot(seals):
        design = with_keys(OIL_PUMP, materials={"seals": seals, "temperature_c": 130})
        return "temperature" in failures(gp.analyze(design))

    assert is_too_hot("nbr") and not is_too_hot("fkm")


def test_a_steel_bush_is_refused():
    with pytest.raises(gp.DesignError, match=r"materials\.bush.*seize"):
        with_keys(OIL_PUMP, materials={"bush": "steel"})
