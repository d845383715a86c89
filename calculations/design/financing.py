"""Tax, depreciation and loans: from a cash flow as it is entered to the one that is judged."""

from dataclasses import dataclass
from itertools import accumulate

Amounts = tuple[float, ...]


@dataclass(frozen=True)
class Tax:
    rate: float
    # Depreciation is in equal yearly amounts.
    depreciation_years: int
    # If False, a loss lowers the tax on the owner's other profits in the same year.
    carries_losses_forward: bool


@dataclass(frozen=True)
class Loan:
    # The share of each year's investment that is borrowed.
    share: float
    interest: float
    # The principal is repaid in equal yearly amounts.
    years: int


@dataclass(frozen=True)
class Financing:
    tax: Tax | None
    # Only an equity IRR has a loan (TOOL27 v06.0, paragraphs 14 and 15).
    loan: Loan | None
    first_operating_year: int

    def first_instalment_year(self, outlay_year: int) -> int:
        """When the depreciation of an outlay, and the repayment of its loan, start."""
        return max(outlay_year + 1, self.first_operating_year)

    def instalments(self, outlays: Amounts, years: int) -> Amounts:
        """Each outlay in equal parts over `years`. The last year takes all that is left."""
        earlier = [
            sum(
                outlay / years
                for outlay_year, outlay in enumerate(outlays)
                if 0 <= year - self.first_instalment_year(outlay_year) < years
            )
            for year in range(len(outlays) - 1)
        ]
        return (*earlier, sum(outlays) - sum(earlier))


@dataclass(frozen=True)
class Accounts:
    """One alternative's loan and tax. Each field has one amount for each year, from year 0."""

    borrowed: Amounts
    repaid: Amounts
    # At the end of the year.
    owed: Amounts
    interest: Amounts
    depreciation: Amounts
    profit: Amounts
    # At the end of the year.
    losses_carried: Amounts
    tax: Amounts
    net: Amounts


def accounts(financing: Financing, invested: Amounts, before: Amounts) -> Accounts:
    """`before` is the net cash flow before tax and loans, which includes the investment.

    TOOL27 v06.0, paragraph 9: depreciation lowers the tax, but is no outflow. Paragraph 15: the
    borrowed part of an investment is no outflow, but its interest and repayment are.
    """
    years = range(len(before))
    borrowed = repaid = owed = interest = (0.0,) * len(years)
    depreciation = profit = losses = paid = borrowed
    if loan := financing.loan:
        borrowed = tuple(loan.share * outlay for outlay in invested)
        repaid = financing.instalments(borrowed, loan.years)
        owed = tuple(accumulate(borrowed[year] - repaid[year] for year in years))
        interest = tuple(loan.interest * balance for balance in (0.0, *owed[:-1]))
    if tax := financing.tax:
        depreciation = financing.instalments(invested, tax.depreciation_years)
        profit = tuple(
            before[year] + invested[year] - depreciation[year] - interest[year] for year in years
        )
        taxed = profit
        if tax.carries_losses_forward:
            opening = tuple(accumulate(profit, _losses_after, initial=0.0))
            losses = opening[1:]
            taxed = tuple(max(0.0, profit[year] - opening[year]) for year in years)
        paid = tuple(tax.rate * amount for amount in taxed)
    net = tuple(
        before[year] + borrowed[year] - repaid[year] - interest[year] - paid[year] for year in years
    )
    return Accounts(borrowed, repaid, owed, interest, depreciation, profit, losses, paid, net)


def _losses_after(carried: float, profit: float) -> float:
    return max(0.0, carried - profit)


def account_lines(financing: Financing) -> dict[str, str]:
    """The fields of `Accounts` that this financing uses, with their names."""
    lines: dict[str, str] = {}
    if financing.loan:
        lines |= {
            "borrowed": "Borrowed",
            "repaid": "Repaid",
            "owed": "Owed at the year's end",
            "interest": "Interest",
        }
    if financing.tax:
        lines |= {"depreciation": "Depreciation", "profit": "Profit before tax"}
        if financing.tax.carries_losses_forward:
            lines["losses_carried"] = "Losses carried forward"
        lines["tax"] = "Tax"
    return lines
