"""When the verifiers can no longer change the records of their review."""

from django.utils.translation import gettext as _

from projects.common.errors import input_error
from projects.periods.models import Period
from reports.verification.submissions.states import CLOSED


def why_locked(period: Period) -> str:
    """Empty while the verifiers may change their records."""
    if period.state in CLOSED:
        if period.is_design:
            return _("The validation has ended, so its records are final.")
        return _("The verification has ended, so its records are final.")
    if period.state == Period.State.TECHNICAL_REVIEW:
        return _(
            "The records are with the technical reviewer, who can return them to the verifiers."
        )
    return ""


def require_unlocked(period: Period) -> None:
    if reason := why_locked(period):
        raise input_error(str(period), reason, _("Nothing was saved."))
