"""The checklist's page."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS
from projects.common.forms import show_errors_on
from projects.common.read_cache import cached_while_unchanged
from projects.periods.models import Period
from reports.verification.review import checklist
from reports.verification.review.checklist_sections import drawn_sections
from reports.verification.review.forms import ChecklistForm
from reports.verification.review.items import ChecklistItem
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
    context |= {
        "form": form,
        "sections": drawn_sections(form, period, context["may_write"]),
        "total": len(lines),
        "open": sum(not line.entry.conclusion for line in lines),
        "outdated": sum(line.is_outdated for line in lines),
        "failing": sum(line.entry.conclusion == checklist.Conclusion.FAILS for line in lines),
    }
    return TemplateResponse(request, "reports/verification/review/checklist.html", context)


@cached_while_unchanged
def _shown_items(project_id: int, submission_id: int) -> list[tuple[ChecklistItem, bool]]:
    submission = Submission.objects.select_related(*WITH_RECORDS).get(pk=submission_id)
    return checklist.items_with_applying(submission)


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
