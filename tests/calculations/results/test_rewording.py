"""Which warning of another engine version is the same warning."""

from dataclasses import replace

import pytest

from calculations.equations import Span
from calculations.results.result import Remark
from calculations.results.rewording import RunRemarks, reworded_keys

PATH = ("inputs", "units")
CASE = {"inputs": {"units": "units.csv"}, "sha256": {"units.csv": "aa"}}
OLD = Remark("warning", "“Kiln” is 5.5% off in 2012, or -3 tCO2.", PATH)
NEW = Remark("warning", "In 2012, “Kiln” differs by 5.5%, which is -3 t.", PATH, "differs")


def matches(old, new, new_case=CASE):
    return reworded_keys(RunRemarks(old, CASE), RunRemarks(new, new_case))


def test_other_words_and_a_new_code_are_the_same_warning():
    assert matches([OLD], [NEW]) == {OLD.key: NEW.key}


@pytest.mark.parametrize(
    "change",
    [
        {"text": NEW.text.replace("5.5", "5.6")},
        {"text": NEW.text.replace("-3", "3")},
        {"text": NEW.text.replace("2012", "2013")},
        {"text": NEW.text.replace("Kiln", "Dryer")},
        {"path": ("inputs", "other")},
        {"span": Span(0, 3600, "UTC")},
        {"level": "blocker"},
    ],
)
def test_another_figure_name_place_time_or_level_is_another_warning(change):
    assert matches([OLD], [replace(NEW, **change)]) == {}


def test_another_code_is_another_warning():
    assert matches([replace(OLD, code="spike")], [NEW]) == {}


def test_an_answer_goes_to_neither_of_two_warnings_that_it_might_belong_to():
    assert matches([OLD], [NEW, replace(NEW, code="other")]) == {}
    assert matches([OLD, replace(OLD, text=f"Also: {OLD.text}")], [NEW]) == {}


def test_a_warning_without_a_code_is_another_once_its_input_has_changed():
    assert matches([OLD], [NEW], CASE | {"inputs": {"units": "other.csv"}}) == {}
    assert matches([OLD], [NEW], CASE | {"sha256": {"units.csv": "bb"}}) == {}
