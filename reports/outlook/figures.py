"""What an outlook keeps of the result of the days so far."""

import math
from collections.abc import Iterator
from datetime import timedelta

from calculations.equations import Axis, Span
from calculations.metering.rows import united
from calculations.results.monthly import by_stretch, months_shared
from calculations.results.result import Result
from calculations.results.whole_months import in_whole_tonnes
from reports.outlook.days_so_far import UNTREATED
from reports.outlook.shapes import Figures, Loss, MonthSoFar
from reports.results import lifting

_RECENT_DAYS = 30
_LEAST_LOSS = 0.05


def figures_of(result: Result) -> Figures:
    span = result.span
    recent = span & Span.of_days(
        span.last_day - timedelta(days=_RECENT_DAYS - 1), span.last_day, span.zone
    )
    # An untreated gap stops the period's calculation, even if it costs nothing.
    losses = [
        loss
        for loss in _losses(result)
        if loss["tonnes"] is None
        or loss["tonnes"] >= _LEAST_LOSS
        or loss["kind"] == "untreated_gap"
    ]
    return {
        "start": span.start,
        "end": span.end,
        "reductions": result.totals["ER"].value,
        "recent_reductions": _reductions_from(result, recent.start),
        "recent_days": recent.day_count,
        "deducted": result.balance_deducted,
        "months": _months(result),
        "losses": sorted(losses, key=lambda loss: -(loss["tonnes"] or 0)),
    }


def _months(result: Result) -> list[MonthSoFar]:
    unrounded = [tonnes for vintage in result.vintages for tonnes in vintage.monthly["ER"]]
    whole = in_whole_tonnes(unrounded, math.floor(round(result.totals["ER"].value, 6)))
    shared = [
        is_shared
        for vintage in result.vintages
        for is_shared in months_shared(vintage.figures["ER"], vintage.span)
    ]
    return [
        {"start": span.start, "end": span.end, "tonnes": tonnes, "is_shared": is_shared}
        for span, tonnes, is_shared in zip(result.span.months().spans(), whole, shared, strict=True)
    ]


def _reductions_from(result: Result, start: int) -> float:
    tonnes = 0.0
    for vintage in result.vintages:
        span = vintage.span
        if span.start >= start:
            tonnes += vintage.figures["ER"].value
        elif span.end > start:
            parts = [Span(span.start, start, span.zone), Span(start, span.end, span.zone)]
            stops = united([shutdown.span for shutdown in result.shutdowns])
            stretches = Axis.of_spans(parts, span.zone)
            tonnes += by_stretch(vintage.figures, span, stretches, stops)["ER"][1]
    return tonnes


def _losses(result: Result) -> Iterator[Loss]:
    if caps := lifting.caps(result):
        lost = lifting.lifted_total(result, "ER", caps) - result.totals["ER"].value
        tonnes = lost if math.isfinite(lost) else None
        yield {"kind": "cap", "name": "", "path": [], "span": None, "tonnes": tonnes}
    for adjustment in result.adjustments:
        is_exclusion = adjustment.kind == "exclusion"
        if is_exclusion or (adjustment.kind == "gap" and adjustment.method == "conservative"):
            is_untreated = adjustment.reason == UNTREATED
            yield {
                "kind": "exclusion" if is_exclusion else "untreated_gap" if is_untreated else "gap",
                "name": adjustment.label,
                "path": list(adjustment.path),
                "span": [adjustment.span.start, adjustment.span.end],
                "tonnes": None if adjustment.effect is None else -adjustment.effect,
            }
    for late in result.late_calibrations:
        days = late.span & result.span
        yield {
            "kind": "late_calibration",
            "name": late.meter,
            "path": ["meters", late.meter],
            "span": None if days.is_empty else [days.start, days.end],
            "tonnes": None if late.effect is None else -late.effect,
        }
