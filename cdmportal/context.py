from typing import Any

from django.conf import settings
from django.http import HttpRequest


def installation(request: HttpRequest) -> dict[str, Any]:
    providers: Any = settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APPS"]
    return {
        "is_demo": settings.DEMO,
        "sends_email": settings.SENDS_EMAIL,
        "identity_provider": providers[0]["name"] if providers else "",
    }
