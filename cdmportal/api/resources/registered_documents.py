"""The papers of a registration that were made outside the portal."""

from typing import Any

from django.urls import path

from cdmportal.api.fields import NameField, StrictModelSerializer, UploadField
from cdmportal.api.views import MULTIPART, ProjectView, operation
from projects.access.rules import Right
from projects.registration.models import RegisteredDocument
from reports.design import registered_documents


class RegisteredDocumentSerializer(StrictModelSerializer):
    file = UploadField(write_only=True)
    uploaded_by = NameField()

    class Meta:
        model = RegisteredDocument
        read_only_fields = ("file_name", "digest", "size", "uploaded_at")
        fields = ("id", "kind", "description", "file", "uploaded_by", *read_only_fields)


class _DocumentsBaseView(ProjectView):
    read_right = Right.VIEW_RESULTS


class RegisteredDocumentsView(_DocumentsBaseView):
    parser_classes = MULTIPART

    @operation(list_of=RegisteredDocumentSerializer)
    def get(self) -> Any:
        """List the uploaded design document, monitoring plan and earlier reports."""
        return self.project.registered_documents.select_related("uploaded_by")

    @operation(
        request=RegisteredDocumentSerializer, response=RegisteredDocumentSerializer, status=201
    )
    def post(self) -> Any:
        """Add a document. Each appointed DOE can read it at once."""
        data = self.validated_data
        file_name, content = data["file"]
        return registered_documents.add_document(
            self.user, self.project, data["kind"], file_name, content, data.get("description", "")
        )


class RegisteredDocumentView(_DocumentsBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, registered_document_id: int) -> Any:
        """Download a document."""
        return registered_documents.download_registered_document(
            self.project, registered_document_id
        )

    @operation()
    def delete(self, registered_document_id: int) -> None:
        """Remove a document on which no review can have rested."""
        registered_documents.remove_document(self.user, self.project, registered_document_id)


_LIST = "registration/documents/"
project_urlpatterns = [
    path(_LIST, RegisteredDocumentsView.as_view(), name="api-registered-documents"),
    path(
        f"{_LIST}<int:registered_document_id>/",
        RegisteredDocumentView.as_view(),
        name="api-registered-document",
    ),
]
