"""Section D: the trace's leaves, each with what its declaration says of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from calculations.equations import Node, Span, walk
from calculations.equations.notation import number
from calculations.inputs import fields as f
from calculations.inputs.series_options import COMPANIONS
from calculations.inputs.values import Series, Values
from calculations.problems import KeyPath
from calculations.results.result import FIGURES, Result
from reports.documents.filters import unit

SITE_KINDS = {"facilities": "Facility", "recipients": "Recipient"}
_AS_READ = re.compile(r", [^,]*as read$")
_MOST_LISTED = 24
# The meters' errors and the estimate have sections of their own.
_ELSEWHERE = (("meters",), ("estimate",))
_DAY = 86_400


@dataclass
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

    @property
    def is_read(self) -> bool:
        return self.leaves[0].op == "readings"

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
        return ", ".join(dict.fromkeys(unit(leaf.unit.text) or "none" for leaf in self.leaves))

    @property
    def values(self) -> list[str]:
        """As they were typed or read."""
        return list(dict.fromkeys(map(_value, self.leaves)))

    def _noted(self, key: str) -> list[str]:
        return list(dict.fromkeys(filter(None, (leaf.detail.get(key) for leaf in self.leaves))))

    @property
    def source(self) -> str:
        return "; ".join(self._noted("source"))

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
        return list(dict.fromkeys(f"{part['file']}, column “{part['column']}”" for part in parts))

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
        lengths = np.concatenate([leaf.rows.ends - leaf.rows.starts for leaf in self.leaves])
        return _in_words(float(np.median(lengths))) if lengths.size else ""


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
    if leaf.op == "readings" or leaf.values.size > _MOST_LISTED:
        return f"{describe_column(leaf)} ({leaf.values.size:,} value{'s' * (leaf.values.size > 1)})"
    path = leaf.detail["path"]
    year = f"{path[-1]}: " if _is_yearly(path) else ""
    listed = "; ".join(number(float(value), 10) for value in leaf.values.flat)
    return f"{year}{listed} {unit(leaf.unit.text)}".strip()


def _is_yearly(path: list[str]) -> bool:
    return path[-2:-1] == ["by_year"] and path[-1].isdigit()


def declared_items(*tops: Values) -> Iterator[tuple[Values, str]]:
    return ((group, key) for top in tops for group in top.walk() for key in group.items)


def _gather(result: Result, frame: Values, inputs: Values) -> list[Parameter]:
    declared = {
        (*group.path, key): (group.fields[key], group.items[key])
        for group, key in declared_items(frame, inputs)
    }
    found: dict[tuple[object, ...], Parameter] = {}
    for leaf in result.nodes:
        path = tuple(leaf.detail.get("path", ()))
        if leaf.op not in ("parameter", "readings") or not leaf.label or path[:1] in _ELSEWHERE:
            continue
        name = _AS_READ.sub("", leaf.label.name)
        if _is_yearly(list(path)):
            name, path = name.removesuffix(f", {path[-1]}"), path[:-2]
        declaration, given = declared.get(path, (None, None))
        series = given if isinstance(given, Series) else None
        key = (leaf.label.symbol, name, leaf.label.scope, path)
        found.setdefault(key, Parameter(*key, declaration, series)).leaves.append(leaf)
    return list(found.values())


def _add_purposes(result: Result, parameters: list[Parameter]) -> None:
    under = {symbol: set(walk([result.totals[symbol]])) for symbol in ("BE", "PE", "LE")}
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


def parameters_of(
    result: Result, frame: Values, inputs: Values
) -> tuple[list[Parameter], list[Parameter]]:
    """Those fixed ex ante, and those monitored."""
    parameters = _gather(result, frame, inputs)
    _add_purposes(result, parameters)
    series = {p.path: p for p in parameters if p.series and _is_monitored(p, result.span)}
    fixed: list[Parameter] = []
    monitored: list[Parameter] = []
    for parameter in parameters:
        above = (parameter.path[:length] for length in range(len(parameter.path)))
        if owner := next((series[path] for path in above if path in series), None):
            owner.settings.append(parameter)
        else:
            (monitored if _is_monitored(parameter, result.span) else fixed).append(parameter)
    # In the order of the diagram: the project as a whole, then site by site.
    sites = {e.path: (kind, n) for kind in SITE_KINDS for n, e in enumerate(inputs.entries(kind))}
    monitored.sort(key=lambda p: (not p.is_logged, sites.get(p.path[:3], ("", 0))))
    for point, parameter in enumerate((p for p in monitored if p.is_logged), 1):
        parameter.point = point
    return fixed, monitored
