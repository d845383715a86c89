"""Fixed values lock at the first verification, even if no registration is recorded."""

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import save_grid_factor
from projects.plant.models import Recipient
from projects.registration.changes import unrecorded_changes
from projects.registration.models import SubmittedValues
from tests.cdmportal.api.support import refused, succeeded
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, fields_of
from tests.helpers.two_periods import TwoPeriods

pytestmark = pytest.mark.slow
DATED = {"changed_on": "2012-04-01", "reason": "A new study of the grid."}


def raise_factor(plant, **more):
    def raised(mill):
        sources = {"grid": {"share": "1", "EF_Elec": "1.5 tCO2/MWh"}}
        return {"name": "mill", "inputs": mill["inputs"] | {"sources": sources}}

    return plant.edit(f"recipients/{Recipient.objects.get().pk}/", raised, **more)


@pytest.mark.parametrize("is_from_first_release", [False, True])
def test_a_higher_grid_factor_needs_a_recorded_change(cast, is_from_first_release):
    plant = TwoPeriods(cast)
    if is_from_first_release:
        SubmittedValues.objects.all().delete()
    client = client_of(cast.owner)

    assert "A period is verified" in refused(raise_factor(plant), 400)["message"]
    assert plant.claim() == 4200
    assert "changed_on" in fields_of(client.get(Recipient.objects.get().get_absolute_url()))

    succeeded(raise_factor(plant, **DATED))
    (change,) = flow.submitted(cast, plant.second).edition.content["changes"]
    assert change["reason"] == DATED["reason"]
    assert DATED["reason"] in client.get(reverse("registration", args=[plant.project.pk])).text


def test_a_value_raised_during_the_verification_is_not_the_locked_one(cast):
    plant = TwoPeriods(cast, state=flow.State.UNDER_REVIEW)
    succeeded(raise_factor(plant))
    flow.brought_to(cast, plant.second, flow.State.UNDER_REVIEW)
    flow.brought_to(cast, plant.first, flow.State.VERIFIED)

    with pytest.raises(InputError, match="differs from the first verified period's"):
        flow.brought_to(cast, plant.second, flow.State.VERIFIED)
    flow.brought_to(cast, plant.second, flow.State.CHANGES_REQUESTED)
    with pytest.raises(InputError, match="differs from the value of the first verified period"):
        flow.submitted(cast, plant.second)

    plant.api.post("changes/", DATED)
    flow.brought_to(cast, plant.second, flow.State.VERIFIED)


@pytest.mark.parametrize("is_from_first_release", [False, True])
def test_a_shared_grid_factor_locks_too(cast, is_from_first_release):
    period = flow.brought_to(cast, flow.staffed(cast, "acm0012-options-grid"), flow.State.VERIFIED)
    if is_from_first_release:
        SubmittedValues.objects.all().delete()
    factor = GridFactor.objects.get(name="Published")
    assert not unrecorded_changes(period.project)

    save_grid_factor(
        cast.owner,
        factor.pk,
        factor.name,
        {"published": {"value": "1.2 tCO2/MWh", "source": "A bulletin"}},
        {},
    )

    assert "its data" in unrecorded_changes(period.project)[0]["label"]


def test_the_year_of_a_cap_stays_even_with_a_date_and_a_reason(cast):
    plant = TwoPeriods(cast, state=flow.State.SUBMITTED)
    response = plant.edit("estimate/", lambda _: {"inputs": {"cap_year": "monitoring"}}, **DATED)
    assert "this kind of year" in refused(response, 400)["message"]
