"""An operator enters one month's readings."""

import re
from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from projects.plant.models import Recipient
from projects.teams.services import set_role
from tests.helpers.portal import client_of, exported, fields_of, imported, series_named, work


class Operator:
    """Serves the mill, whose readings are about 9 GWh a month and end with 2012."""

    def __init__(self, cast):
        self.project, self.client = imported(cast.owner), client_of(cast.provider)
        mill = Recipient.objects.get(project=self.project, name="steel_mill")
        set_role(cast.owner, self.project, cast.provider, "data_provider", mill)
        self.series = series_named(self.project, "steel_mill")
        self.url = reverse("month", args=[self.project.pk])

    def enter(self, text, month="2013-01", **more):
        url = f"{self.url}?month={month}"
        form = fields_of(self.client.get(url)) | {f"value-{self.series.pk}-{month}": text}
        return self.client.post(url, form | more, follow=True)

    def stored(self):
        rows = exported(self.client, self.series.get_absolute_url(), **{"from": "2012-12-01"})
        return [f"{row['Reading']} {row['Unit']}" for row in rows]


@pytest.fixture
def operator(cast):
    return Operator(cast)


def test_the_page_opens_where_the_readings_end_and_saves_in_one_step(operator):
    page = operator.client.get(operator.url)
    assert "Readings for January 2013" in page.text
    assert "Last reading: 7.981 GWh" in page.text
    assert "grid_export" not in page.text

    assert "Saved: <strong>8.5 GWh" in operator.enter("8.5").text
    work()

    assert operator.stored() == ["7.981 GWh", "8.5 GWh"]
    assert "Readings for February 2013" in operator.client.get(operator.url).text


def test_an_unusual_value_is_saved_only_once_that_very_value_is_confirmed(operator):
    ticket = operator.enter("85").context["sheet"].unusual
    operator.enter("850", confirmed=ticket)
    operator.enter("8.5", **{f"unit-{operator.series.pk}": "MWh"})
    assert operator.stored() == ["7.981 GWh"]

    operator.enter("85", confirmed=ticket)

    assert operator.stored() == ["7.981 GWh", "85.0 GWh"]


@pytest.mark.parametrize("text", ["8,5", "eight", "8 MWh", "1e999"])
def test_a_faulty_value_is_refused_and_stays_in_its_box(operator, text):
    page = operator.enter(text)

    assert "field-error" in page.text
    assert fields_of(page)[f"value-{operator.series.pk}-2013-01"] == text
    assert operator.stored() == ["7.981 GWh"]


def test_a_value_for_a_month_that_has_one_asks_which_counts(operator):
    upload = operator.enter("8.5", "2012-12").context["upload"]
    work()

    assert "which readings count?" in operator.client.get(upload.get_absolute_url()).text
    assert operator.stored() == ["7.981 GWh"]


def test_what_is_logged_more_often_has_no_box_and_a_baseline_no_line(cast):
    project = imported(cast.owner, "am0018-direct")

    page = client_of(cast.owner).get(reverse("month", args=[project.pk]))

    boxes = [name for name in fields_of(page) if name.startswith("value-")]
    assert boxes == [f"value-{series_named(project, 'EC_PJ').pk}-2013-01"]
    assert "in the baseline" not in page.text


def test_a_month_that_has_not_begun_takes_no_reading(operator, monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda: date(2013, 1, 20))
    typed = reverse("type_readings", args=[operator.project.pk], query={"year": 2013})
    form = fields_of(operator.client.get(typed)) | {f"value-{operator.series.pk}-2013-03": "8"}

    assert "This month hasn&#x27;t begun" in operator.client.post(typed, form).text
    assert "Readings for January 2013" in operator.enter("8", "2013-03").text
    assert operator.stored() == ["7.981 GWh"]


def test_one_tick_makes_a_counter_whose_last_month_waits_for_its_closing_reading(cast, operator):
    client, series = client_of(cast.owner), operator.series
    url = reverse("series_settings", args=[operator.project.pk, series.pk])
    page = client.get(url)
    assert len(re.findall(r'type="checkbox"[^>]* name="in-counter', page.text)) == 1
    assert client.post(url, fields_of(page)).status_code == 302

    client.post(url, fields_of(client.get(url)) | {"in-counter-cumulative": "true"})

    series.refresh_from_db()
    assert series.is_counter
    period = operator.project.periods.get()
    page = client.get(reverse("period_readings", args=[period.project_id, period.pk]))
    (months,) = (months for found, months in page.context["rows"] if found.series == series)
    assert [month.percent for month in months] == [100] * 11 + [0]
