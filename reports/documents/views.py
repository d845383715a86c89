"""The period's Report tab."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.errors import Conflict
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.redirects import redirect_to_next_step
from projects.periods.models import Period
from reports.documents import services
from reports.documents.downloads import download_document, download_image
from reports.documents.forms import SectionForm, TextForm
from reports.documents.models import Edition
from reports.documents.narrative import own_version, passages_of, write_section
from reports.documents.outlines import outline_of
from reports.documents.prose import as_html, has_oversized_table
from reports.documents.prose_tables import MAX_CELLS, MAX_COLUMNS


def _report_tab_url(period: Period) -> str:
    return reverse("period_documents", args=[period.project_id, period.pk])


def _warn_of_oversized_table(request: HttpRequest, title: str, text: str) -> None:
    if has_oversized_table(text):
        message = _(
            "A table in %(title)s has over %(columns)s columns or %(cells)s cells, so it is "
            "printed as lines of text. Split the table, or attach it as evidence."
        )
        limits = {"columns": MAX_COLUMNS, "cells": f"{MAX_CELLS:,}"}
        messages.warning(request, message % {"title": title, **limits})


@project_view(Right.VIEW_WORKING_DATA)
def period_documents(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    outline = outline_of(period.rules)
    passages = passages_of(period)
    draft = services.latest_draft(period) if period.is_open else None
    submitted = Edition.objects.filter(calculation__period=period).exclude(version=None)
    context = {
        "period": period,
        "sections": [
            {
                "key": key,
                "title": outline.titles[key],
                "prompt": prompt,
                "passage": passages.get(key),
                "html": as_html(passages[key].text, passages[key].is_plain)
                if key in passages
                else "",
            }
            for key, prompt in outline.narrative.items()
        ],
        "unwritten": services.unwritten_of(period) if period.is_open else [],
        "draft": draft,
        "changes": services.changes_since(draft, period) if draft else [],
        "has_result": period.is_open and services.current_result(period) is not None,
        "submitted": submitted.select_related("job").first(),
        "may_write": period.is_open and access.can(Right.EDIT),
    }
    return TemplateResponse(request, "reports/documents/period.html", context)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def edit_text(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    if request.method != "POST" and not (period.is_open and access.can(Right.EDIT)):
        return redirect(_report_tab_url(period))
    form = TextForm(period, request.POST or None)
    if form.is_valid():
        with show_errors_on(form), transaction.atomic():
            for section, text, version in form.changes():
                try:
                    write_section(access.user, period, section, text, version=version)
                except Conflict as conflict:
                    form.data = {**dict(form.data.items()), f"{section}-version": conflict.version}
                    raise
                _warn_of_oversized_table(request, str(form[section].label), text)
            messages.success(request, _("The report's text is saved."))
            return redirect_to_next_step(request, period, _report_tab_url(period))
    return TemplateResponse(
        request, "reports/documents/text.html", {"period": period, "form": form}
    )


@project_view(Right.EDIT)
def edit_section(
    request: HttpRequest, access: Access, period_id: int, section: str
) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    outline = outline_of(period.rules)
    if section not in outline.narrative:
        raise Http404
    passage = passages_of(period).get(section)
    form = SectionForm(
        request.POST if request.method == "POST" else None,
        request.FILES or None,
        images=passage.images if passage else [],
        initial={"text": passage.text if passage else "", "version": own_version(passage, period)},
    )
    if form.is_valid():
        with show_errors_on(form):
            write_section(access.user, period, section, **form.changes())
            message = _("Section %(title)s is saved.") % {"title": outline.titles[section]}
            messages.success(request, message)
            _warn_of_oversized_table(request, outline.titles[section], form.cleaned_data["text"])
            return redirect(f"{_report_tab_url(period)}#{section}")
    context = {
        "period": period,
        "form": form,
        "section": {
            "key": section,
            "title": outline.titles[section],
            "prompt": outline.narrative[section],
        },
        "passage": passage,
        "lost_file": request.FILES.get("image"),
    }
    return TemplateResponse(request, "reports/documents/section.html", context)


@project_view(Right.VIEW_WORKING_DATA)
def section_image(
    request: HttpRequest, access: Access, period_id: int, digest: str
) -> HttpResponseBase:
    return download_image(get_object_or_404(access.periods(), pk=period_id), digest)


@project_view(Right.EDIT)
@require_POST
def build_draft(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    with show_errors_as_messages(request):
        services.request_draft(access.user, period)
    return redirect(_report_tab_url(period))


@project_view(Right.VIEW_WORKING_DATA)
def document(
    request: HttpRequest, access: Access, period_id: int, edition_id: int, kind: str
) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    edition = get_object_or_404(Edition, calculation__period=period, pk=edition_id)
    with show_errors_as_messages(request):
        return download_document(edition, kind)
    return redirect("verification", period.project_id, period.pk)
