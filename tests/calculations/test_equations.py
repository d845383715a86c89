from datetime import date
from itertools import pairwise

import numpy as np
import pytest

from calculations.equations import (
    Axis,
    Label,
    Node,
    Span,
    average_over,
    constant,
    divide_or,
    named,
    share_out,
    total,
)
from calculations.equations.notation import PlainText
from calculations.problems import InputError
from calculations.units import unit


def rows(*edges):
    """Between these hours of 1 January 1970."""
    return Axis.of_spans([Span(a * 3600, b * 3600, "UTC") for a, b in pairwise(edges)], "UTC")


def stated(symbol, values, in_unit, axis=None):
    label, detail = Label(symbol, symbol), {"path": ["inputs", symbol]}
    return Node("parameter", (), unit(in_unit), np.array(values, float), axis, label, detail)


def test_a_conversion_factor_shows_in_the_equation():
    energy = named(Label("E", "Energy"), stated("H", 1, "TJ") + stated("EG", 500, "MWh"))
    assert energy.value == pytest.approx(1 + 500 * 0.0036)
    assert PlainText().equation(energy) == "E = H + EG · 0.0036"


def test_units_that_do_not_fit_name_the_inputs():
    with pytest.raises(InputError, match="FF in Nm3; NCV in GJ/t"):
        (stated("FF", 1, "Nm3") * stated("NCV", 48, "GJ/t")).to("TJ")
    with pytest.raises(InputError, match="mixes t and Nm3") as caught:
        stated("a", 1, "t") + stated("b", 1, "Nm3")
    assert caught.value.problems[0].path == ("inputs", "b")


def test_only_a_bare_zero_fits_any_unit():
    assert (stated("a", 2, "t") > 0).value == 1
    with pytest.raises(InputError, match="no unit"):
        stated("a", 2, "t") + 1


def test_a_zero_denominator_names_the_input_and_row():
    output = stated("P", [4, 0], "t", rows(0, 8, 16))
    with pytest.raises(InputError, match=r"inputs\.P: .* zero for 01/01/1970 08:00 to 16:00"):
        constant(8, "t") / output
    assert divide_or(constant(8, "t"), output, 0).values.tolist() == [2, 0]


def test_an_overflow_is_an_error_and_no_infinity():
    with pytest.raises(InputError, match="too large"):
        stated("a", 1e200, "") ** 2


def test_columns_on_different_rows_do_not_combine():
    with pytest.raises(TypeError, match="different rows"):
        stated("a", [1, 2], "t", rows(0, 1, 2)) + stated("b", [1, 2], "t", rows(1, 2, 3))


@pytest.mark.parametrize(
    ("onto", "amounts", "means"),
    [
        (rows(0, 6), [10 + 40], [(2 * 10 + 4 * 40) / 6]),
        (rows(0, 1, 2, 4, 6), [5, 5, 20, 20], [10, 10, 40, 40]),
        (rows(0, 3, 6), [10 + 10, 30], [(2 * 10 + 40) / 3, 40]),
        (rows(1, 3), [5 + 10], [(10 + 40) / 2]),
    ],
    ids=["coarser", "finer", "misaligned", "inside"],
)
def test_regridding_splits_amounts_and_averages_properties(onto, amounts, means):
    column = stated("x", [10, 40], "t", rows(0, 2, 6))
    assert share_out(column, onto).values == pytest.approx(amounts)
    assert average_over(column, onto).values == pytest.approx(means)


def test_sharing_out_keeps_the_total():
    random = np.random.default_rng(1)
    for _ in range(20):
        own, onto = (rows(0, *np.unique(random.integers(1, 99, 12)).tolist(), 100) for _ in "ab")
        column = stated("x", random.random(len(own)), "t", own)
        assert total(share_out(column, onto)).value == pytest.approx(column.values.sum())


def test_a_property_must_cover_the_rows_that_it_serves():
    with pytest.raises(TypeError, match="doesn't cover"):
        average_over(stated("p", [1], "MPa", rows(0, 2)), rows(0, 2, 4))


def test_a_span_is_cut_at_the_first_of_each_month():
    span = Span.of_days(date(2011, 11, 30), date(2012, 2, 1), "Europe/Berlin")
    assert list(map(str, span.months().spans())) == [
        "30/11/2011",
        "01/12/2011 to 31/12/2011",
        "01/01/2012 to 31/01/2012",
        "01/02/2012",
    ]
