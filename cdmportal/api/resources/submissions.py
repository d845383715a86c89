"""Submitted versions, and the status of a period's verification."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import NameField, StrictModelSerializer
from cdmportal.api.resources.documents import EditionSerializer, WholeEditionSerializer
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import VerificationView, operation
from projects.periods.models import Period
from reports.documents import word_files
from reports.documents.downloads import download_document, download_evidence
from reports.verification.actions import ACTIONS
from reports.verification.opinions import services as reports
from reports.verification.opinions.downloads import download_report, download_report_as_word
from reports.verification.opinions.models import VerificationReport
from reports.verification.submissions.models import Issuance, Opinion, Submission, Transition
from reports.verification.submissions.readiness import candidate_of, run_checks
from reports.verification.submissions.transitions import last_transition, rebuild_documents
from reports.verification.submissions.visible import history_for, submissions_for


def tonnes_by_year() -> serializers.DictField:
    return serializers.DictField(
        child=serializers.IntegerField(min_value=0, max_value=2**53),
        help_text="By year or, if the period's programme is the CDM, by `CP1` and `CP2`.",
    )


class SubmissionSerializer(StrictModelSerializer):
    number = serializers.IntegerField(source="version")
    doe = NameField(source="appointment.doe")
    submitted_by = NameField()
    edition = EditionSerializer()

    class Meta:
        model = Submission
        fields = ("number", "calculation", "doe", "note", "submitted_by", "submitted_at", "edition")


class WholeSubmissionSerializer(SubmissionSerializer):
    edition = WholeEditionSerializer()


class TransitionSerializer(StrictModelSerializer):
    number = serializers.IntegerField(source="submission.version")
    actor = NameField()

    class Meta:
        model = Transition
        fields = ("id", "number", "action", "state", "reason", "actor", "at")


class OpinionSerializer(StrictModelSerializer):
    number = serializers.IntegerField(source="submission.version")
    vintages = tonnes_by_year()
    proposed_by = NameField()
    approved_by = NameField()

    class Meta:
        model = Opinion
        fields = (
            "number",
            "is_positive",
            "statement",
            "certified_tonnes",
            "vintages",
            "proposed_by",
            "approved_by",
            "approved_at",
        )


class IssuedUnitsSerializer(serializers.Serializer):
    gross = serializers.IntegerField()
    share = serializers.IntegerField(help_text="The share of proceeds for adaptation.")
    cancelled = serializers.IntegerField(help_text="Cancelled for overall mitigation.")
    net = serializers.IntegerField()


class IssuanceSerializer(StrictModelSerializer):
    vintages = tonnes_by_year()
    units = serializers.DictField(
        child=IssuedUnitsSerializer(), help_text="The deductions from each of the `vintages`."
    )

    class Meta:
        model = Issuance
        fields: tuple[str, ...] = (
            "issued_on",
            "reference",
            "vintages",
            "unit",
            "share_percent",
            "cancelled_percent",
            "units",
        )


@extend_schema_serializer(component_name="Standing")
class VerificationStatusSerializer(serializers.Serializer):
    state = serializers.ChoiceField(Period.State.choices)
    steps = serializers.ListField(
        child=serializers.CharField(), help_text="The steps that you can take now."
    )
    seen = serializers.IntegerField(
        allow_null=True, help_text="The id of the latest transition. Send it with your next step."
    )
    obstacles = ProblemSerializer(many=True, help_text="For the proponent: what stops submission.")
    history = TransitionSerializer(many=True)
    opinion = OpinionSerializer(allow_null=True)
    issuance = IssuanceSerializer(allow_null=True)


class VerificationReportSerializer(StrictModelSerializer):
    is_final = serializers.SerializerMethodField()
    job = JobSerializer()

    class Meta:
        model = VerificationReport
        fields = ("id", "is_final", "created_at", "job")

    def get_is_final(self, report: VerificationReport) -> bool:
        return report.opinion_id is not None


class SubmissionsBaseView(VerificationView):
    def versions(self) -> QuerySet[Submission]:
        versions = submissions_for(self.access).filter(period=self.period)
        return versions.select_related("submitted_by").prefetch_related("edition__documents")

    def submission_numbered(self, number: int) -> Submission:
        return get_object_or_404(self.versions(), version=number)

    def verification_status(self) -> dict[str, Any]:
        access = self.access
        period = self.period
        period.refresh_from_db()
        is_preparing = period.is_open and access.is_proponent
        checks = run_checks(candidate_of(period)) if is_preparing else []
        opinion = Opinion.objects.filter(submission__in=self.versions()).first()
        history = history_for(access, period)
        for transition, visible_reason in history:
            transition.reason = visible_reason
        latest = last_transition(period)
        offered = [action for action in ACTIONS if action.is_offered(access, period)]
        return {
            "state": period.state,
            "steps": [action.name.replace("_", "-") for action in offered],
            "seen": latest and latest.pk,
            "obstacles": [problem for check in checks for problem in check.problems],
            "history": [transition for transition, _ in history],
            "opinion": opinion,
            "issuance": opinion and opinion.issuances.first(),
        }


class VerificationStatusView(SubmissionsBaseView):
    operation_name = "Standing"

    @operation(response=VerificationStatusSerializer)
    def get(self) -> Any:
        """Get the verification's status, its history, and the steps that you can take next."""
        return self.verification_status()


class VersionsView(SubmissionsBaseView):
    @operation(list_of=SubmissionSerializer)
    def get(self) -> Any:
        """List the submitted versions, newest first."""
        return self.versions()


class VersionView(SubmissionsBaseView):
    @operation(response=WholeSubmissionSerializer)
    def get(self, number: int) -> Any:
        """Get a version, with all that it froze."""
        return self.submission_numbered(number)


class VersionDocumentView(SubmissionsBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, number: int, kind: str) -> Any:
        """Download a version's document by the `kind` or `word_kind` that its edition lists."""
        return download_document(self.submission_numbered(number).edition, kind)


class VersionEvidenceView(SubmissionsBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, number: int, position: int) -> Any:
        """Download a version's evidence, counted from 1 in `edition.content.evidence`."""
        return download_evidence(self.submission_numbered(number).edition, position)


class RebuildView(SubmissionsBaseView):
    @operation(response=SubmissionSerializer, status=202)
    def post(self, number: int) -> Any:
        """Build a version's documents again, if their job failed."""
        rebuild_documents(self.user, self.submission_numbered(number))
        return self.submission_numbered(number)


class VerificationReportsView(VerificationView):
    @operation(list_of=VerificationReportSerializer)
    def get(self) -> Any:
        """List the final verification report and, for the DOE's team, its drafts."""
        return reports.reports_for(self.access, self.period).defer("content")

    @operation(response=VerificationReportSerializer, status=202)
    def post(self) -> Any:
        """Print a draft report. After the opinion, print the final report again if it failed."""
        final = reports.reports_for(self.access, self.period).filter(opinion__isnull=False)
        if not final.exists():
            return reports.request_draft(self.user, self.period)
        reports.reprint(self.user, self.period)
        return final.get()


class VerificationReportFileView(VerificationView):
    @operation(download_type="application/pdf")
    def get(self, report_id: int) -> Any:
        """Download a verification report."""
        return download_report(self.access, self.period, report_id)


class VerificationReportWordView(VerificationView):
    @operation(download_type=word_files.MEDIA_TYPE)
    def get(self, report_id: int) -> Any:
        """Download a verification report as a Word file. The PDF is the record."""
        return download_report_as_word(self.access, self.period, report_id)


_DETAIL = "versions/<int:number>/"
_REPORTS = "verification-reports/"
period_urlpatterns = [
    path("verification/", VerificationStatusView.as_view(), name="api-verification"),
    path("versions/", VersionsView.as_view(), name="api-versions"),
    path(_DETAIL, VersionView.as_view(), name="api-version"),
    path(
        f"{_DETAIL}documents/<slug:kind>/",
        VersionDocumentView.as_view(),
        name="api-version-document",
    ),
    path(
        f"{_DETAIL}evidence/<int:position>/",
        VersionEvidenceView.as_view(),
        name="api-version-evidence",
    ),
    path(f"{_DETAIL}rebuild/", RebuildView.as_view(), name="api-rebuild-version"),
    path(_REPORTS, VerificationReportsView.as_view(), name="api-verification-reports"),
    path(
        f"{_REPORTS}<int:report_id>.pdf",
        VerificationReportFileView.as_view(),
        name="api-verification-report-file",
    ),
    path(
        f"{_REPORTS}<int:report_id>.docx",
        VerificationReportWordView.as_view(),
        name="api-verification-report-word",
    ),
]
