"""An API token can only narrow what its user may do: to a scope, and to one project."""

from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.utils.translation import gettext as _

from projects.access.rules import Right
from projects.accounts.tokens.models import Token

_READINGS_RIGHTS = (Right.VIEW_READINGS, Right.LOAD_READINGS)


def require_project(token: Token, project_id: int) -> None:
    if token.project_id not in (None, project_id):
        raise Http404


def require_scope(token: Token, right: Right, is_change: bool) -> None:
    """`right` is what the user needs for the request. A token can only narrow it."""
    allowed = {
        Token.Scope.READ: not is_change,
        Token.Scope.LOAD_READINGS: right in _READINGS_RIGHTS
        or (right is Right.VIEW_PROJECT and not is_change),
        Token.Scope.WRITE: True,
    }
    if not allowed[Token.Scope(token.scope)]:
        raise PermissionDenied(
            _("This token's scope is only “%(scope)s”. Use a token with a wider scope.")
            % {"scope": token.get_scope_display()}
        )
