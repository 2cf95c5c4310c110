import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearpump_cad.standards.fluids import (
    points_of,
    viscosity_at,
    viscosity_through,
    water_vapour_pressure,
)


@pytest.mark.parametrize(("at_40", "at_100"), [(32, 5.4), (97, 11.4)])
def test_oils_against_their_data_sheets(at_40, at_100):
    """Two hydraulic oils with a viscosity index of 100, which are not in the package's own
    table.
    """
    assert viscosity_at("oil", at_40, 40, 100) == pytest.approx(at_100, rel=0.05)


@given(st.floats(3, 3000), st.floats(0, 100), st.floats(0, 100))
def test_an_oil_is_thinner_when_warm_and_is_the_same_oil_there(viscosity, known_c, other_c):
    other = viscosity_at("oil", viscosity, known_c, other_c)
    assert (other - viscosity) * (other_c - known_c) <= 1e-9
    assert viscosity_at("oil", other, other_c, known_c) == pytest.approx(viscosity, rel=0.02)


@given(
    st.sampled_from(["oil", "water"]),
    st.floats(0.1, 1e6),
    st.floats(-100, 400),
    st.floats(-100, 400),
)
def test_any_fluid_that_a_design_can_state_has_a_viscosity(kind, viscosity, known_c, other_c):
    assert 0 < viscosity_at(kind, viscosity, known_c, other_c) < 1e10


@pytest.mark.parametrize(
    ("kelvin", "mpa", "cst"),
    [(280, 0.000992, 1.434), (330, 0.017213, 0.497), (380, 0.12885, 0.276)],
)
def test_water_against_perrys_steam_table(kelvin, mpa, cst):
    assert water_vapour_pressure(kelvin - 273.15) == pytest.approx(mpa, rel=0.005)
    assert viscosity_at("water", 1.004, 20, kelvin - 273.15) == pytest.approx(cst, rel=0.01)


@pytest.mark.parametrize(
    ("grade", "least", "most"),
    [("5W-20", 6.9, 9.3), ("SAE 30", 9.3, 12.5), ("10W-40", 12.5, 16.3), ("20W-50", 16.3, 21.9)],
)
def test_engine_oils_lie_within_sae_j300_at_100_degrees(grade, least, most):
    assert least <= viscosity_through(points_of(grade), 100) < most


def test_an_iso_grade_is_named_for_its_viscosity_at_40_degrees():
    assert viscosity_through(points_of("VG 68"), 40) == pytest.approx(68)
