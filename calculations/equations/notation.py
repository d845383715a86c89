"""Write a node's equation out, as plain text or MathML, in symbols or with its values put in."""

import math
from collections.abc import Sequence
from html import escape

from calculations.equations.axis import Span
from calculations.equations.node import Node

# How tightly each kind of expression binds. A looser one inside a tighter one gets brackets.
_LOGIC, _COMPARISON, _SUM, _SERIES, _PRODUCT, _QUOTIENT, _ATOM = range(7)
_INFIX = {
    "add": ("+", _SUM),
    "subtract": ("−", _SUM),
    "multiply": ("·", _PRODUCT),
    "less": ("<", _COMPARISON),
    "at_most": ("≤", _COMPARISON),
    "greater": (">", _COMPARISON),
    "at_least": ("≥", _COMPARISON),
    "and": ("and", _LOGIC),
    "or": ("or", _LOGIC),
}
_FUNCTIONS = {
    "minimum": "min",
    "maximum": "max",
    "highest": "max",
    "lowest": "min",
    "mean": "mean",
    "where": "if",
    "not": "not",
    "absolute": "abs",
    "rounded": "round",
    "rounded_down": "floor",
}
_STEAM = {"steam": "h_IF97", "saturated steam": "h_IF97,vapour", "water": "h_IF97,liquid"}


def number(value: float, digits: int = 7) -> str:
    """1,234.5: whole digits are all kept, and decimals up to `digits` significant figures."""
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -16 < magnitude < 15:
        return f"{value:.{digits}g}".replace("-", "−", value < 0)
    text = f"{value:,.{max(digits - 1 - magnitude, 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def symbol_in(owner: Node | None, term: Node) -> str:
    """A term's symbol, marked where it would clash with that of the equation's own quantity."""
    assert term.label is not None
    symbol = term.label.symbol
    if owner is None or owner.label is None or owner.label.symbol != symbol:
        return symbol
    if owner.axis is None and term.axis is not None:
        return f"{symbol},t" if "_" in symbol else f"{symbol}_t"
    base, mark, subscript = symbol.partition("_")
    return f"{base}′{mark}{subscript}"


class PlainText:
    """Plain text. `MathML` overrides how each piece is written."""

    # A stacked fraction needs no brackets round its parts.
    stacks_fractions = False
    # How tightly each binds, for a notation that writes its own.
    ATOM, SERIES, LOOSEST = _ATOM, _SERIES, _LOGIC

    def __init__(self, with_values: bool = False) -> None:
        self.with_values = with_values
        self._owner: Node | None = None

    def equation(self, node: Node) -> str:
        assert node.label is not None
        self._owner = node
        return self.infix("=", [self.symbol(node.label.symbol), self.expression(node.args[0])])

    def expression(self, node: Node, at_least: int = _LOGIC) -> str:
        text, binding = self._write(node)
        return self.brackets(text) if binding < at_least else text

    def _write(self, node: Node) -> tuple[str, int]:
        op = node.op
        args = node.args
        is_known = self.with_values and node.axis is None
        if op == "constant" or (is_known and (node.label or op in ("sum", "mean", "days_in"))):
            return self.number(number(node.value)), _SUM if node.value < 0 else _ATOM
        if node.label:
            return self.symbol(symbol_in(self._owner, node)), _ATOM
        if op in _INFIX:
            sign, binding = _INFIX[op]
            # A product may end in a Σ, which then reaches to the end of it.
            loosest_right = (
                _SERIES if op in ("multiply", "subtract") else binding + (binding == _LOGIC)
            )
            is_mixed_logic = binding == _LOGIC and args[0].op != op
            left = self.expression(args[0], binding + is_mixed_logic)
            right, right_binding = self._write(args[1])
            if right_binding < loosest_right:
                right = self.brackets(right)
            ends_in_series = op == "multiply" and right_binding == _SERIES
            return self.infix(sign, [left, right]), _SERIES if ends_in_series else binding
        if op in ("divide", "divide_or"):
            inner = (_LOGIC, _LOGIC) if self.stacks_fractions else (_PRODUCT, _ATOM)
            above, below = map(self.expression, args[:2], inner)
            return self.fraction(above, below), _QUOTIENT if self.stacks_fractions else _PRODUCT
        if op == "add_up":
            return self._add_up(node)
        if op == "sum":
            index = "t" if args[0].rows.is_time else "x"
            return self.series(index, self.expression(args[0], _SERIES)), _SERIES
        if op == "pick" and len({self.expression(arg) for arg in args}) == 1:
            return self._write(args[0])
        return self._atom(node), _ATOM

    def _add_up(self, node: Node) -> tuple[str, int]:
        parts = [self.expression(arg, _SERIES) for arg in node.args]
        if len(set(parts)) == 1 and not self.with_values:
            return self.series(node.detail["over"], parts[0]), _SERIES
        return self._write(node.args[0]) if len(parts) == 1 else (self.infix("+", parts), _SUM)

    def _atom(self, node: Node) -> str:
        parts = [self.expression(arg) for arg in node.args]
        match node.op:
            case "power":
                return self.power(self.expression(node.args[0], _ATOM), parts[1])
            case "square_root":
                return self.root(parts[0])
            case "hours":
                return self.symbol("Δt")
            case "steam":
                return self.call(self.symbol(_STEAM[node.detail["state"]]), parts)
            case "days_in":
                return self.call(self.word("days"), [self.word(str(Span(**node.detail)))])
            case "share_within":
                return self.call(self.word("share in"), [self.word(str(Span(**node.detail)))])
            case "pick":
                return self.call(self.word("one of"), list(dict.fromkeys(parts)))
        return self.call(self.word(_FUNCTIONS[node.op]), parts)

    def symbol(self, symbol: str) -> str:
        return symbol

    def number(self, text: str) -> str:
        return text

    def word(self, text: str) -> str:
        return text

    def infix(self, sign: str, parts: Sequence[str]) -> str:
        return f" {sign} ".join(parts)

    def brackets(self, text: str) -> str:
        return f"({text})"

    def call(self, name: str, parts: Sequence[str]) -> str:
        return f"{name}({'; '.join(parts)})"

    def fraction(self, above: str, below: str) -> str:
        return f"{above} / {below}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, text: str) -> str:
        return f"√({text})"

    def series(self, index: str, text: str) -> str:
        return f"Σ{index} {text}"


class MathML(PlainText):
    stacks_fractions = True

    def equation(self, node: Node) -> str:
        return f'<math display="block">{super().equation(node)}</math>'

    def symbol(self, symbol: str) -> str:
        base, _, subscript = symbol.partition("_")
        letters = f'<mi mathvariant="italic">{escape(base)}</mi>'
        lowered = self.word(subscript.replace("_", ","))
        return f"<msub>{letters}{lowered}</msub>" if subscript else letters

    def number(self, text: str) -> str:
        return f"<mn>{text}</mn>"

    def word(self, text: str) -> str:
        return f"<mtext>{escape(text)}</mtext>"

    def infix(self, sign: str, parts: Sequence[str]) -> str:
        between = self.word(f"\u2002{sign}\u2002") if sign.isalpha() else f"<mo>{escape(sign)}</mo>"
        return f"<mrow>{between.join(parts)}</mrow>"

    def brackets(self, text: str) -> str:
        return f"<mrow><mo>(</mo>{text}<mo>)</mo></mrow>"

    def call(self, name: str, parts: Sequence[str]) -> str:
        return f"<mrow>{name}{self.brackets(self.infix(';', parts))}</mrow>"

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac>{above}{below}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def root(self, text: str) -> str:
        return f"<msqrt>{text}</msqrt>"

    def series(self, index: str, text: str) -> str:
        return f"<mrow><munder><mo>∑</mo><mi>{escape(index)}</mi></munder>{text}</mrow>"
