"""An import through web server and worker, against a bare Polars read."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

import polars as pl

from benchmarks import measuring
from benchmarks.plant import Plant
from benchmarks.portal import ApiClient, new_user, time_calculation
from benchmarks.servers import web_server, worker
from calculations.tables import Layout, read_table
from projects.cases.importing import import_case

_LAYOUT = Layout.from_mapping({"time": "start", "every": "15 minutes", "timezone": "UTC"})
# Each web process is slow the first time.
_WARM_UPS = 2


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    owner = new_user()
    rounds = []
    with web_server() as address, worker():
        api = ApiClient(owner, address)
        for seed in range(_WARM_UPS + measuring.REPEATS):
            # Other readings each time, so that nothing is found already stored or parsed.
            plant = Plant(measuring.scaled(365, scale), seed)
            project = import_case(owner, plant.case_before_readings(folder))
            imported = api.time_import(project, plant)
            polars, frame = measuring.timed(pl.read_csv, plant.csv)
            reader, _ = measuring.timed(
                read_table, plant.csv, "log.csv", _LAYOUT, frame.columns[1:]
            )
            rounds.append((imported, polars, reader))
        time_calculation(owner, project, plant.reductions(folder))
    import_seconds, polars_seconds, reader_seconds = (
        median(times) for times in zip(*rounds[_WARM_UPS:], strict=True)
    )
    measured = (
        f"{measuring.duration(import_seconds)} for {len(plant.csv) / 1e6:.1f} MB; "
        f"Polars {measuring.duration(polars_seconds)}"
    )
    yield measuring.ResultRow(
        "Import of a one-year file", measured, f"{import_seconds / polars_seconds:.2f}× the time"
    )
    yield measuring.ResultRow(
        "Of that, reading every cell",
        measuring.duration(reader_seconds),
        f"{reader_seconds / polars_seconds:.2f}× the time",
    )
