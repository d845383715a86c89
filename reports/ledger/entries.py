"""A project's tonnes by period and vintage, from the estimate to issuance."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from calculations.cases.estimate_parts import estimate_shares
from calculations.cases.frame import FRAME
from calculations.design.draft_inputs import size
from calculations.equations import Span
from calculations.inputs.parse import parse
from calculations.inputs.values import ByYear
from calculations.problems import Problems
from projects.access.rules import Access
from projects.periods.balance import (
    StatedGiveBack,
    balance_in,
    deducted_in,
    give_backs_in,
    opening_balance,
    reductions_of,
)
from projects.periods.cut_years import covers_period_dates
from projects.periods.models import Period
from projects.project.models import Project
from projects.registration.models import Renewal
from reports.results.models import Recalculation
from reports.results.recalculations import recalculations_for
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
_ESTIMATE_KEYS = ("estimate", "estimate_parts")
_ESTIMATE = replace(
    FRAME, fields=tuple(field for field in FRAME.fields if field.key in _ESTIMATE_KEYS), checks=()
)


@dataclass(frozen=True)
class VintageTonnes:
    """A column that has no figure yet is left out of `tonnes`. That isn't the same as zero."""

    vintage: str
    tonnes: Mapping[str, float]

    @property
    def cells(self) -> list[float | None]:
        return [self.tonnes.get(column) for column in COLUMNS]


@dataclass(frozen=True)
class LedgerEntry:
    period: Period
    submission: Submission | None
    lines: list[VintageTonnes]
    # The period's ER, and the negative balance before and after it. None until it is submitted.
    reductions: float | None = None
    brought: float | None = None
    carried: float | None = None
    # What today's engine gives, if an earlier engine calculated the verified figure.
    recalculation: Recalculation | None = None

    @property
    def give_backs(self) -> list[StatedGiveBack]:
        """What the period's claim gives back for errors in verified periods."""
        return give_backs_in(self.submission.calculation.run) if self.submission else []

    @property
    def given_back(self) -> float:
        return sum((give_back.tonnes for give_back in self.give_backs), 0.0)


def total_of(lines: Iterable[VintageTonnes], vintage: str = "Total") -> VintageTonnes:
    sums: dict[str, float] = {}
    for line in lines:
        for column, tonnes in line.tonnes.items():
            sums[column] = sums.get(column, 0) + tonnes
    return VintageTonnes(vintage, sums)


def by_vintage(entries: Iterable[LedgerEntry]) -> list[VintageTonnes]:
    lines = [line for entry in entries for line in entry.lines]
    vintages = sorted({line.vintage for line in lines})
    return [
        total_of((line for line in lines if line.vintage == vintage), vintage)
        for vintage in vintages
    ]


def ledger_for(access: Access) -> list[LedgerEntry]:
    """A DOE's ledger holds only what was submitted to it, and earlier verified periods."""
    periods = access.periods()
    frame = access.project.frame if access.is_proponent else {}
    negative_balance = opening_balance(access.project) if access.is_proponent else 0.0
    records = _LedgerRecords(periods, submissions_for(access))
    by_period = {each.calculation.period_id: each for each in recalculations_for(access)}
    return [
        replace(entry, recalculation=by_period.get(entry.period.pk))
        for entry in records.entries(access.project, frame, negative_balance)
    ]


def ledgers_of(projects: QuerySet[Project]) -> dict[Project, list[LedgerEntry]]:
    """The proponent's ledgers. Only a project with an opening balance needs a query of its own."""
    periods = Period.objects.filter(project__in=projects)
    records = _LedgerRecords(periods, Submission.objects.filter(period__in=periods))
    renewed = set(
        Renewal.objects.filter(successor__in=projects).values_list("successor", flat=True)
    )
    ledgers = {}
    for project in projects.defer("inputs"):
        may_have_balance = project.pk in renewed or project.frame.get("negative_balance")
        negative_balance = opening_balance(project) if may_have_balance else 0.0
        ledgers[project] = records.entries(project, project.frame, negative_balance)
    return ledgers


class _LedgerRecords:
    def __init__(self, periods: QuerySet[Period], submissions: QuerySet[Submission]) -> None:
        self.periods: dict[int, list[Period]] = defaultdict(list)
        for period in periods.select_related("submitted__job__run").defer(
            "submitted__job__payload"
        ):
            self.periods[period.project_id].append(period)
        versions = submissions.select_related("calculation__job__run").order_by("version")
        self.latest = {
            version.period_id: version for version in versions.defer("calculation__job__payload")
        }
        self.opinions = {
            opinion.submission_id: opinion for opinion in Opinion.objects.filter(period__in=periods)
        }
        issuances = Issuance.objects.filter(opinion__period__in=periods).order_by("pk")
        self.issued = {issuance.opinion_id: issuance for issuance in issuances}

    def entries(
        self, project: Project, frame: Mapping[str, Any], negative_balance: float
    ) -> list[LedgerEntry]:
        entries = []
        for period in self.periods[project.pk]:
            period.project = project
            submission = self.latest.get(period.pk)
            if submission and covers_period_dates(submission.calculation.run, period):
                opinion = self.opinions.get(submission.pk)
                issuance = self.issued.get(opinion.pk) if opinion else None
                entry = _submitted_entry(period, submission, opinion, issuance)
            elif period.state == Period.State.RECORDED:
                entry = _recorded_entry(period, frame, negative_balance)
            else:
                entry = LedgerEntry(period, None, _lines(period, frame))
            negative_balance = negative_balance if entry.carried is None else entry.carried
            entries.append(entry)
        return entries


def _submitted_entry(
    period: Period, submission: Submission, opinion: Opinion | None, issuance: Issuance | None
) -> LedgerEntry:
    run = submission.calculation.run
    claimed = claim_by_vintage(run)
    issued = issuance.vintages if issuance else {}
    percent = issuance.share_percent if issuance else 0
    # Rounded up, in whole numbers: 2% of 350 is 7.000000000000001 as a float.
    share = {year: -(-tonnes * percent // 100) for year, tonnes in issued.items()}
    lines = _lines(
        period,
        run.case,
        claimed=claimed,
        verified={year: opinion.vintages.get(year, 0) for year in claimed} if opinion else {},
        issued=issued,
        share=share,
        net={year: issued[year] - share[year] for year in issued},
    )
    reductions = run.summary["ER"]
    brought = balance_in(run)
    counted = reductions_of(period) if opinion else reductions
    carried = max(deducted_in(run) - counted, 0.0)
    return LedgerEntry(period, submission, lines, reductions, brought, carried)


def _recorded_entry(
    period: Period, frame: Mapping[str, Any], negative_balance: float
) -> LedgerEntry:
    """One total is all that is known, so it isn't split among the years."""
    reductions = reductions_of(period)
    years = "–".join(dict.fromkeys(str(day.year) for day in (period.start, period.end)))
    tonnes = max(int(round(reductions - negative_balance, 6)), 0)
    estimates = _lines(period, frame)
    is_estimated = all(line.tonnes for line in estimates)
    estimated = total_of(estimates).tonnes if is_estimated else {}
    line = VintageTonnes(years, {**estimated, "claimed": tonnes, "verified": tonnes})
    return LedgerEntry(
        period, None, [line], reductions, negative_balance, max(negative_balance - reductions, 0.0)
    )


def _lines(
    period: Period, frame: Mapping[str, Any], **columns: Mapping[str, float]
) -> list[VintageTonnes]:
    columns["estimated"] = _estimates(period, frame)
    years = (str(year) for year in range(period.start.year, period.end.year + 1))
    return [
        VintageTonnes(
            year, {name: by_year[year] for name, by_year in columns.items() if year in by_year}
        )
        for year in years
    ]


def _estimates(period: Period, frame: Mapping[str, Any]) -> dict[str, float]:
    problems = Problems()
    stated = parse(_ESTIMATE, {key: frame.get(key) for key in _ESTIMATE_KEYS}, (), problems)
    if problems.collected or not stated.has("estimate"):
        return {}
    project = period.project
    crediting = Span.of_days(project.crediting_start, project.crediting_end, project.timezone)
    estimates: dict[str, float] = defaultdict(float)
    for vintage in period.span.years().spans():
        year = vintage.first_day.year
        for share in estimate_shares(stated, vintage, crediting):
            value = share.owner.items[share.key]
            if tonnes := value.years.get(year) if isinstance(value, ByYear) else value:
                estimates[str(year)] += size(tonnes, "tCO2") * share.fraction
    return dict(estimates)
