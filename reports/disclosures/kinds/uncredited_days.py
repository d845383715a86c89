"""A first or last day credited that leaves out days whose reductions are negative."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from calculations.analysis.stated import stated_inputs
from calculations.cases.document import Document
from calculations.inputs.conditions import replaced
from calculations.inputs.scalars import read_day
from calculations.problems import KeyPath
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

CODE = "uncredited_days"
_LEAST_TONNES = 1
# Each limit costs a calculation or two, so more than this many are lifted together.
_MOST_TRIED_ALONE = 24
_DAY = timedelta(days=1)
_FIRST, _LAST, _LIFETIME = "credited_from", "credited_until", "lifetime"


@dataclass(frozen=True)
class _Limit:
    path: KeyPath
    # None for an equipment's lifetime, from which the engine works out the last day.
    day: date | None

    @property
    def key(self) -> str:
        return self.path[-1]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    case = inquiry.run.case
    limits = _limits_within_period(inquiry)
    if len(limits) > _MOST_TRIED_ALONE:
        yield from _disclose(inquiry, limits, _gain(what_if, limits))
        return
    tried: set[_Limit] = set()
    for limit in limits:
        if limit not in tried:
            together = [limit, *(other for other in limits if _is_same_end(limit, other))]
            tried.update(together)
            gain = _gain(what_if, together)
            if gain is not None and gain >= _LEAST_TONNES:
                yield from _disclose(inquiry, together, gain)
            elif (start := _next_start(limit, limits)) and start.day:
                # Two recipients can read one meter in turn, with a hole between them.
                moved = replaced(case, limit.path, str(start.day - _DAY))
                yield from _disclose(inquiry, [limit, start], what_if.gain_over(moved))


def _limits_within_period(inquiry: Inquiry) -> list[_Limit]:
    period = inquiry.period
    limits = []
    for leaf in stated_inputs(inquiry.run.case):
        key = leaf.path[-1]
        if leaf.path[-3:-2] == (_LIFETIME,):
            limits.append(_Limit(leaf.path[:-2], None))
        elif key in (_FIRST, _LAST):
            day = read_day(leaf.raw)
            if day > period.start if key == _FIRST else day < period.end:
                limits.append(_Limit(leaf.path, day))
    return list(dict.fromkeys(limits))


def _is_same_end(limit: _Limit, other: _Limit) -> bool:
    """A last day and a lifetime of one owner hide each other's effect."""
    return limit.path[:-1] == other.path[:-1] and {limit.key, other.key} == {_LAST, _LIFETIME}


def _next_start(limit: _Limit, limits: list[_Limit]) -> _Limit | None:
    if limit.key != _LAST or limit.day is None:
        return None
    starts = {each.day: each for each in limits if each.key == _FIRST and each.day}
    later = [day for day in starts if day > limit.day + _DAY]
    return starts[min(later)] if later else None


def _gain(what_if: WhatIf, limits: list[_Limit]) -> float | None:
    """An edit of days that aren't credited costs nothing, so their first readings count too."""
    case = what_if.inquiry.run.case
    gains = [what_if.gain_over(_without(case, limits))]
    unedited = what_if.unedited(what_if.builder()).document() if what_if.may_calculate else case
    if unedited != case:
        limited, whole = map(what_if.reductions, (unedited, _without(unedited, limits)))
        gains.append(None if limited is None or whole is None else limited - whole)
    return max((gain for gain in gains if gain is not None), default=None)


def _without(case: Document, limits: list[_Limit]) -> Document:
    for limit in limits:
        case = replaced(case, limit.path, None)
    return case


def _disclose(inquiry: Inquiry, limits: list[_Limit], gain: float | None) -> Iterator[Disclosure]:
    if gain is None or gain < _LEAST_TONNES:
        return
    names = [inquiry.name_of(limit.path) for limit in limits]
    lines = [
        *shortened(
            f"{name}: {limit.day:%d/%m/%Y}." if limit.day else f"{name}."
            for name, limit in zip(names, limits, strict=True)
        ),
        "The days that this leaves out have negative reductions, which aren't deducted from the "
        "claim. The tonnes are those that would be deducted if the days were credited.",
    ]
    title = f"Negative days are left out: {names[0]}"
    yield disclosure(CODE, list(limits[0].path), title, lines, gain)
