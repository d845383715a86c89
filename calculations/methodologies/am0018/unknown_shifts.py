"""Bounds for the shifts whose output or downtime is in a gap, which may or may not be normal."""

from dataclasses import dataclass

from calculations.equations import Axis, Node, group, highest, lowest, maximum, minimum, where
from calculations.vintages import Section


@dataclass(frozen=True)
class UnknownShifts:
    # These have a row for each shift or batch.
    is_unknown: Node
    S: Node
    P_nameplate: Node

    def on(self, periods: Axis) -> Node:
        """Which days, or batches, have such a shift."""
        return group("sum", self.is_unknown, periods) > 0

    def highest_ratio(self, log: Section, SSCR: Node) -> Node:
        """No day's measured ratio is above this, since a normal shift makes at least 95%."""
        of_shift = where(self.is_unknown, self.S / (0.95 * self.P_nameplate), 0)
        bound = maximum(SSCR, group("highest", of_shift, SSCR.rows))
        return log.step("SSCR_high,d", "Highest ratio that the gap allows", bound, SSCR.unit)

    def lowest_ratio(self, log: Section, known: Node) -> Node:
        """No measured ratio is below this, since a normal shift makes at most 105%."""
        of_shift = self.S / (1.05 * self.P_nameplate)
        of_unknown = where(self.is_unknown, of_shift, highest(of_shift))
        bound = minimum(known, lowest(of_unknown))
        return log.step("SSCR_low", "Lowest ratio that the gap allows", bound, known.unit)

    def highest_output(self, periods: Axis) -> Node:
        """By (11), no shift counts for more than 105% of nameplate."""
        return group("sum", where(self.is_unknown, 1.05 * self.P_nameplate, 0), periods)
