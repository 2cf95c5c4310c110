from math import acos, log, pi, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearpump_cad as gp
from gearpump_cad.analysis.hydraulics.friction import bearing_torque
from gearpump_cad.analysis.hydraulics.leakage import Slit, drain_slit, slits
from gearpump_cad.analysis.hydraulics.tips import over_a_tooth
from gearpump_cad.design.operation import Operation
from gearpump_cad.pump.bearings import Bearing
from gearpump_cad.pump.parts import Parts

from support import OIL_PUMP, changed, running, sine_outline, with_keys

DUTY = {"speed_rpm": 1500, "pressure_bar": 50, "viscosity_cst": 46, "density_kg_m3": 870}
RIGID = {"floor": 5000, "cover_thickness": 5000}


def point(template="lab-involute", housing=None, **duty):
    return gp.analyze(
        changed(template, housing=housing, operation=DUTY | duty, body=RIGID)
    ).operation


def centred(bore=39.05, depth=16.05, template="lab-involute"):
    """The leakage paths of a pump without a load."""
    return slits(
        running(changed(template, housing={"bore_diameter": bore, "depth": depth})), 50 * pi
    )


def test_a_slit_worked_in_si_units():
    flow = Slit(0.05, 16, 2).pressure_flow(5, Operation(**DUTY)) * 1e-9
    viscous, inertial = (
        12 * 46e-6 * 870 * 0.002 * flow / (0.016 * 50e-6**3),
        870 / 2 * (flow / (0.67 * 8e-7)) ** 2,
    )
    assert viscous + inertial == pytest.approx(5e6)


@settings(max_examples=8)
@given(st.floats(100, 4000), st.floats(1, 200))
def test_torque_times_speed_is_pressure_times_theoretical_flow(speed, pressure):
    found = point(speed_rpm=speed, pressure_bar=pressure)
    assert found.theoretical_lpm == pytest.approx(10.758579 * speed / 1000)
    assert found.torque_nm * speed * pi / 30 == pytest.approx(
        pressure * 1e5 * found.theoretical_lpm / 60_000
    )
    assert found.power_w == pytest.approx(pressure * found.theoretical_lpm / 0.6)
    assert 0 <= found.delivered_lpm <= found.theoretical_lpm


def test_leakage_grows_as_the_cube_of_the_gap():
    tight, loose = centred(38.95, 16.02), centred(38.96, 16.04)
    assert loose["faces"].conductance / tight["faces"].conductance == pytest.approx(8, rel=0.01)
    # The flanks beside the tip land add a little to its length.
    assert loose["tips"].conductance / tight["tips"].conductance == pytest.approx(8, rel=0.01)


def test_laminar_leakage_is_proportional_to_pressure_over_viscosity():
    usual, thinner = (
        Operation(**DUTY | {"viscosity_cst": viscosity}) for viscosity in (4600, 2300)
    )
    paths = centred(template="lab-sine").values()
    assert [
        path.pressure_flow(10, thinner) / path.pressure_flow(5, usual) for path in paths
    ] == pytest.approx([4, 4, 4], rel=0.04)


def test_a_thin_fluid_passes_the_mesh_as_an_orifice():
    design = changed("lab-sine", operation=DUTY | {"viscosity_cst": 0.1}, timing_gears={})
    expected = 0.67 * 16e-3 * design.rotor.flank_clearance * 1e-3 * sqrt(2 * 50e5 / 870) * 60_000
    assert gp.analyze(design).operation.leakage_lpm["mesh"] == pytest.approx(expected, rel=0.02)


def test_the_lab_pumps_tips_by_hand():
    """There are 6.8 teeth in a row on each of two rotors, each a land 0.625 mm long between two
    steep wedges.
    """
    teeth = 10 * (1 - acos((32.59 - 12) / 39.05) / pi) + 0.6247 / (2 * pi * 1.947)
    length, tips = 0.6247 + 0.055 / 1.05, centred()["tips"]
    drag = 2 * 16 * 0.055 * 50 * pi * 19.47 / 2 * (0.6247 + 2 * 0.055 / 1.05) / length
    assert (tips.conductance, tips.drag) == pytest.approx(
        (2 * 16 * 0.055**3 / (12 * teeth * length), drag), rel=0.02
    )
    assert point().leakage_lpm["mesh"] == 0


def test_a_round_tip_resists_like_a_parabolic_gap():
    pump = Parts(
        changed("lab-sine", {"profile": "arc-involute", "teeth": 3}, {"bore_diameter": 38.96})
    )
    reduced_radius = 1 / (1 / 3.175 - 1 / 19.47)
    expected = 3 * pi / 8 * sqrt(2 * reduced_radius * 0.01)
    assert 0.01**3 * over_a_tooth(pump.rotor.outline, np.array(0.01), 3) == pytest.approx(
        expected, rel=0.01
    )


def test_drag_never_lifts_the_flow_above_the_displacement():
    found = point(pressure_bar=0)
    assert found.leakage_lpm["tips"] < 0
    assert found.volumetric_efficiency == 1


def load_on_the_driven_rotor(rise):
    """Sum 50 bar round a lab rotor, and add the force of the tooth that drives it.

    The mesh is at angle 0. `rise` gives the share of the pressure at each angle, from the inlet
    round to the outlet.
    """
    angles = np.linspace(0, 2 * pi, 3601)
    outline = np.concatenate([[16.295], 19.47 * np.exp(1j * angles), [16.295]])
    pressures = 5 * np.concatenate([[0], rise((angles[1:] + angles[:-1]) / 2), [1]])
    forces, places = 16 * pressures * 1j * np.diff(outline), (outline[1:] + outline[:-1]) / 2
    torque = np.sum((places.conj() * forces).imag)
    tooth_force = -torque / 16.295 * 1j - abs(torque) / 16.295 * tan(acos(14.095 / 16.295))
    return abs(forces.sum() + tooth_force)


def test_the_side_load_lies_between_an_even_rise_and_the_worst_single_step():
    """The rule for the side load must cover centred rotors, without passing the most that the
    pressure can do.
    """
    port = acos((32.59 - 12) / 39.05)
    even = load_on_the_driven_rotor(lambda angles: np.interp(angles, [port, 2 * pi - port], [0, 1]))
    worst = max(
        load_on_the_driven_rotor(lambda angles, at=at: angles > at)
        for at in np.linspace(port, 2 * pi - port)
    )
    assert 1.1 * even < 2 * point().bearing_load < 0.9 * worst


def test_the_shafts_stress_from_its_shear_force_and_principal_stresses():
    """The 12 mm shaft is held at the middles of two bearings 28 mm apart, and the rotor loads 16 mm
    of it evenly.
    """
    found, along = point("lab-sine"), np.linspace(-14, 0, 1401)
    moment = np.trapezoid(found.bearing_load * np.clip(-along / 8, 0, 1), along)
    across = np.linspace(-6, 6, 20_001)
    second_moment = np.trapezoid(across**2 * 2 * np.sqrt(36 - across**2), across)
    bending, shear = 6 * moment / second_moment, 6 * found.shaft_torque / (2 * second_moment)
    first, second = np.linalg.eigvalsh([[bending, shear], [shear, 0]])
    assert found.stress_mpa.shaft == pytest.approx(
        sqrt(first**2 - first * second + second**2), rel=1e-4
    )


def test_the_keys_flank_passes_the_shafts_power():
    """A 4 × 4 key stands 1.5 mm out of the shaft, and is straight for 10.4 mm between its round
    ends.
    """
    found = point()
    force, metres_per_second = found.stress_mpa.key * 1.5 * 10.4, pi * 0.012 * 1500 / 60
    assert force * metres_per_second == pytest.approx(found.shaft_power_w)


def test_the_port_passes_the_delivered_flow():
    """A bore of 12 mm holds 0.1131 litres in each metre."""
    found = point()
    assert 0.1131 * 60 * found.inlet_velocity_m_s == pytest.approx(found.delivered_lpm, rel=1e-4)


def test_teeth_of_no_standard_are_cantilevers_with_hertzs_stress():
    report = gp.analyze(changed("lab-stacked", {"flank_clearance": 0}, operation=DUTY))
    lever, width, torque = 12.378, report.stack.slice_width, 500 * report.operation.shaft_torque_nm
    expected = 0.418 * sqrt(torque / lever * 206_000 / width * 2 / sqrt(16.295**2 - lever**2))
    assert report.operation.stress_mpa.contact == pytest.approx(expected, rel=0.06)
    point = gp.analyze(
        changed("lab-sine", {"flank_clearance": 0, "wrap": 1}, operation=DUTY)
    ).operation
    flank = sine_outline(5, 16.295, 3.175)[375:750]
    bending = np.max(6 * (19.47 - flank.imag) / (2 * flank.real) ** 2)
    assert point.stress_mpa.root_bending == pytest.approx(
        500 * point.shaft_torque_nm / 16.295 / 16 * bending, rel=0.01
    )


def test_timed_rotors_carry_no_tooth_load():
    stress = gp.analyze(changed("lab-sine", operation=DUTY, timing_gears={})).operation.stress_mpa
    assert (stress.root_bending, stress.contact) == (None, None)


def test_the_tips_drag_by_hand():
    """A land of 0.625 mm at the tip gap, and on each side a wedge that opens at about 1.05 in 1."""
    teeth = 2 * 10 * (1 - acos(16.295 / 19.525) / pi)
    each = 0.6247 / 0.055 + 2 / 1.05 * log(3 / 0.055)
    expected = 46 * 870e-12 * 50 * pi * 19.47**2 * 16 * teeth * each / 1000
    assert point().friction_nm["tips"] == pytest.approx(expected, rel=0.1)


def test_each_shaft_that_leaves_the_pump_has_a_seal_that_drags_alike_at_any_duty():
    def seals(duty=DUTY, **tables):
        return gp.analyze(changed("lab-sine", operation=duty, **tables)).operation.friction_nm[
            "seals"
        ]

    one = seals(hardware={})
    assert seals() == 0 < one
    assert seals(DUTY | {"speed_rpm": 300, "viscosity_cst": 5}, hardware={}) == one
    assert seals(hardware={}, timing_gears={}) == pytest.approx(2 * one)


def test_a_bearing_too_slow_for_a_film_rubs_with_coulombs_friction():
    """A coefficient of 0.06 makes 60 N of a load of 1 kN, at a radius of 10 mm."""
    creeping = Operation(speed_rpm=0.1, pressure_bar=50, viscosity_cst=1)
    assert bearing_torque(
        Bearing("plain", 20, 20, 0.015, 0.03), 0.03, 1000, creeping
    ) == pytest.approx(600, rel=0.01)


def test_a_drain_through_a_bearing_against_its_gap_summed_in_strips():
    """The face gap is wide, so only the bearing resists.

    Its shaft touches one side, and half of it leaks.
    """
    angles = np.linspace(0, pi, 1001)
    strips = (0.02 * (1 + np.cos(angles))) ** 3 / (12 * 15)
    drain = drain_slit(25, None, 1, Bearing("plain", 12, 15, 0.02, 0.04), 0.04)
    assert drain.conductance == pytest.approx(np.trapezoid(strips, 6 * angles), rel=1e-3)


def test_the_teeths_sliding_loss():
    """The mean sliding is ω × half the path of contact, which is 2π ε / Z base radii long."""
    report = gp.analyze(changed("lab-involute", operation=DUTY | {"viscosity_cst": 0.1}))
    expected = 0.05 * report.operation.torque_nm / 2 * pi * report.involute.contact_ratio / 10
    assert report.operation.friction_nm["mesh"] == pytest.approx(expected, rel=0.01)


def test_a_thin_fluid_loses_velocity_heads_and_whirl_in_the_inlet():
    found = point(viscosity_cst=0.1, pressure_bar=0)
    expected = (
        870 / 2 * (1.5 * found.inlet_velocity_m_s**2 + (50 * pi) ** 2 * (0.01947**2 - 0.01287**2))
    )
    assert found.inlet_loss_bar == pytest.approx(expected / 1e5, rel=0.005)


def test_a_drained_collar_leaks_like_half_a_disc():
    design = with_keys(
        OIL_PUMP,
        hardware={"bearings": "plain"},
        operation={"pressure_bar": 0.01},
        materials={"temperature_c": 20},
    )
    radial = pi * 0.025**3 * 0.001 / (6 * 46 * 870e-12 * log(25.25 / 18))
    assert gp.analyze(design).operation.leakage_lpm["drains"] == pytest.approx(
        4 * radial / 2 * 60e-6, rel=1e-3
    )
