"""Chicago's clock went from 02:00 to 03:00 on 8 March 2015, and back to 01:00 on 1 November."""

import pytest

from tests.calculations.tables.samples import hours, read, refusal, stamped, tiles, utc, values

CHICAGO = {"timezone": "America/Chicago"}


def on(day, *times):
    return stamped(*(f"2015-{day} {time}" for time in times))


def test_a_repeated_hour_is_read_in_file_order():
    table = read(on("11-01", "0:00", "1:00", "1:00", "2:00"), every="hour", **CHICAGO)
    assert utc(table.starts) == [f"2015-11-01 0{hour}:00" for hour in (5, 6, 7, 8)]
    assert values(table) == [1, 2, 3, 4]


def test_a_repeated_hour_in_a_file_with_the_newest_first():
    table = read(on("11-01", "3:00", "2:00", "1:00", "1:00", "0:00"), every="hour", **CHICAGO)
    assert values(table) == [5, 4, 3, 2, 1]


def test_a_gap_in_a_repeated_hour_stays_in_its_own_pass():
    table = read(on("11-01", "1:00", "1:00", "1:30"), every="30 minutes", **CHICAGO)
    assert utc(table.starts) == ["2015-11-01 06:00", "2015-11-01 07:00", "2015-11-01 07:30"]


def test_a_repeated_hour_in_a_file_sorted_by_the_clock():
    table = read(on("11-01", "1:00", "1:00", "1:30", "1:30"), every="30 minutes", **CHICAGO)
    assert values(table) == [1, 3, 2, 4]


def test_a_third_pass_is_a_duplicate():
    assert "same time" in refusal(on("11-01", *["1:00"] * 3), every="hour", **CHICAGO).message


def test_a_skipped_hour_is_no_gap():
    assert tiles(read(on("03-08", "1:00", "3:00"), every="hour", **CHICAGO))


def test_a_logger_that_ignores_the_change_is_asked_about():
    file = on("03-08", "1:00", "2:00", "3:00")
    assert refusal(file, every="hour", **CHICAGO).path == ("timezone",)
    assert utc(read(file, every="hour", timezone="Etc/GMT+6").starts)[2] == "2015-03-08 09:00"


@pytest.mark.parametrize(
    ("day", "times", "first"),
    [
        ("11-01", ("1:00", "1:00", "2:00"), "05:00"),
        ("11-01", ("1:00", "2:00", "2:00"), "05:00"),
        ("03-08", ("1:00", "3:00", "4:00"), "06:00"),
        ("03-08", ("1:00", "2:00", "4:00"), "06:00"),
    ],
)
def test_end_stamps_may_show_either_side_of_the_change(day, times, first):
    table = read(on(day, *times), every="hour", stamp="end", **CHICAGO)
    assert utc(table.starts)[0] == f"2015-{day} {first}"
    assert (values(table), tiles(table)) == ([1, 2, 3], True)


@pytest.mark.parametrize(
    ("day", "times", "lengths"),
    [
        ("03-08", ("00:00", "08:00", "16:00"), [7, 8, 8]),
        ("11-01", ("00:00", "08:00", "16:00"), [9, 8, 8]),
        ("03-08", ("00:00", "09:00", "17:00"), [8, 8, 8]),
        ("03-08", ("00:00-06:00", "08:00-05:00", "16:00-05:00"), [7, 8, 8]),
        ("03-08", ("06:00Z", "13:00Z", "21:00Z"), [7, 8, 8]),
    ],
)
def test_shifts_tile_across_a_change(day, times, lengths):
    table = read(on(day, *times), every="8 hours", **CHICAGO)
    assert (hours(table), tiles(table)) == (lengths, True)


def test_days_follow_the_clock():
    assert hours(read(stamped("2015-03-08", "2015-11-01"), **CHICAGO)) == [23, 25]


def test_a_day_whose_midnight_is_skipped():
    table = read(stamped("2012-10-20", "2012-10-21"), timezone="America/Sao_Paulo")
    assert (hours(table), tiles(table)) == ([24, 23], True)


def test_offsets_win_over_the_time_zone():
    table = read(on("11-01", "01:00-06:00", "01:00-05:00"), every="hour", timezone="Asia/Kolkata")
    assert utc(table.starts) == ["2015-11-01 06:00", "2015-11-01 07:00"]
    assert values(table) == [2, 1]


def test_local_months_stamped_in_utc():
    file = stamped("2012-01-31T18:30Z", "2012-02-29T18:30Z")
    assert hours(read(file, every="month", timezone="Asia/Kolkata")) == [29 * 24, 31 * 24]


def test_times_with_and_without_an_offset_are_refused():
    assert refusal(on("01-01", "00:00Z", "01:00"), every="hour").place == "log.csv, cell A3"


def test_a_range_of_hours_is_not_taken_for_an_offset():
    table = read(on("01-01", "08:00-09:00", "09:00-10:00"), every="hour")
    assert utc(table.starts) == ["2015-01-01 08:00", "2015-01-01 09:00"]
    assert utc(read(on("01-01", "06:00-14:00"), every="8 hours").ends) == ["2015-01-01 14:00"]
