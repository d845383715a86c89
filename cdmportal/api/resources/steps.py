"""The steps from submission to issuance. Each answers with where the verification then stands."""

from collections.abc import Callable
from typing import Any

from django.urls import URLPattern, path
from rest_framework import serializers

from cdmportal.api.fields import Id, Prose, Strict
from cdmportal.api.resources.submissions import OfVersions, StandingSerializer, tonnes_by_year
from cdmportal.api.views import operation, variant
from reports.submissions import reviewing, submitting, withdrawing
from reports.submissions.actions import ACTIONS, Action
from reports.submissions.monitoring.issuance import record_issuance


class SubmitSerializer(Strict):
    note = Prose(required=False, allow_blank=True)
    calculation = Id(
        source="calculation_id", required=False, help_text="Refuse if another is the latest."
    )


class TurnSerializer(Strict):
    seen = Id(
        required=False, allow_null=True, help_text="Refuse if a step was taken after this one."
    )


class ReturnSerializer(TurnSerializer):
    reason = Prose()


class ProposalSerializer(TurnSerializer):
    is_positive = serializers.BooleanField()
    statement = Prose()


class RecordIssuanceSerializer(TurnSerializer):
    issued_on = serializers.DateField()
    vintages = tonnes_by_year()
    reference = serializers.CharField(max_length=200, required=False, allow_blank=True)
    correction = Prose(required=False, help_text="Why this replaces the record that exists.")


# By the action's name: its service, and the body that holds the service's arguments.
_STEPS: dict[str, tuple[Callable[..., object], type[Strict]]] = {
    "submit": (submitting.submit, SubmitSerializer),
    "withdraw_submission": (withdrawing.withdraw, ReturnSerializer),
    "start_review": (reviewing.start_review, TurnSerializer),
    "propose_opinion": (reviewing.propose, ProposalSerializer),
    "send_back": (reviewing.send_back, ReturnSerializer),
    "approve_opinion": (reviewing.approve, TurnSerializer),
    "return_to_verifiers": (reviewing.return_to_verifiers, ReturnSerializer),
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
