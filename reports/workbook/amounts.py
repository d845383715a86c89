"""Find the monitored amounts in the graph, as they stand when they enter the equations."""

import re
from dataclasses import dataclass

from calculations.equations import Label, Node, Span, terms
from calculations.problems import BadValue
from calculations.results.whole_year import is_of_whole_year
from calculations.units import unit
from calculations.vintages.counted_time import ROWS_ON_AN_EDGE

# Quantities that add up over time, unlike a pressure, a share or a calorific value.
_ADDITIVE = ("GJ", "t", "m3", "Nm3", "Sm3", "piece", "h", "tCO2")
_AS_READ = re.compile(r", [^,]*as read$")


@dataclass(frozen=True)
class Input:
    label: Label
    path: tuple[str, ...]


Amounts = dict[tuple[Input, str], list[Node]]


def input_of(node: Node) -> Input:
    """The input that a leaf belongs to, or that a step makes from other series."""
    label = node.label
    assert label is not None
    symbol = node.detail.get("symbol", label.symbol)
    name = node.detail.get("name", _AS_READ.sub("", label.name))
    path = node.detail.get("made") or node.detail["path"]
    return Input(Label(symbol, name, scope=label.scope), tuple(path))


def monitored_amounts(nodes: list[Node], period: Span) -> Amounts:
    """For each input and unit, its columns after counters, corrections and gap treatments.

    Each of those steps keeps the input's symbol and scope, and adds to its name.
    """
    nodes = [node for node in nodes if not is_of_whole_year(node)]
    columns = {n: n.label for n in nodes if n.label and n.axis is not None and n.axis.is_time}
    inputs: dict[tuple[str, str], list[Input]] = {}
    for node in columns:
        if node.op == "readings" or "made" in node.detail:
            read = input_of(node)
            inputs.setdefault((read.label.symbol, read.label.scope), []).append(read)
    owners: dict[Node, Input] = {}
    superseded: set[Node] = set()
    cut: set[Node] = set()
    for node, label in columns.items():
        if "role" in node.detail:
            continue
        if _leaves_time_out(node, label) or cut.intersection(terms(node)):
            cut.add(node)
        elif owner := _owner(node, label, inputs.get((label.symbol, label.scope), [])):
            owners[node] = owner
            superseded.update(term for term in terms(node) if owners.get(term) == owner)
    amounts: Amounts = {}
    for node, owner in owners.items():
        if node not in superseded and node.rows.seconds_within(period).any() and _adds_up(node):
            amounts.setdefault((owner, node.unit.text), []).append(node)
    return amounts


def _leaves_time_out(node: Node, label: Label) -> bool:
    """Whether the step keeps only some rows of a column, or only a share of some."""
    body = node.args[0] if node.args else node
    is_selection = body.op == "pick" and len(body.args) == 1 and body.args[0].axis is not None
    return is_selection or label.ruling == ROWS_ON_AN_EDGE


def _owner(node: Node, label: Label, inputs: list[Input]) -> Input | None:
    namesakes = [found for found in inputs if label.name.startswith(found.label.name)]
    if not namesakes:
        return None
    paths = {tuple(leaf.detail["path"]) for leaf in node.inputs()}
    # A check meter and an adjustment lie under the path of the input that they serve.
    under = [found for found in namesakes if any(p[: len(found.path)] == found.path for p in paths)]
    return min(under or namesakes, key=lambda found: len(found.path))


def _adds_up(node: Node) -> bool:
    try:
        return any(unit(node.unit.text).is_like(unit(amount)) for amount in _ADDITIVE)
    except BadValue:
        # Only a product of units, such as GJ·h, has a spelling that can't be read back.
        return False
