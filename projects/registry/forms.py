"""The form that sends a registry's table, and carries it from the preview to the import."""

from typing import Any

from django import forms
from django.core import signing
from django.utils.translation import gettext_lazy as _

from calculations.runs import storage
from projects.common.forms import LimitedFileField
from projects.project.models import Project
from projects.registry.table import UNIT_HEADINGS, ListedProject

_FROM_TABLE = ("", _("As the table shows"))
# The clean-up may remove a file that was previewed long ago and never imported.
_SECONDS_KEPT = 12 * 3600


class HistoryForm(forms.Form):
    file = LimitedFileField(
        label=_("The registry's table"),
        required=False,
        help_text=_(
            "A CSV or Excel file with the columns “period_start”, “period_end”, “cers_issued” or "
            "“vcus_issued”, and “issued_on”. It may list other projects too, by “cdm_ref” or "
            "“project_id”."
        ),
    )
    reference = forms.CharField(
        label=_("The project's number in the table"),
        required=False,
        max_length=200,
        help_text=_("Only the rows with this number are imported."),
    )
    programme = forms.ChoiceField(
        label=_("Programme"),
        required=False,
        choices=[_FROM_TABLE, *((each.key, each.name) for each in UNIT_HEADINGS.values())],
        help_text=_("If the table's headings don't show the programme, it is taken as the CDM."),
    )
    sheet = forms.CharField(
        label=_("Sheet"),
        required=False,
        max_length=200,
        help_text=_("Only for a workbook with several sheets."),
    )
    date_order = forms.ChoiceField(
        label=_("Date order"),
        required=False,
        choices=[_FROM_TABLE, ("day-first", _("Day first")), ("month-first", _("Month first"))],
        help_text=_("Only for dates such as 01/02/2012, which can be read both ways."),
    )
    decimal = forms.ChoiceField(
        label=_("Decimal mark"),
        required=False,
        choices=[_FROM_TABLE, ("point", _("Point: 1,234.0")), ("comma", _("Comma: 1.234,0"))],
        help_text=_("Only for tonnes such as 61,468, which can be read both ways."),
    )
    encoding = forms.CharField(
        label=_("Encoding"),
        required=False,
        max_length=40,
        help_text=_("If a CSV file's text comes out garbled, enter its encoding, such as cp1252."),
    )
    # The file that was sent before, signed so that nobody can name another stored file.
    sent = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, project: Project, *args: Any) -> None:
        super().__init__(*args)
        self.salt = f"registry-table-{project.pk}"
        self.file_name = ""
        self.content = b""

    def clean(self) -> None:
        if file := self.cleaned_data.get("file"):
            self.file_name, self.content = file.name, file.read()
            token = signing.dumps([self.file_name, storage.store(self.content)], salt=self.salt)
            self.data = {**dict(self.data.items()), "sent": token}
        elif "file" not in self.errors:
            try:
                token = self.cleaned_data.get("sent", "")
                self.file_name, digest = signing.loads(token, salt=self.salt, max_age=_SECONDS_KEPT)
                self.content = storage.load(digest)
            except signing.BadSignature:
                self.add_error("file", _("Choose the file."))

    @property
    def file_options(self) -> list[forms.BoundField]:
        """Few files need these, so the page folds them away."""
        return [self[name] for name in ("sheet", "date_order", "decimal", "encoding")]

    @property
    def shows_file_options(self) -> bool:
        return bool(self.errors) or any(field.value() for field in self.file_options)

    @property
    def arguments(self) -> dict[str, Any]:
        """The services' arguments."""
        options = {name: value for name, value in self.cleaned_data.items() if value}
        options = {name: options[name] for name in options.keys() - {"file", "sent"}}
        return {"file_name": self.file_name, "data": self.content, **options}

    def offer(self, projects: list[ListedProject], chosen: str) -> None:
        """Let the user choose among the table's projects."""
        choices = [(each.reference, f"{each.reference} {each.title[:90]}") for each in projects]
        self.fields["reference"].widget = forms.Select(choices=[("", _("Choose…")), *choices])
        self.data = {**dict(self.data.items()), "reference": chosen}
