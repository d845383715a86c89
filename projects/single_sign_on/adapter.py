"""What happens once the identity provider has answered.

allauth runs the protocol. Its own sign-up and its linking of accounts are never reached: each
sign-in is matched anew on the verified address, and nothing of the provider's is stored.
"""

import logging
import time
from typing import Any, NoReturn

from allauth.account.utils import perform_login
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from django.conf import settings
from django.contrib import auth, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.accounts.sign_in import Backend
from projects.invitations.services import usable_for

logger = logging.getLogger(__name__)

# In the session: the name and verified address of someone who is invited, and has no account.
NEWCOMER = "verified_newcomer"


def back_to_sign_in(request: HttpRequest, message: str) -> HttpResponse:
    messages.error(request, message)
    return redirect("account_login")


def provider_failure(request: HttpRequest, cause: object) -> HttpResponse:
    logger.warning("Sign-in through the identity provider failed: %r", cause)
    message = _("Single sign-on didn't finish. Try again, or sign in with your password.")
    return back_to_sign_in(request, message)


class Adapter(DefaultSocialAccountAdapter):
    def pre_social_login(self, request: HttpRequest, sociallogin: Any) -> NoReturn:
        raise ImmediateHttpResponse(_sign_in(request, sociallogin))

    def on_authentication_error(
        self,
        request: HttpRequest,
        provider: Any,
        error: Any = None,
        exception: Any = None,
        **more: Any,
    ) -> NoReturn:
        raise ImmediateHttpResponse(provider_failure(request, exception or error))


def _sign_in(request: HttpRequest, sociallogin: Any) -> HttpResponse:
    answers = sociallogin.account.extra_data
    id_token = answers.get("id_token", {})
    claims = answers.get("userinfo", {})
    if "sub" not in id_token or id_token["sub"] != claims.get("sub"):
        return provider_failure(request, "The ID token is missing, or is for another person.")
    email = _verified_email(claims) or _verified_email(id_token)
    if not email:
        message = _(
            "Your identity provider didn't confirm an e-mail address that this portal accepts "
            "from it. Verify your address there, or sign in with your password."
        )
        return back_to_sign_in(request, message)
    if request.user.is_authenticated:
        auth.logout(request)
    user = User.objects.filter(email=email).first()
    if user and Backend().user_can_authenticate(user):
        # This asks for the two-factor code, just as it does after a password.
        response: HttpResponse = perform_login(
            request, user, redirect_url=sociallogin.get_redirect_url(request)
        )
        return response
    if user is None and usable_for(email).exists():
        request.session.cycle_key()
        request.session[NEWCOMER] = {
            "email": email,
            "name": str(claims.get("name") or ""),
            "at": time.time(),
        }
        return redirect("oidc_join")
    message = _(
        "%(email)s has no active account and no invitation here. Ask your organisation's "
        "administrator."
    )
    return back_to_sign_in(request, message % {"email": email})


def _verified_email(claims: dict[str, Any]) -> str:
    email = claims.get("email")
    # Outside ASCII, two different addresses can have the same lower case.
    if not (isinstance(email, str) and email.isascii() and email.isprintable()):
        return ""
    email = email.lower()
    _local_part, _at, domain = email.rpartition("@")
    is_trusted = not settings.OIDC_DOMAINS or domain in settings.OIDC_DOMAINS
    return email if is_trusted and claims.get("email_verified") in (True, "true") else ""
