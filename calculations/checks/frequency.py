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
_REMEDY = "Supply the records, or explain the departure from the monitoring plan."


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        wanted = readings.source.field.frequency.casefold()
        seconds = readings.axis.ends - readings.axis.starts
        is_long = readings.is_open & (seconds > LONGEST_ROW_SECONDS.get(wanted, np.inf))
        register = readings.measured.logged.register
        found = np.flatnonzero(is_long & ~register.is_bridged if register else is_long)
        if found.size:
            span = readings.axis.row(int(found[0]))
            text = (
                f"must be recorded {wanted}, but has one reading for {span}, at "
                f"{readings.cell(int(found[0]))}.{others(len(found), 'such readings')} {_REMEDY}"
            )
            yield readings.warning("frequency", text, span)
    period = inspection.context.period
    for stated in inspection.stated():
        wanted = stated.field.frequency.casefold()
        longest = LONGEST_ROW_SECONDS.get(wanted, np.inf)
        is_measured = stated.field.takes_series and stated.given.basis not in (
            "default",
            "national",
        )
        # One value for each year is as often as yearly.
        held_for = period.end - period.start
        if not isinstance(stated.given, Quantity):
            held_for = min(held_for, LONGEST_ROW_SECONDS["yearly"])
        if is_measured and held_for > longest:
            text = f"{stated.name}, must be recorded {wanted}, but one value stands for longer."
            yield Remark("warning", f"{text} {_REMEDY}", stated.path, "frequency", period)
