"""Taking a step: refuse it out of turn, then put it in the history and the log, and tell people."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.shortcuts import get_object_or_404
from django.urls import reverse

from calculations.runs.models import Job
from projects.access import Access, Right, writing
from projects.audit.services import record
from projects.edits import refusal
from projects.notices.services import notify
from projects.people.models import User
from projects.periods.models import Period, Seat
from reports.documents.services import rebuild
from reports.submissions.models import Submission, Transition
from reports.submissions.states import Step
from reports.submissions.visible import submissions_for


@contextmanager
def working_on(actor: User, period: Period, right: Right) -> Iterator[tuple[Access, Period]]:
    """The project's lock, and the period as it stands once that is held."""
    with writing(actor, period.project_id, right) as access:
        yield access, get_object_or_404(access.reviewed(), pk=period.pk)


def last_transition(period: Period) -> Transition | None:
    return Transition.objects.filter(submission__period=period).first()


def require_turn(period: Period, step: Step, seen: int | None = None) -> None:
    """`seen` is the last transition that the user was shown. A period can come round again."""
    if period.state not in step.sources:
        message = f"Its state is “{period.get_state_display()}”, so this step isn't open."
        raise refusal(
            str(period), message, f"See what comes next on its {period.review.title()} page."
        )
    if seen is not None and (last := last_transition(period)) and last.pk != seen:
        message = "It has moved on since you opened the page, so nothing was done."
        raise refusal(str(period), message, "Read its history, then decide again.")


def version_before(seat: Seat, period: Period) -> Submission:
    """The latest version, which must have gone to this seat's DOE and not to a former one."""
    submission = period.submissions.first()
    if submission is None or submission.appointment_id != seat.appointment_id:
        raise refusal(str(period), "Nothing has been submitted to you.", "Wait for the proponent.")
    return submission


def take(
    access: Access, submission: Submission, step: Step, reason: str = "", *, tell: Iterable[User]
) -> None:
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
    record(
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
        [user for user in tell if user != access.user],
        access.project,
        f"transition:{transition.pk}",
        f"{period}, version {submission.version}: {action} ({access.user}).",
        reverse("verification", args=[period.project_id, period.pk]),
    )


def rebuild_documents(actor: User, submission: Submission) -> None:
    """Either side may try a failed build again: what goes into it is frozen."""
    with working_on(actor, submission.period, Right.RESULTS) as (access, period):
        if access.membership:
            access.require(Right.EDIT)
        else:
            access.require_seat(period)
        edition = get_object_or_404(submissions_for(access), pk=submission.pk).edition
        if edition.job.state == Job.State.FAILED:
            rebuild(edition)
            record(actor, access.project, "Built documents again", submission)
