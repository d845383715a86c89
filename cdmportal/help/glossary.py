"""The glossary's words. Each is a row of a table: the word, then its meaning."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from markdown_it.token import Token

from cdmportal.help import manual
from cdmportal.help.rendering import anchor_for, plain_text

PATH = "glossary.md"


@dataclass(frozen=True)
class Term:
    word: str
    meaning: str

    @property
    def anchor(self) -> str:
        return f"term-{anchor_for(self.word)}"

    @property
    def address(self) -> str:
        return f"{manual.pages()[PATH].address}#{self.anchor}"


def _rows(tokens: list[Token]) -> Iterator[tuple[Token, Term]]:
    for index, token in enumerate(tokens):
        if token.type == "tr_open" and tokens[index + 1].type == "td_open":
            # A cell is three tokens: its opening, its text and its closing.
            yield token, Term(plain_text(tokens[index + 2]), plain_text(tokens[index + 5]))


def add_anchors(tokens: list[Token]) -> None:
    for row, term in _rows(tokens):
        row.attrSet("id", term.anchor)


@cache
def terms() -> dict[str, Term]:
    """By their words, in lower case."""
    return {term.word.lower(): term for _, term in _rows(manual.pages()[PATH].tokens())}
