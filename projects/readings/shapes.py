"""The JSON documents that uploads and batches store.

Their keys are in users' databases and in the API's responses, so they can't be renamed.
"""

from typing import Any, NotRequired, TypedDict


class MappedColumn(TypedDict):
    """One entry of a mapping: the series that a column feeds, and the column's unit."""

    column: str
    series: int
    unit: str
    # The column of opening readings. With it, `column` holds the closing readings.
    opening: NotRequired[str]
    # The column of each row's multiplier.
    multiplier: NotRequired[str]


class RegisterColumns(TypedDict):
    """The columns of one register. A column that the file lacks is ""."""

    closing: str
    opening: str
    multiplier: str
    # The column that repeats (closing - opening) x multiplier, as a bill's "Units" does.
    amount: str
    unit: str


class FileAnswer(TypedDict):
    value: Any
    label: str


class FileQuestion(TypedDict):
    """The fields of `calculations.tables.Question`."""

    key: str
    text: str
    answers: list[FileAnswer]
    allows_others: bool


class UploadPreview(TypedDict, total=False):
    """A file's headers and first rows. It is empty until a worker has opened the file."""

    # These keys are the fields of `calculations.tables.preview.Preview`.
    sheets: list[str]
    sheet: str | None
    headers: list[str]
    units: dict[str, str]
    sample: list[list[str]]
    row_count: int
    columns: list[str]
    suggested: dict[str, str]
    shape: str
    # What `cdmportal inspect --json` prints for the file, before any answer.
    proposal: dict[str, Any]
    # The options that the user has set, if the others are proposed. "" declines a proposed option.
    answers: dict[str, Any]
    questions: list[FileQuestion]
    column_units: dict[str, str]
    registers: list[RegisterColumns]
    # While the upload has no mapping: the one that its headers suggest, and what it would import.
    guessed_mapping: list[MappedColumn]
    guessed_checks: "UploadChecks"
    # The name of the earlier file whose options and mapping were copied.
    remembered_from: str
    # The workbook's other sheets that have the same headers.
    sheets_alike: list[str]


class ReadingDifference(TypedDict):
    """A reading in the file, and the first stored reading that it contradicts."""

    when: str
    new: float
    new_cell: str
    old: float
    old_unit: str
    old_cell: str
    old_when: str
    # The number of stored readings that the new reading overlaps.
    old_rows: int


class ListedAmount(TypedDict):
    when: str
    value: float


class ChartBar(TypedDict):
    x: float
    y: float
    width: float
    height: float


class CountedAmounts(TypedDict):
    """A column as it will count: after counter and multiplier, and a rate times its hours."""

    span: str
    count: int
    # The series' stated factor, which isn't applied here. "" if it has none.
    factor: str
    unit: str
    # None for a property, such as a pressure, which isn't added up.
    total: float | None
    average: float
    lowest: float
    highest: float
    # The first rows.
    rows: list[ListedAmount]
    bars: list[ChartBar]


class ColumnChecks(TypedDict):
    """What importing one column would do."""

    column: str
    unit: str
    # The series' name.
    series: str
    span: str
    lowest: float
    highest: float
    # The numbers of readings that are new, equal to stored readings, and different from them.
    new: int
    same: int
    changed: int
    differences: list[ReadingDifference]
    # Blank cells, impossible values, and a unit that the file contradicts.
    warnings: list[str]
    # The plausibility warnings.
    doubts: list[str]
    # A file that release 0.1.0 checked has neither of these keys.
    title: NotRequired[str]
    amounts: NotRequired[CountedAmounts | None]


class FileProblem(TypedDict):
    text: str
    # The reading option that can correct the problem, or "".
    option: str


class UploadChecks(TypedDict, total=False):
    """The result of checking a file: either "problems" alone, or all of the other keys.

    It is empty until a worker has checked the file.
    """

    problems: list[FileProblem]
    # The ids of the feeds that the file was compared with.
    basis: list[int]
    notes: list[str]
    # Signs that the options contradict the file.
    warnings: list[FileProblem]
    columns: list[ColumnChecks]
    # The sums over the columns.
    new: int
    changed: int


class BatchRows(TypedDict):
    """The rows of a pushed batch. Times are in seconds since 1970."""

    starts: list[int]
    ends: list[int]
    # One list for each column of the mapping. None means that there is no reading.
    values: list[list[float | None]]
