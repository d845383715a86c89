"""The records of output and steam that give the baseline steam ratio."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import pairwise

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0018.inputs.shifts import BASELINE, WITH_TURBINE_METERS, shift_log
from calculations.problems import Problem


def run_dates(run: Values) -> tuple[date, date]:
    return run.get("start", date), run.get("end", date)


def _check_runs(record: Values) -> Iterator[Problem]:
    runs = sorted(map(run_dates, record.entries("runs")))
    if any(end < start for start, end in runs):
        yield record.problem("runs", "A run ends before it starts.", "Correct the run's dates.")
    elif any(next_start <= end for (_, end), (next_start, _) in pairwise(runs)):
        remedy = "Correct the dates, so that no day is in two runs."
        yield record.problem("runs", "Two runs overlap.", remedy)


_RUNS = f.Rows(
    "runs",
    "Days that make up the record",
    f.entry(
        "run",
        f.Day("start", "First day", help="Readings before this day are left out."),
        f.Day("end", "Last day", help="The shifts of this day are included."),
    ),
    required=False,
    help="Each run must last at least a month. If you list no runs, all the readings are used.",
)
_SEASONAL = f.Flag(
    "seasonal",
    "Production or steam use varies with the seasons",
    help="If so, the baseline record must cover a year. Otherwise one month is enough.",
)
# The text asks for "one month" of data. This reading of it could not be checked against a source.
FEWEST_WORKING_DAYS = 20
_FEWEST_WORKING_DAYS = f.Integer(
    "fewest_working_days",
    "Fewest working days in a record",
    highest=366,
    required=False,
    help="A record with output on fewer days gets a warning. AM0018 names no number. If you leave "
    f"this empty, it is {FEWEST_WORKING_DAYS}.",
)
FIRST_RECORD = f.Group(
    "baseline",
    "Baseline record",
    (_SEASONAL, _RUNS, *shift_log(BASELINE, WITH_TURBINE_METERS), _FEWEST_WORKING_DAYS),
    help="Output and steam from before the project, at the capacity that the plant had then.",
    checks=(_check_runs,),
)
NEW_RECORD = replace(
    FIRST_RECORD,
    label="Baseline measured again",
    fields=(_RUNS, *shift_log(BASELINE, ("turbine_in_project",))),
    help="Run the plant for a month at the new capacity, with the project's modifications "
    "disconnected. If the seasons matter, run it for a month in each of several seasons.",
)
