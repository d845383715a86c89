from typing import Any

from django import template
from django.template.context import RequestContext

from projects.periods.models import Calculation
from reports.disclosures.shapes import is_whole_claim
from reports.results.page_charts import comparison_chart
from reports.verification.submissions.disclosed import overlapping_projects, shown_in, shown_to
from reports.verification.submissions.models import Submission

register = template.Library()
register.filter("comparison_page_chart", comparison_chart)
register.filter("is_whole_claim", is_whole_claim)


@register.inclusion_tag("reports/disclosures/panel.html", takes_context=True)
def disclosures_panel(
    context: RequestContext,
    calculation: Calculation | None = None,
    version: Submission | None = None,
) -> dict[str, Any]:
    """The disclosures of the page's period, or of one of its results or versions."""
    access = context["access"]
    shown = shown_in(version) if version else shown_to(access, context["period"], calculation)
    return {
        "access": access,
        "project": access.project,
        "shown": shown,
        "other_projects": overlapping_projects(access, shown) if shown else [],
    }
