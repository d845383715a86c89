from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from reports.next_steps.route import steps_for
from reports.next_steps.steps import step_after


@project_view(Right.VIEW_PROJECT)
def next_step(request: HttpRequest, access: Access) -> HttpResponse:
    """Where “Save and go on” leads. The query names the page, and perhaps its period."""
    number = request.GET.get("period", "")
    period = next((each for each in access.periods() if str(each.number) == number), None)
    step = step_after(steps_for(access, period), request.GET.get("after", ""))
    return redirect(step.url if step else access.project)
