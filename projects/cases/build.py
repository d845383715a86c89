"""A period's case: its inputs, and the original files that hold its readings.

Only what can bear on the result goes in, so next year's uploads don't outdate this year's run.
"""

from collections import defaultdict
from copy import deepcopy
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

from calculations.cases.document import CASE_FILE, Document, as_text
from calculations.equations import Span
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, leaves, prune
from calculations.tools.grid import GRID_FACTOR
from projects.adjustments.models import Adjustment, span_of
from projects.cases.feeds import feeds_bearing_on
from projects.evidence.services import citations
from projects.grid_factors.models import GridFactor
from projects.inputs.monitored import SeriesTree
from projects.inputs.stored import numbers_with, top_scope
from projects.periods.balance import give_backs_due, negative_balance_before
from projects.periods.cut_years import earlier_periods_of
from projects.periods.models import Period
from projects.readings.models import Feed, Series, Upload
from projects.readings.pushed.rollup import current_feeds
from projects.registration.changes import inputs_for
from projects.shutdowns.in_cases import shutdowns_for_case

_ALL_TIME = (-(2**62), 2**62)


def case_for(period: Period) -> Document:
    return CaseBuilder(period).document()


class CaseBuilder:
    """To build a variation of the case, change the attributes before calling `document`."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self.project = period.project
        self.earlier_periods = earlier_periods_of(period)
        self.tree = SeriesTree(self.project.series.prefetch_related("meters"))
        self.inputs = inputs_for(period)
        self.meters_of = {
            series.pk: {meter.name: meter.inputs for meter in series.meters.all()}
            for series in self.tree.by_id.values()
        }
        # Those that are listed here take the place of the organisation's.
        self.grid_factors: dict[str, GridFactor] = {}
        self.feeds: dict[int, list[Feed]] = defaultdict(list)
        for feed in current_feeds(self.project.pk):
            self.feeds[feed.series_id].append(feed)
        self.adjustments = list(
            Adjustment.objects.filter(series__project=self.project, withdrawal_reason="")
        )
        self.evidence = citations(self.project) if self.adjustments else {}
        self.table_keys: dict[int, str] = {}
        self.tables: dict[str, Any] = {}
        self.meters: dict[str, Any] = {}
        self.digests: dict[str, str] = {}
        self.time_read = [period.span]

    def document(self) -> Document:
        project = self.project
        period = self.period
        scope = top_scope(project, prune(top_scope(project, deepcopy(self.inputs))))
        for leaf in list(numbers_with("series", scope)):
            assert isinstance(leaf.field, f.Number)
            series = self.tree.by_id[int(leaf.raw.pop("series"))]
            leaf.raw.update(self._series(series, self._reach(leaf.field.reach)))
        used = {str(leaf.raw["grid_factor"]) for leaf in numbers_with("grid_factor", scope)}
        factors = GridFactor.objects.filter(organisation=project.organisation_id, name__in=used)
        owed = negative_balance_before(period)
        optional = {
            "programme": period.programme,
            "negative_balance": owed and f"{owed!r} tCO2",
            "give_backs": [give_back.in_case for give_back in give_backs_due(period)],
            "earlier_periods": [earlier.in_case for earlier in self.earlier_periods],
            "estimate": project.frame.get("estimate"),
            "cap_year": project.cap_year,
            "estimate_parts": project.frame.get("estimate_parts"),
            "shutdowns": shutdowns_for_case(period, self.time_read),
            "tables": self.tables,
            "meters": self.meters,
            "grid_factors": {
                factor.name: self._grid_factor(self.grid_factors.get(factor.name, factor))
                for factor in factors
            },
        }
        document: Document = as_text(
            {
                "format": 1,
                "title": project.title,
                "methodology": project.methodology_key,
                "timezone": project.timezone,
                "crediting_period": {
                    "start": project.crediting_start,
                    "end": project.crediting_end,
                },
                "monitoring_period": {"start": period.start, "end": period.end},
                **{key: value for key, value in optional.items() if value},
                "inputs": scope.raw,
                "sha256": self.digests,
            }
        )
        return document

    def _reach(self, reach: f.Reach) -> Span:
        first_day = self.earlier_periods[0].start if self.earlier_periods else self.period.start
        span = Span.of_days(first_day, self.period.end, self.project.timezone)
        if reach is f.Reach.ALL:
            return Span(*_ALL_TIME, span.zone)
        if reach is not f.Reach.PERIOD:
            span = span.calendar_years()
        if reach is f.Reach.WITH_YEAR_BEFORE and self.project.crediting_start < span.first_day:
            span = span.with_year_before()
        # A row may straddle an edge, and then needs its properties for its whole length.
        feeds = [feed for feeds in self.feeds.values() for feed in feeds]
        before, after = (
            max((feed.longest_row for feed in feeds if feed.start < edge < feed.end), default=0)
            for edge in (span.start, span.end)
        )
        return replace(span, start=span.start - before, end=span.end + after)

    def _series(self, series: Series, reach: Span) -> dict[str, Any]:
        raw = self._readings(series, reach)
        for companion in self.tree.companions[series.pk]:
            readings = self._readings(companion, reach)
            if any(self._feeds(each, reach) for each in self.tree.with_parts(companion)):
                raw[companion.purpose] = readings
        adjustments = [
            adjustment.inputs | {"evidence": self._evidence_for(adjustment)}
            for adjustment in self.adjustments
            if adjustment.series_id == series.pk
            and not (span_of(adjustment, reach.zone) & reach).is_empty
        ]
        listed = [{key: value for key, value in entry.items() if value} for entry in adjustments]
        return raw | ({"adjustments": listed} if listed else {})

    def _evidence_for(self, adjustment: Adjustment) -> str:
        stated = adjustment.inputs.get("evidence")
        return "; ".join(filter(None, [stated, self.evidence.get(f"adjustment:{adjustment.pk}")]))

    def _feeds(self, series: Series, reach: Span) -> list[Feed]:
        return feeds_bearing_on(reach, self.feeds[series.pk], series.is_counter)

    def _columns(self, feed: Feed) -> dict[str, Any]:
        raw: dict[str, Any] = {"table": self._table(feed.upload)}
        if feed.opening:
            raw |= {"opening": feed.opening, "closing": feed.column}
        else:
            raw["column"] = feed.column
        if feed.multiplier:
            raw["multiplier"] = {"column": feed.multiplier}
        return raw | {"unit": feed.unit}

    def _readings(self, series: Series, reach: Span) -> dict[str, Any]:
        terms: dict[str, Any] = {}
        for _keys, part in self.tree.parts(series):
            term = {"name": part.name, **self._series(part, reach), **deepcopy(part.stated)}
            terms.setdefault(part.operation, []).append(term)
        if terms:
            return terms
        feeds = self._feeds(series, reach)
        if feeds:
            self.time_read.append(
                replace(reach, end=min(reach.end, max(feed.end for feed in feeds)))
            )
        files = [self._columns(feed) for feed in feeds]
        # A stated multiplier mustn't hide a column of multipliers: the engine refuses the pair.
        is_plain = len(files) == 1 and not files[0].keys() & series.options.keys()
        raw: dict[str, Any] = files[0] if is_plain else {"parts": files}
        meters = self.meters_of[series.pk]
        self.meters |= meters
        if meters:
            raw |= {"meter": next(iter(meters))} if len(meters) == 1 else {"meters": list(meters)}
        options: dict[str, Any] = deepcopy(series.options)
        return raw | options

    def _table(self, upload: Upload) -> str:
        if upload.pk not in self.table_keys:
            stem = PurePosixPath(upload.file_name).stem
            key = stem
            copy = 1
            while key in self.tables:
                copy += 1
                key = f"{stem} {copy}"
            self.table_keys[upload.pk] = key
            self.tables[key] = {
                "file": self._file(upload.file_name, upload.digest),
                **upload.options,
            }
        return self.table_keys[upload.pk]

    def _file(self, name: str, digest: str) -> str:
        """Two different files of one name go into folders of their own."""
        taken = {path.casefold(): stored for path, stored in self.digests.items()}
        if taken.get(name.casefold(), digest) != digest or name.casefold() == CASE_FILE:
            name = f"{digest[:12]}/{name}"
        self.digests[name] = digest
        return name

    def _grid_factor(self, factor: GridFactor) -> dict[str, Any]:
        raw: dict[str, Any] = deepcopy(factor.inputs)
        for leaf in list(leaves(Scope(GRID_FACTOR, raw))):
            if isinstance(leaf.field, f.File):
                raw[leaf.field.key] = self._file(leaf.raw, factor.files[leaf.raw])
        return raw
