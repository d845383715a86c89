"""Records that the text doesn't foresee."""

from tests.calculations.methodologies.acm0009.plant import case
from tests.support import refusal, run, series


def test_a_month_with_gas_but_no_efficiency_test_gets_a_warning():
    gas = "start,gas\n2012-01,1000\n2012-02,1100\n2012-03,1200\n"
    tests = {"tests": ("event", "start,eff\n2012-01-10,86\n2012-03-05,94\n")}
    boiler = {"efficiency_project": series("eff", "%", "tests")}
    result = run(*case(boiler=boiler, rows=gas, end="2012-03-31", tables=tests))
    warned = [remark.path[-1] for remark in result.remarks if remark.code == "frequency"]
    assert "efficiency_project" in warned


def test_an_lng_factor_must_be_on_the_basis_of_the_gas():
    problem = refusal(*case(gas={"lng": True, "EF_LNG": "0.3 tCO2/t"}))
    assert "Enter the factor in tCO2/TJ or tCO2/Nm3" in problem


def test_the_year_of_caps_changes_nothing():
    by_calendar = run(*case())
    by_monitoring = run(*case(), cap_year="monitoring")
    assert by_monitoring.totals["ER"].value == by_calendar.totals["ER"].value
    assert by_monitoring.remarks == by_calendar.remarks


def test_an_earlier_period_keeps_to_the_calendar_year_whatever_the_year_of_caps():
    methodology, inputs, tables, start, end = case()
    year = int(start[:4])
    earlier = [{"start": f"{year - 2}-12-01", "end": f"{year - 1}-01-31", "reductions": "1 tCO2"}]
    crediting = {"start": f"{year - 2}-01-01", "end": end}
    frame = {"cap_year": "monitoring", "earlier_periods": earlier, "crediting_period": crediting}
    assert "crosses New Year" in refusal(methodology, inputs, tables, start, end, **frame)
