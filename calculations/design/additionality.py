"""TOOL01 and TOOL02: a lawful alternative, then the investment or the barrier analysis."""

from collections.abc import Sequence

from calculations.design.common_practice import COMMON_PRACTICE
from calculations.design.investment import investment_group, judge_investment
from calculations.design.questions import (
    EVIDENCE,
    YES_OR_NO,
    Condition,
    asked,
    judge_conditions,
)
from calculations.design.results import DesignTable, SectionAssessment
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values

__all__ = ["COMMON_PRACTICE", "LAWFUL_ALTERNATIVE", "WITH_BARRIERS", "additionality"]

ANY_METHOD = ("benchmark", "npv", "irr", "levelised", "simple_cost")
# TOOL01 v07.0.0, paragraph 26.
LAWFUL_ALTERNATIVE = Condition(
    "lawful_alternative",
    "Is there a realistic alternative to the project that enforced laws allow?",
    "A project that is the only lawful course isn't additional.",
)
WITH_BARRIERS = f.when("route", "barriers", "both")
_ROUTES = {
    "investment": "Investment analysis",
    "barriers": "Barrier analysis",
    "both": "Both analyses: passing one is enough",
}
_BARRIER_KINDS = {
    "investment": "Access to finance",
    "fuel": "Availability of fuel",
    "technology": "Technology or skills",
    "practice": "Prevailing practice",
    "political": "Law or policy",
    "other": "Another kind",
}
_BARRIER = f.entry(
    "barrier",
    f.Choice(
        "kind",
        "Kind",
        _BARRIER_KINDS,
        help="A barrier that only makes the project more expensive belongs in the investment "
        "analysis.",
    ),
    f.Text(
        "description",
        "How the barrier prevents the project",
        help="Describe what would stop the project if it earned no credits.",
    ),
    EVIDENCE,
    f.Text(
        "relief",
        "How registration helps to overcome the barrier",
        help="For example, credit revenue may secure a loan or pay for training.",
    ),
    f.Choice(
        "spares",
        "Is at least one alternative free of this barrier?",
        YES_OR_NO,
        help="A barrier that also stops every alternative doesn't show additionality.",
    ),
    f.Text(
        "spared",
        "Which alternative, and why",
        when=f.when("spares", "yes"),
        help="Name an alternative that could go ahead despite the barrier.",
    ),
)


def additionality(
    key: str = "additionality",
    title: str = "Investment and barriers",
    methods: Sequence[str] = ANY_METHOD,
    conditions: Sequence[Condition] = (LAWFUL_ALTERNATIVE,),
    *,
    barrier_conditions: Sequence[Condition] = (),
    is_whole_project: bool = True,
) -> Part:
    """The additionality section. `barrier_conditions` apply only to the barrier analysis."""

    def judge(values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        judge_conditions("Conditions", conditions, values, outcome)
        shown_by = []
        reasons = []
        if values.has("investment"):
            appraisal = judge_investment(values.group("investment"), context, outcome)
            if appraisal is None:
                return
            if appraisal.is_conclusive:
                shown_by.append("the investment analysis")
            reasons.append(appraisal.conclusion)
        if values.has("barriers"):
            barrier_outcome = SectionAssessment(outcome.section)
            _judge_barriers(values, barrier_outcome)
            judge_conditions("Conditions on barriers", barrier_conditions, values, barrier_outcome)
            outcome.tables += barrier_outcome.tables
            if not barrier_outcome.failures:
                shown_by.append("the barriers")
            reasons += [failure.message for failure in barrier_outcome.failures]
        if not shown_by:
            message = f"Additionality isn't shown. {' '.join(reasons)}"
            outcome.fail(
                (key, "route"), message, "Check the analysis, or choose the other kind of analysis."
            )
        elif not outcome.failures:
            outcome.conclusions.append(
                f"This step passes on the strength of {' and '.join(shown_by)}."
            )

    with_investment = f.when("route", "investment", "both")
    declared = section(
        "additionality",
        key,
        title,
        "Show that the project wouldn't happen without credits, because it is "
        "financially unattractive or because barriers prevent it.",
        *asked(conditions),
        f.Choice(
            "route",
            "Kind of analysis",
            _ROUTES,
            help="If you choose both analyses, passing one is enough.",
        ),
        investment_group(methods, with_investment, is_whole_project=is_whole_project),
        f.Rows(
            "barriers",
            "Barriers",
            _BARRIER,
            when=WITH_BARRIERS,
            help="Each barrier must prevent the project, and one alternative must be free of "
            "them all.",
        ),
        *asked(barrier_conditions),
    )
    return Part(declared, judge)


def _judge_barriers(values: Values, outcome: SectionAssessment) -> None:
    barriers = values.entries("barriers")
    rows = [
        [
            _BARRIER_KINDS[barrier.text("kind")],
            barrier.text("description"),
            barrier.text("evidence"),
            barrier.text("relief"),
            barrier.text("spared") or "None",
        ]
        for barrier in barriers
    ]
    headings = ["Kind", "Barrier", "Evidence", "How registration helps", "Unaffected alternative"]
    outcome.tables.append(DesignTable("Barriers", headings, rows))
    # TOOL01 v07.0.0, paragraphs 47 and 53: an alternative that any barrier prevents is eliminated.
    if blocking := [barrier.name for barrier in barriers if not barrier.has("spared")]:
        message = (
            f"No alternative is free of all barriers: {blocking[0]} prevents every alternative "
            "as well."
        )
        outcome.fail(values.path, message, "")
