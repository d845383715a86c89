"""Apply gap treatments, corrections and exclusions to a series. The readings stay on record."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import Axis, Node, Span, named
from calculations.inputs.fields import Effect, Reach
from calculations.inputs.values import Adjustment
from calculations.metering.declared_gaps import as_blanks, declared_gap
from calculations.metering.fills import Filler
from calculations.metering.missing_rows import logged_around, missing_rows, touching
from calculations.metering.overlay import overlaid
from calculations.metering.rows import Mask, covered, overlapping, united
from calculations.metering.running_time import without
from calculations.metering.safe_side import SafeSide
from calculations.metering.shutdowns import stopped_time
from calculations.metering.source import SeriesSource
from calculations.problems import InputError, Problem
from calculations.treatments import ALL_YEARS, Applied


@dataclass(frozen=True)
class _Patch:
    """An adjustment, and the rows in which no later one replaces it."""

    adjustment: Adjustment
    rows: Axis


class Adjuster:
    def __init__(
        self, source: SeriesSource, year: int, may_be_absent: bool, effect: Effect | None
    ) -> None:
        self.effect = effect
        self.source = source
        self.context = source.context
        self.may_be_absent = may_be_absent
        self.year = ALL_YEARS if source.field.reach is Reach.ALL else year
        changed = self.context.choices.changed
        self.adjustments = [
            replace(adjustment, method=changed.get(adjustment.path, adjustment.method))
            for adjustment in source.series.adjustments
            if changed.get(adjustment.path) != "omitted"
        ]

    def is_replaced(self, rows: Axis) -> Mask:
        """Which rows are corrected, or count as missing because they lie in a declared gap."""
        spans = [self._span(a) for a in self.adjustments if a.kind == "correction"]
        for adjustment in self.adjustments:
            if adjustment.kind == "gap" and not (self._span(adjustment) & rows.span).is_empty:
                spans += covered(declared_gap(self.source, adjustment).failed_rows)
        return touching(rows, spans)

    def apply(self, measured: Node, within: Span) -> Node:
        patches = self._patches(measured.rows, within)
        self._note_exclusions(patches, within)
        if not patches:
            return measured
        stated = [self._stated(patch) for patch in patches if patch.adjustment.kind == "correction"]
        known = overlaid([measured, *stated])
        filled = [self._filled(patch, known) for patch in patches if patch.adjustment.kind == "gap"]
        label = replace(self.source.label, name=f"{self.source.label.name}, adjusted")
        return named(label, overlaid([measured, *stated, *filled]), self.source.unit)

    def _span(self, adjustment: Adjustment) -> Span:
        return adjustment.span(self.source.zone)

    def _filler(self, adjustment: Adjustment) -> Filler:
        return Filler(self.source, adjustment, self.may_be_absent)

    def _patches(self, read: Axis, within: Span) -> list[_Patch]:
        # A row on the edge reaches beyond `within`, and so may what is done to it.
        in_use = united([within, read.span])
        fillers = [
            a
            for a in self.adjustments
            if a.kind != "exclusion" and any(not (self._span(a) & s).is_empty for s in in_use)
        ]
        if not fillers or within.is_empty:
            return []
        nearby = logged_around(self.source, within)
        treated_time = []
        for adjustment in fillers:
            spans = [self._span(adjustment)]
            if adjustment.kind == "gap":
                gap = declared_gap(self.source, adjustment)
                nearby = as_blanks(nearby, gap.failed_rows)
                read = read.take(np.flatnonzero(~overlapping(read, gap.failed_rows)))
                spans = [gap.span]
                if adjustment.method == "conservative":
                    spans = without(spans, stopped_time(self.source))
            treated_time.append(spans)
        all_spans = [span for spans in treated_time for span in spans]
        missing = missing_rows(nearby, all_spans, within, self.may_be_absent)
        starts = np.append(read.starts, missing.starts)
        ends = np.append(read.ends, missing.ends)
        order = np.argsort(starts, kind="stable")
        rows = Axis(starts[order], ends[order], read.zone)
        is_missing = order >= len(read)
        owners = np.full(len(rows), -1)
        for number, (adjustment, spans) in enumerate(zip(fillers, treated_time, strict=True)):
            is_inside = touching(rows, spans)
            if adjustment.kind == "correction":
                self._require_whole_rows(adjustment, rows.take(np.flatnonzero(is_inside)))
            owners[is_inside & is_missing if adjustment.kind == "gap" else is_inside] = number
        return [
            _Patch(fillers[number], rows.take(np.flatnonzero(owners == number)))
            for number in np.unique(owners[owners >= 0])
        ]

    def _require_whole_rows(self, adjustment: Adjustment, rows: Axis) -> None:
        cut = np.flatnonzero(rows.seconds_within(self._span(adjustment)) < rows.ends - rows.starts)
        if cut.size:
            row = rows.describe(int(cut[0]))
            message = f"The correction covers only part of the reading for {row}."
            remedy = (
                "Change the start and end so that the correction covers whole readings. "
                "The time under “end” is not included."
            )
            raise InputError(Problem.at(adjustment.path, message, remedy))

    def _stated(self, patch: _Patch) -> Node:
        value = patch.adjustment.value
        assert value is not None
        self._record(patch.adjustment, f"set to {value.value:,.10g} {value.unit}".strip())
        return self._filler(patch.adjustment).stated_value(patch.rows)

    def _filled(self, patch: _Patch, known: Node) -> Node:
        filler = self._filler(patch.adjustment)
        method = patch.adjustment.method
        if method == "value":
            return self._stated(patch)
        if method == "check_meter":
            self._record(patch.adjustment, "filled from the check meter")
            return filler.from_check_meter(patch.rows)
        if method == "mean":
            return filler.at_level(self._mean(known, patch.adjustment), patch.rows)
        return self._conservative(filler, patch.rows, known)

    def _conservative(self, filler: Filler, rows: Axis, known: Node) -> Node:
        source = self.source
        self.context.filled_time.setdefault(source.path, []).extend(covered(rows))
        effect = self.context.choices.fills.get(source.path)
        if self.effect is not None:
            effect = self.effect if source.sign > 0 else self.effect.opposite
        if effect is None:
            # The engine reads the effect off this pass's equations, and then calculates again.
            mean = self._mean(known, filler.adjustment) if len(known.rows) else 0
            placeholder = filler.at_level(mean or 1, rows)
            self.context.questions.setdefault(source.path, []).append(placeholder)
            return placeholder
        gives_up_vintage = self.effect is None and effect is Effect.MIXED
        level = SafeSide(filler, Effect.EMITS if gives_up_vintage else effect).level()
        outcome = "filled at full capacity" if source.is_amount else "filled at its worst case"
        if gives_up_vintage:
            outcome += ", and the vintage's baseline emissions are given up"
            for span in self.context.period.years().spans():
                if self.year in (ALL_YEARS, span.first_day.year):
                    self.context.uncredited_time.setdefault(span.first_day.year, []).append(span)
        elif effect is Effect.MIXED:
            outcome = "the equations take the bound that gives the lowest reductions"
        elif level is None:
            outcome = "filled with zero"
        self._record(filler.adjustment, outcome)
        return filler.conservative(level, rows)

    def _note_exclusions(self, patches: list[_Patch], within: Span) -> None:
        """The readings stay. The equations leave this time out of what earns credit."""
        for adjustment in (a for a in self.adjustments if a.kind == "exclusion"):
            # A conservative fill is no evidence, so it can't bring excluded time back.
            later = [
                patch.rows
                for patch in patches
                if patch.adjustment.position > adjustment.position
                and patch.adjustment.method not in ("conservative", "mean")
            ]
            overruled = [span for rows in later for span in covered(rows)]
            spans = united(without([self._span(adjustment) & within], overruled))
            if not spans:
                continue
            self.context.excluded_time.setdefault(self.source.path, []).extend(spans)
            if self.year == ALL_YEARS:
                outcome = "that time is left out, unless that raises the reductions"
            elif self.source.field.is_excluded_alone:
                outcome = "this amount earns no credit for that time"
            else:
                outcome = "the readings stay, and the project earns no credit for that time"
                self.context.uncredited_time.setdefault(self.year, []).extend(spans)
            self._record(adjustment, outcome)

    def _mean(self, known: Node, adjustment: Adjustment) -> float:
        """An amount's mean rate for each hour, or a property's mean."""
        seconds = known.rows.ends - known.rows.starts
        if not seconds.size:
            message = "The series has no readings, so its mean can't be calculated."
            raise InputError(Problem.at(adjustment.path, message, "Add the series' readings."))
        levels = known.values / seconds * 3600 if self.source.is_amount else known.values
        return float(np.average(levels, weights=seconds))

    def _record(self, adjustment: Adjustment, outcome: str) -> None:
        applied = self.context.applied.setdefault(adjustment.path, Applied(self.source.name))
        applied.outcomes[self.year] = outcome
