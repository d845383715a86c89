"""Narrative as HTML. Only paragraphs and lists are marked up: all else stays as it was typed."""

import unicodedata

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt

_MARKDOWN = MarkdownIt("zero", {"breaks": True, "maxNesting": 100}).enable(["list", "newline"])
_BLOCKS = ("paragraph_open", "bullet_list_open", "ordered_list_open")


def as_html(text: str) -> SafeString:
    tokens = _MARKDOWN.parse(text)
    is_from_right = False
    # Backwards, so that each block meets the direction of its own first line.
    for token in reversed(tokens):
        if token.type == "inline":
            is_from_right = reads_from_right(token.content)
        elif token.type in _BLOCKS and is_from_right:
            token.attrSet("dir", "rtl")
    return mark_safe(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))


def reads_from_right(text: str) -> bool:
    """Whether the first letter is right-to-left, as in Arabic. WeasyPrint has no dir="auto"."""
    directions = (unicodedata.bidirectional(character) for character in text)
    return (
        next((direction for direction in directions if direction in ("L", "R", "AL")), "L") != "L"
    )
