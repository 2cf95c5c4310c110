"""An inch shop gets its own paper, tools and bought parts. JSON and solids stay in mm."""

import csv
import json
import re
from fractions import Fraction
from pathlib import Path

import cadquery as cq
import pytest

import gearpump_cad as gp

from paper_text import metric_places, metric_places_in, text_of
from support import with_keys

READINGS = (
    "--units inch --teeth 7 --tip-diameter 1.53 --width 1.2 --root-diameter 0.80 --span 2:0.754 "
    "--bore-diameter 1.540 --pocket-length 2.734 --depth 1.203 --shaft-diameter 0.49 "
    "--axle-diameter 0.49"
)
BASE = """
[rotor]
fixing = "press"
[operation]
speed_rpm = 2000
pressure_bar = 4
"""


def test_the_search_for_metric_units_finds_them():
    for words in ("0.1 mm", "at 30 bar", "M6 × 20", "module 2", "5 L/min", "Ra 0.8 µm"):
        assert metric_places(words)


def test_a_retrofit_goes_from_readings_to_programs_without_a_millimetre(gearpump):
    Path("base.toml").write_text(BASE)
    commands = [
        f"identify {READINGS} --base base.toml -o old.toml",
        "check old.toml --all",
        "build old.toml -o out",
        "gcode old.toml --post grbl -o out",
    ]
    printed = ""
    for command in commands:
        status, output, _ = gearpump(*command.split())
        assert status == 0
        printed += " ".join(output.split())
    # One of the rival gears is a metric one, and is named as that too.
    assert metric_places(printed.replace("(module 4)", "")) == []
    assert metric_places_in("out") == {}
    assert "made to shaft −0.0004/−0.0006" in printed
    drawing = text_of(Path("out/drawing.pdf"))
    assert "Ø1.5300" in drawing and "Normal diametral pitch 6" in drawing
    assert "G20" in Path("out/driver.nc").read_text()

    sheet = " ".join(text_of(Path("out/setup.html")).split())
    assert "end mill Ø3/8 inch" in sheet
    limits = re.findall(r"must end between ([\d.]+) inch and ([\d.]+) inch", sheet)
    assert len(limits) == 6 and all(float(low) < float(high) for low, high in limits)

    report = json.loads(Path("out/report.json").read_text(encoding="utf-8"))
    assert report["rotor"]["width"] == pytest.approx(1.2 * 25.4)
    solid = cq.importers.importStep("out/driver.step").val()
    assert solid.BoundingBox().zlen == pytest.approx(1.2 * 25.4, abs=1e-4)


def test_a_pump_for_gallons_is_made_of_inch_parts(gearpump):
    duty = "--flow-gpm 3 --speed-rpm 1750 --pressure-psi 400 -o new.toml"
    status, output, _ = gearpump("size", *duty.split())
    assert status == 0 and metric_places(output) == [] and "warn" not in output
    assert gp.load("new.toml").machining.units == "inch"
    assert gearpump("build", "new.toml", "-o", "out")[0] == 0
    assert metric_places_in("out") == {}
    with open("out/parts.csv", encoding="utf-8-sig") as file:
        rows = {row["part"]: row for row in csv.DictReader(file)}
    wanted = {"bolt": "ASME B18.3", "dowel": "ASME B18.8.2", "O-ring": "AS568", "fitting": "NPT"}
    for part, words in wanted.items():
        assert words in rows[part]["specification"]
    shaft = re.match(r"dia (\d+/\d+) ", rows["driver shaft"]["specification"])[1]
    assert gp.load("new.toml").rotor.bore_diameter == pytest.approx(25.4 * Fraction(shaft))


@pytest.mark.parametrize("template", ["printed-pump", "oil-pump", "lab-stacked"])
def test_a_metric_design_keeps_its_rotors_in_an_inch_shop(template):
    report = gp.analyze(with_keys(template, machining={"units": "inch"}))
    assert report.ok
    assert report.rotor == gp.analyze(template).rotor
    assert "inch" in report.check("tip_clearance").message


@pytest.mark.parametrize(("written", "size"), [("0.004 inch", 0.1016), ("0.1 mm", 0.1)])
def test_a_length_may_carry_its_unit(written, size):
    design = with_keys("lab-sine", rotor={"flank_clearance": written})
    assert design.rotor.flank_clearance == pytest.approx(size)
