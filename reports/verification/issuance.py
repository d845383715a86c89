"""Recording what the registry issued."""

from collections.abc import Mapping
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.problems import Problem, Problems
from calculations.programmes.deductions import percent_due
from projects.access.periods import proponent_transaction
from projects.access.rules import Right
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error, require_reason
from projects.notifications.services import doe_team, proponent_team
from projects.periods.models import Period
from reports.verification.submissions import states
from reports.verification.submissions.models import Issuance, Opinion
from reports.verification.submissions.transitions import apply_transition, check_transition_allowed


def record_issuance(
    actor: User,
    period: Period,
    issued_on: date,
    vintages: Mapping[str, int],
    reference: str = "",
    *,
    is_authorised: bool = False,
    uses_exemption: bool = False,
    correction: str | None = None,
    seen: int | None = None,
) -> Issuance:
    """`correction` says why this replaces the record that exists. Issuances never add up.

    `is_authorised` and `uses_exemption` are the host's choices under Article 6.4.
    """
    with proponent_transaction(actor, period, Right.MANAGE) as (access, period):
        step = states.ISSUE if correction is None else states.CORRECT_ISSUANCE
        check_transition_allowed(period, step, seen)
        if period.is_design:
            message = _("No credits are issued for a design.")
            raise input_error(_("Design"), message, _("Record the project's registration instead."))
        if correction is not None:
            require_reason(correction)
        opinion = period.opinion
        _check(opinion, issued_on, vintages)
        rules = period.rules
        _check_host_choices(period, is_authorised, uses_exemption)
        host = {
            "is_least_developed": access.project.is_least_developed,
            "uses_exemption": uses_exemption,
        }
        before = _logged(former) if (former := opinion.issuances.first()) else None
        issuance = Issuance.objects.create(
            opinion=opinion,
            issued_on=issued_on,
            reference=reference,
            vintages={year: vintages.get(year, 0) for year in opinion.vintages},
            share_percent=percent_due(rules.adaptation_share, **host),
            cancelled_percent=percent_due(rules.cancellation, **host),
            unit=rules.issued_unit(is_authorised),
        )
        log_action(
            actor,
            access.project,
            "Issued tonnes",
            period,
            before=before,
            after=_logged(issuance),
        )
        everyone = [*proponent_team(access.project), *doe_team(period)]
        reason = f"{issuance}. {correction or ''}".strip()
        apply_transition(access, opinion.submission, step, reason, recipients=everyone)
        return issuance


def _logged(issuance: Issuance) -> dict[str, object]:
    logged = {"on": issuance.issued_on, "reference": issuance.reference, **issuance.vintages}
    deductions = {
        "unit": issuance.unit,
        "share of proceeds, %": issuance.share_percent,
        "cancelled, %": issuance.cancelled_percent,
    }
    return logged | (deductions if issuance.unit else {})


def _check_host_choices(period: Period, is_authorised: bool, uses_exemption: bool) -> None:
    if is_authorised and not period.rules.unit_if_authorised:
        message = _("Only units of Article 6.4 are issued as authorised.")
        raise input_error(_("Authorisation"), message, _("Leave this out."), "is_authorised")
    if uses_exemption and not period.may_use_exemption:
        message = _(
            "Only a least developed country or a small island developing state can choose this "
            "exemption, and only under Article 6.4."
        )
        remedy = _("Leave this out, or correct the host in the project's details.")
        raise input_error(_("Exemption"), message, remedy, "uses_exemption")


def _check(opinion: Opinion, issued_on: date, vintages: Mapping[str, int]) -> None:
    problems = Problems()
    for year, tonnes in vintages.items():
        verified = opinion.vintages.get(year, 0)
        if tonnes != int(tonnes) or not 0 <= tonnes <= verified:
            words = {"tonnes": f"{verified:,}", "year": year}
            message = _("%(tonnes)s t were verified for %(year)s.") % words
            problems.add((year,), message, _("Enter whole tonnes from 0 to %(tonnes)s.") % words)
    if not any(vintages.values()):
        remedy = _("Enter the tonnes that the registry issued.")
        problems.found.append(
            Problem(_("Tonnes"), _("The tonnes of every year are zero."), remedy, ("vintages",))
        )
    # The registry's today may be this server's tomorrow.
    if not opinion.period.end < issued_on <= timezone.localdate() + timedelta(days=1):
        message = _(
            "The date of issuance must be after the period's last day, and can't be in the future."
        )
        problems.add(("issued_on",), message, _("Enter the date on the registry's notice."))
    problems.raise_if_any()
