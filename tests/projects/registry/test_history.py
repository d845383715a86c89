import csv
import io
from collections import defaultdict
from datetime import date

import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.problems import InputError
from projects.access.rules import Right, access_to
from projects.periods.balance import negative_balance_before
from projects.periods.services import change_period, open_period
from projects.project.services import create_project, save_frame, update_project
from projects.registry.services import import_history, preview_history, remove_history
from reports.ledger.entries import ledger_for, lines_of
from reports.ledger.tonnes import total_of
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, imported
from tests.helpers.programmes import REGISTRY_TABLE, moved_case
from tests.support import public_file

HEADER = "period_start,period_end,cers_issued,issued_on\n"


def new_project(owner, start="2016-01-01", end="2025-12-31", **details):
    days = {"crediting_start": date.fromisoformat(start), "crediting_end": date.fromisoformat(end)}
    about = {"title": "Joining", "methodology_key": "ACM0012 v02", "timezone": "UTC"}
    return create_project(owner, about | days | details)


def load(owner, project, table=REGISTRY_TABLE, reference="9001", **options):
    data = table if isinstance(table, bytes) else (HEADER + table).encode()
    return import_history(owner, project, "registry.csv", data, reference, **options)


def totals(owner, project):
    return total_of(lines_of(ledger_for(access_to(owner, project.pk, Right.VIEW_RESULTS)))).tonnes


def periods(project):
    return [(p.number, p.start.year, p.recorded_reductions) for p in project.periods.all()]


def test_a_history_goes_before_the_open_period_and_is_safe_to_repeat(cast, tmp_path):
    project = imported(cast.owner, moved_case(tmp_path / "case", 2024, "Article 6.4"))

    first, again = load(cast.owner, project), load(cast.owner, project)

    assert (first.new_tonnes, again.new_tonnes, again.tonnes) == (450_351, 0, 450_351)
    assert first.notes == ["No row covers 01/01/2018 to 31/12/2018."]
    assert periods(project) == [(1, 2016, 250_001), (2, 2019, 200_350), (3, 2024, None)]
    # 2% of each issuance, rounded up: 5,001 + 4,000 + 7.
    assert totals(cast.owner, project) == {
        "claimed": 450_351,
        "outside": 450_351,
        "issued": 450_351,
        "share": 9_008,
        "net": 441_343,
    }
    remove_history(cast.owner, project)
    assert periods(project) == [(1, 2024, None)]


def test_a_later_table_adds_only_what_is_new_and_a_changed_figure_is_refused(cast):
    project = new_project(cast.owner)
    load(cast.owner, project, b"".join(REGISTRY_TABLE.splitlines(keepends=True)[:-1]))

    assert load(cast.owner, project).new_tonnes == 350
    with pytest.raises(InputError, match="Period 1 was imported with other figures: 250,001 t"):
        load(cast.owner, project, REGISTRY_TABLE.replace(b"250001", b"250002"))
    assert periods(project) == [(1, 2016, 250_001), (2, 2019, 200_350)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("2016-01-01,2016-12-31,5,2018-01-01\n2016-12-31,2017-12-31,5,2018-01-01", "overlap"),
        ("2020-01-01,2021-01-01,5,2022-01-01", "CDM credits only the days to 31/12/2020"),
        ("2015-01-01,2016-12-31,5,2018-01-01", "don't fit the crediting period"),
        ("2016-01-01,2015-12-31,5,2018-01-01", "B2: The period ends before it starts"),
        ("2016-01-01,2016-12,5,2018-01-01", "B2: This is a month or a year"),
        ("2016-01-01,2016-12-31,,2018-01-01", "C2: The tonnes are missing"),
        ("2016-01-01,2016-12-31,-5,2018-01-01", "can't have issued"),
        ("2016-01-01,2016-12-31,5.5,2018-01-01", "can't have issued"),
        ("2016-01-01,2016-12-31,5,", "D2: The date is missing"),
        ("2016-01-01,2016-12-31,5,2016-12-31", "isn't after the period's last day"),
        ("2016-01-01,2016-12-31,5,2099-01-01", "in the future"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_saved(cast, rows, words):
    project = new_project(cast.owner)
    with pytest.raises(InputError, match=words):
        load(cast.owner, project, rows + "\n2019-01-01,2019-12-31,7,2020-06-01\n")
    assert not project.periods.exists()


def test_no_row_is_lost_to_the_spelling_of_its_project_number(cast):
    project = new_project(cast.owner)
    with pytest.raises(InputError, match="B2: This row doesn't say which project"):
        load(cast.owner, project, REGISTRY_TABLE.replace(b"9001", b"n/a", 1))

    respelled = REGISTRY_TABLE.replace(b"9001", b"9 001", 1).replace(
        b"9001", "\uff19001".encode(), 1
    )
    assert load(cast.owner, project, respelled, "09001").tonnes == 450_351


def test_days_of_a_history_cannot_be_claimed_again(cast):
    project = new_project(cast.owner)
    open_period(cast.owner, project, date(2020, 1, 1), date(2020, 12, 31), programme="VCS")
    with pytest.raises(InputError, match="A day can be claimed only once"):
        load(cast.owner, project)

    later = change_period(cast.owner, project.periods.get(), date(2021, 1, 1), date(2021, 12, 31))
    load(cast.owner, project)
    with pytest.raises(InputError, match="comes from the registry's table"):
        change_period(cast.owner, later, date(2020, 12, 31), later.end)
    with pytest.raises(InputError, match="overlap"):
        open_period(cast.owner, project, date(2017, 12, 31), date(2018, 12, 31), programme="VCS")
    # The days that no row covers are still free.
    assert open_period(cast.owner, project, date(2018, 1, 1), date(2018, 12, 31)).number == 2


def test_a_typed_total_gets_its_issuance_only_if_the_two_agree(cast):
    project = new_project(cast.owner)
    open_period(cast.owner, project, date(2016, 1, 1), date(2017, 12, 31), 250_001.4)
    with pytest.raises(InputError, match="typed in as 250,001 t, but 9 t were issued"):
        load(cast.owner, project, "2016-01-01,2017-12-31,9,2018-06-15")

    load(cast.owner, project)
    assert totals(cast.owner, project)["outside"] == 450_351


def test_a_history_of_an_earlier_crediting_period_pays_no_balance(cast):
    project = new_project(cast.owner, "2021-01-01")
    save_frame(cast.owner, project, {"negative_balance": "100 tCO2", "estimate": "9 tCO2"})
    load(cast.owner, project)
    update_project(cast.owner, project, {"title": "Renamed"})
    form = client_of(cast.owner).get(reverse("new_period", args=[project.pk])).context["form"]

    assert (form.initial["start"], form.initial["programme"]) == (date(2021, 1, 1), "Article 6.4")
    assert negative_balance_before(open_period(cast.owner, project, **form.initial)) == 100


@pytest.mark.slow
def test_no_history_goes_before_a_submitted_period(cast, tmp_path):
    period = flow.staffed(cast, moved_case(tmp_path / "case", 2024, "Article 6.4"))
    flow.submitted(cast, period)
    with pytest.raises(InputError, match="A later period has been submitted"):
        load(cast.owner, period.project)


def test_a_workbook_of_vcus_with_a_repeated_row(cast):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Project ID", "First day", "Last day", "VCUs issued", "Issued on"])
        for row in (1, 2):
            sheet.write_row(
                row, 0, [77, date(2020, 7, 1), date(2021, 6, 30), 1234, date(2022, 1, 2)]
            )
    project = new_project(cast.owner, reference_number="0078")
    arguments = (cast.owner, project, "verra.xlsx", stream.getvalue())

    plan = preview_history(*arguments).plan

    assert (plan.programme.unit, plan.reference, plan.tonnes) == ("VCU", "77", 1234)
    assert "counts once" in plan.notes[0]
    assert "this project's number is 0078" in plan.notes[1]
    assert not project.periods.exists()
    with pytest.raises(InputError, match="lists VCUs, which CDM doesn't issue"):
        import_history(*arguments, programme="CDM")


def test_the_page_keeps_the_file_from_the_preview_to_the_import(cast):
    project = new_project(cast.owner)
    client, url = client_of(cast.owner), reverse("registry_history", args=[project.pk])

    listed = client.post(url, {"file": SimpleUploadedFile("registry.csv", REGISTRY_TABLE)})
    choice = {"sent": listed.context["form"]["sent"].value(), "reference": "9002"}

    assert "The table lists 2 projects" in listed.text
    assert "Import 40,000 t" in client.post(url, choice).text
    assert "Choose the file." in client.post(url, choice | {"sent": "made up", "import": ""}).text
    assert "registry.csv, row 3" in client.post(url, choice | {"import": ""}, follow=True).text


def test_the_api_previews_imports_lists_and_removes(cast):
    api = api_of(cast.owner, new_project(cast.owner))
    path, file = "registry-history/", {"registry.csv": REGISTRY_TABLE}

    preview = succeeded(api.upload(f"{path}preview/", file))
    assert ([p["reference"] for p in preview["projects"]], preview["plan"]) == (
        ["9001", "9002"],
        None,
    )
    assert "lists 2 projects" in refused(api.upload(path, file), 400)["message"]
    assert "no row for project 1" in refused(api.upload(path, file, reference="1"), 400)["message"]
    assert succeeded(api.upload(path, file, reference="9001"))["new_tonnes"] == 450_351
    assert [row["tonnes"] for row in api.all(path)] == [250_001, 200_000, 350]
    assert [unit["unit"] for unit in api.get("ledger/")["units"]] == ["CER"]
    succeeded(api.send("DELETE", path))
    assert api.all("periods/") == []


@pytest.mark.slow
def test_every_published_history_loads_and_adds_up(cast):
    table = public_file("data/cdm-issuances.csv").read_bytes()
    histories = defaultdict(list)
    for row in csv.DictReader(table.decode().splitlines()):
        histories[row["cdm_ref"]].append(row)
    issued = period_count = with_gaps = 0
    for reference, rows in histories.items():
        days = min(row["period_start"] for row in rows), max(row["period_end"] for row in rows)
        project = new_project(cast.owner, *days, reference_number=reference)

        plan = load(cast.owner, project, table, reference="")

        tonnes = totals(cast.owner, project)
        assert tonnes["issued"] == tonnes["outside"] == sum(int(row["cers_issued"]) for row in rows)
        assert "verified" not in tonnes
        issued += tonnes["issued"]
        period_count += project.periods.count()
        with_gaps += any(note.startswith("No row covers") for note in plan.notes)
    assert (len(histories), period_count, issued, with_gaps) == (74, 168, 27_046_649, 3)
