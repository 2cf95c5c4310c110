import json
import os
import re

import ezdxf
import pytest

import gearpump_cad as gp

from support import LAB_HOUSING, changed, names_in, study

OVERLAPPING = study().replace(housing=LAB_HOUSING)


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    gp.build("lab-sine", tmp_path, only="rotors")
    (tmp_path / "notes.txt").write_text("earlier")
    return tmp_path


def test_report_json_has_the_fixed_keys(lab_build):
    report = json.loads((lab_build / "report.json").read_text())
    assert (report["format"], report["ok"], report["machining"]["three_axis"]) == (1, True, True)
    assert (report["flow"]["displacement_cc"], report["flow"]["ripple_percent"]) == pytest.approx(
        (10.759, 9.45), abs=5e-4
    )
    assert [
        report["clearance"][key] for key in ("tip_mm", "flank_mm", "axial_mm")
    ] == pytest.approx([0.055, 0.109, 0.05], abs=5e-4)
    assert all({"name", "status", "message"} < set(check) for check in report["checks"])


def test_a_failed_check_writes_only_the_report_unless_forced(tmp_path):
    assert not gp.build(OVERLAPPING, tmp_path).ok
    assert names_in(tmp_path) == {"report.json", "report.html"}
    assert not gp.build(OVERLAPPING, tmp_path, force=True).ok
    assert {"driver.step", "driven.stl", "driven.dxf", "pump.step"} < set(contents(tmp_path))


def test_older_machining_files_are_kept_and_named(earlier):
    before = contents(earlier)
    stale = gp.build(OVERLAPPING, earlier).stale_files
    assert set(stale) == names_in(earlier) - {"report.json", "report.html", "notes.txt"}
    assert (earlier / "driver.step").read_bytes() == before["driver.step"]
    assert json.loads((earlier / "report.json").read_text())["stale_files"] == list(stale)
    assert "driver.step" in (earlier / "report.html").read_text(encoding="utf-8")


def test_every_machining_file_is_recognised_later(tmp_path):
    gp.build(
        changed("lab-sine", {"flank_clearance": 0.08}, timing_gears={}, hardware={"ports": "barb"}),
        tmp_path,
        points=True,
    )
    written = names_in(tmp_path) - {"report.json", "report.html"}
    assert {"driven_timing_gear.dxf", "drawing_timing_gear.dxf"} < written
    assert set(gp.build(OVERLAPPING, tmp_path).stale_files) == written


def test_a_full_disk_leaves_earlier_files_whole(earlier, monkeypatch):
    def full(*arguments):
        raise OSError(28, "No space left on device")

    before = contents(earlier)
    monkeypatch.setattr("gearpump_cad.export.extrusions.write_stl", full)
    with pytest.raises(gp.DesignError, match="No space left"):
        gp.build(study(), earlier)
    assert contents(earlier) == before


def test_an_interrupt_while_moving_files_puts_the_earlier_ones_back(earlier, monkeypatch):
    before, replace = contents(earlier), os.replace

    def interrupted(source, target):
        if target.name == "pump.step":
            raise KeyboardInterrupt
        replace(source, target)

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        gp.build(study(), earlier)
    assert contents(earlier) == before


def test_an_imported_file_is_never_replaced(tmp_path, lab_build):
    (tmp_path / "driver.dxf").write_bytes((lab_build / "driver.dxf").read_bytes())
    before, rotor = contents(tmp_path), {"profile": "imported", "file": tmp_path / "driver.dxf"}
    with pytest.raises(gp.DesignError, match="would replace this imported file"):
        gp.build(gp.Design(housing=LAB_HOUSING, rotor=rotor), tmp_path)
    assert contents(tmp_path) == before


def test_a_name_stays_text(tmp_path):
    name = "../<script>'\"$x^J$ %%c \\U+00D8 =1+1 泵"
    gp.build(study().replace(name=name), tmp_path / "out", points=True)
    assert list(contents(tmp_path)) == ["out"]
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "<script" not in page
    assert "&lt;script&gt;" in page
    assert json.loads((tmp_path / "out/report.json").read_text())["name"] == name
    texts = [
        text.plain_text()
        for text in ezdxf.readfile(tmp_path / "out/drawing_rotor.dxf").modelspace().query("TEXT")
    ]
    assert name.replace(" ", "") in [text.replace(" ", "") for text in texts]
    assert not any(
        "script" in (tmp_path / "out" / file).read_text().replace("descript", "")
        for file in ("pump.step", "outline.csv")
    )


def test_the_page_is_self_contained_and_in_order(tmp_path):
    duty = {"speed_rpm": 1500, "pressure_bar": 500}
    gp.build(changed("lab-involute", machining={"cutter_diameter": 3}, operation=duty), tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert not re.search(r'https?:|\bsrc=|<link|href="/', page)
    order = [
        "Do not machine",
        "Checks</h2>",
        "Rotors in mesh",
        "Flow</h3><svg",
        "Acceleration</h3>",
        "Harmonics",
    ]
    order += [
        "Path of contact</h3>",
        "Sliding speed",
        "Gap over the cycle",
        "Material left",
        "Flow against pressure",
    ]
    places = [page.index(words) for words in order]
    assert places == sorted(places)


def test_compare_writes_a_page(tmp_path):
    reports = gp.compare(["lab-involute", study().replace(name="<b>sine")], tmp_path / "page.html")
    assert [round(report.flow.ripple_percent, 2) for report in reports] == [9.45, 4.36]
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "<td>±9.45 %</td><td>±4.36 %</td>" in page
    assert "&lt;b&gt;sine" in page
    with pytest.raises(gp.DesignError, match="already exists"):
        gp.compare(["lab-sine"], tmp_path / "page.html")
