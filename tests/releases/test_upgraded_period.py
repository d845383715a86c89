"""An open period that release 0.1.0 calculated, and whose warnings were answered then."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from calculations.cases.case import open_case
from calculations.cases.document import load_document
from calculations.cases.files import ZipFiles
from calculations.results.trace import read_trace
from calculations.runs import calculate as calculating
from calculations.runs import storage
from calculations.runs.models import Job, Run
from projects.cases.calculating import is_current
from projects.cases.importing import import_case
from projects.periods.answers import warning_answers_of
from projects.periods.models import Answer, Calculation
from projects.periods.services import answer_warning
from reports.documents.services import content_of
from reports.verification.review import recalculation
from reports.verification.submissions import submitting
from tests.helpers.pdf_text import json_in, unzipped
from tests.helpers.portal import calculated, client_of
from tests.helpers.workflow import appointed, page

RELEASE = Path(__file__).parent / "0.1.0"
FILES = unzipped((RELEASE / "package.zip").read_bytes())
WARNINGS = [each for each in read_trace(FILES["trace.zip"]).remarks if each.level == "warning"]


def stored_as_released(cast, **summary_changes):
    files = ZipFiles((RELEASE / "exported-case.zip").read_bytes(), "exported-case.zip")
    period = import_case(cast.owner, open_case(files, "case.yaml")).periods.get()
    summary = json_in(FILES, "result.json") | summary_changes
    about = {"input_hash": summary["input_hash"], "engine_version": "0.1.0"}
    job = Job.objects.create(kind="calculate", state=Job.State.DONE, payload={})
    Run.objects.create(
        job=job,
        case=load_document(FILES["case/case.yaml"]),
        methodology=summary["methodology"],
        summary=summary,
        trace_digest=storage.store(FILES["trace.zip"]),
        **about,
    )
    for key in json_in(FILES, "content.json")["answers"]:
        Answer.objects.create(period=period, remark_key=key, text=f"For {key}.", author=cast.owner)
    return Calculation.objects.create(period=period, job=job, requested_by=cast.owner, **about)


def engine_that(monkeypatch, change):
    calculate = calculating.calculate

    def changed(case):
        result = calculate(case)
        return replace(result, remarks=[change(remark) for remark in result.remarks])

    monkeypatch.setattr(calculating, "calculate", changed)


def reworded(remark):
    return replace(remark, text=f"In other words: {remark.text}", code=remark.code or "new_code")


def test_the_stored_result_opens_but_must_be_calculated_again(cast):
    old = stored_as_released(cast)

    assert "remarks" not in old.run.summary
    assert not is_current(old)
    assert page(cast.owner, "period", old.period).text.count("</textarea>") == len(WARNINGS)
    assert warning_answers_of(old.period) == {each.key: f"For {each.key}." for each in WARNINGS}


def test_the_answers_follow_their_reworded_warnings(cast, monkeypatch):
    period = stored_as_released(cast).period
    assert {bool(warning.code) for warning in WARNINGS} == {True, False}
    engine_that(monkeypatch, reworded)

    new = calculated(cast.owner, period)

    new_keys = {each.path: each.key for each in new.run.remarks if each.level == "warning"}
    expected = {new_keys[old.path]: f"For {old.key}." for old in WARNINGS}
    assert not expected.keys() & {old.key for old in WARNINGS}
    assert content_of(period)["answers"] == expected
    shown = page(cast.owner, "period", period).text
    assert all(f">{text}</textarea>" in shown for text in expected.values())
    url = f"/api/v1/projects/{period.project_id}/calculations/{new.pk}/remarks/"
    listed = json.loads(client_of(cast.owner).get(url).content)["results"]
    assert {each["key"]: each["answer"] for each in listed if each["answer"]} == expected
    appointed(cast, period)
    assert submitting.submit(cast.owner, period).edition.content["answers"] == expected


def test_an_answer_from_the_earlier_release_can_be_changed_and_taken_back(cast, monkeypatch):
    period = stored_as_released(cast).period
    engine_that(monkeypatch, reworded)
    calculated(cast.owner, period)
    first, second, *_ = warning_answers_of(period)

    answer_warning(cast.owner, period, first, "")
    answer_warning(cast.owner, period, second, "A better reason.")

    assert first not in warning_answers_of(period)
    assert warning_answers_of(period)[second] == "A better reason."
    assert period.answers.count() == len(WARNINGS) - 1


def test_an_answer_does_not_cover_a_warning_with_other_figures(cast, monkeypatch):
    period = stored_as_released(cast).period
    engine_that(monkeypatch, lambda remark: replace(remark, text=f"{remark.text} It costs 5 t."))

    new = calculated(cast.owner, period)

    assert not warning_answers_of(period).keys() & {remark.key for remark in new.run.remarks}


def test_the_does_recalculation_agrees(cast):
    outcome = recalculation.recalculate(stored_as_released(cast).run)

    assert (outcome["agrees"], outcome["is_engine_change"]) == (True, False)


@pytest.mark.parametrize("is_intact", [True, False])
def test_the_does_recalculation_tells_a_correction_from_an_altered_run(
    cast, monkeypatch, is_intact
):
    run = stored_as_released(cast, **({} if is_intact else {"claim": 200_000})).run
    calculate = recalculation.calculate

    def corrected(case):
        result = calculate(case)
        return replace(result, claim=replace(result.claim, values=result.claim.values - 100))

    monkeypatch.setattr(recalculation, "calculate", corrected)
    outcome = recalculation.recalculate(run)

    assert (outcome["agrees"], outcome["is_engine_change"]) == (False, is_intact)
    words = "A corrected engine gives another figure." if is_intact else "claim is 200,000, but"
    assert outcome["problems"][0].startswith(words)
