"""No way of cutting a year into periods gives more than the year."""

from itertools import pairwise

import numpy as np
import pytest

from calculations.cases.case import load_case, read_case
from calculations.engine import calculate
from calculations.problems import InputError
from tests.calculations.engine.uneven_plants import plant as uneven
from tests.calculations.engine.uneven_plants.projects import PROJECTS, acm0012
from tests.support import ROOT, run, step

pytestmark = pytest.mark.slow

WHOLE_YEAR = ROOT / "tests" / "hard_cases" / "rule-am0048-whole-year"


def listed(start, end, reductions):
    return {"start": str(start), "end": str(end), "reductions": f"{reductions!r} tCO2"}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("project", PROJECTS)
def test_the_periods_of_a_year_never_give_more_than_the_year(project, seed, monkeypatch):
    plant = project(seed)
    # The plant's first 61 days end the year 2012, and its last period runs on into 2013.
    first, stop = plant.period
    days = np.arange(first // 3 + 1, 61)
    cuts = np.sort(np.random.default_rng(seed).choice(days, seed + 1, replace=False))
    year = plant.calculate().vintages[0].figures["ER"].value

    earlier = []
    claimed = 0.0
    *earlier_edges, closing_edges = pairwise([first, *(3 * cuts), stop])
    for plant.period in earlier_edges:
        result = plant.calculate()
        reductions = result.totals["ER"].value
        claimed += reductions
        earlier.append(listed(result.span.first_day, result.span.last_day, reductions))
    plant.period = closing_edges
    alone = [vintage.figures["ER"].value for vintage in plant.calculate().vintages]
    monkeypatch.setattr(uneven, "run", lambda *a, **more: run(*a, earlier_periods=earlier, **more))
    closing, next_year = (vintage.figures["ER"].value for vintage in plant.calculate().vintages)

    assert claimed + closing == pytest.approx(min(claimed + alone[0], year), abs=1e-5)
    assert next_year == alone[1]


def test_a_monitoring_year_is_compared_across_new_year(monkeypatch):
    frame = {"cap_year": "monitoring"}
    monkeypatch.setattr(uneven, "run", lambda *a, **more: run(*a, **frame, **more))
    plant = acm0012(0)
    first, stop = plant.period
    whole = plant.figure()
    plant.period = (first, 3 * 75)
    earlier = plant.calculate().span
    plant.period = (3 * 75, stop)

    frame["earlier_periods"] = [listed(earlier.first_day, earlier.last_day, whole)]

    # The earlier period has claimed all that the year earns.
    assert plant.figure() == pytest.approx(0, abs=1e-5)


def period_of(start, end, *earlier):
    case = load_case(WHOLE_YEAR / "case.yaml")
    document = case.document | {"monitoring_period": {"start": start, "end": end}}
    return calculate(read_case(document | {"earlier_periods": list(earlier)}, case.files))


def test_two_half_years_earn_what_their_year_does():
    first = period_of("2013-01-01", "2013-06-30").totals["ER"].value
    second = period_of("2013-07-01", "2013-12-31", listed("2013-01-01", "2013-06-30", first))

    totals = {symbol: node.value for symbol, node in second.totals.items()}
    assert first + totals["ER"] == pytest.approx(5144.3, abs=0.1)
    assert step(second, "ER_back") == pytest.approx(18_930 - 5144.3, abs=1)
    assert totals["ER"] == pytest.approx(totals["BE"] - totals["PE"] - totals["LE"])
    assert sum(second.vintages[0].monthly["ER"]) == pytest.approx(totals["ER"])


def test_days_that_no_period_covers_hide_no_excess():
    result = period_of("2013-08-01", "2013-12-31", listed("2013-01-01", "2013-06-30", 20_000))
    assert 20_000 + result.totals["ER"].value == pytest.approx(5144.3, abs=0.1)


@pytest.mark.parametrize(
    ("start", "end", "words"),
    [
        ("2013-01-01", "2013-07-01", "must end before the monitoring period"),
        ("2012-12-01", "2013-06-30", "crosses New Year"),
        ("2012-01-01", "2012-06-30", "must also be calculated whole"),
    ],
)
def test_earlier_periods_that_cannot_be_compared_are_refused(start, end, words):
    with pytest.raises(InputError, match=words):
        period_of("2013-07-01", "2013-12-31", listed(start, end, 1.0))
