"""Inputs in the order of what an error in each would do to ER."""

from dataclasses import dataclass

from calculations.analysis.materiality import Materiality, materiality
from calculations.analysis.variations import NumericInput, Variation, Variations
from calculations.analysis.workspace import Progress, ignore_progress
from calculations.cases.case import Case
from calculations.inputs import fields as f
from calculations.inputs.values import Quantity
from calculations.problems import KeyPath
from calculations.units import ONE

# Large enough to reach a cap that the submitted value stays just under.
ERROR_PERCENT = 5.0
# Less than a gram is floating-point error.
_NOISE = 1e-6
_ONLY_SHARE = "This is the only share, so it must stay at 100 %."


@dataclass(frozen=True)
class Influence:
    path: KeyPath
    # The change in ER, in tCO2, with the input ERROR_PERCENT higher and lower. None if the change
    # can't be calculated.
    if_higher: float | None
    if_lower: float | None
    # Why a direction can't be calculated.
    obstacle: str
    # True if the input is a share, and the other shares made up the difference.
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
    # The largest effect comes first. Inputs whose effect is unknown come before those with none.
    influences: list[Influence]


def rank(case: Case, progress: Progress = ignore_progress) -> Ranking:
    variations = Variations(case)
    shares = _shares(case)
    reductions = variations.submitted.reductions()
    ranked = [numeric for numeric in variations.inputs.values() if _is_ranked(numeric)]
    influences = []
    for done, numeric in enumerate(ranked):
        progress(done / len(ranked))
        whole = shares.get(numeric.path, {})
        higher, lower = (
            variations.outcome(
                [
                    Variation(numeric.path, percent=percent),
                    *_other_share_variations(numeric.path, whole, percent),
                ]
            )
            for percent in (ERROR_PERCENT, -ERROR_PERCENT)
        )
        obstacle = higher.obstacle or lower.obstacle
        influences.append(
            Influence(
                numeric.path,
                if_higher=_effect(higher.reductions, reductions),
                if_lower=_effect(lower.reductions, reductions),
                obstacle=_ONLY_SHARE if obstacle and len(whole) == 1 else obstacle,
                is_share=len(whole) > 1,
                is_zero=isinstance(numeric.value, Quantity) and numeric.value.value == 0,
            )
        )
    influences.sort(
        key=lambda influence: -_NOISE if influence.largest is None else -influence.largest
    )
    context = variations.submitted.context
    threshold = materiality(reductions, context.period, context.programme)
    return Ranking(reductions, threshold, influences)


def _effect(varied: float | None, reductions: float) -> float | None:
    if varied is None:
        return None
    return varied - reductions if abs(varied - reductions) > _NOISE else 0.0


def _is_ranked(numeric: NumericInput) -> bool:
    is_measure = not isinstance(numeric.value, str | int)
    return is_measure and numeric.path[0] in ("inputs", "grid_factors")


def _shares(case: Case) -> dict[KeyPath, dict[KeyPath, float]]:
    """For each share that is one number, all the shares of its whole."""
    wholes: dict[KeyPath, dict[KeyPath, float]] = {}
    for group in case.inputs.walk():
        for key, field in group.fields.items():
            if isinstance(field, f.Collection | f.Rows) and field.shares:
                shares = {
                    (*entry.path, field.shares): entry.items.get(field.shares)
                    for entry in group.entries(key)
                }
                whole = {
                    path: share.unit.convert(share.value, ONE)
                    for path, share in shares.items()
                    if isinstance(share, Quantity)
                }
                if len(whole) == len(shares):
                    wholes |= dict.fromkeys(whole, whole)
    return wholes


def _other_share_variations(
    path: KeyPath, whole: dict[KeyPath, float], percent: float
) -> list[Variation]:
    """The other shares change in proportion, so that the total stays the same."""
    others = {other: share for other, share in whole.items() if other != path}
    total = sum(others.values())
    if not total:
        return []
    return [Variation(other, percent=-percent * whole[path] / total) for other in others]
