"""The decorator that every page of a project goes through."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.template.response import TemplateResponse

from calculations.programmes import UNSTATED, programme_named
from projects.access.rules import Access, Right, access_to
from projects.accounts.models import User
from projects.auditor_name import auditor_called
from projects.periods.models import Period

View = Callable[..., HttpResponseBase]
# The ids in a page's address that lead to a period.
_PERIOD_LOOKUPS = {"period_id": "pk", "calculation_id": "calculations"}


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
            auditor = _auditor_of(project_id, kwargs)
            if auditor == UNSTATED.auditor:
                return _with_access(view(request, access, **kwargs), access)
            with auditor_called(auditor):
                response = _with_access(view(request, access, **kwargs), access)
            # A service that stores English text puts the plain language back in force.
            with auditor_called(auditor):
                return response.render() if isinstance(response, TemplateResponse) else response

        return guarded

    return decorate


def _with_access(response: HttpResponseBase, access: Access) -> HttpResponseBase:
    if isinstance(response, TemplateResponse):
        context = response.context_data or {}
        response.context_data = {"access": access, "project": access.project, **context}
    return response


def _auditor_of(project_id: int, url_arguments: dict[str, Any]) -> str:
    """What the programme of the page's period calls its auditor."""
    lookups = {
        lookup: url_arguments[key]
        for key, lookup in _PERIOD_LOOKUPS.items()
        if key in url_arguments
    }
    if not lookups:
        return UNSTATED.auditor
    periods = Period.objects.filter(project=project_id, **lookups)
    return programme_named(periods.values_list("programme", flat=True).first()).auditor
