"""Days of this period were once stated as verified outside, or submitted in another period."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from calculations.equations import Span
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.stated_totals import logged_periods
from reports.disclosures.wording import disclosure, shortened

CODE = "claimed_before"
ABOUT_TONNES = "The tonnes are this period's on those days, with each month shared out by days."


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    yield from _stated_as_verified(inquiry)
    yield from _submitted_in_other_periods(inquiry)


def _stated_as_verified(inquiry: Inquiry) -> Iterator[Disclosure]:
    spans: list[Span] = []
    edits: list[str] = []
    lineage = (*inquiry.renewed, inquiry.project)
    for record in (each for project in lineage for each in logged_periods(inquiry, project)):
        shared = _within_period(inquiry, record.days_with_total)
        if shared and max(record.totals) > 0:
            spans += shared
            edits += record.edits
    if spans:
        lines = [
            "A total that was verified outside the portal was typed or imported for "
            f"{spans_in_words(spans)}. It no longer covers those days, and this period claims "
            "them. Check in the registry that they weren't issued.",
            *shortened(edits),
            ABOUT_TONNES,
        ]
        title = "The period claims days that were stated as already verified"
        yield disclosure(CODE, "outside", title, lines, tonnes_in(inquiry, spans))


def _submitted_in_other_periods(inquiry: Inquiry) -> Iterator[Disclosure]:
    others = inquiry.project.periods.exclude(pk=inquiry.period.pk)
    submitted: dict[int, list[tuple[date, date]]] = defaultdict(list)
    versions = others.filter(submissions__isnull=False)
    for period_id, case in versions.values_list("pk", "submissions__calculation__job__run__case"):
        start, end = (case["monitoring_period"][edge] for edge in ("start", "end"))
        submitted[period_id].append((date.fromisoformat(start), date.fromisoformat(end)))
    for period_id, days in submitted.items():
        if spans := _within_period(inquiry, days):
            other = others.get(pk=period_id)
            findings = other.findings.exclude(kind="FAR")
            lines = [
                f"{other} was submitted with {spans_in_words(spans)}, and its dates were changed "
                "afterwards. Its findings don't pass to this period.",
                f"CARs and CLs raised on it: {findings.count()}. "
                f"Not closed: {findings.exclude(state='closed').count()}.",
                ABOUT_TONNES,
            ]
            title = f"The period claims days that were submitted in {str(other).lower()}"
            yield disclosure(CODE, other.pk, title, lines, tonnes_in(inquiry, spans))


def _within_period(inquiry: Inquiry, days: list[tuple[date, date]]) -> list[Span]:
    spans = (Span.of_days(*each, inquiry.project.timezone) & inquiry.span for each in days)
    return [span for span in spans if not span.is_empty]


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.start <= merged[-1].end:
            merged[-1] = Span(merged[-1].start, max(merged[-1].end, span.end), span.zone)
        else:
            merged.append(span)
    return merged


def spans_in_words(spans: list[Span]) -> str:
    return " and ".join(map(str, _merged(spans)))


def tonnes_in(inquiry: Inquiry, spans: list[Span]) -> float:
    tonnes = sum(
        reductions * (month & span).day_count / month.day_count
        for vintage in inquiry.run.result.vintages
        for month, reductions in zip(
            vintage.span.months().spans(), vintage.monthly["ER"], strict=True
        )
        for span in _merged(spans)
        if not (month & span).is_empty
    )
    return min(float(tonnes), inquiry.claim)
