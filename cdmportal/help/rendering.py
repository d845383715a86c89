"""From Markdown to HTML that the CSP allows, with the anchors that GitHub would give it."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise, takewhile

from markdown_it import MarkdownIt
from markdown_it.token import Token

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_LEADING_COMMENT = re.compile(r"\A<!--.*?-->", re.DOTALL)
# What can scroll sideways must be within the keyboard's reach.
_SCROLLING_PARTS = {
    "<table ": '<div class="table-responsive" tabindex="0"><table ',
    "</table>": "</table></div>",
    "<pre>": '<pre tabindex="0">',
    "<th></th>": "<td></td>",
}
# On a phone, a table with more columns shows each row as a list.
_MOST_COLUMNS_ON_A_PHONE = 2
_CODE_SPAN = re.compile(r"(?<=<code>)[^<\n]{20,}(?=</code>)")
_BREAK_IN_CODE = re.compile(r"(?<=[\w\]][./])(?=[A-Za-z])")
_PICTURE = re.compile(r'<img src="([^"]*)"[^>]*>')


@dataclass(frozen=True)
class Section:
    """A heading, with the plain text from there to the next heading."""

    level: int
    title: str
    anchor: str
    text: str


def parse(source: str) -> list[Token]:
    tokens = _MARKDOWN.parse(_LEADING_COMMENT.sub("", source))
    earlier: Counter[str] = Counter()
    for token, following in pairwise(tokens):
        token.attrs.pop("style", None)  # A table's alignment.
        if token.type == "heading_open":
            anchor = anchor_for(plain_text(following))
            token.attrSet("id", f"{anchor}-{earlier[anchor]}" if earlier[anchor] else anchor)
            earlier[anchor] += 1
    return tokens


def anchor_for(title: str) -> str:
    return re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")


def plain_text(token: Token) -> str:
    if token.children is None:
        return " " if token.type == "softbreak" else token.content
    return "".join(map(plain_text, token.children))


def sections_of(tokens: list[Token]) -> Iterator[Section]:
    starts = [index for index, token in enumerate(tokens) if token.type == "heading_open"]
    for start, end in zip(starts, [*starts[1:], len(tokens)], strict=True):
        title, *texts = filter(None, map(plain_text, tokens[start:end]))
        heading = tokens[start]
        yield Section(int(heading.tag[1]), title, str(heading.attrs["id"]), _joined(texts))


def _joined(texts: list[str]) -> str:
    """A table's cells and a list's items have no full stop, and would run into each other."""
    parted = (text if text.endswith((".", ":", "?")) else f"{text} ·" for text in texts)
    return " ".join(parted).removesuffix(" ·")


def as_html(tokens: list[Token], address_of: Callable[[str], str | None]) -> str:
    """`address_of` says where a link leads. If it leads nowhere, only its words are kept."""
    for index, token in enumerate(tokens):
        _redirect(token.children or [], address_of)
        if token.type == "table_open":
            stacks = _column_count(tokens[index:]) > _MOST_COLUMNS_ON_A_PHONE
            token.attrSet("class", "table stacks" if stacks else "table")
    html: str = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    for tag, replacement in _SCROLLING_PARTS.items():
        html = html.replace(tag, replacement)
    # A long key or path would otherwise make its column as wide as the page.
    html = _CODE_SPAN.sub(lambda code: _BREAK_IN_CODE.sub("<wbr>", code[0]), html)
    # A picture opens at its full size, since a phone shows it too small to read.
    return _PICTURE.sub(r'<a href="\1">\g<0></a>', html)


def _column_count(table: list[Token]) -> int:
    heading_row = takewhile(lambda token: token.type != "tr_close", table)
    return sum(token.type == "th_open" for token in heading_row)


def _redirect(parts: list[Token], address_of: Callable[[str], str | None]) -> None:
    is_dropped = False
    for part in parts:
        if part.type == "image":
            part.attrSet("src", address_of(str(part.attrs["src"])) or "")
        elif part.type == "link_open":
            address = address_of(str(part.attrs["href"]))
            part.hidden = is_dropped = address is None
            part.attrSet("href", address or "")
        elif part.type == "link_close":
            part.hidden = is_dropped
