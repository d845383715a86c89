"""Record and withdraw shutdowns."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.analysis.verified_readings import series_of
from calculations.inputs.shutdowns import SHUTDOWNS
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error, require_reason
from projects.inputs.validation import validated_inputs
from projects.periods.models import Period
from projects.project.models import Project
from projects.readings.verified import case_of
from projects.shutdowns.models import Shutdown, shutdowns_of


def record_shutdown(
    actor: User, project: Project, raw: dict[str, Any], *, drop_unneeded: bool = False
) -> Shutdown:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        project = access.project
        inputs = validated_inputs(SHUTDOWNS.entry, raw, (), drop_unneeded=drop_unneeded)
        shutdown = Shutdown(project=project, inputs=inputs, author=actor)
        _check_not_recorded(shutdown)
        _check_outside_fixed_periods(shutdown)
        _check_outside_edge_rows(shutdown)
        shutdown.save()
        reason = inputs["reason"]
        log_action(actor, project, "Recorded shutdown", shutdown, after=inputs, reason=reason)
        return shutdown


def withdraw_shutdown(actor: User, shutdown: Shutdown, reason: str) -> Shutdown:
    with project_transaction(actor, shutdown.project_id, Right.EDIT) as access:
        project = access.project
        require_reason(reason)
        shutdown = get_object_or_404(project.shutdowns, pk=shutdown.pk, withdrawal_reason="")
        _check_no_fixed_period_rests_on(shutdown)
        shutdown.withdrawal_reason = reason
        shutdown.save()
        before = shutdown.inputs
        log_action(actor, project, "Withdrew shutdown", shutdown, before=before, reason=reason)
        return shutdown


def fixed_periods(project: Project) -> list[Period]:
    """Return the monitoring periods whose submitted figures are with a DOE, or are verified."""
    submitted = project.periods.exclude(submitted=None).exclude(state=Period.State.REJECTED)
    return [period for period in submitted if not period.is_open]


def _check_not_recorded(shutdown: Shutdown) -> None:
    for other in shutdowns_of(shutdown.project):
        if not (other.span & shutdown.span).is_empty:
            raise input_error(
                _("Shutdown"),
                _("These times overlap the shutdown of %(span)s.") % {"span": other.span},
                _("Change the times, or withdraw that shutdown first."),
                "start",
            )


def _check_outside_fixed_periods(shutdown: Shutdown) -> None:
    for period in fixed_periods(shutdown.project):
        if not (period.span & shutdown.span).is_empty:
            message = _("%(period)s (%(span)s) has been submitted, so its figures are fixed.")
            raise input_error(
                _("Shutdown"),
                message % {"period": period, "span": period.span},
                _(
                    "Enter only the time outside that period. If the period isn't verified yet, "
                    "you can ask the DOE to send it back."
                ),
                "start",
            )


def _check_outside_edge_rows(shutdown: Shutdown) -> None:
    """A bill on a period's edge is split by running time, which a shutdown would change.

    The submitted period keeps its share, so a part would count in both periods or in neither.
    """
    for period in fixed_periods(shutdown.project):
        assert period.submitted is not None
        case = case_of(period.submitted.run)
        for series in series_of(case) if case else ():
            for row in (row for row in series.edge_rows if not (row & shutdown.span).is_empty):
                message = _(
                    "%(period)s has been submitted with its share of the reading for %(row)s in "
                    "“%(series)s”. This shutdown would split that reading differently."
                ) % {"period": period, "row": row, "series": series.source.name}
                remedy = _(
                    "Enter only the time outside that reading. If the period isn't verified yet, "
                    "you can ask the DOE to send it back."
                )
                raise input_error(_("Shutdown"), message, remedy, "start")


def _check_no_fixed_period_rests_on(shutdown: Shutdown) -> None:
    """A period can rest on a shutdown outside its days, which splits a bill on its edge.

    Without the shutdown, the next period would count a part of that bill again.
    """
    for period in fixed_periods(shutdown.project):
        assert period.submitted is not None
        if shutdown.inputs in period.submitted.run.case.get(SHUTDOWNS.key, ()):
            raise input_error(
                _("Shutdown"),
                _("The submitted figures of %(period)s rest on this shutdown.")
                % {"period": period},
                _(
                    "The shutdown can be withdrawn only while that period is a draft or has "
                    "changes requested."
                ),
            )
