"""The same plant was monitored in another project, whose debts and values don't carry over.

The text names only this project's own things, so that anyone who sees this period may read it.
"""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, QuerySet

from projects.periods.models import Period
from projects.project.models import Project
from projects.readings.models import Feed
from projects.registration.models import Renewal
from reports.disclosures.identity import shared_identity
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.matching import periods_over_same_days
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "earlier_project"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    grounds = sorted({ground for _id, ground in shared_identity(inquiry, _candidates(inquiry))})
    if not grounds:
        return
    lines = [
        "Another project in this portal has monitoring periods or readings from before this "
        f"period's end, and it has or had the same {'; the same '.join(grounds)}.",
        "This project isn't its renewal. So this claim deducts none of that project's negative "
        "balance or give-backs, and wasn't compared with its parameters, meters and readings. "
        "The tonnes are the whole claim.",
    ]
    title = "The plant may have been monitored in another project"
    yield disclosure(CODE, "", title, lines, inquiry.claim)


def _candidates(inquiry: Inquiry) -> QuerySet[Project]:
    """Days up to the last verified period were its DOE's concern. The same days are an overlap."""
    periods = Period.objects.filter(project=OuterRef("pk"), start__lte=inquiry.period.end)
    feeds = Feed.objects.filter(upload__project=OuterRef("pk"), start__lt=inquiry.span.end)
    if inquiry.verified:
        periods = periods.filter(end__gt=inquiry.verified[-1].end)
        feeds = feeds.filter(end__gt=inquiry.verified[-1].span.end)
    project = inquiry.project
    return (
        Project.objects.filter(Exists(periods) | Exists(feeds))
        .filter(methodology_key=project.methodology_key)
        .exclude(pk__in=_linked_by_renewal(inquiry))
        .exclude(pk__in=periods_over_same_days(inquiry.period).values("project"))
    )


def _linked_by_renewal(inquiry: Inquiry) -> list[int]:
    linked = [project.pk for project in (*inquiry.renewed, inquiry.project)]
    while renewal := Renewal.objects.filter(predecessor=linked[-1]).first():
        linked.append(renewal.successor_id)
    return linked
