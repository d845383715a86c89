"""Upload, map, see what will change, confirm."""

import csv
import html
import io
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.problems import InputError
from projects.cases.calculating import is_current, request_calculation
from projects.periods.services import change_period
from projects.readings import services
from projects.readings.chart import MOST_BUCKETS
from projects.readings.models import Feed, Upload
from tests.helpers.portal import (
    calculated,
    client_of,
    examined,
    fields_of,
    imported,
    series_named,
    work,
)
from tests.support import CASES

CLEANING = {"cleaning": ("EC_PJ", "MWh")}
# January's cleaning power is 105,490 kWh in the case, and each MWh costs 1.3 t.
ER = 134_955.44624461


@pytest.fixture
def project(cast):
    return imported(cast.owner)


def reductions(cast, project):
    return calculated(cast.owner, project.periods.get()).run.summary["ER"]


def send(client, project, name, content):
    file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
    response = client.post(reverse("new_upload", args=[project.pk]), {"file": file})
    work()
    return client.get(response.url)


def test_overlapping_readings_are_shown_and_asked_about(cast, project):
    upload = examined(
        cast.owner, project, "start,cleaning\n2012-01,205.49\n2012-02,107.14", CLEANING
    )

    (column,) = upload.checks["columns"]
    assert (column["new"], column["same"], column["changed"]) == (0, 1, 1)
    page = client_of(cast.owner).get(upload.get_absolute_url()).text
    assert "105,490 kWh" in page
    assert "monthly.csv, cell F2" in page
    with pytest.raises(InputError, match="Choose whether to keep or replace"):
        services.confirm(cast.owner, upload)

    services.confirm(cast.owner, upload, "replace")
    assert reductions(cast, project) == pytest.approx(ER - 100 * 1.3)


def test_keeping_the_loaded_readings_takes_only_the_new_rows(cast, project):
    upload = examined(cast.owner, project, "start,cleaning\n2012-12,999\n2013-01,100", CLEANING)

    assert services.confirm(cast.owner, upload, "keep").state == Upload.State.IMPORTED
    assert reductions(cast, project) == pytest.approx(ER)


def test_a_withdrawn_import_stops_counting_and_stays_on_record(cast, project):
    upload = examined(cast.owner, project, "start,cleaning\n2012-01,205.49", CLEANING)
    services.confirm(cast.owner, upload, "replace")
    with pytest.raises(InputError, match="Say why"):
        services.withdraw(cast.owner, upload, " ")

    services.withdraw(cast.owner, upload, "It was another plant's file.")

    assert reductions(cast, project) == pytest.approx(ER)
    file = client_of(cast.owner).get(reverse("upload_file", args=[project.pk, upload.pk]))
    assert file.getvalue() == b"start,cleaning\n2012-01,205.49"


def test_a_nul_in_the_reason_for_a_withdrawal_is_dropped(cast, project):
    upload = project.uploads.first()
    url = reverse("withdraw_upload", args=[project.pk, upload.pk])

    client_of(cast.owner).post(url, {"reason": "Wrong\0 plant."})

    assert Upload.objects.get(pk=upload.pk).withdrawal_reason == "Wrong plant."


def test_the_same_file_twice_changes_nothing(cast, project):
    client, run = client_of(cast.owner), calculated(cast.owner, project.periods.get())

    page = send(
        client, project, "again.csv", (CASES / "acm0012-power" / "monthly.csv").read_bytes()
    )

    assert "there is nothing to import" in page.text
    assert services.confirm(cast.owner, Upload.objects.get(file_name="again.csv")) is None
    assert is_current(run)


def test_next_months_file_takes_one_click_and_leaves_this_period_current(cast, project):
    client, run = client_of(cast.owner), calculated(cast.owner, project.periods.get())
    text = "START ;Waste_Gas;mill_power;export;diesel;cleaning\n"
    text += "2013-01;20000000;9,25;3800000;13,5;105000"

    page = send(client, project, "january.csv", text)

    assert "Read in the same way as monthly.csv" in page.text
    client.post(reverse("confirm_upload", args=[project.pk, project.uploads.first().pk]))
    assert Feed.objects.filter(upload__file_name="january.csv").count() == 5
    assert is_current(run)


def test_every_fault_of_a_file_is_named_at_once_and_nothing_is_imported(cast, project):
    text = "start,cleaning\n2013-01,lots\n2013-02,100\n2013-03,n/a\n2013-02,90"

    upload = examined(cast.owner, project, text, CLEANING)

    page = html.unescape(client_of(cast.owner).get(upload.get_absolute_url()).text)
    for cell in ("cell B2", "cell B4", "cell A5"):
        assert cell in page
    with pytest.raises(InputError, match="hasn't passed its check"):
        services.confirm(cast.owner, upload)
    assert not upload.feeds.exists()


def test_a_unit_of_the_wrong_kind_is_refused_and_the_mapping_stays(cast, project):
    client = client_of(cast.owner)
    page = send(client, project, "other.csv", "month,power\n2013-01,5\n2013-02,6")
    typed = {"series-0": str(series_named(project, "EC_PJ").pk), "unit-0": "Nm3"}

    response = client.post(page.request["PATH_INFO"], fields_of(page) | typed)

    assert "“Nm3” isn't a unit of electricity" in html.unescape(response.text)
    assert fields_of(response).items() >= typed.items()


def test_per_cent_in_a_column_of_fractions_is_refused(cast):
    project = imported(cast.owner, "acm0009-coal")
    (efficiency,) = (s for s in project.series.all() if "kiln" in s.name and "ε" in s.name)

    upload = examined(
        cast.owner, project, "start,e\n2013-04,85", {"e": (efficiency.name, "fraction")}
    )

    assert "cell B2" in upload.checks["problems"][0]["text"]
    assert "% or a fraction" in upload.checks["problems"][0]["text"]


def test_a_file_checked_before_another_came_is_compared_again(cast, project):
    first = examined(cast.owner, project, "start,cleaning\n2013-01,100", CLEANING)
    second = examined(cast.owner, project, "start,cleaning\n2013-01,200", CLEANING)
    services.confirm(cast.owner, first)

    with pytest.raises(InputError, match="being compared again"):
        services.confirm(cast.owner, second)

    work()
    assert Upload.objects.get(pk=second.pk).checks["changed"] == 1


def test_a_blank_stops_the_calculation_at_its_cell_and_offers_a_treatment(cast, project):
    period = change_period(cast.owner, project.periods.get(), date(2012, 1, 1), date(2013, 2, 28))
    header = "start,waste_gas,mill_power,export,diesel,cleaning"
    send(
        client_of(cast.owner),
        project,
        "2013.csv",
        f"{header}\n2013-01,2e7,9,4e6,13,\n2013-02,2e7,9,4e6,13,1e5",
    )
    upload = project.uploads.first()
    assert "2013.csv, cell F2" in upload.checks["columns"][-1]["warnings"][0]
    services.confirm(cast.owner, upload)

    request_calculation(cast.owner, period)
    work()

    page = client_of(cast.owner).get(period.get_absolute_url()).text
    assert "2013.csv, cell F2" in page
    assert "kind=gap&amp;start=2013-01-01+00%3A00&amp;end=2013-02-01+00%3A00" in page
    months = client_of(cast.owner).get(reverse("period_readings", args=[project.pk, period.pk]))
    assert [m.percent for m in months.context["rows"][-1][1]] == [100] * 12 + [0, 100]


@pytest.mark.parametrize(
    "content", [b"\x00\x01\x02\xff" * 50, b"just a line of text", b"PK\x03\x04broken"]
)
def test_a_file_that_is_no_table_gets_a_message(cast, project, content):
    assert (
        "Nothing has been imported" in send(client_of(cast.owner), project, "odd.csv", content).text
    )


def test_the_template_maps_itself(cast, project):
    client = client_of(cast.owner)
    template = client.get(reverse("template", args=[project.pk]), {"year": 2013, "every": "month"})
    header, *rows = csv.reader(io.StringIO(template.getvalue().decode("utf-8-sig")))
    filled = io.StringIO()
    csv.writer(filled).writerows([header, *([row[0], *["7"] * 5] for row in rows)])

    send(client, project, "filled.csv", filled.getvalue())

    findings = project.uploads.first().checks
    assert findings["new"] == 12 * 5
    assert [column["unit"] for column in findings["columns"]] == ["Nm3", "GWh", "kWh", "t", "kWh"]


def test_typed_values_become_a_file_like_any_other(cast, project):
    client, url = client_of(cast.owner), reverse("type_readings", args=[project.pk]) + "?year=2012"
    cell = f"value-{series_named(project, 'EC_PJ').pk}-2012-01"
    fields = fields_of(client.get(url))

    refused = client.post(url, fields | {cell: "205,490"})
    assert "could be read in more than one way" in refused.text
    assert fields_of(refused)[cell] == "205,490"

    client.post(url, fields | {cell: "205490"})
    work()
    services.confirm(cast.owner, project.uploads.first(), "replace")
    assert reductions(cast, project) == pytest.approx(ER - 100 * 1.3)


def test_the_chart_keeps_a_spike_and_a_gap_of_a_long_series(cast, project):
    days = [date.fromordinal(date(2013, 1, 1).toordinal() + n) for n in range(2400)]
    lines = [f"{day},{900 if n == 77 else 5}" for n, day in enumerate(days) if n != 1500]
    upload = examined(
        cast.owner, project, "start,cleaning\n" + "\n".join(lines), CLEANING, every="day"
    )
    services.confirm(cast.owner, upload)
    url = reverse("series_chart", args=[project.pk, series_named(project, "EC_PJ").pk])

    points = client_of(cast.owner).get(url, {"from": 1356998400, "to": 1600000000}).json()

    assert len(points["time"]) <= MOST_BUCKETS + 1
    assert points["high"].count(900) == points["high"].count(None) == 1
    assert points["unit"] == "MWh"
