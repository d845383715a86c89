"""Whether the project is unattractive without credits, and how firmly: TOOL01's step 2."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from calculations.design.finance import SIGNS, Alternative, Analysis

# Break-even is sought from −100% to +1,000%.
_FALLS = [-step / 10 for step in range(11)]
_RISES = [step / 10 for step in (*range(11), 15, 20, 30, 50, 100)]
_HALVINGS = 36


def _npv_lead(analysis: Analysis) -> float:
    """With no alternative listed, the other course is to do nothing."""
    best = max((other.npv(analysis.rate) for other in analysis.others), default=0)
    return analysis.project.npv(analysis.rate) - best


def _cost_lead(analysis: Analysis, pick: Callable[[list[float]], float]) -> float:
    own, *others = (each.levelised_cost(analysis.rate) or 0.0 for each in analysis.alternatives)
    return own - pick(others)


def _returns_less(analysis: Analysis, other: Alternative) -> bool:
    own, theirs = analysis.project.irr, other.irr
    if own is None or theirs is None:
        return analysis.project.npv(analysis.rate) < other.npv(analysis.rate)
    return own < theirs


def _is_below_benchmark(analysis: Analysis) -> bool:
    # The same test as IRR < benchmark for an ordinary investment, and sound for any other.
    return round(analysis.project.npv(analysis.rate), 6) < 0


def has_benefits(analysis: Analysis) -> bool:
    """Revenue, or running costs that it saves."""
    project = analysis.project
    saves = any(other.total("cost") > project.total("cost") for other in analysis.others)
    return saves or project.total("revenue", "side") > 0


@dataclass(frozen=True)
class Method:
    label: str
    # What must be so for the project to be unattractive.
    claim: str
    holds: Callable[[Analysis], bool]
    # "npv", "irr" or "levelised".
    indicator: str
    needs_others: bool = True


METHODS = {
    "simple_cost": Method(
        "Simple cost analysis",
        "the project brings no revenue or saving, and costs more than an alternative",
        lambda a: not has_benefits(a) and _npv_lead(a) < 0,
        "npv",
        needs_others=False,
    ),
    "npv": Method(
        "Comparison by NPV",
        "an alternative has a higher NPV than the project",
        lambda a: _npv_lead(a) < 0,
        "npv",
    ),
    "irr": Method(
        "Comparison by IRR",
        "an alternative has a higher return than the project",
        lambda a: any(_returns_less(a, other) for other in a.others),
        "irr",
    ),
    "levelised": Method(
        "Comparison by levelised cost",
        "an alternative delivers energy at a lower cost than the project",
        lambda a: _cost_lead(a, min) > 0,
        "levelised",
    ),
    "benchmark": Method(
        "Benchmark analysis",
        "the project's return is below the benchmark",
        _is_below_benchmark,
        "irr",
        needs_others=False,
    ),
    "lowest_irr": Method(
        "IRR against the benchmark and every alternative",
        "the project's return is below the benchmark and that of every alternative",
        lambda a: _is_below_benchmark(a) and all(_returns_less(a, other) for other in a.others),
        "irr",
        needs_others=False,
    ),
    "dearest": Method(
        "Levelised cost against every alternative",
        "the project's energy is the dearest of all",
        lambda a: _cost_lead(a, max) > 0,
        "levelised",
    ),
}


@dataclass(frozen=True)
class Swing:
    """One bar of a tornado chart, from `low` to `high`."""

    name: str
    identities: frozenset[tuple[str, str]]
    # The appraisal's measure, with the item down and up by the analysis' variation.
    low: float
    high: float
    holds_low: bool
    holds_high: bool
    # The smallest change at which the conclusion turns, as a fraction. None if none does.
    break_even: float | None


@dataclass(frozen=True)
class Appraisal:
    analysis: Analysis
    holds: bool
    # What the tornado chart shows, with its unit; its value with nothing varied; and the value
    # at which the conclusion turns, if one value marks that.
    measure: str
    base: float
    limit: float | None
    # Widest first.
    swings: list[Swing]

    @property
    def method(self) -> Method:
        return METHODS[self.analysis.method]

    @property
    def upsets(self) -> list[str]:
        return [swing.name for swing in self.swings if not (swing.holds_low and swing.holds_high)]

    @property
    def is_conclusive(self) -> bool:
        return self.holds and not self.upsets

    @property
    def conclusion(self) -> str:
        claim, variation = self.method.claim, f"{self.analysis.variation * 100:g}%"
        if not self.holds:
            return f"The analysis doesn't show that {claim}."
        text = f"Without credit revenue, {claim}."
        if self.upsets:
            names = " or ".join(f"“{name}”" for name in self.upsets)
            return f"{text} That no longer holds if {names} changes by {variation}."
        return f"{text} That holds with each item varied by ±{variation}." if self.swings else text

    def cases(self) -> list[Analysis]:
        """The analysis itself, and each of its variations."""
        analysis = self.analysis
        changes = (-analysis.variation, analysis.variation)
        return [analysis, *(analysis.varied(s.identities, c) for s in self.swings for c in changes)]


def appraise(analysis: Analysis) -> Appraisal:
    holds = METHODS[analysis.method].holds
    variables = {} if analysis.method == "simple_cost" else _variables(analysis)
    pairs = {
        identities: [analysis.varied(identities, way * analysis.variation) for way in (-1, 1)]
        for identities in variables
    }
    label, measure, limit = _measure(analysis, [case for pair in pairs.values() for case in pair])
    swings = [
        Swing(
            variables[identities],
            identities,
            measure(low),
            measure(high),
            holds(low),
            holds(high),
            _break_even(analysis, identities),
        )
        for identities, (low, high) in pairs.items()
    ]
    swings.sort(key=lambda swing: -abs(swing.high - swing.low))
    return Appraisal(analysis, holds(analysis), label, measure(analysis), limit, swings)


def _variables(analysis: Analysis) -> dict[frozenset[tuple[str, str]], str]:
    found = {}
    for each in analysis.alternatives:
        totals = {
            -1: each.total("investment", "cost"),
            1: each.total("revenue", "side", "residual"),
        }
        for item in each.items:
            total = totals.get(SIGNS[item.kind])
            is_large = total and round(sum(item.amounts) / total, 12) > analysis.threshold
            if total and (is_large or item.is_varied):
                found[frozenset([item.identity])] = item.name
    # Investment counts as a whole too, so that splitting it up can't hide it.
    items = [item for each in analysis.alternatives for item in each.items]
    if invested := frozenset(item.identity for item in items if item.kind == "investment"):
        found.setdefault(invested, "All investment")
    return found


def _measure(
    analysis: Analysis, variations: list[Analysis]
) -> tuple[str, Callable[[Analysis], float], float | None]:
    indicator, money = METHODS[analysis.method].indicator, analysis.currency
    if indicator == "npv":
        return f"The project's NPV less the best alternative's ({money})", _npv_lead, 0
    if indicator == "levelised":
        word, pick = ("dearest", max) if analysis.method == "dearest" else ("cheapest", min)
        label = f"The project's levelised cost less the {word} alternative's ({money}/MWh)"
        return label, lambda case: _cost_lead(case, pick), 0
    is_alone = analysis.method == "benchmark" or not analysis.others
    if all(case.project.irr is not None for case in (analysis, *variations)):
        limit = 100 * analysis.rate if is_alone else None
        return "The project's IRR (%)", lambda case: 100 * (case.project.irr or 0), limit
    label = f"The project's NPV ({money})"
    return label, lambda case: case.project.npv(case.rate), 0 if is_alone else None


def _break_even(analysis: Analysis, identities: frozenset[tuple[str, str]]) -> float | None:
    holds = METHODS[analysis.method].holds
    at_first = holds(analysis)

    def turns(change: float) -> bool:
        return holds(analysis.varied(identities, change)) != at_first

    found = []
    for steps in (_FALLS, _RISES):
        if bracket := next((pair for pair in pairwise(steps) if turns(pair[1])), None):
            near, far = bracket
            for _ in range(_HALVINGS):
                middle = (near + far) / 2
                near, far = (near, middle) if turns(middle) else (middle, far)
            found.append(far)
    return min(found, key=abs, default=None)
