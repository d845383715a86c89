"""The stored questions of analyses, and their stored answers.

These keys are in users' databases, and a question's hash is made from them, so none may change.
Effects are changes of ER, in tCO2e. A path is a tuple when it is stored, and a list when read.
"""

from collections.abc import Sequence
from typing import Any, NotRequired, TypedDict


class NoQuestion(TypedDict):
    """A ranking or a recalculation needs nothing but its submission."""


# "from" is the number of the older version. The analysis belongs to the newer one.
ComparisonQuestion = TypedDict("ComparisonQuestion", {"from": int})


class SampleQuestion(TypedDict):
    seed: str
    # The number of readings to draw from each series.
    size: int


class StoredVariation(TypedDict):
    path: Sequence[str]
    # A value with its unit. If it is empty, the input changes by `percent`.
    value: str
    percent: float


class TrialQuestion(TypedDict):
    variations: list[StoredVariation]


class StoredCheck(TypedDict):
    """The fields of a `SourceCheck`, with the number of the version that was sampled."""

    version: int
    table: str
    cell: str
    found: float
    source: str


class SampleErrorsQuestion(TypedDict):
    checks: list[StoredCheck]


Question = NoQuestion | ComparisonQuestion | SampleQuestion | TrialQuestion | SampleErrorsQuestion


class RankingRow(TypedDict):
    """The fields of an `Influence`, and what the page shows beside them."""

    path: Sequence[str]
    if_higher: float | None
    if_lower: float | None
    obstacle: str
    is_share: bool
    is_zero: bool
    name: str
    symbol: str
    stated: str
    largest: float | None
    # The error, in per cent, that would reach the materiality threshold.
    material_error: float | None
    is_material: bool


class RankingAnswer(TypedDict):
    error_percent: float
    rows: list[RankingRow]


class SampleRow(TypedDict):
    """The name of a series, and the fields of a `SampledReading`."""

    name: str
    time: str
    value: float
    unit: str
    meter: str
    table: str
    file: str
    sheet: str
    cell: str


class SampleAnswer(TypedDict):
    drawn: int
    population: int
    rows: list[SampleRow]


class SampleError(TypedDict):
    name: str
    time: str
    file: str
    cell: str
    unit: str
    reported: float
    found: float
    source: str
    # By how much this error alone makes ER too high. If it is None, `obstacle` says why.
    overstatement: float | None
    obstacle: str


class SampleErrorsAnswer(TypedDict):
    checked: int
    # Readings that were checked in an earlier version, and that this one no longer has.
    dropped: int
    errors: list[SampleError]
    # With all the errors corrected together. If it is None, `obstacle` says why.
    overstatement: float | None
    obstacle: str
    # The sum of the errors that raise ER, with nothing set off against them.
    gross: float
    # If each series' unchecked readings were as wrong as its checked ones.
    projected: float
    threshold: float
    is_material: bool
    # The errors aren't shown to be material, but more readings must be checked to rule that out.
    may_be_material: bool


class TriedInput(TypedDict):
    name: str
    stated: str
    tried: str


class TrialAnswer(TypedDict):
    # ER with the tried values. If it is None, `obstacle` says why.
    reductions: float | None
    obstacle: str
    submitted: float
    # ER of the unchanged case, only if today's engine gives another figure than was submitted.
    today: float | None
    change: float | None
    is_material: bool
    inputs: list[TriedInput]


class RecalculatedFigure(TypedDict):
    name: str
    stored: float | None
    fresh: float | None
    agrees: bool


class RecalculationAnswer(TypedDict):
    engine: str
    files: int
    agrees: bool
    # An answer that release 0.1.0 stored doesn't have this key.
    is_engine_change: NotRequired[bool]
    problems: list[str]
    rows: list[RecalculatedFigure]


class StoredDifference(TypedDict):
    name: str
    within: str
    old: str
    new: str
    # The number of readings that differ. `readings` has the first few, each a `ReadingChange`.
    count: int
    readings: list[dict[str, Any]]


class StoredChange(TypedDict):
    differences: list[StoredDifference]
    effect: float | None
    follows_others: bool
    obstacle: str


class TextPiece(TypedDict, total=False):
    """Either words that are the `same`, or removed words (`gone`) and added words (`come`)."""

    same: str
    gone: str
    come: str


class ChangedText(TypedDict):
    title: str
    pieces: list[TextPiece]


class ComparisonAnswer(TypedDict):
    changes: list[StoredChange]
    # The part of the total that comes from the changes acting together.
    remainder: float
    has_unknown: bool
    # The part of the total that comes from a newer release of the engine.
    engine: float
    total: float
    # The stored file that holds the rows of the CSV export.
    table_digest: str
    texts: list[ChangedText]
    # "Added" or "Removed", then the file's kind, name, description and hash.
    files: list[Sequence[str]]


AnalysisAnswer = (
    RankingAnswer
    | SampleAnswer
    | SampleErrorsAnswer
    | TrialAnswer
    | RecalculationAnswer
    | ComparisonAnswer
)
