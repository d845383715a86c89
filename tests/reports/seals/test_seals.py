"""What the portal seals, checked by its own commands and by other people's programs."""

import io
import json
import re
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from django.test import Client
from pypdf import PdfWriter

from calculations.cases.files import write_zip
from calculations.runs import jobs, storage
from cdmportal.cli import main
from projects.periods.models import Period
from reports.documents.build import build_documents
from reports.documents.package.seal import seal_package
from reports.seals.keys import generate_key
from reports.seals.models import Seal
from reports.seals.pdf import seal_pdf
from reports.seals.services import current_seal, renew_seal
from tests.cdmportal.operations.servers import cdmportal, environment
from tests.helpers.pdf_text import json_in, material_of, pages_of, sha256, unzipped
from tests.helpers.workflow import brought_to, page, staffed

PORTAL, FORGER = generate_key("The portal"), generate_key("The portal")
FINGERPRINT = PORTAL.signer.fingerprint
MANUAL = Path(__file__).parents[3] / "docs" / "seals.md"


@pytest.fixture(scope="module")
def documents():
    return build_documents(material_of("acm0012-power", {"version": 1}))


@pytest.fixture
def command(tmp_path, capsys):
    def command(name, data, *options):
        (tmp_path / "file").write_bytes(data)
        return main([name, str(tmp_path / "file"), *options]), "".join(capsys.readouterr())

    return command


def test_verify_names_the_signer_and_takes_its_fingerprint_in_any_spelling(documents, command):
    sealed = seal_package(documents["package"].data, PORTAL)
    with_colons = ":".join(re.findall("..", FINGERPRINT.upper()))

    status, said = command("verify", sealed, "--signer", f"sha256 Fingerprint={with_colons}")

    assert status == 0
    assert f"Seal fingerprint: {FINGERPRINT}\nSealed by: The portal" in said
    assert "NOT SEALED" not in said


def test_a_package_that_nobody_sealed_passes_only_without_a_signer(documents, command):
    status, said = command("verify", documents["package"].data)
    assert (status, said.count("NOT SEALED")) == (0, 2)

    status, said = command("verify", documents["package"].data, "--signer", FINGERPRINT)
    assert status == 1
    assert f"the signer {FINGERPRINT} didn't seal this package" in said


def test_a_seal_under_the_same_name_is_not_the_portals(documents, command):
    forged = seal_package(documents["package"].data, FORGER)

    assert command("verify", forged, "--signer", FINGERPRINT)[0] == 1


@pytest.mark.parametrize("altered", ["README.txt", "seal.crt", "manifest.sig"])
def test_a_seal_breaks_although_the_manifest_is_made_to_match(documents, command, altered):
    files = unzipped(seal_package(documents["package"].data, PORTAL))
    files[altered] = FORGER.certificate.encode()
    manifest = json_in(files, "manifest.json")
    if altered in manifest["sha256"]:
        manifest["sha256"][altered] = sha256(files[altered])
        files["manifest.json"] = json.dumps(manifest).encode()

    status, said = command("verify", write_zip(files))

    assert status == 1
    assert "manifest.sig: The seal is broken" in said
    assert "Sealed by" not in said


def test_a_signer_that_is_no_fingerprint_is_refused(command, capsys):
    with pytest.raises(SystemExit) as stop:
        command("verify", b"", "--signer", "The portal")

    assert stop.value.code == 2
    assert "Copy all 64 digits" in capsys.readouterr().err


def test_a_report_fails_if_it_is_changed_added_to_unsealed_or_anothers(documents, command):
    report = documents["report"].data
    sealed = seal_pdf(report, PORTAL)
    annotated = io.BytesIO()
    writer = PdfWriter(io.BytesIO(sealed), incremental=True)
    writer.add_metadata({"/Title": "Another title"})
    writer.write(annotated)
    expected = [
        (sealed, 0, "OK: the report is unchanged"),
        (sealed.replace(b"%PDF-1.7", b"%PDF-1.6", 1), 1, "The seal is broken"),
        (annotated.getvalue(), 1, "added to the PDF after it was sealed"),
        (sealed[: len(sealed) // 2], 1, "FAILED"),
        (seal_pdf(report, FORGER), 1, "didn't seal this report"),
        (report, 1, "NOT SEALED"),
        (documents["package"].data, 2, "isn't a PDF"),
    ]

    for data, expected_status, words in expected:
        status, said = command("verify-report", data, "--signer", FINGERPRINT)
        assert (status, words in said) == (expected_status, True), said


@pytest.mark.slow
def test_a_verified_periods_files_pass_the_manuals_recipe(cast, command, tmp_path):
    if not all(map(shutil.which, ("pdfsig", "openssl", "jq", "unzip"))):
        pytest.skip("pdfsig, openssl, jq or unzip isn't installed")
    period = brought_to(cast, staffed(cast), Period.State.VERIFIED, real_documents=True)
    fingerprint = current_seal().fingerprint
    # What was frozen is sealed with the key that it names.
    renew_seal()
    jobs.perform(jobs.claim(period.opinion.report.job_id))
    report = storage.load(period.opinion.report.file.digest)
    package = storage.load(period.opinion.submission.edition.documents.get(kind="package").digest)
    (tmp_path / "verification-report.pdf").write_bytes(report)
    (tmp_path / "package.zip").write_bytes(package)
    (recipe,) = re.findall(r"```sh\n(pdfsig.*?)```", MANUAL.read_text(), re.DOTALL)

    # pdfsig's exit status also says whether the signer is trusted, which differs by version.
    said = subprocess.run(
        ["bash", "-c", recipe], cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout

    assert "Signature is Valid" in said
    assert "Total document signed" in said
    assert "Verified OK" in said
    assert fingerprint in said.replace(":", "").lower()
    for pdf in (report, unzipped(package)["monitoring-report.pdf"]):
        assert fingerprint in "".join("".join(pages_of(pdf)).split())
    assert command("verify", package, "--signer", fingerprint)[0] == 0
    assert command("verify-report", report, "--signer", fingerprint)[0] == 0
    assert fingerprint in page(cast.owner, "verification_report", period).text

    files = unzipped(package)
    del files["manifest.sig"], files["seal.crt"]
    status, said = command("verify", write_zip(files))
    assert (status, "which has been removed" in said) == (0, True)
    status, said = command("verify", seal_package(write_zip(files), FORGER))
    assert (status, "The report names another seal" in said) == (1, True)


def test_anyone_can_read_the_fingerprints_and_certificates_but_no_private_key(db):
    assert "Nothing has been sealed yet" in Client().get("/seal/").text
    first, second = current_seal(), renew_seal()

    text = Client().get("/seal/").text
    certificate = b"".join(Client().get("/seal/1/certificate/").streaming_content)

    assert current_seal() == second
    assert text.index(second.fingerprint) < text.index("former key") < text.index(first.fingerprint)
    assert "PRIVATE" not in text
    assert certificate.decode() == Seal.objects.get(number=1).certificate


@pytest.mark.slow
def test_the_key_survives_backup_and_restore(tmp_path):
    old, new = (environment(CDMPORTAL_DATA_DIR=tmp_path / name) for name in ("old", "new"))
    cdmportal("migrate", env=old)
    cdmportal("renew_seal", env=old)
    cdmportal("backup", tmp_path / "backup.zip", env=old)

    cdmportal("restore", tmp_path / "backup.zip", env=new)

    keys = []
    for name in ("old", "new"):
        with closing(sqlite3.connect(tmp_path / name / "portal.sqlite3")) as database:
            query = "SELECT fingerprint, certificate, private_key FROM reports_seal"
            keys.append(database.execute(query).fetchall())
    assert len(keys[0]) == 1
    assert keys[0] == keys[1]
