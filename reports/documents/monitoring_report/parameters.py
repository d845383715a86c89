"""Section D: the trace's leaves, each with what its declaration says of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import filterfalse

import numpy as np

from calculations.equations import Node, Span, terms, walk
from calculations.equations.notation import number
from calculations.inputs import fields as f
from calculations.inputs.series_options import COMPANIONS, FACTOR
from calculations.inputs.values import Series, Values
from calculations.metering.terms import CALCULATED_SERIES
from calculations.problems import KeyPath
from calculations.results.result import FIGURES, Result
from calculations.results.whole_year import is_of_whole_year, walk_own
from reports.documents.content import Content, ParameterProcedures
from reports.documents.filters import unit
from reports.workbook.amounts import input_of

SITE_KINDS = {"facilities": "Facility", "recipients": "Recipient"}
_MOST_LISTED = 24
# The meters' errors, the estimate, earlier periods and give-backs have sections of their own.
_ELSEWHERE = (
    ("meters",),
    ("estimate",),
    ("estimate_parts",),
    ("earlier_periods",),
    ("give_backs",),
)
_OPERATORS = {"add": "+", "subtract": "−", "lowest": "and", "highest": "and"}
_DAY = 86_400


@dataclass(eq=False)
class Parameter:
    symbol: str
    name: str
    scope: str
    path: KeyPath
    declared: f.Field | None
    series: Series | None
    leaves: list[Node] = field(default_factory=list)
    purposes: list[str] = field(default_factory=list)
    # What serves a series: its multiplier, an adjustment's value, a check meter's readings.
    settings: list["Parameter"] = field(default_factory=list)
    # Its number in the diagram, if it is monitored from readings.
    point: int = 0
    # The label of the group of inputs that holds it, such as the flare's.
    group: str = ""
    # A count, for example, has no place for a source.
    takes_source: bool = True

    @property
    def belongs_to(self) -> str:
        return self.scope or ("" if self.group == self.name else self.group)

    @property
    def key(self) -> str:
        return ".".join(self.path[1:])

    @property
    def is_read(self) -> bool:
        return self.leaves[0].op == "readings" or self.is_made

    @property
    def is_made(self) -> bool:
        """Whether it is made from other series. Its `leaves` are then the steps that make it."""
        return "made" in self.leaves[0].detail

    @property
    def origin(self) -> str:
        if not self.is_made:
            return self.basis or ("Measured" if self.is_logged else "Stated")
        assert self.series is not None
        is_calculated = self.leaves[0].label and self.leaves[0].label.ruling == CALCULATED_SERIES
        if is_calculated or any(term.series.is_calculated for term in self.series.terms):
            return "Calculated, not measured"
        return "Combined from measured series"

    @property
    def operands(self) -> list[tuple[str, str, str]]:
        """Each series or factor that it is made from: the word before it, its symbol, its text."""
        assert self.series is not None
        step = self.leaves[0]
        labels = [term.label for term in terms(step) if term.label]
        if step.label and step.label.ruling == CALCULATED_SERIES:
            factor = _value(terms(step)[-1])
            return [("", labels[0].symbol, ""), ("×", labels[-1].symbol, f"({factor})")]
        words = [_OPERATORS[term.keys[0]] for term in self.series.terms]
        words[0] = "" if self.series.operation == "sum" else f"the {self.series.operation} of"
        return [(word, label.symbol, "") for word, label in zip(words, labels, strict=True)]

    @property
    def is_logged(self) -> bool:
        return self.is_read and self.leaves[0].rows.is_time

    @property
    def read_span(self) -> Span:
        spans = [leaf.rows.span for leaf in self.leaves if len(leaf.rows)]
        starts, ends = [s.start for s in spans] or [0], [s.end for s in spans] or [0]
        return Span(min(starts), max(ends), self.leaves[0].rows.zone)

    @property
    def units(self) -> str:
        leaves = (leaf for leaf in self.leaves if leaf.detail.get("role") != "multiplier")
        return ", ".join(dict.fromkeys(unit(leaf.unit.text) or "none" for leaf in leaves))

    @property
    def values(self) -> list[str]:
        """As they were typed or read."""
        return list(dict.fromkeys(map(_value, self.leaves)))

    def _noted(self, key: str) -> list[str]:
        return list(dict.fromkeys(filter(None, (leaf.detail.get(key) for leaf in self.leaves))))

    @property
    def source(self) -> str:
        if self.is_made and self.series:
            return self.series.source
        # The readings that a factor multiplies have no source but that of their series.
        return "; ".join(self._noted("source")) or (self.series.source if self.series else "")

    @property
    def lacks_source(self) -> bool:
        return self.takes_source and not (self.source or self.is_made or self.columns)

    @property
    def reason(self) -> str:
        return " ".join(self._noted("reason"))

    @property
    def basis(self) -> str:
        words = {"default": "Default value", **f.SOURCE_RANKS}
        return "; ".join(words[basis] for basis in self._noted("basis"))

    @property
    def columns(self) -> list[str]:
        """Where in the uploaded files its readings stand."""
        parts = (
            leaf.detail["parts"][position]
            for leaf in self.leaves
            if leaf.op == "readings"
            for position in np.unique(leaf.indices["part"])
        )
        by_file: dict[str, dict[str, None]] = {}
        for part in parts:
            by_file.setdefault(part["file"], {})[f"“{part['column']}”"] = None
        return [
            f"{file}, {'column' if len(columns) == 1 else 'columns'} {', '.join(columns)}"
            for file, columns in by_file.items()
        ]

    @property
    def meters(self) -> list[str]:
        return list(self.leaves[0].detail.get("meters", ()))

    @property
    def cross_checks(self) -> list[tuple[str, tuple[str, ...]]]:
        """What its readings are compared with, each with its meters."""
        companions = self.series.companions if self.series else {}
        return [(COMPANIONS[key], companion.meters) for key, companion in companions.items()]

    @property
    def required_frequency(self) -> str:
        return self.declared.frequency if isinstance(self.declared, f.Number) else ""

    @property
    def interval(self) -> str:
        """Deliveries and tests, which stand at a moment, have none."""
        if not self.is_logged:
            return ""
        lengths = np.concatenate([leaf.rows.ends - leaf.rows.starts for leaf in self.leaves])
        return _in_words(float(np.median(lengths))) if (lengths > 1).any() else ""


def _in_words(seconds: float) -> str:
    if 28 * _DAY - 3600 <= seconds <= 31 * _DAY + 3600:
        return "month"
    if 365 * _DAY <= seconds <= 366 * _DAY:
        return "year"
    steps = ((_DAY, "day"), (3600, "hour"), (60, "minute"), (1, "second"))
    length, word = next(step for step in steps if seconds >= step[0])
    count = number(seconds / length, 2)
    return word if count == "1" else f"{count} {word}s"


def describe_column(node: Node) -> str:
    low, high = (number(float(value)) for value in (node.values.min(), node.values.max()))
    extent = low if low == high else f"{low} to {high}"
    return f"{extent} {unit(node.unit.text)}".strip()


def _value(leaf: Node) -> str:
    if leaf.values.size == 0:
        return "No reading"
    if leaf.op != "parameter" or leaf.values.size > _MOST_LISTED:
        return f"{describe_column(leaf)} ({leaf.values.size:,} value{'s' * (leaf.values.size > 1)})"
    path = leaf.detail["path"]
    year = f"{path[-1]}: " if _is_yearly(path) else ""
    listed = "; ".join(number(float(value), 10) for value in leaf.values.flat)
    return f"{year}{listed} {unit(leaf.unit.text)}".strip()


def _is_yearly(path: list[str]) -> bool:
    return path[-2:-1] == ["by_year"] and path[-1].isdigit()


def declared_items(*tops: Values) -> Iterator[tuple[Values, str]]:
    return ((group, key) for top in tops for group in top.walk() for key in group.items)


def _terms_in(item: object, path: KeyPath) -> Iterator[tuple[KeyPath, Series]]:
    for term in item.terms if isinstance(item, Series) else ():
        yield (*path, *term.keys), term.series
        yield from _terms_in(term.series, (*path, *term.keys))


def _gather(result: Result, frame: Values, inputs: Values) -> list[Parameter]:
    declared = {
        (*group.path, key): (group.fields[key], group.items[key])
        for group, key in declared_items(frame, inputs)
    }
    for path, (whole, item) in list(declared.items()):
        declared |= {term_path: (whole, term) for term_path, term in _terms_in(item, path)}
    found: dict[tuple[object, ...], Parameter] = {}
    for leaf in filterfalse(is_of_whole_year, result.nodes):
        is_input = leaf.op in ("parameter", "readings") and "path" in leaf.detail
        if not leaf.label or not (is_input or "made" in leaf.detail):
            continue
        owner = input_of(leaf)
        name = owner.label.name
        path = owner.path
        if path[:1] in _ELSEWHERE:
            continue
        if _is_yearly(list(path)):
            name, path = name.removesuffix(f", {path[-1]}"), path[:-2]
        declaration, given = declared.get(path, (None, None))
        series = given if isinstance(given, Series) else None
        key = (owner.label.symbol, name, leaf.label.scope, path)
        found.setdefault(key, Parameter(*key, declaration, series)).leaves.append(leaf)
    groups = {group.path: group for top in (frame, inputs) for group in top.walk()}
    for parameter in found.values():
        _add_surroundings(parameter, groups)
    return list(found.values())


def _add_surroundings(parameter: Parameter, groups: dict[KeyPath, Values]) -> None:
    path = parameter.path
    outermost = groups[path[:1]].fields.get(path[1]) if path[2:] and path[:1] in groups else None
    if isinstance(outermost, f.Group):
        parameter.group = outermost.label
    if parameter.declared and not isinstance(parameter.declared, f.Number):
        beside = groups[path[:-1]].fields
        is_list = isinstance(parameter.declared, f.NumberList | f.Points)
        parameter.takes_source = is_list and (f.LIST_SOURCE.key in beside or "source" in beside)


def _add_purposes(result: Result, parameters: list[Parameter]) -> None:
    under = {symbol: set(walk_own([result.totals[symbol]])) for symbol in ("BE", "PE", "LE")}
    claimed = set(walk([result.claim]))
    for parameter in parameters:
        served = [FIGURES[s] for s, nodes in under.items() if nodes.intersection(parameter.leaves)]
        otherwise = "The claim" if claimed.intersection(parameter.leaves) else "Checks only"
        parameter.purposes = served or [otherwise]


def _is_monitored(parameter: Parameter, period: Span) -> bool:
    if parameter.is_read:
        # Readings from before the period, such as a baseline month, were fixed ex ante.
        read = parameter.read_span
        return parameter.is_logged and (read.is_empty or read.end > period.start)
    is_property = isinstance(parameter.declared, f.Number) and parameter.declared.takes_series
    return is_property or _is_yearly(parameter.leaves[0].detail["path"])


def procedures_by_path(content: Content) -> dict[str, ParameterProcedures]:
    """The project's own measurement and QA/QC texts, by `Parameter.key`."""
    return {path: text for text in content.get("parameter_texts", ()) for path in text["paths"]}


def parameters_of(
    result: Result, frame: Values, inputs: Values
) -> tuple[list[Parameter], list[Parameter]]:
    """Those fixed ex ante, and those monitored."""
    parameters = _gather(result, frame, inputs)
    _add_purposes(result, parameters)
    series = {
        p.path: p
        for p in parameters
        if p.series and not p.is_made and _is_monitored(p, result.span)
    }
    fixed: list[Parameter] = []
    monitored: list[Parameter] = []
    for parameter in parameters:
        above = (parameter.path[:length] for length in range(len(parameter.path)))
        owner = next((series[path] for path in above if path in series), None)
        # A factor is fixed ex ante, and needs its source shown.
        if owner and parameter.path[-1] != FACTOR.key:
            owner.settings.append(parameter)
        else:
            (monitored if _is_monitored(parameter, result.span) else fixed).append(parameter)
    # In the order of the diagram: the project as a whole, then site by site.
    sites = {e.path: (kind, n) for kind in SITE_KINDS for n, e in enumerate(inputs.entries(kind))}
    monitored.sort(key=lambda p: (not p.is_logged, sites.get(p.path[:3], ("", 0))))
    for point, parameter in enumerate((p for p in monitored if p.is_logged and not p.is_made), 1):
        parameter.point = point
    return fixed, monitored
