from unittest.mock import Mock

import pytest

from calculations.problems import InputError
from calculations.tables import (
    Layout,
    Preview,
    TableFile,
    inspect_file,
    inspect_opened,
    read_opened,
)
from tests.calculations.tables.samples import stamped, values, xlsx


def test_a_messy_export():
    text = (
        "Plant;Mill 2\nExported;2012-02-01\n\nDate;Time;Power (kWh);Gas\n;;;[Nm3]\n"
        "31/01/2012;00:00;1,5;7\n31/01/2012;00:15;2,5;8\nTotal;;4;15\n"
    )
    assert inspect_file(text.encode(), "log.csv") == Preview(
        sheets=[],
        sheet=None,
        headers=["Date", "Time", "Power (kWh)", "Gas"],
        units={"Power (kWh)": "kWh", "Gas": "Nm3"},
        sample=[["31/01/2012", "00:00", "1,5", "7"], ["31/01/2012", "00:15", "2,5", "8"]],
        row_count=2,
        columns=["Power (kWh)", "Gas"],
        suggested={
            "time": "Date",
            "clock": "Time",
            "date_order": "day-first",
            "every": "15 minutes",
        },
    )


@pytest.mark.parametrize(
    ("stamps", "suggested"),
    [
        (("2012-01", "2012-02", "2012-03"), {"every": "month"}),
        (("2012-01-31", "2012-02-29", "2012-03-31"), {"every": "month"}),
        (("2011", "2012"), {"every": "year"}),
        (("40909", "40910"), {"every": "day"}),
        (("01/02/2012 00:00", "01/02/2012 08:00"), {"every": "8 hours"}),
        (("01/01/2012", "01/02/2012", "01/03/2012"), {}),
        (("2012-01-01", "2012-01-04", "2012-01-12"), {}),
        (("2012-01-01",), {}),
    ],
)
def test_only_what_the_file_settles_is_suggested(stamps, suggested):
    preview = inspect_file(stamped(*stamps).encode(), "log.csv")
    assert preview.suggested == {"time": "start", **suggested}


def test_known_options_settle_more():
    file = stamped("01/01/2012", "01/02/2012", "01/03/2012").encode()
    preview = inspect_file(file, "log.csv", time="start", date_order="day-first", sheet=None)
    assert preview.suggested == {"every": "month"}


def test_readings_that_look_like_dates_are_not_the_time():
    preview = inspect_file(b"when,kw\n2012-01-01,41903\n2012-01-02,43479\n", "log.csv")
    assert (preview.suggested["time"], preview.columns) == ("when", ["kw"])


def test_two_date_columns_are_suggested_only_as_start_and_end():
    rows = b",gas\n2012-01-01,2012-01-09,1\n"
    assert inspect_file(b"From,To" + rows, "a").suggested == {"time": "From", "end": "To"}
    assert inspect_file(b"Ordered,Paid" + rows, "a").suggested == {}


def test_a_long_table_offers_its_series():
    rows = "".join(f"2012-01-0{day},{tag},1,ok\n" for day in (1, 2) for tag in ("gas", "oil"))
    preview = inspect_file(f"day,tag,value,state\n{rows}".encode(), "log.csv")
    assert preview.columns == ["gas", "oil"]
    assert (preview.suggested["name_column"], preview.suggested["value_column"]) == ("tag", "value")


def test_a_sheet_is_suggested_only_if_it_has_no_rival():
    log = [("start", "gas"), ("2012-01-01", 1.5)]
    preview = inspect_file(xlsx({"Notes": [["Read me"]], "Log": log}), "book.xlsx")
    assert (preview.sheets, preview.suggested["sheet"]) == (["Notes", "Log"], "Log")
    assert preview.sample == [["2012-01-01", "1.5"]]
    preview = inspect_file(xlsx({"A": log, "B": log}), "book.xlsx")
    assert preview.sheet == "A"
    assert "sheet" not in preview.suggested


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("Дата;Расход природного газа;Давление пара", "cp1251"),
        ("时间;煤气流量;蒸汽压力", "gb18030"),
        ("Mês;Produção;Vapor °C", "cp1252"),
    ],
)
def test_headers_in_a_legacy_code_page(header, encoding):
    data = f"{header}\n2012-01-01;1;2\n".encode(encoding)
    assert inspect_file(data, "log.csv").headers == header.split(";")


@pytest.mark.parametrize(
    "data", [b"", b"Dear Sir\nHere is the log\n", b"a,b\n", xlsx([])], ids=range(4)
)
def test_what_is_no_table_is_refused(data):
    with pytest.raises(InputError, match="no table"):
        inspect_file(data, "log.csv")


def test_an_open_file_is_read_again_for_another_encoding():
    file = TableFile("start;газ\n2012-01;1\n2012-02;2\n".encode("cp1251"), "log.csv")
    assert inspect_opened(file, encoding="cp1252").columns == ["ãàç"]
    assert inspect_opened(file, encoding="cp1251").columns == ["газ"]
    table = read_opened(file, Layout("start", "month"), ["газ"], ())
    assert values(table, "газ") == [1, 2]
    assert "read as cp1251" in table.notes[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_file_is_loaded_again_only_after_its_cells_are_released(encoding):
    load = Mock(return_value="start;газ\n2012-01;1\n2012-02;2\n".encode(encoding))
    file = TableFile(load, "log.csv")
    assert inspect_opened(file).row_count == 2
    assert values(read_opened(file, Layout("start", "month"), ["газ"], ()), "газ") == [1, 2]
    assert load.call_count == 1
    file.release_cells()
    assert inspect_opened(file, time="start").row_count == 2


def test_what_a_preview_found_is_not_used_for_other_rows():
    file = TableFile(b"start,gas\n2012-01,1\nTotal,1\n2012-02,2\n", "log.csv")
    assert inspect_opened(file).row_count == 2
    table = read_opened(file, Layout("start", "month"), ["gas"], ())
    assert (values(table), table.rows.tolist()) == ([1, 2], [2, 4])


def test_a_repeated_header_of_figures_is_no_row():
    text = b"1,2\n2012-01,5\n1,2\n2012-02,6\n"
    assert inspect_file(text, "log.csv").row_count == 2


def test_a_gauge_pressure_in_a_header_keeps_its_own_brackets():
    text = "Date,Steam (bar(g)),Drum [kg/cm2(a)]\n2012-01-31,10,42\n"

    assert list(inspect_file(text.encode(), "log.csv").units.values()) == ["bar(g)", "kg/cm2(a)"]
