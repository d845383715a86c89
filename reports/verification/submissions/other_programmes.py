"""A project's periods never overlap, but one plant can be entered as two projects."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations.problems import Problem
from projects.periods.models import Period
from projects.project.models import Project
from projects.readings.pushed.rollup import filed_feeds
from projects.registry.models import RegistryIssuance
from projects.registry.table import plain_reference


def claims_under_other_programmes(period: Period) -> Iterator[Problem]:
    project = period.project
    overlapping = Period.objects.filter(
        project__organisation=project.organisation_id,
        project__methodology_key__startswith=project.methodology.code,
        start__lte=period.end,
        end__gte=period.start,
    )
    claims = overlapping.exclude(project=project).exclude(programme=period.programme)
    for other in claims.exclude(state__in=(Period.State.DRAFT, Period.State.REJECTED)):
        if _references(project) & _references(other.project):
            reason = _("It has the same reference number.")
        elif _have_same_readings(period, other):
            reason = _("It is calculated from the same files.")
        else:
            continue
        # Whoever reads this may have no role in the other project, so it isn't named.
        message = _(
            "Another project of the proponent claims %(start)s to %(end)s (%(programme)s). "
            "%(reason)s"
        )
        message %= {
            "start": f"{other.start:%d/%m/%Y}",
            "end": f"{other.end:%d/%m/%Y}",
            "programme": other.rules,
            "reason": reason,
        }
        remedy = _("A day can be claimed under only one programme. Change this period's dates.")
        yield Problem(_("Programme"), message, remedy)


def _references(project: Project) -> set[str]:
    imported = RegistryIssuance.objects.filter(period__project=project)
    references = set(imported.values_list("project_reference", flat=True))
    return (references | {plain_reference(project.reference_number)}) - {""}


def _have_same_readings(one: Period, other: Period) -> bool:
    """Two plants may share a column, such as a supplier's calorific values, but not all of them."""
    days = one.span & other.span
    ours, theirs = (
        set(
            filed_feeds(period.project_id)
            .filter(start__lt=days.end, end__gt=days.start)
            .values_list("upload__digest", "column")
        )
        for period in (one, other)
    )
    return bool(ours and theirs) and (ours <= theirs or theirs <= ours)
