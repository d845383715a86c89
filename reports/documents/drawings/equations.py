"""Typeset a step's equation. WeasyPrint can't lay out MathML, so it becomes an SVG image."""

import re
import threading
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape

from calculations.equations import Node
from calculations.equations.notation import MathML
from calculations.runs import filters
from reports.documents.drawings.conditions import WordedConditions

# ziamath's fonts read from one shared file handle.
_ONE_AT_A_TIME = threading.Lock()
_SPACE = "\u2002"


@dataclass(frozen=True)
class Typeset:
    image: str
    text: str
    # The equation with its values put in. It is empty for a column.
    substituted: str
    # The image's width, in pixels.
    width: float
    # For the attribute `data-mathml`, from which a Word file gets its own kind of equation.
    mathml: str


class _WithBraces(WordedConditions, MathML):
    def phrase(self, word: str, text: str) -> str:
        return f"<mrow>{self.word(word + _SPACE)}{text}</mrow>"

    def cases(self, cases: list[tuple[str, str]]) -> str:
        rows = "".join(
            f"<mtr><mtd>{value}</mtd><mtd>{self.word(_SPACE)}{condition}</mtd></mtr>"
            for value, condition in cases
        )
        return f'<mrow><mo>{{</mo><mtable columnalign="left">{rows}</mtable></mrow>'

    def series_if(self, index: str, condition: str, text: str) -> str:
        rows = f"<mrow><mi>{index}</mi>{self.word(':' + _SPACE)}{condition}</mrow>"
        return f"<mrow><munder><mo>∑</mo>{rows}</munder>{text}</mrow>"


class _Shallow(_WithBraces):
    """ziamath lays each <mrow> out twice, so its time doubles with every one nested in another."""

    def infix(self, sign: str, parts: Sequence[str]) -> str:
        return _unwrapped(super().infix(sign, parts))

    def call(self, name: str, parts: Sequence[str]) -> str:
        return _unwrapped(super().call(name, parts))

    def series(self, index: str, text: str) -> str:
        return _unwrapped(super().series(index, text))

    def fraction(self, above: str, below: str) -> str:
        return super().fraction(f"<mrow>{above}</mrow>", f"<mrow>{below}</mrow>")

    def power(self, base: str, exponent: str) -> str:
        return super().power(f"<mrow>{base}</mrow>", exponent)


def _unwrapped(row: str) -> str:
    return row.removeprefix("<mrow>").removesuffix("</mrow>")


@lru_cache(maxsize=512)
def _image(mathml: str, size: int) -> tuple[str, float]:
    # Imported late, since its fonts take 12 MB in every process.
    import ziamath

    with _ONE_AT_A_TIME:
        ziamath.config.svg2 = False
        ziamath.config.precision = 2
        svg = ziamath.Math(mathml, size=size).svg()
    width = re.search(r' width="([0-9.]+)"', svg)
    assert width is not None
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode(), float(width[1])


def typeset(node: Node, size: int = 20) -> Typeset:
    text = WordedConditions().equation(node)
    with_values = WordedConditions(with_values=True).equation(node)
    substituted = with_values if node.axis is None and with_values != text else ""
    image, width = _image(_Shallow().equation(node), size)
    return Typeset(image, text, substituted, width, _WithBraces().equation(node))


class Html(WordedConditions):
    """An equation as running text, which can wrap where an image can't."""

    def symbol(self, symbol: str) -> str:
        return str(filters.symbol(symbol))

    def word(self, text: str) -> str:
        return escape(text)

    def infix(self, sign: str, parts: Sequence[str]) -> str:
        return super().infix(escape(sign), parts)

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"

    def series(self, index: str, text: str) -> str:
        return f"Σ<sub>{escape(index)}</sub> {text}"
