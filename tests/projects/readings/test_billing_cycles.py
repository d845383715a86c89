"""Typed readings follow the cycle in which a plant is billed."""

import csv
import io
from datetime import date, timedelta

import pytest
from django.urls import reverse

from projects.readings.cycles import BillingCycle
from tests.helpers.import_page import FILE_CASES, Importer
from tests.helpers.portal import series_named

BILLS = b"From,To,Electricity (MWh)\n2012-01-26,2012-02-25,300\n2012-02-26,2012-03-25,290\n"


@pytest.fixture
def user(cast):
    return Importer(cast.owner, FILE_CASES / "day-rows")


@pytest.fixture
def billed(user):
    user.upload_texts({"bills.csv": BILLS})
    user.press_import()
    return user


def cell(user, words, month, text, unit):
    series = series_named(user.project, words).pk
    return {f"value-{series}-{month}": text, f"unit-{series}": unit}


def rows_of(user, words):
    user.page = user.client.get(series_named(user.project, words).get_absolute_url())
    return [(str(row["span"]), row["value"]) for row in user.page.context["rows"].shown()]


def test_the_month_page_continues_each_series_where_it_ends(billed):
    url = reverse("month", args=[billed.project.pk])
    billed.page = billed.client.get(url)
    assert "Readings for April 2012" in billed.text
    assert "runs from 26/03/2012 to 25/04/2012" in billed.text

    power = cell(billed, "EG", "2012-04", "310", "MWh")
    billed.post(url, power | cell(billed, "Q_WG", "2012-04", "9000", "Nm3"))

    assert "The readings are saved." in billed.text
    assert rows_of(billed, "EG")[-1] == ("26/03/2012 to 25/04/2012", 310)
    assert rows_of(billed, "Q_WG") == [("01/04/2012 to 30/04/2012", 9000)]


def test_a_cycle_is_chosen_once_in_the_grid(user):
    url = reverse("type_readings", args=[user.project.pk], query={"year": 2012})
    user.post(f"{url}&cycle=10", cell(user, "EG", "2012-01", "300", "MWh"))
    user.press_import()

    user.post(url, cell(user, "EG", "2012-02", "280", "MWh"))
    user.press_import()

    assert rows_of(user, "EG") == [
        ("10/01/2012 to 09/02/2012", 300),
        ("10/02/2012 to 09/03/2012", 280),
    ]


def test_the_template_of_a_cycle_has_its_dates_and_maps_itself(billed):
    url = reverse("template", args=[billed.project.pk], query={"year": 2013, "cycle": 26})
    assert "cycle=26" in billed.page.text
    template = billed.client.get(url).getvalue().decode("utf-8-sig")
    header, *rows = csv.reader(io.StringIO(template))
    filled = io.StringIO()
    csv.writer(filled).writerows([header, *([*row[:2], 300] for row in rows)])

    billed.upload_texts({"filled.csv": filled.getvalue().encode()})

    assert "Total 3,600 MWh 26/12/2012 to 25/12/2013" in billed.text


@pytest.mark.parametrize("start_day", [1, 2, 15, 16, 28, 30, 31])
def test_every_day_lies_in_the_cycle_of_its_month(start_day):
    cycle = BillingCycle(start_day)
    for day in (date(2011, 12, 1) + timedelta(days=count) for count in range(500)):
        month = cycle.month_of(day)
        assert cycle.first_day(month) <= day <= cycle.last_day(month)
