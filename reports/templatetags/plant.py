from typing import Any

from django import template
from django.template.context import RequestContext

from projects.periods.balance import effective_calculations
from reports.plant.diagram import plant_units

register = template.Library()


@register.inclusion_tag("reports/plant/diagram.html", takes_context=True)
def plant_diagram(context: RequestContext) -> dict[str, Any]:
    """With the totals of the period that the query numbers, or else of the last calculated one."""
    access = context["access"]
    calculated = {
        str(period.number): calculation
        for period, calculation in effective_calculations(access.periods().order_by("start"))
        if calculation
    }
    latest = next(reversed(calculated.values()), None)
    chosen = calculated.get(context.request.GET.get("period", ""), latest)
    return {
        "project": access.project,
        "periods": [calculation.period for calculation in calculated.values()],
        "calculation": chosen,
        "units": plant_units(access.project.pk, chosen.run.trace_digest if chosen else ""),
    }
