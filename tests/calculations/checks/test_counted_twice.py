"""A reading counts once, however a case leads to it. At 1 tCO2/MWh, ER is the energy credited."""

import pytest

from calculations.cases.case import read_case
from calculations.cases.document import load_document
from calculations.cases.files import FolderFiles
from calculations.engine import calculate as calculate_case
from calculations.problems import InputError
from tests.calculations.metering.plant import calculate, meter, monthly, plant, table
from tests.support import CASES, series

POWER = series("power", "MWh")
OTHER = series("other", "MWh")
COUNTER = {"counter": {"cumulative": True}}
REGISTERS = table(
    ["2012-01-01", "2012-02-01", "2012-03-01", "2012-04-01"],
    a=[0, 100, 300, 600],
    b=[100, 300, 600, 1000],
)


def supplied(mill, shop=None, mill_days=None, shop_days=None, tables=None, **columns):
    inputs = plant()
    recipient = inputs["recipients"]["mill"]
    inputs["recipients"] = {"mill": recipient | {"EG": mill} | (mill_days or {})}
    if shop:
        inputs["recipients"]["shop"] = recipient | {"EG": shop} | (shop_days or {})
    own = monthly(**{"other": [10, 30, 20]} | columns)
    registers = {"r": ("month", REGISTERS), "copy": own["t"]}
    return calculate(inputs, own | registers | (tables or {}))


def codes(result):
    return {remark.code for remark in result.remarks if remark.level == "warning"}


@pytest.mark.parametrize(
    ("mill", "shop"),
    [
        (POWER, POWER),
        (POWER, series("$C", "MWh")),
        (POWER, series("power", "MWh", table="copy")),
        (POWER, series("power", "kWh")),
        (POWER, {"add": [OTHER, POWER]}),
        (POWER, {"lowest": [OTHER, POWER]}),
        (POWER, {"highest": [OTHER, POWER]}),
        (POWER, {"parts": [OTHER, POWER]}),
        (POWER, POWER | {"times": 0.1}),
        (POWER | {"times": 0.6}, POWER | {"times": 0.5}),
        (POWER | {"multiplier": 40}, POWER | {"multiplier": 40}),
        (POWER | {"times": 0.5}, series("power", "GWh", times=0.001)),
        (series("other", "t", times="2 MWh/t"), series("other", "t", times="3 MWh/t")),
        ({"add": [POWER, series("power", "MWh", table="copy")]}, None),
        ({"add": [POWER, {"add": [OTHER, series("$C", "MWh")]}]}, None),
        ({"add": [POWER, series("$C", "MWh")], "subtract": [OTHER]}, None),
        (series("a", "MWh", table="r", **COUNTER), series("a", "MWh", table="r", **COUNTER)),
        (
            series("a", "MWh", table="r", **COUNTER),
            {"table": "r", "opening": "a", "closing": "b", "unit": "MWh"},
        ),
        (series("a", "MWh", table="r", **COUNTER), series("a", "MWh", table="r")),
    ],
)
def test_a_reading_that_counts_twice_is_refused(mill, shop):
    with pytest.raises(InputError, match=r"would count twice.*The first is \w+\.csv, cell"):
        supplied(mill, shop)


@pytest.mark.parametrize(
    ("mill", "shop", "tonnes"),
    [
        (POWER, OTHER, 660),
        (POWER | {"times": 0.6}, POWER | {"times": "40 %"}, 600),
        ({"add": [POWER], "subtract": [OTHER]}, OTHER, 600),
        ({"lowest": [POWER, series("power", "MWh", table="copy")]}, None, 600),
    ],
)
def test_a_meter_can_be_shared(mill, shop, tonnes):
    result = supplied(mill, shop)
    assert result.totals["ER"].value == pytest.approx(tonnes)
    assert not codes(result) & {"shared_meter", "alike_readings"}


def test_shares_that_leave_a_rest_are_a_warning():
    assert "shared_meter" in codes(supplied(POWER | {"times": 0.6}, POWER | {"times": 0.3}))


def test_one_recipient_can_take_over_the_meter_of_another_inside_a_row():
    until = {"credited_until": "2012-02-14"}
    result = supplied(POWER, POWER, until, {"credited_from": "2012-02-15"})
    assert result.totals["ER"].value == pytest.approx(600)
    with pytest.raises(InputError, match="cell C3"):
        supplied(POWER, POWER, until, {"credited_from": "2012-02-14"})


def test_generation_can_be_the_supply_to_a_sole_recipient():
    assert calculate(plant(EG_generator=POWER)).totals["ER"].value == pytest.approx(600)


@pytest.mark.parametrize(
    ("mill", "shop", "columns"),
    [
        (POWER, OTHER, {"other": [100, 200, 300]}),
        (POWER, series("other", "kWh"), {"other": [100_000, 200_000, 290_000]}),
        ({"add": [POWER, OTHER]}, None, {"other": [100, 200, 300]}),
        ({"add": [POWER, OTHER]}, series("total", "MWh"), {"total": [110, 230, 320]}),
        (
            series("a", "MWh", table="r", **COUNTER),
            series("b", "MWh", table="r", **COUNTER),
            {},
        ),
    ],
    ids=["copy", "copy in kWh", "copy in a sum", "total", "opening and closing as two counters"],
)
def test_what_only_looks_alike_is_a_warning(mill, shop, columns):
    assert "alike_readings" in codes(supplied(mill, shop, **columns))


@pytest.mark.parametrize(
    ("other", "is_alike"),
    [
        ([922, 1009, 970, 1028, 941, 989], True),
        ([989, 1081, 1041, 1102, 1010, 1060], True),
        ([940, 1000, 990, 1010, 975, 960], False),
    ],
    ids=["97% of it", "gross beside net", "another load"],
)
def test_a_scaled_copy_is_a_warning(other, is_alike):
    inputs = plant()
    inputs["recipients"]["shop"] = inputs["recipients"]["mill"] | {"EG": OTHER}
    power = [950, 1040, 1000, 1060, 970, 1020]
    stamps = [f"2012-01-{day:02}" for day in range(1, 7)]
    tables = {
        "t": ("day", table(stamps, gas=[9 * each for each in power], power=power, other=other))
    }
    result = calculate(inputs, tables, start="2012-01-01", end="2012-01-06")
    assert ("alike_readings" in codes(result)) == is_alike


def test_a_meter_and_its_invoice_may_agree():
    result = supplied({"lowest": [POWER, OTHER]}, other=[100, 200, 300])
    assert "alike_readings" not in codes(result)


def _copy_first(entries):
    entries["twin"] = next(iter(entries.values()))


def _output_twice(inputs):
    inputs["P"] = {"add": [inputs["P"], inputs["P"] | {"column": "$B"}]}


@pytest.mark.parametrize(
    ("folder", "change"),
    [
        ("acm0009-oil", lambda inputs: _copy_first(inputs["processes"])),
        ("acm0012-options-heat", lambda inputs: _copy_first(inputs["recipients"])),
        ("acm0012-options-streams", lambda inputs: _copy_first(inputs["waste_streams"])),
        ("am0018-direct", _output_twice),
        ("am0048-steam", lambda inputs: _copy_first(inputs["recipients"])),
        ("am0048-hot-water", lambda inputs: _copy_first(inputs["recipients"])),
    ],
)
def test_every_methodology_refuses_it(folder, change):
    document = load_document((CASES / folder / "case.yaml").read_bytes())
    change(document["inputs"])
    with pytest.raises(InputError, match="would count twice"):
        calculate_case(read_case(document, FolderFiles(CASES / folder)))


@pytest.mark.parametrize(
    ("day", "error", "is_warned"),
    [
        ("2012-02-15", "-1.5 %", True),
        ("2012-05-15", "1.5 %", True),
        ("2012-02-15", "1 %", False),
        ("2011-12-15", "1.5 %", False),
    ],
)
def test_a_timely_calibration_that_found_too_much_error_is_a_warning(day, error, is_warned):
    meters = {"m": meter("2011-06-01", {"date": day, "error_found": error})}
    result = calculate(plant({"meter": "m"}), meters=meters)
    assert ("calibration_error" in codes(result)) == is_warned
    assert result.totals["ER"].value == pytest.approx(600)


def test_an_export_register_without_its_import_register_is_a_warning():
    columns = {"Export kWh": [5, 6, 8], "Import kWh": [1, 2, 1], "Net export": [4, 4, 7]}
    export, drawn, net = (series(column, "kWh") for column in columns)
    assert "unread_import" in codes(supplied(export, **columns))
    assert "unread_import" not in codes(supplied({"add": [export], "subtract": [drawn]}, **columns))
    assert "unread_import" not in codes(supplied(net, **columns))
