"""Meters, and the correction of readings taken while a calibration was overdue."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from dateutil.relativedelta import relativedelta

from calculations.context import CalculationContext
from calculations.equations import (
    Label,
    Node,
    Ruling,
    Span,
    absolute,
    maximum,
    named,
    share_within,
    where,
)
from calculations.equations.axis import midnight
from calculations.inputs import fields as f
from calculations.inputs.kinds import Kind
from calculations.inputs.parameters import parameter
from calculations.inputs.values import Quantity, Values
from calculations.problems import Problem
from calculations.results.result import Level
from calculations.units import ONE

LATE_CALIBRATION = Ruling(
    "Late calibration",
    "Every row that overlaps the days from a calibration's due date to the day before it was done "
    "is corrected by the meter's permissible error, or by the error found if that is larger. Each "
    "meter is corrected in one direction for the whole period: the one that gives the lower ER.",
)
_INTERVAL = re.compile(r"([1-9][0-9]{0,2}) ?(day|week|month|year)s?", re.IGNORECASE)
_EARLIEST, _LATEST = date(1800, 1, 1), date(3200, 1, 1)
_ERROR = Kind("a meter's error", ("%",), lowest=-50, highest=50)


def _check_meter(meter: Values) -> Iterator[Problem]:
    if _interval(meter) is None:
        message = f"“{meter.text('calibration_interval')}” isn't a length of time."
        yield meter.problem("calibration_interval", message, "Write it like 12 months or 2 years.")
    first, last = meter.day("in_service_from"), meter.day("in_service_until")
    if first and last and last < first:
        message = "The meter leaves service before it enters it."
        yield meter.problem("in_service_until", message, "Correct the dates.")
    errors = [
        (meter, "max_error"),
        *((row, "error_found") for row in meter.entries("calibrations")),
    ]
    for owner, key in errors:
        error = owner.get(key, Quantity) if owner.has(key) else None
        if error and error.value and error.unit.text != "%":
            message = f"{error.value:g} could be per cent or a fraction."
            yield owner.problem(key, message, "Give a meter's error in %, as in 0.2 %.")


METER = f.entry(
    "meter",
    f.Text("type", "Type", required=False, help="Make, model or measuring principle."),
    f.Text(
        "serial_number",
        "Serial number",
        required=False,
        help="As on its nameplate and its calibration certificates.",
    ),
    f.Text(
        "location",
        "Location",
        required=False,
        help="Where it is fitted, such as the feeder or the pipe.",
    ),
    f.Choice(
        "role",
        "Role",
        {"main": "Main meter", "check": "Check meter"},
        assumed="main",
        help="To compare the two, add the check meter's readings to the main series.",
    ),
    f.Day(
        "in_service_from",
        "First day in service",
        required=False,
        help="Only if it was fitted after monitoring began.",
    ),
    f.Day("in_service_until", "Last day in service", required=False, help="Once it is replaced."),
    f.Number(
        "max_error",
        "Permissible error",
        "e_max",
        replace(_ERROR, lowest=0),
        help="The accuracy class, such as 0.2 %.",
    ),
    f.Text("calibration_interval", "Calibration interval", help="Such as 12 months."),
    f.Rows(
        "calibrations",
        "Calibrations",
        f.entry(
            "calibration",
            f.Day(
                "date",
                "Date",
                help="The day on which it was done. The next is due one interval later.",
            ),
            f.Number(
                "error_found",
                "Error found",
                "e_found",
                _ERROR,
                required=False,
                help="In %, from the certificate. After a late calibration it applies if it "
                "exceeds the permissible error.",
            ),
            f.Text("certificate", "Certificate", required=False, help="Its number and issuer."),
        ),
        required=False,
        help="Include the last one before monitoring began. Readings on overdue days are "
        "corrected.",
    ),
    checks=(_check_meter,),
)


@dataclass(frozen=True)
class Lapse:
    """Days with no valid calibration."""

    span: Span
    # The calibration that ended it. None is done yet if this is None.
    ended_by: Values | None


def _interval(meter: Values) -> relativedelta | None:
    match = _INTERVAL.fullmatch(meter.text("calibration_interval"))
    if not match:
        return None
    steps = {
        "day": relativedelta(days=1),
        "week": relativedelta(weeks=1),
        "month": relativedelta(months=1),
        "year": relativedelta(years=1),
    }
    return steps[match[2].lower()] * int(match[1])


def lapses(meter: Values, zone: str) -> list[Lapse]:
    """Within the meter's service dates."""
    interval = _interval(meter)
    assert interval is not None
    found, due = [], _EARLIEST
    for calibration in sorted(meter.entries("calibrations"), key=lambda c: c.get("date", date)):
        done = calibration.get("date", date)
        if done > due:
            found.append(Lapse(Span(midnight(due, zone), midnight(done, zone), zone), calibration))
        due = done + interval
    found.append(Lapse(Span(midnight(due, zone), midnight(_LATEST, zone), zone), None))
    served = (replace(lapse, span=lapse.span & in_service(meter, zone)) for lapse in found)
    return [lapse for lapse in served if not lapse.span.is_empty]


def next_due(meter: Values) -> date | None:
    """None if the meter was never calibrated, or leaves service before then."""
    interval, last_day = _interval(meter), meter.day("in_service_until")
    done = [calibration.get("date", date) for calibration in meter.entries("calibrations")]
    if interval is None or not done:
        return None
    due = max(done) + interval
    return None if last_day and last_day < due else due


def in_service(meter: Values, zone: str) -> Span:
    first, last = meter.day("in_service_from"), meter.day("in_service_until")
    return Span.of_days(first or _EARLIEST, last or _LATEST, zone)


def corrected(readings: Node, meter_name: str, context: CalculationContext) -> Node:
    meter = context.meter(meter_name)
    if meter is None or readings.label is None:
        return readings
    rows = readings.rows
    late = [lapse for lapse in lapses(meter, rows.zone) if rows.seconds_within(lapse.span).any()]
    if not late:
        return readings
    context.late_meters[meter.name] = None
    is_raised = context.directions.get(meter.name, -1) > 0
    errors = []
    for lapse in late:
        _report(meter, lapse, rows.span, is_raised, context)
        is_touched = share_within(rows, lapse.span & rows.span) > 0
        errors.append(where(is_touched, _error(meter, lapse, context), 0))
    label = Label("e_t", "Correction for late calibration", scope=meter.name)
    error = named(label, maximum(*errors) if len(errors) > 1 else errors[0], ONE)
    name = re.sub(r"as (read|metered)$", "corrected for late calibration", readings.label.name)
    label = replace(readings.label, name=name, ruling=LATE_CALIBRATION)
    factor = 1 + error if is_raised else 1 - error
    return named(label, readings * factor, readings.unit)


def _error(meter: Values, lapse: Lapse, context: CalculationContext) -> Node:
    def stated(owner: Values, key: str, symbol: str, name: str) -> Node:
        path, label = (*owner.path, key), Label(symbol, name, scope=meter.name)
        return context.once(path, lambda: parameter(label, owner.get(key, Quantity), path, ONE))

    permissible = stated(meter, "max_error", "e_max", "Permissible error")
    if lapse.ended_by is None or not lapse.ended_by.has("error_found"):
        return permissible
    name = f"Error found on {lapse.ended_by.get('date', date):%d/%m/%Y}"
    return maximum(permissible, absolute(stated(lapse.ended_by, "error_found", "e_found", name)))


def _report(
    meter: Values, lapse: Lapse, read: Span, is_raised: bool, context: CalculationContext
) -> None:
    days = lapse.span & context.period
    days = lapse.span & read if days.is_empty else days
    text = (
        f"Meter “{meter.name}” had no valid calibration for {days}. "
        f"Its readings are {'raised' if is_raised else 'lowered'} by its error."
    )
    if lapse.ended_by is None:
        text += " The calibration is still outstanding: record it before submitting."
    level: Level = "warning" if lapse.ended_by else "blocker"
    context.remark(level, text, meter.path, "late_calibration", days)
