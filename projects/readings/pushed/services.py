"""Check a pushed batch against the stored readings, and store it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from django.db.models import QuerySet

from calculations.cases.document import hash_document
from calculations.equations import Span
from calculations.metering.rows import Mask, SeriesRows, covered
from calculations.problems import InputError, Problem, Problems
from calculations.tables import Table
from calculations.units import unit
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import require_reason
from projects.inputs.monitored import MonitoredSeries, monitored_for
from projects.project.models import Project
from projects.readings.examine import check_basis, identical_rows
from projects.readings.models import Feed, Upload
from projects.readings.pushed.content import BatchContent, read_content, table_from
from projects.readings.pushed.models import Batch, Waiting
from projects.readings.pushed.rollup import filed_feeds, roll_up
from projects.readings.shapes import BatchRows
from projects.readings.stored import StoredReadings
from projects.readings.verified import keeping_verified_readings

# These bound what a push must look through, and what is left to do before a calculation.
MOST_WAITING = 100
_LARGE_BATCH = 2000


class KeyReused(InputError):
    """The idempotency key was used before, for another batch."""


class Overlap(InputError):
    """The batch contradicts stored readings."""


def batches_for(access: Access) -> QuerySet[Batch]:
    """A batch is seen by whoever would see it as an uploaded file."""
    batches = access.project.batches.select_related("pushed_by")
    return batches if access.can(Right.VIEW_WORKING_DATA) else batches.filter(pushed_by=access.user)


def push(actor: User, project: Project, key: str, raw: Mapping[str, Any]) -> tuple[Batch, bool]:
    """Store all of a batch or none. Return the batch, and whether it was pushed before.

    `raw` has "columns" of series and unit, "rows" of start, end and values, and may have "replace"
    and "reason".
    """
    digest = hash_document(dict(raw))
    with project_transaction(actor, project.pk, Right.LOAD_READINGS) as access:
        project = access.project
        if earlier := project.batches.filter(pushed_by=actor, key=key).first():
            if earlier.digest != digest:
                message = f"This key was already used with other content, for batch {earlier.pk}."
                raise KeyReused(Problem("Idempotency-Key", message, "Use a new key."))
            return earlier, True
        monitored = monitored_for(access)
        content = read_content(raw, monitored, project.timezone)
        columns = _compare(project, content, monitored, may_replace=bool(raw.get("replace")))
        counts = {
            name: sum(int(getattr(column, name).sum()) for column in columns)
            for name in ("new", "same", "replaced")
        }
        if counts["replaced"]:
            require_reason(raw.get("reason", ""))
            # The replaced values must reach a file, or no disclosure could show them.
            roll_up(project.pk)
        batch = Batch.objects.create(
            project=project, pushed_by=actor, key=key, content=raw, digest=digest, **counts
        )
        after = {"sha256": digest, **counts}
        log_action(
            actor, project, "Pushed readings", batch, after=after, reason=raw.get("reason", "")
        )
        if taken := counts["new"] + counts["replaced"]:
            at_risk = _may_change_amounts(content, columns, monitored)
            with keeping_verified_readings(project, at_risk, since=int(content.table.starts[0])):
                _store_waiting(batch, content, columns)
            waiting = Waiting.objects.filter(project=project)
            if taken >= _LARGE_BATCH or waiting.count() >= MOST_WAITING:
                roll_up(project.pk)
        return batch, False


@dataclass(frozen=True)
class _ColumnEffect:
    """For each row of the batch, in time order, what its value in this column does."""

    new: Mask
    same: Mask
    replaced: Mask


def _may_change_amounts(
    content: BatchContent, columns: list[_ColumnEffect], monitored: dict[int, MonitoredSeries]
) -> list[int]:
    """Return the series with a replaced value, and counters, whose new readings divide a rise."""
    return [
        entry["series"]
        for entry, effect in zip(content.mapping, columns, strict=True)
        if effect.replaced.any() or monitored[entry["series"]].series.is_counter
    ]


def _store_waiting(batch: Batch, content: BatchContent, columns: list[_ColumnEffect]) -> None:
    table = content.table
    values = []
    for column, effect in zip(table.columns.values(), columns, strict=True):
        cells = zip(column.values.tolist(), effect.new | effect.replaced, strict=True)
        values.append([value if is_taken else None for value, is_taken in cells])
    Waiting.objects.create(
        batch=batch,
        project=batch.project,
        start=int(table.starts[0]),
        end=int(table.ends[-1]),
        mapping=content.mapping,
        rows=BatchRows(starts=table.starts.tolist(), ends=table.ends.tolist(), values=values),
    )


def _compare(
    project: Project,
    content: BatchContent,
    monitored: dict[int, MonitoredSeries],
    *,
    may_replace: bool,
) -> list[_ColumnEffect]:
    table = content.table
    problems = Problems()
    columns = []
    span = Span(int(table.starts[0]), int(table.ends[-1]), project.timezone)
    units = _stored_units(project)
    for position, entry in enumerate(content.mapping):
        with problems.at(("columns", str(position))):
            check_basis(monitored[entry["series"]], entry["unit"], units[entry["series"]])
    problems.raise_if_any()
    feeds, tables = _stored_within(project, span)
    for position, entry in enumerate(content.mapping):
        values = table.columns[entry["column"]].values
        has_value = ~np.isnan(values)
        no_rows = np.zeros(len(values), bool)
        if not feeds[entry["series"]]:
            columns.append(_ColumnEffect(new=has_value, same=no_rows, replaced=no_rows))
            continue
        new = SeriesRows(table.starts, table.ends, values, table.rows, table.rows)
        stored = StoredReadings(monitored[entry["series"]], feeds[entry["series"]], span, tables)
        old = stored.in_unit(unit(entry["unit"]))
        overlaps = has_value & new.overlap(old)
        same = identical_rows(new, old) >= 0
        columns.append(
            _ColumnEffect(new=has_value & ~overlaps, same=same, replaced=overlaps & ~same)
        )
        if columns[-1].replaced.any():
            conflicts = _Conflicts(position, span.zone, new.take(columns[-1].replaced), old)
            problems.collected += (
                conflicts.partly_replaced(new.take(has_value)) if may_replace else conflicts.all()
            )
    if problems.collected:
        raise Overlap(*problems.collected)
    return columns


@dataclass(frozen=True)
class _Conflicts:
    column: int
    zone: str
    new: SeriesRows
    old: SeriesRows

    def all(self) -> list[Problem]:
        old = self.old.take(self.old.overlap(self.new))
        message = (
            f"{old.values[0]:.12g} is stored for {old.axis(self.zone).row(0)}. "
            f"Values of this column that differ from those stored: {len(self.new):,}."
        )
        return [self._problem(0, message, 'To replace them, send "replace": true and a reason.')]

    def partly_replaced(self, sent: SeriesRows) -> list[Problem]:
        """A reading is replaced as a whole, so the rest of its time would become a gap."""
        sent_spans = covered(sent.axis(self.zone))
        for row in self.old.take(self.old.overlap(self.new)).axis(self.zone).spans():
            if not any(span & row == row for span in sent_spans):
                index = int(np.flatnonzero(self.new.axis(self.zone).seconds_within(row))[0])
                message = f"This value would replace only a part of the reading for {row}."
                return [
                    self._problem(
                        index, message, "Send values for the whole interval of that reading."
                    )
                ]
        return []

    def _problem(self, index: int, message: str, remedy: str) -> Problem:
        path = ("rows", str(self.new.file_rows[index]), "values", str(self.column))
        return Problem.at(path, message, remedy)


def _stored_units(project: Project) -> dict[int, list[str]]:
    """Every batch was checked against the earlier ones, but each may feed other series."""
    files = project.uploads.filter(state=Upload.State.IMPORTED)
    waiting = Waiting.objects.filter(project=project)
    units: dict[int, list[str]] = defaultdict(list)
    for source in (files, waiting):
        for mapping in source.order_by().values_list("mapping", flat=True).distinct():
            for entry in mapping:
                units[entry["series"]].append(entry["unit"])
    return units


def _stored_within(project: Project, span: Span) -> tuple[dict[int, list[Feed]], dict[str, Table]]:
    """Return each series' feeds. A waiting batch stands in as the file that it will be part of."""
    within = {"start__lt": span.end, "end__gt": span.start}
    feeds = defaultdict(list)
    tables = {}
    for feed in filed_feeds(project.pk).filter(**within):
        feeds[feed.series_id].append(feed)
    for batch in Waiting.objects.filter(project=project, **within):
        tables[str(-batch.pk)] = table_from(str(batch), batch.mapping, batch.rows)
        for entry in batch.mapping:
            feed = Feed(
                upload_id=-batch.pk,
                column=entry["column"],
                unit=entry["unit"],
                start=batch.start,
                end=batch.end,
            )
            feeds[entry["series"]].append(feed)
    return feeds, tables
