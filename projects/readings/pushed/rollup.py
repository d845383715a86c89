"""Keep a project's batches in a few files, about one for each month and sender."""

from collections.abc import Iterable

import numpy as np
import polars as pl
from django.db.models import Max, QuerySet

from calculations.equations import Span
from calculations.runs import storage
from projects.access.rules import lock_project
from projects.project.models import Project
from projects.readings.models import Feed, Upload
from projects.readings.pushed import files
from projects.readings.pushed.models import Batch, Waiting
from projects.readings.stored import active_feeds, feed_of, table_of

# A file is written again only with at least this share of new values, or when its month is
# complete. So each value is copied a few times, however often the readings are looked at.
_WORTH_MERGING = 0.25
# A counter's last amount in a period needs the readings just after it.
_AFTER_A_PERIOD = 3 * 86_400


def current_feeds(project_id: int) -> QuerySet[Feed]:
    """Return all the feeds that count, including every batch that has been acknowledged."""
    roll_up(project_id)
    return filed_feeds(project_id)


def filed_feeds(project_id: int) -> QuerySet[Feed]:
    """Return the feeds of imported files, without the batches that are waiting."""
    return active_feeds().filter(upload__project=project_id)


def roll_up(project_id: int) -> None:
    """Write the waiting batches to files.

    This changes no value, so it needs no actor, and may happen while someone only reads.
    """
    queue = Waiting.objects.filter(project=project_id)
    if not queue.exists():
        return
    with lock_project(project_id):
        project = Project.objects.get(pk=project_id)
        if not (waiting := list(queue)):
            return
        users = dict(Batch.objects.filter(pk__in=queue.values("pk")).values_list("pk", "pushed_by"))
        cells = files.latest(files.waiting_cells(waiting, users))
        starts = cells["start"].to_numpy()
        edges = _edges(project, int(starts.min()), int(starts.max()))
        cells = cells.with_columns(window=np.searchsorted(edges, starts, side="right"))
        # Each sender has files of their own, since a data provider may download those.
        for group in cells.sort("window", "user").partition_by("window", "user"):
            position = group["window"][0]
            window = Span(edges[position - 1], edges[position], project.timezone)
            _write(project, window, group["user"][0], group.drop("window"))
        queue.delete()


def _edges(project: Project, first: int, last: int) -> list[int]:
    """Files are cut at months and periods, so later batches don't outdate a period's run."""
    months = Span(first, last + 1, project.timezone).calendar_years().months()
    edges = {*months.starts.tolist(), months.span.end}
    for period in project.periods.all():
        edges |= {period.span.start, period.span.end, period.span.end + _AFTER_A_PERIOD}
    return sorted(edges)


def _write(project: Project, window: Span, user_id: int, cells: pl.DataFrame) -> None:
    feeds = filed_feeds(project.pk)
    rank = (feeds.aggregate(Max("rank"))["rank__max"] or 0) + 1
    cells, merged = _with_earlier(feeds.filter(end__gt=window.start), window, user_id, cells)
    Upload.objects.filter(pk__in=merged).update(state=Upload.State.MERGED)
    for file in files.pack_into_files(files.latest(cells)):
        data = file.as_csv()
        first_day = Span(file.times["start"][0], window.end, window.zone).first_day
        upload = Upload.objects.create(
            project=project,
            file_name=f"pushed-{first_day}.csv",
            digest=storage.store(data),
            size=len(data),
            uploaded_by_id=user_id,
            state=Upload.State.IMPORTED,
            options=files.OPTIONS,
            mapping=file.mapping,
            is_pushed=True,
        )
        table = table_of(upload)
        Feed.objects.bulk_create(feed_of(upload, table, entry, rank) for entry in upload.mapping)


def _with_earlier(
    feeds: QuerySet[Feed], window: Span, user_id: int, cells: pl.DataFrame
) -> tuple[pl.DataFrame, list[int]]:
    """Add the cells of the files that can be merged. Also return those files' ids."""
    is_complete = (cells["end"] >= window.end).any()
    by_upload: dict[Upload, list[Feed]] = {}
    for feed in feeds.order_by("-rank", "-pk"):
        by_upload.setdefault(feed.upload, []).append(feed)
    merged: list[int] = []
    above: list[Feed] = []
    for upload, own in by_upload.items():
        is_own = upload.is_pushed and upload.uploaded_by_id == user_id
        # The new file goes on top, which would bring back values that another file replaced.
        if is_own and window.start <= own[0].start < window.end and not _overlap(own, above):
            earlier = files.stored_cells(upload)
            is_inside = (earlier["start"] < window.end).all()
            if is_inside and (is_complete or len(cells) >= _WORTH_MERGING * len(earlier)):
                cells = pl.concat([earlier, cells])
                merged.append(upload.pk)
                continue
        above += own
    return cells, merged


def _overlap(of_one_file: list[Feed], others: Iterable[Feed]) -> bool:
    series = {feed.series_id for feed in of_one_file}
    file = of_one_file[0]
    return any(
        other.series_id in series and other.start < file.end and other.end > file.start
        for other in others
    )
