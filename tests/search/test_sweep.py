"""A design's figures over ranges of its keys."""

import json
from math import cos, pi, radians

import numpy as np
import pytest

import gearpump_cad as gp

from support import OIL_PUMP, study


def test_every_combination_gets_a_flat_row():
    gear = gp.Design(rotor={"profile": "involute", "teeth": 20, "module": 2})
    # With no housing, the axes move apart to give backlash.
    gear = gear.replace(rotor=gear.rotor.replace(flank_clearance=0.1))
    ranges = {"rotor.teeth": np.array([20, 30]), "width": range(10, 30, 10)}
    rows = gp.sweep(gear, ranges, figures=["involute.contact_ratio"])
    assert [(row["rotor.teeth"], row["width"]) for row in rows] == [
        (20, 10),
        (20, 20),
        (30, 10),
        (30, 20),
    ]
    for row in json.loads(json.dumps(rows.to_dict()))["rows"]:
        teeth = row["rotor.teeth"]
        per_width = (teeth + 2) ** 2 - teeth**2 - (2 * pi * cos(radians(20))) ** 2 / 12
        expected = 2 * pi * row["width"] * per_width / 1000
        assert row["displacement_cc"] == pytest.approx(expected, rel=0.03)
        assert 1.4 < row["involute.contact_ratio"] < 1.7 and row["rating_bar"] is None


def test_a_refusal_and_a_failure_keep_their_rows_and_reasons():
    good, refused, wrong = gp.sweep(study(), {"teeth": [5, 12, "many"]})
    assert good.keys() == refused.keys() == wrong.keys()
    assert (good["ok"], good["reason"], refused["ok"]) == (True, None, False)
    assert "too steep" in refused["reason"] and refused["ripple_percent"] is None
    assert "rotor.teeth" in wrong["reason"]
    (burst,) = rows = gp.sweep(OIL_PUMP, {"operation.pressure_bar": [400]})
    assert not rows.ok and "contact_stress" in burst["reason"] and burst["displacement_cc"] > 0


def test_it_can_simulate():
    duty = {"operation.speed_rpm": [1500], "operation.pressure_bar": [5, 20]}
    low, high = gp.sweep("lab-helical", duty, simulated=True)
    assert low["simulated_delivered_lpm"] > high["simulated_delivered_lpm"] > 0


@pytest.mark.parametrize(
    ("ranges", "keys", "words"),
    [
        ({"rotor.teth": [5]}, {}, "Did you mean 'rotor.teeth'"),
        ({"bore_diameter": [5]}, {}, "housing.bore_diameter or rotor.bore_diameter"),
        ({"slope": []}, {}, "slope: has no values"),
        ({"slope": [60], "rotor.slope": [60]}, {}, "twice"),
        ({"rotor.width": range(10**9)}, {}, "fewer values"),
        ([5, 6], {}, "ranges"),
        ({"rotor.teeth": [5]}, {"figures": ["flow.riple_percent"]}, "Did you mean"),
    ],
)
def test_a_bad_request_is_refused_as_a_whole(ranges, keys, words):
    with pytest.raises(gp.DesignError, match=words):
        gp.sweep("lab-sine", ranges, **keys)
