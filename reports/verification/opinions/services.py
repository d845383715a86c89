"""Freeze what a verification report says, and have a worker print it."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import jobs
from projects.access.periods import any_reader_transaction, doe_team_transaction
from projects.access.rules import Access
from projects.accounts.models import User
from projects.audit.services import chain_of, log_action
from projects.common.errors import input_error
from projects.periods.models import Period
from reports.seals.services import current_seal
from reports.verification.opinions.content import content_of
from reports.verification.opinions.models import VerificationReport
from reports.verification.opinions.shapes import ReportContent
from reports.verification.submissions.models import Opinion, Submission
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.transitions import latest_version_for
from reports.verification.submissions.visible import submissions_for

JOB_KIND = "verification_report"


def reports_for(access: Access, period: Period) -> QuerySet[VerificationReport]:
    """Newest first: the final one for all who see its version, and drafts for their own team."""
    own = Q(submission__appointment__in=access.appointment_ids)
    reports = VerificationReport.objects.filter(submission__in=submissions_for(access))
    reports = reports.filter(own | Q(opinion__isnull=False), submission__period=period)
    return reports.select_related("job", "file", "opinion")


def queue_report(access: Access, period: Period) -> VerificationReport:
    """Call it under the project's lock, once the final opinion is recorded."""
    opinion = Opinion.objects.get(period=period)
    content = content_of(opinion.submission, opinion)
    content["seal"] = current_seal().fingerprint
    return _freeze(access, opinion.submission, opinion, content)


def request_draft(actor: User, period: Period) -> VerificationReport:
    """The same draft twice is printed once."""
    with doe_team_transaction(actor, period) as (access, period, seat):
        if period.state in CLOSED:
            message = (
                _("The validation has ended, so no draft can be built.")
                if period.is_design
                else _("The verification has ended, so no draft can be built.")
            )
            raise input_error(str(period), message, _("Use the final report."))
        submission = latest_version_for(seat, period)
        content = content_of(submission, None)
        last = submission.verification_reports.first()
        if last and last.content == content:
            jobs.retry(last.job)
            return last
        log_action(actor, seat.appointment, f"Built draft {period.review} report", submission)
        return _freeze(access, submission, None, content)


def reprint(actor: User, period: Period) -> None:
    """Queue the final report's job again if it failed. What it says stays as it was frozen."""
    with any_reader_transaction(actor, period) as (access, period):
        jobs.retry(get_object_or_404(reports_for(access, period), opinion__isnull=False).job)


def _freeze(
    access: Access, submission: Submission, opinion: Opinion | None, content: ReportContent
) -> VerificationReport:
    job = jobs.enqueue(JOB_KIND, chain_of(access.project), {})
    return VerificationReport.objects.create(
        submission=submission, opinion=opinion, content=content, job=job
    )
