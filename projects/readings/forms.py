from collections.abc import Iterator
from typing import Any

from django import forms

from calculations.cases.frame import time_zones
from calculations.tables.layout import COLUMN_OPTIONS
from projects.readings.models import Upload
from projects.readings.monitored import Monitored
from projects.web.forms import LimitedFileField

_LENGTHS = (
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
# Each option's label, help and fixed choices.
_OPTIONS: dict[str, tuple[str, str, dict[str, str]]] = {
    "sheet": ("Sheet", "To import another sheet too, upload the file again.", {}),
    "time": ("Time column", "", {}),
    "every": ("Each row covers", "", {}),
    "timezone": (
        "The file's clock",
        "A logger that ignores summer time needs an Etc/GMT zone.",
        {},
    ),
    "date_order": (
        "Dates",
        "Only needed where the file leaves it open.",
        {"day-first": "Day first: 31/01/2015", "month-first": "Month first: 01/31/2015"},
    ),
    "stamp": (
        "A time stamp marks",
        "The start, unless you say otherwise.",
        {"start": "The start of its row", "end": "The end of its row"},
    ),
    "clock": ("Separate column for the time of day", "", {}),
    "end": (
        "Column with each row's end",
        "For batches and deliveries, in place of a fixed length.",
        {},
    ),
    "name_column": ("Long table: column of series names", "", {}),
    "value_column": ("Long table: column of values", "", {}),
    "decimal": ("Decimal mark", "", {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}),
    "placeholders": ("A dash or n/a means", "", {"blank": "No reading", "zero": "Zero"}),
    "encoding": ("Text encoding", "Such as cp1252 or gb18030.", {}),
}
_USUAL = ("sheet", "time", "every", "timezone", "date_order", "stamp")


class UploadForm(forms.Form):
    file = LimitedFileField(
        label="Meter file",
        help_text="CSV, TSV, xlsx, xls or ods, as the logger or the plant made it.",
    )


class MappingForm(forms.Form):
    """How to read a file, and what each of its columns measures."""

    def __init__(self, upload: Upload, monitored: dict[int, Monitored], data: Any = None) -> None:
        super().__init__(data, initial=dict(upload.options))
        self.preview, self.monitored = upload.preview, monitored
        for key, (label, help_text, fixed) in _OPTIONS.items():
            choices = fixed or {name: name for name in self._choices(key, upload.options.get(key))}
            widget = forms.Select(choices=[("", "—"), *choices.items()]) if choices else None
            self.fields[key] = forms.CharField(
                label=label, help_text=help_text, required=False, widget=widget
            )
        self.fields["every"].widget.attrs["list"] = "row-lengths"
        if len(self.preview.get("sheets", ())) < 2:
            del self.fields["sheet"]
        self.columns: list[str] = self.preview.get("columns", [])
        mapped = {entry["column"]: entry for entry in upload.mapping}
        targets = [("", "Not used"), *((str(key), found.name) for key, found in monitored.items())]
        for position, column in enumerate(self.columns):
            entry = mapped.get(column, {"unit": self.preview["units"].get(column, "")})
            self.fields[f"series-{position}"] = forms.ChoiceField(
                label=f"Column {column} measures",
                choices=targets,
                required=False,
                initial=entry.get("series"),
            )
            self.fields[f"unit-{position}"] = forms.CharField(
                label=f"Unit of column {column}",
                required=False,
                max_length=60,
                initial=entry["unit"],
            )
        self.asked = {problem["option"] for problem in upload.findings.get("problems", ())}

    def _choices(self, key: str, current: str | None) -> list[str]:
        if key in COLUMN_OPTIONS:
            return list(dict.fromkeys([*self.preview.get("headers", ()), *filter(None, [current])]))
        return (
            time_zones()
            if key == "timezone"
            else self.preview.get("sheets", [])
            if key == "sheet"
            else []
        )

    row_lengths = _LENGTHS

    def usual_options(self) -> list[forms.BoundField]:
        """With any other that is set, or that the file's problems ask about."""
        keys = [key for key in _OPTIONS if key in self.fields]
        return [self[k] for k in keys if k in _USUAL or k in self.asked or self[k].value()]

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
