"""A node of a trace, in a page's words."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.equations import Node
from calculations.equations.notation import number
from calculations.units import FLAG


def cell_text(node: Node, value: float) -> str:
    if node.unit.text == FLAG.text:
        return _("yes") if value else _("no")
    return number(float(value))


@dataclass(frozen=True)
class DisplayedNode:
    node: Node
    id: int
    url: str
    symbol: str

    @property
    def value(self) -> str:
        if self.node.axis is None:
            return cell_text(self.node, self.node.value)
        count = len(self.node.axis)
        return ngettext("%(count)s row", "%(count)s rows", count) % {"count": f"{count:,}"}

    @property
    def unit(self) -> str:
        return "" if self.node.unit.text == FLAG.text else self.node.unit.text

    @property
    def origin(self) -> str:
        if self.node.op == "named":
            assert self.node.label is not None
            if equation := self.node.label.equation:
                return _("Equation (%(number)s)") % {"number": equation}
            return _("Calculated")
        if self.node.op == "readings":
            return _("Readings")
        return _("Default") if self.node.detail.get("basis") == "default" else _("Stated")
