import pytest

from calculations.metering.series import cell_of
from tests.calculations.tools.grids import THREE_UNITS, by_year, grid, grid_refusal, margin
from tests.support import remarks

AS_LISTED = {"om_method": "none", "bm_method": "whole_list", "weights": ""}


def one_unit(**cells):
    return f"unit,generation_mwh,{','.join(cells)}\nA,1000,{','.join(map(str, cells.values()))}\n"


@pytest.mark.parametrize(
    ("cells", "tonnes"),
    [
        ({"emissions_t": 900, "fuel": "Lignite", "fuel_t": 5}, 900),
        ({"fuel_t": 400, "ncv_gj_per_t": 25, "ef_tco2_per_tj": 95}, 400 * 0.025 * 95),
        # The IPCC's lower limits: coal 19.9 GJ/t and 89.5 tCO2/TJ, gas 54.3, diesel 41.4 and 72.6.
        ({"fuel": "Other Bituminous Coal", "fuel_t": 400, "efficiency": 0.3}, 400 * 0.0199 * 89.5),
        ({"fuel": "Other Bituminous Coal", "fuel_t": 400, "ncv_gj_per_t": 25}, 400 * 0.025 * 89.5),
        (
            {"fuel": "Natural Gas", "fuel_tj": 8, "fuel_2": "Gas/Diesel Oil", "fuel_t_2": 10},
            8 * 54.3 + 10 * 0.0414 * 72.6,
        ),
        ({"fuel": "Natural Gas", "efficiency": 0.5}, 3.6 * 54.3 / 0.5),
        ({"ef_tco2_per_tj": 56, "efficiency_percent": "50%"}, 3.6 * 56 / 0.5),
        ({"fuel": "Gas/Diesel Oil", "fuel_2": "Natural Gas", "efficiency": 0.4}, 3.6 * 54.3 / 0.4),
    ],
)
def test_a_units_emissions(cells, tonnes):
    assert margin("BM", one_unit(**cells), **AS_LISTED) == pytest.approx(tonnes / 1000)


def test_each_unit_of_a_list_takes_its_own_route():
    units = (
        "unit,generation_gwh,emissions_t,fuel,fuel_t,ncv_gj_per_t,efficiency\n"
        "A,1,,Natural Gas,,,0.5\nB,1,,Lignite,900,10,\nC,2,0,Water,,,\n"
        "D,1,,Gas/Diesel Oil,200,,\nE,3,,Lignite,,,0.3\n"
    )
    tonnes = [3.6 * 54.3 / 0.5, 9 * 90.9, 0, 200 * 0.0414 * 72.6, 3 * 3.6 * 90.9 / 0.3]
    (table,) = grid(units, **AS_LISTED).vintages[0].exhibits
    assert table.columns[1].values.tolist() == pytest.approx(tonnes)


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"emissions_t": "", "fuel": "Lignite"}, "cell C2: “A” has no emissions, no fuel burnt"),
        ({"emissions_t": 0, "fuel_t": 5}, "has emissions of zero, but it also has fuel"),
        ({"emissions_t": -5}, "must be at least zero"),
        ({"emissions_t": 900_000}, "emit 900 tCO2/MWh"),
        ({"fuel": "Natral Gas", "fuel_tj": 5}, "Did you mean “Natural Gas”?"),
        ({"fuel_t": 5}, "nor the name of its fuel"),
        ({"fuel": "Lignite", "fuel_t": -5}, "must be at least zero"),
        ({"fuel": "Lignite", "fuel_t": 5, "fuel_tj": 1}, "in t and in TJ"),
        ({"fuel": "Lignite", "fuel_t": 5, "fuel_2": "Peat"}, "not the amount burnt"),
        ({"fuel": "Lignite", "efficiency": 35}, "must be at most 1"),
        ({"emissions_t": 5, "generation_gwh": 1}, "has both"),
    ],
)
def test_a_faulty_unit_is_refused(cells, fault):
    assert fault in grid_refusal(one_unit(**cells), **AS_LISTED)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("no,200,100", "no,,100", "units.csv, cell E3: Net generation is blank for “Gas”"),
        ("no,200,100", "no,-,100", "could mean zero"),
        ("01,no,no,200", "01,no,maybe,200", "cell D3: “cdm” is neither yes nor no"),
        ("2016-05-01", "soon", "is not a date"),
        ("Gas,", ",", "cell A3: The unit has no name"),
        ("generation_mwh", "generation", "There is no column “generation_gwh”"),
    ],
)
def test_a_faulty_cell_is_named(old, new, fault):
    assert fault in grid_refusal(THREE_UNITS.replace(old, new))


def test_a_financial_year_is_asked_about():
    assert "For a financial year" in grid_refusal(by_year(**{"y2018-19": THREE_UNITS}))


@pytest.mark.parametrize(
    ("row", "warning"),
    [
        ("Gas,2016-05-01,no,no,200,100", "appear twice"),
        ("Idle,,no,no,0,9", "generate nothing: Idle"),
    ],
)
def test_odd_rows_get_a_warning(row, warning):
    assert warning in remarks(grid(THREE_UNITS + row), "warning")


def test_generation_in_the_wrong_unit_gets_a_warning():
    assert "Check the units" in remarks(grid(THREE_UNITS.replace("_mwh", "_gwh")), "warning")


def test_readings_know_their_file_and_row():
    result = grid("Invented units\n\n" + by_year(y2017=THREE_UNITS, y2018=THREE_UNITS))
    (generation,) = (n for n in result.nodes if n.op == "readings" and n.label.symbol == "EG_m")
    assert generation.rows.labels == ("Coal", "Gas", "Dam")
    assert generation.detail["parts"][0]["table"] == "units.csv"
    assert cell_of(generation, 1) == "units.csv, cell F8"


def test_the_hash_follows_the_file():
    assert grid(THREE_UNITS).input_hash != grid(THREE_UNITS.replace("100", "101")).input_hash
