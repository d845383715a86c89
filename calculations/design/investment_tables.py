"""An appraisal in words and tables."""

from calculations.design.appraisal import Appraisal, Swing, has_benefits
from calculations.design.finance import KINDS, Alternative, InvestmentAnalysis, rates_of_return
from calculations.design.results import DesignTable, SectionAssessment
from calculations.inputs.values import Values


def format_rates_of_return(alternative: Alternative) -> str:
    rates = [f"{rate:,.2%}" for rate in rates_of_return(alternative.net)]
    if len(rates) > 1:
        return f"Several: {', '.join(rates)}"
    return rates[0] if rates else "No IRR"


def _figure(value: float) -> str:
    if abs(value) >= 1000 or abs(value - round(value)) < 1e-9:
        return f"{value:z,.0f}"
    return f"{value:,.2f}" if abs(value) >= 1 else f"{value:.3g}"


def add_appraisal(appraisal: Appraisal, terms: Values, outcome: SectionAssessment) -> None:
    analysis = appraisal.analysis
    outcome.appraisals.append(appraisal)
    rows = [
        ["Method", appraisal.method.label],
        ["Years", f"{analysis.years[0]} to {analysis.years[-1]}"],
        ["Technical lifetime", f"{terms.get('lifetime', int)} years"],
        ["Discount rate, or benchmark", f"{analysis.rate:.2%}. {terms.text('rate_source')}"],
        ["Assumptions", terms.text("assumptions")],
    ]
    if analysis.credits:
        rows.append(["Price of one credit", f"{analysis.credits.price:,.10g} {analysis.currency}"])
    outcome.tables += [
        DesignTable("Terms of the investment analysis", ["Term", "Value"], rows),
        _items(analysis),
        _net_flows(analysis),
        _indicators(analysis),
    ]
    if appraisal.swings:
        outcome.tables.append(_sensitivity(appraisal))
    outcome.conclusions += [*_cautions(appraisal), appraisal.conclusion]


def _cautions(appraisal: Appraisal) -> list[str]:
    analysis = appraisal.analysis
    cautions = []
    if analysis.method == "simple_cost" and has_benefits(analysis):
        cautions.append(
            "The project earns or saves money, so a simple cost analysis doesn't fit it."
        )
    for alternative in analysis.alternatives:
        if appraisal.method.indicator == "irr" and alternative.irr is None:
            count = len(rates_of_return(alternative.net))
            irr_state = f"has {count} IRRs" if count else "has no IRR: no rate makes its NPV zero"
            cautions.append(
                f"“{alternative.name}” {irr_state}. Its NPV at the benchmark is used instead."
            )
    return cautions


def _shown_alternatives(analysis: InvestmentAnalysis) -> list[Alternative]:
    return [analysis.project, *filter(None, [analysis.with_credits]), *analysis.others]


def _items(analysis: InvestmentAnalysis) -> DesignTable:
    rows = [
        [alternative.name, item.name, KINDS[item.kind], _figure(sum(item.amounts)), item.source]
        for alternative in analysis.alternatives
        for item in alternative.items
    ]
    headings = ["Alternative", "Item", "Kind", "Sum of all years", "Source"]
    return DesignTable("Items", headings, rows, f"In {analysis.currency}, and energy in MWh.")


def _net_flows(analysis: InvestmentAnalysis) -> DesignTable:
    shown = _shown_alternatives(analysis)
    columns = [analysis.years, *(map(_figure, alternative.net) for alternative in shown)]
    rows = [list(map(str, row)) for row in zip(*columns, strict=True)]
    headings = ["Year", *(alternative.name for alternative in shown)]
    return DesignTable("Net cash flows", headings, rows, f"In {analysis.currency}.")


def _indicators(analysis: InvestmentAnalysis) -> DesignTable:
    rows = []
    for alternative in _shown_alternatives(analysis):
        cost = alternative.levelised_cost(analysis.rate)
        levelised = "No energy listed" if cost is None else _figure(cost)
        rows.append(
            [
                alternative.name,
                _figure(alternative.npv(analysis.rate)),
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
            *map(_figure, (swing.low, appraisal.base, swing.high)),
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
        f"{appraisal.measure}. The analysis varies all investment, and each item above "
        f"{analysis.threshold * 100:g}% of an alternative's costs or revenues."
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
    sums = "; ".join(f"{name}: {_figure(total)}" for name, total in totals if total)
    return f"{swing.break_even:+.1%} ({sums})" if sums else f"{swing.break_even:+.1%}"
