"""An installed copy works from outside the checkout. Its dependencies are this environment's."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from cdmportal.examples.load import ACCOUNTS, PASSWORD
from tests.browser.live import ROOT, free_port
from tests.cdmportal.operations.servers import Process, environment
from tests.cdmportal.operations.visitor import CASE, CLAIM, Visitor
from tests.helpers.pdf_text import pages_of, unzipped
from tests.support import public_file

pytestmark = pytest.mark.slow

PACKAGES = ("calculations", "cdmportal", "projects", "reports", "templates", "docs")
# What only builds the manual stays out of the wheel.
NOT_SHIPPED = re.compile(r"docs/tools/.*|.*\.dot")


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(verb, *arguments):
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")
    output_of(sys.executable, "-m", "pip", verb, *offline, *arguments)


def wheel(folder):
    # Built from a copy, since a build leaves files beside its source.
    source, caches = folder / "source", shutil.ignore_patterns("__pycache__")
    for name in PACKAGES:
        shutil.copytree(ROOT / name, source / name, ignore=caches)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    files = [str(p.relative_to(source)) for p in source.glob("*/**/*") if p.is_file()]
    pip("wheel", f"--wheel-dir={folder}", source)
    return next(folder.glob("*.whl")), files


def repository(folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("This isn't a git checkout.")
    commit = output_of("git", "rev-parse", "HEAD", cwd=ROOT).strip()
    files = output_of("git", "ls-tree", "-r", "--name-only", commit, *PACKAGES, cwd=ROOT)
    return f"git+{ROOT.as_uri()}@{commit}", files.splitlines()


@pytest.mark.parametrize("source", [wheel, repository])
def test_it_runs_demo_and_calculate(source, tmp_path):
    (requirement, files), site, port = source(tmp_path), tmp_path / "site", free_port()
    pip("install", f"--target={site}", requirement)
    env = environment(PYTHONPATH=site, CDMPORTAL_DATA_DIR=tmp_path, CDMPORTAL_WEB_PROCESSES=1)
    command, outside = site / "bin" / "cdmportal", {"env": env, "cwd": tmp_path}

    # A file that is left out might otherwise be found in the checkout.
    shipped = [name for name in files if not NOT_SHIPPED.fullmatch(name)]
    assert [name for name in shipped if not (site / name).exists()] == []
    where = output_of(sys.executable, "-c", "import cdmportal; print(cdmportal)", **outside)
    assert str(site) in where
    arguments = ["demo", "--no-history", f"--port={port}"]
    with Process([command, *arguments], tmp_path / "demo.log", env) as demo:
        assert (
            json.loads(output_of(command, "calculate", CASE, "--json", **outside))["claim"] == CLAIM
        )
        demo.wait_to_say("is running at")
        visitor = Visitor(f"http://127.0.0.1:{port}")
        assert "Open a period" in visitor.page("/help/").text
        assert "<svg" in visitor.page("/help/files/images/data-model.svg").text
        visitor.sign_in(ACCOUNTS[0].email, PASSWORD)
        assert "ACM0012" in visitor.page("/projects/").text
        assert ".panel" in visitor.page("/static/cdmportal/portal.css").text


# The meter is invented. Its calibrations cover the whole period, so they change no figure.
CAMPUS_METER = """
meters:
  campus_power:
    max_error: 0.2 %
    calibration_interval: 24 months
    calibrations: [{date: 2014-12-01}]
"""


def test_the_real_campus_files_give_documents_that_verify(tmp_path):
    campus = shutil.copytree(public_file("cases/acm0012-campus-real"), tmp_path / "campus")
    text = (campus / "case.yaml").read_text()
    metered = text.replace("{table: power,", "{meter: campus_power, table: power,")
    assert metered != text
    (campus / "metered.yaml").write_text(metered + CAMPUS_METER)
    site = tmp_path / "site"
    requirement, _ = wheel(tmp_path)
    pip("install", f"--target={site}", requirement)
    command = site / "bin" / "cdmportal"
    outside = {"env": environment(PYTHONPATH=site), "cwd": campus}
    where = output_of(sys.executable, "-c", "import reports; print(reports)", **outside)
    assert str(site) in where

    files = ["--pdf=report.pdf", "--xlsx=workbook.xlsx", "--package=package.zip"]
    summary = output_of(command, "calculate", "metered.yaml", "--json", *files, **outside)

    claim = json.loads((campus / "expected.json").read_text())["claim"]
    assert json.loads(summary)["claim"] == claim
    report = " ".join(pages_of((campus / "report.pdf").read_bytes()))
    assert f"Emission reductions claimed {claim:,} t" in report
    assert "campus_power" in report
    assert b"ER_total" in unzipped((campus / "workbook.xlsx").read_bytes())["xl/workbook.xml"]
    assert "OK: all" in output_of(command, "verify", "package.zip", **outside)
