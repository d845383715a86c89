"""Warns of a baseline record that spans enough time, but holds too little of the plant's work."""

from calendar import month_name

import numpy as np

from calculations.equations import Axis, Node
from calculations.inputs.values import Series
from calculations.metering.missing_rows import touching
from calculations.metering.rows import covered
from calculations.metering.running_time import time_of
from calculations.methodologies.am0018.inputs.baseline import FEWEST_WORKING_DAYS
from calculations.methodologies.am0018.rows import starting_in
from calculations.methodologies.am0018.shifts import is_by_batch
from calculations.vintages import Section


def warn_of_a_thin_record(project: Section, record: Section, P: Node, days: Axis) -> None:
    settings = project.values.group("baseline")
    fewest = FEWEST_WORKING_DAYS
    if settings.has("fewest_working_days"):
        fewest = settings.get("fewest_working_days", int)
    if (working_days := _working_days(project, P, days)) < fewest:
        text = (
            f"The baseline record has output on only {working_days} of its days, and at least "
            f"{fewest} are expected. Add readings from a time in which the plant worked."
        )
        record.remark("warning", text, "P", code="baseline_few_working_days")
    if settings.flag("seasonal") and (months := _months_without_data(record, days)):
        text = (
            f"The baseline is seasonal, but has no readings for {', '.join(months)}. Add the "
            "readings or, if the plant stood still, record a shutdown."
        )
        record.remark("warning", text, "P", code="baseline_month_missing")


def _working_days(project: Section, P: Node, days: Axis) -> int:
    """A shift belongs to the day on which it starts. A long batch works on all its days."""
    if is_by_batch(project):
        return int(touching(days, time_of(P.rows, P.values > 0)).sum())
    working = P.rows.take(np.flatnonzero((P.values > 0) & starting_in(P.rows, days)))
    return len(np.unique(np.searchsorted(days.starts, working.starts, side="right")))


def _months_without_data(record: Section, days: Axis) -> list[str]:
    rows = record.logged(record.values.get("P", Series), days.span)
    is_known = touching(days, covered(rows) + record.vintage.context.shutdown_time)
    month_of_day = np.array([day.first_day.month for day in days.spans()])
    return [month_name[month] for month in np.setdiff1d(month_of_day, month_of_day[is_known])]
