"""An investment analysis with other values, beside the one that was submitted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calculations.design.appraisal import Appraisal, appraise
from calculations.design.finance import KINDS, Alternative, InvestmentAnalysis
from calculations.design.investment_tables import format_figure, format_rates_of_return
from calculations.design.results import DesignTable
from calculations.problems import InputError, Problem


@dataclass(frozen=True)
class Variable:
    key: str
    label: str
    help: str
    submitted: float
    lowest: float
    highest: float
    is_whole: bool = False


def _items(analysis: InvestmentAnalysis) -> dict[str, tuple[tuple[str, str], str]]:
    """Each item's identity and name, by its variable's key. Alternatives may share an item."""
    names = {item.identity: item.name for each in analysis.alternatives for item in each.items}
    return {f"item_{number}": item for number, item in enumerate(names.items(), 1)}


def variables_of(analysis: InvestmentAnalysis) -> list[Variable]:
    def percent(key: str, label: str, hint: str, fraction: float) -> Variable:
        return Variable(key, f"{label}, %", hint, round(100 * fraction, 10), 0, 100)

    def years(key: str, label: str, submitted: int) -> Variable:
        return Variable(key, label, "In equal yearly amounts.", submitted, 1, 100, is_whole=True)

    hint = "It doesn't follow the tax rate or the loan, even if it was calculated from them."
    variables = [percent("rate", "Discount rate, or benchmark", hint, analysis.rate)]
    financing = analysis.project.financing
    if financing and (tax := financing.tax):
        variables += [
            percent("tax_rate", "Tax rate", "On each year's profit.", tax.rate),
            years("depreciation_years", "Years of depreciation", tax.depreciation_years),
        ]
    if financing and (loan := financing.loan):
        variables += [
            percent("loan_share", "Share borrowed", "Of each year's investment.", loan.share),
            percent("loan_interest", "Interest", "On what is still owed.", loan.interest),
            years("loan_years", "Years of repayment", loan.years),
        ]
    if analysis.credits:
        label = f"Price of one credit, {analysis.currency}"
        hint = "It never decides the conclusion."
        variables.append(Variable("price", label, hint, analysis.credits.price, 0, 1e12))
    for key, ((kind, _), name) in _items(analysis).items():
        hint = f"{KINDS[kind]}, in every year and alternative that has it."
        # With no energy left, there would be no levelised cost to compare.
        lowest = -99 if kind == "energy" else -100
        variables.append(Variable(key, f"{name}: change, %", hint, 0, lowest, 1000))
    return variables


def _check(variables: Mapping[str, Variable], values: Mapping[str, float]) -> None:
    problems = []
    for key, value in values.items():
        variable = variables.get(key)
        if variable is None:
            remedy = f"Choose among {', '.join(variables)}."
            problems.append(Problem(key, "The analysis has no such value.", remedy, (key,)))
        elif not variable.lowest <= value <= variable.highest or (variable.is_whole and value % 1):
            number = "whole number" if variable.is_whole else "number"
            remedy = f"Enter a {number} from {variable.lowest:,.0f} to {variable.highest:,.0f}."
            problems.append(Problem(variable.label, "This value can't be tried.", remedy, (key,)))
    if problems:
        raise InputError(*problems)


def _refinanced(alternative: Alternative, values: Mapping[str, float]) -> Alternative:
    if (financing := alternative.financing) is None:
        return alternative
    tax, loan = financing.tax, financing.loan
    if tax:
        years = int(values["depreciation_years"])
        tax = replace(tax, rate=values["tax_rate"] / 100, depreciation_years=years)
    if loan:
        share, interest = values["loan_share"] / 100, values["loan_interest"] / 100
        loan = replace(loan, share=share, interest=interest, years=int(values["loan_years"]))
    return replace(alternative, financing=replace(financing, tax=tax, loan=loan))


def try_values(submitted: Appraisal, tried: Mapping[str, float]) -> Appraisal:
    """`tried` is by the keys of `variables_of`. The other values stay as they were submitted."""
    analysis = submitted.analysis
    variables = {variable.key: variable for variable in variables_of(analysis)}
    _check(variables, tried)
    values = {key: variable.submitted for key, variable in variables.items()} | dict(tried)
    for key, (identity, _name) in _items(analysis).items():
        analysis = analysis.varied(frozenset([identity]), values[key] / 100)
    project, *others = (_refinanced(each, values) for each in analysis.alternatives)
    return appraise(
        replace(
            analysis,
            project=project,
            others=tuple(others),
            benchmark=replace(analysis.benchmark, rate=values["rate"] / 100),
            credits=analysis.credits and replace(analysis.credits, price=values["price"]),
        )
    )


def _results(appraisal: Appraisal) -> list[tuple[str, str]]:
    analysis = appraisal.analysis
    results = [("Discount rate, or benchmark", f"{analysis.rate:.2%}")]
    for each in (analysis.project, *filter(None, [analysis.with_credits]), *analysis.others):
        npv = format_figure(each.npv(analysis.rate))
        results.append((f"{each.name}: NPV ({analysis.currency})", npv))
        results.append((f"{each.name}: IRR", format_rates_of_return(each)))
        if (cost := each.levelised_cost(analysis.rate)) is not None:
            label = f"{each.name}: levelised cost ({analysis.currency}/MWh)"
            results.append((label, format_figure(cost)))
    return [*results, ("Conclusion", appraisal.conclusion)]


def side_by_side(submitted: Appraisal, tried: Appraisal) -> DesignTable:
    pairs = zip(_results(submitted), _results(tried), strict=True)
    rows = [[label, before, after] for (label, before), (_, after) in pairs]
    return DesignTable("Result", ["Indicator", "As submitted", "With your values"], rows)
