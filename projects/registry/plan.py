"""What importing a project's rows would do: the preview, which the import then carries out."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from typing import Literal

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.problems import Problem, Problems
from calculations.programmes import Programme
from projects.periods.balance import verified_after
from projects.periods.models import Period
from projects.periods.order import DAY
from projects.project.models import Project
from projects.registration.models import Renewal
from projects.registry.models import RegistryIssuance
from projects.registry.table import IssuanceRow, plain_reference


@dataclass
class PlannedPeriod:
    """The table's rows for one run of days."""

    start: date
    end: date
    rows: list[IssuanceRow]
    # "present" if the project has it all, and "elsewhere" if another crediting period holds it.
    status: Literal["new", "more issuances", "present", "elsewhere"] = "new"
    existing: Period | None = None
    new_rows: list[IssuanceRow] = field(default_factory=list)

    def __str__(self) -> str:
        return _days(self.start, self.end)

    @property
    def tonnes(self) -> int:
        return sum(row.tonnes for row in self.rows)


@dataclass(frozen=True)
class HistoryPlan:
    reference: str
    programme: Programme
    periods: list[PlannedPeriod]
    notes: list[str]

    @property
    def tonnes(self) -> int:
        return sum(period.tonnes for period in self.periods)

    @property
    def new_tonnes(self) -> int:
        return sum(row.tonnes for period in self.periods for row in period.new_rows)

    @property
    def new_issuances(self) -> int:
        return sum(len(period.new_rows) for period in self.periods)


def plan_history(
    project: Project, programme: Programme, rows: list[IssuanceRow], file_name: str
) -> HistoryPlan:
    """Raise InputError with every row that can't be imported."""
    by_days: dict[tuple[date, date], list[IssuanceRow]] = defaultdict(list)
    for row in dict.fromkeys(rows):
        by_days[row.start, row.end].append(row)
    periods = [PlannedPeriod(start, end, own) for (start, end), own in sorted(by_days.items())]
    planner = _Planner(project, programme, file_name)
    for earlier, later in pairwise(periods):
        if later.start <= earlier.end:
            message = _("These days overlap those of row %(row)s.") % {"row": earlier.rows[0].row}
            planner.refuse(later, message, _("Correct the dates, so that no day is issued twice."))
    for period in periods:
        planner.place(period)
    planner.problems.raise_if_any()
    notes = [*_repeats(rows), *_gaps(periods), *_mismatches(project, rows)]
    return HistoryPlan(rows[0].project_reference, programme, periods, notes)


class _Planner:
    def __init__(self, project: Project, programme: Programme, file_name: str) -> None:
        self.project = project
        self.programme = programme
        self.file_name = file_name
        self.problems = Problems()
        self.existing = list(project.periods.prefetch_related("registry_issuances"))
        self.has_predecessor = Renewal.objects.filter(successor=project).exists()
        self.has_successor = Renewal.objects.filter(predecessor=project).exists()

    def refuse(self, period: PlannedPeriod, message: str, remedy: str) -> None:
        place = _("%(file)s, row %(row)s (%(days)s)")
        place %= {"file": self.file_name, "row": period.rows[0].row, "days": period}
        self.problems.collected.append(Problem(place, message, remedy))

    def place(self, period: PlannedPeriod) -> None:
        first, last = self.project.crediting_start, self.project.crediting_end
        credited = self.programme.credited_days
        overlapping = [
            each for each in self.existing if each.start <= period.end and period.start <= each.end
        ]
        if not credited.covers(period.start, period.end):
            message = _("%(programme)s credits only the days %(days)s.")
            message %= {"programme": self.programme, "days": credited}
            self.refuse(period, message, _("Correct the dates or the programme."))
        elif any(row.issued_on > timezone.localdate() + DAY for row in period.rows):
            self.refuse(period, _("The date of issuance is in the future."), _("Correct the date."))
        elif (self.has_predecessor and period.end < first) or (
            self.has_successor and period.start > last
        ):
            period.status = "elsewhere"
        elif period.end > last or period.start < first <= period.end:
            message = _("These days don't fit the crediting period, %(days)s.")
            remedy = _("Correct the crediting period in the project's details, or remove the row.")
            self.refuse(period, message % {"days": _days(first, last)}, remedy)
        elif overlapping:
            self._match(period, overlapping[0])
        elif any(each.submitted_id and each.start > period.end for each in self.existing):
            message = _("A later period has been submitted, so no period can be added before it.")
            self.refuse(period, message, _("Remove this row from the table."))
        else:
            period.new_rows = period.rows

    def _match(self, period: PlannedPeriod, existing: Period) -> None:
        has_same_days = (existing.start, existing.end) == (period.start, period.end)
        has_same_programme = existing.programme in ("", self.programme.key)
        period.existing = existing
        period.status = "present"
        if not (has_same_days and has_same_programme) or existing.is_open:
            message = _("These days overlap %(period)s (%(days)s, %(programme)s).")
            message %= {
                "period": existing,
                "days": _days(existing.start, existing.end),
                "programme": existing.rules,
            }
            remedy = _("A day can be claimed only once. Change or remove that period, or this row.")
            self.refuse(period, message, remedy)
        elif existing.is_imported:
            self._add_to_imported(period, existing)
        elif existing.state == Period.State.RECORDED:
            self._replace_typed(period, existing)

    def _add_to_imported(self, period: PlannedPeriod, existing: Period) -> None:
        unmatched = list(existing.registry_issuances.all())
        for row in period.rows:
            if stored := next((each for each in unmatched if _is_same(each, row)), None):
                unmatched.remove(stored)
            else:
                period.new_rows.append(row)
        # Only the registry's own numbers can tell a second issuance from a corrected one.
        may_be_corrected = any(
            not (stored.request_reference and row.request_reference)
            or stored.request_reference == row.request_reference
            for stored in unmatched
            for row in period.new_rows
        )
        if may_be_corrected:
            message = _("%(period)s was imported with other figures: %(issuance)s.")
            message %= {"period": existing, "issuance": unmatched[0]}
            self.refuse(period, message, _("Remove the history, then import the right table."))
        elif period.new_rows:
            period.status = "more issuances"

    def _replace_typed(self, period: PlannedPeriod, existing: Period) -> None:
        typed = existing.recorded_reductions or 0.0
        if int(typed) != period.tonnes:
            message = _("%(period)s was typed in as %(typed)s t, but %(issued)s t were issued.")
            message %= {
                "period": existing,
                "typed": f"{typed:,.0f}",
                "issued": f"{period.tonnes:,}",
            }
            self.refuse(period, message, _("Correct or remove that period, or this row."))
        elif not verified_after(self.project, existing.start):
            period.status = "more issuances"
            period.new_rows = period.rows


def _is_same(stored: RegistryIssuance, row: IssuanceRow) -> bool:
    references = {stored.request_reference, row.request_reference} - {""}
    return (stored.issued_on, stored.tonnes) == (row.issued_on, row.tonnes) and len(references) < 2


def _days(start: date, end: date) -> str:
    return _("%(start)s to %(end)s") % {"start": f"{start:%d/%m/%Y}", "end": f"{end:%d/%m/%Y}"}


def _repeats(rows: list[IssuanceRow]) -> list[str]:
    first_rows = {row: row.row for row in reversed(rows)}
    text = _("Row %(row)s repeats row %(first)s, so it counts once.")
    return [
        text % {"row": row.row, "first": first_rows[row]}
        for row in rows
        if row.row != first_rows[row]
    ]


def _gaps(periods: list[PlannedPeriod]) -> list[str]:
    return [
        _("No row covers %(days)s.") % {"days": _days(earlier.end + DAY, later.start - DAY)}
        for earlier, later in pairwise(periods)
        if earlier.end + DAY < later.start
    ]


def _mismatches(project: Project, rows: list[IssuanceRow]) -> list[str]:
    """Signs that the rows are another project's."""
    notes = []
    first = rows[0]
    if (
        first.methodology
        and project.methodology.code.casefold() not in first.methodology.casefold()
    ):
        text = _("These rows are for %(theirs)s, but this project uses %(ours)s.")
        notes.append(text % {"theirs": first.methodology, "ours": project.methodology.code})
    if not first.project_reference:
        return notes
    if plain_reference(project.reference_number) not in ("", first.project_reference):
        text = _("These rows are for project %(theirs)s, but this project's number is %(ours)s.")
        notes.append(text % {"theirs": first.project_reference, "ours": project.reference_number})
    elsewhere = RegistryIssuance.objects.filter(
        period__project__organisation=project.organisation_id,
        project_reference=first.project_reference,
        period__start__in=[row.start for row in rows],
        period__start__gte=project.crediting_start,
    ).exclude(period__project=project)
    if elsewhere.exists():
        notes.append(
            _(
                "Another project of your organisation has this history already, so the portfolio "
                "would count it twice."
            )
        )
    return notes
