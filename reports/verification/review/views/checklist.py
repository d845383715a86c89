"""The checklist's page."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS
from projects.common.forms import show_errors_on
from projects.common.read_cache import cached_while_unchanged
from projects.periods.models import Period
from reports.verification.findings.subjects import MAX_SUBJECT_LENGTH
from reports.verification.review import checklist
from reports.verification.review.checklist_controls import LineControls
from reports.verification.review.forms import ChecklistForm
from reports.verification.review.items import SECTIONS, ChecklistItem, items_of
from reports.verification.review.views.context import desk_context, records_for
from reports.verification.submissions.models import Submission
from reports.verification.submissions.visible import WITH_RECORDS


@project_view(Right.VIEW_RESULTS)
def desk(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    _appointment, submission = records_for(access, period)
    if request.method == "POST":
        access.require_seat(period, *VERIFIERS)
    context = desk_context(access, period, submission)
    if submission is None:
        return TemplateResponse(request, "reports/verification/review/checklist.html", context)
    items = None if request.method == "POST" else _shown_items(access.project.pk, submission.pk)
    lines = checklist.lines_of(submission, items)
    form = ChecklistForm(request.POST or None, lines, submission.version)
    if form.is_valid():
        with show_errors_on(form):
            _save_checklist(request, access, period, form)
            return redirect("desk", access.project.pk, period.pk)
        form.catch_up(is_conflict=hasattr(form, "conflict"))
    new_finding = reverse("new_finding", args=[access.project.pk, period.pk])
    controls = LineControls(form)
    sections: dict[str, list[dict[str, Any]]] = {}
    for line in lines:
        item = line.item
        query = urlencode(
            {"subject": item.subject, "name": item.title[:MAX_SUBJECT_LENGTH], "link": item.link}
        )
        row = {
            "line": line,
            "means": controls.means(line),
            "conclusion": controls.conclusion(line),
            "finding_link": controls.finding_link(line, f"{new_finding}?{query}"),
        }
        sections.setdefault(item.section, []).append(row)
    context |= {
        "form": form,
        "sections": [(SECTIONS[key], rows) for key, rows in sections.items()],
        "total": len(lines),
        "open": sum(not line.entry.conclusion for line in lines),
        "outdated": sum(line.is_outdated for line in lines),
        "failing": sum(line.entry.conclusion == checklist.Conclusion.FAILS for line in lines),
    }
    return TemplateResponse(request, "reports/verification/review/checklist.html", context)


@cached_while_unchanged
def _shown_items(project_id: int, submission_id: int) -> list[ChecklistItem]:
    return items_of(Submission.objects.select_related(*WITH_RECORDS).get(pk=submission_id))


def _save_checklist(
    request: HttpRequest, access: Access, period: Period, form: ChecklistForm
) -> None:
    typed = form.cleaned_data
    with transaction.atomic():
        checklist.assess(access.user, period, form.entries(), version=typed["submission"])
        text = _("The checklist is saved.")
        if "apply" in request.POST:
            rest = {key: typed[key] for key in ("means", "conclusion", "section")}
            count = checklist.conclude_open_items(access.user, period, **rest)
            text = _("The checklist is saved. Open items concluded: %(count)s.") % {"count": count}
    messages.success(request, text)
