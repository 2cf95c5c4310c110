"""Pumps of either hand, with ports in the sides or the back, in a block or in three plates."""

from functools import cache
from itertools import product
from math import pi

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely

import gearpump_cad as gp
from gearpump_cad.analysis.workshop.assembling import assembly_steps
from gearpump_cad.cam.planning import plans_for
from gearpump_cad.pump.dowels import through_dowels
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.catalogue import METRIC

from body_styles import assert_is_a_sound_pump, styled
from support import failures, names_in, placed_parts, polyline_points, with_keys, xy

COMBINATIONS = list(
    product(("anticlockwise", "clockwise"), ("pocket", "plates"), ("sides", "back"))
)


@cache
def parts_of(template, *choices):
    return placed_parts(styled(template, *choices))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plates")
    gp.build(styled("oil-pump", "clockwise", "plates", "back"), folder)
    return folder


@pytest.mark.parametrize("choices", COMBINATIONS, ids=" ".join)
def test_each_combination_passes_with_a_rating_for_its_relief_valve(choices):
    report = gp.analyze(styled("oil-pump", *choices))
    assert [check.name for check in report.checks if check.status != "pass"] == []
    assert report.rating.pressure_bar >= 1.21 * 40


def test_three_plates_pass_their_own_survey(built):
    """`make whole-pumps` does this for every combination."""
    assert_is_a_sound_pump(styled("oil-pump", "clockwise", "plates", "back"), built)


@pytest.mark.parametrize("template", ["oil-pump", "lab-helical"])
def test_the_other_hand_has_the_same_figures_and_rotors(template):
    duty = {"speed_rpm": 1450, "pressure_bar": 15}
    first, second = (
        gp.analyze(with_keys(template, housing={"rotation": rotation}, operation=duty))
        for rotation in ("anticlockwise", "Clockwise")
    )
    assert second.operation.delivered_lpm == pytest.approx(first.operation.delivered_lpm, rel=1e-4)
    assert (second.rotor, second.helix, second.body) == (first.rotor, first.helix, first.body)


def test_grooves_and_drains_are_mirrored_but_the_mounting_holes_stay():
    first, second = (parts_of("oil-pump", way)["housing"] for way in ("anticlockwise", "clockwise"))
    floor = cq.Solid.makeBox(44, 80, 30, (-22, -21, -30))
    wet = [floor.cut(housing) for housing in (first, second)]
    assert wet[0].Center().x < -0.02
    assert wet[1].Center().x == pytest.approx(-wet[0].Center().x, abs=1e-3)
    mounts = [Parts(styled("oil-pump", way)).body.mount for way in ("anticlockwise", "clockwise")]
    assert mounts[0] == mounts[1]


def test_a_helix_shifts_its_grooves_the_same_way_for_either_hand():
    """The contact at a face leads by its twist, whichever flank drives."""
    shifts = []
    for rotation in ("anticlockwise", "clockwise"):
        design = with_keys("lab-involute", rotor={"wrap": 0.1}, housing={"rotation": rotation})
        pump = Parts(design)
        edges = [
            min((at.real for at, _ in groove.contour(32.59, pump.hand)), key=abs)
            for groove in pump.body.floor_grooves
        ]
        straight = pump.hand * (pump.relief.outlet_edge - pump.relief.inlet_edge)
        shifts.append((sum(edges) - straight) / 2)
    assert abs(shifts[0]) == pytest.approx(0.05 * pump.rotor.mesh.groove_spacing, rel=0.01)
    assert shifts[1] == pytest.approx(shifts[0])


def test_all_the_paper_gives_the_rotation(built):
    for name in ("datasheet.html", "drawing_housing.dxf", "drawing_assembly.dxf"):
        text = (built / name).read_text()
        assert "clockwise" in text
        assert "anticlockwise" not in text
    assert "inlet is then on the right" in (built / "datasheet.html").read_text()
    sheet = ezdxf.readfile(built / "drawing_assembly.dxf").modelspace()
    places = {entity.dxf.text: entity.dxf.insert.x for entity in sheet.query("TEXT")}
    assert places["IN"] > places["OUT"]


def test_a_barb_and_a_set_up_follow_the_inlet():
    design = styled("printed-pump", "clockwise")
    assert placed_parts(design)["inlet_barb"].Center().x > 20
    set_ups = {
        plan.jobs[0].set_up.name: plan.jobs[0].set_up.frame.face
        for plan in plans_for(Parts(design), ["housing"])
        if plan.jobs
    }
    assert (set_ups["housing_inlet"], set_ups["housing_outlet"]) == ("+X", "-X")


@pytest.mark.parametrize("style", ["pocket", "plates"])
def test_ports_in_the_back_need_no_set_up_on_a_side(style):
    pump = Parts(styled("oil-pump", "anticlockwise", style, "back"))
    plans = plans_for(pump, ["back-plate", "housing", "cover"])
    assert {job.set_up.frame.face for plan in plans for job in plan.jobs} == {"+Z", "-Z"}


def test_the_middle_plates_dxf_is_the_whole_of_it(built):
    solid = cq.importers.importStep(str(built / "housing.step")).val()
    contours = ezdxf.readfile(built / "housing.dxf").modelspace().query("LWPOLYLINE")
    outside, *holes = (shapely.Polygon(xy(polyline_points(contour))) for contour in contours)
    plan = outside.difference(shapely.union_all(holes))
    assert sum(hole.area for hole in holes) == pytest.approx(outside.area - plan.area)
    assert plan.area * 11.55 == pytest.approx(solid.Volume(), rel=1e-5)
    on_edges = [
        point.toTuple()[:2]
        for edge in cq.Workplane(obj=solid).faces(">Z").edges()
        for point in edge.positions(np.linspace(0, 1, 30))
    ]
    assert shapely.distance(plan.boundary, shapely.points(on_edges)).max() < 0.002


def test_three_plates_have_all_their_files(built):
    plates = ("back_plate", "housing", "cover")
    wanted = {f"{plate}.{suffix}" for plate in plates for suffix in ("step", "stl", "dxf")}
    assert wanted | {f"drawing_{plate}.dxf" for plate in plates} < names_in(built)
    rows = (built / "parts.csv").read_text()
    assert ",O-ring,2," in rows
    assert ",back plate bush,2," in rows
    steps = " ".join(assembly_steps(Parts(styled("oil-pump", "clockwise", "plates"))))
    assert (
        steps.index("to the back plate") < steps.index("lower both") < steps.index("and the cover,")
    )


def test_a_folder_of_plates_can_be_built_again_as_a_block(tmp_path):
    gp.build(styled("lab-involute", "anticlockwise", "plates"), tmp_path)
    assert "back_plate.step" in gp.build("lab-involute", tmp_path).stale_files


def test_the_back_plates_offset_counts_at_the_tips():
    limits = {"cover_offset": 0.02, "bearing_play": 0.04, "hub_play": 0.01}
    block, plates = (
        gp.analyze(with_keys("oil-pump", body={"style": style}, tolerances=limits)).tolerances
        for style in ("pocket", "plates")
    )
    # In a block the rotor's top moves by (b + l/2) / (b + l) of the offset, with b = 11.5, l = 22.
    assert block.tip.least_mm - plates.tip.least_mm == pytest.approx(0.02 * 11 / 33.5, abs=1e-3)


def test_a_back_plate_bulges_as_a_cover_does():
    shell = Parts(with_keys("oil-pump", body={"style": "plates", "floor": 30})).shell
    block = Parts(with_keys("oil-pump", body={"floor": 30, "cover_thickness": 30})).shell
    assert shell.bulges(4)["floor"] == pytest.approx(block.bulges(4)["cover"])
    assert shell.bulges(4)["floor"] > 1.5 * block.bulges(4)["floor"]


def test_a_long_dowel_always_enters_both_end_plates():
    random = np.random.default_rng(5)
    for diameter, between in zip(
        random.choice([2, 3, 5, 8], 200), random.uniform(4, 60, 200), strict=True
    ):
        dowels = through_dowels((0j, 9j), diameter, 8 * diameter, between, METRIC)
        assert dowels.length <= between + 2 * dowels.depth
        assert dowels.length - between - dowels.depth >= 0.7 * diameter


@pytest.mark.parametrize(
    ("tables", "check"),
    [
        ({"body": {"port_face": "back", "floor": 20, "bearing_length": 12}}, "walls"),
        ({"body": {"port_face": "back", "bolt_offset": 9, "bolt_count": 14}}, "holes"),
        ({"body": {"style": "plates"}, "hardware": {"port_depth": 15}}, "walls"),
    ],
)
def test_ports_without_room_fail(tables, check):
    assert check in failures(gp.analyze(with_keys("oil-pump", **tables)))


@pytest.mark.parametrize(
    ("tables", "field"),
    [
        ({"body": {"style": "plate"}}, "body.style.*plates"),
        ({"body": {"port_face": "rear"}}, "body.port_face"),
        ({"housing": {"rotation": "cw"}}, "housing.rotation"),
        ({"body": {"port_face": "back"}, "hardware": {"port_depth": 15}}, "hardware.port_depth"),
        ({"body": {"port_face": "back"}, "hardware": {"port_size": "G2"}}, "body.port_face"),
    ],
)
def test_refusals(tables, field):
    with pytest.raises(gp.DesignError, match=field):
        gp.analyze(with_keys("oil-pump", **tables))


def test_plain_ports_in_the_back_are_open_from_end_to_end():
    housing = parts_of("lab-involute", "anticlockwise", "pocket", "back")["housing"]
    ports = Parts(styled("lab-involute", "anticlockwise", "pocket", "back")).body.ports
    for x in (-ports.riser_x, ports.riser_x):
        rod = cq.Solid.makeCylinder(0.48 * ports.diameter, 99, (x, 32.59 / 2, -50))
        assert rod.cut(housing).Volume() == pytest.approx(pi * (0.48 * ports.diameter) ** 2 * 99)
