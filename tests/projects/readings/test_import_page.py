"""The import page proposes, and the user confirms."""

import json
import subprocess
import sys
from dataclasses import fields

import pytest
from django.urls import reverse

from calculations.tables import Layout
from projects.readings.option_fields import OPTIONS
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.helpers.import_page import CEMENT, FILE_CASES, Importer
from tests.helpers.portal import calculated, fields_of, series_named, work

BILLS = CEMENT / "joint-meter-readings.xlsx"
REGISTER_HEADER = b"From,To,Electricity opening (MWh),Electricity closing (MWh),MF\n"


@pytest.fixture
def user(cast):
    return Importer(cast.owner, FILE_CASES / "day-rows")


def test_the_cement_plants_two_workbooks_need_no_field(cast):
    user = Importer(cast.owner, CEMENT)

    user.upload(BILLS, CEMENT / "production.xlsx")
    # The sums of the workbook's own columns "Units (kWh)".
    assert "Total 68,358,000 kWh 26/02/2018 to 25/08/2019" in user.text
    assert "Total 271,560 kWh" in user.text
    assert "(Export Closing − Export Opening) × Export MF" in user.text
    user.press_import()
    assert "Total 2,285,946 t" in user.text
    user.press_import()

    assert calculated(cast.owner, user.project.periods.get()).run.summary["claim"] == 56_804

    user.upload_texts({"again.xlsx": BILLS.read_bytes()})
    assert "Read in the same way as joint-meter-readings.xlsx" in user.text
    user.send(user.column("Export Closing", "› Export", "MWh"))
    assert "Total 68,358,000 MWh" in user.text
    assert "Total 271,560 kWh" in user.text


def test_a_file_is_remembered_as_the_user_read_it_and_not_as_it_was_proposed(cast):
    user = Importer(cast.owner, FILE_CASES / "day-rows")
    header, first_day, second_day = (FILE_CASES / "day-rows" / "data.csv").read_bytes().split()
    user.upload_texts({"a.csv": b"\n".join([header, first_day])})
    user.send({"shape": "down", "time": "Date", "every": "day"})
    user.send(user.column("00:00-01:00", "EG", "MWh"))
    user.press_import()

    user.upload_texts({"b.csv": b"\n".join([header, second_day])})

    assert "Read in the same way as a.csv" in user.text
    assert "it was read as the whole day" in user.text


def test_a_changed_form_is_shown_again_and_not_imported(user):
    user.upload_texts({"a.csv": b"Month,Electricity (MWh)\n2012-01,5\n2012-02,6\n"})
    assert "Total 11 MWh" in user.text

    user.press_import({"unit-0": "GWh"})

    assert "Total 11 GWh" in user.text
    assert user.state_of("a.csv") == "draft"


def test_an_older_page_imports_nothing(user):
    user.upload_texts({"a.csv": b"Month,Electricity (MWh)\n2012-01,5\n2012-02,6\n"})
    older_page = user.page
    user.send({"stamp": "end"})

    user.page = older_page
    user.press_import()

    assert "checked again meanwhile" in user.text
    assert user.state_of("a.csv") == "draft"


def test_only_the_open_question_is_asked_and_the_answer_settles_the_rest(user):
    user.upload_texts(
        {"a.csv": b"Date,Electricity (MWh)\n01/02/2012,5\n01/03/2012,6\n01/04/2012,4\n"}
    )
    assert "does the day or the month come first?" in user.text
    assert user.form.asked_options() == []

    user.answer("The day comes first")

    assert "Total 15 MWh 01/02/2012 to 30/04/2012" in user.text


def test_a_registers_columns_are_remembered(user):
    user.upload_texts({"a.csv": REGISTER_HEADER + b"2012-01-26,2012-02-25,100,130,20\n"})
    user.press_import()

    user.upload_texts({"b.csv": REGISTER_HEADER + b"2012-02-26,2012-03-25,131,160,20\n"})

    assert "Read in the same way as a.csv" in user.text
    assert "Total 580 MWh" in user.text
    assert "the row before closed at 130" in user.text


def test_a_closing_column_that_is_added_up_is_warned_of(user):
    user.upload_texts({"a.csv": REGISTER_HEADER + b"2012-01-26,2012-02-25,100,130,20\n"})

    user.send({"opening-1": "", "multiplier-1": ""})

    assert "look like a register's readings" in user.text
    assert "“MF” looks like this register's multiplier" in user.text


@pytest.mark.parametrize(
    ("values", "warning"), [((5000, 5100, 5205), "keeps rising"), ((50, 520, 48), "jumps to")]
)
def test_three_rows_are_enough_for_a_warning(user, values, warning):
    rows = "".join(f"2012-0{month},{value}\n" for month, value in enumerate(values, 1))

    user.upload_texts({"a.csv": f"Month,Electricity (MWh)\n{rows}".encode()})

    assert warning in user.text


def test_a_counters_next_file_rises_from_the_last_reading_loaded(cast):
    user = Importer(cast.owner, FILE_CASES / "counter-new-meter")
    user.upload_texts({"a.csv": b"Month,Electricity (MWh)\n2012-01,1000\n2012-02,1900\n"})
    user.press_import()

    user.upload_texts({"b.csv": b"Month,Electricity (MWh)\n2012-03,2750\n"})
    assert "Total 850 MWh 01/02/2012 to 29/02/2012" in user.text

    user.upload_texts({"c.csv": b"Month,Electricity (MWh)\n2012-03,0\n"})
    assert "can't have reached 0" in user.text


def test_every_key_of_a_table_has_its_fields():
    assert {option.key for option in OPTIONS} == {field.name for field in fields(Layout)}


def test_keys_with_several_values_can_be_entered(user):
    rows = ["Y,M,Kind,Check,Electricity (MWh)", "2012,1,a,x,5", "2012,1,b,x,70", "2012,2,a,y,6"]
    user.upload_texts({"a.csv": "\n".join([*rows, "2012,3,a,z,7"]).encode()})
    time = {"time": "Y", "time-2": "M", "every": "month"}
    where = {"where-column-1": "Kind", "where-text-1": "a"}
    quality = {"quality-column": "Check", "quality-good": "x, z"}

    user.send(time | where | quality)

    assert "Total 12 MWh" in user.text
    assert fields_of(user.page).items() >= (time | where | quality).items()


def test_a_draft_that_the_first_release_checked_can_be_imported(user):
    user.upload_texts({"a.csv": b"Month,Power\n2012-01,5\n"})
    user.send(user.column("Power", "EG", "MWh"))
    draft = user.page.context["upload"]
    old_keys = ("sheets", "sheet", "headers", "units", "sample", "row_count", "columns")
    draft.preview = {key: draft.preview[key] for key in old_keys}
    del draft.checks["warnings"]
    del draft.checks["columns"][0]["amounts"]
    del draft.checks["columns"][0]["title"]
    draft.save()

    user.page = user.client.get(draft.get_absolute_url())
    assert "01/01/2012 to 31/01/2012" in user.text
    user.press_import()

    assert user.state_of("a.csv") == "imported"


def test_the_pages_script_gets_the_address_and_the_message_waits_there(user):
    url = reverse("new_upload", args=[user.project.pk])

    location = user.client.post(url, headers={"Accept": "application/json"}).json()["location"]

    assert "Meter files: " in user.client.get(location).text


@pytest.mark.parametrize("path", [BILLS, FILE_CASES / "long-two-keys" / "data.csv"])
def test_the_api_proposes_what_the_command_does(cast, user, path):
    api = api_of(cast.owner, user.project)
    upload = succeeded(api.upload("imports/", {path.name: path.read_bytes()}))
    assert upload["proposal"] is None
    work()

    command = [sys.executable, "-m", "cdmportal", "inspect", path, "--json"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout

    assert api.get(f"imports/{upload['id']}/")["proposal"] == json.loads(printed)


def test_the_api_takes_a_registers_columns_and_never_confirms_a_guess(cast, user):
    api = api_of(cast.owner, user.project)
    data = REGISTER_HEADER + b"2012-01-26,2012-02-25,100,130,20\n"
    path = f"imports/{succeeded(api.upload('imports/', {'a.csv': data}))['id']}/"
    work()
    refused(api.send("POST", f"{path}confirm/"), 400)
    entry = {
        "column": "Electricity closing (MWh)",
        "opening": "Electricity opening (MWh)",
        "multiplier": "MF",
        "series": series_named(user.project, "EG").pk,
        "unit": "MWh",
    }
    options = {"time": ["From"], "end": "To", "where": {"From": "2012-01-26"}}

    api.post(f"{path}describe/", {"options": options, "mapping": [entry]})
    work()

    assert api.get(path)["mapping"] == [entry]
    assert api.get(path)["findings"]["columns"][0]["amounts"]["total"] == 600
