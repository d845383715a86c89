"""Recognises the columns that describe a row's readings: its unit, and its quality flag."""

import re
from dataclasses import dataclass

from calculations.tables.grid import Cells
from calculations.tables.headers import fold
from calculations.tables.shapes import Arranged
from calculations.tables.stated_units import unit_in_name
from calculations.units import known_unit

UNIT_HEADER = re.compile(r"\b(units?|uom|unidad(es)?|unidade|unité|einheit|satuan)\b|单位")
# Any flag but the usual one counts under these headers, because a code such as 192 has no words.
QUALITY_HEADER = re.compile(
    r"^(data|read|reading|opc|value|meter)? ?(quality|qual|qc|validity|calidad|qualité|qualität)$|"
    r"\b(quality|qc) ?(flag|code|status|method)\b"
)
_REMARK_HEADER = re.compile(
    r"\b(flags?|status|state|valid|notes?|remarks?|comments?|(read|reading) type)\b"
)
_GOOD = re.compile(r"good.*|ok(ay)?|valid(ated)?|actual( read(ing)?)?|measured|normal|a|g|192|")
_BAD = re.compile(
    r"\b(bad|invalid|error|fail(ed|ure)?|fault|missing|no data|not valid|time ?out|offline)\b"
)
_UNSURE = re.compile(
    r"\b(estimat(e|ed|ion)|substitut(e|ed|ion)|interpolated|suspect|questionable|uncertain|"
    r"doubtful|stale|provisional)\b"
)
_MAX_FLAG_WORDS = 2


@dataclass(frozen=True)
class Flags:
    """The distinct flags of a quality column."""

    good: list[str]
    others: list[str]

    @property
    def has_bad(self) -> bool:
        """Whether a flag says that a reading is wrong, and not just estimated."""
        return any(_BAD.search(fold(flag)) for flag in self.others)


def sort_flags(cells: Cells, header: str) -> Flags:
    counts = cells.texts.alias("flag").value_counts().sort("count", "flag", descending=True)
    flags: list[str] = counts["flag"].to_list()
    others = {flag for flag in flags if _BAD.search(fold(flag)) or _UNSURE.search(fold(flag))}
    others -= {flag for flag in others if re.match(r"(no|not) (error|fault|estim)", fold(flag))}
    if _UNSURE.search(fold(header)) or _BAD.search(fold(header)):
        others |= {flag for flag in flags if fold(flag) in ("y", "yes", "true", "1", "x")}
    elif re.match(r"(is )?valid\b", fold(header)):
        others |= {flag for flag in flags if fold(flag) in ("n", "no", "false", "0")}
    elif re.search(r"\b(flag|read(ing)? type)\b", fold(header)) and "dst" not in fold(header):
        others |= {flag for flag in flags if flag in ("E", "S", "F")}
    if QUALITY_HEADER.search(fold(header)):
        plain = [flag for flag in flags if flag not in others]
        good = [flag for flag in plain if _GOOD.fullmatch(fold(flag))]
        if not good:
            # The single letters are those for estimated, substituted and null readings.
            good = [flag for flag in plain if not re.fullmatch(r"[ESFN]\d*", flag)][:1]
        others = set(flags) - set(good)
    return Flags(
        good=sorted(flag for flag in flags if flag not in others),
        others=sorted(others),
    )


def flag_columns(source: Arranged) -> list[int]:
    """The columns that may hold quality flags, by their headers or by their first cells."""
    columns = []
    for column, name in source.spare_columns.items():
        samples = {fold(text) for text in source.sample(column) if text[:1].isalpha()}
        words = [text for text in samples if len(text.split()) <= _MAX_FLAG_WORDS]
        has_good_word = any(len(text) > 1 and _GOOD.fullmatch(text) for text in words)
        # A column such as “Estimated?” holds yes or no, but “Estimated output” holds readings.
        asks = any(words.search(fold(name)) for words in (_UNSURE, _BAD))
        asks = asks and len(set(source.sample(column))) <= 2 and len(name.split()) == 1
        is_named = any(words.search(fold(name)) for words in (QUALITY_HEADER, _REMARK_HEADER))
        if has_good_word or asks or is_named:
            columns.append(column)
    return columns


def holds_only_flags(source: Arranged, column: int) -> bool:
    """A column “Read type” may hold flags, or the names of series such as import and export."""
    texts = {fold(text) for text in source.sample(column)}
    are_flags = (
        len(t) == 1 or _GOOD.fullmatch(t) or _BAD.search(t) or _UNSURE.search(t) for t in texts
    )
    return all(are_flags) or bool(QUALITY_HEADER.search(fold(source.header.names[column])))


def unit_columns(source: Arranged) -> list[int]:
    """The columns whose cells are units. A column “Unit” of generators' names is not one."""
    columns = []
    for column, name in source.spare_columns.items():
        samples = {text for text in source.sample(column) if text[:1].isalpha() or text == "%"}
        units = [text for text in samples if known_unit(text)]
        if UNIT_HEADER.search(fold(name)):
            is_units = any(len(text) > 1 or text in "t%W" for text in units)
        else:
            is_units = len(units) == len(samples) and any(map(unit_in_name, units))
        if is_units:
            columns.append(column)
    return columns


def described_column(source: Arranged, unit_column: int) -> int | None:
    """The column of readings that a unit column belongs to: the nearest, and first to its left."""
    if source.layout.value_column:
        return source.column(source.layout.value_column)
    nearby = (unit_column - 1, unit_column + 1, unit_column - 2, unit_column + 2)
    return next(
        (at for at in nearby if at in source.spare_columns and source.has_numbers(at)), None
    )
