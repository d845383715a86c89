"""Each release's `package.zip` and `exported-case.zip`, which its portal made of one period."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from calculations import ENGINE_VERSION
from calculations.cases.case import open_case
from calculations.cases.files import ZipFiles, write_zip
from calculations.problems import InputError, Problem
from calculations.results.trace import read_trace, write_trace
from cdmportal.cli import main
from projects.cases.importing import import_case
from reports.documents.package import verify as verifying
from tests.cdmportal.operations.servers import cdmportal, environment
from tests.helpers.pdf_text import json_in, sha256, unzipped
from tests.helpers.portal import calculated
from tests.support import CASES

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/package.zip"))
# The period is this worked case.
CLAIM = json.loads((CASES / "acm0012-late-calibration" / "expected.json").read_text())["claim"]
WORKBOOK = "emission-reductions.xlsx"


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def files(release):
    return unzipped((release / "package.zip").read_bytes())


@pytest.fixture
def verify(tmp_path, capsys):
    """The manifest's hashes are mended first, as anyone who alters a package would do."""

    def verify(files, **manifest):
        hashes = {name: sha256(data) for name, data in files.items() if name != "manifest.json"}
        mended = json_in(files, "manifest.json") | {"sha256": hashes} | manifest
        package = tmp_path / "package.zip"
        package.write_bytes(write_zip(files | {"manifest.json": json.dumps(mended).encode()}))
        return main(["verify", str(package)]), "".join(capsys.readouterr())

    return verify


@pytest.fixture
def corrected_engine(monkeypatch):
    """An engine that claims 100 t less."""
    calculate = verifying.calculate

    def corrected(case):
        result = calculate(case)
        return replace(result, claim=replace(result.claim, values=result.claim.values - 100))

    monkeypatch.setattr(verifying, "calculate", corrected)


def alter_trace(files, choose, factor):
    result = read_trace(files["trace.zip"])
    node = next(node for node in result.nodes if choose(node))
    object.__setattr__(node, "values", node.values * factor)
    files["trace.zip"] = write_trace(result)
    files["result.json"] = json.dumps(result.summary()).encode()


def test_the_package_verifies(release):
    said = cdmportal("verify", release / "package.zip", env=environment())

    assert f"Claim: {CLAIM:,} t" in said
    assert "OK: all" in said
    assert "doesn't have" not in said


def test_the_exported_case_imports_and_calculates(release, cast):
    files = ZipFiles((release / "exported-case.zip").read_bytes(), "exported-case.zip")
    project = import_case(cast.owner, open_case(files, "case.yaml"))

    assert calculated(cast.owner, project.periods.get()).run.summary["claim"] == CLAIM


def test_the_trace_is_written_again_exactly_as_it_was_stored(files):
    written = unzipped(write_trace(read_trace(files["trace.zip"])))

    assert json_in(written, "trace.json") == json_in(unzipped(files["trace.zip"]), "trace.json")


@pytest.mark.usefixtures("corrected_engine")
def test_a_corrected_engine_is_named_with_both_figures(release, files, verify):
    status, said = verify(files)

    assert status == 3
    assert "A corrected engine gives another figure." in said
    assert (
        f"Claim: engine {release.name} gave {CLAIM:,}, "
        f"and engine {ENGINE_VERSION} gives {CLAIM - 100:,}."
    ) in said
    assert "Differs" not in said


def test_a_case_that_is_now_refused_is_still_checked(files, verify, monkeypatch):
    def refuse(case):
        raise InputError(Problem("inputs.cap", "The history is too short.", "Add a year."))

    monkeypatch.setattr(verifying, "calculate", refuse)
    status, said = verify(files)
    assert status == 3
    assert "A corrected engine now refuses this case." in said
    assert "inputs.cap: The history is too short." in said

    alter_trace(files, lambda node: node.op == "readings", 2)
    assert verify(files)[0] == 1


@pytest.mark.usefixtures("corrected_engine")
@pytest.mark.parametrize(
    ("choose", "words"),
    [
        (lambda node: node.op == "readings", ".csv, cell "),
        (lambda node: node.op == "parameter", "but the case doesn't say so at "),
        (lambda node: node.op == "constant" and node.value == 1000, "but its own equation gives"),
        (lambda node: node.label and node.label.symbol == "ER_claim", "its own equation gives"),
    ],
    ids=["reading", "parameter", "constant", "claim"],
)
def test_an_altered_trace_does_not_pass_for_a_correction(files, verify, choose, words):
    alter_trace(files, choose, 2)
    status, said = verify(files)

    assert status == 1
    assert words in said
    assert "corrected engine" not in said


def test_an_altered_result_is_named(files, verify):
    result = json_in(files, "result.json") | {"claim": CLAIM + 1}
    status, said = verify(files | {"result.json": json.dumps(result).encode()})

    assert status == 1
    assert f"result.json: claim is {CLAIM + 1:,}, but the trace has {CLAIM:,}." in said


def test_a_cover_with_another_figure_is_named(files, verify):
    alter_trace(files, lambda node: node.label and node.label.symbol == "ER_claim", 2)

    assert f"The cover doesn't say “Emission reductions claimed: {2 * CLAIM:,}" in verify(files)[1]


@pytest.mark.parametrize(
    ("pattern", "count", "words"),
    [
        (rf"<v>{CLAIM}(\.0)?</v>", 0, "ER_claim is 999,999, but the trace has"),
        # The vintage's reductions come before the total, which has the same value.
        (rf"<v>{CLAIM}\.\d*[1-9]\d*</v>", 1, "is 999,999, which is no figure of the trace"),
        (r"<v>198430000(\.0)?</v>", 0, "No cell has 198,430,000"),
    ],
    ids=["named total", "vintage", "input"],
)
def test_an_altered_workbook_is_named(files, verify, pattern, count, words):
    parts = {
        name: re.sub(pattern.encode(), b"<v>999999</v>", data, count=count)
        for name, data in unzipped(files[WORKBOOK]).items()
    }
    status, said = verify(files | {WORKBOOK: write_zip(parts)})

    assert status == 1
    assert words in said


@pytest.mark.parametrize("name", ["trace.zip", "result.json", WORKBOOK, "monitoring-report.pdf"])
def test_a_ruined_or_missing_file_fails(files, verify, name):
    assert verify(files | {name: b"{}"})[0] == 1
    del files[name]
    assert verify(files)[0] == 1


def test_a_warning_that_was_taken_out_is_shown(files, verify):
    result = read_trace(files["trace.zip"])
    quiet = replace(result, remarks=[])
    files["trace.zip"] = write_trace(quiet)
    files["result.json"] = json.dumps(quiet.summary()).encode()

    assert re.search("a warning that the package doesn't have.*mill_meter", verify(files)[1])


def test_a_version_that_was_never_released_gets_the_strict_checks(files, verify):
    status, said = verify(files, engine_version="0.0.9")

    assert status == 1
    # Only the strict checks hold these files against a recalculation.
    assert re.search("Differs: result.json: .* but recalculation gives", said)
    assert f"Differs: {WORKBOOK}: " in said
