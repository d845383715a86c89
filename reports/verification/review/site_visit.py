"""When a verification must include an on-site inspection: A6.4-STAN-AC-003, paragraph 155."""

from dateutil.relativedelta import relativedelta
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.runs.filters import day, tonnes
from reports.verification.review.models import Visit
from reports.verification.submissions.models import Opinion, Submission

_MOST_YEARS = 3
_MOST_TONNES = 300_000


def why_visit_is_mandatory(submission: Submission) -> str:
    """Empty if an inspection is optional. The portal knows only the verifications made in it."""
    period = submission.period
    if period.is_design:
        return ""
    periods = period.project.periods.filter(number__lt=period.number)
    earlier = Opinion.objects.filter(period__in=periods)
    if not earlier.filter(submission__appointment__doe=submission.appointment.doe).exists():
        message = _("This is the first verification of the project in the portal by %(name)s.")
        return message % {"name": submission.appointment.doe.name}
    visits = Visit.objects.filter(
        is_remote=False, appointment__in=earlier.values("submission__appointment")
    )
    last = visits.order_by("end").last()
    if last is None:
        return _("No earlier verification in the portal had an on-site inspection.")
    opinion = Opinion.objects.filter(period=period).first()
    today = opinion.approved_at.date() if opinion else timezone.localdate()
    if last.end < today - relativedelta(years=_MOST_YEARS):
        message = _("The last on-site inspection, on %(day)s, was over three years ago.")
        return message % {"day": day(last.end)}
    since = periods.filter(number__gt=last.appointment.period.number)
    achieved = submission.calculation.run.summary["ER"] + sum(
        each.submitted.run.summary["ER"] if each.submitted else each.recorded_reductions or 0
        for each in since
    )
    if achieved > _MOST_TONNES:
        message = _("The project has achieved %(tonnes)s t since the last on-site inspection.")
        return message % {"tonnes": tonnes(achieved, 0)}
    return ""
