"""“Raise a finding” on the pages of a submitted run."""

from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from projects.access.rules import Access
from projects.periods.models import Calculation
from reports.verification.findings.subjects import Kind, Subject, subject_of
from reports.verification.findings.visible import submission_open_for_findings


def offer_findings(access: Access, calculation: Calculation, step: dict[str, Any]) -> None:
    """Adds `finding_url` to a figure's context, and to each of its rows if they are readings."""
    period = calculation.period
    figure = step["figure"]
    table = step["table"]
    if submission_open_for_findings(access, period) is None:
        return
    form = reverse("new_finding", args=[period.project_id, period.pk])

    def url(subject: Subject) -> str:
        query = {"subject": subject.kind, "name": subject.name, "link": subject.link}
        return f"{form}?{urlencode(query)}"

    whole = subject_of(figure.node, figure.url)
    step["finding_url"] = url(whole)
    if table and table.has_sources:
        readings = table.figures[0]
        series = subject_of(readings.node, readings.url).name
        for row in table.shown:
            name = f"{series}, {row['name']} ({row['part']['file']}, {row['cell']})"
            # Its page in the order of time, however the table is sorted now.
            link = f"{readings.url}?page={row['index'] // table.size + 1}#row-{row['index']}"
            row["finding_url"] = url(Subject(Kind.READING, name, link))
