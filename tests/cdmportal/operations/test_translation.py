"""The way that docs/translating.md describes, with a catalogue that marks each message."""

import re
import shutil
import subprocess
import sys

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.browser.live import ROOT
from tests.cdmportal.api.support import api_of
from tests.helpers.portal import calculated, client_of, imported, work

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not shutil.which("msgfmt"), reason="GNU gettext isn't installed"),
]
GERMAN = {"Accept-Language": "de"}


@pytest.fixture
def german(tmp_path, settings, monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "cdmportal.settings")
    monkeypatch.setenv("CDMPORTAL_DATA_DIR", str(tmp_path / ".data"))
    for name in ("calculations", "cdmportal", "projects", "reports", "templates"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))

    def run(*command, text=None):
        done = subprocess.run(command, cwd=tmp_path, input=text, capture_output=True, check=True)
        return done.stdout

    run(sys.executable, "-m", "cdmportal", "makemessages", "--locale", "de")
    (catalogue,) = tmp_path.glob("cdmportal/locale/de/*/django.po")
    marked = run("msgfilter", "--keep-header", "sed", "1s/^/Ü/", text=run("msgen", catalogue))
    run("msgfmt", "--check-format", "-o", catalogue.with_suffix(".mo"), "-", text=marked)
    settings.LOCALE_PATHS = [tmp_path / "cdmportal" / "locale"]
    settings.LANGUAGES = [("en-gb", "en-gb"), ("de", "de")]


def test_pages_follow_the_browser_but_numbers_the_log_and_the_api_do_not(cast, german):
    project, client = imported(cast.owner), client_of(cast.owner)
    period = project.periods.get()
    calculated(cast.owner, period)

    result = client.get(period.get_absolute_url(), headers=GERMAN).text
    parameters = client.get(reverse("parameters", args=[project.pk]), headers=GERMAN).text
    file = SimpleUploadedFile("a.csv", b"start,a\n2013-01,1\n")
    client.post(reverse("new_upload", args=[project.pk]), {"file": file}, headers=GERMAN)
    work()
    log = api_of(cast.owner).client.get(f"/api/v1/projects/{project.pk}/log/", headers=GERMAN)
    missing = api_of(cast.owner).client.get("/api/v1/projects/0/", headers=GERMAN)

    assert '<html lang="de">' in result
    for text in ("ÜWhere the tonnes come from", "ÜPeriod 1", "ÜDraft", "134,955 t"):
        assert text in result
    assert re.search(r'<rect x="\d+\.\d', result)
    assert not re.search(r' (x|y|width|height)="\d+,\d', result)
    assert "ÜBaseline scenario" in parameters
    assert "Ü" not in log.text + missing.text
    assert "Ü" not in client.get(period.get_absolute_url()).text
