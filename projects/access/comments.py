"""Who reads and writes the comments on a period. Data providers do neither."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.appointments.models import CURRENT_STATES
from projects.comments.models import Comment
from projects.periods.models import Period

Audience = Comment.Audience


def comments_for(access: Access, period: Period) -> QuerySet[Comment]:
    comments = period.comments.select_related("author__organisation", "appointment__doe")
    if access.is_doe:
        seat = access.seat_in(period)
        return comments.filter(appointment=seat.appointment) if seat else comments.none()
    if not access.can(Right.VIEW_WORKING_DATA):
        return comments.none()
    return comments.exclude(audience=Audience.DOE)


def audiences_for(access: Access, period: Period) -> list[Audience]:
    """The audiences to which the user may write, with their own side first.

    The two sides can write to each other only after a submission to the current DOE.
    """
    if access.project.is_archived:
        return []
    current = period.appointments.filter(state__in=CURRENT_STATES)
    shared = [Audience.BOTH] if current.filter(disclosed__isnull=False).exists() else []
    if access.is_doe:
        return [Audience.DOE, *shared] if access.seat_in(period) else []
    if access.can(Right.EDIT):
        return [Audience.PROPONENT, *shared]
    return [Audience.PROPONENT] if access.can(Right.VIEW_WORKING_DATA) else []


@contextmanager
def commenter_transaction(
    actor: User, period: Period, audience: str
) -> Iterator[tuple[Access, Period]]:
    """Holds the project's lock for a user who may write to this audience."""
    with project_transaction(actor, period.project_id, Right.VIEW_RESULTS) as access:
        period = get_object_or_404(access.periods_and_design(), pk=period.pk)
        if audience not in audiences_for(access, period):
            raise PermissionDenied(_("You can't write to these readers. Choose other readers."))
        yield access, period
