"""Reads meter files as plants really save them.

files → grid (cells as text) → headers, side_rows → numerals, stamps → timeline → Table
"""

from calculations.tables.files import TableFile
from calculations.tables.interval import Interval
from calculations.tables.layout import Layout
from calculations.tables.limits import MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from calculations.tables.preview import Preview, inspect_file, inspect_opened
from calculations.tables.reader import read_opened, read_table
from calculations.tables.sheet import Sheet, read_sheet
from calculations.tables.table import Column, Floats, Ints, Table

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "Column",
    "Floats",
    "Interval",
    "Ints",
    "Layout",
    "Preview",
    "Sheet",
    "Table",
    "TableFile",
    "inspect_file",
    "inspect_opened",
    "read_opened",
    "read_sheet",
    "read_table",
]
