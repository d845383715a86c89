"""A project's tonnes by period and vintage, from the estimate to issuance."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from calculations.cases.frame import FRAME
from calculations.equations import Span
from calculations.inputs.parse import parse
from calculations.inputs.values import ByYear
from calculations.problems import Problems
from calculations.runs.models import Run
from calculations.units import unit
from projects.access.rules import Access, Right
from projects.periods.balance import balance_in, opening_balance, reductions_of
from projects.periods.models import Period
from projects.project.models import Project
from projects.registration.models import Renewal
from reports.verification.submissions.claim_by_vintage import claim_by_vintage
from reports.verification.submissions.models import Issuance, Opinion, Submission
from reports.verification.submissions.visible import submissions_for

COLUMNS = {
    "estimated": _("Estimated"),
    "claimed": _("Claimed"),
    "verified": _("Verified"),
    "issued": _("Issued"),
    "share": _("Share of proceeds"),
    "net": _("Net of the share"),
}
_ESTIMATE = replace(FRAME, fields=tuple(f for f in FRAME.fields if f.key == "estimate"), checks=())


@dataclass(frozen=True)
class Line:
    """A column that has no figure yet is left out of `tonnes`. That isn't the same as zero."""

    vintage: str
    tonnes: Mapping[str, float]

    @property
    def cells(self) -> list[float | None]:
        return [self.tonnes.get(column) for column in COLUMNS]


@dataclass(frozen=True)
class Entry:
    period: Period
    submission: Submission | None
    lines: list[Line]
    # Its ER, and the negative balance before and after it. Unknown until it is submitted.
    reductions: float | None = None
    brought: float | None = None
    carried: float | None = None


def total_of(lines: Iterable[Line], vintage: str = "Total") -> Line:
    sums: dict[str, float] = {}
    for line in lines:
        for column, tonnes in line.tonnes.items():
            sums[column] = sums.get(column, 0) + tonnes
    return Line(vintage, sums)


def by_vintage(entries: Iterable[Entry]) -> list[Line]:
    lines = [line for entry in entries for line in entry.lines]
    vintages = sorted({line.vintage for line in lines})
    return [total_of((line for line in lines if line.vintage == v), v) for v in vintages]


def ledger_for(access: Access) -> list[Entry]:
    """A DOE's ledger holds only what was submitted to it, and earlier verified periods."""
    periods, is_proponent = access.periods(), access.can(Right.VIEW_WORKING_DATA)
    frame = access.project.frame if is_proponent else {}
    owed = opening_balance(access.project) if is_proponent else 0.0
    return _Records(periods, submissions_for(access)).entries(access.project, frame, owed)


def ledgers_of(projects: QuerySet[Project]) -> dict[Project, list[Entry]]:
    """As their proponent sees them. Only a project with an opening balance costs a query."""
    periods = Period.objects.filter(project__in=projects)
    records = _Records(periods, Submission.objects.filter(period__in=periods))
    renewed = set(
        Renewal.objects.filter(successor__in=projects).values_list("successor", flat=True)
    )
    ledgers = {}
    for project in projects.defer("inputs"):
        may_owe = project.pk in renewed or project.frame.get("negative_balance")
        owed = opening_balance(project) if may_owe else 0.0
        ledgers[project] = records.entries(project, project.frame, owed)
    return ledgers


class _Records:
    def __init__(self, periods: QuerySet[Period], submissions: QuerySet[Submission]) -> None:
        self.periods: dict[int, list[Period]] = defaultdict(list)
        for period in periods.select_related("submitted__job__run").defer(
            "submitted__job__payload"
        ):
            self.periods[period.project_id].append(period)
        versions = submissions.select_related("calculation__job__run").order_by("version")
        self.latest = {s.period_id: s for s in versions.defer("calculation__job__payload")}
        self.opinions = {o.submission_id: o for o in Opinion.objects.filter(period__in=periods)}
        issuances = Issuance.objects.filter(opinion__period__in=periods).order_by("pk")
        self.issued = {issuance.opinion_id: issuance for issuance in issuances}

    def entries(self, project: Project, frame: Mapping[str, Any], owed: float) -> list[Entry]:
        entries = []
        for period in self.periods[project.pk]:
            period.project = project
            submission = self.latest.get(period.pk)
            if submission and is_for_its_days(submission.calculation.run, period):
                opinion = self.opinions.get(submission.pk)
                issuance = self.issued.get(opinion.pk) if opinion else None
                entry = _submitted(period, submission, opinion, issuance)
            elif period.state == Period.State.RECORDED:
                entry = _recorded(period, frame, owed)
            else:
                entry = Entry(period, None, _lines(period.span, frame))
            owed = owed if entry.carried is None else entry.carried
            entries.append(entry)
        return entries


def _submitted(
    period: Period, submission: Submission, opinion: Opinion | None, issuance: Issuance | None
) -> Entry:
    run = submission.calculation.run
    claimed = claim_by_vintage(run)
    issued, percent = (issuance.vintages, issuance.share_percent) if issuance else ({}, 0)
    # Rounded up, in whole numbers: 2% of 350 is 7.000000000000001 as a float.
    share = {year: -(-tonnes * percent // 100) for year, tonnes in issued.items()}
    lines = _lines(
        period.span,
        run.case,
        claimed=claimed,
        verified={year: opinion.vintages.get(year, 0) for year in claimed} if opinion else {},
        issued=issued,
        share=share,
        net={year: issued[year] - share[year] for year in issued},
    )
    reductions, brought = run.summary["ER"], balance_in(run)
    counted = reductions_of(period) if opinion else reductions
    return Entry(period, submission, lines, reductions, brought, max(brought - counted, 0.0))


def _recorded(period: Period, frame: Mapping[str, Any], owed: float) -> Entry:
    """One total is all that is known, so it isn't split among the years."""
    reductions = reductions_of(period)
    years = "–".join(dict.fromkeys(str(day.year) for day in (period.start, period.end)))
    tonnes = max(int(round(reductions - owed, 6)), 0)
    estimates = _lines(period.span, frame)
    is_estimated = all(line.tonnes for line in estimates)
    estimated = total_of(estimates).tonnes if is_estimated else {}
    line = Line(years, {**estimated, "claimed": tonnes, "verified": tonnes})
    return Entry(period, None, [line], reductions, owed, max(owed - reductions, 0.0))


def is_for_its_days(run: Run, period: Period) -> bool:
    """An open period's dates can move, and its old days may be another period's by now."""
    days = run.case["monitoring_period"]
    return (days["start"], days["end"]) == (period.start.isoformat(), period.end.isoformat())


def _lines(span: Span, frame: Mapping[str, Any], **columns: Mapping[str, float]) -> list[Line]:
    columns["estimated"] = _estimates(span, frame)
    years = (str(year) for year in range(span.first_day.year, span.last_day.year + 1))
    return [Line(y, {name: c[y] for name, c in columns.items() if y in c}) for y in years]


def _estimates(span: Span, frame: Mapping[str, Any]) -> dict[str, float]:
    given = parse(_ESTIMATE, {"estimate": frame.get("estimate")}, (), Problems()).items.get(
        "estimate"
    )
    estimates = {}
    for piece in span.years().spans():
        year = piece.first_day.year
        if yearly := given.years.get(year) if isinstance(given, ByYear) else given:
            share = piece.day_count / piece.calendar_years().day_count
            estimates[str(year)] = yearly.unit.convert(yearly.value, unit("tCO2")) * share
    return estimates
