import logging
from typing import Any
from urllib.parse import urlsplit

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from django.conf import settings
from django.http import HttpRequest

from projects.accounts.models import User

logger = logging.getLogger(__name__)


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
