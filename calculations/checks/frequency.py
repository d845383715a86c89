"""An input that is recorded less often than its methodology asks."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, others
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
        longest = LONGEST_ROW_SECONDS.get(frequency, np.inf)
        is_published = stated.value.basis in ("default", "national")
        is_measured = stated.field.takes_series and not (
            is_published or stated.field.is_usually_stated
        )
        # A value for each year counts as recorded yearly.
        held_for = period.end - period.start
        if not isinstance(stated.value, Quantity):
            held_for = min(held_for, LONGEST_ROW_SECONDS["yearly"])
        if is_measured and held_for > longest:
            text = (
                f"{stated.name}, must be recorded {frequency}, but one value is used for a "
                "longer time."
            )
            yield Remark("warning", f"{text} {_REMEDY}", stated.path, "frequency", period)
