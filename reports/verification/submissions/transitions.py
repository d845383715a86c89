"""Taking a step: refuse it out of turn, then put it in the history and the log, and tell people."""

from collections.abc import Iterable

from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.problems import InputError
from calculations.runs import jobs
from calculations.runs.models import Job
from projects.access.periods import editor_or_doe_team_transaction
from projects.access.rules import Access
from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.english import in_english
from projects.notifications.services import notify
from projects.periods.models import Period
from reports.verification.submissions.models import Submission, Transition
from reports.verification.submissions.states import TransitionRule
from reports.verification.submissions.visible import submissions_for


def last_transition(period: Period) -> Transition | None:
    return Transition.objects.filter(submission__period=period).first()


def check_transition_allowed(period: Period, step: TransitionRule, seen: int | None = None) -> None:
    """`seen` is the last transition that the user was shown. A period can come round again."""
    if period.state not in step.sources:
        message = _("The state is “%(state)s”, so this step isn't open.")
        remedy = (
            _("The Validation page shows which step comes next.")
            if period.is_design
            else _("The Verification page shows which step comes next.")
        )
        raise input_error(str(period), message % {"state": period.get_state_display()}, remedy)
    if seen is not None and (last := last_transition(period)) and last.pk != seen:
        message = _("Someone took another step after you opened the page, so nothing was done.")
        raise input_error(str(period), message, _("Read the history, then decide again."))


def latest_version_for(seat: Seat, period: Period) -> Submission:
    """The latest version, which must have gone to this seat's DOE and not to a former one."""
    submission = period.submissions.first()
    if submission is None or submission.appointment_id != seat.appointment_id:
        raise nothing_submitted(period)
    return submission


def require_submission_to(seat: Seat, period: Period) -> None:
    """Refuses unless the period's latest version went to this seat's DOE."""
    latest_version_for(seat, period)


def nothing_submitted(period: Period) -> InputError:
    message = _("Nothing has been submitted to you.")
    return input_error(str(period), message, _("Wait until the proponent submits a version."))


def apply_transition(
    access: Access,
    submission: Submission,
    step: TransitionRule,
    reason: str = "",
    *,
    recipients: Iterable[User],
) -> None:
    with in_english():
        period = submission.period
        before = {"state": period.get_state_display()}
        period.state = step.target
        period.save(update_fields=["state"])
        transition = Transition.objects.create(
            submission=submission,
            action=step.action,
            state=step.target,
            reason=reason,
            is_private=step.is_private,
            actor=access.user,
        )
        # The proponent reads the log.
        logged = "" if step.is_private else reason
        after = {"state": period.get_state_display()}
        log_action(
            access.user,
            access.project,
            step.action,
            submission,
            before=before,
            after=after,
            reason=logged,
        )
        action = step.action.lower()
        notify(
            [user for user in recipients if user != access.user],
            access.project,
            f"transition:{transition.pk}",
            f"{period}, version {submission.version}: {action} ({access.user}).",
            reverse("verification", args=[period.project_id, period.pk]),
        )


def rebuild_documents(actor: User, submission: Submission) -> None:
    """Either side may try a failed build again: what goes into it is frozen."""
    with editor_or_doe_team_transaction(actor, submission.period) as (access, _period):
        edition = get_object_or_404(submissions_for(access), pk=submission.pk).edition
        if edition.job.state == Job.State.FAILED:
            jobs.retry(edition.job)
            log_action(actor, access.project, "Built documents again", submission)
