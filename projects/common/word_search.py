"""Looking for words in the database."""

import json
from typing import Any

from django.db.models import Q, QuerySet, TextField
from django.db.models.functions import Cast

from projects.common.typesetting import in_ascii

# This keeps the query small. The words after these must match as one phrase.
_MOST_WORDS = 30


def containing_words(records: QuerySet[Any], words: str, *fields: str) -> QuerySet[Any]:
    """Return the records that have each word in one of the fields, even in JSON or numbers."""
    texts = {f"text_{n}": Cast(field, TextField()) for n, field in enumerate(fields)}
    records = records.alias(**texts)
    for word in words.strip().split(maxsplit=_MOST_WORDS):
        lookups = (
            (f"{text}__icontains", spelling) for text in texts for spelling in _spellings(word)
        )
        records = records.filter(Q(*lookups, _connector=Q.OR))
    return records


def _spellings(word: str) -> set[str]:
    # Neither SQLite nor JSON's escapes know the case of letters beyond ASCII.
    cases = {word} if word.isascii() else {word, word.lower(), word.upper(), word.title()}
    cases.add(in_ascii(word))
    return cases | {json.dumps(case)[1:-1] for case in cases}
