"""The design document, structured like a PDD, from a frozen edition."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from math import floor
from typing import Any

from calculations.assessment.crediting import RENEWAL
from calculations.assessment.monitoring import INPUTS_TABLE
from calculations.cases.case import read_declared
from calculations.design.plan_years import plan_year_length
from calculations.design.results import CHAPTERS, Assessment, DesignTable, SectionAssessment
from calculations.equations import Node
from calculations.inputs.wording import reworded
from calculations.methodologies.base import Methodology
from calculations.problems import Problems
from calculations.results.result import FIGURES, Result
from projects.design.document import DESCRIPTION, descriptions_of
from projects.design.particulars import DECLARATIONS
from reports.design.monitoring_plan import number_metered_points, plan_cards, plan_diagram
from reports.design.section_layout import layout_section
from reports.documents.content import Material
from reports.documents.monitoring_report.diagram import sites_of
from reports.documents.monitoring_report.parameters import Parameter, parameters_of
from reports.documents.monitoring_report.remarks import with_symbols
from reports.documents.monitoring_report.statements import statements_of
from reports.documents.monitoring_report.steps import Steps
from reports.documents.pdf import render_html
from reports.documents.planned_values import with_printed_plan

OUTLINE = {
    "A. Description of the project activity": {
        "purpose": "A.1 Purpose and general description",
        "location": "A.2 Location",
        "technology": "A.3 Technology",
        "participants": "A.4 Parties and project participants",
        "funding": "A.5 Public funding",
        "history": "A.6 History of the project",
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
    "C. Start date and crediting period": {
        "crediting": "C.1 Dates and kind",
        "operating_life": "C.2 Expected operational lifetime",
        "prior_consideration": "C.3 Prior consideration",
    },
    "D. Impacts": {
        "impacts": "D.1 Environmental impacts",
        "sustainable_development": "D.2 Social and sustainable development impacts",
    },
    "E. Stakeholders": {
        "consultation": "E.1 Local consultation and comments",
        "global_consultation": "E.2 Global consultation and comments",
    },
    "F. Approval and declarations": {
        "approval": "F.1 Approval and authorisation",
        "double_counting": "F.2 Double counting",
        "integrity": "F.3 Integrity safeguards",
        "further_requirements": "F.4 Further requirements of Article 6.4",
    },
}
# The design's sections whose answers are each a section of the document.
_PROSE_SECTIONS = (DESCRIPTION, DECLARATIONS)


def document_html(material: Material, assessment: Assessment) -> str:
    result = material.result
    content = material.content
    details = content["details"]
    methodology, frame, inputs = read_declared(material.case, Problems())
    fixed, monitored = parameters_of(result, frame, inputs)
    number_metered_points(methodology, content, monitored)
    printed = {parameter.path for parameter in (*fixed, *monitored)}
    terms = methodology.wording.terms(inputs)
    cards = plan_cards(methodology, content, assessment, fixed, monitored, terms)
    context = {
        **_estimate_context(result, methodology, _places(fixed, monitored)),
        "outline": _outline(content["design"], assessment, terms).items(),
        "title": assessment.title,
        "result": result,
        "content": content,
        "details": details,
        "participants": details["participants"].strip() or details["organisation"],
        "version": material.version_name,
        "is_draft": content["version"] is None,
        "assessment": assessment,
        "methodology": methodology,
        "tools": _tools(result, assessment),
        "sites": sites_of(inputs),
        "fixed": fixed,
        "cards": cards,
        "panels": plan_diagram(methodology, inputs, cards),
        "statements": statements_of(methodology.inputs, frame, inputs, printed, terms).items(),
        "rulings": [
            {
                "title": with_symbols(ruling.title),
                "text": with_symbols(reworded(ruling.text, terms)),
            }
            for ruling in result.rulings
        ],
        "files": (material.case["sha256"] | content["design"]["document"]["files"]).items(),
    }
    return render_html("reports/design/print/document.html", context)


def _outline(
    design: dict[str, Any], assessment: Assessment, terms: Mapping[str, str]
) -> dict[str, list[dict[str, Any]]]:
    outcomes = list(assessment.outcomes.values())
    if renewal := design["renewal"]:
        tables = [DesignTable(**table) for table in renewal["tables"]]
        outcomes.append(SectionAssessment(RENEWAL, renewal["findings"], tables))
    answers = design["document"]["answers"]
    written = descriptions_of(design["document"]) | answers.get(DECLARATIONS.key, {})
    texts = {
        field.key: written.get(field.key, "")
        for section in _PROSE_SECTIONS
        for field in section.group.fields
    }
    parts = defaultdict(list)
    for outcome in outcomes:
        section = outcome.section
        if section not in _PROSE_SECTIONS and not _is_blank(outcome):
            place = section.chapter if section.chapter in CHAPTERS else section.key
            parts[place].append(layout_section(_as_printed(outcome, terms)))
    return {
        chapter: [
            {
                "key": key,
                "title": title,
                "is_prose": key in texts,
                "text": texts.get(key, ""),
                "parts": parts[key],
            }
            for key, title in sections.items()
        ]
        for chapter, sections in OUTLINE.items()
    }


def _is_blank(outcome: SectionAssessment) -> bool:
    has_rows = any(table.rows for table in outcome.tables)
    return not (has_rows or outcome.conclusions or outcome.failures or outcome.missing)


def _as_printed(outcome: SectionAssessment, terms: Mapping[str, str]) -> SectionAssessment:
    """Each monitored input has a table of its own, and a heading isn't printed twice."""
    repeated = "" if outcome.section.chapter == "estimate" else outcome.section.title
    tables = [
        replace(table, title="") if table.title == repeated else with_printed_plan(table, terms)
        for table in outcome.tables
        if table.title != INPUTS_TABLE
    ]
    return replace(outcome, tables=tables)


def _tools(result: Result, assessment: Assessment) -> list[str]:
    """Those that the equations or the sections cite."""
    texts = [node.label.equation for node in result.nodes if node.label]
    texts += [table.caption for each in assessment.outcomes.values() for table in each.tables]
    return sorted(set(re.findall(r"TOOL[0-9]+", " ".join(texts))))


def _places(fixed: list[Parameter], monitored: list[Parameter]) -> dict[Node, str]:
    """Where the document prints each input."""
    return {
        leaf: section + (f", point {parameter.point}" if parameter.point else "")
        for section, parameters in (("B.6", fixed), ("B.8", monitored))
        for parameter in parameters
        for leaf in parameter.leaves
    }


def _estimate_context(
    result: Result, methodology: Methodology, places: dict[Node, str]
) -> dict[str, Any]:
    """The equations are worked through for one year: the first of the longest vintages."""
    year = max(result.vintages, key=lambda vintage: min(vintage.span.day_count, 365))
    derivations = Steps(result, methodology.wording, places, [year]).by_figure()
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
        # Rounded down, as the total beside it is.
        "whole_average": floor(round(result.totals["ER"].value / years, 6)),
    }
