"""Tell the steps that an auditor checks from those that only restate, count or round."""

import re
from dataclasses import replace

from calculations.equations import Label, Node, terms
from calculations.equations.notation import PlainText
from calculations.problems import BadValue
from calculations.units import FLAG, unit

REDUCTIONS = ("sum", "mean", "highest", "lowest")
_NAME_ENDINGS = re.compile(r"(, as read|, in the rows used|(,| in) [0-9]{4})+$")


def label_of(node: Node) -> Label:
    assert node.label is not None
    return node.label


def name_of(node: Node) -> str:
    """Its name, less the year and the stage of the calculation that some names end in."""
    return _NAME_ENDINGS.sub("", label_of(node).name)


def is_flag(node: Node) -> bool:
    return node.unit.text == FLAG.text


def own_nodes(node: Node) -> list[Node]:
    """The unnamed operations of the node's own equation, outermost first."""
    return [own for arg in node.args if not arg.label for own in (arg, *own_nodes(arg))]


def is_reading(node: Node) -> bool:
    """Whether it is a monitored column: as read, or corrected, filled, averaged or cut."""
    if node.op == "readings" or "made" in node.detail:
        return True
    if node.axis is None or node.label is None or node.label.equation:
        return False
    return any(
        "role" in term.detail or (label_of(term).symbol == node.label.symbol and is_reading(term))
        for term in terms(node)
    )


def _is_constant(node: Node, value: float) -> bool:
    return node.op == "constant" and node.value == value


def _are_alike(one: Node, other: Node) -> bool:
    try:
        return one.unit.text != other.unit.text and unit(one.unit.text).is_like(
            unit(other.unit.text)
        )
    except BadValue:
        return False


def restated(node: Node) -> Node | None:
    """The quantity that an unnumbered step only repeats, in another unit or on other rows."""
    if node.op != "named" or label_of(node).equation:
        return None
    inner = node.args[0]
    is_converted = False
    for ops in (("add", "subtract"), ("multiply",)):
        if inner.op in ops and inner.args[1].op == "constant":
            inner, is_converted = inner.args[0], True
    while inner.op in ("pick", "add_up") and len(inner.args) == 1:
        inner = inner.args[0]
    return inner if inner.label and (not is_converted or _are_alike(node, inner)) else None


def is_count(node: Node) -> bool:
    body = node.args[0]
    return not label_of(node).equation and body.op == "sum" and is_flag(body.args[0])


def is_nil(node: Node) -> bool:
    """Whether the step is zero because the project has nothing of its kind."""
    body = node.args[0]
    while body.op == "multiply" and not any(_is_constant(arg, 0) for arg in body.args):
        body = body.args[0]
    return _is_constant(body, 0) or body.op == "multiply"


def is_share_of_days(node: Node) -> bool:
    return not terms(node) and any(own.op == "days_in" for own in own_nodes(node))


def as_printed(node: Node) -> Node:
    """The step without its guards against binary noise, and with each form in a Σ only once."""
    return replace(node, args=(_simplified(node.args[0]),))


def _simplified(node: Node) -> Node:
    if node.label:
        return node
    args = tuple(map(_simplified, node.args))
    if node.op == "rounded" or (node.op == "multiply" and _is_constant(args[1], 1)):
        return args[0]
    if node.op == "add_up":
        forms = {PlainText().expression(arg): arg for arg in args}
        if 1 < len(forms) < len(args):
            args = tuple(replace(node, args=(arg,)) for arg in forms.values())
    return replace(node, args=args)
