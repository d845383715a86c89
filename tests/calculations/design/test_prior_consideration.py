from datetime import date

import pytest

from calculations.assessment.prior_consideration import consideration_findings


def findings(start, decided=None, notified=None, milestones=()):
    return " ".join(consideration_findings(start, decided, {"The DNA": notified}, milestones))


@pytest.mark.parametrize(
    ("notified", "words"),
    [
        (date(2015, 6, 30), "180 days after the start. That is within"),
        (date(2015, 7, 1), "181 days after the start. That is beyond"),
        (date(2014, 12, 31), "1 day before the start. That is within"),
        (None, "is not stated to have been notified"),
    ],
)
def test_a_notification_is_due_within_180_days(notified, words):
    assert words in findings(date(2015, 1, 1), notified=notified)


def test_a_decision_after_the_start_is_pointed_out():
    assert "does not show" in findings(date(2015, 1, 1), decided=date(2015, 1, 2))
    assert "does not show" not in findings(date(2015, 1, 1), decided=date(2015, 1, 1))


def test_an_early_project_shows_continuing_action_instead():
    start = date(2008, 8, 1)
    paused = findings(start, milestones=[date(2011, 3, 1), date(2009, 1, 1)])

    assert "no milestone, from 01/01/2009 to 01/03/2011" in paused
    assert "notified" not in paused
    assert "no milestone after the start" in findings(start)
    assert "notified" in findings(date(2008, 8, 2))


def test_a_notification_after_180_days_but_within_six_months_is_told_apart():
    assert "within the six months" in findings(date(2009, 7, 15), notified=date(2010, 1, 15))
    assert "six months" not in findings(date(2009, 7, 15), notified=date(2010, 1, 16))
    assert "six months" not in findings(date(2009, 7, 15), notified=date(2010, 1, 11))
