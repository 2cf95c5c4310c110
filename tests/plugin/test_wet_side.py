"""A whole pump that is cut with the plugin alone. The survey is its judge."""

import runpy
from math import pi

import cadquery as cq
import pytest

import cq_gearpump  # noqa: F401
import gearpump_cad as gp

from support import ROOT, overlap, overlapping_pairs, placed_parts, with_keys

DESIGN = with_keys(
    "oil-pump", operation={"pressure_bar": 10}, body={"bearing_length": 14, "cover_thickness": 36}
)
TILTED = cq.Plane((7, -3, 11), (1, 1, 0), (1, -1, 2))


def objections(fit):
    return {check.name: check.status for check in fit.checks if check.status != "pass"}


def cut_on(top, under, design):
    """Return a body under the first workplane, and a cover behind the second."""
    body = top.pumpPocket(design, recesses=True).pumpORingGroove(design)
    plane = top.plane
    back = cq.Workplane(cq.Plane(plane.origin - plane.zDir * 36, plane.xDir, -plane.zDir)).add(body)
    body = back.pushPoints([(-16, 0), (16, 0)]).pumpPort("G3/8", 26)
    outside = cq.Plane(plane.origin + plane.zDir * 36, plane.xDir, plane.zDir)
    cover = cq.Workplane(outside).add(under.pumpCover(design))
    return body, cover.pushPoints([(0, -design.housing.center_distance / 2)]).pumpSealRecess(design)


def block_under(plane, width, length, height):
    return cq.Workplane(plane).rect(width, length).extrude(-height).pushPoints([(0, 0)])


def on_a_plane(plane, design):
    opposite = cq.Plane(plane.origin, plane.xDir, -plane.zDir)
    top, under = (block_under(each, 70, 100, 36) for each in (plane, opposite))
    return cut_on(top, under, design)


def on_faces(axis, design):
    sizes = {"X": (36, 70, 100), "Z": (70, 100, 36)}[axis]
    shift = cq.Vector(*(18 * (name == axis) for name in "XYZ"))
    top = cq.Workplane().box(*sizes).translate(-shift).faces(f">{axis}").workplane()
    under = cq.Workplane().box(*sizes).translate(shift).faces(f"<{axis}").workplane()
    return cut_on(top, under, design)


@pytest.mark.parametrize(
    ("make", "where", "rotation"),
    [
        (on_faces, "Z", "anticlockwise"),
        (on_faces, "X", "clockwise"),
        (on_a_plane, TILTED, "clockwise"),
    ],
)
def test_a_body_and_a_cover_pass_on_any_workplane(make, where, rotation):
    design = with_keys(DESIGN, housing={"rotation": rotation})
    body, cover = make(where, design)
    fit = gp.check_fit(design, body.add(cover).solids())
    assert objections(fit) == {}
    assert fit.rating.pressure_bar > 10


@pytest.mark.parametrize("template", ["lab-involute", "oil-pump", "lab-stacked"])
def test_rotors_and_shafts_lie_in_the_pocket_without_touching(template):
    top = block_under(TILTED, 70, 110, 50)
    body = top.pumpPocket(template, recesses=True)
    made = [top.pumpRotors(template, combine=False), body.pumpShafts(template, combine=False), body]
    solids = [solid for part in made for solid in part.solids()]
    assert overlapping_pairs(dict(enumerate(solids))) == []
    heights = [TILTED.toLocalCoords(vertex.Center()).z for vertex in made[0].vertices()]
    design = gp.load(template)
    gap = (design.housing.depth - design.rotor.width) / 2
    assert (min(heights), max(heights)) == pytest.approx((gap - design.housing.depth, -gap))


def test_an_even_pair_that_is_not_turned_into_mesh_would_overlap():
    rotor = cq.Workplane().pumpRotor("lab-involute").val()
    assert overlap(rotor, rotor.translate((0, 32.59, 0))) > 10
    driver, driven = cq.Workplane().pumpRotors("lab-involute", angle=11, combine=False).solids()
    assert 0.02 < driver.distance(driven) < 0.12


def test_the_plugin_cuts_what_our_own_cover_has():
    cover = placed_parts("oil-pump")["cover"]
    box = cover.BoundingBox()
    blank = cq.Workplane(obj=cq.Solid.makeBox(54, 92, box.zlen, (-27, -27, box.zmin)))
    mine = blank.faces("<Z").workplane().pumpCover("oil-pump", centered=False)
    mine = mine.center(0, -37.25 / 2).pumpORingGroove("oil-pump")
    mine = mine.faces(">Z").workplane(origin=(0, 0, 0)).pumpSealRecess("oil-pump").val()
    assert cover.intersect(blank.val()).cut(mine).Volume() == pytest.approx(0, abs=1e-6)
    over_the_pocket = cq.Workplane().center(0, 37.25 / 2).slot2D(83, 45.75, 90).extrude(99).val()
    ours, theirs = (part.intersect(over_the_pocket) for part in (cover, mine))
    assert theirs.Volume() == pytest.approx(ours.Volume(), rel=1e-6)


@pytest.mark.parametrize(
    ("size", "depth", "volume"),
    [
        ("G3/8", 20, pi / 4 * (15.25**2 * 19.5 + 25**2 * 0.5)),
        ("g 1/4", None, pi / 4 * (11.8**2 * 18.5 + 22**2 * 0.5)),
        ("1/4 NPT", 15, pi / 4 * 11.11**2 * 15),
    ],
)
def test_a_port_is_cut_at_each_point(size, depth, volume):
    top = cq.Workplane().box(80, 40, 30).faces(">Z").workplane().pushPoints([(-20, 0), (20, 0)])
    assert 80 * 40 * 30 - top.pumpPort(size, depth).val().Volume() == pytest.approx(2 * volume)


@pytest.mark.parametrize(
    ("method", "arguments", "field"),
    [
        ("pumpPort", ("M10", 20), "size.*G3/8"),
        ("pumpPort", ("3/8", 20), "size"),
        ("pumpPort", ("G3/8", -4), "depth"),
        ("pumpSealRecess", ("lab-involute",), "hardware"),
        (
            "pumpShafts",
            (with_keys("oil-pump", rotor={"fixing": "one-piece"}, hardware={"drive_end": "flat"}),),
            "fixing",
        ),
        (
            "pumpCover",
            (
                with_keys(
                    "lab-sine", housing={"depth": 30, "spacers": 13.95}, body={"existing": True}
                ),
            ),
            "spacers",
        ),
    ],
)
def test_refusals(method, arguments, field):
    with pytest.raises(gp.DesignError, match=field):
        getattr(cq.Workplane(), method)(*arguments, combine=False)


def test_the_engine_pump_passes_with_a_rating():
    shown = {}

    def show_object(shape, name, options=None):
        shown[name] = shape

    found = runpy.run_path(
        str(ROOT / "templates/editor_engine_pump.py"), {"show_object": show_object}
    )
    assert objections(found["fit"]) == {}
    assert found["fit"].rating.pressure_bar > 1.21 * 5
    solids = [solid for shape in shown.values() for solid in shape.solids()]
    assert overlapping_pairs(dict(enumerate(solids))) == []
