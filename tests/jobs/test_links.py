"""The report leads to the other files, in the order of the work."""

import re
import shutil
from urllib.parse import unquote

import pytest

import gearpump_cad as gp

from support import changed, with_keys

SMALL = with_keys(
    "oil-pump", rotor={"width": 4}, housing={"depth": 4.09}, operation={"pressure_bar": 5}
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("links")
    assert gp.build(SMALL, folder).ok
    return folder


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "pump")


def links_in(folder):
    page = (folder / "report.html").read_text(encoding="utf-8")
    links = [unquote(link) for link in re.findall(r'<a href="([^"]*)"', page)]
    assert all((folder / link).is_file() for link in links)
    return [link for link in links if link.endswith((".html", ".pdf", ".csv"))]


@pytest.mark.parametrize("under", ["", "my #1 programs/"])
def test_the_sheet_is_linked_once_it_is_written(folder, under):
    assert links_in(folder) == ["parts.csv", "drawing.pdf", "datasheet.html", "readings.csv"]
    gp.gcode(SMALL, folder / under, parts="shaft")
    sheet = f"{under}setup.html"
    assert links_in(folder) == ["parts.csv", "drawing.pdf", sheet, "datasheet.html", "readings.csv"]
    # The report is still known to be ours, and a later build finds the sheet by itself.
    assert "report.html" not in gp.build(SMALL, folder, only="rotors").stale_files
    assert links_in(folder) == ["drawing.pdf", sheet]


def test_the_sheet_of_another_pump_is_not_linked(folder):
    gp.gcode(SMALL, folder / "programs", parts="shaft")
    gp.gcode("oil-pump", folder / "programs", parts="shaft")
    assert "programs/setup.html" not in links_in(folder)


def test_a_report_that_the_user_has_changed_is_left_alone(folder):
    page = (folder / "report.html").read_text(encoding="utf-8") + "my note"
    (folder / "report.html").write_text(page, encoding="utf-8")
    gp.gcode(SMALL, folder / "programs", parts="shaft")
    assert (folder / "report.html").read_text(encoding="utf-8") == page


def test_a_pump_that_fails_links_to_none_of_the_earlier_files(folder):
    assert not gp.build(changed("lab-involute", housing={"depth": 15}), folder).ok
    assert links_in(folder) == []


def test_a_build_names_the_programs_of_another_pump_in_a_folder_under_it(folder):
    programs = gp.gcode(SMALL, folder / "programs", parts="shaft").programs
    ours = {"programs/setup.html", *(f"programs/{program.file}" for program in programs)}
    assert not ours & set(gp.build(SMALL, folder, only="rotors").stale_files)
    assert ours <= set(gp.build("lab-sine", folder, only="rotors").stale_files)
