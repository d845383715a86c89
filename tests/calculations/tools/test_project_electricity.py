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


def test_a_grid_factor_of_the_case_can_be_used():
    frame = {"grid_factors": {"North": {"published": "0.9 tCO2/MWh"}}}
    found = emissions(EF_EL={"grid": {"grid_factor": "North"}}, TDL="5 %", frame=frame)
    assert found == pytest.approx(100 * 0.9 * 1.05)


def test_a_default_is_cited_and_asks_for_a_reason():
    result = run([NORMAL], **using(EF_EL={"grid": "1 tCO2/MWh"}, TDL="default"))
    assert "TDL, takes a default, but no reason" in remarks(result, "warning")
    assert any("TOOL05 v01" in node.detail.get("source", "") for node in result.nodes)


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
