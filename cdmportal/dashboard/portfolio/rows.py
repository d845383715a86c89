"""The rows of the portfolio's long tables. Drawing them took half of the page's time."""

from collections.abc import Hashable, Iterable
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language


def drawn_rows(template: str, rows: Iterable[Hashable]) -> list[SafeString]:
    """A row must equal another only if it is drawn the same, for any user."""
    language = get_language()
    return [_drawn(template, row, language) for row in rows]


@lru_cache(maxsize=2048)
def _drawn(template: str, row: Hashable, language: str) -> SafeString:
    return render_to_string(f"cdmportal/dashboard/portfolio/{template}", {"row": row})
