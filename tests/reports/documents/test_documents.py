"""The Report tab: narrative, images, drafts and frozen editions."""

import io
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from calculations.problems import InputError
from calculations.runs import jobs, storage
from calculations.runs.models import Job
from projects.access.rules import Right, project_transaction
from projects.evidence.services import attach
from projects.periods.models import Period
from projects.periods.services import open_period
from projects.teams.models import Membership
from reports.documents import jobs as document_jobs
from reports.documents.models import Edition, Passage
from reports.documents.narrative import passages_of, write_section
from reports.documents.package.verify import verify_package
from reports.documents.services import freeze_edition, request_draft
from tests.helpers.pdf_text import pages_of, picture, unzipped
from tests.helpers.portal import calculated, client_of, fields_of, imported, work


@pytest.fixture
def period(cast):
    return imported(cast.owner).periods.get()


def url(name, period, *more):
    return reverse(name, args=[period.project_id, period.pk, *more])


def tab(client, period):
    return client.get(url("period_documents", period)).content.decode()


def save(client, period, section, **changes):
    address = url("report_section", period, section)
    return client.post(address, fields_of(client.get(address)) | changes)


@pytest.mark.slow
def test_a_draft_is_built_verified_and_goes_out_of_date(cast, period, tmp_path, monkeypatch):
    client = client_of(cast.owner)
    run = calculated(cast.owner, period).run
    photo = SimpleUploadedFile("site.jpg", picture("JPEG"))
    save(client, period, "description", text="Burns <b>gas</b>.", image=photo, caption="The ovens")
    evidence = attach(cast.owner, period.project, "project", "permit.txt", b"An invented permit")
    client.post(url("build_draft", period))
    assert "<progress" in tab(client, period)
    with monkeypatch.context() as broken:
        broken.setattr(document_jobs, "build_documents", None)
        work()
    assert "couldn't be built" in tab(client, period)
    draft = Edition.objects.get()
    jobs.retry(draft.job)
    work()
    jobs.retry(draft.job)
    assert Job.objects.get(pk=draft.job_id).state == Job.State.DONE
    assert request_draft(cast.owner, period) == draft, "the same draft twice is built once"

    links = {
        k: url("report_document", period, draft.pk, k) for k in ("report", "workbook", "package")
    }
    page = tab(client, period)
    assert all(link in page for link in links.values())
    assert "out of date" not in page
    report, workbook, package = (client.get(link).getvalue() for link in links.values())
    text = " ".join(pages_of(report))
    assert f"claimed {run.summary['claim']:,} t" in text
    assert "Burns <b>gas</b>." in text
    assert "The ovens" in text
    assert "DRAFT" in text.replace(" ", "")
    files = unzipped(package)
    assert (files["monitoring-report.pdf"], files["emission-reductions.xlsx"]) == (report, workbook)
    assert files["evidence/001-permit.txt"] == b"An invented permit"
    assert files["trace.zip"] == storage.load(run.trace_digest)
    (tmp_path / "p.zip").write_bytes(package)
    assert verify_package(tmp_path / "p.zip").differences == []
    evidence.refresh_from_db()
    assert not evidence.is_submitted

    save(client, period, "events", text="A fire.")
    assert "Changed since it was built: the text." in tab(client, period)
    period.project.title = "Renamed"
    period.project.save()
    page = tab(client, period)
    assert "calculation&#x27;s inputs, the text." in page
    assert url("build_draft", period) not in page

    assert client_of(cast.stranger).get(links["package"]).status_code == 404
    other = imported(cast.stranger).periods.get()
    borrowed = url("report_document", other, draft.pk, "package")
    assert client_of(cast.stranger).get(borrowed).status_code == 404


def test_there_is_no_draft_without_a_current_result(cast, period):
    with pytest.raises(InputError, match="Calculate first"):
        request_draft(cast.owner, period)
    assert "Calculate it" in tab(client_of(cast.owner), period)


def test_a_version_keeps_its_text_and_locks_its_evidence(cast, period):
    calculation = calculated(cast.owner, period)
    write_section(cast.owner, period, "description", "As submitted.")
    evidence = attach(cast.owner, period.project, "project", "permit.txt", b"An invented permit")
    with project_transaction(cast.owner, period.project_id, Right.EDIT) as access:
        freeze_edition(access, calculation, 2)
    write_section(cast.owner, period, "description", "Written later.")
    evidence.refresh_from_db()
    assert evidence.is_submitted
    content = Edition.objects.get().content
    assert (content["version"], content["narrative"]["description"]["text"]) == (2, "As submitted.")
    assert content["evidence"][0]["digest"] == evidence.digest
    assert "Version 2, as submitted" in tab(client_of(cast.owner), period)


def test_standing_sections_carry_over_and_events_do_not(cast, period):
    write_section(cast.owner, period, "diagram", "As built.", new_image=("a.png", picture(), "A"))
    write_section(cast.owner, period, "events", "A fire.")
    later = open_period(cast.owner, period.project, date(2013, 1, 1), date(2013, 12, 31))
    client = client_of(cast.owner)
    page = tab(client, later)
    assert "Carried over from Period 1" in page
    assert "As built." in page
    assert "A fire." not in page
    save(client, later, "diagram", text="Rebuilt.")
    first, second = (passages_of(p)["diagram"] for p in (period, later))
    assert (first.text, second.text) == ("As built.", "Rebuilt.")
    assert second.images == first.images
    save(client, later, "diagram", text="", **{f"remove-{first.images[0]['digest']}": "on"})
    assert passages_of(later)["diagram"].images == []
    assert "As built." not in tab(client, later)


def test_an_edit_made_on_older_text_is_refused_and_kept_in_the_form(cast, period):
    client, address = client_of(cast.owner), url("report_section", period, "description")
    stale = fields_of(client.get(address)) | {"text": "Mine."}
    write_section(cast.owner, period, "description", "Theirs.", new_image=("a.png", picture(), "A"))
    refused = client.post(address, stale)
    assert b"Someone else changed this" in refused.content
    assert fields_of(refused)["text"].strip() == "Mine."
    assert Passage.objects.get().text == "Theirs."
    assert client.post(address, fields_of(refused)).status_code == 302
    passage = Passage.objects.get()
    assert (passage.text, passage.images[0]["caption"]) == ("Mine.", "A")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "PNG or JPEG"),
        (picture("GIF"), "PNG or JPEG"),
        (picture("JPEG", size=(400, 400))[:-900], "damaged"),
        (picture(colour=0, size=(8000, 7000), mode="1"), "50 million pixels"),
    ],
    ids=["svg", "gif", "cut short", "huge"],
)
def test_a_bad_image_is_refused_and_the_text_is_kept(cast, period, data, message, monkeypatch):
    # WeasyPrint turns this on. Other tests import it, and a web server doesn't.
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", False)
    image = SimpleUploadedFile("a.png", data)
    refused = save(client_of(cast.owner), period, "location", text="Here.", image=image)
    assert message in " ".join(refused.context["form"].errors["image"])
    assert fields_of(refused)["text"].strip() == "Here."
    assert not Passage.objects.exists()


@pytest.mark.parametrize(
    ("data", "colour"),
    [
        (picture("JPEG", (0, 0, 0, 0), mode="CMYK"), (255, 255, 255)),
        (picture(colour=(0, 0, 0, 0), mode="RGBA"), (255, 255, 255)),
        (picture(colour=128 * 256, mode="I;16"), (128, 128, 128)),
    ],
    ids=["no ink", "transparent", "16-bit grey"],
)
def test_an_image_is_kept_in_rgb_as_it_looks_on_paper(cast, period, data, colour):
    passage = write_section(cast.owner, period, "location", "", new_image=("a", data, ""))
    response = client_of(cast.owner).get(url("report_image", period, passage.images[0]["digest"]))
    assert Image.open(io.BytesIO(response.getvalue())).getpixel((0, 0)) == colour


def test_only_an_editor_writes_and_only_while_the_period_is_open(cast, period):
    Membership.objects.create(project=period.project, user=cast.viewer, role="viewer")
    viewer, address = client_of(cast.viewer), url("report_section", period, "events")
    assert address not in tab(viewer, period)
    assert viewer.post(address, {"text": "x"}).status_code == 403
    assert viewer.post(url("build_draft", period)).status_code == 403
    assert viewer.get(url("report_image", period, storage.store(picture()))).status_code == 404
    Period.objects.update(state=Period.State.SUBMITTED)
    assert (
        b"be changed, because the state is"
        in client_of(cast.owner).post(address, {"text": "x"}).content
    )
    assert not Passage.objects.exists()
