"""An operator runs the portal from the console, and sees no project data."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from projects.accounts.models import User

# An operator's own account, the console, and the list of the other operators.
_OPERATORS_PATHS = ("/account/", "/console/", "/organisation/")
_API_TOKENS_PATH = "/account/tokens/"


def require_operator(user: User) -> None:
    if not (user.is_active and user.organisation.is_operator and not user.is_guest):
        raise Http404


def refuse_operator(user: User) -> None:
    if user.organisation.is_operator:
        raise Http404


class KeepOperatorsToTheirPages(MiddlewareMixin):
    """An operator can hold no role on a project. This closes every new page to them as well."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        # The API's views count as public here, and refuse operators themselves.
        is_public = not getattr(view, "login_required", True)
        path = request.path_info
        if is_public or (
            path.startswith(_OPERATORS_PATHS) and not path.startswith(_API_TOKENS_PATH)
        ):
            return None
        if isinstance(user := request.user, User):
            if user.organisation.is_operator and path == "/":
                return redirect("console")
            refuse_operator(user)
        return None
