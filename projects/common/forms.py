"""How ordinary forms look, and how a service's refusal gets onto them."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.db.models import BLANK_CHOICE_DASH
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import InputError
from calculations.tables import MAX_FILE_BYTES
from projects.common.errors import Conflict, VerifiedReadings

# Django's text for an empty choice.
_DASHES = BLANK_CHOICE_DASH[0][1]


class StyledField(forms.BoundField):
    def __init__(self, form: forms.BaseForm, field: forms.Field, name: str) -> None:
        super().__init__(form, field, name)
        empty = _("Choose…") if field.required else _("Not stated")
        if isinstance(field, forms.ModelChoiceField):
            field.empty_label = empty if field.empty_label == _DASHES else field.empty_label
        elif isinstance(field.widget, forms.Select):
            choices = field.widget.choices
            field.widget.choices = [("", empty) if c == ("", _DASHES) else c for c in choices]

    def build_widget_attrs(
        self, attrs: dict[str, Any], widget: forms.Widget | None = None
    ) -> dict[str, Any]:
        attrs = super().build_widget_attrs(attrs, widget)
        style = {"checkbox": "form-check-input", "select": "form-select"}.get(self.widget_type)
        if self.widget_type in ("radioselect", "checkboxselectmultiple"):
            style = "choices"
        attrs["class"] = (style or "form-control") + (" is-invalid" if self.errors else "")
        return attrs | ({"rows": 3} if self.widget_type == "textarea" else {})


class Renderer(TemplatesSetting):
    form_template_name = "projects/common/forms/form.html"
    field_template_name = "projects/common/forms/field.html"
    bound_field_class = StyledField


class RecordForm(forms.ModelForm):
    """Takes its fields from a model, but leaves the record and its rules to a service."""

    def _post_clean(self) -> None:
        pass


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def parse_day(text: str) -> date | None:
    """Read a date control's text. If a required date is None, the service reports that."""
    try:
        return date.fromisoformat(text)
    except ValueError:
        return None


def posted(request: HttpRequest, name: str) -> str:
    """Return posted text that has no Django form, without NULs, which PostgreSQL can't store."""
    return request.POST.get(name, "").replace("\0", "").strip()


def version_field() -> forms.IntegerField:
    """The version of the record that the user was shown."""
    return forms.IntegerField(widget=forms.HiddenInput, required=False)


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        help_text=gettext_lazy("Say why you are making this change. The reason goes in the log."),
        widget=forms.Textarea,
        max_length=2000,
    )


class LimitedFileField(forms.FileField):
    def validate(self, value: UploadedFile | None) -> None:
        super().validate(value)
        if value and (value.size or 0) > MAX_FILE_BYTES:
            raise forms.ValidationError(_("The file is over 200 MB. Split it into smaller files."))


class _ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class ManyFilesField(LimitedFileField):
    widget = _ManyFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        files = []
        for file in data or [None]:
            try:
                files.append(super().clean(file))
            except forms.ValidationError as error:
                named = [f"{file.name}: {text}" if file else text for text in error.messages]
                raise forms.ValidationError(named) from None
        return [file for file in files if file]


@contextmanager
def show_errors_on(form: forms.BaseForm) -> Iterator[None]:
    """If the service inside refuses, the block ends and the form says why."""
    try:
        yield
    except InputError as error:
        if isinstance(error, Conflict):
            labels = {name: str(field.label or name) for name, field in form.fields.items()}
            error.rows = [(labels.get(key, key), *texts) for key, *texts in error.rows]
            form.conflict = error  # type: ignore[attr-defined]  # The form's template shows it.
            form.data = {**dict(form.data.items()), "version": error.version}
        for problem in error.problems:
            field = problem.path[-1] if problem.path and problem.path[-1] in form.fields else None
            form.add_error(field, f"{problem.message} {problem.remedy}" if field else str(problem))


@contextmanager
def show_errors_as_messages(request: HttpRequest) -> Iterator[None]:
    """If the service inside refuses, the block ends and messages on the next page say why."""
    try:
        yield
    except InputError as error:
        tags = "give-back" if isinstance(error, VerifiedReadings) else ""
        for problem in error.problems:
            messages.error(request, str(problem), extra_tags=tags)
