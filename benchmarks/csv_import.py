"""An import through web server and worker, against a bare Polars read."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

import polars as pl

from benchmarks import measuring as m
from benchmarks.plant import Plant
from benchmarks.portal import Api, new_user, time_calculation
from benchmarks.servers import web_server, worker
from calculations.tables import Layout, read_table
from projects.cases.importing import import_case

_LAYOUT = Layout.from_mapping({"time": "start", "every": "15 minutes", "timezone": "UTC"})
# Each web process is slow the first time.
_WARM_UPS = 2


def run(folder: Path, scale: float) -> Iterator[m.Row]:
    owner, rounds = new_user(), []
    with web_server() as address, worker():
        api = Api(owner, address)
        for seed in range(_WARM_UPS + m.REPEATS):
            # Other readings each time, so that nothing is found already stored or parsed.
            plant = Plant(m.scaled(365, scale), seed)
            project = import_case(owner, plant.case_before_readings(folder))
            imported = api.time_import(project, plant)
            polars, frame = m.timed(pl.read_csv, plant.csv)
            reader, _ = m.timed(read_table, plant.csv, "log.csv", _LAYOUT, frame.columns[1:])
            rounds.append((imported, polars, reader))
        time_calculation(owner, project, plant.reductions(folder))
    whole, bare, alone = (median(times) for times in zip(*rounds[_WARM_UPS:], strict=True))
    measured = f"{m.duration(whole)} for {len(plant.csv) / 1e6:.1f} MB; Polars {m.duration(bare)}"
    yield m.at_most("CSV import, from upload to stored and checked", measured, whole / bare, 10)
    yield m.Row("Of that, reading every cell", m.duration(alone), f"{alone / bare:.2f}× the time")
