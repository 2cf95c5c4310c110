"""Pumps that once passed every check.

Each now fails, or has sizes and figures that hold by hand.
"""

from math import cos, pi, radians, sqrt

import pytest

import gearpump_cad as gp
from gearpump_cad.analysis.hydraulics.inlet import inlet_losses

from support import case, failures, running, with_keys


def test_250_bar_fails_but_its_body_grows_to_hold():
    report = gp.analyze(case("250_bar"))
    body, reach = report.body, 40.25 / 2 + 3.5 + 1.35
    force = 25 * (pi * reach**2 + 2 * reach * 34.45)
    assert report.check("bolts").message.startswith(
        f"{force / 1000:.3g} kN acts inside the O-ring."
    )
    proof = {(6, "12.9"): 19_500, (8, "10.9"): 30_400, (8, "12.9"): 35_500}[
        body.bolt_diameter, body.bolt_grade
    ]
    assert body.bolt_count * proof > 2 * force
    radius, outer = body.port_diameter / 2, 11.746 / 2
    port = report.check("port_stress")
    assert port.value == pytest.approx(25 * (outer**2 + radius**2) / (outer**2 - radius**2))
    assert port.value < 60
    assert failures(report) >= {"hub", "axial_force", "bearing_film"}
    assert report.rating.pressure_bar == 0


def test_250_bar_in_its_former_body_bursts():
    body = {
        "bolt_count": 6,
        "bolt_diameter": 5,
        "bolt_grade": 8.8,
        "port_diameter": 8.5,
        "wall": 15.4,
        "cover_thickness": 22,
    }
    report = gp.analyze(case("250_bar", body=body))
    assert failures(report) >= {
        "bolts",
        "port_stress",
        "wall_stress",
        "plate_stress",
        "cover_bulge",
    }
    needed = 1.25 * (0.8 * 92_000 + 2 * 2 * (pi * 23.625 + 34.45))
    assert report.check("bolts").value == pytest.approx(
        needed / (6 * 0.8 * 4300 / (0.18 * 5)), rel=0.005
    )


@pytest.mark.parametrize("name", ["thin_body", "pla_body"])
def test_weak_bodies_at_200_bar(name):
    report = gp.analyze(case(name))
    assert failures(report) >= {"bolts", "bearing_film", "axial_force"}
    assert "20.4 MPa at 2 m/s" in report.check("bearing_film").message
    assert report.operation.axial_force_n == pytest.approx(10 * pi * 12.5**2)
    assert report.rating.pressure_bar < 10


def test_syrup_is_sized_for_its_friction():
    point, shear = gp.analyze(case("syrup")).operation, 5000e-6 * 1350 * 200 * pi / 30
    bearings = 4 * 2 * pi * shear * 0.0125**3 * 0.025 / 23e-6
    # The faces are rings up to about the mid-height of the teeth, with 0.0355 mm on each side.
    faces = 4 * shear / 35.5e-6 * pi / 2 * (0.02515**4 - 0.0125**4)
    assert point.torque_nm == pytest.approx(3.98, abs=0.005)
    assert (point.friction_nm["bearings"], point.friction_nm["faces"]) == pytest.approx(
        (bearings, faces), rel=0.03
    )
    assert point.shaft_torque_nm == pytest.approx(point.torque_nm + point.friction_torque_nm)
    stirring = sum(point.friction_nm[name] for name in ("churning", "pumping", "ports"))
    assert 3.98 + bearings + faces < point.shaft_torque_nm - stirring < 26
    assert point.stress_mpa.key == pytest.approx(
        2000 * point.shaft_torque_nm / (25 * 3 * (0.9 * 37.3 - 8))
    )
    assert point.motor_kw == 0.75


def test_honey_cannot_fill():
    design = case("honey")
    report = gp.analyze(design)
    length, flow = (
        (27 - sqrt(14.645**2 - 12.525**2)) / 1000,
        report.operation.delivered_lpm / 60_000,
    )
    poiseuille = 128 * 140 * length * flow / (pi * 0.015**4) / 1e5
    assert report.check("inlet").status == "fail"
    # Sampson's loss at the mouth is that of 3π / 8 radii more of the tube.
    in_port = poiseuille * (1 + 3 * pi / 8 * 0.0075 / length)
    losses_mpa = inlet_losses(running(design), 1e9 * flow)
    assert 10 * losses_mpa["port"] == pytest.approx(in_port, rel=0.005)
    assert in_port < report.operation.inlet_loss_bar < 2 * poiseuille


def test_timing_gears_at_80_bar():
    report = gp.analyze(case("timed_80_bar"))
    base_radius = 16 * cos(radians(20))
    force, flank = (
        500 * report.operation.shaft_torque_nm / base_radius,
        sqrt(16.295**2 - base_radius**2),
    )
    assert report.check("timing_teeth").status == "fail"
    # Hertz's stress, which the contact ratio lowers by about a tenth, and load factors of 2 to 3.5
    # raise by their root.
    assert (
        1.25
        < report.check("timing_teeth").value / (0.418 * sqrt(force * 206_000 / 12 * 2 / flank))
        < 1.75
    )
    assert report.timing_gears.key_play_angle == pytest.approx(0.57, abs=0.005)


def test_the_drive_opens_the_coast_gap():
    """Worked out apart from the package, as laminar flow: 1.85 L/min with the play centred, and 3.6
    as driven.
    """
    driven, centred = (
        gp.analyze(
            case("helical_50_bar", operation={"pressure_bar": 0.05}, **tables)
        ).operation.leakage_lpm["mesh"]
        for tables in ({}, {"timing_gears": {}})
    )
    assert 1000 * driven == pytest.approx(3.6, rel=0.05)
    assert 1.9 < driven / centred < 2**2.5 / 2 * 1.1


@pytest.mark.parametrize(
    "design",
    [
        gp.load("oil-pump"),
        gp.load("printed-pump"),
        case("thin_body"),
        case("syrup"),
        case("timed_80_bar"),
    ],
)
def test_the_rating_is_the_most_that_the_same_body_passes(design):
    report = gp.analyze(design)
    rating, pinned = report.rating, {"body": report.to_dict()["body"]}
    pinned |= {"hardware": report.to_dict()["hardware"]} if report.hardware else {}
    pinned |= (
        {"tolerances": report.tolerances.tolerances_mm}
        if report.check("tolerances").status == "pass"
        else {}
    )
    if relief := report.relief:
        pinned["housing"] = {
            "relief_inlet_edge": relief.inlet_edge_mm,
            "relief_outlet_edge": relief.outlet_edge_mm,
        }
    under, over = (
        gp.analyze(
            with_keys(design, **pinned, operation={"pressure_bar": share * rating.pressure_bar})
        )
        for share in (1, 1.02)
    )
    # Leakage does not limit the rating of a pump with barbs, whose valve opens far over its duty.
    has_barbs = report.hardware and report.hardware.ports == "barb"
    assert failures(under) <= ({"delivery"} if has_barbs else set())
    assert under.body == report.body
    assert rating.limited_by in failures(over)
    assert rating.relief_bar <= rating.pressure_bar
    assert report.ok == (design.operation.pressure_bar <= rating.relief_bar)


def test_only_sizes_left_to_fit_grow_and_only_where_they_must():
    easy, hard = (
        gp.analyze(
            with_keys(
                "oil-pump", operation={"pressure_bar": bar}, body={"floor": 21, "port_diameter": 12}
            )
        ).body
        for bar in (10, 260)
    )
    assert (
        easy
        == gp.analyze(
            with_keys("oil-pump", body={"floor": 21, "port_diameter": 12}).replace(operation=None)
        ).body
    )
    assert hard.cover_thickness > easy.cover_thickness
    assert hard.wall > easy.wall
    assert hard.floor == easy.floor == 21


def test_an_existing_body_gets_only_the_rotors_checks():
    report = gp.analyze(case("thin_body", body={"existing": True}, operation={"pressure_bar": 150}))
    assert report.ok
    assert report.body is None
    names = {check.name for check in report.checks}
    assert names >= {"tip_clearance", "hub", "root_stress", "tolerances"}
    assert not names & {"bolts", "walls", "holes", "bearing_film", "cover_bulge", "shaft_seal"}
