import re
import shutil

import pytest

from projects.periods.services import change_period
from reports.documents.monitoring_report.report import report_html
from reports.documents.narrative import passages_of, write_section
from reports.documents.services import content_of
from reports.documents.unwritten import unwritten_in
from tests.cdmportal.api.support import api_of, refused
from tests.helpers import workflow as flow
from tests.helpers.pdf_text import material_of, words_of
from tests.support import CASES

CHAPTERS = [
    "1 Project details",
    "2 Safeguards and stakeholder engagement",
    "3 Implementation status",
    "4 Data and parameters",
    "5 Quantification of emission reductions",
]


@pytest.fixture(scope="module")
def html(tmp_path_factory):
    folder = shutil.copytree(CASES / "acm0012-cofired", tmp_path_factory.mktemp("vcs") / "case")
    with (folder / "case.yaml").open("a") as case:
        case.write("programme: VCS\nestimate: {by_year: {2012: 366000 tCO2, 2013: 73000 tCO2}}\n")
    texts = {"grievances": "One complaint of noise.", "difference": "The kiln ran longer."}
    narrative = {key: {"text": text, "images": []} for key, text in texts.items()}
    return report_html(material_of(folder, {"narrative": narrative}))


def test_the_report_follows_the_vcs_outline_and_uses_its_words(html):
    text = words_of(html)
    assert re.findall(r'<h2 id="section-\d"[^>]*>(.*?)</h2>', html) == CHAPTERS
    assert "2.2 Grievances One complaint of noise." in text
    assert "VCS, VCUs, to be verified by a VVB" in text
    assert not re.findall(r"\b(?:DOE|UNFCCC reference|PDD|commitment period)\b", text)
    # No partial cites a section that this outline lacks, or numbers differently.
    assert not re.findall(r"\b[Ss]ections? (?:[A-F]\.\d|[.,)])", text)


def test_it_closes_with_two_tables_by_calendar_year(html):
    closing = words_of(html).rpartition("5.6 Tonnes by calendar year")[2]
    # From the case's expected.json. The estimate is 275 days at 1,000 t and 90 days at 200 t.
    for row in (
        "01/04/2012 to 31/12/2012 81,568.3 4,563.5 0.0 77,004.8 77,004",
        "01/01/2013 to 31/03/2013 25,809.6 1,576.5 0.0 24,233.0 24,233",
        "Total 107,377.8 6,140.0 0.0 101,237.8 101,237",
        "The kiln ran longer.",
        "01/04/2012 to 31/12/2012 275,000.0 77,004.8 −197,995.2 −72.0",
        "01/01/2013 to 31/03/2013 18,000.0 24,233.0 +6,233.0 +34.6",
        "Total 293,000.0 101,237.8 −191,762.2 −65.4",
    ):
        assert row in closing


def test_the_vintages_are_tabulated_once(html):
    text = words_of(html)
    assert text.count("01/04/2012 to 31/12/2012 81,568.3 4,563.5") == 1
    assert "Section 5.6 gives each vintage." in text


def test_a_vcs_period_is_asked_for_its_own_sections(cast):
    period = flow.staffed(cast)
    api, path = api_of(cast.owner, period.project), f"periods/{period.pk}/sections/"
    write_section(cast.owner, period, "increase", "More gas.")
    refused(api.send("GET", f"{path}stakeholders/"), 404)

    period = change_period(cast.owner, period, period.start, period.end, programme="VCS")
    flow.post(cast.owner, "report_section", period, {"text": "We met twice."}, "stakeholders")

    assert list(passages_of(period)) == ["stakeholders"]
    assert api.get(f"{path}stakeholders/")["title"] == "2.1 Stakeholder engagement and consultation"
    assert "2.2 Grievances" in unwritten_in(content_of(period), has_estimate=True)
    assert "2.2 Grievances" in flow.page(cast.owner, "period_documents", period).text
