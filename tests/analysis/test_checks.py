"""Every check is seen both to object and to pass."""

import re
from functools import cache

import pytest

import gearpump_cad as gp

from support import LAB_HOUSING, OIL_PUMP, ROOT, changed, study, with_keys

DUTY = {"speed_rpm": 1500, "pressure_bar": 50}
WATER = {"viscosity_cst": 1, "density_kg_m3": 1000, "pressure_bar": 2}


def involute(rotor=None, housing=None, **tables):
    return changed("lab-involute", rotor, housing, **tables)


def sine(rotor=None, housing=None, **tables):
    return changed("lab-sine", rotor, housing, **tables)


def stacked(rotor=None, **tables):
    return changed("lab-stacked", rotor, **tables)


def fine_stack(teeth):
    return gp.Design(
        rotor={
            "profile": "involute",
            "module": 40 / teeth,
            "teeth": teeth,
            "slices": 6,
            "width": 40,
        }
    )


def oil(**tables):
    return with_keys(OIL_PUMP, **tables)


def unkeyed(**rotor):
    return involute({"keyway": False} | rotor, operation=DUTY)


def helical_involute(wrap):
    return gp.Design(rotor={"profile": "involute", "module": 2, "teeth": 20, "wrap": wrap})


def idler(axle, **operation):
    return oil(idler={"axle_diameter": axle}, operation={"pressure_bar": 10} | operation)


OBJECTIONS = [
    (
        "trapped_pressure",
        "warn",
        "no relief grooves",
        oil(housing={"relief_grooves": False}, operation={"speed_rpm": 30}),
    ),
    ("trapped_pressure", "fail", "bends a tooth", oil(housing={"relief_grooves": False})),
    ("seals", "fail", "swells", oil(materials={"seals": "epdm"})),
    ("pin_hole", "fail", "both flanks", oil(rotor={"pin_diameter": 4})),
    ("pin_hole", "warn", "epoxy", sine({"fixing": "cross-pin"})),
    ("idler_film", "fail", "would seize", idler(14, viscosity_cst=2)),
    ("axle_slope", "fail", "would jam", idler(7, pressure_bar=40)),
    ("axle_stress", "fail", "idler.axle_diameter", idler(6, pressure_bar=40)),
    (
        "tip_clearance",
        "fail",
        "cut 0.020 mm into the bore",
        involute(housing={"bore_diameter": 38.9}),
    ),
    ("tip_clearance", "warn", "leak", involute(housing={"bore_diameter": 40})),
    ("end_clearance", "fail", "0.100 mm shallower", involute(housing={"depth": 15.9})),
    ("end_clearance", "warn", "leak", involute(housing={"depth": 17})),
    ("end_clearance", "fail", "left at its default", involute({"width": None}, {"depth": 30})),
    ("end_clearance", "warn", "assumed", involute(housing={"depth": None})),
    ("mesh_interference", "fail", "overlap by 0.350", study().replace(housing=LAB_HOUSING)),
    ("mesh_interference", "fail", "lower profile_shift", involute({"profile_shift": 0.6})),
    ("mesh_interference", "fail", "root or fillet", involute({"dedendum": 1.05})),
    ("tip_to_root", "fail", "cut 0.200 mm", involute({"dedendum": 1.05})),
    ("bore_wall", "fail", "breaks through", involute({"bore_diameter": 26})),
    ("bore_wall", "fail", "bore or keyway", involute({"bore_diameter": 22})),
    ("bore_wall", "warn", "1.37 mm", involute({"bore_diameter": 23, "keyway": False})),
    ("contact_ratio", "fail", "Below 1", involute({"tip_diameter": 37.5})),
    (
        "contact_ratio",
        "fail",
        "Undercut",
        gp.Design(rotor={"profile": "involute", "module": 3, "teeth": 8}),
    ),
    ("contact_ratio", "warn", "wear", involute({"tip_diameter": 38.3})),
    ("drive", "warn", "cannot turn each other", sine()),
    ("drive", "warn", "lever arm of only 0.0", sine({"wrap": 0.5})),
    ("drive", "warn", "wrap = 2", sine({"wrap": 1, "herringbone": True})),
    ("sealing", "fail", "covers 360° of the 293°", sine({"teeth": 2, "wrap": 1})),
    (
        "port_sealing",
        "fail",
        "Inlet and outlet connect",
        sine({"teeth": 2, "wrap": 0.5}, body={"port_diameter": 12}),
    ),
    ("mesh_seal", "warn", "leak badly", sine({"center_distance": 32.2, "teeth": 4})),
    ("mesh_seal", "warn", "through the backlash", helical_involute(0.8)),
    ("mesh_seal", "warn", "along the roots", helical_involute(1.5)),
    ("timing_backlash", "fail", "touch first", sine(timing_gears={"backlash": 0.2})),
    ("timing_backlash", "warn", "can run tight", sine(timing_gears={"backlash": 0.01})),
    (
        "timing_gears",
        "fail",
        "smaller module",
        sine({"bore_diameter": 20}, timing_gears={"teeth": 13, "module": 2.5}),
    ),
    ("walls", "fail", "groove and the outside", involute(body={"wall": 5})),
    ("walls", "fail", "underside", involute(body={"floor": 12.5})),
    ("walls", "fail", "port and the housing's top", involute(body={"port_diameter": 17})),
    ("walls", "fail", "pocket and the O-ring", involute(body={"o_ring_offset": 1})),
    (
        "holes",
        "fail",
        "no wall between a bolt hole and the O-ring",
        involute(body={"bolt_offset": 6, "wall": 20}),
    ),
    (
        "holes",
        "fail",
        "no wall between a bolt hole and the pocket",
        involute(body={"bolt_offset": 2, "o_ring_offset": 12, "wall": 20}),
    ),
    ("holes", "fail", "bolt hole and a port", involute(body={"bolt_count": 24})),
    ("tolerances", "warn", "flank clearance can fall", sine({"flank_clearance": 0})),
    ("tolerances", "fail", "can bind", sine(tolerances={"preset": "printing"})),
    ("three_axis", "warn", "fourth axis, or 3D printing", sine({"wrap": 1})),
    ("cutter", "warn", "leaves 0.060", involute(machining={"cutter_diameter": 3})),
    ("cutter", "fail", "would overlap", involute(machining={"cutter_diameter": 4})),
    ("cutter", "fail", "would overlap", sine(machining={"cutter_diameter": 10})),
    ("cutter_reach", "warn", "8.0 diameters", involute(machining={"cutter_diameter": 2})),
    ("body_cutter", "warn", "relief groove", involute(machining={"cutter_diameter": 3})),
    ("tools", "warn", "Buy these", oil(machining={"tools": [10, 8]})),
    ("small_cutters", "warn", "fewer teeth", sine(timing_gears={"width": 12})),
    ("calibration", "warn", "only 10 bar", oil(calibration={"highest_pressure_bar": 10})),
    ("calibration", "warn", "have been changed", oil(calibration={"displacement_cc": 5})),
    ("keyway", "warn", "4 mm broach", involute()),
    (
        "delivery",
        "fail",
        "0 L/min",
        involute(operation=DUTY | {"viscosity_cst": 0.5, "speed_rpm": 300}),
    ),
    (
        "delivery",
        "warn",
        "Most leaks at the tips",
        involute(housing={"bore_diameter": 39.24}, operation=DUTY | {"speed_rpm": 1500}),
    ),
    ("laminar_gaps", "warn", "no longer laminar", involute(operation=DUTY | {"viscosity_cst": 1})),
    ("port_velocity", "warn", "cavitate", involute(operation=DUTY | {"speed_rpm": 3000})),
    ("shaft_stress", "fail", "larger bore", involute(operation=DUTY | {"pressure_bar": 150})),
    ("key_stress", "fail", "larger bore", involute(operation=DUTY | {"pressure_bar": 150})),
    ("root_stress", "fail", "stronger", involute(operation=DUTY, materials={"rotor": "pla"})),
    ("contact_stress", "fail", "stronger", involute(operation=DUTY | {"pressure_bar": 150})),
    ("drive", "fail", "Add [timing_gears]", sine(operation=DUTY)),
    ("bolts", "fail", "larger bolts", oil(body={"bolt_count": 4, "bolt_diameter": 3})),
    ("bolts", "fail", "would crush the pla", oil(materials={"housing": "pla"})),
    ("wall_stress", "fail", "body.wall", oil(body={"wall": 8})),
    (
        "port_stress",
        "fail",
        "smaller body.port_diameter",
        involute(operation=DUTY, body={"port_diameter": 15.5}),
    ),
    ("port_stress", "fail", "port_depth", oil(hardware={"port_depth": 8.8})),
    ("port_stress", "fail", "barb", oil(hardware={"ports": "barb"})),
    ("plate_stress", "fail", "body.cover_thickness", oil(body={"cover_thickness": 8})),
    ("cover_bulge", "fail", "body.floor", oil(body={"floor": 5})),
    ("bearing_film", "fail", "takes 12 MPa", involute(operation=DUTY | {"pressure_bar": 70})),
    ("bearing_film", "fail", "would seize", oil(operation={"viscosity_cst": 4})),
    ("bearing_film", "warn", "will wear", oil(operation={"speed_rpm": 300})),
    ("bearing_slope", "fail", "would jam", oil(tolerances={"bearing_play": 0.003})),
    (
        "bearing_slope",
        "fail",
        "as little as -0.004",
        oil(materials={"shaft": "bronze", "temperature_c": 200}),
    ),
    ("bearing_slope", "warn", "edges", oil(tolerances={"cover_offset": 0.03})),
    ("running_clearance", "fail", "would rub", oil(housing={"bore_diameter": 36.53})),
    ("shaft_seal", "warn", "Add [hardware]", involute(operation=DUTY)),
    ("axial_force", "warn", "undrained", involute(operation=DUTY)),
    (
        "axial_force",
        "fail",
        "herringbone",
        sine({"wrap": 1}, operation=DUTY | {"pressure_bar": 80}, hardware={}),
    ),
    ("hub", "fail", "Nothing carries", unkeyed()),
    ("hub", "fail", "cross pin", unkeyed(pin_diameter=1.5)),
    ("hub", "fail", "more interference", unkeyed(interference=0.001)),
    ("hub", "fail", "less interference", unkeyed(interference=0.03)),
    ("hub", "fail", "creeps", with_keys(unkeyed(interference=0.01), materials={"rotor": "pom"})),
    ("hub", "fail", "bonded", sine(operation=DUTY, timing_gears={"width": 2})),
    ("hub", "warn", "no bore", unkeyed(bore_diameter=None)),
    (
        "drive_end",
        "fail",
        "flat",
        oil(hardware={"drive_end": "flat"}, operation={"pressure_bar": 120}),
    ),
    ("motor", "warn", "geared", with_keys("printed-pump", operation={"pressure_bar": 4})),
    ("timing_teeth", "fail", "timing_gears.width", sine(operation=DUTY, timing_gears={})),
    ("inlet", "fail", "cannot fill", oil(operation={"viscosity_cst": 5000})),
    ("inlet", "warn", "suction line", oil(operation={"viscosity_cst": 300})),
    ("friction", "warn", "less speed", oil(operation={"pressure_bar": 1})),
    (
        "temperature",
        "fail",
        "pla serves up to 50",
        involute(materials={"rotor": "pla", "temperature_c": 100}),
    ),
    ("temperature", "fail", "FKM", oil(materials={"temperature_c": 220})),
    ("temperature", "fail", "is hard", oil(materials={"temperature_c": -40})),
    (
        "water",
        "warn",
        "will rust: materials.rotor, materials.housing, materials.shaft",
        oil(operation=WATER),
    ),
    (
        "water",
        "warn",
        "gall",
        oil(operation={"fluid": "water"}, materials={"rotor": "stainless-steel"}),
    ),
    ("water", "warn", "Bronze bushes will wear", oil(operation=WATER)),
    ("temperature", "fail", "freezes", oil(operation=WATER | {"temperature_range_c": [-5, 40]})),
    (
        "temperature",
        "fail",
        "as warm as 60",
        with_keys("printed-pump", operation={"temperature_range_c": [20, 60]}),
    ),
    ("inlet", "fail", "would boil", oil(operation=WATER | {"temperature_range_c": [20, 99]})),
    ("shaft_seal", "fail", "0.5 bar", oil(operation={"inlet_pressure_bar": 2})),
    ("tolerances", "fail", "can bind", oil(housing={"bore_diameter": 36.58})),
    (
        "bearing_fit",
        "fail",
        "turns in its seat",
        oil(
            hardware={"bearings": "bush"}, materials={"housing": "aluminium", "temperature_c": 140}
        ),
    ),
    ("bearing_fit", "warn", "must be lapped", oil(tolerances={"bearing_play": 0.015})),
    (
        "bearing_fit",
        "warn",
        "length of 17",
        oil(hardware={"bearings": "bush"}, body={"bearing_length": 17}),
    ),
    (
        "bearing_fit",
        "warn",
        "only 0.02",
        oil(hardware={"bearings": "bush"}, tolerances={"bearing_play": 0.02}),
    ),
    ("keyseat", "fail", "rotor.width of 5.6", involute({"width": 5}, {"depth": 5.05})),
    ("keyseat", "fail", "timing_gears.width", sine(timing_gears={"width": 5})),
    ("drains", "fail", "a port and the mesh", oil(body={"port_diameter": 16})),
    (
        "drains",
        "fail",
        "a bearing and the roots",
        oil(rotor={"bore_diameter": 22, "keyway": False}),
    ),
    ("groove_reach", "warn", "necked", oil(rotor={"width": 50}, housing={"depth": 50.08})),
    ("walls", "fail", "bearing and its seal", oil(body={"cover_thickness": 23.5})),
    ("walls", "fail", "pilot's rim", oil(hardware={"mount": "nema17"})),
    ("drive", "warn", "slices = 3", stacked({"slices": 2})),
    ("separator_seal", "fail", "leak to slice", stacked({"bore_diameter": 19})),
    ("separator_seal", "warn", "narrow", stacked({"bore_diameter": 18.2})),
    ("separator_bending", "fail", "thicker", stacked(operation=DUTY)),
    ("slice_pins", "fail", "smaller bore", stacked({"bore_diameter": 23.5, "keyway": False})),
    ("pin_stress", "fail", "larger pins", stacked({"bore_diameter": 18}, operation=DUTY)),
    ("slice_phase", "warn", "under a third", stacked({"flank_clearance": 0.04})),
    ("slice_phase", "fail", "jam", stacked({"flank_clearance": 0.01})),
    ("slice_relief", "warn", "traps fluid", involute({"slices": 2}, {"relief_grooves": False})),
    (
        "relief_edges",
        "fail",
        "run back",
        involute(housing={"relief_inlet_edge": 2, "relief_outlet_edge": 2}),
    ),
    ("relief_edges", "warn", "leaves out", involute(housing={"relief_outlet_edge": 5})),
    ("relief_edges", "warn", "no relief grooves", sine(housing={"relief_outlet_edge": 5})),
    (
        "relief_edges",
        "warn",
        "3.7 mm on the inlet's",
        involute(housing={"relief_inlet_edge": 3.7}, body={"existing": True}),
    ),
    (
        "relief_valve",
        "warn",
        "bearing_film",
        with_keys("oil-pump", operation={"pressure_bar": 44.5}),
    ),
    ("slice_ports", "warn", "throttles", fine_stack(40)),
    ("slice_ports", "fail", "starve", fine_stack(140).replace(body={"port_diameter": 24})),
]
SOUND = [
    involute({"slices": 3}, {"relief_outlet_edge": 3.5}, operation=DUTY),
    gp.load("printed-pump"),
    oil(operation={"fluid": "brake fluid"}, materials={"seals": "epdm"}),
    oil(
        operation=WATER,
        materials={"rotor": "pom", "housing": "pom", "shaft": "stainless-steel"},
        hardware={"bearings": "bush"},
    ),
    sine(timing_gears={}, operation=DUTY | {"pressure_bar": 20}),
    involute(operation=DUTY, machining={"cutter_diameter": 2}),
    idler(14),
    oil(machining={"tools": [8, 2, 1]}, calibration={"drag_nm": 0.1}),
    oil(rotor={"fixing": "cross-pin"}),
    gp.load("printed-pump"),
    sine(timing_gears={}, machining={"cutter_diameter": 4}),
]


@cache
def passed():
    return {
        check.name
        for design in SOUND
        for check in gp.analyze(design).checks
        if check.status == "pass"
    }


@pytest.mark.parametrize(
    ("name", "status", "words", "design"), OBJECTIONS, ids=[f"{c[0]}-{c[2]}" for c in OBJECTIONS]
)
def test_each_check_objects(name, status, words, design):
    report = gp.analyze(design)
    assert report.check(name).status == status
    assert words in report.check(name).message
    assert status == "warn" or not report.ok
    assert name in passed()


def test_no_check_is_left_out():
    source = "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "gearpump_cad/analysis").rglob("*.py")
    )
    names = passed() | set(re.findall(r'= Rule\(\s*"(\w+)"', source))
    elsewhere = {
        "conjugate",
        "cavitation",
    }  # test_imported.py and test_chambers.py see these object
    assert names - {case[0] for case in OBJECTIONS} == elsewhere


@pytest.mark.parametrize(
    "keys", [{"wrap": 0.75}, {"wrap": 1}, {"wrap": -1}, {"wrap": 2, "herringbone": True}]
)
def test_enough_helix_drives(keys):
    assert gp.analyze(sine(keys)).check("drive").status == "pass"


def test_a_twisted_keyway_wall_is_measured_to_the_root():
    corner = abs(2 + 7.8j)
    assert gp.analyze(sine({"wrap": 1})).check("bore_wall").value == pytest.approx(
        32.59 - 19.51 - corner, abs=2e-3
    )


def test_the_covers_wall_is_measured_from_its_own_grooves():
    """A thick floor has grooves 1.14 deep, but a thin cover only its O-ring's, of 0.75."""
    bare = {"bore_diameter": None, "keyway": None}
    check = gp.analyze(
        involute(bare, body={"floor": 30, "cover_thickness": 2.1, "o_ring_section": 1})
    ).check("walls")
    assert (check.status, check.value) == ("pass", pytest.approx(2.1 - 0.75))
