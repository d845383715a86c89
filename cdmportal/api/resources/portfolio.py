"""How all of a user's projects stand."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import Record
from cdmportal.api.views import AcrossProjectsView, operation
from cdmportal.dashboard.portfolio.summary import Portfolio, portfolio_of
from projects.access.rules import Right
from reports.ledger.entries import COLUMNS
from reports.verification.findings.models import Finding


class AgainstEstimateSerializer(serializers.Serializer):
    tonnes = serializers.DictField(
        source="tonnes.sums",
        child=serializers.FloatField(),
        help_text=f"Of {', '.join(COLUMNS)}: those that have a figure yet. "
        "Only the vintages that have been claimed count.",
    )
    percent_of_estimate = serializers.FloatField(
        source="tonnes.percent", allow_null=True, help_text="Of the claims that have an estimate."
    )
    lacks_estimate = serializers.BooleanField(
        source="tonnes.lacks_estimate", help_text="Whether a claim is left out of the percentage."
    )


class PortfolioProjectSerializer(AgainstEstimateSerializer):
    project = serializers.IntegerField(source="project.pk")
    title = serializers.CharField(source="project.title")
    methodology_key = serializers.CharField(source="project.methodology_key")
    in_drafts = serializers.IntegerField(
        allow_null=True, help_text="The tonnes that its drafts would claim, as last calculated."
    )
    periods_due = serializers.IntegerField()
    open_findings = serializers.IntegerField()
    calibrations_due = serializers.IntegerField(source="calibrations")


class DuePeriodSerializer(serializers.Serializer):
    project = serializers.IntegerField(source="project.pk")
    period = serializers.IntegerField(
        source="period.pk", allow_null=True, help_text="Null if none is open for these days."
    )
    state = serializers.CharField(source="period.state", allow_null=True)
    start = serializers.DateField()
    end = serializers.DateField()
    days_waiting = serializers.IntegerField(help_text="Since its end.")


class OpenFindingSerializer(Record):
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


class _OfPortfolio(AcrossProjectsView):
    def portfolio(self) -> Portfolio:
        return portfolio_of(self.projects(Right.VIEW_WORKING_DATA))


class PortfolioView(_OfPortfolio):
    @operation(gives=AgainstEstimateSerializer)
    def get(self) -> Any:
        """Add up the projects on which you are an owner, editor or viewer."""
        return self.portfolio()


class PortfolioProjectsView(_OfPortfolio):
    @operation(lists=PortfolioProjectSerializer)
    def get(self) -> Any:
        """List how each of those projects stands."""
        return self.portfolio().standings


class PeriodsDueView(_OfPortfolio):
    @operation(lists=DuePeriodSerializer)
    def get(self) -> Any:
        """List the open periods that have ended, and any next year that has passed with none."""
        return self.portfolio().periods_due


class OpenFindingsView(_OfPortfolio):
    @operation(lists=OpenFindingSerializer)
    def get(self) -> Any:
        """List the findings that a DOE hasn't closed, oldest first."""
        return self.portfolio().findings


class CalibrationsDueView(_OfPortfolio):
    @operation(lists=DueCalibrationSerializer)
    def get(self) -> Any:
        """List the calibrations that run out soon, or ran out in the last year."""
        return self.portfolio().calibrations


urlpatterns = [
    path("portfolio/", PortfolioView.as_view(), name="api-portfolio"),
    path("portfolio/projects/", PortfolioProjectsView.as_view(), name="api-portfolio-projects"),
    path("portfolio/periods-due/", PeriodsDueView.as_view(), name="api-periods-due"),
    path("portfolio/open-findings/", OpenFindingsView.as_view(), name="api-open-findings"),
    path("portfolio/calibrations-due/", CalibrationsDueView.as_view(), name="api-calibrations-due"),
]
