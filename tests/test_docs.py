"""The README's and the manual's examples work.

Blocks marked `console` set up environments, and are not run.
"""

import re
import shlex
from pathlib import Path

import cadquery as cq
import ezdxf
import pytest
import shapely
from pypdf import PdfReader

import gearpump_cad as gp
from gearpump_cad.design.table import Table
from gearpump_cad.profiles.families import CLOSED_FAMILIES
from gearpump_cad.profiles.rotor import OWN_KEYS
from gearpump_cad.pump.fixings import FIXINGS

from support import (
    ROOT,
    changed,
    milled_hole,
    overlapping_pairs,
    placed_parts,
    polyline_points,
    running,
    study,
    xy,
)

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(page):
    return re.findall(r"```(sh|python|toml)\n(.*?)```", PAGES[page], re.DOTALL)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name
)
def test_examples_run(page, gearpump):
    names = {}
    for language, code in blocks(page):
        if language == "python":
            exec(code, names)
        elif named := re.match(r"# (\w+\.toml)\n", code):
            Path(named[1]).write_text(code)
        elif language == "toml":
            Path("example.toml").write_text(code)
            assert gp.analyze("example.toml").ok
        else:
            for line in code.splitlines():
                assert gearpump(*shlex.split(line, comments=True)[1:])[0] == 0, line


def test_the_example_check_judges_the_tips_speed():
    names = {}
    exec(blocks(ROOT / "docs/contributing.md")[0][1], names)
    pump = running("lab-involute")
    # Tips of 38.94 mm run at 3.06 m/s at 1,500 rpm.
    slow, fast = (names["tip_noise_check"](pump.at(speed_rpm=rpm)) for rpm in (1500, 3000))
    assert (slow.status, fast.status) == ("pass", "warn")
    assert slow.value == pytest.approx(3.06, abs=0.005)


def test_the_example_family_makes_a_rotor(monkeypatch):
    names = {}
    exec(blocks(ROOT / "docs/contributing.md")[1][1], names)
    monkeypatch.setitem(CLOSED_FAMILIES, "parabola", names["FAMILY"])
    monkeypatch.setitem(OWN_KEYS, "parabola", ())
    assert gp.analyze(study("parabola", 4)).flow.ripple_percent == pytest.approx(4.3554, abs=1e-4)
    assert gp.rotor_solid(study("parabola", 4)).isValid()


def test_the_example_fixing_reaches_outline_solid_drawing_and_program(monkeypatch, tmp_path):
    names = {}
    exec(blocks(ROOT / "docs/contributing.md")[2][1], names)
    monkeypatch.setitem(FIXINGS, "drive-pin", names["DrivePin"])
    design = changed(
        "lab-involute", {"fixing": "drive-pin"}, operation={"speed_rpm": 1500, "pressure_bar": 10}
    )
    slot = shapely.LineString([(0, 0), (0, 7.5)]).buffer(1.5, quad_segs=90)
    hole = shapely.Point(0, 0).buffer(6, quad_segs=360).union(slot)
    report = gp.build(design, tmp_path)
    assert report.ok
    assert report.check("hub").value == pytest.approx(
        1000 * report.operation.shaft_torque_nm / 6 / 4.5
    )
    drawn = polyline_points(
        ezdxf.readfile(tmp_path / "driver.dxf").modelspace().query('*[layer=="BORE"]')[0]
    )
    assert shapely.hausdorff_distance(shapely.Polygon(xy(drawn)), hole) < 2e-3
    solid = cq.importers.importStep(str(tmp_path / "driver.step")).val()
    assert [solid.isInside((0, y, 8)) for y in (8.99, 9.01)] == [False, True]
    assert (
        overlapping_pairs(
            {name: part for name, part in placed_parts(design).items() if "driver" in name}
        )
        == []
    )
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "drawing.pdf").pages)
    assert all(words in text for words in ("Slot for the pin", "Driver: pin hole", "drive pin"))
    assert milled_hole(design).hausdorff_distance(hole) < 5e-3


def test_the_readmes_figures_are_current():
    rows = re.findall(
        r"\| `(lab-\w+)` \| ([\d.]+) \| ([\d.]+)% \|.*\| (\d+)% \| (\d+) bar",
        PAGES[ROOT / "README.md"],
    )
    assert len(rows) == 4
    for name, *figures in rows:
        gears = {} if name == "lab-sine" else None
        report = gp.analyze(
            changed(name, operation={"speed_rpm": 1500, "pressure_bar": 20}, timing_gears=gears)
        )
        flow, leak = report.flow, 100 * (1 - report.operation.volumetric_efficiency)
        assert figures == [
            f"{flow.displacement_cc:.3f}",
            f"{flow.ripple_percent:.2f}",
            f"{leak:.0f}",
            f"{report.rating.pressure_bar:.0f}",
        ]


def test_the_demo_is_a_complete_pump_with_no_warning():
    (template,) = re.findall(r"gearpump build (\S+) -o out", PAGES[ROOT / "README.md"])
    assert f"build {template} -o out" in (ROOT / "Makefile").read_text()
    report = gp.analyze(template)
    assert report.hardware and report.rating and report.verdict == "All checks passed."


def test_every_key_is_documented():
    manual = "".join(
        PAGES[ROOT / f"docs/{page}.md"]
        for page in ("design-file", "machining", "gcode", "simulation", "running", "materials")
    )
    keys = {
        key
        for table in Table.__subclasses__()
        if table.__module__.startswith("gearpump_cad.design")
        for key in table.model_fields
    }
    assert [key for key in keys if not re.search(rf"[`\[]{key}\b", manual)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (page.parent / target).resolve() if target else page
        assert path.exists()
        headings = re.sub(r"[.,]", "", PAGES.get(path, "").lower()).replace(" ", "-")
        assert not heading or f"#-{heading}\n" in headings
