import json
from datetime import date

import pytest

from calculations.analysis.materiality import materiality
from calculations.analysis.ranking import rank
from calculations.analysis.variations import Variation, Variations
from calculations.cases.case import load_case
from calculations.equations import Span
from tests.calculations.analysis.plant import (
    FACTOR,
    POWER,
    SOURCES,
    path,
    plant,
    power,
    two_sources,
)
from tests.support import CASES

HISTORY = "inputs.cap.Q_WG_history"


def tried(case, dotted, **how):
    return Variations(case).outcome([Variation(path(dotted), **how)])


def test_a_value_or_a_percentage_gives_a_result_and_leaves_the_case_alone():
    case = plant()
    variations, input_hash = Variations(case), case.input_hash
    both = [Variation(path(FACTOR), "700 kgCO2/MWh"), Variation(path(POWER), percent=-10)]
    assert variations.outcome(both).reductions == pytest.approx(900 * 0.7 - 26)
    assert variations.outcome([]).reductions == pytest.approx(774)
    assert (case.input_hash, list(case.tables["t"].columns["power"].values)) == (
        input_hash,
        [700, 300],
    )


def test_a_list_is_given_with_semicolons():
    # 6,100 Nm3 a year is 1,000 in 60 days of 366, which is half the gas that was used.
    outcome = tried(plant(), HISTORY, value="6100 Nm3; 6100 Nm3; 6100 Nm3")
    assert outcome.reductions == pytest.approx(800 / 2 - 26)


def test_a_percentage_on_a_counter_scales_its_rises_and_not_its_rollover():
    log = "start,gas,power,cleaning\n2012-01,1000,600,10\n2012-02,1000,950,10\n2012-03,1,100,1\n"
    case = plant(power(multiplier=2, counter={"cumulative": True, "rollover": 1000}), log)
    assert tried(case, POWER, percent=10).reductions == pytest.approx(
        (350 + 150) * 2 * 1.1 * 0.8 - 26
    )


def test_a_percentage_on_a_named_grid_factor():
    published = {"published": {"value": "0.5 tCO2/MWh", "source": "Invented"}}
    case = plant({"grid_factors": {"g": published}, FACTOR: {"grid_factor": "g"}})
    assert tried(case, FACTOR, percent=10).reductions == pytest.approx(1000 * 0.55 - 26)


@pytest.mark.parametrize(
    ("dotted", "how", "reason"),
    [
        (f"{SOURCES}.grid.share", {"value": "0.6"}, "The shares add up to 1.1"),
        (f"{SOURCES}.captive.efficiency", {"value": "101 %"}, "an efficiency must be at most 1"),
        (FACTOR, {"value": "0.8"}, "The unit is missing"),
        (FACTOR, {"value": "lots"}, "isn't a number"),
        (POWER, {"value": "5 MWh"}, "Enter a change in per cent"),
        ("inputs.Q_WG", {"percent": -200}, "must be at least zero"),
        ("inputs.nothing", {"percent": 1}, "no number at inputs.nothing"),
    ],
)
def test_what_cannot_be_calculated_says_why(dotted, how, reason):
    outcome = tried(plant(two_sources(0.5, 0.5)), dotted, **how)
    assert outcome.reductions is None
    assert reason in outcome.obstacle


def by_path(ranking):
    return {".".join(found.path): found for found in ranking.influences}


def test_inputs_are_ranked_against_the_threshold():
    ranking = rank(plant())
    found = by_path(ranking)

    assert ranking.threshold.tonnes == pytest.approx(0.02 * 774)
    assert set(list(found)[:2]) == {POWER, FACTOR}
    assert (found[POWER].if_higher, found[POWER].if_lower) == pytest.approx((40, -40))
    assert found[POWER].material_error(ranking.threshold) == pytest.approx(100 * 0.02 * 774 / 800)
    assert found["inputs.gas_cleaning.EC_PJ"].if_higher == pytest.approx(-0.05 * 26)
    assert [found[key].largest for key in list(found)[-2:]] == [0, 0]


def test_the_only_share_cannot_move_and_is_not_shown_as_zero():
    share = by_path(rank(plant()))[f"{SOURCES}.grid.share"]
    assert (share.if_higher, share.if_lower, share.largest) == (None, None, None)
    assert share.obstacle == "This is the only share, so it must stay at 100 %."


def test_other_shares_make_up_for_one_that_moves():
    share = by_path(rank(plant(two_sources(0.6, 0.4))))[f"{SOURCES}.grid.share"]
    assert share.if_higher == pytest.approx(1000 * 0.03 * (0.8 - 1.2))


def test_a_cap_that_is_just_met_shows_in_one_direction():
    # 12,200 Nm3 a year is just the 2,000 that were used in 60 days of 366.
    gas = by_path(rank(plant({HISTORY: ["12200 Nm3"] * 3})))["inputs.Q_WG"]
    assert (gas.if_higher, gas.if_lower) == pytest.approx((800 / 1.05 - 800, 0))


@pytest.mark.parametrize(
    "name", ["acm0009-coal", "acm0012-options-curves", "am0018-turbine", "am0048-steam"]
)
def test_restating_every_input_of_a_worked_case_changes_nothing(name):
    variations = Variations(load_case(CASES / name / "case.yaml"))
    restated = [
        Variation(p) for p, n in variations.inputs.items() if not isinstance(n.given, str | int)
    ]
    assert len(restated) > 10
    assert variations.outcome(restated).reductions == pytest.approx(
        variations.submitted.reductions()
    )


def test_the_ranking_of_a_worked_case_starts_from_its_expected_result():
    folder = CASES / "acm0009-oil"
    ranking = rank(load_case(folder / "case.yaml"))
    assert ranking.reductions == pytest.approx(
        json.loads((folder / "expected.json").read_text())["ER"]
    )
    assert ranking.influences[0].largest > ranking.threshold.tonnes


@pytest.mark.parametrize(
    ("reductions", "last_day", "percent"),
    [
        (300_000, date(2012, 12, 31), 2),
        (300_001, date(2012, 12, 31), 1),
        (499_999, date(2012, 12, 31), 1),
        (500_000, date(2012, 12, 31), 0.5),
        # 183 of 366 days, and two years.
        (250_000, date(2012, 7, 1), 0.5),
        (600_000, date(2013, 12, 31), 2),
        (-1000, date(2012, 12, 31), 2),
    ],
)
def test_materiality_goes_by_reductions_a_year(reductions, last_day, percent):
    found = materiality(reductions, Span.of_days(date(2012, 1, 1), last_day, "UTC"))
    assert (found.percent, found.tonnes) == pytest.approx(
        (percent, abs(reductions) * percent / 100)
    )
