"""TOOL03, run on its own."""

from datetime import date

import pytest

from calculations.context import CalculationContext
from calculations.equations import Span
from calculations.inputs.parse import parse
from calculations.inputs.values import Values
from calculations.problems import InputError, Problems
from calculations.tables import Layout, read_table
from calculations.tools.project_fuel import fuel_emissions, project_fuel
from calculations.vintages import Section, Vintage
from tests.support import series

DIESEL = {"NCV": {"ipcc": "Gas/Diesel Oil"}, "EF_CO2": {"ipcc": "Gas/Diesel Oil"}}
READINGS = b"start,burnt,ncv,factor\n2012-01,300,40,70\n2012-02,900,44,75\n"


def burn(unit="t", **inputs):
    """The tonnes of CO2 from 1,200 units of fuel, and the warnings."""
    problems, raw = Problems(), {"FC": series("burnt", unit), **inputs}
    values = parse(project_fuel(), raw, ("fuel",), problems)
    problems.raise_if_any()
    span = Span.of_days(date(2012, 1, 1), date(2012, 2, 29), "UTC")
    table = read_table(READINGS, "t.csv", Layout("start", "month"), ["burnt", "ncv", "factor"])
    context = CalculationContext(Values(()), span, {"t": table}, None, None)
    emissions = fuel_emissions(Section.top(values, Vintage(span, context)))
    context.problems.raise_if_any()
    return emissions.value, [remark.text for remark in context.remarks]


def test_option_b_gives_soc_sons_published_figure():
    assert round(burn(NCV="43.3 GJ/t", EF_CO2="74.8 tCO2/TJ")[0]) == 3887


def test_ipcc_defaults_are_the_upper_limits_and_want_a_reason():
    emissions, warnings = burn(**DIESEL)
    assert emissions == pytest.approx(1200 * 0.0433 * 74.8)
    assert ["no reason is given" in warning for warning in warnings] == [True, True]


@pytest.mark.parametrize("basis", ["measured", "national"])
def test_without_an_invoice_the_other_sources_rank_equally(basis):
    def sourced(value):
        return {"value": value, "basis": basis, "reason": "The invoice gives only litres."}

    default = DIESEL["EF_CO2"] | {"reason": "The invoice gives only litres."}
    inputs = {"NCV": sourced("42 GJ/t"), "density": sourced("0.84 kg/L"), "EF_CO2": default}
    assert burn("m3", **inputs, liquid=True) == (pytest.approx(1008 * 0.042 * 74.8), [])


def test_a_carbon_content_below_the_ipccs_range_gets_a_warning():
    # 41.4 GJ/t × 19.8 kgC/GJ is 82.0%.
    diesel = {"option": "A", "ipcc_fuel": "Gas/Diesel Oil"}
    assert "which starts at 82.0%" in burn(**diesel, carbon_fraction="81 %")[1][0]
    assert burn(**diesel, carbon_fraction="83 %")[1] == []


def test_option_b_multiplies_row_by_row():
    emissions, _ = burn(NCV=series("ncv", "GJ/t"), EF_CO2=series("factor", "tCO2/TJ"))
    assert emissions == pytest.approx(300 * 0.040 * 70 + 900 * 0.044 * 75)


@pytest.mark.parametrize(
    ("unit", "inputs", "expected"),
    [
        ("t", {"option": "A", "carbon_fraction": "86 %"}, 1200 * 0.86 * 44 / 12),
        (
            "m3",
            {"option": "A", "carbon_fraction": 0.86, "density": "0.84 kg/L"},
            1200 * 0.84 * 0.86 * 44 / 12,
        ),
        ("m3", DIESEL | {"density": "840 kg/m3"}, 1200 * 0.84 * 0.0433 * 74.8),
        (
            "t",
            {"NCV": "36 MJ/Nm3", "density": "0.75 kg/Nm3", "EF_CO2": "56 tCO2/TJ"},
            1200e3 / 0.75 * 36e-6 * 56,
        ),
        ("GJ", {"EF_CO2": "56 tCO2/TJ"}, 1.2 * 56),
        (
            "t",
            DIESEL | {"NCV": {"value": "42 GJ/t", "basis": "national"}, "liquid": True},
            1200 * 0.042 * 74.8,
        ),
    ],
)
def test_each_way_to_meter_a_fuel(unit, inputs, expected):
    assert burn(unit, **inputs)[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("unit", "inputs", "rule"),
    [
        ("m3", DIESEL, "add the fuel's density"),
        ("m3", {"option": "A", "carbon_fraction": 0.86}, "add the fuel's density"),
        ("Sm3", {"NCV": "36 MJ/Nm3", "EF_CO2": "56 tCO2/TJ"}, "Nm3 and Sm3 are different units"),
        ("m3", DIESEL | {"density": {"value": "0.8 kg/L", "basis": "national"}}, "only for liquid"),
        ("GJ", DIESEL, "already metered as energy"),
        ("t", {"EF_CO2": "56 tCO2/TJ"}, "calorific value is missing"),
        ("t", DIESEL | {"NCV": {"value": "42 GJ/t", "basis": "national"}}, "only for liquid fuels"),
        (
            "t",
            DIESEL | {"NCV": {"value": "42 GJ/t", "ipcc": "Gas/Diesel Oil"}},
            "both its own value and an IPCC default",
        ),
    ],
)
def test_refused(unit, inputs, rule):
    with pytest.raises(InputError, match=rule):
        burn(unit, **inputs)
