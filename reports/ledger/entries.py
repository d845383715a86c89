"""A project's tonnes by period and vintage, from the estimate to issuance."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from django.db.models import QuerySet

from calculations.cases.estimate_parts import estimates_by_year
from calculations.cases.frame import FRAME
from calculations.equations import Span
from calculations.inputs.parse import parse
from calculations.problems import Problems
from calculations.programmes import Programme, programme_named
from calculations.programmes.claim_split import part_of
from calculations.programmes.deductions import IssuedUnits
from projects.access.rules import Access, Right
from projects.common.read_cache import cached_while_unchanged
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
from projects.registry.models import RegistryIssuance
from reports.ledger.tonnes import VintageTonnes, total_of
from reports.results.models import Recalculation
from reports.results.recalculations import recalculations_for
from reports.verification.submissions.claim_by_vintage import claim_by_vintage
from reports.verification.submissions.models import Issuance, Opinion, Submission
from reports.verification.submissions.visible import submissions_for

_ESTIMATE_KEYS = ("estimate", "estimate_parts")
_ESTIMATE = replace(
    FRAME, fields=tuple(field for field in FRAME.fields if field.key in _ESTIMATE_KEYS), checks=()
)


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
    issuance: Issuance | None = None

    @property
    def give_backs(self) -> list[StatedGiveBack]:
        """What the period's claim gives back for errors in verified periods."""
        return give_backs_in(self.submission.calculation.run) if self.submission else []

    @property
    def given_back(self) -> float:
        return sum((give_back.tonnes for give_back in self.give_backs), 0.0)


def lines_of(entries: Iterable[LedgerEntry]) -> list[VintageTonnes]:
    return [line for entry in entries for line in entry.lines]


def ledger_for(access: Access) -> list[LedgerEntry]:
    """A DOE's ledger holds only what was submitted to it, and earlier verified periods."""
    if access.is_proponent and access.can(Right.VIEW_RESULTS):
        entries = _proponents_ledger(access.project.pk)
    else:
        records = _LedgerRecords(access.periods(), submissions_for(access))
        entries = records.entries(access.project, {}, 0.0)
    by_period = {each.calculation.period_id: each for each in recalculations_for(access)}
    return [replace(entry, recalculation=by_period.get(entry.period.pk)) for entry in entries]


@cached_while_unchanged
def _proponents_ledger(project_id: int) -> list[LedgerEntry]:
    project = Project.objects.get(pk=project_id)
    records = _LedgerRecords(
        project.periods.all(), Submission.objects.filter(period__project=project)
    )
    return records.entries(project, project.frame, opening_balance(project))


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
        self.imported: dict[int, list[IssuedUnits]] = defaultdict(list)
        for imported in RegistryIssuance.objects.filter(period__in=periods):
            self.imported[imported.period_id].append(imported.units)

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
            elif period.is_imported:
                entry = _imported_entry(period, frame, self.imported[period.pk])
            elif period.state == Period.State.RECORDED:
                entry = _recorded_entry(period, frame, negative_balance)
            else:
                entry = LedgerEntry(period, None, _lines(period, period.rules, frame))
            negative_balance = negative_balance if entry.carried is None else entry.carried
            entries.append(entry)
        return entries


def _submitted_entry(
    period: Period, submission: Submission, opinion: Opinion | None, issuance: Issuance | None
) -> LedgerEntry:
    run = submission.calculation.run
    claimed = claim_by_vintage(run)
    lines = _lines(
        period,
        programme_named(run.case.get("programme")),
        run.case,
        claimed=claimed,
        verified={part: opinion.vintages.get(part, 0) for part in claimed} if opinion else {},
    )
    if issuance:
        lines = [
            replace(_with_issued(line, [issuance.units[line.vintage]]), unit=issuance.unit)
            if line.vintage in issuance.vintages
            else line
            for line in lines
        ]
    reductions = run.summary["ER"]
    brought = balance_in(run)
    counted = reductions_of(period) if opinion else reductions
    carried = max(deducted_in(run) - counted, 0.0)
    return LedgerEntry(period, submission, lines, reductions, brought, carried, issuance=issuance)


def _with_issued(line: VintageTonnes, issued: list[IssuedUnits]) -> VintageTonnes:
    tonnes = {
        "issued": sum(units.gross for units in issued),
        "share": sum(units.share for units in issued),
        "net": sum(units.net for units in issued),
    }
    if any(units.cancelled_percent for units in issued):
        tonnes["cancelled"] = sum(units.cancelled for units in issued)
    return replace(line, tonnes={**line.tonnes, **tonnes})


def _recorded_entry(
    period: Period, frame: Mapping[str, Any], negative_balance: float
) -> LedgerEntry:
    reductions = reductions_of(period)
    tonnes = max(int(round(reductions - negative_balance, 6)), 0)
    lines = [_outside_line(period, frame, tonnes)]
    return LedgerEntry(
        period, None, lines, reductions, negative_balance, max(negative_balance - reductions, 0.0)
    )


def _imported_entry(
    period: Period, frame: Mapping[str, Any], issued: list[IssuedUnits]
) -> LedgerEntry:
    """Issued tonnes are what was left after any balance, so they leave the balance alone."""
    line = _outside_line(period, frame, sum(units.gross for units in issued))
    return LedgerEntry(period, None, [_with_issued(line, issued)])


def _outside_line(period: Period, frame: Mapping[str, Any], tonnes: int) -> VintageTonnes:
    """One total is all that is known, so it isn't split among the years."""
    estimates = _lines(period, period.rules, frame)
    vintage = "–".join(dict.fromkeys((estimates[0].vintage, estimates[-1].vintage)))
    is_estimated = all(line.tonnes for line in estimates)
    estimated = total_of(estimates).tonnes if is_estimated else {}
    figures = {**estimated, "claimed": tonnes, "outside": tonnes}
    return replace(estimates[0], vintage=vintage, tonnes=figures)


def _lines(
    period: Period, programme: Programme, frame: Mapping[str, Any], **columns: Mapping[str, float]
) -> list[VintageTonnes]:
    years = range(period.start.year, period.end.year + 1)
    estimates = _estimates(period, frame)
    lines = []
    for part, grouped in groupby(years, lambda year: part_of(programme, year)):
        tonnes = {name: by_part[part] for name, by_part in columns.items() if part in by_part}
        own_years = list(grouped)
        if all(year in estimates for year in own_years):
            tonnes["estimated"] = sum(estimates[year] for year in own_years)
        lines.append(VintageTonnes(part, tonnes, programme.key, programme.unit))
    return lines


def _estimates(period: Period, frame: Mapping[str, Any]) -> dict[int, float]:
    (by_year,) = estimates_of(period, frame, [period.span])
    return by_year


def estimates_of(
    period: Period, frame: Mapping[str, Any], spans: list[Span]
) -> list[dict[int, float]]:
    """For each of these parts of the period, its estimate by year."""
    problems = Problems()
    stated = parse(_ESTIMATE, {key: frame.get(key) for key in _ESTIMATE_KEYS}, (), problems)
    project = period.project
    # The estimate says nothing of an earlier crediting period.
    if problems.collected or not stated.has("estimate") or period.start < project.crediting_start:
        return [{} for _span in spans]
    crediting = Span.of_days(project.crediting_start, project.crediting_end, project.timezone)
    return [estimates_by_year(stated, span, crediting) for span in spans]
