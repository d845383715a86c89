"""Each parameter's own measurement and QA/QC text, and the list of what is unwritten."""

from datetime import date

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.common.errors import Conflict
from projects.periods.services import open_period
from reports.documents.content import Material
from reports.documents.monitoring_report.report import report_html
from reports.documents.narrative import write_section
from reports.documents.parameter_texts import parameters_in, write_parameter_text
from reports.documents.services import content_of
from tests.helpers import workflow
from tests.helpers.portal import calculated, client_of, fields_of, imported, series_named
from tests.helpers.report_reader import section, text_in


@pytest.fixture
def period(cast):
    return imported(cast.owner).periods.get()


@pytest.fixture
def gas(period):
    return f"series:{series_named(period.project, 'Q_WG').pk}"


def url(name, period):
    return reverse(name, args=[period.project_id, period.pk])


@pytest.mark.slow
def test_what_is_typed_on_the_page_is_printed_as_text_in_the_parameters_table(cast, period, gas):
    client, address = client_of(cast.owner), url("parameter_texts", period)
    assert address in client.get(url("period_documents", period)).text
    typed = {f"{gas}-measurement": "Read <b>hourly</b>.", f"{gas}-quality": "Checked monthly."}

    assert client.post(address, fields_of(client.get(address)) | typed).status_code == 302

    assert period.parameter_texts.count() == 1
    run = calculated(cast.owner, period).run
    html = report_html(Material(run.result, run.case, run.files, content_of(period)))
    printed = text_in(section(html, "monitored"))
    assert printed.count("Measurement Read <b>hourly</b>. QA/QC Checked monthly.") == 1


def test_a_text_carries_over_until_the_later_period_has_its_own(cast, period, gas):
    later = open_period(cast.owner, period.project, date(2013, 1, 1), date(2013, 6, 30))
    write_parameter_text(cast.owner, period, gas, "Orifice.", "Checked.")
    carried = parameters_in(later)[gas]
    assert (carried.measurement, carried.carried_from, carried.version) == ("Orifice.", period, 0)

    write_parameter_text(cast.owner, later, gas, "Ultrasonic.", "Checked.", version=0)

    assert [parameters_in(p)[gas].measurement for p in (period, later)] == [
        "Orifice.",
        "Ultrasonic.",
    ]
    with pytest.raises(Conflict):
        write_parameter_text(cast.owner, later, gas, "Vortex.", "", version=0)


def test_an_unknown_parameter_and_a_text_too_long_are_refused(cast, period, gas):
    with pytest.raises(InputError, match="no such parameter"):
        write_parameter_text(cast.owner, period, "series:0", "", "")
    with pytest.raises(InputError, match="over 2,000 characters"):
        write_parameter_text(cast.owner, period, gas, "", "x" * 2001)


def test_the_api_lists_and_writes_them(cast, period, gas):
    client, address = client_of(cast.owner), url("api-parameter-texts", period)
    body = {"parameter": gas, "measurement": "Orifice.", "quality": ""}

    written = client.put(address, body, content_type="application/json", headers={"If-Match": "*"})

    assert written.json().items() >= (body | {"version": 1}).items()
    assert written.json() in client.get(address).json()["results"]


@pytest.mark.slow
def test_what_is_unwritten_blocks_nothing_and_is_shown_to_both_sides(cast):
    period = workflow.staffed(cast)
    write_section(cast.owner, period, "description", "Burns waste gas.")

    def listed(user):
        page = client_of(user).get(url("verification", period)).text
        return page.partition("of the monitoring report are unwritten")[2].partition("</ul>")[0]

    before = listed(cast.owner)
    workflow.submitted(cast, period)

    for unwritten in (before, listed(cast.lead)):
        assert "A.6 Avoidance of double counting" in unwritten
        assert "<var>Q<sub>WG</sub></var> (measurement, QA/QC)" in unwritten
        assert "A.1" not in unwritten


def test_the_api_lists_the_newer_sections_once_written_or_when_asked(cast, period):
    client, address = client_of(cast.owner), url("api-sections", period)
    assert client.get(address).json()["count"] == 10
    assert client.get(address, {"all": "true"}).json()["count"] == 16

    write_section(cast.owner, period, "sampling", "Each tenth delivery.")

    assert client.get(address).json()["count"] == 11
