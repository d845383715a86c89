"""The DOE's own work: its checklist, site visits and interviews."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from rest_framework import serializers

from cdmportal.api.fields import Id, LongTextField, Record, StrictSerializer
from cdmportal.api.views import VerificationView, operation
from projects.access.rules import Right
from projects.appointments.models import Appointment
from reports.verification.review import checklist, fieldwork
from reports.verification.review.forms import InterviewForm, VisitForm
from reports.verification.review.items import SECTIONS
from reports.verification.review.models import Assessment, Interview, Visit
from reports.verification.submissions.independence import VERIFIERS

_CONCLUSIONS = Assessment.Conclusion.choices


class LineSerializer(StrictSerializer):
    key = serializers.CharField(source="item.key")
    section = serializers.CharField(source="item.section", read_only=True)
    title = serializers.CharField(source="item.title", read_only=True)
    is_outdated = serializers.BooleanField(read_only=True, help_text="Its input has changed since.")
    means = LongTextField(source="entry.means", allow_blank=True)
    conclusion = serializers.ChoiceField(_CONCLUSIONS, source="entry.conclusion", allow_blank=True)
    version = serializers.IntegerField(
        source="entry.version", required=False, help_text="Refuse if it was changed after this."
    )


class _OnVersionSerializer(StrictSerializer):
    number = Id(source="version", required=False, help_text="Refuse if a later version came in.")


class AssessmentsSerializer(_OnVersionSerializer):
    lines = LineSerializer(many=True)


class OpenItemsSerializer(_OnVersionSerializer):
    means = LongTextField()
    conclusion = serializers.ChoiceField(_CONCLUSIONS)
    section = serializers.ChoiceField(list(SECTIONS), required=False)


class VisitSerializer(Record):
    class Meta:
        model = Visit
        fields = ("id", "version", *VisitForm.Meta.fields)


class InterviewSerializer(Record):
    class Meta:
        model = Interview
        fields = ("id", "version", *InterviewForm.Meta.fields)


class _AtTheDesk(VerificationView):
    appointment: Appointment

    def admit(self, right: Right) -> None:
        super().admit(right)
        roles = VERIFIERS if self.is_change else ()
        self.appointment = self.access.require_seat(self.period, *roles).appointment


class ChecklistView(_AtTheDesk):
    @operation(lists=LineSerializer)
    def get(self) -> Any:
        """List the items of the latest version. A positive opinion needs all to be concluded."""
        submission = self.appointment.submissions.first()
        return checklist.lines_of(submission) if submission else []

    @operation(takes=AssessmentsSerializer)
    def post(self) -> None:
        """Assess some items: all of them are saved, or none."""
        lines = self.given["lines"]
        entries = {line["item"]["key"]: checklist.Entry(**line["entry"]) for line in lines}
        checklist.assess(self.user, self.period, entries, version=self.given.get("version"))


class OpenItemsView(_AtTheDesk):
    @operation(takes=OpenItemsSerializer)
    def post(self) -> None:
        """Give one conclusion to all open items, or to those of a section."""
        checklist.conclude_open_items(self.user, self.period, **self.given)


def _records(name: str, kind: fieldwork.Kind, shape: type[Record]) -> list[URLPattern]:
    class All(_AtTheDesk):
        @operation(lists=shape)
        def get(self) -> Any:
            """List them."""
            return kind.objects.filter(appointment=self.appointment)

        @operation(takes=shape, gives=shape, status=201)
        def post(self) -> Any:
            """Record one."""
            return fieldwork.save_record(self.user, self.period, kind, self.given)

    class One(_AtTheDesk):
        def record(self, record_id: int) -> Any:
            return get_object_or_404(kind, appointment=self.appointment, pk=record_id)

        @operation(gives=shape)
        def get(self, record_id: int) -> Any:
            """Get one."""
            return self.record(record_id)

        @operation(takes=shape, gives=shape)
        def put(self, record_id: int) -> Any:
            """Change one."""
            found = self.record(record_id)
            return fieldwork.save_record(
                self.user, self.period, kind, self.given, found.pk, version=self.version()
            )

        @operation()
        def delete(self, record_id: int) -> None:
            """Remove one."""
            self.require_unchanged(self.record(record_id))
            fieldwork.remove_record(self.user, self.period, kind, record_id)

    All.__name__, One.__name__ = f"{kind.__name__}s", kind.__name__
    return [
        path(f"{name}s/", All.as_view(), name=f"api-{name}s"),
        path(f"{name}s/<int:record_id>/", One.as_view(), name=f"api-{name}"),
    ]


in_period = [
    path("checklist/", ChecklistView.as_view(), name="api-checklist"),
    path("checklist/conclude/", OpenItemsView.as_view(), name="api-conclude-checklist"),
    *_records("visit", Visit, VisitSerializer),
    *_records("interview", Interview, InterviewSerializer),
]
