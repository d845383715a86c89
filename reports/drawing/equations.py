"""Typeset a step's equation. WeasyPrint can't lay out MathML, so it becomes an SVG image."""

import threading
from base64 import b64encode
from dataclasses import dataclass
from functools import lru_cache

import ziamath

from calculations.equations import Node
from calculations.equations.notation import MathML, Text

# ziamath's fonts read from one shared file handle.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Typeset:
    image: str
    text: str
    # With the values put in. A column has none.
    substituted: str


@lru_cache(maxsize=512)
def _image(mathml: str, size: int) -> str:
    with _ONE_AT_A_TIME:
        ziamath.config.svg2 = False
        ziamath.config.precision = 2
        svg = ziamath.Math(mathml, size=size).svg()
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()


def typeset(node: Node, size: int = 20) -> Typeset:
    text = Text().equation(node)
    with_values = Text(with_values=True).equation(node)
    substituted = with_values if node.axis is None and with_values != text else ""
    return Typeset(_image(MathML().equation(node), size), text, substituted)
