"""Screening the alternatives to a project, to find its baseline."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calculations.design.draft_inputs import number
from calculations.design.questions import EVIDENCE, JUSTIFICATION, grounds
from calculations.design.results import DesignTable, SectionAssessment
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import KeyPath

STATUSES = {
    "remains": "Remains a possible baseline",
    "unrealistic": "Excluded: not realistic here",
    "unlawful": "Excluded: against laws or regulations",
    "no_fuel": "Excluded: its fuel isn't available at the site",
    "barriers": "Excluded: prohibitive barriers",
    "unattractive": "Excluded: clearly unattractive economically",
}
REMAINS = f.when("status", "remains")
_EMISSIONS = f.Number(
    "emissions",
    "Yearly emissions of this alternative",
    "E",
    kinds.EMISSIONS,
    required=False,
    help="Needed only to choose the baseline if several alternatives remain.",
    when=REMAINS,
)


@dataclass(frozen=True)
class Option:
    # The key is empty for an alternative that the user added.
    key: str
    name: str
    values: Values

    @property
    def remains(self) -> bool:
        return self.values.text("status") == "remains"


def option(key: str, label: str, *more: f.Field, statuses: Mapping[str, str] = STATUSES) -> f.Group:
    evidence = replace(EVIDENCE, when=f.unless("status", "remains"))
    fields = (
        f.Choice(
            "status",
            "Outcome",
            statuses,
            help="The baseline is chosen among the alternatives that remain.",
        ),
        JUSTIFICATION,
        evidence,
        _EMISSIONS,
        *more,
    )
    return f.Group(key, label, fields)


def further_alternatives(entry: f.Group) -> f.Collection:
    """The alternatives that users add to those that the methodology lists."""
    return f.Collection(
        "others",
        "Further alternatives",
        entry,
        required=False,
        help="Add any other realistic way to deliver the same output.",
    )


def options_group(key: str, label: str, names: Mapping[str, str]) -> f.Group:
    listed = (option(code, name) for code, name in names.items())
    return f.Group(key, label, (*listed, further_alternatives(option("", "alternative"))))


def screen_alternatives(title: str, values: Values, outcome: SectionAssessment) -> list[Option]:
    """All the options of a group, which are also shown as a table."""
    options = [
        Option(key, values.fields[key].label, item)
        for key, item in values.items.items()
        if isinstance(item, Values)
    ] + [Option("", entry.name, entry) for entry in values.entries("others")]
    rows = [
        [
            candidate.name,
            STATUSES[candidate.values.text("status")],
            *grounds(candidate.values),
            _shown_emissions(candidate),
        ]
        for candidate in options
    ]
    headings = ["Alternative", "Outcome", "Justification", "Evidence", "tCO2 a year"]
    outcome.tables.append(DesignTable(title, headings, rows))
    return options


def _emissions(candidate: Option) -> float:
    return number(candidate.values, _EMISSIONS.key, "tCO2")


def _shown_emissions(candidate: Option) -> str:
    return f"{_emissions(candidate):,.0f}" if candidate.values.has(_EMISSIONS.key) else ""


def least_emitting(
    candidates: list[Option], path: KeyPath, outcome: SectionAssessment
) -> Option | None:
    """The candidate that emits least. If there is none, `outcome` records why."""
    if not candidates:
        outcome.fail(
            path, "Every alternative is excluded.", "Keep at least one alternative as the baseline."
        )
        return None
    if len(candidates) == 1:
        return candidates[0]
    unknown = [candidate for candidate in candidates if not candidate.values.has(_EMISSIONS.key)]
    for candidate in unknown:
        message = "Several alternatives remain, so the one that emits least is the baseline."
        outcome.add_missing(
            (*candidate.values.path, _EMISSIONS.key),
            message,
            "Enter this alternative's yearly emissions.",
        )
    if unknown:
        return None
    first, second, *_ = sorted(candidates, key=_emissions)
    if _emissions(first) == _emissions(second):
        message = f"“{first.name}” and “{second.name}” emit the same, so neither is the baseline."
        outcome.fail(
            path, message, "Estimate their emissions more precisely, or exclude one of them."
        )
        return None
    outcome.conclusions.append(
        f"Of the {len(candidates)} alternatives that remain, “{first.name}” emits least."
    )
    return first


def baseline_among(title: str, values: Values, outcome: SectionAssessment) -> Option | None:
    remaining = [
        candidate for candidate in screen_alternatives(title, values, outcome) if candidate.remains
    ]
    return least_emitting(remaining, values.path, outcome)
