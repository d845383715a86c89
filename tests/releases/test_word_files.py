"""The documents of 0.1.0, which stored no Word files, have them today with the same figures."""

import json
import re
from pathlib import Path

import pytest

from tests.cdmportal.operations.servers import cdmportal
from tests.helpers.pdf_text import pages_of
from tests.helpers.word_text import paragraphs_of
from tests.releases.fixture_sets import FIRST_RELEASE, Installation

PDFS = [
    "/api/v1/projects/2/periods/4/versions/1/documents/report/",
    "/api/v1/projects/2/periods/4/verification-reports/1.pdf",
]


@pytest.mark.slow
def test_a_word_file_has_every_tonnage_on_the_cover_of_its_stored_pdf(tmp_path):
    installation = Installation(tmp_path / "data")
    cdmportal("restore", FIRST_RELEASE.backup, env=installation.env)

    saved = installation.run_script("word_files.py", json.dumps(PDFS))

    assert list(saved) == PDFS
    for pdf, docx in saved.values():
        cover = pages_of(Path(pdf).read_bytes())[0]
        tonnages = set(re.findall("([0-9][0-9,.]*) tCO", cover))
        figures = set(re.findall("[0-9][0-9,.]*", " ".join(paragraphs_of(Path(docx).read_bytes()))))
        assert tonnages
        assert tonnages - figures == set()
