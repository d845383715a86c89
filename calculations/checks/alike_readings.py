"""Credited series that come from different cells, but look like a copy or a total of others."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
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
# One flow read twice, or a scaled copy: its ratio to the other typically strays by at most this,
# over at least so many rows, while the flow itself strays so many times as far.
_STEADY_RATIO = 0.002
_FEWEST_IN_PROPORTION = 6
_TIMES_AS_VARIED = 5


@dataclass(frozen=True)
class _Group:
    """Series with the same rows, unit and credited time, which are compared all at once."""

    first: MeteredTerm
    positions: np.ndarray
    # The running total of each series, from zero.
    running: Floats


def check(inspection: Inspection) -> Iterator[Remark]:
    if inspection.context.is_estimate:
        return
    for terms in terms_added_together(inspection):
        if len(terms) < 2:
            continue
        same_cells = [{t.path for t in each.terms} for each in shared_readings(inspection, terms)]
        groups = _groups_of(terms)
        positions = {term.path: position for position, term in enumerate(terms)}
        for position, term in enumerate(terms):
            shared = (path for paths in same_cells if term.path in paths for path in paths)
            left_out = [position, *(positions[path] for path in shared)]
            yield from _remark(terms, position, groups, left_out)


def _groups_of(terms: list[MeteredTerm]) -> list[_Group]:
    alike: dict[object, list[int]] = defaultdict(list)
    for position, term in enumerate(terms):
        axis, unit = term.readings.axis, term.readings.column.unit
        times = (axis.starts.tobytes(), axis.ends.tobytes(), tuple(term.whole.spans))
        alike[times, unit.text].append(position)
    groups = []
    for positions in alike.values():
        first = terms[positions[0]]
        running = np.zeros((len(positions), len(first.readings.axis) + 1))
        for line, position in zip(running, positions, strict=True):
            np.cumsum(terms[position].readings.column.values, out=line[1:])
        groups.append(_Group(first, np.array(positions), running))
    return groups


def _remark(
    terms: list[MeteredTerm], position: int, groups: list[_Group], left_out: list[int]
) -> Iterator[Remark]:
    term = terms[position]
    readings = term.readings
    rows = np.flatnonzero(touching(readings.axis, term.whole.spans) & (readings.column.values != 0))
    rows = rows[:: len(rows) // _MOST_ROWS + 1]
    own = readings.column.values[rows]
    # One line for each of the terms.
    beside = np.full((len(terms), len(rows)), np.nan)
    for group in groups:
        if group.first.readings.column.unit.is_like(readings.column.unit):
            beside[group.positions] = _values_beside(term, rows, group)
            if readings.measured.logged.register is not None:
                for earlier in group.positions[group.positions < position]:
                    if _is_same_register(term, terms[earlier]):
                        beside[earlier] = own
    beside[left_out] = np.nan
    others = np.flatnonzero(~np.isnan(beside).all(axis=1)).tolist()
    copies = np.flatnonzero(_is_mostly_equal(own, beside[:position])).tolist()
    candidates = [[copy] for copy in copies]
    if len(others) <= _MOST_FOR_PAIRS:
        candidates += map(list, combinations(others, 2))
    if len(others) > 2:
        candidates.append(others)
    for candidate in candidates:
        columns = beside[candidate]
        if not _is_mostly_equal(own, columns.sum(axis=0)):
            continue
        alike = [terms[other] for other in candidate]
        if np.nansum(np.abs(columns), axis=1).all() and _are_all_added([term, *alike]):
            names = " and ".join(f"“{other.name}”" for other in alike)
            likeness = f"the same readings as {names}" if len(alike) == 1 else f"the sum of {names}"
            text = (
                f"has {likeness} in most rows, from {readings.cell(int(rows[0]))}. If one is a "
                "copy or a total of the other, the amount counts twice. Otherwise say why "
                "different meters agree."
            )
            yield readings.warning("alike_readings", text, readings.axis.span)
            return
    seconds = (readings.axis.ends - readings.axis.starts)[rows]
    for earlier in np.flatnonzero(_may_be_in_proportion(own, beside[:position])).tolist():
        other = terms[earlier]
        if _is_in_proportion(own, beside[earlier], seconds) and _are_all_added([term, other]):
            text = (
                f"rises and falls in proportion to “{other.name}”, from "
                f"{readings.cell(int(rows[0]))}. If one is a scaled copy of the other, or both "
                "measure one flow, the amount counts twice. Otherwise say why they keep in step."
            )
            yield readings.warning("alike_readings", text, readings.axis.span)
            return


def _are_all_added(terms: list[MeteredTerm]) -> bool:
    """A meter and its invoice should agree, and only one of them counts."""
    recipes = recipes_of(terms)
    return all(counts_twice(recipes, {terms[0].path, other.path}) for other in terms[1:])


def _values_beside(term: MeteredTerm, rows: np.ndarray, group: _Group) -> Floats:
    """Each other series' amount in each of the rows, or NaN where it has none that is credited."""
    other = group.first
    axis = term.readings.axis.take(rows)
    theirs = other.readings.axis
    if not len(theirs):
        return np.full(len(rows), np.nan)
    first = np.minimum(np.searchsorted(theirs.starts, axis.starts), len(theirs) - 1)
    last = np.minimum(np.searchsorted(theirs.ends, axis.ends), len(theirs) - 1)
    fits = (theirs.starts[first] == axis.starts) & (theirs.ends[last] == axis.ends)
    factor, _ = other.readings.column.unit.conversion_to(term.readings.column.unit)
    amounts = (group.running[:, last + 1] - group.running[:, first]) * factor
    return np.where(fits & touching(axis, other.whole.spans), amounts, np.nan)


def _is_mostly_equal(own: Floats, theirs: Floats) -> np.ndarray:
    """One answer for each line of `theirs`."""
    equal = (np.abs(own - theirs) <= _TOLERANCE * np.abs(theirs)).sum(axis=-1)
    return np.asarray(2 * equal > (~np.isnan(theirs)).sum(axis=-1))


def _may_be_in_proportion(own: Floats, theirs: Floats) -> np.ndarray:
    """For all lines of `theirs` at once: whether half of the ratios lie close enough together."""
    if len(own) < _FEWEST_IN_PROPORTION:
        return np.zeros(len(theirs), bool)
    both = (own > 0) & (theirs > 0)
    ratios = np.sort(own / np.where(both, theirs, np.nan), axis=1)
    half = np.maximum(both.sum(axis=1, keepdims=True) // 2, 1)
    last_of_half = np.arange(len(own)) + half - 1
    highest = np.take_along_axis(ratios, np.minimum(last_of_half, len(own) - 1), axis=1)
    is_close = highest <= ratios * (1 + 3 * _STEADY_RATIO)
    return np.asarray((is_close & (last_of_half < len(own))).any(axis=1))


def _is_in_proportion(own: Floats, theirs: Floats, seconds: np.ndarray) -> bool:
    """Two steady flows are always in proportion, so they must vary together."""
    both = (own > 0) & (theirs > 0) & (seconds > 0)
    if both.sum() < _FEWEST_IN_PROPORTION:
        return False
    ratio = _typical_deviation(own[both] / theirs[both])
    flow = min(_typical_deviation(own[both]), _typical_deviation(own[both] / seconds[both]))
    return ratio <= _STEADY_RATIO and flow > max(_TIMES_AS_VARIED * ratio, _STEADY_RATIO)


def _typical_deviation(values: Floats) -> float:
    return float(np.median(np.abs(values / np.median(values) - 1)))


def _is_same_register(term: MeteredTerm, other: MeteredTerm) -> bool:
    """A file's opening and closing columns hold the same readings, one row apart."""
    one, two = (each.readings.measured.logged.register for each in (term, other))
    if one is None or two is None or term.whole.spans != other.whole.spans:
        return False
    first, second = one.readings.values, two.readings.values
    return len(first) == len(second) > 2 and bool(
        (first[1:] == second[:-1]).all() or (first[:-1] == second[1:]).all()
    )
