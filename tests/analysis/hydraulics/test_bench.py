"""The estimates against two real pumps, and the rotors' place under load."""

import csv
import re
from itertools import pairwise
from math import acos, pi

import numpy as np
import pytest

import gearpump_cad as gp
from gearpump_cad.analysis.hydraulics.friction import bearing_torque
from gearpump_cad.analysis.hydraulics.leakage import slits
from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running

from support import ROOT, changed, with_keys

BENCH = ROOT / "tests/data/bench"


def readings(name):
    design = gp.load(BENCH / f"{name}.toml")
    with (BENCH / f"{name}.csv").open() as file:
        for row in csv.DictReader(file):
            read = {key: float(value) for key, value in row.items()}
            duty = design.operation.replace(
                speed_rpm=read["speed_rpm"], pressure_bar=read["pressure_bar"]
            )
            yield design.replace(operation=duty), read


def test_the_oil_pumps_measured_flow_lies_within_the_range_and_it_does_not_starve():
    for design, read in readings("kp30"):
        point = gp.analyze(design).operation
        assert point.delivered_range_lpm[0] < read["flow_lpm"] < point.delivered_range_lpm[1]
        assert point.shaft_torque_nm == pytest.approx(read["torque_nm"], rel=0.05)
    assert gp.simulate(design, steps=40).checks[1].status == "pass"


def test_both_methods_agree_on_the_slip_in_water():
    design, _ = list(readings("n999r"))[1]
    point = gp.analyze(design).operation
    simulated = point.theoretical_lpm - gp.simulate(design, steps=40).delivered_lpm
    assert point.theoretical_lpm - point.delivered_lpm == pytest.approx(simulated, rel=0.25)


def test_the_manuals_comparison_is_current():
    page = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
    rows = re.findall(r"\| (?:KP30|N999R) \| [\d,]+ \| [\d.]+ \| ([\d.]+) \| ([\d.]+) \(", page)
    both = [*readings("kp30"), *readings("n999r")]
    for (measured, estimated), (design, read) in zip(rows, both, strict=True):
        assert float(measured) == read["flow_lpm"]
        assert float(estimated) == pytest.approx(
            gp.analyze(design).operation.delivered_lpm, rel=3e-3
        )


def test_tips_that_lie_towards_the_inlet_against_a_sum_over_the_teeth():
    """Too slow for a film, the shaft takes up half of its middle play, and the rotor half of its
    own.
    """
    creeping = {"speed_rpm": 0.1, "pressure_bar": 0.5, "viscosity_cst": 1000}
    tolerances = {"bearing_play": 0.06, "hub_play": 0.02}
    pump = Parts(changed("lab-involute", operation=creeping, tolerances=tolerances))
    shift, edge = (0.042 + 0.06) / 4 + 0.02 / 4, acos((32.59 - 12) / 39.05)
    flows = []
    for start in np.linspace(0, pi / 5, 50, endpoint=False):
        gaps = 0.055 - shift * np.sin(np.arange(edge + start, 2 * pi - edge, pi / 5))
        flows.append(2 * 16 / (12 * np.sum((0.6247 + gaps / 1.05) / gaps**3)))
    assert slits(Running.as_designed(pump), 0)["tips"].conductance == pytest.approx(
        np.mean(flows), rel=0.08
    )
    assert np.mean(flows) < 0.4 * 2 * 16 * 0.055**3 / (12 * 7 * 0.677)


def test_the_range_holds_the_pumps_that_are_made_at_its_limits():
    duty = {"speed_rpm": 1500, "pressure_bar": 5, "viscosity_cst": 1, "density_kg_m3": 1000}
    low, high = gp.analyze(changed("lab-involute", operation=duty)).operation.delivered_range_lpm
    loose, tight = (
        gp.analyze(changed("lab-involute", housing=sizes, operation=duty)).operation.delivered_lpm
        for sizes in (
            {"bore_diameter": 39.07, "depth": 16.07},
            {"bore_diameter": 39.03, "depth": 16.03},
        )
    )
    assert low < loose < tight < high
    assert high - low < 2 * (tight - loose)


def test_tips_that_would_rub_in_an_existing_body_get_a_warning():
    design, _ = list(readings("kp30"))[-1]
    assert gp.analyze(design).check("running_clearance").status == "warn"
    assert gp.analyze(BENCH / "n999r.toml").check("running_clearance").status == "pass"


def test_friction_does_not_jump_where_the_film_ends():
    bearing = Bearing("plain", 20, 20, 0.015, 0.03)
    duties = [Operation(speed_rpm=speed, pressure_bar=1) for speed in np.geomspace(3, 3000, 700)]
    torques = [bearing_torque(bearing, 0.03, 2000, duty) for duty in duties]
    assert torques[0] > 10 * min(torques)
    assert max(abs(after - before) for before, after in pairwise(torques)) < 0.02 * torques[0]


def test_a_thin_fluid_is_churned_by_its_whirl_and_pushed_through_the_ports():
    """The whirl alone is worked out here.

    Even in so thin a fluid, the boundary layers add a few percent.
    """
    duty = {"speed_rpm": 3000, "pressure_bar": 0, "viscosity_cst": 0.1}
    point = gp.analyze(changed("lab-involute", operation=duty)).operation
    carried = (
        2 * 16 * (pi * 19.47**2 - Parts(gp.load("lab-involute")).rotor.outline.area) * 1e-9 * 50
    )
    assert 1 < point.friction_nm["churning"] / (870 * carried * 100 * pi * 0.016295**2) < 1.1
    heads = 2 * 1.5 * 870 * point.inlet_velocity_m_s**2 / 2
    assert point.friction_nm["ports"] == pytest.approx(heads * 10.7586e-6 / (2 * pi), rel=0.01)


def test_compression_takes_its_share_of_the_flow():
    point = gp.analyze(with_keys("oil-pump", operation={"bulk_modulus_mpa": 800})).operation
    assert point.leakage_lpm["compression"] == pytest.approx(point.theoretical_lpm * 4 / 800)
