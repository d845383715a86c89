"""Each shape puts its readings at the right time, and still names the file's own cells."""

import io
import json

import polars as pl
import pytest

from calculations.problems import InputError
from calculations.tables import Layout, Table, inspect_file, read_table
from tests.calculations.tables.samples import hours, read, refusal, stamped, tiles, utc, values

CHICAGO = {"timezone": "America/Chicago"}


def read_with(text, name, **options):
    return read_table(text.encode(), "log.csv", Layout(**options), [name])


def test_months_across_keep_their_cells_when_stored():
    text = "Report\nItem,Unit,Jan-12,Feb-12,Total\nGas,Nm3,1,2,3\nOil,t,4,5,9\n"
    table = Table.from_parquet(read_with(text, "oil", shape="across", every="month").to_parquet())
    assert (values(table, "oil"), utc(table.starts)[1]) == ([4, 5], "2012-02-01 00:00")
    assert (table.cell("oil", 1), table.address("oil", table.starts[0], 4)) == ("D4", "C4")
    assert table.columns["oil"].unit == "t"
    assert inspect_file(text.encode(), "log.csv").shape == "across"
    with pytest.raises(InputError, match="cell D4: “5x” is not a number"):
        read_with(text.replace("4,5", "4,5x"), "oil", shape="across", every="month")


def test_a_second_row_of_months_dates_the_rows_under_it():
    text = "Item,Nov-12,Dec-12\nGas,1,2\n\nItem,Jan-13,Feb-13\nGas,3,4\n"
    table = read_with(text, "gas", shape="across", every="month")
    assert (values(table), tiles(table)) == ([1, 2, 3, 4], True)


def test_a_financial_year_runs_into_the_next_calendar_year():
    table = read_with("Year,Nov,Dec,Jan\n2012-13,1,2,3\n", "value", shape="across", every="month")
    assert utc(table.starts) == ["2012-11-01 00:00", "2012-12-01 00:00", "2013-01-01 00:00"]


@pytest.mark.parametrize("header", ["00:00,08:00,16:00", "08:00,16:00,24:00", "08:00,16:00,00:00"])
def test_day_rows_start_at_midnight(header):
    table = read_with(f"Day,{header}\n2012-01-31,1,2,3\n", "value", shape="day rows", time="Day")
    assert utc(table.starts) == [f"2012-01-31 {hour}:00" for hour in ("00", "08", "16")]
    assert (values(table, "value"), table.cell("value", 2)) == ([1, 2, 3], "D2")


def test_a_shift_of_a_day_that_passes_midnight_is_not_taken_for_the_day():
    table = read("start,14:00,22:00,06:00\n2012-01-31,1,2,3\n", ["14:00"])
    assert [warning.code for warning in table.warnings] == ["interval_column_as_day"]


NEM12 = (
    "100,NEM12,201201030000,FROM,TO\n200,N1,E1,1,E1,,S1,kWh,60,\n"
    f"300,20120101,{'2,' * 24}V,,,,\n400,1,22,A,,\n400,23,23,N,,\n400,24,24,S14,,\n900\n"
)


def test_nem12_flags_and_market_time():
    table = read_with(NEM12, "E1", timezone="Australia/Sydney")
    assert values(table, "E1") == [2] * 22 + [None, 2]
    assert utc(table.starts)[0] == "2011-12-31 14:00"
    assert [warning.code for warning in table.warnings] == ["flagged_rows"]


def test_a_short_nem12_day_is_refused():
    with pytest.raises(InputError, match="row 3: The 300 record doesn't have 24 readings"):
        read_with(NEM12.replace("2,V", "V"), "E1")


def test_an_ordinary_file_still_needs_its_keys():
    with pytest.raises(InputError, match="time column is not named"):
        read_with(stamped("2012-01-01"), "gas")


@pytest.mark.parametrize(
    ("day", "numbers", "first"),
    [
        ("2015-11-01", [*range(1, 26)], "2015-11-01 05:00"),
        ("2015-11-01", [1, 2, 25, *range(3, 25)], "2015-11-01 05:00"),
        ("2015-03-08", [*range(1, 24)], "2015-03-08 06:00"),
    ],
)
def test_numbered_hours_across_a_clock_change(day, numbers, first):
    text = "start,hour,gas\n" + "".join(f"{day},{n},{i}\n" for i, n in enumerate(numbers))
    table = read(text, every="hour", clock="hour", stamp="end", **CHICAGO)
    assert (utc(table.starts)[0], tiles(table)) == (first, True)
    assert values(table) == list(range(len(numbers)))


def test_a_zones_short_name_gives_the_offset():
    file = stamped("2015-11-01 01:00 CST", "2015-11-01 01:00 CDT")
    assert values(read(file, every="hour", **CHICAGO)) == [2, 1]
    assert refusal(file, every="hour").path == ("timezone",)


def test_a_range_must_have_the_length_of_a_row():
    assert refusal(stamped("2012-01-01 to 2012-01-20"), every="month").path == ("every",)


def test_a_bill_runs_from_the_day_after_the_last_read_date():
    table = read(stamped("2012-01-25", "2012-02-24", "2012-03-27"), every="since previous")
    assert utc(table.starts) == ["2012-01-26 00:00", "2012-02-25 00:00"]
    assert (values(table), hours(table)) == ([2, 3], [30 * 24, 32 * 24])
    assert "row 2" in table.notes[0]


def test_identical_events_all_count():
    table = read("start,gas\n2012-01-01,5\n2012-01-01,5\n", every="event")
    assert (values(table), table.is_events) == ([5, 5], True)


def test_identical_readings_in_the_repeated_hour_both_count():
    text = "start,gas\n2015-11-01 01:00,5\n2015-11-01 01:00,5\n"
    assert values(read(text, every="hour", **CHICAGO)) == [5, 5]


def test_no_remedy_removes_one_of_two_readings():
    remedy = refusal(stamped("2012-01-01", "2012-01-01")).remedy
    assert "set every to event" in remedy
    assert "emove" not in remedy


def test_a_first_row_of_readings_is_not_taken_for_the_header():
    assert refusal("2012-01-01,1\n2012-01-02,2\n", ["$B"], time="$A").path == ("header",)


def test_a_flagged_row_says_why_it_is_no_reading():
    text = "start,gas,Flag\n2012-01-01,1,Good\n2012-01-02,#REF!,Bad\n"
    table = read(text, quality={"column": "Flag", "good": ["good"]})
    stored = Table.from_parquet(table.to_parquet())
    assert values(stored) == [1, None]
    assert stored.blank_reason("gas", stored.starts[1], 3) == "is flagged “Bad”"


def test_units_of_two_kinds_in_one_series_are_refused():
    text = "start,gas,Unit\n2012-01-01,1,kWh\n2012-01-02,2,kW\n"
    assert "can't be converted" in refusal(text, unit_column="Unit").message


BILLS = "start,From,To,gas\nMar-18,2018-02-26,2018-03-25,1\nApr-18,2018-03-26,2018-04-25,2\n"


@pytest.mark.parametrize(
    ("text", "options", "code", "remedy"),
    [
        (BILLS, {"every": "month"}, "from_and_to_ignored", {"time": "From", "end": "To"}),
        (
            "start,gas,Unit\n2012-01-01,1,t\n2012-01-02,2,kg\n",
            {},
            "unit_column_changes",
            {"unit_column": "Unit"},
        ),
        (
            "start,gas,Estimated?\n2012-01-01,1,N\n2012-01-02,2,Y\n",
            {},
            "flagged_rows",
            {"quality": {"column": "Estimated?", "good": ["N"]}},
        ),
        ("start,gas\n2012-01-01,-9999\n", {}, "fill_value", {"placeholders": "blank"}),
        (
            "Time GMT-06:00,gas\n2012-07-01,1\n",
            {"time": "Time GMT-06:00", **CHICAGO},
            "header_time_zone",
            {"time": "Time GMT-06:00", "timezone": "Etc/GMT+6"},
        ),
        (
            "Hour ending,gas\n2012-07-01 01:00,1\n",
            {"time": "Hour ending", "every": "hour"},
            "header_stamp_end",
            {"time": "Hour ending", "every": "hour", "stamp": "end"},
        ),
    ],
)
def test_a_tiny_file_is_warned_of_and_the_remedy_works(text, options, code, remedy):
    assert [warning.code for warning in read(text, **options).warnings] == [code]
    assert read(text, **remedy).warnings == ()


def test_a_table_that_the_first_release_stored_still_opens():
    about = {"file": "log.csv", "sheet": None, "columns": [["gas", "B"]], "notes": []}
    stream = io.BytesIO()
    frame = pl.DataFrame({"start": [0], "end": [60], "row": [2], "c0": [1.5]})
    frame.write_parquet(stream, metadata={"table": json.dumps(about)})
    table = Table.from_parquet(stream.getvalue())
    assert (values(table), table.cell("gas", 0), table.warnings) == ([1.5], "B2", ())
