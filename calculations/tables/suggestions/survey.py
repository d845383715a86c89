"""Looks at a file once, and gathers all that it shows about how to read it."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.problems import InputError
from calculations.tables.date_order import ORDERS
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.files import TableFile
from calculations.tables.grid import Grid
from calculations.tables.layout import Layout, Options
from calculations.tables.long_tables import rows_matching, series_names
from calculations.tables.shapes import Arranged, arrange, recognise
from calculations.tables.shapes.down import lacks_header
from calculations.tables.side_rows import listed_rows
from calculations.tables.stamps import Stamps
from calculations.tables.suggestions import row_length, time_keys
from calculations.tables.suggestions.series_keys import key_columns, reading_columns
from calculations.tables.suggestions.time_keys import with_options
from calculations.tables.time_columns import TimeColumns

# Enough to show a pattern. `read_table` checks every row against what is suggested.
_SUGGESTION_ROWS = 100_000


@dataclass
class Survey:
    # Its layout holds the known and the suggested keys, and its rows are the data rows.
    source: Arranged
    # The sheets that could each hold the table, if there are several.
    rival_sheets: list[str]
    # The keys that the file settles, apart from those already known.
    suggested: Options
    # The stamps of the first rows, if the time column is known.
    stamps: Stamps | None = None
    is_date_order_open: bool = False
    # The columns that tell series apart, and that no key names yet.
    keys: tuple[int, ...] = ()

    def suggest(self, options: Options) -> None:
        """Keeps the options that neither the user nor the shape has set."""
        layout = self.source.layout
        new = {key: value for key, value in options.items() if not getattr(layout, key)}
        # A row's length and an end column exclude each other.
        if layout.every:
            new.pop("end", None)
        self.suggested |= new
        self.source = with_options(self.source, new)

    @property
    def first_rows(self) -> Arranged:
        rows = self.source.rows
        return (
            self.source
            if len(rows) <= _SUGGESTION_ROWS
            else self.source.with_rows(rows[:_SUGGESTION_ROWS])
        )

    @property
    def series(self) -> list[str] | None:
        """The names in a long table's name column. None for any other table."""
        name = self.source.layout.name_column
        if not name or not self.source.header.columns_called(name):
            return None
        return series_names(self.source.cells(name))


def survey_file(file: TableFile, known: Options) -> Survey:
    layout = Layout(**known)
    names = [name for _, name in layout.named_columns]
    grid, *rivals = file.candidates(layout.sheet, layout.encoding, names)
    suggested = _shape_keys(grid, layout)
    diagnostics = Diagnostics(file.name)
    source = arrange(
        grid, replace(layout, **suggested), names if len(names) > 1 else (), diagnostics
    )
    if source.grid is grid:
        source = source.with_rows(listed_rows(grid, source.header, source.rows, diagnostics))
    if sum(map(bool, source.header.names)) < 2 or not len(source.rows):
        message = "There is no table here: it needs a header, two columns and a row of data."
        remedy = "Use a CSV file or a workbook with the readings under one row of names."
        raise InputError(problem(grid.place, message, remedy))
    for name, text in (layout.where or {}).items():
        # The reader reports a column or a text that isn't in the file.
        if source.header.columns_called(name):
            is_match = rows_matching(source.cells(name), [text])
            source = source.with_rows(source.rows[is_match]) if is_match.any() else source
    if len(file.sheets) > 1 and grid.sheet and not rivals and not layout.sheet:
        suggested["sheet"] = grid.sheet
    suggested |= {key: value for key, value in source.proposed.items() if key not in known}
    rival_sheets = [each.sheet or "" for each in (grid, *rivals)] if rivals else []
    survey = Survey(source, rival_sheets, suggested)
    if not source.layout.time:
        survey.suggest(time_keys.suggest_time(source))
    if survey.source.layout.time and _has_named_columns(survey.source):
        _survey_times(survey)
        _survey_series(survey)
    return survey


def _shape_keys(grid: Grid, layout: Layout) -> Options:
    if layout.shape or layout.header:
        return {}
    shape = recognise(grid)
    if shape.name == "down":
        is_by_letter = all(name.startswith("$") for name in layout.time_names)
        return {"header": "none"} if is_by_letter and lacks_header(grid) else {}
    # A user who has named a time column has chosen the usual shape.
    return {} if shape.is_format or layout.time else {"shape": shape.name}


def _has_named_columns(source: Arranged) -> bool:
    return all(source.header.columns_called(name) for _, name in source.layout.named_columns)


def _time_columns(source: Arranged, date_order: str | None = None) -> TimeColumns:
    layout = replace(source.layout, date_order=date_order)
    return TimeColumns(source.grid, source.header, layout, source.rows)


def _survey_times(survey: Survey) -> None:
    survey.suggest(time_keys.suggest_clock(survey.source))
    columns = _time_columns(survey.first_rows)
    survey.suggest(time_keys.suggest_date_order(survey.source, columns))
    layout = survey.source.layout
    if not layout.end and (every := row_length.length_by_numbers(columns)):
        survey.suggest({"every": str(every)})
    needs_order = any(written.needs_order for written in columns.written_dates)
    survey.is_date_order_open = needs_order and not layout.date_order
    orders = ORDERS if survey.is_date_order_open else [layout.date_order]
    interpretations = [
        _time_columns(survey.first_rows, date_order=order).read(Diagnostics(""), any_zone=True)
        for order in orders
    ]
    times = interpretations[0]
    survey.stamps = times.time.stamps
    if survey.source.layout.every or (layout.end and "end" not in survey.suggested):
        return
    if times.end is None:
        lengths = {row_length.length_by_steps(each.time.stamps) for each in interpretations}
        if len(lengths) == 1 and (every := lengths.pop()):
            survey.suggest({"every": str(every)})
    elif every := row_length.length_by_ends(times):
        survey.suggested.pop("end", None)
        survey.source = with_options(survey.source, {"end": None})
        survey.suggest({"every": str(every)})
    elif columns.has_ranges:
        survey.suggest({"end": layout.clock or layout.time_names[-1]})


def _survey_series(survey: Survey) -> None:
    source, stamps = survey.first_rows, survey.stamps
    if stamps is None or not stamps.readable.any():
        return
    keys = key_columns(source, stamps)
    labels, layout = source.header.labels, source.layout
    if keys and source.is_one_series and source.shape != "down":
        survey.suggested["name_column"] = labels[keys[0]]
        survey.source = with_options(survey.source, {"name_column": labels[keys.pop(0)]})
    elif keys and not layout.name_column and (layout.interval or _share_stamps(stamps)):
        values = reading_columns(source)
        if len(values) == 1:
            survey.suggest({"name_column": labels[keys.pop(0)], "value_column": labels[values[0]]})
    survey.keys = tuple(keys)


def _share_stamps(stamps: Stamps) -> bool:
    """Rows of no one length can share a table only if all its series have the same stamps."""
    _, counts = np.unique(stamps.wall[stamps.readable], return_counts=True)
    return bool(counts.min() == counts.max() > 1)
