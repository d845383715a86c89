"""LibreOffice reaches the engine's result through shutdowns, gaps and exclusions."""

from contextlib import suppress
from pathlib import Path

import pytest

from calculations.problems import InputError
from reports.workbook import build_workbook
from tests.calculations.engine.uneven_plants.plant import between, lose_readings
from tests.calculations.engine.uneven_plants.projects import PROJECTS
from tests.helpers.spreadsheets import Spreadsheet, recalculate
from tests.support import calculate_folder


def troubled(project):
    """An uneven plant whose series all have a gap, and with one exclusion."""
    plant = project(1)
    for name in plant.columns:
        lose_readings(plant, name, (140, 150))
    plant.adjust(next(iter(plant.columns)), kind="exclusion", **between(265, 275))
    return plant.calculate()


@pytest.mark.slow
def test_each_workbook_recalculates_to_the_engines_result(tmp_path):
    results = {project.__name__: troubled(project) for project in PROJECTS}
    for path in sorted(Path(__file__).parent.glob("*/case.yaml")):
        with suppress(InputError):
            results[path.parent.name] = calculate_folder(path.parent)
    books = {name: Spreadsheet(build_workbook(result)) for name, result in results.items()}

    for name, book in recalculate(books, tmp_path).items():
        expected = {symbol: node.value for symbol, node in results[name].totals.items()}
        assert book.totals() == pytest.approx(expected, rel=1e-9, abs=1e-6), name
