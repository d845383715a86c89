"""Record and withdraw give-backs."""

import math
from datetime import timedelta

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.cases.document import Document
from calculations.inputs import kinds
from calculations.problems import Problems
from calculations.units import unit
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error, require_reason
from projects.give_backs.models import GiveBack
from projects.periods.balance import stated_give_backs
from projects.periods.models import VERIFIED_STATES, Period
from projects.project.models import Project
from projects.registration.models import Renewal

_SETTLED_STATES = (*VERIFIED_STATES, Period.State.RECORDED)


def settled_periods(project: Project) -> QuerySet[Period]:
    """Return the periods that were verified, here or outside the portal."""
    return project.periods.filter(state__in=_SETTLED_STATES)


def record_give_back(actor: User, period: Period, tonnes: float, reason: str) -> GiveBack:
    """`period` had the error. The first period with no final opinion gives the tonnes back."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        project = access.project
        period = get_object_or_404(project.periods, pk=period.pk)
        if period.state not in _SETTLED_STATES:
            raise input_error(
                str(period),
                _("This period isn't verified, so it has nothing to give back."),
                _("Correct its readings or parameters, and calculate it again."),
                "period",
            )
        _check_tonnes(tonnes)
        require_reason(reason)
        closed = project.periods.filter(state__in=(*_SETTLED_STATES, Period.State.REJECTED))
        give_back = GiveBack.objects.create(
            project=project,
            start=period.start,
            end=period.end,
            tonnes=float(tonnes),
            reason=" ".join(reason.split()),
            due_from=closed.latest("end").end + timedelta(days=1),
            author=actor,
        )
        after = {"period": str(period), "tonnes": give_back.tonnes}
        log_action(actor, project, "Recorded give-back", give_back, after=after, reason=reason)
        return give_back


def _check_tonnes(tonnes: float) -> None:
    if not math.isfinite(tonnes) or tonnes <= 0:
        raise input_error(
            _("Tonnes"),
            _("A give-back can only lower a claim."),
            _("Enter the tonnes that weren't earned, as a number above zero."),
            "tonnes",
        )
    problems = Problems()
    with problems.at(("tonnes",)):
        kinds.EMISSIONS.check(tonnes, unit("tCO2"), False)
    problems.raise_if_any()


def submitted_with(give_back: GiveBack) -> Period | None:
    """Return the period whose submitted version deducts the give-back, if there is one."""
    submitted = give_back.project.periods.filter(submitted__requested_at__gte=give_back.created_at)
    # A later period has it in its negative balance.
    if period := submitted.filter(end__gte=give_back.due_from).first():
        return period
    renewal = Renewal.objects.filter(predecessor=give_back.project).first()
    if renewal is None:
        return None
    return renewal.successor.periods.filter(
        submitted__requested_at__gte=give_back.created_at
    ).first()


def withdraw_give_back(actor: User, give_back: GiveBack, reason: str) -> GiveBack:
    with project_transaction(actor, give_back.project_id, Right.EDIT) as access:
        project = access.project
        give_back = get_object_or_404(project.give_backs, pk=give_back.pk, withdrawal_reason="")
        require_reason(reason)
        if period := submitted_with(give_back):
            raise input_error(
                _("Give-back"),
                _("%(period)s was submitted with this give-back, so it can't be withdrawn.")
                % {"period": period},
                _("Keep the give-back."),
            )
        give_back.withdrawal_reason = reason
        give_back.save()
        before = {"tonnes": give_back.tonnes}
        log_action(actor, project, "Withdrew give-back", give_back, before=before, reason=reason)
        return give_back


def save_give_backs_of_case(actor: User, project: Project, case: Document) -> None:
    for stated in stated_give_backs(case):
        GiveBack.objects.create(
            project=project,
            start=stated.start,
            end=stated.end,
            tonnes=stated.tonnes,
            reason=stated.reason,
            due_from=stated.end + timedelta(days=1),
            author=actor,
        )
