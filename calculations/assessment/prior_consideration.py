"""Whether a project's dates show that its credits were considered before it started."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise

from calculations.design.results import format_day

# EB 48, annex 61, paragraph 2: a project that starts on or after this day must notify both bodies.
NOTIFIED_FROM = date(2008, 8, 2)
# That text allows six months. This stricter limit, and the two years, are not checked against one.
DAYS_TO_NOTIFY = 180
# An earlier project shows continuing action instead, with under two years between its steps.
_LONGEST_PAUSE_DAYS = 730


def consideration_findings(
    start: date | None,
    decided: date | None,
    notified: Mapping[str, date | None],
    milestones: Sequence[date],
) -> list[str]:
    """Sentences for the DOE to judge. `notified` is by the name of the body that is told."""
    if start is None:
        return ["The project's start date is not stated, so no date is compared with it."]
    findings = [f"The project started on {format_day(start)}."]
    if decided:
        findings.append(f"The decision to invest was taken {_relative(decided, start)}.")
        if decided > start:
            findings.append("A decision after the start does not show prior consideration.")
    if start < NOTIFIED_FROM:
        return [*findings, *_continuing_action(start, milestones)]
    return [*findings, *(_notification(body, day, start) for body, day in notified.items())]


def _relative(day: date, start: date) -> str:
    days = abs((day - start).days)
    if not days:
        return "on the start date"
    side = "after" if day > start else "before"
    return f"on {format_day(day)}, {days:,} day{'s' * (days != 1)} {side} the start"


def _notification(body: str, day: date | None, start: date) -> str:
    limit = f"the limit of {DAYS_TO_NOTIFY} days after the start"
    if day is None:
        return f"{body} is not stated to have been notified within {limit}."
    verdict = "beyond" if (day - start).days > DAYS_TO_NOTIFY else "within"
    text = f"{body} was notified {_relative(day, start)}. That is {verdict} {limit}."
    if verdict == "beyond" and _is_within_six_months(day, start):
        return f"{text} It is within the six months that EB 48, annex 61, allowed."
    return text


def _is_within_six_months(day: date, start: date) -> bool:
    months = 12 * (day.year - start.year) + day.month - start.month
    return (months, day.day) <= (6, start.day)


def _continuing_action(start: date, milestones: Sequence[date]) -> Iterator[str]:
    yield (
        f"A project that started before {format_day(NOTIFIED_FROM)} needs no notification. Its "
        "history must show continuing action towards registration."
    )
    days = sorted({start, *(day for day in milestones if day > start)})
    if len(days) == 1:
        yield "The history has no milestone after the start."
    for earlier, later in pairwise(days):
        if (later - earlier).days >= _LONGEST_PAUSE_DAYS:
            yield (
                f"Two years or more passed with no milestone, from {format_day(earlier)} to "
                f"{format_day(later)}."
            )
