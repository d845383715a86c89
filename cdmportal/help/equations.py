"""Sets the equations in the manual's tables. Their Markdown has them as code, to read anywhere."""

import re
from html import escape

from markdown_it.token import Token

_COLUMN = "Equation"
# A name that no bracket follows, as one follows a function's. It may have a subscript.
_SYMBOL = re.compile(r"(?<![\w&])([^\W\d_][^\W_]*+′?+)(?!\()(?:_([^\W_]+(?:[,−-][^\W_]+)*))?")


def set_equations(tokens: list[Token]) -> None:
    """Sets each code span in a column that is headed “Equation”."""
    headings: list[str] = []
    column = 0
    for index, token in enumerate(tokens):
        if token.type == "thead_open":
            headings = []
        elif token.type == "th_open":
            headings.append(tokens[index + 1].content)
        elif token.type == "tr_open":
            column = 0
        elif token.type == "td_open":
            if headings[column] == _COLUMN:
                for part in tokens[index + 1].children or []:
                    if part.type == "code_inline":
                        part.type, part.content = "html_inline", _as_html(part.content)
            column += 1


def _as_html(equation: str) -> str:
    html = _SYMBOL.sub(_symbol_as_html, escape(equation, quote=False)).replace("^2", "²")
    return f'<span class="manual-equation">{html}</span>'


def _symbol_as_html(symbol: re.Match[str]) -> str:
    name, subscript = symbol.groups()
    if name.startswith("Σ"):
        return f"Σ<sub>{name[1:]}</sub>"
    return f"<var>{name}<sub>{subscript}</sub></var>" if subscript else f"<var>{name}</var>"
