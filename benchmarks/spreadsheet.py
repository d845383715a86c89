"""A warm worker, and the command line, against LibreOffice."""

import csv
import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import measuring as m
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
    # Its first start builds a profile, which isn't counted.
    (folder / "first.csv").write_text("1\n")
    _output([*command, str(folder / "first.csv")])
    (folder / "plant.xlsx").write_bytes(spoil_cached_values(workbook))
    seconds, _ = m.timed(_output, [*command, str(folder / "plant.xlsx")])
    rows = csv.reader((folder / "out" / "plant.csv").read_text(encoding="utf-8").splitlines())
    total = next(row for row in rows if row and row[0] == "Total")
    m.require_same(float([cell for cell in total if cell][-1]), expected, "LibreOffice")
    return seconds


def _time_command(case: Path, expected: float) -> float:
    command = [sys.executable, "-m", "cdmportal", "calculate", str(case), "--json"]
    seconds, printed = m.timed(_output, command)
    m.require_same(json.loads(printed)["ER"], expected, "The command")
    return seconds


def run(folder: Path, scale: float) -> Iterator[m.Row]:
    m.require(shutil.which("soffice"), "LibreOffice (soffice) isn't installed.")
    plant, owner = Plant(m.scaled(365, scale)), new_user()
    case, path = plant.case(folder), plant.write(folder)
    result, project = calculate(case), import_case(owner, case)
    expected = result.totals["ER"].value
    office = _time_libreoffice(build_workbook(result), folder, expected)
    with worker():
        _, *warm = (time_calculation(owner, project, expected) for _ in range(m.REPEATS + 1))
    whole = [_time_command(path, expected) for _ in range(m.REPEATS)]
    for what, seconds, target in (
        ("Calculation with trace, in a warm worker", median(warm), 20),
        ("`cdmportal calculate`, whole process", median(whole), 5),
    ):
        measured = f"{m.duration(seconds)}; LibreOffice {m.duration(office)}"
        yield m.at_least(what, measured, office / seconds, target)
