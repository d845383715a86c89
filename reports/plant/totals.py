"""What flowed in a run's period, for each monitored amount."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache

from calculations.equations import Node, walk
from calculations.metering.terms import subscripted
from calculations.problems import KeyPath
from calculations.results.result import Result
from calculations.results.whole_year import walk_own
from calculations.runs.models import stored_result
from calculations.units import unit
from reports.workbook.amounts import monitored_amounts
from reports.workbook.months import MonthSplitter

# The steps that turn one flow of steam, water or fuel into energy. Stored traces hold the symbols.
_ENERGY_STEPS = ("HG", "SC_PJ", "HWC_PJ", "E_WG", "E_i", "E_PF")


@dataclass(frozen=True)
class Energy:
    name: str
    value: float
    unit: str


@dataclass(frozen=True)
class Total:
    """The same sum as in the report's table of months."""

    value: float
    unit: str
    # For a mass or a volume, the energy that the equations made of it.
    energy: Energy | None = None


@lru_cache(maxsize=64)
def stored_totals(trace_digest: str) -> dict[KeyPath, Total]:
    return totals_of(stored_result(trace_digest))


def totals_of(result: Result) -> dict[KeyPath, Total]:
    totals: dict[KeyPath, Total] = {}
    amounts = monitored_amounts(result.nodes, result.span)
    splitter = MonthSplitter(result, amounts)
    # A calculated series shares its path with the readings that it is made from, such as clinker.
    bases = {(owner.path, subscripted(owner.label.symbol, "base")) for owner, _unit in amounts}
    for (owner, unit_text), columns in amounts.items():
        if (owner.path, owner.label.symbol) in bases:
            continue
        value = sum(
            piece.amount
            for vintage in result.vintages
            for month in splitter.months(owner.path, columns, vintage.span)
            for piece in month
        )
        totals.setdefault(owner.path, Total(value, unit_text))
    for path, steps in _energy_steps(result, totals).items():
        # A vintage has several steps if it is cut into stages or seen with and without exclusions.
        # Those can't be added up blindly.
        is_one_each = [len(own) for own in steps.values()] == [1] * len(result.vintages)
        if is_one_each and not unit(totals[path].unit).is_like(unit("GJ")):
            nodes = [own[0] for own in steps.values()]
            assert nodes[0].label is not None
            value = sum(node.value for node in nodes)
            energy = Energy(nodes[0].label.name, value, nodes[0].unit.text)
            totals[path] = replace(totals[path], energy=energy)
    return totals


def _energy_steps(
    result: Result, amounts: dict[KeyPath, Total]
) -> dict[KeyPath, dict[int, list[Node]]]:
    """By year, under the first amount that they read: the steam, and not its condensate."""
    steps: dict[KeyPath, dict[int, list[Node]]] = defaultdict(lambda: defaultdict(list))
    for vintage in result.vintages:
        for step in filter(_is_energy_step, walk_own([vintage.figures["ER"]])):
            below = walk(step.args)
            if any(map(_is_energy_step, below)):
                continue
            paths = (tuple(node.detail["path"]) for node in below if node.op == "readings")
            above = (path[:length] for path in paths for length in range(1, len(path) + 1))
            if amount := next((path for path in above if path in amounts), None):
                steps[amount][vintage.year].append(step)
    return steps


def _is_energy_step(node: Node) -> bool:
    return node.axis is None and node.label is not None and node.label.symbol in _ENERGY_STEPS
