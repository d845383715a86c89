"""Reads numbers however they are spelled, and asks where a spelling has two meanings."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from calculations.tables.diagnostics import Diagnostics, name_rows
from calculations.tables.grid import UNCALCULATED, Bools, Cells, matches
from calculations.tables.table import Floats

# Full-width, Arabic, Persian, Devanagari, Bengali and Thai digits. Unicode's own folding
# would also turn 10² into 102.
_ZEROS = (0xFF10, 0x660, 0x6F0, 0x966, 0x9E6, 0xE50)
_PLAIN_SIGNS = {
    **{chr(zero + digit): str(digit) for zero in _ZEROS for digit in range(10)},
    **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
    **dict.fromkeys("−–—－", "-"),
    **{"’": "'", "．": ".", "，": ",", "％": "%", "＋": "+", "：": ":", "／": "/"},
}
_PLACEHOLDER = r"(?i)^(-+|n/?a|n\.a\.?|n/?d|n\.d\.?|nil|none)$"
# These say that a value is unknown, so they never mean zero.
_UNKNOWN = r"(?i)^(nan|null|\?+|missing|no data)$"
# A historian writes the state of its link where it has no value, at times after an error number.
_STATUS = (
    r"(?i)^\[-?\d+\] \D+$|^\D*\b(bad|time ?out|fail(ed|ure)?|error|invalid|off ?line|shutdown|"
    r"no (good )?(data|sample|result|value)|not connect(ed)?|scan off|intf shut|pt created|"
    r"configure|(over|under) range|out of serv(ice)?|comms?)\b\D*$"
)
_SPREADSHEET_ERROR = r"^(#+|#[^ ]+[!?]|#N/?[ADV]|#NOT CALCULATED|Err:\d+)$"
_WITH_UNIT = r"^[+-]?[0-9][0-9.,' ]*[\p{L}°][\p{L}°/ ]*[23²³]?$"
_TWO_MEANINGS = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_SURE_DECIMAL = re.compile(r"[.,](\d\d?|\d{4,})$|(^0|\d{4})[.,]")
_SAMPLE_ROWS = 200
# Each cast is copied into NumPy, so casting all columns at once would hold them all twice.
_COLUMNS_AT_ONCE = 2


def _spelling(decimal: str, group: str) -> str:
    grouped = [
        rf"[1-9][0-9]{{0,2}}({mark}[0-9]{{3}})+|[1-9][0-9]?({mark}[0-9]{{2}})+{mark}[0-9]{{3}}"
        for mark in (group, " ", "'")
    ]
    plain = rf"([0-9]+({decimal}[0-9]*)?|{decimal}[0-9]+)([eE][+-]?[0-9]+)?"
    return rf"^[+-]?({plain}|({'|'.join(grouped)})({decimal}[0-9]+)?)$"


_SPELLINGS = {"point": _spelling(r"\.", ","), "comma": _spelling(",", r"\.")}


@dataclass(frozen=True)
class NumberRules:
    decimal: str | None
    placeholders: str | None
    # The decimal mark that the rest of the file shows, if any. It is slow to find.
    file_decimal: Callable[[], str | None]
    # Only a meter's log has them. In a list, a word taken for a blank could become a zero.
    may_hold_status_texts: bool = False


def plain_signs(texts: pl.Series) -> pl.Series:
    if texts.str.len_bytes().sum() == texts.str.len_chars().sum():
        return texts
    return texts.str.replace_many(_PLAIN_SIGNS)


def is_number(texts: pl.Series) -> Bools:
    digits = _digits(plain_signs(texts))
    return matches(digits, _SPELLINGS["point"]) | matches(digits, _SPELLINGS["comma"])


def decimal_marks(cells: Cells) -> set[str]:
    """The decimal marks that these cells prove."""
    fits = _fits(_digits(plain_signs(cells.texts)))
    return {mark for mark, proofs in _proofs(fits, cells.stored).items() if proofs.any()}


def read_numbers(
    columns: list[Cells], percents: list[bool], rules: NumberRules, diagnostics: Diagnostics
) -> list[Floats]:
    """`percents` says, for each column, whether its declared unit is %."""
    numbers = []
    for cells, percent, cast in zip(columns, percents, _casts(columns), strict=True):
        values = _read_plain(cells, cast, rules.decimal)
        numbers.append(
            _read_spelled(cells, percent, rules, diagnostics) if values is None else values
        )
    return numbers


def _casts(columns: list[Cells]) -> Iterator[pl.Series]:
    """One query casts columns side by side, but a long table's series may differ in length."""
    if len({len(cells.rows) for cells in columns}) != 1:
        yield from (cells.raw.cast(pl.Float64, strict=False) for cells in columns)
        return
    for first in range(0, len(columns), _COLUMNS_AT_ONCE):
        batch = columns[first : first + _COLUMNS_AT_ONCE]
        frame = pl.DataFrame({str(i): cells.raw for i, cells in enumerate(batch)})
        yield from frame.cast(pl.Float64, strict=False).get_columns()


def _read_plain(cells: Cells, cast: pl.Series, decimal: str | None) -> Floats | None:
    """Reads a column of bare numbers quickly, if its decimal mark is certain."""
    raw, mark = cells.raw, "point"
    if cast.null_count() > raw.null_count():
        if raw.str.contains(".", literal=True).any():
            return None
        cast, mark = raw.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False), "comma"
    values = cast.to_numpy()
    if np.isfinite(values).sum() < len(values) - raw.null_count():
        return None
    if decimal == mark or cells.stored.all():
        return values
    if decimal is None and not cells.stored.any():
        sample = raw.head(_SAMPLE_ROWS).to_list()
        if any(text and _SURE_DECIMAL.search(text) for text in sample):
            return values
    return None if raw.str.contains("[.,]").any() else values


def _digits(texts: pl.Series) -> pl.Series:
    """Without a per cent sign, or the wrapping that makes a spreadsheet keep a number as text."""
    return texts.str.replace_all(r"""^'|^="|"$|\s*%$""", "")


def _fits(digits: pl.Series) -> dict[str, Bools]:
    return {mark: matches(digits, spelling) for mark, spelling in _SPELLINGS.items()}


def _proofs(fits: dict[str, Bools], stored: Bools) -> dict[str, Bools]:
    return {
        "point": fits["point"] & ~fits["comma"] & ~stored,
        "comma": fits["comma"] & ~fits["point"] & ~stored,
    }


def _read_spelled(
    cells: Cells, percent: bool, rules: NumberRules, diagnostics: Diagnostics
) -> Floats:
    texts = plain_signs(cells.texts)
    digits = _digits(texts)
    fits = _fits(digits)
    mark = _choose_decimal(cells, digits, fits, rules, diagnostics)
    bare = digits.str.replace_all(r"[ ',]" if mark == "point" else r"[ '.]", "")
    bare = digits.zip_with(pl.Series(cells.stored), bare.str.replace(",", ".", literal=True))
    values = bare.cast(pl.Float64, strict=False).to_numpy()
    good = (fits[mark] | cells.stored) & np.isfinite(values)
    values = np.where(good, values, np.nan)

    other_mark = (fits["point"] | fits["comma"]) & ~fits[mark] & ~cells.stored
    if rules.decimal:
        message = f"{{}} is not written with a decimal {mark}."
        diagnostics.reject_together(
            cells, other_mark, message, "Correct the number, or change the decimal mark.", "decimal"
        )
    else:
        message = f"{{}} doesn't have the decimal {mark} that others in its column have."
        diagnostics.reject_each(
            cells, other_mark, message, "Write all the numbers with the same decimal mark."
        )
    _check_percents(cells, values, good & matches(texts, "%$"), percent, diagnostics)
    words = ~good & ~other_mark & (texts != "").to_numpy()
    if words.any():
        values[words] = _read_words(cells.take(words), rules, diagnostics)
    return values


def _choose_decimal(
    cells: Cells,
    digits: pl.Series,
    fits: dict[str, Bools],
    rules: NumberRules,
    diagnostics: Diagnostics,
) -> str:
    if rules.decimal:
        return rules.decimal
    counts = {mark: int(proofs.sum()) for mark, proofs in _proofs(fits, cells.stored).items()}
    mark = max(counts, key=counts.__getitem__) if any(counts.values()) else None
    ambiguous = matches(digits, _TWO_MEANINGS) & ~cells.stored
    if not ambiguous.any():
        return mark or "point"
    mark = mark or rules.file_decimal()
    has_comma = matches(digits, ",")
    # Where commas divide the cells, a point is the decimal mark unless something shows otherwise.
    if mark is None and cells.grid.separator == "," and not has_comma.any():
        return "point"
    if mark is None:
        message = "In {}, the mark could start the decimals or divide thousands."
        remedy = "Set decimal to point or comma, whichever starts the decimals in this file."
        diagnostics.reject_together(cells, ambiguous, message, remedy, "decimal")
        return "point"
    as_thousands = ambiguous & (has_comma == (mark == "point"))
    proves_thousands = ~ambiguous & fits[mark] & matches(digits, "," if mark == "point" else r"\.")
    if as_thousands.any() and not (proves_thousands & ~cells.stored).any():
        first = int(as_thousands.argmax())
        diagnostics.note(
            f"The mark in {cells.quote(first)} (cell {cells.address(first)}) was "
            f"read as dividing thousands, because other numbers have a decimal {mark}."
        )
    return mark


def _check_percents(
    cells: Cells, values: Floats, signed: Bools, percent: bool, diagnostics: Diagnostics
) -> None:
    if not percent:
        message = "{} is a percentage, but the column's unit is not %."
        diagnostics.reject_together(
            cells, signed, message, "Set the unit to %, or write plain numbers."
        )
    elif signed.any():
        message = "{} has no % sign, unlike others in its column, so it could be a fraction."
        ambiguous = ~signed & (values != 0) & (np.abs(values) <= 1)
        diagnostics.reject_each(cells, ambiguous, message, "Write the number with a % sign.")


def _read_words(cells: Cells, rules: NumberRules, diagnostics: Diagnostics) -> Floats:
    placeholders = rules.placeholders
    texts = plain_signs(cells.texts)
    placeholder = matches(texts, _PLACEHOLDER)
    unknown = matches(texts, _UNKNOWN)
    if rules.may_hold_status_texts:
        unknown |= matches(texts, _STATUS)
    if rules.may_hold_status_texts and placeholders == "blank":
        # Status texts differ by maker and language. Words with no digit can't hide a reading.
        unknown |= matches(texts, r"^\D*\p{L}\D*$") & ~matches(texts, _SPREADSHEET_ERROR)
    if placeholders is None:
        message = "{} could mean zero, or that there is no reading."
        remedy = "Set placeholders to zero or blank, or correct the cells."
        diagnostics.reject_together(cells, placeholder, message, remedy, "placeholders")
    if placeholders != "blank":
        remedy = "Enter the reading, or set placeholders to blank."
        diagnostics.reject_together(cells, unknown, "{} is not a number.", remedy, "placeholders")
    taken = placeholder | unknown
    if placeholders and taken.any():
        where = f"column {cells.letter}" if cells.letter else name_rows(np.unique(cells.file_rows))
        diagnostics.note(
            f"In {where}, {cells.quote(int(taken.argmax()))} and the like were read "
            f"as {placeholders} ({taken.sum():,} in all)."
        )
    other = ~taken & ~reject_spreadsheet_errors(cells, diagnostics)
    with_unit = other & matches(texts, _WITH_UNIT)
    remedy = "Remove the unit from the cells: a column has one unit for all its cells."
    diagnostics.reject_together(cells, with_unit, "{} is not a number.", remedy)
    remedy = "Enter the number alone."
    if rules.may_hold_status_texts:
        remedy += " If words stand for no reading, set placeholders to blank."
    diagnostics.reject_each(cells, other & ~with_unit, "{} is not a number.", remedy)
    return np.where(placeholder & (placeholders == "zero"), 0.0, np.nan)


def reject_spreadsheet_errors(cells: Cells, diagnostics: Diagnostics) -> Bools:
    uncalculated = (cells.texts == UNCALCULATED).to_numpy()
    diagnostics.reject_together(
        cells,
        uncalculated,
        "The formula in this cell was saved without its result.",
        "Open the workbook in a spreadsheet program, recalculate it and save it.",
    )
    errors = matches(cells.texts, _SPREADSHEET_ERROR)
    remedy = "Correct the formula, or empty the cell if there is no value."
    diagnostics.reject_each(cells, errors & ~uncalculated, "{} is a spreadsheet error.", remedy)
    return errors
