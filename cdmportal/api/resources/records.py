"""The ledger and the logs."""

from typing import Any

from django.db import models
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import StrictModelSerializer, StrictSerializer
from cdmportal.api.views import ApiView, ProjectView, VerificationView, operation
from projects.access.organisations import require_administrator
from projects.access.rules import Right
from projects.audit.forms import LogFilter
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from reports.ledger import entries as ledger
from reports.ledger.tonnes import COLUMNS, sum_by_vintage, total_of
from reports.ledger.units import by_unit


class TonnesSerializer(serializers.Serializer):
    vintage = serializers.CharField()
    tonnes = serializers.DictField(
        child=serializers.FloatField(),
        help_text=f"The keys are {', '.join(COLUMNS)}. A key with no figure is left out.",
    )
    programme = serializers.CharField(help_text="Empty in a sum, and if none is stated.")
    unit = serializers.CharField(help_text="CER, VCU, or A6.4ER until it is issued as AER or MCU.")


class UnitAccountSerializer(serializers.Serializer):
    programme = serializers.CharField(help_text="Empty for the periods that name no programme.")
    unit = serializers.CharField()
    vintages = TonnesSerializer(many=True)
    total = TonnesSerializer()


class LaterEngineSerializer(serializers.Serializer):
    engine_version = serializers.CharField()
    differs = serializers.BooleanField(help_text="Whether it gives another figure, or none.")
    verified_engine_version = serializers.CharField(source="verified.engine_version")
    verified_reductions = serializers.FloatField(source="verified.ER")
    verified_claim = serializers.IntegerField(source="verified.claim")
    reductions = serializers.FloatField(source="summary.ER", allow_null=True)
    claim = serializers.IntegerField(source="summary.claim", allow_null=True)
    problems = serializers.ListField(
        child=serializers.CharField(), help_text="Why this engine refuses the case, if it does."
    )


class LedgerEntrySerializer(serializers.Serializer):
    period = serializers.IntegerField(source="period.pk")
    state = serializers.CharField(source="period.state")
    number = serializers.IntegerField(source="submission.version", allow_null=True)
    lines = TonnesSerializer(many=True)
    reductions = serializers.FloatField(allow_null=True)
    brought = serializers.FloatField(
        allow_null=True, help_text="The negative balance before the period."
    )
    given_back = serializers.FloatField(
        help_text="What the claim gives back for errors in verified periods."
    )
    carried = serializers.FloatField(allow_null=True)
    recalculation = LaterEngineSerializer(
        allow_null=True,
        help_text="What today's engine gives for a period that an earlier engine calculated. The "
        "verified figure never changes.",
    )


class LedgerSerializer(serializers.Serializer):
    periods = LedgerEntrySerializer(many=True)
    units = UnitAccountSerializer(many=True, help_text="The sums for each kind of unit.")
    vintages = TonnesSerializer(many=True, help_text="Like `total`, in tCO2e of any unit.")
    total = TonnesSerializer()


class LogEntrySerializer(StrictModelSerializer):
    before = serializers.DictField(child=serializers.CharField())
    after = serializers.DictField(child=serializers.CharField())

    class Meta:
        model = LogEntry
        exclude = ("id",)


class LogQuery(StrictSerializer):
    q = serializers.CharField(required=False, help_text="Words that must all be in the entry.")
    actor = serializers.CharField(
        source="actor__icontains", required=False, help_text="Any part of the actor's name."
    )
    action = serializers.CharField(required=False)
    since = serializers.DateTimeField(source="at__gte", required=False)
    until = serializers.DateTimeField(source="at__lt", required=False)


def _log_of(view: ApiView, owner: models.Model) -> models.QuerySet[LogEntry]:
    return LogFilter(chain_of(owner), {"q": view.validated_query.pop("q", "")}).entries()


class LedgerView(ProjectView):
    read_right = Right.VIEW_RESULTS

    @operation(response=LedgerSerializer)
    def get(self) -> Any:
        """Get the tonnes by period and vintage, from the estimate to issuance."""
        entries = ledger.ledger_for(self.access)
        lines = ledger.lines_of(entries)
        return {
            "periods": entries,
            "units": by_unit(lines),
            "vintages": sum_by_vintage(lines),
            "total": total_of(lines),
        }


class LogView(ProjectView):
    @operation(query=LogQuery, list_of=LogEntrySerializer)
    def get(self) -> Any:
        """List the project's log, newest first."""
        return _log_of(self, self.project)


class DeskLogView(VerificationView):
    @operation(query=LogQuery, list_of=LogEntrySerializer)
    def get(self) -> Any:
        """List the log of the DOE's own work, which the proponent doesn't read."""
        return _log_of(self, self.access.require_seat(self.period).appointment)


class OrganisationLogView(ApiView):
    @operation(query=LogQuery, list_of=LogEntrySerializer)
    def get(self) -> Any:
        """As its administrator, list your organisation's log."""
        return _log_of(self, require_administrator(self.user))


urlpatterns = [path("log/", OrganisationLogView.as_view(), name="api-organisation-log")]
project_urlpatterns = [
    path("ledger/", LedgerView.as_view(), name="api-ledger"),
    path("log/", LogView.as_view(), name="api-log"),
]
period_urlpatterns = [path("desk-log/", DeskLogView.as_view(), name="api-appointment-log")]
