"""Ten years in one file and one period, against one year."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import measuring as m
from benchmarks.plant import Plant
from benchmarks.portal import Api, new_user, time_calculation
from benchmarks.servers import peak_megabytes, web_server, worker
from projects.cases.importing import import_case

_ROUNDS = 3


def _import_and_calculate(api: Api, plant: Plant, folder: Path) -> tuple[float, float]:
    project = import_case(api.owner, plant.case_before_readings(folder))
    expected = plant.reductions(folder)
    return api.time_import(project, plant), time_calculation(api.owner, project, expected)


def run(folder: Path, scale: float) -> Iterator[m.Row]:
    days, small, large = m.scaled(365, scale), [], []
    with web_server() as address, worker() as process_id:
        api = Api(new_user(), address)
        _import_and_calculate(api, Plant(days, _ROUNDS), folder)
        for seed in range(_ROUNDS):
            small.append(_import_and_calculate(api, Plant(days, seed), folder))
            large.append(_import_and_calculate(api, Plant(10 * days, seed), folder))
        peak = peak_megabytes(process_id)
    for position, step in enumerate(("import", "calculation")):
        one, ten = (median(times[position] for times in size) for size in (small, large))
        measured = f"{m.duration(ten)} for {10 * days:,} days; {m.duration(one)} for {days}"
        yield m.at_most(f"Ten times the data: {step}", measured, ten / one, 12)
    what = "Ten times the data: the worker's peak memory"
    yield m.Row(what, f"{peak:,.0f} MB", "", "Under 1 GB", peak < 1000)
