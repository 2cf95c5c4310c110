"""A pump for someone who has only a printer, a saw and a file."""

import csv
import re
from math import acos, pi, sqrt

import cadquery as cq
import pytest
from pypdf import PdfReader

import gearpump_cad as gp
from gearpump_cad.analysis.hydraulics.operation import hydraulics

from support import failures, overlapping_pairs, placed_parts, running, with_keys


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("printed")
    assert gp.build("printed-pump", folder).ok
    return folder


def test_the_drawings_ask_for_no_machine(folder):
    words = " ".join(
        " ".join(page.extract_text().split()) for page in PdfReader(folder / "drawing.pdf").pages
    )
    assert not re.findall(
        r"Ra \d|\b(?:H|JS|N|h|f)[678]\b|JS9|N9|\b(?:[Gg]rind|[Rr]eam|[Bb]roach|[Dd]rill|tap )",
        words,
    )
    assert min(float(size) for size in re.findall(r"(?:±|within )(\d\.\d+)", words)) == 0.05
    for way_up in ("on its face", "pocket up", "sealing face down", "on its spigot", "window up"):
        assert way_up in words


def test_every_made_part_is_printed_or_sawn(folder):
    with (folder / "parts.csv").open() as file:
        made = {
            row["part"]: row["stock"] for row in csv.DictReader(file) if row["source"] == "made"
        }
    sawn = {
        name: stock for name, stock in made.items() if not stock.startswith("filament; print it ")
    }
    assert sawn == {
        "driver shaft": "rod dia 8 h9 x 62",
        "driven shaft": "rod dia 8 h9 x 32",
        "driver key": "block 4 x 4 x 11",
        "driven key": "block 4 x 4 x 11",
    }


def test_the_drive_shaft_is_a_rod_with_two_flats(folder):
    def segment(depth):
        return 16 * acos(1 - depth / 4) - (4 - depth) * sqrt(depth * (8 - depth))

    shaft = cq.importers.importStep(str(folder / "driver_shaft.step")).val()
    length = shaft.BoundingBox().zlen
    assert shaft.Volume() == pytest.approx(
        pi * 16 * length - 10.8 * segment(0.54) - 16 * segment(0.8), rel=1e-5
    )


def test_the_covers_bushes_have_room_to_find_their_shafts():
    parts = placed_parts(gp.load("printed-pump"))
    assert overlapping_pairs(parts) == []
    # The seat may be 0.1 too small, and lie 0.1 off for the cover's place and 0.1 for its own.
    moved = parts["cover_bush_1"].translate((0.245, 0, 0))
    assert moved.intersect(parts["cover"]).Volume() < 1e-6
    assert (
        parts["housing_bush_1"].translate((0.02, 0, 0)).intersect(parts["housing"]).Volume() > 0.1
    )


def test_the_lean_of_a_bonded_shaft_is_counted_by_hand():
    # Half of each of six errors, the lean of a shaft with 0.08 of play in a bush 8 long, and 10 K
    # of warmth.
    errors, lean = (0.1 + 0.1 + 0.1 + 0.08 + 0.05 + 0.05) / 2, 0.08 * 12 / 8
    warmth = 8 * 10 * (18 - 16.5) * 1e-6 / 2
    least = gp.analyze("printed-pump").tolerances.tip.least_mm
    assert least == pytest.approx(0.37 - errors - lean - warmth, abs=3e-4)


def test_a_sintered_bush_can_be_overloaded():
    design = with_keys(
        "oil-pump", hardware={"bearings": "sintered"}, operation={"pressure_bar": 40}
    )
    assert "bearing_film" in failures(report := gp.analyze(design))
    assert "sintered bush takes 1.6" in report.check("bearing_film").message


@pytest.mark.parametrize(
    ("rotor", "words"),
    [({"bore_diameter": 7}, "no sintered bush"), ({"fixing": "hex"}, "needs a turned shaft")],
)
def test_what_plain_rod_cannot_do_is_refused(rotor, words):
    with pytest.raises(gp.DesignError, match=words):
        gp.analyze(with_keys("printed-pump", rotor=rotor))


def test_the_template_has_no_warning_and_a_valve_that_is_sold():
    report = gp.analyze("printed-pump")
    assert report.verdict == "All checks passed."
    opens_psi = report.rating.relief_bar / 0.0689476
    assert opens_psi == pytest.approx(5 * round(opens_psi / 5), abs=0.01)
    assert report.rating.relief_full_flow_bar <= report.rating.pressure_bar


def test_a_slow_pump_for_water_needs_no_valve_since_all_leaks_back():
    water = {"fluid": "water", "viscosity_cst": 1, "density_kg_m3": 998, "pressure_bar": 0.005}
    design = with_keys("printed-pump", operation=water | {"speed_rpm": 100})
    report = gp.analyze(design)
    assert "needs no relief valve" in report.rating.words
    assert not any("needs a relief valve" in note for note in report.notes)
    shut = running(design).at(pressure_bar=report.rating.shut_off_bar)
    assert hydraulics(shut)[0].delivered_lpm == 0
    assert "washes the oil out" in report.check("bearing_film").message


def test_a_printed_pump_from_size_has_a_stepper_and_no_warning(gearpump):
    duty = "--flow-lpm 0.2 --speed-rpm 120 --pressure-bar 1 --viscosity-cst 800"
    status, output, _ = gearpump("size", *duty.split(), "--tolerances", "printing")
    assert status == 0 and "warn" not in output
    assert "NEMA 17 stepper" in output and "check valve" in output
