"""A project's Team page."""

from django.contrib import messages
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from projects.access.invitations import usable_invitations
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.appointments.models import CURRENT_STATES, Appointment
from projects.appointments.views import verification_url
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.listing import Column, Listing, page_or_export
from projects.invitations import services as invitations
from projects.invitations.models import Invitation
from projects.invitations.views import deliver
from projects.teams import services as roles
from projects.teams.forms import ColleagueForm, ProjectInvitationForm, RoleForm, key_of

_COLUMNS = (
    Column("person", gettext_lazy("Person"), lambda member: member.user, stored="user__name"),
    Column(
        "email",
        gettext_lazy("Email"),
        lambda member: member.user.email,
        has_heading=False,
        stored="user__email",
    ),
    Column("role", gettext_lazy("Role"), lambda member: member.get_role_display(), stored="role"),
    Column(
        "serves",
        gettext_lazy("Serves"),
        lambda member: member.served,
        has_heading=False,
        stored=Coalesce("facility__name", "recipient__name"),
    ),
)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.MANAGE)
def team(request: HttpRequest, access: Access) -> HttpResponseBase:
    project = access.project
    form = ProjectInvitationForm(project, request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            issued = invitations.invite_to_project(access.user, project, **form.cleaned_data)
            return deliver(request, issued, reverse("team", args=[project.pk]))
    members = project.memberships.select_related("user__organisation", "facility", "recipient")
    appointments = Appointment.objects.filter(period__project=project, state__in=CURRENT_STATES)
    invited = usable_invitations().filter(project=project, appointment=None)
    context = {
        "form": form,
        "members": Listing(request, "team", members.order_by("user__name"), _COLUMNS),
        "invitations": invited.select_related("sender", "facility", "recipient"),
        "appointments": appointments.select_related("period", "doe")
        .prefetch_related("seats__user")
        .order_by("period__start"),
    }
    return page_or_export(request, "projects/teams/team.html", context)


@project_view(Right.MANAGE)
def add_member(request: HttpRequest, access: Access) -> HttpResponse:
    form = ColleagueForm(access.project, request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            added = roles.set_role(access.user, access.project, **form.cleaned_data)
            messages.success(request, _("%(person)s is in the team.") % {"person": added.user})
            return redirect("team", access.project.pk)
    return TemplateResponse(request, "projects/teams/member.html", {"form": form})


@project_view(Right.MANAGE)
def member(request: HttpRequest, access: Access, membership_id: int) -> HttpResponse:
    project = access.project
    membership = get_object_or_404(project.memberships, pk=membership_id)
    initial = {"role": membership.role, "served": key_of(membership.served)}
    form = RoleForm(project, request.POST or None, initial=initial)
    if form.is_valid():
        with show_errors_on(form):
            roles.set_role(access.user, project, membership.user, **form.cleaned_data)
            messages.success(
                request, _("The role of %(person)s is saved.") % {"person": membership.user}
            )
            is_own = membership.user == access.user
            return redirect(project) if is_own else redirect("team", project.pk)
    return TemplateResponse(
        request, "projects/teams/member.html", {"form": form, "member": membership}
    )


@project_view(Right.VIEW_PROJECT)
@require_POST
def remove_member(request: HttpRequest, access: Access, membership_id: int) -> HttpResponse:
    is_own = access.project.memberships.filter(pk=membership_id, user=access.user).exists()
    if not is_own:
        access.require(Right.MANAGE)
    membership = get_object_or_404(access.project.memberships, pk=membership_id)
    with show_errors_as_messages(request):
        roles.remove_member(access.user, membership)
        messages.success(
            request,
            _("%(person)s no longer has a role on %(project)s.")
            % {"person": membership.user, "project": access.project},
        )
        if is_own:
            return redirect("home")
    return redirect("team", access.project.pk)


@project_view(Right.VIEW_PROJECT)
@require_POST
def revoke_invitation(request: HttpRequest, access: Access, invitation_id: int) -> HttpResponse:
    invitation = get_object_or_404(Invitation, project=access.project, pk=invitation_id)
    invitations.revoke(access.user, invitation)
    messages.success(request, _("The link for %(email)s no longer works.") % {"email": invitation})
    if invitation.appointment:
        return redirect(verification_url(invitation.appointment.period))
    return redirect("team", access.project.pk)
