"""What a case's programme says about the days that the case claims."""

from collections.abc import Iterator
from datetime import date

from calculations.equations import Span
from calculations.programmes import CDM, UNSTATED, Programme
from calculations.results.result import Remark

_PATH = ("programme",)


def programme_remarks(programme: Programme, period: Span, crediting: Span) -> Iterator[Remark]:
    if programme is UNSTATED:
        if period.last_day > CDM.credited_days.last:
            text = (
                "The CDM credits no reductions after 2020. To earn credits, the later reductions "
                "must be accepted by another programme."
            )
            yield Remark("note", text, ("monitoring_period",), code="after_last_cdm_year")
        return
    days = programme.credited_days
    if not days.covers(period.first_day, period.last_day):
        yield Remark("blocker", _uncredited(programme, period), _PATH, code="programme")
        return
    if period.last_day > programme.known_until:
        text = (
            f"The rules applied here are those of {programme.source}, which we know to hold until "
            f"{programme.known_until:%d/%m/%Y}. Check the later days against the rules in force."
        )
        yield Remark("warning", text, _PATH, code="programme_rules_unknown")
    if crediting.first_day > days.latest_crediting_start:
        text = (
            f"The crediting period starts on {crediting.first_day:%d/%m/%Y}, but {programme} "
            "accepts this methodology only for one that was running on "
            f"{days.latest_crediting_start:%d/%m/%Y} ({days.source}). Correct the date, or show "
            "that the programme has accepted this crediting period."
        )
        yield Remark("warning", text, _PATH, code="programme_crediting_period")
    if days.condition:
        text = f"{programme} credits these days only if {days.condition} ({days.source})."
        yield Remark("note", text, _PATH, code="programme_condition")


def _uncredited(programme: Programme, period: Span) -> str:
    days = programme.credited_days
    first: date = max(period.first_day, days.first)
    last: date = min(period.last_day, days.last)
    remedy = (
        f"Keep this period to {first:%d/%m/%Y} to {last:%d/%m/%Y}, and put the other days in a "
        "period of their own."
        if first <= last
        else "Choose a programme that credits these days."
    )
    return (
        f"With this methodology, {programme} credits only the days {days} ({days.source}), but "
        f"this period runs from {period.first_day:%d/%m/%Y} to {period.last_day:%d/%m/%Y}. {remedy}"
    )
