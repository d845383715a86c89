import logging
import re
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.middleware.locale import LocaleMiddleware
from django.utils import translation
from django.utils.functional import SimpleLazyObject

from calculations.runs.logs import logging_as
from cdmportal.typed_texts import typed_texts_on
from projects.common.typesetting import find_typed_texts, typeset_page

logger = logging.getLogger("cdmportal.request")

GetResponse = Callable[[HttpRequest], HttpResponse]

_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "frame-ancestors 'none'; form-action 'self'"
)


def client_address_from_proxies(get_response: GetResponse) -> GetResponse:
    """Each proxy appends the address that called it. Anyone can forge the earlier addresses."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.PROXIES:
            hops = request.headers.get("X-Forwarded-For", "").split(",")
            with suppress(IndexError, ValueError):
                request.META["REMOTE_ADDR"] = _address_in(hops[-settings.PROXIES].strip())
        return get_response(request)

    return middleware


def _address_in(hop: str) -> str:
    """Some proxies add the client's port, as in 192.0.2.1:4711 and [2001:db8::1]:4711."""
    if match := re.fullmatch(r"\[(.+)\](?::\d+)?|([^:]+):\d+", hop):
        hop = match[1] or match[2]
    address = ip_address(hop)
    # Limits count IPv6 addresses by network, which would put all mapped IPv4 clients together.
    return str(getattr(address, "ipv4_mapped", None) or address)


def health_at_any_host(get_response: GetResponse) -> GetResponse:
    """A load balancer or Prometheus sends an address as Host. The answer holds no link to forge."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info in ("/health/", "/metrics/"):
            request.META["HTTP_HOST"] = settings.ALLOWED_HOSTS[-1]
        return get_response(request)

    return middleware


def log_requests(get_response: GetResponse) -> GetResponse:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        request_id = uuid.uuid4().hex
        request.id = request_id  # type: ignore[attr-defined]
        with logging_as(request_id=request_id):
            response = get_response(request)
            log_fields = {
                "status": response.status_code,
                "milliseconds": round(1000 * (time.monotonic() - started)),
                "client": request.META.get("REMOTE_ADDR"),
                "user_id": _user_id(request),
            }
            is_routine = request.path.startswith(("/health/", "/metrics/", settings.STATIC_URL))
            level = logging.DEBUG if is_routine else logging.INFO
            logger.log(level, "%s %s", request.method, request.path, extra=log_fields)
        response["X-Request-ID"] = request_id
        return response

    return middleware


def _user_id(request: HttpRequest) -> int | None:
    """The id of a user who is already loaded. Loading one could fail if the database is down."""
    user = getattr(request, "user", None)
    if type(user) is SimpleLazyObject:
        user = getattr(request, "_cached_user", None)
    return getattr(user, "pk", None)


def content_security_policy(get_response: GetResponse) -> GetResponse:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        return response

    return middleware


class PagesInUsersLanguage(LocaleMiddleware):
    """Programs read the API, so it stays in English."""

    def process_request(self, request: HttpRequest) -> None:
        if request.path.startswith("/api/"):
            translation.activate(settings.LANGUAGE_CODE)
        else:
            super().process_request(request)


def refuse_nul_in_url(get_response: GetResponse) -> GetResponse:
    """PostgreSQL can neither store nor search for a NUL character."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if "%00" in request.get_full_path():
            return HttpResponseBadRequest("The address holds a NUL character.")
        return get_response(request)

    return middleware


# The pages of lists across projects, people and accounts show users' texts, and no symbols.
_PAGE_WITH_SYMBOLS = re.compile(r"/(?:projects/(?:\d+|new|import)|grid-factors|help)/")


def typeset_pages(get_response: GetResponse) -> GetResponse:
    """It must come after CommonMiddleware, which measures the content."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if not _PAGE_WITH_SYMBOLS.match(request.path_info):
            return get_response(request)
        token = find_typed_texts.set(partial(typed_texts_on, request))
        try:
            response = get_response(request)
        finally:
            find_typed_texts.reset(token)
        is_html = response.get("Content-Type", "").startswith("text/html")
        is_file = response.streaming or response.has_header("Content-Disposition")
        if is_html and not is_file and response.content:
            typed = typed_texts_on(request) if response.status_code < 403 else frozenset()
            response.content = typeset_page(response.content.decode(response.charset), typed)
        return response

    return middleware
