"""The JSON documents that uploads and batches store.

Their keys are in users' databases and in the API's responses, so they can't be renamed.
"""

from typing import NotRequired, TypedDict


class MappedColumn(TypedDict):
    """One entry of a mapping: the series that a column feeds, and the column's unit."""

    column: str
    series: int
    unit: str
    # The column of opening readings. With it, `column` holds the closing readings.
    opening: NotRequired[str]
    # The column of each row's multiplier.
    multiplier: NotRequired[str]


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
    # Blank cells and impossible values.
    warnings: list[str]
    # The plausibility warnings.
    doubts: list[str]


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
