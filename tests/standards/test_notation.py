"""Figures on paper. The factors are those of NIST's Special Publication 811."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearpump_cad.standards import notation
from gearpump_cad.standards.catalogue import IMPERIAL, METRIC
from gearpump_cad.standards.notation import Mm, Nominal, Size, pitch_words, written_in


@pytest.mark.parametrize(
    ("quantity", "one_american_unit", "unit"),
    [
        ("Mm", 25.4, "inch"),
        ("Bar", 0.06894757, "psi"),
        ("Mpa", 0.006894757, "psi"),
        ("Lpm", 3.785412, "gpm"),
        ("Litres", 3.785412, "US gal"),
        ("Cc", 16.387064, "in³"),
        ("Mps", 0.3048, "ft/s"),
        ("Newtons", 4.448222, "lbf"),
        ("Nm", 0.1129848, "lbf·in"),
        ("Kw", 0.7456999, "hp"),
        ("Rubbing", 0.006894757 * 0.00508, "psi·ft/min"),
    ],
)
def test_a_figure_is_converted(quantity, one_american_unit, unit):
    with written_in("inch"):
        number, name = f"{getattr(notation, quantity)(123.4 * one_american_unit):.4g}".split(" ", 1)
    assert (float(number), name) == (123.4, unit)


@given(st.floats(0.01, 5000))
def test_a_length_is_written_within_half_a_tenth_of_a_thousandth(length):
    with written_in("inch"):
        assert float(str(Size(length))) == pytest.approx(length / 25.4, abs=5.001e-5)


def test_tools_and_teeth_have_their_trade_names():
    with written_in("inch"):
        assert [str(Nominal(size)) for size in (9.525, 31.75, 10)] == ["3/8", "1-1/4", "0.3937"]
        assert pitch_words(25.4 / 6) == "6 DP"
    assert pitch_words(2.5) == "module 2.5"


def test_the_units_end_with_their_block_even_after_an_error():
    with pytest.raises(KeyError), written_in("inch"):
        raise KeyError
    assert str(Mm(2)) == "2 mm"


@pytest.mark.parametrize("kind", ["end_mills", "shafts", "bars", "plates", "dowels", "hose_bores"])
def test_an_inch_shop_buys_fractions_of_an_inch(kind):
    sizes = list(getattr(IMPERIAL, kind))
    assert sizes == sorted(sizes)
    # The smallest cutters are sold by the thousandth.
    sixty_fourths = [64 * size / 25.4 for size in sizes if size > 0.6]
    assert sixty_fourths == pytest.approx([round(count) for count in sixty_fourths], abs=1e-4)


def test_a_metric_shaft_keeps_its_metric_parts_in_an_inch_shop():
    assert IMPERIAL.for_shaft(12) is METRIC
    assert IMPERIAL.for_shaft(12.7) is IMPERIAL
