"""Monthly values typed or pasted into a grid. They become a CSV file, and are imported like one."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from calculations.equations import Span
from calculations.inputs.scalars import read_quantity
from calculations.problems import BadValue
from calculations.units import unit
from projects.inputs.monitored import MonitoredSeries
from projects.readings.shapes import MappedColumn
from projects.readings.suggest import column_title

OPTIONS = {"time": "month", "every": "month", "decimal": "point"}


@dataclass
class TypedCell:
    name: str
    label: str
    text: str
    month: date
    error: str = ""


@dataclass
class TypedColumn:
    monitored: MonitoredSeries
    unit: str
    cells: list[TypedCell] = field(default_factory=list)

    @property
    def units(self) -> list[str]:
        return list(dict.fromkeys([*self.monitored.units, *filter(None, [self.unit])]))


class Grid:
    def __init__(
        self,
        monitored: dict[int, MonitoredSeries],
        span: Span,
        texts: Mapping[str, str],
        units: dict[int, str],
    ) -> None:
        """`units` holds the unit that each series was last loaded in."""
        self.months = [month.first_day.replace(day=1) for month in span.months().spans()]
        self.columns = []
        for key, target in monitored.items():
            column = TypedColumn(target, texts.get(f"unit-{key}", units.get(key, "")))
            for month in self.months:
                name = f"value-{key}-{month:%Y-%m}"
                label = f"{target.name}, {date_format(month, 'YEAR_MONTH_FORMAT')}"
                column.cells.append(TypedCell(name, label, texts.get(name, "").strip(), month))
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
                if (cell.month - timezone.localdate()).days > 1:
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

    def mapping(self) -> list[MappedColumn]:
        return [
            {
                "column": column_title(column.monitored, column.unit),
                "series": column.monitored.series.pk,
                "unit": column.unit,
            }
            for column in self.filled
        ]

    def as_csv(self) -> bytes:
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(["month", *(entry["column"] for entry in self.mapping())])
        for index, month in enumerate(self.months):
            typed = [column.cells[index].text for column in self.filled]
            if any(typed):
                writer.writerow(
                    [
                        f"{month:%Y-%m}",
                        *(cell_text and repr(read_quantity(cell_text)[0]) for cell_text in typed),
                    ]
                )
        return text.getvalue().encode("utf-8-sig")
