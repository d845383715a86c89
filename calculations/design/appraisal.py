"""Whether the project is unattractive without credits, and how robustly.

This is step 2 of TOOL01 v07.0.0: the methods of paragraphs 32 to 42, and the sensitivity analysis
of paragraph 43.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calculations.design.finance import SIGNS, Alternative, InvestmentAnalysis

# The break-even change is searched for from −100% to +1,000%.
_FALLS = [-step / 10 for step in range(11)]
_RISES = [step / 10 for step in (*range(11), 15, 20, 30, 50, 100)]
_HALVINGS = 36
# The kinds of item that are also varied as a whole.
_WHOLES = {
    "investment": ("investment",),
    "running costs": ("cost",),
    "revenue": ("revenue", "side"),
}


def _npv_advantage(analysis: InvestmentAnalysis) -> float:
    """The project's NPV less the best alternative's.

    With no alternatives, doing nothing has NPV 0.
    """
    best = max((other.npv(analysis.rate) for other in analysis.others), default=0)
    return analysis.project.npv(analysis.rate) - best


def _cost_excess(analysis: InvestmentAnalysis, pick: Callable[[list[float]], float]) -> float:
    own, *others = (
        alternative.levelised_cost(analysis.rate) or 0.0 for alternative in analysis.alternatives
    )
    return own - pick(others)


def _returns_less(analysis: InvestmentAnalysis, other: Alternative) -> bool:
    own = analysis.project.irr
    other_irr = other.irr
    if own is None or other_irr is None:
        return analysis.project.npv(analysis.rate) < other.npv(analysis.rate)
    return own < other_irr


def _is_below_benchmark(analysis: InvestmentAnalysis) -> bool:
    # NPV < 0 means IRR < benchmark for an ordinary investment, and also works with no single IRR.
    return round(analysis.project.npv(analysis.rate), 6) < 0


def has_benefits(analysis: InvestmentAnalysis) -> bool:
    """Whether the project earns revenue or saves running costs."""
    project = analysis.project
    saves = any(other.total("cost") > project.total("cost") for other in analysis.others)
    return saves or project.total("revenue", "side") > 0


@dataclass(frozen=True)
class Method:
    label: str
    # What must be true for the project to be unattractive.
    claim: str
    holds: Callable[[InvestmentAnalysis], bool]
    # "npv", "irr" or "levelised".
    indicator: str
    needs_others: bool = True


METHODS = {
    "simple_cost": Method(
        "Simple cost analysis",
        "the project brings no revenue or saving, and costs more than an alternative",
        lambda analysis: not has_benefits(analysis) and _npv_advantage(analysis) < 0,
        "npv",
        needs_others=False,
    ),
    "npv": Method(
        "Comparison by NPV",
        "an alternative has a higher NPV than the project",
        lambda analysis: _npv_advantage(analysis) < 0,
        "npv",
    ),
    "irr": Method(
        "Comparison by IRR",
        "an alternative has a higher return than the project",
        lambda analysis: any(_returns_less(analysis, other) for other in analysis.others),
        "irr",
    ),
    "levelised": Method(
        "Comparison by levelised cost",
        "an alternative delivers energy at a lower cost than the project",
        lambda analysis: _cost_excess(analysis, min) > 0,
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
        lambda analysis: (
            _is_below_benchmark(analysis)
            and all(_returns_less(analysis, other) for other in analysis.others)
        ),
        "irr",
        needs_others=False,
    ),
    "dearest": Method(
        "Levelised cost against every alternative",
        "the project's energy is the most expensive of all",
        lambda analysis: _cost_excess(analysis, max) > 0,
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
    # The smallest change at which the conclusion reverses, as a fraction, if there is one.
    break_even: float | None


@dataclass(frozen=True)
class Appraisal:
    analysis: InvestmentAnalysis
    holds: bool
    # The name and unit of what the tornado chart shows.
    measure: str
    # The measure's value with nothing varied.
    base: float
    # The value at which the conclusion reverses, if a single value marks that.
    limit: float | None
    # The widest swing comes first.
    swings: list[Swing]

    @property
    def method(self) -> Method:
        return METHODS[self.analysis.method]

    @property
    def decisive_items(self) -> list[str]:
        return [swing.name for swing in self.swings if not (swing.holds_low and swing.holds_high)]

    @property
    def is_conclusive(self) -> bool:
        return self.holds and not self.decisive_items

    @property
    def conclusion(self) -> str:
        claim = self.method.claim
        variation = f"{self.analysis.variation * 100:g}%"
        if not self.holds:
            return f"The analysis doesn't show that {claim}."
        text = f"Without credit revenue, {claim}."
        if self.decisive_items:
            names = " or ".join(f"“{name}”" for name in self.decisive_items)
            return f"{text} That no longer holds if {names} changes by {variation}."
        return f"{text} That holds with each item varied by ±{variation}." if self.swings else text

    def cases(self) -> list[InvestmentAnalysis]:
        """The analysis itself, and each of its variations."""
        analysis = self.analysis
        changes = (-analysis.variation, analysis.variation)
        return [
            analysis,
            *(
                analysis.varied(swing.identities, change)
                for swing in self.swings
                for change in changes
            ),
        ]


def appraise(analysis: InvestmentAnalysis) -> Appraisal:
    holds = METHODS[analysis.method].holds
    variables = {} if analysis.method == "simple_cost" else _variables(analysis)
    pairs = {
        identities: [
            analysis.varied(identities, direction * analysis.variation) for direction in (-1, 1)
        ]
        for identities in variables
    }
    label, measure, limit = _measure(analysis, [case for pair in pairs.values() for case in pair])
    swings = [
        Swing(
            name=variables[identities],
            identities=identities,
            low=measure(low),
            high=measure(high),
            holds_low=holds(low),
            holds_high=holds(high),
            break_even=_break_even(analysis, identities),
        )
        for identities, (low, high) in pairs.items()
    ]
    swings.sort(key=lambda swing: -abs(swing.high - swing.low))
    return Appraisal(
        analysis,
        holds=holds(analysis),
        measure=label,
        base=measure(analysis),
        limit=limit,
        swings=swings,
    )


def _variables(analysis: InvestmentAnalysis) -> dict[frozenset[tuple[str, str]], str]:
    """TOOL27 v06.0, paragraph 28: what the sensitivity analysis varies, with its name."""
    variables = {}
    for alternative in analysis.alternatives:
        totals = {
            -1: alternative.total("investment", "cost"),
            1: alternative.total("revenue", "side", "residual"),
        }
        for item in alternative.items:
            total = totals.get(SIGNS[item.kind])
            is_large = total and round(sum(item.amounts) / total, 12) > analysis.threshold
            if is_large or item.is_varied:
                variables[frozenset([item.identity])] = item.name
    # Splitting an item up must not hide it. A whole is also varied for each alternative, since
    # a change in all of them can cancel out.
    for name, kinds in _WHOLES.items():
        wholes = {f"All {name}": _identities(analysis.alternatives, kinds)}
        for alternative in analysis.alternatives:
            wholes[f"All {name}: {alternative.name}"] = _identities([alternative], kinds)
        for label, identities in wholes.items():
            if identities:
                variables.setdefault(identities, label)
    return variables


def _identities(
    alternatives: Sequence[Alternative], kinds: Sequence[str]
) -> frozenset[tuple[str, str]]:
    items = (item for alternative in alternatives for item in alternative.items)
    return frozenset(item.identity for item in items if item.kind in kinds)


def _measure(
    analysis: InvestmentAnalysis, variations: list[InvestmentAnalysis]
) -> tuple[str, Callable[[InvestmentAnalysis], float], float | None]:
    indicator = METHODS[analysis.method].indicator
    currency = analysis.currency
    if indicator == "npv":
        return f"The project's NPV less the best alternative's ({currency})", _npv_advantage, 0
    if indicator == "levelised":
        word, pick = ("most expensive", max) if analysis.method == "dearest" else ("cheapest", min)
        label = f"The project's levelised cost less the {word} alternative's ({currency}/MWh)"
        return label, lambda case: _cost_excess(case, pick), 0
    is_alone = analysis.method == "benchmark" or not analysis.others
    if all(case.project.irr is not None for case in (analysis, *variations)):
        limit = 100 * analysis.rate if is_alone else None
        return "The project's IRR (%)", lambda case: 100 * (case.project.irr or 0), limit
    label = f"The project's NPV ({currency})"
    return label, lambda case: case.project.npv(case.rate), 0 if is_alone else None


def _break_even(
    analysis: InvestmentAnalysis, identities: frozenset[tuple[str, str]]
) -> float | None:
    holds = METHODS[analysis.method].holds
    holds_unvaried = holds(analysis)

    def reverses_conclusion(change: float) -> bool:
        return holds(analysis.varied(identities, change)) != holds_unvaried

    break_evens = []
    for steps in (_FALLS, _RISES):
        for near, far in pairwise(steps):
            if reverses_conclusion(far):
                break_evens.append(_bisect(reverses_conclusion, near, far))
                break
    return min(break_evens, key=abs, default=None)


def _bisect(reverses_conclusion: Callable[[float], bool], near: float, far: float) -> float:
    """The change between `near` and `far` at which the conclusion reverses."""
    for _ in range(_HALVINGS):
        middle = (near + far) / 2
        if reverses_conclusion(middle):
            far = middle
        else:
            near = middle
    return far
