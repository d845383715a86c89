"""A submitted design as pages, on which other financial values can be tried."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from calculations.design.appraisal import Appraisal
from calculations.design.results import format_number
from calculations.design.trial import side_by_side, try_values, variables_of
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.design.subjects import subjects_of
from reports.design.section_layout import layout_section
from reports.design.submitted import submitted_sections
from reports.verification.submissions.visible import submissions_for


class FinancialTrialForm(forms.Form):
    def __init__(self, appraisal: Appraisal, data: QueryDict | None) -> None:
        super().__init__(data)
        for variable in variables_of(appraisal.analysis):
            field = forms.IntegerField if variable.is_whole else forms.FloatField
            self.fields[variable.key] = field(
                label=variable.label,
                required=False,
                min_value=int(variable.lowest),
                max_value=int(variable.highest),
                help_text=variable.help,
            )
            submitted = _("Submitted: %(value)s") % {"value": format_number(variable.submitted, 10)}
            self.fields[variable.key].widget.attrs["placeholder"] = submitted


def _trial(request: HttpRequest, appraisal: Appraisal) -> dict[str, Any]:
    form = FinancialTrialForm(appraisal, request.GET if "try" in request.GET else None)
    if not form.is_valid():
        return {"form": form}
    values = {key: value for key, value in form.cleaned_data.items() if value is not None}
    return {"form": form, "trial": side_by_side(appraisal, try_values(appraisal, values))}


@project_view(Right.VIEW_RESULTS)
def version_design(
    request: HttpRequest, access: Access, period_id: int, number: int
) -> HttpResponse:
    version = get_object_or_404(submissions_for(access), period=period_id, version=number)
    content = version.edition.content
    sections = submitted_sections(content)
    if not sections:
        return redirect(version)
    shown = sections.get(request.GET.get("section") or next(iter(sections)))
    if shown is None:
        raise Http404
    subjects = subjects_of(shown.outcome.section)
    context = {
        **layout_section(shown.outcome),
        **(_trial(request, shown.appraisal) if shown.appraisal else {}),
        "period": version.period,
        "version": version,
        "sections": sections.items(),
        "shown": shown,
        "evidence": [
            (position, file)
            for position, file in enumerate(content["evidence"], 1)
            if file["subject"] in subjects
        ],
        "parameter_texts": content.get("parameter_texts", []),
    }
    return TemplateResponse(request, "reports/verification/submissions/design.html", context)
