"""TOOL05, as AM0018 calls it."""

import pytest

from tests.calculations.methodologies.am0018.plant import NORMAL, refusal, run, table
from tests.support import remarks, series

OWN_FUEL = {
    "EG": series("made", "MWh", "e"),
    "fuels": {"oil": {"FC": series("oil", "t", "e"), "NCV": "40 GJ/t", "EF_CO2": "75 tCO2/TJ"}},
}


def using(megawatt_hours=100, **supply):
    return {
        "additional_electricity": {"EC_PJ": series("used", "MWh", "e"), **supply},
        "tables": {"e": table([(megawatt_hours, 400, 120)], "used,made,oil")},
    }


def emissions(*args, frame=None, **supply):
    return run([NORMAL], frame=frame, **using(*args, **supply)).totals["PE"].value


def test_the_figure_published_for_odemis():
    proof = "The project exports more than it imports"
    found = emissions(3792, EF_EL={"grid": "0.5552 tCO2/MWh"}, TDL="low", low_losses_proof=proof)
    assert round(found, 2) == 2168.48


@pytest.mark.parametrize(
    ("supply", "expected"),
    [
        ({"EF_EL": {"grid": "800 kgCO2/MWh"}, "TDL": "10 %"}, 100 * 0.8 * 1.1),
        ({"EF_EL": {"grid": "default"}, "TDL": "default"}, 100 * 1.3 * 1.2),
        ({"EF_EL": {"captive": "0.7 tCO2/MWh"}}, 100 * 0.7),
        ({"EF_EL": {"captive": "default"}}, 100 * 1.3),
        ({"EF_EL": {"captive": OWN_FUEL}}, 100 * (120 * 40 * 0.075 / 400)),
        ({"EF_EL": {"grid": "0.8 tCO2/MWh", "captive": OWN_FUEL}, "TDL": 0.1}, 100 * 0.9 * 1.1),
        ({"EF_EL": {"grid": "1 tCO2/MWh", "captive": OWN_FUEL}, "TDL": 0.1}, 100 * 1 * 1.1),
        (
            {"EF_EL": {"captive": OWN_FUEL, "other_plants": {"B": {"factor": "1.1 tCO2/MWh"}}}},
            100 * 1.1,
        ),
    ],
)
def test_grid_captive_and_both(supply, expected):
    assert emissions(**supply) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("sources", "factor"),
    [
        ({"grid": "low"}, 0.4 * 1.1),
        ({"grid": "low_hydro"}, 0.25 * 1.1),
        ({"grid": "low_hydro", "captive": "low"}, 0.4 * 1.1),
    ],
)
def test_20b_and_28b_the_low_defaults_need_proof(sources, factor):
    supply = {"EF_EL": sources, "TDL": 0.1}
    assert emissions(**supply, low_factor_proof="Bills.") == pytest.approx(100 * factor)
    assert "only with proof" in refusal([NORMAL], **using(**supply))


def test_29_and_table_3_only_case_c2_has_no_grid_losses():
    both = {"EF_EL": {"grid": "0.8 tCO2/MWh", "captive": OWN_FUEL}, "supply_case_proof": "Logs."}
    assert emissions(**both, supply_case="captive") == pytest.approx(100 * 0.9)
    assert emissions(**both, supply_case="grid", TDL=0.1) == pytest.approx(100 * 0.9 * 1.1)
    assert "losses” is missing" in refusal([NORMAL], **using(**both, supply_case="grid"))


# The column of 120 serves as 120 t of oil, 120 GJ of gas and 120 MWh (432 GJ) of heat.
HEAT = {"HG": series("oil", "MWh", "e"), "boiler_efficiency": "default"}
WITH_GAS = OWN_FUEL["fuels"] | {"gas": {"FC": series("oil", "GJ", "e"), "EF_CO2": "56 tCO2/TJ"}}


@pytest.mark.parametrize(
    ("changes", "tonnes"),
    [
        ({"heat": HEAT}, (4800 - 432) * 0.075),
        ({"heat": HEAT | {"boiler_efficiency": "80 %"}}, (4800 - 540) * 0.075),
        ({"heat": HEAT, "fuels": WITH_GAS}, (4920 - 432) * 0.075),
        (
            {"heat": HEAT | {"fixed_mix_proof": "A permit."}, "fuels": WITH_GAS},
            (4920 - 432) * (360 + 6.72) / 4920,
        ),
    ],
)
def test_24_and_26_the_deduction_for_cogenerated_heat(changes, tonnes):
    assert emissions(EF_EL={"captive": OWN_FUEL | changes}) == pytest.approx(100 * tonnes / 400)


def test_24_heat_that_leaves_no_fuel_for_electricity_is_refused():
    heat = HEAT | {"HG": series("oil", "TJ", "e")}
    supply = using(EF_EL={"captive": OWN_FUEL | {"heat": heat}})
    assert "leaves none of" in refusal([NORMAL], **supply)


def test_35_option_b4_takes_the_rated_capacity():
    result = run([NORMAL], additional_electricity={"rated_capacity": "500 kW"})
    days_in_year = result.span.calendar_years().day_count
    assert result.span.day_count == 1
    assert result.totals["PE"].value == pytest.approx(5700 / days_in_year)


def test_a_grid_factor_of_the_case_can_be_used():
    frame = {"grid_factors": {"North": {"published": "0.9 tCO2/MWh"}}}
    found = emissions(EF_EL={"grid": {"grid_factor": "North"}}, TDL="5 %", frame=frame)
    assert found == pytest.approx(100 * 0.9 * 1.05)


def test_a_default_is_cited_and_asks_for_a_reason():
    result = run([NORMAL], **using(EF_EL={"grid": "1 tCO2/MWh"}, TDL="default"))
    assert "TDL, takes a default, but no reason" in remarks(result, "warning")
    assert any("TOOL05 v03.0" in node.detail.get("source", "") for node in result.nodes)


@pytest.mark.parametrize(
    ("supply", "fault"),
    [
        ({"EF_EL": {"grid": "1 tCO2/MWh"}}, "losses” is missing"),
        ({"EF_EL": {"grid": "1 tCO2/MWh"}, "TDL": "low"}, "Proof that"),
        ({"EF_EL": {"grid": "1 tCO2/MWh"}, "TDL": {"value": "low"}}, "only with proof"),
        ({"EF_EL": {"captive": "1 tCO2/MWh"}, "TDL": "5 %"}, "only when grid is filled in"),
        ({"EF_EL": {"grid": ""}}, "no source of electricity"),
    ],
)
def test_a_supply_that_wont_do_is_refused(supply, fault):
    assert fault in refusal([NORMAL], **using(**supply))
