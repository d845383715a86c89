"""What a DOE verifies against: the registered project, its meters and its imports."""

from typing import Any

from django.db.models import QuerySet
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import JsonObjectField, TextListField
from cdmportal.api.resources.desk import ReviewView
from cdmportal.api.resources.registered_documents import RegisteredDocumentSerializer
from cdmportal.api.resources.registration import ChangeSerializer
from cdmportal.api.views import operation
from projects.periods.models import Period
from reports.verification.review import downloads
from reports.verification.review.data_sources import import_history, meter_register
from reports.verification.review.registered import changes_in, registered_papers, registered_values


class RegisteredValueSerializer(serializers.Serializer):
    name = serializers.CharField()
    registered = serializers.CharField(allow_blank=True)
    current = serializers.CharField(allow_blank=True, help_text="After the changes that apply.")
    changes = serializers.ListField(child=serializers.IntegerField())


class PlanTableSerializer(serializers.Serializer):
    title = serializers.CharField()
    headings = TextListField()
    rows = serializers.ListField(child=TextListField())


class RegisteredProjectSerializer(serializers.Serializer):
    registered_on = serializers.DateField(allow_null=True)
    validated_version = serializers.IntegerField(
        allow_null=True, help_text="Null if the design wasn't validated in the portal."
    )
    documents = RegisteredDocumentSerializer(many=True)
    monitoring_plan = PlanTableSerializer(many=True)
    values = RegisteredValueSerializer(many=True)
    changes = ChangeSerializer(many=True)


class RegisteredMeterSerializer(serializers.Serializer):
    name = serializers.CharField()
    measures = TextListField()
    details = JsonObjectField(help_text="Each of the meter's inputs in words.")


class ImportedFileSerializer(serializers.Serializer):
    file_name = serializers.CharField()
    digest = serializers.CharField()
    uploaded_by = serializers.CharField()
    uploaded_at = serializers.DateTimeField()
    is_pushed = serializers.BooleanField()
    series = TextListField()
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    table = serializers.CharField(
        allow_blank=True, help_text="Its table in the version's case. Empty if it isn't used."
    )
    withdrawal_reason = serializers.CharField(allow_blank=True)


class _VerifiedPeriodView(ReviewView):
    def periods(self) -> QuerySet[Period]:
        return self.access.periods()


class RegisteredProjectView(_VerifiedPeriodView):
    @operation(response=RegisteredProjectSerializer)
    def get(self) -> Any:
        """Get the registered documents, monitoring plan and values, and the version's changes."""
        papers = registered_papers(self.project)
        changes = changes_in(self.appointment.submissions.first())
        return {
            "registered_on": papers.registration and papers.registration.registered_on,
            "validated_version": papers.validated and papers.validated.version,
            "documents": papers.uploaded,
            "monitoring_plan": papers.monitoring_plan,
            "values": registered_values(papers.registration, changes),
            "changes": changes,
        }


class RegisteredDesignView(_VerifiedPeriodView):
    @operation(download_type="application/octet-stream")
    def get(self) -> Any:
        """Download the design document that was validated here, or else the latest uploaded."""
        return downloads.download_registered_design(self.project)


class ValidationReportView(_VerifiedPeriodView):
    @operation(download_type="application/octet-stream")
    def get(self) -> Any:
        """Download the validation report that was made here, or else the latest uploaded."""
        return downloads.download_validation_report(self.project)


class MeterRegisterView(_VerifiedPeriodView):
    @operation(list_of=RegisteredMeterSerializer)
    def get(self) -> Any:
        """List the meters of the latest version, with their calibrations."""
        submission = self.appointment.submissions.first()
        return meter_register(submission) if submission else []


class ImportHistoryView(_VerifiedPeriodView):
    @operation(list_of=ImportedFileSerializer)
    def get(self) -> Any:
        """List the files that had readings of the period, withdrawn ones too, oldest first."""
        submission = self.appointment.submissions.first()
        return list(import_history(submission)) if submission else []


period_urlpatterns = [
    path("registered-project/", RegisteredProjectView.as_view(), name="api-registered-project"),
    path(
        "registered-project/design/", RegisteredDesignView.as_view(), name="api-registered-design"
    ),
    path(
        "registered-project/validation-report/",
        ValidationReportView.as_view(),
        name="api-validation-report",
    ),
    path("meter-register/", MeterRegisterView.as_view(), name="api-meter-register"),
    path("import-history/", ImportHistoryView.as_view(), name="api-import-history"),
]
