"""The steps from submission to issuance. Each answers with where the verification then stands."""

from collections.abc import Callable
from typing import Any

from django.urls import URLPattern, path
from rest_framework import serializers

from cdmportal.api.fields import Id, LongTextField, StrictSerializer
from cdmportal.api.resources.submissions import OfVersions, StandingSerializer, tonnes_by_year
from cdmportal.api.views import operation, variant
from reports.verification.actions import ACTIONS, Action
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.submissions import submitting, withdrawing


class SubmitSerializer(StrictSerializer):
    note = LongTextField(required=False, allow_blank=True)
    calculation = Id(
        source="calculation_id", required=False, help_text="Refuse if another is the latest."
    )


class TurnSerializer(StrictSerializer):
    seen = Id(
        required=False, allow_null=True, help_text="Refuse if a step was taken after this one."
    )


class ReturnSerializer(TurnSerializer):
    reason = LongTextField()


class ProposalSerializer(TurnSerializer):
    is_positive = serializers.BooleanField()
    statement = LongTextField()


class RecordIssuanceSerializer(TurnSerializer):
    issued_on = serializers.DateField()
    vintages = tonnes_by_year()
    reference = serializers.CharField(max_length=200, required=False, allow_blank=True)
    correction = LongTextField(
        required=False, help_text="Why this replaces the record that exists."
    )


# By the action's name: its service, and the body that holds the service's arguments.
_STEPS: dict[str, tuple[Callable[..., object], type[StrictSerializer]]] = {
    "submit": (submitting.submit, SubmitSerializer),
    "withdraw_submission": (withdrawing.withdraw, ReturnSerializer),
    "start_review": (decisions.start_review, TurnSerializer),
    "propose_opinion": (decisions.propose, ProposalSerializer),
    "send_back": (decisions.send_back, ReturnSerializer),
    "approve_opinion": (decisions.approve, TurnSerializer),
    "return_to_verifiers": (decisions.return_to_verifiers, ReturnSerializer),
    "record_issuance": (record_issuance, RecordIssuanceSerializer),
}


def _route(action: Action) -> URLPattern:
    (service, body), slug = _STEPS[action.name], action.name.replace("_", "-")

    def post(view: OfVersions) -> Any:
        action.guard(view.access, view.period)
        service(view.user, view.period, **view.given)
        return view.standing()

    post.__doc__ = action.button
    handler = operation(takes=body, gives=StandingSerializer)(post)
    view = variant(action.name.title().replace("_", ""), OfVersions, post=handler)
    return path(f"verification/{slug}/", view, name=f"api-{slug}")


in_period = [_route(action) for action in ACTIONS]
