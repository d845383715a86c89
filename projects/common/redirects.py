"""Where a form leads after it is saved."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from projects.periods.models import Period
from projects.project.models import Project


def redirect_to_next_step(
    request: HttpRequest, owner: Project | Period, otherwise: str, *, after: str = ""
) -> HttpResponse:
    """After “Save and go on”, redirect to the next step that isn't on the page `after`."""
    if "go_on" not in request.POST:
        return redirect(otherwise)
    query: dict[str, str | int] = {"after": after or request.path}
    if isinstance(owner, Period):
        query["period"] = owner.number
    project_id = owner.project_id if isinstance(owner, Period) else owner.pk
    return redirect(reverse("next_step", args=[project_id], query=query))
