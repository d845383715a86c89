"""A case in which some inputs are scaled or take another value."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calculations.analysis.stated import as_part, parts_of, raw_at, with_parts, with_terms
from calculations.analysis.workspace import WhatIfResult, WhatIfWorkspace
from calculations.cases.case import Case
from calculations.engine.least_favourable import least_favourable
from calculations.inputs import fields as f
from calculations.inputs.conditions import replaced
from calculations.inputs.numbers import NOTES
from calculations.inputs.scalars import read_quantity
from calculations.inputs.series_kinds import readings_field
from calculations.inputs.series_options import FACTOR
from calculations.inputs.values import ByYear, GridFactor, Quantity, Series, Values
from calculations.problems import BadValue, KeyPath
from calculations.tools.grid import grid_factor

NUMERIC = (f.Number, f.NumberList, f.Points, f.Integer)


@dataclass(frozen=True)
class Variation:
    """Either a value with its unit, or a change in per cent."""

    path: KeyPath
    value: str = ""
    percent: float = 0.0
    # Whether a series' corrections and filled gaps change by the same per cent.
    with_adjustments: bool = False


@dataclass(frozen=True)
class NumericInput:
    path: KeyPath
    field: f.Field
    # Read it as `value`. The argument keeps the name under which it was released.
    given: Any

    @property
    def value(self) -> Any:
        return self.given


# The name under which the class was released.
Numeric = NumericInput


def numeric_inputs(*tops: Values) -> dict[KeyPath, NumericInput]:
    """The inputs that are numbers or series, with the terms and factors of those series."""
    return {
        numeric.path: numeric
        for top in tops
        for group in top.walk()
        for key, value in group.items.items()
        if isinstance(group.fields[key], NUMERIC)
        for numeric in _with_terms(NumericInput((*group.path, key), group.fields[key], value))
    }


def _with_terms(numeric: NumericInput) -> Iterator[NumericInput]:
    yield numeric
    series = numeric.value
    if not isinstance(series, Series):
        return
    assert isinstance(numeric.field, f.Number)
    for term in series.terms:
        field = readings_field(numeric.field, series)
        yield from _with_terms(NumericInput((*numeric.path, *term.keys), field, term.series))
    if series.times is not None:
        yield NumericInput((*numeric.path, FACTOR.key), FACTOR, series.times)


class Variations:
    def __init__(self, case: Case) -> None:
        self.workspace = WhatIfWorkspace()
        self.document = self.workspace.add_case(case)
        self.inputs = numeric_inputs(case.inputs, case.frame)
        self.submitted = least_favourable(case)

    def outcome(self, variations: Sequence[Variation]) -> WhatIfResult:
        workspace = self.workspace.copy()
        document = self.document
        try:
            # A term is varied before the series that holds it, so that both changes count.
            for variation in sorted(variations, key=lambda variation: -len(variation.path)):
                varied = self._varied(variation, document, workspace)
                document = replaced(document, variation.path, varied)
        except BadValue as fault:
            return WhatIfResult(None, str(fault))
        return workspace.outcome(document)

    @property
    def bench(self) -> WhatIfWorkspace:
        """The name under which `workspace` was released."""
        return self.workspace

    def _varied(self, variation: Variation, document: Any, workspace: WhatIfWorkspace) -> Any:
        if variation.path not in self.inputs:
            raise BadValue(
                f"The case has no number at {'.'.join(variation.path)}.",
                "Choose an input that is a number.",
            )
        numeric = self.inputs[variation.path]
        raw = raw_at(document, variation.path)
        notes = {key: raw[key] for key in NOTES if isinstance(raw, Mapping) and key in raw}
        if variation.value and self._is_term(numeric):
            raise BadValue("A term has no single value.", "Enter a change in per cent instead.")
        if variation.value:
            return _stated(numeric.field, variation.value, notes)
        factor = 1 + variation.percent / 100
        match numeric.value:
            case Series() as series:
                scaled = _scaled_series(series, raw, factor, workspace)
                if variation.with_adjustments and "adjustments" in scaled:
                    entries = scaled["adjustments"]
                    scaled["adjustments"] = [_scaled_adjustment(each, factor) for each in entries]
                return scaled
            case Quantity() as quantity:
                return notes | {"value": _times(quantity, factor)}
            case ByYear(years=years):
                return notes | {
                    "by_year": {str(y): _times(quantity, factor) for y, quantity in years.items()}
                }
            case GridFactor(name=name):
                return notes | self._scaled_grid_factor(name, factor)
            case list(points) if isinstance(numeric.field, f.Points):
                return [[_times(x, 1), _times(y, factor)] for x, y in points]
            case list(quantities):
                return [_times(quantity, factor) for quantity in quantities]
        raise BadValue(
            f"A percentage can't be taken of “{numeric.value}”.", "Enter a new value instead."
        )

    def _is_term(self, numeric: NumericInput) -> bool:
        holder = self.inputs.get(numeric.path[:-2])
        return holder is not None and isinstance(holder.value, Series)

    def _scaled_grid_factor(self, name: str, factor: float) -> dict[str, Any]:
        nodes = {vintage.year: grid_factor(vintage, name) for vintage, _ in self.submitted.vintages}
        years = {
            str(y): _times(Quantity(node.value, node.unit), factor) for y, node in nodes.items()
        }
        values = set(years.values())
        return {"value": values.pop()} if len(values) == 1 else {"by_year": years}


def _times(quantity: Quantity, factor: float) -> str:
    return f"{quantity.value * factor!r} {quantity.unit.text}".strip()


def _stated(field: f.Field, text: str, notes: dict[str, str]) -> Any:
    if isinstance(field, f.Points) or (isinstance(field, f.Number) and field.role is f.Role.AMOUNT):
        raise BadValue(
            f"“{field.label}” has no single value.", "Enter a change in per cent instead."
        )
    if isinstance(field, f.NumberList):
        return text.split(";")
    return notes | {"value": text} if isinstance(field, f.Number) else text


def _scaled_adjustment(raw: Mapping[str, Any], factor: float) -> dict[str, Any]:
    stated = {key: read_quantity(raw[key]) for key in ("value", "capacity") if raw.get(key)}
    return {**raw, **{key: _times(Quantity(*each), factor) for key, each in stated.items()}}


def _scaled_series(
    series: Series, raw: Any, factor: float, workspace: WhatIfWorkspace
) -> dict[str, Any]:
    """Values that adjustments put in the readings' place stay as they are."""
    if series.terms:
        terms = {term.keys: term.series for term in series.terms}
        return with_terms(
            raw, lambda keys, term: _scaled_series(terms[keys], term, factor, workspace)
        )
    if series.counter is not None and not series.parts[0].multiplier:
        # The register and its rollover stay as read, and each rise counts for more or less.
        scaled = {**raw, "multiplier": repr(factor)}
        for owner in (series.options, *series.counter.entries("replacements")):
            if owner.has("multiplier"):
                path = (*owner.path[len(series.options.path) :], "multiplier")
                scaled = replaced(scaled, path, _times(owner.get("multiplier", Quantity), factor))
        return scaled
    parts = []
    for raw_part in parts_of(raw):
        part = as_part(raw_part)
        table = workspace.tables[part.table]
        columns = dict(table.columns)
        for name in [part.multiplier] if part.multiplier else part.columns.values():
            columns[name] = replace(columns[name], values=columns[name].values * factor)
        key = workspace.add_table(replace(table, columns=columns), workspace.specs[part.table])
        parts.append(raw_part | {"table": key})
    return with_parts(raw, parts)
