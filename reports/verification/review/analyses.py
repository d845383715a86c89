"""Ask a worker a question about a version. The same question twice is answered once."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.analysis.variations import Variation
from calculations.runs import jobs
from projects.access.rules import Access, Right
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.services import chain_of, log_action
from projects.common.errors import input_error
from projects.english import in_english
from projects.periods.models import Period
from reports.verification.review.items import digest_of
from reports.verification.review.models import Analysis
from reports.verification.submissions.models import Submission
from reports.verification.submissions.transitions import latest_version_for, period_transaction
from reports.verification.submissions.visible import submissions_for

JOB_KIND = "analysis"
MOST_SAMPLED = 500
Kind = Analysis.Kind


def analyses_of(appointment: Appointment | None, kind: Kind) -> QuerySet[Analysis]:
    found = Analysis.objects.filter(appointment=appointment, kind=kind)
    return found.select_related("job", "outcome", "submission__period", "requested_by")


def comparison_of(old: Submission, new: Submission) -> Analysis | None:
    question = digest_of({"from": old.version})
    return analyses_of(None, Kind.COMPARISON).filter(submission=new, question_hash=question).first()


def request_comparison(actor: User, period: Period, old: int, new: int) -> Analysis:
    with period_transaction(actor, period, Right.VIEW_RESULTS) as (access, period):
        visible = submissions_for(access).filter(period=period)
        first, second = (get_object_or_404(visible, version=version) for version in (old, new))
        if first == second:
            raise input_error(
                _("Versions"), _("Both are the same."), _("Choose two different versions.")
            )
        return _ask(access, second, None, Kind.COMPARISON, {"from": first.version})


def request_ranking(actor: User, period: Period) -> Analysis:
    return _ask_as_doe(actor, period, Kind.RANKING, {})


def request_sample(actor: User, period: Period, seed: str, size: int) -> Analysis:
    if not seed.strip():
        raise input_error(_("Seed"), _("It is missing."), _("Type any word or number."), "seed")
    if not 1 <= size <= MOST_SAMPLED:
        remedy = _("Choose 1 to %(most)s.") % {"most": MOST_SAMPLED}
        raise input_error(_("Size"), _("It is out of range."), remedy, "size")
    return _ask_as_doe(actor, period, Kind.SAMPLE, {"seed": seed.strip(), "size": size})


def request_trial(actor: User, period: Period, variations: Sequence[Variation]) -> Analysis:
    if not variations or len({variation.path for variation in variations}) < len(variations):
        message = _("None is chosen, or one is chosen twice.")
        raise input_error(_("Inputs"), message, _("Choose each once."))
    return _ask_as_doe(actor, period, Kind.TRIAL, {"variations": list(map(asdict, variations))})


def request_recalculation(actor: User, period: Period) -> Analysis:
    return _ask_as_doe(actor, period, Kind.RECALCULATION, {})


def _ask_as_doe(actor: User, period: Period, kind: Kind, question: dict[str, Any]) -> Analysis:
    with period_transaction(actor, period, Right.VIEW_RESULTS) as (access, period):
        seat = access.require_seat(period)
        return _ask(access, latest_version_for(seat, period), seat.appointment, kind, question)


def _ask(
    access: Access,
    submission: Submission,
    appointment: Appointment | None,
    kind: Kind,
    question: dict[str, Any],
) -> Analysis:
    question_hash = digest_of(question)
    same = analyses_of(appointment, kind).filter(submission=submission, question_hash=question_hash)
    found = same.first()
    # A recalculation tests the stored files as they are today, so it is never taken as answered.
    if found and (kind != Kind.RECALCULATION or found.job.is_active):
        jobs.retry(found.job)
        return found
    if appointment:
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
