"""What editions freeze of a design, and of the changes since registration."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any

from django.utils.text import Truncator

from calculations.assessment.planned import PLANNED_TABLE
from calculations.design.draft_inputs import DraftInputs
from calculations.design.investment_tables import format_figure
from calculations.design.results import SectionAssessment
from calculations.inputs import fields as f
from calculations.methodologies import methodology_named
from calculations.methodologies.base import Methodology
from projects.design.document import assessment_of, design_of
from projects.design.yearly import checks_of
from projects.periods.models import Period
from projects.registration.changes import changes_for
from projects.registration.fixed_values import fixed_values
from projects.registration.models import Renewal
from projects.registration.wording import shown_changes
from reports.documents.content import Content
from reports.documents.planned_values import with_printed_plan

_LONGEST_FACT = 300
_MOST_ROWS_QUOTED = 30
# The tables that a validation's conclusions rest on, each with how one of its rows is quoted.
_QUOTED_ROWS: dict[str, Callable[..., str]] = {
    PLANNED_TABLE: lambda name, value, *_: f"{name}: {value}",
    "Baseline matrix": lambda who, use, baseline: f"{who}, for {use.lower()}: {baseline}",
    "Barriers": lambda kind, barrier, *_: f"Barrier of {kind.lower()}: {barrier}",
}


def design_content(period: Period) -> Content:
    """Each section is also frozen as text, which the DOE reviews and compares between versions."""
    project = period.project
    design = design_of(project)
    outcomes = assessment_of(design).outcomes.values()
    methodology = methodology_named(design["methodology"])
    terms = methodology.wording.terms(DraftInputs(design["inputs"]).read(*_choices(methodology)))
    renewal = Renewal.objects.filter(successor=project).first()
    texts = {outcome.section.title: section_text(outcome) for outcome in outcomes}
    summaries = {
        outcome.section.title: "\n".join(outcome.conclusions) or outcome.section.help
        for outcome in outcomes
    }
    if renewal:
        title = "Renewal of the crediting period"
        rows = renewal.check_made["tables"][0]["rows"]
        summaries[title] = "\n".join(renewal.check_made["findings"])
        texts[title] = "\n".join(" · ".join(row) for row in rows)
    return {
        "narrative": {title: {"text": text, "images": []} for title, text in texts.items()},
        "design": {
            "document": design,
            "summaries": summaries,
            "sections": {
                outcome.section.title: {
                    "key": outcome.section.key,
                    "chapter": outcome.section.chapter,
                    "facts": _facts(outcome, terms),
                    "appraises": bool(outcome.appraisals),
                }
                for outcome in outcomes
            },
            "fixed": fixed_values(project),
            "renewal": renewal.check_made if renewal else None,
        },
    }


def _choices(methodology: Methodology) -> list[f.Field]:
    """The project's options, which set its terms and can be read while the rest is unfinished."""
    return [field for field in methodology.inputs.fields if isinstance(field, f.Choice)]


def _facts(outcome: SectionAssessment, terms: Mapping[str, str]) -> str:
    """What the section states, in a few lines for the DOE's checklist and report."""
    lines = list(outcome.conclusions)
    concluded = " ".join(lines)
    for appraisal in outcome.appraisals:
        benchmark = f"The discount rate, or benchmark, is {appraisal.analysis.rate:.2%}."
        lines.append(f"{appraisal.measure}: {format_figure(appraisal.base)}. {benchmark}")
    for table in (table for table in outcome.tables if table.rows and not outcome.appraisals):
        if table.headings[-1] == "Result":
            met = sum(row[-1] == "Met" for row in table.rows)
            lines.append(f"{table.title}: {met} of {len(table.rows)} met.")
        elif table.title in _QUOTED_ROWS and len(table.rows) <= _MOST_ROWS_QUOTED:
            quote, rows = _QUOTED_ROWS[table.title], with_printed_plan(table, terms).rows
            lines += [Truncator(quote(*row)).chars(_LONGEST_FACT) for row in rows]
        elif len(table.headings) == 2:
            lines += [
                f"{name}{'' if name.endswith('?') else ':'} {Truncator(text).chars(_LONGEST_FACT)}"
                for name, text in table.rows
                if f" on {text}" not in concluded
            ]
        elif not concluded:
            lines.append(f"{table.title}: {len(table.rows)} listed.")
    return "\n".join(lines) or "The section has nothing to state for this project."


def section_text(outcome: SectionAssessment) -> str:
    rows = (" · ".join(filter(None, row)) for table in outcome.tables for row in table.rows)
    return "\n".join([*outcome.conclusions, *rows])


def monitoring_content(period: Period) -> Content:
    changes: list[dict[str, Any]] = [
        {
            "number": change.number,
            "day": change.day.isoformat(),
            "reason": change.reason,
            "rows": shown_changes(period.project, change.rows),
            "is_within": period.start < change.day <= period.end,
        }
        | ({"approval": str(change.approval)} if change.approval else {})
        for change in changes_for(period)
    ]
    checks = [
        {"findings": outcome.conclusions, **asdict(table), "title": f"{table.title}, {year}"}
        for year, outcome in checks_of(period).items()
        for table in outcome.tables
        if table.rows
    ]
    content: Content = {"changes": changes, "yearly_checks": checks}
    if period.programme:
        content["programme"] = period.programme
    if previous := period.project.periods.filter(end__lt=period.start).order_by("end").last():
        content["previous_end"] = previous.end.isoformat()
    return content
