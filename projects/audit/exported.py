"""A log's hashes, and the check of its CSV export. This module needs no settings or database."""

import csv
import hashlib
import io
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from calculations.problems import BadValue, InputError, Problem
from calculations.tables.decoding import find_encoding, to_utf8

# The hash covers each column before it, in this order.
COLUMNS = (
    "log",
    "entry",
    "when",
    "who",
    "action",
    "subject",
    "before",
    "after",
    "why",
    "previous hash",
    "hash",
)
_TEXT_COLUMNS = ("who", "action", "subject", "why")
_REMEDY = "Export the log as CSV again, with no search or filter."


def entry_hash(content: list[Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


@dataclass
class ExportedLog:
    chain: str = ""
    # Those of the sound entries, from the first.
    hashes: list[str] = field(default_factory=list)
    # What is wrong with the entry after them.
    fault: str = ""


def check_exported_log(data: bytes, file: str) -> ExportedLog:
    """Raises InputError if the file is no exported log."""
    rows = _read_rows(data, file)
    log = ExportedLog(chain=rows[0]["log"])
    for number, row in enumerate(rows, 1):
        if fault := _fault_in(row, number, log):
            log.fault = f"entry {number} {fault}"
            break
        log.hashes.append(row["hash"])
    return log


def _read_rows(data: bytes, file: str) -> list[dict[str, str]]:
    try:
        encoding, _notes = find_encoding(data, None, COLUMNS)
        text = to_utf8(data, file, encoding).decode(errors="replace")
    except BadValue as fault:
        raise InputError(Problem(file, fault.message, _REMEDY)) from None
    # A spreadsheet may have saved the file with another separator.
    separator = max(",;\t", key=text.partition("\n")[0].count)
    csv.field_size_limit(max(len(text), csv.field_size_limit()))
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    header, *rows = [cells for cells in lines if "".join(cells).strip()] or [[]]
    header = [name.strip().lower() for name in header]
    if missing := [name for name in COLUMNS if name not in header]:
        message = f"The file isn't an exported log: it has no column “{missing[0]}”."
        raise InputError(Problem(file, message, _REMEDY))
    if not rows:
        raise InputError(Problem(file, "The file has no entries.", _REMEDY))
    blank = dict.fromkeys(COLUMNS, "")
    return [blank | dict(zip(header, cells, strict=False)) for cells in rows]


def _fault_in(row: dict[str, str], number: int, log: ExportedLog) -> str:
    if row["entry"] != str(number) or row["log"] != log.chain:
        return f"is missing, or out of order. {_REMEDY}"
    try:
        is_sound = any(entry_hash(content) == row["hash"] for content in _contents(row, number))
    except (ValueError, RecursionError):
        is_sound = False
    if not is_sound:
        return "doesn't match its hash, so it was changed."
    if row["previous hash"] != (log.hashes[-1] if log.hashes else ""):
        return "doesn't follow from the entry before it, so one of the two was rewritten."
    return ""


def _contents(row: dict[str, str], number: int) -> Iterator[list[Any]]:
    """What the entry may have held before it was exported."""
    values: dict[str, Any] = row | {name: json.loads(row[name]) for name in ("before", "after")}
    values["entry"] = number
    for texts in product(*(_texts_before_export(row[name]) for name in _TEXT_COLUMNS)):
        values |= zip(_TEXT_COLUMNS, texts, strict=True)
        yield [values[name] for name in COLUMNS[:-1]]


def _texts_before_export(cell: str) -> set[str]:
    """The export puts an apostrophe before a formula, and saving again may change line ends."""
    unix = cell.replace("\r\n", "\n")
    texts = {cell, unix, unix.replace("\n", "\r\n")}
    return texts | {text.removeprefix("'") for text in texts}
