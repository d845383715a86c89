import logging
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from allauth.account import views as account
from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils import timezone

from projects.access.pages import user_of
from projects.accounts.models import User

logger = logging.getLogger(__name__)

_TIME_TO_NOTE_RECOVERY_CODES = timedelta(minutes=5)


class Backend(AuthenticationBackend):
    def get_user(self, user_id: int) -> User | None:
        user = User.objects.select_related("organisation").filter(pk=user_id).first()
        return user if user and self.user_can_authenticate(user) else None

    def user_can_authenticate(self, user: Any) -> bool:
        # The example accounts' password is public.
        return bool(user.is_active) and (settings.DEMO or not user.organisation.is_example)


class Adapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_reset_password_from_key_url(self, key: str) -> str:
        # The link must not depend on the Host header of whoever asked for it.
        return f"{settings.SITE_URL}{urlsplit(super().get_reset_password_from_key_url(key)).path}"

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        # An error page would tell a stranger that the address has an account.
        try:
            super().send_mail(template_prefix, email, context)
        except OSError:
            logger.exception("The mail server didn't accept an e-mail about an account.")

    def authenticate(self, request: HttpRequest, **credentials: Any) -> Any:
        # allauth hands back a user whom the backend refused, to show its "inactive" page.
        user = super().authenticate(request, **credentials)
        return user if user and Backend().user_can_authenticate(user) else None

    def is_reauthentication_required(self, **options: Any) -> bool:
        """Without a password, a person has nothing to confirm with until they have codes."""
        user = self.request.user
        if isinstance(user, User) and not user.has_usable_password():
            set_up_by = timezone.now() - _TIME_TO_NOTE_RECOVERY_CODES
            return bool(Authenticator.objects.filter(user=user, created_at__lt=set_up_by).exists())
        return bool(super().is_reauthentication_required(**options))


def account_page(request: HttpRequest) -> HttpResponse:
    if not user_of(request).has_usable_password():
        return TemplateResponse(request, "account/password_change.html")
    response: HttpResponse = account.password_change(request)
    return response
