"""Every file of tests/file_cases goes in through the import page, as it is."""

from dataclasses import dataclass

import pytest

from projects.inputs.monitored import monitored_in
from projects.readings.drafts import is_routine
from tests.helpers.import_page import FILE_CASES, Importer

pytestmark = pytest.mark.slow


@dataclass
class Expected:
    column: str
    # As the page shows it. The sums are those in each case's expected.json.
    total: str
    # The unit that the user must enter, because the file states none.
    unit: str | None = None
    # Words of the answer, if the file leaves a question open.
    answer: str | None = None


EXPECTED = {
    "bills-read-date": Expected("MWh", "1,210 MWh"),
    "bills-shared-date": Expected("MWh", "910 MWh"),
    "day-rows": Expected("value", "504 MWh", "MWh"),
    "day-rows-undeclared": Expected("value", "504 MWh", "MWh"),
    "events-deliveries": Expected("MWh", "33 MWh"),
    "format-nem12": Expected("B1", "96 MWh"),
    "format-toa5": Expected("Export_Tot", "61 MWh"),
    "header-name-twice": Expected("$D", "61 MWh", "MWh", "no reading"),
    "header-none": Expected("$B", "93 MWh", "MWh"),
    "historian-status-text": Expected("MWh", "220 MWh"),
    "identical-repeated-rows": Expected("MWh", "93 MWh"),
    "long-two-keys": Expected("A", "600 MWh", "MWh", "Power"),
    "months-across": Expected("Export", "900 MWh", "MWh"),
    "quality-column": Expected("Export MWh", "91 MWh"),
    "quality-undeclared": Expected("Export MWh", "91 MWh"),
    # 218.02, and the last row's 10 MW for the one second that lies after the case's period.
    "rows-irregular": Expected("MW", "218.0227778 MWh"),
    "small-negatives": Expected("Export (kW)", "22,098.8 kWh"),
    "stamp-block-number": Expected("MWh", "1,008 MWh"),
    "stamp-date-range": Expected("MWh", "600 MWh"),
    "stamp-dst-suffix": Expected("MWh", "264 MWh"),
    "stamp-epoch": Expected("MWh", "93 MWh"),
    "stamp-hour-25": Expected("MWh", "263 MWh"),
    "stamp-time-range": Expected("MWh", "252 MWh"),
    "stamp-year-and-month": Expected("MWh", "900 MWh"),
    "unit-column": Expected("Export", "11,007 MWh"),
    "unit-column-undeclared": Expected("Export", "11,007 MWh"),
    "unit-header-contradicted": Expected("Export (kW)", "24,000 kWh"),
    "unit-watt": Expected("Power (W)", "30,000,000 Wh"),
    "utc-header": Expected("MWh", "504 MWh"),
}
TESTED_BELOW = {
    "counter-failed-read",
    "counter-new-meter",
    "events-efficiency-tests",
    "tariffs-added",
    "tariffs-as-parts",
}


def uploaded(cast, case, file_name="data.csv", project_of=None):
    user = Importer(cast.owner, FILE_CASES / (project_of or case))
    user.upload(FILE_CASES / case / file_name)
    return user


def waits_for_a_look(user):
    return not is_routine(user.page.context["upload"], monitored_in(user.project))


def test_no_case_is_left_out():
    assert {folder.name for folder in FILE_CASES.iterdir()} == EXPECTED.keys() | TESTED_BELOW


@pytest.mark.sweep
@pytest.mark.parametrize("case", EXPECTED)
def test_a_file_shows_its_true_total_with_no_option_and_is_imported(cast, case):
    expected = EXPECTED[case]
    user = uploaded(cast, case)
    if expected.answer:
        assert "Total" not in user.text
        user.answer(expected.answer)
    assert not user.form.questions

    user.send(user.column(expected.column, "EG", expected.unit))

    assert f"Total {expected.total}" in user.text
    user.press_import()
    assert user.state_of("data.csv") == "imported"


def test_a_file_of_one_row_is_imported(cast):
    user = uploaded(cast, "day-rows", "gas.csv")

    user.send(user.column("gas", "Q_WG", "Nm3"))

    assert "Total 1,003 Nm³ 01/01/2012 to 31/12/2012" in user.text


def test_efficiency_tests_are_asked_about_and_averaged(cast):
    user = uploaded(cast, "events-efficiency-tests", "t.csv")
    user.answer("like a delivery or a test")
    user.send(user.column("eff", "ε", "%"))
    assert "Average 90 %" in user.text

    user.upload(FILE_CASES / "events-efficiency-tests" / "m.csv")
    user.send(user.column("gas", "FF_project", "Nm3"))
    assert "Total 12,000,000 Nm³" in user.text


def test_each_tariff_is_a_part_and_two_cannot_feed_one_series(cast):
    user = uploaded(cast, "tariffs-as-parts", project_of="day-rows")
    user.send(user.column("Peak", "EG", "MWh") | user.column("Off-peak", "EG", "MWh"))
    assert "make the series from parts" in user.text

    user = uploaded(cast, "tariffs-added")
    peak, off_peak = (key for key, each in monitored_in(user.project).items() if each.whole)
    user.send({"series-0": peak, "unit-0": "MWh", "series-1": off_peak, "unit-1": "MWh"})
    assert "Total 390 MWh" in user.text
    assert "Total 210 MWh" in user.text


@pytest.mark.parametrize(
    ("case", "rises", "warning"),
    [
        ("counter-failed-read", "01/01/2012 to 31/01/2012 900 MWh", "may be a failed read"),
        ("counter-new-meter", "01/02/2012 to 29/02/2012 50,100 MWh", "If a new meter was fitted"),
    ],
)
def test_a_counter_shows_its_rises_and_its_doubtful_reading(cast, case, rises, warning):
    user = uploaded(cast, case)

    user.send(user.column("Register", "EG", "MWh"))

    assert rises in user.text
    assert warning in user.text
    assert waits_for_a_look(user)


@pytest.mark.parametrize(
    ("case", "column", "fields", "warning"),
    [
        ("unit-header-contradicted", "Export (kW)", {"unit-0": "kWh"}, "set the unit to kW."),
        ("utc-header", "MWh", {"timezone": "Asia/Shanghai"}, "names a time zone"),
        ("quality-undeclared", "Export MWh", {"quality-column": ""}, "Bad"),
        ("unit-column-undeclared", "Export", {"unit_column": ""}, "kWh"),
    ],
)
def test_a_choice_that_contradicts_the_file_is_warned_of(cast, case, column, fields, warning):
    user = uploaded(cast, case)

    user.send(user.column(column, "EG") | fields)

    checks = user.form.checks
    texts = [each["text"] for each in checks["warnings"]] + checks["columns"][0]["warnings"]
    (text,) = (text for text in texts if warning in text)
    assert text in user.text
    assert waits_for_a_look(user)
