"""A DOE's requests for documents, and the proponent's answers."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path

from cdmportal.api.fields import (
    DayField,
    LongTextField,
    NameField,
    StrictModelSerializer,
    StrictSerializer,
    UploadListField,
)
from cdmportal.api.views import JSON_OR_MULTIPART, VerificationView, operation
from projects.access.rules import Right
from projects.access.seats import VERIFIERS
from reports.verification.document_requests import services
from reports.verification.document_requests.downloads import download_requested_file
from reports.verification.document_requests.models import (
    DocumentRequest,
    RequestedFile,
    RequestMessage,
)
from reports.verification.document_requests.visible import requests_for


class RequestedFileSerializer(StrictModelSerializer):
    class Meta:
        model = RequestedFile
        fields = ("id", "file_name", "digest", "size")


class DocumentMessageSerializer(StrictModelSerializer):
    author = NameField()
    files = RequestedFileSerializer(many=True)

    class Meta:
        model = RequestMessage
        fields = ("kind", "text", "author", "at", "files")


class RequestedDocumentSerializer(StrictModelSerializer):
    text = LongTextField(write_only=True, required=False, allow_blank=True)
    due = DayField(required=False, allow_null=True)
    messages = DocumentMessageSerializer(many=True, read_only=True)

    class Meta:
        model = DocumentRequest
        read_only_fields = ("number", "state")
        fields = ("id", "title", "text", "due", "messages", *read_only_fields)


class DocumentReplySerializer(StrictSerializer):
    text = LongTextField(allow_blank=True, default="")


class DocumentAnswerSerializer(DocumentReplySerializer):
    file = UploadListField()


class _RequestsBaseView(VerificationView):
    def document_request(self, request_id: int) -> DocumentRequest:
        return get_object_or_404(requests_for(self.access, self.period), pk=request_id)


class _VerifierWritesView(_RequestsBaseView):
    def check_access(self, right: Right) -> None:
        super().check_access(right)
        if self.is_change:
            self.access.require_seat(self.period, *VERIFIERS)


class DocumentRequestsView(_VerifierWritesView):
    @operation(list_of=RequestedDocumentSerializer)
    def get(self) -> Any:
        """List the requests for documents, each with its messages and files."""
        return requests_for(self.access, self.period)

    @operation(
        request=RequestedDocumentSerializer, response=RequestedDocumentSerializer, status=201
    )
    def post(self) -> Any:
        """As verifier, request a document."""
        return services.request_document(self.user, self.period, **self.validated_data)


class DocumentAnswerView(_RequestsBaseView):
    parser_classes = JSON_OR_MULTIPART
    write_right = Right.EDIT

    @operation(request=DocumentAnswerSerializer, response=RequestedDocumentSerializer)
    def post(self, request_id: int) -> Any:
        """As proponent, provide the document or say why you can't."""
        data = self.validated_data
        services.answer(self.user, self.period, request_id, data["text"], data["file"])
        return self.document_request(request_id)


class DocumentFollowUpView(_VerifierWritesView):
    @operation(request=DocumentReplySerializer, response=RequestedDocumentSerializer)
    def post(self, request_id: int) -> Any:
        """As verifier, say what is still needed. This reopens a closed request."""
        services.ask_again(self.user, self.period, request_id, **self.validated_data)
        return self.document_request(request_id)


class DocumentClosingView(_VerifierWritesView):
    @operation(request=DocumentReplySerializer, response=RequestedDocumentSerializer)
    def post(self, request_id: int) -> Any:
        """As verifier, close a request. An unanswered one needs a reason."""
        services.close(self.user, self.period, request_id, **self.validated_data)
        return self.document_request(request_id)


class RequestedFileView(_RequestsBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, requested_file_id: int) -> Any:
        """Download a document that the proponent provided."""
        return download_requested_file(self.access, self.period, requested_file_id)


_LIST = "document-requests/"
_DETAIL = f"{_LIST}<int:request_id>/"
period_urlpatterns = [
    path(_LIST, DocumentRequestsView.as_view(), name="api-document-requests"),
    path(
        f"{_LIST}files/<int:requested_file_id>/",
        RequestedFileView.as_view(),
        name="api-requested-file",
    ),
    path(f"{_DETAIL}answer/", DocumentAnswerView.as_view(), name="api-answer-request"),
    path(f"{_DETAIL}ask-again/", DocumentFollowUpView.as_view(), name="api-repeat-request"),
    path(f"{_DETAIL}close/", DocumentClosingView.as_view(), name="api-close-request"),
]
