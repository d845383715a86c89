"""Many files, or many sheets, in one upload."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import Workbook

from projects.readings import services
from projects.readings.models import Upload
from tests.helpers.portal import client_of, exported, fields_of, imported, series_named, work

HEADER = "Month,Gas cleaning (kWh)"


class Loader:
    def __init__(self, owner, case="acm0012-power"):
        self.owner, self.project, self.client = owner, imported(owner, case), client_of(owner)
        self.url = reverse("drafts", args=[self.project.pk])

    def post(self, url, data):
        response = self.client.post(url, data)
        work()
        return self.client.get(response.url)

    def upload(self, **files):
        sent = [SimpleUploadedFile(name, data) for name, data in files.items()]
        return self.post(reverse("new_upload", args=[self.project.pk]), {"file": sent})

    def import_first(self, mapping=None, **more):
        """With the form's own guesses, unless `mapping` says otherwise."""
        first = self.project.uploads.filter(state="draft").last()
        form = fields_of(self.client.get(first.get_absolute_url(), {"edit": ""}))
        self.post(first.get_absolute_url(), form | (mapping or {}) | {"every": "month"})
        return self.post(reverse("confirm_upload", args=[self.project.pk, first.pk]), more)

    def tickets(self):
        return [ticket for _, ticket in self.client.get(self.url).context["rows"] if ticket]

    def drafts(self):
        return sorted(
            self.project.uploads.filter(state="draft").values_list("file_name", flat=True)
        )

    def readings(self):
        url = series_named(self.project, "EC_PJ").get_absolute_url()
        return [row["Reading"] for row in exported(self.client, url, **{"from": "2013-01-01"})]


@pytest.fixture
def loader(cast):
    return Loader(cast.owner)


def file(*rows, header=HEADER):
    return "\n".join([header, *rows]).encode()


def test_files_like_the_first_are_imported_together_unless_they_leave_a_question(loader):
    loader.upload(
        a=file("2013-01,100001"),
        b=file("2013-02,100002"),
        c=file("2013-03,100003"),
        twin_of_c=file("2013-03,100030"),
        differs=file("2012-12,100005", "2013-05,100005"),
        blank=file("2013-06,100006", "2013-07,"),
        unreadable=file("2013-08,much"),
        other=file("2013-09,100009", header="Month,Diesel (t)"),
    )
    assert loader.tickets() == []

    loader.import_first()
    page = loader.post(loader.url, {"upload": loader.tickets()})

    assert "2 files are imported." in page.text
    assert "Some files were not imported, because they overlap" in page.text
    assert loader.readings() == ["100001.0", "100002.0", "100003.0"]
    assert loader.drafts() == ["blank", "differs", "other", "twin_of_c", "unreadable"]


@pytest.mark.parametrize("is_read_in_time", [True, False])
def test_the_last_file_opens_by_itself_however_long_it_takes_to_read(loader, is_read_in_time):
    loader.upload(a=file("2013-01,100001"))
    first = Upload.objects.get(file_name="a")
    form = fields_of(loader.client.get(first.get_absolute_url()))
    loader.post(first.get_absolute_url(), form | {"every": "month"})
    other = file("2013-09,9", header="Month,Diesel (t)")
    last = services.receive(loader.owner, loader.project, "last", other)
    if is_read_in_time:
        work()

    address = loader.client.post(reverse("confirm_upload", args=[loader.project.pk, first.pk])).url
    assert ("<progress" in loader.client.get(address).text) != is_read_in_time
    work()

    assert "Import last" in loader.client.get(address, follow=True).text
    assert loader.client.get(address, follow=True).context["upload"] == last


def test_a_file_that_was_mapped_anew_is_not_imported_from_an_older_page(loader):
    loader.upload(a=file("2013-01,100001"), b=file("2013-02,100002"))
    loader.import_first()
    tickets, draft = loader.tickets(), Upload.objects.get(file_name="b")
    services.describe(loader.owner, draft, draft.options, [draft.mapping[0] | {"unit": "MWh"}])
    work()

    loader.post(loader.url, {"upload": tickets})

    assert (len(tickets), loader.drafts()) == (1, ["b"])


def test_nothing_goes_into_a_baseline_without_a_look(cast):
    loader, header = Loader(cast.owner, "am0018-direct"), "Month,Made (t)"
    loader.upload(a=file("2008-01,1", header=header), b=file("2013-01,2", header=header))
    form = loader.client.get(Upload.objects.get(file_name="a").get_absolute_url()).context["form"]
    baseline = next(key for key, found in form.monitored.items() if "baseline" in found.paths[0])

    loader.import_first({"series-0": baseline})

    assert Upload.objects.get(file_name="b").checks["new"] == 1
    assert loader.tickets() == []


def workbook(sheets):
    book, saved = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def quarter(year):
    return workbook(
        {f"M{n}": [HEADER.split(","), [f"{year}-0{n}", 100_000 + n]] for n in (1, 2, 3)}
    )


def test_each_sheet_is_read_like_the_first_and_no_workbook_loses_one_unasked(loader):
    loader.upload(**{"2013.xlsx": quarter(2013), "2014.xlsx": quarter(2014)})

    loader.import_first(all_sheets="on")
    loader.post(loader.url, {"upload": loader.tickets()})

    assert loader.readings() == ["100001.0", "100002.0", "100003.0"]
    assert loader.drafts() == ["2014.xlsx"]


def test_a_changed_unit_on_the_remembered_sheet_is_asked_about(loader):
    def month(day, unit, value):
        head = ["Month", "Power"]
        return workbook(
            {"Other": [head, ["", "kWh"], [day, 7]], "Cleaning": [head, ["", unit], [day, value]]}
        )

    loader.upload(jan=month("2013-01", "kWh", 100_000))
    series = series_named(loader.project, "EC_PJ").pk
    loader.import_first({"sheet": "Cleaning", "series-0": series, "unit-0": "kWh"})

    loader.upload(feb=month("2013-02", "MWh", 100))

    draft = Upload.objects.get(file_name="feb")
    assert (draft.options["sheet"], draft.mapping[0]["unit"]) == ("Cleaning", "")


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        (["2013-02,110"], "times those loaded before"),
        (["2013-02,1100000"], "times those loaded before"),
        ([f"2013-0{n},{100_000 + n}" for n in range(2, 9)], "keeps rising"),
        (["2095-01,110000"], "in the future"),
    ],
)
def test_an_unlikely_file_waits_for_a_look(loader, rows, doubt):
    loader.upload(a=file("2013-01,100000"), b=file(*rows))

    loader.import_first()

    assert loader.tickets() == []
    assert doubt in loader.client.get(Upload.objects.get(file_name="b").get_absolute_url()).text


def test_another_months_import_does_not_hold_up_a_checked_file(loader):
    loader.upload(a=file("2013-01,100001"), b=file("2013-02,100002"), c=file("2013-03,100003"))
    loader.import_first()

    for name in "bc":
        services.confirm(loader.owner, Upload.objects.get(file_name=name))

    assert loader.readings() == ["100001.0", "100002.0", "100003.0"]


def test_a_column_is_guessed_only_where_its_unit_fits_and_no_rival_does_as_well(loader):
    columns = (
        "Steel mill (MWh)",
        "Electricity (MWh)",
        "Diesel (MW-ish)",
        "Waste gas [Nm3]",
        "Cleaning (t)",
    )
    page = loader.upload(a=file("2013-01,1,1,1,1,1", header=",".join(["Month", *columns])))

    form, mill = fields_of(page), series_named(loader.project, "steel_mill")
    gas = series_named(loader.project, "Q_WG")
    assert [form[f"series-{n}"] for n in range(5)] == [str(mill.pk), "", "", str(gas.pk), ""]
    assert [form[f"unit-{n}"] for n in range(5)] == ["MWh", "MWh", "MW-ish", "Nm3", "t"]
    assert Upload.objects.get(file_name="a").mapping == []


def test_an_empty_file_among_many_is_named_and_nothing_is_kept(loader):
    page = loader.upload(a=file("2013-01,1"), nothing=b"")

    assert "nothing: The submitted file is empty." in page.text
    assert loader.drafts() == []
