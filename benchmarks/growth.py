"""Ten years in one file and one period, against one year and against a bare Polars read."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

import polars as pl

from benchmarks import measuring
from benchmarks.plant import Plant
from benchmarks.portal import ApiClient, new_user, time_calculation
from benchmarks.servers import peak_megabytes, web_server, worker
from projects.cases.importing import import_case

_ROUNDS = 3


def _import_and_calculate(api: ApiClient, plant: Plant, folder: Path) -> tuple[float, float]:
    project = import_case(api.owner, plant.case_before_readings(folder))
    expected = plant.reductions(folder)
    return api.time_import(project, plant), time_calculation(api.owner, project, expected)


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    days = measuring.scaled(365, scale)
    small = []
    large = []
    bare_reads = []
    with web_server() as address, worker() as process_id:
        api = ApiClient(new_user(), address)
        _import_and_calculate(api, Plant(days, _ROUNDS), folder)
        for seed in range(_ROUNDS):
            small.append(_import_and_calculate(api, Plant(days, seed), folder))
            plant = Plant(10 * days, seed)
            large.append(_import_and_calculate(api, plant, folder))
            bare_reads.append(measuring.timed(pl.read_csv, plant.csv)[0])
        peak = peak_megabytes(process_id)
    imported, polars = median(times[0] for times in large), median(bare_reads)
    measured = (
        f"{measuring.duration(imported)} for {len(plant.csv) / 1e6:.1f} MB; "
        f"Polars {measuring.duration(polars)}"
    )
    yield measuring.at_most("Import of the ten-year file", measured, imported / polars, 10)
    for position, step in enumerate(("import", "calculation")):
        one_year, ten_years = (median(times[position] for times in size) for size in (small, large))
        measured = (
            f"{measuring.duration(ten_years)} for {10 * days:,} days; "
            f"{measuring.duration(one_year)} for {days}"
        )
        yield measuring.at_most(f"Ten times the data: {step}", measured, ten_years / one_year, 12)
    what = "Ten times the data: the worker's peak memory"
    yield measuring.ResultRow(what, f"{peak:,.0f} MB", "", "Under 500 MB", peak < 500)
