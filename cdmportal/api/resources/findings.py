"""CARs, CLs and FARs, with their threads."""

from collections.abc import Callable
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import (
    IdField,
    LongTextField,
    NameField,
    StrictModelSerializer,
    StrictSerializer,
    UploadListField,
)
from cdmportal.api.views import JSON_OR_MULTIPART, VerificationView, operation
from projects.access.findings import assignees
from projects.access.rules import Right
from projects.access.seats import VERIFIERS
from projects.accounts.models import User
from projects.common.errors import input_error
from reports.verification.findings import services
from reports.verification.findings.downloads import download_attachment
from reports.verification.findings.models import Attachment, Finding, Message
from reports.verification.findings.subjects import Subject, subjects_in
from reports.verification.findings.visible import (
    findings_for,
    messages_for,
    submission_open_for_findings,
)


class AssignmentSerializer(StrictSerializer):
    assignee = IdField(source="assignee_id", required=False, allow_null=True)
    due = serializers.DateField(
        required=False, allow_null=True, help_text="Only the DOE can set the due date."
    )


class FindingSerializer(StrictModelSerializer, AssignmentSerializer):
    raised_by = NameField()
    text = LongTextField(write_only=True, help_text="What the proponent must do or show.")
    file = UploadListField()

    class Meta:
        model = Finding
        read_only_fields = (
            "period",
            "number",
            "state",
            "round",
            "raised_at",
            "closing_reason",
            "closed_in",
        )
        fields = (
            "id",
            "version",
            "kind",
            "title",
            "subject",
            "subject_name",
            "link",
            "text",
            "file",
            *("assignee", "due", "raised_by", *read_only_fields),
        )


class FindingQuery(StrictSerializer):
    kind = serializers.ChoiceField(Finding.Kind.choices, required=False)
    state = serializers.ChoiceField(Finding.State.choices, required=False)


class FindingSubjectSerializer(serializers.Serializer):
    subject = serializers.CharField(source="kind")
    subject_name = serializers.CharField(source="name")
    link = serializers.CharField()


class AssigneeSerializer(StrictModelSerializer):
    class Meta:
        model = User
        fields = ("id", "name")


class AttachmentSerializer(StrictModelSerializer):
    class Meta:
        model = Attachment
        fields = ("id", "file_name", "digest", "size")


class MessageSerializer(StrictModelSerializer):
    text = LongTextField()
    author = NameField()
    file = UploadListField()
    attachments = AttachmentSerializer(many=True, read_only=True)

    class Meta:
        model = Message
        read_only_fields = ("kind", "round", "at")
        fields = ("id", "text", "file", "author", "attachments", *read_only_fields)


class _FindingsBaseView(VerificationView):
    parser_classes = JSON_OR_MULTIPART

    def finding(self, finding_id: int) -> Finding:
        return get_object_or_404(findings_for(self.access, self.period), pk=finding_id)

    def require_verifier(self) -> None:
        self.access.require_seat(self.period, *VERIFIERS)

    def assignee(self, user_id: int | None) -> User | None:
        user = assignees(self.project.pk).filter(pk=user_id or 0).first()
        if user_id and user is None:
            message = "No user who can answer findings has this id."
            remedy = "Choose an id from `assignees/`."
            raise input_error("assignee", message, remedy, "assignee")
        return user

    def add_message(self, service: Callable[..., Message], finding_id: int) -> Message:
        finding = self.finding(finding_id)
        return service(
            self.user,
            self.period,
            finding,
            self.validated_data["text"],
            self.validated_data["file"],
        )


class FindingsView(_FindingsBaseView):
    @operation(query=FindingQuery, list_of=FindingSerializer)
    def get(self) -> Any:
        """List the period's findings, and the FARs that earlier verifications left to it."""
        return findings_for(self.access, self.period)

    @operation(request=FindingSerializer, response=FindingSerializer, status=201)
    def post(self) -> Any:
        """Raise a finding on the submitted version."""
        self.require_verifier()
        data = self.validated_data
        subject = Subject(data["subject"], data["subject_name"], data.get("link", ""))
        return services.raise_finding(
            self.user,
            self.period,
            kind=data["kind"],
            subject=subject,
            title=data["title"],
            text=data["text"],
            assignee=self.assignee(data.get("assignee_id")),
            due=data.get("due"),
            files=data["file"],
        )


class FindingSubjectsView(_FindingsBaseView):
    @operation(list_of=FindingSubjectSerializer)
    def get(self) -> Any:
        """List the parameters, readings, meters, equations and sections of the version."""
        self.require_verifier()
        submission = submission_open_for_findings(self.access, self.period)
        return subjects_in(submission) if submission else []


class AssigneesView(_FindingsBaseView):
    @operation(list_of=AssigneeSerializer)
    def get(self) -> Any:
        """List the people who can be asked to answer a finding."""
        return assignees(self.project.pk)


class FindingView(_FindingsBaseView):
    @operation(response=FindingSerializer)
    def get(self, finding_id: int) -> Any:
        """Get a finding."""
        return self.finding(finding_id)

    @operation(request=AssignmentSerializer, response=FindingSerializer)
    def patch(self, finding_id: int) -> Any:
        """Choose who answers, and by when."""
        finding = self.finding(finding_id)
        if "due" in self.validated_data:
            self.require_verifier()
        assignee = finding.assignee
        if "assignee_id" in self.validated_data:
            assignee = self.assignee(self.validated_data["assignee_id"])
        due = self.validated_data.get("due", finding.due)
        services.assign(
            self.user, self.period, finding, assignee, due, version=self.expected_version()
        )
        return self.finding(finding_id)


class MessagesView(_FindingsBaseView):
    @operation(list_of=MessageSerializer)
    def get(self, finding_id: int) -> Any:
        """List a finding's thread. Only the DOE's team gets its private notes."""
        return messages_for(self.access, self.period).filter(finding=self.finding(finding_id))


_message_operation = operation(request=MessageSerializer, response=MessageSerializer, status=201)


class FindingAnswerView(_FindingsBaseView):
    write_right = Right.EDIT

    @_message_operation
    def post(self, finding_id: int) -> Any:
        """As proponent, answer a finding."""
        return self.add_message(services.answer, finding_id)


class FollowUpView(_FindingsBaseView):
    @_message_operation
    def post(self, finding_id: int) -> Any:
        """As verifier, start the next round. It reopens a closed finding."""
        self.require_verifier()
        return self.add_message(services.ask_again, finding_id)


class ClosingView(_FindingsBaseView):
    @_message_operation
    def post(self, finding_id: int) -> Any:
        """As verifier, close a finding and say why."""
        self.require_verifier()
        return self.add_message(services.close, finding_id)


class NoteView(_FindingsBaseView):
    @_message_operation
    def post(self, finding_id: int) -> Any:
        """Write a note that only the DOE's team reads."""
        self.access.require_seat(self.period)
        return self.add_message(services.add_note, finding_id)


class FindingFileView(_FindingsBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, attachment_id: int) -> Any:
        """Download a file of a thread."""
        return download_attachment(self.access, self.period, attachment_id)


_DETAIL = "findings/<int:finding_id>/"
period_urlpatterns = [
    path("findings/", FindingsView.as_view(), name="api-findings"),
    path("findings/subjects/", FindingSubjectsView.as_view(), name="api-finding-subjects"),
    path("findings/assignees/", AssigneesView.as_view(), name="api-assignees"),
    path("findings/files/<int:attachment_id>/", FindingFileView.as_view(), name="api-finding-file"),
    path(_DETAIL, FindingView.as_view(), name="api-finding"),
    path(f"{_DETAIL}messages/", MessagesView.as_view(), name="api-messages"),
    path(f"{_DETAIL}answer/", FindingAnswerView.as_view(), name="api-answer-finding"),
    path(f"{_DETAIL}ask-again/", FollowUpView.as_view(), name="api-ask-again"),
    path(f"{_DETAIL}close/", ClosingView.as_view(), name="api-close-finding"),
    path(f"{_DETAIL}note/", NoteView.as_view(), name="api-note-on-finding"),
]
