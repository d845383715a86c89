"""A warm worker, and the command line, against LibreOffice."""

import csv
import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import measuring
from benchmarks.libreoffice import recalculating_command, spoil_cached_values
from benchmarks.plant import Plant
from benchmarks.portal import new_user, time_calculation
from benchmarks.servers import worker
from calculations.engine import calculate
from projects.cases.importing import import_case
from reports.workbook import build_workbook

# Only the first sheet, unrounded, so that saving adds next to nothing to LibreOffice's time.
_AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false"


def _output(command: list[str]) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=240).stdout


def _time_libreoffice(workbook: bytes, folder: Path, expected: float) -> float:
    command = [
        *recalculating_command(folder),
        "--convert-to",
        _AS_CSV,
        "--outdir",
        str(folder / "out"),
    ]
    # LibreOffice's first start builds a profile, which isn't counted.
    (folder / "first.csv").write_text("1\n")
    _output([*command, str(folder / "first.csv")])
    (folder / "plant.xlsx").write_bytes(spoil_cached_values(workbook))
    seconds, _ = measuring.timed(_output, [*command, str(folder / "plant.xlsx")])
    rows = csv.reader((folder / "out" / "plant.csv").read_text(encoding="utf-8").splitlines())
    total = next(row for row in rows if row and row[0] == "Total")
    measuring.require_same(float([cell for cell in total if cell][-1]), expected, "LibreOffice")
    return seconds


def _time_command(case: Path, expected: float) -> float:
    command = [sys.executable, "-m", "cdmportal", "calculate", str(case), "--json"]
    seconds, printed = measuring.timed(_output, command)
    measuring.require_same(json.loads(printed)["ER"], expected, "The command")
    return seconds


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    measuring.require(shutil.which("soffice"), "LibreOffice (soffice) isn't installed.")
    plant = Plant(measuring.scaled(365, scale))
    owner = new_user()
    case = plant.case(folder)
    path = plant.write(folder)
    result = calculate(case)
    project = import_case(owner, case)
    expected = result.totals["ER"].value
    libreoffice_seconds = _time_libreoffice(build_workbook(result), folder, expected)
    with worker():
        _, *worker_times = (
            time_calculation(owner, project, expected) for _ in range(measuring.REPEATS + 1)
        )
    command_times = [_time_command(path, expected) for _ in range(measuring.REPEATS)]
    for what, seconds, target in (
        ("Calculation with trace, in a warm worker", median(worker_times), 30),
        ("`cdmportal calculate`, whole process", median(command_times), 7),
    ):
        measured = (
            f"{measuring.duration(seconds)}; LibreOffice {measuring.duration(libreoffice_seconds)}"
        )
        yield measuring.at_least(what, measured, libreoffice_seconds / seconds, target)
