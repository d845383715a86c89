"""TOOL24 v03.1, paragraphs 13 to 18, for a project of 20 MW."""

import pytest

from calculations.design.common_practice import COMMON_PRACTICE
from calculations.design.rules import DesignContext
from tests.calculations.design.demo import table

SIZE = {"capacity": "20", "unit": "MW"}


def surveyed(**survey):
    raw = {"survey": {"scope": "Invented.", "evidence": "Invented.", **survey}}
    return COMMON_PRACTICE.assess(raw, DesignContext())


def plant(capacity="20", started="2010-01-01", **more):
    return {"capacity": capacity, "started": started, **more}


def from_list(*plants, size=SIZE):
    named = {f"Plant {number}": each for number, each in enumerate(plants)}
    return surveyed(given_as="plants", size=size, start_before="2015-06-01", plants=named)


def test_only_plants_in_range_in_time_and_outside_the_cdm_count():
    outcome = from_list(
        plant("10"),
        plant("30"),
        plant(started="2015-05-31"),
        plant(difference="It burns biomass."),
        plant("9.9"),
        plant("30.1"),
        plant(started="2015-06-01"),
        *(plant(cdm=state) for state in ("registered", "submitted", "validation")),
    )
    rows = dict(table(outcome, "Common practice"))
    assert rows["Range of capacity, ±50%"] == "10 to 30 MW"
    assert list(rows.values())[-4:] == ["4", "1", "3", "75.0%"]
    assert outcome.status == "passes"


def test_a_fourth_plant_of_the_same_kind_makes_it_common():
    assert "4 of 4 similar plants" in from_list(*[plant()] * 4).failures[0].message


def test_a_list_needs_the_projects_capacity():
    assert from_list(plant(), size=None).status == "unfinished"


@pytest.mark.parametrize(
    ("smallest", "largest", "status"),
    [("10", "30", "passes"), ("15", "25", "fails"), ("10", "300", "fails")],
)
def test_counts_must_cover_the_range(smallest, largest, status):
    size = SIZE | {"smallest": smallest, "largest": largest}
    assert surveyed(N_all="3", N_diff="0", size=size).status == status


def test_counts_with_no_capacity_say_that_the_range_is_unchecked():
    outcome = surveyed(N_all="3", N_diff="0")
    assert outcome.status == "passes"
    assert "wasn't checked" in outcome.conclusions[0]
