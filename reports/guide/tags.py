from typing import Any

from django import template
from django.template.context import RequestContext

from reports.guide.route import route_for
from reports.guide.steps import step_after

register = template.Library()


@register.simple_tag(takes_context=True)
def guide(context: RequestContext) -> dict[str, Any]:
    """For the page's project or, on a period's page, for that period."""
    known = vars(context.request)
    if "guide" not in known:
        steps = route_for(context["access"], context.get("period"))
        known["guide"] = {"steps": steps, "next": step_after(steps, context.request.path)}
    return dict(known["guide"])
