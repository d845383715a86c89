from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import NameField, StrictModelSerializer, StrictSerializer, UploadField
from cdmportal.api.views import MULTIPART, ProjectView, operation
from projects.common.downloads import download_stored
from projects.evidence import services
from projects.evidence.models import Evidence
from projects.evidence.subjects import subjects_in


class EvidenceSerializer(StrictModelSerializer):
    file = UploadField(write_only=True)
    uploaded_by = NameField()

    class Meta:
        model = Evidence
        read_only_fields = (
            "subject_name",
            "file_name",
            "digest",
            "size",
            "uploaded_at",
            "is_submitted",
        )
        fields = ("id", "subject", "description", "file", "uploaded_by", *read_only_fields)


class SubjectSerializer(serializers.Serializer):
    subject = serializers.CharField()
    name = serializers.CharField()


class SubjectQuery(StrictSerializer):
    subject = serializers.CharField(required=False)


class AllEvidenceView(ProjectView):
    parser_classes = MULTIPART

    @operation(query=SubjectQuery, list_of=EvidenceSerializer)
    def get(self) -> Any:
        """List the evidence."""
        return self.project.evidence.select_related("uploaded_by")

    @operation(request=EvidenceSerializer, response=EvidenceSerializer, status=201)
    def post(self) -> Any:
        """Attach a file to one of the project's subjects."""
        subject = self.validated_data["subject"]
        file_name, content = self.validated_data["file"]
        description = self.validated_data.get("description", "")
        return services.attach(self.user, self.project, subject, file_name, content, description)


class SubjectsView(ProjectView):
    @operation(list_of=SubjectSerializer)
    def get(self) -> Any:
        """List what evidence can be attached to.

        A single reading is `reading:SERIES:START`, with its start in seconds since 1970.
        """
        groups = subjects_in(self.project).values()
        return [{"subject": key, "name": name} for names in groups for key, name in names.items()]


class EvidenceView(ProjectView):
    @operation(response=EvidenceSerializer)
    def get(self, evidence_id: int) -> Any:
        """Get the details of an evidence file."""
        return get_object_or_404(self.project.evidence, pk=evidence_id)

    @operation()
    def delete(self, evidence_id: int) -> None:
        """Remove evidence that no submission uses."""
        services.remove(self.user, get_object_or_404(self.project.evidence, pk=evidence_id))


class EvidenceFileView(ProjectView):
    @operation(download_type="application/octet-stream")
    def get(self, evidence_id: int) -> Any:
        """Download an evidence file."""
        evidence = get_object_or_404(self.project.evidence, pk=evidence_id)
        return download_stored(evidence.digest, evidence.file_name)


project_urlpatterns = [
    path("evidence/", AllEvidenceView.as_view(), name="api-all-evidence"),
    path("evidence/subjects/", SubjectsView.as_view(), name="api-subjects"),
    path("evidence/<int:evidence_id>/", EvidenceView.as_view(), name="api-evidence"),
    path("evidence/<int:evidence_id>/file/", EvidenceFileView.as_view(), name="api-evidence-file"),
]
