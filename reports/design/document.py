"""The design document, structured like a PDD, from a frozen edition."""

from typing import Any

from calculations.assessment.crediting import RENEWAL
from calculations.cases.case import read_declared
from calculations.design.plan_years import plan_year_length
from calculations.design.results import CHAPTERS, Assessment, DesignTable, SectionAssessment
from calculations.methodologies.base import Methodology
from calculations.problems import Problems
from calculations.results.result import FIGURES, Result
from projects.design.document import DESCRIPTION, descriptions_of
from reports.design.section_layout import layout_section
from reports.documents.content import Material
from reports.documents.monitoring_report.parameters import parameters_of
from reports.documents.monitoring_report.statements import statements_of
from reports.documents.monitoring_report.steps import Steps
from reports.documents.pdf import render_html

OUTLINE = {
    "A. Description of the project activity": {
        "purpose": "A.1 Purpose and general description",
        "location": "A.2 Location",
        "technology": "A.3 Technology",
        "participants": "A.4 Parties and project participants",
        "funding": "A.5 Public funding",
    },
    "B. Application of the methodology": {
        "methodology": "B.1 Methodology",
        "applicability": "B.2 Applicability",
        "boundary": "B.3 Project boundary",
        "baseline": "B.4 Baseline scenario",
        "additionality": "B.5 Additionality",
        "fixed": "B.6 Data and parameters fixed ex ante",
        "estimate": "B.7 Ex ante estimate of emission reductions",
        "monitoring": "B.8 Monitoring plan",
    },
    "C. Start date and crediting period": {"crediting": "C.1 Dates and kind"},
    "D. Environmental impacts": {"impacts": "D.1 Analysis of impacts"},
    "E. Local stakeholders": {"consultation": "E.1 Consultation and comments"},
}


def document_html(material: Material, assessment: Assessment) -> str:
    result = material.result
    content = material.content
    design = content["design"]
    details = content["details"]
    methodology, frame, inputs = read_declared(material.case, Problems())
    fixed, monitored = parameters_of(result, frame, inputs)
    outcomes = list(assessment.outcomes.values())
    if renewal := design["renewal"]:
        tables = [DesignTable(**table) for table in renewal["tables"]]
        outcomes.append(SectionAssessment(RENEWAL, renewal["findings"], tables))
    descriptions = descriptions_of(design["document"])
    outline = {
        chapter: [
            {
                "key": key,
                "title": title,
                "is_prose": any(field.key == key for field in DESCRIPTION.group.fields),
                "text": descriptions.get(key, ""),
                "parts": [
                    layout_section(section_assessment)
                    for section_assessment in outcomes
                    if key in CHAPTERS and section_assessment.section.chapter == key
                ],
            }
            for key, title in sections.items()
        ]
        for chapter, sections in OUTLINE.items()
    }
    printed = {parameter.path for parameter in (*fixed, *monitored)}
    context = {
        **_estimate_context(result, methodology),
        "outline": outline.items(),
        "title": assessment.title,
        "result": result,
        "content": content,
        "details": details,
        "participants": details["participants"].strip() or details["organisation"],
        "version": material.version_name,
        "is_draft": content["version"] is None,
        "assessment": assessment,
        "methodology": methodology,
        "fixed": fixed,
        "statements": statements_of(
            methodology.inputs, frame, inputs, printed, methodology.wording.terms(inputs)
        ).items(),
        "files": (material.case["sha256"] | design["document"]["files"]).items(),
    }
    return render_html("reports/design/print/document.html", context)


def _estimate_context(result: Result, methodology: Methodology) -> dict[str, Any]:
    """The equations are worked through for one year: the first of the longest vintages."""
    year = max(result.vintages, key=lambda vintage: min(vintage.span.day_count, 365))
    derivations = Steps(result, methodology.wording, {}, [year]).by_figure()
    figures = [(FIGURES[symbol], derivation) for symbol, derivation in derivations.items()]
    crediting = (result.span.first_day, result.span.last_day)
    years = sum(
        vintage.span.day_count / plan_year_length(vintage.year, crediting)
        for vintage in result.vintages
    )
    return {
        "names": FIGURES.values(),
        "worked_year": year.year,
        "figures": figures,
        "vintages": [
            (vintage.span, [vintage.figures[symbol].value for symbol in FIGURES])
            for vintage in result.vintages
        ],
        "totals": [result.totals[symbol].value for symbol in FIGURES],
        "averages": [result.totals[symbol].value / years for symbol in FIGURES],
    }
