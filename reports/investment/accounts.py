"""The formulas of the benchmark, the loan and the tax, as `calculations.design` calculates them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calculations.design.finance import Benchmark, InvestmentAnalysis
from calculations.design.financial_terms import RATE_PART_LABELS

PER_CENT = "0.00%"
_RATE_FORMULAS = {
    "wacc_calculated": "{cost_of_equity}*(1-{debt_share})+{cost_of_debt}*{debt_share}*(1-{tax})",
    "capm": "{risk_free}+{beta}*({market_return}-{risk_free})",
}


@dataclass(frozen=True)
class Term:
    """An input cell that other formulas refer to by its key."""

    key: str
    label: str
    value: float
    number_format: str = PER_CENT


def terms_of(analysis: InvestmentAnalysis) -> Iterator[Term]:
    for key, value in analysis.benchmark.parts.items():
        label = RATE_PART_LABELS.get(key, "Benchmark in real terms")
        yield Term(key, label, value, "0.00" if key == "beta" else PER_CENT)
    financing = analysis.project.financing
    if financing and (loan := financing.loan):
        yield Term("loan_share", "Share of the investment that is borrowed", loan.share)
        yield Term("interest", "Interest rate", loan.interest)
        yield Term("loan_years", "Years of repayment", loan.years, "0")
    if financing and (tax := financing.tax):
        yield Term("tax", "Tax rate", tax.rate)
        yield Term("depreciation_years", "Years of depreciation", tax.depreciation_years, "0")


def rate_formula(benchmark: Benchmark, cells: Mapping[str, str]) -> str:
    formula = _RATE_FORMULAS.get(benchmark.kind, "{stated}")
    if "inflation" in benchmark.parts:
        formula += "+{inflation}"
    return "=" + formula.format_map({"tax": "0", **cells})


@dataclass(frozen=True)
class AccountFormulas:
    """The formulas of one cash flow's `Accounts`."""

    # The addresses of the terms.
    cells: Mapping[str, str]
    # The column of each year.
    columns: list[str]
    # The row of each line of the accounts, and of "before", "invested", "year" and "start".
    rows: Mapping[str, int]

    def formula(self, line: str, year: int) -> str:
        def now(key: str) -> str:
            return f"{self.columns[year]}{self.rows[key]}" if key in self.rows else "0"

        def year_before(key: str) -> str:
            return f"{self.columns[year - 1]}{self.rows[key]}" if year else "0"

        cells = self.cells
        match line:
            case "borrowed":
                return f"={cells['loan_share']}*{now('invested')}"
            case "repaid":
                return self._instalment(line, "borrowed", cells["loan_years"], year)
            case "owed":
                return f"={year_before('owed')}+{now('borrowed')}-{now('repaid')}"
            case "interest":
                return f"={cells['interest']}*{year_before('owed')}"
            case "depreciation":
                return self._instalment(line, "invested", cells["depreciation_years"], year)
            case "profit":
                return f"={now('before')}+{now('invested')}-{now('depreciation')}-{now('interest')}"
            case "losses_carried":
                return f"=MAX(0,{year_before('losses_carried')}-{now('profit')})"
            case "tax" if "losses_carried" in self.rows:
                return f"={cells['tax']}*MAX(0,{now('profit')}-{year_before('losses_carried')})"
            case "tax":
                return f"={cells['tax']}*{now('profit')}"
        outflows = "-".join(map(now, ("repaid", "interest", "tax")))
        return f"={now('before')}+{now('borrowed')}-{outflows}"

    def _instalment(self, line: str, outlays: str, years: str, year: int) -> str:
        first, last = self.columns[0], self.columns[-1]
        amounts, starts = (
            f"${first}{self.rows[key]}:${last}{self.rows[key]}" for key in (outlays, "start")
        )
        if self.columns[year] == last:
            earlier = f"{first}{self.rows[line]}:{self.columns[-2]}{self.rows[line]}"
            return f"=SUM({amounts})-SUM({earlier})"
        this_year = f"{self.columns[year]}{self.rows['year']}"
        is_due = f"({starts}<={this_year})*({starts}+{years}>{this_year})"
        return f"=SUMPRODUCT({amounts}*{is_due})/{years}"
