"""The seal's recess and the cover's joint, in a body that is drawn with the plugin."""

from functools import cache

import cadquery as cq
import pytest

import cq_gearpump  # noqa: F401
import gearpump_cad as gp

from support import with_keys

DESIGN = with_keys(
    "oil-pump", operation={"pressure_bar": 10}, body={"bearing_length": 15, "cover_thickness": 28}
)
DOWELS = [(33, -20), (33, 28)]
DRIVER = -DESIGN.housing.center_distance / 2


@cache
def body(has_groove, bolts):
    top = cq.Workplane().box(80, 110, 35, centered=(True, True, False)).faces(">Z").workplane()
    block = top.pumpPocket(DESIGN, recesses=True)
    block = block.pumpORingGroove(DESIGN) if has_groove else block
    block = block.pushPoints(bolts).hole(6.6).pushPoints(DOWELS).hole(5, 8)
    ports = block.faces("<Z").workplane().pushPoints([(-15, 0), (15, 0)])
    return ports.pumpPort("G3/8", depth=36 - DESIGN.housing.depth)


def objections(
    thickness=28, seal_at=DRIVER, dowels_way=-1, has_groove=True, bolt_x=33, design=DESIGN
):
    bolts = tuple((x, y) for x in (-bolt_x, bolt_x) for y in (-42, 0, 42))
    cover = cq.Workplane(origin=(0, 0, 35)).rect(80, 110).extrude(thickness)
    cover = cover.faces("<Z").workplane().pumpCover(DESIGN).pushPoints(bolts).hole(6.6)
    cover = cover.pushPoints([(x, dowels_way * y) for x, y in DOWELS]).hole(5, 8)
    cover = cover.faces(">Z").workplane().center(0, seal_at).pumpSealRecess(DESIGN)
    fit = gp.check_fit(
        design, cq.Assembly(body(has_groove, bolts), name="body").add(cover, name="cover")
    )
    return {
        check.name: (check.status, check.message)
        for check in fit.checks
        if check.name in ("seal_recess", "joint") and check.status != "pass"
    }


def test_a_cover_that_suits_the_shaft_passes():
    assert objections() == {}


@pytest.mark.parametrize(
    ("mistake", "name", "status", "words"),
    [
        ({"thickness": 31}, "seal_recess", "fail", "keyseat"),
        ({"thickness": 22}, "seal_recess", "fail", "shoulder"),
        ({"seal_at": -DRIVER}, "seal_recess", "warn", "no recess"),
        ({"dowels_way": 1}, "joint", "warn", "do not meet"),
        ({"bolt_x": 29}, "joint", "fail", "no outer wall"),
        ({"has_groove": False}, "joint", "warn", "no groove"),
    ],
)
def test_each_mistake_is_found(mistake, name, status, words):
    ((found, (verdict, message)),) = objections(**mistake).items()
    assert (found, verdict) == (name, status)
    assert words in message


def test_an_existing_body_keeps_its_own_seal():
    old = DESIGN.replace(hardware=None, body={"existing": True})
    assert objections(thickness=40, has_groove=False, design=old) == {}
