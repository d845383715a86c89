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
from calculations.inputs.values import Part, Quantity, Values
from calculations.problems import KeyPath, Problem
from calculations.results.result import LateCalibration, Level
from calculations.units import ONE

LATE_CALIBRATION = Ruling(
    "Late calibration",
    "Every row that overlaps the days from a calibration's due date to the day before it was done "
    "is corrected by the meter's permissible error, or by the error found if that is larger. Each "
    "register of a meter is corrected in one direction for the whole period: the one that gives "
    "the lower ER. The result is never above that of the readings as read.",
)
_CORRECTIONS = {
    -1: "are lowered by the meter's error",
    0: "stay as read, because a correction would raise the reductions",
    1: "are raised by the meter's error",
}
_INTERVAL = re.compile(r"([1-9][0-9]{0,2}) ?(day|week|month|year)s?", re.IGNORECASE)
_EARLIEST, _LATEST = date(1800, 1, 1), date(3200, 1, 1)
_ERROR = Kind("a meter's error", ("%",), lowest=-50, highest=50)


def _check_meter(meter: Values) -> Iterator[Problem]:
    if _interval(meter) is None:
        message = f"“{meter.text('calibration_interval')}” isn't a length of time."
        yield meter.problem(
            "calibration_interval", message, "Write the interval like 12 months or 2 years."
        )
    first, last = meter.day("in_service_from"), meter.day("in_service_until")
    if first and last and last < first:
        message = "The meter's last day in service is before its first day in service."
        yield meter.problem("in_service_until", message, "Correct the dates.")
    errors = [
        (meter, "max_error"),
        *((row, "error_found") for row in meter.entries("calibrations")),
    ]
    for owner, key in errors:
        error = owner.get(key, Quantity) if owner.has(key) else None
        if error and error.value and error.unit.text != "%":
            message = f"{error.value:g} could be per cent or a fraction."
            yield owner.problem(key, message, "Enter a meter's error in %, as in 0.2 %.")


METER = f.entry(
    "meter",
    f.Text("type", "Type", required=False, help="Make, model or measuring principle."),
    f.Text(
        "serial_number",
        "Serial number",
        required=False,
        help="The number on the meter's nameplate and calibration certificates.",
    ),
    f.Text(
        "location",
        "Location",
        required=False,
        help="Where the meter is installed, such as the feeder or the pipe.",
    ),
    f.Choice(
        "role",
        "Role",
        {"main": "Main meter", "check": "Check meter"},
        assumed="main",
        help="To compare a check meter with its main meter, add the check meter's readings to "
        "the main meter's series.",
    ),
    f.Day(
        "in_service_from",
        "First day in service",
        required=False,
        help="Enter this date only if the meter was installed after monitoring began.",
    ),
    f.Day(
        "in_service_until",
        "Last day in service",
        required=False,
        help="Enter this date when the meter is replaced or removed.",
    ),
    f.Number(
        "max_error",
        "Permissible error",
        "e_max",
        replace(_ERROR, lowest=0),
        help="The meter's accuracy class, such as 0.2 %.",
    ),
    f.Text(
        "calibration_interval",
        "Calibration interval",
        help="How often the meter must be calibrated, such as 12 months.",
    ),
    f.Rows(
        "calibrations",
        "Calibrations",
        f.entry(
            "calibration",
            f.Day(
                "date",
                "Date",
                help="The day of the calibration. The next calibration is due one interval later.",
            ),
            f.Number(
                "error_found",
                "Error found",
                "e_found",
                _ERROR,
                required=False,
                help="The error on the certificate, in %. If the calibration was late and this "
                "error exceeds the permissible error, the readings are corrected by this error.",
                has_source_beside=True,
            ),
            f.Text(
                "certificate",
                "Certificate",
                required=False,
                help="The certificate's number, and who issued it.",
            ),
        ),
        required=False,
        help="Include the last calibration before monitoring began. Readings are corrected for "
        "the days on which a calibration was overdue.",
    ),
    checks=(_check_meter,),
)


@dataclass(frozen=True)
class Lapse:
    """Days with no valid calibration."""

    span: Span
    # The calibration that ended the lapse, or None if the calibration is still overdue.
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
    count, step_name = match.groups()
    return steps[step_name.lower()] * int(count)


def lapses(meter: Values, zone: str) -> list[Lapse]:
    """The times without a valid calibration, within the meter's service dates."""
    interval = _interval(meter)
    assert interval is not None
    all_lapses = []
    due = _EARLIEST
    for calibration in sorted(meter.entries("calibrations"), key=lambda c: c.get("date", date)):
        done = calibration.get("date", date)
        if done > due:
            all_lapses.append(
                Lapse(Span(midnight(due, zone), midnight(done, zone), zone), calibration)
            )
        due = done + interval
    all_lapses.append(Lapse(Span(midnight(due, zone), midnight(_LATEST, zone), zone), None))
    served = (replace(lapse, span=lapse.span & in_service(meter, zone)) for lapse in all_lapses)
    return [lapse for lapse in served if not lapse.span.is_empty]


def next_due(meter: Values) -> date | None:
    """The next due date, or None if the meter was never calibrated or leaves service earlier."""
    interval = _interval(meter)
    last_day = meter.day("in_service_until")
    done = [calibration.get("date", date) for calibration in meter.entries("calibrations")]
    if interval is None or not done:
        return None
    due = max(done) + interval
    return None if last_day and last_day < due else due


def in_service(meter: Values, zone: str) -> Span:
    first, last = meter.day("in_service_from"), meter.day("in_service_until")
    return Span.of_days(first or _EARLIEST, last or _LATEST, zone)


def corrected(readings: Node, meter_name: str, part: Part, context: CalculationContext) -> Node:
    """`part` tells the meter's registers apart. One register may feed several inputs."""
    meter = context.meter(meter_name)
    if meter is None or readings.label is None:
        return readings
    rows = readings.rows
    late = [lapse for lapse in lapses(meter, rows.zone) if rows.seconds_within(lapse.span).any()]
    late = [lapse for lapse in late if _key(meter, lapse) not in context.choices.changed]
    if not late:
        return readings
    # Named by its place in the file, since a what-if or the portal may list a file twice.
    table = context.tables[part.table]
    first_cell = table.cell(part.column, 0) if len(table.starts) else ""
    register = f"{meter.name} › {table.place} › {part.column} › {first_cell}"
    context.late_meters[register] = None
    direction = context.directions.get(register, -1)
    for lapse in late:
        _record_lapse(meter, lapse, readings, direction, context)
    if not direction:
        return readings
    errors = []
    for lapse in late:
        is_touched = share_within(rows, lapse.span & rows.span) > 0
        errors.append(where(is_touched, _error(meter, lapse, context), 0))
    label = Label("e_t", "Correction for late calibration", scope=meter.name)
    error = named(label, maximum(*errors) if len(errors) > 1 else errors[0], ONE)
    name = re.sub(r"as (read|metered)$", "corrected for late calibration", readings.label.name)
    label = replace(readings.label, name=name, ruling=LATE_CALIBRATION)
    factor = 1 + error if direction > 0 else 1 - error
    return named(label, readings * factor, readings.unit)


def _key(meter: Values, lapse: Lapse) -> KeyPath:
    return (*meter.path, "lapses", str(lapse.span.start))


def _error(meter: Values, lapse: Lapse, context: CalculationContext) -> Node:
    def stated(owner: Values, key: str, symbol: str, name: str) -> Node:
        path = (*owner.path, key)
        label = Label(symbol, name, scope=meter.name)
        return context.once(path, lambda: parameter(label, owner.get(key, Quantity), path, ONE))

    permissible = stated(meter, "max_error", "e_max", "Permissible error")
    if lapse.ended_by is None or not lapse.ended_by.has("error_found"):
        return permissible
    name = f"Error found on {lapse.ended_by.get('date', date):%d/%m/%Y}"
    return maximum(permissible, absolute(stated(lapse.ended_by, "error_found", "e_found", name)))


def _record_lapse(
    meter: Values, lapse: Lapse, readings: Node, direction: int, context: CalculationContext
) -> None:
    days = lapse.span & context.period
    days = lapse.span & readings.rows.span if days.is_empty else days
    late = LateCalibration(meter.name, days, 100 * _error(meter, lapse, context).value)
    assert readings.label is not None
    name = re.sub(r", as (read|metered)$", "", readings.label.name)
    name += f" ({readings.label.scope})" if readings.label.scope else ""
    context.lapses.setdefault(_key(meter, lapse), late).directions[name] = direction
    text = (
        f"Meter “{meter.name}” had no valid calibration for {days}. "
        f"Its readings of {readings.label} {_CORRECTIONS[direction]}."
    )
    if lapse.ended_by is None:
        text += " The calibration is still outstanding. Record it before you submit the period."
    level: Level = "warning" if lapse.ended_by else "blocker"
    context.remark(level, text, meter.path, "late_calibration", days)
