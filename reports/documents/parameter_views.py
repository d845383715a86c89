"""The page on which the proponent says how each parameter is measured and checked."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.errors import Conflict
from projects.common.forms import show_errors_on, version_field
from projects.periods.models import Period
from reports.documents.parameter_texts import (
    MAX_CHARACTERS,
    MonitoredParameter,
    parameters_in,
    write_parameter_text,
)

_PARTS = ("measurement", "quality")


class ParameterTextsForm(forms.Form):
    def __init__(self, period: Period, data: Any, *, may_write: bool) -> None:
        super().__init__(data)
        self.parameters = parameters_in(period)
        prompts = {
            "measurement": (
                _("Measurement methods and procedures"),
                _("How, where and how often the value is measured, recorded and added up."),
            ),
            "quality": (
                _("QA/QC procedures"),
                _("How the value is cross-checked, and what is done when a check fails."),
            ),
        }
        for key, parameter in self.parameters.items():
            for part, (label, help_text) in prompts.items():
                text = getattr(parameter, part)
                self.fields[f"{key}-{part}"] = forms.CharField(
                    label=label,
                    help_text=help_text,
                    required=False,
                    disabled=not may_write,
                    widget=forms.Textarea({"rows": 2}),
                    max_length=MAX_CHARACTERS,
                    initial=text,
                )
                self.fields[f"{key}-{part}-shown"] = forms.CharField(
                    widget=forms.HiddenInput, required=False, initial=text
                )
            self.fields[f"{key}-version"] = version_field()
            self.initial[f"{key}-version"] = parameter.version

    def groups(self) -> list[tuple[MonitoredParameter, list[forms.BoundField]]]:
        return [
            (parameter, [self[f"{key}-{part}"] for part in _PARTS])
            for key, parameter in self.parameters.items()
        ]

    def changes(self) -> Iterator[tuple[str, str, str, int | None]]:
        """Only what the user changed, so that the rest still carries over from earlier periods."""
        data = self.cleaned_data
        for key in self.parameters:
            names = [f"{key}-{part}" for part in _PARTS]
            if any(data[name].splitlines() != data[f"{name}-shown"].splitlines() for name in names):
                yield key, data[names[0]], data[names[1]], data[f"{key}-version"]


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def edit_parameter_texts(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    may_write = period.is_open and access.can(Right.EDIT)
    # A period that closed meanwhile gets the service's refusal, above what was typed.
    is_sent = request.method == "POST"
    form = ParameterTextsForm(period, request.POST or None, may_write=may_write or is_sent)
    if form.is_valid():
        with show_errors_on(form), transaction.atomic():
            for key, measurement, quality, version in form.changes():
                try:
                    write_parameter_text(
                        access.user, period, key, measurement, quality, version=version
                    )
                except Conflict as conflict:
                    form.data = {**dict(form.data.items()), f"{key}-version": conflict.version}
                    raise
            messages.success(request, _("The parameters' texts are saved."))
            return redirect(request.path)
    context = {"period": period, "form": form, "may_write": may_write}
    return TemplateResponse(request, "reports/documents/parameter_texts.html", context)
