"""TOOL01 and TOOL02: lawful alternatives, then investment or barriers, then common practice."""

from collections.abc import Iterator, Sequence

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
from calculations.design.settings import COMMON_COUNT, COMMON_SHARE
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.problems import Problem

ANY_METHOD = ("benchmark", "npv", "irr", "levelised", "simple_cost")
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
            outcome.conclusions.append(f"This step is passed by {' and '.join(shown_by)}.")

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
            help="Each barrier must prevent the project. At least one barrier must leave an "
            "alternative possible.",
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
    if not any(barrier.has("spared") for barrier in barriers):
        outcome.fail(values.path, "Each barrier prevents every alternative as well.", "")


def _check_counts(survey: Values) -> Iterator[Problem]:
    N_diff = survey.get("N_diff", int)
    if N_diff > survey.get("N_all", int):
        yield survey.problem(
            "N_diff",
            "The number of different plants is more than all similar plants.",
            "Check both counts.",
        )
    if N_diff and not survey.has("differences"):
        path = (*survey.path, "differences")
        yield Problem.lacking(
            path, "The survey doesn't say how the plants differ.", "Describe the differences."
        )


def _judge_practice(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
    survey = values.group("survey")
    N_all = survey.get("N_all", int)
    N_diff = survey.get("N_diff", int)
    alike = N_all - N_diff
    share = round(alike / N_all, 12) if N_all else 0.0
    share_limit = COMMON_SHARE.read(values, outcome)
    count_limit = COMMON_COUNT.read(values, outcome)
    rows = [[survey.fields[key].label, str(item)] for key, item in survey.items.items()]
    rows += [["N_all − N_diff", str(alike)], ["1 − N_diff / N_all", f"{share:.1%}"]]
    rule = (
        f"The project is common practice if over {count_limit:g} plants, and over "
        f"{share_limit * 100:g}% of the similar plants, do the same."
    )
    outcome.tables.append(DesignTable("Common practice", ["Item", "Value"], rows, rule))
    summary = f"{alike} of {N_all} similar plants do the same without credits."
    if share > share_limit and alike > count_limit:
        message = f"The project is common practice, and so not additional: {summary}"
        outcome.fail(survey.path, message, "Check the survey's scope and counts.")
    else:
        outcome.conclusions.append(f"The project isn't common practice: {summary}")


_SURVEY = (
    f.Text(
        "scope",
        "Region, sector and range of size",
        help="Describe what makes a plant similar to the project. The region is usually the "
        "host country.",
    ),
    f.Integer(
        "N_all", "Similar plants in operation (N_all)", lowest=0, help="Don't count CDM projects."
    ),
    f.Integer(
        "N_diff",
        "Similar plants with essential differences (N_diff)",
        lowest=0,
        help="Count the plants with another technology, fuel, scale or investment climate.",
    ),
    f.Text(
        "differences",
        "How those plants differ",
        required=False,
        help="Needed if any plants are counted as different.",
    ),
    EVIDENCE,
)
COMMON_PRACTICE = Part(
    section(
        "additionality",
        "common_practice",
        "Common practice",
        "Count the plants that already deliver the same output in the region.",
        f.Group("survey", "Survey", _SURVEY, checks=(_check_counts,)),
        COMMON_SHARE.field,
        COMMON_COUNT.field,
    ),
    _judge_practice,
)
