"""Tells data from the rows around it: titles, units, totals, remarks and empty rows."""

import numpy as np
import polars as pl

from calculations.problems import Problem
from calculations.tables.diagnostics import Diagnostics, name_rows, problem
from calculations.tables.grid import Bools, Cells, Grid, cached_per_column, matches, quote
from calculations.tables.headers import Header
from calculations.tables.table import Ints

_TOTAL_WORDS = "total|totals|totales|totale|sum|summe|suma|soma|gesamt|jumlah|итого|всего|合计|总计"
_TOTAL = rf"(grand |sub-? ?)?({_TOTAL_WORDS})"
_SUMMARY = rf"({_TOTAL}|average|avg|mean|min(imum)?|max(imum)?|count|ytd|promedio|média|moyenne)"
_BARE_LABEL = rf"(?i)^{_SUMMARY}[\s\d:./-]*$"
_TOTAL_IN_LABEL = rf"(?i)^{_TOTAL}\b|\b{_TOTAL}:?$"
_SUMMARY_IN_LABEL = rf"(?i)\b{_SUMMARY}\b"
# Such as “Data for period starting: 2020-05-02”, which heads each day of some downloads.
_SENTENCE = r"^\p{L}+ \p{L}+ \p{L}+"
# Tidying all of a large file at once would hold it in memory three times.
_BLOCK_ROWS = 40_000


def rows_under(grid: Grid, header: Header, diagnostics: Diagnostics) -> Ints:
    """All the rows under the header and its units, with notes on those above."""
    if header.row is None:
        return np.arange(grid.texts.height)
    titles = np.flatnonzero([any(cells) for cells in grid.top[: header.row]])
    if len(titles):
        diagnostics.note(f"Left out {name_rows(titles)}, above the header.")
    if header.unit_row:
        units = ", ".join(f"{name} in {unit}" for name, unit in header.units.items())
        diagnostics.note(f"Left out row {header.row + 2}, which gives units: {units}.")
    return np.arange(header.first_data_row, grid.texts.height)


def stampless_side_rows(
    grid: Grid,
    header: Header,
    rows: Ints,
    stamped: Bools,
    time_columns: list[int],
    value_columns: list[int],
    diagnostics: Diagnostics,
) -> Bools:
    """Among rows with no readable stamp, those that hold no readings and may be left out."""
    side = np.zeros(len(rows), dtype=bool)
    if stamped.all():
        return side
    suspects = rows[~stamped]
    texts = grid.stripped(suspects)
    times, values = (texts[:, sorted(set(each))] for each in (time_columns, value_columns))
    first, last = rows[stamped][[0, -1]] if stamped.any() else (0, 0)
    is_outside = (suspects < first) | (suspects > last)
    # Under the header, a digit may be part of a unit, such as m3.
    has_readings = _any(values, r"^\W*\d") | (_any(values, r"\d") & (suspects > first))
    is_remark = ~has_readings & ~_any(times, r"^\d[\d\W]+$")
    # Between data rows, words over the readings may change their units or their order.
    is_like_date = _any(times, r"\d") & ~_any(times, _SENTENCE)
    is_remark &= is_outside | ~(is_like_date | _any(values, "."))
    names = [header.names[column].lower() for column in (*time_columns, *value_columns)]
    named = texts.select(pl.sum_horizontal(pl.all().str.to_lowercase().is_in(names))).to_series()
    is_new_header = (named.to_numpy() > 1) & ~is_outside
    is_summary = _any(times, _SUMMARY_IN_LABEL) | _any(texts, _BARE_LABEL)
    kinds = {
        "empty": ~_any(texts, "."),
        "the header again": _repeats_header(texts, grid, header),
        "a total or other summary": is_summary & ~is_new_header,
        "text with no time and no readings": is_remark & ~is_new_header,
    }
    side[~stamped] = _leave_out(grid, suspects, kinds, last, diagnostics)
    return side


def listed_rows(grid: Grid, header: Header, rows: Ints, diagnostics: Diagnostics) -> Ints:
    """The data rows of a list with no stamps, where only labels and position can tell."""
    filled, is_header, is_bare_label, like_total = _outline(grid, header, rows)
    last = rows[filled > min(1, sum(map(bool, header.names)) - 1)].max(initial=0)
    gap = rows[(filled == 0) & (rows > last)].min(initial=grid.texts.height)
    # A plant may be called Total Energies, so a longer label counts only in the last row.
    kinds = {
        "empty": filled == 0,
        "the header again": is_header,
        "a total or other summary": is_bare_label | (like_total & (rows == last)),
        "text under the table": rows > gap,
    }
    kept = ~_leave_out(grid, rows, kinds, last, diagnostics)
    if (like_total & kept).any():
        diagnostics.note(
            f"Kept {name_rows(rows[like_total & kept])}, though labelled like a total."
        )
    return rows[kept]


def _outline(grid: Grid, header: Header, rows: Ints) -> tuple[Ints, Bools, Bools, Bools]:
    """For each row: none, one or more cells filled; is the header; and its label's two kinds."""
    filled = np.full(len(rows), 2)
    is_header, is_bare_label, like_total = np.zeros((3, len(rows)), dtype=bool)
    odd = np.flatnonzero(~_plainly_data(grid, header, rows))
    for block in (odd[at : at + _BLOCK_ROWS] for at in range(0, len(odd), _BLOCK_ROWS)):
        texts = grid.stripped(rows[block])
        counts, labels = texts.select(
            filled=pl.sum_horizontal(pl.all() != ""), label=pl.coalesce(pl.all().replace("", None))
        )
        filled[block], is_header[block] = counts.to_numpy(), _repeats_header(texts, grid, header)
        is_bare_label[block] = matches(labels, _BARE_LABEL)
        like_total[block] = matches(labels, _TOTAL_IN_LABEL)
    return filled, is_header, is_bare_label, like_total


def _plainly_data(grid: Grid, header: Header, rows: Ints) -> Bools:
    """Most rows start with two cells of figures, so that their other cells needn't be tidied."""
    if grid.texts.width < 2 or any(row[0][:1].isdigit() for row in _header_rows(grid, header)):
        return np.zeros(len(rows), dtype=bool)
    return _are_figures(Cells(grid, 0, rows)) & _are_figures(Cells(grid, 1, rows))


@cached_per_column
def _are_figures(cells: Cells) -> Bools:
    return matches(cells.raw, "^[0-9][0-9 .,:/TZ+-]*$")


def check_widths(grid: Grid, header: Header, rows: Ints, diagnostics: Diagnostics) -> None:
    """A stray separator, as in an unquoted 1,234.5, moves later cells under the wrong header."""
    if grid.widths is None or not len(rows):
        return
    widths = grid.widths[rows]
    # With no header, the usual row shows how many cells a row should have.
    expected = int(np.bincount(widths).argmax() if header.row is None else grid.widths[header.row])
    named = max(column for column, name in enumerate(header.names) if name) + 1
    named = min(named, expected) if header.row is None else named
    if (widths < named).any():
        short = name_rows(rows[widths < named])
        diagnostics.note(f"The last cells of {short} are missing, and were read as blank.")
    if not (widths > expected).any():
        return
    long = rows[widths > expected]
    # Some programs end every data row with a separator, but not the header.
    is_moved = _any(grid.stripped(long)[:, expected:], ".") | (grid.widths[long] > widths.min())

    def describe(row: int) -> Problem:
        return problem(
            grid.row_place(row),
            "The row has more cells than the header, so some may be in the wrong column.",
            f"Remove the stray {'tab' if grid.separator == chr(9) else f'“{grid.separator}”'}, "
            "put quotation marks around a cell that holds one, or add the missing header.",
        )

    diagnostics.add_each(long[is_moved], describe)


def _header_rows(grid: Grid, header: Header) -> list[list[str]]:
    return [] if header.row is None else grid.top[header.row : header.first_data_row]


def _any(texts: pl.DataFrame, pattern: str) -> Bools:
    if not texts.width:
        return np.zeros(1, dtype=bool)
    return texts.select(pl.any_horizontal(pl.all().str.contains(pattern))).to_series().to_numpy()


def _repeats_header(texts: pl.DataFrame, grid: Grid, header: Header) -> Bools:
    """Joined files and printed pages repeat the header, with its units."""
    repeats = np.zeros(texts.height, dtype=bool)
    for row in _header_rows(grid, header):
        same = (pl.nth(column) == text for column, text in enumerate(row))
        repeats |= texts.select(pl.all_horizontal(same)).to_series().to_numpy()
    return repeats


def _leave_out(
    grid: Grid, rows: Ints, kinds: dict[str, Bools], last_data_row: int, diagnostics: Diagnostics
) -> Bools:
    left_out = np.zeros(len(rows), dtype=bool)
    for kind, is_of_kind in kinds.items():
        new = rows[is_of_kind & ~left_out]
        left_out |= is_of_kind
        if kind == "empty":
            # Nobody misses the empty rows under a table.
            if len(new := new[new < last_data_row]):
                diagnostics.note(f"Left out empty {name_rows(new)}.")
        elif len(new):
            label = next(text for text in grid.row(int(new[0])) if text)
            file_rows = np.unique(Cells(grid, 0, new).file_rows)
            diagnostics.note(f"Left out {name_rows(file_rows)} ({quote(label)}): {kind}.")
    return left_out
