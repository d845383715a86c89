"""Finds the sections of the manual that hold every word of a query."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from cdmportal.help import glossary, manual
from cdmportal.help.rendering import Section

_MOST_WORDS = 10
_EXCERPT_LENGTH = 220
_LEAD_IN = 60


@dataclass(frozen=True)
class Match:
    title: str
    page: manual.Page
    anchor: str
    excerpt: SafeString


def search(query: str) -> list[Match]:
    """Headings that hold more of the words come first. The rest keep the manual's order."""
    # "gap" finds "gaps", but "late" doesn't find "calculate".
    words = [
        re.compile(rf"(?<![^\W_]){re.escape(word)}", re.IGNORECASE)
        for word in query.split()[:_MOST_WORDS]
    ]
    matches = [
        Match(section.title, page, section.anchor, _marked(_excerpt(section.text, words), words))
        for page, section in searched_sections()
        if all(word.search(f"{section.title} {section.text}") for word in words)
    ]
    return sorted(matches, key=lambda match: sum(not word.search(match.title) for word in words))


def searched_sections() -> Iterator[tuple[manual.Page, Section]]:
    for page in manual.pages().values():
        if page.path == glossary.PATH:
            for term in glossary.terms().values():
                yield page, Section(3, term.word, term.anchor, term.meaning)
        elif page.path != manual.INDEX:
            for section in page.sections:
                yield page, section


def _excerpt(text: str, words: list[re.Pattern[str]]) -> str:
    first = min((hit.start() for word in words if (hit := word.search(text))), default=0)
    start = text.rfind(" ", 0, max(first - _LEAD_IN, 0)) + 1
    shortened = textwrap.shorten(
        text[start : start + 2 * _EXCERPT_LENGTH], _EXCERPT_LENGTH, placeholder=" …"
    )
    return f"… {shortened}" if start else shortened


def _marked(excerpt: str, words: list[re.Pattern[str]]) -> SafeString:
    parts = (
        format_html("<mark>{}</mark>", part) if any(word.search(part) for word in words) else part
        for part in excerpt.split(" ")
    )
    return format_html_join(" ", "{}", ((part,) for part in parts))
