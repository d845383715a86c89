"""Comments on a period. Who reads one is fixed when it is written."""

from textwrap import shorten

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.appointments.services import current_appointment
from projects.comments.mentions import mentioned_in
from projects.comments.models import Comment
from projects.common.errors import input_error
from projects.english import in_english
from projects.notifications.services import doe_team, notify, proponent_team
from projects.periods.models import Period

Audience = Comment.Audience


def comments_for(access: Access, period: Period) -> QuerySet[Comment]:
    comments = period.comments.select_related("author__organisation", "appointment__doe")
    if access.can(Right.VIEW_WORKING_DATA):
        return comments.exclude(audience=Audience.DOE)
    seat = access.seat_in(period)
    return comments.filter(appointment=seat.appointment) if seat else comments.none()


def audiences_for(access: Access, period: Period) -> list[Audience]:
    """One's own side first. The two sides talk here only once there is a submission to talk of."""
    appointment = current_appointment(period)
    shared = [Audience.BOTH] if appointment and appointment.disclosed.exists() else []
    if access.can(Right.VIEW_WORKING_DATA):
        return [Audience.PROPONENT, *(shared if access.can(Right.EDIT) else [])]
    return [Audience.DOE, *shared] if access.seat_in(period) else []


def readers_of(period: Period, audience: str) -> list[User]:
    proponents = [] if audience == Audience.DOE else proponent_team(period.project)
    return proponents + ([] if audience == Audience.PROPONENT else doe_team(period))


def add_comment(actor: User, period: Period, text: str, audience: str) -> Comment:
    """Comments are their own record. They stay out of the log, which only one side reads."""
    with project_transaction(actor, period.project_id, Right.VIEW_RESULTS) as access:
        period = get_object_or_404(access.reviewed(), pk=period.pk)
        if audience not in audiences_for(access, period):
            raise PermissionDenied(_("You can't write to these readers."))
        if not text.strip():
            raise input_error(_("Comment"), _("It is empty."), _("Write something."), "text")
        mentioned = mentioned_in(text, readers_of(period, audience))
        comment = Comment.objects.create(
            period=period,
            author=actor,
            text=text,
            audience=audience,
            appointment=None if audience == Audience.PROPONENT else current_appointment(period),
        )
        page = reverse("discussion", args=[period.project_id, period.pk])
        with in_english():
            notice = f"{actor} mentioned you on {period}: {shorten(text, 200, placeholder='…')}"
        notify(
            mentioned - {actor},
            access.project,
            f"mention:{comment.pk}",
            notice,
            f"{page}#comment-{comment.pk}",
        )
        return comment
