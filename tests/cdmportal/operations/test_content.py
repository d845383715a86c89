"""What users type or upload never runs, and never reaches beyond its own place."""

import csv
import io
import re
import shutil

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from calculations.cases import files as case_files
from calculations.cases.files import write_zip
from calculations.runs import storage
from calculations.runs.models import Job
from projects.cases.calculating import request_calculation
from projects.evidence.services import attach
from projects.project.models import Project
from reports.documents.services import request_draft
from tests.browser.live import ROOT
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.cdmportal.operations.visitor import CASE
from tests.helpers.pdf_text import pages_of
from tests.helpers.portal import calculated, client_of, imported, work

MARKUP = "=1+1<script>alert(1)</script>"
FILES = {path.name: path.read_bytes() for path in CASE.iterdir()}


def case_with(old, new):
    assert old.encode() in FILES["case.yaml"]
    return FILES | {"case.yaml": FILES["case.yaml"].replace(old.encode(), new.encode())}


def import_zip(user, data):
    return api_of(user).upload("projects/import/", {"case.zip": data})


@pytest.mark.parametrize("path", ["/", "/account/sign-in/", "/absent/", "/api/v1/projects/"])
def test_every_answer_has_the_strict_policy(cast, path):
    policy = client_of(cast.owner).get(path)["Content-Security-Policy"]

    assert policy.startswith("default-src 'self';")
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


def test_no_template_has_inline_script():
    inline = re.compile(
        r"<script(?![^>]*(src=|application/json))|\s(hx-)?on[a-z:-]+=[\"']|javascript:"
    )
    templates = list((ROOT / "templates").rglob("*.html"))

    assert len(templates) > 100
    assert [path for path in templates if inline.search(path.read_text())] == []


@pytest.mark.slow
def test_a_title_stays_text_in_pages_the_pdf_and_the_csv(cast):
    files = case_with("Worked case acm0012-power (invented readings)", f'"{MARKUP}"')
    project = Project.objects.get(pk=succeeded(import_zip(cast.owner, write_zip(files)))["id"])
    client, period = client_of(cast.owner), project.periods.get()
    calculated(cast.owner, period)
    edition = request_draft(cast.owner, period)
    work()

    log = reverse("log", args=[project.pk])
    for url in (reverse("projects"), project.get_absolute_url(), period.get_absolute_url(), log):
        assert "&lt;script&gt;alert(1)" in (page := client.get(url).text)
        assert "<script>alert" not in page
    cover = pages_of(storage.load(edition.documents.get(kind="report").digest))[0]
    assert MARKUP in "".join(cover.split())
    export = client.get(log, {"format": "csv"}).getvalue().decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(export)) for cell in row]
    assert f"'{MARKUP}" in cells
    assert MARKUP not in cells


@pytest.mark.parametrize("name", ["page.html", "image.svg", '../a"\r\nSet-Cookie: b.html'])
def test_an_upload_comes_back_only_as_a_download(cast, name):
    project = imported(cast.owner)
    evidence = attach(cast.owner, project, "project", name, b"<svg><script>alert(1)</script></svg>")

    response = client_of(cast.owner).get(reverse("evidence_file", args=[project.pk, evidence.pk]))

    assert re.fullmatch(r'attachment; filename="[^"/\r\n]+"', response["Content-Disposition"])
    assert response["Content-Type"] == "application/octet-stream"
    assert response["X-Content-Type-Options"] == "nosniff"
    assert response["Content-Security-Policy"].startswith("sandbox")


def test_a_zipped_case_cannot_name_a_file_outside_itself(cast, tmp_path):
    (outside := tmp_path / "monthly.csv").write_bytes(FILES["monthly.csv"])

    for name in (str(outside), "../monthly.csv"):
        files = case_with("file: monthly.csv", f"file: {name}") | {name: FILES["monthly.csv"]}

        assert "outside" in refused(import_zip(cast.owner, write_zip(files)), 400)["message"]


def test_a_zip_that_unpacks_beyond_the_limit_is_refused(cast, monkeypatch):
    monkeypatch.setattr(case_files, "MAX_UNPACKED_CASE_BYTES", 2**20)
    zipped = write_zip(FILES | {"zeros.csv": bytes(2**20)})

    assert "unpacks to over" in refused(import_zip(cast.owner, zipped), 400)["message"]


def test_yaml_cannot_expand_without_bound_or_make_objects(cast, tmp_path):
    aliases = "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9))
    expanding = write_zip({"case.yaml": f"a0: &a0 x\n{aliases}".encode()})
    making = write_zip(
        case_with("format: 1", f"format: !!python/object/apply:os.mkdir [{tmp_path}/made]")
    )

    assert "too many values or levels" in refused(import_zip(cast.owner, expanding), 400)["message"]
    refused(import_zip(cast.owner, making), 400)
    assert not (tmp_path / "made").exists()


def test_a_lost_file_is_named_as_such_on_its_page_and_in_a_job(cast):
    project, client = imported(cast.owner), client_of(cast.owner)
    upload, client.raise_request_exception = project.uploads.get(), False
    request_calculation(cast.owner, project.periods.get())
    default_storage.delete(f"files/{upload.digest[:2]}/{upload.digest}")
    shutil.rmtree(default_storage.path("tables"), ignore_errors=True)

    work()

    assert "restore the file from a backup" in Job.objects.get(kind="calculate").problems[0].remedy
    page = client.get(reverse("upload_file", args=[project.pk, upload.pk]))
    assert "A stored file is missing or damaged" in page.text
