"""The kind of crediting period, and its renewal by TOOL11."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import Any

from calculations.cases.frame import LONGEST_CREDITING_YEARS, last_crediting_day
from calculations.design.draft_inputs import DraftInputs, as_mapping
from calculations.design.lifetimes import judge_life
from calculations.design.questions import YES_OR_NO, Condition, asked, judge_conditions
from calculations.design.results import DesignTable, SectionAssessment, format_day
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.base import Methodology

RENEWABLE_YEARS = 7
MOST_PERIODS = 3
Period = tuple[date, date]
_DAY = timedelta(days=1)
_KINDS = {
    "fixed": f"Fixed: up to {LONGEST_CREDITING_YEARS} years, once",
    "renewable": f"Renewable: up to {RENEWABLE_YEARS} years, at most {MOST_PERIODS} times",
}


def _latest_end(start: date) -> date:
    return last_crediting_day(start, RENEWABLE_YEARS)


def _judge_period(values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
    kind = values.text("kind")
    path = (*values.path, "kind")
    if context.period is None:
        message = f"The project has no crediting period of up to {LONGEST_CREDITING_YEARS} years."
        outcome.add_missing(path, message, "Enter the period's dates in the project's details.")
        return
    start, end = context.period
    project_start = values.get("project_start", date)
    rows = [
        ["Start of the project", format_day(project_start)],
        ["Crediting period", f"{format_day(start)} to {format_day(end)}"],
        ["Kind", _KINDS[kind]],
    ]
    outcome.tables.append(DesignTable("Crediting period", ["Item", "Value"], rows))
    if kind == "renewable" and end > _latest_end(start):
        message = f"A renewable crediting period lasts at most {RENEWABLE_YEARS} years."
        outcome.fail(
            path,
            message,
            f"End the period by {format_day(_latest_end(start))}, or choose a fixed period.",
        )
    if project_start > start:
        message = "The crediting period starts before the project does."
        outcome.fail((*values.path, "project_start"), message, "Correct one of the dates.")


CREDITING = Part(
    section(
        "crediting",
        "crediting",
        "Start and crediting period",
        "Enter the crediting period's dates in the project's details.",
        f.Day(
            "project_start",
            "Start of the project",
            help="The date of the first contract or the start of construction, whichever is "
            "earlier.",
        ),
        f.Choice(
            "kind",
            "Kind of crediting period",
            _KINDS,
            help="A renewable period has its baseline checked again at each renewal.",
        ),
    ),
    _judge_period,
)


def is_renewable(design_raw: Mapping[str, Any]) -> bool:
    """Whether the crediting period is renewable.

    Also true for a project that was registered without a design here.
    """
    return DraftInputs(as_mapping(design_raw)).group(CREDITING.section.key).text("kind") != "fixed"


_UPDATED = {"yes": "Yes", "updated": "No, and the baseline has been updated", "no": "No"}
_CHECKS = (
    Condition(
        "still_applies",
        "Does the project still meet the methodology's conditions?",
        "A project that no longer meets the conditions can't be renewed under this methodology.",
    ),
    Condition(
        "policies",
        "Does the baseline comply with the mandatory policies that are now enforced?",
        "A baseline that breaks enforced policies must be updated before renewal.",
        options=_UPDATED,
    ),
    Condition(
        "circumstances",
        "Is the baseline still plausible at today's prices, fuels and markets?",
        "A baseline that is no longer plausible must be updated before renewal.",
        options=_UPDATED,
    ),
    Condition(
        "equipment",
        "Would the baseline equipment have stayed in use, with no new investment?",
        "A baseline whose equipment would have been replaced must be updated before renewal.",
        options=_UPDATED,
    ),
    Condition(
        "parameters",
        "Are the fixed parameters, such as emission factors and defaults, still valid?",
        "Fixed parameters that are out of date must be updated before renewal.",
        options=YES_OR_NO | {"updated": "No, and they have been updated"},
    ),
)
RENEWAL = section(
    "crediting",
    "renewal",
    "Renewal of the crediting period",
    "Check by TOOL11 that the baseline is still valid. Then update the baseline and its "
    "fixed parameters.",
    f.Day("start", "First day of the new period", help="The day after the present period ends."),
    f.Day(
        "end",
        "Last day of the new period",
        help=f"At most {RENEWABLE_YEARS} years after the first day.",
    ),
    *asked(_CHECKS),
    f.Text(
        "updates",
        "What was updated",
        required=False,
        help="List each updated part of the baseline and each updated parameter, with its old "
        "and new value.",
    ),
)


def assess_renewal(
    methodology: Methodology,
    raw: Any,
    inputs_raw: Any,
    periods: Sequence[Period],
    *,
    renewable: bool = True,
) -> SectionAssessment:
    """`raw` answers RENEWAL. `periods` are the crediting periods so far, at least one, in order."""
    equipment = list(methodology.design.equipment(DraftInputs.of(methodology.inputs, inputs_raw)))

    def judge(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
        _judge_count(periods, renewable, outcome)
        judge_conditions("Validity of the baseline", _CHECKS, values, outcome)
        answers = [
            values.group(check.key).text("answer") for check in _CHECKS if values.has(check.key)
        ]
        if values.has("updates"):
            outcome.conclusions.append(f"Updated: {values.text('updates')}")
        elif "updated" in answers:
            outcome.add_missing(
                (RENEWAL.key, "updates"), "The updates aren't described.", "List what was updated."
            )
        start, end = values.day("start"), values.day("end")
        if start and end:
            _previous_start, previous_end = periods[-1]
            _judge_dates(previous_end + _DAY, (start, end), outcome)
            for piece in equipment:
                judge_life(piece, end, outcome)

    return Part(RENEWAL, judge, judges_unfinished=True).assess(raw, DesignContext())


def _judge_count(periods: Sequence[Period], renewable: bool, outcome: SectionAssessment) -> None:
    remedy = "Crediting ends with the present period."
    if not renewable or any(end > _latest_end(start) for start, end in periods):
        message = (
            f"A fixed crediting period can't be renewed. Any period over {RENEWABLE_YEARS} "
            "years is fixed."
        )
        outcome.fail((RENEWAL.key,), message, remedy)
    elif len(periods) >= MOST_PERIODS:
        outcome.fail(
            (RENEWAL.key,), f"A project has at most {MOST_PERIODS} crediting periods.", remedy
        )
    else:
        outcome.conclusions.append(
            f"This is period {len(periods) + 1} of at most {MOST_PERIODS}. From the "
            "second period on, "
            "TOOL07 weights a grid's margins differently, and the GWP of methane may differ."
        )


def _judge_dates(due: date, period: Period, outcome: SectionAssessment) -> None:
    start, end = period
    if start != due:
        message = "The new period must start on the day after the last period ends."
        outcome.fail((RENEWAL.key, "start"), message, f"Start the period on {format_day(due)}.")
    if not start <= end <= _latest_end(start):
        message = f"A renewed period lasts from one day to {RENEWABLE_YEARS} years."
        outcome.fail(
            (RENEWAL.key, "end"), message, f"End the period by {format_day(_latest_end(start))}."
        )
