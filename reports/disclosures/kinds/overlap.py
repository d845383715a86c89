"""Another project has the same reference, file, meter or readings over the same days.

The text names only this project's own things, so that anyone who sees this period may read it.
"""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Q, QuerySet

from calculations.equations import Span
from projects.periods.balance import effective_calculations
from projects.periods.models import Period
from projects.project.models import Project
from projects.readings.models import Feed, Upload
from reports.disclosures.identity import Shared, shared_identity
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.matching import periods_over_same_days
from reports.disclosures.models import ReadingMatch
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "overlap"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    shared = shared_with_others(inquiry)
    if not shared:
        return
    grounds = sorted({ground for own in shared.values() for ground in own})
    periods = periods_over_same_days(inquiry.period).filter(project__in=list(shared))
    lines = [
        "Another project in this portal has a monitoring period over some or all of the same "
        f"days, and it has or had the same {'; the same '.join(grounds)}.",
        "The tonnes are this period's in the months concerned. They may be claimed twice.",
    ]
    title = "Another project may claim the same reductions"
    tonnes = _tonnes_in(inquiry, list(periods))
    yield disclosure(CODE, "", title, lines, tonnes) | {"grounds": grounds}


def shared_with_others(inquiry: Inquiry) -> dict[int, list[str]]:
    shared = defaultdict(list)
    others = Project.objects.filter(pk__in=periods_over_same_days(inquiry.period).values("project"))
    for search in (shared_identity, _files, _readings):
        for project_id, ground in search(inquiry, others):
            shared[project_id].append(ground)
    return shared


def _files(inquiry: Inquiry, others: QuerySet[Project]) -> Iterator[Shared]:
    """A grid factor's files aren't tables of the case, and many projects rightly share them."""
    case = inquiry.run.case
    files = (table["file"] for table in case.get("tables", {}).values())
    names = {case["sha256"][file]: file.rpartition("/")[2] for file in files}
    own = Feed.objects.filter(
        upload__project=inquiry.project, start__lt=inquiry.span.end, end__gt=inquiry.span.start
    )
    # Putting an edited copy in a file's place doesn't take the overlap back.
    withdrawn = own.filter(upload__state=Upload.State.WITHDRAWN).order_by()
    names = dict(withdrawn.values_list("upload__digest", "upload__file_name")) | names
    # A withdrawn file may still be what a submitted version rests on.
    counts = Q(upload__state=Upload.State.IMPORTED) | Q(
        upload__project__periods__submitted__isnull=False
    )
    feeds = Feed.objects.filter(
        counts,
        upload__project__in=others,
        upload__digest__in=list(names),
        start__lt=inquiry.span.end,
        end__gt=inquiry.span.start,
    )
    for project_id, digest in (
        feeds.order_by().values_list("upload__project", "upload__digest").distinct()
    ):
        yield project_id, f"file, “{names[digest]}”"


def _readings(inquiry: Inquiry, others: QuerySet[Project]) -> Iterator[Shared]:
    """Readings that this period was ever calculated from count, even if they were replaced."""
    matches = ReadingMatch.objects.filter(
        calculation__period=inquiry.period,
        calculation__pk__lte=inquiry.calculation.pk,
        other__period__project__in=others,
    )
    if matches:
        periods = Period.objects.filter(pk__in=matches.values("other__period"))
        projects = {
            calculation.pk: period.project_id
            for period, calculation in effective_calculations(periods)
            if calculation
        }
        for match in matches:
            for name in match.series_names if match.other_id in projects else ():
                yield projects[match.other_id], f"run of readings as {name}"


def _tonnes_in(inquiry: Inquiry, periods: list[Period]) -> float:
    """By whole months, so that the figure doesn't give away another project's dates."""

    def is_shared(month: Span) -> bool:
        return any(p.start <= month.last_day and p.end >= month.first_day for p in periods)

    if all(map(is_shared, inquiry.span.months().spans())):
        return inquiry.claim
    shared = sum(
        reductions
        for vintage in inquiry.run.result.vintages
        for month, reductions in zip(
            vintage.span.months().spans(), vintage.monthly["ER"], strict=True
        )
        if is_shared(month)
    )
    return min(float(shared), inquiry.claim)
