"""What a period claims beyond its invoices or its check meter, which enter no equation."""

from collections.abc import Sequence

from calculations.cases.case import read_case
from calculations.cases.document import Document
from calculations.engine import calculate
from calculations.problems import BadValue, InputError, KeyPath
from calculations.results.result import Comparison
from calculations.runs.storage import StoredFiles
from calculations.units import unit
from projects.inputs.monitored import MonitoredSeries
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.profiles import profile_of
from reports.disclosures.what_if import WhatIf


def comparisons_of(what_if: WhatIf, document: Document) -> list[Comparison] | None:
    """Each series beside its second records, or None if the case can't be calculated."""
    if not what_if.may_calculate:
        return None
    try:
        return calculate(read_case(document, StoredFiles(document["sha256"]))).comparisons
    except (InputError, BadValue):
        return None


def gain_over_cross_checks(
    what_if: WhatIf, document: Document, cross_checks: Sequence[MonitoredSeries] | None
) -> float | None:
    """The gain over main series that agree with these series, as the document has them.

    None stands for all of the document's invoices and check meters.
    """
    comparisons = comparisons_of(what_if, document)
    if comparisons is None:
        return None
    gains: dict[KeyPath, float] = {}
    for comparison in comparisons:
        record = (*comparison.path, comparison.record)
        if cross_checks is None:
            series = what_if.inquiry.series.values()
            chosen = [each for each in series if comparison.path in each.paths]
        else:
            chosen = [each for each in cross_checks if _is_in_record(each, record)]
        if not chosen:
            continue
        factor = _factor(what_if.inquiry, comparison, chosen[0].is_amount)
        gain = None if factor is None else what_if.gain_over_scaled(comparison.path, factor)
        if gain is None:
            return None
        # A series' invoices and its check meter show the same excess twice.
        gains[comparison.path] = max(gain, gains.get(comparison.path, gain))
    return sum(gains.values()) if gains else None


def _is_in_record(monitored: MonitoredSeries, record: KeyPath) -> bool:
    if purpose := monitored.series.purpose:
        return any((*path, purpose) == record for path in monitored.paths)
    return any(path[: len(record)] == record for path in monitored.paths)


def _factor(inquiry: Inquiry, comparison: Comparison, is_amount: bool) -> float | None:
    """What brings the whole period's readings into line, although only a part may be compared."""
    period = inquiry.span
    main = other = seconds = 0.0
    for span, metered, recorded in zip(
        comparison.spans, comparison.main, comparison.other, strict=True
    ):
        within = span & period
        length = max(within.end - within.start, 0)
        weight = length / (span.end - span.start) if is_amount and length else length
        main += metered * weight
        other += recorded * weight
        seconds += length
    if not seconds:
        return 1.0
    total = main * (period.end - period.start) / seconds
    for series in profile_of(inquiry.calculation):
        if is_amount and series["is_amount"] and tuple(series["path"]) == comparison.path:
            own, compared = unit(series["unit"]), unit(comparison.unit)
            if own.is_like(compared):
                total = own.convert(sum(month[0] for month in series["months"].values()), compared)
    return 1 + (other - main) / total if total > 0 else None
