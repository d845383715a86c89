"""Comments on a period. Who reads one is fixed when it is written."""

from textwrap import shorten

from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.comments import commenter_transaction
from projects.accounts.models import User
from projects.appointments.services import current_appointment
from projects.comments.mentions import mentioned_in
from projects.comments.models import Comment
from projects.common.errors import input_error
from projects.english import in_english
from projects.notifications.services import doe_team, notify, proponent_team
from projects.periods.models import Period

Audience = Comment.Audience


def readers_of(period: Period, audience: str) -> list[User]:
    proponents = [] if audience == Audience.DOE else proponent_team(period.project)
    return proponents + ([] if audience == Audience.PROPONENT else doe_team(period))


def add_comment(actor: User, period: Period, text: str, audience: str) -> Comment:
    """Comments are their own record. They stay out of the log, which only one side reads."""
    with commenter_transaction(actor, period, audience) as (access, period):
        if not text.strip():
            raise input_error(
                _("Comment"), _("The comment is empty."), _("Write your comment."), "text"
            )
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
