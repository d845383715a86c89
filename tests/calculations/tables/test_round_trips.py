"""Random tables, written in random spellings, must come back unchanged."""

import contextlib
import csv
import io
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.problems import InputError
from calculations.tables import inspect_file
from tests.calculations.tables.samples import read, readings, stamped, values, xlsx

pytestmark = pytest.mark.slow

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)

numbers = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places),
    st.integers(-(10**9), 10**9) | st.integers(0, 99_999),
    st.integers(0, 5),
)
columns = st.lists(st.none() | numbers, min_size=1, max_size=25)
marks = st.sampled_from([(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\u00a0")])
DATE_FORMATS = {
    "%Y-%m-%dT%H:%M:%S": None,
    "%d %b %Y %H:%M": None,
    "%B %d, %Y %I:%M %p": None,
    "%d.%m.%Y %H:%M": "day-first",
    "%m/%d/%y %I:%M:%S %p": "month-first",
}
# Shortly before a clock change, where the zone has one.
BEGINNINGS = [
    ("America/Chicago", "2015-11-01T02:00Z"),
    ("America/Chicago", "2015-03-08T03:00Z"),
    ("Europe/Berlin", "2012-10-27T20:00Z"),
    ("America/Sao_Paulo", "2012-02-25T22:00Z"),
    ("America/Sao_Paulo", "2012-10-20T23:00Z"),
    ("Asia/Kolkata", "2011-12-31T14:30Z"),
]


def spell(number, decimal, group):
    return "" if number is None else f"{number:,f}".translate({44: group, 46: decimal})


def floats(column):
    return [None if number is None else float(number) for number in column]


@seeded
@given(
    column=columns,
    marks=marks,
    date_format=st.sampled_from(list(DATE_FORMATS)),
    separator=st.sampled_from(",;\t|"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    dressed=st.booleans(),
    data=st.data(),
)
def test_csv(column, marks, date_format, separator, quoting, line_end, encoding, dressed, data):
    days = [datetime(2012, 2, 20, 6, tzinfo=UTC) + timedelta(days=i) for i in range(len(column))]
    rows = [[d.strftime(date_format), spell(n, *marks)] for d, n in zip(days, column, strict=True)]
    rows = [["Start", "Gás"], *data.draw(st.permutations(rows))]
    if dressed:
        rows = [["Mill 2, gas log"], [], rows[0], ["", "Nm³"], *rows[1:], [], ["Total", "1"]]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=line_end).writerows(rows)
    decimal = "point" if marks[0] == "." else "comma"
    file = text.getvalue().encode(encoding)
    table = read(file, ["gás"], decimal=decimal, date_order=DATE_FORMATS[date_format])
    assert values(table, "gás") == floats(column)
    assert table.starts.tolist() == [day.timestamp() for day in days]


@seeded
@given(columns, marks)
def test_with_no_options_numbers_are_right_or_asked_about(column, marks):
    file = readings(*(spell(number, *marks) for number in column))
    try:
        outcome = values(read(file))
    except InputError as error:
        outcome = [problem.path for problem in error.problems]
    assert outcome in (floats(column), [("decimal",)])


@settings(seeded, max_examples=40)
@given(columns, marks, st.booleans(), st.data())
def test_xlsx_with_some_numbers_as_text(column, marks, from_1904, data):
    days = [datetime(2012, 2, 20, tzinfo=UTC) + timedelta(hours=i) for i in range(len(column))]
    rows = [
        ((day, "d/m/yy h:mm"), data.draw(st.sampled_from([stored, spell(number, *marks)])))
        for day, number, stored in zip(days, column, floats(column), strict=True)
    ]
    book = xlsx([("start", "gas"), *rows], remove_timezone=True, date_1904=from_1904)
    table = read(book, every="hour", decimal="point" if marks[0] == "." else "comma")
    assert values(table) == floats(column)
    assert table.starts.tolist() == [day.timestamp() for day in days]


@seeded
@given(
    beginning=st.sampled_from(BEGINNINGS),
    minutes=st.sampled_from([15, 30, 60]),
    count=st.integers(30, 120),
    stamp=st.sampled_from(["start", "end"]),
    date_format=st.sampled_from(["%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M%z"]),
    direction=st.sampled_from([1, -1]),
)
def test_local_clocks(beginning, minutes, count, stamp, date_format, direction):
    zone, first = beginning[0], datetime.fromisoformat(beginning[1])
    edges = [first + timedelta(minutes=minutes * i) for i in range(count + 1)]
    shown = edges[1:] if stamp == "end" else edges[:-1]
    stamps = [each.astimezone(ZoneInfo(zone)).strftime(date_format) for each in shown]
    file = stamped(*stamps[::direction])
    table = read(file, every=f"{minutes} minutes", timezone=zone, stamp=stamp)
    assert [*table.starts, table.ends[-1]] == [each.timestamp() for each in edges]
    assert values(table) == list(range(1, count + 1))[::direction]


PIECES = [
    *',;"\n\n -:.%',
    "2012-01-01",
    "1/2/12",
    "24:00",
    "1",
    "40909",
    "Total",
    "kWh",
    "é",
    "gas",
]


@seeded
@given(st.lists(st.sampled_from(PIECES), max_size=25), st.sampled_from(["hour", "day", "month"]))
def test_any_text_gives_a_sound_table_or_a_refusal(pieces, every):
    file = "start,gas\n2012-01-01 05:00,1\n" + "".join(pieces)
    with contextlib.suppress(InputError):
        assert inspect_file(file.encode(), "log.csv").row_count > 0
    with contextlib.suppress(InputError):
        table = read(file, every=every)
        assert (table.starts < table.ends).all()
        assert (table.ends[:-1] <= table.starts[1:]).all()
