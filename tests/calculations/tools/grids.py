"""Small invented grids."""

import pytest

from calculations.cases.files import MemoryFiles
from calculations.grid_factors import calculate_grid_factor
from calculations.problems import InputError

HEADER = "unit,commissioned,low_cost_must_run,cdm,generation_mwh,emissions_t\n"
# 1,000 MWh in all, of which 200 are must-run; 700 tCO2.
THREE_UNITS = (
    HEADER + "Coal,2001-01-01,no,no,600,600\nGas,2016-05-01,no,no,200,100\nDam,,yes,no,200,0\n"
)
OPTIONS = {
    "method": "units",
    "file": "units.csv",
    "timing": "ex_post",
    "om_method": "average",
    "weights": "first_period",
}


def by_year(**lists):
    """One file from each year's rows, given as y2016="…"."""
    lines = [f"{year[1:]},{line}" for year, text in lists.items() for line in text.splitlines()[1:]]
    return "year," + HEADER + "\n".join(lines) + "\n"


def grid(units, year=None, hourly="", **options):
    files = MemoryFiles({"units.csv": units.encode(), "hourly.csv": hourly.encode()})
    return calculate_grid_factor("Grid", OPTIONS | options, files, year)


def margin(name, *args, **options):
    return grid(*args, **options).totals[name].value


def grid_refusal(*args, **options):
    with pytest.raises(InputError) as caught:
        grid(*args, **options)
    return str(caught.value)
