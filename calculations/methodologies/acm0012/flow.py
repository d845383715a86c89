"""Energy supplied, as a total and, where an efficiency curve needs it, interval by interval."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculations.equations import Axis, Node, share_out, total
from calculations.vintages import Section


@dataclass(frozen=True)
class EnergyFlow:
    """An amount of energy that an equation can multiply or divide like one number.

    A load curve gives a factor for each interval. The product is then summed over the intervals.
    """

    # The part of the inputs that the energy belongs to.
    section: Section
    total: Node
    supplied: Sequence[Node]
    returned: Sequence[Node] = ()

    def __mul__(self, factor: Node) -> Node:
        if factor.axis is None:
            return self.total * factor
        return total(self.by_interval() * factor)

    def __truediv__(self, divisor: Node) -> Node:
        if divisor.axis is None:
            return self.total / divisor
        return total(self.by_interval() / divisor)

    def by_interval(self) -> Node:
        columns = [*self.supplied, *self.returned]
        axis = columns[0].rows
        if any(column.rows.key != axis.key for column in columns):
            axis = _common_intervals([column.rows for column in columns if len(column.rows)])
        first, *others = (share_out(column, axis) for column in self.supplied)
        net = sum(others, first.to(self.total.unit))
        for column in self.returned:
            net = net - share_out(column, axis)
        label = self.total.label
        assert label is not None
        return net if net.label else self.section.step(f"{label.symbol},t", label.name, net)


def _common_intervals(axes: Sequence[Axis]) -> Axis:
    """Return intervals in step with the coarsest meter. They cover every row of every meter."""
    coarsest = max(axes, key=lambda axis: int((axis.ends - axis.starts).max()))
    length = int((coarsest.ends - coarsest.starts).max())
    start = min(axis.span.start for axis in axes)
    end = max(axis.span.end for axis in axes)
    starts = np.arange(start - (start - coarsest.span.start) % length, end, length, dtype=np.int64)
    return Axis(starts, starts + length, coarsest.zone)


def metered(section: Section, key: str) -> EnergyFlow:
    return EnergyFlow(section, section.total(key), supplied=[section.amount(key)])
