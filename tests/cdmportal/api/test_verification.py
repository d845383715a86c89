"""Both sides of a verification, through the API alone."""

import io

import pytest
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from PIL import Image

from projects.periods.models import Period
from reports.verification.submissions.models import Submission
from tests.cdmportal.api.support import Api, api_of, refused, succeeded
from tests.helpers.portal import work
from tests.helpers.workflow import brought_to, corrected, ready, staffed, with_documents

FINDING = {"kind": "CAR", "title": "March differs", "text": "Reconcile it."}
FINDING |= {"subject": "meter", "subject_name": "The export meter"}


@pytest.fixture
def period(cast):
    return staffed(cast)


@pytest.fixture
def reviewed(cast, period):
    return brought_to(cast, period, Period.State.UNDER_REVIEW)


def in_period(user, period):
    root = f"/api/v1/projects/{period.project_id}/periods/{period.pk}/"
    return Api(api_of(user).secret, root)


def test_a_period_goes_from_appointment_to_issuance(cast, period):
    owner, lead, reviewer = (in_period(u, period) for u in (cast.owner, cast.lead, cast.reviewer))
    assert owner.get("verification/")["obstacles"]
    refused(owner.send("POST", "verification/submit/"), 400)
    doe = next(doe for doe in api_of(cast.owner).all("does/") if doe["name"] == "first doe")
    owner.post("appointments/", {"doe": doe["id"]})
    refused(lead.send("GET", "verification/"), 404)
    (offer,) = api_of(cast.lead).all("offers/")
    api_of(cast.lead).post(f"offers/{offer['id']}/accept/")
    lead.post("seats/", {"email": cast.reviewer.email, "role": "technical_reviewer"})
    claim = ready(cast, period).run.summary["claim"]

    submitted = owner.post("verification/submit/", {"note": "The first year."})
    with_documents(Submission.objects.get())
    assert lead.get("verification/")["steps"] == ["start-review"]
    assert lead.get("versions/1/documents/report/") == b"report of version 1"
    lead.post("verification/start-review/", {"seen": submitted["seen"]})
    stale = {"reason": "No.", "seen": submitted["seen"]}
    refused(lead.send("POST", "verification/send-back/", stale), 400)
    opinion = {"is_positive": True, "statement": "All was checked."}
    too_soon = lead.send("POST", "verification/propose-opinion/", opinion)
    assert refused(too_soon, 400)["place"] == "Checklist"
    line = lead.all("checklist/")[0] | {"means": "Read.", "conclusion": "corrected"}
    lead.post("checklist/", {"lines": [line]})
    lead.post("checklist/conclude/", {"means": "Compared.", "conclusion": "conforms"})
    assert [line["means"] for line in lead.all("checklist/")][:2] == ["Read.", "Compared."]
    lead.post("verification/propose-opinion/", opinion)
    assert "All was checked" not in str(owner.get("verification/"))
    refused(lead.send("POST", "verification/approve-opinion/"), 403)
    assert reviewer.post("verification/approve-opinion/")["opinion"]["certified_tonnes"] == claim
    issued = {"issued_on": "2014-01-01", "vintages": {"2012": 1000}}
    assert owner.post("verification/record-issuance/", issued)["state"] == "issued"

    project = api_of(cast.owner, period.project)
    # 2% of 1,000 t is the share of proceeds.
    tonnes = {"claimed": claim, "verified": claim, "issued": 1000, "share": 20, "net": 980}
    assert project.get("ledger/")["total"]["tonnes"] == tonnes
    assert [entry["after"]["2012"] for entry in project.all("log/?action=Issued tonnes")] == [
        "1000"
    ]
    assert [report["is_final"] for report in owner.all("verification-reports/")] == [True]
    assert api_of(cast.owner).all("notifications/?is_read=false")


def test_an_offer_is_declined_or_withdrawn(cast, period):
    owner = in_period(cast.owner, period)
    first = owner.post("appointments/", {"doe": cast.doe.pk})["id"]
    refused(api_of(cast.other_lead).send("POST", f"offers/{first}/accept/"), 404)
    api_of(cast.lead).post(f"offers/{first}/decline/", {"reason": "No time."})

    second = owner.post("appointments/", {"doe": cast.other_doe.pk})["id"]
    owner.post(f"appointments/{second}/withdraw/")

    assert [found["state"] for found in owner.all("appointments/")] == ["ended", "declined"]


def test_a_finding_is_answered_and_closed_and_its_notes_stay_private(cast, reviewed):
    editor, verifier = in_period(cast.editor, reviewed), in_period(cast.verifier, reviewed)
    refused(editor.send("POST", "findings/", FINDING), 403)
    subject = verifier.all("findings/subjects/")[0]
    path = f"findings/{verifier.post('findings/', FINDING | subject)['id']}/"
    note = succeeded(verifier.upload(f"{path}note/", {"n.txt": b"doubt"}, text="I doubt it."))
    note_file = f"findings/files/{note['attachments'][0]['id']}/"

    assert (
        editor.send("PATCH", path, {"assignee": cast.editor.pk}, If_Match='"1"').status_code == 200
    )
    refused(editor.send("PATCH", path, {"due": "2030-01-01"}, If_Match="*"), 403)
    dated = succeeded(verifier.send("PATCH", path, {"due": "2030-01-01"}, If_Match='"2"'))
    assert (dated["assignee"], dated["due"]) == (cast.editor.pk, "2030-01-01")
    succeeded(editor.upload(f"{path}answer/", {"a.txt": b"invoice"}, text="See the invoice."))
    verifier.post(f"{path}ask-again/", {"text": "Which line?"})
    refused(editor.send("POST", f"{path}close/", {"text": "Done."}), 403)
    verifier.post(f"{path}close/", {"text": "Found it."})

    kinds = ["request", "note", "answer", "request", "closing"]
    assert [message["kind"] for message in verifier.all(f"{path}messages/")] == kinds
    kinds.remove("note")
    assert [message["kind"] for message in editor.all(f"{path}messages/")] == kinds
    assert verifier.get(note_file) == b"doubt"
    refused(editor.send("GET", note_file), 404)
    assert "doubt" not in str(api_of(cast.editor, reviewed.project).all("log/"))
    assert [finding["round"] for finding in editor.all("findings/?state=closed")] == [2]


def test_a_doe_sees_only_what_was_submitted_to_it(cast, reviewed):
    brought_to(cast, reviewed, Period.State.CHANGES_REQUESTED)
    corrected(cast, reviewed, "9 GWh")
    draft, lead = ready(cast, reviewed), api_of(cast.lead, reviewed.project)

    assert [found["id"] for found in lead.all("calculations/")] == [reviewed.submitted_id]
    assert lead.get(f"calculations/{reviewed.submitted_id}/")["is_current"] is None
    refused(lead.send("GET", f"calculations/{draft.pk}/"), 404)
    refused(lead.send("GET", "parameters/"), 403)


def test_the_doe_works_at_its_desk(cast, reviewed):
    lead, owner = in_period(cast.lead, reviewed), in_period(cast.owner, reviewed)
    visit = {"start": "2013-02-01", "end": "2013-02-02", "place": "Mill"}
    visit = lead.post("visits/", visit | {"team": "Lead", "activities": "Meters"})
    path = ["inputs", "recipients", "grid_export", "sources", "grid", "EF_Elec"]

    lead.put(f"visits/{visit['id']}/", visit | {"place": "Gate"})
    trial = lead.post("analyses/trial/", {"variations": [{"path": path, "percent": -10}]})
    assert trial["outcome"] is None
    work()

    assert lead.get(f"analyses/{trial['id']}/")["outcome"]["change"] < 0
    assert [found["place"] for found in lead.all("visits/")] == ["Gate"]
    assert lead.all("desk-log/")[0]["action"] == "Asked: Try a value"
    for private in ("visits/", "analyses/", "desk-log/", "checklist/"):
        refused(owner.send("GET", private), 403)


def test_a_comment_reaches_only_its_audience(cast, reviewed):
    lead, owner = in_period(cast.lead, reviewed), in_period(cast.owner, reviewed)
    for audience in ("doe", "both"):
        lead.post("comments/", {"text": f"For {audience}.", "audience": audience})

    assert [comment["text"] for comment in owner.all("comments/")] == ["For both."]


def test_an_owner_gives_and_takes_roles(cast, period):
    owner = api_of(cast.owner, period.project)
    mill = owner.all("recipients/")[0]["id"]
    role = {"email": cast.colleague.email, "role": "data_provider", "recipient": mill}

    member = owner.post("members/", role)

    assert len(api_of(cast.colleague, period.project).all("series/")) == 1
    refused(owner.send("POST", "members/", role | {"email": cast.stranger.email}), 400)
    assert owner.send("DELETE", f"members/{member['id']}/").status_code == 204
    refused(api_of(cast.colleague, period.project).send("GET", ""), 404)


def test_a_written_section_gets_into_the_drafts_documents(cast, period):
    editor, picture = in_period(cast.editor, period), io.BytesIO()
    Image.new("L", (8, 8)).save(picture, "PNG")
    picture.seek(0)
    form = {"text": "Beside the river.", "image": picture, "caption": "Map"}
    url, body = f"{editor.root}sections/location/", encode_multipart(BOUNDARY, form)
    section = succeeded(
        editor.client.put(url, body, MULTIPART_CONTENT, headers={"If-Match": '"0"'})
    )
    assert editor.get(f"images/{section['images'][0]['digest']}/").startswith(b"\x89PNG")
    refused(editor.send("PUT", "sections/location/", {"text": "Other."}, If_Match='"0"'), 412)
    refused(editor.send("POST", "editions/"), 400)
    ready(cast, period)

    path = f"editions/{editor.post('editions/')['id']}/"
    work()

    edition = editor.get(path)
    assert edition["content"]["narrative"]["location"]["text"] == "Beside the river."
    assert [document["kind"] for document in edition["documents"]] == [
        "report",
        "workbook",
        "package",
    ]
    assert editor.get(f"{path}report/").startswith(b"%PDF")
