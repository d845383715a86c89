"""An equation's conditions as a reader expects them: as cases, or as the rows that a Σ covers."""

from calculations.equations import Node, Span
from calculations.equations.notation import PlainText


class WordedConditions(PlainText):
    """Combine it with the notation that writes each piece."""

    def _write(self, node: Node) -> tuple[str, int]:
        if node.label or (self.with_values and node.axis is None and node.op == "sum"):
            return super()._write(node)
        if node.op == "where":
            return self._cases_of(node)
        if node.op == "share_within":
            share = self.word(f"part of the row within {Span(**node.detail)}")
            return self.brackets(share), self.ATOM
        if node.op == "not":
            return self.phrase("not", self.expression(node.args[0], self.ATOM)), self.ATOM
        if node.op == "pick" and len(forms := dict.fromkeys(map(self.expression, node.args))) > 1:
            return self.phrase("whichever applies of", self.infix("or", list(forms))), self.LOOSEST
        if node.op == "sum" and (selection := self._selection(node.args[0])):
            term, condition = selection
            index = "t" if node.args[0].rows.is_time else "x"
            return self.series_if(index, condition, self.expression(term, self.SERIES)), self.SERIES
        if node.op == "lowest" and is_padded_with_highest(node.args[0]):
            test, value = map(self.expression, node.args[0].args[:2])
            return self.call(self.word("min"), [self.infix("where", [value, test])]), self.ATOM
        return super()._write(node)

    def _cases_of(self, node: Node) -> tuple[str, int]:
        cases = []
        while _is_choice(node):
            condition, then = node.args[:2]
            value = self.expression(then, self.ATOM if _is_choice(then) else self.LOOSEST)
            cases.append((value, self.phrase("if", self.expression(condition))))
            node = node.args[2]
        return self.cases([*cases, (self.expression(node), self.word("otherwise"))]), self.LOOSEST

    def _selection(self, summand: Node) -> tuple[Node, str] | None:
        """The term and the condition of a sum that adds zero for its other rows."""
        if not _is_choice(summand):
            return None
        condition, then, otherwise = summand.args
        if _is_zero(otherwise):
            return then, self.expression(condition)
        if _is_zero(then):
            return otherwise, self.phrase("not", self.expression(condition, self.ATOM))
        return None

    def phrase(self, word: str, text: str) -> str:
        return f"{word} {text}"

    def cases(self, cases: list[tuple[str, str]]) -> str:
        return "; ".join(f"{value} {condition}" for value, condition in cases)

    def series_if(self, index: str, condition: str, text: str) -> str:
        return self.series(index, self.brackets(self.infix("where", [text, condition])))


def is_padded_with_highest(column: Node) -> bool:
    """Whether the rows that fail a condition hold the highest value, so as never to be lowest."""
    if not _is_choice(column):
        return False
    _, then, otherwise = column.args
    return otherwise.op == "highest" and otherwise.args[0] is then


def _is_choice(node: Node) -> bool:
    return node.op == "where" and not node.label


def _is_zero(node: Node) -> bool:
    return node.op == "constant" and node.value == 0
