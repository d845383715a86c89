"""Narrative as HTML. Only paragraphs and lists are marked up: all else stays as it was typed."""

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt

_MARKDOWN = MarkdownIt("zero", {"breaks": True, "maxNesting": 100}).enable(["list", "newline"])
# Each paragraph takes its direction from its first letter, so that Arabic reads from the right.
_BLOCKS = ("paragraph_open", "list_item_open")


def as_html(text: str) -> SafeString:
    tokens = _MARKDOWN.parse(text)
    for token in tokens:
        if token.type in _BLOCKS:
            token.attrSet("dir", "auto")
    return mark_safe(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))
