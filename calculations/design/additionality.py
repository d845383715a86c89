"""TOOL01 and TOOL02: lawful alternatives, then investment or barriers, then common practice."""

from collections.abc import Iterator, Sequence

from calculations.design.investment import investment_group, judge_investment
from calculations.design.outcome import Outcome, Table
from calculations.design.questions import (
    EVIDENCE,
    YES_OR_NO,
    Condition,
    asked,
    judge_conditions,
)
from calculations.design.rules import Context, Part, section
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
    "both": "Both: either one is enough",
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
        help="A barrier that only makes the project dearer belongs in the investment analysis.",
    ),
    f.Text(
        "description",
        "How it prevents the project",
        help="What would stop the project without credits.",
    ),
    EVIDENCE,
    f.Text(
        "relief",
        "How registration helps to overcome it",
        help="Such as credit revenue that secures a loan or pays for training.",
    ),
    f.Choice(
        "spares",
        "Is at least one alternative free of it?",
        YES_OR_NO,
        help="A barrier that stops every alternative too shows nothing.",
    ),
    f.Text(
        "spared",
        "Which one, and why",
        when=f.when("spares", "yes"),
        help="Name an alternative that could go ahead despite it.",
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
    """`barrier_conditions` bind only where barriers must carry the case."""

    def judge(values: Values, context: Context, outcome: Outcome) -> None:
        judge_conditions("Conditions", conditions, values, outcome)
        shown_by, reasons = [], []
        if values.has("investment"):
            appraisal = judge_investment(values.group("investment"), context, outcome)
            if appraisal is None:
                return
            shown_by += ["the investment analysis"] if appraisal.is_conclusive else []
            reasons.append(appraisal.conclusion)
        if values.has("barriers"):
            trial = Outcome(outcome.section)
            _judge_barriers(values, trial)
            judge_conditions("Conditions on barriers", barrier_conditions, values, trial)
            outcome.tables += trial.tables
            shown_by += [] if trial.failures else ["the barriers"]
            reasons += [failure.message for failure in trial.failures]
        if not shown_by:
            message = f"Additionality isn't shown. {' '.join(reasons)}"
            outcome.fail((key, "route"), message, "Check the analysis, or take the other route.")
        elif not outcome.failures:
            outcome.findings.append(f"This step is passed by {' and '.join(shown_by)}.")

    with_investment = f.when("route", "investment", "both")
    declared = section(
        "additionality",
        key,
        title,
        "Show that this wouldn't happen without credits: it doesn't pay, or barriers prevent it.",
        *asked(conditions),
        f.Choice(
            "route", "Shown by", _ROUTES, help="With both, the step is passed if either one holds."
        ),
        investment_group(methods, with_investment, is_whole_project=is_whole_project),
        f.Rows(
            "barriers",
            "Barriers",
            _BARRIER,
            when=WITH_BARRIERS,
            help="Each must prevent the project, and one must leave an alternative free.",
        ),
        *asked(barrier_conditions),
    )
    return Part(declared, judge)


def _judge_barriers(values: Values, outcome: Outcome) -> None:
    barriers = values.entries("barriers")
    rows = [
        [
            _BARRIER_KINDS[barrier.text("kind")],
            *map(barrier.text, ("description", "evidence", "relief")),
            barrier.text("spared") or "None",
        ]
        for barrier in barriers
    ]
    headings = ["Kind", "Barrier", "Evidence", "How registration helps", "Alternative free of it"]
    outcome.tables.append(Table("Barriers", headings, rows))
    if not any(barrier.has("spared") for barrier in barriers):
        outcome.fail(values.path, "Each barrier prevents every alternative as well.", "")


def _check_counts(survey: Values) -> Iterator[Problem]:
    different = survey.get("N_diff", int)
    if different > survey.get("N_all", int):
        yield survey.problem("N_diff", "It is more than all similar plants.", "Check both counts.")
    if different and not survey.has("differences"):
        path = (*survey.path, "differences")
        yield Problem.lacking(path, "It isn't said how they differ.", "Fill it in.")


def _judge_practice(values: Values, _: Context, outcome: Outcome) -> None:
    survey = values.group("survey")
    everyone, different = survey.get("N_all", int), survey.get("N_diff", int)
    alike = everyone - different
    share = round(alike / everyone, 12) if everyone else 0.0
    most_share, most = COMMON_SHARE.read(values, outcome), COMMON_COUNT.read(values, outcome)
    rows = [[survey.fields[key].label, str(item)] for key, item in survey.items.items()]
    rows += [["N_all − N_diff", str(alike)], ["1 − N_diff / N_all", f"{share:.1%}"]]
    rule = f"It is common if over {most:g} plants, and over {most_share * 100:g}%, are alike."
    outcome.tables.append(Table("Common practice", ["Item", "Value"], rows, rule))
    counted = f"{alike} of {everyone} similar plants do the same without credits."
    if share > most_share and alike > most:
        message = f"The project is common practice, and so not additional: {counted}"
        outcome.fail(survey.path, message, "Check the survey's scope and counts.")
    else:
        outcome.findings.append(f"The project isn't common practice: {counted}")


_SURVEY = (
    f.Text(
        "scope",
        "Region, sector and range of size",
        help="What makes a plant similar. The region is usually the host country.",
    ),
    f.Integer("N_all", "Similar plants in operation (N_all)", lowest=0, help="Without CDM ones."),
    f.Integer(
        "N_diff",
        "Of those, essentially different (N_diff)",
        lowest=0,
        help="Those with another technology, fuel, scale or investment climate.",
    ),
    f.Text(
        "differences",
        "How they differ",
        required=False,
        help="Needed if any are counted as different.",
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
