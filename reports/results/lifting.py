"""What a stored run's figures would be without a cap, a share or a deviation.

The run's own equations are worked again with those steps lifted. No case is calculated, so an old
run needs no old engine. The steps are known by their symbols, which stored traces keep for good.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from calculations.equations import Node, Span, walk
from calculations.equations.axis import Floats
from calculations.metering.rows import united
from calculations.metering.running_time import share_of_running_time, shared_time
from calculations.results.result import Result
from calculations.results.whole_year import GIVEN_BACK, walk_own
from calculations.units import ONE
from reports.documents.package.trace_arithmetic import evaluate

# What takes a node's place: other values, or one of its own arguments.
Lifts = dict[Node, Floats | Node]

# ACM0012's (1f), and AM0048's caps across New Year and over several facilities.
_CAP_FACTORS = ("f_cap", "f_all")
# AM0048's (3), (12) and (20), and AM0018's (11).
_CAPPED_AMOUNTS = ("EL_BL", "SC_BL", "HWC_BL", "P_act,PR")
# Which argument of a limiting operation is the amount before the limit.
_UNLIMITED = {"minimum": 0, "where": 2}


def caps(result: Result) -> Lifts:
    return _set_to(1, result, _CAP_FACTORS) | _without_limit(result, _CAPPED_AMOUNTS)


def shares(result: Result) -> Lifts:
    return _set_to(1, result, ("f_wg", "f_normal"))


def late_calibrations(result: Result) -> Lifts:
    return _set_to(0, result, ("e_t",))


def exclusions(result: Result) -> Lifts:
    """Each row's excluded time is added to the share of it that earns credit."""
    excluded = united([each.span for each in result.adjustments if each.kind == "exclusion"])
    if not excluded:
        return {}
    lifts = _set_to(0, result, ("BE_lost",)) | _without_limit(result, ("S_net,cr,d",))
    shutdowns = [shutdown.span for shutdown in result.shutdowns]
    for vintage in result.vintages:
        spans = shared_time(excluded, [vintage.span])
        for share in _steps(walk_own([vintage.figures["ER"]]), ("w_cr,t",)):
            lifts[share] = _with_time(share, spans, shutdowns)
    return lifts


def cut_years(result: Result) -> Lifts:
    steps = _steps(result.nodes, (GIVEN_BACK,))
    return {step: np.zeros(()) for step in steps}


def lifted_total(result: Result, figure: str, lifts: Lifts) -> float:
    """The period's BE or ER. What a cut year gives back stays as it is, unless it is lifted."""
    root = result.totals[figure]
    fixed: Lifts = {step: step.values for step in _steps(result.nodes, (GIVEN_BACK,))}
    lifts = fixed | lifts
    changed: dict[Node, Floats] = {}

    def values_of(node: Node) -> Floats:
        if node in changed:
            return changed[node]
        # A trace keeps no values of a column that is only a part of an equation.
        is_kept = node.values.size or not len(node.rows)
        return node.values if is_kept else _worked_out(node, values_of)

    for node in walk([root]):
        if node in lifts:
            lift = lifts[node]
            values = values_of(lift) if isinstance(lift, Node) else lift
            if node.axis is not None:
                values = np.broadcast_to(values, len(node.axis))
        elif any(arg in changed for arg in node.args):
            values = _worked_out(node, values_of)
        else:
            continue
        if not np.array_equal(values, node.values):
            changed[node] = values
    return float(values_of(root))


def _worked_out(node: Node, values_of: Callable[[Node], Floats]) -> Floats:
    with np.errstate(all="ignore"):
        return evaluate(node, [replace(arg, values=values_of(arg), unit=ONE) for arg in node.args])


def _steps(nodes: Iterable[Node], symbols: Sequence[str]) -> list[Node]:
    return [n for n in nodes if n.op == "named" and n.label and n.label.symbol in symbols]


def _own_steps(result: Result, symbols: Sequence[str]) -> list[Node]:
    return _steps(walk_own([result.totals["ER"]]), symbols)


def _set_to(value: float, result: Result, symbols: Sequence[str]) -> Lifts:
    return {step: np.array(float(value)) for step in _own_steps(result, symbols)}


def _without_limit(result: Result, symbols: Sequence[str]) -> Lifts:
    lifts: Lifts = {}
    for step in _own_steps(result, symbols):
        limit = step.args[0]
        # A conversion of units may lie between the step and its limit.
        if limit.op == "multiply":
            limit = limit.args[0]
        if limit.op in _UNLIMITED:
            lifts[limit] = limit.args[_UNLIMITED[limit.op]]
    return lifts


def _with_time(share: Node, spans: list[Span], shutdowns: list[Span]) -> Floats:
    added = share_of_running_time(share.rows, spans, shutdowns)
    return np.minimum(share.values + added.values, 1)
