"""The tables of projects, and of a project's periods."""

from typing import NamedTuple

from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects.access.pages import user_of
from projects.access.rules import Access, projects_for
from projects.common.listing import Column, Listing
from projects.periods.balance import effective_calculations
from projects.periods.models import Calculation, Period


class _PeriodRow(NamedTuple):
    period: Period
    calculation: Calculation | None


def _claim(row: _PeriodRow) -> int | None:
    return row.calculation.run.summary["claim"] if row.calculation else None


def _reductions(row: _PeriodRow) -> float | None:
    period, calculation = row
    return calculation.run.summary["ER"] if calculation else period.recorded_reductions


_PROJECTS = (
    Column("title", _("Project"), lambda project: project.title, stored="title"),
    Column(
        "reference",
        _("Reference number"),
        lambda project: project.reference_number,
        has_heading=False,
        stored="reference_number",
    ),
    Column(
        "host",
        _("Host Party"),
        lambda project: project.host_party,
        has_heading=False,
        stored="host_party",
    ),
    Column(
        "methodology",
        _("Methodology"),
        lambda project: project.methodology_key,
        stored="methodology_key",
    ),
    Column(
        "proponent",
        _("Proponent"),
        lambda project: project.organisation,
        stored="organisation__name",
    ),
    Column(
        "start",
        _("Crediting period"),
        lambda project: project.crediting_start,
        stored="crediting_start",
    ),
    Column(
        "end",
        _("Last day"),
        lambda project: project.crediting_end,
        has_heading=False,
        stored="crediting_end",
    ),
)
_PERIODS = (
    Column("period", _("Period"), lambda row: row.period),
    Column("start", _("First day"), lambda row: row.period.start),
    Column("end", _("Last day"), lambda row: row.period.end),
    Column("programme", _("Programme"), lambda row: row.period.programme),
    Column("state", _("State"), lambda row: row.period.get_state_display()),
    Column("reductions", _("Reductions, tCO₂e"), _reductions, is_number=True),
    Column("claim", _("Claim, t"), _claim, is_number=True),
)


def project_listing(request: HttpRequest, size: int, *, archived: bool = False) -> Listing:
    projects = (
        projects_for(user_of(request))
        .filter(archived_at__isnull=not archived)
        .select_related("organisation")
    )
    return Listing(request, "projects", projects.defer("inputs", "frame"), _PROJECTS, size=size)


def periods_with_results(access: Access) -> list[tuple[Period, Calculation | None]]:
    if access.is_proponent:
        return effective_calculations(access.periods())
    submitted = access.last_submitted()
    return [(period, submitted.get(period.pk)) for period in access.periods()]


def period_listing(
    request: HttpRequest, periods: list[tuple[Period, Calculation | None]]
) -> Listing:
    rows = [_PeriodRow(period, calculation) for period, calculation in periods]
    return Listing(request, "periods", rows, _PERIODS)
