"""Page, API, PDF and workbook come from one run, so they show the same totals."""

import io
import json

import openpyxl
import pytest
from django.urls import reverse

from calculations.runs import storage
from calculations.runs.models import stored_result
from tests.helpers.pdf_text import pages_of
from tests.helpers.portal import calculated, client_of, imported
from tests.helpers.workflow import submitted
from tests.support import CASES

CASE = "acm0009-coal"
EXPECTED = json.loads((CASES / CASE / "expected.json").read_text())


def test_the_same_totals_stand_on_the_page_in_the_api_in_the_pdf_and_in_the_workbook(cast):
    period = imported(cast.owner, CASE).periods.get()
    version, client = submitted(cast, period, real_documents=True), client_of(cast.owner)
    documents = {d.kind: storage.load(d.digest) for d in version.edition.documents.all()}

    page = client.get(period.get_absolute_url()).text
    api = client.get(reverse("api-calculation", args=[period.project_id, version.calculation_id]))
    report = " ".join(pages_of(documents["report"]))
    workbook = openpyxl.load_workbook(io.BytesIO(documents["workbook"]), data_only=True)

    def named_cell(name):
        ((sheet, cell),) = workbook.defined_names[name].destinations
        return workbook[sheet][cell].value

    for figure in ("BE", "PE", "LE", "ER"):
        written = f"{EXPECTED[figure]:,.1f}".replace("-", "−")
        assert written in page
        assert written in report
        assert api.json()["summary"][figure] == pytest.approx(EXPECTED[figure], rel=1e-9)
        assert named_cell(f"{figure}_total") == pytest.approx(EXPECTED[figure], rel=1e-9)
    assert "47,380 t" in page
    assert "47,380 tCO" in report
    assert api.json()["summary"]["claim"] == named_cell("ER_claim") == 47_380


def test_a_run_keeps_its_nodes_when_other_requests_push_it_out_of_the_cache(cast):
    run = calculated(cast.owner, imported(cast.owner).periods.get()).run
    claim = run.result.claim

    stored_result.cache_clear()

    assert claim in run.result.ids
