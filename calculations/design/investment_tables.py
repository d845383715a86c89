"""An appraisal in words and tables."""

from collections.abc import Iterator

from calculations.design.appraisal import Appraisal, Swing, has_benefits
from calculations.design.assessment_period import book_value
from calculations.design.finance import KINDS, Alternative, InvestmentAnalysis, rates_of_return
from calculations.design.financial_terms import BENCHMARK_KINDS, RATE_PART_LABELS, describe_basis
from calculations.design.financing import account_lines
from calculations.design.results import DesignTable, SectionAssessment, format_number
from calculations.inputs.values import Values


def format_rates_of_return(alternative: Alternative) -> str:
    rates = [f"{rate:,.2%}" for rate in rates_of_return(alternative.net)]
    if len(rates) > 1:
        return f"Several: {', '.join(rates)}"
    if rates and not alternative.is_investment:
        return f"{rates[0]}, not a return"
    return rates[0] if rates else "No IRR"


def format_figure(value: float) -> str:
    if abs(value) >= 1000 or abs(value - round(value)) < 1e-9:
        return f"{value:z,.0f}"
    if abs(value) >= 1:
        return f"{value:,.2f}"
    return format_number(value, 3)


def add_appraisal(appraisal: Appraisal, terms: Values, outcome: SectionAssessment) -> None:
    analysis = appraisal.analysis
    outcome.appraisals.append(appraisal)
    rows = [
        ["Method", appraisal.method.label],
        ["Years", f"{analysis.years[0]} to {analysis.years[-1]}"],
        ["Technical lifetime", f"{terms.get('lifetime', int)} years"],
        *_financing_terms(analysis, terms),
        ["Discount rate, or benchmark", f"{analysis.rate:.2%}. {terms.text('rate_source')}"],
        *_benchmark_terms(analysis),
        ["Assumptions", terms.text("assumptions")],
    ]
    if analysis.credits:
        price = format_number(analysis.credits.price, 10)
        rows.append(["Price of one credit", f"{price} {analysis.currency}"])
        rows.append(["Credits in all years", format_figure(sum(analysis.credits.tonnes))])
    if terms.has("variation_reason"):
        rows.append([terms.fields["variation_reason"].label, terms.text("variation_reason")])
    outcome.tables += [
        DesignTable("Terms of the investment analysis", ["Term", "Value"], rows),
        _items(analysis),
        *_accounts(analysis),
        _net_flows(analysis),
        _indicators(analysis),
    ]
    if appraisal.swings:
        outcome.tables.append(_sensitivity(appraisal))
    outcome.conclusions += [
        *_method_cautions(appraisal),
        *_term_cautions(analysis, terms),
        appraisal.conclusion,
    ]


def _financing_terms(analysis: InvestmentAnalysis, terms: Values) -> Iterator[list[str]]:
    if terms.has("return_on"):
        yield ["Cash flows", f"Those of the {describe_basis(terms)}"]
    financing = analysis.project.financing
    if financing and (loan := financing.loan):
        repayment = f"repaid in {loan.years} equal yearly amounts"
        yield ["Loan", f"{loan.share:.2%} of the investment at {loan.interest:.2%}, {repayment}"]
    if financing and (tax := financing.tax):
        losses = "carried forward" if tax.carries_losses_forward else "set against other profits"
        yield ["Tax", f"{tax.rate:.2%} of profit. Losses are {losses}."]
        yield ["Depreciation", f"In {tax.depreciation_years} equal yearly amounts"]


def _benchmark_terms(analysis: InvestmentAnalysis) -> Iterator[list[str]]:
    benchmark = analysis.benchmark
    if benchmark.kind:
        yield ["Kind of rate", BENCHMARK_KINDS[benchmark.kind].label]
    for key, label in RATE_PART_LABELS.items():
        if (value := benchmark.parts.get(key)) is not None:
            yield [label, f"{value:g}" if key == "beta" else f"{value:.2%}"]


def _method_cautions(appraisal: Appraisal) -> Iterator[str]:
    analysis = appraisal.analysis
    if analysis.method == "simple_cost" and has_benefits(analysis):
        yield "The project earns or saves money, so a simple cost analysis doesn't fit it."
    for other in analysis.others:
        if analysis.method == "simple_cost" and other.total("revenue", "side"):
            yield f"“{other.name}” earns revenue, so TOOL01 asks for a comparison (paragraph 32)."
        if analysis.method == "benchmark" and other.total("investment"):
            yield (
                f"“{other.name}” needs investment too. If it is the baseline, TOOL02 asks for a "
                "comparison in place of a benchmark (annex, paragraph 15)."
            )
    for alternative in analysis.alternatives:
        if appraisal.method.indicator == "irr" and alternative.irr is None:
            count = len(rates_of_return(alternative.net))
            irr_state = {
                0: "has no IRR: no rate makes its NPV zero",
                1: "isn't an outlay followed by income, so its IRR isn't a return",
            }.get(count, f"has {count} IRRs")
            yield f"“{alternative.name}” {irr_state}. Its NPV at the benchmark is used instead."


def _term_cautions(analysis: InvestmentAnalysis, terms: Values) -> Iterator[str]:
    if terms.has("return_on") and not terms.has("benchmark"):
        yield (
            "No tax is calculated, and the kind of rate isn't stated. TOOL27 needs a rate of the "
            "same kind as the cash flows (paragraphs 9 and 16)."
        )
    project = analysis.project
    residual = project.summed("residual")[-1]
    undepreciated = book_value(project, terms.get("lifetime", int))
    if analysis.method != "simple_cost" and residual < 0.99 * undepreciated:
        yield (
            f"The project's residual value of {format_figure(residual)} is below the "
            f"{format_figure(undepreciated)} that is left of its investment after even "
            "depreciation over its life. TOOL27 needs the fair value (paragraph 7)."
        )


def _accounts(analysis: InvestmentAnalysis) -> Iterator[DesignTable]:
    for alternative in analysis.alternatives:
        if alternative.financing:
            lines = account_lines(alternative.financing)
            amounts = [getattr(alternative.accounts, line) for line in lines]
            by_year = zip(alternative.before_financing, *amounts, alternative.net, strict=True)
            rows = [
                [str(year), *map(format_figure, figures)]
                for year, figures in zip(analysis.years, by_year, strict=True)
            ]
            headings = ["Year", "Before tax and loans", *lines.values(), "Net cash flow"]
            caption = (
                f"In {analysis.currency}. Depreciation lowers the tax, and is no outflow. The "
                "last year settles what is left to depreciate or repay."
            )
            yield DesignTable(f"Tax and loans: {alternative.name}", headings, rows, caption)


def _shown_alternatives(analysis: InvestmentAnalysis) -> list[Alternative]:
    return [analysis.project, *filter(None, [analysis.with_credits]), *analysis.others]


def _items(analysis: InvestmentAnalysis) -> DesignTable:
    rows = [
        [
            alternative.name,
            item.name,
            KINDS[item.kind],
            format_figure(sum(item.amounts)),
            item.source,
        ]
        for alternative in analysis.alternatives
        for item in alternative.items
    ]
    headings = ["Alternative", "Item", "Kind", "Sum of all years", "Source"]
    has_energy = any(alternative.total("energy") for alternative in analysis.alternatives)
    caption = f"In {analysis.currency}{', and energy in MWh' if has_energy else ''}."
    return DesignTable("Items", headings, rows, caption)


def _net_flows(analysis: InvestmentAnalysis) -> DesignTable:
    shown = _shown_alternatives(analysis)
    columns = [analysis.years, *(map(format_figure, alternative.net) for alternative in shown)]
    rows = [list(map(str, row)) for row in zip(*columns, strict=True)]
    headings = ["Year", *(alternative.name for alternative in shown)]
    return DesignTable("Net cash flows", headings, rows, f"In {analysis.currency}.")


def _indicators(analysis: InvestmentAnalysis) -> DesignTable:
    rows = []
    for alternative in _shown_alternatives(analysis):
        cost = alternative.levelised_cost(analysis.rate)
        levelised = "No energy listed" if cost is None else format_figure(cost)
        rows.append(
            [
                alternative.name,
                format_figure(alternative.npv(analysis.rate)),
                format_rates_of_return(alternative),
                levelised,
            ]
        )
    currency = analysis.currency
    headings = ["Alternative", f"NPV ({currency})", "IRR", f"Levelised cost ({currency}/MWh)"]
    width = 4 if any(alternative.total("energy") for alternative in analysis.alternatives) else 3
    return DesignTable("Indicators", headings[:width], [row[:width] for row in rows])


def _sensitivity(appraisal: Appraisal) -> DesignTable:
    analysis = appraisal.analysis
    variation = f"{analysis.variation * 100:g}%"
    rows = [
        [
            swing.name,
            *map(format_figure, (swing.low, appraisal.base, swing.high)),
            "Yes" if swing.holds_low and swing.holds_high else "No",
            _break_even(analysis, swing),
        ]
        for swing in appraisal.swings
    ]
    headings = [
        "Item",
        f"−{variation}",
        "As entered",
        f"+{variation}",
        "Conclusion holds",
        "Break-even",
    ]
    caption = (
        f"{appraisal.measure}. The analysis varies all investment, all running costs, all "
        f"revenue, each item above {analysis.threshold * 100:g}% of an alternative's costs or "
        "revenues, and each item that is marked to be varied (TOOL27, paragraphs 28 and 29). "
        "The break-even is the change at which the conclusion turns, with the item's sum over all "
        "years at that point."
    )
    return DesignTable("Sensitivity", headings, rows, caption)


def _break_even(analysis: InvestmentAnalysis, swing: Swing) -> str:
    if swing.break_even is None:
        return "None from −100% to +1,000%"
    totals = (
        (
            alternative.name,
            sum(
                sum(item.amounts) for item in alternative.items if item.identity in swing.identities
            ),
        )
        for alternative in analysis.varied(swing.identities, swing.break_even).alternatives
    )
    sums = "; ".join(f"{name}: {format_figure(total)}" for name, total in totals if total)
    return f"{swing.break_even:+.1%} ({sums})" if sums else f"{swing.break_even:+.1%}"
