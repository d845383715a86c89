"""Calculate a frozen case afresh, and hold the result against the stored one."""

from collections.abc import Iterator, Mapping
from typing import Any

from calculations import ENGINE_VERSION
from calculations.cases.case import read_case
from calculations.cases.files import CaseFiles
from calculations.engine import calculate
from calculations.problems import BadValue, InputError
from calculations.results.result import FIGURES
from calculations.runs.models import Run
from reports.package.results import is_same


class _Originals(CaseFiles):
    """Only the uploaded bytes: every file is hashed and parsed again."""

    def __init__(self, stored: CaseFiles) -> None:
        self.stored = stored

    def read(self, name: str) -> bytes:
        try:
            return self.stored.read(name)
        except OSError:
            message = f"The stored file “{name}” is missing, or no longer matches its hash."
            raise BadValue(message, "Ask the administrator to restore it.") from None


def recalculate(run: Run) -> dict[str, Any]:
    about = {"engine": ENGINE_VERSION, "files": len(run.case["sha256"])}
    try:
        summary = calculate(read_case(run.case, _Originals(run.files))).summary()
    except InputError as error:
        problems = dict.fromkeys(f"{p.message} {p.remedy}" for p in error.problems)
        return about | {"agrees": False, "problems": list(problems), "rows": []}
    stored, fresh = dict(_figures(run.summary)), dict(_figures(summary))
    rows = [
        {"name": name, "stored": stored.get(name), "fresh": fresh.get(name)}
        | {"agrees": is_same(stored.get(name), fresh.get(name))}
        for name in stored | fresh
    ]
    is_same_case = summary["input_hash"] == run.input_hash
    problems_found = [] if is_same_case else ["The case no longer matches its recorded hash."]
    agrees = is_same_case and summary["claim"] == run.summary["claim"]
    agrees = agrees and all(row["agrees"] for row in rows)
    return about | {"agrees": agrees, "problems": problems_found, "rows": rows}


def _figures(summary: Mapping[str, Any]) -> Iterator[tuple[str, float]]:
    for year, vintage in summary["vintages"].items():
        yield from ((f"{name}, {year}", vintage[key]) for key, name in FIGURES.items())
    yield from ((f"{name} of the period", summary[key]) for key, name in FIGURES.items())
    yield "Claim", summary["claim"]
