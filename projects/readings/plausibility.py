"""Signs that a file is possible but unlikely. The user sees them before importing the file."""

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils import timezone

from calculations.checks.undeclared_counter import looks_like_counter
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.tables import TableFile
from calculations.units import Unit
from projects.readings.models import Feed, Upload
from projects.readings.stored import StoredReadings

# A mistyped digit makes a reading differ from its neighbours by at least this factor.
UNUSUAL_RATIO = 3
_NEIGHBOURS = 3


def plausibility_warnings(new: StoredReadings, stored: Sequence[Feed]) -> Iterator[str]:
    """`new` holds one feed, and `stored` holds the other feeds of the same series."""
    monitored = new.monitored
    file_unit = new.parts[0].unit
    if new.rows.starts[-1] > timezone.now().timestamp():
        yield "Some readings in this column lie in the future. Check the dates."
    is_summed = monitored.is_amount and file_unit.is_like(
        monitored.field.kind.working_unit(file_unit, True)
    )
    if is_summed and not monitored.series.is_counter and looks_like_counter(new.rows.values):
        yield (
            "The column keeps rising, as a counter does, but its rows will be added up. If "
            "these are a counter's readings, say so in the series' Settings."
        )
    if monitored.is_amount and not monitored.series.is_counter:
        yield from _unusual_size(new, stored, is_summed)


def _unusual_size(new: StoredReadings, stored: Sequence[Feed], is_summed: bool) -> Iterator[str]:
    feed = new.feeds[0]
    file_unit = new.parts[0].unit
    nearest = sorted(stored, key=lambda other: abs(other.start - feed.start))[:_NEIGHBOURS]
    old = StoredReadings(
        new.monitored, [other for other in stored if other in nearest], tables=new.tables
    )
    usual = _levels(old, file_unit, is_summed)
    own = _levels(new, file_unit, is_summed)
    if not len(usual) or not len(own):
        return
    low, high = np.percentile(usual, [10, 90])
    level = np.median(own)
    if not low / UNUSUAL_RATIO <= level <= high * UNUSUAL_RATIO:
        times = number(float(level / np.median(usual)), 2)
        yield (
            f"This column's readings are {times} times those loaded before. Check the column and "
            "its unit."
        )


def _levels(readings: StoredReadings, file_unit: Unit, is_summed: bool) -> Floats:
    """Return amounts as rates, so that rows of any length compare.

    Readings of a plant at rest are left out.
    """
    rows = readings.in_unit(file_unit)
    levels = rows.values / (rows.ends - rows.starts) if is_summed else rows.values
    return np.asarray(levels[levels > 0])


def sheets_alike(upload: Upload, file: TableFile) -> list[str]:
    """Return other sheets with the same columns, unless the user has chosen among them."""
    copies = upload.project.uploads.filter(digest=upload.digest).exclude(pk=upload.pk)
    if len(file.sheets) < 2 or copies.exclude(state=Upload.State.WITHDRAWN).exists():
        return []
    grids = file.candidates(None, None, upload.preview.get("headers", ()))
    return [
        grid.sheet for grid in grids if grid.sheet and grid.sheet != upload.preview.get("sheet")
    ]
