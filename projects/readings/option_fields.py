"""Every key of a table, as form fields in plain words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.cases.frame import time_zones
from calculations.tables.layout import COLUMN_OPTIONS
from projects.readings.shapes import UploadPreview

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Choices = Mapping[str, "StrOrPromise"]
# Year, month, day, hour and minute.
_TIME_COLUMNS = 5
_CONDITIONS = 2


def _field(
    label: "StrOrPromise", help_text: "StrOrPromise", choices: Choices | None = None
) -> forms.CharField:
    widget = forms.Select(choices=[("", "—"), *choices.items()]) if choices else None
    return forms.CharField(label=label, help_text=help_text, required=False, widget=widget)


def _named(names: Sequence[str], *current: str) -> Choices:
    return {name: name for name in (*names, *current) if name}


@dataclass(frozen=True)
class Option:
    """A key whose value is one text."""

    key: str
    label: "StrOrPromise"
    help_text: "StrOrPromise"
    choices: Choices | None = None

    def texts(self, value: Any) -> dict[str, str]:
        """Return what each of the option's fields holds for this value."""
        return {self.key: value or ""}

    def fields(self, value: Any, preview: UploadPreview) -> dict[str, forms.CharField]:
        choices = self.choices
        if self.key in COLUMN_OPTIONS:
            choices = _named(preview.get("headers", ()), value)
        elif self.key == "timezone":
            choices = _named(time_zones(), value)
        elif self.key == "sheet":
            choices = _named(preview.get("sheets", ()), value)
        return {self.key: _field(self.label, self.help_text, choices)}

    def value(self, texts: Mapping[str, str]) -> Any:
        return texts[self.key]

    def words(self, value: Any) -> "StrOrPromise":
        return (self.choices or {}).get(value) or str(value)


class _TimeOption(Option):
    def texts(self, value: Any) -> dict[str, str]:
        columns = [value] if isinstance(value, str) else list(value or ())
        columns += [""] * (_TIME_COLUMNS - len(columns))
        further = {f"time-{number}": name for number, name in enumerate(columns[1:], 2)}
        return {"time": columns[0]} | further

    def fields(self, value: Any, preview: UploadPreview) -> dict[str, forms.CharField]:
        fields = {}
        for number, (name, column) in enumerate(self.texts(value).items(), 1):
            label = _("Time column %(number)d") % {"number": number}
            help_text = _("Only if the time is spread over columns, such as Year and Month.")
            choices = _named(preview.get("headers", ()), column)
            if number == 1:
                fields[name] = _field(self.label, self.help_text, choices)
            else:
                fields[name] = _field(label, help_text, choices)
        return fields

    def value(self, texts: Mapping[str, str]) -> Any:
        columns = [column for column in texts.values() if column]
        return columns if len(columns) > 1 else "".join(columns)

    def words(self, value: Any) -> str:
        return value if isinstance(value, str) else ", ".join(value)


class _WhereOption(Option):
    def texts(self, value: Any) -> dict[str, str]:
        conditions = list((value or {}).items())
        conditions += [("", "")] * max(_CONDITIONS - len(conditions), 1)
        texts = {}
        for number, (column, wanted) in enumerate(conditions, 1):
            texts[f"where-column-{number}"] = column
            texts[f"where-text-{number}"] = wanted
        return texts

    def fields(self, value: Any, preview: UploadPreview) -> dict[str, forms.CharField]:
        fields = {}
        columns = _named(preview.get("headers", ()), *(value or ()))
        for number in range(1, len(self.texts(value)) // 2 + 1):
            fields[f"where-column-{number}"] = _field(
                _("Row filter %(number)d: column") % {"number": number}, self.help_text, columns
            )
            fields[f"where-text-{number}"] = _field(
                _("Row filter %(number)d: text") % {"number": number},
                _("Only the rows with this text in that column are read."),
            )
        return fields

    def value(self, texts: Mapping[str, str]) -> Any:
        return {
            column: texts[name.replace("column", "text")]
            for name, column in texts.items()
            if column and name.startswith("where-column")
        }

    def words(self, value: Any) -> str:
        return ", ".join(f"{column} = {wanted}" for column, wanted in value.items())


class _QualityOption(Option):
    def texts(self, value: Any) -> dict[str, str]:
        quality = value or {"column": "", "good": []}
        return {"quality-column": quality["column"], "quality-good": ", ".join(quality["good"])}

    def fields(self, value: Any, preview: UploadPreview) -> dict[str, forms.CharField]:
        columns = _named(preview.get("headers", ()), self.texts(value)["quality-column"])
        return {
            "quality-column": _field(_("Column of quality flags"), self.help_text, columns),
            "quality-good": _field(
                _("Flags of good readings"), _("Put commas between them, as in Good, OK.")
            ),
        }

    def value(self, texts: Mapping[str, str]) -> Any:
        flags = [flag.strip() for flag in texts["quality-good"].split(",")]
        return texts["quality-column"] and {"column": texts["quality-column"], "good": flags}

    def words(self, value: Any) -> str:
        flags = ", ".join(flag or _("empty") for flag in value["good"])
        return f"{value['column']} = {flags}"


OPTIONS = (
    Option(
        "sheet",
        gettext_lazy("Sheet"),
        gettext_lazy("When you import this sheet, you can add the other sheets."),
    ),
    Option(
        "shape",
        gettext_lazy("Shape of the table"),
        gettext_lazy("In most files, time runs down the rows."),
        {
            "down": gettext_lazy("Time runs down the rows"),
            "across": gettext_lazy("Time runs across the columns"),
            "day rows": gettext_lazy("One row a day, one column for each interval"),
        },
    ),
    Option(
        "header",
        gettext_lazy("Header"),
        gettext_lazy("Without a header, the columns are called $A, $B and so on."),
        {"none": gettext_lazy("The file has no header")},
    ),
    _TimeOption(
        "time",
        gettext_lazy("Time column"),
        gettext_lazy("The column with each row's date or time stamp."),
    ),
    Option(
        "clock",
        gettext_lazy("Separate column for the time of day"),
        gettext_lazy("Choose a column only if the time column holds just the date."),
    ),
    Option(
        "every",
        gettext_lazy("Each row covers"),
        gettext_lazy(
            "Such as 15 minutes, hour, day or month. For uneven rows, enter “until next” (a log "
            "of changes), “since previous” (bills) or “event” (deliveries and tests)."
        ),
    ),
    Option(
        "end",
        gettext_lazy("Column with each row's end"),
        gettext_lazy("Choose a column if the rows differ in length, as bills and batches do."),
    ),
    Option(
        "timezone",
        gettext_lazy("Time zone of the file"),
        gettext_lazy("If the logger ignores summer time, choose an Etc/GMT zone."),
    ),
    Option(
        "date_order",
        gettext_lazy("Date order"),
        gettext_lazy("Choose an order only if the file's dates can be read in both ways."),
        {
            "day-first": gettext_lazy("Day first: 31/01/2015"),
            "month-first": gettext_lazy("Month first: 01/31/2015"),
        },
    ),
    Option(
        "stamp",
        gettext_lazy("A time stamp marks"),
        gettext_lazy("If you choose nothing, a time stamp marks the start of its row."),
        {"start": gettext_lazy("The start of its row"), "end": gettext_lazy("The end of its row")},
    ),
    Option(
        "name_column",
        gettext_lazy("Column of series names"),
        gettext_lazy("Choose a column only if each row names its meter or tag."),
    ),
    Option(
        "value_column",
        gettext_lazy("Column of values"),
        gettext_lazy("The column with the reading of each named meter or tag."),
    ),
    Option(
        "unit_column",
        gettext_lazy("Column of units"),
        gettext_lazy("Choose a column only if each row states its own unit."),
    ),
    _WhereOption(
        "where",
        gettext_lazy("Only the rows with"),
        gettext_lazy("Choose a column only if the file holds rows that must be left out."),
    ),
    _QualityOption(
        "quality",
        gettext_lazy("Readings count if"),
        gettext_lazy("A row whose flag isn't a good one has no reading, and becomes a gap."),
    ),
    Option(
        "decimal",
        gettext_lazy("Decimal mark"),
        gettext_lazy("Choose a mark only if the file's numbers can be read in both ways."),
        {"point": gettext_lazy("Point: 1,234.5"), "comma": gettext_lazy("Comma: 1.234,5")},
    ),
    Option(
        "placeholders",
        gettext_lazy("A dash or n/a means"),
        gettext_lazy("Choose zero only if nothing flowed at those times."),
        {"blank": gettext_lazy("No reading"), "zero": gettext_lazy("Zero")},
    ),
    Option("encoding", gettext_lazy("Text encoding"), gettext_lazy("Such as cp1252 or gb18030.")),
)


def described_options(options: Mapping[str, Any]) -> list[tuple["StrOrPromise", "StrOrPromise"]]:
    """Return the options that a file is read with, in the words of the form."""
    return [
        (option.label, option.words(options[option.key]))
        for option in OPTIONS
        if options.get(option.key)
    ]
