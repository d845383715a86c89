from datetime import date

import pytest

from calculations.assessment.crediting import assess_renewal, is_renewable
from tests.calculations.design.demo import Demo, assessed, failure, reply

CHECKS = ("still_applies", "policies", "circumstances", "equipment", "parameters")


def years(first, last):
    return date(first, 1, 1), date(last, 12, 31)


def renewal(periods=None, renewable=True, **changes):
    demo = Demo("am0018")
    raw = {"start": "2023-01-01", "end": "2029-12-31"} | dict.fromkeys(CHECKS, reply()) | changes
    periods = periods or [years(2016, 2022)]
    return assess_renewal(demo.methodology, raw, demo.inputs, periods, renewable=renewable)


def test_a_renewable_period_lasts_seven_years():
    renewable = {"crediting/kind": "renewable"}
    assert "End the period by 31/12/2022" in failure("am0018", renewable)
    assert assessed("am0018", renewable, {"crediting_period/end": "2022-12-31"}).qualifies
    assert is_renewable(Demo("am0018", renewable).design)
    assert not is_renewable(Demo("am0018").design)


def test_crediting_cannot_start_before_the_project():
    assert "starts before" in failure("am0018", {"crediting/project_start": "2016-01-02"})


def test_a_second_and_a_third_period():
    assert renewal().status == renewal([years(2009, 2015), years(2016, 2022)]).status == "passes"
    assert "no credit after 31/08/2028" in renewal().findings[-1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"periods": [years(2002, 2008), years(2009, 2015), years(2016, 2022)]}, "at most 3"),
        ({"periods": [years(2013, 2022)]}, "can't be renewed"),
        ({"renewable": False}, "can't be renewed"),
        ({"end": "2030-01-01"}, "End the period by 31/12/2029"),
        ({"start": "2023-01-02"}, "Start the period on 01/01/2023"),
        *(({key: reply("no")}, f"renewal.{key}") for key in CHECKS),
    ],
)
def test_each_way_for_a_renewal_to_fail(changes, words):
    (problem,) = renewal(**changes).failures
    assert words in str(problem)


def test_an_update_must_be_described():
    assert renewal(parameters=reply("updated")).status == "unfinished"
    assert renewal(parameters=reply("updated"), updates="The grid factor").status == "passes"
