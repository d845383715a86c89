import secrets
from datetime import date

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access.organisations import lock_organisation
from projects.access.rules import access_to
from projects.accounts.models import User, digest_of
from projects.accounts.sign_in import Backend
from projects.accounts.tokens.models import Token
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.organisations.models import Organisation


def create_token(
    actor: User, name: str, scope: str, project_id: int | None = None, last_day: date | None = None
) -> tuple[Token, str]:
    """The token and its secret, which is stored nowhere."""
    secret = f"cdm_{secrets.token_urlsafe(32)}"
    with lock_organisation(actor) as organisation:
        token = Token(
            user=actor,
            name=name,
            digest=digest_of(secret),
            prefix=secret[:10],
            scope=Token.Scope(scope),
            project=None if project_id is None else access_to(actor, project_id).project,
            last_day=last_day,
        )
        if token.is_expired:
            raise input_error(
                _("Last day"),
                _("The last day is in the past."),
                _("Choose today or a later day."),
                "last_day",
            )
        token.save()
        after = {"scope": scope, "project": project_id, "last day": last_day}
        log_action(actor, organisation, "Made API token", token, after=after)
    return token, secret


def revoke_token(actor: User, token_id: int) -> None:
    with lock_organisation(actor) as organisation:
        revoke(actor, organisation, get_object_or_404(actor.tokens, pk=token_id))


def revoke(actor: User, organisation: Organisation, token: Token) -> None:
    """The caller holds the organisation's lock, and has checked the right."""
    if token.revoked_at is None:
        token.revoked_at = timezone.now()
        token.save(update_fields=["revoked_at"])
        log_action(actor, organisation, "Revoked API token", token)


def valid_token(secret: str) -> Token | None:
    tokens = Token.objects.filter(digest=digest_of(secret), revoked_at=None)
    token = tokens.select_related("user__organisation").first()
    if token is None or token.is_expired or not Backend().user_can_authenticate(token.user):
        return None
    if token.last_used_on != (today := timezone.now().date()):
        tokens.update(last_used_on=today)
    return token
