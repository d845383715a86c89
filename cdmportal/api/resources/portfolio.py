"""The status of all of a user's projects."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import StrictModelSerializer
from cdmportal.api.resources.records import UnitAccountSerializer
from cdmportal.api.views import AcrossProjectsView, operation
from cdmportal.dashboard.portfolio.summary import Portfolio, portfolio_of
from projects.access.rules import Right
from reports.ledger.tonnes import COLUMNS
from reports.verification.findings.models import Finding


class AgainstEstimateSerializer(serializers.Serializer):
    tonnes = serializers.DictField(
        source="tonnes.sums",
        child=serializers.FloatField(),
        help_text=f"The keys are {', '.join(COLUMNS)}. A key with no figure is left out. "
        "Only the vintages that have been claimed count.",
    )
    units = UnitAccountSerializer(
        source="tonnes.units", many=True, help_text="The same tonnes, for each kind of unit."
    )
    percent_of_estimate = serializers.FloatField(
        source="tonnes.percent",
        allow_null=True,
        help_text="Only the claims that have an estimate count.",
    )
    lacks_estimate = serializers.BooleanField(
        source="tonnes.lacks_estimate", help_text="Whether a claim is left out of the percentage."
    )


class PortfolioProjectSerializer(AgainstEstimateSerializer):
    project = serializers.IntegerField(source="project.pk")
    title = serializers.CharField(source="project.title")
    methodology_key = serializers.CharField(source="project.methodology_key")
    in_drafts = serializers.IntegerField(
        allow_null=True, help_text="The tonnes that draft periods would claim, as last calculated."
    )
    periods_due = serializers.IntegerField()
    open_findings = serializers.IntegerField()
    calibrations_due = serializers.IntegerField(source="calibrations")


class DuePeriodSerializer(serializers.Serializer):
    project = serializers.IntegerField(source="project.pk")
    period = serializers.IntegerField(
        source="period.pk", allow_null=True, help_text="Null if no period is open for these days."
    )
    state = serializers.CharField(source="period.state", allow_null=True)
    start = serializers.DateField()
    end = serializers.DateField()
    days_waiting = serializers.IntegerField(help_text="The days since the period's end.")


class OpenFindingSerializer(StrictModelSerializer):
    project = serializers.IntegerField(source="period.project_id")

    class Meta:
        model = Finding
        fields = ("id", "project", "period", "kind", "number", "title", "state", "assignee", "due")


class DueCalibrationSerializer(serializers.Serializer):
    project = serializers.IntegerField(source="meter.project_id")
    meter = serializers.IntegerField(source="meter.pk")
    name = serializers.CharField(source="meter.name")
    due = serializers.DateField(source="day")
    is_overdue = serializers.BooleanField()


class _PortfolioBaseView(AcrossProjectsView):
    def portfolio(self) -> Portfolio:
        return portfolio_of(self.projects(Right.VIEW_WORKING_DATA).filter(archived_at=None))


class PortfolioView(_PortfolioBaseView):
    @operation(response=AgainstEstimateSerializer)
    def get(self) -> Any:
        """Add up the projects on which you are an owner, editor or viewer."""
        return self.portfolio()


class PortfolioProjectsView(_PortfolioBaseView):
    @operation(list_of=PortfolioProjectSerializer)
    def get(self) -> Any:
        """List the status of each project on which you are an owner, editor or viewer."""
        return self.portfolio().summaries


class PeriodsDueView(_PortfolioBaseView):
    @operation(list_of=DuePeriodSerializer)
    def get(self) -> Any:
        """List the open periods that have ended, and any next year that ended with no period."""
        return self.portfolio().periods_due


class OpenFindingsView(_PortfolioBaseView):
    @operation(list_of=OpenFindingSerializer)
    def get(self) -> Any:
        """List the findings that a DOE hasn't closed, oldest first."""
        return self.portfolio().findings


class CalibrationsDueView(_PortfolioBaseView):
    @operation(list_of=DueCalibrationSerializer)
    def get(self) -> Any:
        """List the calibrations that expire soon, or expired in the last year."""
        return self.portfolio().calibrations


urlpatterns = [
    path("portfolio/", PortfolioView.as_view(), name="api-portfolio"),
    path("portfolio/projects/", PortfolioProjectsView.as_view(), name="api-portfolio-projects"),
    path("portfolio/periods-due/", PeriodsDueView.as_view(), name="api-periods-due"),
    path("portfolio/open-findings/", OpenFindingsView.as_view(), name="api-open-findings"),
    path("portfolio/calibrations-due/", CalibrationsDueView.as_view(), name="api-calibrations-due"),
]
