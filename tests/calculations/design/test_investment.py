"""Two-year cash flows at 10%, so that each figure can be worked out in a line."""

import pytest

from calculations.design.finance import rates_of_return
from tests.calculations.design.demo import assessed, listed, table

PLANT = listed(investment=[1000, 0, 0], revenue=[0, 550, 605], cost=[0, 110, 121])


def analysed(project=PLANT, case=None, files=None, route="investment", **changes):
    terms = {"currency": "USD", "first_year": 2015, "years": 2, "lifetime": 2, "rate": "10 %"}
    terms |= {"method": "benchmark", "rate_source": "Invented.", "assumptions": "None."}
    design = {"additionality/route": route}
    design["additionality/investment"] = terms | {"project": project} | changes
    return assessed("am0018", design, case, files).outcomes["additionality"]


def refusal(*args, **kwargs):
    (problem,) = analysed(*args, **kwargs).failures
    return str(problem)


def test_npv_and_irr():
    outcome = analysed()
    project = outcome.appraisals[0].analysis.project
    assert project.npv(0.1) == pytest.approx(-1000 + 440 / 1.1 + 484 / 1.21)
    # 1000 x² − 440 x − 484 = 0, with x = 1 + IRR.
    assert project.irr == pytest.approx((440 + (440**2 + 4 * 1000 * 484) ** 0.5) / 2000 - 1)
    assert table(outcome, "Indicators") == [["The project", "-200", "-5.03%"]]
    assert outcome.status == "passes"


def test_sensitivity_and_break_even():
    swings = analysed().appraisals[0].swings
    # Present values are 1000, 1000 and 200, and the NPV is 200 short. Cost is 19% of all costs.
    assert {s.name: s.break_even for s in swings} == pytest.approx(
        {"revenue": 0.2, "investment": -0.2, "All running costs": -1}
    )
    revenue = next(swing for swing in swings if swing.name == "revenue")
    assert revenue.high == pytest.approx(100 * ((495 + (495**2 + 4000 * 544.5) ** 0.5) / 2000 - 1))
    assert "cost" in [swing.name for swing in analysed(threshold="15 %").appraisals[0].swings]
    assert "no longer holds if" in refusal(variation="25 %")


def test_splitting_investment_up_does_not_hide_it():
    part = listed(investment=[125, 0, 0])["items"]["investment"]
    items = listed(revenue=[0, 550, 544.5])["items"] | {f"Part {n}": part for n in range(8)}
    assert "“All investment”" in refusal({"items": items})


def test_a_return_at_the_benchmark_is_not_below_it():
    even = listed(investment=[1000, 0, 0], revenue=[0, 550, 605])
    assert "doesn't show that the project's return is below" in refusal(even)


@pytest.mark.parametrize(
    ("net", "rates"),
    [
        ([-100, 230, -132], [0.1, 0.2]),  # −100 (x − 1.1)(x − 1.2)
        ([-100, 220, -121], [0.1]),  # −100 (x − 1.1)²
        ([-100, 150, -100], []),
        ([-100, -5, 0], []),
        ([0, 0, 0], []),
        ([0, -100, 0, 400, 0], [1.0]),
    ],
)
def test_rates_of_return(net, rates):
    assert rates_of_return(net) == pytest.approx(rates, abs=1e-6)


def test_no_irr_or_several_are_said_plainly():
    twice = analysed(listed(cost=[100, 0, 132], revenue=[0, 230, 0]), rate="50 %")
    assert table(twice, "Indicators")[0][2] == "Several: 10.00%, 20.00%"
    assert "has 2 IRRs" in twice.findings[0]
    never = analysed(listed(cost=[100, 5, 5]))
    assert table(never, "Indicators")[0][2] == "No IRR"
    assert "has no IRR" in never.findings[0]


def test_levelised_cost_with_and_without_credits():
    flow = listed(
        investment=[1000, 0, 0],
        cost=[0, 110, 121],
        side=[0, 55, 0],
        revenue=[0, 900, 900],
        residual=[0, 0, 121],
        energy=[0, 11, 12.1],
    )
    grid = {"Grid": listed(cost=[0, 110, 121], energy=[0, 11, 12.1])}
    credits_ = {"price": 11, "tonnes": "10 tCO2"}
    outcome = analysed(flow, method="levelised", alternatives=grid, credits=credits_)
    analysis = outcome.appraisals[0].analysis
    assert analysis.project.levelised_cost(0.1) == pytest.approx((1000 + 200 - 50 - 100) / 20)
    assert analysis.with_credits.levelised_cost(0.1) == pytest.approx(
        (1050 - 100 - 110 / 1.21) / 20
    )
    assert outcome.status == "passes"
    assert "delivers no energy" in refusal(method="levelised", alternatives=grid)


def test_credits_follow_the_estimate_and_never_decide():
    case = {
        "estimate": "366 tCO2",
        "crediting_period": {"start": "2016-07-01", "end": "2016-12-31"},
    }
    outcome = analysed(case=case, credits={"price": 100})
    # July to December are 184 of 2016's 366 days.
    assert outcome.appraisals[0].analysis.credits.tonnes == pytest.approx((0, 184, 0))
    assert outcome.status == "passes"


@pytest.mark.parametrize("method", ["npv", "irr"])
def test_comparison(method):
    def against(revenue):
        other = {"items": {"Sales": listed(revenue=[0, revenue, 0])["items"]["revenue"]}}
        other["items"]["Works"] = listed(investment=[1000, 0, 0])["items"]["investment"]
        return analysed(method=method, alternatives={"Other": other}).status

    assert (against(1500), against(500)) == ("passes", "fails")
    assert analysed(method=method).status == "unfinished"


def test_simple_cost_is_only_for_a_project_with_no_benefit():
    filters = listed(investment=[1000, 0, 0], cost=[0, 10, 10])
    assert analysed(filters, method="simple_cost").status == "passes"
    assert "no revenue or saving" in refusal(method="simple_cost")
    dearer_fuel = {"As now": listed(cost=[0, 50, 50])}
    assert "no revenue or saving" in refusal(
        filters, method="simple_cost", alternatives=dearer_fuel
    )


def test_either_route_is_enough():
    paying = listed(investment=[100, 0, 0], revenue=[0, 550, 605])
    outcome = analysed(paying, route="both")
    assert outcome.findings[-1] == "This step passes on the strength of the barriers."


def test_a_short_analysis_needs_a_residual_value():
    assert "Add its residual value" in analysed(lifetime=20).failures[0].remedy


def test_typed_timings():
    yearly = {"kind": "cost", "timing": "yearly", "amount": 100, "source": "-"}
    items = {"A": yearly | {"growth": "5 %"}, "B": yearly | {"from_year": 0, "to_year": 0}}
    project = analysed({"items": items}).appraisals[0].analysis.project
    assert project.net == pytest.approx((-100, -100, -105))
    assert "within 0 to 2" in refusal({"items": {"A": yearly | {"to_year": 3}}})
    assert "need 3" in refusal(listed(cost=[1, 2]))
    assert "at least zero" in refusal(listed(cost=[1, -2, 3]))


FILE = {"given_as": "file", "file": "flow.csv"}
CSV = "Year,Investment: Plant,Revenue: Power\n2015,1000,0\n2016,0,440\n2017,0,484\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (CSV, {}),
        (CSV.replace("\n", ",Remarks\n", 1).replace("484", "484,Last year"), {}),
        ("\ufeffYear;Investment;Revenue\n2;0;484,0\n1;0;440,0\n0;1.000,00;0\n", {}),
        (CSV.replace(",0\n", ",\n").replace(",0,", ",-,"), {"blank_is_zero": True}),
    ],
)
def test_a_cash_flow_from_a_file(text, options):
    outcome = analysed(FILE | options, files={"flow.csv": text.encode()})
    assert outcome.appraisals[0].analysis.project.net == (-1000, 440, 484)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0,440", "0,", "The cell has no amount"),
        ("1000", "-1000", "without a sign"),
        ("2017", "2016", "must be 2015 to 2017"),
        ("Revenue: Power", "Power", "doesn't say what kind"),
        ("440", "much", "much"),
    ],
)
def test_a_faulty_file_is_refused_at_its_field(old, new, words):
    found = refusal(FILE, files={"flow.csv": CSV.replace(old, new).encode()})
    assert found.startswith("additionality.investment.project.file: flow.csv")
    assert words in found


def test_a_file_that_is_not_there():
    assert "isn't among the case's files" in refusal(FILE)


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        (1050, ""),
        (950, ""),
        (1060, " The analysis therefore overstates the credit revenue."),
        (940, " The analysis therefore understates the credit revenue."),
    ],
)
def test_typed_credits_are_compared_with_the_estimate(typed, verdict):
    crediting = {"start": "2016-01-01", "end": "2025-12-31"}
    case = {"estimate": "1000 tCO2", "crediting_period": crediting}
    outcome = analysed(case=case, credits={"price": 1, "tonnes": f"{typed} tCO2"})
    # The analysis ends in 2017.
    assert outcome.conclusions[0] == (
        f"The analysis counts {2 * typed:,} credits. The ex ante estimate for the same years is "
        f"2,000 tCO₂e.{verdict}"
    )
    assert outcome.status == "passes"
