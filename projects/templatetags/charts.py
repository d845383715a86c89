from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from projects.common.chart_layout import ChartLayout
from projects.common.charts import Chart

register = template.Library()


@register.simple_tag(name="chart")
def draw_chart(chart: Chart) -> SafeString:
    """The page links `charts.css` and `charts.js` by including projects/common/chart_head.html."""
    return _drawn(chart, get_language())


@lru_cache(maxsize=256)
def _drawn(chart: Chart, language: str) -> SafeString:
    context = {"chart": chart, "layout": ChartLayout(chart)}
    return render_to_string("projects/common/chart.html", context)
