"""The output and steam of each shift or batch, in the baseline and in the project."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import Axis, Node, Span, rounded
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Series
from calculations.methodologies.am0018.readings import (
    amount_by,
    axis_of,
    first_of,
    have_readings,
    only,
    rows_over,
    starting_in,
)
from calculations.vintages import Section

# Electricity is the output where the project only improves a turbine (footnote 16).
OUTPUT = replace(
    kinds.PRODUCT, units=(*kinds.PRODUCT.units, "MWh"), also=(*kinds.PRODUCT.also, "kWh")
)
WITH_TURBINE_METERS = ("efficient_turbine", "turbine_in_project")
_HOUR, _DAY = 3600, 86400
_USE_SINGLE_BATCHES = (
    "AM0018 takes batches one by one if they last over 24 hours or don't divide a day: choose "
    "that. Otherwise correct the number a day, or give one row for each shift."
)

OPERATION = f.Choice(
    "operation",
    "The process runs in",
    {
        "shifts": "Shifts",
        "batches": "Batches, a whole number of them a day",
        "single_batches": "Batches that last over 24 hours or don't divide a day",
    },
    assumed="shifts",
    help="Shifts need a row each, even when the plant is shut. Batches may have time between them.",
)
SHIFTS_PER_DAY = f.Integer(
    "shifts_per_day",
    "Most shifts or batches in a day",
    symbol="A",
    highest=1440,
    when=f.unless("operation", "single_batches"),
    help="3 for shifts of eight hours.",
)


def nameplate(label: str, help_text: str) -> f.Number:
    return f.Number("P_nameplate", label, "P_nameplate", OUTPUT.above_zero(), help=help_text)


@dataclass(frozen=True)
class Side:
    """Baseline and project follow the same rules, under different names."""

    name: str
    suffix: str
    count_symbol: str
    # Of representative output, representative steam and their ratio.
    equations: tuple[str, str, str]
    reach: f.Reach


BASELINE = Side("baseline", "BL", "n_d", ("1", "2", "3"), f.Reach.ALL)
PROJECT = Side("project", "PR", "m_d", ("5", "6", "7"), f.Reach.CALENDAR_YEARS)


def shift_log(side: Side, turbine_meters_for: tuple[str, ...]) -> tuple[f.Field, ...]:
    def amount(
        key: str, label: str, symbol: str, hint: str, kind: kinds.Kind = kinds.MASS
    ) -> f.Number:
        return f.Number(
            key,
            f"{label} in the {side.name}",
            f"{symbol}{side.suffix}",
            kind,
            f.Role.AMOUNT,
            help=hint,
            frequency="Each shift or batch",
            reach=side.reach,
        )

    at_turbine = f.when("/supply", *turbine_meters_for)
    return (
        amount(
            "P", "Output", "P_", "From the production log: a row for each shift or batch.", OUTPUT
        ),
        replace(
            amount("S", "Steam used", "S_", "By the process. Behind a turbine, this is meter 1."),
            when=f.unless("/supply", "turbine_in_project"),
        ),
        replace(
            amount(
                "S_inlet",
                "Turbine inlet steam (meter 2)",
                "S_2,",
                "All the steam that enters the turbine.",
            ),
            when=at_turbine,
        ),
        replace(
            amount(
                "S_other",
                "Steam to other processes (meter 3)",
                "S_3,",
                "It is taken off the turbine's inlet steam.",
            ),
            when=at_turbine,
        ),
        replace(
            amount(
                "downtime",
                "Downtime",
                "t_down,",
                "A shift or batch with any downtime didn't run in full, so it isn't normal.",
                kinds.DURATION,
            ),
            required=False,
        ),
    )


def is_by_batch(project: Section) -> bool:
    return project.values.text("operation") == "single_batches"


def period_word(project: Section) -> str:
    return "batches" if is_by_batch(project) else "days"


def output_of(project: Section, log: Section, required: Axis, within: Span) -> Node:
    """The shifts that start `within`: all in the `required` days, and others that are complete."""
    if project.values.text("operation") == "shifts":
        spans = tuple(_from_first_shift(log, days) for days in required.spans())
        output = log.rows("P", within, spans)
    else:
        output = log.rows("P", within, tuple(required.spans()), may_be_absent=True)
    keys = ("S",) if log.has("S") else ("S_inlet", "S_other")
    others = [log.values.get(key, Series) for key in (*keys, "downtime") if log.has(key)]
    rows = output.rows
    is_complete = starting_in(rows, axis_of(within)) & have_readings(log, others, rows)
    output = only(output, starting_in(rows, required) | is_complete)
    if not is_by_batch(project):
        _check_fit(log, output, within.days(), project.values.get("shifts_per_day", int))
    return output


def _from_first_shift(log: Section, days: Span) -> Span:
    """The hours before the first shift belong to the night shift of the day before."""
    rows = log.logged(log.values.get("P", Series), days)
    if len(rows) and 0 < rows.starts[0] - days.start < min(rows.ends[0] - rows.starts[0], _DAY):
        return replace(days, start=int(rows.starts[0]))
    return days


def _check_fit(log: Section, output: Node, days: Axis, most: int) -> None:
    running = output.rows.take(np.flatnonzero(output.values > 0))
    lengths = running.ends - running.starts
    # The extra hour is for the day on which the clocks go back.
    if (is_long := lengths > _DAY + _HOUR).any():
        message = f"The row for {first_of(is_long, running)} lasts over 24 hours."
        log.refuse("P", message, _USE_SINGLE_BATCHES)
    if len(running) and np.median(lengths) > _DAY / most + 60:
        message = f"Rows last {np.median(lengths) / _HOUR:.3g} hours, so {most} don't fit in a day."
        log.refuse("P", message, _USE_SINGLE_BATCHES)
    counts = np.diff(np.searchsorted(running.starts, np.append(days.starts, days.span.end)))
    if (is_crowded := counts > np.ceil(most * (days.ends - days.starts) / _DAY)).any():
        message = f"More than {most} shifts or batches start on {first_of(is_crowded, days)}."
        log.refuse("P", message, _USE_SINGLE_BATCHES)


def by_shift(log: Section, key: str, shifts: Axis) -> Node:
    """An hourly log is added up. A coarser one can't tell one shift from the next."""
    column = rows_over(log, key, shifts)
    rows = column.rows
    owners = np.searchsorted(shifts.starts, rows.starts, side="right") - 1
    straddles = (owners < 0) | (rows.ends > shifts.ends[owners])
    if (is_coarse := straddles & (rows.ends - rows.starts > _HOUR) & (column.values > 0)).any():
        message = f"The reading for {first_of(is_coarse, rows)} isn't within one shift or batch."
        log.refuse(key, message, "AM0018 needs it for each shift or batch, or for each hour.")
    return amount_by(log, key, shifts)


def process_steam(log: Section, side: Side, shifts: Axis) -> Node:
    return by_shift(log, "S", shifts) if log.has("S") else turbine_steam(log, side, shifts)


def turbine_steam(log: Section, side: Side, shifts: Axis) -> Node:
    steam = by_shift(log, "S_inlet", shifts) - by_shift(log, "S_other", shifts)
    if (is_negative := rounded(steam, 9).values < 0).any():
        message = f"It is more than the turbine took in for {first_of(is_negative, shifts)}."
        log.refuse("S_other", message, "Check the readings of meters 2 and 3, and their units.")
    name = f"Turbine inlet steam less that to other processes, in the {side.name}"
    return log.step(f"S_2−3,{side.suffix}", name, steam, "t")
