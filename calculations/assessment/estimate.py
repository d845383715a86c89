"""The ex ante estimate: an ordinary case over the crediting period, fed with planned values."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from calculations.assessment.parameters import Parameter
from calculations.assessment.planned import KEY, Plan
from calculations.assessment.planned_tables import Calendar, with_ripple
from calculations.assessment.schedule import schedule
from calculations.assessment.turning_days import turning_days
from calculations.cases.document import Document, as_text
from calculations.cases.frame import FRAME
from calculations.context import ESTIMATE_PREFIX
from calculations.design.draft_inputs import DraftInputs, as_mapping
from calculations.design.rules import DesignContext, RowLength
from calculations.inputs import fields as f
from calculations.inputs.conditions import replaced
from calculations.inputs.numbers import NOTES, read_number
from calculations.inputs.parse import parse
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.methodologies import methodology_named
from calculations.problems import BadValue, InputError, Problem, Problems
from calculations.tables import Floats

_SOURCE = "Planned value"
_MONITORING_KEYS = (
    "estimate",
    "estimate_parts",
    "negative_balance",
    "earlier_periods",
    "give_backs",
    "shutdowns",
    "tables",
    "meters",
)


def ex_ante_case(document: Document, planned_raw: Any) -> tuple[Document, dict[str, bytes]]:
    """The case whose vintages are the estimate, and the files made for it. Raises InputError.

    `document` is a case of the project; it needs no monitoring period and no readings but the
    historical ones. Those stay real, so the new case still names their files.
    """
    case: Document = as_text(document)
    case["monitoring_period"] = case.get("crediting_period")
    problems = Problems()
    keys = ("methodology", "timezone", "crediting_period", "monitoring_period")
    declared = replace(FRAME, fields=tuple(field for field in FRAME.fields if field.key in keys))
    frame = parse(declared, {key: case.get(key) for key in keys}, (), problems)
    problems.raise_if_any()
    with problems.at(("methodology",)):
        methodology = methodology_named(frame.text("methodology"))
    problems.raise_if_any()

    inputs = DraftInputs.of(methodology.inputs, case.get("inputs"))
    plan = Plan.of(methodology, inputs)
    start, end = (frame.group("crediting_period").get(key, date) for key in ("start", "end"))
    planned = _read_plan(plan, planned_raw, DesignContext((start, end)))
    left_out = (*methodology.design.events, *plan.planning.unplanned)
    inputs_raw = {key: value for key, value in inputs.raw.items() if key not in left_out}
    days = turning_days(methodology, inputs_raw, (start, end))
    calendar = Calendar(
        schedule(plan.planning, planned, (start, end), days),
        frame.text("timezone") or "UTC",
        shifts_per_day=plan.planning.shifts_per_day,
        is_by_batch=planned.has("batches"),
    )
    columns: dict[RowLength, dict[str, Floats]] = defaultdict(dict)
    for parameter, field in plan.inputs:
        with problems.at(parameter.path):
            if raw := _replacement(parameter, field, plan, planned, calendar, columns):
                inputs_raw = replaced(inputs_raw, parameter.path[1:], raw)
    problems.raise_if_any()

    result = {key: value for key, value in case.items() if key not in _MONITORING_KEYS}
    result["title"] = ESTIMATE_PREFIX + (case.get("title") or methodology.key)
    result["inputs"] = inputs_raw
    tables, meters = (_still_used(case, result, key) for key in ("table", "meter"))
    for length in columns:
        layout = {"time": "start", "end": "end", "decimal": "point"}
        tables[_table_name(length)] = {"file": f"{_table_name(length)}.csv", **layout}
    files = {
        f"{_table_name(length)}.csv": calendar.csv(length, listed)
        for length, listed in columns.items()
    }
    return result | {"tables": tables} | ({"meters": meters} if meters else {}), files


def _read_plan(plan: Plan, planned_raw: Any, context: DesignContext) -> Values:
    part = plan.part
    _, planned, _ = part.section.read(planned_raw)
    if planned.text("basis") == "typed":
        message = "The estimate is typed, so there is nothing to calculate."
        raise InputError(
            Problem.at((KEY, "basis"), message, "Choose “Calculated from planned values”.")
        )
    outcome = part.assess(planned_raw, context)
    if outcome.status != "passes":
        raise InputError(*outcome.failures, *outcome.missing)
    return planned


def _table_name(length: RowLength) -> str:
    return f"planned-by-{length}"


def _replacement(
    parameter: Parameter,
    field: f.Number,
    plan: Plan,
    planned: Values,
    calendar: Calendar,
    columns: dict[RowLength, dict[str, Floats]],
) -> dict[str, Any] | None:
    """The input's raw value in the new case, if it changes. A series gets its column."""
    notes = {key: value for key, value in as_mapping(parameter.value).items() if key in NOTES}
    value = planned.items.get(parameter.key)
    if value is not None:
        notes["source"] = value.source or _SOURCE
    elif field.takes_series and field.frequency:
        # One value for ten years would be reported as measured too seldom.
        value = read_number(field, parameter.value, parameter.path, Problems())
    if not isinstance(value, Quantity | ByYear) or value.basis == "default":
        return None
    by_year = value.years if isinstance(value, ByYear) else dict.fromkeys(calendar.years, value)
    if missing_years := [str(year) for year in calendar.years if year not in by_year]:
        raise BadValue(
            f"This input has no value for {', '.join(missing_years)}.", "Enter a planned value."
        )
    if not field.takes_series:
        return {
            "by_year": {
                str(year): f"{quantity.value!r} {quantity.unit}"
                for year, quantity in by_year.items()
            },
            **notes,
        }
    unit = by_year[calendar.years[0]].unit
    if not all(quantity.unit.is_like(unit) for quantity in by_year.values()):
        raise BadValue(
            "This input's planned values are in units that don't convert to each other.",
            "Enter all years in the same unit.",
        )
    yearly = {
        year: quantity.unit.convert(quantity.value, unit) for year, quantity in by_year.items()
    }
    length = plan.planning.rows_for(field)
    is_amount = field.role is f.Role.AMOUNT
    values = (calendar.amounts if is_amount else calendar.levels)(yearly, length)
    # Other properties may repeat, and shares among them must still add up exactly.
    could_look_stuck = is_amount or field.frequency == "Continuously"
    columns[length][parameter.key] = with_ripple(values) if could_look_stuck else values
    return {
        "table": _table_name(length),
        "column": parameter.key,
        "unit": unit.text or "fraction",
        **notes,
    }


def _still_used(case: Document, result: Document, key: str) -> dict[str, Any]:
    """The case's tables or meters that the historical series use."""

    def names(raw: Any) -> Iterator[Any]:
        if isinstance(raw, dict):
            yield raw.get(key)
            yield from raw.get(f"{key}s") or ()
            children = list(raw.values())
        else:
            children = raw if isinstance(raw, list) else []
        for child in children:
            yield from names(child)

    used = list(names(result))
    return {name: spec for name, spec in as_mapping(case.get(f"{key}s")).items() if name in used}
