"""Sort and filter a table's records in the database, as `Listing` does for rows in memory."""

import re
from collections.abc import Iterable
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import (
    Case,
    CharField,
    DateField,
    Expression,
    F,
    Func,
    JSONField,
    Q,
    QuerySet,
    TextField,
    Value,
    When,
)
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Cast, Concat, Lower, NullIf, Substr

from projects.common.typesetting import in_ascii

# A field's lookup, or an expression. A field with choices stands for its labels.
Stored = str | Expression
# This keeps the query small. The words after these must match as one phrase.
_MOST_WORDS = 30


def natural_order(text: str | None) -> str | None:
    """A key by which "Period 10" comes after "Period 2", and dates in a text are in order."""
    if text is None:
        return None
    text = re.sub(r"\b(\d\d)/(\d\d)/(\d{4})\b", r"\3-\2-\1", text.casefold())
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), text)


def add_sqlite_functions(connection: BaseDatabaseWrapper, **_: Any) -> None:
    """SQLite can't replace a pattern, and knows the case only of ASCII letters."""
    if connection.vendor == "sqlite":
        create = connection.connection.create_function
        create("natural_order", 1, natural_order, deterministic=True)
        create("lower_case", 1, lambda text: text and text.lower(), deterministic=True)


class _NaturalOrder(Func):
    function = "natural_order"
    output_field = TextField()

    def as_postgresql(self, compiler: Any, connection: Any, **_: Any) -> Any:
        dated = (
            r"regexp_replace(lower(%(expressions)s), '\y(\d\d)/(\d\d)/(\d{4})\y', '\3-\2-\1', 'g')"
        )
        padded = rf"regexp_replace({dated}, '([0-9]+)', '{'0' * 20}\1', 'g')"
        template = rf"""regexp_replace({padded}, '0*([0-9]{{20}})', '\1', 'g') COLLATE "C" """
        return self.as_sql(compiler, connection, template=template)


class _LowerCase(Lower):
    def as_sqlite(self, compiler: Any, connection: Any, **_: Any) -> Any:
        return self.as_sql(compiler, connection, function="lower_case")


def sorted_records(records: QuerySet[Any], stored: Stored, is_descending: bool) -> QuerySet[Any]:
    """Empty cells come last, and equal cells keep their order."""
    key, field = _expression(records, stored)
    if isinstance(field, CharField | TextField):
        key = NullIf(_NaturalOrder(key), Value(""), output_field=TextField())
    order = key.desc(nulls_last=True) if is_descending else key.asc(nulls_last=True)
    return records.order_by(order, *(records.query.order_by or records.model._meta.ordering), "pk")


def matching_records(
    records: QuerySet[Any], columns: Iterable[Stored], words: str
) -> QuerySet[Any]:
    """The records that have each word in one of the columns."""
    texts = {
        f"shown_{number}": _LowerCase(_as_shown(*_expression(records, stored)))
        for number, stored in enumerate(columns)
    }
    records = records.alias(**texts)
    for word in words.lower().split(maxsplit=_MOST_WORDS):
        is_number = re.fullmatch(r"\d{1,3}(,\d{3})+", word)
        spellings = {word, word.replace(",", "")} if is_number else {word, in_ascii(word).lower()}
        lookups = ((f"{text}__contains", spelling) for text in texts for spelling in spellings)
        records = records.filter(Q(*lookups, _connector=Q.OR))
    return records


def labels_of(lookup: str, choices: Iterable[tuple[Any, Any]]) -> Case:
    labels = (When(Q((lookup, key)), then=Value(str(label))) for key, label in choices)
    return Case(*labels, output_field=TextField())


def text_in_document(lookup: str, key: str) -> Cast:
    return Cast(KeyTextTransform(key, Cast(lookup, JSONField())), TextField())


def _expression(records: QuerySet[Any], stored: Stored) -> tuple[Any, Any]:
    """The column's expression, and the model field that gives its type."""
    expression = F(stored) if isinstance(stored, str) else stored
    field = records.annotate(column_value=expression).query.annotations["column_value"].output_field
    if isinstance(stored, str) and field.choices:
        return labels_of(stored, field.choices), field
    return expression, field


def _as_shown(expression: Any, field: Any) -> Func:
    text = Cast(expression, TextField())
    if not isinstance(field, DateField):
        return text
    year, month, day = Substr(text, 1, 4), Substr(text, 6, 2), Substr(text, 9, 2)
    parts = (day, Value("/"), month, Value("/"), year, Value(" "), Substr(text, 1, 10))
    # Without a date, only the separators would be left.
    return NullIf(Concat(*parts, output_field=TextField()), Value("// "), output_field=TextField())
