"""A first look at an uploaded file, before the user has said how to read it."""

from dataclasses import dataclass

from calculations.problems import InputError, Problems
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.files import TableFile
from calculations.tables.grid import Cells
from calculations.tables.headers import find_header
from calculations.tables.layout import COLUMN_OPTIONS, TIME_OPTIONS, check_options
from calculations.tables.long_tables import series_names
from calculations.tables.sheet import columns_called
from calculations.tables.side_rows import listed_rows, rows_under
from calculations.tables.suggestions import suggest_options

_SAMPLE_ROWS = 8
# Enough to show a pattern. `read_table` checks every row against what is suggested.
_SUGGESTION_ROWS = 100_000


@dataclass(frozen=True)
class Preview:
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
    # The Layout options that the file itself settles, apart from those already known.
    suggested: dict[str, str]


def inspect_file(data: bytes, file_name: str, **known_layout_options: str | None) -> Preview:
    """Where several sheets could hold the table, shows the first and doesn't suggest it."""
    return inspect_opened(TableFile(data, file_name), **known_layout_options)


def inspect_opened(file: TableFile, **known_layout_options: str | None) -> Preview:
    problems = Problems()
    known = check_options(known_layout_options, (), problems)
    problems.raise_if_any()
    names = [known[option] for option in COLUMN_OPTIONS if option in known]
    grid, *rivals = file.candidates(known.get("sheet"), known.get("encoding"), names)
    header = find_header(grid, names if len(names) > 1 else ())
    diagnostics = Diagnostics(file.name)
    rows = listed_rows(grid, header, rows_under(grid, header, diagnostics), diagnostics)
    named = [column for column, name in enumerate(header.names) if name]
    if len(named) < 2 or not len(rows):
        message = "There is no table here: it needs a header, two columns and a row of data."
        remedy = "Use a CSV file or a workbook with the readings under one row of names."
        raise InputError(problem(grid.place, message, remedy))

    suggested = suggest_options(grid, header, rows[:_SUGGESTION_ROWS], known)
    if len(file.sheets) > 1 and grid.sheet and not rivals:
        suggested["sheet"] = grid.sheet
    # A row's length and an end column exclude each other.
    settled = {*known, "end"} if "every" in known else set(known)
    suggested = {option: value for option, value in suggested.items() if option not in settled}
    options = suggested | known

    def at(option: str) -> list[int]:
        return columns_called(options.get(option, ""), header.names)

    if at("name_column"):
        columns = series_names(Cells(grid, at("name_column")[0], rows))
    else:
        times = {column for option in TIME_OPTIONS for column in at(option)}
        columns = [header.names[column] for column in named if column not in times]
    return Preview(
        sheets=file.sheets,
        sheet=grid.sheet,
        headers=[header.names[column] for column in named],
        units=header.units,
        sample=[list(row) for row in grid.stripped(rows[:_SAMPLE_ROWS])[:, named].rows()],
        row_count=len(rows),
        columns=columns,
        suggested=suggested,
    )
