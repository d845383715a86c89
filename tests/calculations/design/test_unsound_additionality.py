"""Investment analyses that look sound and aren't, and others of the same kinds."""

from pathlib import Path

import pytest

from calculations.cases.document import load_document
from tests.calculations.design.demo import assessed, listed, table
from tests.calculations.design.test_investment import FILE, analysed, refusal

HARD_CASES = Path(__file__).with_name("hard_cases")
# The present value of 1 a year for ten years, at 10%.
TEN_YEARS = (1 - 1.1**-10) / 0.1


def hard_case(name, **changes):
    raw = load_document((HARD_CASES / f"investment-{name}.yaml").read_bytes())["investment"]
    design = {"additionality/route": "investment", "additionality/investment": raw | changes}
    return assessed("am0018", design).outcomes["additionality"]


def split(kind, total, parts=6):
    item = listed(**{kind: [amount / parts for amount in total]})["items"][kind]
    return {f"{kind} {number}": item for number in range(parts)}


def test_revenue_from_six_customers_is_varied_as_a_whole():
    outcome = hard_case("split-revenue")
    assert outcome.status == "fails"
    (swing,) = (each for each in outcome.appraisals[0].swings if each.name == "All revenue")
    assert swing.high == pytest.approx(11.11, abs=0.005)
    assert swing.break_even == pytest.approx((1000 / TEN_YEARS + 100) / 246 - 1)


def test_running_costs_in_six_parts_are_varied_as_a_whole():
    # The NPV is −100 + 2,000 − 2,050. A tenth of the costs is 205, and of either revenue 100.
    items = listed(investment=[100, 0, 0], revenue=[0, 1100, 0], side=[0, 0, 1210])["items"]
    outcome = analysed({"items": items | split("cost", [0, 2255, 0])})
    assert "All running costs" in outcome.appraisals[0].decisive_items


def test_a_fuel_in_six_parts_is_varied_apart_from_the_alternatives_fuel():
    # Gas costs 1,050 and coal 1,000, so a change in both together never reverses their order.
    coal = {"Coal": {"items": {f"Coal {k}": v for k, v in split("cost", [0, 1100, 0]).items()}}}
    outcome = analysed({"items": split("cost", [0, 1155, 0])}, method="npv", alternatives=coal)
    assert set(outcome.appraisals[0].decisive_items) == {
        "All running costs: The project",
        "All running costs: Coal",
    }


def test_a_cost_of_borrowing_is_not_ranked_as_a_return():
    outcome = hard_case("borrowing-irr")
    assert outcome.status == "fails"
    project, other = table(outcome, "Indicators")
    other_npv = sum((90 - 40 * year) / 1.1**year for year in range(1, 11))
    assert (project[1], other[1]) == (f"{200 * TEN_YEARS - 1000:.2f}", f"{other_npv:.2f}")
    assert other[2].endswith("not a return")


def test_a_project_that_borrows_cheaply_does_not_pass_for_its_low_irr():
    # The project takes 1,000 and repays 1,020: its "IRR" is 2% and its NPV +73. The other has 15%
    # and +4.5.
    other = {"Other": listed(investment=[100, 0, 0], side=[0, 115, 0])}
    project = listed(revenue=[1000, 0, 0], cost=[0, 1020, 0])
    assert "doesn't show" in refusal(project, method="irr", alternatives=other)


def test_life_runs_from_the_first_year_of_operation():
    (failure,) = hard_case("construction-years").failures
    assert "2 of its 10 years of operation come later" in failure.message
    assert hard_case("construction-years", lifetime="8").appraisals


def test_life_starts_after_the_main_outlay_while_an_old_plant_runs_on():
    flow = listed(investment=[10, 0, 900], revenue=[100, 100, 100])
    assert "2 of its 2 years" in analysed(flow).failures[0].message


def test_energy_that_is_marked_is_varied():
    outcome = hard_case("energy-varied")
    assert outcome.status == "fails"
    appraisal = outcome.appraisals[0]
    (swing,) = (each for each in appraisal.swings if each.name == "Project output")
    assert swing.high == pytest.approx((20000 / TEN_YEARS + 50000) / 1100 - 50)
    assert "Project output" in appraisal.decisive_items


def test_a_files_column_can_be_marked_to_be_varied():
    text = "Year,Investment,Cost: Water (vary),Cost: Gas\n0,1000,0,0\n1,0,1,9\n2,0,1,9\n"
    swings = analysed(FILE, files={"flow.csv": text.encode()}).appraisals[0].swings
    assert {swing.name for swing in swings} == {"Investment", "Water", "All running costs"}


def test_a_barrier_that_stops_every_alternative_leaves_none():
    """TOOL01, paragraph 53."""
    stops_all = {"additionality/barriers/1/spares": "no", "additionality/barriers/1/spared": None}
    (failure,) = assessed("am0018", stops_all).failures
    assert "barrier 2 prevents every alternative" in failure.message
