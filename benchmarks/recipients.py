"""Ten times the recipients, each with two series of monthly readings."""

import math
import tempfile
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl
import yaml

from benchmarks import measuring
from calculations.cases.case import load_case
from calculations.engine import calculate
from calculations.results.trace import write_trace
from reports.documents.build import build_documents
from reports.documents.content import Material
from reports.documents.word_files import store_word_file

_MONTHS = pl.date_range(date(2010, 1, 1), date(2010, 12, 1), "1mo", eager=True)


def write_case(folder: Path, recipient_count: int) -> Path:
    """The recipients share the same energy whatever their number, so ER stays the same."""
    random = np.random.default_rng(0)
    columns = {"waste_gas": 5e7 * random.uniform(0.9, 1.1, 12)}
    totals = {"EG": (7000, "MWh"), "HG": (50_000, "GJ")}
    recipients: dict[str, dict[str, object]] = {f"works_{n}": {} for n in range(recipient_count)}
    for symbol, (total, unit) in totals.items():
        shares = random.uniform(0.9, 1.1, (recipient_count, 12))
        for (name, inputs), share in zip(recipients.items(), shares / shares.sum(0), strict=True):
            columns[f"{name}_{symbol}"] = total * share
            inputs[symbol] = {"table": "log", "column": f"{name}_{symbol}", "unit": unit}
    case = yaml.safe_load(Path(__file__).with_name("plant.yaml").read_text())
    case["monitoring_period"] = {"start": date(2010, 1, 1), "end": date(2010, 12, 31)}
    case["tables"]["log"]["every"] = "month"
    case["inputs"] |= {"recipients": recipients, "f_wg": {"method": "waste_only"}}
    path = Path(tempfile.mkdtemp(dir=folder)) / "case.yaml"
    path.write_text(yaml.safe_dump(case, sort_keys=False))
    pl.DataFrame({"start": _MONTHS, **columns}).write_csv(path.with_name("log.csv"))
    return path


def _calculate(path: Path) -> float:
    result = calculate(load_case(path))
    write_trace(result)
    return result.totals["ER"].value


def _build_documents(path: Path) -> float:
    case = load_case(path)
    result = calculate(case)
    documents = build_documents(Material(result, case.document, case.files, {}))
    measuring.require("workbook" in documents, "There is no workbook.")
    store_word_file(documents["report"])
    return result.totals["ER"].value


def _compare(
    what: str, action: Callable[[Path], float], count: int, rounds: int, folder: Path
) -> measuring.ResultRow:
    expected = action(write_case(folder, 1))
    paths = (write_case(folder, count), write_case(folder, 10 * count))
    fastest = [math.inf, math.inf]
    for _ in range(rounds):
        for position, path in enumerate(paths):
            seconds, reductions = measuring.timed(action, path)
            measuring.require_same(reductions, expected, "The case with more recipients")
            fastest[position] = min(fastest[position], seconds)
    few, many = fastest
    measured = (
        f"{measuring.duration(many)} for {10 * count:,}; {measuring.duration(few)} for {count}"
    )
    return measuring.at_most(f"Ten times the recipients: {what}", measured, many / few, 12)


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    yield _compare("calculation", _calculate, measuring.scaled(50, scale, 1), 2, folder)
    yield _compare("documents", _build_documents, measuring.scaled(5, scale, 1), 1, folder)
