"""Inputs in the order of what an error in each would do to ER."""

from dataclasses import dataclass

from calculations.analysis.materiality import Materiality, materiality
from calculations.analysis.variations import Numeric, Variation, Variations
from calculations.analysis.workspace import Progress, unwatched
from calculations.cases.case import Case
from calculations.inputs import fields as f
from calculations.inputs.values import Quantity
from calculations.problems import KeyPath
from calculations.units import ONE

# Large enough to reach a cap that the submitted value stays just under.
ERROR_PERCENT = 5.0
# Less than a gram is the noise of binary arithmetic.
_NOISE = 1e-6


@dataclass(frozen=True)
class Influence:
    path: KeyPath
    # The change in ER, in tCO2, with the input that much higher and lower. None if it can't be.
    if_higher: float | None
    if_lower: float | None
    # Why a direction can't be calculated.
    obstacle: str
    # It is a share, and the other shares made up the difference.
    is_share: bool
    is_zero: bool

    @property
    def largest(self) -> float | None:
        effects = (abs(effect) for effect in (self.if_higher, self.if_lower) if effect is not None)
        return max(effects, default=None)

    def material_error(self, threshold: Materiality) -> float | None:
        """The error in per cent that would reach the threshold, if effects are in proportion."""
        return ERROR_PERCENT * threshold.tonnes / self.largest if self.largest else None


@dataclass(frozen=True)
class Ranking:
    reductions: float
    threshold: Materiality
    # Largest first. Those with no known effect come before those with none.
    influences: list[Influence]


def rank(case: Case, progress: Progress = unwatched) -> Ranking:
    variations, shares = Variations(case), _shares(case)
    reductions = variations.submitted.reductions()
    ranked = [numeric for numeric in variations.inputs.values() if _is_ranked(numeric)]
    influences = []
    for done, numeric in enumerate(ranked):
        progress(done / len(ranked))
        whole = shares.get(numeric.path, {})
        outcomes = [
            variations.outcome([Variation(numeric.path, percent=p), *_rest(numeric.path, whole, p)])
            for p in (ERROR_PERCENT, -ERROR_PERCENT)
        ]
        higher, lower = (_effect(outcome.reductions, reductions) for outcome in outcomes)
        obstacle = outcomes[0].obstacle or outcomes[1].obstacle
        is_zero = isinstance(numeric.given, Quantity) and numeric.given.value == 0
        influences.append(Influence(numeric.path, higher, lower, obstacle, len(whole) > 1, is_zero))
    influences.sort(key=lambda found: -_NOISE if found.largest is None else -found.largest)
    return Ranking(
        reductions, materiality(reductions, variations.submitted.context.period), influences
    )


def _effect(varied: float | None, reductions: float) -> float | None:
    if varied is None:
        return None
    return varied - reductions if abs(varied - reductions) > _NOISE else 0.0


def _is_ranked(numeric: Numeric) -> bool:
    is_measure = not isinstance(numeric.given, str | int)
    return is_measure and numeric.path[0] in ("inputs", "grid_factors")


def _shares(case: Case) -> dict[KeyPath, dict[KeyPath, float]]:
    """For each share that is one number, all the shares of its whole."""
    found: dict[KeyPath, dict[KeyPath, float]] = {}
    for group in case.inputs.walk():
        for key, field in group.fields.items():
            if isinstance(field, f.Collection | f.Rows) and field.shares:
                given = {
                    (*e.path, field.shares): e.items.get(field.shares) for e in group.entries(key)
                }
                whole = {
                    path: share.unit.convert(share.value, ONE)
                    for path, share in given.items()
                    if isinstance(share, Quantity)
                }
                found |= dict.fromkeys(whole, whole) if len(whole) == len(given) else {}
    return found


def _rest(path: KeyPath, whole: dict[KeyPath, float], percent: float) -> list[Variation]:
    """The other shares give way in proportion."""
    others = {other: share for other, share in whole.items() if other != path}
    total = sum(others.values())
    if not total:
        return []
    return [Variation(other, percent=-percent * whole[path] / total) for other in others]
