"""Turns a text file's bytes into UTF-8."""

import codecs
import re
from collections.abc import Sequence

from calculations.problems import BadValue, InputError
from calculations.tables.diagnostics import problem
from calculations.tables.headers import fold

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Where several fit equally, the first wins.
_CODE_PAGES = (
    *("cp1251", "gb18030", "cp874", "cp949", "cp1256", "cp1252", "cp1250", "cp1253", "cp1254"),
    *("cp1255", "cp1257", "cp1258", "big5", "cp932", "cp850", "cp866", "koi8_r", "mac_roman"),
)
_SAMPLE_LINES = 300


def find_encoding(
    data: bytes, declared: str | None, names: Sequence[str]
) -> tuple[str | None, tuple[str, ...]]:
    """Returns the encoding (None for UTF-8), and a note if a code page had to be worked out.

    `names` are the headers that the caller expects. They help to choose among code pages.
    """
    encoding = _marked_encoding(data) or declared
    if encoding is not None or _is_utf8(data):
        return encoding, ()
    _refuse_binary(data)
    page = _code_page(data, names)
    return page, (f"The file is not UTF-8, and was read as {page}. Check the column names.",)


def to_utf8(data: bytes, file: str, encoding: str | None) -> bytes:
    if encoding is not None:
        try:
            data = data.decode(encoding).encode()
        except UnicodeError:
            remedy = "Set the encoding that the file was saved in, or save the file as UTF-8."
            raise InputError(
                problem(file, f"The file is not {encoding} text.", remedy, "encoding")
            ) from None
    # Some loggers pad their files, or end them with the DOS end-of-file mark.
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    _refuse_binary(data)
    return data


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Digits and separators in UTF-16 leave every other byte zero.
    even, odd = data[:2000:2], data[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return encoding
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        return data.isascii() or bool(data.decode())
    except UnicodeDecodeError:
        return False


def _refuse_binary(data: bytes) -> None:
    if b"\0" in data.rstrip(b"\0"):
        raise BadValue(
            "The file is damaged, or is not a table.", "Use a CSV, xlsx, xls or ods file."
        )


def _code_page(data: bytes, names: Sequence[str]) -> str:
    """Digits are the same in every code page, so a wrong choice can garble only names."""
    lines = re.finditer(rb"(?<![^\r\n])[^\r\n\x80-\xff]*[\x80-\xff][^\r\n]*", data)
    sample = b"\n".join(line[0] for _, line in zip(range(_SAMPLE_LINES), lines, strict=False))
    decoded = {}
    for page in _CODE_PAGES:
        try:
            decoded[page] = fold(sample.decode(page))
        except UnicodeDecodeError:
            continue
    wanted = [fold(name) for name in names if not name.isascii()]
    hits = {page: sum(name in text for name in wanted) for page, text in decoded.items()}
    pages = [page for page in decoded if hits[page] == max(hits.values())]
    # Western text has an accent or a degree sign here and there, never a run of them.
    if "cp1252" in pages and not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1252"
    if len(pages) == 1:
        return pages[0]

    from charset_normalizer import from_bytes

    # A line of headers is too short for its guess at the language, but not for spotting nonsense.
    chaos = {
        page: match.chaos
        for match in from_bytes(sample, cp_isolation=pages)
        for page in match.could_be_from_charset
    }
    return min(pages, key=lambda page: chaos.get(page, 1.0))
