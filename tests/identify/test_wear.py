"""A gear of 6 DP at 25° runs in bores of 1.534 inch on centres of 1.2.

They are worn by 0.006 towards the inlet.
"""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearpump_cad as gp

WORN = {
    "teeth": 7,
    "tip_diameter": 1.53,
    "width": 1.2,
    "bore_diameter": 1.54,
    "depth": 1.203,
    "units": "inch",
}
WHOLE = WORN | {"root_diameter": 0.8, "spans": {2: 0.754}, "pocket_length": 2.734}
LAB = {
    "teeth": 10,
    "root_diameter": 25.44,
    "width": 16,
    "spans": {2: 14.71, 3: 23.57},
    "pocket_length": 71.64,
}


def test_the_new_gears_go_into_the_true_bores():
    found = gp.identify(**WHOLE)
    assert found.candidates[0].words == "6 DP at 25°"
    housing = found.design.housing
    assert (housing.bore_diameter, housing.center_distance) == pytest.approx(
        (1.534 * 25.4, 1.2 * 25.4), abs=0.01
    )
    true = housing.replace(bore_diameter=1.534 * 25.4, center_distance=1.2 * 25.4)
    assert found.design.rotor.tip_diameter == pytest.approx(1.53 * 25.4)
    assert gp.analyze(found.design.replace(housing=true)).check("tolerances").status == "pass"
    assert len(found.advice) == 3 and "--center-distance" in found.advice[0] and found.notes


def test_tips_are_never_taken_to_be_larger_than_the_bore():
    found = gp.identify(**WORN, pocket_length=2.79)
    assert found.design is None
    assert all(match.tip_diameter <= 1.54 * 25.4 for match in found.candidates)


def test_it_asks_only_for_a_reading_that_it_then_takes():
    asked = " ".join(gp.identify(**WHOLE).advice)
    assert "span over 3" not in asked and "pins of 0.3125 inch" in asked
    again = gp.identify(**WHOLE, pins={0.3125: 1.6103})
    assert again.candidates[0].words == "6 DP at 25°"
    assert "rest on the tips" not in " ".join(again.advice + again.notes)


@settings(max_examples=8)
@given(st.floats(0, 0.8))
def test_wear_never_makes_the_tips_larger(wear):
    design = gp.identify(**LAB, tip_diameter=38.94, bore_diameter=39.05 + wear).design
    assert design.rotor.tip_diameter == 38.94
    true = design.housing.replace(bore_diameter=39.05, center_distance=32.59)
    assert gp.analyze(design.replace(housing=true)).ok


def test_the_length_and_the_centres_allow_larger_tips():
    design = gp.identify(**LAB, tip_diameter=38.7, bore_diameter=39.3, center_distance=32.59).design
    assert (design.housing.bore_diameter, design.rotor.tip_diameter) == pytest.approx(
        (39.05, 38.95)
    )


def test_a_length_that_does_not_suit_the_centres_is_refused():
    with pytest.raises(gp.DesignError, match=r"^pocket_length"):
        gp.identify(**LAB, tip_diameter=38.94, bore_diameter=39.05, center_distance=32)
