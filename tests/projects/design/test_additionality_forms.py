"""The options of TOOL24 and TOOL27, through their forms."""

import pytest

from projects.design.document import assessment_of, design_of
from projects.design.services import save_section
from tests.calculations.design.demo import table
from tests.helpers.design import designed, fresh, resave, url_of

pytestmark = pytest.mark.slow


def outcome_of(project, key):
    return assessment_of(design_of(fresh(project))).outcomes[key]


def test_an_equity_irr_and_a_list_of_plants_are_entered_in_their_forms(cast):
    project = designed(cast, "acm0012").project
    url = url_of("design_section", project, "additionality")
    equity = {"return_on": "equity", "loan": "on", "loan-years": "10"}
    equity |= {"loan-share:value": "70 %", "loan-interest:value": "12 %"}
    resave(cast.owner, url, {f"in-investment-{key}": value for key, value in equity.items()})
    assert "of one kind" in outcome_of(project, "additionality").failures[0].message

    benchmark = {"in-investment-benchmark-kind": "equity", "in-investment-rate:value": "18 %"}
    assert resave(cast.owner, url, benchmark).status_code == 302
    first_year = table(outcome_of(project, "additionality"), "Tax and loans: The project")[0]
    # The owner pays 30% of 2,800,000.
    assert first_year[-1] == "-840,000"

    survey = {"scope": "Invented.", "evidence": "Invented.", "given_as": "plants"}
    survey |= {"size": {"capacity": "20", "unit": "MW"}, "start_before": "2015-06-01"}
    survey["plants"] = {"Mill": {"capacity": "31", "started": "2010-01-01"}}
    save_section(cast.owner, fresh(project), "common_practice", {"survey": survey})
    url = url_of("design_section", project, "common_practice")
    assert resave(cast.owner, url, {"in-survey-plants-0-capacity:value": "30"}).status_code == 302
    assert "1 of 1 similar plants" in outcome_of(project, "common_practice").conclusions[-1]
