"""The verification report states the monitored values, in the project's own words."""

import pytest

from reports.documents.quantities import with_printed_quantities
from reports.verification.opinions.models import VerificationReport
from tests.helpers.import_page import CEMENT
from tests.helpers.workflow import State, brought_to, staffed
from tests.reports.verification.test_report_completeness import words_under


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("94200000 Nm3; 1200.12345 t", "94,200,000 Nm³; 1,200.12345 t"),
        ("0.91234 tCO2/MWh (source: 2013 to 2015)", "0.91234 tCO₂/MWh (source: 2013 to 2015)"),
        ("Readings in degC", "Readings in °C"),
        ("Serial number: E3-906114 t", "Serial number: E3-906114 t"),
        ("Files: gas in m3.csv", "Files: gas in m3.csv"),
        ("The shift from 0600 h", "The shift from 0600 h"),
    ],
)
def test_only_quantities_are_printed_anew(typed, printed):
    assert with_printed_quantities(typed) == printed


@pytest.mark.slow
def test_the_cement_plants_report_has_its_values_and_deviations_and_no_waste_gas(cast):
    brought_to(cast, staffed(cast, CEMENT), State.VERIFIED)
    content = VerificationReport.objects.get().content

    parameters = words_under(content, "parameters")
    assert "Value: 62,885.373 MWh in total" in parameters
    # The clinker of the period, 2,118,792.8 t, times 0.62 GJ/t.
    assert "Value: 1,313.65" in parameters
    assert "main 10/01/2019 to 09/04/2019 0.5% −71.0" in words_under(
        content, "conclusion-calibration"
    )
    assert "calculated, not measured" in words_under(content, "conclusion-changes")
    assert "unwritten: Cover: the project's reference" in words_under(content, "conclusion-form")
    disclosures = words_under(content, "disclosures")
    assert "Waste heat used" in disclosures
    assert "waste gas" not in (parameters + disclosures).casefold()


@pytest.mark.slow
def test_a_years_reductions_are_never_rounded_above_what_is_certified(cast):
    brought_to(cast, staffed(cast), State.VERIFIED)
    content = VerificationReport.objects.get().content
    content["materiality"]["reductions_a_year"] = 29_912.93

    assert "come to 29,912.9 tCO₂e a year" in words_under(content, "threshold")
    content["summary"]["programme"] = "CDM"
    assert "(the CDM's validation and verification standard)." in words_under(content, "threshold")
