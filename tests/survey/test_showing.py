import json

import cadquery as cq
import pytest

import gearpump_cad as gp

from drawn_housings import DESIGN, cases, fit_of, fit_of_case, whole
from support import changed, placed_parts


def test_the_page_has_pictures_and_each_fault_with_its_place(gearpump, tmp_path):
    whole(cases()["thin_wall"]).exportStep("thin.step")
    status, printed, _ = gearpump("fit", DESIGN, "thin.step", "-o", "fit.html", "--json")
    walls = next(check for check in json.loads(printed)["checks"] if check["name"] == "walls")
    page = (tmp_path / "fit.html").read_text(encoding="utf-8")
    assert status == 1
    assert walls["message"] in page
    assert page.count("<svg") + page.count("<img") >= 2


def test_a_page_replaces_only_its_own_kind(tmp_path):
    page = tmp_path / "fit.html"
    page.write_text("mine")
    with pytest.raises(gp.DesignError, match="force"):
        fit_of(cases()["sound"], output=page)
    assert page.read_text() == "mine"


def test_a_viewer_gets_the_passages_and_the_faults():
    shown = {}

    def show_object(shape, name, options):
        shown[name] = cq.Workplane().add(shape).val().BoundingBox()

    report = gp.show(show_object, DESIGN, housing=whole(cases()["thin_wall"]))
    assert not report.ok
    inlet, outlet, fault = (
        next(box for name, box in shown.items() if word in name)
        for word in ("inlet", "outlet", "walls")
    )
    assert (inlet.xmin, outlet.xmax) == pytest.approx((-33, 33), abs=1)
    assert fault.center.y == pytest.approx(-19.725, abs=0.1)


def test_a_notebook_shows_the_survey():
    fit = fit_of_case("blind_outlet")
    assert fit.check("ports").message in fit._repr_html_()


def test_a_clockwise_pumps_rotors_are_shown_as_they_are_assembled():
    """The driven rotor's keyway lies to one side, so its centre of mass shows which face is up."""
    design = changed("lab-involute", housing={"rotation": "clockwise"})
    shown = {}
    gp.show(
        lambda shape, name, options: shown.update({name: shape}),
        design,
        housing=gp.pump_assembly(design),
    )
    (driven,) = (cq.Workplane().add(shown[name]).val() for name in shown if "driven" in name)
    assembled = placed_parts(design)["driven"].Center()
    assert abs(assembled.x) > 0.01
    assert driven.Center().toTuple() == pytest.approx(assembled.toTuple(), abs=0.03)
    assert driven.Center().x == pytest.approx(assembled.x, abs=1e-3)
