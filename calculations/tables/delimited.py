"""Reads CSV, TSV and other delimited text into a grid."""

import csv
import io
import re
from collections import Counter

import numpy as np
import polars as pl

from calculations.problems import BadValue, InputError
from calculations.tables.decoding import to_utf8
from calculations.tables.diagnostics import problem
from calculations.tables.grid import TOP_ROWS, Bools, Grid
from calculations.tables.limits import check_extent
from calculations.tables.table import Ints

# The comma is last because it also turns up inside numbers.
_SEPARATORS = "\t;|,"
_SAMPLE_BYTES = 256 * 1024
_BLOCK_BYTES = 256 * 1024
_QUOTE, _NEWLINE = b'"\n'


def read_delimited(data: bytes, file: str, encoding: str | None, notes: tuple[str, ...]) -> Grid:
    data = to_utf8(data, file, encoding)
    if re.match(rb"\s*<(\?xml|!doctype|html|table)", data, re.IGNORECASE):
        raise BadValue(
            "The file is a web page or XML, not a table.",
            "Open the file in a spreadsheet program and save it as xlsx or CSV.",
        )
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if declared := re.match(rb'"?sep=([\t -~])"?[,;\t]*\n', data, re.IGNORECASE):
        separator, data = declared[1].decode(), data[declared.end() :]
    else:
        separator = _find_separator(data)
    if not data.endswith(b"\n"):
        data += b"\n"
    check_extent(_count_lines(data), 1)
    if not _has_tidy_quotes(data, separator):
        data = _requote(data, separator, file)
    widths = _count_cells(data, separator)
    check_extent(len(widths), int(widths.max()))
    texts = pl.read_csv(
        data,
        has_header=False,
        separator=separator,
        schema={str(column): pl.String for column in range(widths.max())},
        missing_columns="insert",
        raise_if_empty=False,
    )
    return Grid(file, None, texts, separator=separator, widths=widths, notes=notes)


def _find_separator(data: bytes) -> str:
    """The one that cuts most lines into the same number of cells."""
    sample = data[:_SAMPLE_BYTES].decode(errors="ignore")
    lines = re.sub(r'"[^"\n]*"', "", sample).split("\n", TOP_ROWS)[:TOP_ROWS]
    agreeing = {}
    for separator in _SEPARATORS:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        agreeing[separator] = max(counts.values(), default=0)
    most = max(agreeing.values())
    return next((each for each in _SEPARATORS if agreeing[each] > most / 2), ",")


def _count_lines(data: bytes) -> int:
    codes = np.frombuffer(data, np.uint8)
    blocks = range(0, len(codes), _BLOCK_BYTES)
    return sum(int(np.count_nonzero(codes[at : at + _BLOCK_BYTES] == _NEWLINE)) for at in blocks)


def _has_tidy_quotes(data: bytes, separator: str) -> bool:
    """Whether quotation marks only wrap whole cells. Polars misreads any others."""
    if _QUOTE not in data:
        return True
    codes = np.frombuffer(data, np.uint8)
    marks = np.flatnonzero(codes == _QUOTE)
    edges = [ord(separator), _NEWLINE, _QUOTE]
    # Before the first byte comes index -1, which is the closing newline.
    before, after = codes[marks[::2] - 1], codes[marks[1::2] + 1]
    return len(marks) % 2 == 0 and bool(np.isin(before, edges).all() & np.isin(after, edges).all())


def _requote(data: bytes, separator: str, file: str) -> bytes:
    text = re.sub(rf'" +(?=[{re.escape(separator)}\n])', '"', data.decode())
    rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    tidy = io.StringIO()
    writer = csv.writer(tidy, delimiter=separator, lineterminator="\n")
    done = 0
    try:
        for row in rows:
            writer.writerow(row)
            done += 1
    except csv.Error:
        message = "A cell in this row starts with a quotation mark, but doesn't end with one."
        remedy = "Remove the quotation mark, or add the closing one."
        raise InputError(problem(f"{file}, row {done + 1}", message, remedy)) from None
    return tidy.getvalue().encode()


def _count_cells(data: bytes, separator: str) -> Ints:
    """How many cells each row has. Polars doesn't tell a missing cell from an empty one."""
    codes = np.frombuffer(data, np.uint8)
    has_quotes, quoted, seen, totals = _QUOTE in data, False, 0, []
    for at in range(0, len(codes), _BLOCK_BYTES):
        block = codes[at : at + _BLOCK_BYTES]
        cuts, ends = block == ord(separator), block == _NEWLINE
        if has_quotes:
            inside = np.logical_xor.accumulate(block == _QUOTE) ^ quoted
            cuts, ends, quoted = cuts & ~inside, ends & ~inside, bool(inside[-1])
        totals.append(seen + _count_before(cuts, np.flatnonzero(ends)))
        seen += int(np.count_nonzero(cuts))
    return np.diff(np.concatenate(totals), prepend=0).astype(np.int64) + 1


def _count_before(marks: Bools, places: Ints) -> Ints:
    """How many marks come before each place. Counting 64 bits at a time is several times faster."""
    packed = np.packbits(marks, bitorder="little")
    words = np.append(packed, np.zeros(-len(packed) % 8, np.uint8)).view("<u8")
    word, bit = np.divmod(places, 64)
    to_word_end = np.cumsum(np.bitwise_count(words), dtype=np.int64)[word]
    return np.asarray(to_word_end - np.bitwise_count(words[word] >> bit.astype(np.uint64)))
