"""Decide where everything stands, before any cell is written."""

from dataclasses import dataclass, field

from calculations.equations import Axis, Node, Span
from calculations.results.result import Result
from reports.workbook.columns import FIRST_DATA_ROW
from reports.workbook.graph import Graph
from reports.workbook.naming import kind_of_rows, sheet_names
from reports.workbook.page import Page
from reports.workbook.places import (
    CALCULATIONS,
    MONTHLY,
    PARAMETERS,
    PERIODS,
    Place,
    SheetNames,
    check_size,
)
from reports.workbook.readings import Readings
from reports.workbook.stamps import Clock
from reports.workbook.steps import Step, list_steps

# On the sheets that list one quantity a row, below one row of headings.
_FIRST_LISTED_ROW = Page.FIRST_ROW + 1
_VALUE_COLUMN = 3


@dataclass
class RowSheet:
    """The steps that are calculated for each row of one axis."""

    axis: Axis
    name: str = ""
    steps: list[Step] = field(default_factory=list)


class Layout:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.graph = graph = Graph(result)
        self.places: dict[Node, Place] = {}
        self.step_places: dict[Step, Place] = {}
        self.periods = self._periods()
        axes = [node.axis for node in graph.nodes if node.axis is not None]
        spans = [Axis.of_spans([span], span.zone) for span in self.periods]
        self.clock = Clock.of([*axes, *spans, result.span.months()])
        self.clock.add_sheet(PERIODS, Axis.of_spans(list(self.periods), result.span.zone))
        self.clock.add_sheet(MONTHLY, result.span.months())

        self.parameters = [node for node in graph.nodes if node.op == "parameter"]
        self._place_parameters()
        names = SheetNames()
        self.series = [node for node in graph.nodes if node.op == "readings" and len(node.rows)]
        self.readings = Readings(self.series, names, self.clock)
        self.places |= {n: place for n in self.series if (place := self.readings.unbroken(n))}

        figures = [node for vintage in result.vintages for node in vintage.figures.values()]
        figures += [*result.totals.values(), result.claim]
        figures += [] if result.estimate is None else [result.estimate]
        steps = list_steps(
            graph,
            figures=[graph[node] for node in figures],
            scattered=[node for node in self.series if node not in self.places],
        )
        self.sections = _sections(steps, result)
        self.row_sheets: dict[str, RowSheet] = {}
        self._place_steps(names)

    def _periods(self) -> dict[Span, int]:
        """Each stretch of time that a formula needs, and its row."""
        dated = (n for n in self.graph.nodes if n.op in ("share_within", "days_in"))
        spans = [
            self.result.span,
            *(vintage.span for vintage in self.result.vintages),
            *sorted(Span(**node.detail) for node in dated),
        ]
        return {span: row for row, span in enumerate(dict.fromkeys(spans), FIRST_DATA_ROW)}

    def _place_parameters(self) -> None:
        row = _FIRST_LISTED_ROW
        for node in self.parameters:
            self.places[node] = Place(PARAMETERS, _VALUE_COLUMN, row)
            row += node.values.size
        check_size(PARAMETERS, row - _FIRST_LISTED_ROW)

    def _place_steps(self, names: SheetNames) -> None:
        row = _FIRST_LISTED_ROW
        for steps in self.sections.values():
            row += 1
            for step, axis in zip(steps, _axes(steps), strict=True):
                if axis is None:
                    self.step_places[step] = Place(CALCULATIONS, _VALUE_COLUMN, row)
                elif len(axis):
                    self.row_sheets.setdefault(axis.key, RowSheet(axis)).steps.append(step)
                row += 1
        named_kinds = set()
        for sheet in sorted(self.row_sheets.values(), key=lambda sheet: -len(sheet.steps)):
            kind = kind_of_rows(sheet.axis)
            labels = [step.label for step in sheet.steps]
            candidates = sheet_names(sheet.axis, labels, is_main=kind not in named_kinds)
            named_kinds.add(kind)
            sheet.name = names.claim_first(candidates)
            self._place_columns(sheet)
        self.places |= {s.node: place for s, place in self.step_places.items() if not s.is_copy}

    def _place_columns(self, sheet: RowSheet) -> None:
        check_size(sheet.name, len(sheet.axis), len(sheet.steps))
        self.clock.add_sheet(sheet.name, sheet.axis)
        stamps = self.clock.width if sheet.axis.is_time else 1
        for column, step in enumerate(sheet.steps, stamps):
            self.step_places[step] = Place(sheet.name, column, FIRST_DATA_ROW)


def _axes(steps: list[Step]) -> list[Axis | None]:
    """A copied pressure or temperature goes where its enthalpy does, even if it is one number."""
    axes: list[Axis | None] = []
    for step in reversed(steps):
        axes.append(axes[-1] if step.is_copy else step.node.axis)
    return axes[::-1]


def _sections(steps: list[Step], result: Result) -> dict[str, list[Step]]:
    titles = {v.year: f"Vintage {v.year}: {v.span}" for v in result.vintages}
    shared, whole = "Common to several vintages", f"Monitoring period: {result.span}"
    sections: dict[str, list[Step]] = {title: [] for title in (shared, *titles.values(), whole)}
    for step in steps:
        title = shared if len(step.years) > 1 else titles[step.years[0]] if step.years else whole
        sections[title].append(step)
    return {title: found for title, found in sections.items() if found}
