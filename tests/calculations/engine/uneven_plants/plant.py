"""A seeded plant with a season, shutdowns, a billing cycle and a period that crosses New Year."""

from copy import deepcopy
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import numpy as np

from tests.support import run

FIRST_DAY = datetime(2012, 11, 1, tzinfo=UTC)
DAY_COUNT = 120
SHIFT = timedelta(hours=8)
SHIFT_COUNT = 3 * DAY_COUNT
# No gap's capacity may be below the nameplate of the customer's equipment.
NAMEPLATE_RATES = {"own_power": 3, "own_steam": 0.012}


def stamp(shift):
    return f"{FIRST_DAY + int(shift) * SHIFT:%Y-%m-%d %H:%M}"


def between(first_shift, stop_shift):
    return {"start": stamp(first_shift), "end": stamp(stop_shift)}


@dataclass
class Column:
    """One series, and the mapping that stands for it among the inputs."""

    table: str
    values: np.ndarray
    series: dict
    is_amount: bool
    # What a logger writes while the plant stands still. None if the series runs on.
    when_cold: float | None
    # The end of a property's range that is stated as its worst case: `min` or `max`.
    worst: object = max


@dataclass
class Plant:
    methodology: str
    random: np.random.Generator
    inputs: dict = field(default_factory=dict)
    columns: dict = field(default_factory=dict)
    other_tables: dict = field(default_factory=dict)
    meters: dict = field(default_factory=dict)

    def __post_init__(self):
        random = self.random
        first_bill = int(random.integers(3, 25))
        bill_days = [0, *range(first_bill, DAY_COUNT, int(random.integers(26, 33))), DAY_COUNT]
        # Each table's edges, counted in shifts.
        self.edges = {
            "shifts": np.arange(SHIFT_COUNT + 1),
            "days": np.arange(0, SHIFT_COUNT + 1, 3),
            "bills": 3 * np.array(bill_days),
        }
        self.period = (3 * int(random.integers(1, 25)), 3 * int(random.integers(95, DAY_COUNT)))
        starts = (int(random.integers(30, 130)), int(random.integers(160, 260)))
        self.shutdowns = [(start, start + int(random.integers(2, 45))) for start in starts]
        self.is_running = np.ones(SHIFT_COUNT, bool)
        for start, stop in self.shutdowns:
            self.is_running[start:stop] = False
        season = 1 + 0.7 * np.sin(np.arange(SHIFT_COUNT) / 50 + random.uniform(0, 6))
        self.load = season * self.noise(0.8, 1.2) * self.is_running

    def noise(self, low, high):
        return self.random.uniform(low, high, SHIFT_COUNT)

    def amount(self, name, unit, by_shift, table=None, stops=True):
        table = table or str(self.random.choice(list(self.edges)))
        values = np.add.reduceat(by_shift, self.edges[table][:-1])
        return self._add(name, unit, table, values, is_amount=True, when_cold=0 if stops else None)

    def property(self, name, unit, low, high, *, cold, worst=max, table=None):
        table = table or str(self.random.choice(["shifts", "days"]))
        values = self.random.uniform(low, high, len(self.edges[table]) - 1)
        return self._add(name, unit, table, values, is_amount=False, when_cold=cold, worst=worst)

    def _add(self, name, unit, table, values, **traits):
        series = {"table": table, "column": name, "unit": unit}
        self.columns[name] = Column(table, values, series, **traits)
        return series

    def copy(self):
        return deepcopy(self)

    def adjust(self, name, **adjustment):
        adjustments = self.columns[name].series.setdefault("adjustments", [])
        adjustments.append({"reason": "Test", "evidence": "Log", **adjustment})

    def rows_in_shutdowns(self, column):
        return np.add.reduceat(self.is_running, self.edges[column.table][:-1]) == 0

    def calculate(self):
        first, stop = self.period
        return run(
            self.methodology,
            self.inputs,
            {name: self._table(name) for name in self._tables_in_use()} | self.other_tables,
            start=stamp(first)[:10],
            end=stamp(stop - 1)[:10],
            shutdowns=[between(*times) | {"reason": "Overhaul"} for times in self.shutdowns],
            **({"meters": self.meters} if self.meters else {}),
        )

    def figure(self, symbol="ER"):
        return self.calculate().totals[symbol].value

    def _tables_in_use(self):
        return {column.table for column in self.columns.values()}

    def _table(self, table):
        columns = {name: each.values for name, each in self.columns.items() if each.table == table}
        lines = [",".join(["start", "end", *columns])]
        for row, (start, stop) in enumerate(pairwise(self.edges[table])):
            cells = ("" if np.isnan(v[row]) else f"{v[row]:.12f}" for v in columns.values())
            lines.append(",".join([stamp(start), stamp(stop), *cells]))
        return {"end": "end", "decimal": "point"}, "\n".join(lines)


def lose_readings(plant, name, time):
    """Blank or zero the rows that touch the time, and declare the gap with a true capacity."""
    column = plant.columns[name]
    edges = plant.edges[column.table]
    unit = column.series["unit"]
    if column.is_amount:
        running = np.add.reduceat(plant.is_running | (column.when_cold is None), edges[:-1])
        peak = (column.values / (8 * np.maximum(running, 1))).max()
        capacity = f"{max(peak * 1.001, NAMEPLATE_RATES.get(name, 1e-6)):.9f} {unit}/h"
    else:
        capacity = f"{column.worst(column.values):.12f} {unit}"
    rows = np.flatnonzero((edges[1:] > time[0]) & (edges[:-1] < time[1]))
    column.values[rows] = plant.random.choice([np.nan, 0])
    span = between(edges[rows[0]], edges[rows[-1] + 1])
    plant.adjust(name, kind="gap", method="conservative", capacity=capacity, **span)
