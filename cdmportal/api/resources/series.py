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
    IdField,
    JsonObjectField,
    MomentField,
    NameField,
    SpanSerializer,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.paging import LazyList
from cdmportal.api.views import ProjectView, operation
from projects.access.rules import Right
from projects.adjustments import services as adjustments
from projects.adjustments.models import Adjustment
from projects.inputs.monitored import MonitoredSeries, monitored_for, monitored_or_404
from projects.inputs.parts import NewPart, set_parts
from projects.readings.completeness import completeness
from projects.readings.models import Series
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import StoredReadings


class SeriesSerializer(StrictSerializer):
    id = serializers.IntegerField(source="series.pk", read_only=True)
    version = serializers.IntegerField(source="series.version", read_only=True)
    name = serializers.CharField(read_only=True)
    symbol = serializers.CharField(source="field.symbol", read_only=True)
    paths = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        read_only=True,
        help_text="The inputs that use the series.",
    )
    units = serializers.ListField(
        child=serializers.CharField(),
        read_only=True,
        help_text="Examples of units that the series' readings can have.",
    )
    is_amount = serializers.BooleanField(
        read_only=True,
        help_text="True if the readings are added up, and false if they are averaged.",
    )
    main = serializers.IntegerField(source="series.main_id", read_only=True, allow_null=True)
    purpose = serializers.CharField(source="series.purpose", read_only=True, allow_blank=True)
    whole = serializers.IntegerField(
        source="series.whole_id",
        read_only=True,
        allow_null=True,
        help_text="The series that this one is a part of.",
    )
    operation = serializers.CharField(
        source="series.operation",
        read_only=True,
        allow_blank=True,
        help_text="How a part counts: `add`, `subtract`, `lowest` or `highest`.",
    )
    parts = serializers.ListField(
        source="part_ids",
        child=serializers.IntegerField(),
        read_only=True,
        help_text="A series that has parts takes no readings. Send them to its parts.",
    )
    factor = serializers.CharField(
        read_only=True, allow_blank=True, help_text="The factor that the series is multiplied by."
    )
    is_calculated = serializers.BooleanField(
        read_only=True, help_text="True if the series, or one of its parts, has a factor."
    )
    options = JsonObjectField(
        source="series.options", help_text="A case's `multiplier` and `counter`."
    )
    meters = serializers.ListField(source="series.meter_ids", child=IdField(), max_length=100)
    reason = fields.ReasonField()


class SeriesPartSerializer(StrictSerializer):
    id = IdField(
        required=False,
        help_text="A present part, or the series' own id for the readings that it has so far.",
    )
    name = serializers.CharField(max_length=200)
    operation = serializers.ChoiceField(Series.Operation.choices)
    meters = serializers.ListField(
        source="meter_ids",
        child=IdField(),
        max_length=100,
        required=False,
        help_text="Left out, a part keeps its meters, or gets those of the undivided series.",
    )
    factor = serializers.CharField(required=False, allow_blank=True, max_length=100)
    source = serializers.CharField(required=False, allow_blank=True, max_length=2000)  # type: ignore[assignment]


class SeriesPartsSerializer(StrictSerializer):
    parts = SeriesPartSerializer(many=True)
    reason = fields.ReasonField()


class CompanionSerializer(StrictSerializer):
    purpose = serializers.ChoiceField(
        [(value, label) for value, label in Series.Purpose.choices if value]
    )


class AdjustmentSerializer(StrictModelSerializer):
    inputs = JsonObjectField(help_text="An entry of a series' `adjustments` in a case file.")
    author = NameField()

    class Meta:
        model = Adjustment
        fields = ("id", "series", "inputs", "author", "created_at", "withdrawal_reason")
        read_only_fields = ("series", "created_at", "withdrawal_reason")


class DaysQuery(StrictSerializer):
    since = fields.DayField(required=False, help_text="The first day, in the project's time zone.")
    until = fields.DayField(required=False, help_text="The last day.")


class ReadingSerializer(serializers.Serializer):
    start = MomentField()
    end = MomentField()
    value = serializers.FloatField(
        allow_null=True,
        help_text="The value in the file, before adjustments. If the mapping names those columns, "
        "it is (closing − opening) × multiplier.",
    )
    unit = serializers.CharField()
    upload = serializers.IntegerField(help_text="The import that the reading comes from.")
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


class _SeriesBaseView(ProjectView):
    read_right = Right.VIEW_READINGS

    def monitored(self, series_id: int) -> MonitoredSeries:
        return monitored_or_404(self.access, series_id)


class AllSeriesView(_SeriesBaseView):
    @operation(list_of=SeriesSerializer)
    def get(self) -> Any:
        """List the series that the inputs use, and that you may see."""
        visible = list(monitored_for(self.access, with_wholes=True).values())
        prefetch_related_objects([monitored.series for monitored in visible], "meters")
        return visible


class SeriesView(_SeriesBaseView):
    @operation(response=SeriesSerializer)
    def get(self, series_id: int) -> Any:
        """Get a series."""
        return self.monitored(series_id)

    @operation(request=SeriesSerializer, response=SeriesSerializer)
    def put(self, series_id: int) -> Any:
        """Set a series' meters, multiplier and counter."""
        series = self.monitored(series_id).series
        settings = self.validated_data["series"]
        adjustments.configure_series(
            self.user,
            series,
            options=settings["options"],
            meter_ids=settings["meter_ids"],
            version=self.expected_version(),
            reason=self.validated_data["reason"],
        )
        return self.monitored(series_id)


class SeriesPartsView(_SeriesBaseView):
    @operation(request=SeriesPartsSerializer, response=SeriesSerializer)
    def post(self, series_id: int) -> Any:
        """Replace the list of a series' parts.

        If the series' own readings become a part, the answer is the new series above them.
        """
        whole = set_parts(
            self.user,
            self.monitored(series_id).series,
            [NewPart(**part) for part in self.validated_data["parts"]],
            reason=self.validated_data["reason"],
        )
        return self.monitored(whole.pk)


class CompanionsView(_SeriesBaseView):
    @operation(request=CompanionSerializer, response=SeriesSerializer, status=201)
    def post(self, series_id: int) -> Any:
        """Add a series for the check meter's readings, or for invoices."""
        main = self.monitored(series_id).series
        return self.monitored(
            adjustments.add_companion(self.user, main, self.validated_data["purpose"]).pk
        )


class AdjustmentsView(_SeriesBaseView):
    @operation(list_of=AdjustmentSerializer)
    def get(self, series_id: int) -> Any:
        """List a series' gap treatments, corrections and exclusions."""
        return self.monitored(series_id).series.adjustments.select_related("author")

    @operation(request=AdjustmentSerializer, response=AdjustmentSerializer, status=201)
    def post(self, series_id: int) -> Any:
        """Adjust a series.

        You become the adjustment's author. Attach evidence to the subject `adjustment:ID`.
        """
        series = self.monitored(series_id).series
        return adjustments.add_adjustment(self.user, series, self.validated_data["inputs"])


class AdjustmentWithdrawalView(_SeriesBaseView):
    @operation(request=fields.ReasonSerializer, response=AdjustmentSerializer)
    def post(self, series_id: int, adjustment_id: int) -> Any:
        """Withdraw an adjustment. It stays on record."""
        adjustment = get_object_or_404(
            self.monitored(series_id).series.adjustments, pk=adjustment_id
        )
        adjustments.withdraw_adjustment(self.user, adjustment, self.validated_data["reason"])
        adjustment.refresh_from_db()
        return adjustment


class ReadingsView(_SeriesBaseView):
    @operation(query=DaysQuery, list_of=ReadingSerializer)
    def get(self, series_id: int) -> Any:
        """List the readings that count, in time order, each with its file and cell."""
        monitored = self.monitored(series_id)
        zone = self.project.timezone
        first_day = self.validated_query.get("since", date(1900, 1, 1))
        last_day = self.validated_query.get("until", date(2200, 1, 1))
        feeds = current_feeds(self.project.pk).filter(series=series_id)
        readings = StoredReadings(monitored, feeds, Span.of_days(first_day, last_day, zone))
        rows = merged([readings.rows, readings.blanks])

        def reading(index: int) -> dict[str, Any]:
            feed = readings.feeds[rows.parts[index]]
            return {
                **fields.start_and_end(rows.axis(zone).row(index)),
                "value": fields.finite_or_none(rows.values[index]),
                "unit": feed.unit,
                "upload": feed.upload_id,
                "cell": readings.cell(rows, index),
            }

        return LazyList(range(len(rows)), reading)


class CompletenessView(_SeriesBaseView):
    @operation(query=YearQuery, list_of=CompletenessSerializer)
    def get(self) -> Any:
        """List how much of each month of a year every series has readings for."""
        year = self.validated_query["year"]
        span = Span.of_days(date(year, 1, 1), date(year, 12, 31), self.project.timezone)
        by_series = completeness(monitored_for(self.access), span)
        return [
            {"series": monitored.series.pk, "months": months} for monitored, months in by_series
        ]


_DETAIL = "series/<int:series_id>/"
project_urlpatterns = [
    path("series/", AllSeriesView.as_view(), name="api-all-series"),
    path(_DETAIL, SeriesView.as_view(), name="api-series"),
    path(f"{_DETAIL}parts/", SeriesPartsView.as_view(), name="api-series-parts"),
    path(f"{_DETAIL}companions/", CompanionsView.as_view(), name="api-companions"),
    path(f"{_DETAIL}readings/", ReadingsView.as_view(), name="api-readings"),
    path(f"{_DETAIL}adjustments/", AdjustmentsView.as_view(), name="api-adjustments"),
    path(
        f"{_DETAIL}adjustments/<int:adjustment_id>/withdraw/",
        AdjustmentWithdrawalView.as_view(),
        name="api-withdraw-adjustment",
    ),
    path("completeness/", CompletenessView.as_view(), name="api-completeness"),
]
