"""Records that the text doesn't foresee."""

from tests.calculations.methodologies.acm0009.plant import case
from tests.support import refusal, remarks, run, series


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


def test_a_monitoring_year_for_caps_gets_a_warning():
    assert "has no effect" in remarks(run(*case(), cap_year="monitoring"), "warning")
