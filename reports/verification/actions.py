"""The steps as the Verification page offers them: to whom, with which form, calling what."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext_lazy as _

from projects.access.rules import Access, Right
from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.periods.models import Period
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.submissions import forms as step_forms
from reports.verification.submissions import states, submitting, withdrawing
from reports.verification.submissions.independence import VERIFIERS, require_reviewer

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Guard = Callable[[Access, Period], object]


@dataclass(frozen=True)
class Action:
    # Also the name of its URL.
    name: str
    label: "StrOrPromise"
    steps: tuple[states.TransitionRule, ...]
    # Raises PermissionDenied. The service checks again under the lock.
    guard: Guard
    form_class: type[forms.Form]
    perform: Callable[[User, Period, Any], object]

    @property
    def button(self) -> str:
        return str(self.label)

    def is_offered(self, access: Access, period: Period) -> bool:
        try:
            self.guard(access, period)
        except PermissionDenied:
            return False
        if period.is_design and states.ISSUE in self.steps:
            return False
        if states.WITHDRAW in self.steps:
            return withdrawing.is_abandoned(period)
        return any(period.state in step.sources for step in self.steps)

    def form(self, period: Period, data: Any = None, initial: Any = None) -> forms.Form:
        options = {"data": data, "initial": dict(initial or {}), "auto_id": f"{self.name}-%s"}
        if self.form_class is step_forms.IssuanceForm:
            return step_forms.IssuanceForm(period.opinion, **options)
        if self.form_class is step_forms.ProposalForm and period.is_design:
            return step_forms.ValidationForm(**options)
        return self.form_class(**options)


def _right(right: Right) -> Guard:
    return lambda access, period: access.require(right)


def _seat(*roles: Seat.Role) -> Guard:
    return lambda access, period: access.require_seat(period, *roles)


def _passing_fields(service: Callable[..., object]) -> Callable[[User, Period, Any], object]:
    return lambda user, period, form: service(user, period, **form.cleaned_data)


def _submit(user: User, period: Period, form: forms.Form) -> None:
    given = form.cleaned_data
    submitting.submit(user, period, given["note"], calculation_id=given["calculation"])


def _propose(user: User, period: Period, form: forms.Form) -> None:
    given = form.cleaned_data
    is_positive = given["opinion"] == "positive"
    decisions.propose(user, period, is_positive, given["statement"], seen=given["seen"])


def _issue(user: User, period: Period, form: step_forms.IssuanceForm) -> None:
    given = form.cleaned_data
    arguments = (given["issued_on"], form.vintages, given["reference"])
    record_issuance(user, period, *arguments, correction=given.get("reason"), seen=given["seen"])


ACTIONS = (
    Action(
        "submit",
        _("Submit to the DOE"),
        (states.SUBMIT, states.RESUBMIT),
        _right(Right.EDIT),
        step_forms.SubmitForm,
        _submit,
    ),
    Action(
        "withdraw_submission",
        _("Withdraw the submission"),
        (states.WITHDRAW,),
        _right(Right.MANAGE),
        step_forms.WithdrawalForm,
        _passing_fields(withdrawing.withdraw),
    ),
    Action(
        "start_review",
        _("Start the review"),
        (states.START_REVIEW,),
        _seat(*VERIFIERS),
        step_forms.StepForm,
        _passing_fields(decisions.start_review),
    ),
    Action(
        "propose_opinion",
        _("Send to technical review"),
        (states.PROPOSE,),
        _seat(Seat.Role.LEAD),
        step_forms.ProposalForm,
        _propose,
    ),
    Action(
        "send_back",
        _("Request changes"),
        (states.SEND_BACK,),
        _seat(Seat.Role.LEAD),
        step_forms.SendBackForm,
        _passing_fields(decisions.send_back),
    ),
    Action(
        "approve_opinion",
        _("Approve the opinion"),
        (states.VERIFY,),
        require_reviewer,
        step_forms.StepForm,
        _passing_fields(decisions.approve),
    ),
    Action(
        "return_to_verifiers",
        _("Return to the verifiers"),
        (states.RETURN,),
        require_reviewer,
        step_forms.ReturnForm,
        _passing_fields(decisions.return_to_verifiers),
    ),
    Action(
        "record_issuance",
        _("Record the issuance"),
        (states.ISSUE, states.CORRECT_ISSUANCE),
        _right(Right.MANAGE),
        step_forms.IssuanceForm,
        _issue,
    ),
)
