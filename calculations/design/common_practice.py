"""Whether the project is common practice, by the five steps of TOOL24 v03.1."""

from collections.abc import Iterator
from datetime import date

from calculations.design.draft_inputs import number
from calculations.design.questions import EVIDENCE
from calculations.design.results import DesignTable, SectionAssessment, format_day
from calculations.design.rules import DesignContext, Part, section
from calculations.design.settings import COMMON_COUNT, COMMON_SHARE
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem

_CAPACITY = kinds.Kind("a capacity", ("1",), highest=1e15, allows_lowest=False)
_COUNTED = f.when("given_as", "counts")
_LISTED = f.when("given_as", "plants")
_CDM_STATES = {
    "none": "Not a CDM project",
    "registered": "Registered under the CDM",
    "submitted": "Submitted for registration",
    "validation": "Under validation",
}
_SAME = "Similar, with the same technology"
_DIFFERENT = "Similar, with a different technology"
_IN_SIZE_UNIT = "Enter it in the unit of the project's capacity."


def _size_range(survey: Values) -> tuple[float, float]:
    """Step 1, paragraph 13: 50% below and above the project's capacity."""
    capacity = number(survey.group("size"), "capacity")
    return round(0.5 * capacity, 9), round(1.5 * capacity, 9)


def _shown_range(survey: Values, smallest: float, largest: float) -> str:
    return f"{smallest:,.10g} to {largest:,.10g} {survey.group('size').text('unit')}"


def _outcome_of(plant: Values, survey: Values) -> str:
    """Steps 2 to 4, paragraphs 14 to 16."""
    smallest, largest = _size_range(survey)
    if not smallest <= number(plant, "capacity") <= largest:
        return "Left out: its capacity is outside the range"
    if plant.get("started", date) >= survey.get("start_before", date):
        return "Left out: it started too late"
    if plant.text("cdm") != "none":
        return "Left out: it has or seeks CDM registration"
    return _DIFFERENT if plant.has("difference") else _SAME


def _count_listed(survey: Values, outcome: SectionAssessment) -> tuple[int, int]:
    rows = [
        [
            plant.name,
            f"{number(plant, 'capacity'):,.10g}",
            format_day(plant.get("started", date)),
            plant.text("difference"),
            _outcome_of(plant, survey),
        ]
        for plant in survey.entries("plants")
    ]
    capacity = f"Capacity ({survey.group('size').text('unit')})"
    headings = ["Plant", capacity, "Started", "Difference", "Outcome"]
    if rows:
        outcome.tables.append(DesignTable("Plants surveyed", headings, rows))
    outcomes = [row[-1] for row in rows]
    N_diff = outcomes.count(_DIFFERENT)
    return outcomes.count(_SAME) + N_diff, N_diff


def _judge_surveyed_range(survey: Values, outcome: SectionAssessment) -> None:
    if not survey.has("size"):
        outcome.conclusions.append(
            "The project's capacity isn't stated, so the survey wasn't checked against TOOL24's "
            "range of ±50% (paragraph 13)."
        )
        return
    size = survey.group("size")
    surveyed = (number(size, "smallest"), number(size, "largest"))
    needed = _size_range(survey)
    # Limits are often quoted rounded. A wider range can dilute F, and a narrower one hides plants.
    if any(abs(limit / exact - 1) > 0.01 for limit, exact in zip(surveyed, needed, strict=True)):
        message = (
            f"The survey covers plants of {_shown_range(survey, *surveyed)}, but TOOL24 needs "
            f"{_shown_range(survey, *needed)} (paragraph 13)."
        )
        outcome.fail(size.path, message, "Count the plants within 50% of the project's capacity.")


def _survey_rows(survey: Values) -> Iterator[list[str]]:
    yield [survey.fields["scope"].label, survey.text("scope")]
    if survey.has("size"):
        yield ["Range of capacity, ±50%", _shown_range(survey, *_size_range(survey))]
    if day := survey.day("start_before"):
        yield [survey.fields["start_before"].label, format_day(day)]
    for key in filter(survey.has, ("differences", "evidence")):
        yield [survey.fields[key].label, survey.text(key)]


def _judge(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
    survey = values.group("survey")
    if survey.text("given_as") == "plants":
        N_all, N_diff = _count_listed(survey, outcome)
    else:
        N_all, N_diff = survey.get("N_all", int), survey.get("N_diff", int)
        _judge_surveyed_range(survey, outcome)
    alike = N_all - N_diff
    # Step 5, paragraph 17.
    F = round(alike / N_all, 12) if N_all else 0.0
    share_limit = COMMON_SHARE.read(values, outcome)
    count_limit = COMMON_COUNT.read(values, outcome)
    rows = [
        *_survey_rows(survey),
        [_N_ALL.label, str(N_all)],
        [_N_DIFF.label, str(N_diff)],
        ["N_all − N_diff", str(alike)],
        ["1 − N_diff / N_all", f"{F:.1%}"],
    ]
    rule = (
        f"The project is common practice if over {count_limit:g} plants, and over "
        f"{share_limit * 100:g}% of the similar plants, do the same (TOOL24, paragraph 18)."
    )
    outcome.tables.append(DesignTable("Common practice", ["Item", "Value"], rows, rule))
    verb = "does" if alike == 1 else "do"
    summary = f"{alike} of {N_all} similar plants {verb} the same without credits."
    if share_limit < F and count_limit < alike:
        message = f"The project is common practice, and so not additional: {summary}"
        outcome.fail(survey.path, message, "Check the survey's scope and counts.")
    else:
        outcome.conclusions.append(f"The project isn't common practice: {summary}")


def _check_survey(survey: Values) -> Iterator[Problem]:
    if survey.text("given_as") == "plants":
        if not survey.has("size"):
            message = "The project's capacity is needed to choose the similar plants."
            yield Problem.lacking((*survey.path, "size"), message, "Enter the capacity.")
        return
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


_N_ALL = f.Integer(
    "N_all",
    "Similar plants in operation (N_all)",
    lowest=0,
    when=_COUNTED,
    help="Don't count CDM projects, whether registered, submitted or under validation.",
)
_N_DIFF = f.Integer(
    "N_diff",
    "Similar plants with essential differences (N_diff)",
    lowest=0,
    when=_COUNTED,
    help="Count the plants with another technology, fuel, scale or investment climate.",
)
_SIZE = f.Group(
    "size",
    "The project's capacity",
    (
        f.Number(
            "capacity",
            "Design capacity or output",
            "",
            _CAPACITY,
            help="Use output in place of capacity only if you can justify it.",
        ),
        f.Text("unit", "Unit of capacity", help="For example, MW or t of steam an hour."),
        *(
            f.Number(key, label, "", _CAPACITY, when=f.when("../given_as", "counts"), help=hint)
            for key, label, hint in (
                ("smallest", "Lower limit of the survey", f"Half the capacity. {_IN_SIZE_UNIT}"),
                ("largest", "Upper limit of the survey", f"1.5 times it. {_IN_SIZE_UNIT}"),
            )
        ),
    ),
    required=False,
    help="Only plants within 50% of the project's capacity are similar to it.",
)
_PLANT = f.entry(
    "plant",
    f.Number("capacity", "Capacity or output", "", _CAPACITY, help=_IN_SIZE_UNIT),
    f.Day(
        "started",
        "Start of commercial operation",
        help="A plant counts only if it started before the project did.",
    ),
    f.Choice(
        "cdm",
        "CDM status",
        _CDM_STATES,
        assumed="none",
        help="A plant that has or seeks CDM registration doesn't count.",
    ),
    f.Text(
        "difference",
        "How its technology differs",
        required=False,
        help="Leave this empty if it doesn't. A difference is one of fuel, feedstock, class of "
        "size or investment climate, or a unit cost that is at least 20% apart.",
    ),
)
_SURVEY = (
    f.Text(
        "scope",
        "Region, sector and range of size",
        help="Describe what makes a plant similar to the project. The region is the host "
        "country, unless you justify a smaller one.",
    ),
    f.Choice(
        "given_as",
        "Similar plants",
        {"counts": "Counted already", "plants": "Listed one by one, to be counted here"},
        assumed="counts",
        help="A list shows the DOE why each plant counts or doesn't.",
    ),
    _SIZE,
    _N_ALL,
    _N_DIFF,
    f.Text(
        "differences",
        "How those plants differ",
        required=False,
        when=_COUNTED,
        help="Needed if any plants are counted as different.",
    ),
    f.Day(
        "start_before",
        "Count plants that started before",
        when=_LISTED,
        help="The project's start date or, if that is earlier, the day on which its design "
        "document was published for comments.",
    ),
    f.Collection(
        "plants",
        "Plants",
        _PLANT,
        required=False,
        when=_LISTED,
        help="List the plants in the region that apply the same kind of measure for a "
        "comparable product. For a switch of technology, list those with the same fuel.",
    ),
    EVIDENCE,
)
COMMON_PRACTICE = Part(
    section(
        "additionality",
        "common_practice",
        "Common practice",
        "Count the plants that already deliver the same output in the region.",
        f.Group("survey", "Survey", _SURVEY, checks=(_check_survey,)),
        COMMON_SHARE.field,
        COMMON_COUNT.field,
    ),
    _judge,
)
