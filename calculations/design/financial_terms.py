"""Whose return an analysis measures, before or after tax, and a benchmark of the same kind."""

from collections.abc import Iterator
from dataclasses import dataclass

from calculations.design.cash_flows import MOST_YEARS
from calculations.design.draft_inputs import number
from calculations.design.finance import Benchmark
from calculations.design.financing import Loan, Tax
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem

RETURNS = {"project": "Project IRR", "equity": "Equity IRR"}
TAX_BASES = {"before": "Before tax", "after": "After tax"}
# TOOL27 v06.0, paragraphs 26 and 27.
_DEFAULT_DEBT_SHARE = 0.5
_BETA = kinds.Kind("a beta", ("1",), highest=10)


@dataclass(frozen=True)
class BenchmarkKind:
    label: str
    # Keys of RETURNS and TAX_BASES. Where one is empty, the user states it.
    return_on: str = ""
    tax_basis: str = ""


# TOOL27 v06.0, paragraphs 9, 16 and 20, and TOOL01 v07.0.0, paragraph 38.
BENCHMARK_KINDS = {
    "lending": BenchmarkKind("Commercial lending rate", "project"),
    "wacc": BenchmarkKind("Weighted average cost of capital (WACC), stated", "project", "after"),
    "wacc_calculated": BenchmarkKind("WACC, from the costs of equity and debt", "project", "after"),
    "equity": BenchmarkKind("Cost of equity, stated", "equity", "after"),
    "capm": BenchmarkKind("Cost of equity, by the capital asset pricing model", "equity", "after"),
    "bond": BenchmarkKind("Government bond rate plus a risk premium"),
    "authority": BenchmarkKind("A national authority's benchmark"),
}
RATE_IS_STATED = f.unless("benchmark/kind", "wacc_calculated", "capm")
_FOR_WACC = f.when("kind", "wacc_calculated")
_FOR_CAPM = f.when("kind", "capm")
_RATE_PARTS = (
    f.Number(
        "cost_of_equity",
        "Cost of equity",
        "r_e",
        kinds.FRACTION,
        when=_FOR_WACC,
        help="The return that shareholders expect after tax, such as the default for the host "
        "country in TOOL27's appendix.",
    ),
    f.Number(
        "cost_of_debt",
        "Cost of debt",
        "r_d",
        kinds.FRACTION,
        when=_FOR_WACC,
        help="The interest rate before tax, such as the host country's commercial lending rate.",
    ),
    f.Number(
        "debt_share",
        "Share of debt in the financing",
        "W_d",
        kinds.FRACTION,
        required=False,
        when=_FOR_WACC,
        help="The share that is usual in the sector. If left empty, 50% is used.",
    ),
    f.Number(
        "risk_free",
        "Risk-free rate",
        "r_f",
        kinds.FRACTION,
        when=_FOR_CAPM,
        help="The latest yield of the host country's government debt of ten years or more.",
    ),
    f.Number(
        "beta",
        "Beta",
        "β",
        _BETA,
        when=_FOR_CAPM,
        help="The average for at least three listed domestic companies of the sector, weighted "
        "by their capital. Paragraph 21 of TOOL27 says which stock markets qualify.",
    ),
    f.Number(
        "market_return",
        "Expected market return",
        "r_m",
        kinds.FRACTION,
        when=_FOR_CAPM,
        help="The average of the stock market's yearly returns over 10 years, 20 years and its "
        "whole record.",
    ),
    f.Number(
        "inflation",
        "Inflation to add",
        "i",
        kinds.FRACTION,
        required=False,
        help="Needed only if the benchmark is in real terms and the cash flows include "
        "inflation. Take the central bank's forecast.",
    ),
)
RATE_PART_LABELS = {field.key: field.label for field in _RATE_PARTS}
BENCHMARK = f.Group(
    "benchmark",
    "Kind of discount rate, or benchmark",
    (
        f.Choice(
            "kind",
            "Kind",
            {key: kind.label for key, kind in BENCHMARK_KINDS.items()},
            help="A lending rate or WACC suits a project IRR, and a cost of equity suits an "
            "equity IRR. WACC and the cost of equity are after tax.",
        ),
        f.Choice(
            "return_on",
            "The benchmark is for",
            RETURNS,
            when=f.when("kind", *(k for k, v in BENCHMARK_KINDS.items() if not v.return_on)),
            help="The kind of return that the benchmark's source has in mind.",
        ),
        f.Choice(
            "tax_basis",
            "The benchmark is",
            TAX_BASES,
            when=f.when("kind", *(k for k, v in BENCHMARK_KINDS.items() if not v.tax_basis)),
            help="Say whether the benchmark's source means a return before or after tax.",
        ),
        *_RATE_PARTS,
    ),
    required=False,
    help="Needed for an analysis after tax or on equity, so that the rate can be checked "
    "against the cash flows.",
)
_TAX_FIELDS = (
    f.Number(
        "rate",
        "Tax rate",
        "T",
        kinds.FRACTION,
        help="The corporate income tax rate at the time of the investment decision.",
    ),
    f.Integer(
        "depreciation_years",
        "Years of depreciation",
        highest=100,
        help="Investment is depreciated in equal amounts, from the first year of operation.",
    ),
    f.Choice(
        "losses",
        "A year's loss",
        {
            "carried": "Is carried forward against later profits",
            "offset": "Lowers the tax on the owner's other profits",
        },
        help="Choose the second option if the project is part of a company that makes a profit.",
    ),
)
_LOAN_FIELDS = (
    f.Number(
        "share",
        "Share of the investment that is borrowed",
        "W_d",
        kinds.FRACTION,
        help="The share applies to each year's investment, in every alternative.",
    ),
    f.Number(
        "interest",
        "Interest rate",
        "r_d",
        kinds.FRACTION,
        help="Interest is paid each year on what was owed at the year's start.",
    ),
    f.Integer(
        "years",
        "Years of repayment",
        highest=MOST_YEARS,
        help="The loan is repaid in equal amounts, from the first year of operation.",
    ),
)


def financing_fields(when: tuple[f.When, ...]) -> tuple[f.Field, ...]:
    return (
        f.Choice(
            "return_on",
            "Kind of return",
            RETURNS,
            assumed="project",
            when=when,
            help="A project IRR or NPV leaves out loans and interest. An equity IRR counts only "
            "the owner's own money. Either way, list no loan, interest or depreciation as an item.",
        ),
        f.Group(
            "loan",
            "Loan",
            _LOAN_FIELDS,
            required=False,
            when=f.when("return_on", "equity"),
            help="Without a loan, the owner pays for all the investment.",
        ),
        f.Group(
            "tax",
            "Tax and depreciation",
            _TAX_FIELDS,
            required=False,
            when=when,
            help="With these terms, the cash flows are judged after tax. List no tax as an item.",
        ),
    )


def read_tax(terms: Values) -> Tax | None:
    if not terms.has("tax"):
        return None
    tax = terms.group("tax")
    years = tax.get("depreciation_years", int)
    return Tax(number(tax, "rate"), years, tax.text("losses") == "carried")


def read_loan(terms: Values) -> Loan | None:
    if not terms.has("loan"):
        return None
    loan = terms.group("loan")
    return Loan(number(loan, "share"), number(loan, "interest"), loan.get("years", int))


def read_benchmark(terms: Values) -> Benchmark:
    """The discount rate. A calculated WACC takes a tax rate of zero if there is no tax."""
    if not terms.has("benchmark"):
        return Benchmark(number(terms, "rate"))
    stated = terms.group("benchmark")
    kind = stated.text("kind")
    parts = {key: number(stated, key) for key in RATE_PART_LABELS if stated.has(key)}
    if kind == "wacc_calculated":
        # TOOL27 v06.0, paragraph 16, equation (1).
        W_d = parts.setdefault("debt_share", _DEFAULT_DEBT_SHARE)
        T = tax.rate if (tax := read_tax(terms)) else 0
        rate = parts["cost_of_equity"] * (1 - W_d) + parts["cost_of_debt"] * W_d * (1 - T)
    elif kind == "capm":
        # TOOL27 v06.0, paragraph 22, equation (2).
        rate = parts["risk_free"] + parts["beta"] * (parts["market_return"] - parts["risk_free"])
    else:
        rate = number(terms, "rate")
        parts = {"stated": rate, **parts} if parts else {}
    # TOOL27 v06.0, paragraph 17.
    return Benchmark(rate + parts.get("inflation", 0), kind, parts)


def _basis_of(terms: Values) -> tuple[str, str]:
    return terms.text("return_on") or "project", "after" if terms.has("tax") else "before"


def _describe(return_on: str, tax_basis: str) -> str:
    return f"{return_on} IRR {tax_basis} tax"


def describe_basis(terms: Values) -> str:
    """Such as "project IRR after tax"."""
    return _describe(*_basis_of(terms))


def check_benchmark(terms: Values) -> Iterator[Problem]:
    """TOOL27 v06.0, paragraphs 9 and 16: the benchmark is of the cash flows' own kind."""
    basis = _basis_of(terms)
    if not terms.has("benchmark"):
        if basis != ("project", "before"):
            message = f"The cash flows give the {_describe(*basis)}, so the rate must be for that."
            yield Problem.lacking((*terms.path, "benchmark"), message, "State the kind of rate.")
        return
    stated = terms.group("benchmark")
    kind = BENCHMARK_KINDS[stated.text("kind")]
    meant_for = (
        kind.return_on or stated.text("return_on"),
        kind.tax_basis or stated.text("tax_basis"),
    )
    # A cost analysis has no kind of return, and no tax.
    if terms.has("return_on") and meant_for != basis:
        message = (
            f"The rate is a benchmark for the {_describe(*meant_for)}, but the cash flows give "
            f"the {_describe(*basis)}. TOOL27 needs both to be of one kind (paragraphs 9 and 16)."
        )
        yield stated.problem(
            "kind", message, "Change the benchmark, the kind of return or the tax."
        )
    if read_benchmark(terms).rate < 0:
        yield stated.problem("kind", "The benchmark comes out below zero.", "Check its parts.")
