"""What is possible but unlikely in a file. It can be imported, though never without a look."""

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils import timezone

from calculations.checks.undeclared_counter import looks_like_counter
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.tables import TableFile
from calculations.units import Unit
from projects.readings.models import Feed, Upload
from projects.readings.stored import Readings

# A slipped digit is at least this far from the readings around it.
UNUSUAL_RATIO = 3
_NEIGHBOURS = 3


def plausibility_warnings(new: Readings, stored: Sequence[Feed]) -> Iterator[str]:
    """`new` holds one feed, and `stored` are its series' others."""
    monitored, given = new.monitored, new.parts[0].unit
    if new.rows.starts[-1] > timezone.now().timestamp():
        yield "Some of its readings lie in the future. Check the dates."
    is_summed = monitored.is_amount and given.is_like(
        monitored.field.kind.working_unit(given, True)
    )
    if is_summed and not monitored.series.is_counter and looks_like_counter(new.rows.values):
        yield (
            "It keeps rising, as a register does, but its rows will be added up. If they are a "
            "register's readings, say so under the series' Settings."
        )
    if monitored.is_amount and not monitored.series.is_counter:
        yield from _unusual_size(new, stored, is_summed)


def _unusual_size(new: Readings, stored: Sequence[Feed], is_summed: bool) -> Iterator[str]:
    feed, given = new.feeds[0], new.parts[0].unit
    nearest = sorted(stored, key=lambda other: abs(other.start - feed.start))[:_NEIGHBOURS]
    old = Readings(new.monitored, [f for f in stored if f in nearest], tables=new.tables)
    usual, own = (_levels(readings, given, is_summed) for readings in (old, new))
    if not len(usual) or not len(own):
        return
    (low, high), level = np.percentile(usual, [10, 90]), np.median(own)
    if not low / UNUSUAL_RATIO <= level <= high * UNUSUAL_RATIO:
        times = number(float(level / np.median(usual)), 2)
        yield f"Its readings are {times} times those loaded before. Check the column and its unit."


def _levels(readings: Readings, given: Unit, is_summed: bool) -> Floats:
    """Amounts as rates, so that rows of any length compare. A plant at rest is left out."""
    rows = readings.in_unit(given)
    levels = rows.values / (rows.ends - rows.starts) if is_summed else rows.values
    return np.asarray(levels[levels > 0])


def sheets_alike(upload: Upload, file: TableFile) -> list[str]:
    """Other sheets with the same columns, unless the user has already chosen among them."""
    copies = upload.project.uploads.filter(digest=upload.digest).exclude(pk=upload.pk)
    if len(file.sheets) < 2 or copies.exclude(state=Upload.State.WITHDRAWN).exists():
        return []
    grids = file.candidates(None, None, upload.preview.get("headers", ()))
    return [
        grid.sheet for grid in grids if grid.sheet and grid.sheet != upload.preview.get("sheet")
    ]
