"""What a proposal asks, and what `cdmportal inspect` prints."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from calculations.tables import TableFile, propose
from calculations.tables.stated_units import unit_in_name
from calculations.units import unit
from tests.calculations.tables.samples import stamped, xlsx

LOG = [("start", "gas"), ("2012-01-01", 1), ("2012-01-02", 2)]
TWO_KEYS = "Date,Site,Kind,Value\n" + "".join(
    f"2012-0{month},{site},{kind},{month}\n"
    for month in (1, 2)
    for site in "AB"
    for kind in ("Heat", "Gas")
)
REPEATED_HOUR = stamped(*(f"2015-10-25 0{hour}:00" for hour in (0, 1, 2, 2, 3)))


def opened(content):
    return TableFile(content.encode() if isinstance(content, str) else content, "log.csv")


@pytest.mark.parametrize(
    ("content", "key", "answer"),
    [
        (stamped("01/02/2012", "02/02/2012", "03/02/2012"), "date_order", "day-first"),
        (stamped("2012-01-01", "2012-01-04", "2012-01-12"), "every", "since previous"),
        ("start;gas\n2012-01-01;1,234\n2012-01-02;2\n", "decimal", "comma"),
        ("start,gas\n2012-01-01,-\n2012-01-02,2\n", "placeholders", "zero"),
        ("Ordered,Paid,gas\n2012-01-01,2012-02-01,1\n2012-01-02,2012-02-02,1\n", "time", "Paid"),
        (xlsx({"A": LOG, "B": LOG}), "sheet", "B"),
        (TWO_KEYS, "where", {"Kind": "Gas"}),
        (REPEATED_HOUR, "timezone", "Europe/Berlin"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 15 else "",
)
def test_an_answer_settles_its_question(content, key, answer):
    proposal = propose(opened(content))
    (question,) = proposal.questions
    assert (question.key, key in proposal.options) == (key, False)
    assert answer in [each.value for each in question.answers]
    assert propose(opened(content), {key: answer}).is_settled


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (stamped("1950-01-01", "2012-01-02"), {}),
        (
            "Day,Time,gas\n2012-01-01,00:00-01:00,1\n2012-01-01,01:00-04:00,2\n",
            {"time": ["$A", "$B"]},
        ),
        ("Day,Hour,gas\n2012-01-01,-5,1\n", {"time": ["$A", "$B"]}),
    ],
)
def test_odd_times_give_readings_a_question_or_a_problem(text, answers):
    proposal = propose(opened(text), answers)
    assert proposal.table is not None or proposal.questions or proposal.problems


def test_a_total_that_depends_on_an_answer_is_not_shown():
    file = opened("start;gas\n2012-01-01;1,234\n2012-01-02;2\n")
    assert propose(file).columns[0].total is None
    assert propose(file, {"decimal": "point"}).columns[0].total == 1236


def test_a_faulty_column_leaves_the_others_readable():
    proposal = propose(opened("start,gas,oil\n2012-01-01,1,5\n2012-01-02,2,#REF!\n"))
    assert [column.total for column in proposal.columns] == [3, None]
    assert proposal.problems[0].place == "log.csv, cell C3"


@pytest.mark.parametrize(
    ("header", "stated"),
    [
        ("Export (kW) main", "kW"),
        ("gas_Nm3_per_h", "Nm3/h"),
        ("ncv_GJ_t", "GJ/t"),
        ("Export lakh kWh", "lakh kWh"),
        ("Import kVAh", "kVAh"),
        ("Boiler (C)", ""),
        ("Flow min", ""),
        ("EC_PJ", ""),
    ],
)
def test_the_unit_in_a_header(header, stated):
    assert unit_in_name(header) == stated


@pytest.mark.parametrize(
    ("text", "other", "size"),
    [
        ("W", "kW", 0.001),
        ("therm", "MJ", 105.5056),
        ("kBtu", "MJ", 1.055056),
        ("lakh kWh", "kWh", 100_000),
        ("million kWh", "MWh", 1000),
        ("MMscf", "scf", 1e6),
        # 0.0283168 m3 at 288.706 K, cooled to 288.15 K.
        ("Mscf", "Sm3", 28.2624),
    ],
)
def test_the_units_of_bills(text, other, size):
    assert unit(text).convert(1, unit(other)) == pytest.approx(size, rel=1e-5)


def inspect(*arguments):
    command = [Path(sys.executable).with_name("cdmportal"), "inspect", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_the_command_prints_the_keys_the_totals_and_the_questions(tmp_path):
    file = tmp_path / "log.csv"
    file.write_text("Time,Export (kW)\n01/02/2012 00:00,100\n01/02/2012 00:15,300\n")
    report = json.loads(inspect(file, "--json").stdout)
    assert report["table"] == {"file": "log.csv", "time": "Time", "every": "15 minutes"}
    (column,) = report["columns"]
    assert (column["column"], column["unit"], column["total"]) == ("Export (kW)", "kW", 100)
    assert [question["key"] for question in report["questions"]] == ["date_order"]
    answered = inspect(file, "--set", "date_order=day-first").stdout
    assert "from 2012-02-01 00:00:00 to 2012-02-01 00:30:00" in answered
    assert "2 readings in kW, total 100 kWh" in answered


def test_the_command_refuses_a_file_with_no_table(tmp_path):
    (tmp_path / "letter.txt").write_text("Dear Sir\n")
    done = inspect(tmp_path / "letter.txt")
    assert (done.returncode, "no table" in done.stderr) == (2, True)
