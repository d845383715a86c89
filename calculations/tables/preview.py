"""A first look at an uploaded file, before the user has said how to read it."""

from dataclasses import dataclass

from calculations.problems import Problems
from calculations.tables.files import TableFile
from calculations.tables.layout import TIME_OPTIONS, check_options
from calculations.tables.suggestions.survey import Survey, survey_file

_SAMPLE_ROWS = 8


@dataclass(frozen=True)
class Preview:
    """A file whose time doesn't run down its rows is shown as it is read: one reading a row."""

    # Empty for a text file.
    sheets: list[str]
    sheet: str | None
    headers: list[str]
    units: dict[str, str]
    # The first data rows, with one text for each header.
    sample: list[list[str]]
    row_count: int
    # What `read_table` can be asked for.
    columns: list[str]
    # The Layout options with one text that the file itself settles, apart from those already
    # known. `propose` reads the whole file, and gives the other options too.
    suggested: dict[str, str]
    # "down", "across", "day rows", "NEM12" or "TOA5".
    shape: str = "down"


def inspect_file(data: bytes, file_name: str, **known_layout_options: object) -> Preview:
    """Where several sheets could hold the table, shows the first and doesn't suggest it."""
    return inspect_opened(TableFile(data, file_name), **known_layout_options)


def inspect_opened(file: TableFile, **known_layout_options: object) -> Preview:
    problems = Problems()
    known = check_options(known_layout_options, (), problems)
    problems.raise_if_any()
    return preview_of(file, survey_file(file, known))


def preview_of(file: TableFile, survey: Survey) -> Preview:
    source, header = survey.source, survey.source.header
    named = [column for column, name in enumerate(header.names) if name]
    columns = survey.series
    if columns is None:
        time_names = [name for key, name in source.layout.named_columns if key in TIME_OPTIONS]
        times = {column for name in time_names for column in header.columns_called(name)}
        columns = [header.labels[column] for column in named if column not in times]
    sample = source.grid.tidy_rows(source.rows[:_SAMPLE_ROWS])
    return Preview(
        sheets=file.sheets,
        sheet=source.grid.sheet,
        headers=[header.labels[column] for column in named],
        units=header.units,
        sample=[[row[column] for column in named] for row in sample],
        row_count=len(source.rows),
        columns=columns,
        suggested={key: text for key, text in survey.suggested.items() if isinstance(text, str)},
        shape=source.shape,
    )
