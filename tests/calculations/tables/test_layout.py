from dataclasses import asdict

import pytest

from calculations.problems import BadValue, InputError
from calculations.tables import Interval, Layout


@pytest.mark.parametrize(
    "text", ["15 minutes", "hour", "8 hours", "day", "week", "month", "3 months", "year"]
)
def test_an_interval_gives_its_text_back(text):
    assert str(Interval.parse(text)) == text


@pytest.mark.parametrize("text", ["", "0 hours", "-1 day", "1.5 hours", "fortnight", "15 m", "15"])
def test_what_is_no_interval_is_refused(text):
    with pytest.raises(BadValue, match="not a length of time"):
        Interval.parse(text)


def test_a_layout_survives_as_a_mapping():
    layout = Layout("start", "8 hours", "Asia/Kolkata", stamp="end", encoding="cp1252")
    assert Layout.from_mapping(asdict(layout), ()) == layout


def test_a_sheet_named_by_a_number_is_text():
    assert Layout.from_mapping({"time": "t", "every": "day", "sheet": 2012}, ()).sheet == "2012"


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"timzone": "UTC"}, "timzone", "Did you mean “timezone”"),
        ({"timezone": "Asia/Kolkatta"}, "timezone", "Did you mean “Asia/Kolkata”"),
        ({"every": "often"}, "every", "not a length"),
        ({"every": None}, "every", "is missing"),
        ({"time": None}, "time", "not named"),
        ({"time": [["a"]]}, "time", "not text"),
        ({"stamp": "middle"}, "stamp", "start or end"),
        ({"encoding": "base64"}, "encoding", "not a text encoding"),
        ({"end": "until"}, "end", "Keep only one"),
        ({"end": "until", "every": None, "stamp": "end"}, "stamp", "marks the start"),
        ({"name_column": "tag"}, "value_column", "needs both"),
    ],
)
def test_a_bad_option_is_placed_by_its_key(change, key, words):
    with pytest.raises(InputError) as caught:
        Layout.from_mapping({"time": "start", "every": "day", **change}, ("tables", "daily"))
    (problem,) = caught.value.problems
    assert problem.path == ("tables", "daily", key)
    assert words in str(problem)
