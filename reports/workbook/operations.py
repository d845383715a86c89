"""Each op of the graph as a spreadsheet writes it. All these functions date from Excel 97."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

# How tightly a formula binds. A test gives TRUE or FALSE, which Excel's SUM would skip.
TEST, SUM, PRODUCT, POWER, ATOM = range(5)


@dataclass(frozen=True)
class Operation:
    """An op that works row by row."""

    # A sign to put between the operands, or a template with one {} for each or for all of them.
    form: str
    binding: int
    # Gives the cached values of the columns that a stored run doesn't keep.
    calculate: Callable[..., Any]
    # How many of the leading operands are read as yes or no.
    conditions: int = 0


def _folded(function: np.ufunc) -> Callable[..., Any]:
    return lambda *values: reduce(function, values)


ROW_BY_ROW = {
    "add": Operation("+", SUM, np.add),
    "add_up": Operation("+", SUM, _folded(np.add)),
    "subtract": Operation("-", SUM, np.subtract),
    "multiply": Operation("*", PRODUCT, np.multiply),
    "divide": Operation("/", PRODUCT, np.divide),
    "power": Operation("^", POWER, np.power),
    "less": Operation("<", TEST, np.less),
    "at_most": Operation("<=", TEST, np.less_equal),
    "greater": Operation(">", TEST, np.greater),
    "at_least": Operation(">=", TEST, np.greater_equal),
    "and": Operation("AND({all})", TEST, np.logical_and, conditions=2),
    "or": Operation("OR({all})", TEST, np.logical_or, conditions=2),
    "not": Operation("NOT({0})", TEST, np.logical_not, conditions=1),
    "where": Operation("IF({all})", ATOM, np.where, conditions=1),
    "divide_or": Operation(
        "IF({1}=0,{2},{0}/{1})", ATOM, lambda a, b, other: np.where(b == 0, other, a / b)
    ),
    "minimum": Operation("MIN({all})", ATOM, _folded(np.minimum)),
    "maximum": Operation("MAX({all})", ATOM, _folded(np.maximum)),
    "square_root": Operation("SQRT({0})", ATOM, np.sqrt),
    "absolute": Operation("ABS({0})", ATOM, np.abs),
    "rounded": Operation("ROUND({all})", ATOM, lambda x, digits: np.round(x, int(digits))),
    "rounded_down": Operation("INT({0})", ATOM, np.floor),
}
REDUCTIONS = {"sum": "SUM", "mean": "AVERAGE", "highest": "MAX", "lowest": "MIN"}
INPUTS = ("parameter", "readings")
_OTHERS = ("constant", "named", "pick", "steam", "hours", "share_within", "days_in")
KNOWN_OPS = frozenset((*ROW_BY_ROW, *REDUCTIONS, *INPUTS, *_OTHERS))
