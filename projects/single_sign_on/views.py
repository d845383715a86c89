"""The way to the identity provider and back. Without a provider, these routes are not found."""

import time
from typing import Any

from allauth.account.utils import get_next_redirect_url, perform_login
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.models import SocialApp
from allauth.socialaccount.providers.openid_connect import views as openid_connect
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ImproperlyConfigured
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from requests import RequestException

from projects.common.forms import show_errors_on
from projects.invitations.services import join_without_password, usable_for
from projects.single_sign_on.adapter import NEWCOMER, back_to_sign_in, provider_failure
from projects.single_sign_on.forms import NewcomerForm

PROVIDER_ID = "oidc"
_SECONDS_TO_JOIN = 15 * 60
# The provider is down, or its answer lacks a part that the protocol requires.
_PROVIDER_FAULTS = (RequestException, KeyError, ValueError)


def _provider_or_404(request: HttpRequest) -> Any:
    try:
        return get_adapter().get_provider(request, PROVIDER_ID)
    except (SocialApp.DoesNotExist, ImproperlyConfigured):
        raise Http404 from None


@login_not_required
@never_cache
def start(request: HttpRequest) -> HttpResponse:
    """A link leads here, since our content security policy lets no form end at another site."""
    provider = _provider_or_404(request)
    try:
        response: HttpResponse = provider.redirect(request, "login", get_next_redirect_url(request))
    except _PROVIDER_FAULTS as error:
        return provider_failure(request, error)
    return response


@login_not_required
@never_cache
def callback(request: HttpRequest, provider_id: str) -> HttpResponse:
    _provider_or_404(request)
    try:
        response: HttpResponse = openid_connect.callback(request, provider_id)
    except _PROVIDER_FAULTS as error:
        return provider_failure(request, error)
    return response


@login_not_required
@never_cache
def join(request: HttpRequest) -> HttpResponse:
    """Any organisation can invite any address, so the person chooses which invitation to take."""
    _provider_or_404(request)
    newcomer = request.session.get(NEWCOMER)
    if not newcomer or time.time() - newcomer["at"] > _SECONDS_TO_JOIN:
        return back_to_sign_in(request, _("The time to join has run out. Sign in again."))
    invitations = usable_for(newcomer["email"])
    initial = {"name": newcomer["name"]}
    form = NewcomerForm(invitations, request.POST or None, initial=initial)
    if form.is_valid():
        with show_errors_on(form):
            user = join_without_password(**form.cleaned_data)
            del request.session[NEWCOMER]
            response: HttpResponse = perform_login(request, user)
            return response
    context = {"form": form, "email": newcomer["email"]}
    return TemplateResponse(request, "projects/single_sign_on/join.html", context)
