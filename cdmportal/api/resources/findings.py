"""CARs, CLs and FARs, with their threads."""

from collections.abc import Callable
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import Files, Id, LongTextField, Person, Record, StrictSerializer
from cdmportal.api.views import MAYBE_WITH_FILES, VerificationView, operation
from projects.access.rules import Right
from projects.accounts.models import User
from projects.common.errors import input_error
from reports.verification.findings import services
from reports.verification.findings.downloads import download_attachment
from reports.verification.findings.models import Attachment, Finding, Message
from reports.verification.findings.subjects import Subject, subjects_in
from reports.verification.findings.visible import findings_for, messages_for, version_to_question
from reports.verification.submissions.independence import VERIFIERS


class AssignmentSerializer(StrictSerializer):
    assignee = Id(source="assignee_id", required=False, allow_null=True)
    due = serializers.DateField(required=False, allow_null=True, help_text="Only the DOE sets it.")


class FindingSerializer(Record, AssignmentSerializer):
    raised_by = Person()
    text = LongTextField(write_only=True, help_text="What the proponent must do or show.")
    file = Files()

    class Meta:
        model = Finding
        read_only_fields = (
            *("period", "number", "state", "round", "raised_at", "closing_reason", "closed_in"),
        )
        fields = (
            *("id", "version", "kind", "title", "subject", "subject_name", "link", "text", "file"),
            *("assignee", "due", "raised_by", *read_only_fields),
        )


class FindingQuery(StrictSerializer):
    kind = serializers.ChoiceField(Finding.Kind.choices, required=False)
    state = serializers.ChoiceField(Finding.State.choices, required=False)


class FindingSubjectSerializer(serializers.Serializer):
    subject = serializers.CharField(source="kind")
    subject_name = serializers.CharField(source="name")
    link = serializers.CharField()


class AssigneeSerializer(Record):
    class Meta:
        model = User
        fields = ("id", "name")


class AttachmentSerializer(Record):
    class Meta:
        model = Attachment
        fields = ("id", "file_name", "digest", "size")


class MessageSerializer(Record):
    text = LongTextField()
    author = Person()
    file = Files()
    attachments = AttachmentSerializer(many=True, read_only=True)

    class Meta:
        model = Message
        read_only_fields = ("kind", "round", "at")
        fields = ("id", "text", "file", "author", "attachments", *read_only_fields)


class _OfFindings(VerificationView):
    parser_classes = MAYBE_WITH_FILES

    def finding(self, finding_id: int) -> Finding:
        return get_object_or_404(findings_for(self.access, self.period), pk=finding_id)

    def require_verifier(self) -> None:
        self.access.require_seat(self.period, *VERIFIERS)

    def assignee(self, user_id: int | None) -> User | None:
        user = services.assignees(self.project.pk).filter(pk=user_id or 0).first()
        if user_id and user is None:
            message, remedy = "No one who can answer has this id.", "Choose from `assignees/`."
            raise input_error("assignee", message, remedy, "assignee")
        return user

    def write(self, service: Callable[..., Message], finding_id: int) -> Message:
        finding = self.finding(finding_id)
        return service(self.user, self.period, finding, self.given["text"], self.given["file"])


class FindingsView(_OfFindings):
    @operation(query=FindingQuery, lists=FindingSerializer)
    def get(self) -> Any:
        """List the period's findings, and the FARs that earlier verifications left to it."""
        return findings_for(self.access, self.period)

    @operation(takes=FindingSerializer, gives=FindingSerializer, status=201)
    def post(self) -> Any:
        """Raise a finding on the submitted version."""
        self.require_verifier()
        given = self.given
        subject = Subject(given["subject"], given["subject_name"], given.get("link", ""))
        return services.raise_finding(
            *(self.user, self.period, given["kind"], subject, given["title"], given["text"]),
            assignee=self.assignee(given.get("assignee_id")),
            due=given.get("due"),
            files=given["file"],
        )


class FindingSubjectsView(_OfFindings):
    @operation(lists=FindingSubjectSerializer)
    def get(self) -> Any:
        """List the parameters, readings, meters, equations and sections of the version."""
        self.require_verifier()
        submission = version_to_question(self.access, self.period)
        return subjects_in(submission) if submission else []


class AssigneesView(_OfFindings):
    @operation(lists=AssigneeSerializer)
    def get(self) -> Any:
        """List the people who can be asked to answer a finding."""
        return services.assignees(self.project.pk)


class FindingView(_OfFindings):
    @operation(gives=FindingSerializer)
    def get(self, finding_id: int) -> Any:
        """Get a finding."""
        return self.finding(finding_id)

    @operation(takes=AssignmentSerializer, gives=FindingSerializer)
    def patch(self, finding_id: int) -> Any:
        """Choose who answers, and by when."""
        finding = self.finding(finding_id)
        if "due" in self.given:
            self.require_verifier()
        is_given = "assignee_id" in self.given
        assignee = self.assignee(self.given["assignee_id"]) if is_given else finding.assignee
        due = self.given.get("due", finding.due)
        services.assign(self.user, self.period, finding, assignee, due, version=self.version())
        return self.finding(finding_id)


class MessagesView(_OfFindings):
    @operation(lists=MessageSerializer)
    def get(self, finding_id: int) -> Any:
        """List a finding's thread. Only their own team gets private notes."""
        return messages_for(self.access, self.period).filter(finding=self.finding(finding_id))


_writes = operation(takes=MessageSerializer, gives=MessageSerializer, status=201)


class FindingAnswerView(_OfFindings):
    to_change = Right.EDIT

    @_writes
    def post(self, finding_id: int) -> Any:
        """As proponent, answer a finding."""
        return self.write(services.answer, finding_id)


class FollowUpView(_OfFindings):
    @_writes
    def post(self, finding_id: int) -> Any:
        """As verifier, start the next round. It reopens a closed finding."""
        self.require_verifier()
        return self.write(services.ask_again, finding_id)


class ClosingView(_OfFindings):
    @_writes
    def post(self, finding_id: int) -> Any:
        """As verifier, close a finding and say why."""
        self.require_verifier()
        return self.write(services.close, finding_id)


class NoteView(_OfFindings):
    @_writes
    def post(self, finding_id: int) -> Any:
        """Write a note that only the DOE's team reads."""
        self.access.require_seat(self.period)
        return self.write(services.add_note, finding_id)


class FindingFileView(_OfFindings):
    @operation(sends="application/octet-stream")
    def get(self, attachment_id: int) -> Any:
        """Download a file of a thread."""
        return download_attachment(self.access, self.period, attachment_id)


_ONE = "findings/<int:finding_id>/"
in_period = [
    path("findings/", FindingsView.as_view(), name="api-findings"),
    path("findings/subjects/", FindingSubjectsView.as_view(), name="api-finding-subjects"),
    path("findings/assignees/", AssigneesView.as_view(), name="api-assignees"),
    path("findings/files/<int:attachment_id>/", FindingFileView.as_view(), name="api-finding-file"),
    path(_ONE, FindingView.as_view(), name="api-finding"),
    path(f"{_ONE}messages/", MessagesView.as_view(), name="api-messages"),
    path(f"{_ONE}answer/", FindingAnswerView.as_view(), name="api-answer-finding"),
    path(f"{_ONE}ask-again/", FollowUpView.as_view(), name="api-ask-again"),
    path(f"{_ONE}close/", ClosingView.as_view(), name="api-close-finding"),
    path(f"{_ONE}note/", NoteView.as_view(), name="api-note-on-finding"),
]
