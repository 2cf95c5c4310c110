"""Curves as arrays, tables, figures and an animation."""

import csv
import json
from math import cos, pi, radians
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
from PIL import Image, ImageSequence
from pypdf import PdfReader

import gearpump_cad as gp

from support import RK, changed, exact_volume, names_in, study

GEAR = {"profile": "involute", "teeth": 20, "module": 2, "width": 10, "center_distance": 40}


@pytest.fixture(scope="module")
def plotted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plot")
    gp.plot(study(), folder)
    return folder


def test_the_mean_of_the_table_gives_the_displacement_of_the_step_file(plotted, tmp_path):
    gp.build(study(), tmp_path, only="rotors")
    solid = cq.importers.importStep(str(tmp_path / "driver.step")).val()
    # Closed rotors carry their whole tooth spaces round, and take nothing back.
    spaces = 2 * (pi * RK**2 * 16 - exact_volume(solid))
    flow = np.genfromtxt(plotted / "flow.csv", delimiter=",", names=True)
    assert 2 * pi * flow["flow_mm3_per_rad"].mean() == pytest.approx(spaces, rel=2e-5)
    assert np.diff(flow["turn_deg"]) == pytest.approx(72 / len(flow))


def test_the_figures_suit_a_journal(plotted):
    figures = ("outline", "flow", "acceleration", "harmonics", "contact", "sliding", "gap")
    assert names_in(plotted) == {
        *(f"{name}.{kind}" for name in figures for kind in ("png", "pdf")),
        *("flow.csv", "contact.csv", "gap.csv", "mesh.gif"),
    }
    assert Image.open(plotted / "flow.png").width == 3.5 * 300
    (page,) = PdfReader(plotted / "flow.pdf").pages
    assert "Flow (mm³/rad)" in page.extract_text() and not page.images
    fonts = page["/Resources"]["/Font"].values()
    assert all(font.get_object()["/Subtype"] != "/Type3" for font in fonts)


def test_the_animation_turns_evenly_and_loops(plotted):
    with Image.open(plotted / "mesh.gif") as gif:
        frames = [np.array(frame.convert("L"), int) for frame in ImageSequence.Iterator(gif)]
    steps = [np.abs(frame - frames[index - 1]).mean() for index, frame in enumerate(frames)]
    assert len(frames) == 30 and 0 < max(steps) < 1.3 * min(steps)


def test_the_curves_of_involute_teeth_are_the_textbooks():
    curves = gp.analyze(gp.Design(rotor=GEAR)).curves
    base = 20 * cos(radians(20))
    turn = np.radians(curves.flow["turn_deg"])
    assert curves.flow["flow_mm3_per_rad"] == pytest.approx(10 * (84 - (base * turn) ** 2), 1e-5)
    assert curves.flow["acceleration_mm3_per_rad2"] == pytest.approx(-20 * base**2 * turn, abs=0.01)
    contact = curves.contact
    rolled = base * np.radians(contact["turn_deg"])
    assert contact["x_mm"] == pytest.approx(-rolled * cos(radians(20)), abs=1e-4)
    assert contact["y_mm"] == pytest.approx(rolled * np.sin(radians(20)), abs=1e-4)
    assert contact["sliding_mm_per_rad"] == pytest.approx(2 * abs(rolled), abs=1e-4)


def test_the_gap_is_the_flank_clearance_and_the_report_stays_plain_json():
    report = gp.analyze(study(flank_clearance=0.08))
    assert report.curves.gap["gap_mm"] == pytest.approx(0.08, abs=2e-4)
    assert "curves" not in json.dumps(report.to_dict()["flow"]) and "curves" not in report.to_dict()


def test_a_clockwise_pump_has_the_mirrored_path():
    paths = [
        gp.analyze(changed("lab-involute", housing={"rotation": way})).curves.contact["x_mm"]
        for way in ("clockwise", "anticlockwise")
    ]
    assert paths[0] == pytest.approx(-paths[1])


def test_several_designs_are_laid_over_each_other(gearpump):
    status, printed, _ = gearpump("plot", "lab-involute", "lab-stacked", "-o", "out", "--json")
    found = json.loads(printed)
    assert status == 0 and set(found["files"]) == names_in("out")
    names = [report["name"] for report in found["designs"]]
    legend = PdfReader("out/flow.pdf").pages[0].extract_text()
    assert all(name in legend for name in names)
    with open("out/flow.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for report in found["designs"]:
        flows = [float(row["flow_mm3_per_rad"]) for row in rows if row["design"] == report["name"]]
        assert 2 * pi * np.mean(flows) == pytest.approx(
            1000 * report["flow"]["displacement_cc"], 1e-5
        )


def test_a_users_own_file_is_kept(gearpump):
    Path("out").mkdir()
    Path("out/flow.csv").write_text("mine")
    status, _, error = gearpump("plot", "lab-sine", "-o", "out")
    assert status == 2 and "flow.csv" in error
    assert names_in("out") == {"flow.csv"} and Path("out/flow.csv").read_text() == "mine"


@pytest.mark.parametrize("command", ["check lab-sine", "compare lab-sine lab-involute"])
def test_a_ripple_is_shown_with_its_definition(gearpump, command):
    printed = " ".join(gearpump(*command.split())[1].split())
    assert "±4.71" in printed and "peak to peak" in printed
