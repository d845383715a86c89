import pytest

from tests.calculations.tables.samples import read, readings, refusal, values


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1234.5", 1234.5),
        ("1234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,5", 1234.5),
        ("1\u202f234.5", 1234.5),
        ("1'234.5", 1234.5),
        ("1,234,567", 1234567),
        ("1.234.567", 1234567),
        ("12,34,567.5", 1234567.5),
        ("0,125", 0.125),
        ("1234.567", 1234.567),
        ("1,5E+03", 1500),
        ("−2.5", -2.5),
        (" +7 ", 7),
        ("'12", 12),
        ('="12"', 12),
        ("１２．５", 12.5),
        ("१२", 12),
        ("0", 0),
        ("", None),
        ("  ", None),
    ],
)
def test_spellings(text, number):
    assert values(read(readings(text))) == [number]


@pytest.mark.parametrize(
    "text",
    ["inf", "-Infinity", "NaN", "1e999", "12 kWh", "<5", "(5)", "1 2", "1,23,4", "10²", "true"],
)
def test_what_is_no_number_is_refused(text):
    problem = refusal(readings("1", text), placeholders="zero")
    assert problem.place == "log.csv, cell B3"
    assert problem.message == f"“{text}” is not a number."


def test_units_in_cells_are_one_problem_a_column():
    assert "Remove the unit" in refusal(readings(*["1,200.5 Nm3"] * 30)).remedy


def test_an_error_value_is_no_placeholder():
    assert "spreadsheet error" in refusal(readings("#N/A"), placeholders="blank").message


@pytest.mark.parametrize(("text", "separator"), [("1,234", ";"), ("1.234", "\t"), ('"1,234"', ",")])
def test_a_mark_with_two_meanings_is_asked_about(text, separator):
    assert refusal(readings(text, "12", separator=separator)).path == ("decimal",)


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [("1,234", "point", 1234), ("1,234", "comma", 1.234), ("1.234", "comma", 1234)],
)
def test_the_decimal_option_answers(text, decimal, number):
    assert values(read(readings(text), decimal=decimal)) == [number]


def test_a_point_between_commas_is_decimal():
    assert values(read(readings("1.234", separator=","))) == [1.234]


def test_the_column_settles_the_mark():
    assert values(read(readings("1.234", "2.000,5"))) == [1234, 2000.5]
    assert values(read(readings("1.234", "2.5"))) == [1.234, 2.5]


def test_other_columns_settle_the_mark_with_a_note():
    table = read("start;gas;oil\n2012-01-01;1.234;0,5\n")
    assert values(table) == [1234]
    assert "“1.234” (cell B2) was read as dividing thousands" in table.notes[0]


def test_columns_that_disagree_settle_nothing():
    assert refusal("start;gas;oil;coal\n2012-01-01;1.234;0,5;0.5\n").path == ("decimal",)


def test_a_time_with_a_point_settles_nothing():
    text = "start;at;gas\n2012-01-01;08.30;1.234\n"
    assert refusal(text, clock="at").path == ("decimal",)


def test_two_decimal_marks_in_a_column_are_refused():
    assert refusal(readings("1.5", "2,5", "3.5")).place == "log.csv, cell B3"


def test_a_number_against_the_decimal_option_is_refused():
    assert refusal(readings("12.5"), decimal="comma").path == ("decimal",)


@pytest.mark.parametrize("text", ["-", "–", "n/a", "N.A.", "nil"])
def test_placeholders_mean_what_the_user_says(text):
    file = readings(text, "", "3")
    assert refusal(file).path == ("placeholders",)
    assert values(read(file, placeholders="blank")) == [None, None, 3]
    assert values(read(file, placeholders="zero")) == [0, None, 3]


def test_nan_may_be_declared_blank():
    assert values(read(readings("NaN"), placeholders="blank")) == [None]


def test_per_cent_signs_need_a_per_cent_unit():
    file = readings("85%", "0,5 %", "86")
    assert values(read(file, percent_columns=["gas"])) == [85, 0.5, 86]
    assert "unit is not %" in refusal(file).message


def test_a_fraction_among_percentages_is_refused():
    assert refusal(readings("85%", "0.86"), percent_columns=["gas"]).place == "log.csv, cell B3"
