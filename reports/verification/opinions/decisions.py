"""The DOE's steps, from the start of the review to the final opinion."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.problems import InputError, Problem
from calculations.runs.models import Job
from projects.access.periods import (
    lead_verifier_transaction,
    technical_reviewer_transaction,
    verifier_transaction,
)
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error, require_reason
from projects.english import in_english
from projects.notifications.services import doe_team, proponent_team
from projects.periods.models import Period
from reports.verification.findings.models import blocking
from reports.verification.opinions.services import queue_report
from reports.verification.review.analyses import queue_sample_errors, sample_errors_of
from reports.verification.review.checklist import unconcluded
from reports.verification.review.summary import errors_in_words
from reports.verification.submissions import sequence, states
from reports.verification.submissions.claim_by_vintage import claim_by_vintage
from reports.verification.submissions.models import Opinion, Proposal, Submission
from reports.verification.submissions.transitions import (
    apply_transition,
    check_transition_allowed,
    latest_version_for,
)

_MOST_ITEMS_NAMED = 3


def start_review(actor: User, period: Period, *, seen: int | None = None) -> None:
    with verifier_transaction(actor, period) as (access, period, seat):
        check_transition_allowed(period, states.START_REVIEW, seen)
        submission = latest_version_for(seat, period)
        apply_transition(
            access, submission, states.START_REVIEW, recipients=proponent_team(access.project)
        )
        queue_sample_errors(access, seat.appointment)


def send_back(actor: User, period: Period, reason: str, *, seen: int | None = None) -> None:
    with lead_verifier_transaction(actor, period) as (access, period, seat):
        check_transition_allowed(period, states.SEND_BACK, seen)
        require_reason(reason)
        submission = latest_version_for(seat, period)
        # This is the only way out for a version whose documents can't be built.
        if submission.edition.job.state != Job.State.FAILED:
            _refuse(_missing_documents(submission))
        apply_transition(
            access, submission, states.SEND_BACK, reason, recipients=proponent_team(access.project)
        )


def propose(
    actor: User, period: Period, is_positive: bool, statement: str, *, seen: int | None = None
) -> Proposal:
    with lead_verifier_transaction(actor, period) as (access, period, seat):
        check_transition_allowed(period, states.PROPOSE, seen)
        if not statement.strip():
            raise input_error(
                _("Statement"),
                _("The statement is missing."),
                _("Write the reasons for your opinion."),
                "statement",
            )
        submission = latest_version_for(seat, period)
        _refuse(obstacles(submission, is_positive))
        proposal = Proposal.objects.create(
            submission=submission, is_positive=is_positive, statement=statement, proposed_by=actor
        )
        everyone = [*doe_team(period), *proponent_team(access.project)]
        with in_english():
            reason = f"{proposal}. {statement}"
        apply_transition(access, submission, states.PROPOSE, reason, recipients=everyone)
        return proposal


def return_to_verifiers(
    actor: User, period: Period, reason: str, *, seen: int | None = None
) -> None:
    with technical_reviewer_transaction(actor, period) as (access, period, seat):
        check_transition_allowed(period, states.RETURN, seen)
        require_reason(reason)
        apply_transition(
            access,
            latest_version_for(seat, period),
            states.RETURN,
            reason,
            recipients=doe_team(period),
        )


def approve(actor: User, period: Period, *, seen: int | None = None) -> Opinion:
    """The proposed opinion becomes final: the period is verified or rejected."""
    with technical_reviewer_transaction(actor, period) as (access, period, seat):
        check_transition_allowed(period, states.VERIFY, seen)
        submission = latest_version_for(seat, period)
        proposal = submission.proposals.all()[0]
        _refuse(obstacles(submission, proposal.is_positive))
        vintages = claim_by_vintage(submission.calculation.run)
        certified = vintages if proposal.is_positive and not period.is_design else {}
        opinion = Opinion.objects.create(
            period=period,
            submission=submission,
            is_positive=proposal.is_positive,
            statement=proposal.statement,
            proposed_by=proposal.proposed_by,
            certified_tonnes=sum(certified.values()),
            vintages=certified,
            approved_by=actor,
        )
        after = {"opinion": opinion, "certified tonnes": opinion.certified_tonnes}
        log_action(actor, access.project, "Gave opinion", submission, after=after)
        passed = states.VALIDATE if period.is_design else states.VERIFY
        step = passed if opinion.is_positive else states.REJECT
        everyone = [*doe_team(period), *proponent_team(access.project)]
        apply_transition(access, submission, step, opinion.statement, recipients=everyone)
        queue_report(access, period)
        return opinion


def obstacles(submission: Submission, is_positive: bool = True) -> list[Problem]:
    """What stands in the way of an opinion. Asked at proposal, and again at approval."""
    problems = _missing_documents(submission)
    if is_positive:
        remedy = _("The DOE must close the finding before it gives a positive opinion.")
        problems += [
            Problem(str(finding), _("This finding is still open."), remedy)
            for finding in blocking(submission.period)
        ]
        problems += _open_checklist(submission.period)
        problems += _material_errors(submission)
        problems += [] if submission.period.is_design else sequence.obstacles(submission)
    return problems


def _missing_documents(submission: Submission) -> list[Problem]:
    job = submission.edition.job
    if job.state == Job.State.DONE:
        return []
    place = _("Version %(version)s") % {"version": submission.version}
    remedy = (
        _("Wait until the documents are built.")
        if job.is_active
        else _("Build the documents again, or request changes.")
    )
    return [Problem(place, _("This version's documents don't exist yet."), remedy)]


def _open_checklist(period: Period) -> list[Problem]:
    items = unconcluded(period)
    if not items:
        return []
    named = "; ".join(items[:_MOST_ITEMS_NAMED])
    others = len(items) - _MOST_ITEMS_NAMED
    message = _("Not concluded: %(items)s.") % {"items": named}
    if others > 0:
        message = ngettext(
            "Not concluded: %(items)s; and %(count)s more.",
            "Not concluded: %(items)s; and %(count)s more.",
            others,
        ) % {"items": named, "count": others}
    return [
        Problem(_("Checklist"), message, _("Record a conclusion for each item on the Desk tab."))
    ]


def _material_errors(submission: Submission) -> list[Problem]:
    """A claim that the team's own samples show to be materially too high can't be certified."""
    analysis = sample_errors_of(submission.appointment).get(submission)
    if analysis and analysis.job.is_active:
        message = _("The errors in the samples are still being added up.")
        return [Problem(_("Sample"), message, _("Wait until the Sample page shows their sum."))]
    outcome = getattr(analysis, "outcome", None)
    if outcome and outcome.content["is_material"]:
        remedy = _("Raise a CAR, and request a version that corrects the readings.")
        return [Problem(_("Sample"), errors_in_words(outcome.content), remedy)]
    return []


def _refuse(problems: list[Problem]) -> None:
    if problems:
        raise InputError(*problems)
