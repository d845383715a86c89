"""How big a file may be. Each limit is checked before the memory for it is taken."""

from calculations.problems import BadValue

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 200 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_COLUMNS = 16_384
# Rows times columns: one stray cell far from the table makes a tiny file a huge grid.
MAX_CELLS = 60_000_000

_SPLIT = "Split the file into smaller files, such as one a year."


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise BadValue(f"The file is larger than {MAX_FILE_BYTES // MEGABYTE} MB.", _SPLIT)


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise BadValue(
            f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB.",
            "Save the sheet as CSV, or split the workbook into smaller files.",
        )


def check_extent(rows: int, columns: int) -> None:
    """`rows` counts the header too."""
    if rows > MAX_ROWS + 1:
        raise BadValue(f"The file has more than {MAX_ROWS:,} rows.", _SPLIT)
    if columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise BadValue(
            f"The table spans {rows:,} rows and {columns:,} columns, and the limits are "
            f"{MAX_COLUMNS:,} columns and {MAX_CELLS:,} cells.",
            "Delete stray cells far from the table, or split the table into smaller files.",
        )
