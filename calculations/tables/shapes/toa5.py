"""Campbell Scientific's TOA5: rows for the logger, the names, the units and the processing."""

from collections.abc import Sequence

import numpy as np

from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Grid
from calculations.tables.headers import Header
from calculations.tables.layout import Layout
from calculations.tables.shapes.base import Arranged, Shape

_NAMES_ROW = 1
_UNITS_ROW = 2
_FIRST_DATA_ROW = 4


def _recognises(grid: Grid) -> bool:
    return len(grid.top) >= _FIRST_DATA_ROW and grid.top[0][0] == "TOA5"


def _arrange(
    grid: Grid, layout: Layout, headers: Sequence[str], diagnostics: Diagnostics
) -> Arranged:
    header = Header(_NAMES_ROW, grid.top[_NAMES_ROW], grid.top[_UNITS_ROW])
    diagnostics.note("The file is in the TOA5 format. Its names are in row 2, its units in row 3.")
    if layout.interval and not layout.stamp:
        diagnostics.warn(
            "header_stamp_end",
            "A TOA5 logger stamps each row at its end, but the stamps were read as starts. "
            "Set stamp to end, or to start if that is right.",
            "stamp",
        )
    rows = np.arange(_FIRST_DATA_ROW, grid.texts.height)
    return Arranged("TOA5", grid, header, rows, layout, proposed={"stamp": "end"})


SHAPE = Shape("TOA5", _recognises, _arrange, is_format=True)
