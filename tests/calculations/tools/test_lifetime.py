"""TOOL10, on a recipient that would earn 1 tCO2 on each day of 2012."""

import pytest

from tests.calculations.methodologies.acm0012.plant import calculate, plant, refused, tonnes, yearly
from tests.support import remarks


def limited(**limits):
    inputs = plant()
    inputs["recipients"]["mill"] |= limits
    return inputs


def days_credited(**limits):
    return tonnes(calculate(limited(**limits), yearly(power=366)))


def default(equipment, commissioned, **more):
    return {"method": "default", "equipment": equipment, "commissioned": commissioned, **more}


@pytest.mark.parametrize(
    "estimate",
    [
        default("boiler", "1987-02-01"),
        default("steam_turbine", "1987-02-01"),
        default("transformer", "1982-02-01"),
        default("gas_turbine", "1992-02-01", hours_per_year=150_000 // 20),
        default("large_gas_turbine", "1972-02-01", hours_per_year=200_000 // 40),
        default("engine", "2004-02-01", hours_per_year=50_000 // 8),
        {"method": "years", "commissioned": "2000-02-01", "years": 12},
        {"method": "hours", "commissioned": "2008-02-01", "hours": 32_000, "hours_per_year": 8000},
        {"method": "expert", "last_day": "2012-01-31"},
    ],
)
def test_credit_ends_with_the_equipments_life_on_31_january(estimate):
    assert days_credited(lifetime=[estimate]) == pytest.approx(31)


@pytest.mark.parametrize(("stated", "days"), [("2012-01-10", 10), ("2012-06-30", 31)])
def test_the_earliest_limit_wins(stated, days):
    estimates = [default("boiler", "2000-01-01"), default("boiler", "1987-02-01")]
    assert days_credited(credited_until=stated, lifetime=estimates) == pytest.approx(days)


def test_equipment_that_is_already_worn_out_earns_nothing_and_says_why():
    result = calculate(limited(lifetime=[default("boiler", "1980-01-01")]))
    assert tonnes(result) == 0
    assert "after 31/12/2004, when the baseline equipment's life ends" in remarks(result, "note")


def test_a_life_in_hours_needs_the_hours_run_each_year():
    assert "“Operating hours a year” is missing" in refused(
        limited(lifetime=[default("engine", "2004-02-01")])
    )
