import random
from math import acos, cos, pi, radians, sin, tan

import pytest
from scipy.optimize import brentq

import gearpump_cad as gp

LAB = 10, 38.94, 32.59


def noisy_readings(rng, module, angle):
    teeth = rng.randint(9, 24)
    shift, alpha = rng.uniform(0.1, 0.45), radians(angle)
    inv = tan(alpha) - alpha
    working = brentq(lambda w: tan(w) - w - inv - 2 * shift * tan(alpha) / teeth, 0, 1)
    middle = max(round(teeth / pi * acos(teeth * cos(alpha) / (teeth + 2 * shift))), 2)

    def noisy(size):
        return size + rng.gauss(0, 0.02)

    return shift, {
        "teeth": teeth,
        "tip_diameter": noisy(module * (teeth + 2 + 2 * shift)),
        "center_distance": noisy(module * teeth * cos(alpha) / cos(working) + 0.1),
        "root_diameter": noisy(module * (teeth - 2.5 + 2 * shift)),
        "spans": {
            k: noisy(module * (cos(alpha) * (pi * (k - 0.5) + teeth * inv) + 2 * shift * sin(alpha)))
            for k in (middle, middle + 1)
        },
    }


def test_the_lab_pump():
    found = gp.identify(*LAB, spans={2: 14.71, 3: 23.57})
    best = found.candidates[0]
    assert (best.module, best.pressure_angle, best.profile_shift) == pytest.approx((3, 20, 0.49), abs=0.002)
    assert max(map(abs, best.residuals_mm.values())) < 0.005
    report = gp.analyze(found.design)
    assert (report.ok, report.flow.displacement_cc) == (True, pytest.approx(10.759, abs=1e-3))


def test_what_is_not_settled_is_said_with_the_measurement_that_would():
    assert "Measure the span over 2 and over 3 teeth" in gp.identify(*LAB).advice[0]
    assert "pressure angle is not settled" in gp.identify(*LAB, spans={2: 14.71}).advice[0]
    # Module 3.25 at 30° has nearly the same base pitch and tips, but a deeper root.
    assert "Module 3.25 at 30°" in gp.identify(*LAB, spans={2: 14.71, 3: 23.57}).advice[0]


@pytest.mark.parametrize(
    "modules", [[1, 1.5, 2, 2.5, 3, 4, 5], [25.4 / p for p in (6, 8, 10, 12, 16, 20)]], ids=["metric", "inch"]
)
def test_round_trips_with_noise(modules):
    rng, first, settled = random.Random(5), 0, 0
    for _ in range(100):
        module, angle = rng.choice(modules), rng.choice([14.5, 20, 25, 30])
        shift, readings = noisy_readings(rng, module, angle)
        found = gp.identify(**readings)
        ranked = [(c.module, c.pressure_angle) for c in found.candidates]
        rank = ranked.index((module, angle))
        assert rank == 0 or not found.settled
        assert found.candidates[rank].profile_shift == pytest.approx(shift, abs=0.06 / module)
        first, settled = first + (rank == 0), settled + found.settled
    assert first >= 92
    assert settled >= 60


def test_topped_tips_do_not_mislead():
    found = gp.identify(10, 38.6, 32.59, spans={2: 14.71, 3: 23.57}, root_diameter=25.74)
    best = found.candidates[0]
    assert (best.module, best.pressure_angle, best.profile_shift) == pytest.approx((3, 20, 0.49), abs=0.005)
    assert any("topped" in advice for advice in found.advice)


def test_readings_that_fit_nothing():
    found = gp.identify(*LAB, spans={2: 10, 3: 30})
    assert found.design is None
    assert "No standard" in found.advice[0]


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"tip_diameter": 30}, "tip_diameter"),
        ({"teeth": -3}, "teeth"),
        ({"spans": {12: 20}}, "span"),
        ({"root_diameter": 35}, "root_diameter"),
    ],
)
def test_impossible_readings(keys, field):
    with pytest.raises(gp.DesignError, match=f"^{field}"):
        gp.identify(**{"teeth": 10, "tip_diameter": 38.94, "center_distance": 32.59} | keys)
