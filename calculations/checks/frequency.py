"""An input that is recorded less often than its methodology asks."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, StatedInput, others
from calculations.inputs.fields import Collection, Number
from calculations.inputs.values import Quantity
from calculations.results.result import Remark

_HOUR, _DAY = 3600, 86400
# A meter that runs continuously may be totalled over any time, and shifts and deliveries have no
# set length, so those frequencies give no limit. The extra hour is for a change of the clocks.
LONGEST_ROW_SECONDS = {
    "hourly": _HOUR,
    "daily": _DAY + _HOUR,
    "weekly": 7 * _DAY + _HOUR,
    "monthly": 31 * _DAY + _HOUR,
    "quarterly": 92 * _DAY + _HOUR,
    "half-yearly": 184 * _DAY + _HOUR,
    "yearly": 366 * _DAY + _HOUR,
}
_REMEDY = "Add the missing readings, or explain the deviation from the monitoring plan."


def longest_stated_seconds(field: Number) -> float:
    """For how long one stated value may stand in for the input's readings."""
    if not field.takes_series or field.is_usually_stated:
        return np.inf
    return LONGEST_ROW_SECONDS.get(field.frequency.casefold(), np.inf)


def _is_sole_share(stated: StatedInput) -> bool:
    """The only entry of a list has all of it at any time, so there is nothing to record."""
    holder = stated.owner.parent
    return holder is not None and any(
        isinstance(declared, Collection)
        and declared.logged_shares == stated.key
        and [entry.path for entry in holder.entries(key)] == [stated.owner.path]
        for key, declared in holder.fields.items()
    )


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        frequency = readings.source.field.frequency.casefold()
        seconds = readings.axis.ends - readings.axis.starts
        is_long = readings.is_checked & (seconds > LONGEST_ROW_SECONDS.get(frequency, np.inf))
        register = readings.measured.logged.register
        long_rows = np.flatnonzero(is_long & ~register.is_bridged if register else is_long)
        if long_rows.size:
            span = readings.axis.row(int(long_rows[0]))
            text = (
                f"must be recorded {frequency}, but has one reading for {span}, at "
                f"{readings.cell(int(long_rows[0]))}."
                f"{others(len(long_rows), 'such readings')} {_REMEDY}"
            )
            yield readings.warning("frequency", text, span)
    period = inspection.context.period
    for stated in inspection.stated():
        frequency = stated.field.frequency.casefold()
        is_published = stated.value.basis in ("default", "national")
        is_measured = not (is_published or _is_sole_share(stated))
        # A value for each year counts as recorded yearly.
        held_for = period.end - period.start
        if not isinstance(stated.value, Quantity):
            held_for = min(held_for, LONGEST_ROW_SECONDS["yearly"])
        if is_measured and held_for > longest_stated_seconds(stated.field):
            text = (
                f"{stated.name}, must be recorded {frequency}, but one value is used for a "
                "longer time."
            )
            yield Remark("warning", f"{text} {_REMEDY}", stated.path, "frequency", period)
