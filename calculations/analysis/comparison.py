"""What changed between two versions of a case, and what each change did to ER."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from calculations.analysis.differences import Difference, Differences
from calculations.analysis.workspace import Outcome, Progress, unwatched
from calculations.cases.case import Case
from calculations.engine.least_favourable import least_favourable
from calculations.problems import InputError, Problem

_NONE: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Change:
    """One difference, or several that can't be calculated apart, as shares of a whole."""

    differences: list[Difference]
    # In tCO2. None if it can't be calculated, and then `obstacle` says why.
    effect: float | None
    # It can't be made to the old version alone, so it was made after the changes that can.
    follows_others: bool = False
    obstacle: str = ""


@dataclass(frozen=True)
class Comparison:
    before: float
    after: float
    changes: list[Change]

    @property
    def remainder(self) -> float:
        """What the changes do only together, and any effect that can't be calculated."""
        effects = (change.effect for change in self.changes if change.effect is not None)
        return self.after - self.before - sum(effects)


def compare(old: Case, new: Case, progress: Progress = unwatched) -> Comparison:
    if old.methodology.key != new.methodology.key:
        message = f"One version follows {old.methodology.key} and the other {new.methodology.key}."
        raise InputError(Problem("Methodology", message, "Compare their results instead."))
    before, after = (least_favourable(case).reductions() for case in (old, new))
    return Comparison(before, after, _Attribution(Differences(old, new), progress).changes())


class _Attribution:
    def __init__(self, differences: Differences, progress: Progress) -> None:
        self.differences, self.progress = differences, progress
        self.open = set(range(len(differences.found)))
        self.settled: dict[frozenset[int], Change] = {}
        self.outcome = cache(self._outcome)

    def changes(self) -> list[Change]:
        for done, number in enumerate(sorted(self.open)):
            self.progress(done / len(self.differences.found))
            self._settle(frozenset({number}), _NONE)
        while self.open and self._settle_one_group():
            pass
        for number in self.open:
            alone = frozenset({number})
            obstacle = self.outcome(alone).obstacle
            self.settled[alone] = Change(self._listed(alone), None, obstacle=obstacle)
        return [self.settled[numbers] for numbers in sorted(self.settled, key=min)]

    def _settle_one_group(self) -> bool:
        """The closest relatives that can be calculated: first single ones, at last all."""
        keys = {}
        for number in sorted(self.open):
            difference = self.differences.found[number]
            keys[number] = (*difference.path, *difference.within)
        made = _NONE.union(*self.settled)
        every = made | self.open
        for depth in range(max(map(len, keys.values())), -1, -1):
            groups = defaultdict(list)
            for number, key in keys.items():
                groups[key[:depth]].append(number)
            for group in map(frozenset, groups.values()):
                # Changes that each work alone may not work together, so `made` can fail too.
                if any(self._settle(group, base) for base in (_NONE, made, every - group)):
                    return True
        return False

    def _settle(self, numbers: frozenset[int], base: frozenset[int]) -> bool:
        changed = self.outcome(base | numbers).reductions
        unchanged = None if changed is None else self.outcome(base).reductions
        if changed is None or unchanged is None:
            return False
        self.settled[numbers] = Change(self._listed(numbers), changed - unchanged, bool(base))
        self.open -= numbers
        return True

    def _listed(self, numbers: frozenset[int]) -> list[Difference]:
        return [self.differences.found[number] for number in sorted(numbers)]

    def _outcome(self, chosen: frozenset[int]) -> Outcome:
        workspace, document = self.differences.mixture(chosen)
        return workspace.outcome(document)
