"""`cdmportal verify` on packages that are untouched, altered, and altered with care."""

import io
import json
import os
import subprocess
import sys
import zipfile
from dataclasses import replace

import pytest
from pypdf import PdfWriter

from calculations.cases.document import hash_document, load_document
from calculations.cases.files import write_zip
from calculations.results.trace import read_trace, write_trace
from cdmportal.cli import main
from reports.documents.build import build_documents
from reports.documents.package import verify as verifying
from tests.helpers.pdf_text import json_in, material_of, pages_of, picture, sha256, unzipped
from tests.support import CASES

CERTIFICATE = b"An invented calibration certificate"
EVIDENCE, READINGS = "evidence/001-case.yaml", "case/monthly.csv"
CONTENT = {
    "version": 1,
    "narrative": {
        "location": {
            "text": "",
            "images": [{"file_name": "map.png", "caption": "", "digest": sha256(picture())}],
        }
    },
    "evidence": [
        {
            "file_name": "case.yaml",
            "digest": sha256(CERTIFICATE),
            "subject": "project",
            "subject_name": "The project as a whole",
            "description": "",
        }
    ],
}


@pytest.fixture(scope="module")
def package():
    material = material_of("acm0012-power", CONTENT, [CERTIFICATE, picture()])
    return build_documents(material)["package"].data


@pytest.fixture
def files(package):
    return unzipped(package)


@pytest.fixture
def verify(tmp_path, capsys):
    def verify(files, mend_manifest=False, **manifest):
        if mend_manifest:
            hashes = {name: sha256(data) for name, data in files.items() if name != "manifest.json"}
            mended = json_in(files, "manifest.json") | {"sha256": hashes, **manifest}
            files["manifest.json"] = json.dumps(mended).encode()
        (tmp_path / "p.zip").write_bytes(files if isinstance(files, bytes) else write_zip(files))
        status = main(["verify", str(tmp_path / "p.zip")])
        return status, "".join(capsys.readouterr())

    return verify


def with_more_gas(files):
    """Adds 1 to February's gas. Gives the reading as it was."""
    heading, *rows = (line.split(",") for line in files[READINGS].decode().splitlines())
    column = heading.index("waste_gas")
    before = int(float(rows[1][column]))
    rows[1][column] = str(before + 1)
    files[READINGS] = "\n".join(map(",".join, [heading, *rows])).encode()
    return before


def test_an_untouched_package_passes(package, files, verify):
    status, said = verify(package)
    assert status == 0
    assert f"Package SHA-256: {sha256(package)}" in said
    assert files[READINGS] == (CASES / "acm0012-power" / "monthly.csv").read_bytes()
    assert (files[EVIDENCE], files["images/001-map.png"]) == (CERTIFICATE, picture())
    for page in pages_of(files["monitoring-report.pdf"])[:3]:
        assert "Version 1 of" in page
        assert "DRAFT" not in page.replace(" ", "")
    listed = json_in(files, "manifest.json")["sha256"]
    assert listed == {name: sha256(data) for name, data in files.items() if name != "manifest.json"}


@pytest.mark.parametrize("name", [READINGS, "result.json", EVIDENCE, "README.txt"])
def test_an_altered_file_is_named(files, verify, name):
    status, said = verify(files | {name: files[name] + b" "})
    assert status == 1
    assert f"{name}: The file's SHA-256 isn't the one in the manifest." in said


def test_an_altered_reading_is_named_though_the_manifest_matches(files, verify):
    before = with_more_gas(files)
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert f"{READINGS}: The file's SHA-256 isn't the one in case/case.yaml." in said
    assert f"01/02/2012 to 29/02/2012 is {before:,}, but monthly.csv, cell " in said
    assert f"3, has {before + 1:,}." in said


def test_an_altered_reading_is_found_though_the_case_and_its_hash_match_too(files, verify):
    old = sha256(files[READINGS]).encode()
    with_more_gas(files)
    files["case/case.yaml"] = files["case/case.yaml"].replace(old, sha256(files[READINGS]).encode())
    input_hash = hash_document(load_document(files["case/case.yaml"]))
    status, said = verify(files, mend_manifest=True, input_hash=input_hash)
    assert status == 1
    for name in ("result.json", "trace.zip", "emission-reductions.xlsx", "monitoring-report.pdf"):
        assert f"Differs: {name}: " in said


def test_an_altered_parameter_is_found(files, verify):
    files["case/case.yaml"] = files["case/case.yaml"].replace(b"2012-12-31", b"2012-11-30")
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert "case/case.yaml: The case's hash isn't the run's" in said


@pytest.mark.parametrize("figure", ["claim", "ER"])
def test_an_altered_result_is_named_though_the_manifest_matches(files, verify, figure):
    result = json_in(files, "result.json")
    files["result.json"] = json.dumps(result | {figure: result[figure] + 1}).encode()
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert f"result.json: {figure} is {int(result[figure]) + 1:,}" in said


def test_an_altered_trace_is_named_though_the_manifest_matches(files, verify):
    result = read_trace(files["trace.zip"])
    claim = replace(result.claim, values=result.claim.values + 1)
    files["trace.zip"] = write_trace(replace(result, claim=claim))
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert f"trace.zip: ER_claim is {claim.value:,.0f}, but recalculation gives" in said


def test_a_formula_replaced_by_its_value_is_named(files, verify):
    parts = unzipped(files["emission-reductions.xlsx"])
    files["emission-reductions.xlsx"] = write_zip(parts)
    assert verify(files, mend_manifest=True)[0] == 0, "zipping it another way changes no cell"
    before, _, rest = parts["xl/worksheets/sheet1.xml"].partition(b"<f>")
    parts["xl/worksheets/sheet1.xml"] = before + rest.partition(b"</f>")[2]
    files["emission-reductions.xlsx"] = write_zip(parts)
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert "Sheet “Summary”, cell " in said
    assert "has nothing for a formula" in said


def test_altered_evidence_is_found_though_the_manifest_and_the_list_match(files, verify):
    files[EVIDENCE] = b"Another certificate"
    assert (
        f"{EVIDENCE}: The file's SHA-256 isn't the one in content.json." in verify(files, True)[1]
    )
    old, new = (sha256(data).encode() for data in (CERTIFICATE, files[EVIDENCE]))
    files["content.json"] = files["content.json"].replace(old, new)
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert "monitoring-report.pdf: The cover doesn't say “Content hash" in said


def test_another_report_is_found(files, verify):
    writer, stream = PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    writer.write(stream)
    status, said = verify(files | {"monitoring-report.pdf": stream.getvalue()}, mend_manifest=True)
    assert status == 1
    assert "doesn't say “Emission reductions claimed" in said


@pytest.mark.parametrize(
    "name",
    [
        *("case/case.yaml", READINGS, "content.json", "result.json", "trace.zip"),
        *("emission-reductions.xlsx", "monitoring-report.pdf", EVIDENCE),
    ],
)
def test_a_file_that_is_ruined_or_gone_fails_without_a_traceback(files, verify, name):
    assert verify(files | {name: b'{"evidence": 1}'}, mend_manifest=True)[0] == 1
    del files[name]
    status, said = verify(files, mend_manifest=True)
    assert status == 1
    assert f"{name}: The file is missing." in said


def test_an_added_file_is_named(files, verify):
    files["evidence/002-new.txt"] = b"Added later"
    assert "002-new.txt: The manifest doesn't list this file." in verify(files)[1]
    assert (
        "002-new.txt: Neither the case nor content.json names this file." in verify(files, True)[1]
    )


def test_two_files_of_one_name_fail(package, files, verify):
    stream = io.BytesIO(package)
    with zipfile.ZipFile(stream, "a") as archive, pytest.warns(UserWarning, match="Duplicate"):
        archive.writestr(EVIDENCE, files[EVIDENCE])
    assert "holds 2 files of this name" in verify(stream.getvalue())[1]


def test_what_is_no_package_is_bad_input(package, verify):
    for data in (package[:-100], {"a.txt": b""}, {"manifest.json": b"[]"}):
        status, said = verify(data)
        assert status == 2
        assert "p.zip" in said


def test_another_engine_version_is_named(package, files, verify, monkeypatch):
    made_by = json_in(files, "manifest.json")["engine_version"]
    assert "engine" not in verify(package)[1]
    monkeypatch.setattr(verifying, "ENGINE_VERSION", "99.0")
    status, said = verify(package)
    assert status == 0
    assert f"made by engine {made_by}, and this is engine 99.0" in said


def command(tmp_path, *arguments, first="pass"):
    """Runs it in a process with no settings. Its last line names the heavy libraries loaded."""
    code = (
        f"import sys; from cdmportal.cli import main; {first}; status = main(sys.argv[1:]); "
        "print('Loaded:', sorted({'django', 'weasyprint'} & sys.modules.keys())); sys.exit(status)"
    )
    environment = os.environ | {"CDMPORTAL_DATA_DIR": str(tmp_path / "data")}
    environment.pop("DJANGO_SETTINGS_MODULE", None)
    arguments = [sys.executable, "-c", code, *arguments]
    done = subprocess.run(arguments, env=environment, capture_output=True, text=True, check=False)
    assert not (tmp_path / "data").exists()
    return done.returncode, done.stderr + done.stdout


@pytest.mark.slow
def test_a_refused_workbook_leaves_report_and_package_which_say_so(tmp_path):
    paths = [tmp_path / name for name in ("r.pdf", "w.xlsx", "package.zip")]
    flags = [f"--{flag}={p}" for flag, p in zip(("pdf", "xlsx", "package"), paths, strict=True)]
    lowered = "from reports.workbook import places; places.ROW_LIMIT = 5"
    case = CASES / "acm0012-options-pressure"
    status, said = command(tmp_path, "calculate", case, *flags, first=lowered)
    assert status == 2
    assert "Split the monitoring period" in said
    assert not paths[1].exists()
    assert "There is no workbook for this run" in pages_of(paths[0].read_bytes())[1]
    assert b"There is no workbook" in unzipped(paths[2].read_bytes())["README.txt"]
    status, said = command(tmp_path, "verify", paths[2], first=lowered)
    assert status == 0
    assert "rightly has no workbook" in said
    assert "Loaded: []" in said


def test_a_calculation_and_its_workbook_load_neither_django_nor_weasyprint(tmp_path):
    case, path = CASES / "acm0012-options-pressure", tmp_path / "w.xlsx"
    status, said = command(tmp_path, "calculate", case, "--xlsx", path)
    assert status == 0
    assert "Loaded: []" in said
    assert "xl/workbook.xml" in unzipped(path.read_bytes())


def test_a_document_is_not_written_over_an_input_or_into_nowhere(tmp_path, capsys):
    for name in ("case.yaml", "monthly.csv"):
        (tmp_path / name).write_bytes((CASES / "acm0012-power" / name).read_bytes())
    assert main(["calculate", str(tmp_path), "--xlsx", str(tmp_path / "monthly.csv")]) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert main(["calculate", str(tmp_path), "--xlsx", str(tmp_path / "no" / "w.xlsx")]) == 2
    assert "can't be written" in capsys.readouterr().err
