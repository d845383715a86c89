"""The readings that a verified period rests on can't be replaced, withdrawn or read anew."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.analysis.verified_readings import CaseSeries, departures, series_of
from calculations.cases.case import Case, read_case
from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.inputs.parse import parse
from calculations.inputs.series import SeriesReader
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.inputs.values import Series as StatedSeries
from calculations.problems import InputError, Problem, Problems
from calculations.runs.models import Run
from calculations.tables import Table
from calculations.tables.layout import EVENT
from projects.common.errors import VerifiedReadings
from projects.periods.models import VERIFIED_STATES, Period
from projects.project.models import Project
from projects.readings.models import Feed, Series
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import table_of


def case_of(run: Run) -> Case | None:
    """Return nothing if today's engine can't read the case. Its recalculation says so."""
    try:
        return read_case(run.case, run.files)
    except InputError:
        return None


def when_read(span: Span) -> str:
    """Name a row's time or, if the span is empty, the moment at which a counter was read."""
    return f"{local_time(span.start, span.zone):%d/%m/%Y %H:%M}" if span.is_empty else str(span)


@contextmanager
def keeping_verified_readings(
    project: Project, series_ids: Collection[int], since: int | None = None
) -> Iterator[None]:
    """Refuse the write inside if it changes what a verified period read from these series.

    Use this inside `project_transaction()`, which undoes the write. `since` is the earliest time
    that the write touches. A reading that differed already may change, so that it can be restored.
    """
    locked = list(_locked_series(project, series_ids, since))
    tables: dict[str, Table] = {}
    before = [each.departures(tables) for each in locked]
    yield
    after = [each.departures(tables) for each in locked]
    problems = [
        each.problem(new - old)
        for each, old, new in zip(locked, before, after, strict=True)
        if new - old
    ]
    if problems:
        raise VerifiedReadings(*problems)


@dataclass(frozen=True)
class _LockedSeries:
    """One of the project's series, as one verified period read it."""

    period: Period
    is_latest: bool
    series_id: int
    verified: CaseSeries

    def departures(self, tables: dict[str, Table]) -> set[Span]:
        """`tables` is a cache of loaded tables."""
        series = Series.objects.get(pk=self.series_id)
        read = self.verified.time_read
        feeds = [
            feed
            for feed in current_feeds(series.project_id).filter(series=series)
            if feed.upload.options.get("every") == EVENT
            or (feed.start <= read.end and feed.end >= read.start)
        ]
        for feed in feeds:
            if str(feed.upload_id) not in tables:
                tables[str(feed.upload_id)] = table_of(feed.upload)
        end_stamped = (str(feed.upload_id) for feed in feeds if feed.upload.layout.stamps_mark_ends)
        present = self.verified.recorded_as(
            self._as_stated(series, feeds), tables, frozenset(end_stamped)
        )
        return departures(self.verified, present, self.is_latest)

    def _as_stated(self, series: Series, feeds: list[Feed]) -> StatedSeries:
        source = self.verified.source
        stated = StatedSeries(
            parts=tuple(feed.part(str(feed.upload_id)) for feed in feeds),
            options=parse(SERIES_OPTIONS, series.options, (), Problems()),
            is_amount=source.is_amount,
        )
        if not feeds:
            return stated
        adjustments = [each.inputs for each in series.adjustments.filter(withdrawal_reason="")]
        reader = SeriesReader(source.field, Problems(), parse)
        return reader.with_adjustments(stated, adjustments, ())

    def problem(self, changed: set[Span]) -> Problem:
        first = min(changed, key=lambda span: (not span.is_empty, span))
        message = _(
            "%(period)s is verified, and rests on the reading for %(when)s, which this "
            "would change."
        ) % {"period": self.period, "when": when_read(first)}
        if others := sum(span.is_empty == first.is_empty for span in changed) - 1:
            more = ngettext(
                "%(count)s more reading would change too.",
                "%(count)s more readings would change too.",
                others,
            )
            message += " " + more % {"count": f"{others:,}"}
        remedy = _(
            "Leave the verified readings as they are: later ones can be replaced by a file that "
            "repeats these or leaves them out. If the period claimed too much, record a give-back "
            "from the Ledger tab."
        )
        return Problem(str(Series.objects.get(pk=self.series_id)), message, remedy)


def _locked_series(
    project: Project, series_ids: Collection[int], since: int | None
) -> Iterator[_LockedSeries]:
    """A case names no series of the portal, so they are matched by their files and columns."""
    verified = project.periods.filter(state__in=VERIFIED_STATES).exclude(submitted=None)
    periods = list(verified.select_related("submitted__job__run")) if series_ids else []
    for period in periods:
        assert period.submitted is not None
        run = period.submitted.run
        feeds = Feed.objects.filter(
            series__in=series_ids, upload__digest__in=run.case["sha256"].values()
        )
        columns = list(feeds.values_list("series", "upload__digest", "column", "end"))
        if not columns:
            continue
        reach = max(period.span.end, *(end for *_column, end in columns))
        case = case_of(run) if since is None or since <= reach else None
        for read in series_of(case) if case else ():
            ids = {pk for pk, digest, column, _end in columns if (digest, column) in read.columns}
            for series_id in sorted(ids):
                yield _LockedSeries(period, period == periods[-1], series_id, read)
