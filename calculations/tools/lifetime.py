"""TOOL10: credit ends when the baseline equipment would have been replaced."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from calculations.equations import Span
from calculations.equations.axis import midnight
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.problems import Problem
from calculations.vintages import Section

# TOOL10 (EB 50, 2009) as secondary sources give it. A maker's figure can replace any of them.
_DEFAULT_YEARS = {"boiler": 25, "steam_turbine": 25, "transformer": 30}
_DEFAULT_HOURS = {"gas_turbine": 150_000, "large_gas_turbine": 200_000, "engine": 50_000}
_EQUIPMENT = {
    "boiler": "Boiler: 25 years",
    "steam_turbine": "Steam turbine: 25 years",
    "transformer": "Transformer: 30 years",
    "gas_turbine": "Gas turbine up to 50 MW: 150,000 hours",
    "large_gas_turbine": "Gas turbine above 50 MW: 200,000 hours",
    "engine": "Engine generator set: 50,000 hours",
}
_METHODS = {
    "default": "The tool's default lifetime",
    "years": "The manufacturer's lifetime, in years",
    "hours": "The manufacturer's lifetime, in operating hours",
    "expert": "An expert's evaluation",
}
_ESTIMATE = f.entry(
    "estimate",
    f.Choice(
        "method",
        "Based on",
        _METHODS,
        help="Add one estimate for each kind of information that you have.",
    ),
    f.Choice(
        "equipment",
        "Equipment",
        _EQUIPMENT,
        when=f.when("method", "default"),
        help="The type of equipment sets the default lifetime.",
    ),
    f.Day(
        "commissioned",
        "First day in service",
        when=f.unless("method", "expert"),
        help="Take the date from the commissioning record. The lifetime is counted from this day.",
    ),
    f.Integer(
        "years",
        "Lifetime in years",
        highest=100,
        when=f.when("method", "years"),
        help="The equipment's total lifetime from new, not its remaining lifetime.",
    ),
    f.Integer(
        "hours",
        "Lifetime in operating hours",
        when=f.when("method", "hours"),
        help="The equipment's total lifetime from new, not its remaining lifetime.",
    ),
    f.Integer(
        "hours_per_year",
        "Operating hours a year",
        lowest=100,
        highest=8784,
        when=f.when("method", "default", "hours") + f.unless("equipment", *_DEFAULT_YEARS),
        help="The average from the operating log. It is used to convert the lifetime in hours "
        "to an end date.",
    ),
    f.Day(
        "last_day",
        "Last day of the equipment's life",
        when=f.when("method", "expert"),
        help="If the expert gives a range of dates, enter the earliest date.",
    ),
    f.Text(
        "source",
        "Source",
        required=False,
        help="The manual, certificate or report that a DOE can check.",
    ),
)
LIFETIME = f.Rows(
    "lifetime",
    "Remaining lifetime of the baseline equipment",
    _ESTIMATE,
    required=False,
    help="Estimate the lifetime by TOOL10. The earliest end date is the last day credited.",
)
CREDIT_LIMIT = (
    f.Day(
        "credited_until",
        "Last day credited",
        required=False,
        help="Needed only if crediting must stop before the crediting period ends.",
    ),
    LIFETIME,
)
CREDITED_FROM = f.Day(
    "credited_from",
    "First day credited",
    required=False,
    help="Needed only if crediting must start after the crediting period starts. No readings are "
    "needed before this day.",
)


def last_day_of_life(estimate: Values) -> date:
    if estimate.text("method") == "expert":
        return estimate.get("last_day", date)
    start = estimate.get("commissioned", date)
    equipment = estimate.text("equipment")
    if estimate.has("hours_per_year"):
        life_hours = (
            estimate.get("hours", int) if estimate.has("hours") else _DEFAULT_HOURS[equipment]
        )
        years = min(life_hours / estimate.get("hours_per_year", int), 200)
        return start + timedelta(days=int(years * 365.25) - 1)
    years = estimate.get("years", int) if estimate.has("years") else _DEFAULT_YEARS[equipment]
    return start + relativedelta(years=years) - timedelta(days=1)


def last_day_credited(owner: Values) -> date | None:
    days = [owner.day("credited_until"), *map(last_day_of_life, owner.entries("lifetime"))]
    return min(filter(None, days), default=None)


def check_credited_days(owner: Values) -> Iterator[Problem]:
    first_day = owner.day("credited_from")
    last_day = last_day_credited(owner)
    if first_day and last_day and last_day < first_day:
        message = f"Credit starts on {first_day:%d/%m/%Y}, but ends on {last_day:%d/%m/%Y}."
        yield owner.problem("credited_from", message, "Correct the first or the last day credited.")


def credited(section: Section, subject: str = "") -> Section:
    """The section, counting only the days on which it earns credit. Notes call it `subject`."""
    subject = subject or (f"“{section.scope}”" if section.scope else "The project")
    return _until_last_day(_from_first_day(section, subject), subject)


def _from_first_day(section: Section, subject: str) -> Section:
    first_day = section.values.day("credited_from")
    span = section.span
    if first_day is None or first_day <= span.first_day:
        return section
    text = f"{subject} earns no credit before {first_day:%d/%m/%Y}."
    section.remark("note", text, "credited_from", code="credit_starts")
    return section.within(replace(span, start=midnight(first_day, span.zone)))


def _until_last_day(section: Section, subject: str) -> Section:
    last_day = last_day_credited(section.values)
    if last_day is None or last_day >= section.vintage.span.last_day:
        return section
    is_stated = last_day == section.values.day("credited_until")
    text = f"{subject} earns no credit after {last_day:%d/%m/%Y}"
    text += "." if is_stated else ", when the baseline equipment's life ends (TOOL10)."
    section.remark("note", text, "credited_until" if is_stated else "lifetime", code="credit_ends")
    return limit_to_last_day(section, last_day)


def limit_to_last_day(section: Section, last_day: date) -> Section:
    return section.within(Span.of_days(date(1800, 1, 1), last_day, section.span.zone))


def each_credited(section: Section, key: str) -> Iterator[Section]:
    """The entries that still earn credit in this vintage."""
    return (entry for entry in map(credited, section.each(key)) if entry.counted)
