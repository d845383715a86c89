import pytest

from tests.calculations.methodologies.am0048.plant import FACILITY, POWER, case
from tests.support import refusal, remarks, run, series, step


def customer(readings=(), **changes):
    return case({"electricity": POWER, **changes}, readings)


@pytest.mark.parametrize("scenario", ["1", "2b", "3b", "4"])
def test_these_scenarios_follow_the_equations(scenario):
    assert step(run(*customer(scenario=scenario)), "BE_IC") == pytest.approx(10_000 * 0.75)


@pytest.mark.parametrize(
    "limit",
    [
        {"scenario": "2a", "credited_until": "2011-03-14"},
        {"scenario": "3a", "credited_until": "2011-03-14"},
        {"lifetime": [{"method": "expert", "last_day": "2011-03-14"}]},
    ],
)
def test_exclusion_scales_the_supply_but_not_the_project_emissions(limit):
    result = run(*customer({"bought": 20_000, "own": 1000}, **limit))
    assert step(result, "BE_IC") == pytest.approx((16_000 - 1000) * 73 / 365 * 0.75)
    assert step(result, "PE") == pytest.approx(100 * 55)
    assert step(result, "LE") == pytest.approx(100 * 0.296 * 21)
    assert "Exclusion of a customer" in [ruling.title for ruling in result.rulings]


def test_a_customer_excluded_before_the_vintage_needs_no_readings():
    result = run(*customer({"bought": "", "own": ""}, credited_until="2010-06-30"))
    assert step(result, "BE") == pytest.approx(1000 * 0.9)


def test_customers_add_up():
    dairy = POWER | {"purchased": {"north": series("bought_2", "MWh")}}
    customers = {"mill": {"electricity": POWER}, "dairy": {"electricity": dairy}}
    assert step(run(*case(recipients=customers)), "BE_IC") == pytest.approx(2 * 10_000 * 0.75)


def test_a_single_customer_without_the_grid_gets_a_warning():
    result = run(*case(facilities={"north": FACILITY | {"grid": None}}))
    assert step(result, "BE") == pytest.approx(10_000 * 0.75)
    assert "several customers" in remarks(result, "warning")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"scenario": "2a"}, "Table 2 excludes the customer after the change"),
        ({"scenario": "3a"}, "Table 2 excludes the customer after the change"),
        ({"scenario": "5"}, "an outside supplier other than the grid"),
        ({"cogenerates": True}, "a customer that cogenerates"),
        ({"reuses_equipment": True}, "neither sold nor used"),
        ({"must_replace": True}, "out of the boundary"),
        ({"electricity": None}, "gets no energy"),
    ],
)
def test_an_ineligible_customer_is_refused(changes, message):
    assert message in refusal(*customer(**changes))
