"""Ask a worker a question about a version. The same question twice is answered once."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.analysis.variations import Variation
from calculations.runs import jobs
from projects.access.periods import any_reader_transaction, doe_team_transaction
from projects.access.rules import Access
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.services import chain_of, log_action
from projects.common.errors import input_error
from projects.english import in_english
from projects.periods.models import Period
from reports.verification.review.items import digest_of
from reports.verification.review.models import Analysis, SourceCheck
from reports.verification.review.shapes import (
    ComparisonQuestion,
    NoQuestion,
    Question,
    SampleErrorsQuestion,
    SampleQuestion,
    StoredVariation,
    TrialQuestion,
)
from reports.verification.submissions.models import Submission
from reports.verification.submissions.transitions import latest_version_for
from reports.verification.submissions.visible import submissions_for

JOB_KIND = "analysis"
MOST_SAMPLED = 500
Kind = Analysis.Kind


def analyses_of(appointment: Appointment | None, kind: Kind) -> QuerySet[Analysis]:
    analyses = Analysis.objects.filter(appointment=appointment, kind=kind)
    return analyses.select_related("job", "outcome", "submission__period", "requested_by")


def comparison_of(old: Submission, new: Submission) -> Analysis | None:
    question = digest_of({"from": old.version})
    return analyses_of(None, Kind.COMPARISON).filter(submission=new, question_hash=question).first()


def request_comparison(actor: User, period: Period, old: int, new: int) -> Analysis:
    with any_reader_transaction(actor, period) as (access, period):
        visible = submissions_for(access).filter(period=period)
        first, second = (get_object_or_404(visible, version=version) for version in (old, new))
        if first == second:
            raise input_error(
                _("Versions"), _("Both versions are the same."), _("Choose two different versions.")
            )
        question: ComparisonQuestion = {"from": first.version}
        return _ask(access, second, None, Kind.COMPARISON, question)


def request_ranking(actor: User, period: Period) -> Analysis:
    with doe_team_transaction(actor, period) as (access, period, seat):
        submission = latest_version_for(seat, period)
        return _ask(access, submission, seat.appointment, Kind.RANKING, NoQuestion())


def request_sample(actor: User, period: Period, seed: str, size: int) -> Analysis:
    with doe_team_transaction(actor, period) as (access, period, seat):
        if not seed.strip():
            raise input_error(
                _("Seed"), _("The seed is missing."), _("Type any word or number."), "seed"
            )
        if not 1 <= size <= MOST_SAMPLED:
            remedy = _("Choose 1 to %(most)s.") % {"most": MOST_SAMPLED}
            raise input_error(_("Size"), _("The sample size is out of range."), remedy, "size")
        question = SampleQuestion(seed=seed.strip(), size=size)
        submission = latest_version_for(seat, period)
        return _ask(access, submission, seat.appointment, Kind.SAMPLE, question)


def request_trial(actor: User, period: Period, variations: Sequence[Variation]) -> Analysis:
    with doe_team_transaction(actor, period) as (access, period, seat):
        if not variations or len({variation.path for variation in variations}) < len(variations):
            message = _("No input is chosen, or an input is chosen twice.")
            raise input_error(_("Inputs"), message, _("Choose each input once."))
        question = TrialQuestion(
            variations=[
                StoredVariation(path=each.path, value=each.value, percent=each.percent)
                for each in variations
            ]
        )
        submission = latest_version_for(seat, period)
        return _ask(access, submission, seat.appointment, Kind.TRIAL, question)


def request_recalculation(actor: User, period: Period) -> Analysis:
    with doe_team_transaction(actor, period) as (access, period, seat):
        submission = latest_version_for(seat, period)
        return _ask(access, submission, seat.appointment, Kind.RECALCULATION, NoQuestion())


def _sample_errors_questions(appointment: Appointment) -> dict[Submission, SampleErrorsQuestion]:
    """For each version that has values found at source and, if any has, for the latest."""
    checks = SourceCheck.objects.filter(submission__appointment=appointment)
    listed = list(checks.select_related("submission"))
    if not listed:
        return {}
    versions = dict.fromkeys(
        [*(each.submission for each in listed), appointment.submissions.all()[0]]
    )
    return {
        submission: {
            "checks": [
                {
                    "version": check.submission.version,
                    "table": check.table,
                    "cell": check.cell,
                    "found": check.found,
                    "source": check.source,
                }
                for check in listed
                if check.submission.version <= submission.version
            ]
        }
        for submission in versions
    }


def sample_errors_of(appointment: Appointment) -> dict[Submission, Analysis | None]:
    """By version, oldest first, the analysis of the values that are now on record."""
    asked = analyses_of(appointment, Kind.SAMPLE_ERRORS)
    return {
        submission: asked.filter(submission=submission, question_hash=digest_of(question)).first()
        for submission, question in _sample_errors_questions(appointment).items()
    }


def queue_sample_errors(access: Access, appointment: Appointment) -> None:
    """Call it under the project's lock, when the values or the latest version have changed."""
    for submission, question in _sample_errors_questions(appointment).items():
        _ask(access, submission, appointment, Kind.SAMPLE_ERRORS, question)


def _ask(
    access: Access,
    submission: Submission,
    appointment: Appointment | None,
    kind: Kind,
    question: Question,
) -> Analysis:
    question_hash = digest_of(question)
    same = analyses_of(appointment, kind).filter(submission=submission, question_hash=question_hash)
    earlier = same.first()
    # A recalculation tests the stored files as they are today, so it is never taken as answered.
    if earlier and (kind != Kind.RECALCULATION or earlier.job.is_active):
        jobs.retry(earlier.job)
        return earlier
    # The values found at source are in the log already.
    if appointment and kind != Kind.SAMPLE_ERRORS:
        with in_english():
            log_action(access.user, appointment, f"Asked: {kind.label}", submission, after=question)
    return Analysis.objects.create(
        submission=submission,
        kind=kind,
        appointment=appointment,
        question=question,
        question_hash=question_hash,
        job=jobs.enqueue(JOB_KIND, chain_of(access.project), {}),
        requested_by=access.user,
    )
