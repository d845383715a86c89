"""An administrator's view of the organisation's API tokens, which need no two-factor code."""

from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet, Value
from django.shortcuts import get_object_or_404
from django.utils import timezone

from projects.access.organisations import administrator_transaction
from projects.accounts.models import User
from projects.accounts.tokens.models import Token
from projects.accounts.tokens.services import revoke
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.organisations.models import Organisation


def working_tokens(organisation: Organisation) -> QuerySet[Token]:
    """Each has `predates_two_factor`: whether a password alone may have been enough to make it."""
    tokens = Token.objects.filter(user__organisation=organisation, revoked_at=None)
    tokens = tokens.exclude(last_day__lt=timezone.now().date()).select_related("user")
    if not organisation.requires_totp:
        return tokens.annotate(predates_two_factor=Value(False))
    log = LogEntry.objects.filter(chain=chain_of(organisation))
    required = log.filter(action="Required two-factor sign-in").order_by("sequence").last()
    is_earlier = Q(created_at__lt=required.at if required else timezone.now())
    return tokens.annotate(predates_two_factor=ExpressionWrapper(is_earlier, BooleanField()))


def tokens_before_two_factor(organisation: Organisation) -> list[Token]:
    return list(working_tokens(organisation).filter(Q(predates_two_factor=True)))


def revoke_colleagues_token(actor: User, token_id: int) -> None:
    with administrator_transaction(actor) as organisation:
        token = get_object_or_404(Token, user__organisation=organisation, pk=token_id)
        revoke(actor, organisation, token)


def revoke_tokens_before_two_factor(actor: User) -> int:
    with administrator_transaction(actor) as organisation:
        tokens = tokens_before_two_factor(organisation)
        for token in tokens:
            revoke(actor, organisation, token)
    return len(tokens)
