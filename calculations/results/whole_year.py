"""The part of a trace that calculates a cut year whole, to compare its periods with.

Its readings overlap the period's own, so no table of the period's data may count them.
"""

from collections.abc import Sequence

from calculations.equations import Node, walk

# The key in a node's `detail` that marks it as part of that comparison. Stored traces hold it.
WHOLE_YEAR = "whole_year"
GIVEN_BACK = "ER_back"


def is_of_whole_year(node: Node) -> bool:
    return WHOLE_YEAR in node.detail


def walk_own(roots: Sequence[Node]) -> list[Node]:
    """Like `walk`, but without the comparison and whatever only it uses."""
    order = walk(roots)
    own = set(roots)
    for node in reversed(order):
        if node in own:
            own.update(arg for arg in node.args if not is_of_whole_year(arg))
    return [node for node in order if node in own]


def given_back(reductions: Node) -> float:
    """The tonnes that a vintage's ER has given back."""
    steps = (node for node in walk([reductions]) if node.label and is_of_whole_year(node))
    return sum(step.value for step in steps if step.label and step.label.symbol == GIVEN_BACK)
