"""Recorded shutdowns that raise the claim, because their readings join no average."""

from collections.abc import Iterator
from typing import Any

from calculations.analysis.sampling import readings_in
from calculations.cases.document import Document
from calculations.equations.axis import local_time
from projects.shutdowns.models import Shutdown
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

CODE = "shutdowns"
# Less than this can't move a claim of whole tonnes by more than its rounding.
_LEAST_TONNES = 1
_MOST_CALCULATIONS = 60


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    case = inquiry.run.case
    shutdowns = case.get("shutdowns")
    if not shutdowns or not what_if.may_calculate:
        return
    undone, tonnes, is_complete = _undo(what_if, case)
    kept = [n for n in range(len(shutdowns)) if n not in undone]
    if is_complete and kept:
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
