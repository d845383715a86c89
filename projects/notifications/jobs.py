"""E-mail for notifications. These jobs commit as they go, so that no message is sent twice."""

from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from calculations.runs import jobs
from projects.notifications.mail import send_mail
from projects.notifications.models import Notification
from projects.notifications.services import EMAIL_JOB

_WORTH_SENDING_FOR = timedelta(days=2)
# A mail server that is down must not keep the worker from calculations.
_MOST_FAILURES = 3


@jobs.handles(EMAIL_JOB)
def email_new(attempt: jobs.Attempt) -> Callable[[], None]:
    _email(Notification.objects.filter(pk__in=attempt.job.payload["notifications"]))
    return jobs.no_writes


@jobs.periodic("email_overdue_notifications", timedelta(minutes=15))
def email_overdue(attempt: jobs.Attempt) -> Callable[[], None]:
    """What the mail server didn't take the first time."""
    recent = Notification.objects.filter(created_at__gt=timezone.now() - _WORTH_SENDING_FOR)
    _email(recent.filter(is_read=False))
    return jobs.no_writes


def _email(notifications: QuerySet[Notification]) -> None:
    failures = 0
    for notification in notifications.filter(awaits_email=True).select_related("user", "project"):
        own = Notification.objects.filter(pk=notification.pk)
        # Claimed before it is sent, so that no other worker or attempt sends it too.
        if not own.filter(awaits_email=True).update(awaits_email=False):
            continue
        context = {"notification": notification, "link": settings.SITE_URL + notification.url}
        body = render_to_string("projects/notifications/email.txt", context)
        subject = f"{notification.project}: {notification.text}"
        if not send_mail(notification.user.email, subject, body):
            own.update(awaits_email=True)
            failures += 1
        if failures == _MOST_FAILURES:
            return
