"""What changed between two versions of a case, and what each change did to ER."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from calculations.analysis.differences import Difference, Differences
from calculations.analysis.workspace import Progress, WhatIfResult, ignore_progress
from calculations.cases.case import Case
from calculations.engine.least_favourable import least_favourable
from calculations.problems import InputError, Problem

_NO_CHANGES: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Change:
    """One difference, or several that can't be calculated apart, as shares of a whole."""

    differences: list[Difference]
    # The effect on ER in tCO2. None if it can't be calculated, and then `obstacle` says why.
    effect: float | None
    # True if this change can't be applied to the old version alone, and was applied after others.
    follows_others: bool = False
    obstacle: str = ""


@dataclass(frozen=True)
class Comparison:
    before: float
    after: float
    changes: list[Change]

    @property
    def remainder(self) -> float:
        """The effect that the changes have only together, plus any that can't be calculated."""
        effects = (change.effect for change in self.changes if change.effect is not None)
        return self.after - self.before - sum(effects)


def compare(old: Case, new: Case, progress: Progress = ignore_progress) -> Comparison:
    if old.methodology.key != new.methodology.key:
        message = f"One version follows {old.methodology.key} and the other {new.methodology.key}."
        raise InputError(Problem("Methodology", message, "Compare their results instead."))
    before, after = (least_favourable(case).reductions() for case in (old, new))
    return Comparison(before, after, _Attribution(Differences(old, new), progress).changes())


class _Attribution:
    """Calculates the effect of each difference. A difference is identified by its position."""

    def __init__(self, differences: Differences, progress: Progress) -> None:
        self.differences = differences
        self.progress = progress
        self.unattributed = set(range(len(differences.items)))
        self.attributed: dict[frozenset[int], Change] = {}
        self.outcome = cache(self._outcome)

    def changes(self) -> list[Change]:
        for done, number in enumerate(sorted(self.unattributed)):
            self.progress(done / len(self.differences.items))
            self._attribute(frozenset({number}), _NO_CHANGES)
        while self.unattributed and self._attribute_one_group():
            pass
        for number in self.unattributed:
            alone = frozenset({number})
            obstacle = self.outcome(alone).obstacle
            self.attributed[alone] = Change(self._listed(alone), None, obstacle=obstacle)
        return [self.attributed[numbers] for numbers in sorted(self.attributed, key=min)]

    def _attribute_one_group(self) -> bool:
        """Attribute the smallest group of related differences that can be calculated together."""
        keys = {}
        for number in sorted(self.unattributed):
            difference = self.differences.items[number]
            keys[number] = (*difference.path, *difference.within)
        applied = _NO_CHANGES.union(*self.attributed)
        all_numbers = applied | self.unattributed
        for depth in range(max(map(len, keys.values())), -1, -1):
            groups = defaultdict(list)
            for number, key in keys.items():
                groups[key[:depth]].append(number)
            for group in map(frozenset, groups.values()):
                # Changes that each work alone may not work together, so `applied` can fail too.
                if any(
                    self._attribute(group, base)
                    for base in (_NO_CHANGES, applied, all_numbers - group)
                ):
                    return True
        return False

    def _attribute(self, numbers: frozenset[int], base: frozenset[int]) -> bool:
        changed = self.outcome(base | numbers).reductions
        unchanged = None if changed is None else self.outcome(base).reductions
        if changed is None or unchanged is None:
            return False
        self.attributed[numbers] = Change(self._listed(numbers), changed - unchanged, bool(base))
        self.unattributed -= numbers
        return True

    def _listed(self, numbers: frozenset[int]) -> list[Difference]:
        return [self.differences.items[number] for number in sorted(numbers)]

    def _outcome(self, chosen: frozenset[int]) -> WhatIfResult:
        workspace, document = self.differences.mixture(chosen)
        return workspace.outcome(document)
