"""TOOL27 v06.0, paragraph by paragraph, on cash flows that can be worked out in a few lines."""

import pytest

from tests.calculations.design.demo import assessed, listed, table
from tests.calculations.design.test_investment import analysed, refusal

PLANT = listed(investment=[1000, 0, 0], revenue=[0, 400, 900], cost=[0, 100, 100])
TAX = {"rate": "30 %", "depreciation_years": 2, "losses": "carried"}
LOAN = {"share": "60 %", "interest": "10 %", "years": 2}
WACC = {"kind": "wacc"}
ON_EQUITY = {"return_on": "equity", "benchmark": {"kind": "equity"}}


def analysis(project=PLANT, **terms):
    return analysed(project, **terms).appraisals[0].analysis


def shortened(years, residual=500):
    idle = [0] * (years - 1)
    flow = listed(
        investment=[1000, *idle, 0], revenue=[0, *[10] * years], residual=[0, *idle, residual]
    )
    return analysed(flow, years=years, lifetime=20)


def test_6_a_shortened_analysis_covers_ten_years():
    assert "needs at least 10 years" in shortened(9).failures[0].message
    assert shortened(10).status == "passes"


def test_3_the_period_that_acm0009_prescribes_prevails():
    lengths = [len(each.analysis.years) - 1 for each in assessed("acm0009").appraisals]
    assert min(lengths) == 8
    assert assessed("acm0009").qualifies


def test_7_the_residual_value_comes_in_the_last_year():
    flow = listed(investment=[1000, *[0] * 10], residual=[50, *[0] * 10])
    assert "residual value in the last year" in refusal(flow, years=10, lifetime=20)


def test_7_a_residual_value_below_the_book_value_is_pointed_out():
    # Half of the 20 years are left, so half of the 1,000 is.
    assert any("of 1 is below the 500" in text for text in shortened(10, 1).conclusions)
    assert not any("is below the 500" in text for text in shortened(10).conclusions)


def test_9_depreciation_lowers_the_tax_and_is_no_outflow():
    # Profits are 300 − 500 and 800 − 500. The loss of 200 leaves 100 to be taxed at 30%.
    outcome = analysed(PLANT, tax=TAX, benchmark=WACC)
    assert outcome.appraisals[0].analysis.project.net == pytest.approx((-1000, 300, 770))
    assert table(outcome, "Tax and loans: The project")[1:] == [
        ["2016", "300", "500", "-200", "200", "0", "300"],
        ["2017", "800", "500", "300", "0", "30", "770"],
    ]
    offset = analysis(tax=TAX | {"losses": "offset"}, benchmark=WACC)
    assert offset.project.net == pytest.approx((-1000, 300 + 60, 800 - 90))


def test_9_only_the_gain_over_the_book_value_of_a_residual_is_taxed():
    # Year 1 depreciates 250 of the 1,000. Year 2 writes off the other 750 against 300 + 600.
    flow = listed(investment=[1000, 0, 0], revenue=[0, 300, 300], residual=[0, 0, 600])
    taxed = analysis(flow, tax=TAX | {"depreciation_years": 4}, benchmark=WACC)
    assert taxed.project.net == pytest.approx((-1000, 300 - 15, 900 - 45))


def test_14_a_project_irr_leaves_out_the_loan():
    assert analysis(loan=LOAN).project.net == (-1000, 300, 800)


def test_15_an_equity_irr_counts_the_owners_money_and_the_debt_service():
    # 600 is borrowed, and repaid in two parts with interest of 60 and 30. Profits are −260 and
    # 270, so 10 is taxed.
    project = analysis(loan=LOAN, tax=TAX, **ON_EQUITY).project
    assert project.net == pytest.approx((-400, 300 - 360, 800 - 330 - 3))
    assert project.irr == pytest.approx((-60 + (60**2 + 4 * 400 * 467) ** 0.5) / 800 - 1)


def test_15_repayment_and_depreciation_wait_for_operation():
    flow = listed(investment=[500, 500, 0, 0, 0], revenue=[0, 0, 0, 900, 900])
    accounts = analysis(flow, years=4, loan=LOAN, tax=TAX, **ON_EQUITY).project.accounts
    assert accounts.repaid == pytest.approx((0, 0, 0, 300, 300))
    assert accounts.interest == pytest.approx((0, 30, 60, 60, 30))
    assert accounts.depreciation == pytest.approx((0, 0, 0, 500, 500))


def test_the_sensitivity_analysis_recalculates_the_tax():
    # With 10% more revenue the flows are 340 and 890, and the tax is 30% of 1,230 − 1,000.
    swings = analysed(PLANT, tax=TAX, benchmark=WACC).appraisals[0].swings
    revenue = next(swing for swing in swings if swing.name == "revenue")
    assert revenue.high == pytest.approx(100 * ((340 + (340**2 + 4000 * 821) ** 0.5) / 2000 - 1))


@pytest.mark.parametrize(
    "terms",
    [
        {"benchmark": WACC},
        {"benchmark": {"kind": "equity"}, "tax": TAX},
        {"benchmark": WACC, "tax": TAX, "return_on": "equity"},
        {"benchmark": {"kind": "lending", "tax_basis": "before"}, "tax": TAX},
        {"benchmark": {"kind": "lending", "tax_basis": "before"}, "return_on": "equity"},
        {"benchmark": {"kind": "authority", "return_on": "equity", "tax_basis": "before"}},
    ],
)
def test_16_a_benchmark_of_another_kind_is_refused(terms):
    assert "needs both to be of one kind" in refusal(PLANT, **terms)


def test_16_tax_or_equity_needs_the_benchmarks_kind():
    assert analysed(PLANT, tax=TAX).status == "unfinished"
    assert analysed(PLANT, return_on="equity").status == "unfinished"
    assert any("kind of rate isn't stated" in text for text in analysed(PLANT).conclusions)


@pytest.mark.parametrize(("share", "rate"), [({"debt_share": "60 %"}, 0.102), ({}, 0.11)])
def test_16_and_27_wacc(share, rate):
    # 15% × 0.4 + 10% × 0.6 × 0.7, and 15% × 0.5 + 10% × 0.5 × 0.7.
    parts = {"kind": "wacc_calculated", "cost_of_equity": "15 %", "cost_of_debt": "10 %"}
    assert analysis(tax=TAX, benchmark=parts | share).rate == pytest.approx(rate)


def test_17_inflation_is_added_to_a_real_benchmark():
    assert analysis(tax=TAX, benchmark=WACC | {"inflation": "4 %"}).rate == pytest.approx(0.14)


def test_22_capm():
    capm = {"kind": "capm", "risk_free": "6 %", "beta": 1.2, "market_return": "11 %"}
    assert analysis(tax=TAX, return_on="equity", benchmark=capm).rate == pytest.approx(0.12)


def test_28_the_threshold_cannot_be_raised():
    assert analysis(threshold="90 %").threshold == 0.2


def test_29_a_narrow_variation_that_decides_needs_a_reason():
    # The NPV is −50, which 5% less investment makes up.
    flow = listed(investment=[1000, 0, 0], revenue=[0, 1045, 0])
    (missing,) = analysed(flow, variation="2 %").missing
    assert missing.path[-1] == "variation_reason"
    assert analysed(flow, variation="2 %", variation_reason="Fixed by contract.").status == "passes"


def test_a_cost_analysis_takes_no_tax():
    filters = listed(investment=[1000, 0, 0], cost=[0, 10, 10])
    assert analysis(filters, method="simple_cost", tax=TAX).project.financing is None
