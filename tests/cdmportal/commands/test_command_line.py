"""The fixed commands, as whole processes with no database."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cdmportal.operations.servers import environment
from tests.helpers.pdf_text import pages_of, unzipped
from tests.helpers.word_text import paragraphs_of
from tests.support import CASES, ROOT, WORKED_CASES, assert_matches_expected, public_file

MANAGE = [sys.executable, str(ROOT / "manage.py")]
INSTALLED = [str(Path(sys.executable).with_name("cdmportal"))]
EXAMPLES = sorted(path.parent for path in ROOT.glob("cdmportal/examples/*/case.yaml"))


@pytest.fixture
def command(tmp_path):
    def run(*arguments, program=INSTALLED, **variables):
        # No setting of Django or the portal, and a home folder in which any state would show.
        home = tmp_path / "home"
        env = environment(HOME=home, XDG_DATA_HOME=home / "data", **variables)
        line = [*program, *map(str, arguments)]
        return subprocess.run(line, capture_output=True, text=True, cwd=tmp_path, env=env)

    return run


@pytest.mark.slow
@pytest.mark.parametrize("folder", WORKED_CASES, ids=lambda folder: folder.name)
def test_calculate_prints_a_worked_cases_expected_result(command, folder, tmp_path):
    done = command("calculate", folder / "case.yaml", "--json")

    assert_matches_expected(json.loads(done.stdout), folder)
    assert not (tmp_path / "home" / "data").exists()


def assert_documents_verify(command, folder, tmp_path):
    files = ["--pdf", "report.pdf", "--xlsx", "workbook.xlsx", "--package", "package.zip"]
    done = command("calculate", folder, "--json", *files)
    assert done.returncode == 0, done.stderr
    claim = json.loads(done.stdout)["claim"]

    report = " ".join(pages_of((tmp_path / "report.pdf").read_bytes()))
    assert f"Emission reductions claimed {claim:,} t" in report
    workbook = unzipped((tmp_path / "workbook.xlsx").read_bytes())
    assert b"ER_total" in workbook["xl/workbook.xml"]
    verified = command("verify", "package.zip")
    assert verified.returncode == 0, verified.stdout + verified.stderr
    assert f"Claim: {claim:,} t" in verified.stdout
    assert not (tmp_path / "home" / "data").exists()
    return report


@pytest.mark.slow
def test_the_documents_of_a_case_with_meters_need_no_settings(command, tmp_path):
    report = assert_documents_verify(command, CASES / "acm0012-late-calibration", tmp_path)

    assert "No valid calibration 01/03/2012 to 11/08/2012" in report


@pytest.mark.slow
@pytest.mark.parametrize("folder", EXAMPLES, ids=lambda folder: folder.name)
def test_every_examples_documents_are_written_and_verify(command, folder, tmp_path):
    assert_documents_verify(command, folder, tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize(("flag", "start"), [("--pdf", b"%PDF"), ("--xlsx", b"PK")])
@pytest.mark.parametrize("folder", EXAMPLES, ids=lambda folder: folder.name)
def test_every_examples_report_and_workbook_can_be_written_alone(
    command, folder, flag, start, tmp_path
):
    done = command("calculate", folder, flag, "document")

    assert done.returncode == 0, done.stderr
    assert (tmp_path / "document").read_bytes().startswith(start)


@pytest.mark.slow
def test_the_report_can_be_written_as_a_word_file_alone(command, tmp_path):
    done = command("calculate", CASES / "acm0009-coal", "--json", "--docx", "report.docx")

    assert done.returncode == 0, done.stderr
    claim = json.loads(done.stdout)["claim"]
    assert f"{claim:,} tCO₂e" in paragraphs_of((tmp_path / "report.docx").read_bytes())


def test_json_lists_each_remark_with_its_level_and_code(command):
    summary = json.loads(command("calculate", CASES / "acm0012-late-calibration", "--json").stdout)

    remarks = summary["remarks"]
    assert {tuple(remark) for remark in remarks} == {("level", "code", "text")}
    assert [each["text"] for each in remarks if each["level"] != "note"] == summary["warnings"]
    (mill,) = (each for each in remarks if "mill_meter" in each["text"])
    assert mill["level"] == "warning"
    assert "calibration" in mill["code"]


def test_manage_py_has_the_same_commands(command):
    done = command("calculate", CASES / "acm0012-power" / "case.yaml", program=MANAGE)

    assert "Claim: 134,955 t" in done.stdout


def test_bad_input_exits_2_with_every_problem_and_no_traceback(command, tmp_path):
    case = Path(shutil.copytree(CASES / "acm0012-power", tmp_path / "case")) / "case.yaml"
    text = case.read_text().replace("34.748 %", "85").replace("share: 0.7", "share: 0.6")
    case.write_text(text.replace("43 GJ/t", "43 MWh").replace("gas_cleaning", "gas_cleening"))

    done = command("calculate", case, "--json")

    assert (done.returncode, done.stdout) == (2, "")
    assert "captive.efficiency: 85 isn't possible" in done.stderr
    assert "steel_mill.sources: The shares add up to 0.9" in done.stderr
    assert "diesel.NCV: “MWh” isn't a unit of a calorific value" in done.stderr
    assert "Did you mean “gas_cleaning”?" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_missing_case_file_exits_2(command):
    done = command("calculate", "nowhere.yaml")

    assert done.returncode == 2
    assert "nowhere.yaml" in done.stderr


def test_grid_factor_gives_indias_published_margins(command):
    units = public_file("data/india-2018-19-power-units.csv").resolve()

    margins = json.loads(command("grid-factor", units, "--json").stdout)
    without_cdm = command("grid-factor", units, "--set", "cdm_in_total=false").stdout

    published = {"OM": 0.964800, "BM": 0.881054, "CM": 0.922927}
    assert {name: margins[name] for name in published} == pytest.approx(published, abs=5e-7)
    assert [remark["text"] for remark in margins["remarks"] if remark["level"] != "note"] == (
        margins["warnings"]
    )
    assert "BM  0.880444" in without_cdm


@pytest.mark.slow
def test_grid_factor_takes_columns_and_lists(command, tmp_path):
    units = tmp_path / "units.csv"
    units.write_text(
        "Plant,commissioned,low_cost_must_run,cdm,Output (MWh),emissions_t\n"
        "Gas,2016-05-01,no,no,200,100\nDam,,yes,no,200,0\n"
    )
    columns = ["columns.unit=Plant", "columns.generation=Output (MWh)", "generation_unit=MWh"]

    def margins(*settings):
        flags = [word for setting in (*columns, *settings) for word in ("--set", setting)]
        return command("grid-factor", units, *flags)

    assert "OM  0.500000" in margins("must_run_shares=0.2,30 %,0.4,0.5,0.5").stdout
    assert margins("om_method=none", "bm_method=whole_list").stdout.startswith("BM  0.250000")
    assert "“average” has no value" in margins("average").stderr


def test_demo_names_the_package_when_pango_is_missing(command, tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")

    done = command("demo", PYTHONPATH=str(tmp_path))

    assert done.returncode == 2
    assert "apt install libpango-1.0-0" in done.stderr


@pytest.mark.slow
def test_the_operators_commands_need_only_the_data_folder(command, tmp_path):
    folder = {"CDMPORTAL_DATA_DIR": tmp_path / "state"}
    assert command("migrate", **folder).returncode == 0

    log = command("check_log", **folder)
    reset = command("reset_totp", "nobody@plant.example", **folder)

    assert log.returncode == 0, log.stderr
    assert reset.returncode == 2
    assert "nobody@plant.example" in reset.stderr
    assert "Traceback" not in reset.stderr
