"""The matrix of W, P and H options, and the two combinations that ACM0012 allows."""

from dataclasses import dataclass

from calculations.design.alternatives import Option, baseline_among, options_group
from calculations.design.draft_inputs import DraftInputs, join_keys
from calculations.design.questions import NOT_APPLICABLE, Condition, asked, judge_conditions
from calculations.design.results import DesignTable, SectionAssessment
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs.values import Values
from calculations.methodologies.acm0012.design.sources import sites, supplies

_MIX = "P4_P6"
_OPTIONS = {
    "waste": {
        "W1": "The gas is vented unburnt",
        "W2": "The gas is flared, the heat released or the pressure unused",
        "W3": "The waste energy is sold",
        "W4": "The waste energy is used to meet a demand for energy",
    },
    "power": {
        "P1": "The project, without credits",
        "P2": "A fossil-fuelled cogeneration plant",
        "P3": "A renewable cogeneration plant",
        "P4": "A fossil-fuelled captive or identified plant",
        "P5": "A renewable captive or identified plant",
        "P6": "The grid",
        _MIX: "A fossil-fuelled plant and the grid, in their historical shares",
        "P7": "Less efficient captive power from the waste",
        "P8": "Less efficient cogeneration from the waste",
    },
    "heat": {
        "H1": "The project, without credits",
        "H2": "A fossil-fuelled cogeneration plant",
        "H3": "A renewable cogeneration plant",
        "H4": "Fossil-fuelled boilers",
        "H5": "Renewable boilers",
        "H6": "Another source, such as district heat",
        "H7": "Another technology, such as heat pumps or solar heat",
        "H8": "Less efficient heat from the waste",
        "H9": "Less efficient cogeneration from the waste",
    },
}
_SCENARIOS = {"1": {"W2", "P4", "P6", _MIX, "H4"}, "2": {"W2", "P2", "H2"}}
_ALLOWED = (
    "ACM0012 applies only to W2 with P4 or P6 and H4 (scenario 1), or to W2 with P2 and H2 for "
    "every recipient of a cogeneration project (scenario 2)."
)
_CONDITIONS = (
    Condition(
        "fuel_available",
        "Is the baseline's fuel abundant in the host country?",
        "ACM0012 needs a baseline fuel whose supply isn't constrained.",
        options={
            "yes": "Yes",
            "seasonal": "In some seasons; in the others, the least emitting fuel is assumed",
            "grid": "The baseline is the grid alone",
            "no": "No",
        },
    ),
    Condition(
        "fuel_lowest",
        "Of the fuels that are available, does the baseline use the one with the least carbon?",
        "ACM0012 takes the available fuel with the lowest emission factor as the baseline's.",
    ),
    Condition(
        "consulted",
        "Were the facilities and recipients consulted on the baseline, with a record?",
        "ACM0012 needs a record of consulting each facility and recipient.",
    ),
)


@dataclass(frozen=True)
class _MatrixRow:
    """A row of the matrix: a facility's waste energy, or a recipient's power or heat."""

    owner: DraftInputs
    subject: str

    @property
    def key(self) -> str:
        return join_keys(self.subject, self.owner.key)

    @property
    def title(self) -> str:
        return f"{self.owner.name}: {self.subject}"


def baseline(inputs: DraftInputs) -> Part:
    needs = [_MatrixRow(site, "waste") for site in sites(inputs)] + [
        _MatrixRow(recipient, subject)
        for recipient in inputs.each("recipients")
        for key, subject in (("EG", "power"), ("HG", "heat"))
        if recipient.has(key)
    ]

    def judge(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
        chosen = []
        for need in needs:
            if option := baseline_among(need.title, values.group(need.key), outcome):
                chosen.append((need, option))
        judge_conditions("Fuel and consultation", _CONDITIONS, values, outcome)
        rows = [
            [need.owner.name, need.subject.capitalize(), option.name] for need, option in chosen
        ]
        outcome.tables.append(DesignTable("Baseline matrix", ["Who", "For", "Baseline"], rows))
        if len(chosen) == len(needs) and any(need.subject != "waste" for need in needs):
            _judge_scenario(inputs, chosen, outcome)

    groups = (
        options_group(
            need.key,
            need.title,
            {k: f"{k.replace('_', ' and ')}: {text}" for k, text in _OPTIONS[need.subject].items()},
        )
        for need in needs
    )
    help_text = (
        "For each facility and recipient, exclude options with evidence. Of those that remain, "
        "the one that emits least is the baseline. Together they set the scenario."
    )
    fields = (*groups, *asked(_CONDITIONS))
    return Part(section("baseline", "baseline", "Baseline options", help_text, *fields), judge)


def _judge_scenario(
    inputs: DraftInputs, chosen: list[tuple[_MatrixRow, Option]], outcome: SectionAssessment
) -> None:
    covered_keys = set().union(*_SCENARIOS.values())
    not_covered = [(need, option) for need, option in chosen if option.key not in covered_keys]
    for need, option in not_covered:
        message = f"The baseline of “{need.title}” is “{option.name}”. {_ALLOWED}"
        outcome.fail(option.values.path, message, NOT_APPLICABLE)
    if not_covered:
        return
    keys = {option.key for _, option in chosen}
    scenario = next((name for name, allowed in _SCENARIOS.items() if keys <= allowed), None)
    cogenerates = supplies(inputs, "EG") and supplies(inputs, "HG")
    if scenario is None or (scenario == "2" and not cogenerates):
        message = f"The baseline is {', '.join(sorted(keys))}. {_ALLOWED}"
        outcome.fail((outcome.section.key,), message, NOT_APPLICABLE)
        return
    outcome.findings.append(f"The baseline is scenario {scenario}.")
    outcome.imply((*inputs.path, "scenario"), scenario, "The scenario", inputs.text("scenario"))
    for need, option in chosen:
        # A source that the baseline excludes mustn't earn credit in the calculation.
        # Only the grid has an EF_Elec, and only a captive plant has an EF_CO2.
        excluded_key = {"P4": "EF_Elec", "P6": "EF_CO2"}.get(option.key)
        for source in need.owner.each("sources"):
            if excluded_key and source.has(excluded_key):
                message = (
                    f"The calculation displaces “{source.name}”, but the baseline is "
                    f"“{option.name}”."
                )
                remedy = "Remove that source, or keep the historical mix as the baseline."
                outcome.fail(source.path, message, remedy)
