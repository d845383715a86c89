"""Find the conservative treatment of a gap or an exclusion by calculating it at several levels."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

from calculations.equations.notation import number
from calculations.inputs.fields import Reach, Role
from calculations.problems import InputError, Problem
from calculations.treatments import Facts, Fill, capacity_wanted

ZERO, CAPACITY, AS_READ = Fill("zero"), Fill("capacity"), Fill("as read")
# What a trial puts into the time span, as multiples of all the readings: enough to reach any cap.
_FAR_LEVELS = (0.3, 1, 3, 30)
_ANOTHER_METHOD = "Fill the gap from a check meter, or with a value that you have evidence for."


def is_below(one: float, other: float) -> bool:
    return one < other - 1e-9 * max(abs(one), abs(other), 1)


def _never_falls(results: list[float]) -> bool:
    return not any(is_below(later, earlier) for earlier, later in pairwise(results))


@dataclass(frozen=True)
class Search:
    facts: Facts
    # ER with a fill. It raises InputError if the equations refuse it.
    reductions: Callable[[Fill], float]

    @property
    def is_amount(self) -> bool:
        return self.facts.field.role is Role.AMOUNT

    @property
    def name(self) -> str:
        return f"{self.facts.label.name}, {self.facts.label}"

    def exclusion(self) -> Fill:
        results = self._rising_from_zero() if self.is_amount else []
        earns_credit = bool(results) and is_below(results[0], results[-1])
        if earns_credit and not is_below(self.reductions(AS_READ), results[0]):
            return ZERO
        return replace(AS_READ, is_uncredited=True)

    def gap(self) -> Fill:
        if self._rising_from_zero():
            return ZERO
        if lacking := [a for a, level in self.facts.capacities.items() if level is None]:
            raise capacity_wanted(lacking, self.name, self.is_amount)
        return self._amount_gap() if self.is_amount else self._property_gap()

    def _tried(self, fills: Iterable[Fill]) -> list[float]:
        """A level that the equations refuse can't be the true one, so it is passed over."""
        results = []
        for fill in fills:
            try:
                results.append(self.reductions(fill))
            except InputError:
                continue
        return results

    def _is_steady(self, results: list[float]) -> bool:
        """A baseline record has no credit of its own to give up, so ER must show no step there.

        A plateau beside a slope means that rows fall in or out of use, which trials can miss.
        """
        if self.facts.field.reach is not Reach.ALL:
            return True
        return len({is_below(min(pair), max(pair)) for pair in pairwise(results)}) < 2

    def _rising_from_zero(self) -> list[float]:
        """ER at zero and at ever higher levels, if more of the input never lowers it."""
        facts, kind = self.facts, self.facts.field.kind
        if kind.lowest != 0 or not kind.allows_lowest or not (results := self._tried([ZERO])):
            return []
        peak = max(facts.as_read, default=0) or 1.0
        levels = {*facts.as_read, peak / 2, min(2 * peak, kind.highest)}
        if self.is_amount:
            levels |= {(facts.mean or 1.0) * max(facts.leverage, 1) * far for far in _FAR_LEVELS}
            # With no reading to go by, any size could be the true one.
            levels |= set() if any(facts.as_read) else {10.0**power for power in range(-2, 9)}
        for level in sorted(level for level in levels if level > 0):
            results += self._tried([Fill(level)])
            if not _never_falls(results[-2:]):
                return []
        return results if len(results) > 1 and self._is_steady(results) else []

    def _amount_gap(self) -> Fill:
        facts = self.facts
        capacities = {a: level or 0.0 for a, level in facts.capacities.items()}
        peak = max(facts.as_read, default=0)
        for adjustment, level in capacities.items():
            if is_below(level, peak) or not level:
                message = f"{self.name}, has been read at up to {number(peak, 4)} {facts.unit}/h."
                remedy = (
                    "Enter a capacity above zero and at least that high, or correct the reading."
                )
                raise InputError(Problem.at((*adjustment.path, "capacity"), message, remedy))
        top = max(capacities.values())
        levels = {*facts.as_read, top / 4, top / 2, top * 3 / 4}
        between = [Fill(level) for level in sorted(levels) if 0 < level < min(capacities.values())]
        high, inner, low = self.reductions(CAPACITY), self._tried(between), self._tried([ZERO])
        results = [*low, *inner, high]
        is_steady = self._is_steady(results)
        if is_steady and _never_falls(results[::-1]):
            return CAPACITY
        if is_steady and low and _never_falls(results):
            return ZERO
        fill = replace(ZERO if low and low[0] < high else CAPACITY, is_uncredited=True)
        if facts.field.reach is Reach.ALL or is_below(min(results), self.reductions(fill)):
            message = f"{self.name}, moves the reductions both ways, so no fill is conservative."
            raise InputError(*(Problem.at(a.path, message, _ANOTHER_METHOD) for a in capacities))
        return fill

    def _property_gap(self) -> Fill:
        stated = self.reductions(CAPACITY)
        for level in sorted(set(self.facts.as_read)):
            if any(is_below(result, stated) for result in self._tried([Fill(level)])):
                shown = f"{number(level, 5)} {self.facts.unit}".strip()
                message = f"This isn't the worst case: {self.name}, has a reading of {shown}, "
                message += "which gives lower reductions."
                remedy = "Enter a value at least as unfavourable as every reading."
                paths = ((*a.path, "capacity") for a in self.facts.capacities)
                raise InputError(*(Problem.at(path, message, remedy) for path in paths))
        return CAPACITY
