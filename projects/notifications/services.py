"""Tell people what happened: in the portal, and by e-mail if there is a mail server."""

from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.shortcuts import get_object_or_404

from calculations.runs import jobs
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.services import chain_of
from projects.notifications.models import Notification
from projects.periods.models import Period
from projects.project.models import Project
from projects.teams.models import Membership

EMAIL_JOB = "email_notifications"


def notify(users: Iterable[User], project: Project, key: str, text: str, url: str) -> None:
    """Once for each user and key. Call it in the transaction of the event. `url` is a path."""
    created = []
    for user in users:
        if user.is_active:
            # Example accounts have no mailboxes.
            by_email = settings.SENDS_EMAIL and not user.organisation.is_example
            notification, is_new = Notification.objects.get_or_create(
                user=user,
                project=project,
                key=key,
                defaults={"text": text, "url": url, "awaits_email": by_email},
            )
            if is_new and by_email:
                created.append(notification.pk)
    if created:
        jobs.enqueue(EMAIL_JOB, chain_of(project), {"notifications": created})


def mark_as_read(user: User, notification_id: int, *, and_earlier: bool = False) -> Notification:
    own = user.notifications
    last = get_object_or_404(own, pk=notification_id)
    chosen = own.filter(pk__lte=last.pk) if and_earlier else own.filter(pk=last.pk)
    chosen.update(is_read=True)
    return last


def retract_notification(project: Project, key: str) -> None:
    """Deletes the notifications of a request that is no longer open."""
    Notification.objects.filter(project=project, key=key).delete()


def delete_notifications(user: User, project: Project, under: str = "") -> None:
    """For someone who may no longer see the project, or its pages under a path."""
    user.notifications.filter(project=project, url__startswith=under).delete()


def proponent_team(project: Project) -> list[User]:
    """Owners, editors and viewers. Data providers hear of nothing beyond their own readings."""
    members = project.memberships.exclude(role=Membership.Role.DATA_PROVIDER)
    return _active(members.values("user"))


def owners_of(project: Project) -> list[User]:
    return _active(project.memberships.filter(role=Membership.Role.OWNER).values("user"))


def doe_team(period: Period) -> list[User]:
    accepted = period.appointments.filter(state=Appointment.State.ACCEPTED)
    return _active(accepted.values("seats__user"))


def _active(ids: Iterable[Any]) -> list[User]:
    return list(User.objects.filter(pk__in=ids, is_active=True).select_related("organisation"))
