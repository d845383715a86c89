from typing import Any

from django import template
from django.template.context import RequestContext

from reports.next_steps.route import steps_for
from reports.next_steps.steps import step_after

register = template.Library()


@register.simple_tag(takes_context=True)
def guide(context: RequestContext) -> dict[str, Any]:
    """The steps of the page's project or period. They are worked out once for each request."""
    request = context.request
    cached: dict[str, Any] | None = getattr(request, "cached_guide", None)
    if cached is None:
        steps = steps_for(context["access"], context.get("period"))
        step = step_after(steps, request.path)
        cached = {"steps": steps, "next": step, "is_here": step and step.is_at(request.path)}
        request.cached_guide = cached  # type: ignore[attr-defined]
    return dict(cached)
