"""Submitted versions, and where a period's verification stands."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import Person, Record
from cdmportal.api.resources.documents import EditionSerializer, WholeEditionSerializer
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import VerificationView, operation
from projects.access.rules import Right
from projects.periods.models import Period
from reports.documents.downloads import download_document, download_evidence
from reports.verification.actions import ACTIONS
from reports.verification.opinions import services as reports
from reports.verification.opinions.downloads import download_report
from reports.verification.opinions.models import VerificationReport
from reports.verification.submissions.models import Issuance, Opinion, Submission, Transition
from reports.verification.submissions.readiness import candidate_of, run_checks
from reports.verification.submissions.transitions import last_transition, rebuild_documents
from reports.verification.submissions.visible import history_for, submissions_for


def tonnes_by_year() -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(min_value=0, max_value=2**53))


class SubmissionSerializer(Record):
    number = serializers.IntegerField(source="version")
    doe = Person(source="appointment.doe")
    submitted_by = Person()
    edition = EditionSerializer()

    class Meta:
        model = Submission
        fields = ("number", "calculation", "doe", "note", "submitted_by", "submitted_at", "edition")


class WholeSubmissionSerializer(SubmissionSerializer):
    edition = WholeEditionSerializer()


class TransitionSerializer(Record):
    number = serializers.IntegerField(source="submission.version")
    actor = Person()

    class Meta:
        model = Transition
        fields = ("id", "number", "action", "state", "reason", "actor", "at")


class OpinionSerializer(Record):
    number = serializers.IntegerField(source="submission.version")
    vintages = tonnes_by_year()
    proposed_by = Person()
    approved_by = Person()

    class Meta:
        model = Opinion
        fields = (
            *("number", "is_positive", "statement", "certified_tonnes", "vintages"),
            *("proposed_by", "approved_by", "approved_at"),
        )


class IssuanceSerializer(Record):
    vintages = tonnes_by_year()

    class Meta:
        model = Issuance
        fields: tuple[str, ...] = ("issued_on", "reference", "vintages")


class StandingSerializer(serializers.Serializer):
    state = serializers.ChoiceField(Period.State.choices)
    steps = serializers.ListField(child=serializers.CharField(), help_text="Those open to you.")
    seen = serializers.IntegerField(allow_null=True, help_text="Send it with your next step.")
    obstacles = ProblemSerializer(many=True, help_text="For the proponent: what stops submission.")
    history = TransitionSerializer(many=True)
    opinion = OpinionSerializer(allow_null=True)
    issuance = IssuanceSerializer(allow_null=True)


class VerificationReportSerializer(Record):
    is_final = serializers.SerializerMethodField()
    job = JobSerializer()

    class Meta:
        model = VerificationReport
        fields = ("id", "is_final", "created_at", "job")

    def get_is_final(self, report: VerificationReport) -> bool:
        return report.opinion_id is not None


class OfVersions(VerificationView):
    def versions(self) -> QuerySet[Submission]:
        versions = submissions_for(self.access).filter(period=self.period)
        return versions.select_related("submitted_by").prefetch_related("edition__documents")

    def numbered(self, number: int) -> Submission:
        return get_object_or_404(self.versions(), version=number)

    def standing(self) -> dict[str, Any]:
        access, period = self.access, self.period
        period.refresh_from_db()
        is_preparing = period.is_open and access.can(Right.VIEW_WORKING_DATA)
        checks = run_checks(candidate_of(period)) if is_preparing else []
        opinion = Opinion.objects.filter(submission__in=self.versions()).first()
        history, last = history_for(access, period), last_transition(period)
        for step, readable in history:
            step.reason = readable
        return {
            "state": period.state,
            "steps": [a.name.replace("_", "-") for a in ACTIONS if a.is_offered(access, period)],
            "seen": last and last.pk,
            "obstacles": [problem for check in checks for problem in check.problems],
            "history": [step for step, _ in history],
            "opinion": opinion,
            "issuance": opinion and opinion.issuances.first(),
        }


class StandingView(OfVersions):
    @operation(gives=StandingSerializer)
    def get(self) -> Any:
        """Get where the verification stands, how it got there, and what you can do next."""
        return self.standing()


class VersionsView(OfVersions):
    @operation(lists=SubmissionSerializer)
    def get(self) -> Any:
        """List the submitted versions, newest first."""
        return self.versions()


class VersionView(OfVersions):
    @operation(gives=WholeSubmissionSerializer)
    def get(self, number: int) -> Any:
        """Get a version, with all that it froze."""
        return self.numbered(number)


class VersionDocumentView(OfVersions):
    @operation(sends="application/octet-stream")
    def get(self, number: int, kind: str) -> Any:
        """Download a version's document of one `kind`, as its edition lists them."""
        return download_document(self.numbered(number).edition, kind)


class VersionEvidenceView(OfVersions):
    @operation(sends="application/octet-stream")
    def get(self, number: int, position: int) -> Any:
        """Download a version's evidence, counted from 1 in `edition.content.evidence`."""
        return download_evidence(self.numbered(number).edition, position)


class RebuildView(OfVersions):
    @operation(gives=SubmissionSerializer, status=202)
    def post(self, number: int) -> Any:
        """Build a version's documents again, if their job failed."""
        rebuild_documents(self.user, self.numbered(number))
        return self.numbered(number)


class VerificationReportsView(VerificationView):
    @operation(lists=VerificationReportSerializer)
    def get(self) -> Any:
        """List the final verification report and, for the DOE's team, its drafts."""
        return reports.reports_for(self.access, self.period).defer("content")

    @operation(gives=VerificationReportSerializer, status=202)
    def post(self) -> Any:
        """Have a draft printed or, after the opinion, the final one again if it failed."""
        final = reports.reports_for(self.access, self.period).filter(opinion__isnull=False)
        if not final.exists():
            return reports.request_draft(self.user, self.period)
        reports.reprint(self.user, self.period)
        return final.get()


class VerificationReportFileView(VerificationView):
    @operation(sends="application/pdf")
    def get(self, report_id: int) -> Any:
        """Download a verification report."""
        return download_report(self.access, self.period, report_id)


_ONE, _REPORTS = "versions/<int:number>/", "verification-reports/"
in_period = [
    path("verification/", StandingView.as_view(), name="api-verification"),
    path("versions/", VersionsView.as_view(), name="api-versions"),
    path(_ONE, VersionView.as_view(), name="api-version"),
    path(
        f"{_ONE}documents/<slug:kind>/", VersionDocumentView.as_view(), name="api-version-document"
    ),
    path(
        f"{_ONE}evidence/<int:position>/",
        VersionEvidenceView.as_view(),
        name="api-version-evidence",
    ),
    path(f"{_ONE}rebuild/", RebuildView.as_view(), name="api-rebuild-version"),
    path(_REPORTS, VerificationReportsView.as_view(), name="api-verification-reports"),
    path(
        f"{_REPORTS}<int:report_id>.pdf",
        VerificationReportFileView.as_view(),
        name="api-verification-report-file",
    ),
]
