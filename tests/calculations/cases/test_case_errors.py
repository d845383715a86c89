import io
import zipfile

import pytest

from calculations.cases.case import load_case, open_case
from calculations.cases.files import MemoryFiles, ZipFiles, write_zip
from calculations.engine import calculate
from calculations.problems import InputError
from tests.support import CASES, assert_matches_expected

FOLDER = CASES / "acm0012-power"
CASE, READINGS = ((FOLDER / name).read_text() for name in ("case.yaml", "monthly.csv"))
FILES = {"case.yaml": CASE.encode(), "monthly.csv": READINGS.encode()}


def refused(case=CASE, readings=READINGS):
    files = MemoryFiles({"case.yaml": case.encode(), "monthly.csv": readings.encode()})
    with pytest.raises(InputError) as caught:
        calculate(open_case(files, "case.yaml"))
    return str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "place", "words"),
    [
        ("scenario:", "scenaro:", "inputs.scenaro", "Did you mean “scenario”?"),
        ("43 GJ/t", "43 MWh", "diesel.NCV", "isn't a unit of a calorific value"),
        ("43 GJ/t", "43", "diesel.NCV", "The unit is missing"),
        ("43 GJ/t", "43 MJ/Nm3", "diesel.NCV", "add the fuel's density"),
        ("34.748 %", "85", "captive.efficiency", "write 85 % or 0.85"),
        ("34.748 %", "0.85 %", "captive.efficiency", "If you mean 85 %"),
        ("share: 0.3", "share: 0.4", "steel_mill.sources", "add up to 1.1"),
        ("column: diesel", "column: diesl", "monthly.csv", "diesel"),
        ("table: monthly, column: diesel", "table: montly, column: diesel", "FF", "“monthly”?"),
        ("2012-01-01, end: 2012", "2032-01-01, end: 2032", "monitoring_period", "outside the cred"),
        ("end: 2012-12-31", "end: 2011-12-31", "monitoring_period.end", "ends before it starts"),
        ("  scenario: 1\n", "  scenario: 1\n  scenario: 2\n", "case.yaml, line", "appears twice"),
        ("  scenario: 1", "\tscenario: 1", "case.yaml, line", "not tabs"),
        ("format: 1", "format:\N{NO-BREAK SPACE}1", "case.yaml, line", "non-breaking spaces"),
        ("ACM0012 v02", "ACM0012 v03", "methodology", "Did you mean “ACM0012 v02”?"),
    ],
)
def test_a_fault_is_named_with_its_place_and_remedy(old, new, place, words):
    assert CASE.count(old) == 1
    text = refused(CASE.replace(old, new))
    assert any(place in line and words in line for line in text.splitlines()), text


def test_all_faults_come_at_once():
    text = refused(CASE.replace("43 GJ/t", "43").replace("34.748 %", "85"))
    assert len(text.splitlines()) == 2


def test_a_blank_reading_is_not_zero():
    lines = READINGS.splitlines()
    stamp, _, *rest = lines[3].split(",")
    lines[3] = ",".join([stamp, "", *rest])
    text = refused(readings="\n".join(lines))
    assert text.startswith("monthly.csv, cell B4")
    assert "is blank for 01/03/2012 to 31/03/2012" in text


def test_aliases_cannot_expand_without_bound():
    levels = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 10)]
    assert "too many values or levels" in refused("\n".join(["a0: &a0 x", *levels]))
    assert "too many values or levels" in refused("a: &a [*a]")


@pytest.mark.parametrize("name", ["../monthly.csv", "..\\monthly.csv", "{outside}/monthly.csv"])
def test_a_file_outside_the_folder_is_not_read(name, tmp_path):
    (tmp_path / "monthly.csv").write_text(READINGS)
    path = tmp_path / "case" / "case.yaml"
    path.parent.mkdir()
    path.write_text(CASE.replace("monthly.csv", f"'{name.format(outside=tmp_path)}'"))
    with pytest.raises(InputError, match="outside the case's folder"):
        load_case(path)


def test_a_file_that_differs_from_its_hash_is_refused():
    assert "differs from its stated hash" in refused(f"{CASE}\nsha256: {{monthly.csv: abc}}")


def from_zip(data):
    return calculate(open_case(ZipFiles(data, "case.zip"), "case.yaml"))


@pytest.mark.parametrize("prefix", ["", "plant/", "2012/Werk Süd/", "plant\\"])
def test_a_zip_may_hold_the_case_in_a_folder(prefix):
    contents = {prefix + name: data for name, data in FILES.items()}
    contents["__MACOSX/case.yaml"] = b"\0"
    assert_matches_expected(from_zip(write_zip(contents)).summary(), FOLDER)


def damaged():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in FILES.items():
            archive.writestr(name, data)
    return stream.getvalue().replace(b"scenario: 1", b"scenario: 2")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"not a zip", "isn't a zip file"),
        (write_zip({"monthly.csv": b""}), "holds 0 files called"),
        (write_zip({"a/case.yaml": b"", "b/case.yaml": b""}), "holds 2 files called"),
        (write_zip({"case.yaml": FILES["case.yaml"]}), "isn't in the zip"),
        (damaged(), "damaged or locked"),
    ],
    ids=["no zip", "no case", "two cases", "no table", "damaged"],
)
def test_a_faulty_zip_is_named(data, words):
    with pytest.raises(InputError, match=words):
        from_zip(data)
