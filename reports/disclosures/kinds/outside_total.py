"""A total that the proponent typed for an earlier period, as verified outside the portal."""

from collections.abc import Iterator
from datetime import date

from calculations.runs.filters import day, tonnes
from projects.periods.balance import latest_result
from projects.periods.models import Period
from projects.project.models import Project
from reports.disclosures.balances import gain_from_balance
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.stated_totals import LoggedPeriod, logged_periods
from reports.disclosures.wording import disclosure, shortened

CODE = "outside_total"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    """Totals before the last verified period were disclosed to its DOE, and can't change."""
    for project in () if inquiry.verified else inquiry.renewed:
        for found in _in_project(inquiry, project, inquiry.verified_until):
            # A total there matters here only through the balance that it carries over.
            if found["tonnes"]:
                found.pop("evidence_for", None)
                yield found | {"title": f"{found['title']}, before the renewal"}
    after = inquiry.verified[-1].end if inquiry.verified else date.min
    yield from _in_project(inquiry, inquiry.project, after)


def _in_project(inquiry: Inquiry, project: Project, after: date) -> Iterator[Disclosure]:
    records = [
        record
        for record in logged_periods(inquiry, project)
        if record.totals and str(after) < record.end and record.start <= str(inquiry.period.end)
    ]
    earlier = project.periods.filter(start__gt=after, start__lt=inquiry.period.start)
    history = []
    for period in earlier.filter(state=Period.State.RECORDED):
        own = [r for r in records if r.start <= str(period.end) and r.end >= str(period.start)]
        records = [record for record in records if record not in own]
        if period.is_imported and not any(min(record.totals) < 0 for record in own):
            history.append(period)
        else:
            yield _of_period(inquiry, period, own)
    if history:
        yield _of_history(history)
    for record in records:
        if min(record.totals) < 0:
            yield _of_removed(inquiry, record)


def _of_period(inquiry: Inquiry, period: Period, records: list[LoggedPeriod]) -> Disclosure:
    total = period.recorded_reductions or 0.0
    totals = [total, *(each for record in records for each in record.totals)]
    lines = [
        f"{period}, {period.span}, is stated as verified outside the portal at {tonnes(total)} t. "
        "That total is never added to the tonnes verified here, but it sets the negative balance "
        "that this claim must make up.",
        *shortened(edit for record in records for edit in record.edits),
    ]
    if calculation := latest_result(period):
        totals.append(calculation.run.summary["ER"])
        lines.append(f"The portal had calculated that period at {tonnes(totals[-1])} t.")
    subject = f"period:{period.pk}"
    files = period.project.evidence.filter(subject=subject)
    evidence = "; ".join(f"{file} (SHA-256 {file.digest[:12]}…)" for file in files)
    lines.append(f"Evidence: {evidence}" if evidence else "No evidence is attached to the total.")
    # The total is compared with the lowest that was ever stated, and never with a positive one.
    gain = gain_from_balance(inquiry, {period.pk: min(*totals, 0.0)})
    outside = disclosure(CODE, period.pk, f"{period} was verified outside the portal", lines, gain)
    outside["evidence_for"] = subject
    return outside


def _of_history(periods: list[Period]) -> Disclosure:
    lines = [
        "These totals were imported from a table of the registry's issuances. They are never "
        "added to the tonnes verified here, and they make up no negative balance.",
        *(
            f"{period}, {period.span}: {tonnes(period.recorded_reductions)} t."
            for period in periods
        ),
    ]
    return disclosure(CODE, "history", "Earlier periods were imported as history", lines, 0.0)


def _of_removed(inquiry: Inquiry, record: LoggedPeriod) -> Disclosure:
    lines = [
        f"A negative total was stated for {day(record.start)} to {day(record.end)}, as verified "
        "outside the portal. It no longer counts.",
        *shortened(record.edits),
    ]
    gain = gain_from_balance(inquiry, more_owed=-min(record.totals))
    subject = f"removed {record.start} {record.edits[0]}"
    return disclosure(CODE, subject, "A total verified outside the portal was removed", lines, gain)
