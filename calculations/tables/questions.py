"""What a file leaves open, in plain words, with the answers that a user can choose from."""

from dataclasses import dataclass

import polars as pl

from calculations.tables.grid import Cells, quote
from calculations.tables.layout import EVENT, SINCE_PREVIOUS, UNTIL_NEXT, Quality
from calculations.tables.shapes import Arranged
from calculations.tables.side_columns import Flags

MAX_ANSWERS = 50
# One zone for each common rule of clock changes, and for each common short name such as CET.
_ZONES = (
    *("America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles"),
    *("Europe/London", "Europe/Berlin", "Europe/Athens", "Australia/Sydney", "Pacific/Auckland"),
    *("America/Sao_Paulo", "America/Mexico_City", "America/Santiago"),
    *("Asia/Kolkata", "Asia/Shanghai", "Asia/Tokyo", "Africa/Johannesburg"),
)


@dataclass(frozen=True)
class Answer:
    # The value of the question's key.
    value: str | dict[str, str] | Quality
    label: str


@dataclass(frozen=True)
class Question:
    # The key of the table that an answer sets.
    key: str
    text: str
    answers: list[Answer]
    # True if the answers are only examples, and any valid value of the key may be given.
    allows_others: bool = False


def about_sheet(sheets: list[str]) -> Question:
    answers = [Answer(sheet, sheet) for sheet in sheets]
    return Question("sheet", "Several sheets hold a table. Which one should be read?", answers)


def about_time(headers: list[str]) -> Question:
    text = "Which column says when each reading was taken?"
    return Question("time", text, [Answer(name, name) for name in headers[:MAX_ANSWERS]])


def about_date_order(example: str) -> Question:
    answers = [
        Answer("day-first", "The day comes first: 01/02 is 1 February."),
        Answer("month-first", "The month comes first: 01/02 is 2 January."),
    ]
    text = f"In a date such as {quote(example)}, does the day or the month come first?"
    return Question("date_order", text, answers)


def about_row_length(reason: str) -> Question:
    answers = [
        Answer(EVENT, "Only its own moment, like a delivery or a test."),
        Answer(SINCE_PREVIOUS, "The time since the row before, like a bill."),
        Answer(UNTIL_NEXT, "The time until the next row, like a log of changes."),
    ]
    text = f"{reason} Which time does one row cover? If all rows have one length, enter it."
    return Question("every", text, answers, allows_others=True)


def about_rows(source: Arranged, keys: tuple[int, ...]) -> Question:
    labels = source.header.labels
    texts = {labels[column]: Cells(source.grid, column, source.rows).texts for column in keys}
    combinations = pl.DataFrame(texts).unique(maintain_order=True).head(MAX_ANSWERS).to_dicts()
    answers = [
        Answer(where, ", ".join(f"{name}: {text}" for name, text in where.items()))
        for where in combinations
    ]
    headers = " and ".join(map(quote, texts))
    text = f"The file holds several series, which differ in {headers}. Which rows should be read?"
    return Question("where", text, answers, allows_others=len(answers) == MAX_ANSWERS)


def about_flags(header: str, flags: Flags) -> Question:
    text = (
        f"The column {quote(header)} flags some readings, for example as {quote(flags.others[0])}. "
        "Do those readings count?"
    )
    answers = [Answer(Quality(column=header, good=flags.good + flags.others), "Yes, count them.")]
    if flags.good:
        only_good = Quality(column=header, good=flags.good)
        answers.append(Answer(only_good, "No, treat their time as a gap."))
    return Question("quality", text, answers)


def about_problem(key: str, message: str) -> Question | None:
    """The question that a problem of the reader comes down to, if a key can answer it."""
    if key == "every":
        return about_row_length(message)
    if key == "timezone":
        text = f"{message} Which time zone does the meter's clock follow?"
        return Question(key, text, [Answer(zone, zone) for zone in _ZONES], allows_others=True)
    wordings = {
        "decimal": (
            "Which mark starts the decimals?",
            {
                "point": "The point: 1,234 is over a thousand.",
                "comma": "The comma: 1.234 is over a thousand.",
            },
        ),
        "placeholders": (
            "What does such a cell mean?",
            {"blank": "There is no reading.", "zero": "The reading is zero."},
        ),
        "stamp": (
            "Does a stamp mark the start or the end of its row?",
            {"end": "The end of its row.", "start": "The start of its row."},
        ),
    }
    if key not in wordings:
        return None
    text, labels = wordings[key]
    return Question(key, f"{message} {text}", [Answer(value, labels[value]) for value in labels])
