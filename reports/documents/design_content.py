"""What editions freeze of a design, and of the changes since registration."""

from dataclasses import asdict
from typing import Any

from calculations.design.results import SectionAssessment
from projects.design.document import assessment_of, design_of
from projects.design.yearly import checks_of
from projects.periods.models import Period
from projects.registration.changes import changes_for
from projects.registration.fixed_values import fixed_values
from projects.registration.models import Renewal
from reports.documents.content import Content


def design_content(period: Period) -> Content:
    """Each section is also frozen as text, which the DOE reviews and compares between versions."""
    project = period.project
    design = design_of(project)
    outcomes = assessment_of(design).outcomes.values()
    renewal = Renewal.objects.filter(successor=project).first()
    texts = {outcome.section.title: _as_text(outcome) for outcome in outcomes}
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
            "fixed": fixed_values(project),
            "renewal": renewal.check_made if renewal else None,
        },
    }


def _as_text(outcome: SectionAssessment) -> str:
    rows = (" · ".join(filter(None, row)) for table in outcome.tables for row in table.rows)
    return "\n".join([*outcome.conclusions, *rows])


def monitoring_content(period: Period) -> Content:
    changes: list[dict[str, Any]] = [
        {
            "number": change.number,
            "day": change.day.isoformat(),
            "reason": change.reason,
            "rows": change.rows,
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
