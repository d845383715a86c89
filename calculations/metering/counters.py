"""Amounts from a register that keeps counting up."""

from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from calculations.context import CalculationContext
from calculations.equations import Axis, Label, Node, Span, constant, join, pick, where
from calculations.equations.axis import Ints
from calculations.inputs.fields import Number
from calculations.inputs.parameters import parameter
from calculations.inputs.values import Quantity, Series, Values, seconds_of
from calculations.metering.rows import Mask, SeriesRows
from calculations.problems import InputError
from calculations.units import ONE, Unit


@dataclass(frozen=True)
class Register:
    readings: SeriesRows
    # When each reading was taken.
    times: Ints
    # Each amount runs from one of these readings to the next.
    openings: Ints
    # Pairs of readings that were taken at one moment, and differ.
    clashing: SeriesRows

    def axis(self, zone: str) -> Axis:
        return Axis(self.times[self.openings], self.times[self.openings + 1], zone)

    @property
    def is_bridged(self) -> Mask:
        """Which amounts run across a blank or absent row."""
        return self.readings.starts[self.openings + 1] > self.readings.ends[self.openings]


def read_register(
    series: Series, rows: SeriesRows, context: CalculationContext, within: Span | None
) -> Register:
    at_end = np.array([part.table in context.end_stamped for part in series.parts])
    times = np.where(at_end[rows.parts], rows.ends, rows.starts)
    # A file stamped at the end and one stamped at the start may share a reading.
    is_kept = np.append(times[1:] != times[:-1], True)[: len(times)]
    kept = np.flatnonzero(is_kept)
    clashes = np.flatnonzero(~is_kept[:-1] & (rows.values[1:] != rows.values[:-1]))
    if within is not None:
        first = max(int(np.searchsorted(times[kept], within.start, side="right")) - 1, 0)
        stop = 0 if within.is_empty else int(np.searchsorted(times[kept], within.end)) + 1
        kept = kept[first:stop]
    replacements = series.counter.entries("replacements") if series.counter else []
    replacement_times = [
        seconds_of(replacement.get("at", datetime), context.period.zone)
        for replacement in replacements
    ]
    clashes = clashes[np.isin(clashes + 1, kept) & ~np.isin(times[clashes], replacement_times)]
    clashing = rows.take(np.column_stack([clashes, clashes + 1]).ravel())
    rows = rows.take(kept)
    times = times[kept]
    whole = Register(rows, times, np.arange(max(len(times) - 1, 0), dtype=np.int64), clashing)
    # Across a missing reading the total is still known, but not how it splits at the period's edge.
    period = context.period
    inside = whole.axis(period.zone).seconds_within(period)
    straddles = (inside > 0) & (inside < np.diff(times))
    return replace(whole, openings=whole.openings[~(whole.is_bridged & straddles)])


@dataclass(frozen=True)
class CounterAmounts:
    """Builds each amount as the register's rise, times the multiplier of the meter then fitted."""

    counter: Values
    register: Register
    leaf: Node
    multiplier: Node | None
    context: CalculationContext

    def build(self) -> tuple[Node, Mask]:
        """The amounts, and which of them hold a fall that nothing explains."""
        axis = self.register.axis(self.leaf.rows.zone)
        openings = self.register.openings
        opening = pick(self.leaf, openings, axis)
        closing = pick(self.leaf, openings + 1, axis)
        replacements = sorted(self.counter.entries("replacements"), key=self._time)
        rows = self._rows_of(replacements, axis, closing)
        # For each row, how many meters had been replaced before it.
        fitted = np.searchsorted(rows, np.arange(len(axis))).astype(np.int64)
        inside = {
            int(row): replacement
            for row, replacement in zip(rows, replacements, strict=True)
            if row % 1 == 0
        }
        if not inside:
            rise, is_faulty = self._rise(opening, closing)
            return self._multiplied(rise, replacements, fitted), is_faulty
        last = self._at_replacements(closing, inside, "last_reading")
        first = self._at_replacements(closing, inside, "first_reading")
        old, old_falls = self._rise(opening, last)
        new, new_falls = self._rise(first, closing)
        after = fitted + np.isin(np.arange(len(axis)), list(inside))
        amounts = self._multiplied(old, replacements, fitted) + self._multiplied(
            new, replacements, after
        )
        return amounts, old_falls | new_falls

    def _time(self, replacement: Values) -> int:
        return seconds_of(replacement.get("at", datetime), self.leaf.rows.zone)

    def _rows_of(self, replacements: list[Values], axis: Axis, closing: Node) -> list[float]:
        """The row in which each replacement lies; halfway between two rows if it is in none."""
        rows: list[float] = []
        for replacement in replacements:
            time = self._time(replacement)
            row = int(np.searchsorted(axis.ends, time))
            # A reading taken at that very moment may be either meter's.
            if row < len(axis) and axis.ends[row] == time:
                row += int(closing.values[row] == replacement.get("last_reading", Quantity).value)
            if row == len(axis) or not self._opens_with_old(replacement, row):
                rows.append(row - 0.5)
            elif row in rows:
                message = f"The meter is replaced twice within {axis.describe(row)}."
                raise InputError(
                    replacement.problem(
                        "at", message, "Add a reading between the two replacements."
                    )
                )
            else:
                rows.append(row)
        return rows

    def _opens_with_old(self, replacement: Values, row: int) -> bool:
        opening = self.register.openings[row]
        last = replacement.get("last_reading", Quantity).value
        seconds_after_opening = self._time(replacement) - self.register.times[opening]
        return bool(
            seconds_after_opening > 0
            or (seconds_after_opening == 0 and self.leaf.values[opening] == last)
        )

    def _at_replacements(self, closing: Node, replacements: dict[int, Values], key: str) -> Node:
        """The closing readings, but in a row with a replacement its stated reading."""
        sources = np.zeros(len(closing.rows), np.int64)
        sources[list(replacements)] = np.arange(1, len(replacements) + 1)
        stated = [
            self._stated(replacement, key, self.leaf.unit) for replacement in replacements.values()
        ]
        return join([closing, *stated], sources, np.arange(len(sources)), closing.rows)

    def _rise(self, opening: Node, closing: Node) -> tuple[Node, Mask]:
        rise = closing - opening
        if not self.counter.has("rollover"):
            return rise, rise.values < 0
        limit = self._stated(self.counter, "rollover", self.leaf.unit)
        # A small fall is a misreading: as a rollover it would add nearly a whole register.
        is_faulty = (rise.values < 0) & (rise.values >= -limit.value / 2)
        is_faulty |= np.maximum(opening.values, closing.values) >= limit.value
        return rise + where(rise < 0, limit, 0), is_faulty

    def _multiplied(self, rise: Node, replacements: list[Values], fitted: Ints) -> Node:
        if not any(replacement.has("multiplier") for replacement in replacements):
            return rise if self.multiplier is None else rise * self.multiplier
        factors = [constant(1) if self.multiplier is None else self.multiplier]
        for replacement in replacements:
            is_new = replacement.has("multiplier")
            factors.append(self._stated(replacement, "multiplier", ONE) if is_new else factors[-1])
        return rise * join(factors, fitted, np.zeros_like(fitted), rise.rows)

    def _stated(self, owner: Values, key: str, in_unit: Unit) -> Node:
        assert self.leaf.label is not None
        return stated_option(owner, key, in_unit, self.leaf.label, self.context)


def stated_option(
    owner: Values, key: str, in_unit: Unit, series_label: Label, context: CalculationContext
) -> Node:
    """A plain number among a series' options, taken in `in_unit`."""
    field = owner.fields[key]
    path = (*owner.path, key)
    stated = owner.get(key, Quantity)
    assert isinstance(field, Number)
    scope = " › ".join(filter(None, [str(series_label), owner.name]))
    label = Label(field.symbol, field.label, scope=scope)
    quantity = replace(stated, value=stated.unit.convert(stated.value, ONE), unit=in_unit)
    return context.once(path, lambda: parameter(label, quantity, path, in_unit))
