"""Checks of a feed that has columns of opening readings or multipliers."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from calculations.metering.rows import Complaints, cells_beside, gather
from calculations.problems import BadValue, InputError
from calculations.units import unit
from projects.inputs.monitored import MonitoredSeries
from projects.readings.stored import StoredReadings


def check_register_columns(entry: Mapping[str, Any], target: MonitoredSeries) -> None:
    """Raise BadValue unless the series can take the entry's opening and multiplier columns."""
    opening = entry.get("opening")
    multiplier = entry.get("multiplier")
    if not opening and not multiplier:
        return
    columns = [column for column in (entry["column"], opening, multiplier) if column]
    file_unit = unit(entry["unit"])
    if not target.is_amount:
        message = _("Only an amount, such as electricity, has opening readings or a multiplier.")
        raise BadValue(message, _("Choose one column for this series."))
    if len(set(columns)) < len(columns):
        message = _("One column is chosen for two purposes.")
        raise BadValue(message, _("Choose a different column for each reading and the multiplier."))
    if opening and target.series.is_counter:
        message = _("The series is a counter, but opening and closing readings give amounts.")
        raise BadValue(message, _("Untick the counter in the series' settings."))
    if opening and not file_unit.is_like(target.field.kind.working_unit(file_unit, True)):
        message = _("A register counts an amount, but %(unit)s is a rate.") % {"unit": file_unit}
        raise BadValue(message, _("Check the unit."))
    if multiplier and target.series.options.get("multiplier"):
        message = _("The series' settings already have a multiplier, so it would count twice.")
        raise BadValue(message, _("Remove it from the settings, or choose no multiplier column."))


def register_warnings(new: StoredReadings) -> list[str]:
    """Describe each faulty row of one feed. Many mean that the columns are wrong."""
    part = new.parts[0]
    if not part.opening and not part.multiplier:
        return []
    rows, _blanks = gather(new.parts, new.tables, None)
    complaints = Complaints(new.monitored.name, (), new.parts, new.tables)
    problems = complaints.about_closings(rows) + complaints.about_multipliers(rows)
    is_faulty = cells_beside(rows, "multiplier", new.parts, new.tables).values <= 0
    if part.opening:
        is_faulty |= rows.values < 0
    if np.mean(is_faulty) > 0.5:
        raise InputError(*problems[:3])
    return [str(problem) for problem in problems]
