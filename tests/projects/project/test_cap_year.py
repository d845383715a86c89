"""The year that ACM0012's cap covers is a setting of the project."""

import pytest
from django.urls import reverse

from projects.cases.build import case_for
from projects.project.models import Project
from projects.registration.fixed_values import fixed_values
from tests.helpers.portal import calculated, client_of, fields_of, imported
from tests.support import ROOT

WINTER_PLANT = ROOT / "tests" / "hard_cases" / "rule-acm0012-seasonal-cap"


def choose(cast, project, cap_year):
    client = client_of(cast.owner)
    url = reverse("estimate", args=[project.pk])
    fields = fields_of(client.get(url))
    name = next(name for name in fields if name.endswith("cap_year"))
    assert client.post(url, fields | {name: cap_year}).status_code == 302
    return Project.objects.get(pk=project.pk)


def test_the_choice_reaches_the_result_and_the_values_that_registration_fixes(cast):
    project = choose(cast, imported(cast.owner, WINTER_PLANT), "calendar")
    period = project.periods.get()
    assert "cap_year" not in case_for(period)
    assert "cap_year" not in fixed_values(project)
    # 2012's 61 days have 4,000 x 61 / 366 MWh under the cap, and all of 2013's 2,000 MWh fit.
    assert calculated(cast.owner, period).run.summary["ER"] == pytest.approx(2000 + 4000 / 6)

    project = choose(cast, project, "monitoring")
    assert fixed_values(project)["cap_year"]["text"] == "monitoring"
    assert calculated(cast.owner, project.periods.get()).run.summary["ER"] == pytest.approx(4000)


def test_other_methodologies_are_not_asked(cast):
    project = imported(cast.owner, "acm0009-oil")
    assert "cap_year" not in client_of(cast.owner).get(reverse("estimate", args=[project.pk])).text
