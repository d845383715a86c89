from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects.access.pages import user_of
from projects.access.rules import projects_for
from projects.common.listing import Column, Listing
from projects.periods.models import Calculation, Period

PeriodRow = tuple[Period, Calculation | None]


def _reductions(row: PeriodRow) -> float | None:
    period, calculation = row
    return calculation.run.summary["ER"] if calculation else period.recorded_reductions


_PROJECTS = (
    Column("title", _("Project"), lambda project: project.title),
    Column("reference", _("Reference number"), lambda p: p.reference_number, has_heading=False),
    Column("host", _("Host Party"), lambda project: project.host_party, has_heading=False),
    Column("methodology", _("Methodology"), lambda project: project.methodology_key),
    Column("proponent", _("Proponent"), lambda project: project.organisation),
    Column("start", _("Crediting period"), lambda project: project.crediting_start),
    Column("end", _("Last day"), lambda project: project.crediting_end, has_heading=False),
)
_PERIODS = (
    Column("period", _("Period"), lambda row: row[0]),
    Column("start", _("First day"), lambda row: row[0].start),
    Column("end", _("Last day"), lambda row: row[0].end),
    Column("state", _("State"), lambda row: row[0].get_state_display()),
    Column("reductions", _("Reductions, tCO₂e"), _reductions, True),
    Column("claim", _("Claim, t"), lambda row: row[1] and row[1].run.summary["claim"], True),
)


def project_listing(request: HttpRequest, size: int) -> Listing:
    projects = projects_for(user_of(request)).select_related("organisation")
    return Listing(request, "projects", projects.defer("inputs", "frame"), _PROJECTS, size=size)


def period_listing(request: HttpRequest, periods: list[PeriodRow]) -> Listing:
    return Listing(request, "periods", periods, _PERIODS)
