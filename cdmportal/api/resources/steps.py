"""The transitions from submission to issuance. Each returns the verification's new status."""

from collections.abc import Callable
from typing import Any

from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from cdmportal.api.fields import IdField, LongTextField, StrictSerializer
from cdmportal.api.resources.submissions import (
    SubmissionsBaseView,
    VerificationStatusSerializer,
    tonnes_by_year,
)
from cdmportal.api.views import named_view, operation
from reports.verification.actions import ACTIONS, Action
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.submissions import submitting, withdrawing


class SubmitSerializer(StrictSerializer):
    note = LongTextField(required=False, allow_blank=True)
    calculation = IdField(
        source="calculation_id",
        required=False,
        help_text="The calculation that you checked. A later one causes an error.",
    )


class _TransitionRequestSerializer(StrictSerializer):
    seen = IdField(
        required=False,
        allow_null=True,
        help_text="The status's `seen` as you read it. A later transition causes an error.",
    )


@extend_schema_serializer(component_name="Turn")
class PlainTransitionSerializer(_TransitionRequestSerializer):
    pass


class ReturnSerializer(_TransitionRequestSerializer):
    reason = LongTextField()


class ProposalSerializer(_TransitionRequestSerializer):
    is_positive = serializers.BooleanField()
    statement = LongTextField()


class RecordIssuanceSerializer(_TransitionRequestSerializer):
    issued_on = serializers.DateField()
    vintages = tonnes_by_year()
    reference = serializers.CharField(max_length=200, required=False, allow_blank=True)
    is_authorised = serializers.BooleanField(
        required=False, help_text="Article 6.4 only: the units are AERs, and not MCUs."
    )
    uses_exemption = serializers.BooleanField(
        required=False,
        help_text="Article 6.4 only: a least developed or small island host has chosen to be "
        "exempt from the share of proceeds.",
    )
    correction = LongTextField(
        required=False, help_text="The reason for replacing an issuance that is already recorded."
    )


# Each action has a service, and a serializer for the request that holds the service's arguments.
_SERVICES_BY_ACTION: dict[str, tuple[Callable[..., object], type[StrictSerializer]]] = {
    "submit": (submitting.submit, SubmitSerializer),
    "withdraw_submission": (withdrawing.withdraw, ReturnSerializer),
    "start_review": (decisions.start_review, PlainTransitionSerializer),
    "propose_opinion": (decisions.propose, ProposalSerializer),
    "send_back": (decisions.send_back, ReturnSerializer),
    "approve_opinion": (decisions.approve, PlainTransitionSerializer),
    "return_to_verifiers": (decisions.return_to_verifiers, ReturnSerializer),
    "record_issuance": (record_issuance, RecordIssuanceSerializer),
}


def _route(action: Action) -> URLPattern:
    service, serializer_class = _SERVICES_BY_ACTION[action.name]
    slug = action.name.replace("_", "-")

    def post(view: SubmissionsBaseView) -> Any:
        action.guard(view.access, view.period)
        service(view.user, view.period, **view.validated_data)
        return view.verification_status()

    post.__doc__ = action.button
    handler = operation(request=serializer_class, response=VerificationStatusSerializer)(post)
    view = named_view(action.name.title().replace("_", ""), SubmissionsBaseView, post=handler)
    return path(f"verification/{slug}/", view, name=f"api-{slug}")


period_urlpatterns = [_route(action) for action in ACTIONS]
