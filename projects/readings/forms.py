"""The forms that take meter files and say how to read them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.cases.frame import time_zones
from calculations.tables.layout import COLUMN_OPTIONS
from projects.common.forms import ManyFilesField
from projects.inputs.monitored import MonitoredSeries
from projects.readings.guesses import guessed_series
from projects.readings.models import Upload

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class _Option:
    label: "StrOrPromise"
    help_text: "StrOrPromise"
    choices: Mapping[str, "StrOrPromise"] | None = None


_OPTIONS = {
    "sheet": _Option(
        gettext_lazy("Sheet"),
        gettext_lazy("After this sheet is checked, you can add the other sheets."),
    ),
    "time": _Option(
        gettext_lazy("Time column"), gettext_lazy("The column with each row's date or time stamp.")
    ),
    "every": _Option(
        gettext_lazy("Each row covers"), gettext_lazy("Such as 15 minutes, hour, day or month.")
    ),
    "timezone": _Option(
        gettext_lazy("Time zone of the file"),
        gettext_lazy("If the logger ignores summer time, choose an Etc/GMT zone."),
    ),
    "date_order": _Option(
        gettext_lazy("Date order"),
        gettext_lazy("Choose an order only if the file's dates can be read in both ways."),
        {
            "day-first": gettext_lazy("Day first: 31/01/2015"),
            "month-first": gettext_lazy("Month first: 01/31/2015"),
        },
    ),
    "stamp": _Option(
        gettext_lazy("A time stamp marks"),
        gettext_lazy("If you choose nothing, a time stamp marks the start of its row."),
        {"start": gettext_lazy("The start of its row"), "end": gettext_lazy("The end of its row")},
    ),
    "clock": _Option(
        gettext_lazy("Separate column for the time of day"),
        gettext_lazy("Choose a column only if the time column holds just the date."),
    ),
    "end": _Option(
        gettext_lazy("Column with each row's end"),
        gettext_lazy("Choose a column if the rows differ in length, as batches and deliveries do."),
    ),
    "name_column": _Option(
        gettext_lazy("Long table: column of series names"),
        gettext_lazy(
            "Choose a column only if each row holds one reading, and names its meter or tag."
        ),
    ),
    "value_column": _Option(
        gettext_lazy("Long table: column of values"),
        gettext_lazy("The column with the reading of each named meter or tag."),
    ),
    "decimal": _Option(
        gettext_lazy("Decimal mark"),
        gettext_lazy("Choose a mark only if the file's numbers can be read in both ways."),
        {"point": gettext_lazy("Point: 1,234.5"), "comma": gettext_lazy("Comma: 1.234,5")},
    ),
    "placeholders": _Option(
        gettext_lazy("A dash or n/a means"),
        gettext_lazy("Choose zero only if nothing flowed at those times."),
        {"blank": gettext_lazy("No reading"), "zero": gettext_lazy("Zero")},
    ),
    "encoding": _Option(gettext_lazy("Text encoding"), gettext_lazy("Such as cp1252 or gb18030.")),
}
_USUAL = ("sheet", "time", "every", "timezone", "date_order", "stamp")


def described_options(upload: Upload) -> list[tuple["StrOrPromise", "StrOrPromise"]]:
    """Return the options that a file is read with, in the words of the form."""
    return [
        (option.label, (option.choices or {}).get(value, value))
        for key, option in _OPTIONS.items()
        if (value := upload.options.get(key))
    ]


class UploadForm(forms.Form):
    file = ManyFilesField(
        label=gettext_lazy("Meter files"),
        help_text=gettext_lazy(
            "Choose one or more files, as the logger or the plant made them: CSV, TSV, xlsx, "
            "xls or ods."
        ),
    )


class MappingForm(forms.Form):
    """How to read a file, and what each of its columns measures."""

    # The engine reads these words, so they stay in English.
    row_lengths = (
        "15 minutes",
        "30 minutes",
        "hour",
        "8 hours",
        "12 hours",
        "day",
        "week",
        "month",
        "year",
    )

    def __init__(
        self, upload: Upload, monitored: dict[int, MonitoredSeries], data: Any = None
    ) -> None:
        super().__init__(data, initial=dict(upload.options))
        self.preview = upload.preview
        self.monitored = monitored
        for key, option in _OPTIONS.items():
            choices = option.choices or {
                name: name for name in self._choices(key, upload.options.get(key))
            }
            widget = forms.Select(choices=[("", "—"), *choices.items()]) if choices else None
            self.fields[key] = forms.CharField(
                label=option.label, help_text=option.help_text, required=False, widget=widget
            )
        self.fields["every"].widget.attrs["list"] = "row-lengths"
        if len(self.preview.get("sheets", ())) < 2:
            del self.fields["sheet"]
        self.columns: list[str] = self.preview.get("columns", [])
        mapped = {entry["column"]: entry for entry in upload.mapping}
        units = self.preview.get("units", {})
        # Guesses only fill in the form. No guess is stored until the user sends the form.
        self.guesses = {} if mapped else guessed_series(self.columns, units, monitored)
        targets = [
            ("", _("Not used")),
            *((str(key), target.name) for key, target in monitored.items()),
        ]
        for position, column in enumerate(self.columns):
            entry = mapped.get(column)
            self.fields[f"series-{position}"] = forms.ChoiceField(
                label=_("Column %(column)s measures") % {"column": column},
                help_text=_("The series that this column's readings belong to."),
                choices=targets,
                required=False,
                initial=entry["series"] if entry else self.guesses.get(column),
            )
            self.fields[f"unit-{position}"] = forms.CharField(
                label=_("Unit of column %(column)s") % {"column": column},
                help_text=_("The unit of the numbers in the file, such as MWh or t/h."),
                required=False,
                max_length=60,
                initial=entry["unit"] if entry else units.get(column, ""),
            )
        self.asked = {problem["option"] for problem in upload.checks.get("problems", ())}

    def _choices(self, key: str, current: str | None) -> list[str]:
        if key in COLUMN_OPTIONS:
            return list(dict.fromkeys([*self.preview.get("headers", ()), *filter(None, [current])]))
        if key == "timezone":
            return time_zones()
        return self.preview.get("sheets", []) if key == "sheet" else []

    def usual_options(self) -> list[forms.BoundField]:
        """Return the usual options, and any other that is set or that a problem asks about."""
        keys = [key for key in _OPTIONS if key in self.fields]
        return [
            self[key] for key in keys if key in _USUAL or key in self.asked or self[key].value()
        ]

    def other_options(self) -> list[forms.BoundField]:
        usual = {field.name for field in self.usual_options()}
        return [self[key] for key in _OPTIONS if key in self.fields and key not in usual]

    def column_rows(self) -> Iterator[tuple[str, forms.BoundField, forms.BoundField]]:
        for position, column in enumerate(self.columns):
            yield column, self[f"series-{position}"], self[f"unit-{position}"]

    def options(self) -> dict[str, str]:
        return {key: self.cleaned_data[key] for key in _OPTIONS if self.cleaned_data.get(key)}

    def mapping(self) -> list[dict[str, Any]]:
        return [
            {
                "column": column,
                "series": self.cleaned_data[series.name],
                "unit": self.cleaned_data[unit.name],
            }
            for column, series, unit in self.column_rows()
            if self.cleaned_data[series.name]
        ]
