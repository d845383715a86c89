"""Each item of A6.4-STAN-AC-002, section 6, and of A6.4-STAN-AC-003, section 6.3, has its place."""

import html
import re

import pytest

from cdmportal.examples.report_texts import write_report_texts
from projects.design.document import assessment_of
from projects.project.services import update_project
from reports.design.document import document_html
from reports.documents.jobs import document_inputs_of
from reports.verification.findings import services as findings
from reports.verification.findings.subjects import Subject
from reports.verification.opinions.jobs import report_html
from reports.verification.review import fieldwork
from reports.verification.review.validation_outline import REQUIREMENTS
from tests.helpers import design as support
from tests.reports.verification.test_report_completeness import PLAN, RECORDS

pytestmark = pytest.mark.slow

# The paragraph, the id of the heading under which the document answers it, and what it says there.
# Paragraphs 27 to 29, 31, 34, 41, 55, 67, 77, 78, 85 and 91 ask for no content of this design.
DESIGN_PLACES = (
    ("17", "prior_consideration", "notified on 16/03/2015, 24 days after the start"),
    ("18(a)", "cover", "Coke oven gas cogeneration"),
    ("18(a)", "cover", "UNFCCC reference number 0000"),
    ("18(a)", "cover", "134,584 tCO₂e a year"),
    ("18(b)", "cover", "Sectoral scopes"),
    ("18(c)", "purpose", "The works flares its surplus coke oven gas"),
    ("18(d)", "approval", "is a type that the host Party approves"),
    ("18(e)", "location", "20.95° N"),
    ("18(f), 35-38, 88", "further_requirements", "development tool There are none."),
    ("18(g)(i)-(vi)", "technology", "an extraction steam turbine"),
    ("18(g)(vii)", "monitoring", "Equipment, flows and monitoring points"),
    ("18(h), 46", "technology", "Before the project, all surplus gas is flared"),
    ("18(i), 45", "baseline", "Baseline matrix"),
    ("19(a)", "participants", "Host Party India"),
    ("19(b)", "participants", "Eastbank Coke Works (invented) India Plot 14"),
    ("20, 24", "history", "was never deregistered or excluded"),
    ("21-23, 48", "history", "No other scheme has registered the project"),
    ("25, 26", "history", "No credited project exists"),
    ("30, 39", "methodology", "ACM0012"),
    ("39", "methodology", "TOOL27"),
    ("32, 33, 49", "further_requirements", "host Party requirements None applies"),
    ("40", "applicability", "Heat and mass balance HB-02 Met"),
    ("42", "double_counting", "No other activity claims these reductions"),
    ("43, 44", "boundary", "Sources and gases"),
    ("47", "further_requirements", "Suppressed demand The baseline assumes none"),
    ("50, 62, 63", "further_requirements", "asks for no downward adjustment"),
    ("51-53", "additionality", "the project's return is below the benchmark"),
    ("54", "additionality", "IRR after tax"),
    ("54", "additionality", "Depreciation In 15 equal yearly amounts"),
    ("54", "additionality", "Common practice"),
    ("54", "further_requirements", "Risk of lock-in"),
    ("56-59, 61, 72, 79", "further_requirements", "The project stores no carbon"),
    ("60", "estimate", "Estimate by year"),
    ("64", "further_requirements", "no source is left out"),
    ("65", "options", "Chosen or stated"),
    ("66, 68, 69", "fixed", "Source, and choice of data or method"),
    ("66, 68, 69", "monitoring", "Fixed ex ante, in B.6 The methodology's frequency: yearly"),
    ("66, 68, 69", "monitoring", "Other Bituminous Coal"),
    ("70", "further_requirements", "No value comes from a statistical sample"),
    ("71, 73, 74(a)", "monitoring", "The flow meter's total is logged at midnight"),
    ("74(b), 75(b), 75(c)", "monitoring", "and is calibrated every"),
    ("75(a)", "monitoring", "compared with the coke works' gas balance"),
    ("76(a), 76(c)", "monitoring", "Shift engineers log the readings"),
    ("76(b)", "monitoring", "two years after crediting ends"),
    ("80, 81", "crediting", "Start of the project 20/02/2015"),
    ("82", "operating_life", "20 years"),
    ("83, 84", "crediting", "01/01/2016 to 31/12/2025 Kind Fixed"),
    ("86", "sustainable_development", "reviewed each year"),
    ("87", "impacts", "The impact assessment of 2015"),
    ("89", "integrity", "involves no illegal activity"),
    ("90", "consultation", "silencers were added"),
    ("92", "global_consultation", "no comment was received"),
    ("93", "participants", "sole focal point"),
)
VALIDATION_PLACES = (
    ("97(a)", "summary", "The opinion is positive"),
    ("97(b)", "members", "Technical expert Steam expert"),
    ("97(b)", "members", "inspection of 04/02/2013 was conducted by lead"),
    ("97(c)", "interviews", "Shift engineer"),
    ("97(c)", "documents", "Control room log"),
    ("97(c)", "sampling", PLAN["sampling"]),
    ("97(c)", "inspection", "Read the export meter."),
    ("97(d)", "dialogue", "CL 1 Show the minutes Closed"),
    ("97(d)", "conclusion-stakeholders", "silencers were added to the design"),
    *(("97(e)", f"conclusion-{key}", each.confirmation) for key, each in REQUIREMENTS.items()),
    ("97(e)", "conclusion-completeness", "Every required part is written."),
    ("97(e)", "conclusion-prior_consideration", "CL 1: Show the minutes (closed)"),
    ("97(e)", "conclusion-approval", "approved the project on 06/10/2015"),
    ("97(e)", "conclusion-baseline", "Riverside Chemicals, for heat: H4"),
    ("97(e)", "conclusion-estimate", "Waste gas used: 97,700,000 Nm³"),
    ("97(e)", "findings", "They are attached."),
    ("97(f)", "quality-control", PLAN["quality_control"]),
    ("97(g)(i)", "opinion", "a review of documents, a site inspection, interviews"),
    ("97(g)(ii)", "opinion", "Additionality Met. The project is additional."),
    ("97(g)(iii)", "opinion", "The estimate can be reproduced"),
    ("97(g)(iv), 98", "opinion", "contributes to sustainable development"),
    ("97(g)(v), 99(b)", "opinion", "Positive opinion. Invented grounds."),
    ("99(a)", "opinion", "with the request for registration on 02/04/2013"),
)


def words_under(page, heading_id):
    """From that heading to the next one of its level or above."""
    if heading_id == "cover":
        section = page.partition("<body")[2].partition("<h2")[0]
    else:
        level, rest = re.search(rf'<h([23])\s+id="{heading_id}"(.*)', page, re.DOTALL).groups()
        section = re.split(rf"<h[2-{level}]", rest)[0]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", section)).split())


def misplaced(page, places):
    return [place for place in places if place[2] not in words_under(page, place[1])]


def fully_validated(cast, name):
    design = support.designed(cast, name)
    details = {"host_party": "India", "reference_number": "0000"}
    update_project(cast.owner, design.project, details)
    periods = [design.project.periods.get()]
    write_report_texts(cast.editor, periods, support.EXAMPLES / name / "narrative.yaml")
    design = support.fresh(design)
    support.under_review(cast, design)
    fieldwork.save_plan(cast.lead, design, PLAN)
    for model, values in RECORDS.items():
        fieldwork.save_record(cast.lead, design, model, values)
    subject = Subject("section", "Prior consideration")
    asked = findings.raise_finding(cast.lead, design, "CL", subject, "Show the minutes", "Please.")
    findings.answer(cast.editor, design, asked, "They are attached.")
    findings.close(cast.lead, design, asked, "They agree.")
    opinion = support.validated(cast, design)
    edition = opinion.submission.edition
    assessment = assessment_of(edition.content["design"]["document"])
    return document_html(document_inputs_of(edition), assessment), report_html(opinion.report)


def test_each_paragraph_has_its_place(cast):
    document, report = fully_validated(cast, "acm0012")

    assert misplaced(document, DESIGN_PLACES) == []
    assert misplaced(report, VALIDATION_PLACES) == []
    assert "text for this section is missing" not in document
    assert re.findall(r"[0-9]e-[0-9]+\b", words_under(document, "chapter-2")) == []
