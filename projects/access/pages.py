"""The decorator that every page of a project goes through."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.template.response import TemplateResponse

from projects.access.rules import Right, access_to
from projects.accounts.models import User

View = Callable[..., HttpResponseBase]


def user_of(request: HttpRequest) -> User:
    """LoginRequiredMiddleware lets no one else through."""
    assert isinstance(request.user, User)
    return request.user


def project_view(right: Right, to_post: Right | None = None) -> Callable[[View], View]:
    """Turns the URL's `project_id` into an `Access`, for the view and for its template."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, project_id: int, **kwargs: Any) -> HttpResponseBase:
            needed = to_post if to_post and request.method == "POST" else right
            access = access_to(user_of(request), project_id, needed)
            response = view(request, access, **kwargs)
            if isinstance(response, TemplateResponse):
                context = response.context_data or {}
                response.context_data = {"access": access, "project": access.project, **context}
            return response

        return guarded

    return decorate
