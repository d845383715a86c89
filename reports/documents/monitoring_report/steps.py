"""Section E: the numbered equations in the methodology's order, each with its values by vintage.

An unnumbered step follows the first equation that needs it. A step that only restates another,
counts rows or adds up readings isn't printed: its value stands where it is used, with its origin.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from calculations.equations import Label, Node, terms, walk
from calculations.equations.notation import PlainText
from calculations.inputs.wording import Wording
from calculations.results.exhibits import ColumnTable
from calculations.results.result import FIGURES, Result, VintageResult
from calculations.results.whole_year import is_of_whole_year, walk_own
from calculations.runs.filters import symbol as typeset_symbol
from reports.documents.drawings.equations import Html, Typeset, typeset
from reports.documents.monitoring_report import step_kinds as kinds
from reports.documents.monitoring_report.row_tables import SumTable, needs_table, sum_tables
from reports.documents.monitoring_report.rules import Rule, rules_of
from reports.documents.monitoring_report.step_kinds import label_of
from reports.documents.monitoring_report.value_tables import ValueTable, Worked, value_tables
from reports.documents.monitoring_report.worked_examples import Examples, example_name

_TYPE_SIZE = 14
# In pixels. A wider image would be scaled down too far to read, so it is set as text.
_WIDEST = 720
_PERIOD = "Period"


@dataclass(frozen=True)
class Step:
    # Such as "Equation (4)" or "Step 2".
    number: str
    label: Label
    # None if the project has nothing of its kind.
    equation: Typeset | None
    # In place of the image.
    wrapped: SafeString | None
    is_example: bool
    tables: list[ValueTable]
    sums: list[SumTable]
    # Numbers in the appendix.
    rulings: list[int]
    # The titles of the methodology's tables that list what it adds up.
    exhibits: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Derivation:
    """How one figure is reached."""

    rules: list[Rule]
    steps: list[Step]


def nodes_by_figure(result: Result) -> dict[str, list[Node]]:
    """Each node of the claim under the first figure that needs it."""
    roots = {symbol: [v.figures[symbol] for v in result.vintages] for symbol in FIGURES}
    roots["ER"] += [*result.totals.values(), result.claim]
    owners: dict[Node, str] = {}
    for symbol, figures in roots.items():
        # The year calculated whole is printed last, with the reductions.
        for node in walk(figures) if symbol == "ER" else walk_own(figures):
            owners.setdefault(node, symbol)
    # An equation that only an exhibit uses is printed too, if the methodology numbers it.
    numbers = {"", *(node.label.equation for node in owners if node.label)}
    for node in result.nodes:
        if node.label and node.label.equation not in numbers:
            owners[node] = next((owners[n] for n in walk([node]) if n in owners), "BE")
    return {symbol: [n for n, owner in owners.items() if owner == symbol] for symbol in FIGURES}


class Steps:
    def __init__(
        self,
        result: Result,
        wording: Wording,
        places: Mapping[Node, str],
        vintages: list[VintageResult] | None = None,
    ) -> None:
        """`places` says where the document prints each input. `vintages` limits what is shown."""
        self.result = result
        self.wording = wording
        self.places = places
        self.is_limited = vintages is not None
        self.vintages = {str(v.year): v for v in vintages or result.vintages}
        self.roots = {node for v in self.vintages.values() for node in v.figures.values()}
        self.years: dict[Node, list[str]] = {}
        for year, vintage in self.vintages.items():
            for node in walk(list(vintage.figures.values())):
                self.years.setdefault(node, []).append(year)
        exhibits = (exhibit for v in result.vintages for exhibit in v.exhibits if not vintages)
        tables = (exhibit for exhibit in exhibits if isinstance(exhibit, ColumnTable))
        self.exhibited = {node: table.title for table in tables for node in table.columns}
        self.ruling_numbers = {ruling: n for n, ruling in enumerate(result.rulings, 1)}
        self.numbers: dict[Node, str] = {}
        self.step_count = 0

    def by_figure(self) -> dict[str, Derivation]:
        owned = {
            symbol: [node for node in nodes if node in self.years or not self.is_limited]
            for symbol, nodes in nodes_by_figure(self.result).items()
        }
        numbered = [n for nodes in owned.values() for n in nodes if n.label and n.label.equation]
        needed = self._needed([*self.roots, *numbered])
        shown = {symbol: [n for n in nodes if n in needed] for symbol, nodes in owned.items()}
        groups = {symbol: self._numbered_groups(nodes) for symbol, nodes in shown.items()}
        worked = self._examples([group for each in groups.values() for group in each])
        return {
            symbol: Derivation(
                rules_of([n for n in nodes if n.op == "named" and kinds.is_flag(n)], self.wording),
                [self._step(group, worked) for group in groups[symbol]],
            )
            for symbol, nodes in shown.items()
        }

    def of_estimate(self, estimate: Node) -> Derivation:
        self.roots.add(estimate)
        self.numbers |= dict.fromkeys(estimate.inputs(), "Design document")
        needed = self._needed([estimate])
        groups = self._numbered_groups([node for node in walk([estimate]) if node in needed])
        return Derivation([], [self._step(group, {}) for group in groups])

    def _needed(self, roots: list[Node]) -> set[Node]:
        needed: set[Node] = set()
        stack = list(roots)
        while stack:
            node = stack.pop()
            if node not in needed:
                needed.add(node)
                stack += self._explained_terms(node)
        return needed

    def _explained_terms(self, node: Node) -> list[Node]:
        """The tables of readings explain a monitored column, and its sentence explains a rule."""
        if node.op != "named" or kinds.is_reading(node) or kinds.is_nil(node):
            return []
        if label_of(node).symbol in self.wording.rules or self._is_count(node):
            return [term for term in terms(node) if kinds.is_flag(term)]
        return terms(node)

    def _is_count(self, node: Node) -> bool:
        return kinds.is_count(node) or label_of(node).symbol in self.wording.counts

    def _is_printed(self, node: Node) -> bool:
        if node.op != "named" or kinds.is_flag(node):
            return False
        if label_of(node).equation or node in self.roots:
            return True
        if _is_total(node):
            return needs_table(node.args[0])
        is_restated = kinds.restated(node) is not None or kinds.is_reading(node)
        is_plain = not terms(node) and (node.axis is None or not kinds.own_nodes(node)[1:])
        return not (is_restated or is_plain or self._is_count(node) or kinds.is_nil(node))

    def _numbered_groups(self, nodes: list[Node]) -> list[list[Node]]:
        """The steps that share an equation, in the order of print."""
        by_form: dict[tuple[object, ...], list[Node]] = {}
        for node in filter(self._is_printed, nodes):
            label = label_of(node)
            form = "" if kinds.is_nil(node) else PlainText().equation(kinds.as_printed(node))
            key = (label.name, label.equation, form, node.axis is None)
            by_form.setdefault(key, []).append(node)
        groups = self._in_order(list(by_form.values()))
        for group in groups:
            number = label_of(group[0]).equation
            if not number:
                self.step_count += 1
            name = f"Equation ({number})" if number[:1].isdigit() else number
            self.numbers |= dict.fromkeys(group, name or f"Step {self.step_count}")
        return groups

    def _in_order(self, groups: list[list[Node]]) -> list[list[Node]]:
        position = {node: index for index, group in enumerate(groups) for node in group}
        numbers = [label_of(group[0]).equation for group in groups]
        ordered: dict[int, None] = {}
        passed: set[Node] = set()

        def visit(index: int) -> None:
            if index not in ordered:
                ordered[index] = None
                for node in groups[index]:
                    descend(node)

        def descend(node: Node) -> None:
            for term in self._explained_terms(node):
                if term in position:
                    if not numbers[position[term]]:
                        visit(position[term])
                elif term not in passed:
                    passed.add(term)
                    descend(term)

        inner = {
            position[term]
            for node, index in position.items()
            for term in terms(node)
            if term in position and numbers[position[term]] == numbers[index]
        }
        # Of two parts of one equation, and of the unnumbered steps, the outer one comes first.
        for index in sorted(range(len(groups)), key=lambda i: (_place(numbers[i]), i in inner)):
            visit(index)
        return [groups[index] for index in ordered]

    def _examples(self, groups: list[list[Node]]) -> dict[Node, Worked]:
        """The steps that run by row are worked for one vintage: the longest that has them."""
        years = sorted(self.vintages, key=lambda y: -min(self.vintages[y].span.day_count, 365))
        columns: list[Node] = []
        for group in (group for group in groups if group[0].axis is not None):
            of_years = ([n for n in group if year in self.years.get(n, ())] for year in years)
            columns += next(filter(None, of_years), group)
        examples = Examples()
        columns.sort(key=lambda node: (node not in self.years, -self.result.ids[node]))
        return {node: (node, examples.rows_of(node)) for node in columns}

    def _step(self, nodes: list[Node], worked: dict[Node, Worked]) -> Step:
        first = nodes[0]
        rulings = sorted({self.ruling_numbers[r] for n in nodes if (r := label_of(n).ruling)})
        if kinds.is_nil(first):
            return Step(self.numbers[first], label_of(first), None, None, False, [], [], rulings)
        printed = kinds.as_printed(first)
        equation = typeset(printed, _TYPE_SIZE)
        by_heading: dict[str, list[Worked]] = {}
        for node in nodes:
            if node.axis is None:
                for year in self.years.get(node, [_PERIOD]):
                    by_heading.setdefault(year, []).append((node, None))
            elif node in worked:
                rows = worked[node][1]
                assert rows is not None
                by_heading.setdefault(example_name(node.rows, rows), []).append(worked[node])
        return Step(
            number=self.numbers[first],
            label=label_of(first),
            equation=equation,
            wrapped=mark_safe(Html().equation(printed)) if equation.width > _WIDEST else None,
            is_example=first.axis is not None,
            tables=[] if _is_total(first) else value_tables(by_heading, self._origin),
            sums=self._sums(by_heading) if first.axis is None else [],
            rulings=rulings,
            exhibits=self._exhibits_of(nodes),
        )

    def _exhibits_of(self, steps: list[Node]) -> list[str]:
        sums = (own for step in steps for own in kinds.own_nodes(step) if needs_table(own))
        return list(dict.fromkeys(filter(None, (self.exhibited.get(own.args[0]) for own in sums))))

    def _sums(self, by_year: dict[str, list[Worked]]) -> list[SumTable]:
        """A sum that every vintage repeats, such as a baseline's, is tabulated once."""
        tables: list[SumTable] = []
        seen: set[tuple[object, ...]] = set()
        for year, steps in by_year.items():
            sums = {
                (label_of(step).scope, own.args[0].rows.key, own.value): own
                for step, _ in steps
                for own in kinds.own_nodes(step)
                if needs_table(own) and own.args[0] not in self.exhibited
            }
            span = self.vintages[year].span if year in self.vintages else None
            tables += sum_tables([own for key, own in sums.items() if key not in seen], year, span)
            seen.update(sums)
        return tables

    def _origin(self, node: Node) -> SafeString | str:
        if known := self.numbers.get(node) or self.places.get(node):
            return known
        if node.op != "named":
            if is_of_whole_year(node):
                return "Workbook"
            return "Readings" if node.op == "readings" else "Stated"
        if kinds.is_flag(node):
            return "Rule above"
        if (original := kinds.restated(node)) is not None:
            origin, symbol = self._origin(original), label_of(original).symbol
            if symbol == label_of(node).symbol or (
                original.op == "named" and original not in self.numbers
            ):
                return origin
            return format_html("{}, as {}", origin, typeset_symbol(symbol))
        if kinds.is_reading(node) or _is_total(node):
            return self._origin(next(filter(kinds.is_reading, terms(node)), terms(node)[0]))
        if self._is_count(node):
            return "Counted"
        if kinds.is_nil(node):
            return "Not applicable"
        if kinds.is_share_of_days(node) or node.axis is not None:
            return "Calendar"
        return "Workbook" if terms(node) else "Set-up, in Appendix 1"


def _is_total(node: Node) -> bool:
    """Whether the step only adds up a monitored amount."""
    body = node.args[0]
    is_sum = node.axis is None and body.op == "sum" and not label_of(node).equation
    return is_sum and kinds.is_reading(body.args[0])


def _place(number: str) -> tuple[int, int, str]:
    """(1), (1a), (1a-11), (1a-2), (2) … (10), then the tools' equations, then unnumbered steps."""
    if own := re.fullmatch(r"([0-9]+)(.*)", number):
        return 0, int(own[1]), own[2]
    return (1 if number else 2), 0, re.sub(r"[0-9]+", lambda digits: digits[0].zfill(3), number)
