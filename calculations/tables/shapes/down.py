"""The usual shape: a header, and under it one row for each time."""

import re
from collections.abc import Sequence

from calculations.problems import InputError
from calculations.tables.dates import parse_date
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.grid import Grid
from calculations.tables.headers import COLUMN_LETTER, find_header, header_of_letters
from calculations.tables.layout import Layout
from calculations.tables.shapes.base import Arranged, Shape
from calculations.tables.side_rows import rows_under

# A date with at least a month, perhaps with a time after it, or seconds since 1970.
_STAMP = re.compile(r"(?P<date>\S{6,}|\d\d? \w+ \d{4})([ T]\d\d?[:.]\d\d.*)?")
_EPOCH = re.compile(r"\d{9,14}(\.\d+)?")


def lacks_header(grid: Grid) -> bool:
    """Whether the row that is most like a header is a row of data, with a stamp like the next."""
    header = find_header(grid)
    rows = [row for row in grid.top[header.row :] if any(row)][:2]
    return any(all(map(_is_stamp, texts)) for texts in zip(*rows, strict=True))


def _is_stamp(text: str) -> bool:
    match = _STAMP.fullmatch(re.sub(r"(?<=\d)T(?=\d)", " ", text))
    return bool(_EPOCH.fullmatch(text) or (match and parse_date(match["date"])))


def _arrange(
    grid: Grid, layout: Layout, headers: Sequence[str], diagnostics: Diagnostics
) -> Arranged:
    if layout.header == "none":
        header = header_of_letters(grid)
    else:
        if any(map(COLUMN_LETTER.fullmatch, layout.time_names)) and lacks_header(grid):
            message = "The first row holds readings, but it would be taken for the header."
            raise InputError(problem(grid.place, message, "Set header to none.", "header"))
        header = find_header(grid, headers)
    return Arranged("down", grid, header, rows_under(grid, header, diagnostics), layout)


SHAPE = Shape("down", recognises=lambda grid: True, arrange=_arrange)
