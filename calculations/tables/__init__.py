"""Reads meter files as plants really save them.

files → grid (cells as text) → shapes (time runs down) → time_columns, row_edges, series_values
→ Table. `propose` works out a file's layout from `suggestions`, and asks what stays open.
"""

from calculations.tables.files import TableFile
from calculations.tables.interval import Interval
from calculations.tables.layout import Layout
from calculations.tables.limits import MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from calculations.tables.preview import Preview, inspect_file, inspect_opened
from calculations.tables.proposal import Proposal, propose
from calculations.tables.questions import Answer, Question
from calculations.tables.reader import read_opened, read_table
from calculations.tables.sheet import Sheet, read_sheet
from calculations.tables.table import Column, Floats, Ints, Table, TableWarning
from calculations.tables.trial_read import ProposedColumn

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "Answer",
    "Column",
    "Floats",
    "Interval",
    "Ints",
    "Layout",
    "Preview",
    "Proposal",
    "ProposedColumn",
    "Question",
    "Sheet",
    "Table",
    "TableFile",
    "TableWarning",
    "inspect_file",
    "inspect_opened",
    "propose",
    "read_opened",
    "read_sheet",
    "read_table",
]
