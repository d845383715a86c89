"""Which recalculations of verified periods a user sees."""

from collections.abc import Iterable

from django.db.models import QuerySet

from calculations import ENGINE_VERSION
from projects.access.rules import Access
from reports.results.models import Recalculation


def recalculations_for(access: Access) -> QuerySet[Recalculation]:
    """Today's engine's, for the verified runs that the user may see."""
    visible = Recalculation.objects.filter(
        calculation__in=access.calculations(), engine_version=ENGINE_VERSION
    )
    related = visible.select_related("calculation__period", "calculation__job__run")
    return related.defer("calculation__job__payload").order_by("calculation__period__start")


def differing(recalculations: Iterable[Recalculation]) -> list[Recalculation]:
    return [recalculation for recalculation in recalculations if recalculation.differs]
