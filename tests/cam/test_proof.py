"""Each fault is planted in the text of a sound program, and the proof must find it."""

import re
from dataclasses import replace
from math import acos, pi, radians, tan

import numpy as np
import pytest
import shapely

import gearpump_cad as gp
from gearpump_cad.cam.controllers import CONTROLLERS
from gearpump_cad.cam.forces import FinishingCut, compliance, cutting_force
from gearpump_cad.cam.planning import plans_for
from gearpump_cad.cam.programs import PostProcessor
from gearpump_cad.cam.writing import Dialect
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.materials import MATERIALS

from support import program_named, study, with_keys

SMALL = study(width=2, bore_diameter=8).replace(machining={"cutter_diameter": 4})
TALL = with_keys(SMALL, rotor={"width": 16})


def spoil_program(monkeypatch, name, spoil):
    sound = Dialect.program

    def program(self, sections, remarks, number):
        text = sound(self, sections, remarks, number)
        return spoil(text) if remarks[1].startswith(f"{name},") else text

    monkeypatch.setattr(Dialect, "program", program)


def finishing_line(text):
    return text.split("PASS)\n")[-1].split("M5")[0].split("\n")[-10]


def gouged(text):
    line = finishing_line(text)
    x, y = map(float, re.match(r"G\d X(\S+) Y(\S+)", line).groups())
    into = complex(x, y) * (1 - 0.006 / abs(complex(x, y)))
    return text.replace(line, f"{line}\nG1 X{into.real:.4f} Y{into.imag:.4f}\nG1 X{x} Y{y}")


def with_a_closed_arc(text):
    line = finishing_line(text)
    return text.replace(line, f"{line}\nG2 {re.search(r'X[^I]*', line)[0]} I0.5 J0.")


def at_the_end(lines):
    return lambda text: text.replace("M5\n", f"{lines}\nG0 Z5.\nM5\n")


def without(stage):
    return lambda text: re.sub(
        rf"(?s)\(- OUTLINE, {stage}.*?(?=\(- OUTLINE, |G0 Z5\.\nM5)", "", text
    )


FAULTS = {
    "gouge": ("driver_fit_tips", gouged, "gouges the part"),
    "closed arc": ("driver", with_a_closed_arc, "full circle"),
    "low rapid": ("driver", at_the_end("G0 X0. Y30.\nG0 Z-1."), "rapid through the material"),
    "rapid into the bore": (
        "driver",
        at_the_end("G0 X0. Y0.\nG0 Z-1."),
        "rapid through the material",
    ),
    "clamp": ("driver", at_the_end("G0 X0. Y40.\nG1 Z-6."), "runs into the clamp"),
    "holder": ("driver", at_the_end("G0 X0. Y0.\nG1 Z-9."), "deeper than the tool reaches"),
    "shallow": ("driver", lambda text: text.replace("Z-2.5", "Z-2.4"), "not finished"),
    "rough": ("driver", lambda text: without("SPRING")(without("FINISHING")(text)), "not finished"),
    "spindle": ("driver", lambda text: text.replace(" M3", " M5"), "spindle"),
    "radius": (
        "driver",
        lambda text: text.replace(
            finishing_line(text), re.sub(r"I\S+", "I9.", finishing_line(text))
        ),
        "radii differ",
    ),
    "relative": ("driver", lambda text: text.replace("G90", "G91"), "does not know"),
    "fast": ("driver", lambda text: re.sub(r"F\d+\.", "F4000.", text), "would break the cutter"),
    "slow spindle": (
        "driver",
        lambda text: re.sub(r"S\d+ M3", "S500 M3", text),
        "would break the cutter",
    ),
    "plunge": (
        "driver_face",
        lambda text: re.sub(r"(\(- FACE\)\n)", r"\1G0 X9. Y0.\nG1 Z0.5 F99.\nG0 Z5.\n", text),
        "plunges",
    ),
    "thin face": (
        "driver_face",
        lambda text: re.sub(r"Z0\.(?= )", "Z0.05", text),
        "left standing by the face",
    ),
    "deep face": (
        "driver_back_fit_width",
        lambda text: text.replace("G1 Z0.\n", "G1 Z-0.05\n"),
        "gouges the part",
    ),
    "stray drill": (
        "driver_drill_7_5",
        lambda text: text.replace("X0. Y0.", "X1. Y0."),
        "cuts into the part",
    ),
    "short drill": (
        "driver_drill_7_5",
        lambda text: re.sub(r"Z-[\d.]+ R", "Z-1. R", text),
        "not cut to its depth",
    ),
    "drill as a mill": (
        "driver_drill_7_5",
        at_the_end("G1 Z-1.\nG1 X0.1"),
        "moves a drill sideways",
    ),
    "joined": ("driver_joined", lambda text: text.replace("Z-2.5", "Z-2.4"), "its moves differ"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_program_with_a_fault_is_not_written(tmp_path, monkeypatch, fault):
    name, spoil, words = FAULTS[fault]
    spoil_program(monkeypatch, name, spoil)
    with pytest.raises(gp.DesignError, match=f"{name}.ngc: the program fails its proof.*{words}"):
        gp.gcode(SMALL, tmp_path / "out", parts="rotor")
    assert not (tmp_path / "out").exists()


def prove_changed(design, change):
    jobs = plans_for(Parts(design), ["rotor"])[0].jobs
    PostProcessor(design, CONTROLLERS["grbl"], "mm").add(change(list(jobs)))


def test_a_drill_must_peck():
    design = with_keys(TALL, rotor={"bore_diameter": 4})
    with pytest.raises(gp.DesignError, match="without clearing its chips"):
        prove_changed(
            design, lambda jobs: [replace(jobs[1], tool=replace(jobs[1].tool, step_down=0))]
        )


def test_an_end_mill_may_not_go_down_a_hole_that_was_not_drilled():
    with pytest.raises(gp.DesignError, match="plunges into the material"):
        prove_changed(SMALL, lambda jobs: [job for job in jobs if not job.tool.is_axial])


def test_a_neck_may_not_rub():
    def with_short_flutes(jobs):
        return [
            replace(job, tool=replace(job.tool, flute_length=1)) if job.name == "driver" else job
            for job in jobs
        ]

    with pytest.raises(gp.DesignError, match="deeper than the flute"):
        prove_changed(SMALL, with_short_flutes)


def test_stock_left_standing(monkeypatch):
    from gearpump_cad.cam import programs

    def in_a_block(jobs):
        outline = next(job for job in jobs if job.name == "driver")
        path = programs.toolpath_of(outline, 0.002)
        monkeypatch.setattr(programs, "toolpath_of", lambda *_: path)
        holding = replace(
            outline.holding,
            stock=outline.holding.stock | shapely.box(-40, -40, -30, -30),
            stock_top=0,
        )
        return [replace(outline, set_up=replace(outline.set_up, holding=holding))]

    with pytest.raises(gp.DesignError, match="left standing by the outline"):
        prove_changed(SMALL, in_a_block)


def test_the_force_of_a_slot_by_hand(tmp_path):
    """The facing cutter takes 0.9 mm of steel with its whole chip of 0.05 mm.

    It is Ø10, and 20 long.
    """
    proof = program_named(gp.gcode(SMALL, tmp_path, parts="rotor"), "driver_face").proof
    force = 1500 * 0.05**-0.25 * 0.9 * 0.05
    assert proof.force == pytest.approx(force, rel=0.01)
    assert proof.stress == pytest.approx(force * 20 / (pi * 8**3 / 32), rel=0.01)


@pytest.mark.parametrize(("chip", "tabled"), [(0.4, 1710), (0.1, 2450)])
def test_the_force_is_a_little_over_tungaloys_table(chip, tabled):
    assert tabled < cutting_force(MATERIALS["steel"].cutting, 1.0, chip) / chip < 1.15 * tabled


@pytest.mark.parametrize("depth", [0.2, 2, 10])
def test_a_pass_bends_at_least_as_far_as_its_helical_flutes_push_it(depth):
    """Thin discs of the cutter are summed, at the worst of its angles."""
    per_newton = 25.5**3 / (3 * 600_000 * pi * 1.2**4 / 64)
    assert compliance(1.5, 25.5) == pytest.approx(per_newton)
    bend = FinishingCut(MATERIALS["steel"].cutting, 1.5, 25.5, flutes=3, chip=0.004).left(
        0.06, depth
    )
    heights = np.linspace(0, depth, 4000)
    turns = np.linspace(0, 2 * pi / 3, 400)[:, None]
    angles = (turns + heights * tan(radians(30)) / 0.75) % (2 * pi / 3)
    chips = 0.004 * np.sin(angles) * (angles < acos(1 - (0.06 - bend) / 0.75))
    pushed = per_newton * (1500 * chips**0.75).mean(axis=1).max() * depth
    assert pushed <= bend <= 1.8 * pushed


def test_a_longer_cutter_goes_more_gently_and_finishes_in_steps(tmp_path):
    short, long = (
        program_named(gp.gcode(one, tmp_path, parts="rotor"), "driver") for one in (SMALL, TALL)
    )
    tool = long.job.tool
    assert tool.step_down < short.job.tool.step_down
    force = 1500 * tool.step_down * (tool.feed / (3 * tool.spindle_rpm)) ** 0.75
    assert force * 18 / (pi * 3.2**3 / 32) == pytest.approx(600, rel=0.01)
    assert 0.002 < long.proof.deflection <= 0.008


def test_one_pass_at_full_depth_bends_too_far(tmp_path, monkeypatch):
    from gearpump_cad.cam.toolpaths import finishing

    monkeypatch.setattr(finishing, "_steps_of_each_pass", lambda *_: [1])
    with pytest.raises(
        gp.DesignError,
        match=r"would bend by 0\.0\d+ mm in its last pass over the \w+, which allows 0.008",
    ):
        gp.gcode(with_keys(TALL, machining={"finish_feed": 30}), tmp_path, parts="rotor")


def test_stated_feeds_that_would_break_the_cutter_are_refused(tmp_path):
    design = with_keys(TALL, machining={"feed": 400, "step_down": 16, "cutter_diameter": 4})
    with pytest.raises(gp.DesignError, match=r"would break the cutter.*lower the feeds"):
        gp.gcode(design, tmp_path, parts="rotor")


def test_a_seat_in_the_bore_that_the_cutter_cannot_enter_is_a_fault(tmp_path, monkeypatch):
    monkeypatch.setattr("gearpump_cad.pump.fixings.flat.Flat.largest_cutter", 9)
    with pytest.raises(gp.DesignError, match="no shaft would enter"):
        gp.gcode(
            with_keys(SMALL, rotor={"fixing": "flat", "bore_diameter": 12, "width": 5}),
            tmp_path,
            parts="rotor",
        )
