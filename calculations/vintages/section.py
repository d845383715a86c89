"""One group of inputs, seen from one vintage."""

from dataclasses import dataclass, replace
from typing import NoReturn, TypeVar

from calculations.context import Balance, Vintage
from calculations.defaults import Default
from calculations.equations import (
    Axis,
    Label,
    Node,
    Ruling,
    Span,
    days_in,
    flag_of,
    hours,
    named,
    total,
)
from calculations.inputs import fields as f
from calculations.inputs.parameters import default_parameter, parameter, parameter_list
from calculations.inputs.values import ByYear, GridFactor, Quantity, Series, Sourced, Values
from calculations.inputs.wording import reworded
from calculations.metering.combined import input_column
from calculations.metering.missing_rows import touching
from calculations.metering.rows import gaps, united
from calculations.metering.running_time import shared_time, without
from calculations.metering.series import SeriesInput
from calculations.metering.source import logged
from calculations.problems import InputError, KeyPath
from calculations.results.exhibits import Exhibit
from calculations.results.result import Level
from calculations.units import ONE, Unit
from calculations.vintages.counted_time import credited_part, share_in
from calculations.vintages.properties import property_by_row

F = TypeVar("F", bound=f.Field)

PART_YEAR = Ruling(
    "Part of a year",
    "A yearly cap is scaled by the days counted over the days of that calendar year.",
)


@dataclass(frozen=True)
class Section:
    values: Values
    vintage: Vintage
    # The time that counts: the vintage, less what `within` and `excluding` take away.
    counted: tuple[Span, ...]
    # The user's names for the entries that lead here.
    owners: tuple[str, ...] = ()
    # The four below are set by `earning`, `leaving_out`, `standing_still` and `opposed`.
    is_earning: bool = False
    left_out: tuple[Span, ...] = ()
    idle: tuple[Span, ...] = ()
    is_opposed: bool = False
    # Set by `part`: the time whose rows `amount` reads, if that is more than the time counted.
    read_over: Span | None = None

    @classmethod
    def top(cls, values: Values, vintage: Vintage) -> "Section":
        return cls(values, vintage, (vintage.span,))

    # Navigating the inputs

    def has(self, key: str) -> bool:
        return self.values.has(key)

    def section(self, key: str) -> "Section":
        return replace(self, values=self.values.group(key))

    def each(self, key: str) -> list["Section"]:
        entries = self.values.entries(key)
        return [replace(self, values=entry, owners=(*self.owners, entry.name)) for entry in entries]

    def within(self, span: Span) -> "Section":
        pieces = (piece & span for piece in self.counted)
        return replace(self, counted=tuple(piece for piece in pieces if not piece.is_empty))

    def part(self, span: Span) -> "Section":
        """As `within`, but all parts share the whole section's readings, each with its weights."""
        return replace(self.within(span), read_over=self.span)

    def excluding(self, spans: list[Span]) -> "Section":
        counted = self.counted
        for span in spans:
            excluded = Axis.of_spans([span], span.zone)
            counted = tuple(rest for piece in counted for rest in gaps(excluded, piece))
        return replace(self, counted=counted)

    def earning(self) -> "Section":
        """The section as it earns credit: its amounts leave out the time that is excluded."""
        return replace(self, is_earning=True)

    def leaving_out(self, spans: list[Span]) -> "Section":
        """The section with its amounts at zero in the spans. Readings are still needed there."""
        return replace(self, left_out=(*self.left_out, *spans))

    def standing_still(self, spans: list[Span]) -> "Section":
        """The section with more idle time, which needs no readings and joins no average."""
        return replace(self, idle=(*self.idle, *spans))

    def opposed(self) -> "Section":
        """The section where its inputs work against their declared effect, as in a divisor."""
        return replace(self, is_opposed=not self.is_opposed)

    @property
    def span(self) -> Span:
        """The time from the first counted moment to the last."""
        if not self.counted:
            return replace(self.vintage.span, end=self.vintage.span.start)
        return replace(self.counted[0], end=self.counted[-1].end)

    @property
    def scope(self) -> str:
        return " › ".join(self.owners)

    # Naming and reporting

    def step(
        self,
        symbol: str,
        name: str,
        expression: Node,
        unit: Unit | str | None = None,
        equation: str = "",
        ruling: Ruling | None = None,
    ) -> Node:
        name = reworded(name, self.vintage.context.terms)
        return named(Label(symbol, name, equation, self.scope, ruling), expression, unit)

    def remark(self, level: Level, text: str, key: str = "", *, code: str = "methodology") -> None:
        """`code` names the kind of remark for programs, and never changes once it is released."""
        path = (*self.values.path, key) if key else self.values.path
        self.vintage.context.remark(level, text, path, code)

    def show(self, exhibit: Exhibit) -> None:
        self.vintage.exhibits.append(exhibit)

    def refuse(self, key: str, message: str, remedy: str) -> NoReturn:
        raise InputError(self.values.problem(key, message, remedy))

    # Totals for the checks. They enter no equation.

    def check_generator(self, key: str, received: Node) -> None:
        """`key` is the generator's own meter. A gap in it stops only the check."""
        path = (*self.values.path, key)
        balance = Balance(self.rows(key, self.span, ()), received, self.span, path, self.scope)
        self.vintage.context.generator_balances.append(balance)

    def check_energy(self, fuel: Node, supplied: Node) -> None:
        balance = Balance(fuel, supplied, self.span, self.values.path, self.scope)
        self.vintage.context.energy_balances.append(balance)

    # Stated values

    def fixed(self, key: str) -> Node:
        """A single number: as stated, or for this vintage's year."""
        field = self.values.fields[key]
        label = self._label(key)
        path = (*self.values.path, key)
        context = self.vintage.context
        year = self.vintage.year
        if isinstance(field, f.Integer):
            count = Quantity(self.values.get(key, int), ONE)
            return context.once(path, lambda: parameter(label, count, path, ONE))
        stated = self._sourced(key)
        if isinstance(stated, GridFactor):
            return named(label, context.grid_factor(self.vintage, stated.name))
        if isinstance(stated, ByYear):
            if year not in stated.years:
                message = f"“{field.label}” has no value for {year}."
                self.refuse(key, message, f"Add the value for {year}.")
            stated = stated.years[year]
            path = (*path, "by_year", str(year))
            label = replace(label, name=f"{label.name}, {year}")
        assert isinstance(stated, Quantity)
        working_unit = self._field(key, f.Number).kind.working_unit(stated.unit)
        return context.once(path, lambda: parameter(label, stated, path, working_unit))

    def default(self, symbol: str, name: str, default: Default, key: str = "") -> Node:
        """A published value that the choice made at `key` brings in."""
        path = (*self.values.path, key) if key else self.values.path
        label = Label(symbol, name, scope=self.scope)
        return self.vintage.context.once(
            (path, label, default), lambda: default_parameter(label, default, path)
        )

    def listed(self, key: str) -> Node:
        """A NumberList as a column."""
        quantities = self.values.get(key, list)
        path = (*self.values.path, key)
        axis = Axis.listing([f"value {n}" for n in range(1, len(quantities) + 1)])
        kind = self._field(key, f.NumberList).kind
        return self.vintage.context.once(
            path, lambda: parameter_list(self._label(key), quantities, path, kind, axis)
        )

    # Readings

    def is_series(self, key: str) -> bool:
        return isinstance(self.values.items.get(key), Series)

    def rows(
        self,
        key: str,
        within: Span | None,
        required: tuple[Span, ...],
        may_be_absent: bool = False,
    ) -> Node:
        """Whole rows that overlap `within`, or all rows if that is None.

        The `required` time spans must have no gap. With `may_be_absent`, as for batches and
        deliveries, time between rows is no gap there, but a blank cell still is.
        """
        return input_column(self.source(key), within, required, may_be_absent)

    def readings_in_use(self, key: str, within: Span, in_use: tuple[Span, ...]) -> Node:
        """As `rows`, but a reading outside the time in use is never a problem."""
        source = replace(self.source(key), checks_all_rows=False)
        return input_column(source, within, in_use, may_be_absent=False)

    def source(self, key: str) -> SeriesInput:
        series = self._sourced(key)
        assert isinstance(series, Series)
        field = self._field(key, f.Number)
        effect = field.effect_in(self.values)
        if effect is not None and self.is_opposed:
            effect = effect.opposite
        path = (*self.values.path, key)
        vintage = self.vintage
        return SeriesInput(
            field, series, path, self._label(key), vintage.context, vintage.year, effect
        )

    def logged(self, series: Series, within: Span | None) -> Axis:
        """The rows that have a reading. Rows without a reading are not reported as problems."""
        return logged(series, self.vintage.context, within).rows.axis(self.span.zone)

    def amount(self, key: str) -> Node:
        """An amount's rows, each cut to the time that counts."""
        required = tuple(without(self.counted, self.idle))
        rows = self.rows(key, self.read_over or self.span, required)
        uncredited = self.uncredited_in(key)
        return self.vintage.context.once(
            (rows, self.counted, *uncredited), lambda: credited_part(self, rows, uncredited)
        )

    def total(self, key: str) -> Node:
        amount = self.amount(key)
        label = self._label(key)
        if self.uncredited_in(key):
            label = replace(label, name=f"{label.name}, in the time credited")
        return self.vintage.context.once((amount, "total"), lambda: named(label, total(amount)))

    def property_of(self, key: str, amount: Node) -> Node:
        """A property for each of the amount's rows: stated, or averaged over its running part."""
        if not self.is_series(key):
            return self.fixed(key)
        return property_by_row(self, key, amount, self._label(key))

    def cut(self, amount: Node) -> Node:
        """Take away the part of each row that lies outside the time that counts."""
        return credited_part(self, amount, self.uncredited_in())

    def share_counted(self, rows: Axis) -> Node | None:
        """The share of each row that counts, or None if all of every row does."""
        return share_in(self, rows, self.uncredited_in())

    def hours_counted(self, rows: Axis) -> Node:
        share = self.share_counted(rows)
        return hours(rows) if share is None else hours(rows) * share

    def share_of_year(self) -> Node:
        share = days_in(self.span) / days_in(self.vintage.span.calendar_years())
        ruling = PART_YEAR if share.value < 1 else None
        return self.step("s_y", "Share of the calendar year counted", share, ONE, ruling=ruling)

    # Gaps and exclusions. A series' own are known once the series has been read.

    @property
    def uncredited_time(self) -> list[Span]:
        """The time in which the whole project earns no credit."""
        return united(self.vintage.context.uncredited_time.get(self.vintage.year, []))

    def excluded_time(self, *keys: str) -> list[Span]:
        """The exclusions of these inputs or, with no key, of all the section's inputs."""
        return self._recorded(self.vintage.context.excluded_time, keys)

    def gap_time(self, *keys: str) -> list[Span]:
        """The time that the conservative treatment filled in these inputs, or in all."""
        return self._recorded(self.vintage.context.filled_time, keys)

    def has_gap(self, rows: Axis, *keys: str) -> Node | None:
        """Which rows touch `gap_time`, or None if no row does."""
        is_touched = touching(rows, self.gap_time(*keys))
        if not is_touched.any():
            return None
        return self.step("gap_t", "Has a gap in its readings", flag_of(is_touched, rows))

    def uncredited_in(self, *keys: str) -> list[Span]:
        """The counted time in which this section takes the amounts of `keys` as zero."""
        spans = list(self.left_out)
        if self.is_earning:
            spans += self.uncredited_time + (self.excluded_time(*keys) if keys else [])
        return shared_time(united(spans), self.counted)

    def _recorded(self, by_path: dict[KeyPath, list[Span]], keys: tuple[str, ...]) -> list[Span]:
        prefixes = [(*self.values.path, key) for key in keys] or [self.values.path]
        spans = []
        for path, recorded in by_path.items():
            if any(path[: len(prefix)] == prefix for prefix in prefixes):
                spans += recorded
        return united(spans)

    def _field(self, key: str, kind: type[F]) -> F:
        field = self.values.fields[key]
        assert isinstance(field, kind)
        return field

    def _label(self, key: str) -> Label:
        field = self.values.fields[key]
        assert isinstance(field, f.Number | f.NumberList | f.Integer)
        # An item of a Keyed input is declared once for many names, so its key says whose it is.
        owners = self.owners if field.key else (*self.owners, key)
        name = reworded(field.label, self.vintage.context.terms)
        return Label(field.symbol, name, scope=" › ".join(owners))

    def _sourced(self, key: str) -> Sourced:
        stated = self.values.get(key, Sourced)
        field = self._field(key, f.Number)
        if field.needs_reason_for(stated.basis) and not stated.reason:
            taken = "a default" if stated.basis == "default" else f"a {stated.basis} value"
            text = f"{field.label}, {self._label(key)}, takes {taken}, but no reason is given."
            preferred = f.SOURCE_RANKS[field.sources[0]].lower()
            text += f" Say why the preferred source isn't available: {preferred}."
            self.remark("warning", text, key, code="source_without_reason")
        return stated
