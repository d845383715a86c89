"""What is monitored: settings, adjustments and readings."""

from datetime import date
from typing import Any

from django.db.models import prefetch_related_objects
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from calculations.equations import Span
from calculations.metering.rows import merged
from cdmportal.api import fields
from cdmportal.api.fields import (
    Document,
    Id,
    Moment,
    Person,
    Record,
    SpanSerializer,
    StrictSerializer,
)
from cdmportal.api.paging import Lazily
from cdmportal.api.views import ProjectView, operation
from projects.access.rules import Right
from projects.adjustments import services as adjustments
from projects.adjustments.models import Adjustment
from projects.inputs.monitored import Monitored, monitored_for
from projects.readings.completeness import completeness
from projects.readings.models import Series
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import Readings


class SeriesSerializer(StrictSerializer):
    id = serializers.IntegerField(source="series.pk", read_only=True)
    version = serializers.IntegerField(source="series.version", read_only=True)
    name = serializers.CharField(read_only=True)
    symbol = serializers.CharField(source="field.symbol", read_only=True)
    paths = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        read_only=True,
        help_text="The inputs that use it.",
    )
    units = serializers.ListField(
        child=serializers.CharField(), read_only=True, help_text="Some that its readings can have."
    )
    is_amount = serializers.BooleanField(read_only=True, help_text="Added up, and not averaged.")
    main = serializers.IntegerField(source="series.main_id", read_only=True, allow_null=True)
    purpose = serializers.CharField(source="series.purpose", read_only=True, allow_blank=True)
    options = Document(source="series.options", help_text="A case's `multiplier` and `counter`.")
    meters = serializers.ListField(source="series.meter_ids", child=Id(), max_length=100)
    reason = fields.Reason()


class CompanionSerializer(StrictSerializer):
    purpose = serializers.ChoiceField([choice for choice in Series.Purpose.choices if choice[0]])


class AdjustmentSerializer(Record):
    inputs = Document(help_text="An entry of a series' `adjustments` in a case file.")
    author = Person()

    class Meta:
        model = Adjustment
        fields = ("id", "series", "inputs", "author", "created_at", "withdrawal_reason")
        read_only_fields = ("series", "created_at", "withdrawal_reason")


class DaysQuery(StrictSerializer):
    since = fields.Day(required=False, help_text="The first day, on the project's clock.")
    until = fields.Day(required=False, help_text="The last day.")


class ReadingSerializer(serializers.Serializer):
    start = Moment()
    end = Moment()
    value = serializers.FloatField(allow_null=True, help_text="As in the file, before adjustments.")
    unit = serializers.CharField()
    upload = serializers.IntegerField(help_text="The import that it comes from.")
    cell = serializers.CharField()


class MonthSerializer(serializers.Serializer):
    span = SpanSerializer()
    percent = serializers.IntegerField()
    state = serializers.ChoiceField(("full", "treated", "partial", "empty"))


class CompletenessSerializer(serializers.Serializer):
    series = serializers.IntegerField()
    months = MonthSerializer(many=True)


class YearQuery(StrictSerializer):
    year = serializers.IntegerField(min_value=1900, max_value=2199)


class _OfSeries(ProjectView):
    to_read = Right.VIEW_READINGS

    def monitored(self, series_id: int) -> Monitored:
        return adjustments.monitored_or_404(self.access, series_id)


class AllSeriesView(_OfSeries):
    @operation(lists=SeriesSerializer)
    def get(self) -> Any:
        """List the series that the inputs use, and that you may see."""
        found = list(monitored_for(self.access).values())
        prefetch_related_objects([monitored.series for monitored in found], "meters")
        return found


class SeriesView(_OfSeries):
    @operation(gives=SeriesSerializer)
    def get(self, series_id: int) -> Any:
        """Get a series."""
        return self.monitored(series_id)

    @operation(takes=SeriesSerializer, gives=SeriesSerializer)
    def put(self, series_id: int) -> Any:
        """Set a series' meters, multiplier and counter."""
        series, given = self.monitored(series_id).series, self.given["series"]
        saving: dict[str, Any] = {"version": self.version(), "reason": self.given["reason"]}
        adjustments.configure_series(self.user, series, **given, **saving)
        return self.monitored(series_id)


class CompanionsView(_OfSeries):
    @operation(takes=CompanionSerializer, gives=SeriesSerializer, status=201)
    def post(self, series_id: int) -> Any:
        """Add a series for the check meter's readings, or for invoices."""
        main = self.monitored(series_id).series
        return self.monitored(adjustments.add_companion(self.user, main, self.given["purpose"]).pk)


class AdjustmentsView(_OfSeries):
    @operation(lists=AdjustmentSerializer)
    def get(self, series_id: int) -> Any:
        """List a series' gap treatments, corrections and exclusions."""
        return self.monitored(series_id).series.adjustments.select_related("author")

    @operation(takes=AdjustmentSerializer, gives=AdjustmentSerializer, status=201)
    def post(self, series_id: int) -> Any:
        """Adjust a series.

        You are its author. Attach its evidence to the subject `adjustment:ID`.
        """
        series = self.monitored(series_id).series
        return adjustments.add_adjustment(self.user, series, self.given["inputs"])


class AdjustmentWithdrawalView(_OfSeries):
    @operation(takes=fields.ReasonSerializer, gives=AdjustmentSerializer)
    def post(self, series_id: int, adjustment_id: int) -> Any:
        """Withdraw an adjustment. It stays on record."""
        found = get_object_or_404(self.monitored(series_id).series.adjustments, pk=adjustment_id)
        adjustments.withdraw_adjustment(self.user, found, self.given["reason"])
        found.refresh_from_db()
        return found


class ReadingsView(_OfSeries):
    @operation(query=DaysQuery, lists=ReadingSerializer)
    def get(self, series_id: int) -> Any:
        """List the readings that count, in time order, each with its file and cell."""
        monitored, zone = self.monitored(series_id), self.project.timezone
        first, last = (
            self.query.get("since", date(1900, 1, 1)),
            self.query.get("until", date(2200, 1, 1)),
        )
        feeds = current_feeds(self.project.pk).filter(series=series_id)
        readings = Readings(monitored, feeds, Span.of_days(first, last, zone))
        rows = merged([readings.rows, readings.blanks])

        def reading(index: int) -> dict[str, Any]:
            feed = readings.feeds[rows.parts[index]]
            return {
                **fields.moments_of(rows.axis(zone).row(index)),
                "value": fields.finite(rows.values[index]),
                "unit": feed.unit,
                "upload": feed.upload_id,
                "cell": readings.cell(rows, index),
            }

        return Lazily(range(len(rows)), reading)


class CompletenessView(_OfSeries):
    @operation(query=YearQuery, lists=CompletenessSerializer)
    def get(self) -> Any:
        """List how much of each month of a year every series has readings for."""
        year = self.query["year"]
        span = Span.of_days(date(year, 1, 1), date(year, 12, 31), self.project.timezone)
        found = completeness(monitored_for(self.access), span)
        return [{"series": monitored.series.pk, "months": months} for monitored, months in found]


_ONE = "series/<int:series_id>/"
in_project = [
    path("series/", AllSeriesView.as_view(), name="api-all-series"),
    path(_ONE, SeriesView.as_view(), name="api-series"),
    path(f"{_ONE}companions/", CompanionsView.as_view(), name="api-companions"),
    path(f"{_ONE}readings/", ReadingsView.as_view(), name="api-readings"),
    path(f"{_ONE}adjustments/", AdjustmentsView.as_view(), name="api-adjustments"),
    path(
        f"{_ONE}adjustments/<int:adjustment_id>/withdraw/",
        AdjustmentWithdrawalView.as_view(),
        name="api-withdraw-adjustment",
    ),
    path("completeness/", CompletenessView.as_view(), name="api-completeness"),
]
