import pytest

from tests.calculations.tables.samples import (
    hours,
    read,
    refusal,
    refusals,
    stamped,
    tiles,
    utc,
    values,
)


@pytest.mark.parametrize(
    "text",
    [
        *("2012-01-31", "2012/1/31", "31/01/2012", "1/31/2012", "31.01.2012", "1/31/12"),
        *("31 Jan 2012", "31-JAN-12", "January 31st, 2012", "Tue, 31 Jan 2012", "31Jan2012"),
        *("31 de enero de 2012", "2012年1月31日", "20120131", "40939", "2012-01-31T00:00:00"),
    ],
)
def test_day_spellings(text):
    assert utc(read(stamped(text)).starts) == ["2012-01-31 00:00"]


@pytest.mark.parametrize(
    "text", ["2012-02", "02/2012", "Feb 2012", "Feb-12", "févr. 2012", "201202", "2012-02-01"]
)
def test_month_spellings(text):
    table = read(stamped(text), every="month")
    assert utc([*table.starts, *table.ends]) == ["2012-02-01 00:00", "2012-03-01 00:00"]


@pytest.mark.parametrize(
    "text",
    [
        *("2012-01-31 14:30", "2012-01-31T14:30:00.000", "1/31/2012 2:30 PM", "31.01.2012 14.30"),
        *("31 Jan 2012, 14h30", "2012-01-31 14:29:59.997", "201201311430", "20120131T143000Z"),
        *("40939.604166667", "40939,6042", "2012-01-31T20:00+05:30", "2012-01-31 14:30 UTC"),
        *("2012-01-31 08:30:00 -0600", "2012年1月31日 14:30"),
    ],
)
def test_time_spellings(text):
    assert utc(read(stamped(text), every="30 minutes").starts) == ["2012-01-31 14:30"]


@pytest.mark.parametrize(
    "text",
    [
        *("2012-13-01", "2011-02-29", "31 Foo 2012", "12-Jan", "17", "0212-01-01", "99999"),
        *("2012-01-31 25:00", "2012-01-31 24:30", "2012-01-31 10:00 x", "2012-01-31 13:00 PM"),
    ],
)
def test_what_is_no_date_is_refused(text):
    problem = refusal(stamped("2012-01-01", text))
    assert (problem.place, problem.message) == ("log.csv, cell A3", f"“{text}” is not a date.")


def test_midnight_and_noon_on_a_twelve_hour_clock():
    table = read(stamped("1/31/2012 12:00 AM", "1/31/2012 12:00 PM"), every="12 hours")
    assert utc(table.starts) == ["2012-01-31 00:00", "2012-01-31 12:00"]


@pytest.mark.parametrize(
    "clocks", [("6:00", "18:00"), ("6 AM", "6 pm"), ("0,25", "0,75"), ("600", "1800"), ("6", "18")]
)
def test_a_separate_clock_column(clocks):
    text = "start;at;gas\n" + "".join(f"2012-01-31;{clock};1\n" for clock in clocks)
    table = read(text, every="12 hours", clock="at")
    assert utc(table.starts) == ["2012-01-31 06:00", "2012-01-31 18:00"]


def test_a_date_written_once_holds_while_the_clock_runs_forward():
    text = "start;at;gas\n2012-01-31;06:00;1\n;18:00;2\n"
    table = read(text, every="12 hours", clock="at")
    assert utc(table.starts)[1] == "2012-01-31 18:00"
    assert "the date above" in table.notes[0]
    assert refusal(text + ";06:00;3", every="12 hours", clock="at").place == "log.csv, cell A4"


@pytest.mark.parametrize("clock", ["", "noon", "25:00"])
def test_a_bad_clock_cell_is_named(clock):
    text = f"start;at;gas\n2012-01-31;06:00;1\n2012-01-31;{clock};2\n"
    assert refusal(text, every="hour", clock="at").place == "log.csv, cell B3"


def test_an_open_date_order_is_asked_about():
    file = stamped("01/02/2012", "02/02/2012")
    assert refusal(file).path == ("date_order",)
    assert utc(read(file, date_order="day-first").starts)[0] == "2012-02-01 00:00"
    assert utc(read(file, date_order="month-first").starts)[0] == "2012-01-02 00:00"


def test_one_date_settles_the_order_for_all():
    assert utc(read(stamped("01/02/2012", "13/02/2012")).starts)[0] == "2012-02-01 00:00"


def test_monthly_rows_settle_the_order():
    for file in stamped("01/02/2012", "01/03/2012"), stamped("2/1/2012", "3/1/2012"):
        assert utc(read(file, every="month").starts) == ["2012-02-01 00:00", "2012-03-01 00:00"]


def test_dates_that_may_start_with_the_year_are_asked_about():
    assert refusal(stamped("13-01-05", "13-01-06")).path == ("date_order",)
    assert utc(read(stamped("13-01-05", "14-01-05")).starts)[0] == "2005-01-13 00:00"


def test_dates_against_the_order_are_refused():
    assert refusal(stamped("13/02/2012"), date_order="month-first").path == ("date_order",)
    assert "another order" in refusal(stamped("13/02/2012", "02/14/2012")).message


def test_dates_that_a_spreadsheet_half_converted_are_refused():
    file = stamped("2012-11-01", "2012-12-01", "13/01/2012")
    assert "swapped" in refusal(file, date_order="day-first").message


@pytest.mark.parametrize(
    ("stamps", "every", "days"),
    [
        (("2012-01", "2012-02", "2012-03"), "month", [31, 29, 31]),
        (("2012-01-26", "2012-02-26"), "month", [31, 29]),
        (("2012-01", "2012-04", "2012-07"), "3 months", [91, 91, 92]),
        (("2011", "2012"), "year", [365, 366]),
        (("2012-01-02", "2012-01-09"), "week", [7, 7]),
    ],
)
def test_calendar_rows_tile(stamps, every, days):
    table = read(stamped(*stamps), every=every, timezone="Asia/Kolkata")
    assert hours(table) == [24 * each for each in days]
    assert tiles(table)


@pytest.mark.parametrize(
    ("stamps", "options", "option"),
    [
        (["2012-01"], {"every": "day"}, "every"),
        (["2012"], {"every": "month"}, "every"),
        (["2012-01"], {"every": "month", "stamp": "end"}, "stamp"),
        (["2012-01-01", "2012-01-02"], {"every": "hour"}, "clock"),
        (["2012-01-31", "2012-02-29"], {"every": "month"}, "stamp"),
        (["2012-01-01 12:00", "2012-01-01 24:00"], {"every": "12 hours"}, "stamp"),
        (["2012-01-01 12:00", "2012-01-01 00:00"], {"every": "12 hours"}, "stamp"),
    ],
)
def test_stamps_that_do_not_fit_the_layout_ask(stamps, options, option):
    assert refusal(stamped(*stamps), **options).path == (option,)


@pytest.mark.parametrize(
    "stamps",
    [
        ("01-01 12:00", "01-02 00:00", "01-02 12:00", "01-03 00:00"),
        ("01-01 12:00", "01-01 24:00", "01-02 12:00", "01-02 24:00"),
        ("01-01 12:00", "01-01 00:00", "01-02 12:00", "01-02 00:00"),
        ("01-01 11:59", "01-01 23:59", "01-02 11:59", "01-02 23:59"),
        ("01-01 11:59:59", "01-01 23:59:59", "01-02 11:59:59", "01-02 23:59:59"),
    ],
)
def test_end_stamps(stamps):
    table = read(stamped(*(f"2012-{each}" for each in stamps)), every="12 hours", stamp="end")
    assert utc(table.starts)[0] == "2012-01-01 00:00"
    assert (values(table), hours(table), tiles(table)) == ([1, 2, 3, 4], [12] * 4, True)


def test_a_financial_year_is_not_taken_for_a_month():
    assert "financial year" in refusal(stamped("2011-12"), every="year").message


def test_closing_midnights_in_a_file_with_the_newest_first():
    stamps = [f"2012-01-0{day} {hour}:00" for day in (2, 1) for hour in (0, 18, 12, 6)]
    table = read(stamped(*stamps), every="6 hours", stamp="end")
    assert (values(table), tiles(table)) == ([8, 7, 6, 5, 4, 3, 2, 1], True)


def test_a_midnight_that_is_merely_out_of_order_stays():
    file = stamped("2012-01-01 12:00", "2012-01-01 00:00", "2012-01-02 00:00", "2012-01-02 12:00")
    assert values(read(file, every="12 hours")) == [2, 1, 3, 4]


@pytest.mark.parametrize("stamps", [("2012-01-31", "2012-02-29"), ("2012-02-01", "2012-03-01")])
def test_months_stamped_at_their_end(stamps):
    table = read(stamped(*stamps), every="month", stamp="end")
    assert utc(table.starts) == ["2012-01-01 00:00", "2012-02-01 00:00"]
    assert utc(table.ends)[1] == "2012-03-01 00:00"


def test_a_loggers_stray_seconds_are_rounded_with_a_note():
    table = read(stamped("2012-01-01 00:00:03", "2012-01-01 00:14:58"), every="15 minutes")
    assert utc(table.starts) == ["2012-01-01 00:00", "2012-01-01 00:15"]
    assert table.notes == ("Times were rounded to the nearest minute.",)


def test_rows_in_any_order_keep_their_numbers_and_gaps():
    table = read(stamped("2012-01-05", "2012-01-01", "2012-01-02"))
    assert (values(table), table.rows.tolist(), hours(table)) == ([2, 3, 1], [3, 4, 2], [24] * 3)


def test_a_duplicate_names_both_rows():
    problem = refusal(stamped("2012-01-01", "2012-01-02", "1 Jan 2012"))
    assert problem.message == "Row 4 (“1 Jan 2012”) is for the same time as row 2 (“2012-01-01”)."


def test_an_overlap_names_both_rows():
    problem = refusal(stamped("2012-01-01", "2012-01-02"), every="week")
    assert problem.message == "Row 3 (“2012-01-02”) overlaps row 2 (“2012-01-01”)."


def batches(*rows):
    return "start;until;gas\n" + "".join(f"2012-01-{a};2012-01-{b};1\n" for a, b in rows)


@pytest.mark.parametrize(
    ("rows", "lengths"),
    [
        ((("01 06:00", "01 09:30"), ("01 11:00", "02 00:00")), [3.5, 13]),
        ((("01", "10"), ("11", "31")), [240, 504]),
        ((("01", "11"), ("11", "31")), [240, 480]),
        ((("01", "01"), ("05", "05")), [24, 24]),
    ],
)
def test_rows_with_their_own_ends(rows, lengths):
    assert hours(read(batches(*rows), end="until")) == lengths


def test_a_row_that_ends_before_it_starts_is_refused():
    assert refusal(batches(("02 06:00", "02 05:00")), end="until").place == "log.csv, cell B2"


def test_every_row_inside_a_long_one_is_named():
    found = refusals(batches(("01", "20"), ("03", "04"), ("07", "08")), end="until")
    assert [each.message[:5] for each in found] == ["Row 3", "Row 4"]
    assert all("overlaps row 2" in each.message for each in found)
