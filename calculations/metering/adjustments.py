"""Apply gap treatments, corrections and exclusions to a series. The readings stay on record."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import Axis, Node, Ruling, Span, join, named, pick, share_within
from calculations.equations.axis import Floats, Ints
from calculations.inputs.fields import Reach
from calculations.inputs.values import Adjustment
from calculations.metering.fills import Filler
from calculations.metering.missing_rows import logged_around, missing_rows, touching
from calculations.metering.rows import Mask, covered, gaps, united
from calculations.metering.source import SeriesSource
from calculations.problems import InputError, Problem
from calculations.treatments import ALL_YEARS, Applied, Facts, Fill, Question

EXCLUSIONS = Ruling(
    "Exclusions",
    "An excluded amount counts as zero if it only ever earns credit. Any other input keeps its "
    "readings, and baseline emissions are cut by the excluded share of the vintage's time.",
)
_NO_CREDIT = "baseline emissions are value up for that time"


def overlaid(layers: list[Node]) -> Node:
    """All the layers' rows. Rows are either the same or apart, and a later layer's counts."""
    layers = [layer for layer in layers if len(layer.rows)] or layers[:1]
    if len(layers) == 1:
        return layers[0]
    starts = np.concatenate([layer.rows.starts for layer in layers])
    ends = np.concatenate([layer.rows.ends for layer in layers])
    sources = np.repeat(np.arange(len(layers)), [len(layer.rows) for layer in layers])
    indices = np.concatenate([np.arange(len(layer.rows)) for layer in layers])
    top = len(starts) - 1 - np.unique(starts[::-1], return_index=True)[1]
    axis = Axis(starts[top], ends[top], layers[0].rows.zone)
    return join(layers, sources[top], indices[top], axis)


@dataclass(frozen=True)
class _Patch:
    """An adjustment, and the rows in which no later one replaces it."""

    adjustment: Adjustment
    rows: Axis


class Adjuster:
    def __init__(self, source: SeriesSource, year: int, may_be_absent: bool) -> None:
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

    def is_corrected(self, rows: Axis) -> Mask:
        return touching(rows, [self._span(a) for a in self.adjustments if a.kind == "correction"])

    def apply(self, measured: Node, within: Span) -> Node:
        patches = self._patches(measured.rows, within)
        stated = [self._stated(patch) for patch in patches if patch.adjustment.kind == "correction"]
        known = overlaid([measured, *stated])
        filled = self._fill([p for p in patches if p.adjustment.kind == "gap"], known)
        column = measured
        if patches:
            column = self._named(overlaid([measured, *stated, *filled]), "adjusted")
        return self._exclude(column, patches, within)

    def _named(self, column: Node, description: str, ruling: Ruling | None = None) -> Node:
        label = replace(
            self.source.label, name=f"{self.source.label.name}, {description}", ruling=ruling
        )
        return named(label, column, self.source.unit)

    def _span(self, adjustment: Adjustment) -> Span:
        return adjustment.span(self.source.zone)

    def _filler(self, adjustment: Adjustment) -> Filler:
        return Filler(self.source, adjustment, self.may_be_absent)

    def _patches(self, read: Axis, within: Span) -> list[_Patch]:
        # A row on the edge reaches beyond `within`, and so may description is done to it.
        in_use = united([within, read.span])
        fillers = [
            a
            for a in self.adjustments
            if a.kind != "exclusion" and any(not (self._span(a) & s).is_empty for s in in_use)
        ]
        if not fillers or within.is_empty:
            return []
        nearby = logged_around(self.source, within)
        missing = missing_rows(nearby, list(map(self._span, fillers)), within, self.may_be_absent)
        starts = np.append(read.starts, missing.starts)
        ends = np.append(read.ends, missing.ends)
        order = np.argsort(starts, kind="stable")
        rows = Axis(starts[order], ends[order], read.zone)
        is_missing = order >= len(read)
        owners = np.full(len(rows), -1)
        for number, adjustment in enumerate(fillers):
            span = self._span(adjustment)
            first = np.searchsorted(rows.ends, span.start, side="right")
            inside = np.arange(first, np.searchsorted(rows.starts, span.end), dtype=np.int64)
            if adjustment.kind == "correction":
                self._require_whole_rows(adjustment, rows.take(inside))
            owners[inside[is_missing[inside]] if adjustment.kind == "gap" else inside] = number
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

    def _fill(self, patches: list[_Patch], known: Node) -> list[Node]:
        layers = []
        conservative_patches = []
        for patch in patches:
            filler = self._filler(patch.adjustment)
            method = patch.adjustment.method
            if method == "value":
                layers.append(self._stated(patch))
            elif method == "check_meter":
                self._record(patch.adjustment, "filled from the check meter")
                layers.append(filler.from_check_meter(patch.rows))
            elif method == "mean":
                layers.append(filler.at_level(self._mean(known, patch.adjustment), patch.rows))
            else:
                conservative_patches.append(patch)
        return layers + (
            self._conservative(conservative_patches, known) if conservative_patches else []
        )

    def _conservative(self, patches: list[_Patch], known: Node) -> list[Node]:
        spans = [span for patch in patches for span in covered(patch.rows)]
        fill = self._ask("gap", [patch.adjustment for patch in patches], spans, known)
        high = "filled at full capacity" if self.source.is_amount else "filled at its worst case"
        outcome = "filled with zero" if fill.level == "zero" else high
        for patch in patches:
            self._record(
                patch.adjustment, f"{outcome}, and {_NO_CREDIT}" if fill.is_uncredited else outcome
            )
        return [self._filler(p.adjustment).conservative(fill, p.rows) for p in patches]

    def _exclude(self, column: Node, patches: list[_Patch], within: Span) -> Node:
        exclusions: dict[Adjustment, list[Span]] = {}
        for adjustment in (a for a in self.adjustments if a.kind == "exclusion"):
            later = [p.rows for p in patches if p.adjustment.position > adjustment.position]
            overruled = united([span for rows in later for span in covered(rows)])
            excluded_span = self._span(adjustment) & within
            if rest := gaps(Axis.of_spans(overruled, within.zone), excluded_span):
                exclusions[adjustment] = rest
        if not exclusions:
            return column
        spans = united([span for rest in exclusions.values() for span in rest])
        fill = self._ask("exclusion", list(exclusions), spans, column)
        for adjustment in exclusions:
            kept = f"the readings stay, and {_NO_CREDIT}"
            self._record(adjustment, kept if fill.is_uncredited else "counted as zero")
        touched = np.flatnonzero(touching(column.rows, spans))
        if fill.level == "as read" or not touched.size:
            return column
        rows = column.rows.take(touched)
        # Of the row's time within reach: the edge of a vintage takes its own share later on.
        shares = [share_within(rows, span) for span in spans]
        share = sum(shares[1:], shares[0])
        in_reach = share_within(rows, within)
        share = share if (in_reach.values == 1).all() else share / in_reach
        rest_of_row = pick(column, touched) * (1 - share)
        if not isinstance(fill.level, str):
            rest_of_row += self._filler(next(iter(exclusions))).at_level(fill.level, rows) * share
        return self._named(overlaid([column, rest_of_row]), "less exclusions", EXCLUSIONS)

    def _ask(self, kind: str, asked: list[Adjustment], spans: list[Span], known: Node) -> Fill:
        """The fill that was chosen for this pass, or a placeholder while the question is open."""
        question = Question(self.source.path, kind, self.year)
        facts = self._facts(asked, spans, known)
        self.context.questions.setdefault(question, facts).capacities.update(facts.capacities)
        stated = next((level for level in facts.capacities.values() if level), 1.0)
        placeholder = Fill(facts.mean or stated) if kind == "gap" else Fill("as read")
        fill = self.context.choices.fills.get(question, placeholder)
        if fill.is_uncredited:
            self.context.uncredited_time.setdefault(self.year, []).extend(spans)
        return fill

    def _facts(self, asked: list[Adjustment], spans: list[Span], known: Node) -> Facts:
        source = self.source
        levels, seconds = self._levels(known)
        capacities = {a: self._filler(a).capacity() for a in asked}
        seen = levels if source.is_amount else np.append(levels, self._of_the_whole_period())
        return Facts(
            source.field,
            source.label,
            source.unit,
            as_read=tuple(np.percentile(seen, range(0, 101, 25)).tolist()) if seen.size else (),
            mean=float(np.average(levels, weights=seconds)) if levels.size else None,
            leverage=float(seconds.sum()) / sum(span.end - span.start for span in spans),
            capacities={a: None if c is None else c.value for a, c in capacities.items()},
        )

    def _of_the_whole_period(self) -> Floats:
        """A short vintage may have too few readings left to hold a stated worst case against."""
        column = self.source.measure(self.context.period, is_calibrated=False).column
        return column.values[~self.is_corrected(column.rows)]

    def _levels(self, known: Node) -> tuple[Floats, Ints]:
        seconds = known.rows.ends - known.rows.starts
        return (known.values / seconds * 3600 if self.source.is_amount else known.values), seconds

    def _mean(self, known: Node, adjustment: Adjustment) -> float:
        levels, seconds = self._levels(known)
        if not levels.size:
            message = "The series has no readings, so its mean can't be calculated."
            raise InputError(Problem.at(adjustment.path, message, "Add the series' readings."))
        return float(np.average(levels, weights=seconds))

    def _record(self, adjustment: Adjustment, outcome: str) -> None:
        applied = self.context.applied.setdefault(adjustment.path, Applied(self.source.name))
        applied.outcomes[self.year] = outcome
