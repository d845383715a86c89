from typing import Any

from django import template
from django.template.context import RequestContext

from reports.next_steps.route import route_for
from reports.next_steps.steps import step_after

register = template.Library()


@register.simple_tag(takes_context=True)
def guide(context: RequestContext) -> dict[str, Any]:
    """For the page's project or, on a period's page, for that period."""
    known = vars(context.request)
    if "guide" not in known:
        steps, path = route_for(context["access"], context.get("period")), context.request.path
        step = step_after(steps, path)
        known["guide"] = {"steps": steps, "next": step, "is_here": step and step.is_at(path)}
    return dict(known["guide"])
