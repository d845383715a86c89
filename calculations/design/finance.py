"""Cash flows and their indicators. Year 0 isn't discounted, and each later year counts in full."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from calculations.design.financing import Accounts, Amounts, Financing, Loan, Tax, accounts

KINDS = {
    "investment": "Investment",
    "cost": "Cost",
    "revenue": "Revenue",
    "side": "Side revenue",
    "residual": "Residual value",
    "energy": "Energy",
}
# Amounts are never negative: the kind gives the sign. Energy is in MWh, and isn't money.
SIGNS = {"investment": -1, "cost": -1, "revenue": 1, "side": 1, "residual": 1, "energy": 0}
# The kinds that a levelised cost counts. Sales of the energy itself aren't part of its cost.
LEVELISED = ("investment", "cost", "side", "residual")


def present_value(amounts: Sequence[float], rate: float) -> float:
    return float(sum(amount / (1 + rate) ** year for year, amount in enumerate(amounts)))


def rates_of_return(net: Sequence[float]) -> list[float]:
    """Every rate above −100% at which the NPV is zero, lowest first. There may be none."""
    flows = np.array(net)
    # The rounding error left by amounts that cancel would give a false root.
    flows[np.abs(flows) < 1e-12 * np.abs(flows).max()] = 0
    if not flows.min() < 0 < flows.max():
        return []
    # The NPV times (1 + r)^n is a polynomial in 1 + r. A double root comes out as a close pair.
    roots = np.roots(flows)
    real = roots.real[(roots.real > 0) & (np.abs(roots.imag) < 1e-6 * np.abs(roots))]
    rates: list[float] = []
    for root in np.sort(real):
        if not rates or root - 1 - rates[-1] > 1e-6:
            rates.append(float(root) - 1)
    return rates


@dataclass(frozen=True)
class Item:
    name: str
    # A key of KINDS.
    kind: str
    # One amount for each year, from year 0.
    amounts: Amounts
    source: str = ""
    # Whether the sensitivity analysis varies it, however small it is.
    is_varied: bool = False

    @property
    def identity(self) -> tuple[str, str]:
        """Items with the same identity are varied together, as one price is in all alternatives."""
        return self.kind, self.name.casefold()


@dataclass(frozen=True)
class Alternative:
    name: str
    items: tuple[Item, ...]
    financing: Financing | None = None

    def summed(self, *kinds: str) -> Amounts:
        years = range(len(self.items[0].amounts))
        chosen = [item for item in self.items if item.kind in kinds]
        return tuple(float(sum(item.amounts[year] for item in chosen)) for year in years)

    def total(self, *kinds: str) -> float:
        return sum(self.summed(*kinds))

    @property
    def first_operating_year(self) -> int:
        """The first year with sales or energy since the first outlay, or else with costs."""
        invested = self.summed("investment")
        first_outlay = next((year for year, amount in enumerate(invested) if amount), 0)
        for amounts, earliest in (
            (self.summed("revenue", "energy"), first_outlay),
            (self.summed("side", "cost"), first_outlay + 1),
        ):
            for year in range(earliest, len(amounts)):
                if amounts[year]:
                    return year
        return first_outlay + 1

    def financed(self, tax: Tax | None, loan: Loan | None) -> "Alternative":
        if tax is None and loan is None:
            return self
        return replace(self, financing=Financing(tax, loan, self.first_operating_year))

    @property
    def before_financing(self) -> Amounts:
        """The net cash flow before tax and loans."""
        signed = ([SIGNS[item.kind] * amount for amount in item.amounts] for item in self.items)
        return tuple(float(sum(year)) for year in zip(*signed, strict=True))

    @cached_property
    def accounts(self) -> Accounts | None:
        if self.financing is None:
            return None
        return accounts(self.financing, self.summed("investment"), self.before_financing)

    @cached_property
    def net(self) -> Amounts:
        return self.accounts.net if self.accounts else self.before_financing

    @property
    def is_investment(self) -> bool:
        """Whether the flows start with an outlay and end with income.

        Only then is a higher IRR better. If income comes first, the IRR is a cost of borrowing.
        """
        noise = 1e-12 * max(map(abs, self.net))
        flows = [amount for amount in self.net if abs(amount) > noise]
        return bool(flows) and flows[0] < 0 < flows[-1]

    def npv(self, rate: float) -> float:
        return present_value(self.net, rate)

    @property
    def irr(self) -> float | None:
        """The internal rate of return, or None unless this is an investment with exactly one."""
        rates = rates_of_return(self.net) if self.is_investment else []
        return rates[0] if len(rates) == 1 else None

    def levelised_cost(self, rate: float) -> float | None:
        """Discounted cost, less side revenue, over discounted MWh, before tax and loans.

        None if no energy is delivered.
        """
        energy = present_value(self.summed("energy"), rate)
        cost = sum(-SIGNS[kind] * present_value(self.summed(kind), rate) for kind in LEVELISED)
        return cost / energy if energy else None

    def varied(self, identities: frozenset[tuple[str, str]], change: float) -> "Alternative":
        items = (
            replace(item, amounts=tuple(amount * (1 + change) for amount in item.amounts))
            if item.identity in identities
            else item
            for item in self.items
        )
        return replace(self, items=tuple(items))


@dataclass(frozen=True)
class Credits:
    price: float
    # The credits of each year, from year 0.
    tonnes: Amounts


@dataclass(frozen=True)
class Benchmark:
    """The discount rate, which is also the benchmark."""

    rate: float
    # A key of financial_terms.BENCHMARK_KINDS, or empty if the kind isn't stated.
    kind: str = ""
    # What the rate was calculated from, by the keys of the inputs.
    parts: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class InvestmentAnalysis:
    title: str
    # A key of appraisal.METHODS.
    method: str
    currency: str
    # The calendar year of year 0.
    first_year: int
    benchmark: Benchmark
    # Without credit revenue.
    project: Alternative
    others: tuple[Alternative, ...]
    credits: Credits | None
    # Items above this share of all costs or all revenues are varied, by `variation` either way.
    threshold: float
    variation: float

    @property
    def rate(self) -> float:
        return self.benchmark.rate

    @property
    def alternatives(self) -> tuple[Alternative, ...]:
        return (self.project, *self.others)

    @property
    def years(self) -> range:
        return range(self.first_year, self.first_year + len(self.project.net))

    @property
    def with_credits(self) -> Alternative | None:
        if self.credits is None:
            return None
        revenue = tuple(tonnes * self.credits.price for tonnes in self.credits.tonnes)
        items = (*self.project.items, Item("Credit revenue", "side", revenue))
        return replace(self.project, name=f"{self.project.name}, with credit revenue", items=items)

    def varied(self, identities: frozenset[tuple[str, str]], change: float) -> "InvestmentAnalysis":
        project, *others = (each.varied(identities, change) for each in self.alternatives)
        return replace(self, project=project, others=tuple(others))
