"""Calculate a period again with one change undone."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

import numpy as np

from calculations.analysis.variations import Variation, Variations
from calculations.cases.case import Case, read_case
from calculations.cases.document import Document
from calculations.engine import calculate
from calculations.engine.cut_years import less_excess_of_cut_years
from calculations.engine.least_favourable import least_favourable
from calculations.equations import Span
from calculations.problems import BadValue, InputError, KeyPath
from calculations.results.result import Remark
from calculations.runs.storage import StoredFiles
from projects.cases.build import CaseBuilder
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure


@dataclass(frozen=True)
class Blank:
    """Readings of a case's table that are to be left out."""

    table: str
    column: str
    span: Span


@dataclass(frozen=True)
class Undoing:
    """A disclosed change, and how to take it out of a case."""

    title: str
    tonnes: float
    undo: Callable[[CaseBuilder], None]


@dataclass(frozen=True)
class WhatIf:
    inquiry: Inquiry
    # Only a worker calculates. Elsewhere every answer is None.
    may_calculate: bool
    # For changes that an earlier DOE saw: a period that closes a year would count their verified
    # tonnes again, as tonnes to give back.
    own_days_only: bool = False
    # The changes that were disclosed so far, so that they can be undone all at once too.
    undoings: list[Undoing] = field(default_factory=list, compare=False)

    def noted(self, found: Disclosure, undo: Callable[[CaseBuilder], None]) -> Disclosure:
        if found["tonnes"] is not None:
            self.undoings.append(Undoing(found["title"], found["tonnes"], undo))
        return found

    def gain_by(self, undo: Callable[[CaseBuilder], None]) -> float | None:
        return self.gain_over(self.case_after(undo))

    def case_after(self, undo: Callable[[CaseBuilder], None]) -> Document:
        builder = self.builder()
        undo(builder)
        return builder.document()

    def blockers_in(self, undone: Document) -> list[str]:
        """What would block the submission of this case, and doesn't block the run's."""
        if not (remarks := self.remarks_in(undone)):
            return []
        known = {each.code for each in self.inquiry.run.result.remarks if each.level == "blocker"}
        return [each.text for each in remarks if each.level == "blocker" and each.code not in known]

    def remarks_in(self, undone: Document) -> list[Remark]:
        if not self.may_calculate:
            return []
        try:
            return list(calculate(read_case(undone, StoredFiles(undone["sha256"]))).remarks)
        except (InputError, BadValue):
            return []

    def builder(self, days: tuple[date, date] | None = None) -> CaseBuilder:
        """For the period's case, or for one of other days."""
        period = copy(self.inquiry.period)
        if days:
            period.start, period.end = days
        return CaseBuilder(period)

    def unedited(self, builder: CaseBuilder) -> CaseBuilder:
        """Give it the readings as they were first loaded, and no corrections."""
        for key in self.inquiry.series:
            builder.feeds[key] = self.inquiry.imports.as_first_loaded(key)
        builder.adjustments = [a for a in builder.adjustments if a.inputs["kind"] != "correction"]
        return builder

    def gain_over(self, undone: Document, blanks: Iterable[Blank] = ()) -> float | None:
        """The run's reductions less those of this case, or None if it can't be calculated."""
        reductions = self.reductions(undone, blanks)
        if reductions is None or self._as_claimed is None:
            return None
        return self._as_claimed - reductions

    def reductions(self, document: Document, blanks: Iterable[Blank] = ()) -> float | None:
        if not self.may_calculate:
            return None
        if self.own_days_only:
            document = {key: raw for key, raw in document.items() if key != "earlier_periods"}
        try:
            case = read_case(document, StoredFiles(document["sha256"]))
            for blank in blanks:
                _leave_out(case, blank)
            vintages = less_excess_of_cut_years(case, least_favourable(case))
        except (InputError, BadValue):
            return None
        reductions = float(sum(figures["ER"].value for _vintage, figures in vintages))
        return reductions if np.isfinite(reductions) else None

    def gain_over_scaled(
        self, path: KeyPath, factor: float, *, with_adjustments: bool = False
    ) -> float | None:
        """The same as `gain_over`, for a case in which one series is multiplied by `factor`."""
        if not self.may_calculate:
            return None
        variation = Variation(path, percent=(factor - 1) * 100, with_adjustments=with_adjustments)
        outcome = self._variations.outcome([variation])
        if outcome.reductions is None:
            return None
        return self._variations.submitted.reductions() - outcome.reductions

    @cached_property
    def _as_claimed(self) -> float | None:
        return self.reductions(self.inquiry.run.case)

    @cached_property
    def _variations(self) -> Variations:
        return Variations(read_case(self.inquiry.run.case, self.inquiry.run.files))


def _leave_out(case: Case, blank: Blank) -> None:
    table = case.tables[blank.table]
    column = table.columns.get(blank.column)
    if column is None:
        return
    is_left_out = (table.starts < blank.span.end) & (
        np.maximum(table.ends, table.starts + 1) > blank.span.start
    )
    blanked = replace(column, values=np.where(is_left_out, np.nan, column.values))
    case.tables[blank.table] = replace(table, columns={**table.columns, blank.column: blanked})
