"""A calculated estimate, as the keys with which monitoring periods are compared."""

from typing import Any

from calculations.assessment.turning_days import turning_days
from calculations.cases.document import Document
from calculations.equations import Axis, Span
from calculations.equations.axis import midnight
from calculations.methodologies import methodology_named
from calculations.results.monthly import by_stretch
from calculations.results.result import Result

_SOURCE = "Calculated from the design's planned values"


def as_frame_estimate(result: Result) -> dict[str, Any]:
    """The frame's `estimate` is for whole years, and never negative."""
    by_year = {}
    for vintage in result.vintages:
        share = vintage.span.day_count / vintage.span.calendar_years().day_count
        tonnes = max(vintage.figures["ER"].value, 0) / share
        by_year[str(vintage.year)] = f"{tonnes:.3f} tCO2"
    return {"by_year": by_year, "source": _SOURCE}


def as_estimate_parts(result: Result, case: Document) -> list[dict[str, Any]]:
    """The frame's `estimate_parts`, for each year that is uneven or negative."""
    crediting = (result.span.first_day, result.span.last_day)
    days = turning_days(methodology_named(result.methodology), case["inputs"], crediting)
    zone = result.span.zone
    parts = []
    for vintage in result.vintages:
        span = vintage.span
        cuts = [day for day in days if span.first_day < day <= span.last_day]
        if not cuts and vintage.figures["ER"].value >= 0:
            continue
        ends = [*(midnight(day, zone) for day in cuts), span.end]
        starts = [span.start, *ends[:-1]]
        stretches = [Span(start, end, zone) for start, end in zip(starts, ends, strict=True)]
        shared_out = by_stretch(vintage.figures, span, Axis.of_spans(stretches, zone))
        for stretch, tonnes in zip(stretches, shared_out["ER"], strict=True):
            parts.append(
                {
                    "start": str(stretch.first_day),
                    "end": str(stretch.last_day),
                    "reductions": {"value": f"{tonnes:z.3f} tCO2", "source": _SOURCE},
                }
            )
    return parts
