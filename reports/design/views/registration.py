"""Registration, the changes after it, and renewal."""

from datetime import timedelta

from dateutil.relativedelta import relativedelta
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.assessment.crediting import RENEWABLE_YEARS, RENEWAL
from projects.access.pages import project_view
from projects.access.rules import Access, Right, projects_for
from projects.common.forms import show_errors_on
from projects.common.redirects import redirect_to_next_step
from projects.project.renewal import assess_project_renewal, renew
from projects.project.services import save_frame
from projects.registration import changes
from projects.registration.fixed_values import fixed_values
from projects.registration.models import Renewal
from reports.design.forms import ChangeForm, RegistrationForm
from reports.design.registration import register, registration_problems, validated_version
from reports.design.views.context import assessment_context, form_for, tab_context


def _registration_page(
    request: HttpRequest, access: Access, form: RegistrationForm, change_form: ChangeForm
) -> HttpResponse:
    project = access.project
    context = tab_context(access)
    context |= {
        "form": form,
        "change_form": change_form,
        "fixed": fixed_values(project).values(),
        "validated": validated_version(project),
        "obstacles": [] if context["registration"] else registration_problems(project),
        "unrecorded": changes.unrecorded_changes(project),
        "changes": project.changes.select_related("author"),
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
    return _registration_page(request, access, form, ChangeForm(auto_id="change-%s"))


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
    return _registration_page(request, access, RegistrationForm(access.project), form)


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
    context = {
        **tab_context(access),
        **assessment_context(access, assess_project_renewal(project, form.root.read())),
        "form": form,
        "is_renewed": Renewal.objects.filter(predecessor=project).exists(),
        "successor": visible.filter(renewal_of__predecessor=project).first(),
        "predecessor": visible.filter(renewed_as__successor=project).first(),
    }
    return TemplateResponse(request, "reports/design/renewal.html", context)
