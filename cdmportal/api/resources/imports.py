"""Meter files: upload, describe, confirm, withdraw."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import (
    FileSerializer,
    IdField,
    JsonObjectField,
    NameField,
    ReasonSerializer,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import MULTIPART, ProjectView, operation
from projects.access.rules import Right
from projects.common.downloads import download_stored
from projects.readings import services
from projects.readings.models import Upload


class MappedColumnSerializer(StrictSerializer):
    column = serializers.CharField(trim_whitespace=False, help_text="The column's header.")
    series = IdField()
    unit = serializers.CharField(max_length=60)
    opening = serializers.CharField(
        required=False,
        trim_whitespace=False,
        help_text="The header of the opening readings, if `column` holds the closing readings.",
    )
    multiplier = serializers.CharField(
        required=False, trim_whitespace=False, help_text="The header of each row's multiplier."
    )


class DescriptionSerializer(StrictSerializer):
    options = JsonObjectField(help_text="The keys of a table in a case file, without `file`.")
    mapping = MappedColumnSerializer(many=True)


class ImportSerializer(StrictModelSerializer):
    uploaded_by = NameField()
    job = JobSerializer(allow_null=True)

    class Meta:
        model = Upload
        fields: tuple[str, ...] = (
            "id",
            "file_name",
            "digest",
            "size",
            "uploaded_by",
            "uploaded_at",
            "state",
            "is_pushed",
            "withdrawal_reason",
            "job",
        )


class ExaminedImportSerializer(ImportSerializer, DescriptionSerializer):
    preview = JsonObjectField(help_text="The file's headers and first rows.")
    proposal = JsonObjectField(
        source="preview.proposal",
        default=None,
        allow_null=True,
        read_only=True,
        help_text="Once the job is done: how the file would be read and what it leaves open, as "
        "`cdmportal inspect --json` prints it. Its `table`, without `file`, can be sent as "
        "`options`.",
    )
    findings = JsonObjectField(
        help_text="Once the job is done: `problems`, or else `columns` and the numbers of `new` "
        "and `changed` readings. Each column has its `amounts` as they will count. Read "
        "`warnings`, and each column's `warnings` and `doubts`, before you confirm."
    )

    class Meta:
        model = Upload
        fields = (
            *ImportSerializer.Meta.fields,
            "options",
            "mapping",
            "preview",
            "proposal",
            "findings",
        )


class ImportQuery(StrictSerializer):
    state = serializers.ChoiceField(Upload.State.choices, required=False)
    digest = serializers.CharField(required=False, help_text="The file's SHA-256.")


class ConfirmationSerializer(StrictSerializer):
    on_overlap = serializers.ChoiceField(
        ("replace", "keep"),
        required=False,
        help_text="Required if the file has other values for stored readings.",
    )


class ConfirmedSerializer(serializers.Serializer):
    upload = ImportSerializer(
        allow_null=True, help_text="Null if the file changed nothing, and so was dropped."
    )


class ReadingsAccessView(ProjectView):
    read_right = Right.VIEW_READINGS
    write_right = Right.LOAD_READINGS


class _ImportBaseView(ReadingsAccessView):
    def upload(self, upload_id: int) -> Upload:
        return get_object_or_404(self.access.uploads(), pk=upload_id)


class ImportsView(ReadingsAccessView):
    parser_classes = MULTIPART

    @operation(query=ImportQuery, list_of=ImportSerializer)
    def get(self) -> Any:
        """List the meter files, newest first."""
        return self.access.uploads().defer("preview", "findings", "job__payload")

    @operation(request=FileSerializer, response=ExaminedImportSerializer, status=201)
    def post(self) -> Any:
        """Upload a meter file. Nothing is imported until it is confirmed.

        A file with the headers of an earlier import gets that import's description automatically.
        """
        file_name, content = self.validated_data["file"]
        return services.receive(self.user, self.project, file_name, content)


class ImportView(_ImportBaseView):
    @operation(response=ExaminedImportSerializer)
    def get(self, upload_id: int) -> Any:
        """Get an import, with the result of the worker's check."""
        return self.upload(upload_id)

    @operation()
    def delete(self, upload_id: int) -> None:
        """Discard a file that isn't imported yet."""
        services.discard(self.user, self.upload(upload_id))


class DescriptionView(_ImportBaseView):
    @operation(request=DescriptionSerializer, response=ExaminedImportSerializer, status=202)
    def post(self, upload_id: int) -> Any:
        """Say how to read the file. A worker then checks it, and finds what it would change."""
        return services.describe(self.user, self.upload(upload_id), **self.validated_data)


class ConfirmationView(_ImportBaseView):
    @operation(request=ConfirmationSerializer, response=ConfirmedSerializer)
    def post(self, upload_id: int) -> Any:
        """Import all of a file that has passed its check."""
        return {
            "upload": services.confirm(self.user, self.upload(upload_id), **self.validated_data)
        }


class ImportWithdrawalView(_ImportBaseView):
    @operation(request=ReasonSerializer, response=ImportSerializer)
    def post(self, upload_id: int) -> Any:
        """Stop a file's readings from counting. The file stays on record."""
        services.withdraw(self.user, self.upload(upload_id), self.validated_data["reason"])
        return self.upload(upload_id)


class ImportFileView(_ImportBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, upload_id: int) -> Any:
        """Download the file as it was uploaded."""
        upload = self.upload(upload_id)
        return download_stored(upload.digest, upload.file_name)


_DETAIL = "imports/<int:upload_id>/"
project_urlpatterns = [
    path("imports/", ImportsView.as_view(), name="api-imports"),
    path(_DETAIL, ImportView.as_view(), name="api-import"),
    path(f"{_DETAIL}describe/", DescriptionView.as_view(), name="api-describe-import"),
    path(f"{_DETAIL}confirm/", ConfirmationView.as_view(), name="api-confirm-import"),
    path(f"{_DETAIL}withdraw/", ImportWithdrawalView.as_view(), name="api-withdraw-import"),
    path(f"{_DETAIL}file/", ImportFileView.as_view(), name="api-import-file"),
]
