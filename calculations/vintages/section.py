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
    average_over,
    days_in,
    hours,
    named,
    share_within,
    total,
)
from calculations.inputs import fields as f
from calculations.inputs.parameters import default_parameter, parameter, parameter_list
from calculations.inputs.values import ByYear, GridFactor, Quantity, Series, Sourced, Values
from calculations.metering.combined import input_column
from calculations.metering.rows import covered, gaps
from calculations.metering.series import SeriesInput
from calculations.metering.source import logged
from calculations.problems import InputError
from calculations.results.exhibits import Exhibit
from calculations.results.result import Level
from calculations.units import ONE, Unit

F = TypeVar("F", bound=f.Field)

ROWS_ON_AN_EDGE = Ruling(
    "Rows on an edge",
    "An amount whose row is only partly inside the days counted is split by time. Its properties "
    "are those of the whole row.",
)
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

    def excluding(self, spans: list[Span]) -> "Section":
        counted = self.counted
        for span in spans:
            excluded = Axis.of_spans([span], span.zone)
            counted = tuple(rest for piece in counted for rest in gaps(excluded, piece))
        return replace(self, counted=counted)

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
        series = self._sourced(key)
        assert isinstance(series, Series)
        path = (*self.values.path, key)
        field = self._field(key, f.Number)
        vintage = self.vintage
        source = SeriesInput(field, series, path, self._label(key), vintage.context, vintage.year)
        return input_column(source, within, required, may_be_absent)

    def logged(self, series: Series, within: Span | None) -> Axis:
        """The rows that have a reading. Rows without a reading are not reported as problems."""
        return logged(series, self.vintage.context, within).rows.axis(self.span.zone)

    def amount(self, key: str) -> Node:
        """An amount's rows, each cut to the time that counts."""
        return self.vintage.context.once(
            (self.values.path, key, self.counted),
            lambda: self.cut(self.rows(key, self.span, self.counted)),
        )

    def total(self, key: str) -> Node:
        return self.vintage.context.once(
            (self.values.path, key, self.counted, "total"),
            lambda: named(self._label(key), total(self.amount(key))),
        )

    def property_of(self, key: str, amount: Node) -> Node:
        """A property for each of the amount's rows: stated, or averaged over the row."""
        if not self.is_series(key):
            return self.fixed(key)
        rows = amount.rows
        readings = self.rows(key, rows.span, tuple(covered(rows)))
        averaged = average_over(readings, rows)
        return readings if averaged is readings else named(self._label(key), averaged)

    def cut(self, amount: Node) -> Node:
        """Take away the part of each row that lies outside the time that counts."""
        share = self.share_counted(amount.rows)
        if share is None or amount.label is None:
            return amount if share is None else amount * share
        if ((share.values > 0) & (share.values < 1)).any():
            text = f"{amount.label} has a row that is only partly counted in {self.vintage.year}."
            self.remark("note", f"{text} The row is split by time.", code="partly_counted_row")
        name = f"{self._plain_name(amount.label)}, in the time counted"
        return named(replace(amount.label, name=name, ruling=ROWS_ON_AN_EDGE), amount * share)

    def share_counted(self, rows: Axis) -> Node | None:
        """The share of each row that counts, or None if all of every row does."""
        shares = [share_within(rows, piece) for piece in self.counted or (self.span,)]
        share = sum(shares[1:], shares[0])
        if (share.values == 1).all():
            return None
        return self.step("w_t", "Share of the row that is counted", share)

    def hours_counted(self, rows: Axis) -> Node:
        share = self.share_counted(rows)
        return hours(rows) if share is None else hours(rows) * share

    def share_of_year(self) -> Node:
        share = days_in(self.span) / days_in(self.vintage.span.calendar_years())
        ruling = PART_YEAR if share.value < 1 else None
        return self.step("s_y", "Share of the calendar year counted", share, ONE, ruling=ruling)

    @staticmethod
    def _plain_name(label: Label) -> str:
        return label.name.removesuffix(", as read").removesuffix(", as metered")

    def _field(self, key: str, kind: type[F]) -> F:
        field = self.values.fields[key]
        assert isinstance(field, kind)
        return field

    def _label(self, key: str) -> Label:
        field = self.values.fields[key]
        assert isinstance(field, f.Number | f.NumberList | f.Integer)
        # An item of a Keyed input is declared once for many names, so its key says whose it is.
        owners = self.owners if field.key else (*self.owners, key)
        return Label(field.symbol, field.label, scope=" › ".join(owners))

    def _sourced(self, key: str) -> Sourced:
        stated = self.values.get(key, Sourced)
        field = self._field(key, f.Number)
        if field.needs_reason_for(stated.basis) and not stated.reason:
            taken = "a default" if stated.basis == "default" else f"a {stated.basis} value"
            text = f"{field.label}, {self._label(key)}, takes {taken}, but no reason is given."
            text += " Say why no better source was available."
            self.remark("warning", text, key, code="source_without_reason")
        return stated
