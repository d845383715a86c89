"""A sample of the readings behind a result, the same for the same seed in every release."""

import hashlib
import heapq
from collections import defaultdict
from dataclasses import dataclass

from calculations.equations import Node
from calculations.metering.source import COLUMN_ROLES
from calculations.problems import KeyPath
from calculations.results.result import Result


@dataclass(frozen=True)
class SampledReading:
    time: str
    value: float
    unit: str
    meter: str
    # The key of the case's table, for finding the file.
    table: str
    file: str
    sheet: str
    cell: str
    # Such as "opening reading", where one row of a series has several cells.
    role: str = ""


# The name under which the class was released.
Drawn = SampledReading


@dataclass(frozen=True)
class Stratum:
    """The readings drawn from one series, in time order."""

    path: KeyPath
    population: int
    drawn: list[SampledReading]


def readings_in(result: Result) -> dict[KeyPath, list[Node]]:
    """Each series' columns of readings as they stood in the files."""
    columns = defaultdict(list)
    for node in result.nodes:
        if node.op == "readings" and "parts" in node.detail and "path" in node.detail:
            columns[tuple(node.detail["path"])].append(node)
    return dict(columns)


def draw(result: Result, seed: str, size: int) -> list[Stratum]:
    """From each series, the readings of the `size` rows with the lowest random ranks."""
    strata = []
    for path, columns in readings_in(result).items():
        # A register's row has an opening reading, a closing reading and a multiplier.
        rows: dict[int, dict[str, tuple[Node, int]]] = defaultdict(dict)
        for column in columns:
            for index, start in enumerate(column.rows.starts.tolist()):
                rows[start][column.detail.get("role", "")] = (column, index)
        prefix = f"{seed}|{'.'.join(path)}|"
        lowest = heapq.nsmallest(size, ((_random_rank(prefix, start), start) for start in rows))
        drawn = [
            sampled_reading(column, index)
            for start in sorted(start for _, start in lowest)
            for column, index in rows[start].values()
        ]
        strata.append(Stratum(path, sum(map(len, rows.values())), drawn))
    return strata


def _random_rank(prefix: str, start: int) -> bytes:
    # Verification reports cite their seeds, so this recipe must never change.
    return hashlib.sha256(f"{prefix}{start}".encode()).digest()


def sampled_reading(column: Node, index: int) -> SampledReading:
    part = column.detail["parts"][column.indices["part"][index]]
    role = column.detail.get("role")
    return SampledReading(
        time=str(column.rows.row(index)),
        value=float(column.values[index]),
        unit=column.unit.text,
        meter=column.detail.get("meter", ""),
        table=part["table"],
        file=part["file"],
        sheet=part["sheet"] or "",
        cell=f"{part['letter']}{column.indices['row'][index]}",
        role=COLUMN_ROLES[role][1] if role else "",
    )
