"""How a packaged result and trace differ from a recalculation."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from calculations.equations import Node
from calculations.equations.notation import number
from calculations.results.result import Result
from calculations.results.trace_records import (
    write_adjustment,
    write_comparison,
    write_factor_effect,
    write_late,
)

# Another processor may round the last bits differently. A changed digit is far larger.
TOLERANCE = 1e-9
MOST_NAMED = 5


def plain_differences(
    packaged: Any, fresh: Any, place: str = "", source: str = "recalculation gives"
) -> Iterator[str]:
    if isinstance(packaged, list | tuple) and isinstance(fresh, list | tuple):
        packaged, fresh = dict(enumerate(packaged, 1)), dict(enumerate(fresh, 1))
    if isinstance(packaged, dict) and isinstance(fresh, dict):
        for key in fresh | packaged:
            yield from plain_differences(
                packaged.get(key), fresh.get(key), f"{place} {key}".strip(), source
            )
    elif not is_same(packaged, fresh):
        yield f"{place} is {in_words(packaged)}, but {source} {in_words(fresh)}."


def is_same(packaged: Any, fresh: Any) -> bool:
    if isinstance(packaged, float) and isinstance(fresh, float):
        return math.isclose(packaged, fresh, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return bool(packaged == fresh)


def in_words(value: Any) -> str:
    if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return number(value, 12)
    return "nothing" if value is None else f"“{value}”"


def trace_differences(packaged: Result, fresh: Result) -> Iterator[str]:
    """Inputs come first, since the steps that differ follow from them."""
    if len(packaged.nodes) != len(fresh.nodes):
        counts = f"{len(packaged.nodes)} steps, but recalculation gives {len(fresh.nodes)}"
        yield f"The trace has {counts}."
    else:
        packaged_nodes = dict(zip(fresh.nodes, packaged.nodes, strict=True))
        for new in sorted(fresh.nodes, key=lambda node: bool(node.args)):
            old = packaged_nodes[new]
            if _shape(old, packaged) != _shape(new, fresh):
                yield f"The step {step_name(new)} differs in its equation, rows, unit or source."
            else:
                yield from _value_differences(old, new)
    yield from plain_differences(_frame(packaged), _frame(fresh))


def _frame(result: Result) -> dict[str, Any]:
    return dict(result.summary()) | {
        "title": result.title,
        "period": str(result.span),
        "monthly": {vintage.year: vintage.monthly for vintage in result.vintages},
        "adjustments": [write_adjustment(change) for change in result.adjustments],
        "late_calibrations": [write_late(late) for late in result.late_calibrations],
        "factor_effects": [write_factor_effect(effect) for effect in result.factor_effects],
        "comparisons": [write_comparison(comparison) for comparison in result.comparisons],
    }


def _shape(node: Node, result: Result) -> tuple[Any, ...]:
    rows = None if node.axis is None else node.axis.key
    return (
        node.op,
        [result.ids[a] for a in node.args],
        node.label,
        node.unit.text,
        rows,
        node.detail,
    )


def step_name(node: Node) -> str:
    return str(node.label) if node.label else f"“{node.op}”"


def _value_differences(old: Node, new: Node) -> Iterator[str]:
    # A trace keeps no values of a column that is only a part of an equation.
    if old.values.size == 0 and new.label is None:
        return
    if old.values.shape != new.values.shape:
        yield f"The values of {step_name(new)} are missing."
        return
    packaged, fresh = old.values.ravel(), new.values.ravel()
    slack = TOLERANCE * np.abs(fresh).max(initial=0) if new.args else 0
    for index in np.flatnonzero(~(np.abs(packaged - fresh) <= slack))[:MOST_NAMED].tolist():
        when = "" if new.axis is None else f" for {new.axis.describe(index)}"
        source = "recalculation gives" if new.args else "the case has"
        if new.op == "readings":
            part = new.detail["parts"][new.indices["part"][index]]
            source = f"{part['file']}, cell {part['letter']}{new.indices['row'][index]}, has"
        yield (
            f"{step_name(new)}{when} is {in_words(float(packaged[index]))}, "
            f"but {source} {in_words(float(fresh[index]))}."
        )
