"""A period under each programme, from its case to the ledger."""

import re
from datetime import date

import pytest
from django.urls import reverse

from calculations.cases.document import hash_document
from calculations.problems import InputError
from projects.cases.build import case_for
from projects.cases.importing import import_zip
from projects.periods.models import Period
from projects.periods.services import change_period, open_period
from projects.project.models import Project
from projects.registry.services import import_history
from reports.verification.issuance import record_issuance
from reports.verification.opinions.jobs import report_html
from reports.verification.opinions.models import VerificationReport
from tests.cdmportal.api.support import api_of, succeeded
from tests.helpers import workflow as flow
from tests.helpers.pdf_text import words_of
from tests.helpers.portal import client_of, exported
from tests.helpers.programmes import CLAIM, REGISTRY_TABLE, moved_case

State = Period.State
ISSUED_ON = date(2025, 9, 1)


@pytest.fixture
def period_under(cast, tmp_path):
    def period(programme, year=2024):
        folder = tmp_path / f"case {Project.objects.count()}"
        return flow.staffed(cast, moved_case(folder, year, programme))

    return period


def test_the_programme_is_chosen_kept_exported_and_imported(cast):
    period = flow.staffed(cast)
    api, path = api_of(cast.owner, period.project), f"periods/{period.pk}/"
    days = {"start": "2012-01-01", "end": "2012-12-31"}
    unstated = case_for(period)

    api.put(path, days | {"programme": "VCS"})
    assert api.put(path, days)["programme"] == "VCS"
    copy = import_zip(cast.owner, "case.zip", api.get(f"{path}case.zip"))
    flow.post(cast.owner, "edit_period", period, days | {"programme": ""})

    assert copy.periods.get().programme == "VCS"
    assert "programme" not in unstated
    assert hash_document(case_for(Period.objects.get(pk=period.pk))) == hash_document(unstated)


def test_days_may_be_left_out_only_where_the_programme_changes(cast, period_under):
    first = period_under("CDM", 2016)
    days = date(2021, 1, 1), date(2021, 12, 31)
    with pytest.raises(InputError, match="no gap or overlap"):
        open_period(cast.owner, first.project, date(2018, 1, 1), date(2018, 12, 31), None, "CDM")
    with pytest.raises(InputError, match="credits only the days from 01/01/2021"):
        open_period(cast.owner, first.project, date(2017, 1, 1), days[1], 5, "Article 6.4")

    second = open_period(cast.owner, first.project, *days, programme="Article 6.4")
    change_period(cast.owner, second, date(2021, 3, 1), second.end)

    assert Period.objects.get(pk=first.pk).end == date(2016, 12, 31)


@pytest.mark.slow
def test_days_that_the_programme_does_not_credit_cannot_be_submitted(cast, period_under):
    with pytest.raises(InputError, match="CDM credits only the days to 31/12/2020"):
        flow.submitted(cast, period_under("CDM"))


@pytest.mark.slow
def test_the_same_days_cannot_be_submitted_under_two_programmes(cast, period_under):
    first, second = period_under("Article 6.4"), period_under("VCS")
    flow.submitted(cast, first)
    with pytest.raises(InputError, match=r"\(Article 6.4\). It is calculated from the same files"):
        flow.submitted(cast, second)

    third = period_under("VCS", 2020)
    import_history(cast.owner, second.project, "registry.csv", REGISTRY_TABLE, "9001")
    Project.objects.filter(pk=third.project_id).update(reference_number="9001")
    with pytest.raises(InputError, match=r"\(CDM\). It has the same reference number"):
        flow.submitted(cast, Period.objects.get(pk=third.pk))


@pytest.mark.slow
def test_article_6_4_deducts_two_shares_and_the_units_stay_apart(cast, period_under):
    period = period_under("Article 6.4")
    import_history(cast.owner, period.project, "registry.csv", REGISTRY_TABLE, "9001")
    flow.brought_to(cast, period, State.VERIFIED)
    api = api_of(cast.owner, period.project)
    with pytest.raises(InputError, match="Only a least developed country or a small island"):
        record_issuance(cast.owner, period, ISSUED_ON, {"2024": CLAIM}, uses_exemption=True)

    record_issuance(cast.owner, period, ISSUED_ON, {"2024": CLAIM})

    # 5% of 134,955 is 6,747.75, and 2% is 2,699.1.
    ours = {"claimed": CLAIM, "verified": CLAIM, "issued": CLAIM, "cancelled": 2_700}
    theirs = dict.fromkeys(("claimed", "outside", "issued"), 450_351)
    expected = {
        "CER": theirs | {"share": 9_008, "net": 441_343},
        "MCU": ours | {"share": 6_748, "net": 125_507},
    }
    for totals in (api.get("ledger/"), api_of(cast.owner).get("portfolio/")):
        assert {unit["unit"]: unit["total"]["tonnes"] for unit in totals["units"]} == expected
    assert api.get("ledger/")["total"]["tonnes"]["verified"] == CLAIM
    rows = exported(client_of(cast.owner), reverse("portfolio"), "units")
    assert [(row["Unit"], row["Net"]) for row in rows] == [("CER", "441343"), ("MCU", "125507")]

    Project.objects.update(is_small_island=True)
    typed = {"issued_on": "2025-09-01", "vintages": {"2024": CLAIM}, "correction": "Exempt."}
    choices = {"is_authorised": True, "uses_exemption": True}
    issuance = api.post(f"periods/{period.pk}/verification/record-issuance/", typed | choices)[
        "issuance"
    ]
    assert issuance["unit"] == "AER"
    assert issuance["units"]["2024"] == {
        "gross": CLAIM,
        "share": 0,
        "cancelled": 2_700,
        "net": 132_255,
    }


@pytest.mark.slow
def test_a_cdm_period_is_issued_by_commitment_period(cast):
    period = flow.staffed(cast, "acm0012-cofired")
    change_period(cast.owner, period, period.start, period.end, programme="CDM")
    period = flow.brought_to(cast, period, State.VERIFIED)
    assert "77,004 CER for CP1 (to 2012)" in flow.page(cast.owner, "period", period).text
    assert list(period.opinion.vintages) == ["CP1", "CP2"]
    with pytest.raises(InputError, match="Only units of Article"):
        record_issuance(cast.owner, period, ISSUED_ON, {"CP1": 1}, is_authorised=True)

    flow.post(cast.owner, "record_issuance", period, {"issued_on": ISSUED_ON, "CP1": 351, "CP2": 0})

    shown = words_of(client_of(cast.owner).get(reverse("ledger", args=[period.project_id])).text)
    assert "CP1 (to 2012) 351 CER 8 2% × 351 = 7.02 343 CER 351 − 8" in shown


@pytest.mark.slow
def test_a_vcs_period_has_a_vvb_its_own_materiality_and_no_deduction(cast, period_under):
    period = period_under("VCS")
    auditor = cast.lead.organisation.name
    assert "VVB to appoint" in flow.page(cast.owner, "verification", period).text
    flow.brought_to(cast, period, State.UNDER_REVIEW)

    for name in ("verification", "findings", "desk", "desk_ranking", "verification_report"):
        shown = words_of(flow.page(cast.lead, name, period).text)
        # The name that a user gave an organisation stays as it is.
        assert not re.findall(r".{0,40}\bDOE\b.{0,20}", shown.replace(auditor, ""))
    assert "6,747.8" in flow.page(cast.lead, "desk_ranking", period).text
    assert "DOE" in client_of(cast.owner).get(reverse("portfolio")).text

    flow.brought_to(cast, period, State.VERIFIED)
    printed = words_of(report_html(VerificationReport.objects.get()))
    assert "Validation/verification body (VVB)" in printed
    assert "5% of the period's reductions: 6,747.8 tCO₂e" in printed
    assert "1% above 300,000 t a year, and 5% otherwise (VCS Standard v4.7" in printed
    assert not re.findall(r".{0,40}\b(?:DOE|after 2020)\b", printed.replace(auditor, ""))
    issuance = record_issuance(cast.owner, period, ISSUED_ON, {"2024": CLAIM})
    assert (issuance.unit, issuance.units["2024"].net) == ("VCU", CLAIM)


def test_the_chooser_says_that_no_programme_takes_a_new_project(cast):
    page = client_of(cast.owner).get(reverse("choose_methodology"))
    assert "methodology versions can't register a new project" in words_of(page.text)
    reasons = succeeded(api_of(cast.owner).send("GET", "chooser/"))["new_projects"]
    assert "latest version" in reasons["VCS"]
