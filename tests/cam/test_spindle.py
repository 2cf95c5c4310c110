"""A spindle that cannot run slowly, or that is weak."""

from math import pi

import pytest

import gearpump_cad as gp
from gearpump_cad.cam.planning import PARTS, plans_for
from gearpump_cad.pump.parts import Parts

from support import study, with_keys

ROUTER = {"min_spindle_rpm": 6000, "max_spindle_rpm": 24_000, "spindle_kw": 1.5}
ROTOR = study(width=2, bore_diameter=12).replace(machining={"cutter_diameter": 4})


def jobs_of(design, parts=PARTS):
    return [job for plan in plans_for(Parts(design), parts) for job in plan.jobs]


def test_a_router_mills_what_it_cannot_drill_ream_or_bore():
    jobs = jobs_of(with_keys("oil-pump", machining=ROUTER, materials={"housing": "aluminium"}))
    assert min(job.tool.spindle_rpm for job in jobs) >= 6000
    assert not {"reamer", "boring head"} & {job.tool.kind for job in jobs}
    for job in jobs:
        speed = pi * job.tool.diameter * job.tool.spindle_rpm / 1000
        most = {"steel": 160, "aluminium": 500}[job.material.name]
        assert speed <= (most if job.tool.is_carbide else most / 5)
    names = [job.name for job in jobs]
    order = ["housing_fit_seats", "housing_bushes", "housing_fit_bushes", "housing_fit_pocket"]
    assert [name for name in names if name in order] == order
    assert "housing_fit_dowels" in names


def test_a_routers_programs_pass_their_proof(tmp_path):
    found = gp.gcode(with_keys(ROTOR, machining=ROUTER), tmp_path, parts="rotor")
    assert min(travel.rpm for p in found.programs for travel in p.travels if travel.feed) >= 6000
    assert not any(program.job.tool.is_axial for program in found.programs)


def test_a_weak_spindle_gets_lighter_cuts():
    """A slot's power, by Kienzle's law, stays under 70% of a constant torque's."""
    usual, weak = (
        jobs_of(with_keys("oil-pump", machining=keys), ["rotor"])
        for keys in ({}, {"spindle_kw": 0.35})
    )
    assert weak[-1].tool.step_down < usual[-1].tool.step_down / 2
    for tool in (job.tool for job in weak if not job.tool.is_axial):
        chip = 2 / pi * tool.feed / (3 * tool.spindle_rpm)
        watts = 1500 * chip**-0.25 * tool.step_down * tool.diameter * tool.feed / 60_000
        assert watts <= 0.7 * 350 * tool.spindle_rpm / 10_000 * 1.001


@pytest.mark.parametrize(
    ("machining", "field"),
    [
        ({"min_spindle_rpm": 12_000}, "machining.min_spindle_rpm: is over"),
        ({"min_spindle_rpm": 6000, "spindle_rpm": 3000}, "machining.spindle_rpm"),
        ({"min_spindle_rpm": 20_000, "max_spindle_rpm": 24_000}, "machining.min_spindle_rpm"),
        ({"spindle_kw": 0.02, "max_spindle_rpm": 24_000}, "machining.spindle_kw"),
        ({"spindle_kw": 0.2, "step_down": 3}, "machining.step_down"),
        ({"coolant": "beer"}, "machining.coolant"),
    ],
)
def test_what_the_machine_cannot_do_is_refused(machining, field):
    with pytest.raises(gp.DesignError, match=field):
        jobs_of(with_keys("oil-pump", machining=machining))


@pytest.mark.parametrize(("coolant", "code"), [("flood", "M8"), ("mist", "M7"), (None, None)])
def test_the_coolant_runs_only_while_the_spindle_does(coolant, code, tmp_path):
    found = gp.gcode(with_keys(ROTOR, machining={"coolant": coolant}), tmp_path, parts="rotor")
    for program in found.programs:
        codes = [line.split()[-1] for line in program.text.splitlines() if line[0] in "MS"]
        assert codes[:-1] == (["M3", code, "M5", "M9"] if code else ["M3", "M5"])
