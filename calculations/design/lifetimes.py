"""Report the baseline equipment's remaining life, which is among the calculation's inputs."""

from collections.abc import Iterable
from datetime import date

from calculations.design.given import Given
from calculations.design.outcome import Outcome, Table, shown_day
from calculations.design.questions import Condition, asked, judge_conditions
from calculations.design.rules import Context, Equipment, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.tools.lifetime import CREDIT_LIMIT, last_day_of_life

_HELP = "Estimates are entered with the equipment, and the earliest sets its last day credited."


def estimates(owner: Given) -> list[tuple[date, Values]]:
    """Those that are complete, earliest first."""
    found = []
    for estimate in owner.read(*CREDIT_LIMIT).entries("lifetime"):
        try:
            found.append((last_day_of_life(estimate), estimate))
        except KeyError:
            continue
    return sorted(found, key=lambda pair: pair[0])


def stated_last_day(owner: Given) -> date | None:
    return owner.read(*CREDIT_LIMIT).day("credited_until")


def last_day(owner: Given) -> date | None:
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
            or f"Credit for “{piece.name}” ends with its life, which its inputs must then state.",
        )
        for piece in pieces
        if not piece.inputs.has("lifetime")
    ]

    def judge(values: Values, context: Context, outcome: Outcome) -> None:
        rows = [row for piece in pieces for row in _report(piece, context, outcome)]
        if rows:
            headings = ["Equipment", "Based on", "Source", "Last day"]
            outcome.tables.append(Table("Remaining lifetime", headings, rows))
        judge_conditions("Equipment with no estimate", conditions, values, outcome)

    declared = section("baseline", "lifetime", "Equipment lifetime", _HELP, *asked(conditions))
    return Part(declared, judge, judges_unfinished=True)


def _report(piece: Equipment, context: Context, outcome: Outcome) -> list[list[str]]:
    found, path = estimates(piece.inputs), (*piece.inputs.path, "lifetime")
    if len(found) < len(piece.inputs.each("lifetime")):
        outcome.lack(path, f"An estimate for “{piece.name}” is unfinished.", "Complete it.")
    rows = [[piece.name, _method(e), e.text("source"), shown_day(day)] for day, e in found]
    if stated := stated_last_day(piece.inputs):
        rows.append([piece.name, "Stated last day credited", "", shown_day(stated)])
    if context.period:
        judge_life(piece, context.period[1], outcome)
    return rows


def judge_life(piece: Equipment, period_end: date, outcome: Outcome) -> None:
    last = last_day(piece.inputs)
    if last is None:
        return
    if last >= period_end:
        outcome.findings.append(f"“{piece.name}” lasts through the crediting period.")
    elif piece.must_outlast:
        message = f"The life of “{piece.name}” ends on {shown_day(last)}. {piece.must_outlast}"
        outcome.fail((*piece.inputs.path, "lifetime"), message, "End the crediting period by then.")
    else:
        outcome.findings.append(f"“{piece.name}” earns no credit after {shown_day(last)}.")


def _method(estimate: Values) -> str:
    choice = estimate.fields["method"]
    assert isinstance(choice, f.Choice)
    return choice.options[estimate.text("method")]
