import numpy as np
import pytest

from calculations.cases.frame import FRAME
from calculations.inputs import fields as f
from calculations.inputs.scalars import read_quantity
from calculations.methodologies import all_methodologies
from calculations.problems import BadValue
from calculations.units import unit
from tests.support import refusal, run, series


def declared(field):
    yield field
    children = [*getattr(field, "fields", ()), *getattr(field, "variants", ())]
    for child in [*children, getattr(field, "entry", None), getattr(field, "item", None)]:
        if child:
            yield from declared(child)


def every_field():
    for top in (FRAME, *(each.inputs for each in all_methodologies().values())):
        yield from declared(top)


def every_kind():
    for field in every_field():
        is_amount = getattr(field, "role", None) is f.Role.AMOUNT
        for kind in getattr(field, "kinds", ()) or filter(None, [getattr(field, "kind", None)]):
            yield kind, is_amount


def test_every_input_has_a_possible_range_in_every_unit():
    tried = np.array([10.0**power for power in range(-12, 13)])
    count = 0
    for kind, is_amount in set(every_kind()):
        # The API sends this limit, and JSON has no infinity.
        assert np.isfinite(kind.lowest), kind.name
        for spelling in kind.offered(with_rates=is_amount) or [""]:
            in_unit = unit(spelling)
            assert not kind.impossible(tried, in_unit, is_amount).all(), (kind.name, spelling)
            for absurd in (1e24, -1e24):
                with pytest.raises(BadValue, match="isn't possible"):
                    kind.check(absurd, in_unit, is_amount)
            count += 1
    assert count > 200


def test_every_default_is_possible():
    fields = [field for field in every_field() if getattr(field, "default", None)]
    for field in fields:
        field.kind.check(*read_quantity(field.default.quantity))
    assert len(fields) > 5


OIL = {"NCV": "40 GJ/t", "EF_CO2": "77.4 tCO2/TJ", "upstream": "oil", "upstream_reason": "None"}
NATIONAL = {"upstream": "national", "upstream_reason": None}


def fuel_switch(gas=(), oil=(), process=(), gas_unit="Nm3", **more):
    natural_gas = {
        "NCV": "36 MJ/Nm3",
        "EF_CO2": "56 tCO2/TJ",
        "upstream": "gas_rest_of_world",
        "upstream_reason": "None",
    }
    boiler = {
        "FF_project": series("gas", gas_unit),
        "efficiency_baseline": {"option": "E", "boiler": "old_oil"},
        "efficiency_project": "90 %",
        "baseline_fuels": {"oil": OIL | dict(oil)},
    }
    inputs = {"natural_gas": natural_gas | dict(gas), "processes": {"a": boiler | dict(process)}}
    table = "start,gas,ncv\n2012-01-01,1000,36\n2012-02-01,1100,37"
    return "ACM0009 v03.2", inputs | more, {"t": ("month", table)}, "2012-01-01", "2012-02-29"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"gas": {"NCV": "36 GJ/m3"}, "gas_unit": "m3"}, "natural gas has 0.001 to 10 GJ/m3"),
        ({"gas": {"NCV": "36 MJ/L"}, "gas_unit": "m3"}, "natural gas has 0.001 to 10 GJ/m3"),
        ({"gas": {"NCV": series("ncv", "GJ/m3")}, "gas_unit": "m3"}, "36 GJ/m3 for 01/01/2012"),
        ({"gas": {"NCV": "36 GJ/m3", "lng": True}, "gas_unit": "m3"}, "0.001 to 26 GJ/m3"),
        ({"gas": {"NCV": "36 kJ/Nm3"}}, "natural gas has 0.001 to 0.07 GJ/Nm3"),
        ({"gas": {"NCV": "48 GJ/t", "density": "0.75 t/Nm3"}}, "at most 0.01 t/Nm3"),
        ({"oil": {"NCV": {"value": "40 MJ/t", "ipcc_fuel": "Crude Oil"}}}, "oil has 10 to 80"),
        ({"process": {"efficiency_project": "112 %"}}, "at most 1.11"),
    ],
)
def test_a_value_that_its_fuel_cannot_have_is_refused(changes, words):
    assert words in refusal(*fuel_switch(**changes))


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"process": {"efficiency_project": "111 %"}}, []),
        ({"gas": {"NCV": "22 GJ/m3", "lng": True}, "gas_unit": "m3"}, []),
        ({"gas": {"NCV": "3.6 MJ/Nm3"}}, ["unusual_for_fuel"]),
        ({"oil": {"NCV": "36 MJ/m3"}}, ["unusual_for_fuel"]),
        ({"gas": {"EF_CO2": "74 tCO2/TJ"}}, ["values_of_another_fuel"]),
        (
            {"oil": {"NCV": "25 GJ/t", "EF_CO2": "95 tCO2/TJ"}},
            ["values_of_another_fuel", "default_of_another_boiler"],
        ),
        (
            {
                "process": {"efficiency_baseline": {"option": "E", "boiler": "old_coal"}},
                "oil": NATIONAL | {"EF_upstream": "5 tCH4/PJ"},
            },
            ["default_of_another_boiler"],
        ),
        ({"oil": NATIONAL | {"EF_upstream": "5 tCH4/PJ"}}, []),
        ({"oil": NATIONAL | {"EF_upstream": "4.1 tCH4/TJ"}}, ["upstream_far_from_default"]),
        (
            {"gas": NATIONAL | {"EF_upstream": {"methane": "296 tCH4", "fuel": "1000 PJ"}}},
            ["upstream_far_from_default"],
        ),
        ({"gas": {"lng": True, "EF_LNG": "2 tCO2/TJ"}}, []),
        ({"gas": {"lng": True, "EF_LNG": "6 kgCO2/TJ"}}, ["far_from_default"]),
        ({"GWP_CH4": {"value": "2.1 tCO2/tCH4", "reason": "Stated"}}, ["far_from_default"]),
        (
            {"process": {"efficiency_baseline": {"option": "B", "value": "8.5 %"}}},
            ["far_from_default"],
        ),
        (
            {"process": {"efficiency_baseline": {"option": "C", "measurements": ["8 %"] * 6}}},
            ["far_from_default"],
        ),
    ],
)
def test_an_unlikely_value_gets_a_warning_with_its_own_code(changes, codes):
    warnings = [each for each in run(*fuel_switch(**changes)).remarks if each.level == "warning"]
    assert [each.code for each in warnings if each.code != "frequency"] == codes
