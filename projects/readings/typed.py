"""Monthly values typed or pasted into a grid. They become a CSV file, and are imported like one."""

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from calculations.inputs.scalars import read_quantity
from calculations.problems import BadValue
from calculations.units import unit
from projects.inputs.monitored import MonitoredSeries
from projects.readings.cycles import BillingCycle
from projects.readings.shapes import MappedColumn
from projects.readings.suggest import column_title

_MONTH_OPTIONS = {"time": "month", "every": "month", "decimal": "point"}
_CYCLE_OPTIONS = {"time": "from", "end": "to", "decimal": "point"}


@dataclass(frozen=True)
class TypedFile:
    name: str
    data: bytes
    options: dict[str, str]
    mapping: list[MappedColumn]


@dataclass
class TypedCell:
    name: str
    label: str
    text: str
    first_day: date
    last_day: date
    error: str = ""

    @property
    def is_calendar_month(self) -> bool:
        return self.first_day.day == 1


@dataclass
class TypedColumn:
    monitored: MonitoredSeries
    unit: str
    cycle: BillingCycle
    cells: list[TypedCell] = field(default_factory=list)

    @property
    def units(self) -> list[str]:
        return list(dict.fromkeys([*self.monitored.units, *filter(None, [self.unit])]))


class Grid:
    def __init__(
        self,
        monitored: dict[int, MonitoredSeries],
        months: Sequence[date],
        texts: Mapping[str, str],
        units: dict[int, str],
        cycles: Mapping[int, BillingCycle],
    ) -> None:
        """`units` holds the unit that each series was last loaded in."""
        self.months = months
        self.columns = []
        for key, target in monitored.items():
            cycle = cycles[key]
            column = TypedColumn(target, texts.get(f"unit-{key}", units.get(key, "")), cycle)
            for month in self.months:
                name = f"value-{key}-{month:%Y-%m}"
                label = f"{target.name}, {date_format(month, 'YEAR_MONTH_FORMAT')}"
                text = texts.get(name, "").strip()
                cell = TypedCell(name, label, text, cycle.first_day(month), cycle.last_day(month))
                column.cells.append(cell)
            self.columns.append(column)

    @property
    def rows(self) -> list[tuple[object, list[TypedCell]]]:
        return [
            (month, [column.cells[i] for column in self.columns])
            for i, month in enumerate(self.months)
        ]

    @property
    def filled(self) -> list[TypedColumn]:
        return [column for column in self.columns if any(cell.text for cell in column.cells)]

    def invalid_cells(self) -> list[TypedCell]:
        """Check the filled cells, and return those that now have an error."""
        cells = [(column, cell) for column in self.filled for cell in column.cells if cell.text]
        for column, cell in cells:
            try:
                # Somewhere it is tomorrow already.
                if (cell.first_day - timezone.localdate()).days > 1:
                    raise BadValue(_("This month hasn't begun."), _("Leave the cell empty."))
                value, typed_unit = read_quantity(cell.text)
                if typed_unit.text or not column.unit:
                    raise BadValue(
                        _("The unit must be chosen from the list."),
                        _("Choose the unit there, and type only the number here."),
                    )
                column.monitored.field.kind.check(
                    value, unit(column.unit), column.monitored.is_amount
                )
            except BadValue as fault:
                cell.error = str(fault)
        return [cell for _column, cell in cells if cell.error]

    def files(self, stem: str) -> list[TypedFile]:
        """Return one file for each billing cycle, because the columns of a file share its dates."""
        cycles = sorted({column.cycle for column in self.filled})
        return [self._file(stem, cycle) for cycle in cycles]

    def _file(self, stem: str, cycle: BillingCycle) -> TypedFile:
        columns = [column for column in self.filled if column.cycle == cycle]
        mapping: list[MappedColumn] = [
            {
                "column": column_title(column.monitored, column.unit),
                "series": column.monitored.series.pk,
                "unit": column.unit,
            }
            for column in columns
        ]
        text = io.StringIO()
        writer = csv.writer(text)
        time_headers = ["month"] if cycle.is_calendar else ["from", "to"]
        writer.writerow([*time_headers, *(entry["column"] for entry in mapping)])
        for index, month in enumerate(self.months):
            typed = [column.cells[index].text for column in columns]
            if any(typed):
                values = [cell_text and repr(read_quantity(cell_text)[0]) for cell_text in typed]
                writer.writerow([*cycle.stamps(month), *values])
        data = text.getvalue().encode("utf-8-sig")
        if cycle.is_calendar:
            return TypedFile(f"{stem}.csv", data, _MONTH_OPTIONS, mapping)
        return TypedFile(f"{stem}-from-day-{cycle.start_day}.csv", data, _CYCLE_OPTIONS, mapping)
