import csv
import json
import math
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from calculations.problems import InputError
from calculations.programmes.claim_split import share_out
from projects.access.rules import access_to
from projects.common.read_cache import forget_kept_values
from projects.periods.services import open_period
from projects.project.models import Project
from reports.ledger.entries import ledger_for
from reports.verification.issuance import record_issuance
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, fields_of
from tests.helpers.portal import exported as exported_rows
from tests.helpers.workflow import ISSUED_ON, State, brought_to, page, post
from tests.support import CASES


def ledger(user, period):
    return ledger_for(access_to(user, period.project_id))


@pytest.mark.parametrize(
    ("claim", "reductions", "owed", "expected"),
    [
        # 10.6 + 20.7 = 31.3. Rounding each year down would lose a tonne.
        (31, [10.6, 20.7], 0, [10, 21]),
        # The balance takes the first year's 10 t and 5 t of the second's.
        (15, [10, 20], 15, [0, 15]),
        (25, [10, -5, 20], 0, [10, 0, 15]),
        # A loss in the last year comes off the years before, latest first.
        (5, [10, 20, -25], 0, [5, 0, 0]),
        (140, [100, 100, -60], 0, [100, 40, 0]),
        (0, [10, -30], 0, [0, 0]),
        (3, [0.9999999999, 1.9999999999], 0, [1, 2]),
    ],
)
def test_a_claim_is_shared_among_its_vintages(claim, reductions, owed, expected):
    by_year = {str(2012 + n): tonnes for n, tonnes in enumerate(reductions)}

    assert list(share_out(claim, by_year, owed).values()) == expected


@given(st.lists(st.floats(-1e6, 1e7), min_size=1, max_size=11), st.floats(0, 1e6))
def test_whole_vintages_add_up_to_the_claim(reductions, owed):
    claim = max(math.floor(round(sum(reductions) - owed, 6)), 0)

    shares = share_out(claim, {str(2010 + n): t for n, t in enumerate(reductions)}, owed)

    assert sum(shares.values()) == claim
    for share, tonnes in zip(shares.values(), reductions, strict=True):
        assert 0 <= share <= math.ceil(max(tonnes, 0))


def issued(line):
    return [line.tonnes[column] for column in ("issued", "share", "net")]


def test_the_ledger_follows_a_period_over_two_vintages_to_issuance(cast):
    expected = json.loads((CASES / "acm0012-cofired" / "expected.json").read_text())
    period = flow.staffed(cast, "acm0012-cofired")
    flow.estimated(
        cast, period.project, {"by_year": {"2012": "366000 tCO2", "2013": "730000 tCO2"}}
    )
    # 01/04/2012 to 31/03/2013: 275 days at 1,000 t and 90 days at 2,000 t.
    estimates = [{"estimated": pytest.approx(tonnes)} for tonnes in (275_000, 180_000)]
    assert [line.tonnes for line in ledger(cast.viewer, period)[0].lines] == estimates

    verified = brought_to(cast, period, State.VERIFIED).opinion.vintages
    record_issuance(cast.owner, period, ISSUED_ON, {"2012": 351, "2013": 350})

    assert sum(verified.values()) == expected["claim"]
    first, second = ledger(cast.viewer, period)[0].lines
    for line, estimate in zip((first, second), estimates, strict=True):
        assert line.tonnes["estimated"] == estimate["estimated"]
        assert line.tonnes["claimed"] == line.tonnes["verified"] == verified[line.vintage]
        assert abs(line.tonnes["claimed"] - expected["vintages"][line.vintage]["ER"]) < 1
    # 2% of 351 t is 7.02 t, and of 350 t exactly 7 t.
    assert (issued(first), issued(second)) == ([351, 8, 343], [350, 7, 343])
    Project.objects.update(is_least_developed=True)
    assert issued(ledger(cast.viewer, period)[0].lines[0]) == [351, 8, 343]
    record_issuance(cast.owner, period, ISSUED_ON, {"2012": 351}, correction="The host is an LDC.")
    assert issued(ledger(cast.viewer, period)[0].lines[0]) == [351, 0, 351]


def test_issuance_cannot_exceed_what_was_verified_and_a_correction_replaces_it(cast):
    period = brought_to(cast, flow.staffed(cast), State.VERIFIED)
    typed = {"issued_on": "2013-09-01", "2012": "134956"}

    refused = post(cast.owner, "record_issuance", period, typed)

    assert "Enter whole tonnes from 0 to 134,955" in refused.text
    assert fields_of(refused).items() >= typed.items()
    for day, vintages, words in (
        (ISSUED_ON, {"2011": 1}, "0 t were verified for 2011"),
        (ISSUED_ON, {"2012": -1}, "whole tonnes from 0"),
        (ISSUED_ON, {"2012": 0}, "every year are zero"),
        (date(2012, 12, 31), {"2012": 1}, "must be after the period's last day"),
        (date(2999, 1, 1), {"2012": 1}, "future"),
    ):
        with pytest.raises(InputError, match=words):
            record_issuance(cast.owner, period, day, vintages)

    record_issuance(cast.owner, period, ISSUED_ON, {"2012": 100_000})
    with pytest.raises(InputError, match="isn't open"):
        record_issuance(cast.owner, period, ISSUED_ON, {"2012": 100_000})
    shown = fields_of(page(cast.owner, "verification", period))
    post(cast.owner, "record_issuance", period, shown | {"2012": "130000", "reason": "A slip."})
    assert ledger(cast.owner, period)[0].lines[0].tonnes["issued"] == 130_000


def test_recorded_periods_and_the_negative_balance_are_in_the_page_and_the_csv(cast):
    period = flow.staffed(cast)
    open_period(cast.owner, period.project, date(2010, 7, 1), date(2011, 12, 31), 400.5)
    open_period(cast.owner, period.project, date(2010, 1, 1), date(2010, 6, 30), -1000)
    brought_to(cast, period, State.SUBMITTED)
    client, arguments = client_of(cast.viewer), [period.project_id]

    exported = client.get(reverse("ledger_csv", args=arguments)).getvalue().decode("utf-8-sig")

    # 134,955.446 t less the 599.5 t still owed is 134,355.946 t.
    assert [row[5:15] for row in csv.reader(exported.splitlines())][1:] == [
        ["2010", "", "0", "", "", "", "", "0.0", "1000.0", "0"],
        ["2010–2011", "", "0", "", "", "", "", "1000.0", "599.5", "0"],
        ["2012", "", "134355", "", "", "", "", "599.5", "0.0", ""],
    ]
    shown = client.get(reverse("ledger", args=arguments)).text
    listed = exported_rows(client, reverse("ledger", args=arguments), sort="-claimed", q="2012")
    assert [(row["Period"], row["Claimed"]) for row in listed] == [("Period 3", "134355")]
    assert all(words in shown for words in ("134,355", "599.5", "Verified outside the portal"))
    assert client_of(cast.provider).get(reverse("ledger_csv", args=arguments)).status_code == 403


def test_rejected_reductions_are_not_verified_and_make_up_no_balance(cast):
    period = flow.staffed(cast)
    open_period(cast.owner, period.project, date(2011, 1, 1), date(2011, 12, 31), -1000)

    brought_to(cast, period, State.REJECTED)

    entry = ledger(cast.owner, period)[1]
    assert entry.lines[0].tonnes == {"claimed": 134_955 - 1000, "verified": 0}
    assert (entry.brought, entry.carried) == (1000, 1000)


def test_a_doe_sees_no_draft_and_more_periods_need_no_more_queries(cast):
    first, second = flow.halved(cast, flow.staffed(cast))
    flow.estimated(cast, first.project, "500000 tCO2")
    brought_to(cast, first, State.ISSUED)
    flow.appointed(cast, second, cast.other_lead)
    flow.ready(cast, second)

    def queries():
        forget_kept_values()
        with CaptureQueriesContext(connection) as captured:
            client_of(cast.owner).get(reverse("ledger_csv", args=[first.project_id]))
        return len(captured)

    assert [entry.period for entry in ledger(cast.lead, first)] == [first]
    assert [bool(entry.lines[0].tonnes) for entry in ledger(cast.other_lead, first)] == [
        True,
        False,
    ]
    few = queries()
    flow.submitted(cast, second)
    open_period(cast.owner, first.project, date(2013, 1, 1), date(2014, 12, 31))
    assert queries() == few
