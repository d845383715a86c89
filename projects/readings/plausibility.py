"""Signs that a file is possible but unlikely. The user sees them before importing the file."""

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils import timezone

from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.tables import TableFile
from calculations.units import Unit
from projects.readings.amounts import nearest_feeds
from projects.readings.models import Feed, Upload
from projects.readings.register_columns import registers_in
from projects.readings.stored import StoredReadings

# A mistyped digit makes a reading differ from its neighbours by at least this factor.
UNUSUAL_RATIO = 3


def plausibility_warnings(new: StoredReadings, stored: Sequence[Feed]) -> Iterator[str]:
    """`new` holds one feed, and `stored` holds the other feeds of the same series."""
    monitored = new.monitored
    file_unit = new.parts[0].unit
    if new.rows.starts[-1] > timezone.now().timestamp():
        yield "Some readings in this column lie in the future. Check the dates."
    is_summed = monitored.is_amount and file_unit.is_like(
        monitored.field.kind.working_unit(file_unit, True)
    )
    if is_summed:
        yield from _unused_register_columns(new)
    if monitored.is_amount and not monitored.series.is_counter:
        yield from _unusual_size(new, stored, is_summed)


def _unused_register_columns(new: StoredReadings) -> Iterator[str]:
    feed = new.feeds[0]
    series = new.monitored.series
    for register in registers_in(feed.upload.preview.get("columns", ()), {}):
        opening = register["opening"]
        closing = register["closing"]
        if feed.column not in (opening, closing):
            continue
        if not feed.opening and not series.is_counter:
            yield (
                f"“{opening}” and “{closing}” look like a register's readings, but this column "
                f"will be added up. Use “{closing}”, with “{opening}” as its opening readings."
            )
        if register["multiplier"] and not (feed.multiplier or series.options.get("multiplier")):
            yield (
                f"“{register['multiplier']}” looks like this register's multiplier, but it isn't "
                "used. Choose it as the column of multipliers."
            )


def _unusual_size(new: StoredReadings, stored: Sequence[Feed], is_summed: bool) -> Iterator[str]:
    feed = new.feeds[0]
    file_unit = new.parts[0].unit
    old = StoredReadings(new.monitored, nearest_feeds(feed, stored), tables=new.tables)
    usual = _levels(old, file_unit, is_summed)
    if not len(usual):
        return
    own = _levels(new, file_unit, is_summed)
    low, high = np.percentile(usual, [10, 90])
    # Finding the median is slow, and it can't lie outside the readings.
    if not len(own) or low / UNUSUAL_RATIO <= own.min() <= own.max() <= high * UNUSUAL_RATIO:
        return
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
