"""An appraisal in words and tables."""

from calculations.design.appraisal import Appraisal, Swing, has_benefits
from calculations.design.finance import KINDS, Alternative, Analysis, rates_of_return
from calculations.design.outcome import Outcome, Table
from calculations.inputs.values import Values


def shown_rates(alternative: Alternative) -> str:
    rates = [f"{rate:,.2%}" for rate in rates_of_return(alternative.net)]
    return f"Several: {', '.join(rates)}" if len(rates) > 1 else rates[0] if rates else "No IRR"


def _figure(value: float) -> str:
    if abs(value) >= 1000 or abs(value - round(value)) < 1e-9:
        return f"{value:z,.0f}"
    return f"{value:,.2f}" if abs(value) >= 1 else f"{value:.3g}"


def report(appraisal: Appraisal, terms: Values, outcome: Outcome) -> None:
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
        Table("Terms of the investment analysis", ["Term", "Value"], rows),
        _items(analysis),
        _net_flows(analysis),
        _indicators(analysis),
    ]
    if appraisal.swings:
        outcome.tables.append(_sensitivity(appraisal))
    outcome.findings += [*_cautions(appraisal), appraisal.conclusion]


def _cautions(appraisal: Appraisal) -> list[str]:
    analysis, found = appraisal.analysis, []
    if analysis.method == "simple_cost" and has_benefits(analysis):
        found.append("The project earns or saves money, so a simple cost analysis doesn't fit it.")
    for each in analysis.alternatives:
        if appraisal.method.indicator == "irr" and each.irr is None:
            count = len(rates_of_return(each.net))
            fault = f"has {count} IRRs" if count else "has no IRR: no rate makes its NPV zero"
            found.append(f"“{each.name}” {fault}. Its NPV at the benchmark is used instead.")
    return found


def _shown(analysis: Analysis) -> list[Alternative]:
    return [analysis.project, *filter(None, [analysis.with_credits]), *analysis.others]


def _items(analysis: Analysis) -> Table:
    rows = [
        [each.name, item.name, KINDS[item.kind], _figure(sum(item.amounts)), item.source]
        for each in analysis.alternatives
        for item in each.items
    ]
    headings = ["Alternative", "Item", "Kind", "Sum of all years", "Source"]
    return Table("Items", headings, rows, f"In {analysis.currency}, and energy in MWh.")


def _net_flows(analysis: Analysis) -> Table:
    shown = _shown(analysis)
    columns = [analysis.years, *(map(_figure, each.net) for each in shown)]
    rows = [list(map(str, row)) for row in zip(*columns, strict=True)]
    headings = ["Year", *(each.name for each in shown)]
    return Table("Net cash flows", headings, rows, f"In {analysis.currency}.")


def _indicators(analysis: Analysis) -> Table:
    rows = []
    for each in _shown(analysis):
        cost = each.levelised_cost(analysis.rate)
        levelised = "No energy listed" if cost is None else _figure(cost)
        rows.append([each.name, _figure(each.npv(analysis.rate)), shown_rates(each), levelised])
    money = analysis.currency
    headings = ["Alternative", f"NPV ({money})", "IRR", f"Levelised cost ({money}/MWh)"]
    width = 4 if any(each.total("energy") for each in analysis.alternatives) else 3
    return Table("Indicators", headings[:width], [row[:width] for row in rows])


def _sensitivity(appraisal: Appraisal) -> Table:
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
    headings = ["Item", f"−{variation}", "As given", f"+{variation}", "Holds", "Break-even"]
    caption = (
        f"{appraisal.measure}. Varied: all investment, and each item above "
        f"{analysis.threshold * 100:g}% of an alternative's costs or revenues."
    )
    return Table("Sensitivity", headings, rows, caption)


def _break_even(analysis: Analysis, swing: Swing) -> str:
    if swing.break_even is None:
        return "None from −100% to +1,000%"
    totals = (
        (each.name, sum(sum(i.amounts) for i in each.items if i.identity in swing.identities))
        for each in analysis.varied(swing.identities, swing.break_even).alternatives
    )
    sums = "; ".join(f"{name}: {_figure(total)}" for name, total in totals if total)
    return f"{swing.break_even:+.1%} ({sums})" if sums else f"{swing.break_even:+.1%}"
