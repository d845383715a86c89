"""Report the baseline equipment's remaining life, which is among the calculation's inputs."""

from collections.abc import Iterable
from datetime import date
from operator import itemgetter

from calculations.design.draft_inputs import DraftInputs
from calculations.design.questions import Condition, asked, judge_conditions
from calculations.design.results import DesignTable, SectionAssessment, format_day
from calculations.design.rules import DesignContext, Equipment, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.tools.lifetime import CREDIT_LIMIT, last_day_of_life

_HELP = (
    "Enter lifetime estimates with the equipment's inputs. The earliest end date is the last "
    "day credited."
)


def estimates(owner: DraftInputs) -> list[tuple[date, Values]]:
    """The complete estimates, each with the last day of life that it gives, earliest first."""
    complete = []
    for estimate in owner.read(*CREDIT_LIMIT).entries("lifetime"):
        try:
            complete.append((last_day_of_life(estimate), estimate))
        except KeyError:
            continue
    return sorted(complete, key=itemgetter(0))


def stated_last_day(owner: DraftInputs) -> date | None:
    return owner.read(*CREDIT_LIMIT).day("credited_until")


def last_day(owner: DraftInputs) -> date | None:
    days = [stated_last_day(owner), *(day for day, _ in estimates(owner))]
    return min(filter(None, days), default=None)


def lifetimes_part(equipment: Iterable[Equipment]) -> Part:
    pieces = list(equipment)
    conditions = [
        Condition(
            piece.inputs.key or "equipment",
            f"Without the project, would “{piece.name}” have lasted for as long as it earns "
            "credit, or been built new?",
            piece.must_outlast
            or f"Credit for “{piece.name}” ends with the equipment's life, so its inputs "
            "must state that lifetime.",
        )
        for piece in pieces
        if not piece.inputs.has("lifetime")
    ]

    def judge(values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        rows = [row for piece in pieces for row in _lifetime_rows(piece, context, outcome)]
        if rows:
            headings = ["Equipment", "Based on", "Source", "Last day"]
            outcome.tables.append(DesignTable("Remaining lifetime", headings, rows))
        judge_conditions("Equipment with no estimate", conditions, values, outcome)

    declared = section("baseline", "lifetime", "Equipment lifetime", _HELP, *asked(conditions))
    return Part(declared, judge, judges_unfinished=True)


def _lifetime_rows(
    piece: Equipment, context: DesignContext, outcome: SectionAssessment
) -> list[list[str]]:
    complete = estimates(piece.inputs)
    path = (*piece.inputs.path, "lifetime")
    if len(complete) < len(piece.inputs.each("lifetime")):
        outcome.add_missing(
            path, f"A lifetime estimate for “{piece.name}” is unfinished.", "Complete the estimate."
        )
    rows = [
        [piece.name, _method(estimate), estimate.text("source"), format_day(day)]
        for day, estimate in complete
    ]
    if stated := stated_last_day(piece.inputs):
        rows.append([piece.name, "Stated last day credited", "", format_day(stated)])
    if context.period:
        _, period_end = context.period
        judge_life(piece, period_end, outcome)
    return rows


def judge_life(piece: Equipment, period_end: date, outcome: SectionAssessment) -> None:
    last = last_day(piece.inputs)
    if last is None:
        return
    if last >= period_end:
        outcome.conclusions.append(
            f"“{piece.name}”: the equipment lasts through the crediting period."
        )
    elif piece.must_outlast:
        message = f"The life of “{piece.name}” ends on {format_day(last)}. {piece.must_outlast}"
        outcome.fail(
            (*piece.inputs.path, "lifetime"), message, "End the crediting period by that day."
        )
    else:
        outcome.conclusions.append(f"“{piece.name}” earns no credit after {format_day(last)}.")


def _method(estimate: Values) -> str:
    choice = estimate.fields["method"]
    assert isinstance(choice, f.Choice)
    return choice.options[estimate.text("method")]
