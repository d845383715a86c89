"""The steps as the Verification page offers them: to whom, with which form, calling what."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext_lazy as _

from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS, require_technical_reviewer
from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.periods.models import Period
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.submissions import forms as step_forms
from reports.verification.submissions import states, submitting, withdrawing

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Guard = Callable[[Access, Period], object]


@dataclass(frozen=True)
class Action:
    # This is also the name of the action's URL.
    name: str
    label: "StrOrPromise"
    steps: tuple[states.TransitionRule, ...]
    # The guard raises PermissionDenied. The service checks again under the lock.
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


def _requiring_right(right: Right) -> Guard:
    return lambda access, period: access.require(right)


def _requiring_seat(*roles: Seat.Role) -> Guard:
    return lambda access, period: access.require_seat(period, *roles)


def _passing_fields(service: Callable[..., object]) -> Callable[[User, Period, Any], object]:
    return lambda user, period, form: service(user, period, **form.cleaned_data)


def _submit(user: User, period: Period, form: forms.Form) -> None:
    values = form.cleaned_data
    submitting.submit(user, period, values["note"], calculation_id=values["calculation"])


def _propose(user: User, period: Period, form: forms.Form) -> None:
    values = form.cleaned_data
    is_positive = values["opinion"] == "positive"
    decisions.propose(user, period, is_positive, values["statement"], seen=values["seen"])


def _issue(user: User, period: Period, form: step_forms.IssuanceForm) -> None:
    values = form.cleaned_data
    record_issuance(
        user,
        period,
        issued_on=values["issued_on"],
        vintages=form.vintages,
        reference=values["reference"],
        is_authorised=values.get("is_authorised", False),
        uses_exemption=values.get("uses_exemption", False),
        correction=values.get("reason"),
        seen=values["seen"],
    )


ACTIONS = (
    Action(
        name="submit",
        label=_("Submit to the DOE"),
        steps=(states.SUBMIT, states.RESUBMIT),
        guard=_requiring_right(Right.EDIT),
        form_class=step_forms.SubmitForm,
        perform=_submit,
    ),
    Action(
        name="withdraw_submission",
        label=_("Withdraw the submission"),
        steps=(states.WITHDRAW,),
        guard=_requiring_right(Right.MANAGE),
        form_class=step_forms.WithdrawalForm,
        perform=_passing_fields(withdrawing.withdraw),
    ),
    Action(
        name="start_review",
        label=_("Start the review"),
        steps=(states.START_REVIEW,),
        guard=_requiring_seat(*VERIFIERS),
        form_class=step_forms.StepForm,
        perform=_passing_fields(decisions.start_review),
    ),
    Action(
        name="propose_opinion",
        label=_("Send to technical review"),
        steps=(states.PROPOSE,),
        guard=_requiring_seat(Seat.Role.LEAD),
        form_class=step_forms.ProposalForm,
        perform=_propose,
    ),
    Action(
        name="send_back",
        label=_("Request changes"),
        steps=(states.SEND_BACK,),
        guard=_requiring_seat(Seat.Role.LEAD),
        form_class=step_forms.SendBackForm,
        perform=_passing_fields(decisions.send_back),
    ),
    Action(
        name="approve_opinion",
        label=_("Approve the opinion"),
        steps=(states.VERIFY,),
        guard=require_technical_reviewer,
        form_class=step_forms.StepForm,
        perform=_passing_fields(decisions.approve),
    ),
    Action(
        name="return_to_verifiers",
        label=_("Return to the verifiers"),
        steps=(states.RETURN,),
        guard=require_technical_reviewer,
        form_class=step_forms.ReturnForm,
        perform=_passing_fields(decisions.return_to_verifiers),
    ),
    Action(
        name="record_issuance",
        label=_("Record the issuance"),
        steps=(states.ISSUE, states.CORRECT_ISSUANCE),
        guard=_requiring_right(Right.MANAGE),
        form_class=step_forms.IssuanceForm,
        perform=_issue,
    ),
)
