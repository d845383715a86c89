from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from cdmportal.dashboard.portfolio.summary import CALIBRATION_NOTICE, DuePeriod, portfolio_of
from projects.access.pages import user_of
from projects.access.rules import Right, projects_for
from projects.common.listing import Column, Listing, page_or_export


def _state(due: DuePeriod) -> str:
    return str(due.period.get_state_display() if due.period else _("Not opened"))


_PROJECTS = (
    Column("project", _("Project"), lambda s: s.project),
    Column("methodology", _("Methodology"), lambda s: s.project.methodology_key, has_heading=False),
    Column("estimated", _("Estimated, t"), lambda s: s.tonnes.sums.get("estimated"), True),
    Column("claimed", _("Claimed, t"), lambda s: s.tonnes.sums.get("claimed"), True),
    Column("percent", _("Against estimate, per cent"), lambda s: s.tonnes.percent, True),
    Column("verified", _("Verified, t"), lambda s: s.tonnes.sums.get("verified"), True),
    Column("issued", _("Issued, t"), lambda s: s.tonnes.sums.get("issued"), True),
    Column("drafts", _("In drafts, t"), lambda s: s.in_drafts, True),
    Column("due", _("Periods due"), lambda s: s.periods_due, True),
    Column("findings", _("Open findings"), lambda s: s.open_findings, True),
    Column("calibrations", _("Calibrations due"), lambda s: s.calibrations, True),
)
_PERIODS = (
    Column("project", _("Project"), lambda due: due.project),
    Column("period", _("Period"), lambda due: due.period),
    Column("start", _("First day"), lambda due: due.start),
    Column("end", _("Last day"), lambda due: due.end),
    Column("state", _("State"), _state),
    Column("waiting", _("Days since its end"), lambda due: due.days_waiting, True),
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
    found = portfolio_of(projects_for(user_of(request), Right.VIEW_WORKING_DATA))
    tables = {
        "projects": (found.standings, _PROJECTS),
        "periods": (found.periods_due, _PERIODS),
        "findings": (found.findings, _FINDINGS),
        "calibrations": (found.calibrations, _CALIBRATIONS),
    }
    context = {
        "portfolio": found,
        "tonnes": found.tonnes,
        "notice": CALIBRATION_NOTICE.days,
        **{key: Listing(request, f"portfolio-{key}", *tables[key], key=key) for key in tables},
    }
    return page_or_export(request, "cdmportal/dashboard/portfolio/portfolio.html", context)
