"""Meter files: upload, describe, confirm, withdraw."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import (
    Document,
    FileSerializer,
    Id,
    Person,
    ReasonSerializer,
    Record,
    StrictSerializer,
)
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import WITH_FILES, ProjectView, operation
from projects.access.rules import Right
from projects.common.downloads import download_stored
from projects.readings import services
from projects.readings.models import Upload


class MappedColumnSerializer(StrictSerializer):
    column = serializers.CharField(trim_whitespace=False, help_text="Its header.")
    series = Id()
    unit = serializers.CharField(max_length=60)


class DescriptionSerializer(StrictSerializer):
    options = Document(help_text="The keys of a table in a case file, less `file`.")
    mapping = MappedColumnSerializer(many=True)


class ImportSerializer(Record):
    uploaded_by = Person()
    job = JobSerializer(allow_null=True)

    class Meta:
        model = Upload
        fields: tuple[str, ...] = (
            *("id", "file_name", "digest", "size", "uploaded_by", "uploaded_at"),
            *("state", "is_pushed", "withdrawal_reason", "job"),
        )


class ExaminedImportSerializer(ImportSerializer, DescriptionSerializer):
    preview = Document(help_text="The file's headers and first rows.")
    findings = Document(
        help_text="Once the job is done: `problems`, or else `columns` and the numbers of `new` "
        "and `changed` readings."
    )

    class Meta:
        model = Upload
        fields = (*ImportSerializer.Meta.fields, "options", "mapping", "preview", "findings")


class ImportQuery(StrictSerializer):
    state = serializers.ChoiceField(Upload.State.choices, required=False)
    digest = serializers.CharField(required=False, help_text="The file's SHA-256.")


class ConfirmationSerializer(StrictSerializer):
    on_overlap = serializers.ChoiceField(
        ("replace", "keep"), required=False, help_text="Needed if it changes stored readings."
    )


class ConfirmedSerializer(serializers.Serializer):
    upload = ImportSerializer(
        allow_null=True, help_text="Null if the file changed nothing, and so was dropped."
    )


class LoadingView(ProjectView):
    to_read, to_change = Right.VIEW_READINGS, Right.LOAD_READINGS


class _OfImport(LoadingView):
    def upload(self, upload_id: int) -> Upload:
        return get_object_or_404(self.access.uploads(), pk=upload_id)


class ImportsView(LoadingView):
    parser_classes = WITH_FILES

    @operation(query=ImportQuery, lists=ImportSerializer)
    def get(self) -> Any:
        """List the meter files, newest first."""
        return self.access.uploads().defer("preview", "findings", "job__payload")

    @operation(takes=FileSerializer, gives=ExaminedImportSerializer, status=201)
    def post(self) -> Any:
        """Upload a meter file. Nothing is imported until it is confirmed.

        A file with the headers of an earlier import is described in the same way by itself.
        """
        return services.receive(self.user, self.project, *self.given["file"])


class ImportView(_OfImport):
    @operation(gives=ExaminedImportSerializer)
    def get(self, upload_id: int) -> Any:
        """Get an import, with what the worker found."""
        return self.upload(upload_id)

    @operation()
    def delete(self, upload_id: int) -> None:
        """Discard a file that isn't imported yet."""
        services.discard(self.user, self.upload(upload_id))


class DescriptionView(_OfImport):
    @operation(takes=DescriptionSerializer, gives=ExaminedImportSerializer, status=202)
    def post(self, upload_id: int) -> Any:
        """Say how to read the file. A worker then checks it, and finds what it would change."""
        return services.describe(self.user, self.upload(upload_id), **self.given)


class ConfirmationView(_OfImport):
    @operation(takes=ConfirmationSerializer, gives=ConfirmedSerializer)
    def post(self, upload_id: int) -> Any:
        """Import all of a file that has passed its check."""
        return {"upload": services.confirm(self.user, self.upload(upload_id), **self.given)}


class ImportWithdrawalView(_OfImport):
    @operation(takes=ReasonSerializer, gives=ImportSerializer)
    def post(self, upload_id: int) -> Any:
        """Stop a file's readings from counting. It stays on record."""
        services.withdraw(self.user, self.upload(upload_id), self.given["reason"])
        return self.upload(upload_id)


class ImportFileView(_OfImport):
    @operation(sends="application/octet-stream")
    def get(self, upload_id: int) -> Any:
        """Download the file as it was uploaded."""
        upload = self.upload(upload_id)
        return download_stored(upload.digest, upload.file_name)


_ONE = "imports/<int:upload_id>/"
in_project = [
    path("imports/", ImportsView.as_view(), name="api-imports"),
    path(_ONE, ImportView.as_view(), name="api-import"),
    path(f"{_ONE}describe/", DescriptionView.as_view(), name="api-describe-import"),
    path(f"{_ONE}confirm/", ConfirmationView.as_view(), name="api-confirm-import"),
    path(f"{_ONE}withdraw/", ImportWithdrawalView.as_view(), name="api-withdraw-import"),
    path(f"{_ONE}file/", ImportFileView.as_view(), name="api-import-file"),
]
