"""The desk's analyses through their pages. The worked case is acm0012-power."""

import csv
import io
import re
from dataclasses import replace

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse

from calculations.runs import storage
from calculations.runs.models import Job
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.cases.build import case_for
from projects.readings.services import confirm
from reports.documents.narrative import write_section
from reports.verification.opinions import decisions
from reports.verification.review.forms import input_key
from reports.verification.review.models import Analysis
from tests.helpers.portal import client_of, examined, work
from tests.helpers.workflow import State, brought_to, corrected, page, post, staffed, submitted

# Its twelve months of gas, against the highest of three years, and its export in MWh.
F_CAP = 208_990_000 / 224_570_000
EXPORT_MWH, EXPORT_FACTOR = 46_372.0, 0.93132
EXPORT = ("inputs", "recipients", "grid_export")


@pytest.fixture
def period(cast):
    return brought_to(cast, staffed(cast), State.UNDER_REVIEW)


def outcome():
    work()
    analysis = Analysis.objects.first()
    assert analysis.job.state == Job.State.DONE, analysis.job.failure
    return analysis.outcome.content


def rows_of(response):
    return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


def test_both_sides_see_what_changed_and_it_is_calculated_once(cast, period):
    decisions.send_back(cast.lead, period, "Correct the export.")
    mapping = {"export": ("grid_export", "kWh")}
    confirm(
        cast.editor,
        examined(cast.editor, period.project, "start,export\n2012-05,4209100\n", mapping),
        "replace",
    )
    corrected(cast, period, "4017.1 MWh", series="grid_export")
    write_section(cast.editor, period, "events", "The <b>export</b> was corrected.")
    submitted(cast, period)

    assert "Compare the versions" in page(cast.viewer, "comparison", period).text
    for user in (cast.viewer, cast.lead):
        post(user, "comparison", period)
    assert "<progress" in page(cast.lead, "comparison", period).text
    found = outcome()

    tonnes_a_mwh = F_CAP * EXPORT_FACTOR
    assert Analysis.objects.count() == 1
    assert [c["effect"] for c in found["changes"]] == pytest.approx(
        [-100 * tonnes_a_mwh, -200 * tonnes_a_mwh]
    )
    assert (found["remainder"], found["total"]) == pytest.approx((0, -300 * tonnes_a_mwh), abs=1e-6)
    shown = page(cast.viewer, "comparison", period).text
    for words in ("4,309,100 kWh", "monthly.csv, cell D6", "new.csv, cell B2", "invoice.txt"):
        assert words in shown
    assert "<ins>The &lt;b&gt;export&lt;/b&gt; was corrected.</ins>" in shown
    *lines, total = rows_of(page(cast.lead, "comparison_csv", period))[1:]
    assert sum(float(line[-1]) for line in lines) == pytest.approx(float(total[-1]))
    address = reverse("comparison", args=[period.project_id, period.pk])
    assert client_of(cast.lead).get(address, {"from": 1, "to": 3}).status_code == 404
    assert page(cast.provider, "comparison", period).status_code == 403


def test_what_matters_is_held_against_the_threshold(cast, period):
    post(cast.reviewer, "desk_ranking", period)
    rows = {tuple(row["path"]): row for row in outcome()["rows"]}

    export = rows[(*EXPORT, "EG")]
    assert export["if_higher"] == pytest.approx(0.05 * EXPORT_MWH * EXPORT_FACTOR * F_CAP)
    assert rows["inputs", "recipients", "steel_mill", "EG"]["is_material"]
    assert not rows["inputs", "auxiliary_fuels", "diesel", "FF"]["is_material"]
    shown = page(cast.lead, "desk_ranking", period).text
    assert "threshold is 2%" in shown
    assert "Can’t be calculated" in shown
    assert re.search(r"\d,\d{3},000 Nm³", shown)


def test_a_sample_is_drawn_once_and_exported(cast, period):
    first, again = (post(cast.lead, "desk_sample", period, {"seed": "=1", "size": 2}) for _ in "12")
    assert first.url == again.url
    assert (outcome()["drawn"], outcome()["population"]) == (2 * 5, 12 * 5)

    headings, *rows = rows_of(client_of(cast.verifier).get(first.url, {"export": "csv"}))
    row = dict(zip(headings, rows[0], strict=True))
    assert (len(rows), row["File"], row["Seed"]) == (10, "monthly.csv", "'=1")
    assert f"<td>{row['Cell']}</td>" in client_of(cast.lead).get(first.url).text
    assert client_of(cast.owner).get(first.url, {"export": "csv"}).status_code == 403


def test_a_tried_value_gives_a_result_and_touches_nothing(cast, period):
    log = LogEntry.objects.filter(chain=chain_of(period.project))
    entries, inputs = log.count(), case_for(period)
    factor, share = (input_key((*EXPORT, "sources", "grid", key)) for key in ("EF_Elec", "share"))

    post(cast.lead, "desk_trial", period, {"input_0": factor, "value_0": "0.8 tCO2/MWh"})
    assert outcome()["change"] == pytest.approx(EXPORT_MWH * (0.8 - EXPORT_FACTOR) * F_CAP)
    assert outcome()["is_material"]
    post(cast.lead, "desk_trial", period, {"input_0": share, "percent_0": -10})
    assert outcome()["reductions"] is None

    assert "The shares add up to 0.9." in page(cast.lead, "desk_trial", period).text
    assert "either a value or" in post(cast.lead, "desk_trial", period, {"input_0": share}).text
    assert (log.count(), case_for(period)) == (entries, inputs)
    assert period.calculations.count() == 1


def test_recalculation_reads_the_original_bytes_each_time(cast, period):
    post(cast.lead, "desk_recalculation", period)
    assert outcome()["agrees"]
    assert "The recalculation agrees" in page(cast.lead, "desk_recalculation", period).text

    (digest,) = period.submitted.run.case["sha256"].values()
    original = storage.load(digest)
    try:
        default_storage.save(f"files/{digest[:2]}/{digest}", ContentFile(b"altered"))
        post(cast.lead, "desk_recalculation", period)
        assert not outcome()["agrees"]
    finally:
        storage.store(original)
    assert "no longer matches its hash" in page(cast.lead, "desk_recalculation", period).text


def test_recalculation_shows_a_run_that_came_from_a_wrong_shortcut(cast, monkeypatch):
    parsed = storage.StoredFiles.table

    def inflated(*arguments):
        table = parsed(*arguments)
        export = table.columns["export"]
        wrong = {"export": replace(export, values=export.values + 1000)}
        return replace(table, columns=table.columns | wrong)

    period = staffed(cast)
    monkeypatch.setattr(storage.StoredFiles, "table", inflated)
    submitted(cast, period)
    post(cast.lead, "desk_recalculation", period)

    rows = {row["name"]: row for row in outcome()["rows"]}
    baseline = rows["Baseline emissions of the period"]
    assert baseline["stored"] - baseline["fresh"] == pytest.approx(12 * EXPORT_FACTOR * F_CAP)
    assert rows["Project emissions of the period"]["agrees"]
    assert "The recalculation does not agree" in page(cast.lead, "desk_recalculation", period).text
