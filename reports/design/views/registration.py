"""Registration, the changes after it, and renewal."""

from datetime import timedelta

from dateutil.relativedelta import relativedelta
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.assessment.crediting import RENEWABLE_YEARS, RENEWAL
from projects.access.pages import project_view
from projects.access.rules import Access, Right, projects_for
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.redirects import redirect_to_next_step
from projects.project.renewal import assess_project_renewal, renew
from projects.project.services import save_frame
from projects.registration import approvals, changes
from projects.registration.fixed_values import fixed_values
from projects.registration.models import Renewal
from projects.registration.wording import shown_changes, shown_value
from reports.design import registered_documents
from reports.design.forms import ApprovalForm, ChangeForm, RegisteredDocumentForm, RegistrationForm
from reports.design.registration import register, registration_problems, validated_version
from reports.design.views.context import assessment_context, form_for, tab_context


def _registration_page(
    request: HttpRequest,
    access: Access,
    form: RegistrationForm | None = None,
    change_form: ChangeForm | None = None,
    document_form: RegisteredDocumentForm | None = None,
    approval_forms: dict[int, ApprovalForm] | None = None,
) -> HttpResponse:
    """A form that was refused is passed in. Approval forms are by the number of their change."""
    project = access.project
    refused = approval_forms or {}
    context = tab_context(access)
    context |= {
        "form": form or RegistrationForm(project),
        "change_form": change_form or ChangeForm(auto_id="change-%s"),
        "document_form": document_form or RegisteredDocumentForm(auto_id="document-%s"),
        "documents": project.registered_documents.select_related("uploaded_by"),
        "fixed": [
            (value["label"], shown_value(project, key, value["text"]))
            for key, value in fixed_values(project).items()
        ],
        "validated": validated_version(project),
        "obstacles": [] if context["registration"] else registration_problems(project),
        "unrecorded": shown_changes(project, changes.unrecorded_changes(project)),
        "changes": [
            (
                change,
                shown_changes(project, change.rows),
                refused.get(change.number) or ApprovalForm(auto_id=f"approval-{change.number}-%s"),
            )
            for change in project.changes.select_related("author").prefetch_related("approvals")
        ],
    }
    return TemplateResponse(request, "reports/design/registration.html", context)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.MANAGE)
def registration(request: HttpRequest, access: Access) -> HttpResponse:
    form = RegistrationForm(access.project, request if request.method == "POST" else None)
    if form.is_valid():
        with show_errors_on(form), transaction.atomic():
            project = access.project
            details = dict(form.cleaned_data)
            if (estimate := details.pop("estimate", None)) is not None:
                frame = project.frame | {"estimate": f"{estimate:f} tCO2"}
                save_frame(access.user, project, frame, version=project.version)
            register(access.user, project, **details)
            messages.success(request, _("The registration is recorded."))
            if details["registered_on"] > project.crediting_start:
                text = _("Crediting starts before the date of registration. Check both dates.")
                messages.warning(request, text)
            return redirect_to_next_step(request, project, request.path)
    return _registration_page(request, access, form)


@project_view(Right.EDIT)
@require_POST
def record_change(request: HttpRequest, access: Access) -> HttpResponse:
    form = ChangeForm(request.POST, auto_id="change-%s")
    if form.is_valid():
        with show_errors_on(form):
            day = form.cleaned_data["changed_on"]
            reason = form.cleaned_data["reason"]
            change = changes.record_change(access.user, access.project, day, reason)
            messages.success(
                request,
                _("Post-registration change %(number)s is recorded.") % {"number": change.number},
            )
            return redirect("registration", access.project.pk)
    return _registration_page(request, access, change_form=form)


@project_view(Right.EDIT)
@require_POST
def record_approval(request: HttpRequest, access: Access, change_number: int) -> HttpResponse:
    get_object_or_404(access.project.changes, number=change_number)
    form = ApprovalForm(request.POST, auto_id=f"approval-{change_number}-%s")
    if form.is_valid():
        with show_errors_on(form):
            approvals.record_approval(
                access.user, access.project, change_number, **form.cleaned_data
            )
            messages.success(request, _("The change's status is recorded."))
            return redirect("registration", access.project.pk)
    return _registration_page(request, access, approval_forms={change_number: form})


@project_view(Right.EDIT)
@require_POST
def add_document(request: HttpRequest, access: Access) -> HttpResponse:
    form = RegisteredDocumentForm(request.POST, request.FILES, auto_id="document-%s")
    if form.is_valid():
        with show_errors_on(form):
            kind, file, description = (
                form.cleaned_data[key] for key in ("kind", "file", "description")
            )
            registered_documents.add_document(
                access.user, access.project, kind, file.name, file.read(), description
            )
            messages.success(request, _("The document is added."))
            return redirect("registration", access.project.pk)
    return _registration_page(request, access, document_form=form)


@project_view(Right.EDIT)
@require_POST
def remove_document(
    request: HttpRequest, access: Access, registered_document_id: int
) -> HttpResponse:
    with show_errors_as_messages(request):
        registered_documents.remove_document(access.user, access.project, registered_document_id)
    return redirect("registration", access.project.pk)


@project_view(Right.VIEW_RESULTS)
def document_file(
    request: HttpRequest, access: Access, registered_document_id: int
) -> HttpResponseBase:
    return registered_documents.download_registered_document(access.project, registered_document_id)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.MANAGE)
def renewal(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    start = project.crediting_end + timedelta(days=1)
    days = {"start": str(start), "end": str(start + relativedelta(years=RENEWABLE_YEARS, days=-1))}
    form = form_for(request, RENEWAL, saved=None, initial=days)
    successors = []
    if form.save((RENEWAL.key,), lambda raw: successors.append(renew(access.user, project, raw))):
        messages.success(
            request, _("This is the new crediting period. Update it, then register it.")
        )
        return redirect("design", successors[0].pk)
    visible = projects_for(access.user)
    outcome = assess_project_renewal(project, form.root.read())
    context = {
        **tab_context(access),
        **assessment_context(access, outcome),
        # No answer can mend a failure of the renewal as a whole.
        "obstacles": [problem for problem in outcome.failures if problem.path == (RENEWAL.key,)],
        "form": form,
        "is_renewed": Renewal.objects.filter(predecessor=project).exists(),
        "successor": visible.filter(renewal_of__predecessor=project).first(),
        "predecessor": visible.filter(renewed_as__successor=project).first(),
    }
    return TemplateResponse(request, "reports/design/renewal.html", context)
