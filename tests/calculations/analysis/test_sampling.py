import csv

import pytest

from calculations.analysis.sampling import draw
from calculations.results.trace import read_trace, write_trace
from tests.support import CASES, calculate_folder

FOLDER = CASES / "acm0012-power"


@pytest.fixture(scope="module")
def result():
    return read_trace(write_trace(calculate_folder(FOLDER)))


def gas_cells(result, seed, size):
    (gas,) = (stratum for stratum in draw(result, seed, size) if stratum.path[-1] == "Q_WG")
    return [drawn.cell for drawn in gas.drawn]


def test_a_seed_gives_the_sample_that_sha256sum_does(result):
    # For each month of 2012: printf 'audit 1|inputs.Q_WG|%s' $(date -ud 2012-MM-01 +%s) | sha256sum
    # The lowest three are those of months 2, 4 and 8.
    assert gas_cells(result, "audit 1", 3) == ["B3", "B5", "B9"]
    assert gas_cells(result, "audit 2", 3) != gas_cells(result, "audit 1", 3)


def test_a_larger_sample_keeps_the_smaller(result):
    assert set(gas_cells(result, "7", 3)) < set(gas_cells(result, "7", 6))


def test_every_reading_is_found_at_its_cell(result):
    rows = list(csv.reader((FOLDER / "monthly.csv").read_text().splitlines()))
    strata = draw(result, "all", 100)
    assert [(stratum.population, len(stratum.drawn)) for stratum in strata] == [(12, 12)] * 5
    for drawn in (drawn for stratum in strata for drawn in stratum.drawn):
        row = rows[int(drawn.cell[1:]) - 1]
        assert (drawn.file, drawn.value) == (
            "monthly.csv",
            float(row["ABCDEF".index(drawn.cell[0])]),
        )
        assert drawn.time.startswith(f"01/{row[0][5:]}/2012")
