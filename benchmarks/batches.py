"""The same readings as many small batches, and as one file."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from pathlib import Path
from statistics import mean, median
from typing import Any

import polars as pl
from django.db import transaction
from django.db.models import Count, Sum

from benchmarks import measuring
from benchmarks.plant import STEP, Plant
from benchmarks.portal import new_user, time_calculation
from benchmarks.servers import worker
from calculations.cases.document import hash_document
from projects.accounts.models import User
from projects.cases.importing import import_case
from projects.project.models import Project
from projects.readings.pushed.files import mapping_entry
from projects.readings.pushed.models import Batch, Waiting
from projects.readings.pushed.rollup import roll_up
from projects.readings.pushed.services import MOST_WAITING, push
from projects.readings.shapes import BatchRows, MappedColumn

Body = dict[str, Any]


def _bodies(mapping: list[MappedColumn], plant: Plant, count: int) -> list[Body]:
    columns = [{"series": entry["series"], "unit": entry["unit"]} for entry in mapping]
    rows = plant.readings.select(
        start=pl.col("start").dt.strftime("%FT%TZ"),
        end=(pl.col("start") + STEP).dt.strftime("%FT%TZ"),
        values=pl.concat_list([entry["column"] for entry in mapping]),
    ).to_dicts()
    edges = [len(rows) * number // count for number in range(count + 1)]
    return [{"columns": columns, "rows": rows[first:last]} for first, last in pairwise(edges)]


@transaction.atomic
def _leave_waiting(owner: User, project: Project, bodies: list[Body]) -> None:
    """Store the records that pushing these batches would leave, without checks or log entries."""
    batches = Batch.objects.bulk_create(
        Batch(
            project=project,
            pushed_by=owner,
            key=body["rows"][0]["start"],
            content=body,
            digest=hash_document(body),
            new=len(body["rows"]) * len(body["columns"]),
            same=0,
            replaced=0,
        )
        for body in bodies
    )
    Waiting.objects.bulk_create(map(_waiting, batches))


def _waiting(batch: Batch) -> Waiting:
    rows = batch.content["rows"]
    columns = batch.content["columns"]
    starts, ends = (
        [int(datetime.fromisoformat(row[edge]).timestamp()) for row in rows]
        for edge in ("start", "end")
    )
    values = [list(column) for column in zip(*(row["values"] for row in rows), strict=True)]
    return Waiting(
        batch=batch,
        project=batch.project,
        start=starts[0],
        end=ends[-1],
        mapping=[mapping_entry(column["series"], column["unit"]) for column in columns],
        rows=BatchRows(starts=starts, ends=ends, values=values),
    )


def _push_all(owner: User, project: Project, plant: Plant, count: int) -> float:
    """Return the mean time of a push. To save minutes, only the last 100 batches are pushed."""
    bodies = _bodies(project.uploads.get().mapping, plant, count)
    *earlier, last = (bodies[at : at + MOST_WAITING] for at in range(0, count, MOST_WAITING))
    for group in earlier:
        _leave_waiting(owner, project, group)
        roll_up(project.pk)
    times = [
        measuring.timed(push, owner, project, body["rows"][0]["start"], body)[0] for body in last
    ]
    stored = project.batches.aggregate(batches=Count("pk"), values=Sum("new"))
    measuring.require(
        stored == {"batches": count, "values": plant.reading_count}, "Batches are missing."
    )
    return mean(times)


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    plant = Plant(measuring.scaled(365, scale))
    owner = new_user()
    count = measuring.scaled(10_000, scale)
    file_project = import_case(owner, plant.case(folder))
    batch_project = import_case(owner, plant.case_before_readings(folder))
    push_seconds = _push_all(owner, batch_project, plant, count)
    expected = plant.reductions(folder)
    with worker():
        time_calculation(owner, file_project, expected)
        rounds = [
            [
                time_calculation(owner, project, expected)
                for project in (batch_project, file_project)
            ]
            for _ in range(measuring.REPEATS)
        ]
    from_batches, from_file = (median(times) for times in zip(*rounds, strict=True))
    measured = f"{measuring.duration(from_batches)}; from one file {measuring.duration(from_file)}"
    yield measuring.at_most(
        f"Calculation from {count:,} batches", measured, from_batches / from_file, 2
    )
    first = rounds[0][0]
    measured = f"{measuring.duration(first)}; a push takes {measuring.duration(push_seconds)}"
    yield measuring.ResultRow(
        "The first one after the pushes", measured, f"{first / from_file:.2f}× the time"
    )
