"""One-time codes (TOTP), which an organisation can require of its people's browser sessions."""

from collections.abc import Callable
from typing import Any

from allauth.mfa import signals
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from django.contrib import auth, messages
from django.contrib.auth.views import redirect_to_login
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseForbidden
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.organisations import administrator_transaction, lock_organisation
from projects.access.pages import user_of
from projects.accounts.models import User
from projects.accounts.tokens.oversight import tokens_before_two_factor
from projects.audit.services import log_action
from projects.organisations.models import Organisation

# In the session: the authenticator that it has shown a code of.
_PROVEN = "proven_authenticator"
_WAY_TO_SET_UP = ("mfa_activate_totp", "account_reauthenticate", "account_logout")


class Adapter(DefaultMFAAdapter):
    def can_delete_authenticator(self, authenticator: Authenticator) -> bool:
        return not authenticator.user.organisation.requires_totp


def _authenticator_id(user: User) -> int | None:
    authenticators = Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP)
    return authenticators.values_list("pk", flat=True).first()


@receiver([signals.authenticator_added, signals.authenticator_used])
def _note_proof(request: HttpRequest, user: User, **kwargs: Any) -> None:
    request.session[_PROVEN] = _authenticator_id(user)


@receiver([signals.authenticator_added, signals.authenticator_removed])
def _log_change(signal: object, user: User, authenticator: Authenticator, **kwargs: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        verb = "Set up" if signal is signals.authenticator_added else "Turned off"
        with lock_organisation(user) as organisation:
            log_action(user, organisation, f"{verb} two-factor sign-in", user.name_and_email)


def where_required(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware. A request with an API token has no session, and so passes."""

    def middleware(request: HttpRequest) -> HttpResponse:
        user = request.user
        if not (isinstance(user, User) and user.organisation.requires_totp):
            return respond(request)
        if authenticator_id := _authenticator_id(user):
            if request.session.get(_PROVEN) == authenticator_id:
                return respond(request)
            # This session began with a password alone, before the codes were set up.
            auth.logout(request)
            detour: HttpResponse = redirect_to_login(request.get_full_path())
        elif request.path in map(reverse, _WAY_TO_SET_UP) or request.path.startswith("/help/"):
            return respond(request)
        else:
            detour = redirect("mfa_activate_totp")
        if "HX-Request" in request.headers:
            return HttpResponse(headers={"HX-Refresh": "true"})
        return HttpResponseForbidden() if request.path.startswith("/api/") else detour

    return middleware


def set_requirement(actor: User, is_required: bool) -> None:
    with administrator_transaction(actor) as organisation:
        if organisation.requires_totp != is_required:
            organisation.requires_totp = is_required
            organisation.save(update_fields=["requires_totp"])
            verb = "Required" if is_required else "Stopped requiring"
            log_action(actor, organisation, f"{verb} two-factor sign-in", organisation)


def reset(user: User) -> bool:
    """For a lost phone, from the server's command line. False if there was nothing to remove."""
    with lock_organisation(user) as organisation:
        removed, _by_model = Authenticator.objects.filter(user=user).delete()
        if removed:
            log_action(None, organisation, "Reset two-factor sign-in", user.name_and_email)
    return bool(removed)


@require_POST
def requirement(request: HttpRequest) -> HttpResponse:
    is_required = request.POST.get("required") == "yes"
    set_requirement(user_of(request), is_required)
    messages.success(
        request,
        _("Two-factor sign-in is required.")
        if is_required
        else _("Two-factor sign-in is optional."),
    )
    if tokens_before_two_factor(Organisation.objects.get(pk=user_of(request).organisation_id)):
        messages.warning(
            request,
            _("API tokens that were made earlier still work. Check them under “API tokens” below."),
        )
    return redirect("organisation")
