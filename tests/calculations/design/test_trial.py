import pytest

from calculations.design.appraisal import appraise
from calculations.design.finance import Alternative, Benchmark, InvestmentAnalysis, Item
from calculations.design.financing import Loan, Tax
from calculations.design.investment_tables import format_figure
from calculations.design.results import format_number
from calculations.design.trial import side_by_side, try_values
from calculations.problems import InputError


def submitted(tax=None, loan=None):
    """100 is invested, and 110 comes back a year later."""
    items = (Item("Plant", "investment", (100, 0)), Item("Sales", "revenue", (0, 110)))
    project = Alternative("The project", items).financed(tax, loan)
    return appraise(
        InvestmentAnalysis(
            "", "benchmark", "USD", 2015, Benchmark(0.15), project, (), None, 0.2, 0.1
        )
    )


@pytest.mark.parametrize(
    ("values", "irr", "holds"),
    [({}, 0.10, True), ({"rate": 8}, 0.10, False), ({"item_2": 10}, 0.21, False)],
)
def test_a_rate_or_an_item_is_tried(values, irr, holds):
    tried = try_values(submitted(), values)

    assert (tried.analysis.project.irr, tried.holds) == (pytest.approx(irr), holds)


def test_tax_and_loan_are_tried_beside_the_submitted_result():
    original = submitted(Tax(0.5, 1, True), Loan(0.5, 0.1, 1))

    tried = try_values(original, {"tax_rate": 20, "loan_interest": 4})

    # The owner pays 50, and gets 110 - 50 - 5 - 2.5 back, or 110 - 50 - 2 - 1.6.
    assert ["The project: IRR", "5.00%", "12.80%"] in side_by_side(original, tried).rows


@pytest.mark.parametrize("values", [{"tax_rate": 5}, {"rate": -1}, {"rate": float("nan")}])
def test_a_value_that_cant_be_tried_is_refused(values):
    with pytest.raises(InputError):
        try_values(submitted(), values)


def test_a_small_figure_has_no_exponent():
    assert format_figure(2.46e-07) == "0.000000246"
    assert [format_number(value, 10) for value in (7e-05, 1200.0)] == ["0.00007", "1,200"]
