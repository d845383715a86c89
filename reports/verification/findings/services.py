"""Raising, answering and closing findings. Each takes the period in which the user is working."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import storage
from projects.access.findings import assignees
from projects.access.periods import (
    doe_team_transaction,
    editor_or_verifier_transaction,
    proponent_transaction,
    verifier_transaction,
)
from projects.access.rules import Access, Right
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.english import in_english
from projects.notifications.services import doe_team, notify, proponent_team
from projects.periods.models import Period
from reports.verification.findings.models import Attachment, Finding, Message
from reports.verification.findings.subjects import MAX_SUBJECT_LENGTH, Subject, is_page_of
from reports.verification.findings.visible import findings_for
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.transitions import latest_version_for, require_submission_to

# Each file's name and content.
Files = Sequence[tuple[str, bytes]]


def raise_finding(
    actor: User,
    period: Period,
    kind: str,
    subject: Subject,
    title: str,
    text: str,
    *,
    assignee: User | None = None,
    due: date | None = None,
    files: Files = (),
) -> Finding:
    with verifier_transaction(actor, period) as (access, period, seat):
        submission = latest_version_for(seat, period)
        _require_unfinished(period)
        _check_heading(period, kind, subject, title)
        _check_assignee(period, assignee)
        finding = Finding.objects.create(
            period=period,
            submission=submission,
            kind=kind,
            number=period.findings.filter(kind=kind).count() + 1,
            title=title,
            subject=subject.kind,
            subject_name=subject.name,
            link=subject.link,
            assignee=assignee,
            due=due,
            raised_by=actor,
        )
        message = _write(access, period, finding, Message.Kind.REQUEST, text, files)
        _publish(access, message, "Raised")
        return finding


def answer(actor: User, period: Period, finding: Finding, text: str, files: Files = ()) -> Message:
    with proponent_transaction(actor, period, Right.EDIT) as (access, period):
        finding = _reload(access, period, finding)
        _require_open(finding)
        message = _write(access, period, finding, Message.Kind.ANSWER, text, files)
        # A FAR answered in its own period still waits for its action in the next.
        if finding.kind != Finding.Kind.FAR or finding.period_id != period.pk:
            finding.state = Finding.State.ANSWERED
            finding.save()
        _publish(access, message, "Answered")
        return message


def ask_again(
    actor: User, period: Period, finding: Finding, text: str, files: Files = ()
) -> Message:
    """Starts the next round, and reopens the finding if it was closed."""
    with verifier_transaction(actor, period) as (access, period, seat):
        finding = _reload(access, period, finding)
        require_submission_to(seat, period)
        action = "Reopened" if finding.is_closed else "Followed up"
        if finding.state != Finding.State.OPEN:
            finding.round += 1
        finding.state = Finding.State.OPEN
        finding.closing_reason = ""
        finding.closed_in = None
        finding.save()
        message = _write(access, period, finding, Message.Kind.REQUEST, text, files)
        _publish(access, message, action)
        return message


def close(actor: User, period: Period, finding: Finding, reason: str, files: Files = ()) -> Message:
    with verifier_transaction(actor, period) as (access, period, seat):
        finding = _reload(access, period, finding)
        require_submission_to(seat, period)
        _require_open(finding)
        message = _write(access, period, finding, Message.Kind.CLOSING, reason, files)
        finding.state = Finding.State.CLOSED
        finding.closed_in = period
        finding.closing_reason = reason
        finding.save()
        _publish(access, message, "Closed")
        return message


def add_note(
    actor: User, period: Period, finding: Finding, text: str, files: Files = ()
) -> Message:
    """Leaves no trace that the proponent can see: no log entry, and no change to the finding."""
    with doe_team_transaction(actor, period) as (access, period, _seat):
        finding = _reload(access, period, finding)
        message = _write(access, period, finding, Message.Kind.NOTE, text, files)
        _notify_of(access, message, "Wrote a private note on", doe_team(period))
        return message


def assign(
    actor: User,
    period: Period,
    finding: Finding,
    assignee: User | None,
    due: date | None,
    *,
    version: int | None = None,
) -> None:
    """Either side may choose who answers, but only the DOE sets the date."""
    with editor_or_verifier_transaction(actor, period) as (access, period, seat):
        finding = _reload(access, period, finding)
        changes: dict[str, object] = {"assignee": assignee}
        if seat:
            require_submission_to(seat, period)
            changes["due"] = due
        _require_open(finding)
        _check_assignee(period, assignee)
        version_before = finding.version
        apply_edit(
            actor, access.project, finding, changes, version=version, action="Assigned finding"
        )
        if assignee and assignee != actor and finding.version != version_before:
            due_text = f", due {finding.due:%d/%m/%Y}" if finding.due else ""
            with in_english():
                text = f"{period}: {finding} is assigned to you{due_text}. {finding.title}"
            key = f"finding:{finding.pk}:assigned:{finding.version}"
            notify([assignee], access.project, key, text, finding.url_in(period))


def _reload(access: Access, period: Period, finding: Finding) -> Finding:
    """The finding as it is now that the lock is held. Its review must not have ended."""
    finding = get_object_or_404(findings_for(access, period), pk=finding.pk)
    _require_unfinished(period)
    return finding


def _require_unfinished(period: Period) -> None:
    if period.state in CLOSED:
        message = (
            _("The validation has ended, so its findings are final.")
            if period.is_design
            else _("The verification has ended, so its findings are final.")
        )
        raise input_error(str(period), message, _("An open FAR continues in the next period."))


def _require_open(finding: Finding) -> None:
    if finding.is_closed:
        raise input_error(
            str(finding), _("This finding is closed."), _("Only the DOE can reopen it.")
        )


def _check_heading(period: Period, kind: str, subject: Subject, title: str) -> None:
    if kind not in Finding.Kind.values:
        raise input_error(
            _("Kind"), _("This kind of finding isn't known."), _("Choose CAR, CL or FAR."), "kind"
        )
    if not 0 < len(title.strip()) <= len(title) <= 200:
        raise input_error(
            _("Title"),
            _("The title needs 1 to 200 characters."),
            _("Describe the finding in one line."),
            "title",
        )
    if (
        subject.kind not in Finding.Subject.values
        or not 0 < len(subject.name) <= MAX_SUBJECT_LENGTH
    ):
        raise input_error(
            _("Subject"),
            _("This subject isn't known."),
            _("Choose a subject from the list."),
            "subject",
        )
    if subject.link and not is_page_of(period.project_id, subject.link):
        message = _("The subject's link isn't a page of this project.")
        raise input_error(_("Subject"), message, _("Choose a subject from the list."), "subject")


def _check_assignee(period: Period, assignee: User | None) -> None:
    if assignee and not assignees(period.project_id).contains(assignee):
        message = _("This person can't answer findings here.")
        raise input_error(_("Assignee"), message, _("Choose an owner or editor."), "assignee")


def _write(
    access: Access, period: Period, finding: Finding, kind: Message.Kind, text: str, files: Files
) -> Message:
    if not text.strip():
        raise input_error(
            str(kind.label), _("The text is missing."), _("Write your message."), "text"
        )
    seat = access.seat_in(period)
    message = Message.objects.create(
        finding=finding,
        period=period,
        appointment=seat.appointment if seat else None,
        kind=kind,
        round=finding.round,
        text=text,
        author=access.user,
    )
    for name, data in files:
        Attachment.objects.create(
            message=message,
            file_name=plain_file_name(name),
            digest=storage.store(data),
            size=len(data),
        )
    return message


def _publish(access: Access, message: Message, action: str) -> None:
    finding = message.finding
    files = [f"{file} (SHA-256 {file.digest})" for file in message.attachments.all()]
    with in_english():
        log_action(
            access.user,
            access.project,
            f"{action} finding",
            f"{finding} of {str(finding.period).lower()}: {finding.title}",
            after={"state": finding.get_state_display(), "files": "; ".join(files)},
            reason=message.text,
        )
    other_side = doe_team(message.period) if access.is_proponent else proponent_team(access.project)
    _notify_of(access, message, action, other_side)


def _notify_of(access: Access, message: Message, action: str, users: Iterable[User]) -> None:
    finding = message.finding
    with in_english():
        text = f"{message.period}: {access.user} {action.lower()} {finding}, “{finding.title}”."
    notify(
        [user for user in users if user != access.user],
        access.project,
        f"finding-message:{message.pk}",
        text,
        finding.url_in(message.period),
    )
