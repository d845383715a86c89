"""A queue of monthly periods on one worker, and on two."""

import subprocess
import sys
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from time import perf_counter

from django.db import transaction

from benchmarks import measuring
from benchmarks.plant import Plant
from benchmarks.portal import new_user, wait_for_jobs
from benchmarks.servers import worker
from calculations.cases.case import Case, load_case
from calculations.cases.document import Document
from calculations.engine import calculate
from calculations.equations import Span
from calculations.runs.calculate import queue_calculation
from projects.cases.build import case_for
from projects.cases.importing import import_case
from projects.periods.services import open_period

_WARM_UPS = 4


def _cases(plant: Plant, first_month: Case) -> Iterator[Document]:
    """Month after month, of one copy of the plant after another."""
    owner = new_user()
    _, *later = Span.of_days(plant.first_day, plant.last_day, "UTC").months().spans()
    for number in count():
        project = import_case(owner, first_month)
        for month in later:
            open_period(owner, project, month.first_day, month.last_day)
        for period in project.periods.all():
            yield case_for(period) | {"title": f"Plant {number} (invented)"}


def _time_queue(cases: list[Document], mark: str) -> tuple[float, list[float]]:
    """`mark` makes each trace a new file. Workers are woken only when all jobs are queued."""
    with transaction.atomic():
        marked = (case | {"title": f"{case['title']}, {mark}"} for case in cases)
        jobs = [queue_calculation("benchmark", case) for case in marked]
        start = perf_counter()
    # Polling often would take time from the second core.
    wait_for_jobs(jobs, pause=0.2)
    return perf_counter() - start, [job.run.summary["ER"] for job in jobs]


def _spin(processes: int, steps: int) -> None:
    """Shows what the machine allows: two logical cores may be one physical core."""
    command = [sys.executable, "-c", f"sum(n * n for n in range({steps // processes}))"]
    running = [subprocess.Popen(command) for _ in range(processes)]
    measuring.require({process.wait(60) for process in running} == {0}, "The bare loop failed.")


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    plant = Plant(measuring.scaled(365, scale))
    first_month = load_case(Plant(min(plant.days, 31)).write(folder, plant))
    cases = list(islice(_cases(plant, first_month), measuring.scaled(200, scale, _WARM_UPS)))
    with worker():
        _time_queue(cases[:_WARM_UPS], "warming one")
        one, by_one = _time_queue(cases, "one worker")
        with worker():
            _time_queue(cases[:_WARM_UPS], "warming two")
            two, by_two = _time_queue(cases, "two workers")
    measuring.require_same(by_one[0], calculate(first_month).totals["ER"].value, "One worker")
    for actual, expected in zip(by_two, by_one, strict=True):
        measuring.require_same(actual, expected, "One of two workers")
    measured = f"{measuring.duration(two)}; on one worker {measuring.duration(one)}"
    yield measuring.at_least(f"{len(cases)} periods on two workers", measured, one / two, 1.6)
    one, two = (
        measuring.timed(_spin, processes, measuring.scaled(50_000_000, scale))[0]
        for processes in (1, 2)
    )
    measured = f"{measuring.duration(two)}; in one process {measuring.duration(one)}"
    yield measuring.ResultRow(
        "A bare Python loop in two processes", measured, f"{one / two:.2f}× as fast"
    )
