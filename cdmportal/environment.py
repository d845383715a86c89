"""Reading the settings' environment variables. A bad value stops the start, and says why."""

import logging
import math
import os
import re
import sys
from collections.abc import Collection
from typing import Any, NoReturn
from urllib.parse import parse_qs, urlsplit

_URL_VARIABLES = ("DATABASE_URL", "REDIS_URL", "EMAIL_URL")
_YES = ("true", "on", "ok", "y", "yes", "1")
_NO = ("false", "off", "n", "no", "0")
_BAD_INPUT_STATUS = 2


def forget_empty_variables() -> None:
    """An empty variable counts as not set. Compose and systemd make one of a line like `NAME=`."""
    for name, value in list(os.environ.items()):
        if (name.startswith("CDMPORTAL_") or name in _URL_VARIABLES) and not value.strip():
            del os.environ[name]


def refuse(name: str, expected: str) -> NoReturn:
    """The value isn't shown, since it may hold a password."""
    print(f"{name} has a value that can't be used. Set it to {expected}.", file=sys.stderr)
    raise SystemExit(_BAD_INPUT_STATUS)


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, default)


def flag(name: str, default: bool) -> bool:
    value = text(name, str(default)).strip().lower()
    if value not in _YES + _NO:
        refuse(name, "true or false")
    return value in _YES


def whole_number(name: str, default: int, least: int = 0) -> int:
    value = text(name, str(default)).strip()
    if not re.fullmatch("[0-9]{1,12}", value) or int(value) < least:
        refuse(name, f"a whole number, {least} or more")
    return int(value)


def seconds(name: str, default: float) -> float:
    try:
        value = float(text(name, str(default)))
    except ValueError:
        value = math.nan
    if not 0 < value <= 1e9:
        refuse(name, "a number of seconds above 0")
    return value


def log_level(name: str, default: str) -> str:
    level = text(name, default).strip().upper()
    if level not in logging.getLevelNamesMapping():
        refuse(name, "DEBUG, INFO, WARNING or ERROR")
    return level


def rate(name: str, default: str) -> str:
    value = text(name).strip() or default
    if not re.fullmatch("[0-9]+/[smhd][a-z]*", value):
        refuse(name, f"a rate such as {default}")
    return value


def url(name: str, default: str, schemes: Collection[str], example: str) -> str:
    value = text(name, default).strip()
    try:
        parts = urlsplit(value)
        is_valid = parts.scheme in schemes and parts.port != 0
        is_valid &= bool(parts.hostname) or not parts.scheme.startswith("http")
    except ValueError:
        is_valid = False
    if value != default and not is_valid:
        refuse(name, f"an address such as {example}")
    return value


def with_certificate_check(redis_url: str) -> str:
    """Celery checks no certificate unless the address asks it to."""
    parts = urlsplit(redis_url)
    if parts.scheme != "rediss" or "ssl_cert_reqs" in parse_qs(parts.query):
        return redis_url
    return f"{redis_url}{'&' if parts.query else '?'}ssl_cert_reqs=required"


def identity_providers() -> list[dict[str, Any]]:
    """The OpenID Connect provider, if one is set, as django-allauth wants it."""
    names = [f"CDMPORTAL_OIDC_{part}" for part in ("URL", "CLIENT_ID", "CLIENT_SECRET")]
    if not any(map(text, names)):
        return []
    url_name, id_name, secret_name = names
    example = "https://sign-in.acme.example/realms/staff"
    address = url(url_name, "", ("https", "http"), example)
    parts = urlsplit(address)
    # Only TLS proves that the provider's answers are its own.
    if parts.scheme != "https" and parts.hostname not in ("127.0.0.1", "::1", "localhost"):
        refuse(url_name, f"an https address such as {example}")
    for name in (id_name, secret_name):
        if not text(name):
            refuse(name, "the value that the identity provider gave you")
    return [
        {
            "provider_id": "oidc",
            "name": text("CDMPORTAL_OIDC_NAME", "single sign-on"),
            "client_id": text(id_name),
            "secret": text(secret_name),
            "settings": {"server_url": address.rstrip("/"), "oauth_pkce_enabled": True},
        }
    ]
