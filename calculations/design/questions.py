"""Conditions: questions with a justification and evidence, or answered from the project's data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from calculations.design.results import DesignTable, SectionAssessment
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.problems import KeyPath

YES_OR_NO = {"yes": "Yes", "no": "No"}
JUSTIFICATION = f.Text(
    "justification",
    "Justification",
    help="Explain in a few sentences why this answer is true for the project.",
)
EVIDENCE = f.Text(
    "evidence",
    "Evidence",
    help="Name the document that supports the answer, and its page or section.",
)
NOT_APPLICABLE = "Correct the answer, change the project, or choose another methodology."


@dataclass(frozen=True)
class KnownAnswer:
    """An answer from the project's inputs."""

    # None while the inputs don't answer the question.
    holds: bool | None
    because: str
    path: KeyPath = ("inputs",)


# The name under which the class was released.
Known = KnownAnswer


@dataclass(frozen=True)
class Condition:
    """A condition of a methodology. Every answer except "no" meets it."""

    key: str
    question: str
    # Why the methodology doesn't apply if the condition isn't met.
    rule: str
    _: KW_ONLY
    options: Mapping[str, str] = field(default_factory=YES_OR_NO.copy)
    known: KnownAnswer | None = None
    when: tuple[f.When, ...] = ()


def asked(conditions: Iterable[Condition]) -> list[f.Group]:
    return [
        f.Group(
            condition.key,
            condition.question,
            (
                f.Choice("answer", "Answer", condition.options, help=condition.rule),
                JUSTIFICATION,
                EVIDENCE,
            ),
            when=condition.when,
        )
        for condition in conditions
        if condition.known is None
    ]


def judge_conditions(
    title: str, conditions: Iterable[Condition], values: Values, outcome: SectionAssessment
) -> None:
    rows = []
    for condition in conditions:
        if known := condition.known:
            holds = known.holds
            path = known.path
            cells = ["Yes" if holds else "No", known.because, "The project's data"]
            if holds is None:
                outcome.add_missing(path, known.because, "Complete the project's inputs.")
        elif values.has(condition.key):
            reply = values.group(condition.key)
            answer = reply.text("answer")
            path = (*reply.path, "answer")
            holds = answer != "no" if answer else None
            cells = [condition.options.get(answer, ""), *grounds(reply)]
        else:
            continue
        if holds is not None:
            rows.append([condition.question, *cells, "Met" if holds else "Not met"])
        if holds is False:
            outcome.fail(path, condition.rule, NOT_APPLICABLE)
    if rows:
        headings = ["Condition", "Answer", "Justification", "Evidence", "Result"]
        outcome.tables.append(DesignTable(title, headings, rows))


def grounds(reply: Values) -> list[str]:
    return [reply.text(JUSTIFICATION.key), reply.text(EVIDENCE.key)]


def conditions_part(chapter: str, key: str, title: str, conditions: Sequence[Condition]) -> Part:
    def judge(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
        judge_conditions(title, conditions, values, outcome)

    help_text = (
        "Every condition must be met. You aren't asked about conditions that the project's "
        "data already answer."
    )
    declared = section(chapter, key, title, help_text, *asked(conditions))
    return Part(declared, judge, judges_unfinished=True)


def applicability(conditions: Iterable[Condition]) -> Part:
    return conditions_part("applicability", "applicability", "Conditions", list(conditions))
