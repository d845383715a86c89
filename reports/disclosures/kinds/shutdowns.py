"""Recorded shutdowns that raise the claim, because their readings join no average."""

from collections.abc import Iterator
from typing import Any

from calculations.analysis.sampling import readings_in
from calculations.cases.document import Document
from calculations.equations import Span
from calculations.equations.axis import local_time
from projects.shutdowns.models import Shutdown
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.claimed_before import spans_in_words, tonnes_in
from reports.disclosures.levels import levels_of, predecessors_of
from reports.disclosures.profiles import profile_of
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

CODE = "shutdowns"
# Less than this can't move a claim of whole tonnes by more than its rounding.
_LEAST_TONNES = 1
_MOST_CALCULATIONS = 60
# The running days of a month may give this many times the highest daily rate of other months.
_RUNNING_MARGIN = 1.25


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    case = inquiry.run.case
    shutdowns = case.get("shutdowns")
    if not shutdowns or not what_if.may_calculate:
        return
    undone, tonnes, is_complete = _undo(what_if, case)
    kept = [n for n in range(len(shutdowns)) if n not in undone]
    if is_complete and kept:
        yield from _with_output_going_on(what_if, [shutdowns[position] for position in kept])
        shortened_stops = [_to_whole_rows(inquiry, shutdowns[position]) for position in kept]
        cut = [n for n, each in zip(kept, shortened_stops, strict=True) if each != shutdowns[n]]
        gain = what_if.gain_over(case | {"shutdowns": shortened_stops}) if cut else None
        if gain is not None and gain >= tonnes + _LEAST_TONNES:
            undone, tonnes = sorted([*undone, *cut]), gain
    if tonnes >= _LEAST_TONNES or not is_complete:
        stops = [shutdowns[position] for position in undone] if is_complete else shutdowns
        lines = shortened(
            f"{each['start']} until {each['end']}: {each['reason']}" for each in stops
        )
        title = "Recorded shutdowns raise the claim"
        if not is_complete:
            title = "Recorded shutdowns may raise the claim"
            lines.append("There are too many to calculate the period without each of them.")
        yield disclosure(CODE, "", title, lines, tonnes if is_complete else None)


def _with_output_going_on(what_if: WhatIf, stated: list[dict[str, Any]]) -> Iterator[Disclosure]:
    """A shutdown explains blank readings, but a credited amount is too high for the days left."""
    inquiry = what_if.inquiry
    stops = [Shutdown(project=inquiry.project, inputs=each).span for each in stated]
    within = {
        f"{month.first_day:%Y-%m}": (month, parts)
        for month in inquiry.span.months().spans()
        if (parts := [stop & month for stop in stops if not (stop & month).is_empty])
    }
    own = profile_of(inquiry.calculation)
    earlier = [series for verified in inquiry.ever_verified for series in profile_of(verified)]
    doubted: list[Span] = []
    names = []
    for series in (each for each in own if each["is_amount"]):
        levels = levels_of(series, predecessors_of(series, own, earlier))
        usual = [v for key, v in (levels.verified | levels.claimed).items() if key not in within]
        too_high = [
            part
            for key, (month, parts) in within.items()
            if usual and key in series["months"]
            if series["months"][key][0] > max(usual) * _RUNNING_MARGIN * _days_left(month, parts)
            for part in parts
        ]
        if too_high and (what_if.gain_over_scaled(levels.paths[0], 0.5) or 0) >= _LEAST_TONNES:
            doubted += too_high
            names.append(series["name"])
    if doubted and (tonnes := tonnes_in(inquiry, doubted)) >= _LEAST_TONNES:
        lines = [
            f"Blank readings count as zero during the shutdowns of {spans_in_words(doubted)}.",
            *(
                f"{name} is far higher than the running days left would usually give."
                for name in names
            ),
            "The tonnes are the reductions of those months, in proportion to the time stopped.",
        ]
        title = "Output is claimed as if the plant ran through a shutdown"
        yield disclosure(CODE, "output", title, lines, tonnes)


def _days_left(month: Span, stops: list[Span]) -> float:
    stopped = sum(stop.end - stop.start for stop in stops)
    return month.day_count * (1 - stopped / (month.end - month.start))


def _to_whole_rows(inquiry: Inquiry, stated: dict[str, Any]) -> dict[str, Any]:
    """A shutdown that explains blank readings, less the ends that reach into rows with readings."""
    span = Shutdown(project=inquiry.project, inputs=stated).span
    starts, ends = [span.start], [span.end]
    for nodes in readings_in(inquiry.run.result).values():
        for rows in (node.rows for node in nodes if node.rows.is_time):
            is_short = rows.ends - rows.starts < span.end - span.start
            starts += rows.ends[
                is_short & (rows.starts < span.start) & (rows.ends > span.start)
            ].tolist()
            ends += rows.starts[
                is_short & (rows.starts < span.end) & (rows.ends > span.end)
            ].tolist()
    start, end = max(starts), min(ends)
    if start >= end or (start, end) == (span.start, span.end):
        return stated
    times = (local_time(moment, span.zone).isoformat() for moment in (start, end))
    return stated | dict(zip(("start", "end"), times, strict=True))


def _undo(what_if: WhatIf, case: Document) -> tuple[list[int], float, bool]:
    """Return the positions of the shutdowns undone, their gain, and whether all were tried.

    A shutdown that explains blank readings can't be undone, and mustn't hide the others. So a
    list that can't be undone whole is tried in halves.
    """
    shutdowns = case["shutdowns"]
    undone: list[int] = []
    tonnes = 0.0
    waiting = [range(len(shutdowns))]
    for _ in range(_MOST_CALCULATIONS):
        tried = waiting.pop()
        kept = [each for n, each in enumerate(shutdowns) if n not in tried and n not in undone]
        gain = what_if.gain_over(case | {"shutdowns": kept})
        if gain is not None:
            undone += tried
            tonnes = gain
        elif half := len(tried) // 2:
            waiting += [tried[half:], tried[:half]]
        if not waiting:
            break
    return undone, tonnes, not waiting
