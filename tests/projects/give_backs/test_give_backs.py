"""An error in a verified period comes off the next claim. The second quarter earns 4,200 t."""

import io
import zipfile
from datetime import date

import pytest
from django.urls import reverse

from calculations import ENGINE_VERSION
from calculations.problems import InputError
from calculations.runs import storage
from projects.cases.importing import import_zip
from projects.give_backs.services import record_give_back
from projects.periods.services import open_period
from reports.documents.models import Document
from reports.results.models import Recalculation
from tests.calculations.metering.plant import calculate
from tests.calculations.metering.plant import plant as small_plant
from tests.cdmportal.api.support import refused
from tests.helpers import workflow as flow
from tests.helpers.pdf_text import pages_of
from tests.helpers.portal import calculated, client_of, fields_of
from tests.helpers.two_periods import TwoPeriods

pytestmark = pytest.mark.slow
REASON = "February's invoice was lower than the meter."


@pytest.fixture
def plant(cast):
    return TwoPeriods(cast)


def give_back(plant, tonnes, period=None, reason=REASON):
    body = {"period": (period or plant.first).pk, "tonnes": tonnes, "reason": reason}
    return plant.api.send("POST", "give-backs/", body)


def test_it_reaches_the_claim_the_documents_and_the_ledger(cast, plant):
    client = client_of(cast.owner)
    url = reverse("give_backs", args=[plant.project.pk])
    client.post(url, fields_of(client.get(url)) | {"tonnes": "320", "reason": REASON})
    exported = flow.page(cast.owner, "export_case", plant.second).getvalue()

    second = flow.brought_to(cast, plant.second, flow.State.VERIFIED, real_documents=True)

    assert second.opinion.vintages == {"2012": 3880}
    assert REASON.replace("'", "&#x27;") in flow.page(cast.lead, "period", second).text
    documents = Document.objects.filter(edition=second.submissions.get().edition)
    report, workbook = (storage.load(documents.get(kind=k).digest) for k in ("report", "workbook"))
    assert "gives back 320.0 tCO" in " ".join(" ".join(pages_of(report)).split())
    with zipfile.ZipFile(io.BytesIO(workbook)) as book:
        assert any(b"invoice was lower" in book.read(name) for name in book.namelist())
    assert "invoice was lower" in client.get(reverse("ledger", args=[plant.project.pk])).text
    copy = import_zip(cast.owner, "case.zip", exported)
    assert calculated(cast.owner, copy.periods.get()).run.summary["claim"] == 3880


def test_it_can_only_lower_a_claim_and_needs_a_reason(plant):
    for tonnes in (0, -5, 1e300):
        refused(give_back(plant, tonnes), 400)
    refused(give_back(plant, 5, reason=" "), 400)
    assert "isn't verified" in refused(give_back(plant, 5, plant.second), 400)["message"]
    negative = {"start": "2011-01-01", "end": "2011-12-31", "reductions": "-5 tCO2", "reason": "?"}
    with pytest.raises(InputError, match=r"give_backs\.1\.reductions"):
        calculate(small_plant(), give_backs=[negative])


def test_it_can_be_withdrawn_only_until_it_is_submitted(cast, plant):
    slip, kept = (f"give-backs/{give_back(plant, t).json()['id']}/withdraw/" for t in (3200, 320))
    plant.api.post(slip, {"reason": "A slip."})
    flow.brought_to(cast, plant.second, flow.State.CHANGES_REQUESTED)

    problem = refused(plant.api.send("POST", kept, {"reason": "Second thoughts."}), 400)

    assert "was submitted with this give-back" in problem["message"]
    assert plant.claim() == 3880


def test_what_one_period_cannot_cover_is_carried_on_once(cast, plant):
    record_give_back(cast.owner, plant.first, 4500, REASON)
    flow.brought_to(cast, plant.second, flow.State.VERIFIED)
    july = open_period(cast.owner, plant.project, date(2012, 7, 1), date(2012, 7, 31))
    assert plant.claim(july) == 1600 - 300


def test_a_version_without_it_is_not_verified(cast, plant):
    flow.brought_to(cast, plant.second, flow.State.UNDER_REVIEW)
    give_back(plant, 320)
    with pytest.raises(InputError, match="give-back that this version doesn't deduct"):
        flow.brought_to(cast, plant.second, flow.State.VERIFIED)


def test_a_lower_figure_of_a_corrected_engine_is_offered(cast, plant):
    lower = plant.first.submitted.run.summary | {"ER": 3250.5, "claim": 3250}
    Recalculation.objects.create(
        calculation=plant.first.submitted, engine_version=ENGINE_VERSION, summary=lower
    )
    client = client_of(cast.owner)
    url = f"{reverse('give_backs', args=[plant.project.pk])}?period={plant.first.pk}&tonnes=49.500"

    assert url.replace("&", "&amp;") in client.get(plant.first.get_absolute_url()).text
    assert fields_of(client.get(url))["tonnes"] == "49.500"
