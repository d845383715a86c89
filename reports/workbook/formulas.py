"""Turn a step into the contents of its cells."""

from collections.abc import Iterable, Iterator
from itertools import repeat

import numpy as np

from calculations.equations import Node, Span
from reports.workbook.columns import FIRST_DATA_ROW
from reports.workbook.layout import Layout
from reports.workbook.operations import ATOM, PRODUCT, REDUCTIONS, ROW_BY_ROW, SUM, TEST
from reports.workbook.page import Content, Formula
from reports.workbook.places import PERIODS, Place
from reports.workbook.stamps import Stretch, hours_formula, share_formula
from reports.workbook.steps import Step
from reports.workbook.styles import Look, number_look


def step_look(step: Step) -> Look:
    return number_look("looked up" if step.is_looked_up else "formula", step.node.values)


def step_cells(step: Step, layout: Layout, count: int = 1) -> Iterator[Content]:
    values = map(float, np.broadcast_to(step.node.values, count))
    if step.is_looked_up and (step.body is step.node or step.body not in layout.places):
        return values
    writer = _Writer(layout, layout.step_places[step].sheet, count)
    return map(Formula, writer.formulas(step), values)


class _Writer:
    """Writes one step's formula once, with a slot wherever a row number goes."""

    def __init__(self, layout: Layout, sheet: str, count: int) -> None:
        self.layout, self.sheet, self.count = layout, sheet, count
        self._first_rows: dict[int, int] = {}

    def formulas(self, step: Step) -> Iterable[str]:
        node = step.node if step.is_copy else step.body
        is_elsewhere = node in self.layout.places and (step.is_copy or node is not step.node)
        if not is_elsewhere:
            if node.op == "readings":
                cells = self.layout.readings.cells(node)
                return (top.cell(self.sheet, index) for top, index in cells)
            if node.op == "pick":
                return self._picked(node)
            if node.op in REDUCTIONS and node.axis is not None:
                ranges = zip(node.indices["first"], node.indices["stop"], strict=True)
                return (self._reduced(node, first, stop) for first, stop in ranges)
        template = _as_number(self._term(node) if is_elsewhere else self._spelled_out(node))[0]
        rows = [range(first + 1, first + 1 + self.count) for first in self._first_rows]
        return map(template.format, *rows) if rows else repeat(template, self.count)

    def _picked(self, node: Node) -> Iterator[str]:
        for source, index in zip(node.indices["source"], node.indices["index"], strict=True):
            arg = node.args[source]
            if arg.axis is None:
                yield self._term(arg)[0]
            else:
                yield self.layout.places[arg].cell(self.sheet, index)

    def _reduced(self, node: Node, first: int, stop: int) -> str:
        if stop <= first:
            return "0"
        cells = self.layout.places[node.args[0]].cells(self.sheet, first, stop)
        return f"{REDUCTIONS[node.op]}({cells})"

    def _row(self, first: int) -> str:
        return f"{{{self._first_rows.setdefault(first, len(self._first_rows))}}}"

    def _term(self, node: Node) -> tuple[str, int]:
        place = self.layout.places.get(node)
        if place is None:
            return self._spelled_out(node)
        if node.axis is None:
            return place.fixed(self.sheet), ATOM
        return place.column_from(self.sheet) + self._row(place.row), ATOM

    def _spelled_out(self, node: Node) -> tuple[str, int]:
        if node.op in REDUCTIONS:
            return self._reduced(node, 0, len(node.args[0].rows)), ATOM
        match node.op:
            case "constant":
                text = repr(node.value).removesuffix(".0").upper()
                return f"({text})" if text.startswith("-") else text, ATOM
            case "hours":
                return hours_formula(self._own_stretch()), PRODUCT
            case "share_within":
                row = str(self._period(node).row + 1)
                period = self.layout.clock.stretch(PERIODS, row, self.sheet, is_fixed=True)
                return share_formula(self._own_stretch(), period), PRODUCT
            case "days_in":
                return self._period(node).fixed(self.sheet), ATOM
        return self._operation(node)

    def _own_stretch(self) -> Stretch:
        return self.layout.clock.stretch(self.sheet, self._row(FIRST_DATA_ROW), self.sheet)

    def _period(self, node: Node) -> Place:
        """The cell that counts the period's days."""
        return Place(PERIODS, self.layout.clock.width, self.layout.periods[Span(**node.detail)])

    def _operation(self, node: Node) -> tuple[str, int]:
        operation = ROW_BY_ROW[node.op]
        terms = [
            self._term(arg) if position < operation.conditions else _as_number(self._term(arg))
            for position, arg in enumerate(node.args)
        ]
        if node.op == "add_up" and len(terms) == 1:
            return terms[0]
        if "{" not in operation.form:
            # Brackets on the right keep the engine's order, and so its last digits.
            first = _bracketed(terms[0], operation.binding)
            rest = (_bracketed(term, operation.binding + 1) for term in terms[1:])
            return operation.form.join([first, *rest]), operation.binding
        least = [PRODUCT, PRODUCT + 1, SUM] if node.op == "divide_or" else [TEST] * len(terms)
        texts = list(map(_bracketed, terms, least))
        return operation.form.format(*texts, all=",".join(texts)), operation.binding


def _as_number(term: tuple[str, int]) -> tuple[str, int]:
    return (f"IF({term[0]},1,0)", ATOM) if term[1] == TEST else term


def _bracketed(term: tuple[str, int], at_least: int) -> str:
    return f"({term[0]})" if term[1] < at_least else term[0]
