"""Tell the calibrations that a plant does as a matter of course from those that a DOE must see."""

from datetime import date, timedelta
from typing import Any

from calculations.inputs.parse import parse
from calculations.inputs.scalars import read_day
from calculations.inputs.values import Quantity, Values
from calculations.metering.calibration import METER, lapses, next_due
from calculations.problems import Problems
from calculations.units import ONE
from reports.disclosures.input_changes import is_same
from reports.disclosures.inquiry import Inquiry


def adds_only_routine_calibrations(
    inquiry: Inquiry, old: dict[str, Any], new: dict[str, Any]
) -> bool:
    """Each is on time and within tolerance, and the period had no lapse for it to mend."""
    (field,) = (field for field in METER.fields if field.key == "calibrations")
    known = old.get(field.key) or []
    rows = new.get(field.key) or []
    added = [row for row in rows if not any(is_same(field, [row], [each]) for each in known)]
    kept = [row for row in rows if row not in added]
    before = _parsed(old)
    if not known or not is_same(field, known, kept):
        return False
    if any(not (lapse.span & inquiry.span).is_empty for lapse in lapses(before, inquiry.span.zone)):
        return False
    due = next_due(before)
    if due is None:
        return False
    earliest = max(
        _first_unverified_day(inquiry), *(day + timedelta(1) for day in _days_of(before))
    )
    today = inquiry.calculation.requested_at.date()
    # A date after the period could mend a later period's lapse, once the due date has passed.
    latest = today if today <= due else min(due, inquiry.period.end)
    additions = _parsed(new | {field.key: added})
    return all(earliest <= day <= latest for day in _days_of(additions)) and all(
        _error(row, "error_found") <= _error(before, "max_error")
        for row in additions.entries(field.key)
        if row.has("error_found")
    )


def with_verified_calibrations(
    inquiry: Inquiry, old: dict[str, Any], new: dict[str, Any]
) -> dict[str, Any]:
    """`old`, with the calibrations that followed its own on days that were verified since."""
    known = old.get("calibrations") or []
    last_day = max(map(day_of, known), default=date.min)
    rows = new.get("calibrations") or ()
    added = [row for row in rows if last_day < day_of(row) <= inquiry.calibrated_until]
    return old | {"calibrations": [*known, *added]} if added else old


def largest_error_found(meter: dict[str, Any]) -> float:
    rows = _parsed(meter).entries("calibrations")
    return max((_error(row, "error_found") for row in rows if row.has("error_found")), default=0.0)


def day_of(calibration: dict[str, Any]) -> date:
    return read_day(calibration["date"]) if calibration.get("date") else date.min


def _parsed(meter: dict[str, Any]) -> Values:
    return parse(METER, meter, (), Problems())


def _days_of(meter: Values) -> list[date]:
    return [row.get("date", date) for row in meter.entries("calibrations")]


def _first_unverified_day(inquiry: Inquiry) -> date:
    if inquiry.ever_verified:
        return inquiry.ever_verified[-1].period.end + timedelta(1)
    return inquiry.period.start


def _error(owner: Values, key: str) -> float:
    error = owner.get(key, Quantity)
    return abs(error.unit.convert(error.value, ONE))
