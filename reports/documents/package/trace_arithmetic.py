"""Work a stored trace's equations again, with no help from the methodology that wrote them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from typing import Any, cast

import numpy as np

from calculations import equations, steam
from calculations.equations import Node, Span
from calculations.equations.axis import Floats
from calculations.equations.columns import Reduction
from calculations.results.result import FIGURES, Result
from calculations.units import ONE
from reports.documents.package.results import TOLERANCE, in_words, step_name

# The stated values and the readings are checked against the case, and constants can't be checked.
_LEAVES = ("constant", "parameter", "readings")
_ROW_BY_ROW: dict[str, Callable[..., Any]] = {
    "named": lambda values: values,
    "add": np.add,
    "subtract": np.subtract,
    "multiply": np.multiply,
    "divide": np.divide,
    "power": np.power,
    "less": np.less,
    "at_most": np.less_equal,
    "greater": np.greater,
    "at_least": np.greater_equal,
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "where": np.where,
    "square_root": np.sqrt,
    "absolute": np.abs,
    "rounded_down": np.floor,
    "rounded": lambda values, digits: np.round(values, int(digits)),
    "add_up": lambda *columns: reduce(np.add, columns),
    "minimum": lambda *columns: reduce(np.minimum, columns),
    "maximum": lambda *columns: reduce(np.maximum, columns),
    "divide_or": lambda above, below, instead: np.where(below == 0, instead, above / below),
}
_OVER_ALL_ROWS = {
    "sum": equations.total,
    "mean": equations.mean,
    "highest": equations.highest,
    "lowest": equations.lowest,
}
_STEAM_TABLES: dict[str, Callable[..., Floats]] = {
    "steam": steam.enthalpy,
    "saturated steam": steam.saturated_steam_enthalpy,
    "water": steam.saturated_water_enthalpy,
}


def arithmetic_differences(stored: Result) -> Iterator[str]:
    """The steps whose stored value isn't what their own equation gives."""
    # Each node with its values filled in, and without its unit, which the equation has converted.
    evaluated: dict[Node, Node] = {}
    for node in stored.nodes:
        values = node.values
        if node.op not in _LEAVES:
            with np.errstate(all="ignore"):
                expected = evaluate(node, [evaluated[arg] for arg in node.args])
            # A trace keeps no values of a column that is only a part of an equation.
            if values.size == 0 and node.label is None:
                values = expected
            else:
                yield from _value_difference(node, expected)
        evaluated[node] = replace(node, values=values, unit=ONE)
    yield from _sum_differences(stored)


def evaluate(node: Node, args: list[Node]) -> Floats:
    if node.op in _ROW_BY_ROW:
        return np.asarray(_ROW_BY_ROW[node.op](*(arg.values for arg in args)), np.float64)
    if node.op in _OVER_ALL_ROWS:
        if node.axis is None:
            return _OVER_ALL_ROWS[node.op](args[0]).values
        return equations.group(cast(Reduction, node.op), args[0], node.axis).values
    match node.op:
        case "pick":
            sources, indices = node.indices["source"], node.indices["index"]
            return equations.join(args, sources, indices, node.rows).values
        case "hours":
            return equations.hours(node.rows).values
        case "share_within":
            return equations.share_within(node.rows, _span_of(node)).values
        case "days_in":
            return equations.days_in(_span_of(node)).values
        case "steam":
            return _enthalpy(node.detail["state"], [arg.values for arg in args])
    raise ValueError(f"The trace has a step of the unknown kind {node.op!r}.")


def _span_of(node: Node) -> Span:
    return Span(node.detail["start"], node.detail["end"], node.detail["zone"])


def _enthalpy(state: str, conditions: list[Floats]) -> Floats:
    values = _STEAM_TABLES[state](*conditions)
    if state == "steam":
        # Steam that reads below its saturation temperature is taken as saturated.
        pressure, temperature = conditions
        is_wet = temperature <= steam.saturation_temperature(pressure)
        values = np.where(is_wet, steam.saturated_steam_enthalpy(pressure), values)
    return np.nan_to_num(values)


def _value_difference(node: Node, expected: Floats) -> Iterator[str]:
    if node.values.shape != expected.shape:
        yield f"The values of {step_name(node)} are missing."
        return
    stored, expected = node.values.ravel(), expected.ravel()
    slack = TOLERANCE * np.abs(expected).max(initial=0)
    for index in np.flatnonzero(~(np.abs(stored - expected) <= slack))[:1].tolist():
        when = "" if node.axis is None else f" for {node.axis.describe(index)}"
        yield (
            f"{step_name(node)}{when} is {in_words(float(stored[index]))}, "
            f"but its own equation gives {in_words(float(expected[index]))}."
        )


def _sum_differences(stored: Result) -> Iterator[str]:
    """Monthly figures are stored beside the graph, so no equation holds them."""
    for vintage in stored.vintages:
        for symbol, name in FIGURES.items():
            months, whole = vintage.monthly[symbol], vintage.figures[symbol].value
            slack = TOLERANCE * max(1, *map(abs, months))
            if not math.isclose(sum(months), whole, rel_tol=TOLERANCE, abs_tol=slack):
                yield f"{name}, {vintage.year}: the months don't add up to {in_words(whole)}."
