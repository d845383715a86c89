from typing import Any

from django.conf import settings
from django.http import HttpRequest


def installation(request: HttpRequest) -> dict[str, Any]:
    return {"is_demo": settings.DEMO, "sends_email": settings.SENDS_EMAIL}
