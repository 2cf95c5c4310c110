"""The simulation against the limits that have closed forms."""

import re
from functools import cache
from math import acos, cos, log, pi, radians, sqrt, tan

import numpy as np
import pytest
import shapely

import gearpump_cad as gp
from gearpump_cad.analysis.hydraulics.chambers import solver
from gearpump_cad.analysis.hydraulics.chambers.fluid import Liquid
from gearpump_cad.design.operation import Operation

from support import OIL_PUMP, ROOT, changed, with_keys

RK, RO, RB, K = 19.47, 16.295, 15 * cos(radians(20)), 1400
BASE_PITCH = 2 * pi * RB / 10
WORKING = acos(RB / RO)
APPROACH = sqrt(RK**2 - RB**2) - RO * np.sin(WORKING)
# A flank passes the pitch point when its tooth's middle is this far short of it.
HALF_TOOTH = (
    (pi / 2 + 2 * 0.49 * tan(radians(20))) / 10
    + tan(radians(20))
    - radians(20)
    - tan(WORKING)
    + WORKING
)
# The turns at which a second pair of flanks comes to touch, and at which the pocket between the
# pairs is least.
TRAPPED = (BASE_PITCH - np.array([APPROACH, BASE_PITCH / 2])) / RB - HALF_TOOTH
SQUEEZE = pi * 16 * (2 * APPROACH - BASE_PITCH) ** 2 / 20
NO_GAPS = {"bore_diameter": 38.9402, "depth": 16.0002}
RIGID = {"floor": 2000, "cover_thickness": 2000}
SLOW = {"speed_rpm": 0.2, "pressure_bar": 0.1, "viscosity_cst": 500}


@cache
def slow_involute(grooves):
    return gp.simulate(
        changed(
            "lab-involute",
            housing=NO_GAPS | {"relief_grooves": grooves},
            operation=SLOW,
            body=RIGID,
        )
    )


@cache
def tight_sine(pressure_bar):
    duty = {"speed_rpm": 300, "pressure_bar": pressure_bar}
    return gp.simulate(
        changed("lab-sine", {"flank_clearance": 0}, NO_GAPS, operation=duty, body=RIGID)
    )


@cache
def template(name, steps=180):
    duty = {} if name in ("oil-pump", "printed-pump") else {"speed_rpm": 1500, "pressure_bar": 50}
    return gp.simulate(
        changed(name, timing_gears={} if name == "lab-sine" else None), steps=steps, **duty
    )


@pytest.mark.parametrize(("grooves", "first"), [(True, -BASE_PITCH / 2), (False, -APPROACH)])
def test_a_slow_tight_pump_gives_the_kinematic_flow(grooves, first):
    found = slow_involute(grooves)
    past = (RB * (found.run.cycle.turns + HALF_TOOTH) - first) % BASE_PITCH
    expected = 16 * (RK**2 - RO**2 - (first + past) ** 2)
    between_hand_overs = (past > 0.02 * BASE_PITCH) & (past < 0.97 * BASE_PITCH)
    assert found.run.cycle.delivery[between_hand_overs] == pytest.approx(
        expected[between_hand_overs], rel=0.01
    )
    assert found.volumetric_efficiency == pytest.approx(1, abs=0.005)


def trapped_volumes(found):
    """Of both pockets between two pairs of flanks, as they shut and when they are least."""
    network = found.run.network
    return np.interp(
        TRAPPED,
        network.turns,
        sum(one.volume for one in network.chambers if one.name.endswith("pocket 1.2")),
    )


def test_a_trapped_pocket_is_squeezed_by_the_closed_form():
    first, least = trapped_volumes(slow_involute(False))
    assert pytest.approx(6.88, abs=0.005) == SQUEEZE
    assert first - least == pytest.approx(SQUEEZE, rel=0.01)


def test_the_pockets_growth_agrees_with_their_measured_outlines():
    shape = slow_involute(False).run.shape
    inside = (shape.turns > 0.1) & (shape.turns < 0.2)
    measured = sum(shapely.area(shape.outlines[side][inside]) for side in ("driver", "driven"))
    assert sum(
        shape.area(side, shape.turns[inside]) for side in ("driver", "driven")
    ) == pytest.approx(measured, rel=0.01)


def test_a_pocket_that_cannot_leak_rises_by_its_bulk_modulus():
    found = slow_involute(False)
    least = trapped_volumes(found)[1]
    pocket = [one.name for one in found.run.network.chambers].index("driver pocket 1.2")
    shut, highest = np.interp(TRAPPED, found.run.cycle.turns, found.run.pressures[:, pocket])
    assert highest - shut == pytest.approx(K * log(1 + SQUEEZE / least), rel=0.01)
    assert found.peak_pressure_bar == pytest.approx(10 * highest, rel=1e-3)


def test_compression_takes_its_share_of_what_the_spaces_carry():
    """They carry all of both bores that the rotors leave free.

    A rack of `a sin kx` cuts a rotor whose area is π (Ro² + a²/2 − a⁴k²/8)."""
    a, k = RK - RO, 5 / RO
    carried = 2 * pi * (RK**2 - RO**2 - a**2 / 2 + a**4 * k**2 / 8) * 16 * 300 / 1e6
    short = tight_sine(1).delivered_lpm - tight_sine(101).delivered_lpm
    assert short == pytest.approx(10 / K * carried, rel=0.01)


def test_the_pressures_on_the_outline_add_up_to_the_torque():
    for found in (tight_sine(101), template("lab-helical"), template("lab-stacked")):
        displacement = gp.analyze(found.design).flow.displacement_cc
        assert found.torque_nm == pytest.approx(
            found.pressure_bar * displacement / (20 * pi), rel=0.01
        )
    slow = gp.simulate(
        changed("lab-involute", housing=NO_GAPS, operation=SLOW | {"pressure_bar": 50}, body=RIGID),
        steps=60,
    )
    assert slow.torque_nm == pytest.approx(50 * 10.758579 / (20 * pi), rel=0.01)


def test_an_even_rise_round_the_bore_gives_the_side_load_by_hand():
    """The pressure steps by Δp / n at each of n tips, spread evenly about the far side, and falls
    at the mesh.
    """
    found, arc = template("lab-helical"), 2 * pi - 2 * acos((32.59 - 10) / 39.05)
    along_the_centres = RO + RK * np.sin(arc / 2) / (arc / 2)
    assert found.side_load_n["driver"] == pytest.approx(5 * 16 * along_the_centres, rel=0.08)


@pytest.mark.parametrize(
    "name", ["lab-involute", "lab-sine", "lab-helical", "lab-stacked", "oil-pump", "printed-pump"]
)
def test_mass_is_kept_and_the_quick_estimate_agrees(name):
    found = template(name)
    assert found.mass_error_percent < 0.1
    assert found.volumetric_efficiency == pytest.approx(
        gp.analyze(found.design).operation.volumetric_efficiency, abs=0.05
    )


@pytest.mark.parametrize("name", ["lab-involute", "lab-helical"])
def test_twice_the_steps_change_little(name):
    usual, fine = template(name), template(name, 360)
    assert fine.peak_pressure_bar == pytest.approx(usual.peak_pressure_bar, rel=0.02)
    assert fine.ripple_percent == pytest.approx(usual.ripple_percent, rel=0.05)


def test_the_manuals_figures_are_current():
    page = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
    rows = re.findall(
        r"\| `(lab-\w+)` \| 50 \| [\d.]+% \| ([\d.]+)% \|.*\| ([\d.]+) \| -?[\d.]+ \|\n", page
    )
    assert len(rows) == 4
    for name, ripple, peak in rows:
        assert (template(name).ripple_percent, template(name).peak_pressure_bar) == pytest.approx(
            (float(ripple), float(peak)), rel=0.03
        )


def test_the_checks_object_and_pass():
    sealing = with_keys(OIL_PUMP, housing={"relief_inlet_edge": 3.2, "relief_outlet_edge": 3.2})
    statuses = [
        [check.status for check in found.checks[:2]]
        for found in (template("lab-helical"), gp.simulate(sealing, steps=30), slow_involute(False))
    ]
    assert statuses[:2] == [["pass", "pass"], ["warn", "pass"]]
    assert (
        statuses[2][0] == "fail"
        and "relief_grooves = true" in slow_involute(False).checks[0].message
    )
    assert (
        "pocket" in template("oil-pump").peak_place and "before" in template("oil-pump").peak_place
    )
    assert "after" in template("oil-pump").least_place


def test_a_design_that_fails_its_own_checks_does_not_pass():
    assert not template("lab-stacked").ok
    assert "separator_bending" in [check.name for check in template("lab-stacked").checks]


def test_no_pressure_falls_below_the_vapours():
    water = Liquid(Operation(speed_rpm=1, pressure_bar=1, fluid="water", air_percent=0), 0.0023)
    assert water.pressure(np.array([-1e5, -10, 0.5])) == pytest.approx(
        [0.0023 - 0.1013, 0.0023 - 0.1013, 0.5], abs=0.02
    )
    oil = Liquid(Operation(speed_rpm=1, pressure_bar=1, air_percent=9), 1e-4)
    # Henry's and Boyle's laws, at half the pressure under which air comes out.
    assert oil.gas_share(np.array(oil.state(0.035 - 0.1013))) == pytest.approx(
        0.09 / 1.09, rel=0.03
    )


@pytest.mark.parametrize(
    ("limit", "words"), [("MOST_PITCHES", "did not settle"), ("MOST_STEPS", "did not converge")]
)
def test_no_convergence_is_an_error(monkeypatch, limit, words):
    monkeypatch.setattr(solver, limit, 1)
    with pytest.raises(gp.DesignError, match=words):
        gp.simulate("lab-sine", speed_rpm=1500, pressure_bar=20)
