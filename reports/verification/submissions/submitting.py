"""Submitting a period freezes a numbered version of it."""

from django.utils.translation import gettext as _

from calculations.problems import InputError
from projects.access.periods import proponent_transaction
from projects.access.rules import Right, access_to
from projects.accounts.models import User
from projects.common.errors import input_error
from projects.notifications.services import doe_team
from projects.periods.models import Period
from projects.registration.locks import keep_submitted_values
from reports.disclosures.lists import wait_for_worker
from reports.documents.services import freeze_edition
from reports.verification.submissions import states
from reports.verification.submissions.models import Submission
from reports.verification.submissions.readiness import candidate_of, run_checks
from reports.verification.submissions.transitions import apply_transition, check_transition_allowed


def submit(
    actor: User, period: Period, note: str = "", *, calculation_id: int | None = None
) -> Submission:
    """Freeze the next version. `calculation_id` is the result that the user was shown."""
    access_to(actor, period.project_id, Right.EDIT)
    wait_for_worker(period)
    with proponent_transaction(actor, period, Right.EDIT) as (access, period):
        step = states.SUBMIT if period.state == Period.State.DRAFT else states.RESUBMIT
        check_transition_allowed(period, step)
        candidate = candidate_of(period)
        if problems := [problem for check in run_checks(candidate) for problem in check.problems]:
            raise InputError(*problems)
        calculation = candidate.calculation
        appointment = candidate.appointment
        assert calculation is not None
        assert appointment is not None
        if calculation_id not in (None, calculation.pk):
            message = _(
                "The result was calculated again after you opened the page, so nothing was "
                "submitted."
            )
            raise input_error(str(period), message, _("Check the new claim, then submit."))
        version = period.submissions.count() + 1
        keep_submitted_values(period)
        period.submitted = calculation
        period.save(update_fields=["submitted"])
        appointment.disclosed.add(calculation)
        submission = Submission.objects.create(
            period=period,
            version=version,
            calculation=calculation,
            appointment=appointment,
            edition=freeze_edition(access, calculation, version),
            note=note,
            submitted_by=actor,
        )
        apply_transition(access, submission, step, note, recipients=doe_team(period))
        return submission
