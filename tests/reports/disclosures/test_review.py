"""Disclosures on their way through a verification."""

from contextlib import nullcontext
from datetime import date
from types import SimpleNamespace

import pytest

from calculations.problems import InputError
from calculations.runs import storage
from projects.access import rules
from projects.cases.calculating import request_calculation
from projects.give_backs.models import GiveBack
from projects.periods.models import DESIGN_NUMBER, Period
from projects.periods.services import open_period
from reports.disclosures import lists, what_if
from reports.documents import services as documents
from reports.verification.opinions.models import ReportFile
from reports.verification.review import checklist
from reports.verification.submissions import submitting
from tests.helpers.portal import work
from tests.helpers.workflow import State, appointed, brought_to, page, ready, submitted
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import POWER, calculated_list, period_of

pytestmark = pytest.mark.slow


def changed_period(cast):
    period = period_of(cast, reference=None)
    plant.loaded(cast, period, power=[POWER[0] + 100], name="<b>bold.csv")
    return period


def test_the_proponent_sees_the_list_beforehand_and_no_request_calculates(cast, monkeypatch):
    period = changed_period(cast)
    appointed(cast, period)
    ready(cast, period)
    monkeypatch.setattr(what_if, "read_case", None)
    for name in ("period", "verification"):
        html = page(cast.owner, name, period).content.decode()
        assert "+90.0" in html
        assert "<b>bold" not in html
    assert plant.listed(cast.lead, period) == []
    # This leaves the case as it is, and the stored survey out of date.
    plant.with_grid_factor(cast, period, "1.0")
    plant.with_grid_factor(cast, period, "0.9")
    frozen = submitting.submit(cast.owner, period).edition.content["disclosures"]
    assert [each["tonnes"] for each in frozen] == [int(plant.reductions() + 90), 90]


def test_each_is_first_on_the_checklist_and_never_not_applicable(cast):
    period = brought_to(cast, changed_period(cast), State.UNDER_REVIEW)
    items = [line.item for line in checklist.lines_of(period.submissions.get())]
    assert [item.section for item in items[:3]] == ["disclosures", "disclosures", "general"]
    waived = checklist.Conclusion.NOT_APPLICABLE
    with pytest.raises(InputError, match="Not applicable"):
        checklist.assess(cast.lead, period, {items[0].key: checklist.ChecklistEntry("ok", waived)})
    with pytest.raises(InputError, match="Not applicable"):
        checklist.conclude_open_items(cast.lead, period, "ok", waived, section="disclosures")
    assert items[0].title in checklist.unconcluded(period)


def test_the_verification_report_prints_each_with_its_conclusion(cast):
    brought_to(cast, changed_period(cast), State.VERIFIED)
    work()
    report = plant.text_of(storage.load(ReportFile.objects.get().digest))
    _before, _title, after = report.partition("2. Readings replaced: mill")
    assert "+90.0" in after[:200]
    assert "Checked against the invented records. Conclusion Conforms" in after[:900]


def test_a_version_of_the_first_release_has_none(cast, monkeypatch):
    period = changed_period(cast)
    create = documents.Edition.objects.create

    def as_first_release(content, **fields):
        del content["disclosures"]
        return create(content=content, **fields)

    monkeypatch.setattr(documents.Edition.objects, "create", as_first_release)
    version = submitted(cast, period)
    period_of(cast, owner=cast.stranger)
    assert plant.listed(cast.lead, period) == []
    assert "disclosures" not in {line.item.section for line in checklist.lines_of(version)}


def test_a_give_back_and_its_withdrawal_are_listed(cast):
    first = brought_to(cast, period_of(cast, end="2012-06-30"), State.VERIFIED)
    second = open_period(cast.owner, first.project, date(2012, 7, 1), date(2012, 12, 31))
    error = {"project": first.project, "start": first.start, "end": first.end, "author": cast.owner}
    error |= {"due_from": second.start, "reason": "A misread counter."}
    GiveBack.objects.create(tonnes=3200, **error)
    GiveBack.objects.create(tonnes=500, withdrawal_reason="It was right.", **error)
    listed = [(each["code"], each["tonnes"]) for each in calculated_list(cast, second)]
    assert listed == [("give_back", -3200), ("give_back", 500)]


def test_a_rejected_design_is_disclosed_with_the_whole_claim(cast):
    period = period_of(cast)
    rejected = brought_to(cast, period_of(cast, reference="9"), State.REJECTED)
    # A period's opinion stands in for that of a design, which takes far longer to write.
    Period.objects.filter(pk=rejected.pk).update(project=period.project, number=DESIGN_NUMBER)
    (disclosure,) = calculated_list(cast, period)
    assert (disclosure["code"], disclosure["tonnes"]) == (
        "design_rejected",
        int(plant.reductions()),
    )
    assert "Invented grounds." in disclosure["text"]


def test_a_script_that_asks_at_once_waits_for_the_worker(committing_cast, monkeypatch):
    cast = committing_cast
    period = changed_period(cast)
    request_calculation(cast.owner, period)
    monkeypatch.setattr(lists.jobs, "has_live_worker", lambda: True)
    # The worker does its work while the request waits.
    monkeypatch.setattr(lists, "time", SimpleNamespace(monotonic=int, sleep=lambda _: work()))
    assert plant.with_code("replaced_readings", plant.listed(cast.owner, period))["tonnes"] == 90


def test_a_run_from_before_any_recorded_state_shows_what_changed(cast, monkeypatch):
    with monkeypatch.context() as first_release:
        first_release.setattr(rules, "recording_inputs", lambda *_: nullcontext())
        period = period_of(cast, reference=None)
        ready(cast, period)
        plant.with_grid_factor(cast, period, "1.0")
    disclosure = plant.with_code("parameter_changed", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(0.1 * sum(POWER))
