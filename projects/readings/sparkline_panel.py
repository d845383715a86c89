"""The panel that shows the shapes of several series, drawn once while nothing changes."""

import math
from dataclasses import dataclass
from datetime import date

from django.db.models import prefetch_related_objects
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString

from calculations.equations import Span
from calculations.equations.axis import midnight
from projects.common.read_cache import cached_while_unchanged
from projects.common.typesetting import already_set
from projects.inputs.monitored import monitored_in
from projects.project.models import Project
from projects.readings import sparklines
from projects.readings.completeness import MonthCompleteness, coverages
from projects.readings.cycles import BillingCycle, billing_cycles
from projects.shutdowns.models import shutdowns_of

# How many labels of months fit above a wide chart. A third as many fit above a narrow one.
_MOST_LABELS = 12


@dataclass(frozen=True)
class SparklinePanel:
    html: SafeString
    cycles: list[BillingCycle]
    # By the id of each series.
    months: dict[int, list[MonthCompleteness]]


@cached_while_unchanged
def sparkline_panel(project_id: int, series_ids: list[int], span: Span) -> SparklinePanel:
    project = Project.objects.get(pk=project_id)
    monitored = {key: each for key, each in monitored_in(project).items() if key in series_ids}
    prefetch_related_objects([each.series for each in monitored.values()], "meters")
    crediting = Span.of_days(project.crediting_start, project.crediting_end, span.zone)
    so_far = Span(span.start, midnight(timezone.localdate(), span.zone), span.zone)
    shutdowns = [shutdown.span for shutdown in shutdowns_of(project)]
    shapes = [
        sparklines.sparkline(coverage, span, span & crediting & so_far, shutdowns)
        for coverage in coverages(monitored, span)
    ]
    context = {
        "shapes": shapes,
        "marks": sparklines.mark_names(),
        "steps": sparklines.STEPS,
        "height": sparklines.HEIGHT,
        "months": [month.first_day for month in span.months().spans()],
        "ticks": _ticks(span),
    }
    return SparklinePanel(
        already_set(render_to_string("projects/readings/shapes.html", context)),
        sorted(set(billing_cycles(project, monitored).values())),
        {shape.monitored.series.pk: [slot.month for slot in shape.slots] for shape in shapes},
    )


def _ticks(span: Span) -> list[tuple[float, date, str]]:
    """Each label's place and month, and whether it has room "always" or only if "wide"."""
    months = span.months().spans()
    ticks: list[tuple[float, date, str]] = []
    for month in months[:: math.ceil(len(months) / (_MOST_LABELS + 1))]:
        x = round(100 * (month.start - span.start) / (span.end - span.start), 2)
        if not ticks or x - ticks[-1][0] > 6:
            ticks.append((x, month.first_day, "wide" if len(ticks) % 3 else "always"))
    return ticks
