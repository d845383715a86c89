"""The investment analysis as a form: its terms, and the checks on its cash flows."""

from collections.abc import Sequence
from datetime import date
from math import floor

from calculations.design.appraisal import METHODS, Appraisal, appraise
from calculations.design.assessment_period import check_period
from calculations.design.cash_flows import CASH_FLOW, MONEY, MOST_YEARS, read_cash_flow
from calculations.design.draft_inputs import number
from calculations.design.finance import Alternative, Credits, InvestmentAnalysis
from calculations.design.financial_terms import (
    BENCHMARK,
    RATE_IS_STATED,
    check_benchmark,
    financing_fields,
    read_benchmark,
    read_loan,
    read_tax,
)
from calculations.design.investment_tables import add_appraisal
from calculations.design.plan_years import plan_year_length
from calculations.design.results import SectionAssessment
from calculations.design.rules import DesignContext
from calculations.design.settings import THRESHOLD, VARIATION
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problems

PROJECT = "The project"
# A name, and the group that holds its CASH_FLOW.
NamedCashFlow = tuple[str, Values]
# These methods compare costs, to which neither tax nor a loan applies.
_COST_METHODS = ("simple_cost", "levelised", "dearest")
# Typed credits within this share of the estimate count as the estimate, rounded.
_CREDITS_TOLERANCE = 0.05


def analysis_term_fields(
    *, is_whole_project: bool, methods: Sequence[str] = ("npv",)
) -> tuple[f.Field, ...]:
    """What all the alternatives of one analysis share."""
    cost_methods = [method for method in methods if method in _COST_METHODS]
    financing = financing_fields(f.unless("method", *cost_methods) if cost_methods else ())
    tonnes = f.Number(
        "tonnes",
        "Credits a year",
        "ER",
        kinds.EMISSIONS,
        required=not is_whole_project,
        help="If left empty, the ex ante estimate is used."
        if is_whole_project
        else "The credits that this part of the project earns.",
    )
    return (
        f.Text(
            "currency",
            "Currency",
            help="The currency of every amount, such as USD or thousand INR.",
        ),
        f.Integer(
            "first_year",
            "Calendar year of year 0",
            lowest=1990,
            highest=2100,
            help="Usually the year of the first investment. Year 0 isn't discounted.",
        ),
        f.Integer(
            "years",
            "Years after year 0",
            highest=MOST_YEARS,
            help="Cover the equipment's whole life, or cover at least ten years and add a residual "
            "value. ACM0009 takes the remaining life of the old equipment.",
        ),
        f.Integer(
            "lifetime",
            "Technical lifetime of new equipment, in years",
            highest=100,
            help="The life runs from the first year of operation. If it ends after the analysis, "
            "add the equipment's residual value as an item.",
        ),
        *(financing if len(cost_methods) < len(methods) else ()),
        BENCHMARK,
        f.Number(
            "rate",
            "Discount rate, or benchmark",
            "r",
            kinds.FRACTION,
            help="The return that an investor would require, on the same basis of tax and "
            "inflation as the cash flows.",
            when=RATE_IS_STATED,
            has_source_beside=True,
        ),
        f.Text(
            "rate_source",
            "Source of the discount rate",
            help="For example, a lending rate or the company's cost of capital, with its date.",
        ),
        f.Text(
            "assumptions",
            "Assumptions",
            help="State the prices, efficiencies, tax and inflation that you assumed.",
        ),
        f.Group(
            "credits",
            "Credit revenue",
            (
                f.Number(
                    "price",
                    "Price of one credit",
                    "p",
                    MONEY,
                    help="The price for one tonne of CO2, in the currency of the analysis.",
                ),
                tonnes,
            ),
            required=False,
            help="Credit revenue is shown beside the result, but never changes the conclusion.",
        ),
        THRESHOLD.field,
        VARIATION.field,
        f.Text(
            "variation_reason",
            "Why a variation of under 10% suits the project",
            required=False,
            when=f.when("variation"),
            help="For example, a contract may fix the prices for the whole analysis.",
        ),
    )


def investment_group(
    methods: Sequence[str], when: tuple[f.When, ...], *, is_whole_project: bool = True
) -> f.Group:
    options = {key: METHODS[key].label for key in methods}
    fields = (
        f.Choice(
            "method",
            "Method",
            options,
            assumed=methods[0] if len(methods) == 1 else "",
            help="Use a benchmark analysis if the choice is whether to invest at all. Use a "
            "simple cost analysis only if the project earns nothing but credits.",
        ),
        *analysis_term_fields(is_whole_project=is_whole_project, methods=methods),
        f.Group(
            "project",
            "The project, without credits",
            CASH_FLOW,
            help="Leave out all revenue from credits.",
        ),
        f.Collection(
            "alternatives",
            "Alternatives",
            f.entry("alternative", *CASH_FLOW),
            required=False,
            help="A comparison needs at least one alternative.",
        ),
    )
    return f.Group("investment", "Investment analysis", fields, when=when)


def judge_investment(
    values: Values, context: DesignContext, outcome: SectionAssessment
) -> Appraisal | None:
    """Appraise the values of an `investment_group`."""
    method = values.text("method")
    others = [(entry.name, entry) for entry in values.entries("alternatives")]
    if METHODS[method].needs_others and not others:
        outcome.add_missing(
            (*values.path, "alternatives"),
            "There is no alternative to compare the project with.",
            "Add an alternative.",
        )
        return None
    return appraise_cash_flows(
        method, values, [(PROJECT, values.group("project")), *others], context, outcome
    )


def appraise_cash_flows(
    method: str,
    values: Values,
    flows: Sequence[NamedCashFlow],
    context: DesignContext,
    outcome: SectionAssessment,
    *,
    is_period_prescribed: bool = False,
) -> Appraisal | None:
    """Appraise the cash flows, or return None if one has a problem.

    `values` holds the `terms`. The project's cash flow comes first in `flows`.
    `is_period_prescribed` says that the methodology sets the years, in place of TOOL27.
    """
    first = values.get("first_year", int)
    years = range(first, first + values.get("years", int) + 1)
    problems = Problems()
    problems.found += check_benchmark(values)
    lifetime = values.get("lifetime", int)
    alternatives = []
    for name, flow in flows:
        with problems.at(flow.path):
            entered = read_cash_flow(name, flow, years, context.files)
            alternatives.append(entered.financed(read_tax(values), read_loan(values)))
            _check_energy(entered, method, flow, problems)
            if method != "simple_cost":
                problems.found += check_period(
                    entered, lifetime, flow.path, is_period_prescribed=is_period_prescribed
                )
    outcome.add_problems(problems.found)
    if problems.found:
        return None
    analysis = InvestmentAnalysis(
        title=outcome.section.title,
        method=method,
        currency=values.text("currency"),
        first_year=first,
        benchmark=read_benchmark(values),
        project=alternatives[0],
        others=tuple(alternatives[1:]),
        credits=_credits(values, years, context, outcome),
        threshold=THRESHOLD.read(values, outcome),
        variation=VARIATION.read(values, outcome),
    )
    appraisal = appraise(analysis)
    add_appraisal(appraisal, values, outcome)
    _check_variation(appraisal, values, outcome)
    return appraisal


def _check_variation(appraisal: Appraisal, terms: Values, outcome: SectionAssessment) -> None:
    """TOOL27 v06.0, paragraph 29: less than ±10% needs a reason, if it decides the conclusion."""
    if not appraisal.is_conclusive or terms.has("variation_reason"):
        return
    for swing in appraisal.swings:
        if swing.break_even is not None and abs(swing.break_even) <= VARIATION.default:
            message = (
                f"The conclusion reverses if “{swing.name}” changes by {swing.break_even:+.1%}. "
                "TOOL27 needs a variation of ±10%, unless that doesn't suit the project."
            )
            remedy = "Vary the items by 10%, or give the reason for a smaller variation."
            outcome.add_missing((*terms.path, "variation_reason"), message, remedy)
            return


def _check_energy(alternative: Alternative, method: str, flow: Values, problems: Problems) -> None:
    if METHODS[method].indicator == "levelised" and not alternative.total("energy"):
        message = f"“{alternative.name}” delivers no energy, so it has no levelised cost."
        problems.add(flow.path, message, "Add an item of energy delivered.")


def _credits(
    values: Values, years: range, context: DesignContext, outcome: SectionAssessment
) -> Credits | None:
    if not values.has("credits"):
        return None
    stated = values.group("credits")
    if context.period is None or not (stated.has("tonnes") or context.estimate):
        text = "Credit revenue is shown once there is a crediting period and an ex ante estimate."
        outcome.conclusions.append(text)
        return None
    start, end = context.period

    def tonnes(year: int, *, is_typed: bool) -> float:
        first, last = date(year, 1, 1), date(year, 12, 31)
        days = (min(last, end) - max(first, start)).days + 1
        if days <= 0:
            return 0.0
        if is_typed:
            return number(stated, "tonnes", "tCO2") * days / plan_year_length(year, (start, end))
        return context.estimate[year] * days / ((last - first).days + 1)

    counted = tuple(tonnes(year, is_typed=stated.has("tonnes")) for year in years)
    if stated.has("tonnes") and context.estimate:
        estimated = sum(tonnes(year, is_typed=False) for year in years)
        # Only the analysis of a part of the project must state its credits.
        is_part = stated.fields["tonnes"].required
        outcome.conclusions.append(_against_estimate(sum(counted), estimated, is_part=is_part))
    return Credits(number(stated, "price"), counted)


def _against_estimate(counted: float, estimated: float, *, is_part: bool) -> str:
    whose = "The whole project's" if is_part else "The"
    text = (
        f"The analysis counts {counted:,.0f} credits. {whose} ex ante estimate for the same years "
        f"is {floor(round(estimated, 2)):,} tCO₂e."
    )
    if counted > estimated * (1 + _CREDITS_TOLERANCE):
        return f"{text} The analysis therefore overstates the credit revenue."
    if counted < estimated * (1 - _CREDITS_TOLERANCE) and not is_part:
        return f"{text} The analysis therefore understates the credit revenue."
    return text
