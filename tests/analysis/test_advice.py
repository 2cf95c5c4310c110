"""Advice is read from the messages, as a user would, and followed."""

import random
import re
import tomllib

import pytest

import gearpump_cad as gp

from support import ROOT, changed, failures

NUMBER = r"(-?\d+(?:\.\d+)?)"
PHRASES = {
    rf"tips about {NUMBER}": ("rotor", "tip_diameter"),
    rf"rotor's width about {NUMBER}": ("rotor", "width"),
    rf"housing\.bore_diameter (?:about|of) {NUMBER}": ("housing", "bore_diameter"),
    rf"housing\.depth of {NUMBER}": ("housing", "depth"),
    rf"profile_shift to {NUMBER}": ("rotor", "profile_shift"),
    rf"rotor\.center_distance to {NUMBER}": ("rotor", "center_distance"),
    rf"wrap (?:=|of) {NUMBER}": ("rotor", "wrap"),
    rf"cutter_diameter of {NUMBER}": ("machining", "cutter_diameter"),
    rf"a backlash of {NUMBER}": ("timing_gears", "backlash"),
    **{
        rf"a {key} of {NUMBER}": ("rotor", key)
        for key in ("tip_diameter", "flank_clearance", "width", "dedendum", "bore_diameter")
    },
}


def follow(design, message):
    changed_design = design
    for phrase, (table, key) in PHRASES.items():
        if found := re.search(phrase, message):
            keys = {key: float(found[1])} | ({"keyway": False} if "no keyway" in message else {})
            changed_design = changed_design.replace(
                **{table: getattr(changed_design, table).replace(**keys)}
            )
    return changed_design


def followed_advice(design):
    """The names of the checks whose figures were followed, and cleared them."""
    report, names = gp.analyze(design), []
    for check in report.checks:
        if check.status != "pass" and "conflicts" not in check.message:
            if (mended := follow(design, check.message)) == design:
                continue
            after = gp.analyze(mended)
            assert after.check(check.name).status == "pass", check.message
            assert failures(after) <= failures(report), check.message
            names.append(check.name)
    return names


def spoilt(seed):
    rng = random.Random(seed)
    template, rotor, housing, tables = rng.choice(["lab-involute", "lab-sine"]), {}, {}, {}
    rotor |= {"teeth": rng.choice([2, 3, 4])} if template == "lab-sine" else {}
    faults = [
        lambda: housing.update(bore_diameter=rng.uniform(38.7, 40)),
        lambda: housing.update(depth=rng.choice([rng.uniform(15.7, 16), rng.uniform(16.3, 16.6)])),
        lambda: rotor.update(bore_diameter=rng.uniform(19, 25)),
        lambda: rotor.update(wrap=rng.uniform(0.2, 0.5 if template == "lab-involute" else 1.2)),
        lambda: rotor.update(
            {"profile_shift": 0.6} if template == "lab-involute" else {"center_distance": 32.9}
        ),
        lambda: tables.update(
            tolerances={"profile": rng.uniform(0.01, 0.1), "depth": rng.uniform(0.01, 0.08)}
        ),
        lambda: tables.update(tolerances={"preset": "printing"}),
        lambda: tables.update(machining={"cutter_diameter": rng.uniform(4, 14)}),
    ]
    faults[seed % len(faults)]()
    rng.choice(faults)()
    return changed(template, rotor, housing, **tables)


def test_seeded_advice_works_or_owns_up():
    followed = {name for seed in range(16) for name in followed_advice(spoilt(seed))}
    expected = {
        "tip_clearance",
        "end_clearance",
        "bore_wall",
        "mesh_interference",
        "tolerances",
        "cutter",
        "drive",
    }
    assert followed >= expected


@pytest.mark.parametrize(
    ("name", "design"),
    [
        ("sealing", changed("lab-sine", {"teeth": 2, "wrap": 1})),
        (
            "timing_backlash",
            changed("lab-sine", {"flank_clearance": 0.08}, timing_gears={"backlash": 0.01}),
        ),
        (
            "mesh_seal",
            gp.Design(rotor={"profile": "involute", "module": 2, "teeth": 20, "wrap": 0.8}),
        ),
    ],
)
def test_rarer_advice_works(name, design):
    assert name in followed_advice(design)


def test_a_printed_pump_is_not_sent_in_circles():
    design = gp.Design(**tomllib.loads((ROOT / "tests/data/pumps/printed.toml").read_text()))
    report = gp.analyze(design)
    # Its gaps are wide because its tolerances need that.
    assert report.check("end_clearance").status == report.check("tip_clearance").status == "pass"
    assert followed_advice(design) == ["tolerances"]


def test_tips_that_would_be_pointed_are_not_advised():
    assert (
        "housing.bore_diameter"
        in gp.analyze(changed("lab-involute", housing={"bore_diameter": 40})).checks[0].message
    )


def test_a_remedy_that_fails_another_check_says_so():
    message = gp.analyze(changed("lab-sine", {"teeth": 2})).check("drive").message
    assert "wrap = 1. But that conflicts with sealing" in message


@pytest.mark.parametrize("seed", range(8))
def test_the_figures_in_a_refusal_work(seed):
    rng = random.Random(seed)
    design = changed(
        "lab-sine", {"profile": rng.choice(["sine", "arc"]), "teeth": rng.randint(9, 14)}
    )
    if seed % 2:
        design = changed("lab-involute", {"tip_diameter": rng.uniform(40, 44)})
    with pytest.raises(gp.DesignError) as refusal:
        gp.analyze(design)
    tip = float(re.search(rf"to {NUMBER} mm", str(refusal.value))[1])
    assert gp.analyze(
        design.replace(rotor=design.rotor.replace(tip_diameter=tip))
    ).rotor.tip_diameter == pytest.approx(tip)
