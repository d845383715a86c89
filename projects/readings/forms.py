"""The forms that take meter files and say how to read them."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.tables.layout import IRREGULAR
from projects.common.forms import ManyFilesField
from projects.inputs.monitored import MonitoredSeries
from projects.readings.models import Feed, Upload
from projects.readings.option_fields import OPTIONS, Option
from projects.readings.register_columns import MOST_COLUMNS
from projects.readings.shapes import FileQuestion, UploadChecks

_REGISTER_KEYS = ("opening", "multiplier")


class UploadForm(forms.Form):
    file = ManyFilesField(
        label=gettext_lazy("Meter files"),
        help_text=gettext_lazy(
            "Choose one or more files, as the logger or the plant made them: CSV, TSV, xlsx, "
            "xls or ods."
        ),
    )


@dataclass(frozen=True)
class ColumnRow:
    column: str
    series: forms.BoundField
    unit: forms.BoundField
    # The fields that name the columns of opening readings and multipliers, by their keys.
    register: dict[str, forms.BoundField]

    @property
    def register_title(self) -> str:
        """How the amounts are made from several columns, or "" if the column stands alone."""
        beside = {key: field.value() or "" for key, field in self.register.items()}
        return Feed(column=self.column, **beside).title if any(beside.values()) else ""


class MappingForm(forms.Form):
    """What the file leaves open, what its columns measure, and every option for reading it."""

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
        *IRREGULAR,
    )

    def __init__(
        self, upload: Upload, monitored: dict[int, MonitoredSeries], data: Any = None
    ) -> None:
        super().__init__(data)
        self.upload = upload
        self.preview = upload.preview
        self.monitored = monitored
        self.is_guessed = not upload.mapping and bool(self.preview.get("guessed_mapping"))
        self.shown_mapping = upload.mapping or self.preview.get("guessed_mapping", [])
        self.checks: UploadChecks = upload.checks or self.preview.get("guessed_checks", {})
        self.questions = self.preview.get("questions", [])
        self.columns = self.preview.get("columns", [])
        has_sheets = len(self.preview.get("sheets", ())) > 1
        self.table_options = [option for option in OPTIONS if has_sheets or option.key != "sheet"]
        for option in self.table_options:
            self.fields.update(option.fields(upload.options.get(option.key), self.preview))
            self.initial.update(self._shown_texts(option))
        self.fields["every"].widget.attrs["list"] = "row-lengths"
        for question in self.questions:
            self._add_question(question)
        self._add_columns()

    def _shown_texts(self, option: Option) -> dict[str, str]:
        return option.texts(self.upload.options.get(option.key))

    def _add_question(self, question: FileQuestion) -> None:
        self.fields[f"answer-{question['key']}"] = forms.ChoiceField(
            label=question["text"],
            help_text=_("Choose an answer, then press “Check the file”."),
            choices=[(number, each["label"]) for number, each in enumerate(question["answers"])],
            required=False,
            widget=forms.RadioSelect,
        )

    def _add_columns(self) -> None:
        entries: dict[str, dict[str, Any]] = {
            register["closing"]: dict(register) for register in self.preview.get("registers", ())
        }
        entries |= {entry["column"]: dict(entry) for entry in self.shown_mapping}
        units = self.preview.get("units", {}) | self.preview.get("column_units", {})
        targets = [("", _("Not used"))]
        targets += [(str(key), target.name) for key, target in self.monitored.items()]
        for position, column in enumerate(self.columns):
            entry = entries.get(column, {})
            self.fields[f"series-{position}"] = forms.ChoiceField(
                label=_("Column %(column)s measures") % {"column": column},
                help_text=_("The series that this column's readings belong to."),
                choices=targets,
                required=False,
                initial=entry.get("series"),
            )
            self.fields[f"unit-{position}"] = forms.CharField(
                label=_("Unit of column %(column)s") % {"column": column},
                help_text=_("The unit of the numbers in the file, such as MWh or t/h."),
                required=False,
                max_length=60,
                widget=forms.TextInput({"placeholder": _("Unit")}),
                initial=entry.get("unit", units.get(column, "")),
            )
            if 1 < len(self.columns) <= MOST_COLUMNS or entry.keys() & set(_REGISTER_KEYS):
                self._add_register(position, entry)

    def _add_register(self, position: int, entry: dict[str, Any]) -> None:
        column = self.columns[position]
        self.fields[f"opening-{position}"] = forms.CharField(
            label=_("Opening readings for %(column)s") % {"column": column},
            help_text=_("Choose a column only if this one holds a register's closing readings."),
            widget=forms.TextInput({"list": "file-columns"}),
            required=False,
            initial=entry.get("opening"),
        )
        self.fields[f"multiplier-{position}"] = forms.CharField(
            label=_("Multipliers for %(column)s") % {"column": column},
            help_text=_("Choose a column only if each row has its own multiplier."),
            widget=forms.TextInput({"list": "file-columns"}),
            required=False,
            initial=entry.get("multiplier"),
        )

    def question_fields(self) -> list[forms.BoundField]:
        return [self[f"answer-{question['key']}"] for question in self.questions]

    def asked_options(self) -> list[forms.BoundField]:
        """Return the options that a question, a problem or a warning asks about."""
        keys = {question["key"] for question in self.questions if question["allows_others"]}
        for remark in (*self.checks.get("problems", ()), *self.checks.get("warnings", ())):
            keys.add(remark["option"])
        if "sheet" not in self.preview.get("suggested", {}):
            keys |= self.preview.get("answers", {}).keys() & {"sheet"}
        return [
            self[name]
            for option in self.table_options
            for name in self._shown_texts(option)
            if option.key in keys or name in self.errors
        ]

    def other_options(self) -> list[forms.BoundField]:
        asked = {field.name for field in self.asked_options()}
        names = (name for option in self.table_options for name in self._shown_texts(option))
        return [self[name] for name in names if name not in asked]

    def column_rows(self) -> list[ColumnRow]:
        return [
            ColumnRow(
                column=column,
                series=self[f"series-{position}"],
                unit=self[f"unit-{position}"],
                register={
                    key: self[f"{key}-{position}"]
                    for key in _REGISTER_KEYS
                    if f"{key}-{position}" in self.fields
                },
            )
            for position, column in enumerate(self.columns)
        ]

    def _is_beside_register(self, row: ColumnRow) -> bool:
        return not row.series.value() and any(
            row.column in (register["opening"], register["multiplier"], register["amount"])
            for register in self.preview.get("registers", ())
        )

    def main_rows(self) -> list[ColumnRow]:
        return [row for row in self.column_rows() if not self._is_beside_register(row)]

    def folded_rows(self) -> list[ColumnRow]:
        """Return the columns that only serve a register, or repeat its amounts."""
        return [row for row in self.column_rows() if self._is_beside_register(row)]

    def changed_options(self) -> dict[str, Any]:
        """Return the options that the user has answered, changed or emptied."""
        changed = {}
        for option in self.table_options:
            shown = self._shown_texts(option)
            texts = {name: self.cleaned_data[name] for name in shown}
            if texts != {name: text.strip() for name, text in shown.items()}:
                changed[option.key] = option.value(texts)
        for question in self.questions:
            if number := self.cleaned_data[f"answer-{question['key']}"]:
                changed[question["key"]] = question["answers"][int(number)]["value"]
        return changed

    def mapping(self) -> list[dict[str, Any]]:
        mapping = []
        for row in self.column_rows():
            if series_id := self.cleaned_data[row.series.name]:
                unit_text = self.cleaned_data[row.unit.name]
                entry = {"column": row.column, "series": int(series_id), "unit": unit_text}
                for key, field in row.register.items():
                    if self.cleaned_data[field.name]:
                        entry[key] = self.cleaned_data[field.name]
                mapping.append(entry)
        return mapping

    @property
    def is_as_checked(self) -> bool:
        """Whether the form says just what the amounts on its page were worked out from.

        The form shows one series for a column, but a remembered mapping may have several.
        """
        shown = {
            entry["column"]: entry
            for entry in self.shown_mapping
            if entry["column"] in self.columns
        }
        sent = {entry["column"]: entry for entry in self.mapping()}
        return "columns" in self.checks and sent == shown and not self.changed_options()
