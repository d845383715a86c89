from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from cdmportal.dashboard.portfolio.charts import charts_of
from cdmportal.dashboard.portfolio.positions import DuePeriod
from cdmportal.dashboard.portfolio.rows import drawn_rows
from cdmportal.dashboard.portfolio.summary import CALIBRATION_NOTICE, portfolio_of
from projects.access.pages import user_of
from projects.access.rules import Right, projects_for
from projects.common.listing import Column, Listing, page_or_export
from reports.ledger.tonnes import COLUMNS


def _state(due: DuePeriod) -> str:
    return str(due.period.get_state_display() if due.period else _("Not opened"))


_PROJECTS = (
    Column("project", _("Project"), lambda row: row.project),
    Column(
        "methodology", _("Methodology"), lambda row: row.project.methodology_key, has_heading=False
    ),
    Column(
        "estimated", _("Estimated, t"), lambda row: row.tonnes.sums.get("estimated"), is_number=True
    ),
    Column("claimed", _("Claimed, t"), lambda row: row.tonnes.sums.get("claimed"), is_number=True),
    Column(
        "percent", _("Against estimate, per cent"), lambda row: row.tonnes.percent, is_number=True
    ),
    Column(
        "verified", _("Verified, t"), lambda row: row.tonnes.sums.get("verified"), is_number=True
    ),
    Column(
        "outside",
        _("Verified outside, t"),
        lambda row: row.tonnes.sums.get("outside"),
        is_number=True,
    ),
    Column("issued", _("Issued, t"), lambda row: row.tonnes.sums.get("issued"), is_number=True),
    Column("drafts", _("In drafts, t"), lambda row: row.in_drafts, is_number=True),
    Column("due", _("Periods due"), lambda row: row.periods_due, is_number=True),
    Column("findings", _("Open findings"), lambda row: row.open_findings, is_number=True),
    Column("calibrations", _("Calibrations due"), lambda row: row.calibrations, is_number=True),
)


def _unit_total(key: str) -> Column:
    return Column(key, COLUMNS[key], lambda account: account.total.tonnes.get(key), is_number=True)


_UNIT_TOTALS = [key for key in COLUMNS if key != "estimated"]
_UNITS = (
    Column("unit", _("Unit"), lambda account: account.unit),
    Column("programme", _("Programme"), lambda account: account.programme, has_heading=False),
    *map(_unit_total, _UNIT_TOTALS),
)
_PERIODS = (
    Column("project", _("Project"), lambda due: due.project),
    Column("period", _("Period"), lambda due: due.period),
    Column("start", _("First day"), lambda due: due.start),
    Column("end", _("Last day"), lambda due: due.end),
    Column("state", _("State"), _state),
    Column("waiting", _("Days since its end"), lambda due: due.days_waiting, is_number=True),
)
_FINDINGS = (
    Column("project", _("Project"), lambda finding: finding.period.project),
    Column("period", _("Period"), lambda finding: finding.period),
    Column("finding", _("Finding"), lambda finding: f"{finding}: {finding.title}"),
    Column("state", _("State"), lambda finding: finding.get_state_display()),
    Column("assignee", _("Assignee"), lambda finding: finding.assignee),
    Column("due", _("Due"), lambda finding: finding.due),
)
_CALIBRATIONS = (
    Column("project", _("Project"), lambda due: due.meter.project),
    Column("meter", _("Meter"), lambda due: due.meter),
    Column("due", _("Due"), lambda due: due.day),
)


def portfolio(request: HttpRequest) -> HttpResponseBase:
    projects = projects_for(user_of(request), Right.VIEW_WORKING_DATA)
    summary = portfolio_of(projects.filter(archived_at=None))

    def listing(key: str, rows: Sequence[Any], columns: Sequence[Column]) -> Listing:
        return Listing(request, f"portfolio-{key}", rows, columns, key=key)

    by_project = listing("projects", summary.summaries, _PROJECTS)
    periods_due = listing("periods", summary.periods_due, _PERIODS)
    context = {
        "charts": charts_of(summary.breakdown),
        "portfolio": summary,
        "tonnes": summary.tonnes,
        "notice": CALIBRATION_NOTICE.days,
        "projects": by_project,
        "project_rows": drawn_rows("project_row.html", by_project.page),
        "units": listing("units", summary.tonnes.units, _UNITS),
        "unit_totals": _UNIT_TOTALS,
        "periods": periods_due,
        "period_rows": drawn_rows("period_row.html", periods_due.page),
        "findings": listing("findings", summary.findings, _FINDINGS),
        "calibrations": listing("calibrations", summary.calibrations, _CALIBRATIONS),
    }
    return page_or_export(request, "cdmportal/dashboard/portfolio/portfolio.html", context)
