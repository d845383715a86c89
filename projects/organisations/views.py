"""The page of one's own organisation."""

from django.contrib import messages
from django.db.models import Case, TextField, Value, When
from django.db.models.functions import Concat
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from projects.access.invitations import usable_invitations
from projects.access.organisations import require_administrator, require_member
from projects.access.pages import user_of
from projects.accounts.models import User
from projects.accounts.tokens.oversight import tokens_before_two_factor, working_tokens
from projects.common.forms import show_errors_on
from projects.common.listing import Column, Listing, page_or_export
from projects.common.stored_columns import labels_of
from projects.invitations import services as invitations
from projects.invitations.models import Invitation
from projects.invitations.views import deliver
from projects.organisations import services as organisations
from projects.organisations.forms import (
    DeactivationForm,
    OrganisationInvitationForm,
    OrganisationRoleForm,
)

_LAST_SIGNED_IN = Column(
    "seen", gettext_lazy("Last signed in"), lambda person: person.last_login, stored="last_login"
)
_TOKEN_COLUMNS = (
    Column(
        "name",
        gettext_lazy("Token"),
        lambda token: token,
        stored=Concat("name", Value(" "), "prefix"),
    ),
    Column("holder", gettext_lazy("Holder"), lambda token: token.user, stored="user__name"),
    Column("scope", gettext_lazy("Scope"), lambda token: token.get_scope_display(), stored="scope"),
    Column("made", gettext_lazy("Made"), lambda token: token.created_at, stored="created_at"),
    Column(
        "used", gettext_lazy("Last used"), lambda token: token.last_used_on, stored="last_used_on"
    ),
)


def _people_columns() -> tuple[Column, ...]:
    role = Case(
        When(is_active=False, then=Value(_("Deactivated"))),
        default=labels_of("standing", User.Standing.choices),
        output_field=TextField(),
    )
    return (
        Column("person", _("Person"), lambda person: person, stored="name"),
        Column("email", _("Email"), lambda person: person.email, has_heading=False, stored="email"),
        Column(
            "standing",
            _("Organisation role"),
            lambda person: person.get_standing_display() if person.is_active else _("Deactivated"),
            stored=role,
        ),
    )


def organisation(request: HttpRequest) -> HttpResponseBase:
    user = user_of(request)
    own = require_administrator(user) if request.method == "POST" else require_member(user)
    form = OrganisationInvitationForm(request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            issued = invitations.invite_to_organisation(user, **form.cleaned_data)
            return deliver(request, issued, reverse("organisation"))
    people = own.users.order_by("-is_active", "name")
    if not user.is_administrator:
        # Who is a guest tells of projects that this user may have no role on.
        people = people.filter(is_active=True).exclude(standing=User.Standing.GUEST)
    invited = usable_invitations().filter(organisation=own, project=None).select_related("sender")
    columns = _people_columns() + ((_LAST_SIGNED_IN,) if user.is_administrator else ())
    listing = Listing(request, "people", people, columns)
    context = {"organisation": own, "people": listing, "invitations": invited, "form": form}
    if user.is_administrator:
        tokens = Listing(request, "tokens", working_tokens(own), _TOKEN_COLUMNS, key="tokens")
        context |= {"tokens": tokens, "earlier_tokens": tokens_before_two_factor(own)}
    return page_or_export(request, "projects/organisations/organisation.html", context)


def _colleague(request: HttpRequest, user_id: int) -> User:
    return get_object_or_404(require_administrator(user_of(request)).users, pk=user_id)


def person(request: HttpRequest, user_id: int) -> HttpResponse:
    colleague = _colleague(request, user_id)
    form = OrganisationRoleForm(request.POST or None, initial={"standing": colleague.standing})
    if form.is_valid():
        with show_errors_on(form):
            organisations.set_organisation_role(user_of(request), colleague, **form.cleaned_data)
            messages.success(
                request, _("The organisation role of %(person)s is saved.") % {"person": colleague}
            )
            return redirect("home" if colleague == request.user else "organisation")
    return TemplateResponse(
        request, "projects/organisations/person.html", {"person": colleague, "form": form}
    )


def deactivate(request: HttpRequest, user_id: int) -> HttpResponse:
    colleague = _colleague(request, user_id)
    form = DeactivationForm(colleague, request.POST if request.method == "POST" else None)
    if form.is_valid():
        with show_errors_on(form):
            organisations.deactivate(user_of(request), colleague, **form.cleaned_data)
            messages.success(
                request, _("The account of %(person)s is deactivated.") % {"person": colleague}
            )
            return redirect("organisation")
    return TemplateResponse(
        request, "projects/organisations/deactivate.html", {"person": colleague, "form": form}
    )


@require_POST
def reactivate(request: HttpRequest, user_id: int) -> HttpResponse:
    colleague = _colleague(request, user_id)
    organisations.reactivate(user_of(request), colleague)
    messages.success(
        request,
        _("%(person)s can sign in again, and has no role on any project.") % {"person": colleague},
    )
    return redirect("organisation")


@require_POST
def revoke_invitation(request: HttpRequest, invitation_id: int) -> HttpResponse:
    own = require_administrator(user_of(request))
    invitation = get_object_or_404(Invitation, organisation=own, project=None, pk=invitation_id)
    invitations.revoke(user_of(request), invitation)
    messages.success(request, _("The link for %(email)s no longer works.") % {"email": invitation})
    return redirect("organisation")
