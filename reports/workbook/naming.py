"""What the sheets and columns of row-by-row steps are called, so that no two are alike."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from calculations.equations import Axis, Label

_HOUR = 3600
# The shortest and longest row, in hours. A clock change makes a day longer or shorter.
_INTERVALS = {
    "hour": (1, 1),
    "shift": (6, 12),
    "day": (23, 25),
    "week": (167, 169),
    "month": (648, 840),
    "year": (8759, 8785),
}
# A term is named after the step whose equation it stands in.
_TERM = re.compile("Term of “(.*)”")
# A row of a list, such as "measurement 1". A stated list's "value 1" says nothing.
_NUMBERED_ITEM = re.compile("(?!value )([a-z]+) 1")
_AFTERTHOUGHT = re.compile(r",| \(")

# A sheet's name as the part that may be shortened, and an ending that stays whole.
Candidate = tuple[str, str]


def sheet_names(axis: Axis, labels: Sequence[Label], *, is_main: bool) -> list[Candidate]:
    """Best first. Of the sheets with the same kind of rows, the main one has most steps."""
    named = [label for label in labels if label.symbol != "Δt" and not _TERM.fullmatch(label.name)]
    last = ([label for label in named if label.equation] or named or labels)[-1]
    subject = _AFTERTHOUGHT.split(_TERM.sub(r"\1", last.name))[0]
    if not named and any(label.symbol == "Δt" for label in labels):
        subject = "Averaging"
    owners = [part for part in last.scope.split(" › ") if part]
    years = _years(axis)
    candidates = [(subject, years)]
    if axis.is_time and is_main:
        candidates.insert(0, (f"Steps by {_interval(axis)}", years))
    if item := _NUMBERED_ITEM.fullmatch(axis.describe(0)):
        candidates.insert(0, (f"Steps by {item[1]}", ""))
    candidates += [(f"{owner}, {subject}", years) for owner in owners]
    if axis.is_time:
        candidates.append((subject, f"by {_interval(axis)} {years}"))
    return [*candidates, (subject, f"{years} ({len(axis)} rows)".strip())]


def kind_of_rows(axis: Axis) -> tuple[str, str] | None:
    return (_interval(axis), _years(axis)) if axis.is_time else None


def _years(axis: Axis) -> str:
    if not axis.is_time:
        return ""
    # A night shift at either end shouldn't put another year in the name.
    edge = len(axis) // 50
    first, last = (axis.row(index).first_day.year for index in (edge, -1 - edge))
    return str(first) if first == last else f"{first}-{last}"


def _interval(axis: Axis) -> str:
    seconds = int(np.median(axis.ends - axis.starts))
    for word, (shortest, longest) in _INTERVALS.items():
        if shortest <= seconds / _HOUR <= longest:
            return word
    return f"{seconds // 60} minutes" if 60 < seconds < _HOUR else "reading"


def told_apart(headings: Sequence[str], details: Sequence[Sequence[str]]) -> list[str]:
    """Headings that repeat get those of their details that differ, and at last a number."""
    added: list[list[str]] = [[] for _ in headings]

    def alike() -> list[list[int]]:
        groups = defaultdict(list)
        for position, heading in enumerate(headings):
            groups[heading, *added[position]].append(position)
        return [group for group in groups.values() if len(group) > 1]

    for detail in zip(*details, strict=True):
        for group in alike():
            if len({detail[position] for position in group}) > 1:
                for position in group:
                    added[position] += filter(None, [detail[position]])
    for group in alike():
        for number, position in enumerate(group, 1):
            added[position].append(f"{number} of {len(group)}")
    return [
        f"{heading} ({'; '.join(extra)})" if extra else heading
        for heading, extra in zip(headings, added, strict=True)
    ]


def column_headings(
    labels: Sequence[Label], details: Sequence[Sequence[str]]
) -> list[tuple[str, str]]:
    """For each column, its name in words and its symbol. Neither repeats on a sheet."""
    names = [f"{label.name}: {label.scope}" if label.scope else label.name for label in labels]
    whose = [(label.scope, *own) for label, own in zip(labels, details, strict=True)]
    symbols = told_apart([label.symbol for label in labels], whose)
    return list(zip(told_apart(names, details), symbols, strict=True))
