"""Credited series that come from different cells, but look like a copy or a total of others."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from calculations.checks.counted_twice import (
    MeteredTerm,
    recipes_of,
    shared_readings,
    terms_added_together,
)
from calculations.checks.inspection import Inspection
from calculations.equations.axis import Floats
from calculations.inputs.shares import counts_twice
from calculations.metering.missing_rows import touching
from calculations.results.result import Remark

# A copy in another unit, or a total, is rounded.
_TOLERANCE = 1e-5
# So many rows settle it, however long the series are.
_MOST_ROWS = 2000
# With more series, a total is looked for only as the sum of all the others.
_MOST_FOR_PAIRS = 12


def check(inspection: Inspection) -> Iterator[Remark]:
    if inspection.context.is_estimate:
        return
    for terms in terms_added_together(inspection):
        same_cells = [{t.path for t in each.terms} for each in shared_readings(inspection, terms)]
        for position, term in enumerate(terms):
            others = [
                other
                for other in terms
                if other is not term
                and other.readings.column.unit.is_like(term.readings.column.unit)
                and not any({term.path, other.path} <= paths for paths in same_cells)
            ]
            earlier = {other.path for other in terms[:position]}
            yield from _remark(term, others, earlier)


def _remark(
    term: MeteredTerm, others: list[MeteredTerm], earlier: set[tuple[str, ...]]
) -> Iterator[Remark]:
    readings = term.readings
    rows = np.flatnonzero(touching(readings.axis, term.whole.spans) & (readings.column.values != 0))
    rows = rows[:: len(rows) // _MOST_ROWS + 1]
    own = readings.column.values[rows]
    beside = {other.path: _values_beside(term, rows, other) for other in others}
    for other in (other for other in others if other.path in earlier):
        if _is_same_register(term, other):
            beside[other.path] = own
    others = [other for other in others if not np.isnan(beside[other.path]).all()]
    candidates = [[other] for other in others if other.path in earlier]
    if len(others) <= _MOST_FOR_PAIRS:
        candidates += map(list, combinations(others, 2))
    if len(others) > 2:
        candidates.append(others)
    for alike in candidates:
        columns = [beside[other.path] for other in alike]
        involved = [term, *alike]
        if (
            _is_mostly_equal(own, np.sum(columns, axis=0))
            and all(np.nansum(np.abs(column)) for column in columns)
            and _are_all_added(involved)
        ):
            names = " and ".join(f"“{other.name}”" for other in alike)
            likeness = f"the same readings as {names}" if len(alike) == 1 else f"the sum of {names}"
            text = (
                f"has {likeness} in most rows, from {readings.cell(int(rows[0]))}. If one is a "
                "copy or a total of the other, the amount counts twice. Otherwise say why "
                "different meters agree."
            )
            yield readings.warning("alike_readings", text, readings.axis.span)
            return


def _are_all_added(terms: list[MeteredTerm]) -> bool:
    """A meter and its invoice should agree, and only one of them counts."""
    recipes = recipes_of(terms)
    return all(counts_twice(recipes, {terms[0].path, other.path}) for other in terms[1:])


def _values_beside(term: MeteredTerm, rows: np.ndarray, other: MeteredTerm) -> Floats:
    """The other series' amount in each of the rows, or NaN where it has none that is credited."""
    axis = term.readings.axis.take(rows)
    theirs = other.readings.axis
    if not len(theirs):
        return np.full(len(rows), np.nan)
    first = np.minimum(np.searchsorted(theirs.starts, axis.starts), len(theirs) - 1)
    last = np.minimum(np.searchsorted(theirs.ends, axis.ends), len(theirs) - 1)
    fits = (theirs.starts[first] == axis.starts) & (theirs.ends[last] == axis.ends)
    running = np.append(0, np.cumsum(other.readings.column.values))
    factor, _ = other.readings.column.unit.conversion_to(term.readings.column.unit)
    amounts = (running[last + 1] - running[first]) * factor
    return np.where(fits & touching(axis, other.whole.spans), amounts, np.nan)


def _is_mostly_equal(own: Floats, theirs: Floats) -> bool:
    equal = int(np.isclose(own, theirs, rtol=_TOLERANCE, atol=0).sum())
    return 2 * equal > int((~np.isnan(theirs)).sum())


def _is_same_register(term: MeteredTerm, other: MeteredTerm) -> bool:
    """A file's opening and closing columns hold the same readings, one row apart."""
    one, two = (each.readings.measured.logged.register for each in (term, other))
    if one is None or two is None or term.whole.spans != other.whole.spans:
        return False
    first, second = one.readings.values, two.readings.values
    return len(first) == len(second) > 2 and bool(
        (first[1:] == second[:-1]).all() or (first[:-1] == second[1:]).all()
    )
