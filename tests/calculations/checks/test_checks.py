from datetime import date, timedelta
from pkgutil import iter_modules

import pytest

from calculations import checks
from calculations.cases.case import load_case
from calculations.cases.document import load_document
from calculations.engine import calculate as calculate_case
from tests.calculations.metering.plant import (
    adjusted,
    calculate,
    correction,
    diesel,
    meter,
    monthly,
    plant,
    refused,
    remarks_with_code,
    table,
)
from tests.support import CASES, run, series

# Each check's code is the name of its module.
ALARM_CODES = {module.name for module in iter_modules(checks.__path__)} | {"idle_adjustment"}
DAYS = [str(date(2012, 1, 1) + timedelta(days=n)) for n in range(91)]
USUAL = [100 + n * 7 % 11 for n in range(91)]
EXAMPLES = sorted((CASES.parents[1] / "cdmportal" / "examples").glob("*/case.yaml"))


def by_day(changes, **options):
    power = [changes.get(n, usual) for n, usual in enumerate(USUAL)]
    tables = monthly() | {"d": ("day", table(DAYS, power=power))}
    return calculate(plant({"table": "d", **options}), tables)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.parent.name)
def test_the_examples_raise_no_alarm(path):
    remarks = calculate_case(load_case(path)).remarks
    assert [remark.text for remark in remarks if remark.code in ALARM_CODES] == []


def test_a_flat_line_is_one_remark_at_its_longest_stretch():
    stuck = dict.fromkeys(range(10, 16), 50) | dict.fromkeys(range(31, 41), 60)
    (remark,) = remarks_with_code(by_day(stuck), "flat_line")
    assert (remark.level, str(remark.span)) == ("warning", "01/02/2012 to 10/02/2012")
    assert "d.csv, cell B33" in remark.text
    assert "Other time spans with no change: 1" in remark.text


@pytest.mark.parametrize(
    "changes",
    [
        dict.fromkeys(range(10, 30), 0),
        dict.fromkeys(range(10, 15), 50),
        {n: 100 + (n % 6 == 0 and n != 48) for n in range(91)},
    ],
    ids=["a shutdown", "a short run", "a coarse meter"],
)
def test_what_is_no_flat_line(changes):
    assert remarks_with_code(by_day(changes), "flat_line") == []


def test_a_spike_is_reported_until_it_is_corrected():
    (remark,) = remarks_with_code(by_day({40: 1050, 50: 400}), "spike")
    assert str(remark.span) == "10/02/2012"
    assert "1,050 MWh" in remark.text
    assert "d.csv, cell B42" in remark.text
    mended = adjusted(correction("105 MWh", start="2012-02-10", end="2012-02-11"))
    assert remarks_with_code(by_day({40: 1050}, **mended), "spike") == []


def test_a_remark_keeps_its_key_until_the_finding_changes():
    def key(changes):
        return remarks_with_code(by_day(changes), "spike")[0].key

    assert key({40: 1050}) == key({40: 1050, 3: 99})
    assert key({40: 1050}) != key({40: 1050, 50: 400})


@pytest.mark.parametrize(
    ("changes", "limits"),
    [
        ({"NCV": {"value": "45 GJ/t", "ipcc_fuel": "Gas/Diesel Oil"}}, "41.4 to 43.3 GJ/t"),
        ({"EF_CO2": {"value": "0.07 tCO2/GJ", "ipcc_fuel": "gas/diesel oil"}}, "72.6 to 74.8"),
        ({"EF_CO2": "7.4 tCO2/TJ"}, "any fossil fuel"),
        ({"NCV": series("ncv", "GJ/t", ipcc_fuel="Gas/Diesel Oil")}, "t.csv, cell E3"),
        (
            {
                "NCV": {"value": "43 MJ/L", "ipcc_fuel": "Gas/Diesel Oil"},
                "density": "0.86 kg/L",
            },
            "is 50 GJ/t",
        ),
    ],
)
def test_a_value_outside_the_ipcc_range(changes, limits):
    tables = monthly(diesel=[1, 2, 3], ncv=[43.3, 34, 41.4])
    (remark,) = remarks_with_code(
        calculate(plant(auxiliary_fuels=diesel(**changes)), tables), "ipcc_range"
    )
    assert limits in remark.text
    assert remark.path[:3] == ("inputs", "auxiliary_fuels", "diesel")


@pytest.mark.parametrize("key", ["check_meter", "invoices"])
@pytest.mark.parametrize(("february", "count"), [(201.3, 0), (201.5, 1), (198.5, 1), (None, 0)])
def test_two_records_may_differ_by_both_meters_errors(key, february, count):
    meters = {"a": meter("2011-12-01", error="0.2 %"), "b": meter("2011-12-01", error="0.5 %")}
    power = {"meter": "a", key: series("other", "MWh", meter="b")}
    result = calculate(plant(power), monthly(other=[100, february, 300]), meters=meters)
    assert [str(r.span) for r in remarks_with_code(result, key)] == [
        "01/02/2012 to 29/02/2012"
    ] * count
    assert result.totals["ER"].value == 600


def test_daily_readings_are_added_up_to_meet_monthly_invoices():
    billed = [sum(USUAL[:31]), sum(USUAL[31:60]), 0.9 * sum(USUAL[60:])]
    tables = monthly(billed=billed) | {"d": ("day", table(DAYS, power=USUAL))}
    result = calculate(plant({"table": "d", "invoices": series("billed", "MWh")}), tables)
    (remark,) = remarks_with_code(result, "invoices")
    assert "d.csv, cell B62" in remark.text
    assert "t.csv, cell D4" in remark.text
    assert "10.00% apart" in remark.text


def test_readings_coarser_than_the_methodology_asks():
    tables = monthly() | {"q": ("3 months", table(["2012-01-01"], power=[600]))}
    (remark,) = remarks_with_code(calculate(plant({"table": "q"}), tables), "frequency")
    assert "must be recorded monthly" in remark.text
    assert remarks_with_code(calculate(plant()), "frequency") == []


def test_one_value_where_the_methodology_asks_for_one_a_month():
    shares = {"method": "fuel_shares", "NCV_WG": "10 MJ/Nm3"}
    inputs, tables = plant(f_wg=shares, auxiliary_fuels=diesel()), monthly(diesel=[1, 2, 3])
    assert [r.path[-1] for r in remarks_with_code(calculate(inputs, tables), "frequency")] == [
        "NCV_WG"
    ]
    assert remarks_with_code(calculate(inputs, tables, end="2012-01-31"), "frequency") == []


def test_a_result_above_the_estimate():
    (remark,) = remarks_with_code(calculate(plant(), estimate="1830 tCO2"), "above_estimate")
    assert f"{600 / (1830 * 91 / 366) - 1:.1%} above" in remark.text
    result = calculate(plant(), estimate={"by_year": {2011: "1 tCO2", 2012: "3660 tCO2"}})
    assert result.estimate.value == pytest.approx(910)
    assert remarks_with_code(result, "above_estimate") == []


@pytest.mark.parametrize(
    ("generated", "words"),
    [
        ([100, 200, 290], []),
        ([100, 200, 280], ["only 580 MWh"]),
        ([100, None, 400], ["no reading"]),
    ],
)
def test_recipients_against_the_generator(generated, words):
    result = calculate(plant(EG_generator=series("made", "MWh")), monthly(made=generated))
    remarks = remarks_with_code(result, "generator_balance")
    assert all(word in remark.text for word, remark in zip(words, remarks, strict=True))
    assert result.totals["ER"].value == 600


@pytest.mark.parametrize(("tonnes_of_diesel", "count"), [(17, 1), (18, 0)])
def test_energy_out_against_fuel_in(tonnes_of_diesel, count):
    # 600 MWh are 2,160 GJ. The gas brings 33 GJ, and three times 17 t of diesel 2,040 GJ.
    inputs = plant(f_wg={"method": "fuel_shares", "NCV_WG": "10 MJ/Nm3"}, auxiliary_fuels=diesel())
    result = calculate(inputs, monthly(diesel=[tonnes_of_diesel] * 3))
    assert len(remarks_with_code(result, "energy_balance")) == count


def test_am0048_hands_over_each_facility_s_balances():
    folder = CASES / "am0048-steam"
    inputs = load_document((folder / "case.yaml").read_bytes())["inputs"]
    chp = inputs["facilities"]["chp"]
    chp["EL_generator"] = chp["grid"]["EL_PF_GR"]
    chp["fuels"]["natural_gas"]["FC"]["multiplier"] = 0.1
    lengths = {"monthly": "month", "daily": "day"}
    tables = {
        name: (every, (folder / f"{name}.csv").read_text()) for name, every in lengths.items()
    }
    result = run("AM0048 v03.0.1", inputs, tables)
    for code in ("generator_balance", "energy_balance"):
        assert ["from “chp”" in remark.text for remark in remarks_with_code(result, code)] == [True]


@pytest.mark.parametrize(
    ("tables", "place", "words"),
    [
        (monthly(power=[100, None, 300]), "cell C3", "is blank"),
        (
            monthly(stamps=["2012-01-01", "2012-03-01"], gas=[1, 2], power=[1, 2]),
            "t.csv",
            "no read",
        ),
        (monthly(gas=[100, -1, 300]), "cell B3", "must be at least zero"),
        (monthly(stamps=["2012-01-01", "2012-02-01", "2012-02-01"]), "A4", "same time as row 3"),
    ],
    ids=["blank", "absent", "negative", "duplicate"],
)
def test_what_stops_the_calculation_names_its_cell(tables, place, words):
    text = refused(plant(), tables)
    assert place in text
    assert words in text


def test_a_reading_outside_the_physical_range_stops_it_at_its_cell():
    inputs = plant(auxiliary_fuels=diesel(NCV=series("ncv", "GJ/t")))
    text = refused(inputs, monthly(diesel=[1, 2, 3], ncv=[43, 43000, 43]))
    assert text.startswith("t.csv, cell E3")
    assert "at most 150 GJ/t" in text


def test_a_register_that_is_added_up_is_noticed_even_if_it_rolls_over():
    register = {n: (5000 + 110 * n) % 10_000 for n in range(91)}
    (remark,) = remarks_with_code(by_day(register), "undeclared_counter")
    assert "keeps rising from d.csv, cell B2" in remark.text
    assert not remarks_with_code(by_day({}), "undeclared_counter")


@pytest.mark.parametrize(("unit", "count"), [("kWh", 1), ("GWh", 1), ("MWh", 0)])
def test_a_file_in_another_unit_than_stated_is_noticed(unit, count):
    files = {
        "a": ("day", table(DAYS[:60], power=USUAL[:60])),
        "b": ("day", table(DAYS[60:], power=USUAL[60:])),
    }
    inputs, units = plant(), {"a": "MWh", "b": unit}
    parts = [{"table": name, "column": "power", "unit": units[name]} for name in files]
    inputs["recipients"]["mill"]["EG"] = {"parts": parts}
    assert len(remarks_with_code(calculate(inputs, monthly() | files), "file_scale")) == count
