"""The shapes of meter files. Each module arranges one shape as a table with time running down.

To add a format, write a module with a `SHAPE`, and list it here. Dates, numbers, units and flags
are then read as in any other file, and messages still name the file's own cells.
"""

from collections.abc import Sequence

from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Grid
from calculations.tables.layout import Layout
from calculations.tables.shapes import across, day_rows, down, nem12, toa5
from calculations.tables.shapes.base import Arranged, Shape

# The first that recognises a file is proposed for it.
SHAPES = (nem12.SHAPE, toa5.SHAPE, day_rows.SHAPE, across.SHAPE, down.SHAPE)

__all__ = ["SHAPES", "Arranged", "Shape", "arrange", "recognise"]


def recognise(grid: Grid) -> Shape:
    return next(shape for shape in SHAPES if shape.recognises(grid))


def arrange(
    grid: Grid, layout: Layout, headers: Sequence[str], diagnostics: Diagnostics
) -> Arranged:
    """`headers` are the names that the caller expects in the header, if it knows any."""
    for note in grid.notes:
        diagnostics.note(note)
    formats = (shape for shape in SHAPES if shape.is_format and shape.recognises(grid))
    declared = next(shape for shape in SHAPES if shape.name == (layout.shape or "down"))
    return next(formats, declared).arrange(grid, layout, headers, diagnostics)
